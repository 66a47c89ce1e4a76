"""The size of a label before it is typeset."""

from functools import lru_cache

from menabrea.figures.toolkit.page_geometry import Box
from menabrea.figures.toolkit.shapes import Anchor, Label
from menabrea.messages.errors import InputError
from menabrea.messages.language import Language, Text
from menabrea.text.markup import spans
from menabrea.text.tex.measuring import math_extent, text_extent

MM_PER_POINT = 25.4 / 72
_SMALL_TYPE = 1.02
"""The fonts of 8 and 9 points are wider than that of 10 points scaled down."""
ANCHORS: dict[Anchor, tuple[float, float]] = {
    "centre": (0.5, 0.5),
    "n": (0.5, 1),
    "s": (0.5, 0),
    "e": (1, 0.5),
    "w": (0, 0.5),
    "ne": (1, 1),
    "nw": (0, 1),
    "se": (1, 0),
    "sw": (0, 0),
}


@lru_cache(maxsize=4096)
def _size_in_ems(words: str) -> tuple[float, float]:
    try:
        extents = [
            math_extent(span.text) if span.is_math else text_extent(span.text, span.bold)
            for span in spans(words, "en")
        ]
    except InputError:
        extents = [text_extent(words)]  # It is refused when a document prints it; solving needs no label.
    widths, heights, depths = zip((0.0, 0.0, 0.0), *extents, strict=True)
    return _SMALL_TYPE * sum(widths), max(heights) + max(depths)


@lru_cache(maxsize=4096)
def label_size(text: str | Text, size: float, language: Language | None = None) -> tuple[float, float]:
    """Width and height in millimetres; with no language, enough for either."""
    # All digits have one size, which lets the numbers of a whole class share the cache.
    if isinstance(text, str) or language:
        width, height = _size_in_ems(
            (text if isinstance(text, str) else text[language or "en"]).translate(_ZEROS)
        )
    else:
        width, height = map(max, _size_in_ems(text.fr), _size_in_ems(text.en))
    return width * size * MM_PER_POINT, height * size * MM_PER_POINT


_ZEROS = str.maketrans("123456789", "0" * 9)


def label_box(label: Label, language: Language | None = None) -> Box:
    """Left, bottom, right and top on the page, in millimetres."""
    width, height = label_size(label.text, label.size, language)
    across, up = ANCHORS[label.anchor]
    left, bottom = label.at[0] - across * width, label.at[1] - up * height
    return left, bottom, left + width, bottom + height
