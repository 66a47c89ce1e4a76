"""What must hold between the parts of a record, which a teacher may have edited, for it to be graded."""

import math
import re
from collections import Counter
from collections.abc import Iterable

from menabrea.exams.record import ExamRecord, ProblemRecord, QuestionRecord, StudentRecord, Variant
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.quantities.formula.evaluation import Formula
from menabrea.quantities.formula.grammar import check_cost
from menabrea.quantities.units import parse_unit

_LARGEST = 1e100
_FILE_STEM = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.@-]{0,99}")

_RECORD_STEPS_OUT_OF_ORDER = MessageKind(
    "record-steps-out-of-order",
    Text("les étapes de {name} sont dans le désordre", "the steps of {name} are out of order"),
)
_RECORD_STUDENT_INCOMPLETE = MessageKind(
    "record-student-incomplete",
    Text("il manque {missing} à l’étudiant {student}", "student {student} lacks {missing}"),
)
_RECORD_VALUE_IMPOSSIBLE = MessageKind(
    "record-value-impossible", Text("{where} ne peut pas valoir {value}", "{where} cannot be {value}")
)
_RECORD_KEY_NOT_A_NUMBER = MessageKind(
    "record-key-not-a-number",
    Text(
        "le résultat attendu de {name} pour l’étudiant {student} est « {value} » : écrivez un nombre sans "
        "guillemets et avec un point, comme 12.5",
        "the key of {name} for student {student} is '{value}': write a number without quotes and with a "
        "point, such as 12.5",
    ),
)
_RECORD_GIVENS_WITHOUT_ANSWER = MessageKind(
    "record-givens-without-answer",
    Text(
        "{name} n’a pas de valeur pour les données de l’étudiant {student}, {givens}",
        "{name} has no value for the givens of student {student}, {givens}",
    ),
)
_RECORD_REPEATS = MessageKind(
    "record-repeats", Text("« {value} » figure deux fois dans {where}", "'{value}' is twice in {where}")
)


def check_record(record: ExamRecord) -> None:
    _check_size(record.scale, "scale")
    _check_size(record.grading.tolerance, "grading.tolerance")
    _check_size(record.grading.round or 1.0, "grading.round")
    for name, problem in record.problems.items():
        with located(f"problems.{name}"):
            _check_problem(name, problem)
    for number, exercise in enumerate(record.exercises, 1):
        _check_size(exercise.points, f"exercises.{number - 1}.points")
        first = max(map(len, exercise.questions.values()))
        _require(exercise.open or all(exercise.questions.values()), f"exercises.{number - 1}.questions", [])
        for index, asked in enumerate(exercise.open, first):
            where = f"exercises.{number - 1}.open.{index - first}"
            _require(asked.label == f"{number}{chr(ord('a') + index)}", f"{where}.label", asked.label)
            _check_size(asked.points, f"{where}.points")
        for name, questions in exercise.questions.items():
            shares = [each.points for each in questions] + [each.points for each in exercise.open]
            if not all(shares):
                _require(math.isclose(sum(shares), exercise.points), f"exercises.{number - 1}.points", shares)
            _require(name in record.problems, f"exercises.{number - 1}.questions", name)
            for index, question in enumerate(questions):
                where = f"exercises.{number - 1}.questions.{name}.{index}"
                _require(
                    question.label == f"{number}{chr(ord('a') + index)}", f"{where}.label", question.label
                )
                _check_question(question, record.problems[name], where)
    _check_distinct((student.id for student in record.students), "students.id")
    _check_distinct((student.file for student in record.students), "students.file")
    ranges = _Ranges()
    for student in record.students:
        _check_student(record, student, ranges)
        if pages := record.answer_pages:
            _, layout = pages.sheets.get(student.id, ("", ""))
            _require(layout in pages.layouts, f"answer_pages.sheets.{student.id}", layout)
    if record.answer_pages:
        _check_distinct((code for code, _ in record.answer_pages.sheets.values()), "answer_pages.sheets")


def _require(holds: object, where: str, value: object) -> None:
    if not holds:
        raise InputError(_RECORD_VALUE_IMPOSSIBLE(where=where, value=repr(value)[:60]))


def _check_size(value: float, where: str) -> None:
    _require(1e-12 <= value <= 1e12, where, value)


def _check_distinct(values: Iterable[str], where: str) -> None:
    for value, count in Counter(values).items():
        if count > 1:
            raise InputError(_RECORD_REPEATS(value=value, where=where))


