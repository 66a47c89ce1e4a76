"""A simulated class that answers on paper, for the demo and the benchmark."""

import random
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np
from PIL import Image

from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.simulation import honest_answers
from menabrea.quantities.typed.answers import read_choice
from menabrea.scans.samples.copier import scanned
from menabrea.scans.samples.sitting import as_pdf, boxes_by_student, filled_pages
from menabrea.system.publishing import write_whole

_SLIPS = 0.08


def as_on_paper(record: ExamRecord, student: StudentRecord, typed: Mapping[str, str]) -> dict[str, str]:
    """Typed answers as they go in the boxes: a choice by its value, and a number short enough for a comb."""
    answers = dict(typed)
    for question, variant in record.questions_of(student):
        text, choices = typed.get(question.label), record.step(question, variant).choices
        if text and choices:
            answers[question.label] = str(read_choice(text, choices).values[0])
        elif text and not question.literal:
            answers[question.label] = re.sub(r"e\+?(-?)0*", r"e\1", text)
    return answers


def sample_scans(record: ExamRecord, exam_folder: Path, path: Path) -> None:
    """Write a seeded copier's PDF at `path`. The last student is absent, and one page went through twice."""
    rng, dice, boxes = (
        np.random.default_rng(record.seed),
        random.Random(record.seed),
        boxes_by_student(exam_folder),
    )

    def pages() -> Iterator[Image.Image]:
        for at, student in enumerate(record.students[:-1]):
            answers = as_on_paper(record, student, honest_answers(record, student, dice))
            worksheet = exam_folder / "students" / "worksheets" / f"{student.file}.pdf"
            for pen in filled_pages(worksheet, boxes[student.id], answers, rng, _SLIPS):
                for _ in range(1 if at else 2):
                    yield scanned(pen.page, "bilevel" if at % 2 else "grey", rng)

    write_whole(path, as_pdf(pages()))
