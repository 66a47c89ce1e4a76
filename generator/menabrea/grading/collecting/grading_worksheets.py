"""A Moodle assignment's grading worksheet, one column of which holds what each student typed."""

import re
from dataclasses import replace
from functools import partial

from menabrea.grading.collecting.entry import NOTHING, Contents, Entry, Leftover, pairs
from menabrea.grading.collecting.question_columns import Questions
from menabrea.grading.collecting.text_sheets import read_lines
from menabrea.grading.collecting.times import Clock
from menabrea.grading.collecting.typed_text import text_of_cell
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.tables.columns import Columns, Identity
from menabrea.tables.matching import StudentMatcher
from menabrea.tables.participants import participant_of
from menabrea.tables.table import Table, cell_at, fold

_ONLINE_TEXT = ("online text", "texte en ligne")
_SUBMITTED_AT = ("last modified submission", "derniere modification travail remis")
_DRAFT = re.compile(r"(?:draft|brouillon)\b")
_REMARK = MessageKind("remark-in-worksheet", Text("{who} a écrit « {text} ».", "{who} wrote “{text}”."))


def read_worksheet(
    table: Table, found: Columns, questions: Questions, matcher: StudentMatcher
) -> Contents | None:
    """`None` for a table with no column of online text."""
    headers = [fold(header[:60]) for header in found.headers]
    column = next((at for at, header in enumerate(headers) if header in _ONLINE_TEXT), None)
    if column is None or any(map(questions.named_in, found.headers)):
        return None
    times = [at for at, header in enumerate(headers) if header in _SUBMITTED_AT]
    clock, contents = Clock(table, replace(found, roles={"time": times})), Contents()
    for index, row in found.body(table):
        text, (number, who) = text_of_cell(cell_at(row, column)), participant_of(found, row)
        entry = Entry(table, table.place(index), who, {}, partial(pairs, found.headers, row), clock.of(index))
        entry.rows, entry.account = (index,), number
        entry.is_finished = not _DRAFT.match(fold(cell_at(row, found.first("state"))))
        lines = [[line] for line in text.splitlines()]
        typed = Table(table.file, lines, [table.lines[index]] * len(lines), table.sheet)
        if read := read_lines(typed, questions, matcher):
            contents.entries += [_as_sent_by(entry, own) for own in read.entries]
        elif re.search(r"[0-9]|\[image\]", text):
            entry.leftovers = (Leftover(found.headers[column], " ".join(text.split())),)
            contents.entries.append(entry)
        else:
            if text not in NOTHING:
                excerpt = " ".join(text.split())[:200]
                contents.notices.append(_REMARK(place=entry.source, who=str(who) or number, text=excerpt))
            # The course has other participants than the class, and those who typed nothing are no concern.
            entry.is_absence = True
            contents.entries += [entry] if matcher.match(who).student else []
    return contents


def _as_sent_by(row: Entry, typed: Entry) -> Entry:
    """The id in the text is one more clue to the student: if it is a classmate's, the row is unmatched."""
    who = row.identity
    return replace(
        row,
        identity=Identity(tuple(dict.fromkeys((*who.ids, *typed.identity.ids))), who.emails, who.names),
        answers=typed.answers,
        moment=typed.moment if typed.moment() else row.moment,
        doubts=typed.doubts,
        leftovers=typed.leftovers,
        stamps=typed.stamps,
    )
