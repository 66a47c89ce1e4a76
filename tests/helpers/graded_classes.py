"""Exams held in memory, and a short way to mark answers to them."""

from functools import cache

from menabrea.exams.exam_file import ExamSpec, ExerciseSpec
from menabrea.exams.issuing import issue
from menabrea.exams.plan import plan_exercise
from menabrea.exams.student import Student
from menabrea.grading.marking.whole_class import mark_class
from menabrea.grading.results import compute_results
from menabrea.grading.submission import AnswerCell, Collected, Submission
from menabrea.problems.loading import load_problem
from menabrea.problems.tolerance import Tolerance

FOUR_PROBLEMS = ("l-beam", "symmetric-frame", "tube-buckling", "gear-shaft")

_problem = cache(load_problem)


def record_of(*problems, students=3, language="en", seed=1, grading=None, **exercise):
    """`exercise` holds keys of exam.toml's [[exercise]], for every problem."""
    specs = [ExerciseSpec.model_validate({"problem": problem, **exercise}) for problem in problems]
    exam = ExamSpec(
        title="Test", language=language, seed=seed, copies=students, exercise=specs, grading=grading or {}
    )
    plans = [
        plan_exercise(number, spec, [_problem(problem)], Tolerance())
        for number, (spec, problem) in enumerate(zip(specs, problems, strict=True), 1)
    ]
    return issue(exam, plans, [Student(f"S{n}", f"Student {n}") for n in range(1, students + 1)]).record


def results_of(record, scripts, adjustments=()):
    """`scripts` maps a student's id to what was typed, by label."""
    counted = {
        student: Submission(
            student, "test", {k: v if isinstance(v, AnswerCell) else AnswerCell(v) for k, v in cells.items()}
        )
        for student, cells in scripts.items()
    }
    return compute_results(mark_class(record, Collected(counted)), adjustments)


def marks_of(record, cells, student=0):
    """One student's marks by label."""
    results = results_of(record, {record.students[student].id: cells})
    return {mark.label: mark for mark in results.grades[student].marks}
