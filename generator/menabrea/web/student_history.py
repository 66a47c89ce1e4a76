"""What an appeal calls for: the sheet as it was issued, and what became of each mark."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.exams.record_file import load_record
from menabrea.grading.changes import CHANGES_NAME, Change, Points, changes_since, read_changes, written_points
from menabrea.grading.decisions.adjustments import EVERYONE
from menabrea.grading.marks import Move, Results, StudentGrade
from menabrea.jobs.keeping import AS_ISSUED
from menabrea.messages.errors import InputError
from menabrea.quantities.formatting import EXACT_DIGITS, quantity_tex
from menabrea.quantities.units import parse_unit
from menabrea.web.course import Exam, Stamp, stamp_of
from menabrea.web.grading_state import GradingState


def issued_sheet(exam: Exam, student: StudentRecord) -> str:
    """Its path in the exam folder."""
    kept = f"{AS_ISSUED}/{student.file}.pdf"
    return kept if (exam.folder / kept).is_file() else f"students/worksheets/{student.file}.pdf"


def givens_of(record: ExamRecord, student: StudentRecord) -> list[list[str]]:
    """In TeX, a list an exercise."""
    return [
        [
            f"{given.symbol} = {quantity_tex(variant.givens[name], parse_unit(given.unit), EXACT_DIGITS)}"
            for name, given in record.problems[variant.problem].parameters.items()
        ]
        for variant in student.variants
    ]


def moves_of(state: GradingState, student: str) -> list[Move]:
    lines = [line for line in state.decisions().adjustments if line.student in (student, EVERYONE)]
    return [
        Move(line.move, line.comment, line.student == EVERYONE) for line in lines if line.move is not None
    ]


def history_of(state: GradingState, results: Results, grade: StudentGrade) -> dict[str, list[Change]]:
    """By label, the grade's under the empty one. It ends with the decisions that are not written yet."""
    student, history = grade.student.id, defaultdict(list)
    files = (state.exam.record_file, *map(state.result, (CHANGES_NAME, "marks.csv", "grades.csv")))
    changes, points = _written(tuple(map(stamp_of, files)))
    if points is not None:
        own = {student: points.get(student, {})}
        changes = [*changes, *changes_since(own, replace(results, grades=(grade,)))]
    for change in changes:
        if change.student == student:
            history[change.question].append(change)
    return history


@lru_cache(maxsize=2)
def _written(stamps: tuple[Stamp, ...]) -> tuple[list[Change], Points | None]:
    record, path = load_record(Path(stamps[0][0])), Path(stamps[1][0])
    with suppress(InputError, ValueError):  # the next grading tells of it
        return read_changes(path, record), written_points(path.parent, record)
    return [], None
