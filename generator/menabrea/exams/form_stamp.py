"""The stamp that the answer form puts on answers: `menabrea-3fa2c1-9b1e-77c0`.

Its first code is the exam's title, and each of the others the problem answered in one exercise. None comes
from the seed or from a student, since the form is public.
"""

import hashlib
import re

from menabrea.exams.record import ExamRecord
from menabrea.tables.table import fold

STAMP = re.compile(r"menabrea-[0-9a-f]{6}(?:-[0-9a-f]{4})+")


def exam_stamp(record: ExamRecord) -> str:
    """What every stamp of this exam starts with."""
    return f"menabrea-{_code(fold(record.title), 6)}"


def problem_code(record: ExamRecord, exercise: int, problem: str) -> str:
    """`exercise` counts from 1."""
    names = [question.name for question in record.exercises[exercise - 1].questions[problem]]
    return _code(repr((problem, names, fields_of(record, exercise, problem))), 4)


def fields_of(record: ExamRecord, exercise: int, problem: str) -> list[tuple[str, str, bool]]:
    """Each label, with its unit and whether it takes a formula."""
    steps = record.problems[problem].steps
    return [
        (question.label, steps[question.name].unit, bool(question.literal))
        for question in record.exercises[exercise - 1].questions[problem]
    ]


def _code(text: str, length: int) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:length]
