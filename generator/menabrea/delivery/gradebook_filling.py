"""Filling one column in a copy of a gradebook. Every other cell stays as it is."""

import csv
import io
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from menabrea.delivery.gradebook import Gradebook, number_in, points_possible
from menabrea.grading.marks import Results
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import some_of
from menabrea.quantities.formatting import round_decimals
from menabrea.tables.csv_writing import escape_csv_formula
from menabrea.tables.matching import Listed, StudentMatcher
from menabrea.tables.table import Table, plain

GRADEBOOK_NAME = "gradebook-filled.csv"
_EMPTY = ("", "-", "'-", "–")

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
        "La copie du carnet n’a pas encore de note pour {students} : voyez ce qui est à vérifier.",
        "The copy has no grade yet for {students}: see what awaits review.",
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
_WORD_KEPT = MessageKind(
    "gradebook-word-kept",
    Text(
        "La cellule de {students} contient un mot, qui est gardé : la note n’y est pas reportée.",
        "The cell of {students} holds a word, which is kept: the grade is not entered.",
    ),
)
_LOCKED = MessageKind(
    "gradebook-grade-locked",
    Text(
        "La note de {students} ne peut pas être modifiée dans ce devoir : elle n’est pas reportée.",
        "The grade of {students} cannot be changed in this assignment: it is not entered.",
    ),
)


def fill_gradebook(book: Gradebook, results: Results) -> tuple[bytes, list[Message]]:
    standing = [(grade.student.id, grade.status, grade.grade) for grade in results.grades]
    return fill_with(book, results.record.scale, results.record.students, standing)


def fill_with(
    book: Gradebook,
    scale: float,
    students: Sequence[Listed],
    standing: Sequence[tuple[str, str, float | None]],
) -> tuple[bytes, list[Message]]:
    """The filled copy as CSV, and warnings. The cell of a student with no grade is left alone.

    `standing` has the id, the status and the grade of each student.
    """
    rows, sign = _with_column(book, scale), book.decimal_sign
    places, maxima = _places(book, students), set()
    told: dict[MessageKind, list[str]] = defaultdict(list)
    for student, status, grade in standing:
        found = places[student]
        if grade is None:
            told[_UNREAD] += [student] * (status == "review")
            continue
        if len(found) != 1:
            told[_NO_ROW].append(student)
            continue
        row = rows[found[0]]
        held, most = plain(row[book.target]), _maximum(book, book.table.rows[found[0]], scale)
        if book.is_locked(book.table.rows[found[0]]):
            told[_LOCKED].append(student)
        elif held not in _EMPTY and number_in(held) is None:
            told[_WORD_KEPT].append(f"{student} ({held[:20]})")
        else:
            # Rounding must not pass the maximum, or the platform skips the grade.
            written = f"{min(round_decimals(grade * most / scale), Decimal(repr(most))):.2f}"
            row[book.target] = written.replace(".", sign)
            if number_in(held) not in (None, float(written)):
                told[_REPLACED].append(f"{student} ({held} → {row[book.target]})")
            told[_PROVISIONAL] += [student] * (status == "review")
            maxima.add(most)
    if 0 < len(told[_NO_ROW]) == sum(grade is not None for _, _, grade in standing):
        raise InputError(_OTHER_CLASS(place=book.path))
    warnings = [_COLUMN_ADDED(header=book.header)] * book.is_new
    warnings += [_SCALED(header=book.header, out_of=most, scale=scale) for most in sorted(maxima - {scale})]
    warnings += [kind(students=some_of(named)) for kind, named in told.items() if named]
    return _encoded(rows, book.table), [warning.at(book.path) for warning in warnings]


def _with_column(book: Gradebook, scale: float) -> list[list[str]]:
    """A copy of the rows in which each has the cell to fill."""
    rows = [list(row) for row in book.table.rows]
    for row in filter(None, rows[book.columns.row :]):
        row += [""] * (book.target + (not book.is_new) - len(row))
        if book.is_new:
            row.insert(book.target, "")
    if book.is_new:
        rows[book.columns.row][book.target] = escape_csv_formula(book.header)
    if (maxima := points_possible(rows)) and not maxima[book.target].strip():
        maxima[book.target] = f"{scale:g}".replace(".", book.decimal_sign)
    return rows


def _maximum(book: Gradebook, row: list[str], scale: float) -> float:
    written = book.maximum_for(row)
    if written and number_in(written) is None:
        raise InputError(_BAD_MAXIMUM(cell=written[:40], place=book.path))
    return number_in(written) or scale


def _places(book: Gradebook, students: Sequence[Listed]) -> dict[str, list[int]]:
    """The rows of each student. A sheet's number is no student number, unless a row has nothing else."""
    places, matcher = defaultdict(list), StudentMatcher(students)
    is_numbered = [student.id for student in students] == [f"{n:03d}" for n in range(1, len(students) + 1)]
    for index, row in book.columns.body(book.table):
        identity = book.columns.identity(row)
        if is_numbered and (identity.names or identity.emails):
            identity = replace(
                identity, ids=tuple(i for i in identity.ids if i in matcher.by_id(i) and i[0] == "0")
            )
        match = matcher.match(identity)
        if match.student and not match.reason:
            places[match.student].append(index)
    return places


def _encoded(rows: list[list[str]], table: Table) -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=table.separator or ",", lineterminator=table.newline or "\r\n").writerows(rows)
    try:
        return text.getvalue().encode(table.encoding or "utf-8-sig")
    except UnicodeEncodeError:
        return text.getvalue().encode("utf-8-sig")
