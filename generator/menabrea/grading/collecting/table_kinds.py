"""Telling what kind of table a file holds, and reading it as that kind."""

import re
from collections.abc import Mapping
from dataclasses import replace

from menabrea.grading.collecting import table_faults
from menabrea.grading.collecting.answer_sheets import read_sheets, with_header
from menabrea.grading.collecting.entry import Contents
from menabrea.grading.collecting.grids import MARKS_REMEDY, Rows, read_grid, read_labelled_grid
from menabrea.grading.collecting.question_columns import Questions, holds_marks
from menabrea.grading.collecting.quiz_reports import response_columns, response_reader
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text, joined
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import quoted
from menabrea.tables.columns import IDENTITY_ROLES, Columns, count_identity_headers
from menabrea.tables.headers import label_of, may_be_header
from menabrea.tables.matching import StudentMatcher
from menabrea.tables.table import Table, cell_at, fold, plain

_OWN_HEADERS = {
    Text("le tableau des résultats attendus", "the answer key"): "student question problem name value",
    Text("la liste des données", "the list of givens"): "student exercise problem name value",
    Text("un tableau de points", "a table of marks"): "student question verdict points",
    Text("un tableau de notes", "a table of grades"): "student status points grade",
}
_FOUND_BY_CONTENT = MessageKind(
    "student-column-guessed",
    Text(
        "les étudiants sont reconnus par la colonne « {header} ».",
        "students are recognised by the column “{header}”.",
    ),
)


class OwnOutputError(InputError):
    """The table is one that `generate` or `grade` wrote."""


def read_table(table: Table, found: Columns, questions: Questions, matcher: StudentMatcher) -> Contents:
    """Raises `InputError` for a table that holds no answers."""
    words = {fold(header[:40]) for header in found.headers}
    for what, headers in _OWN_HEADERS.items():
        if words >= set(headers.split()):
            raise OwnOutputError(table_faults.OWN_TABLE(what=what))
    rows = list(found.body(table))
    columns, foreign = questions.columns(found)
    if not columns and _is_answer_sheet(found, rows, questions):
        return read_sheets(table, found, rows, questions)
    responses = response_columns(found.headers)
    if not columns and not responses and holds_marks(found.headers):
        raise InputError(table_faults.MARKS_NOT_ANSWERS(remedy=MARKS_REMEDY))
    if "question" not in found.roles and len(columns) < 2 and (listed := with_header(table, questions)):
        header = Columns(0, listed.rows[0], {"question": [0], "answer": [1]})
        return read_sheets(listed, header, list(header.body(listed)), questions)
    if not columns and not responses and "question" in found.roles:
        raise InputError(table_faults.NO_ANSWER_COLUMN(headers=found.seen()))
    if not columns and not responses:
        raise InputError(
            table_faults.NO_QUESTION_COLUMN(
                headers=found.seen(), labels=questions.span(), first=questions.labels[0]
            )
        )
    found, notices = _with_student_column(
        table, found, rows, {at.column for at in columns} | set(responses), matcher
    )
    if columns:
        contents, columns = read_labelled_grid(table, found, rows, columns, questions)
    else:
        contents = read_grid(
            table, found, rows, response_reader(responses, [row for _, row in rows], questions)
        )
    if len(contents.entries) > 1 and found.roles.keys().isdisjoint(IDENTITY_ROLES):
        raise InputError(table_faults.NO_STUDENT_COLUMN(headers=found.seen()))
    contents.notices += notices + questions.notices(table.name, columns, foreign)
    return contents


def is_grid_header(row: list[str]) -> bool:
    return any(may_be_header(cell) and label_of(cell) for cell in row) and count_identity_headers(row) > 0


def checked_roles(named: Mapping[str, str], questions: Questions) -> dict[str, str]:
    roles = {}
    for role, header in named.items():
        known = role.strip().lower()
        if known not in (*IDENTITY_ROLES, "time") and known not in questions:
            raise InputError(
                table_faults.UNKNOWN_COLUMN_ROLE(
                    role=role, roles=", ".join(IDENTITY_ROLES), labels=questions.span(), place="--column"
                )
            )
        roles[known] = header
    return roles


def _is_answer_sheet(found: Columns, rows: Rows, questions: Questions) -> bool:
    if not {"question", "answer"} <= found.roles.keys():
        return False
    labels = [plain(cell_at(row, found.first("question"))) for _, row in rows]
    if any(label_of(label) in questions for label in labels):
        return True
    seen = joined(", ", [quoted(label[:20]) for label in labels[:5]] or [Text("rien", "nothing")])
    raise InputError(table_faults.NO_QUESTION_LABEL(seen=seen, labels=questions.span()))


def _with_student_column(
    table: Table, found: Columns, rows: Rows, answers: set[int], matcher: StudentMatcher
) -> tuple[Columns, list[Message]]:
    """Where no header says "id", a column that mostly holds the class's ids, e-mails or names."""
    if "student" in found.roles:
        return found, []
    taken = answers.union(*found.roles.values())
    for column, header in enumerate(found.headers):
        values = [] if column in taken else [v for _, row in rows[:50] if (v := plain(cell_at(row, column)))]
        known = [value for value in values if _names_a_student(value, matcher)]
        if len(set(known)) > len(values) / 2:
            notice = _FOUND_BY_CONTENT(place=table.name, header=plain(header)[:60])
            return replace(found, roles=found.roles | {"student": [column]}), [notice]
    return found, []


def _names_a_student(text: str, matcher: StudentMatcher) -> bool:
    # A small number may be a rank, a group or a mark.
    is_small_number = re.fullmatch(r"[0-9]{1,3}(?:[.,][0-9]*)?", text)
    return not is_small_number and bool(
        matcher.by_id(text) or matcher.by_email(text) or matcher.by_name(text)
    )
