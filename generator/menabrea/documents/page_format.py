"""The paper, and the room that it leaves for text. Lengths are millimetres."""

from dataclasses import dataclass
from functools import cache, cached_property

from menabrea.exams.record import Paper

TEXT_WIDTH = 170.0
TEXT_SIZE = 10.5
_PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
_TOP, _BOTTOM, _SIDE_OF_A_WIDE_PAGE = 18.0, 24.0, 15.0


@dataclass(frozen=True)
class PageFormat:
    """Large print is an ordinary page, `zoom` times smaller than the paper, enlarged once it is typeset.

    `width`, `height` and `foot` are those of the text before it is enlarged.
    """

    paper_width: float
    paper_height: float
    side: float
    zoom: float
    top: float = _TOP
    bottom: float = _BOTTOM

    @cached_property
    def width(self) -> float:
        return round((self.paper_width - 2 * self.side) / self.zoom, 2)

    @cached_property
    def height(self) -> float:
        return round((self.paper_height - self.top - self.bottom) / self.zoom, 2)

    @cached_property
    def foot(self) -> float:
        """From the bottom of the text to the baseline of the footer."""
        return 3 + 8 / self.zoom

    @cached_property
    def has_usual_width(self) -> bool:
        return self.width == TEXT_WIDTH


@cache
def page_format(paper: Paper = "a4", print_size: float | None = None, sideways: bool = False) -> PageFormat:
    """Upright, the text is as wide on either paper, so lines break alike.

    >>> page_format("letter").width, page_format("a4", print_size=21).width
    (170.0, 85.0)
    """
    width, height = _PAPERS[paper]
    zoom = (print_size or TEXT_SIZE) / TEXT_SIZE
    if sideways:
        return PageFormat(height, width, _SIDE_OF_A_WIDE_PAGE, zoom)
    return PageFormat(width, height, (width - TEXT_WIDTH) / 2, zoom)


A4 = page_format()
SLIDE = PageFormat(338.7, 190.5, side=12.0, zoom=22 / TEXT_SIZE, top=9.0, bottom=21.0)
"""The usual 16:9 slide, in type of 22 points."""
