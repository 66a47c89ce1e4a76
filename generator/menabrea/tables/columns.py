"""Finding a table's header, under any title rows, and the columns that say who a row is about."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from menabrea.messages.language import Text, joined
from menabrea.messages.phrases import quoted
from menabrea.tables.delimited import is_packed_header, split_line
from menabrea.tables.headers import STUDENT_RANK, VAGUE_ID_RANK, is_personal, label_of, may_be_header, role_of
from menabrea.tables.table import Table, cell_at, fold, plain

IDENTITY_ROLES = ("student", "name", "first_name", "last_name", "email")
MAX_TITLE_ROWS = 50


@dataclass(frozen=True, slots=True)
class Identity:
    """All that a row says about its student, the surest first."""

    ids: tuple[str, ...] = ()
    emails: tuple[str, ...] = ()
    names: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.ids or self.emails or self.names)

    def __str__(self) -> str:
        return ", ".join((*self.ids, *self.names[:1], *self.emails))


@dataclass(frozen=True)
class Columns:
    """`row` is the header's index in the table. `roles` gives each role's columns, the surest first."""

    row: int
    headers: list[str]
    roles: dict[str, list[int]]

    def first(self, role: str) -> int | None:
        return self.roles[role][0] if role in self.roles else None

    def values(self, row: list[str], role: str) -> list[str]:
        return [value for column in self.roles.get(role, ()) if (value := plain(cell_at(row, column)))]

    def identity(self, row: list[str]) -> Identity:
        ids = [_unmarked(text) for text in self.values(row, "student") if text != "#"]
        names, last_names = self.values(row, "name"), self.values(row, "last_name")
        if first_names := self.values(row, "first_name"):
            # Beside "Prénom", "Nom" is the family name.
            full_names = [_full_name(first_names[0], last) for last in last_names or names]
            names = [*full_names, *names] or first_names
        elif names and last_names and "first_name" not in self.roles:
            # Beside "Surname", "Name" is the given name.
            names = list(dict.fromkeys([_full_name(names[0], last_names[0]), *names]))
        emails = [email for email in self.values(row, "email") if "@" in email]
        return Identity(tuple(ids), tuple(emails), tuple(names or last_names))

    def body(self, table: Table) -> Iterator[tuple[int, list[str]]]:
        """The rows under the header with their indices, but for empty ones and repeats of the header."""
        header = [cell.strip().lower() for cell in self.headers if cell.strip()]
        for index in range(self.row + 1, len(table.rows)):
            row = table.rows[index]
            first = next((cell for cell in row if cell.strip()), "").strip().lower()
            if first and not (first == header[0] and [c.strip().lower() for c in row if c.strip()] == header):
                yield index, row

    def seen(self) -> Text:
        """The headers, for a message."""
        headers = [quoted(plain(header)[:40]) for header in self.headers if header.strip()]
        return joined(", ", [*headers[:15], *([Text("…", "...")] if len(headers) > 15 else [])])


def _unmarked(student_id: str) -> str:
    """Brightspace writes `#` before its ids. A spreadsheet's `#N/A` or `#REF!` stays what it is."""
    return student_id[1:] if re.fullmatch(r"#\w[^/!?]*", student_id) else student_id


def _full_name(first: str, last: str) -> str:
    """Either cell may hold the whole name already."""
    given, family = set(fold(first).split()), set(fold(last).split())
    if given and family and (given < family or family < given):
        return last if given < family else first
    return f"{first} {last}"


def find_columns(table: Table, named: Mapping[str, str] | None = None) -> Columns | None:
    """The header is the row that names the most columns. `named` maps a role to its header.

    A role whose named header is not in the table is found as usual. Gives `None` for an empty table.
    """
    named = named or {}
    filled = (index for index, row in enumerate(table.rows) if any(cell.strip() for cell in row))
    best: tuple[tuple[int, int], Columns] | None = None
    for _, index in zip(range(MAX_TITLE_ROWS), filled, strict=False):
        headers = table.rows[index]
        if best and sum(map(may_be_header, headers)) < best[0][0] and not named:
            continue
        columns = Columns(index, headers, _roles(headers, named))
        if best and len(best[1].roles) > 1 and _is_under(best[1], columns):
            continue
        known = len(columns.roles) + len({label_of(header) for header in headers} - {None})
        # Only a table with no known header is judged by its width.
        score = (known, 0 if known else sum(bool(header.strip()) for header in headers))
        if best is None or score > best[0]:
            best = score, columns
    return _without_counters(table, best[1]) if best else None


