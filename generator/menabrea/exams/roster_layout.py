"""Where the class lists lie in a sheet: under titles, one under another, or side by side."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice, pairwise

from menabrea.exams import roster_faults
from menabrea.messages.message import Message
from menabrea.tables.columns import (
    IDENTITY_ROLES,
    MAX_TITLE_ROWS,
    blocks,
    count_identity_headers,
    named_column,
    unpacked,
)
from menabrea.tables.delimited import split_line
from menabrea.tables.headers import role_of
from menabrea.tables.table import Table, cell_at, fold

_APOGEE_VALUES = "XX-APO_VALEURS-XX"


def lists_in(sheet: Table, named: Mapping[str, str], warnings: list[Message]) -> Iterator[Table]:
    """Each table of a sheet, from its header down."""
    for block in blocks(unpacked(_split_at_colons(_apogee_values(sheet))), _is_header):
        yield from _side_by_side(_from_row(block, _header_row(block, named)), warnings)


def _from_row(table: Table, index: int) -> Table:
    return replace(table, rows=table.rows[index:], lines=table.lines[index:])


def _apogee_values(table: Table) -> Table:
    """Apogée describes its columns at length, in rows that look like headers, before it lists anyone."""
    marks = (index for index, row in enumerate(table.rows[:-1]) if cell_at(row, 0).strip() == _APOGEE_VALUES)
    return _from_row(table, next(marks, -1) + 1)


def _split_at_colons(table: Table) -> Table:
    """Auto Multiple Choice separates with colons, which other tables hold in times and titles."""
    top = table.rows[:MAX_TITLE_ROWS]
    if any(map(_is_header, top)) or not any(_is_header(cell_at(row, 0).split(":")) for row in top):
        return table
    lines = ((table.separator or " ").join(row).rstrip(table.separator or " ") for row in table.rows)
    return replace(table, rows=[split_line(line, ":") for line in lines], separator=":")


def _role(cell: str) -> str:
    found = role_of(cell) if cell else None
    return found[0] if found and found[0] in IDENTITY_ROLES else ""


def _is_header(row: list[str]) -> bool:
    return count_identity_headers(row) > 1 and not _is_title(row)


def _is_title(row: list[str]) -> bool:
    """Labels, each with its value: `Code;GC301;Date;12/01/2027`."""
    values = [cell_at(row, at + 1).strip() for at, cell in enumerate(row) if _role(cell)]
    return all(value and not role_of(value) for value in values) and any(
        re.search(r"[0-9]{3}", value) for value in values
    )


def _header_row(table: Table, named: Mapping[str, str]) -> int:
    """The first of the rows that say most about who a student is."""

    def score(index: int) -> tuple[int, bool, int, bool]:
        row = table.rows[index]
        roles = {_role(cell) for cell in row} - {""}
        asked = sum(named_column(row, header) is not None for header in named.values())
        is_header = bool(roles - {"email"}) and not _is_title(row)
        # `Code;RDM;Date;janvier` is a title beside a lone `Nom`, but `Nom;Groupe` is none beside `Mel`.
        is_pure = is_header and all(role_of(cell) for cell in row if cell.strip())
        return asked, is_header, len(roles), is_pure

    filled = (index for index, row in enumerate(table.rows) if any(cell.strip() for cell in row))
    best = max(islice(filled, MAX_TITLE_ROWS), key=score, default=0)
    return best if table.rows and any(score(best)) else 0


def _side_by_side(table: Table, warnings: list[Message]) -> list[Table]:
    """A header that comes again starts another group's list, from the blank column before it if any."""
    header = table.rows[0] if table.rows else []
    starts, seen = [0], dict[str, int]()
    for at, cell in enumerate(header):
        if _role(cell):
            if (before := seen.get(fold(cell), -1)) >= starts[-1]:
                gaps = (after for after in range(at, before, -1) if not header[after - 1].strip())
                starts.append(next(gaps, at))
            seen[fold(cell)] = at
    roles = [set(map(_role, header[start:end])) - {""} for start, end in pairwise([*starts, len(header)])]
    are_apart = all(not header[at - 1].strip() for at in starts[1:])
    if len(starts) == 1 or {"email"} in roles or not (are_apart or all(found == roles[0] for found in roles)):
        return [table]
    if not are_apart:
        warnings.append(roster_faults.LISTS_SIDE_BY_SIDE(place=table.place(0), count=len(starts)))
    ends = pairwise([*starts, max(map(len, table.rows))])
    return [replace(table, rows=[row[start:end] for row in table.rows]) for start, end in ends]
