"""The rows of a class list that are no students: totals, headings, and rows commented out."""

import re

from menabrea.tables.columns import Columns
from menabrea.tables.table import cell_at, fold, plain

_SUMMARY = re.compile(
    r"(?:(?:total|totale|effectif|nombre|nb|moyenne|average|count|number|edite|imprime|printed|page"
    r"|de|des|d|of|le|on|etudiants?|inscrits?|students?|[0-9]+) )+"
)
_GROUP = r"(?:sous |demi )?(?:groupe?|grp?|td|tp|section|promo|promotion|filiere|parcours|option|amphi)"
# These are surnames too, so they head a group only with its number or letter.
_GROUP_OR_NAME = r"(?:classe?|salle|room|lab|team|equipe|binome|serie)"
_NUMBERED_HEADING = re.compile(
    rf"(?:{_GROUP}|{_GROUP_OR_NAME})(?: (?:de )?t[dp])?(?: no?)?(?: ?[0-9]{{1,2}}[a-z]?| [a-z][0-9]*)(?: |$)"
)
_LONE_HEADING = re.compile(
    rf"{_GROUP}(?: .*)?|(?:etudiants |students )?(?:redoublant|absent|dispense|alternant|erasmus)s?"
)


def non_students(rows: dict[int, list[str]], columns: Columns) -> set[int]:
    """The indices of those of `rows` to leave out."""
    found = {index for index, row in rows.items() if _is_summary(row, columns)}
    people = {index: row for index, row in rows.items() if index not in found and columns.identity(row)}
    marks_ids = "orgdefinedid" in (fold(header).replace(" ", "") for header in columns.headers)
    for is_odd in (_is_heading,) if marks_ids else (_is_commented, _is_heading):
        odd = {index for index, row in people.items() if is_odd(row, columns)}
        # Where every row is like that, it is how the list is written: `#1`, `#2`, or teams that sit as one.
        if len(odd) < len(people):
            found |= odd
            people = {index: row for index, row in people.items() if index not in odd}
    return found | _words_among_numbers(people, columns)


def _is_commented(row: list[str], columns: Columns) -> bool:
    first = plain(cell_at(row, 0))
    return first.startswith(("#", "//")) and not is_spreadsheet_error(first)


def is_spreadsheet_error(cell: str) -> bool:
    return bool(re.fullmatch(r"#N/A|#[A-Z/0]+[!?]|#{3,}", cell))


def _is_heading(row: list[str], columns: Columns) -> bool:
    places = sorted({at for found in columns.roles.values() for at in found})
    cells = [words for at in places if (words := fold(cell_at(row, at)))]
    if not cells:
        return False
    if len(cells) == 1 and _LONE_HEADING.fullmatch(cells[0]):
        return True
    # Beside a name, `TD1` may be an id.
    is_code = len(cells) > 1 and " " not in cells[0] and not cells[0].isalpha()
    return bool(_NUMBERED_HEADING.match(" ".join(cells))) and not is_code


def _words_among_numbers(people: dict[int, list[str]], columns: Columns) -> set[int]:
    """Words alone in the column of ids, where everyone else has a number and a name."""
    lone = {
        index
        for index, row in people.items()
        if (filled := [plain(cell) for cell in row if cell.strip()]) == columns.values(row, "student")
        and re.fullmatch(r"[^\W\d][^@]*", filled[0])
        and not re.search(r"[0-9]{3}", filled[0])
    }
    others = [columns.identity(row) for index, row in people.items() if index not in lone] if lone else []
    are_numbered = all(other.names and other.ids and other.ids[0].isdigit() for other in others)
    return lone if others and are_numbered else set()


def _is_summary(row: list[str], columns: Columns) -> bool:
    """A footer such as `Total : 32`, a rule of dashes, or a sentence alone in the column of ids."""
    filled = [plain(cell) for cell in row if cell.strip()]
    is_sentence = len(filled) == 1 and len(filled[0].split()) > 2 and filled == columns.values(row, "student")
    if is_sentence and not columns.roles.keys().isdisjoint({"name", "last_name"}):
        return True
    words = fold(" ".join(filled))
    if not words and len(filled) == 1:
        return True
    is_total = re.search(
        r"total|effectif|nombre|moyenne|average|count|edite|imprime|printed|page|[st]s\b", words
    )
    return bool(is_total and _SUMMARY.fullmatch(f"{words} "))