def _is_under(header: Columns, row: Columns) -> bool:
    """A student's row may be full of labels, where a quiz report repeats the text of each question."""
    if len(row.roles) >= len(header.roles):
        return False
    above = [fold(cell_at(header.headers, at)[:40]) for at, cell in enumerate(row.headers) if label_of(cell)]
    return is_personal(row.headers) or (bool(above) and all(text.startswith("question ") for text in above))


def _without_counters(table: Table, columns: Columns) -> Columns:
    """Beside a real id, a column headed "N°" or "ID" counts rows or belongs to the platform."""
    ids = columns.roles.get("student", [])
    if len(ids) < 2:
        return columns
    sure = [at for at in ids if (role_of(columns.headers[at]) or ("", 0))[1] < VAGUE_ID_RANK]
    if any(cell_at(row, at).strip() for row in table.rows[columns.row + 1 :] for at in sure):
        return replace(columns, roles=columns.roles | {"student": sure})
    return columns


def named_column(headers: list[str], wanted: str) -> int | None:
    """The column with that header: exactly, else whatever the case and accents."""
    for same in (plain, fold):
        if same(wanted) and (
            found := [i for i, header in enumerate(headers) if same(header) == same(wanted)]
        ):
            return found[0]
    return None


def _roles(headers: list[str], named: Mapping[str, str]) -> dict[str, list[int]]:
    chosen = {role: at for role, wanted in named.items() if (at := named_column(headers, wanted)) is not None}
    words = [fold(header[:40]) for header in headers]
    is_microsoft_form = not {"start time", "heure de debut"}.isdisjoint(words)
    ranked: dict[str, list[tuple[int, int]]] = {}
    for column, header in enumerate(headers):
        found = role_of(header) if header and column not in chosen.values() else None
        # Microsoft Forms' "ID" counts responses.
        if found and not (is_microsoft_form and words[column] == "id"):
            ranked.setdefault(found[0], []).append((found[1], column))
    ids = ranked.get("student", [])
    if len(ids) > 1 and ranked.keys().isdisjoint({"name", "last_name"}):
        # With no other column of names, "Student" beside an id holds them, as in Canvas.
        ranked["name"] = [entry for entry in ids if entry[0] == STUDENT_RANK]
        ranked["student"] = [entry for entry in ids if entry[0] != STUDENT_RANK]
    roles = {role: [column for _, column in sorted(found)] for role, found in ranked.items() if found}
    return roles | {role: [column] for role, column in chosen.items()}


def unpacked(table: Table) -> Table:
    """Split a table that a spreadsheet opened into its first column.

    Answers typed in the next columns then follow the columns that were filled in already.
    """
    top = table.rows[:MAX_TITLE_ROWS]
    header = next(((row, sep) for row in top for sep in ",;" if is_packed_header(row, sep)), None)
    if not header:
        return table
    separator = header[1]
    # Beside a packed line, `no` or `N` is an answer. Elsewhere it may be the real header.
    loose = (row for row in top if row and row[0].count(separator) < header[0][0].count(separator))
    if any(cell and role_of(cell) for row in loose for cell in row[1:]):
        return table
    headers = split_line(header[0][0], separator)
    answers = [i for i, cell in enumerate(headers) if label_of(cell) or (role_of(cell) or "-")[0] == "answer"]
    first_answer = answers[0] if answers else len(headers)
    rows = []
    for row in table.rows:
        cells = split_line(row[0], separator) if row else []
        if any(row[1:]):
            cells = cells if any(cells[first_answer:]) else cells[:first_answer]
            cells += [""] * (first_answer - len(cells)) + row[1:]
        rows.append(cells)
    return replace(table, rows=rows, separator=separator)


def blocks(table: Table, is_header: Callable[[list[str]], bool]) -> list[Table]:
    """Cut a sheet that holds several tables, one under another, each with its own header."""
    starts = [index for index, row in enumerate(table.rows) if is_header(row)][1:]
    bounds = pairwise([0, *starts, len(table.rows)])
    return [replace(table, rows=table.rows[start:end], lines=table.lines[start:end]) for start, end in bounds]


def count_identity_headers(row: list[str]) -> int:
    # Away from the header, `N` is a newton and `no` an answer.
    cells = [cell for cell in row if may_be_header(cell) and cell.strip(" .").lower() not in ("n", "no")]
    return len({found[0] for cell in cells if (found := role_of(cell))} & {*IDENTITY_ROLES})
