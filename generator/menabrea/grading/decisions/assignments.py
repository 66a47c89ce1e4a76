"""The owners that a teacher gives to unmatched rows: `row,student`."""

from collections.abc import Mapping
from pathlib import Path

from menabrea.exams.record import ExamRecord
from menabrea.grading.decisions.decision_files import StudentIds, read_lines, write_lines
from menabrea.grading.submission import NO_OWNER
from menabrea.messages.errors import InputError, located

ASSIGNMENTS_NAME = "assignments.csv"
_COLUMNS = {"row": "ligne", "student": "etudiant"}


def read_assignments(path: Path, record: ExamRecord) -> dict[str, str]:
    """Student ids, or `NO_OWNER`, by row key. A row with no student is still undecided, and is left out."""
    ids = StudentIds(record)
    owners: dict[str, str] = {}
    for place, (row, student) in read_lines(path, _COLUMNS):
        with located(place):
            if not row:
                raise InputError("The row is missing.", "Copy it from the first column of unmatched.csv.")
            if student and owners.setdefault(row, owner := owner_of(student, ids)) != owner:
                raise InputError(f"Row '{row}' already has a line, with '{owners[row]}'.", "Keep one line.")
    return owners


def owner_of(text: str, ids: StudentIds) -> str:
    return NO_OWNER if text in ("-", "–", "—", "−") else ids.find(text)


def write_assignments(path: Path, owners: Mapping[str, str]) -> None:
    write_lines(path, list(_COLUMNS), list(owners.items()))
