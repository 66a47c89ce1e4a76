"""Laying out a sheet's answer pages: a row a question, on as few pages as will hold them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from menabrea.exams.answer_boxes import CODE_MARGIN, CODE_SIZE, NAME, AnswerLayout, Box
from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.text.markup import plain_text
from menabrea.text.tex.measuring import text_width

CELLS = 10
CELL_WIDTH, CELL_HEIGHT = 7.0, 9.0
MARGIN = 11.0
CLEARANCE = 3.5
"""Beside a box, nothing is printed: ink there is the student's."""
WORD_SIZE = 10.5
_PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
_GAPS = (6.0, 5.0, 4.0, 3.0, 2.5)
_LARGEST_BOXES, _LARGEST_WORDS = 1.5, 2.0
_TICK, _FORMULA_HEIGHT, _LEAST_FREE_HEIGHT, _NAME_HEIGHT = 5.5, 14.0, 10.0, 11.0
_NAME_TOP = 24.5
_HEADS = 39.0
"""Down to the headings of the combs, at the usual size."""


@dataclass(frozen=True)
class Wanted:
    """A question that needs a box. A number has no `height`, and no `choices` (values with their words)."""

    label: str
    asks: str
    height: float = 0.0
    choices: tuple[tuple[str, str], ...] = ()


def wanted_of(record: ExamRecord, student: StudentRecord) -> tuple[Wanted, ...]:
    """In the order of the sheet. An open question with no height is answered on other paper."""
    wanted = []
    for number, (exercise, variant) in enumerate(zip(record.exercises, student.variants, strict=True), 1):
        for question in exercise.questions[variant.problem]:
            step, asks = record.step(question, variant), f"{number} {variant.problem}.{question.name}"
            if step.choices:
                choices = tuple((value, words[record.language]) for value, words in step.choices.items())
                wanted.append(Wanted(question.label, f"{asks} choice", choices=choices))
            elif question.literal:
                wanted.append(Wanted(question.label, f"{asks} formula", _FORMULA_HEIGHT))
            else:
                wanted.append(Wanted(question.label, f"{asks} [{step.unit}]"))
        wanted += [
            Wanted(question.label, f"{number} open {rank}", max(question.height, _LEAST_FREE_HEIGHT))
            for rank, question in enumerate(exercise.open, 1)
            if question.height
        ]
    return tuple(wanted)


def lay_out(wanted: Sequence[Wanted], paper: str, print_size: float | None, asks_name: bool) -> AnswerLayout:
    """Rows are as far apart as they can be without taking another page."""
    zoom = round(min(max(1.0, (print_size or WORD_SIZE) / WORD_SIZE), _LARGEST_WORDS), 2)
    width, height = _PAPERS[paper]
    empty = (AnswerLayout(width=width, height=height, zoom=zoom, gap=gap, pages=[]) for gap in _GAPS)
    return min((_filled(layout, wanted, asks_name) for layout in empty), key=lambda one: len(one.pages))


def help_top(asks_name: bool) -> float:
    """Where the line that shows how to write begins."""
    return _NAME_TOP + (_NAME_HEIGHT + CLEARANCE if asks_name else 1.0)


def _filled(layout: AnswerLayout, wanted: Sequence[Wanted], asks_name: bool) -> AnswerLayout:
    large_help = 14 * layout.zoom if layout.zoom > 1 else 0
    top = _HEADS + help_top(asks_name) - help_top(False) + large_help + layout.gap
    bottom = layout.height - CODE_MARGIN - CODE_SIZE - 3
    left = MARGIN + 26 * layout.zoom
    name = Box(
        question=NAME,
        asks=NAME,
        kind="free",
        x=left,
        y=_NAME_TOP,
        width=round(layout.width - MARGIN - left, 2),
        height=_NAME_HEIGHT,
    )
    pages: list[list[Box]] = []
    y = math.inf
    for one in wanted:
        row = list(_row(one, layout, left, bottom - top))
        height = max(down + tall for _, _, _, down, _, tall in row)
        if y + height > bottom + 1e-6:
            pages.append([name] if asks_name and not pages else [])
            y = top
        pages[-1] += [
            Box.model_validate(
                {"question": one.label, "asks": one.asks, "kind": kind, "choice": choice}
                | {
                    "x": round(x, 2),
                    "y": round(y + down, 2),
                    "width": round(wide, 2),
                    "height": round(tall, 2),
                }
                | {"cells": CELLS if kind in ("comb", "spare") else 1}
            )
            for kind, choice, x, down, wide, tall in row
        ]
        y += height + layout.gap
    return layout.model_copy(update={"pages": pages})


def _row(
    one: Wanted, layout: AnswerLayout, left: float, room: float
) -> Iterator[tuple[str, str, float, float, float, float]]:
    """The kind, choice, left, top from the row's, width and height of each of its boxes."""
    scale, right = min(layout.zoom, _LARGEST_BOXES), layout.width - MARGIN
    if one.choices:
        x, down, side = left, 0.0, _TICK * scale
        for value, words in one.choices:
            ems = text_width(plain_text(words, "en")) * 1.1
            needed = side + CLEARANCE + ems * WORD_SIZE * layout.zoom * 25.4 / 72
            if x > left and x + needed > right:
                x, down = left, down + side + max(layout.gap, CLEARANCE)
            yield "tick", value, x, down + 1, side, side
            x += needed + 2 * CLEARANCE
    elif one.height:
        yield "free", "", left, 0, right - left, min(one.height * scale, room)
    else:
        width, height = CELLS * CELL_WIDTH * scale, CELL_HEIGHT * scale
        yield "comb", "", left, 0, width, height
        if layout.zoom > 1:
            yield "spare", "", left, height + layout.gap, width, height
        else:
            yield "spare", "", right - width, 0, width, height
