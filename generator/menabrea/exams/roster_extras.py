"""What a roster may say beside who a student is: their group, large print, and extra time."""

import re
from collections.abc import Mapping
from dataclasses import replace

from menabrea.exams.student import Student
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.tables.columns import named_column
from menabrea.tables.table import DateCell, cell_at, fold, plain

SMALLEST_PRINT, LARGEST_PRINT = 8, 36
_LONGEST = 60
_HEADERS = {
    "group": r"(?:groupes?|groups?|gr|grp)(?: (?:de )?t[dp])?|sections?|t[dp]|classe|class",
    "print_size": r"(?:print|font) size|taille (?:de (?:la )?police|des caracteres|d impression)",
    "duration": r"duration|duree(?: de l epreuve| accordee)?",
}
EXTRA_ROLES = tuple(_HEADERS)
_NOT_A_SIZE = MessageKind(
    "print-size-impossible",
    Text("« {cell} » n’est pas une taille de caractères.", "'{cell}' is not a print size."),
    Text(
        "Écrivez un nombre de points, de {low} à {high}, ou laissez la cellule vide.",
        "Write a number of points from {low} to {high}, or leave the cell empty.",
    ),
)


def extra_columns(headers: list[str], named: Mapping[str, str]) -> dict[str, int]:
    found = {}
    for role, pattern in _HEADERS.items():
        matching = (at for at, header in enumerate(headers) if re.fullmatch(pattern, fold(header[:_LONGEST])))
        at = named_column(headers, named[role]) if role in named else next(matching, None)
        if at is not None:
            found[role] = at
    return found


def with_extras(student: Student, row: list[str], columns: Mapping[str, int]) -> Student:
    group, size, duration = (cell_at(row, columns.get(role)) for role in EXTRA_ROLES)
    # A spreadsheet takes `2:40` for a time of day.
    if time := isinstance(duration, DateCell) and re.search(r"([0-9]{1,2}):([0-9]{2})", duration):
        duration = f"{int(time[1])} h {time[2]}"
    return replace(
        student,
        group=re.sub(r"^([0-9]+)\.0$", r"\1", plain(group))[:_LONGEST],
        print_size=_size(plain(size)),
        duration=plain(duration)[:_LONGEST],
    )


def _size(cell: str) -> float | None:
    if cell.lower() in ("", "-", "n/a"):
        return None
    number = re.fullmatch(
        r"([0-9]{1,2}(?:[.,][0-9]+)?(?:e\+?0[01])?) ?(?:pts?|points?)?", cell, re.IGNORECASE
    )
    if number and SMALLEST_PRINT <= (size := float(number[1].replace(",", "."))) <= LARGEST_PRINT:
        return size
    raise InputError(_NOT_A_SIZE(cell=cell[:_LONGEST], low=SMALLEST_PRINT, high=LARGEST_PRINT))
