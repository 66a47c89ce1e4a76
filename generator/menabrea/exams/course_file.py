"""course.toml: the defaults that the exam files beside it share."""

from pathlib import Path
from typing import Any

from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import suggest
from menabrea.tables.toml_files import read_toml

COURSE_NAME = "course.toml"
_SHARED = ("language", "roster", "roster_columns", "scale", "paper", "header", "notation", "grading")
_SEED = MessageKind(
    "seed-in-course-file",
    Text(
        "Une graine commune donnerait les mêmes nombres à tous les examens du cours.",
        "A shared seed would give every exam of the course the same numbers.",
    ),
    Text("Donnez à chaque examen la sienne.", "Give each exam its own."),
)
_NOT_SHARED = MessageKind(
    "key-not-for-course-file",
    Text("« {key} » n’est pas un réglage commun du cours.", "'{key}' is not a setting that a course shares."),
)


def course_defaults(folder: Path) -> dict[str, Any]:
    """As written, and empty if there are none. A course.toml with exercises is an exam like any other."""
    path = folder / COURSE_NAME
    data = read_toml(path) if path.is_file() else {}
    if "exercise" in data:
        return {}
    with located(path):
        for key in data:
            if key == "seed":
                raise InputError(_SEED(place=key))
            if key not in _SHARED:
                raise InputError(_NOT_SHARED(key=key, remedy=suggest(key, _SHARED)))
    return data


def with_defaults(exam: dict[str, Any], defaults: dict[str, Any]) -> dict[str, Any]:
    """The exam's own keys win, one by one within a table. So does its own class."""
    if "roster" in exam or "copies" in exam:
        is_same_roster = exam.get("roster", "") == defaults.get("roster")
        defaults = {key: value for key, value in defaults.items() if is_same_roster or "roster" not in key}
    tables = {
        key: value | exam[key]
        for key, value in defaults.items()
        if isinstance(value, dict) and isinstance(exam.get(key), dict)
    }
    return defaults | exam | tables
