"""The top of a first page, fitted to the width of the text."""

import math
from functools import lru_cache

from menabrea.documents import wording
from menabrea.documents.blocks import Letterhead, Masthead
from menabrea.documents.fitting import wrappable
from menabrea.documents.page import EM, SMALL_EM, TEXT_WIDTH, Banner, Crest, Field
from menabrea.text.markup import Verbatim, Wording
from menabrea.text.tex.measuring import text_width

_LOGO_WIDTH, _LOGO_HEIGHT = 45.0, 16.0
_GUTTER = 4.0
_LEAST_NAMES = 50.0
_MOST_DETAILS = 68.0
_TITLE_EMS = 19.0
_TITLE_EM = EM * 17 / 10.5
_LEAST_FOR_A_ROW = 135.0


@lru_cache(maxsize=64)
def crest(letterhead: Letterhead, width: float) -> Crest:
    logo_width = logo_height = 0.0
    if logo := letterhead.logo:
        logo_width = min(_LOGO_WIDTH, _LOGO_HEIGHT * logo.aspect, 0.3 * width)
        logo_height = logo_width / logo.aspect
    room = width - (logo_width + _GUTTER if logo else 0)
    longest = max(map(text_width, letterhead.details), default=0.0)
    details = min(_MOST_DETAILS, math.ceil(longest * SMALL_EM * 1.05 + 1))
    below = room - details - _GUTTER < _LEAST_NAMES
    names, details = (room, width) if below else (room - details - _GUTTER, details)
    return Crest(
        logo_width,
        logo_height,
        _fitted(letterhead.institution, names),
        _fitted(letterhead.course, names),
        names,
        tuple(_fitted(line, details + _GUTTER) for line in letterhead.details),
        details,
        below and bool(letterhead.details),
    )


def banner(masthead: Masthead, width: float) -> Banner:
    return Banner(
        wrappable(Verbatim(masthead.title), min(25, width / _TITLE_EM)),
        masthead.kind,
        _fields(masthead, width),
        wide=width < TEXT_WIDTH or text_width(masthead.title, bold=True) > _TITLE_EMS,
    )


def _fields(masthead: Masthead, width: float) -> list[list[Field]]:
    if masthead.name is None:
        return []
    shares = [(wording.NAME, masthead.name, 104), (wording.STUDENT, masthead.student, 60)]
    if masthead.group:
        shares = [
            (wording.NAME, masthead.name, 76),
            (wording.STUDENT, masthead.student, 50),
            (wording.GROUP, masthead.group, 38),
        ]
    if width < _LEAST_FOR_A_ROW:
        return [[Field(heading, _fitted(text, width - 20), width)] for heading, text, _ in shares]
    widths = [share * width / TEXT_WIDTH for _, _, share in shares]
    return [
        [
            Field(heading, _fitted(text, room - 20), room)
            for (heading, text, _), room in zip(shares, widths, strict=True)
        ]
    ]


def _fitted(text: str, width: float) -> Wording:
    return text and wrappable(Verbatim(text), max(8.0, width / EM))
