"""An exam file as the fields of a form, and back.

A field is named like the place in an error message (`exercise 2, parameters, P`), so that each message
finds its field. Only the keys whose fields have changed are written: the rest of the file stays as it is.
"""

import math
import re
import tomllib
from collections.abc import Mapping, MutableMapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import Any

import tomlkit
from tomlkit.items import Item

from menabrea.exams.course_file import with_defaults
from menabrea.exams.exam_file import ExamSpec, GradingSpec, OpenSpec
from menabrea.exams.header import HeaderSpec
from menabrea.exams.seeds import fresh_seed
from menabrea.messages.errors import InputError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind
from menabrea.problems.notation import Notation, NotationSpec
from menabrea.problems.problem import Problem
from menabrea.web.exam_text import dumped, parsed, storable
from menabrea.web.exercise_edits import asked_of, listed
from menabrea.web.given_fields import (
    PARTS,
    completed,
    domain_of,
    grey_parts,
    with_decimal_sign,
    written_parts,
)
from menabrea.web.problem_cache import ProblemCache
from menabrea.web.roster_choice import ROLES

Values = Mapping[str, list[str]]
"""What each field holds: one text, or the values of the boxes that are ticked."""

SHARES = ("follow_through", "sign", "scale_slip")
_SETTINGS = (
    "title",
    "language",
    "scale",
    "instructions",
    "roster",
    "copies",
    "submit",
    "answers",
    "paper",
    "seed",
)
_TABLES = {"grading": GradingSpec, "header": HeaderSpec, "notation": NotationSpec}
_NUMBERS = ("scale", "copies", "points", "round", *SHARES)
_ENGLISH_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_ISO_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_NOT_TABLES = MessageKind(
    "exercises-not-tables",
    Text("Ce n’est pas une liste de tables.", "This is not a list of tables."),
    Text("Commencez chacune par [[exercise]].", "Start each one with [[exercise]]."),
)


@dataclass(frozen=True)
class ExerciseFields:
    """`problem` is None for a list of problems, or for one that has an `error`: only points are shown.

    `questions` then counts those of the file: with no points given, each is worth one.
    `open` has the place of each open question, and of a blank one to add.
    """

    place: str
    names: list[str]
    open: list[str]
    problem: Problem | None = None
    questions: int = 0
    error: InputError | None = None


