"""A sheet or a text file as rows of text."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

MAX_CELLS = 2_000_000
MAX_ROWS = 200_000
MAX_COLUMNS = 2_000

_LIGATURES = str.maketrans({"œ": "oe", "æ": "ae", "ø": "o", "ł": "l", "đ": "d", "ı": "i"})
_WORD = re.compile(r"[^\W_]+")
# Invisible marks are dropped, but for the joiners with which other scripts spell their words.
_LOOSE_JOINER = re.compile("(?<![^\x00-\u024f])[\u200c\u200d]+")
_AS_TEXT_FORMULA = re.compile(r'="([^"]*)"')

_TABLE_TOO_LARGE = MessageKind(
    "table-too-large",
    Text(
        "Le tableau dépasse la limite de {rows:,} lignes ou de {cells:,} cellules.",
        "It is larger than the limit of {rows:,} rows or {cells:,} cells.",
    ),
    Text("Copiez le tableau seul dans un nouveau fichier.", "Copy the table alone into a new file."),
)


class NumberCell(str):
    """A spreadsheet's numeric cell, written with a decimal point."""

    __slots__ = ()


class DateCell(str):
    """A spreadsheet's date or time, in ISO form."""

    __slots__ = ()


@dataclass(frozen=True)
class Table:
    """`rows` are as saved, empty ones included, and may differ in length; `lines` numbers each of them.

    `sheet` is set where a workbook has several. `encoding`, `separator` and `newline` are those of a text
    file, and are empty for a workbook. A workbook's cell that shows `50%` comes as `0.5`.
    """

    file: str
    rows: list[list[str]]
    lines: list[int]
    sheet: str = ""
    encoding: str = ""
    separator: str = ""
    newline: str = ""
    is_encoding_sure: bool = True
    is_hidden: bool = False
    may_hold_percentages: bool = False

    @property
    def name(self) -> str:
        return f"{self.file} [{self.sheet}]" if self.sheet else self.file

    def place(self, row: int, last: int | None = None) -> Text:
        """Where a row is, or the rows from there to `last`."""
        name, line = self.name, self.lines[row]
        if last is None or last == row:
            return Text(f"{name}, ligne {line}", f"{name}, line {line}")
        end = self.lines[last]
        return Text(f"{name}, lignes {line} à {end}", f"{name}, lines {line}-{end}")


def check_extent(rows: int, cells: int) -> None:
    if rows > MAX_ROWS or cells > MAX_CELLS:
        raise InputError(_TABLE_TOO_LARGE(rows=MAX_ROWS, cells=MAX_CELLS))


@lru_cache(maxsize=8192)
def fold(text: str) -> str:
    """The words of a text, without case, accents or punctuation: `N° d’Étudiant` gives `n d etudiant`."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text.replace("º", "°")).casefold().translate(_LIGATURES)
        text = "".join(letter for letter in letters if unicodedata.category(letter) not in ("Mn", "Cf"))
    return " ".join(_WORD.findall(text.lower()))


def plain(cell: str) -> str:
    """A cell without what a spreadsheet needs to keep it as text: `="007"`, or the apostrophe of `'-5`."""
    if not cell or (cell.isalnum() and cell.isascii()):
        return str(cell)
    if not cell.isascii():
        cell = _LOOSE_JOINER.sub("", unicodedata.normalize("NFC", cell))
        cell = "".join(c for c in cell if unicodedata.category(c) != "Cf" or c in "\u200c\u200d")
    cell = " ".join(cell.split())
    if match := _AS_TEXT_FORMULA.fullmatch(cell):
        return match[1].strip()
    return cell[1:] if re.match(r"'[-=+@0-9]", cell) else cell


def cell_at(row: list[str], column: int | None) -> str:
    return row[column] if column is not None and column < len(row) else ""
