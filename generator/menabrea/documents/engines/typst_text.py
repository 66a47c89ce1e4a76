"""Words, math and table cells in Typst's syntax. Words are always string literals, so they stay text."""

import re
from collections.abc import Callable
from itertools import accumulate

from menabrea.documents.blocks import Cell
from menabrea.documents.page import CELL_PADDING, INLINE_ROOM, Grid
from menabrea.messages.language import Language
from menabrea.text.digit_patterns import by_pattern
from menabrea.text.markup import Wording, spans
from menabrea.text.tex.as_typst import TypstWriter, typst_string
from menabrea.text.tex.breaking import inline
from menabrea.text.tex.parsing import parse_math

_TEX_LIGATURE = re.compile("--|,,|<<|>>|''|[`!?]`")
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")
_INLINE = {"free": "${}$", "whole": "#box(${}$);", "shrunk": "#fit(text-width, ${}$);"}


@by_pattern
def typst_math(tex: str, language: Language) -> str:
    return TypstWriter(language).row(parse_math(tex))


def typst_verbatim(text: str) -> str:
    if "·" in text:
        return "#middle-dot;".join(map(typst_verbatim, text.split("·")))
    if _TEX_LIGATURE.search(text):
        return f"#text(ligatures: false, {typst_string(text)});"
    return f"#{typst_string(text)};" if text else ""


def typst_isolated(text: str) -> str:
    """Verbatim text. Arabic or Hebrew is kept from drawing a number beside it into its own direction."""
    return typst_verbatim(f"\u2068{text}\u2069" if _RIGHT_TO_LEFT.search(text) else text)


@by_pattern
def typst_markup(markup: str, language: Language) -> str:
    parts = []
    found = spans(markup, language)
    for span in found:
        if span.is_math:
            row, setting = inline(span.text, INLINE_ROOM, alone=len(found) == 1)
            parts.append(_INLINE[setting].format(TypstWriter(language).row(row)))
        else:
            parts.append(f"#strong[{typst_verbatim(span.text)}];" if span.bold else typst_verbatim(span.text))
    return "".join(parts)


def _cell(cell: Cell, words: Callable[[Wording], str]) -> str:
    text = words(cell.text)
    text = f"#tall;{text}" if "display(" in text else text
    text = f"strong[{text}]" if cell.bold else f"[{text}]"
    return f"text(rgb({typst_string(cell.colour)}), {text})" if cell.colour else text


def cells(grid: Grid, words: Callable[[Wording], str]) -> list[str]:
    """The cells of each row, as arguments."""
    return [", ".join(_cell(cell, words) for cell in row) for row in grid.rows]


def entries(grid: Grid, words: Callable[[Wording], str]) -> str:
    """Each cell of the varying columns, after its distance from the left and its row."""
    lefts = list(accumulate(map(sum, zip(grid.widths, grid.gaps, strict=False)), initial=CELL_PADDING))
    return ", ".join(
        f"({lefts[column]:.2f}mm, {line}, {_cell(row[column], words)})"
        for column in grid.varying
        for line, row in enumerate(grid.rows)
    )
