"""What reading the submissions hands to marking. Every submitted row is in exactly one of its lists."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from menabrea.messages.language import Text
from menabrea.messages.message import Message
from menabrea.tables.columns import Identity

if TYPE_CHECKING:
    from menabrea.grading.paper.state import Paper

NO_OWNER = "-"
"""In place of a student, it sets a row aside."""


@dataclass(slots=True, unsafe_hash=True)  # one an answer: frozen, it takes four times as long to make
class AnswerCell:
    """One answer as typed. `unit` is the one that its column header or its row gives, if any.

    `is_number` marks a spreadsheet's numeric cell, whose point is a decimal point in any language.
    `doubt` is why the file itself makes the cell unsafe (a date, two different answers): it gets `review`.
    """

    typed: str
    unit: str = ""
    is_number: bool = False
    doubt: Text | None = None


@dataclass(frozen=True)
class Submission:
    """A student's answers by label, from `source` (file and row, in the exam's language).

    `doubts` put the student in `review`.
    `rows` are the keys of the submitted rows or sheets that were put together to make it.
    """

    student: str
    source: str
    answers: dict[str, AnswerCell]
    doubts: tuple[Text, ...] = ()
    rows: tuple[str, ...] = ()


@dataclass(slots=True, kw_only=True)
class SentRow:
    """A submitted row or answer sheet, whoever's it is: the teacher may give any of them another owner.

    `student` is empty if it has none. `assignment` is the key of the assignment that decided its owner.
    """

    key: str
    file: str
    source: Text
    identity: Identity
    answers: dict[str, AnswerCell]
    student: str
    assignment: str


@dataclass(frozen=True)
class Unmatched:
    """A row or an answer sheet that fits no student, whole, as (header, cell) pairs.

    `key` names it in an assignments file; `suggestion` is the id of a near miss.
    Once the teacher has said that it is nobody's, it `is_set_aside`.
    """

    key: str
    source: str
    identity: str
    cells: tuple[tuple[str, str], ...]
    reason: Text
    suggestion: str = ""
    is_set_aside: bool = False


@dataclass
class Collected:
    """`counted` goes by student id. `unreadable` pairs a file's name with the cause.

    `empty_rows` counts the rows of a class list that were left blank: they are not submissions.
    `unread` says, by student id, which of their files gave no answers. `paper` is set where there are scans.
    """

    counted: dict[str, Submission] = field(default_factory=dict)
    rows: list[SentRow] = field(default_factory=list)
    superseded: list[Submission] = field(default_factory=list)
    unmatched: list[Unmatched] = field(default_factory=list)
    unreadable: list[tuple[str, Message]] = field(default_factory=list)
    notices: list[Message] = field(default_factory=list)
    empty_rows: int = 0
    unread: dict[str, list[Text]] = field(default_factory=dict)
    paper: "Paper | None" = None

    @cached_property
    def row_by_key(self) -> dict[str, SentRow]:
        return {row.key: row for row in self.rows}

    @property
    def undecided(self) -> list[Unmatched]:
        """The unmatched rows that await the teacher."""
        return [row for row in self.unmatched if not row.is_set_aside]
