"""One problem as an exam for one unnamed student, to print it alone."""

from collections.abc import Sequence

from menabrea.exams.exam_file import ExamSpec, ExerciseSpec
from menabrea.exams.issued import IssuedExam
from menabrea.exams.issuing import issue
from menabrea.exams.plan import plan_exercise
from menabrea.exams.record import Variant
from menabrea.exams.student import Student
from menabrea.messages.language import Language
from menabrea.problems.problem import Givens, Problem
from menabrea.problems.tolerance import Tolerance


def preview_exam(
    problem: Problem,
    language: Language,
    questions: Sequence[str] | None = None,
    givens: Givens | None = None,
    seed: int = 0,
) -> IssuedExam:
    """With these `givens`, else with a draw from `seed`; by default with the problem's own questions."""
    asked = ExerciseSpec(problem=[problem.id], questions=list(questions) if questions else None)
    exam = ExamSpec(title=problem.title[language], language=language, seed=seed, copies=1, exercise=[asked])
    kept = {"": [Variant(problem=problem.id, givens=dict(givens), keys={})]} if givens else None
    return issue(exam, [plan_exercise(1, asked, [problem], Tolerance())], [Student("", "")], kept)
