"""What became of each scanned page and of each box on it."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from menabrea.exams.answer_boxes import NAME, Box
from menabrea.messages.language import Text
from menabrea.scans.findings import Contents, Reading, ScannedPage, picture_path

SCANS_FOLDER = ".scans"
"""In the results folder: what was read on each page, and its picture."""
PAGE_KEY = "page#"
ANY_PAGE = "*"
"""For a kept reading of which nothing else is known."""
PageState = Literal["read", "duplicate", "unreadable", "foreign", "blank", "set-aside"]


@dataclass
class Page:
    """One page of a file. `number` is its rank among the answer pages of `student`, where they are known.

    `assignment` is the key of the teacher's line about it. It `awaits` them for that `reason`.
    """

    scan: ScannedPage
    file: str
    source: Text
    state: PageState = "read"
    student: str = ""
    number: int = 0
    boxes: list[Box] = field(default_factory=list)
    contents: Contents | None = None
    assignment: str = ""
    reason: Text | None = None
    awaits: bool = False

    @property
    def key(self) -> str:
        return PAGE_KEY + self.scan.key


@dataclass
class PaperAnswer:
    """One question of one student, or the name on a numbered sheet. With no `page`, it was not scanned.

    `reading` is the machine's, and `answer` what counts. With a `doubt`, it awaits the teacher.
    """

    student: str
    label: str
    boxes: list[Box]
    page: Page | None = None
    reading: Reading | None = None
    answer: str = ""
    is_confirmed: bool = False
    doubt: Text | None = None

    @property
    def asks(self) -> str:
        return self.boxes[0].asks

    @property
    def height(self) -> float:
        """Of all its boxes, in millimetres."""
        return self.boxes[-1].y + self.boxes[-1].height - self.boxes[0].y

    @property
    def kind(self) -> Literal["number", "choice", "formula", "open", "name"]:
        if self.boxes[0].kind != "free":
            return "choice" if self.boxes[0].kind == "tick" else "number"
        return "name" if self.label == NAME else "formula" if self.asks.endswith(" formula") else "open"


@dataclass(frozen=True)
class KeptReading:
    """A line of readings.csv that is the teacher's. It was about the `page` on which the machine `read` this.

    `sheet` and `asks` name the student and the question, whatever becomes of their id and label.
    """

    sheet: str
    asks: str
    answer: str
    is_confirmed: bool
    page: str = ""
    read: str = ""


@dataclass
class Paper:
    """`answers` go by student, then by label. `missing` has the numbers of each student's absent pages.

    `unused` are kept readings of pages that this grading was not given. `is_of_another_draw` says that
    readings.csv had decisions about sheets that the exam no longer has.
    """

    folder: Path
    pages: list[Page] = field(default_factory=list)
    answers: dict[str, dict[str, PaperAnswer]] = field(default_factory=dict)
    missing: dict[str, list[int]] = field(default_factory=dict)
    unused: list[KeptReading] = field(default_factory=list)
    is_of_another_draw: bool = False

    def picture_of(self, page: Page) -> Path:
        return picture_path(self.folder, page.scan.key)

    def to_look_at(self) -> list[PaperAnswer]:
        """The doubtful boxes that have a picture, but for open questions, which are marked and not read."""
        return [
            answer
            for own in self.answers.values()
            for answer in own.values()
            if answer.doubt and answer.page and answer.kind != "open"
        ]
