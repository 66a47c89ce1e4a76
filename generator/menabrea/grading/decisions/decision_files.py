"""Reading the small tables in which a teacher decides: adjustments and assignments."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from menabrea.exams.record import ExamRecord
from menabrea.messages.errors import InputError
from menabrea.messages.phrases import suggest
from menabrea.tables.columns import MAX_TITLE_ROWS
from menabrea.tables.csv_writing import write_rows
from menabrea.tables.matching import StudentMatcher
from menabrea.tables.table import NumberCell, Table, cell_at, fold, plain
from menabrea.tables.table_files import read_tables

COMMENT = "comment"


def read_lines(path: Path, spellings: Mapping[str, str]) -> Iterator[tuple[str, list[str]]]:
    """Each filled row's place, and its cells in the order of `spellings`.

    `spellings` maps each column to the other headers that it may have. Only `comment` may be missing.
    """
    tables = read_tables(path)
    for table in [table for table in tables if not table.is_hidden] or tables:
        yield from _lines_of(table, f"{path} [{table.sheet}]" if table.sheet else str(path), spellings)


def _columns(header: list[str], spellings: Mapping[str, str]) -> dict[str, int | None]:
    words = [fold(cell[:40]) for cell in header]
    return {
        name: next((words.index(word) for word in (name, *others.split()) if word in words), None)
        for name, others in spellings.items()
    }


def _lines_of(table: Table, file: str, spellings: Mapping[str, str]) -> Iterator[tuple[str, list[str]]]:
    rows = [(line, row) for line, row in zip(table.lines, table.rows, strict=True) if "".join(row).strip()]
    unknown = [list(_columns(row, spellings).values()).count(None) for _, row in rows[:MAX_TITLE_ROWS]]
    (line, header), *body = rows[unknown.index(min(unknown)) :]
    columns = _columns(header, spellings)
    if missing := [name for name, column in columns.items() if column is None and name != COMMENT]:
        remedy = f"Start {'each sheet' if table.sheet else 'the file'} with the line {','.join(spellings)}"
        raise InputError(f"There is no column '{missing[0]}'.", remedy, f"{file}, line {line}")
    last = len(header) - 1
    for line, row in body:
        place = f"{file}, line {line}"
        points = cell_at(row, columns.get("points"))
        if table.may_hold_percentages and isinstance(points, NumberCell) and 0 < float(points) <= 1:
            cause = f"This cell may be {points} point or {float(points):.0%}: a workbook stores both alike."
            raise InputError(cause, "Save the file as CSV.", place)
        comment = cell_at(row, columns.get(COMMENT)).strip()
        overflows = any(cell.strip() for cell in row[last + 1 :])
        if (table.separator == "," and comment.isdigit()) or (overflows and columns.get(COMMENT) != last):
            cause = "A comma seems to cut one value into two cells."
            raise InputError(cause, "Write decimals with a point, like 1.5.", place)
        if overflows:
            row = [*row[:last], f"{table.separator} ".join(filter(None, row[last:]))]
        yield place, [plain(cell_at(row, column)) for column in columns.values()]


def write_lines(path: Path, columns: list[str], rows: list[tuple[str, ...]]) -> None:
    write_rows(path, [columns, *rows])


class StudentIds:
    """Finds the id that a teacher means, whatever a spreadsheet did to it."""

    def __init__(self, record: ExamRecord) -> None:
        self._students = record.students
        self._matcher = StudentMatcher(record.students)

    def find(self, text: str) -> str:
        matcher = self._matcher
        found = matcher.by_id(text) or matcher.by_email(text) or matcher.by_name(text)
        if len(found) > 1:
            raise InputError(f"'{text}' fits several students: {', '.join(found)}.", "Write the exact id.")
        if not found:
            hint = suggest(text, (student.id for student in self._students)).en
            remedy = hint if hint.startswith("Did") else "Write an id of the student column of grades.csv."
            raise InputError(f"Unknown student '{text}'.", remedy)
        return found[0]
