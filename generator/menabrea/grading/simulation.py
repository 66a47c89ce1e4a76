"""Simulated students: they work the derivation as a person would, and know nothing of the marking."""

import random
from collections.abc import Callable, Mapping
from functools import lru_cache
from pathlib import Path

import pandas as pd

from menabrea.exams.record import ExamRecord, QuestionRecord, StudentRecord
from menabrea.grading.decisions.adjustments import ADJUSTMENTS_NAME, Adjustment, write_adjustments
from menabrea.messages.language import Text, local_number
from menabrea.problems.derivation import Replacement, Step, rounded
from menabrea.quantities.formatting import round_significant
from menabrea.quantities.formula.evaluation import Formula, Value, Values
from menabrea.tables.csv_writing import write_csv
from menabrea.text.markup import plain_text

Error = Callable[[Value, Values], Value]
"""Turns the right value of a given or a step into the student's, from the values so far, all in SI."""

_formula = lru_cache(maxsize=1024)(Formula)
_METHOD = Text(
    "Méthode juste sur la copie, erreur de calcul.", "Sound method on paper, with a slip in the sums."
)
_STRANGER = Text("Zoé Inconnue", "Zoe Unlisted")
_OR = Text("ou", "or")


def times(factor: float) -> Error:
    return lambda value, values: float(value) * factor


def instead(choice: str) -> Error:
    return lambda value, values: choice


class SimulatedStudent:
    """One student at one exercise, counted from 0. Answers go by label, in the asked units."""

    def __init__(self, record: ExamRecord, student: StudentRecord, exercise: int) -> None:
        self.language = record.language
        self.variant = student.variants[exercise]
        self.problem = record.problems[self.variant.problem]
        self.steps = self.problem.derivation.steps
        self.questions = record.exercises[exercise].questions[self.variant.problem]

    def values(
        self, errors: Mapping[str, Error] | None = None, digits: int | None = None
    ) -> dict[str, Value]:
        """Every step in SI, making `errors` and carrying them, each visible step rounded to `digits`."""
        values = self.problem.in_si(self.variant.givens)
        errors = errors or {}
        values |= {name: errors[name](value, values) for name, value in values.items() if name in errors}

        def erring(name: str) -> Replacement:
            formula = self.steps[name].formula
            return lambda known: errors[name](right := formula(known), {**known, name: right})

        def written(step: Step, value: Value) -> Value:
            return rounded(step, value, digits) if digits and step.display != "hidden" else value

        replaced = {name: erring(name) for name in errors if name in self.steps}
        return self.problem.derivation.walk().values(values, replaced, written)

    def work(self, errors: Mapping[str, Error] | None = None, digits: int | None = None) -> dict[str, Value]:
        """The answers. A question that an error makes impossible to compute is left out."""
        values = self.values(errors, digits)
        return {
            question.label: got if isinstance(got, str) else self.steps[question.name].unit.from_si(got)
            for question in self.questions
            if (got := values.get(question.name)) is not None
        }

    def mistake(self, name: str) -> dict[str, Error]:
        """The error of a student who makes that typical mistake."""
        mistake = self.problem.mistakes[name]
        formula = _formula(mistake.formula)
        truth = self.problem.derivation.evaluate(self.problem.in_si(self.variant.givens))
        return {mistake.step: lambda value, values: formula({**truth, **values})}

    def typed(self, answers: Mapping[str, Value], digits: int = 4) -> dict[str, str]:
        """The answers as the student types them. A question asked as a formula gets the right one."""
        cells = {}
        for question in self.questions:
            value = answers.get(question.label)
            if value is None:
                continue
            if question.literal:
                cells[question.label] = question.literal.formula
            elif isinstance(value, str):
                cells[question.label] = plain_text(
                    self.steps[question.name].choices[value][self.language], self.language
                )
            else:
                cells[question.label] = self.written(value, digits)
        return cells

    def written(self, value: float, digits: int) -> str:
        text = f"{round_significant(value, digits) + 0.0:.{max(digits, 6)}g}"
        return local_number(text, self.language)

    def honest(self, dice: random.Random, skill: float) -> dict[str, str]:
        """A realistic script. `skill`, from 0 to 1, is about the chance of getting each question right."""
        errors: dict[str, Error] = {}
        named = sorted({name for key in self.variant.keys.values() for name in key.mistakes})
        if named and dice.random() > skill**2:
            errors |= self.mistake(dice.choice(named))
        for question in self.questions:
            if dice.random() > skill and not question.literal:
                choices = sorted(self.steps[question.name].choices)
                errors[question.name] = instead(dice.choice(choices)) if choices else times(_slip(dice))
        if dice.random() > skill:  # a given that is misread, or an error in a step that is not asked
            shown = [
                name for name, step in self.steps.items() if step.display != "hidden" and not step.choices
            ]
            errors[dice.choice([*self.problem.parameters, *shown])] = times(_slip(dice))
        cells = self.typed(self.work(errors, dice.choice((3, 4, 4, None))), dice.choice((3, 3, 4)))
        for question in self.questions:
            if question.literal and dice.random() > skill:
                factor = dice.choice(("2*", "-", "1/3*"))
                cells[question.label] = f"{factor}({question.literal.formula})"
        if dice.random() > skill**0.7:
            for question in self.questions[dice.randrange(len(self.questions)) :]:
                cells.pop(question.label, None)
        return cells


