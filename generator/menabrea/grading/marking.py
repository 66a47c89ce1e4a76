"""Marking one student's exercise."""

from collections.abc import Mapping

from menabrea.exams.record import ExamRecord, QuestionRecord, Variant
from menabrea.grading.attempt import Attempt
from menabrea.grading.formula_judge import FormulaJudge
from menabrea.grading.marks import Mark
from menabrea.grading.number_judge import NumberJudge
from menabrea.grading.submission import Cell

_BLANK = Cell("")


class ExerciseMarker:
    """Marks the `questions` of one problem, for any student who was dealt it."""

    def __init__(self, record: ExamRecord, problem: str, questions: list[QuestionRecord]) -> None:
        self._problem = record.problems[problem]
        self._questions = questions
        labels = {question.name: question.label for question in questions}
        order = list(self._problem.steps)
        self._judges = [
            (FormulaJudge if question.literal else NumberJudge)(record, problem, question, labels)
            for question in sorted(questions, key=lambda question: order.index(question.name))
        ]

    def mark(self, variant: Variant, answers: Mapping[str, Cell], follows_through: bool = True) -> list[Mark]:
        """One mark a question, in the order of the sheet. `answers` go by label."""
        attempt = Attempt(self._problem, variant, follows_through)
        marks = {}
        for judge in self._judges:
            question = judge.question
            cell = answers.get(question.label, _BLANK)
            judgement = judge.judge(cell, attempt)
            marks[question.label] = Mark(
                question.label,
                variant.problem,
                question.name,
                cell.typed,
                judgement.value,
                variant.keys[question.name].value,
                judge.step.unit.text,
                judgement.verdict,
                judgement.share * question.points,
                question.points,
                judgement.comment,
                judgement.mistake,
            )
        return [marks[question.label] for question in self._questions]
