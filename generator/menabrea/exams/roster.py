"""The class list, from our own three columns or from the export of a course platform or a registrar."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from menabrea.exams.student import Student
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.phrases import suggest
from menabrea.tables.columns import (
    IDENTITY_ROLES,
    Columns,
    blocks,
    count_identity_headers,
    find_columns,
    named_column,
    unpacked,
)
from menabrea.tables.headers import role_of
from menabrea.tables.matching import id_key, name_key
from menabrea.tables.table import DateCell, Table, cell_at, fold, plain
from menabrea.tables.table_files import read_tables

MAX_FIELD_LENGTH = 200

_NAME_COLUMNS = 'Name them in exam.toml, under [roster_columns]: student = "HEADER", name = "HEADER".'
_CANVAS_ROWS = ("points possible", "points possibles")
_CANVAS_TEST_STUDENT = ("student test", "etudiant test")
_SUMMARY = re.compile(
    r"(?:(?:total|totale|effectif|nombre|nb|moyenne|average|count|number|edite|imprime|printed|page"
    r"|de|des|d|of|le|on|etudiants?|inscrits?|students?|[0-9]+) )+"
)
_ROUNDED_ID = re.compile(r"[0-9][.,][0-9]+E\+[0-9]+", re.I)

_SKIPPED = Text(
    "{place} : « {row} » n’est pas un étudiant ; ligne ignorée.",
    "{place}: “{row}” is not a student, and was left out.",
)
_STANDS_FOR_ID = Text(
    "{file} : {count} étudiant(s) sans numéro, dont {first} ; l’adresse ou le nom en tient lieu.",
    "{file}: {count} student(s) with no id, such as {first}; the e-mail or the name stands for it.",
)
_NAMESAKES = Text(
    "{file} : {first} et {second} portent le même nom, {name} ; leurs réponses devront porter leur numéro.",
    "{file}: {first} and {second} have the same name, {name}; their answers must carry their ids.",
)
_OTHER_SHEET = Text("{place} : ce tableau n’a pas été lu.", "{place}: this table was not read.")
_ODD_ACCENTS = Text(
    "{file} : des lettres accentuées semblent perdues ou mal lues. "
    "Vérifiez les noms, ou enregistrez en « CSV UTF-8 ».",
    "{file}: some accented letters seem lost or misread. Check the names, or save as “CSV UTF-8”.",
)


@dataclass(frozen=True)
class Roster:
    """`columns` gives the header that was used for each role."""

    students: list[Student]
    warnings: list[Text]
    columns: dict[str, str]


def read_roster(path: Path, columns: Mapping[str, str] | None = None) -> Roster:
    """`columns` maps a role to its header, for those that are not found by their meaning."""
    named = dict(columns or {})
    for role in named.keys() - set(IDENTITY_ROLES):
        raise InputError(
            f"'{role}' is not a roster column.", suggest(role, IDENTITY_ROLES).en, "[roster_columns]"
        )
    tables = [block for table in read_tables(path) for block in blocks(unpacked(table), _is_header)]
    with located(path):
        sheets, others = _class_lists(tables, named)
        warnings = [_OTHER_SHEET.format(place=table.place(0)) for table in others]
        students: dict[str, tuple[Student, str]] = {}
        used: dict[str, str] = {}
        sheet = ""
        on_earlier_sheets: set[Student] = set()
        for table, found in sheets:
            chosen = _chosen_columns(table, found)
            used = {role: plain(found.headers[at[0]]) for role, at in chosen.roles.items()} | used
            if table.sheet != sheet:
                sheet, on_earlier_sheets = table.sheet, {student for student, _ in students.values()}
            for student, place in _students(table, chosen, warnings):
                if student not in on_earlier_sheets:
                    _add(students, student, place)
        if not students:
            raise InputError("It lists no student.", "Put one student a row under the header.")
    listed = [student for student, _ in students.values()]
    return Roster(listed, warnings + _namesakes(path.name, listed), used)


def _is_header(row: list[str]) -> bool:
    return count_identity_headers(row) > 1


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
                cause = f"There is no column '{header}', which [roster_columns] gives for {role}."
                raise InputError(cause, f"The columns are {seen.seen()}.")
        raise InputError(
            f"No column of ids or names was recognised among {seen.seen()}.",
            f"Add a header row with student,name. If there is one with other words: {_NAME_COLUMNS}",
        )
    lists = [(table, columns) for table, columns in lists if "student" in columns.roles] or lists
    return lists, [table for table in tables if all(table is not kept for kept, _ in lists)]


def _chosen_columns(table: Table, found: Columns) -> Columns:
    """One column for each role: the surest that is not empty."""
    rows = [row for _, row in found.body(table)]

    def content(column: int) -> list[str]:
        return [plain(cell_at(row, column)) for row in rows]

    roles = {role: [at for at in found.roles.get(role, []) if any(content(at))] for role in IDENTITY_ROLES}
    ids = roles["student"]
    if len(ids) > 1:
        one, other = (found.headers[at] for at in ids[:2])
        if role_of(one) == role_of(other) and content(ids[0]) != content(ids[1]):
            raise InputError(f"Both '{one}' and '{other}' could hold the students' ids.", _NAME_COLUMNS)
    if ids and not roles["email"]:
        roles["email"] = [at for at in ids if any("@" in cell[1:] for cell in content(at))]
    has_names = any(roles[role] for role in ("name", "first_name", "last_name"))
    if ids and not has_names and all(" " in cell for cell in content(ids[0])):
        roles["name"] = ids[:1]
    return Columns(found.row, found.headers, {role: at[:1] for role, at in roles.items() if at})


def _students(table: Table, columns: Columns, warnings: list[Text]) -> list[tuple[Student, str]]:
    students: list[tuple[Student, str]] = []
    without_id = []
    is_canvas = "sis user id" in map(fold, columns.headers) or "sis login id" in map(fold, columns.headers)
    for index, row in columns.body(table):
        identity = columns.identity(row)
        place = (
            f"sheet {table.sheet}, line {table.lines[index]}" if table.sheet else f"line {table.lines[index]}"
        )
        name = identity.names[0] if identity.names else ""
        if fold(name) in _CANVAS_ROWS or (is_canvas and not identity):
            continue
        if (
            not identity
            or _is_summary(row, columns)
            or (is_canvas and name_key(name) in map(name_key, _CANVAS_TEST_STUDENT))
        ):
            warnings.append(_SKIPPED.format(place=table.place(index), row=plain(" ".join(row))[:60]))
            continue
        email = identity.emails[0] if identity.emails else ""
        if is_canvas and name.count(",") == 1:
            name = " ".join(part.strip() for part in reversed(name.split(",")))
        student = Student(_whole_number(identity.ids[0]) if identity.ids else email or name, name, email)
        with located(place):
            _check(student, row, table, columns)
        if not identity.ids:
            without_id.append(name or email)
        students.append((student, place))
    if without_id:
        warnings.append(_STANDS_FOR_ID.format(file=table.name, count=len(without_id), first=without_id[0]))
    if not table.is_encoding_sure or any(
        re.search(r"\?\w|\w\?|\ufffd", student.name) for student, _ in students
    ):
        warnings.append(_ODD_ACCENTS.format(file=table.name))
    return students


def _is_summary(row: list[str], columns: Columns) -> bool:
    """A footer such as `Total : 32`, a rule of dashes, or a sentence alone in the column of ids."""
    filled = [plain(cell) for cell in row if cell.strip()]
    is_sentence = len(filled) == 1 and len(filled[0].split()) > 2 and filled == columns.values(row, "student")
    if is_sentence and not columns.roles.keys().isdisjoint({"name", "last_name"}):
        return True
    words = fold(" ".join(filled))
    if not words and len(filled) == 1:
        return True
    is_total = re.search(
        r"total|effectif|nombre|moyenne|average|count|edite|imprime|printed|page|[st]s\b", words
    )
    return bool(is_total and _SUMMARY.fullmatch(f"{words} "))


def _whole_number(student_id: str) -> str:
    return re.sub(r"^([0-9]+)[.,]0{1,2}$", r"\1", student_id)


def _check(student: Student, row: list[str], table: Table, columns: Columns) -> None:
    if max(map(len, (student.id, student.name, student.email))) > MAX_FIELD_LENGTH:
        raise InputError(
            f"A cell is longer than {MAX_FIELD_LENGTH} characters.", "Look for a quote that is not closed."
        )
    if _ROUNDED_ID.fullmatch(student.id) or isinstance(cell_at(row, columns.first("student")), DateCell):
        raise InputError(
            f"A spreadsheet turned this id into '{student.id}', and its digits are lost.",
            "Export the list again, and use that file without saving it from the spreadsheet.",
        )
    if table.separator and any(cell.strip() for cell in row[len(columns.headers) :]):
        raise InputError(
            "This row has more cells than the header.",
            f'Put double quotes around a name that holds "{table.separator}", or add the missing header.',
        )


def _add(students: dict[str, tuple[Student, str]], student: Student, place: str) -> None:
    key = id_key(student.id)
    if key in students:
        other, other_place = students[key]
        cause = (
            f"The id '{student.id}' is on both {other_place} and {place}."
            if other.id == student.id
            else f"The ids '{other.id}' ({other_place}) and '{student.id}' ({place}) differ only by case, "
            "spaces or leading zeros, which spreadsheets lose."
        )
        raise InputError(cause, "Give each student one row and an id of their own.")
    students[key] = student, place


def _namesakes(file: str, students: list[Student]) -> list[Text]:
    first_with: dict[str, Student] = {}
    return [
        _NAMESAKES.format(file=file, first=first.id, second=student.id, name=student.name)
        for student in students
        if (key := name_key(student.name)) and (first := first_with.setdefault(key, student)) is not student
    ]