def _slip(dice: random.Random) -> float:
    """A lost factor, a sign, a unit, or a wrong key on the calculator."""
    if dice.random() < 0.6:
        return dice.choice((2, 0.5, 2, 0.5, 4, 0.25, 3, 1 / 3, -1, -1, -1, 1000, 0.001, 10, 0.1))
    return dice.uniform(1.05, 2.5) ** dice.choice((-1, 1))


def right_answers(record: ExamRecord, student: StudentRecord, digits: int = 4) -> dict[str, str]:
    """A student's whole key as typed: what a neighbour who copies hands in."""
    workers = _workers(record, student)
    return {label: cell for worker in workers for label, cell in worker.typed(worker.work(), digits).items()}


def honest_answers(record: ExamRecord, student: StudentRecord, dice: random.Random) -> dict[str, str]:
    skill = 0.5 + 0.5 * dice.betavariate(3.5, 1.8)
    workers = _workers(record, student)
    return {label: cell for worker in workers for label, cell in worker.honest(dice, skill).items()}


def sample_answers(record: ExamRecord, path: Path) -> Path:
    """Write a seeded class grid at `path`, and a sample adjustments file beside it, which is returned.

    With a dozen students it shows every verdict, an absent student, an unknown one and a swapped sheet.
    """
    dice, students = random.Random(record.seed), record.students
    scripts = {student.id: honest_answers(record, student, dice) for student in students}
    adjustments = []
    scenes = (_flawless, _carried_error, _slips, _typical_mistake, _doubtful, _adjusted, _swapped_sheet)
    for scene, student in zip(scenes, students[:-1], strict=False):
        scripts[student.id] |= scene(record, student)
        if scene is _adjusted:
            adjustments.append(Adjustment(student.id, record.labels[0], "50%", _METHOD[record.language]))
    rows = [{"student": s.id, "name": s.name, **scripts[s.id]} for s in students[:-1] or students]
    stranger = {"student": "X999", "name": _STRANGER[record.language]}
    rows.append({**stranger, **scripts[students[-1].id]})
    write_csv(path, pd.DataFrame(rows, columns=["student", "name", *record.labels], dtype=object))
    adjustments_path = path.with_name(ADJUSTMENTS_NAME)
    write_adjustments(adjustments_path, adjustments)
    return adjustments_path


def _workers(record: ExamRecord, student: StudentRecord) -> list[SimulatedStudent]:
    return [
        SimulatedStudent(record, student, index)
        for index, exercise in enumerate(record.exercises)
        if any(exercise.questions.values())
    ]


def _numbers(
    record: ExamRecord, student: StudentRecord
) -> list[tuple[SimulatedStudent, QuestionRecord, float]]:
    """The questions whose key is a number other than zero, with that key."""
    return [
        (worker, question, key)
        for worker in _workers(record, student)
        for question in worker.questions
        if not question.literal and isinstance(key := worker.variant.keys[question.name].value, float) and key
    ]


def _flawless(record: ExamRecord, student: StudentRecord) -> dict[str, str]:
    return right_answers(record, student, 3)


def _carried_error(record: ExamRecord, student: StudentRecord) -> dict[str, str]:
    """The first result of each exercise is too large, and the rest follows from it."""
    cells: dict[str, str] = {}
    for worker, question, _ in reversed(_numbers(record, student)):
        cells |= worker.typed(worker.work({question.name: times(1.25)}))
    return cells


def _slips(record: ExamRecord, student: StudentRecord) -> dict[str, str]:
    """A lost sign and a wrong unit, made while copying out right results."""
    cells = right_answers(record, student)
    numbers = [
        entry for entry in _numbers(record, student) if entry[0].steps[entry[1].name].unit.dimension.force
    ]
    numbers.sort(key=lambda entry: entry[2] > 0)
    for (worker, question, key), factor in zip(numbers, (-1, 1000), strict=False):
        cells[question.label] = worker.written(key * factor, 3)
    return cells


def _typical_mistake(record: ExamRecord, student: StudentRecord) -> dict[str, str]:
    cells: dict[str, str] = {}
    for worker in _workers(record, student):
        numeric = [
            worker.variant.keys[question.name] for question in worker.questions if not question.literal
        ]
        name = next((name for key in numeric for name in key.mistakes), None)
        cells |= worker.typed(worker.work(worker.mistake(name) if name else None))
    return cells


def _doubtful(record: ExamRecord, student: StudentRecord) -> dict[str, str]:
    """Two answers to one question, and the last question left blank."""
    cells = {record.labels[-1]: ""}
    for worker, question, key in _numbers(record, student)[1:2]:
        either = f" {_OR[record.language]} "
        cells[question.label] = either.join(worker.written(key * factor, 3) for factor in (1, 2))
    return cells


def _adjusted(record: ExamRecord, student: StudentRecord) -> dict[str, str]:
    return {
        question.label: worker.written(key * 1.1, 3)
        for worker, question, key in _numbers(record, student)[:1]
    }


def _swapped_sheet(record: ExamRecord, student: StudentRecord) -> dict[str, str]:
    """The first exercise is worked with the numbers of the last student."""
    other = SimulatedStudent(record, record.students[-1], 0)
    is_same_problem = other.variant.problem == student.variants[0].problem
    return other.typed(other.work()) if is_same_problem else {}
