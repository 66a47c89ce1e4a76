"""Shifted answers, files of another exam and doubtful keys are reported; an honest class is left alone."""

import random

import pytest

from bar_exams import BarExam, kinds, standing
from courses import BAR
from graded_classes import FOUR_PROBLEMS, record_of, results_of
from menabrea.grading.simulation import honest_answers, right_answers


@pytest.fixture
def exam(tmp_path):
    return BarExam(tmp_path, 12)


@pytest.mark.parametrize("shift", [1, -1, 2])
def test_right_answers_one_label_off_go_to_review(shift):
    record = record_of("l-beam", "gear-shaft")
    right = list(right_answers(record, record.students[0]).values())
    typed = {label: right[at - shift] for at, label in enumerate(record.labels) if 3 <= at - shift < 6}
    [grade, *_] = results_of(record, {"S1": typed}).grades
    assert grade.status == "review" and "shifted" in grade.doubts[0].en


def test_a_file_of_another_draw_is_flagged_and_its_grades_are_provisional(exam, tmp_path):
    other = BarExam(
        tmp_path / "other", 12, bar=BAR.replace('"90 kN"', '"89 kN"').replace('"900 mm', '"800 mm')
    )
    lines = [other.line(mate, under=student) for student, mate in zip(exam.ids, other.ids[::-1], strict=True)]
    done = exam.grade(*lines)
    assert "file-scores-like-noise" in kinds(done) and {line.status for line in done.grades} == {"review"}
    assert "file-scores-like-noise" not in kinds(exam.grade(*lines, adjust="*,,,They did that badly"))


def test_columns_in_another_order_are_flagged(exam):
    done = exam.grade(*map(exam.line, exam.ids[:3]), header="student,1b,1a\n")
    assert "columns-in-another-order" in kinds(done) and standing(done)[0][0] == "review"


def test_a_class_that_agrees_on_twice_the_key_is_flagged_until_the_teacher_has_looked(exam):
    lines = [exam.line(student, second=f"{2 * exam.key(student)[1]:.3g}") for student in exam.ids[:8]]
    lines += map(exam.line, exam.ids[8:])
    done = exam.grade(*lines)
    [alarm] = [warning for warning in done.warnings if warning.kind == "class-agrees-on-another-answer"]
    assert "1b: 8 of 12 students give 2 times the key" in alarm
    assert [status for status, _ in standing(done)] == ["review"] * 8 + ["graded"] * 4
    assert "2 times the key" in (done.folder / "report.html").read_text(encoding="utf-8")
    seen = exam.grade(*lines, adjust="*,1b,,The key is right")
    assert standing(seen)[0] == ("graded", 10) and not seen.warnings


def test_a_question_that_nobody_gets_is_flagged_without_a_common_ratio(exam):
    lines = [exam.line(id, second=f"{exam.key(id)[1] * (1.3 + n / 3):.3g}") for n, id in enumerate(exam.ids)]
    assert kinds(exam.grade(*lines)) == ["class-misses-the-key"]


@pytest.mark.parametrize(("students", "seed"), [(5, 1), (12, 2), (30, 3), (300, 4)])
def test_an_honest_class_raises_no_alarm(students, seed):
    record, dice = record_of(*FOUR_PROBLEMS, students=students, seed=seed), random.Random(seed)
    results = results_of(record, {s.id: honest_answers(record, s, dice) for s in record.students})
    assert results.alarms == ()
    assert [grade.doubts for grade in results.grades if grade.doubts] == []