def _check_problem(name: str, problem: ProblemRecord) -> None:
    for unit in (*problem.working_units, *(given.unit for given in problem.parameters.values())):
        parse_unit(unit)
    check_cost(step.formula.tree for step in problem.derivation.steps.values())
    known = set(problem.parameters)
    for step in problem.derivation.steps.values():
        # A tool that sorts JSON keys would otherwise change the follow-through in silence.
        if not step.formula.names <= known:
            raise InputError(_RECORD_STEPS_OUT_OF_ORDER(name=name))
        known.add(step.name)
    for key, mistake in problem.mistakes.items():
        _require(mistake.step in problem.steps, f"mistakes.{key}.step", mistake.step)
        _require(Formula(mistake.formula).names <= known, f"mistakes.{key}.formula", mistake.formula)


def _check_question(question: QuestionRecord, problem: ProblemRecord, where: str) -> None:
    _require(question.name in problem.steps, f"{where}.name", question.name)
    _check_size(question.points or 1.0, f"{where}.points")
    for formula in question.accept:
        with located(f"{where}.accept"):
            used = Formula(formula).names
        _require(used <= {*problem.parameters, *problem.steps}, f"{where}.accept", formula)
    if literal := question.literal:
        known = {*problem.parameters, *problem.steps}
        with located(f"{where}.literal"):
            names = {*literal.symbols, *Formula(literal.formula).names}
        _require(set(literal.allowed) <= known, f"{where}.literal.allowed", literal.allowed)
        _require(names <= set(literal.allowed), f"{where}.literal", literal.formula)


class _Ranges:
    """The extremes of each given so far. Working every sheet out would double the time to load a class."""

    def __init__(self) -> None:
        self._bounds: dict[tuple[str, str], tuple[float, float]] = {}

    def are_widened_by(self, variant: Variant) -> bool:
        is_wider = False
        for name, value in variant.givens.items():
            bounds = self._bounds.get((variant.problem, name))
            if bounds is None or not bounds[0] <= value <= bounds[1]:
                low, high = bounds or (value, value)
                self._bounds[variant.problem, name] = min(low, value), max(high, value)
                is_wider = True
        return is_wider


def _check_student(record: ExamRecord, student: StudentRecord, ranges: _Ranges) -> None:
    _require(student.id.strip(), "students.id", student.id)
    _require(_FILE_STEM.fullmatch(student.file), "students.file", student.file)
    if len(student.variants) != len(record.exercises):
        raise InputError(_RECORD_STUDENT_INCOMPLETE(student=student.id, missing="'variants'"))
    try:
        for exercise, variant in zip(record.exercises, student.variants, strict=True):
            questions, problem = exercise.questions[variant.problem], record.problems[variant.problem]
            if variant.givens.keys() != problem.parameters.keys():
                raise KeyError("givens")
            for question in questions:
                _check_key(student.id, question.name, variant, problem)
            if ranges.are_widened_by(variant):
                _check_givens(student.id, questions, variant, problem)
    except KeyError as missing:
        raise InputError(_RECORD_STUDENT_INCOMPLETE(student=student.id, missing=missing)) from None


def _check_key(student: str, name: str, variant: Variant, problem: ProblemRecord) -> None:
    key, choices = variant.keys[name], problem.steps[name].choices
    for value in (key.value, *key.mistakes.values()):
        if type(value) is float and -_LARGEST < value < _LARGEST and not choices:
            continue
        if isinstance(value, str) and not choices:
            raise InputError(_RECORD_KEY_NOT_A_NUMBER(name=name, student=student, value=value[:60]))
        if value not in choices if choices else not abs(float(value)) < _LARGEST:
            _require(False, f"students.{student}.{name}", value)
    if not (choices or 1 / _LARGEST < key.tolerance < _LARGEST):
        _require(False, f"students.{student}.{name}.tolerance", key.tolerance)
    if key.mistakes and not key.mistakes.keys() <= problem.mistakes.keys():
        _require(False, f"students.{student}.{name}.mistakes", list(key.mistakes))


def _check_givens(
    student: str, questions: list[QuestionRecord], variant: Variant, problem: ProblemRecord
) -> None:
    for name, value in variant.givens.items():
        _require(not value or 1 / _LARGEST < abs(value) < _LARGEST, f"students.{student}.{name}", value)
    values = problem.derivation.evaluate(problem.in_si(variant.givens))
    for question in questions:
        if question.name not in values:
            givens = ", ".join(f"{name} = {value:g}" for name, value in variant.givens.items())
            raise InputError(
                _RECORD_GIVENS_WITHOUT_ANSWER(name=question.name, student=student, givens=givens)
            )
        is_choice = bool(problem.steps[question.name].choices)
        formula = problem.steps[question.name].formula
        _require(isinstance(values[question.name], str) == is_choice, f"steps.{question.name}", formula)
