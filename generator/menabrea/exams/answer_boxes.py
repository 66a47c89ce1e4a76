"""Where the boxes of answer pages are, as exam.json stores it. Millimetres, from the top left corner."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

NAME = "name"
"""In place of a question's label: the box where a numbered sheet gets its student's name."""
CODE_SIZE = 12.0
CODE_MARGIN = 10.0
FRAME = 0.33
"""Frames are black and this thick, as a grey or thin one vanishes in a black and white scan."""


class _Stored(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Box(_Stored):
    """`question` is the label printed beside it.

    `asks` says what that question is, unit included, so that an answer never counts for another one.
    """

    question: str
    asks: str
    kind: Literal["comb", "spare", "tick", "free"]
    x: float = Field(ge=0, le=300)
    y: float = Field(ge=0, le=300)
    width: float = Field(ge=1, le=300)
    height: float = Field(ge=1, le=300)
    cells: int = Field(default=1, ge=1, le=30)
    choice: str = ""


class AnswerLayout(_Stored):
    """The answer pages of one or more sheets. Nothing is printed within `gap` above or below a box.

    Large print has its words `zoom` times larger.
    """

    width: float = Field(ge=100, le=300)
    height: float = Field(ge=100, le=300)
    zoom: float = Field(gt=0)
    gap: float = Field(gt=0)
    pages: list[list[Box]]

    def code_places(self) -> list[tuple[float, float]]:
        """The top left corner of each code, clockwise from the page's."""
        right, bottom = (side - CODE_MARGIN - CODE_SIZE for side in (self.width, self.height))
        return [(CODE_MARGIN, CODE_MARGIN), (right, CODE_MARGIN), (right, bottom), (CODE_MARGIN, bottom)]


class AnswerPages(_Stored):
    """`exam` is the exam's code. `sheets` has, by student id, the code of their sheet and of its layout.

    `layouts` keeps every one that was ever issued: a page names its own, whenever it was printed.
    """

    exam: str
    sheets: dict[str, tuple[str, str]]
    layouts: dict[str, AnswerLayout]

    def layout_of(self, student: str) -> AnswerLayout:
        return self.layouts[self.sheets[student][1]]
