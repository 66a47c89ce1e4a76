"""A huge table about other people is refused at a glance: nobody would review its rows one by one."""

from collections.abc import Mapping

from menabrea.grading.collecting.name_clues import names_a_student
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.tables.columns import find_columns
from menabrea.tables.matching import StudentMatcher
from menabrea.tables.table import Table

_MANY_ROWS = 10_000
# Runs of rows, as a stacked sheet has its id on one row only.
_RUNS, _RUN = 20, 50

_ROWS_OF_STRANGERS = MessageKind(
    "rows-of-strangers",
    Text(
        "Le tableau a {rows:,} lignes, et presque aucune ne désigne un étudiant de cet examen.",
        "It has {rows:,} rows, and hardly any names a student of this exam.",
    ),
    Text(
        "Gardez seulement les lignes de la classe, ou nommez la colonne des numéros : "
        '--column "student=EN-TÊTE".',
        'Keep only the rows of the class, or name the column of ids: --column "student=HEADER".',
    ),
)


def about_strangers(table: Table, headers: Mapping[str, str], matcher: StudentMatcher) -> Message | None:
    """`headers` are those that the teacher named."""
    if len(table.rows) <= _MANY_ROWS or not (found := find_columns(table, headers)):
        return None
    starts = range(found.row + 1, len(table.rows), len(table.rows) // _RUNS)
    sample = [row for start in starts for row in table.rows[start : start + _RUN]]
    named = known = 0
    for row in sample:
        who = found.identity(row)
        named += bool(who) or ("student" not in found.roles and any(row))
        known += any(map(matcher.by_id, who.ids)) or any(
            names_a_student(text, matcher) for text in (*row[:20], *who.names) if text
        )
    return _ROWS_OF_STRANGERS(rows=len(table.rows)) if named > _RUN and 10 * known < named else None
