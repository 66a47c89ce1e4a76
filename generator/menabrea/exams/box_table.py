"""teacher/boxes.csv: where each student's boxes are in their PDF, for other programs."""

from collections.abc import Callable
from pathlib import Path

from menabrea.exams.answer_boxes import NAME
from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.tables.csv_writing import write_rows

BOXES = "teacher/boxes.csv"
_COLUMNS = ("student", "page", "question", "kind", "choice", "x", "y", "width", "height", "cells")


def write_boxes(record: ExamRecord, folder: Path, page_count: Callable[[StudentRecord], int]) -> None:
    """`page_count` gives the length of a student's worksheet, which ends with its answer pages."""
    if record.submit != "paper" or record.answer_pages is None:
        return
    rows: list[tuple[object, ...]] = []
    for student in record.students:
        pages = record.answer_pages.layout_of(student.id).pages
        rows += [
            (
                student.id,
                page,
                box.question,
                box.kind,
                box.choice,
                box.x,
                box.y,
                box.width,
                box.height,
                box.cells,
            )
            for page, boxes in enumerate(pages, page_count(student) - len(pages) + 1)
            for box in boxes
            if box.question != NAME
        ]
    write_rows(folder / BOXES, [_COLUMNS, *rows])
