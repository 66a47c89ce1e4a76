"""An exam file as the fields of a form, and back.

A field is named like the place in an error message (`exercise 2, parameters, P`), so that each message
finds its field. Only the keys whose fields have changed are written: the rest of the file stays as it is.
"""

import math
import re
import tomllib
from collections.abc import Mapping, MutableMapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import tomlkit
from tomlkit.items import Item

from menabrea.exams.exam_file import ExamSpec, GradingSpec
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.problems.parameters import Parameter
from menabrea.problems.problem import Problem
from menabrea.quantities.quantity import Quantity
from menabrea.tables.columns import IDENTITY_ROLES
from menabrea.web.exam_text import dumped, parsed
from menabrea.web.problem_cache import ProblemCache

Values = Mapping[str, list[str]]
"""What each field holds: one text, or the values of the boxes that are ticked."""

BOUNDS = ("from", "to", "step")
_SETTINGS = ("title", "language", "scale", "instructions", "roster", "copies")
_NUMBERS = ("scale", "copies", "points", "follow_through", "sign", "scale_slip")
_LIST_SEPARATOR = ";"
_NOT_TABLES = MessageKind(
    "exercises-not-tables",
    Text("Ce n’est pas une liste de tables.", "This is not a list of tables."),
    Text("Commencez chacune par [[exercise]].", "Start each one with [[exercise]]."),
)
_NOTHING_TICKED = MessageKind(
    "nothing-ticked",
    Text("Il n’y a rien à tirer au sort.", "There is nothing to draw from."),
    Text("Cochez au moins une case.", "Tick at least one."),
)


@dataclass(frozen=True)
class ExerciseFields:
    """`problem` is None for a list of problems, or for one that has an `error`: only points are shown."""

    place: str
    names: list[str]
    problem: Problem | None
    error: InputError | None = None


class ExamForm:
    def __init__(self, text: str, bank: ProblemCache) -> None:
        self._text = text
        data = tomllib.loads(text)
        self.values: dict[str, list[str]] = {}
        for key in _SETTINGS:
            default = ExamSpec.model_fields[key]
            self._show(key, data.get(key, "" if default.is_required() else default.default))
        for key, default in GradingSpec.model_fields.items():
            self._show(f"grading, {key}", _table(data, "grading").get(key, default.default))
        for role in IDENTITY_ROLES:
            self._show(f"roster_columns, {role}", _table(data, "roster_columns").get(role))
        tables = data.get("exercise", [])
        if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
            raise InputError(_NOT_TABLES(place="exercise"))
        self.exercises = [self._exercise(f"exercise {n}", table, bank) for n, table in enumerate(tables, 1)]

    def _show(self, field: str, value: object) -> None:
        self.values[field] = ["" if value is None else str(value).strip()]

    def _exercise(self, place: str, table: dict[str, Any], bank: ProblemCache) -> ExerciseFields:
        names = _listed(table.get("problem", ""))
        self._show(f"{place}, points", table.get("points"))
        try:
            problems = [bank.problem(name) for name in names]
        except InputError as error:
            return ExerciseFields(place, names, None, error)
        if len(problems) != 1:
            return ExerciseFields(place, names, None)
        problem, parameters = problems[0], _table(table, "parameters")
        asked = _listed(table.get("questions", list(problem.default_questions)))
        self.values[f"{place}, questions"] = list(problem.questions) if asked == ["all"] else asked
        self.values[f"{place}, literal"] = _listed(table.get("literal", []))
        for name in problem.questions:
            self._show(f"{place}, tolerances, {name}", _table(table, "tolerances").get(name))
        for group in problem.sets:
            every = [option.name for option in group.options]
            self.values[f"{place}, parameters, {group.name}"] = _listed(parameters.get(group.name, every))
        for name in problem.parameters:
            for bound, value in zip(BOUNDS, _bounds(parameters.get(name)), strict=True):
                self._show(f"{place}, parameters, {name}, {bound}", value)
        return ExerciseFields(place, names, problem)

    def field_at(self, place: str) -> str:
        """The field that an error's place is about, else its exercise, else nothing."""
        parts = re.sub(r"(questions|literal) \d+$", r"\1", place).split(", ")
        for length in range(len(parts), 0, -1):
            start = ", ".join(parts[:length])
            if found := next((name for name in (start, f"{start}, from") if name in self.values), None):
                return found
        return next((exercise.place for exercise in self.exercises if exercise.place == parts[0]), "")

    def edited(self, entered: Values) -> str:
        """The text of the file once the fields that differ are written into it."""
        document = parsed(self._text)
        changed = {field for field, shown in self.values.items() if set(entered[field]) != set(shown)}
        for field in self.values:
            table, _, key = field.rpartition(", ")
            if field in changed and not table.startswith("exercise") and key not in ("roster", "copies"):
                value = _value(key, entered[field][0])
                _put_under(document, table, key, value) if table else _put(document, key, value)
        _set_class(document, entered["roster"][0], entered["copies"][0])
        tables: Any = document.get("exercise", [])
        for exercise, table in zip(self.exercises, tables, strict=True):
            self._edit_exercise(exercise, table, entered, changed)
        return dumped(document)

    def _edit_exercise(
        self, exercise: ExerciseFields, table: Any, entered: Values, changed: set[str]
    ) -> None:
        place, problem = exercise.place, exercise.problem
        if (field := f"{place}, points") in changed:
            _put(table, "points", _value("points", entered[field][0]))
        if problem is None:
            return
        if (field := f"{place}, questions") in changed:
            _put(table, "questions", _in_order(entered[field], self.values[field], list(problem.questions)))
        if (field := f"{place}, literal") in changed:
            _put(table, "literal", entered[field] or None)
        for name in problem.questions:
            if (field := f"{place}, tolerances, {name}") in changed:
                _put_under(table, "tolerances", name, entered[field][0] or None, is_inline=True)
        for group in problem.sets:
            if (field := f"{place}, parameters, {group.name}") in changed:
                if not entered[field]:
                    raise InputError(_NOTHING_TICKED(place=field))
                chosen = None if len(entered[field]) == len(group.options) else entered[field]
                _put_under(table, "parameters", group.name, chosen, is_inline=True)
        for name in problem.parameters:
            fields = [f"{place}, parameters, {name}, {bound}" for bound in BOUNDS]
            if changed.intersection(fields):
                domain = _domain([entered[field][0] for field in fields])
                _put_under(table, "parameters", name, domain, is_inline=True)