class ExamForm:
    def __init__(
        self, text: str, bank: ProblemCache, language: Language, defaults: dict[str, Any] | None = None
    ) -> None:
        """The fields show the course's `defaults`, which are written into the file only once changed."""
        self._text, self._language, self._defaults = text, language, defaults or {}
        self._ticked: set[str] = set()
        self._quoted_numbers: set[str] = set()
        data = with_defaults(tomllib.loads(text), self._defaults)
        self.sheet_language: Language = "en" if str(data.get("language")).lower() == "en" else "fr"
        self._notation = Notation.of(self.sheet_language)
        self.values: dict[str, list[str]] = {}
        for key in _SETTINGS:
            default = ExamSpec.model_fields[key]
            self._show(key, data.get(key, "" if default.is_required() else default.default))
        for name, spec in _TABLES.items():
            for key, default in spec.model_fields.items():  # type: ignore[attr-defined]
                written = default.alias or key
                self._show(f"{name}, {written}", _table(data, name).get(written, default.default))
        for role in ROLES:
            self._show(f"roster_columns, {role}", _table(data, "roster_columns").get(role))
        tables = data.get("exercise", [])
        if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
            raise InputError(_NOT_TABLES(place="exercise"))
        self.exercises = [self._exercise(f"exercise {n}", table, bank) for n, table in enumerate(tables, 1)]

    def _show(self, field: str, value: object) -> None:
        if isinstance(value, dict) and field.endswith(("text", "title")):
            value = value.get(self.sheet_language)
        text = "" if value is None else str(value).strip()
        if field.count(", ") > 1 or field.rpartition(", ")[2] not in _NUMBERS:
            text = with_decimal_sign(text, self._language) if isinstance(value, float) else text
        elif isinstance(value, float) and self._language == "fr":
            text = text.replace(".", ",")
        elif text and isinstance(value, str):
            self._quoted_numbers.add(field)
        self.values[field] = [text]

    def _show_ticks(self, field: str, ticked: list[str]) -> None:
        self.values[field] = ticked
        self._ticked.add(field)

    def _exercise(self, place: str, table: dict[str, Any], bank: ProblemCache) -> ExerciseFields:
        names = listed(table.get("problem", []))
        self._show(f"{place}, points", table.get("points"))
        self._show(f"{place}, title", table.get("title"))
        places = []
        for number, question in enumerate([*_open_tables(table), {}], 1):
            places.append(f"{place}, open {number}")
            for key in OpenSpec.model_fields:
                self._show(f"{places[-1]}, {key}", question.get(key))
        try:
            problems = [bank.problem(name, self._notation) for name in names]
        except InputError as error:
            return ExerciseFields(place, names, places, error=error)
        if len(problems) != 1:
            most = max((len(asked_of(table, problem)) for problem in problems), default=0)
            return ExerciseFields(place, names, places, questions=most)
        problem, parameters = problems[0], _table(table, "parameters")
        self._show_ticks(f"{place}, questions", asked_of(table, problem))
        self._show_ticks(f"{place}, literal", listed(table.get("literal", [])))
        for name in problem.questions:
            self._show(f"{place}, tolerances, {name}", _table(table, "tolerances").get(name))
            self._show(f"{place}, weights, {name}", _table(table, "weights").get(name))
        for group in problem.sets:
            every = [option.name for option in group.options]
            self._show_ticks(f"{place}, parameters, {group.name}", listed(parameters.get(group.name, every)))
        for name in problem.parameters:
            for part, value in written_parts(parameters.get(name)).items():
                self._show(f"{place}, parameters, {name}, {part}", value)
        return ExerciseFields(place, names, places, problem)

    def read(self, sent: Values) -> dict[str, list[str]]:
        """What the fields hold, from what a browser sent. An unticked question takes its options with it."""
        values = {}
        for field, shown in self.values.items():
            texts = [storable(text) for text in sent.get(field, [])]
            values[field] = texts if field in self._ticked else texts[:1] or shown
        for exercise in self.exercises:
            if exercise.problem:
                asked, literal = values[f"{exercise.place}, questions"], f"{exercise.place}, literal"
                values[literal] = [name for name in values[literal] if name in asked]
                for name in exercise.problem.questions.keys() - asked:
                    values[f"{exercise.place}, tolerances, {name}"] = [""]
                    values[f"{exercise.place}, weights, {name}"] = [""]
        return values

    def number(self, text: str) -> float | None:
        """None for what is no number, and for `1,000` on an English page, which is not surely 1."""
        if self._language == "en" and _ENGLISH_THOUSANDS.fullmatch(text):
            return None
        try:
            number = float(text.replace(",", "."))
        except ValueError:
            return None
        return None if not math.isfinite(number) else int(number) if number.is_integer() else number

    def usual_points(self, exercise: ExerciseFields, values: Values) -> float:
        asked = len(values[f"{exercise.place}, questions"]) if exercise.problem else exercise.questions
        written = (place for place in exercise.open if values[f"{place}, text"][0])
        return asked + sum(self.number(values[f"{place}, points"][0]) or 1 for place in written)

    def rows(self, exercise: ExerciseFields) -> list[str]:
        """The problem's questions, in the order in which they are or would be asked."""
        every = list(exercise.problem.questions) if exercise.problem else []
        return _in_order(every, self.values[f"{exercise.place}, questions"], every)

    def total(self, values: Values) -> float:
        return sum(
            self.number(values[f"{exercise.place}, points"][0]) or self.usual_points(exercise, values)
            for exercise in self.exercises
        )

    def narrowed(self, exercise: ExerciseFields, values: Values) -> int:
        """How many givens, or sets of them, are not drawn as the problem has them."""
        problem, start = exercise.problem, f"{exercise.place}, parameters"
        if problem is None:
            return 0
        sets = sum(len(values[f"{start}, {group.name}"]) != len(group.options) for group in problem.sets)
        return sets + sum(
            any(values[f"{start}, {name}, {part}"][0] for part in PARTS) for name in problem.parameters
        )

    def _value(self, key: str, text: str) -> object:
        """None for an empty field. What is no number stays text, for the exam's own check to refuse."""
        if key in ("causes", "answers"):
            return {"True": True, "False": False}.get(text, text)
        with suppress(ValueError):
            if key == "seed":
                return int(text) if text else fresh_seed()
            if key == "date" and _ISO_DATE.fullmatch(text):
                return date.fromisoformat(text)
        number = self.number(text) if key in _NUMBERS else None
        return (text or None) if number is None else number

    def field_at(self, place: str) -> str:
        """The field that an error's place is about, else its exercise, else nothing."""
        parts = re.sub(r"(questions|literal) \d+$", r"\1", place).split(", ")
        for length in range(len(parts), 0, -1):
            start = ", ".join(parts[:length])
            if found := next((name for name in (start, f"{start}, value") if name in self.values), None):
                return found
        return next((exercise.place for exercise in self.exercises if exercise.place == parts[0]), "")

    def edited(self, entered: Values) -> str:
        """The text of the file once the fields that differ are written into it."""
        document = parsed(self._text)
        changed = {field for field, shown in self.values.items() if set(entered[field]) != set(shown)}
        changed |= self._quoted_numbers
        for field in self.values:
            table, _, key = field.rpartition(", ")
            if field in changed and not table.startswith("exercise") and key not in ("roster", "copies"):
                value = self._value(key, entered[field][0])
                if value is None and table == "header" and key in _table(self._defaults, table):
                    value = ""
                _put_under(document, table, key, value) if table else _put(document, key, value)
        if {"roster", "copies"} & {*changed, *document}:
            _set_class(document, entered["roster"][0], self._value("copies", entered["copies"][0]))
        tables: Any = document.get("exercise", [])
        for exercise, table in zip(self.exercises, tables, strict=True):
            self._edit_exercise(exercise, table, entered, changed)
        return dumped(document)

    def _edit_exercise(
        self, exercise: ExerciseFields, table: Any, entered: Values, changed: set[str]
    ) -> None:
        place, problem = exercise.place, exercise.problem
        if (field := f"{place}, points") in changed:
            _put(table, "points", self._value("points", entered[field][0]))
        if (field := f"{place}, title") in changed:
            self._put_text(table, "title", entered[field][0])
        self._edit_open_questions(exercise, table, entered, changed)
        if problem is None:
            return
        if (field := f"{place}, questions") in changed:
            _put(table, "questions", _in_order(entered[field], self.values[field], list(problem.questions)))
            for name in set(self.values[field]) - set(entered[field]):
                _put_under(table, "accept", name, None, is_inline=True)
        if (field := f"{place}, literal") in changed:
            _put(table, "literal", entered[field] or None)
        for name in problem.questions:
            if (field := f"{place}, tolerances, {name}") in changed:
                _put_under(table, "tolerances", name, entered[field][0] or None, is_inline=True)
            if (field := f"{place}, weights, {name}") in changed:
                _put_under(table, "weights", name, self._value("points", entered[field][0]), is_inline=True)
        for group in problem.sets:
            if (field := f"{place}, parameters, {group.name}") in changed:
                chosen = None if len(entered[field]) == len(group.options) else entered[field]
                _put_under(table, "parameters", group.name, chosen, is_inline=True)
        for name in problem.parameters:
            field = f"{place}, parameters, {name}"
            if any(f"{field}, {part}" in changed for part in PARTS):
                domain = domain_of(given_parts(entered, field, problem, name))
                _put_under(table, "parameters", name, domain, is_inline=True)

    def _put_text(self, table: Any, key: str, text: str) -> None:
        """A text in two languages keeps its other one."""
        if text and isinstance(table.get(key), dict):
            table[key][self.sheet_language] = text
        else:
            _put(table, key, text or None)

    def _edit_open_questions(
        self, exercise: ExerciseFields, table: Any, entered: Values, changed: set[str]
    ) -> None:
        """One whose text is erased is removed."""
        if not any(field.startswith(f"{exercise.place}, open ") for field in changed):
            return
        questions = tomlkit.array().multiline(True)
        for place, before in zip(exercise.open, [*_open_tables(table.unwrap()), {}], strict=True):
            if text := entered[f"{place}, text"][0]:
                question = dict(before)
                self._put_text(question, "text", text)
                for key in ("points", "height"):
                    _put(question, key, self._value(key, entered[f"{place}, {key}"][0]))
                questions.append(question)
        table.pop("open", None)
        _put(table, "open", questions or None)


