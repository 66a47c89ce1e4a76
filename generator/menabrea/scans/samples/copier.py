"""Filling printed answer pages by hand, and passing them through a copier or a phone, all simulated."""

from collections.abc import Callable, Sequence
from typing import Literal

import numpy as np
from PIL import Image, ImageChops, ImageDraw, ImageFilter

from menabrea.scans.flattening import fitted
from menabrea.scans.samples.hands import Hand, Points

Place = tuple[float, float, float, float]
"""A box's left, top, width and height, in millimetres."""
Device = Literal["grey", "bilevel", "photo"]
_FINE = 3


class Pen:
    """Writes on a `page` that has `dots` pixels to the millimetre."""

    def __init__(self, page: Image.Image, dots: float, hand: Hand, rng: np.random.Generator) -> None:
        self.page, self.hand, self.rng, self._dots = page, hand, rng, dots

    def fill_comb(self, place: Place, cells: int, text: str, start: int = 0) -> None:
        x, y, width, height = place
        cell = (width / cells, height)
        for at, character in enumerate(text, start):
            if character != " ":
                centre = (x + (at + 0.5) * cell[0], y + height / 2)
                self.draw([stroke + centre for stroke in self.strokes_of(character, cell)])

    def strokes_of(self, character: str, cell: tuple[float, float]) -> list[Points]:
        return self.hand.write(character, cell, self.rng)

    def strike(self, place: Place) -> None:
        x, y, width, height = place
        ends = np.array([(x, y + height / 2), (x + width, y + height / 2)])
        self.draw([ends + self.rng.normal(0, (0.4, 1.0), (2, 2)) for _ in range(2)])

    def tick(self, place: Place) -> None:
        shapes = (
            [[(0.1, 0.1), (0.9, 0.9)], [(0.9, 0.1), (0.1, 0.9)]],
            [[(0.1, 0.5), (0.4, 0.85), (1.1, -0.1)]],
        )
        strokes = [np.array(stroke) for stroke in shapes[self.rng.integers(2)]]
        self.draw([(one + self.rng.normal(0, 0.07, one.shape)) * place[2:] + place[:2] for one in strokes])

    def scribble(self, place: Place) -> None:
        """Loops that pass for a few words."""
        x, y, width, height = place
        along = np.linspace(0, min(45, width - 10), 400)
        wave = np.sin(2.1 * along) * (1.6 + np.sin(0.7 * along + self.rng.uniform(0, 6)))
        self.draw([np.column_stack([x + 5 + along + np.cos(2.1 * along), y + min(height / 2, 9) + wave])])

    def draw(self, strokes: Sequence[Points]) -> None:
        """Lines through points in millimetres. They are drawn larger and reduced, which smooths them."""
        every = np.concatenate(strokes) * self._dots
        low = np.floor(every.min(axis=0) - self._dots).astype(int)
        width, height = (np.ceil(every.max(axis=0) + self._dots).astype(int) - low).tolist()
        patch = Image.new("L", (width * _FINE, height * _FINE))
        drawing, radius = ImageDraw.Draw(patch), self.hand.pen * self._dots * _FINE / 2
        for stroke in strokes:
            points = ((stroke * self._dots - low) * _FINE).tolist()
            drawing.line([tuple(point) for point in points], 255, round(2 * radius))
            for x, y in points:
                drawing.ellipse((x - radius, y - radius, x + radius, y + radius), 255)
        self.page.paste(round(255 * (1 - self.hand.ink)), tuple(low.tolist()), patch.reduce(_FINE))


def scanned(page: Image.Image, device: Device, rng: np.random.Generator) -> Image.Image:
    """The page askew, dusty and maybe upside down; from a phone, curled, in perspective and in shadow."""
    page = _DEVICES[device](page, rng)
    turns = int(rng.choice([0, 0, 1, 2, 3] if device == "photo" else [0, 0, 2]))
    return page.rotate(90 * turns, expand=True)


def _grey(page: Image.Image, rng: np.random.Generator) -> Image.Image:
    shift = tuple((rng.normal(0, 0.005, 2) * page.size).tolist())
    page = page.rotate(rng.normal(0, 0.8), Image.Resampling.BILINEAR, translate=shift, fillcolor=255)
    drawing, dot = ImageDraw.Draw(page), page.width / 1650
    for x, y, size in rng.random((rng.integers(400), 3)) * (*page.size, 2.4 * dot):
        drawing.ellipse((x, y, x + size, y + size), int(rng.integers(120)))
    if rng.random() < 0.25:
        x = rng.uniform(0, page.width)
        drawing.line((x, 0, x, page.height), int(rng.integers(60, 200)), round(rng.uniform(1, 2.4) * dot))
    return _grainy(page.filter(ImageFilter.GaussianBlur(0.6 * dot)), rng.uniform(0.9, 1), rng)


def _bilevel(page: Image.Image, rng: np.random.Generator) -> Image.Image:
    threshold = int(rng.integers(135, 175))
    return (
        _grey(page, rng).point(lambda grey: 255 * (grey > threshold)).convert("1", dither=Image.Dither.NONE)
    )


def _photo(page: Image.Image, rng: np.random.Generator) -> Image.Image:
    (width, height), bands = page.size, 24
    edges = np.linspace(0, height, bands + 1).round().astype(int).tolist()
    curl = np.sin(np.linspace(0, np.pi, bands + 1))[:, None] * rng.uniform(-0.011, 0.011, 2) * width
    mesh = [
        ((0, top, width, low), (a, top + b, c, low + d, width + c, low - d, width + a, top - b))
        for top, low, (a, b), (c, d) in zip(edges, edges[1:], curl, curl[1:], strict=False)
    ]
    page = page.transform(page.size, Image.Transform.MESH, mesh, Image.Resampling.BILINEAR, fillcolor=255)
    square, size = np.array([(0.0, 0), (1, 0), (1, 1), (0, 1)]), (round(1.2 * width), round(1.15 * height))
    corners = (0.07 + 0.86 * square + rng.uniform(-0.045, 0.045, (4, 2))) * size
    terms = fitted(corners, square * page.size, "perspective").ravel()[:8].tolist()
    page = page.transform(size, Image.Transform.PERSPECTIVE, terms, Image.Resampling.BILINEAR, fillcolor=90)
    light = Image.fromarray(rng.integers(140, 250, (4, 3), np.uint8)).resize(size, Image.Resampling.BICUBIC)
    blurred = page.filter(ImageFilter.GaussianBlur(rng.uniform(0.6, 1.2) * width / 1650))
    return _grainy(ImageChops.multiply(blurred, light), 1.0, rng)


def _grainy(page: Image.Image, brightness: float, rng: np.random.Generator) -> Image.Image:
    grain = rng.standard_normal((page.height, page.width), np.float32) * rng.uniform(1, 6)
    return Image.fromarray((np.asarray(page, np.float32) * brightness + grain).clip(0, 255).astype(np.uint8))


_DEVICES: dict[Device, Callable[[Image.Image, np.random.Generator], Image.Image]] = {
    "grey": _grey,
    "bilevel": _bilevel,
    "photo": _photo,
}
