"""What a grading gives a front or a program to show, fresh or as an earlier run left it."""

import csv
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from menabrea.exams.record import ExamRecord
from menabrea.grading.marks import STATUS_NAMES, Results, Status
from menabrea.messages.message import Message
from menabrea.tables.csv_writing import escape_csv_formula
from menabrea.tables.table import plain

GRADES_NAME = "grades.csv"


@dataclass(frozen=True)
class Grade:
    """A line of grades.csv. `points` and `grade` are `None` where nothing could be marked."""

    student: str
    name: str
    status: Status
    points: float | None
    max_points: float
    grade: float | None
    group: str = ""


@dataclass(frozen=True)
class Graded:
    """Each submitted row is `graded`, `superseded` or `unmatched`; `absent` and `review` count students.

    `unreadable` pairs a file's name with the cause. Grades are out of `scale`.
    In a regrade, `rose` and `fell` count the grades that did, and `new` those that were not there.
    """

    folder: Path
    grades: tuple[Grade, ...]
    scale: float
    graded: int
    superseded: int
    unmatched: int
    absent: int
    review: int
    unreadable: tuple[tuple[str, Message], ...]
    warnings: tuple[Message, ...]
    is_regrade: bool = False
    rose: int = 0
    fell: int = 0
    new: int = 0


def grades_of(results: Results) -> tuple[Grade, ...]:
    most = results.record.max_points
    return tuple(
        Grade(g.student.id, g.student.name, g.status, g.points, most, g.grade, g.student.group)
        for g in results.grades
    )


def summary_of(results: Results, folder: Path, warnings: Iterable[Message]) -> Graded:
    collected, grades = results.collected, grades_of(results)
    return Graded(
        folder=folder,
        grades=grades,
        scale=results.record.scale,
        graded=sum(len(submission.rows) for submission in collected.counted.values()),
        superseded=len(collected.superseded),
        unmatched=len(collected.unmatched),
        absent=sum(line.status == "absent" for line in grades),
        review=sum(line.status == "review" for line in grades),
        unreadable=tuple(collected.unreadable),
        warnings=tuple(warnings),
    )


def earlier_grades(folder: Path, record: ExamRecord) -> tuple[Grade, ...]:
    """What the last grading wrote in a results folder; nothing if a spreadsheet has saved over it."""
    students = {escape_csv_formula(student.id): student for student in record.students}

    def grade_on(line: dict[str, str]) -> Grade:
        student = students.get(line["student"])
        if line["status"] not in STATUS_NAMES:
            raise ValueError
        return Grade(
            student=student.id if student else line["student"],
            name=(student and student.name) or plain(line["name"]),
            status=line["status"],
            points=float(line["points"]) if line["points"] else None,
            max_points=float(line["max_points"]),
            grade=float(line["grade"]) if line["grade"] else None,
            group=student.group if student else "",
        )

    try:
        with (folder / GRADES_NAME).open(encoding="utf-8-sig", newline="") as file:
            return tuple(map(grade_on, csv.DictReader(file)))
    except (OSError, ValueError, KeyError, TypeError, csv.Error):
        return ()
