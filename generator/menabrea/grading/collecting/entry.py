"""One submitted row or answer sheet, before it is matched to a student."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from menabrea.grading.collecting.times import Moment
from menabrea.grading.submission import AnswerCell
from menabrea.messages.language import Text
from menabrea.messages.message import Message
from menabrea.tables.columns import Identity
from menabrea.tables.table import DateCell, NumberCell, Table

_DATE = Text(
    "Le tableur a transformé cette réponse en date ou en heure.",
    "The spreadsheet turned this answer into a date or a time.",
)
_TWO_ANSWERS = Text("Le fichier donne deux réponses différentes.", "The file gives two different answers.")
_BLANK = AnswerCell("")
NOTHING = frozenset(("", "-", "–", "—", "'-"))

Rows = list[tuple[int, list[str]]]


@dataclass(frozen=True, slots=True)
class Leftover:
    """A filled cell or line that is no answer, and that may have been meant as one.

    It matters if one of `labels` is left without an answer. With no `labels`, it always does.
    """

    header: str
    text: str
    labels: tuple[str, ...] = ()


@dataclass(slots=True)
class Entry:
    """`answers` has every question that the file asks, blank or not. `cells` is all that was submitted.

    `is_absence` marks a row of a class list that was left blank. `joined` holds, by label, each answer
    together with the next cell, where the comma between them may be a decimal one.
    `rows` are the indices of its rows in the table. `account` is the platform's mark for its sender, and
    `alias` a name in `identity` that is no student's. `says_absent` is for a row marked `ABS`.
    `platform_score` is set where a quiz may have drawn numbers of its own: it is the share of the points
    that the quiz gave, or 0. `stamps` are the answer form's; with another exam's, the entry `is_foreign`.
    """

    table: Table
    source: Text
    identity: Identity
    answers: dict[str, AnswerCell]
    cells: Callable[[], tuple[tuple[str, str], ...]]
    moment: Callable[[], Moment | None] = lambda: None
    doubts: list[Text] = field(default_factory=list)
    is_finished: bool = True
    is_absence: bool = False
    joined: dict[str, AnswerCell] = field(default_factory=dict)
    key: str = ""
    rows: tuple[int, ...] = ()
    leftovers: tuple[Leftover, ...] = ()
    account: str = ""
    alias: str = ""
    says_absent: bool = False
    platform_score: float | None = None
    stamps: tuple[str, ...] = ()
    is_foreign: bool = False

    def clues(self) -> Identity:
        if not self.alias:
            return self.identity
        return replace(self.identity, names=tuple(name for name in self.identity.names if name != self.alias))

    def filled(self) -> dict[str, AnswerCell]:
        return {label: cell for label, cell in self.answers.items() if is_filled(cell)}


@dataclass
class Contents:
    """What a table holds. `noise` are the indices of rows known to hold no answer, such as a row of units.

    `titles` are lines that may name the student. `unknown` are the headers of filled columns left unread.
    """

    entries: list[Entry] = field(default_factory=list)
    notices: list[Message] = field(default_factory=list)
    noise: set[int] = field(default_factory=set)
    titles: list[str] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)


def is_filled(cell: AnswerCell) -> bool:
    return cell.typed not in NOTHING


def answer_cell(text: str, unit: str = "") -> AnswerCell:
    if type(text) is NumberCell:
        return AnswerCell(str(text), unit, True)
    if type(text) is DateCell:
        return AnswerCell(str(text), unit, doubt=_DATE)
    text = text.strip()
    if not text:
        return _BLANK
    if text[0] in "'=" and (kept := re.fullmatch(r"'([-=+@].*)|=\"([^\"]*)\"", text, re.S)):
        text = kept[1] or kept[2]
    return AnswerCell(text, unit)


def is_same(one: AnswerCell, other: AnswerCell) -> bool:
    """The same answer, as far as that shows without reading it."""
    return (one.typed.replace(",", "."), one.unit) == (other.typed.replace(",", "."), other.unit)


def either(one: AnswerCell | None, other: AnswerCell) -> AnswerCell:
    """The answer to a question that has two cells."""
    if one is None or not is_filled(one):
        return other
    if not is_filled(other) or is_same(one, other):
        return one
    both = " ; ".join(
        f"{cell.typed} {cell.unit if one.unit != other.unit else ''}".strip() for cell in (one, other)
    )
    return AnswerCell(both, one.unit if one.unit == other.unit else "", doubt=_TWO_ANSWERS)


def pairs(headers: list[str], row: list[str]) -> tuple[tuple[str, str], ...]:
    """A whole row as (header, cell) pairs. A cell with no header goes by its column's number."""
    named = [header.strip() for header in headers] + [""] * (len(row) - len(headers))
    cells = [*row, *[""] * (len(headers) - len(row))]
    return tuple(
        (header or f"#{number}", str(cell))
        for number, (header, cell) in enumerate(zip(named, cells, strict=True), 1)
        if header or cell.strip()
    )
