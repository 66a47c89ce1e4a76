"""Reading the boxes of one page. Nothing here knows a key."""

from itertools import groupby

import numpy as np
from PIL import Image

from menabrea.exams.answer_boxes import CODE_MARGIN, CODE_SIZE, AnswerLayout, Box
from menabrea.scans.corner_codes import Corners
from menabrea.scans.digit_model import CELL, CHARACTERS, ILLEGIBLE, MARGIN, Floats, read_cells
from menabrea.scans.findings import UNREAD, Contents, Reading, Trouble
from menabrea.scans.flattening import Mask
from menabrea.scans.frames import Aligned, Frame, align
from menabrea.scans.spelling import spellings

# Amounts of ink, in pixels. A pen leaves about 6 to the millimetre.
_SPECK, _DASH, _CHARACTER, _WORD = 5, 12, 28, 70
_CLEAR = 4
"""Pixels from a frame's line, beyond which ink is not the frame's."""
_BESIDE = 2.6
_FADED = 0.1
_SURELY_EMPTY = 0.9
_WORTH_SHOWING = 0.02

Spellings = list[tuple[str, float]]


def read_page(picture: Image.Image, corners: Corners, layout: AnswerLayout, page: int) -> Contents:
    aligned = align(picture, corners, layout, page)
    reader = _PageReader(aligned, layout)
    rows = groupby(aligned.frames, lambda frame: frame.box.asks)
    readings = {asks: reader.read(list(frames)) for asks, frames in rows}
    return Contents(readings=readings, to_image=aligned.to_image.tolist(), drops=_drops(aligned))


def _drops(aligned: Aligned) -> dict[str, float]:
    """A box that was not found is taken to have moved as its neighbours have."""
    found = {
        frame.box.y: (frame.tops.mean() - aligned.flat.pixel(frame.box.y)) / aligned.flat.dots
        for frame in reversed(aligned.frames)
        if frame.is_found
    }
    heights = sorted(found) or [0.0]
    drops = np.interp(
        [frame.box.y for frame in aligned.frames], heights, [found.get(y, 0.0) for y in heights]
    )
    return {frame.box.asks: round(float(drop), 1) for frame, drop in zip(aligned.frames, drops, strict=True)}


def _count(mask: Mask, top: int, bottom: int, left: int, right: int) -> int:
    return int(np.count_nonzero(mask[top:bottom, left:right]))


def _in_cells(mask: Mask, frame: Frame, clear: int) -> list[int]:
    columns = frame.columns.tolist()
    return [
        _count(mask, top + clear, top + frame.height - clear + 1, left + clear, right - clear + 1)
        for top, left, right in zip(frame.tops.tolist(), columns, columns[1:], strict=False)
    ]


