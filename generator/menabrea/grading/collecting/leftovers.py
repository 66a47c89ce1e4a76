"""What a table's reader did not take: each such cell is known noise, or is kept for the teacher.

Readers only say which rows and columns they used. Whatever else is filled is found here, so that a layout
that nobody foresaw loses nothing.
"""

import re
from collections.abc import Collection, Sequence
from functools import cache, partial

from menabrea.grading.collecting.entry import NOTHING, Contents, Entry, Leftover, Rows, is_filled, pairs
from menabrea.grading.collecting.noise import kind_of
from menabrea.grading.collecting.question_columns import Questions
from menabrea.messages.language import Text
from menabrea.tables.columns import IDENTITY_ROLES, Columns
from menabrea.tables.table import Table, cell_at, plain

_NUMBER = re.compile(r"\s*(?:[^=:]{0,20}[=:]\s*)?['(≈~]?[-−–+]?\s*[.,]?[0-9]")
_DIGIT = re.compile("[0-9]")
_SHOWN = 4
_LEFT_OVER = Text(
    "{source} : ceci n’a pas été lu, et peut être une réponse : {cells}.",
    "{source}: this was not read, and may be an answer: {cells}.",
)
_CELL = Text("« {text} »", "“{text}”")
_CELL_UNDER = Text("« {text} » (colonne « {header} »)", "“{text}” (column “{header}”)")
_UNANSWERED = Text("{doubt} Sans réponse : {labels}.", "{doubt} Left without an answer: {labels}.")


def looks_like_a_number(text: str) -> bool:
    return bool(_NUMBER.match(text))


def about_the_sender(found: Columns) -> set[int]:
    return {at for role in (*IDENTITY_ROLES, "time", "state") for at in found.roles.get(role, ())}


def keep_other_columns(
    contents: Contents, table: Table, found: Columns, used: Collection[int], questions: Questions
) -> None:
    """For a table with one row a student."""
    entries = contents.entries
    rows = [table.rows[entry.rows[0]] for entry in entries]
    taken = {*used, *about_the_sender(found)}
    width = max(at for at, header in enumerate(found.headers) if header.strip()) + 1
    lacking: tuple[str, ...] | None = None

    @cache
    def last_values() -> set[str]:
        """One of these, past the header, was pushed there by a cell too many."""
        return {cell_at(row, width - 1).strip() for row in rows}

    for column in range(max(map(len, rows), default=0)):
        header = plain(cell_at(found.headers, column))
        if column in taken or (kind := kind_of(header)) == "platform":
            continue
        cells = [
            (entry, text)
            for entry, row in zip(entries, rows, strict=True)
            if column < len(row) and (text := row[column].strip()) not in NOTHING
        ]
        if not cells:
            continue
        if lacking is None:
            lacking = tuple(label for label in questions.labels if not _is_answered(label, entries))
        numbers = sum(looks_like_a_number(text) for _, text in cells)
        is_usual = 2 * numbers > sum(not entry.is_absence for entry in entries)
        for entry, text in cells:
            shown = header or f"#{column + 1}"
            # A number where the others have none has slipped out of its column.
            if not is_usual and looks_like_a_number(text):
                is_pushed = any(cell.strip() for cell in table.rows[entry.rows[0]][width:])
                entry.leftovers += (Leftover(shown, text, () if is_pushed else tuple(questions.labels)),)
            elif column == width and not is_usual and (text in last_values() or _has_number_for_name(entry)):
                entry.leftovers += (Leftover(shown, text),)
            elif kind == "unknown" and (
                labels := lacking if numbers or _DIGIT.search(text) else questions.in_words(lacking)
            ):
                entry.leftovers += (Leftover(shown, text, labels),)
        if kind == "unknown" and header:
            contents.unknown.append(header)


def _has_number_for_name(entry: Entry) -> bool:
    return any(map(_DIGIT.search, entry.identity.names))


def _is_answered(label: str, entries: list[Entry]) -> bool:
    return any(label in entry.answers and is_filled(entry.answers[label]) for entry in entries)


def keep_other_rows(contents: Contents, table: Table, found: Columns, rows: Rows) -> None:
    """A row that its reader neither used nor called noise becomes a submission for the teacher to look at."""
    seen = contents.noise.union(*(entry.rows for entry in contents.entries))
    for index, row in rows:
        if index not in seen:
            cells = partial(pairs, found.headers, row)
            entry = Entry(table, table.place(index), found.identity(row), {}, cells, rows=(index,))
            entry.leftovers = (Leftover("", " ".join(filter(None, row))),)
            contents.entries.append(entry)


def doubt_leftovers(entry: Entry, others: Sequence[Entry], labels: Collection[str]) -> None:
    """`labels` are those of the student's sheet, and `others` all that the student sent."""
    answered = set(own := entry.filled())
    for other in others:
        # Another part of the work accounts for its questions. Another attempt does not.
        if other is not entry and (theirs := other.filled()) and own.keys().isdisjoint(theirs):
            answered |= theirs.keys() | (other.answers.keys() - entry.answers.keys())
    blank = [label for label in labels if label not in answered]
    kept = [left for left in entry.leftovers if not left.labels or not set(left.labels).isdisjoint(blank)]
    if not kept:
        return
    quoted = [
        (_CELL_UNDER if left.header else _CELL).format(text=left.text[:80], header=left.header[:60])
        for left in kept[:_SHOWN]
    ]
    more = ", …" * (len(kept) > _SHOWN)
    cells = Text(", ".join(one.fr for one in quoted) + more, ", ".join(one.en for one in quoted) + more)
    doubt = _LEFT_OVER.format(source=entry.source, cells=cells)
    entry.doubts.append(_UNANSWERED.format(doubt=doubt, labels=", ".join(blank)) if blank else doubt)
