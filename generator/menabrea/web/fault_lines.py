"""The line of a template that an error is about."""

import re
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from menabrea.messages.message import Message

_Path = list[str | int]
_TOML_LINE = re.compile(r"\(at line ([0-9]+), column")
_ENDINGS = ("", "]", "]]", "]}", '"""', "'''")
"""What may close a file that is cut after one of its lines."""
_LONGEST = 1000


def fault_line(text: str, fault: Message) -> int | None:
    """From 1. An error names its place by keys, as in `structure, loads 2, at`, or by a step's name."""
    lines = text.split("\n")
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError):
        found = _TOML_LINE.search(fault.cause.en)
        return int(found[1]) if found else len(text.rstrip().split("\n"))
    path, words = _path_of(fault.place.en, data), re.findall(r"'([^']+)'", fault.cause.en)
    start = _first_line(lines, path) if path and len(lines) <= _LONGEST else None
    # Within a table, the word that the error quotes is nearer to the fault.
    if words and (start is None or isinstance(_at(data, path), dict | list)):
        quoted = re.compile(rf"(?<!\w){re.escape(words[0])}(?!\w)")
        for number, line in enumerate(lines[(start or 1) - 1 :], start or 1):
            if start and number > start and line.startswith("["):
                break
            if quoted.search(line) and not line.lstrip().startswith("#"):
                return number
    return start


def _path_of(place: str, data: dict[str, Any]) -> _Path:
    """As far as the file has it."""
    path: _Path = []
    for part in place.split(", "):
        if found := next((one for one in _candidates(part, path, data) if _at(data, one) is not None), None):
            path = found
    return path


def _candidates(part: str, path: _Path, data: dict[str, Any]) -> Iterator[_Path]:
    key, _, last = part.rpartition(" ")
    if last.isdecimal():
        for start in (path, [*path, "structure"]):
            yield from ([*start, name, int(last) - 1] for name in (key, f"{key}s"))
    name = last.strip("'")
    yield [*path, *name.split(".")]
    for kind in ("question", "step"):
        tables = data[kind] if isinstance(data.get(kind), list) else []
        yield from (
            [kind, at] for at, one in enumerate(tables) if isinstance(one, dict) and one.get("name") == name
        )


def _at(data: Any, path: _Path) -> Any:
    with suppress(LookupError, TypeError):
        for key in path:
            data = None if isinstance(data, str) else data[key]
        return data
    return None


def _first_line(lines: list[str], path: _Path) -> int | None:
    """The shortest start of the file that has this key."""
    for count in range(1, len(lines) + 1):
        for ending in _ENDINGS:
            with suppress(ValueError):
                if _at(tomllib.loads("\n".join([*lines[:count], ending])), path) is not None:
                    return count
                break
    return None
