"""Aligning a page: the codes say roughly where each box is, and its printed frame says exactly."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from menabrea.exams.answer_boxes import CODE_SIZE, AnswerLayout, Box
from menabrea.scans.corner_codes import Corners
from menabrea.scans.digit_model import CELL, Floats
from menabrea.scans.flattening import FlatPage, Matrix, fitted, mapped

_REACH = 15
"""In pixels: under half the way to the next row, and about half a cell."""
_BENDS = np.arange(-7, 8)
_SPAN = _REACH + 7 + 4
_SHIFTS = np.arange(-_REACH, _REACH + 1)
_NEAR = np.arange(-2, 3)
_LEAST_LINE = 0.13
_MOST_FRAMES = 0.7


@dataclass(frozen=True)
class Frame:
    """Where a box is on the flat page: the column of each upright line, and the top row of each cell."""

    box: Box
    columns: NDArray[np.int_]
    tops: NDArray[np.int_]
    height: int
    is_found: bool


@dataclass(frozen=True)
class Aligned:
    flat: FlatPage
    to_image: Matrix
    frames: list[Frame]

    @property
    def share_found(self) -> float:
        """Free boxes are only shown to the teacher, so they are not looked for."""
        found = [frame.is_found for frame in self.frames if frame.box.kind != "free"]
        return sum(found) / len(found) if found else 1.0


def align(picture: Image.Image, corners: Corners, layout: AnswerLayout, page: int) -> Aligned:
    """Rows look alike, so with few codes a frame counts as found only if all the others are."""
    boxes, square = layout.pages[page - 1], np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * CODE_SIZE
    on_page = np.array([square + layout.code_places()[corner] for corner in corners]).reshape(-1, 2)
    in_picture = np.array(list(corners.values())).reshape(-1, 2)
    tried: list[Aligned] = []
    for guess in _guesses(picture, layout, on_page, in_picture):
        tried.append(_snapped(picture, guess, layout, boxes))
        for _ in range(2):
            if not 0.15 < tried[-1].share_found < 1:
                break
            tried.append(_snapped(picture, _refitted(tried[-1], on_page, in_picture), layout, boxes))
        if tried[-1].share_found == 1:
            break
    best = max(tried, key=lambda one: one.share_found)
    if corners and best.share_found >= (_MOST_FRAMES if len(corners) >= 3 else 1):
        return best
    return replace(best, frames=[replace(frame, is_found=False) for frame in best.frames])


def _guesses(
    picture: Image.Image, layout: AnswerLayout, on_page: Matrix, in_picture: Matrix
) -> Iterator[Matrix]:
    codes = len(on_page) // 4
    if codes:
        freedoms = {4: ["perspective"], 3: ["affine", "perspective"]}.get(codes, ["similar"])
        yield from (fitted(on_page, in_picture, freedom) for freedom in freedoms)
    if codes < 2:
        # A copier's picture is the page itself, one way up or the other.
        square = np.array([(0.0, 0), (1, 0), (1, 1), (0, 1)])
        for turns in (0, 2) if picture.height > picture.width else (1, 3):
            yield fitted(
                square * (layout.width, layout.height), np.roll(square, turns, 0) * picture.size, "affine"
            )


def _refitted(aligned: Aligned, on_page: Matrix, in_picture: Matrix) -> Matrix:
    flat, printed, seen = aligned.flat, [], []
    for frame in (frame for frame in aligned.frames if frame.is_found):
        box = frame.box
        for end, x in ((0, box.x), (-1, box.x + box.width)):
            printed += [(x, box.y), (x, box.y + box.height)]
            seen += [(frame.columns[end], frame.tops[end] + down) for down in (0, frame.height)]
    found = mapped(aligned.to_image, (np.array(seen) - flat.pixel(0)) / flat.dots)
    return fitted(np.concatenate([on_page, printed]), np.concatenate([in_picture, found]), "perspective")


def _snapped(picture: Image.Image, to_image: Matrix, layout: AnswerLayout, boxes: Sequence[Box]) -> Aligned:
    combs = [box for box in boxes if box.kind in ("comb", "spare")]
    dots = CELL[0] * combs[0].cells / combs[0].width if combs else 4.0
    flat = FlatPage.of(picture, to_image, (layout.width, layout.height), dots)
    found = dict(zip(combs, _combs(flat, combs), strict=True)) if combs else {}
    frames = [found.get(box) or (_square if box.kind == "tick" else _as_printed)(flat, box) for box in boxes]
    return Aligned(flat, to_image, frames)


def _as_printed(flat: FlatPage, box: Box) -> Frame:
    columns = np.array([flat.pixel(box.x), flat.pixel(box.x + box.width)])
    return Frame(box, columns, np.array([flat.pixel(box.y)]), round(box.height * flat.dots), False)


def _combs(flat: FlatPage, boxes: Sequence[Box]) -> Iterator[Frame]:
    """All at once, as they have one size. Paper curls, so each may be shifted, tilted and stretched."""
    cells, (wide, tall), darkness = boxes[0].cells, CELL, flat.darkness
    places = [(flat.pixel(box.x), flat.pixel(box.y)) for box in boxes]
    rows = np.stack(
        [
            darkness[y - _SPAN : y + tall + _SPAN, x : x + cells * wide].reshape(-1, cells, wide)
            @ np.full(wide, 1 / wide, np.float32)
            for x, y in places
        ]
    ).transpose(0, 2, 1)
    ridges = _ridges(rows)
    pairs = np.minimum(ridges[..., :-tall], _widened(ridges)[..., tall:]) + ridges[..., tall:] / 4
    downs = _best_offsets(lambda offsets: pairs[:, np.arange(cells), _SPAN + offsets], cells)
    middles = [y + round(float(down.mean())) for (_, y), down in zip(places, downs, strict=True)]
    columns = np.stack(
        [
            darkness[y + 6 : y + tall - 5, x - _SPAN : x + cells * wide + _SPAN].mean(axis=0)
            for (x, _), y in zip(places, middles, strict=True)
        ]
    )
    lines, upright = np.arange(cells + 1) * wide, _ridges(columns)
    acrosses = _best_offsets(lambda offsets: upright[:, _SPAN + lines + offsets], cells + 1)
    lefts, tops = np.array(places).T[..., None]
    xs, ys = lefts + lines + acrosses, tops + downs
    sides, sharpness = (
        np.take_along_axis(one, _SPAN + lines + acrosses, 1) for one in (_widened(columns), upright)
    )
    # A comb that was taken a cell aside would lack the top and the bottom of an end cell.
    ends = [
        darkness[
            ys[:, cell, None, None] + down + _NEAR[:, None], xs[:, cell, None, None] + np.arange(4, wide - 3)
        ]
        for cell in (0, cells - 1)
        for down in (0, tall)
    ]
    weakest = np.minimum(np.max(ends, axis=2).mean(axis=2).min(axis=0), sides.min(axis=1))
    are_found = weakest > np.maximum(_LEAST_LINE, 0.3 * np.median(sides, axis=1))
    are_found &= np.median(sharpness, axis=1) > _LEAST_LINE / 2
    for at, box in enumerate(boxes):
        yield Frame(box, xs[at], ys[at], tall, bool(are_found[at]))


def _ridges(profile: Floats) -> Floats:
    """How much darker each place is than those three pixels to either side."""
    ridges: Floats = profile - (np.roll(profile, 3, -1) + np.roll(profile, -3, -1)) / 2
    return ridges


def _widened(profile: Floats) -> Floats:
    widest: Floats = np.maximum(profile, np.maximum(np.roll(profile, 1, -1), np.roll(profile, -1, -1)))
    return widest


def _best_offsets(
    scores_at: Callable[[NDArray[np.int_]], NDArray[np.floating]], count: int
) -> NDArray[np.int_]:
    """For each comb, the offsets of its `count` parts, changing evenly along it, that score most."""
    slopes = np.rint(_BENDS[:, None] * np.linspace(-1, 1, count)).astype(int)
    offsets: NDArray[np.int_] = (_SHIFTS[:, None, None] + slopes).reshape(-1, count)
    best: NDArray[np.int_] = offsets[scores_at(offsets).sum(axis=-1).argmax(axis=-1)]
    return best


def _square(flat: FlatPage, box: Box) -> Frame:
    x, y, side, count = flat.pixel(box.x), flat.pixel(box.y), round(box.width * flat.dots), len(_SHIFTS)
    around = flat.darkness[y - _REACH : y + side + _REACH + 1, x - _REACH : x + side + _REACH + 1]
    sides = []
    for patch, turned in ((around, False), (around.T, True)):
        sums = np.cumsum(patch + (np.roll(patch, 1, 0) + np.roll(patch, -1, 0)) / 2, axis=1)
        lines = (sums[:, side:] - sums[:, :-side]) / side
        sides += [one.T if turned else one for one in (lines[:count], lines[side:])]
    weakest = np.min(sides, axis=0)
    down, across = np.unravel_index((weakest + np.mean(sides, axis=0) / 4).argmax(), weakest.shape)
    columns, top = x - _REACH + across + np.array([0, side]), np.array([y - _REACH + down])
    return Frame(box, columns, top, side, bool(weakest[down, across] > 2.5 * _LEAST_LINE))
