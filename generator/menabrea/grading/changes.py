"""changes.csv: what each grading changed since the one before."""

import csv
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from menabrea.exams.record import ExamRecord
from menabrea.grading.decisions.decision_files import StudentIds, read_lines
from menabrea.grading.marks import Results
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.tables.csv_writing import write_rows
from menabrea.tables.table import plain

CHANGES_NAME = "changes.csv"
_COLUMNS = ("time", "student", "question", "before", "after")
_NOISE = 1e-6

Points = dict[str, dict[str, float]]
"""By student id, then by label. The grade has the empty label."""

_UNREADABLE = MessageKind(
    "earlier-marks-unreadable",
    Text(
        "Ce fichier n’est plus tel que la notation précédente l’a écrit : {changes} ne dira pas ce que "
        "celle-ci a changé.",
        "This file is no longer as the last grading wrote it: {changes} will not tell what this one changed.",
    ),
)


class Change(NamedTuple):
    """Of the points of a `question`, or with none, of the grade. `None` is no mark at all."""

    time: str
    student: str
    question: str
    before: float | None
    after: float | None


@dataclass(frozen=True)
class Shifts:
    """How many grades rose and fell, and how many students gained their first one."""

    rose: int = 0
    fell: int = 0
    new: int = 0

    @classmethod
    def of(cls, changes: list[Change]) -> "Shifts":
        grades = [(change.before, change.after) for change in changes if not change.question]
        moves = [after - before for before, after in grades if before is not None and after is not None]
        return cls(
            rose=sum(move > 0 for move in moves),
            fell=sum(move < 0 for move in moves),
            new=sum(before is None for before, _ in grades),
        )


def written_points(folder: Path, record: ExamRecord) -> Points | None:
    """Those of the last grading in a results folder, if there was one."""
    if not (folder / "grades.csv").is_file():
        return None
    points: Points = {}
    for file, column in (("grades.csv", "grade"), ("marks.csv", "points")):
        try:
            for student, label, value in _numbers(folder / file, column):
                points.setdefault(student, {})[label] = value
        except (OSError, ValueError, IndexError, StopIteration, csv.Error):
            raise InputError(_UNREADABLE(changes=CHANGES_NAME, place=folder / file)) from None
    ids = {student.id for student in record.students}
    current = StudentIds(record).current if points.keys() - ids else str
    return {student if student in ids else current(plain(student)): own for student, own in points.items()}


def _numbers(path: Path, column: str) -> Iterator[tuple[str, str, float]]:
    """A spreadsheet may have saved it again, with semicolons and decimal commas."""
    with path.open(encoding="utf-8-sig", errors="replace", newline="") as file:
        first = file.readline()
        separator = ";" if ";" in first else ","
        header = next(csv.reader([first], delimiter=separator), [])
        student, number = header.index("student"), header.index(column)
        label = header.index("question") if column == "points" else None
        for row in csv.reader(file, delimiter=separator):
            if row and row[number]:
                yield row[student], "" if label is None else row[label], float(row[number].replace(",", "."))


def changes_since(before: Mapping[str, Mapping[str, float]], results: Results) -> list[Change]:
    time, changes = datetime.now().astimezone().isoformat(timespec="seconds"), []
    now = {
        grade.student.id: {mark.label: mark.points for mark in grade.marks} | {"": grade.grade}
        for grade in results.present
    }
    for student in {**now, **before}:
        old, new = before.get(student, {}), now.get(student, {})
        for label in {**old, **new} if old != new else ():
            one, other = old.get(label), new.get(label)
            if abs((one or 0.0) - (other or 0.0)) > _NOISE or (
                not label and (one is None) != (other is None)
            ):
                changes.append(Change(time, student, label, one, other))
    return changes


def read_changes(path: Path, record: ExamRecord) -> list[Change]:
    """Oldest first, under the students' present ids. Raises `InputError` or `ValueError` if it is damaged."""
    if not path.is_file():
        return []
    ids = StudentIds(record)
    return [
        Change(time, ids.current(student), question, _number(before), _number(after))
        for _, _, (time, student, question, before, after) in read_lines(path, dict.fromkeys(_COLUMNS, ""))
    ]


def _number(cell: str) -> float | None:
    return float(cell.replace(",", ".")) if cell else None


def write_changes(path: Path, changes: list[Change]) -> None:
    write_rows(path, [_COLUMNS, *changes])
