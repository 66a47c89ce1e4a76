"""The rosters on offer, and the columns that the teacher has named, which belong to one file."""

import json
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from pydantic import TypeAdapter

from menabrea.exams.roster import read_roster
from menabrea.exams.roster_extras import EXTRA_ROLES
from menabrea.messages.errors import InputError
from menabrea.system.publishing import write_whole
from menabrea.tables.columns import IDENTITY_ROLES, find_columns
from menabrea.tables.table_files import read_tables
from menabrea.web.course import Course, Stamp, stamp_of
from menabrea.web.uploads import TABLES

ROSTERS = "rosters"
ROLES = (*IDENTITY_ROLES, *EXTRA_ROLES)
_REMEMBERED = f"{ROSTERS}/.columns.json"


def named_columns(values: Mapping[str, list[str]]) -> dict[str, str]:
    return {role: header for role in ROLES if (header := values[f"roster_columns, {role}"][0])}


def on_offer(course: Course) -> list[str]:
    """The teacher's own tables, and those of the dropped ones that can be read as a roster."""
    remembered, names = _remembered(course), []
    for path in [*course.root.glob("*"), *course.root.glob(f"{ROSTERS}/*")]:
        name = path.relative_to(course.root).as_posix()
        if path.suffix.lower() not in TABLES or path.name[0] in ".~" or not course.holds(path):
            continue
        if path.parent == course.root or _is_read(stamp_of(path), tuple(remembered.get(name, {}).items())):
            names.append(name)
    return names


def columns_for(course: Course, roster: str, earlier: str, named: Mapping[str, str]) -> dict[str, str]:
    """The columns of `roster`, which replaces the `earlier` one, whose columns were `named`.

    A newer export of the same list keeps them: without them, its students could get other ids.
    """
    headers = _headers(course, earlier, named) if named else []
    if headers and headers == _headers(course, roster, named):
        return dict(named)
    return _remembered(course).get(roster, {})


def remember(course: Course, roster: str, named: Mapping[str, str]) -> None:
    """For the day when this roster is chosen again."""
    remembered = _remembered(course)
    if roster and remembered.get(roster, {}) != named:
        write_whole(course.inside(_REMEMBERED), json.dumps(remembered | {roster: named}).encode())


def _remembered(course: Course) -> dict[str, dict[str, str]]:
    with suppress(OSError, ValueError, InputError):
        return TypeAdapter(dict[str, dict[str, str]]).validate_json(course.inside(_REMEMBERED).read_bytes())
    return {}


def _headers(course: Course, name: str, named: Mapping[str, str]) -> list[list[str]]:
    with suppress(InputError):
        identity = {role: header for role, header in named.items() if role in IDENTITY_ROLES}
        found = [find_columns(table, identity) for table in read_tables(course.inside(name))] if name else []
        return [list(columns.headers) for columns in found if columns]
    return []


@lru_cache(maxsize=256)
def _is_read(stamp: Stamp, named: tuple[tuple[str, str], ...]) -> bool:
    with suppress(InputError):
        return bool(read_roster(Path(stamp[0]), dict(named) or None))
    return False
