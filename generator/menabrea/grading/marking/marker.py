"""Marking one student's exercise."""

from collections.abc import Container, Mapping

from menabrea.exams.record import ExamRecord, QuestionRecord, Variant
from menabrea.grading.marking.attempt import Attempt
from menabrea.grading.marking.comments import WITHDRAWN
from menabrea.grading.marking.comparing import CLOSE
from menabrea.grading.marking.formula_judge import FormulaJudge
from menabrea.grading.marking.number_judge import NumberJudge
from menabrea.grading.marks import Judgement, Mark
from menabrea.grading.submission import AnswerCell
from menabrea.quantities.formula.evaluation import Value
from menabrea.quantities.units import parse_unit

_BLANK = AnswerCell("")


class ExerciseMarker:
    """Marks the `questions` of one problem, for any student who was dealt it."""

    def __init__(self, record: ExamRecord, problem: str, questions: list[QuestionRecord]) -> None:
        self._questions = questions
        labels = {question.name: question.label for question in questions}
        order = list(record.problems[problem].steps)
        self._judges = [
            (FormulaJudge if question.literal else NumberJudge)(record, problem, question, labels)
            for question in sorted(questions, key=lambda question: order.index(question.name))
        ]
        derivation, givens = record.problems[problem].derivation, record.problems[problem].parameters
        self._walk = derivation.walk(name for judge in self._judges for name in judge.uses)
        self._factors = {name: parse_unit(given.unit).factor for name, given in givens.items()}

    def _solve(self, variant: Variant) -> dict[str, Value]:
        return self._walk.values(
            {name: given * self._factors[name] for name, given in variant.givens.items()}
        )

    def mark(
        self,
        variant: Variant,
        answers: Mapping[str, AnswerCell],
        follows_through: bool = True,
        fillers: Container[str] = (),
    ) -> list[Mark]:
        """One mark a question, in the order of the sheet. `answers` go by label."""
        marks = self._marks(Attempt(variant, self._solve, follows_through, fillers), answers)
        if _looks_like_guesses(marks):
            marks = self._marks(Attempt(variant, self._solve, follows_through, fillers, CLOSE), answers)
        return marks

    def _marks(self, attempt: Attempt, answers: Mapping[str, AnswerCell]) -> list[Mark]:
        variant = attempt.variant
        marks = {}
        for judge in self._judges:
            question = judge.question
            cell = answers.get(question.label, _BLANK)
            judgement = judge.judge(cell, attempt)
            if not question.points and judgement.verdict == "review":
                judgement = Judgement(
                    judgement.likely or "wrong", judgement.share, WITHDRAWN, judgement.value
                )
            key, label = variant.keys[question.name], question.label
            marks[label] = Mark(
                label,
                variant.problem,
                question.name,
                cell.typed,
                key.value,
                judge.step.unit.text,
                question.points,
                judgement,
            )
        return [marks[question.label] for question in self._questions]


def _looks_like_guesses(marks: list[Mark]) -> bool:
    """No number is right, three are plainly wrong, and one follows through: as many guesses, one would."""
    verdicts = [mark.automatic.verdict for mark in marks if isinstance(mark.automatic.value, float)]
    return (
        "correct" not in verdicts and verdicts.count("wrong") >= 3 and verdicts.count("follow-through") == 1
    )
