"""Any table file, told by its content rather than by its name."""

from pathlib import Path

from menabrea.messages.errors import InputError, located
from menabrea.tables.decoding import read_bytes
from menabrea.tables.delimited import read_delimited
from menabrea.tables.table import MAX_COLUMNS, Table

_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_tables(path: Path) -> list[Table]:
    """A text file's one table, or each sheet of a workbook that holds something."""
    with located(path):
        try:
            return tables_in(path.name, read_bytes(path))
        except OSError as error:
            raise InputError(f"It cannot be read ({error.strerror}).", "Check the path.") from None


def tables_in(name: str, data: bytes) -> list[Table]:
    if data.startswith(_WORKBOOK_MARKS):
        from menabrea.tables.workbooks import read_workbook

        tables = read_workbook(name, data)
    else:
        tables = [read_delimited(name, data)]
    tables = [table for table in tables if any(cell.strip() for row in table.rows for cell in row)]
    if any(len(row) > MAX_COLUMNS and any(row[MAX_COLUMNS:]) for table in tables for row in table.rows):
        raise InputError(
            f"It is wider than the limit of {MAX_COLUMNS:,} columns.", "Check that it is the right file."
        )
    if not tables:
        raise InputError("It is empty.", "Check that it was saved after being filled in.")
    return tables
