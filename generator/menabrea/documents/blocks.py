"""What a document says, whatever the engine. Its blocks are these and the passages of a correction."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from menabrea.documents.page_format import A4, PageFormat
from menabrea.exams.logo import Logo
from menabrea.figures.toolkit.shapes import Colour, Figure
from menabrea.messages.language import Language
from menabrea.problems.correction import Passage, WorkedTable
from menabrea.text.markup import Verbatim, Wording

__all__ = [
    "Block",
    "Cell",
    "Column",
    "Document",
    "EmptyPages",
    "FullPage",
    "Given",
    "Letterhead",
    "Listing",
    "Masthead",
    "NewPage",
    "Notice",
    "Paragraph",
    "PlacedWords",
    "Question",
    "Setting",
    "Title",
    "Together",
    "Verbatim",
    "Wording",
    "WorkingSpace",
]


@dataclass(frozen=True, slots=True)
class Letterhead:
    """What stands above the title. `details` are lines at the right margin. All its words are verbatim."""

    logo: Logo | None
    institution: str
    course: str
    details: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Masthead:
    """The top of a first page. `kind` says what the document is.

    An empty name is a line to write on; with None, there is no line for the student at all.
    """

    title: str
    kind: str
    name: str | None = None
    student: str = ""
    group: str = ""
    letterhead: Letterhead | None = None


@dataclass(frozen=True, slots=True)
class Notice:
    """Small paragraphs on a tinted ground."""

    paragraphs: tuple[Wording, ...]


@dataclass(frozen=True, slots=True)
class Title:
    """The heading of an exercise or a part, with `aside` at the right margin."""

    text: Wording
    aside: Wording = ""


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: Wording


@dataclass(frozen=True, slots=True)
class Given:
    """`symbol` is TeX, and may be empty; `text` and `value` are markup."""

    text: str
    symbol: str
    value: str


@dataclass(frozen=True, slots=True)
class Setting:
    """An exercise's figure, which is the same object for every student, its table of givens, and the
    tables of profiles to choose from."""

    figure: Figure | None
    givens: tuple[Given, ...]
    catalogues: tuple[WorkedTable, ...] = ()


@dataclass(frozen=True, slots=True)
class Question:
    """Answered by ticking one of `choices`, or else in a box between `symbol` and `unit` (both TeX).

    A `wide` box takes a formula. `note` is a remark in small type. With a `room`, it is answered in an
    empty frame of that height in millimetres; 0 leaves the wording alone. With no `points`, `aside`
    stands in their place.
    """

    label: str
    text: str
    points: str
    symbol: str = ""
    unit: str = ""
    choices: tuple[str, ...] = ()
    wide: bool = False
    note: str = ""
    room: float | None = None
    aside: str = ""


@dataclass(frozen=True, slots=True)
class Column:
    """Columns divide the width of the page in proportion to their `share`."""

    heading: str
    share: float = 1.0
    align: Literal["left", "center", "right"] = "left"


@dataclass(frozen=True, slots=True)
class Cell:
    text: Wording
    colour: Colour | None = None
    bold: bool = False


@dataclass(frozen=True, slots=True)
class Listing:
    """A table as wide as the page, whose cells wrap. It runs over pages and repeats its headings.

    A `ruled` one has a faint line under each row, to guide the eye.
    """

    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell | Wording, ...], ...]
    ruled: bool = False


@dataclass(frozen=True, slots=True)
class NewPage:
    pass


@dataclass(frozen=True, slots=True)
class WorkingSpace:
    """A frame over what is left of the page, if that is enough to write in. It ends the page."""

    caption: str


@dataclass(frozen=True, slots=True)
class EmptyPages:
    """A whole document of pages with only their footer, to be laid over pages that were typeset apart."""

    count: int


@dataclass(frozen=True, slots=True)
class PlacedWords:
    """One line, which starts `x` from the left of the paper, on a baseline `y` from its top."""

    x: float
    y: float
    size: float
    text: Wording


@dataclass(frozen=True, slots=True)
class FullPage:
    """A page with no margin, and its `owner` and number at the foot. Large print leaves it as it is.

    Many students share its `figure`; `paths` (PDF operators) and `words` are one student's. With a
    `blank_side`, it starts a leaf, and a page left empty before it says that.
    """

    figure: Figure
    paths: str
    words: tuple[PlacedWords, ...]
    owner: Wording
    blank_side: str


@dataclass(frozen=True, slots=True)
class Together:
    """Blocks that start a new page rather than straddle two."""

    blocks: tuple["Block", ...]


Block = (
    Passage
    | Masthead
    | Notice
    | Title
    | Paragraph
    | Setting
    | Question
    | Listing
    | NewPage
    | WorkingSpace
    | EmptyPages
    | FullPage
    | Together
)


@dataclass(frozen=True, slots=True)
class Document:
    """`title` and `owner` are verbatim, and stand at the foot of every page with its number.

    A bound file lists it among the bookmarks of its `group`.
    """

    language: Language
    title: str
    owner: str
    blocks: Sequence[Block]
    format: PageFormat = A4
    group: str = ""