def own_range(given: Parameter) -> list[str]:
    """What the three fields of a given would hold for the problem's own values."""
    values = given.values
    steps = {f"{high - low:.9g}" for low, high in pairwise(values)}
    if len(values) > 2 and len(steps) == 1:
        return [str(Quantity(value, given.unit)) for value in (values[0], values[-1], float(steps.pop()))]
    return [f" {_LIST_SEPARATOR} ".join(str(Quantity(value, given.unit)) for value in values), "", ""]


def _table(data: Mapping[str, Any], key: str) -> Mapping[str, Any]:
    found = data.get(key)
    return found if isinstance(found, dict) else {}


def _listed(written: object) -> list[str]:
    return [str(item) for item in written] if isinstance(written, list) else [str(written)]


def _bounds(written: Any) -> list[object]:
    """A range fills the three fields; one value, or a list, only the first."""
    if isinstance(written, dict) and not written.keys().isdisjoint(BOUNDS):
        return [written.get(bound) for bound in BOUNDS]
    values = written.get("among", written.get("value")) if isinstance(written, dict) else written
    return [None if values is None else f" {_LIST_SEPARATOR} ".join(_listed(values)), None, None]


def _domain(bounds: list[str]) -> object:
    if any(bounds[1:]):
        grid = tomlkit.inline_table()
        grid.update({bound: text for bound, text in zip(BOUNDS, bounds, strict=True) if text})
        return grid
    values = [value.strip() for value in bounds[0].split(_LIST_SEPARATOR) if value.strip()]
    return values if len(values) > 1 else next(iter(values), None)


def _in_order(ticked: list[str], before: list[str], every: list[str]) -> list[str]:
    """The problem's order, unless the file had one of its own."""
    has_own_order = before != [name for name in every if name in before]
    order = dict.fromkeys([*before, *every] if has_own_order else every)
    return [name for name in order if name in ticked]


def _value(key: str, text: str) -> object:
    """None for an empty field. What is no number stays text, for the exam's own check to refuse."""
    try:
        number = float(text.replace(",", ".")) if key in _NUMBERS else math.nan
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        return text or None
    return int(number) if number.is_integer() else number


def _put(table: MutableMapping[str, Any], key: str, value: object) -> None:
    if value is None:
        table.pop(key, None)
    else:
        table[key] = value


def _put_under(parent: Any, name: str, key: str, value: object, is_inline: bool = False) -> None:
    if not isinstance(parent.get(name), dict):
        parent[name] = tomlkit.inline_table() if is_inline else tomlkit.table()
    _put(parent[name], key, value)
    if is_inline and not parent[name]:
        del parent[name]


def _set_class(document: tomlkit.TOMLDocument, roster: str, copies: str) -> None:
    """One of the two keys replaces the other, and takes over its comment."""
    key, other, value = (
        ("roster", "copies", roster) if roster else ("copies", "roster", _value("copies", copies))
    )
    replaced = document.pop(other, None)
    if document.get(key) != value:
        _put(document, key, value)
    if isinstance(replaced, Item) and replaced.trivia.comment and key in document:
        document.item(key).comment(replaced.trivia.comment)  # type: ignore[union-attr]
