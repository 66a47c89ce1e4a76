"""Changing the text of an exam file so that each table keeps its own comments."""

import re
import tomllib
from collections.abc import Collection
from contextlib import suppress
from itertools import pairwise

import tomlkit

from menabrea.exams.seeds import fresh_seed
from menabrea.messages.errors import InputError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind

# A table starts at the comments just above its header, if a blank line sets them apart.
_TABLE = re.compile(
    r"(?:(?<=\n\n)(?:[ \t]*#.*\n)+)?^[ \t]*(\[\[?)[ \t]*([\w.\"' -]+)\]\]?[ \t]*(?:#.*)?$", re.M
)
_TUCKED = re.compile(r"^(.*)\n((?:#\ue000.*\n)+)", re.M)
_LINE_BREAK = re.compile(r"\r\n|[\r\v\f\x85\u2028\u2029]")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f\x7f]")
_UNNAMED_COPIES = 30
_CANNOT_REARRANGE = MessageKind(
    "cannot-rearrange",
    Text(
        "Les exercices de ce fichier ne peuvent pas être déplacés sans risque.",
        "The exercises of this file cannot be rearranged safely.",
    ),
    Text(
        "Écrivez chaque exercice sous son propre [[exercise]], ou faites ce changement dans le fichier.",
        "Write each exercise under its own [[exercise]], or make this change in the file.",
    ),
)


def storable(typed: str) -> str:
    """Pasted text may hold control characters, some of which tomlkit writes as tomllib cannot read them."""
    return _CONTROL.sub("", _LINE_BREAK.sub("\n", typed)).strip()


def new_exam(title: str, language: Language, shared: Collection[str] = ()) -> str:
    """It has no exercise yet, and leaves to the course the keys that are `shared`."""
    seed = tomlkit.item(fresh_seed()).comment("decides the numbers: keep it to yourself")
    keys = {"title": title, "language": language, "seed": seed, "copies": _UNNAMED_COPIES, "scale": 20}
    left = {"copies" if key == "roster" else key for key in shared}
    return tomlkit.dumps({key: value for key, value in keys.items() if key not in left})


def parsed(text: str) -> tomlkit.TOMLDocument:
    """tomlkit would add a table's new key below the comments that head the next table.

    So those wait under their own header, marked, until `dumped` puts them back.
    """

    def tucked(table: re.Match[str]) -> str:
        *comments, header = table[0].split("\n")
        return "\n".join([header, *(f"#\ue000{comment}" for comment in comments)])

    return tomlkit.parse(_TABLE.sub(tucked, text))


def dumped(document: tomlkit.TOMLDocument) -> str:
    text = tomlkit.dumps(document)
    return _TUCKED.sub(lambda table: table[2].replace("#\ue000", "") + table[1] + "\n", text)


def with_exercise(text: str, problem: str) -> str:
    return _with_table(text, tomlkit.dumps({"problem": problem}))


def with_open_exercise(text: str, title: str, question: str) -> str:
    wording = tomlkit.string(question).as_string()
    return _with_table(text, f"{tomlkit.dumps({'title': title})}open = [{{ text = {wording} }}]\n")


def _with_table(text: str, keys: str) -> str:
    added = f"{text.rstrip()}\n\n[[exercise]]\n{keys}"
    return _checked(added, text, [*tomllib.loads(text).get("exercise", []), tomllib.loads(keys)])


def rearranged(text: str, order: list[int]) -> str:
    """Keep the exercises at these indices, in this order."""
    tables = [table for table in _TABLE.finditer(text) if not table[2].startswith("exercise.")]
    starts = [0, *(table.start() for table in tables), len(text)]
    parts = [text[start:end] for start, end in pairwise(starts)]
    places = [index for index, table in enumerate(tables, 1) if table[2].strip() == "exercise"]
    moved = [parts[places[index]] for index in order if index < len(places)]
    for place in places:
        parts[place] = f"{moved.pop(0).rstrip()}\n\n" if moved else ""
    exercises = tomllib.loads(text)["exercise"]
    return _checked("".join(parts).rstrip() + "\n", text, [exercises[index] for index in order])


def _checked(text: str, before: str, exercises: list[object]) -> str:
    """Text is cut by its looks, so make sure that it means what it should."""
    with suppress(tomllib.TOMLDecodeError):
        if {"exercise": []} | tomllib.loads(text) == tomllib.loads(before) | {"exercise": exercises}:
            return text
    raise InputError(_CANNOT_REARRANGE())