def given_parts(values: Values, field: str, problem: Problem, name: str) -> dict[str, str]:
    """The fields of a given, completed by what they show in grey."""
    return completed({part: values[f"{field}, {part}"][0] for part in PARTS}, grey_parts(problem, name))


def _table(data: Mapping[str, Any], key: str) -> Mapping[str, Any]:
    found = data.get(key)
    return found if isinstance(found, dict) else {}


def _open_tables(exercise: Mapping[str, Any]) -> list[dict[str, Any]]:
    written = exercise.get("open")
    return (
        [each if isinstance(each, dict) else {"text": each} for each in written]
        if isinstance(written, list)
        else []
    )


def _in_order(ticked: list[str], before: list[str], every: list[str]) -> list[str]:
    """The problem's order, unless the file had one of its own."""
    has_own_order = before != [name for name in every if name in before]
    order = dict.fromkeys([*before, *every] if has_own_order else every)
    return [name for name in order if name in ticked]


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


def _set_class(document: tomlkit.TOMLDocument, roster: str, copies: object) -> None:
    """One of the two keys replaces the other, and takes over its comment."""
    key, other, value = ("roster", "copies", roster) if roster else ("copies", "roster", copies)
    replaced = document.pop(other, None)
    if document.get(key) != value:
        _put(document, key, value)
    if isinstance(replaced, Item) and replaced.trivia.comment and key in document:
        document.item(key).comment(replaced.trivia.comment)  # type: ignore[union-attr]
