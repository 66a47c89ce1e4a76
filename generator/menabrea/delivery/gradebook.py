"""Filling one column in a copy of a Moodle or Canvas export. Every other cell stays as it is."""

import csv
import io
import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from menabrea.grading.marks import Results
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import some_of
from menabrea.tables.columns import IDENTITY_ROLES, Columns, find_columns, named_column
from menabrea.tables.csv_writing import escape_csv_formula
from menabrea.tables.matching import StudentMatcher
from menabrea.tables.table import Table, fold
from menabrea.tables.table_files import read_tables

GRADEBOOK_NAME = "gradebook-filled.csv"
_POINTS_POSSIBLE = ("points possible", "points possibles")
_ITEM_SUFFIX = re.compile(r"\s*\((?:real|brut|brute|valeur|[0-9]+)\)\s*$", re.IGNORECASE)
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
_COLUMN_ADDED = MessageKind(
    "gradebook-column-added",
    Text(
        "Il n’avait pas de colonne pour cet examen : « {header} » a été ajoutée.",
        "It had no column for this exam, so '{header}' was added.",
    ),
)
_SCALED = MessageKind(
    "gradebook-scaled",
    Text(
        "« {header} » est sur {out_of:g} : les notes sur {scale:g} ont été converties.",
        "'{header}' is out of {out_of:g}, so the grades out of {scale:g} were scaled.",
    ),
)
_OTHER_CLASS = MessageKind(
    "gradebook-of-another-class",
    Text("Aucune de ses lignes ne correspond à un étudiant noté.", "None of its rows fits a graded student."),
    Text(
        "Vérifiez que c’est celui de cette classe, et qu’il a les identifiants, les courriels ou les noms "
        "de la liste.",
        "Check that it is this class's, and that it has the roster's ids, e-mails or names.",
    ),
)
_NO_ROW = MessageKind(
    "gradebook-row-missing",
    Text(
        "Aucune ligne ne correspond à coup sûr à {students} : saisissez ces notes à la main.",
        "No single row surely fits {students}: enter these grades by hand.",
    ),
)
_REPLACED = MessageKind(
    "gradebook-grade-replaced",
    Text(
        "La copie du carnet remplace la note qu’il avait pour {students}.",
        "The copy replaces the grade that it held for {students}.",
    ),
)
_PROVISIONAL = MessageKind(
    "gradebook-provisional",
    Text(
        "La copie du carnet contient des notes provisoires pour {students}.",
        "The copy holds provisional grades for {students}.",
    ),
)
_UNREAD = MessageKind(
    "gradebook-grade-missing",
    Text(
        "La copie du carnet n’a pas encore de note pour {students}, dont les fichiers n’ont pas pu être lus.",
        "The copy has no grade yet for {students}, whose files could not be read.",
    ),
)
_BAD_MAXIMUM = MessageKind(
    "gradebook-bad-maximum",
    Text(
        "Le maximum de la colonne à remplir est « {cell} », qui n’est pas un nombre.",
        "The points possible of the column to fill are '{cell}', not a number.",
    ),
    Text(
        "Choisissez la colonne d’un devoir avec --column grade=EN-TÊTE.",
        "Choose an assignment's column with --column grade=HEADER.",
    ),
)


@dataclass(frozen=True)
class Gradebook:
    """A teacher's export. `target` is the column to fill, which may lie just past the last one."""

    path: Path
    table: Table
    columns: Columns
    target: int
    header: str


def read_gradebook(path: Path, title: str, header: str | None = None) -> Gradebook:
    """The column is the one named `header`, else the grade item named like the exam, else a new one."""
    table = read_tables(path)[0]
    with located(path):
        columns = find_columns(table)
        if columns is None or columns.roles.keys().isdisjoint(IDENTITY_ROLES):
            raise InputError(_NO_STUDENTS())
        found = _items_named(columns.headers, header or title)
        if header and (exact := named_column(columns.headers, header)) is not None:
            found = [exact]
        found = [at for at in found if not any(at in columns.roles.get(role, ()) for role in IDENTITY_ROLES)]
        if len(found) > 1:
            names = ", ".join(f"'{columns.headers[column]}'" for column in found)
            raise InputError(_SEVERAL_COLUMNS(names=names))
    if found:
        return Gradebook(path, table, columns, found[0], columns.headers[found[0]])
    return Gradebook(path, table, columns, max(map(len, table.rows)), escape_csv_formula(header or title))


