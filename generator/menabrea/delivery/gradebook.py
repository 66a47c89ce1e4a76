"""A platform's export of grades, read in its own terms: the column to fill, its maximum, its decimal sign."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.tables.columns import IDENTITY_ROLES, Columns, find_columns, named_column
from menabrea.tables.table import NumberCell, Table, cell_at, fold, plain
from menabrea.tables.table_files import read_tables

_POINTS_POSSIBLE = ("points possible", "points possibles")
_WORKSHEET_GRADE = ("grade", "note")
_WORKSHEET_MAXIMUM = ("maximum grade", "note maximale")
_WORKSHEET_SCALE = ("scale", "bareme")
_WORKSHEET_OPEN = ("grade can be changed", "la note peut etre modifiee")
_END_OF_LINE = ("end of line indicator", "indicateur de fin de ligne")
_NUMBER = r"[0-9][0-9.,\s]*"
# What follows an item's name: Moodle, Canvas, Brightspace, Blackboard, and a teacher's own `/20`.
_ITEM_SUFFIX = re.compile(
    rf"\s*(?:\((?:real|brut|brute|valeur|[0-9]+)\)"
    rf"|(?:points grade|note en points)\s*(?:<(?:.*maxpoints:\s*(?P<brightspace>{_NUMBER}))?.*>)?"
    rf"|\[[^:\]]*:\s*(?:up to |jusqu.à )?(?P<blackboard>{_NUMBER})[^\]]*\]\s*(?:\|\s*[0-9]+)?"
    rf"|\(?(?:(?<![0-9])/|\bsur |\bout of )\s*(?P<own>[0-9]{{1,3}}(?:[.,][0-9]+)?)\)?)\s*$",
    re.IGNORECASE,
)
_GROUPED = re.compile(r"[0-9]{1,3}([,. \u00a0\u202f'])[0-9]{3}(?:\1[0-9]{3})*(?!\1)([.,])([0-9]+)")
_DECIMAL = re.compile(r"-?[0-9]+(?:([.,])([0-9]+))?")

_NO_STUDENTS = MessageKind(
    "gradebook-without-students",
    Text(
        "Aucune colonne ne contient les identifiants, les courriels ou les noms des étudiants.",
        "No column holds the students' ids, e-mails or names.",
    ),
    Text(
        "Donnez le carnet de notes tel que Moodle ou Canvas l’exporte.",
        "Give the gradebook as Moodle or Canvas exports it.",
    ),
)
_SEVERAL_COLUMNS = MessageKind(
    "gradebook-several-columns",
    Text("Plusieurs colonnes conviennent : {names}.", "Several columns fit: {names}."),
    Text("Choisissez-en une avec --column grade=EN-TÊTE.", "Choose one with --column grade=HEADER."),
)
_WORDS_FOR_GRADES = MessageKind(
    "gradebook-of-words",
    Text(
        "Ce devoir est noté avec un barème de mots, et non en points.",
        "This assignment is graded on a scale of words, not in points.",
    ),
    Text(
        "Passez-le en points dans Moodle, puis téléchargez à nouveau le formulaire d’évaluation.",
        "Set it to points in Moodle, then download the worksheet again.",
    ),
)


@dataclass(frozen=True)
class Gradebook:
    """`target` is the column to fill. If it `is_new`, it is to be put there under `header`."""

    path: Path
    table: Table
    columns: Columns
    target: int
    header: str
    is_new: bool

    @cached_property
    def decimal_sign(self) -> str:
        """That of the file's own numbers. With none, semicolons tell of a decimal comma."""
        cells = (
            cell for _, row in self.columns.body(self.table) for cell in row if type(cell) is not NumberCell
        )
        numbers = (_GROUPED.fullmatch(cell) or _DECIMAL.fullmatch(cell) for cell in map(str.strip, cells))
        signs = Counter(
            found.groups()[-2] for found in numbers if found and 0 < len(found.groups("")[-1]) != 3
        )
        return signs.most_common(1)[0][0] if signs else "," if self.table.separator == ";" else "."

    @cached_property
    def _maxima(self) -> list[str]:
        return points_possible(self.table.rows) or []

    def maximum_for(self, row: list[str]) -> str:
        """As the file writes it, in a student's row or for all; empty where it does not say."""
        if self.is_new:
            return ""
        if (
            fold(self.header) in _WORKSHEET_GRADE
            and (at := _first(self.columns, _WORKSHEET_MAXIMUM)) is not None
        ):
            return cell_at(row, at).strip()
        suffix = _ITEM_SUFFIX.search(self.header[:1000])
        in_header = suffix and (suffix["brightspace"] or suffix["blackboard"] or suffix["own"])
        return (cell_at(self._maxima, self.target) or in_header or "").strip()

    def is_locked(self, row: list[str]) -> bool:
        return fold(cell_at(row, _first(self.columns, _WORKSHEET_OPEN))) in ("no", "non")


