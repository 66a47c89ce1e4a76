"""Every fault of the exam's form at once, each under the name of its field and in the page's words."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from menabrea.exams.exam_file import MAX_COPIES, GradingSpec
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import NO_WORDS, Message, MessageKind
from menabrea.problems.parameters import DomainSpec
from menabrea.problems.problem import Problem
from menabrea.problems.schema import validated
from menabrea.problems.tolerance import Tolerance
from menabrea.quantities.quantity import parse_quantity
from menabrea.web.checking import roster_of
from menabrea.web.course import Course
from menabrea.web.exam_form import SHARES, ExamForm, Values, given_parts
from menabrea.web.given_fields import BOUNDS, values_in
from menabrea.web.page_words import reworded
from menabrea.web.roster_choice import named_columns

Faults = dict[str, Message]

_NO_TITLE = MessageKind(
    "no-title",
    Text("L’examen n’a pas de titre.", "The exam has no title."),
    Text("Donnez-lui-en un.", "Give it one."),
)
_NOT_POSITIVE = MessageKind(
    "not-a-positive-number",
    Text("Il faut un nombre supérieur à 0.", "This must be a number above 0."),
    Text("Par exemple 20 ou 7,5.", "For example 20 or 7.5."),
)
_NOT_A_SHARE = MessageKind(
    "not-a-share",
    Text("Il faut un nombre de 0 à 1.", "This must be a number from 0 to 1."),
    Text("Pour la moitié des points, écrivez 0,5.", "For half the points, write 0.5."),
)
_NO_CLASS = MessageKind(
    "no-roster-or-copies",
    Text("On ne sait pas combien de sujets créer.", "It is not clear how many sheets to make."),
    Text(
        "Donnez un nombre entier de 1 à {limit:,}, ou déposez la liste de la classe.",
        "Give a whole number from 1 to {limit}, or drop in the roster.",
    ),
)
_TICK_ONE = Text("Cochez au moins une case.", "Tick at least one.")
_NO_QUESTION = MessageKind(
    "no-question-ticked",
    Text("Aucune question n’est posée.", "No question is asked."),
    Text("Cochez-en au moins une, ou retirez l’exercice.", "Tick at least one, or remove the exercise."),
)
_NOTHING_TICKED = MessageKind(
    "nothing-ticked", Text("Il n’y a rien à tirer au sort.", "There is nothing to draw from."), _TICK_ONE
)
_VALUE_AND_RANGE = MessageKind(
    "value-and-range",
    Text("Cette donnée a une valeur fixe et une plage.", "This given has both a fixed value and a range."),
    Text("Effacez l’une ou l’autre.", "Clear one or the other."),
)
_BOUND_MISSING = MessageKind(
    "bound-missing",
    Text("Il manque {bound} de la plage.", "The range lacks its {bound}."),
    Text("Remplissez « de », « à » et « par pas de ».", "Fill in “from”, “to” and “in steps of”."),
)
_BOUND_NAMES = {
    "from": Text("le début", "start"),
    "to": Text("la fin", "end"),
    "step": Text("le pas", "step"),
}
_BOUNDS_REVERSED = MessageKind(
    "bounds-reversed",
    Text(
        "La plage irait de {start} à {end} : elle est vide.",
        "The range would go from {start} to {end}: it is empty.",
    ),
    Text(
        "Changez l’une des bornes ; pour une seule valeur, utilisez « Valeur fixe ».",
        "Change one of the bounds; for a single value, use “Fixed value”.",
    ),
)
_STEP_NOT_POSITIVE = MessageKind(
    "step-not-positive", Text("Le pas doit être supérieur à 0.", "The step must be above 0.")
)
_NOT_A_SEED = MessageKind(
    "seed-not-whole",
    Text(
        "La graine est un nombre entier, de 18 chiffres au plus.",
        "The seed is a whole number of at most 18 digits.",
    ),
    Text("Videz le champ pour en tirer une au hasard.", "Empty the field to draw one at random."),
)
_NOT_A_WEIGHT = MessageKind(
    "weight-impossible",
    Text("Un poids est un nombre positif ou nul.", "A weight is a number, 0 or more."),
    Text("Avec 2, la question vaut le double des autres.", "With 2, the question is worth twice the others."),
)
_NO_TEXT = MessageKind(
    "open-question-without-text",
    Text("Cette question n’a pas d’énoncé.", "This question has no wording."),
    Text("Écrivez-le, ou videz toute la ligne.", "Write it, or empty the whole row."),
)
_ABSOLUTE_TOLERANCE = MessageKind(
    "absolute-tolerance",
    Text(
        "Une tolérance de « {written} » est un écart absolu : tout nombre à ± {written} du résultat "
        "est juste.",
        "A tolerance of '{written}' is an absolute gap: any number within ± {written} of the key is right.",
    ),
    Text("Pour un pourcentage, écrivez {written} %.", "For a percentage, write {written} %."),
)


def faults_of(form: ExamForm, values: Values, course: Course) -> Faults:
    checks = _Checks(form, values)
    checks.settings()
    checks.students(course)
    for exercise in form.exercises:
        checks.positive(f"{exercise.place}, points")
        for place in exercise.open:
            checks.open_question(place)
        if exercise.problem:
            checks.exercise(exercise.place, exercise.problem)
    return checks.faults


def absolute_tolerances(form: ExamForm, values: Values) -> Iterator[tuple[int, str, Message]]:
    """A bare number is a sound tolerance for a result with no unit, but may be meant as a percentage."""
    for number, exercise in enumerate(form.exercises, 1):
        for name in exercise.problem.questions if exercise.problem else ():
            field = f"{exercise.place}, tolerances, {name}"
            if form.number(values[field][0]) is not None:
                yield number, field, _ABSOLUTE_TOLERANCE(written=values[field][0])


class _Checks:
    def __init__(self, form: ExamForm, values: Values) -> None:
        self._form, self._values = form, values
        self.faults: Faults = {}

    @contextmanager
    def _at(self, field: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.faults[field] = reworded(error.message.replaced(place=NO_WORDS))

    def positive(self, field: str) -> None:
        if (text := self._values[field][0]) and (self._form.number(text) or 0) <= 0:
            self.faults[field] = _NOT_POSITIVE()

    def settings(self) -> None:
        if not self._values["title"][0]:
            self.faults["title"] = _NO_TITLE()
        self.positive("scale")
        self.positive("grading, round")
        if not re.fullmatch("(-?[0-9]{1,18})?", self._values["seed"][0]):
            self.faults["seed"] = _NOT_A_SEED()
        if tolerance := self._values["grading, tolerance"][0]:
            with self._at("grading, tolerance"):
                Tolerance.read(validated(GradingSpec, {"tolerance": tolerance}).tolerance)
        for field in (f"grading, {key}" for key in SHARES):
            share = self._form.number(self._values[field][0] or "0")
            if share is None or not 0 <= share <= 1:
                self.faults[field] = _NOT_A_SHARE()

    def open_question(self, place: str) -> None:
        self.positive(f"{place}, points")
        text, points, height = (self._values[f"{place}, {key}"][0] for key in ("text", "points", "height"))
        is_new = not self._form.values[f"{place}, text"][0]
        if is_new and not text and (points or height):
            self.faults[f"{place}, text"] = _NO_TEXT()

    def students(self, course: Course) -> None:
        roster, named = self._values["roster"][0], named_columns(self._values)
        if not roster:
            copies = self._form.number(self._values["copies"][0])
            is_one_for_all = self._values["submit"] == ["none"] and not self._values["copies"][0]
            if not is_one_for_all and not (isinstance(copies, int) and 1 <= copies <= MAX_COPIES):
                self.faults["copies"] = _NO_CLASS(limit=MAX_COPIES)
        elif fault := _roster_fault(course, roster, named):
            absent = {
                f"roster_columns, {role}": alone.replaced(place=NO_WORDS)
                for role, header in named.items()
                if (alone := _roster_fault(course, roster, {role: header}))
                and alone.kind == "roster-column-not-found"
            }
            self.faults |= absent or {"roster": fault}

    def exercise(self, place: str, problem: Problem) -> None:
        if not self._values[f"{place}, questions"]:
            self.faults[f"{place}, questions"] = _NO_QUESTION()
        for name in problem.questions:
            if tolerance := self._values[field := f"{place}, tolerances, {name}"][0]:
                with self._at(field):
                    Tolerance.read(parse_quantity(tolerance), problem.derivation.steps[name].unit)
            if weight := self._values[field := f"{place}, weights, {name}"][0]:
                number = self._form.number(weight)
                if number is None or number < 0:
                    self.faults[field] = _NOT_A_WEIGHT()
        for group in problem.sets:
            if not self._values[field := f"{place}, parameters, {group.name}"]:
                self.faults[field] = _NOTHING_TICKED()
        for name in problem.parameters:
            self._given(f"{place}, parameters, {name}", problem, name)

    def _given(self, field: str, problem: Problem, name: str) -> None:
        parts, unit = given_parts(self._values, field, problem, name), problem.parameters[name].unit
        is_range = any(parts[bound] for bound in BOUNDS)
        with self._at(f"{field}, {'value' if self._values[f'{field}, value'][0] else 'from'}"):
            if parts["value"] and is_range:
                raise InputError(_VALUE_AND_RANGE())
            for value in values_in(parts["value"]):
                problem.check_sign(name, parse_quantity(value).to(unit))
        if parts["value"] or not is_range:
            return
        sizes = {}
        for bound in BOUNDS:
            with self._at(f"{field}, {bound}"):
                if not parts[bound]:
                    raise InputError(_BOUND_MISSING(bound=_BOUND_NAMES[bound]))
                size = parse_quantity(parts[bound]).to(unit)
                if bound == "step" and size <= 0:
                    raise InputError(_STEP_NOT_POSITIVE())
                problem.check_sign(name, size)
                sizes[bound] = size
        if len(sizes) < len(BOUNDS):
            return
        if sizes["to"] < sizes["from"]:
            typed = "to" if self._values[f"{field}, to"][0] else "from"
            self.faults[f"{field}, {typed}"] = _BOUNDS_REVERSED(start=parts["from"], end=parts["to"])
            return
        with self._at(f"{field}, step"):
            validated(DomainSpec, {bound: parts[bound] for bound in BOUNDS}).values(unit)


def _roster_fault(course: Course, name: str, columns: dict[str, str]) -> Message | None:
    try:
        roster_of(course, name, columns)
    except InputError as error:
        return reworded(error.message)
    return None