def _items_named(headers: list[str], title: str) -> list[int]:
    """Moodle writes `Assignment: Title (Real)`, and Canvas `Title (1234)`."""
    items = [_ITEM_SUFFIX.sub("", header) for header in headers]
    wanted = fold(title)
    return [
        at for at, item in enumerate(items) if wanted and wanted in (fold(item), fold(item.partition(":")[2]))
    ]


def fill_gradebook(book: Gradebook, results: Results) -> tuple[bytes, list[Message]]:
    """The filled copy as CSV, and warnings. The cell of an absent student is left alone."""
    rows = [list(row) for row in book.table.rows]
    is_new = book.target >= len(book.columns.headers)
    for row in filter(None, rows[book.columns.row :]):
        row += [""] * (book.target + 1 - len(row))
    rows[book.columns.row][book.target] = book.header
    warnings = [_COLUMN_ADDED(header=book.header)] if is_new else []
    scale = results.record.scale
    with located(book.path):
        out_of = _out_of(rows, book.target, scale)
    if out_of != scale:
        warnings.append(_SCALED(header=book.header, out_of=out_of, scale=scale))
    places, missing, replaced = _places(book, results), [], []
    for grade in results.grades:
        found = places[grade.student.id]
        if grade.grade is not None and len(found) != 1:
            missing.append(grade.student.id)
        elif grade.grade is not None:
            row, value = rows[found[0]], round(grade.grade * out_of / scale + 1e-9, 2)
            if _number(row[book.target]) not in (None, value):
                replaced.append(grade.student.id)
            row[book.target] = f"{value:.2f}"
    if missing and len(missing) == len(results.present):
        raise InputError(_OTHER_CLASS(place=book.path))
    if missing:
        warnings.append(_NO_ROW(students=some_of(missing)))
    if replaced:
        warnings.append(_REPLACED(students=some_of(replaced)))
    if provisional := [grade.student.id for grade in results.present if grade.status == "review"]:
        warnings.append(_PROVISIONAL(students=some_of(provisional)))
    if unread := [g.student.id for g in results.grades if g.status == "review" and g.grade is None]:
        warnings.append(_UNREAD(students=some_of(unread)))
    return _encoded(rows, book.table), [warning.at(book.path) for warning in warnings]


def _places(book: Gradebook, results: Results) -> dict[str, list[int]]:
    matcher, places = StudentMatcher(results.record.students), defaultdict(list)
    for index, row in book.columns.body(book.table):
        match = matcher.match(book.columns.identity(row))
        if match.student and not match.reason:
            places[match.student].append(index)
    return places


def _out_of(rows: list[list[str]], target: int, scale: float) -> float:
    """What Canvas's `Points Possible` row gives for the column. An empty cell there gets `scale`."""
    for row in rows:
        if any(fold(cell[:40]) in _POINTS_POSSIBLE for cell in row if "oints" in cell.lower()):
            row[target] = row[target].strip() or f"{scale:g}"
            if (most := _number(row[target])) is None:
                raise InputError(_BAD_MAXIMUM(cell=row[target][:40]))
            return most or scale
    return scale


def _number(cell: str) -> float | None:
    return float(cell.replace(",", ".")) if re.fullmatch(r"\s*[0-9]+(?:[.,][0-9]+)?\s*", cell) else None


def _encoded(rows: list[list[str]], table: Table) -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=table.separator or ",", lineterminator=table.newline or "\r\n").writerows(rows)
    try:
        return text.getvalue().encode(table.encoding or "utf-8-sig")
    except UnicodeEncodeError:
        return text.getvalue().encode("utf-8-sig")
