"""From a picture of a page to a flat, evenly lit one, at the scale that the digit model reads."""

from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import pairwise, product

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from PIL import Image

from menabrea.scans.digit_model import Floats

Matrix = NDArray[np.float64]
Mask = NDArray[np.bool_]
BORDER = 8
"""In pixels around the page, so that the search for a frame near its edge stays inside the array."""
_LIGHT_BLOCK = 6
_SPECKLED, _LIGHTEST_LINE = 0.08, 1.3
_MOST_TILES = 14


def fitted(page: Matrix, picture: Matrix, freedom: str) -> Matrix:
    """The `similar`, `affine` or `perspective` map that best takes the points `page` to `picture`."""
    # In hundreds of millimetres and thousands of pixels, the equations are well balanced.
    (x, y), (u, v) = page.T / 100, picture.T / 1000
    one, nil = np.ones_like(x), np.zeros_like(x)
    if freedom == "similar":
        rows = [[x, -y, one, nil], [y, x, nil, one]]
    else:
        rows = [[x, y, one, nil, nil, nil, -u * x, -u * y], [nil, nil, nil, x, y, one, -v * x, -v * y]]
        rows = rows if freedom == "perspective" else [row[:6] for row in rows]
    terms = np.linalg.lstsq(np.concatenate(rows, axis=1).T, np.concatenate([u, v]), rcond=None)[0]
    if freedom == "similar":
        terms = terms[[0, 1, 2, 1, 0, 3]] * (1, -1, 1, 1, 1, 1)
    matrix = np.concatenate([terms, np.zeros(8 - len(terms)), [1]]).reshape(3, 3)
    return np.diag([1000, 1000, 1]) @ matrix @ np.diag([0.01, 0.01, 1])


def mapped(matrix: Matrix, points: Matrix) -> Matrix:
    moved = np.column_stack([points, np.ones(len(points))]) @ matrix.T
    flat: Matrix = moved[:, :2] / moved[:, 2:]
    return flat


def cut_out(
    picture: Image.Image, to_image: Matrix, corner: tuple[float, float], size: tuple[int, int], dots: float
) -> Image.Image:
    """`size` pixels of the page from that corner in millimetres, at `dots` to the millimetre."""
    matrix = to_image @ np.array([[1 / dots, 0, corner[0]], [0, 1 / dots, corner[1]], [0, 0, 1]])
    # Flat tiles, taken at twice the size and reduced, are quicker and smoother than Pillow's perspective.
    quarters = mapped(matrix, np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0.5, 0.5)]) * size)
    bulge = np.abs((quarters[:2] + quarters[2:4]) / 2 - quarters[4]).max()
    count = int(min(np.nan_to_num(np.sqrt(bulge / 0.2)) + 1, _MOST_TILES, *size))
    xs, ys = (np.linspace(0, side, count + 1).astype(int).tolist() for side in size)
    flat = Image.new("L", size)
    for (left, right), (top, bottom) in product(pairwise(xs), pairwise(ys)):
        middle, (wide, tall) = ((left + right) / 2, (top + bottom) / 2), (right - left, bottom - top)
        centre, east, south = mapped(matrix, np.array([(0, 0), (0.5, 0), (0, 0.5)]) + middle)
        steps = np.column_stack([east - centre, south - centre])
        terms = np.column_stack([steps, centre - steps @ (wide, tall)]).ravel().tolist()
        tile = picture.transform((2 * wide, 2 * tall), Image.Transform.AFFINE, terms, fillcolor=255)
        flat.paste(tile.reduce(2), (left, top))
    return flat


@dataclass(frozen=True)
class FlatPage:
    """`darkness` is 0 for paper and 1 for black, with `dots` pixels to the millimetre."""

    darkness: Floats
    dots: float

    @classmethod
    def of(cls, picture: Image.Image, to_image: Matrix, size: tuple[float, float], dots: float) -> "FlatPage":
        width, height = (round(side * dots) + 2 * BORDER for side in size)
        flat = cut_out(picture, to_image, (-BORDER / dots, -BORDER / dots), (width, height), dots)
        darkness = np.asarray(flat, np.float32) / _paper(flat)
        np.maximum(np.subtract(1, darkness, out=darkness), 0, out=darkness)
        return cls(_without_speckle(darkness), dots)

    def pixel(self, millimetres: float) -> int:
        return round(millimetres * self.dots) + BORDER

    @cached_property
    def ink(self) -> Mask:
        """Whatever stands out from the paper's own grain."""
        low, middle = np.percentile(self.darkness[::9, ::9], (40, 65))
        inked: Mask = self.darkness > np.float32(np.clip(middle + 5 * (middle - low), 0.09, 0.3))
        return inked

    @cached_property
    def writing(self) -> Mask:
        """The ink without dust, nor the long straight streaks that a dirty scanner draws."""
        kept = self.ink.copy()
        for lines, cleaned in ((self.ink, kept), (self.ink.T, kept.T)):
            wide = lines.copy(order="K")
            for shift in (1, 2):
                wide[:, shift:] |= lines[:, :-shift]
                wide[:, :-shift] |= lines[:, shift:]
            is_streak = wide[:-96] & wide[96:]
            for start in range(8, 96, 8):
                is_streak &= wide[start : start - 96]
            cleaned[48:-48] &= ~is_streak
        counts = kept.view(np.uint8)
        across = reduce(np.add, (counts[:, at : at - 7] for at in range(7)))
        kept[3:-4, 3:-4] &= reduce(np.add, (across[at : at - 7] for at in range(7))) >= 7
        return kept


def _without_speckle(darkness: Floats) -> Floats:
    """Dithering, or a noisy copier, peppers the whole page with dots that are lighter than any line."""
    if _grain(darkness) < _SPECKLED:
        return darkness
    across = darkness + np.roll(darkness, 1, 0) + np.roll(darkness, -1, 0)
    around = across + np.roll(across, 1, 1) + np.roll(across, -1, 1)
    darkness[around < min(1.5 * _grain(around), _LIGHTEST_LINE)] = 0
    return darkness


def _grain(darkness: Floats) -> float:
    """The darkest dot of a typical empty patch."""
    patches = sliding_window_view(darkness, (16, 16))[::37, ::37]
    return float(np.percentile(patches.max(axis=(2, 3)), 30))


def _paper(flat: Image.Image) -> Floats:
    """How bright the paper is at each pixel: what is left once marks under a centimetre wide are closed."""
    light = np.asarray(flat.reduce(_LIGHT_BLOCK))
    for pick in (np.maximum, np.minimum):
        for _ in range(2):
            padded = np.pad(light, ((3, 3), (0, 0)), mode="edge")
            light = pick.reduce([padded[at : at + len(light)] for at in range(7)]).T
    covered = (0, 0, flat.width / _LIGHT_BLOCK, flat.height / _LIGHT_BLOCK)
    third = (flat.width // 3 + 1, flat.height // 3 + 1)
    smooth = Image.fromarray(np.maximum(light, 30)).resize(third, Image.Resampling.BILINEAR, covered)
    smooth = smooth.resize(flat.size, Image.Resampling.NEAREST)
    return np.asarray(smooth, np.float32)