class _PageReader:
    def __init__(self, aligned: Aligned, layout: AnswerLayout) -> None:
        flat = self._flat = aligned.flat
        self._gap = round((layout.gap - 0.9) * flat.dots)
        self._right = flat.pixel(layout.width - CODE_MARGIN)
        self._written: dict[Box, int] = {}
        self._spellings = self._spell([frame for frame in aligned.frames if frame.box.cells > 1])
        last = max(int(frame.tops.max()) + frame.height for frame in aligned.frames)
        foot = flat.pixel(layout.height - CODE_MARGIN - CODE_SIZE - 4)
        self._has_stray_ink = (
            _count(flat.writing, last + 16, foot, flat.pixel(CODE_MARGIN), self._right) > _WORD
        )

    def read(self, frames: list[Frame]) -> Reading:
        if frames[0].box.kind == "free":
            is_written = _in_cells(self._flat.writing, frames[0], 2 * _CLEAR)[0] > _DASH
            return Reading(candidates=[] if is_written else [("", 1.0)], trouble="free")
        candidates, trouble = self._choice(frames) if frames[0].box.kind == "tick" else self._number(*frames)
        if not candidates or candidates[0][1] < _WORTH_SHOWING:
            candidates, trouble = [], trouble or "illegible"
        elif not candidates[0][0] and self._has_stray_ink:
            trouble = trouble or "ink-around"
        if not all(frame.is_found for frame in frames):
            trouble = "not-aligned"
        return Reading(candidates=candidates, trouble=trouble)

    def _spell(self, combs: list[Frame]) -> dict[Box, Spellings]:
        """The model sees the cells that have ink, of all the combs at once."""
        inked = {frame.box: self._inked_cells(frame) for frame in combs}
        windows = [self._window(frame, cell) for frame in combs for cell in inked[frame.box]]
        spelt: dict[Box, Spellings] = {frame.box: [("", 1.0)] for frame in combs}
        if not windows:
            return spelt
        (characters, squeezed), start = read_cells(np.stack(windows)), 0
        is_speck = np.array([amount < _DASH for cells in inked.values() for amount in cells.values()])
        # A speck is dust or a point: the model would also take it for what is left of a faded digit.
        characters[is_speck, CHARACTERS.index(ILLEGIBLE)] *= _FADED
        for box, cells in inked.items():
            if cells:
                rows, places = slice(start, start := start + len(cells)), list(cells)
                every, commas = (
                    np.zeros((box.cells, one.shape[1]), np.float32) for one in (characters, squeezed)
                )
                every[:, CHARACTERS.index("")] = 1
                every[places], commas[places] = characters[rows], squeezed[rows]
                spelt[box] = spellings(every[: places[-1] + 1], commas[: places[-1] + 1])
        return spelt

    def _inked_cells(self, frame: Frame) -> dict[int, int]:
        """The amount of ink by cell, without the dust that lies away from the writing."""
        written = _in_cells(self._flat.writing, frame, _CLEAR - 1)
        self._written[frame.box] = sum(written)
        if sum(written) < _DASH and frame.box.kind == "spare":
            return {}
        amounts = _in_cells(self._flat.ink, frame, _CLEAR - 1)
        sure = [cell for cell, amount in enumerate(amounts) if amount >= _DASH or written[cell] >= _SPECK]
        near = range(sure[0] - 1, sure[-1] + 2) if sure else ()
        # Between two characters, a point may sit on the frame itself.
        return {
            cell: amount
            for cell, amount in enumerate(amounts)
            if cell in near and (amount > 1 or sure[0] < cell < sure[-1])
        }

    def _window(self, frame: Frame, cell: int) -> Floats:
        left = (frame.columns[cell] + frame.columns[cell + 1] - CELL[0]) // 2 - MARGIN
        below = self._flat.darkness[frame.tops[cell] - MARGIN :, left:]
        return below[: CELL[1] + 2 * MARGIN, : CELL[0] + 2 * MARGIN]

    def _number(self, first: Frame, spare: Frame) -> tuple[Spellings, Trouble]:
        written, rewritten = self._spellings[first.box], self._spellings[spare.box]
        if dict(rewritten).get("", 0) > _SURELY_EMPTY:
            if self._written[spare.box] > _WORD:
                return written, "spare"
            return written, self._trouble(first, written) or (
                "ink-around" if self._around(spare) > _WORD else ""
            )
        trouble = self._trouble(spare, rewritten)
        if not (rewritten and rewritten[0][0]):
            return written, "spare"
        if written and written[0][0] and written[0][1] > 0.5:
            # With the first comb not struck out, the spare may hold a smudge, or the end of a long number.
            is_full = _in_cells(self._flat.writing, first, _CLEAR)[-1] > _DASH
            if len(rewritten[0][0]) == 1 or (is_full and len(written[0][0]) >= first.box.cells - 1):
                trouble = "spare"
        return rewritten, trouble

    def _trouble(self, frame: Frame, candidates: Spellings) -> Trouble:
        is_empty = bool(candidates) and not candidates[0][0]
        if self._beside(frame) > _DASH or self._around(frame) > (_CHARACTER if is_empty else _WORD):
            return "ink-around"
        if is_empty and sum(_in_cells(self._flat.writing, frame, _CLEAR)) > _CHARACTER:
            return "faint"
        return ""

    def _beside(self, frame: Frame) -> int:
        reach, (left, right) = round(_BESIDE * self._flat.dots), frame.columns[[0, -1]]
        sides = (
            (frame.tops[0], left - reach, left - _CLEAR + 2),
            (frame.tops[-1], right + _CLEAR - 1, right + reach),
        )
        return sum(
            _count(self._flat.writing, top, top + frame.height, start, end) for top, start, end in sides
        )

    def _around(self, frame: Frame, right: int | None = None) -> int:
        """The writing above and below it, up to the next rows."""
        top, bottom = int(frame.tops.min()), int(frame.tops.max()) + frame.height
        tilt = int(np.ptp(frame.tops))
        bands = ((top - self._gap + tilt, top - _CLEAR + 1), (bottom + _CLEAR, bottom + self._gap - tilt))
        return sum(
            _count(self._flat.writing, *band, frame.columns[0], right or frame.columns[-1]) for band in bands
        )

    def _choice(self, ticks: list[Frame]) -> tuple[Spellings, Trouble]:
        amounts = [_in_cells(self._flat.writing, tick, _CLEAR - 1)[0] for tick in ticks]
        marked = [tick for tick, amount in zip(ticks, amounts, strict=True) if amount >= _SPECK]
        if not marked:
            # A word may have been ringed or underlined instead.
            is_near = any(self._beside(tick) + self._around(tick, self._right) > _CHARACTER for tick in ticks)
            return [("", 1.0)], "ink-around" if is_near else ""
        if len(marked) > 1:
            return [(UNREAD, 1.0)], "ticks"
        others = (tick for tick in ticks if tick is not marked[0])
        is_near = any(self._beside(tick) + self._around(tick) > _CHARACTER for tick in others)
        trouble: Trouble = "faint" if max(amounts) < _DASH + _SPECK else "ink-around" if is_near else ""
        return [(marked[0].box.choice, 1.0)], trouble
