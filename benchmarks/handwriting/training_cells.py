"""Labelled cells to train on: combs are written, spoilt and scanned, then cut as the reader cuts them."""

from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import matplotlib
import numpy as np
from glyphs import Pixels, inked_points, made_continental, read_mnist, typeset_glyphs
from PIL import Image
from scipy.ndimage import gaussian_filter

from menabrea.scans.digit_model import CELL, CHARACTERS, ILLEGIBLE, MARGIN, SQUEEZED, Floats
from menabrea.scans.samples.hands import Hand, Points, bent

CELLS = 12
_DOTS = 8
"""To the millimetre: twice what the network sees."""
_CELL = np.array(CELL) / 4
_EDGE = 2.0
_SIZE = (round((_CELL[1] + 2 * _EDGE) * _DOTS), round((CELLS * _CELL[0] + 2 * _EDGE) * _DOTS))
_CONTENTS = {
    **dict.fromkeys("02356849", 5.8),
    **{"1": 9.0, "7": 7.0, "": 13.0, ",": 6.5, ".": 3.0, "-": 4.0, "e": 3.5, "E": 0.7, "+": 0.8},
    **{"struck": 3.0, "overwritten": 2.2, "crowded": 1.8, "letter": 1.8},
}
_SHARES = np.array(list(_CONTENTS.values())) / sum(_CONTENTS.values())
_ALONG = np.linspace(0, 1, 140)[:, None]


