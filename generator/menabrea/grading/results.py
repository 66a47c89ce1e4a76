"""From the automatic marks and the teacher's adjustments to the grades. Nothing is marked or written here."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from menabrea.exams.record import StudentRecord
from menabrea.grading.decisions.adjustments import EVERYONE, Adjustment
from menabrea.grading.marks import Mark, MarkedClass, Results, Script, StudentGrade, TeacherMark
from menabrea.quantities.units import without_noise


def compute_results(marked: MarkedClass, adjustments: Sequence[Adjustment] = ()) -> Results:
    lines: dict[str, dict[str, Adjustment]] = defaultdict(dict)
    for adjustment in adjustments:
        lines[adjustment.student][adjustment.question] = adjustment
    grades = (
        _grade(marked, student, script, lines[student.id], lines[EVERYONE])
        for student, script in zip(marked.record.students, marked.scripts, strict=True)
    )
    return Results(marked.record, marked.collected, tuple(grades))


def _grade(
    marked: MarkedClass,
    student: StudentRecord,
    script: Script,
    own: Mapping[str, Adjustment],
    everyones: Mapping[str, Adjustment],
) -> StudentGrade:
    record, submission = marked.record, marked.collected.counted.get(student.id)
    doubts = (*(submission.doubts if submission else ()), *marked.collected.unread.get(student.id, ()))
    settlement = own.get("")
    note = settlement.comment if settlement else ""
    if submission is None and not any(own):
        return StudentGrade(
            student=student,
            status="review" if doubts and not settlement else "absent",
            doubts=doubts,
            settled=bool(doubts and settlement),
            note=note,
        )
    marks = script.marks
    if adjustments := {**everyones, **own}:
        marks = tuple(_adjusted(mark, adjustments.get(mark.label)) for mark in marks)
    is_doubted = bool(doubts or script.matches) and not settlement
    points = without_noise(math.fsum(mark.points for mark in marks))
    return StudentGrade(
        student=student,
        status="review" if is_doubted or any(mark.verdict == "review" for mark in marks) else "graded",
        points=points,
        grade=without_noise(points * record.scale / record.max_points) if record.max_points else 0.0,
        marks=marks,
        source=submission.source if submission else "",
        doubts=doubts,
        matches=script.matches,
        settled=settlement is not None,
        note=note,
    )


def _adjusted(mark: Mark, line: Adjustment | None) -> Mark:
    if line is None:
        return mark
    points = line.points_out_of(mark.max_points)
    return replace(mark, teacher=TeacherMark(points, line.points, line.comment, line.student == EVERYONE))