def points_possible(rows: list[list[str]]) -> list[str] | None:
    """Canvas's row of maxima."""
    for row in rows:
        if any(fold(cell[:40]) in _POINTS_POSSIBLE for cell in row if "oints" in cell.lower()):
            return row
    return None


def number_in(cell: str) -> float | None:
    """
    >>> number_in("1,000.00"), number_in("1 000,5"), number_in("12,5"), number_in("EX")
    (1000.0, 1000.5, 12.5, None)
    """
    text = plain(cell)
    if grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    text = re.sub(r"(?<=[0-9]) (?=[0-9]{3}$)", "", text)
    return float(text.replace(",", ".")) if _DECIMAL.fullmatch(text) else None


def read_gradebook(path: Path, title: str, header: str | None = None) -> Gradebook:
    """The column is the one named `header`, else a worksheet's grade, else the item named like the exam.

    Where there is none, a new one is added.
    """
    tables = read_tables(path)
    table = next((table for table in tables if not table.is_hidden), tables[0])
    with located(path):
        columns = find_columns(table)
        if columns is None or columns.roles.keys().isdisjoint(IDENTITY_ROLES):
            raise InputError(_NO_STUDENTS())
        found = [at for at in _targets(columns, title, header) if not _names_students(columns, at)]
        if len(found) > 1:
            raise InputError(_SEVERAL_COLUMNS(names=", ".join(f"'{columns.headers[at]}'" for at in found)))
    if found:
        return Gradebook(path, table, columns, found[0], columns.headers[found[0]], is_new=False)
    if (end := _first(columns, _END_OF_LINE)) is not None:
        return Gradebook(path, table, columns, end, f"{header or title} Points Grade", is_new=True)
    return Gradebook(path, table, columns, max(map(len, table.rows)), header or title, is_new=True)


def _targets(columns: Columns, title: str, header: str | None) -> list[int]:
    if header and (exact := named_column(columns.headers, header)) is not None:
        return [exact]
    if not header and (grade := _first(columns, _WORKSHEET_GRADE)) is not None:
        if _first(columns, _WORKSHEET_MAXIMUM) is not None:
            return [grade]
        if _first(columns, _WORKSHEET_SCALE) is not None and _first(columns, _WORKSHEET_OPEN) is not None:
            raise InputError(_WORDS_FOR_GRADES())
    wanted = fold(header or title)
    names = [(name, _ITEM_SUFFIX.sub("", name[:1000])) for name in columns.headers]
    # Moodle puts the kind of activity first: `Assignment: Title (Real)`.
    return [
        at
        for at, (name, item) in enumerate(names)
        if wanted and wanted in (fold(name), fold(item), fold(item.partition(":")[2]))
    ]


def _first(columns: Columns, names: tuple[str, ...]) -> int | None:
    return next((at for at, header in enumerate(columns.headers) if fold(header[:60]) in names), None)


def _names_students(columns: Columns, at: int) -> bool:
    return any(at in columns.roles.get(role, ()) for role in IDENTITY_ROLES)
