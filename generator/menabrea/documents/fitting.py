"""The room that wording takes, in ems, and what to do with a word that has too little."""

import re
from functools import lru_cache

from menabrea.messages.language import tie_signs
from menabrea.text.digit_patterns import shape_of
from menabrea.text.markup import FORMULA, Verbatim, Wording, printable, spans
from menabrea.text.tex.as_tex import TexWriter
from menabrea.text.tex.breaking import opened
from menabrea.text.tex.measuring import math_width, text_width
from menabrea.text.tex.parsing import parse_math

BREAK = "\u200b"
MAX_VERBATIM = 400
_SPACES = re.compile(" {2,}")
_BREAKABLE = re.compile("(?<=[^«\u00a0\u202f])(?=[^:;?!%»\u00a0\u202f])|(?<=[:;?!%»]{3})(?=.)")


@lru_cache(maxsize=4096)
def width_of(wording: Wording) -> float:
    if isinstance(wording, str):
        return _markup_width(shape_of(wording))
    return text_width(wording.text) if isinstance(wording, Verbatim) else sum(map(width_of, wording))


@lru_cache(maxsize=20_000)
def _markup_width(shape: bytes) -> float:
    return sum(
        math_width(span.text, display=False) if span.is_math else text_width(span.text, span.bold)
        for span in spans(shape.decode(), "en")
    )


def narrowest(markup: str) -> float:
    """The width of the longest word or formula."""
    return max(
        (
            math_width(part, display=False) if span.is_math else text_width(part, span.bold)
            for span in spans(markup, "en")
            for part in ([span.text] if span.is_math else span.text.split(" "))
        ),
        default=0.0,
    )


def wrappable(wording: Wording, width: float) -> Wording:
    """Wording that can wrap to `width`. Verbatim text is made printable, and cut to what a page holds."""
    if isinstance(wording, str):
        return _with_open_formulas(wording, width)
    if isinstance(wording, tuple):
        return tuple(
            _with_open_formulas(part, width) if isinstance(part, str) else _wrappable(part, width)
            for part in wording
        )
    return _wrappable(wording, width)


def _wrappable(verbatim: Verbatim, width: float) -> Verbatim:
    text, limit = printable(verbatim.text), min(MAX_VERBATIM * 5, int(width * 40))
    words = _tied(text if len(text) <= limit else text[:limit] + "…").split(" ")
    return Verbatim(
        " ".join(
            _BREAKABLE.sub(BREAK, word) if text_width(word, bold=True) > width else word for word in words
        )
    )


def _tied(text: str) -> str:
    """No line starts with a sign that French sets after a space."""
    return tie_signs(_SPACES.sub(" ", text))


@lru_cache(maxsize=4096)
def _with_open_formulas(markup: str, width: float) -> str:
    """The markup with any fraction, root or bracket wider than `width` set so that it can break."""
    if "$" not in markup or narrowest(markup) <= width:
        return markup
    return FORMULA.sub(
        lambda match: (
            f"${TexWriter().row(opened(parse_math(match[1]), width, display=False))}$"
            if match[1]
            else match[0]
        ),
        markup,
    )


def shortened(text: str, width: float) -> Verbatim:
    """Verbatim text that fits on one line."""
    text = printable(text)[:MAX_VERBATIM]
    while text_width(text) > width:
        text = text[:-2] + "…"
    return Verbatim(text)
