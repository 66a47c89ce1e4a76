"""Reading the small tables in which a teacher decides: adjustments and assignments."""

from collections.abc import Iterator, Mapping
from pathlib import Path

import pandas as pd

from menabrea.errors import InputError, suggest
from menabrea.exams.record import ExamRecord
from menabrea.files import write_csv
from menabrea.tables.files import read_tables
from menabrea.tables.matching import StudentMatcher
from menabrea.tables.table import cell_at, fold, plain

COMMENT = "comment"


def read_lines(path: Path, spellings: Mapping[str, str]) -> Iterator[tuple[str, list[str]]]:
    """Each filled row's place, and its cells in the order of `spellings`.

    `spellings` maps each column to the other headers that it may have. Only `comment` may be missing.
    """
    table = read_tables(path)[0]
    rows = [(line, row) for line, row in zip(table.lines, table.rows, strict=True) if "".join(row).strip()]
    (line, header), *body = rows
    words = [fold(cell) for cell in header]
    columns = {
        name: next((words.index(word) for word in (name, *others.split()) if word in words), None)
        for name, others in spellings.items()
    }
    if missing := [name for name, column in columns.items() if column is None and name != COMMENT]:
        remedy = f"Start the file with the line {','.join(spellings)}"
        raise InputError(f"There is no column '{missing[0]}'.", remedy, f"{path}, line {line}")
    last = len(header) - 1
    for line, row in body:
        place = f"{path}, line {line}"
        comment = cell_at(row, columns.get(COMMENT)).strip()
        overflows = any(cell.strip() for cell in row[last + 1 :])
        if (table.separator == "," and comment.isdigit()) or (overflows and columns.get(COMMENT) != last):
            cause = "A comma seems to cut one value into two cells."
            raise InputError(cause, "Write decimals with a point, like 1.5.", place)
        if overflows:
            row = [*row[:last], f"{table.separator} ".join(filter(None, row[last:]))]
        yield place, [plain(cell_at(row, column)) for column in columns.values()]


def write_lines(path: Path, columns: list[str], rows: list[tuple[str, ...]]) -> None:
    write_csv(path, pd.DataFrame(rows, columns=columns, dtype=object))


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
            hint = suggest(text, (student.id for student in self._students))
            remedy = hint if hint.startswith("Did") else "Write an id of the student column of grades.csv."
            raise InputError(f"Unknown student '{text}'.", remedy)
        return found[0]