class CombWriter:
    def __init__(self, mnist: Path, seed: int) -> None:
        self._rng = np.random.default_rng(seed)
        self._images, labels = read_mnist(mnist, "train")
        self._by_digit = {str(digit): np.flatnonzero(labels == digit) for digit in range(10)}
        self._paths: dict[int, Points] = {}
        fonts = sorted(Path(matplotlib.get_data_path(), "fonts", "ttf").glob("*.ttf"))
        fonts = [f for f in fonts if f.name.startswith(("DejaVu", "STIXGeneral", "cmr", "cmss", "cmtt"))]
        self._fonts = [
            {character: (inked_points(image, False), inked_points(image, True)) for character, image in pairs}
            for glyphs in typeset_glyphs([f for f in fonts if "Display" not in f.name], "0123456789eE")
            for pairs in [glyphs.items()]
        ]

    def comb(self) -> tuple[Pixels, list[tuple[int, int]]]:
        """The darkness of each cell with its margin, and its index in `CHARACTERS` and in `SQUEEZED`."""
        rng = self._rng
        self._hand = replace(
            Hand.drawn(rng),
            height=rng.uniform(2.8, 4.5) if rng.random() < 0.15 else rng.uniform(4.2, 8.2),
            stretch=float(np.exp(rng.normal(0.03, 0.22))),
            shake=rng.uniform(0.5, 1.7),
            pen=rng.uniform(0.18, 0.55) if rng.random() < 0.75 else rng.uniform(0.5, 0.9),
            ink=rng.uniform(0.22, 0.6) if rng.random() < 0.3 else rng.uniform(0.6, 1),
        )
        self._source = rng.choice(["strokes", "paths", "mnist", "font"], p=[0.42, 0.41, 0.13, 0.04])
        self._font = self._fonts[rng.integers(len(self._fonts))]
        self._is_solid = self._source == "mnist" or (self._source == "font" and rng.random() < 0.6)
        self._lines: list[Points] = []
        self._solids: list[Points] = []
        origin = _EDGE + rng.normal(0, 0.16, 2).clip(-0.45, 0.45)
        drift = rng.normal(0, (0.35, 0.5))
        contents = rng.choice(list(_CONTENTS), CELLS, p=_SHARES)
        if rng.random() < 0.3:
            contents[rng.integers(CELLS - 3, CELLS) :] = ""
            contents[: rng.integers(3)] = ""
        centres = [origin + _CELL * (at + 0.5, 0.5) for at in range(CELLS)]
        held = [self._fill(str(one), centre + drift) for one, centre in zip(contents, centres, strict=True)]
        squeezed = self._squeeze_commas(held, centres, drift[1])
        self._strike_through(held, centres)
        self._intrude()
        darkness, kept = self._scanned(self._ink(), origin)
        held = [
            ILLEGIBLE if one and 0 < left < 0.3 else one * (left > 0)
            for one, left in zip(held, kept, strict=True)
        ]
        start = round(_EDGE * 4) - MARGIN
        width, rows = CELL[0] + 2 * MARGIN, darkness[start : start + CELL[1] + 2 * MARGIN]
        windows = np.stack([rows[:, start + at * CELL[0] :][:, :width] for at in range(CELLS)])
        return windows, [
            (CHARACTERS.index(one), SQUEEZED.index(side)) for one, side in zip(held, squeezed, strict=True)
        ]

    def _glyph(self, character: str) -> tuple[Points, bool]:
        """Its points around a cell's centre, and whether they are its whole ink or the path of a pen."""
        rng, hand, is_solid = self._rng, self._hand, False
        if self._source == "font" and character in self._font:
            shape, is_solid = self._font[character][not self._is_solid], self._is_solid
        elif self._source in ("paths", "mnist") and character.isdigit():
            index, is_solid = int(rng.choice(self._by_digit[character])), self._is_solid
            if is_solid:
                shape = inked_points(self._images[index], False)
            else:
                if index not in self._paths:
                    self._paths[index] = inked_points(self._images[index], True)
                shape = bent(made_continental(character, self._paths[index], rng), rng, 0.025)
            hand = replace(hand, slant=hand.slant / 2 - 0.05, stretch=hand.stretch * 0.9)
        else:
            shape = np.concatenate(hand.shape(character, rng, samples=90))
        points = hand.placed(character, [shape], (_CELL[0] * 1.08, _CELL[1]), rng)[0]
        if character in ",." and rng.random() < 0.14:
            points = points - (0, points[:, 1].mean() * rng.uniform(0.3, 1.1))
        if character == "e" and rng.random() < 0.25:
            points = (points - points.mean(axis=0)) * hand.height / np.ptp(points, axis=0).max() * 0.9
        return points, is_solid

    def _put(self, character: str, centre: Points, scale: tuple[float, float] = (1, 1)) -> None:
        points, is_solid = self._glyph(character)
        (self._solids if is_solid else self._lines).append(points * scale + centre)

    def _fill(self, content: str, centre: Points) -> str:
        rng = self._rng
        first, second = map(str, rng.choice(10, 2, replace=False))
        if content == "struck":
            self._put(first, centre)
            self._lines += [centre + line for line in self._strikes()]
        elif content == "overwritten":
            self._put(first, centre)
            self._put(second, centre)
            if rng.random() < 0.4 and not self._is_solid:
                self._lines.append(self._lines[-1] + rng.normal(0, 0.18, 2))
        elif content == "crowded":
            pair = [(first, second), ("-", second), ("e", "-"), (first, "e")][
                rng.choice([0, 0, 0, 1, 1, 2, 3])
            ]
            for character, side in zip(pair, (-1, 1), strict=True):
                self._put(character, centre + np.array([side * 1.8, 0]), (0.55, 0.9))
        elif content == "letter":
            self._put(rng.choice(list("xxxkNMmP=^?π√")), centre)
        else:
            if content:
                self._put(content, centre)
            if content.isdigit() and not self._is_solid and rng.random() < 0.03:
                self._lines.append(self._lines[-1] + rng.normal(0, 0.12, 2))  # gone over twice
            return {",": ".", "E": "e"}.get(content, content)
        return ILLEGIBLE

    def _strikes(self) -> list[Points]:
        rng, kind = self._rng, self._rng.integers(4)
        corners = rng.normal(0, 0.45, (4, 2)) + np.array([(-2.8, 3.5), (2.8, -3.5), (-2.8, -3.5), (2.8, 3.5)])
        cross = [
            corners[0] + _ALONG * (corners[1] - corners[0]),
            corners[2] + _ALONG * (corners[3] - corners[2]),
        ]
        if kind == 0:
            return cross
        if kind == 1:
            return (
                [cross[0], cross[0] + rng.uniform(0.6, 1.2)]
                if rng.random() < 0.5
                else [cross[rng.integers(2)]]
            )
        count = rng.integers(5, 16)
        turns = np.stack([np.resize([-2.6, 2.6], count), np.linspace(-3, 3, count)], axis=1)
        turns = (turns if kind == 2 else turns[:, ::-1]) + rng.normal(0, 0.5, (count, 2))
        return [start + _ALONG * (end - start) for start, end in pairwise(turns)]

    def _squeeze_commas(self, held: list[str], centres: list[Points], drop: float) -> list[str]:
        rng, sides = self._rng, ["none"] * CELLS
        for at in range(CELLS - 1):
            if held[at].isdigit() and held[at + 1].isdigit() and sides[at] == "none" and rng.random() < 0.12:
                points, _ = self._glyph(rng.choice([",", ",", "."]))
                across = rng.uniform(-1.3, 1.0)
                level = min(4.3, drop + self._hand.height * rng.uniform(0.42, 0.62))
                place = centres[at] + (_CELL[0] / 2 + across, level)
                self._lines.append(points - points.mean(axis=0) + place)
                sides[at if across < 0 else at + 1] = "after" if across < 0 else "before"
        return sides

    def _strike_through(self, held: list[str], centres: list[Points]) -> None:
        rng = self._rng
        if rng.random() < 0.07:
            first = int(rng.integers(CELLS - 3))
            last = min(CELLS - 1, first + int(rng.integers(2, 6)))
            for _ in range(rng.integers(1, 3)):
                start, end = (
                    centres[first] + (-3, rng.normal(0, 1.2)),
                    centres[last] + (3, rng.normal(0, 1.2)),
                )
                self._lines.append(start + np.linspace(0, 1, 600)[:, None] * (end - start))
            held[first : last + 1] = [ILLEGIBLE] * (last + 1 - first)

    def _intrude(self) -> None:
        """The tails and the tops of what is written in the rows above and below."""
        rng = self._rng
        for _ in range(rng.integers(4) * (rng.random() < 0.3)):
            points, _ = self._glyph(rng.choice(list("1479,")))
            is_above = rng.random() < 0.6
            edge = rng.uniform(0.5, 2.4) - points[:, 1].max()
            foot = 2 * _EDGE + _CELL[1] - rng.uniform(0.5, 2.0) - points[:, 1].min()
            self._lines.append(
                points + np.array([rng.uniform(0, CELLS * _CELL[0]), edge if is_above else foot])
            )

    def _ink(self) -> Floats:
        rng, hand = self._rng, self._hand
        spread = max(0.55, hand.pen * _DOTS / 2.6)
        ink = ((gaussian_filter(_dotted(self._lines), spread, truncate=3) * spread * 2.5 - 0.15) * 1.6).clip(
            0, 1
        )
        if self._solids:
            solid = gaussian_filter(_dotted(self._solids), 0.8)
            ink = np.maximum(ink, ((solid - rng.uniform(0.1, 0.55)) * 3).clip(0, 1))
        pressure = 1 - rng.uniform(0, 0.45) * self._clouds(10)
        if hand.ink < 0.6 or rng.random() < 0.15:
            pressure *= 1 - rng.uniform(0, 0.5) * self._clouds(2)
        inked: Floats = ink * pressure * np.float32(hand.ink)
        return inked

    def _clouds(self, grain: int) -> Floats:
        coarse = self._rng.random((_SIZE[0] // grain + 1, _SIZE[1] // grain + 1), np.float32)
        return np.asarray(Image.fromarray(coarse).resize(_SIZE[::-1], Image.Resampling.BILINEAR))

    def _printed(self, origin: Points) -> Floats:
        """The comb's frame, and what a copier adds: dust, streaks, and the other side showing through."""
        rng = self._rng
        y, x = ((np.arange(count, dtype=np.float32) + 0.5) / _DOTS for count in _SIZE)
        half = rng.uniform(0.11, 0.25)

        def band(distance: Points, reach: float) -> Floats:
            return ((reach - np.abs(distance)) * _DOTS + 0.5).clip(0, 1).astype(np.float32)

        x, y = x - origin[0], y - origin[1]
        pitch = _CELL[0] * rng.normal(1, 0.002)
        marks = np.maximum(
            np.outer(band(y - _CELL[1] / 2, _CELL[1] / 2), band((x + pitch / 2) % pitch - pitch / 2, half)),
            np.outer(
                band(y, half) + band(y - _CELL[1], half),
                band(x - CELLS * pitch / 2, CELLS * pitch / 2 + half),
            ),
        ) * np.float32(rng.uniform(0.7, 1))
        for _ in range(rng.integers(1, 4) * (rng.random() < 0.14)):
            streak = band(x - rng.uniform(0, x[-1]), rng.uniform(0.04, 0.25)) * rng.uniform(0.15, 1)
            marks = np.maximum(marks, streak[None, :])
        if rng.random() < 0.02:
            streak = band(y - rng.uniform(0, 9), rng.uniform(0.04, 0.15)) * rng.uniform(0.15, 0.9)
            marks = np.maximum(marks, streak[:, None])
        for _ in range(rng.integers(1, 40) * (rng.random() < 0.4)):
            row, column, (tall, wide) = *rng.integers(_SIZE), rng.choice([1, 1, 1, 2, 2, 2, 3], 2)
            marks[row : row + tall, column : column + wide] = rng.uniform(0.4, 1)
        return marks

    def _scanned(self, ink: Floats, origin: Points) -> tuple[Pixels, list[float]]:
        """The comb as the reader gets it, and the share of each cell's ink that is still there."""
        rng, kept = self._rng, [1.0] * CELLS
        page = np.maximum(ink, self._printed(origin))
        is_bilevel = rng.random() < (0.35 if self._hand.ink > 0.5 else 0.1)
        if not is_bilevel and rng.random() < 0.12:
            behind = np.roll(ink[:, ::-1], rng.integers(-30, 30), axis=0)
            page = np.maximum(page, gaussian_filter(behind, 1.5) * rng.uniform(0.04, 0.16))
        page = gaussian_filter(
            page, rng.uniform(0.3, 0.9 if is_bilevel or rng.random() < 0.7 else 1.9), truncate=3
        )
        page += rng.standard_normal(_SIZE, np.float32) * rng.uniform(0, 0.06)
        if is_bilevel:
            page = (page > min(rng.uniform(0.25, 0.58), self._hand.ink * 0.7)).astype(np.float32)
            drawn = ink > 0.3 * self._hand.ink
            for at in range(CELLS):
                cell = np.s_[:, 2 * (8 + at * CELL[0]) + 3 : 2 * (8 + (at + 1) * CELL[0]) - 3]
                kept[at] = float(page[cell][drawn[cell]].mean()) if drawn[cell].any() else 1.0
        else:
            page += rng.uniform(-0.03, 0.07) * self._clouds(40)
        image = Image.fromarray((page.clip(0, 1) * 255).astype(np.uint8))
        between = rng.uniform(0.55, 1)
        image = image.resize(
            (int(image.width * between), int(image.height * between)), int(rng.choice([0, 2, 4, 4]))
        )
        return np.asarray(image.resize((_SIZE[1] // 2, _SIZE[0] // 2), int(rng.choice([2, 4, 4])))), kept


def _dotted(clouds: list[Points]) -> Floats:
    canvas = np.zeros(_SIZE, np.float32)
    if clouds:
        x, y = np.floor(np.concatenate(clouds) * _DOTS).astype(int).T
        inside = (x >= 0) & (x < _SIZE[1]) & (y >= 0) & (y < _SIZE[0])
        canvas[y[inside], x[inside]] = 1
    return canvas
