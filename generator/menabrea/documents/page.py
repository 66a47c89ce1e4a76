"""The page, and the blocks as they stand on it. Each kind of block is a macro in both layouts.

Lengths are millimetres. Line breaks in formulas and the widths of columns are settled before an
engine sees them, so that both engines print the same page.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from hashlib import sha1
from typing import NamedTuple

from menabrea.documents.blocks import (
    Cell,
    EmptyPages,
    FullPage,
    NewPage,
    Notice,
    Paragraph,
    Question,
    Title,
    WorkingSpace,
)
from menabrea.documents.page_format import TEXT_SIZE as TEXT_SIZE
from menabrea.documents.page_format import TEXT_WIDTH as TEXT_WIDTH
from menabrea.documents.page_format import PageFormat
from menabrea.figures.toolkit.shapes import Label
from menabrea.messages.language import Language, Text
from menabrea.messages.message import Message
from menabrea.problems.correction import Subheading
from menabrea.text.markup import Wording

MM_PER_POINT = 25.4 / 72
SMALL_SIZE = 9.5
EM = TEXT_SIZE * MM_PER_POINT
SMALL_EM = SMALL_SIZE * MM_PER_POINT
INDENT = 6.0
LABEL_WIDTH = 9.0
CELL_PADDING = 1.5
BOX_WIDTH = 38.0
LEAST_WORKING_SPACE = 18.0
NARROW = 60.0
"""Wording no wider may break before its points."""
LOGO_FILE = "logo.pdf"
_LONG_PARAGRAPH = 500
BLEED = 3.0
"""Around what is saved as a picture, so that no stroke or accent on its edge is cut off."""
INLINE_ROOM = 0.9 * TEXT_WIDTH / EM
"""In ems: the widest unbreakable part of a formula within a paragraph."""
HALVES = {
    "centre": (1, 1),
    "w": (0, 1),
    "e": (2, 1),
    "s": (1, 0),
    "n": (1, 2),
    "sw": (0, 0),
    "se": (2, 0),
    "nw": (0, 2),
    "ne": (2, 2),
}
"""Where each anchor lies in a label, in halves of its width from the left and of its height from below."""


@dataclass(frozen=True, slots=True)
class Crest:
    """A letterhead: the logo, the names beside it, and `details` at the right margin or else `below`."""

    logo_width: float
    logo_height: float
    institution: Wording
    course: Wording
    names_width: float
    details: tuple[Wording, ...]
    details_width: float
    below: bool


class Field(NamedTuple):
    """With no `text`, it is a line to write on."""

    heading: Text
    text: Wording
    width: float


@dataclass(slots=True)
class Banner:
    """A masthead, its words ready to print. A `wide` title takes the whole line, under the kind."""

    title: Wording
    kind: str
    fields: list[list[Field]]
    wide: bool


@dataclass(slots=True)
class SetFigure:
    """`paths` are PDF operators in millimetres. A drawing with a `name` is typeset once for all.

    `picture` is a one-page PDF that fills it, or empty.
    """

    width: float
    height: float
    scale: float
    paths: str
    labels: list[Label]
    name: str = ""
    picture: bytes = b""

    @property
    def picture_file(self) -> str:
        return picture_file(self.picture)

    @property
    def key(self) -> str:
        return self.name or f"d{id(self)}"


def picture_file(pdf: bytes) -> str:
    """Named by its content, so that a changed picture is a changed source."""
    return f"picture-{sha1(pdf).hexdigest()[:12]}.pdf"


@dataclass(slots=True)
class Pictures:
    """Drawings side by side, each with its caption in a column of its own."""

    drawings: list[SetFigure]
    captions: list[str]
    widths: list[float]


@dataclass(slots=True, eq=False)
class FormulaLine:
    """One displayed line: room for `hidden`, then `parts` and `result` (all TeX), then `words`.

    A `label` frames the result or the words, and stands at the margin. A `tight` line may need shrinking.
    """

    parts: list[str]
    width: float
    hidden: str = ""
    result: str = ""
    words: str = ""
    label: str = ""
    tight: bool = False
    text_width: float = TEXT_WIDTH


@dataclass(eq=False)
class Grid:
    """A table. `gaps` lie between its columns. A `long` one may run over pages.

    `varying` names the columns that differ between students, if every row is one line of ordinary height.
    """

    widths: tuple[float, ...]
    gaps: tuple[float, ...]
    aligns: tuple[str, ...]
    rows: list[list[Cell]]
    header: bool = False
    long: bool = False
    scale: float = 1.0
    varying: tuple[int, ...] = ()
    ruled: bool = False

    @cached_property
    def blank(self) -> "Grid":
        """The same table with its varying columns empty."""
        empty = Cell("")
        rows = [[empty if at in self.varying else cell for at, cell in enumerate(row)] for row in self.rows]
        return replace(self, rows=rows)

    @cached_property
    def name(self) -> str:
        """The same for tables that differ only in their varying columns."""
        texts = [(cell.text, cell.bold, cell.colour) for row in self.blank.rows for cell in row]
        return "table" + sha1(repr((self.widths, self.gaps, self.varying, texts)).encode()).hexdigest()[:16]

    @property
    def width(self) -> float:
        return sum(self.widths) + sum(self.gaps) + 2 * CELL_PADDING


@dataclass(slots=True)
class Beside:
    drawing: SetFigure
    grid: Grid


@dataclass(slots=True, eq=False)
class Answer:
    """A question. Its wording is `width` wide; the place for the answer is beside it or `below`.

    Choices too long for one line stand in `columns`.
    """

    question: Question
    label_width: float
    width: float
    unit_width: float
    box_width: float
    below: bool
    columns: int = 0
    box_height: float = 8.5


@dataclass(slots=True)
class Overlay:
    """A full page as its two drawings. Its neighbours are enlarged by `zoom`, which it must undo."""

    page: FullPage
    drawings: tuple[SetFigure, SetFigure]
    zoom: float


@dataclass(slots=True)
class Gather:
    """A good place to end the page, unless all up to the next one fits on it."""


Piece = (
    Crest
    | Banner
    | Notice
    | Title
    | Subheading
    | Paragraph
    | Pictures
    | FormulaLine
    | Grid
    | Beside
    | Answer
    | NewPage
    | WorkingSpace
    | EmptyPages
    | Overlay
    | Gather
)


@dataclass(slots=True)
class Placed:
    """A piece `gap` below the last. It `stays` on the page of the next, or would `rather` do so."""

    piece: Piece
    gap: float
    stays: bool = False
    rather: bool = False
    is_large_print: bool = False

    @property
    def is_rigid(self) -> bool:
        """Whether no page break may fall inside it."""
        if isinstance(self.piece, Paragraph):
            text, most = self.piece.text, _LONG_PARAGRAPH * (3 if self.rather else 1)
            return isinstance(text, str) and len(text) < most and not self.is_large_print
        return not (
            self.piece.long
            if isinstance(self.piece, Grid)
            else isinstance(self.piece, NewPage | Gather | WorkingSpace | EmptyPages | Overlay)
        )


class Layout(NamedTuple):
    """`faults` tell what had to be shrunk to fit between the margins. `logo` is a PDF, or empty."""

    language: Language
    title: Wording
    owner: Wording
    pieces: list[Placed]
    faults: list[Message]
    format: PageFormat
    logo: bytes
