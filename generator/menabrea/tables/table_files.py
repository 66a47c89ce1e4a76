"""Any table file, told by its content rather than by its name."""

from pathlib import Path

from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import system_reason
from menabrea.tables.decoding import UNREADABLE_FILE, read_bytes
from menabrea.tables.delimited import read_delimited
from menabrea.tables.table import MAX_COLUMNS, Table

_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")

_TABLE_TOO_WIDE = MessageKind(
    "table-too-wide",
    Text(
        "Le tableau dépasse la limite de {limit:,} colonnes.",
        "It is wider than the limit of {limit:,} columns.",
    ),
    Text("Vérifiez que c’est le bon fichier.", "Check that it is the right file."),
)
_EMPTY_FILE = MessageKind(
    "empty-file",
    Text("Le fichier est vide.", "It is empty."),
    Text(
        "Vérifiez qu’il a été enregistré après avoir été rempli.",
        "Check that it was saved after being filled in.",
    ),
)


def read_tables(path: Path) -> list[Table]:
    """A text file's one table, or each sheet of a workbook that holds something."""
    with located(path):
        try:
            return tables_in(path.name, read_bytes(path))
        except OSError as error:
            raise InputError(UNREADABLE_FILE(reason=system_reason(error))) from None


def tables_in(name: str, data: bytes) -> list[Table]:
    if data.startswith(_WORKBOOK_MARKS):
        from menabrea.tables.workbooks import read_workbook

        tables = read_workbook(name, data)
    else:
        tables = [read_delimited(name, data)]
    tables = [table for table in tables if any(cell.strip() for row in table.rows for cell in row)]
    if any(len(row) > MAX_COLUMNS and any(row[MAX_COLUMNS:]) for table in tables for row in table.rows):
        raise InputError(_TABLE_TOO_WIDE(limit=MAX_COLUMNS))
    if not tables:
        raise InputError(_EMPTY_FILE())
    return tables
