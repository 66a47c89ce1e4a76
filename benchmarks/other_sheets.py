"""Chance matches with another sheet, and what copying earns: `python benchmarks/other_sheets.py`."""

import random
from collections.abc import Mapping
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

from grading_exam import exam_folder

from menabrea.exams.record import ExamRecord
from menabrea.exams.record_file import load_record
from menabrea.grading.marking.whole_class import mark_class
from menabrea.grading.marks import StudentGrade
from menabrea.grading.results import compute_results
from menabrea.grading.simulation import honest_answers, right_answers
from menabrea.grading.submission import AnswerCell, Collected, Submission

CLASSES = ((300, 5), (2000, 1))
"""How many students, and how many such classes."""


def graded(record: ExamRecord, scripts: Mapping[str, Mapping[str, str]]) -> tuple[StudentGrade, ...]:
    counted = {
        student: Submission(student, "", {label: AnswerCell(typed) for label, typed in script.items()})
        for student, script in scripts.items()
    }
    return compute_results(mark_class(record, Collected(counted))).grades


def measure(students: int, classes: int, scratch: Path) -> None:
    honest: list[StudentGrade] = []
    copiers: list[StudentGrade] = []
    for seed in range(1, classes + 1):
        record, dice = load_record(exam_folder(scratch, students, seed)), random.Random(seed)
        roster = record.students
        honest += graded(record, {student.id: honest_answers(record, student, dice) for student in roster})
        copiers += graded(
            record, {s.id: right_answers(record, roster[n - 1], 3) for n, s in enumerate(roster)}
        )
    print(f"{classes} x {students} students")
    for name, grades in (("honest, with errors", honest), ("copying a whole key", copiers)):
        matched = sum(bool(grade.matches) for grade in grades)
        average = mean(grade.grade or 0.0 for grade in grades)
        print(f"  {name}: {matched} matched ({matched / len(grades):.2%}), average {average:.2f}/20")


if __name__ == "__main__":
    with TemporaryDirectory() as directory:
        for size, count in CLASSES:
            measure(size, count, Path(directory))
