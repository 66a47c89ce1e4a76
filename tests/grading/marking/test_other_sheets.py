"""Another sheet's numbers, on the four-problem exam and a seeded class of 300."""

import random
from statistics import mean

import pytest

from graded_classes import FOUR_PROBLEMS, record_of, results_of
from menabrea.grading.decisions.adjustments import Adjustment
from menabrea.grading.simulation import SimulatedStudent, honest_answers, right_answers


@pytest.fixture(scope="module")
def record():
    return record_of(*FOUR_PROBLEMS, students=300)


def test_honest_students_seldom_match_another_sheet(record):
    dice = random.Random(7)
    grades = results_of(record, {s.id: honest_answers(record, s, dice) for s in record.students}).grades
    assert mean(mark.verdict != "correct" for grade in grades for mark in grade.marks) > 0.25
    assert sum(bool(grade.matches) for grade in grades) < 3


def test_copying_a_whole_key_earns_little_and_shows(record):
    students = record.students
    scripts = {student.id: right_answers(record, students[n - 1], 3) for n, student in enumerate(students)}
    grades = results_of(record, scripts).grades
    assert mean(grade.grade for grade in grades) < 3
    for n, grade in enumerate(grades):
        assert grade.status == "review"
        assert students[n - 1].id in {match.other.id for match in grade.matches}


def test_a_swapped_sheet_is_found_despite_rounding_and_one_slip_then_settled(record):
    own, other = record.students[:2]
    worker = SimulatedStudent(record, other, 0)
    script = {**right_answers(record, own), **worker.typed(worker.work(digits=3), 3), "1b": "1.5"}
    grade = results_of(record, {own.id: script}).grades[0]
    assert [(match.exercise, match.other.id) for match in grade.matches] == [(1, other.id)]
    assert not any(other.id in mark.comment("en") or mark.verdict == "follow-through" for mark in grade.marks)
    assert results_of(record, {own.id: script}, [Adjustment(own.id)]).grades[0].status == "graded"
