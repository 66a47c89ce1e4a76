"""The owners that a teacher gives to unmatched rows: `row,student`."""

from collections.abc import Mapping
from pathlib import Path

from menabrea.exams.record import ExamRecord
from menabrea.grading.decisions.decision_files import StudentIds, read_lines, write_lines
from menabrea.grading.submission import NO_OWNER
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import at_line

ASSIGNMENTS_NAME = "assignments.csv"
_COLUMNS = {"row": "ligne", "student": "etudiant"}
_NO_ROW = MessageKind(
    "assigned-row-missing",
    Text("Il manque la ligne à attribuer.", "The row is missing."),
    Text(
        "Recopiez-la de la première colonne d’unmatched.csv.",
        "Copy it from the first column of unmatched.csv.",
    ),
)
_TWICE = MessageKind(
    "assigned-twice",
    Text("« {row} » est déjà attribuée à « {owner} ».", "Row '{row}' already has a line, with '{owner}'."),
    Text("Ne gardez qu’une ligne.", "Keep one line."),
)


def read_assignments(path: Path, record: ExamRecord) -> dict[str, str]:
    """Student ids, or `NO_OWNER`, by row key. A row with no student is still undecided, and is left out."""
    ids = StudentIds(record)
    owners: dict[str, str] = {}
    for file, line, (row, student) in read_lines(path, _COLUMNS):
        with located(at_line(file, line)):
            if not row:
                raise InputError(_NO_ROW())
            if student and owners.setdefault(row, owner := owner_of(student, ids)) != owner:
                raise InputError(_TWICE(row=row, owner=owners[row]))
    return owners


def owner_of(text: str, ids: StudentIds) -> str:
    return NO_OWNER if text in ("-", "–", "—", "−") else ids.find(text)


def write_assignments(path: Path, owners: Mapping[str, str]) -> None:
    write_lines(path, list(_COLUMNS), list(owners.items()))
