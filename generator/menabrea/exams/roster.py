"""The class list, from our own three columns or from the export of a course platform or a registrar."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from menabrea.exams import roster_faults
from menabrea.exams.roster_extras import EXTRA_ROLES, extra_columns, with_extras
from menabrea.exams.roster_layout import lists_in
from menabrea.exams.roster_rows import is_spreadsheet_error, non_students
from menabrea.exams.student import Student
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import Message
from menabrea.messages.phrases import suggest
from menabrea.tables.columns import (
    IDENTITY_ROLES,
    Columns,
    find_columns,
    named_column,
)
from menabrea.tables.headers import role_of
from menabrea.tables.matching import id_key, name_key
from menabrea.tables.table import DateCell, Table, cell_at, fold, plain
from menabrea.tables.table_files import read_tables

MAX_FIELD_LENGTH = 200

_CANVAS_ROWS = ("points possible", "points possibles")
_CANVAS_TEST_STUDENT = ("student test", "etudiant test")
_ROUNDED_ID = re.compile(r"[0-9][.,][0-9]+E\+[0-9]+", re.I)


@dataclass(frozen=True)
class Roster:
    """`columns` gives the header that was used for each role."""

    students: list[Student]
    warnings: list[Message]
    columns: dict[str, str]


def read_roster(path: Path, columns: Mapping[str, str] | None = None) -> Roster:
    """`columns` maps a role to its header, for those that are not found by their meaning."""
    named = dict(columns or {})
    extras = {role: named.pop(role) for role in EXTRA_ROLES if role in named}
    for role in named.keys() - set(IDENTITY_ROLES):
        raise InputError(
            roster_faults.UNKNOWN_ROSTER_ROLE(
                role=role, remedy=suggest(role, (*IDENTITY_ROLES, *EXTRA_ROLES)), place="[roster_columns]"
            )
        )
    warnings: list[Message] = []
    tables = [table for sheet in read_tables(path) for table in lists_in(sheet, named, warnings)]
    with located(path):
        sheets, others = _class_lists(tables, named)
        warnings += [roster_faults.ROSTER_TABLE_NOT_READ(place=table.place(0)) for table in others]
        students: dict[str, tuple[Student, Text]] = {}
        used: dict[str, str] = {}
        sheet = ""
        on_earlier_sheets: set[tuple[str, str, str]] = set()
        for table, found in sheets:
            chosen = _chosen_columns(table, found)
            more = extra_columns(found.headers, extras)
            for role in extras.keys() - more.keys():
                fault = roster_faults.ROSTER_COLUMN_NOT_FOUND(
                    header=extras[role], role=role, headers=found.seen()
                )
                raise InputError(fault)
            places = {role: at[0] for role, at in chosen.roles.items()} | more
            used = {role: plain(found.headers[at]) for role, at in places.items()} | used
            if table.sheet != sheet:
                sheet, on_earlier_sheets = (
                    table.sheet,
                    {(one.id, one.name, one.email) for one, _ in students.values()},
                )
            for student, place in _read_students(table, chosen, more, warnings):
                if (student.id, student.name, student.email) not in on_earlier_sheets:
                    _add(students, student, place)
        if not students:
            raise InputError(roster_faults.EMPTY_ROSTER())
    listed = [student for student, _ in students.values()]
    return Roster(listed, list(dict.fromkeys(warnings)) + _namesakes(path.name, listed), used)


def _class_lists(
    tables: list[Table], named: dict[str, str]
) -> tuple[list[tuple[Table, Columns]], list[Table]]:
    """The sheets that list students (a group on each, maybe), and the other sheets."""
    found = [(table, columns) for table in tables if (columns := find_columns(table, named))]
    lists = [
        (table, columns)
        for table, columns in found
        if not table.is_hidden
        and not columns.roles.keys().isdisjoint(IDENTITY_ROLES)
        and all(named_column(columns.headers, header) is not None for header in named.values())
    ]
    if not lists:
        seen = found[0][1]
        for role, header in named.items():
            if named_column(seen.headers, header) is None:
                raise InputError(
                    roster_faults.ROSTER_COLUMN_NOT_FOUND(header=header, role=role, headers=seen.seen())
                )
        raise InputError(roster_faults.NO_ROSTER_COLUMNS(headers=seen.seen()))
    lists = [(table, columns) for table, columns in lists if "student" in columns.roles] or lists
    return lists, [table for table in tables if all(table is not kept for kept, _ in lists)]


def _chosen_columns(table: Table, found: Columns) -> Columns:
    """One column for each role: the surest that is not empty. Family names may be spread over several."""
    rows = [row for _, row in found.body(table)]

    def content(column: int) -> list[str]:
        return [plain(cell_at(row, column)) for row in rows]

    roles = {role: [at for at in found.roles.get(role, []) if any(content(at))] for role in IDENTITY_ROLES}
    ids = roles["student"]
    if len(ids) > 1:
        one, other = (found.headers[at] for at in ids[:2])
        if role_of(one) == role_of(other) and content(ids[0]) != content(ids[1]):
            raise InputError(roster_faults.TWO_ID_COLUMNS(one=one, other=other))
    if ids and not roles["email"]:
        roles["email"] = [at for at in ids if any("@" in cell[1:] for cell in content(at))]
    has_names = any(roles[role] for role in ("name", "first_name", "last_name"))
    if ids and not has_names and all(" " in cell for cell in content(ids[0])):
        roles["name"] = ids[:1]
    chosen = {role: at if role == "last_name" else at[:1] for role, at in roles.items() if at}
    return Columns(found.row, found.headers, chosen)


def _read_students(
    table: Table, columns: Columns, extras: Mapping[str, int], warnings: list[Message]
) -> list[tuple[Student, Text]]:
    students: list[tuple[Student, Text]] = []
    without_id = []
    is_canvas = "sis user id" in map(fold, columns.headers) or "sis login id" in map(fold, columns.headers)
    rows = dict(columns.body(table))
    left_out = non_students(rows, columns)
    for index, row in rows.items():
        identity = columns.identity(row)
        line = table.lines[index]
        place = (
            roster_faults.ON_SHEET.fill(sheet=table.sheet, line=line)
            if table.sheet
            else roster_faults.ON_LINE.fill(line=line)
        )
        name = identity.names[0] if identity.names else ""
        if fold(name) in _CANVAS_ROWS or (is_canvas and not identity):
            continue
        if (
            not identity
            or index in left_out
            or (is_canvas and name_key(name) in map(name_key, _CANVAS_TEST_STUDENT))
        ):
            warnings.append(
                roster_faults.ROSTER_ROW_LEFT_OUT(place=table.place(index), row=plain(" ".join(row))[:60])
            )
            continue
        email = identity.emails[0] if identity.emails else ""
        if is_canvas and name.count(",") == 1:
            name = " ".join(part.strip() for part in reversed(name.split(",")))
        student = Student(_whole_number(identity.ids[0]) if identity.ids else email or name, name, email)
        with located(place):
            _check(student, row, table, columns)
            student = with_extras(student, row, extras)
        if not identity.ids:
            without_id.append(name or email)
        students.append((student, place))
    if without_id:
        warnings.append(
            roster_faults.STUDENTS_WITHOUT_ID(place=table.name, count=len(without_id), first=without_id[0])
        )
    if not table.is_encoding_sure or any(
        re.search(r"\?\w|\w\?|\ufffd", student.name) for student, _ in students
    ):
        warnings.append(roster_faults.LOST_ACCENTS(place=table.name))
    return students


def _whole_number(student_id: str) -> str:
    if _ROUNDED_ID.fullmatch(student_id):
        mantissa, exponent = student_id.upper().split("E+")
        digits = mantissa[0] + mantissa[2:]
        return digits if exponent.lstrip("0") == str(len(digits) - 1) else student_id
    return re.sub(r"^([0-9]+)[.,]0{1,2}$", r"\1", student_id)


def _check(student: Student, row: list[str], table: Table, columns: Columns) -> None:
    if max(map(len, (student.id, student.name, student.email))) > MAX_FIELD_LENGTH:
        raise InputError(roster_faults.ROSTER_CELL_TOO_LONG(limit=MAX_FIELD_LENGTH))
    is_date = isinstance(cell_at(row, columns.first("student")), DateCell)
    if is_date or _ROUNDED_ID.fullmatch(student.id) or is_spreadsheet_error(student.id):
        raise InputError(roster_faults.ID_ALTERED_BY_SPREADSHEET(student=student.id))
    if table.separator and any(cell.strip() for cell in row[len(columns.headers) :]):
        raise InputError(roster_faults.ROSTER_ROW_TOO_LONG(separator=table.separator))


def _add(students: dict[str, tuple[Student, Text]], student: Student, place: Text) -> None:
    key = id_key(student.id)
    if key in students:
        other, other_place = students[key]
        if other.id == student.id:
            raise InputError(roster_faults.DUPLICATE_ID(student=student.id, first=other_place, second=place))
        raise InputError(
            roster_faults.NEARLY_DUPLICATE_ID(
                other=other.id, student=student.id, first=other_place, second=place
            )
        )
    students[key] = student, place


def _namesakes(file: str, students: list[Student]) -> list[Message]:
    first_with: dict[str, Student] = {}
    return [
        roster_faults.NAMESAKES(place=file, first=first.id, second=student.id, name=student.name)
        for student in students
        if (key := name_key(student.name)) and (first := first_with.setdefault(key, student)) is not student
    ]
