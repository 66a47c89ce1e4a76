"""Write a layout as source text, by calling the macros of a Jinja2 layout file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from menabrea.documents import page, wording
from menabrea.documents.blocks import Notice, Paragraph, Title
from menabrea.documents.page import (
    Answer,
    Beside,
    Crest,
    FormulaLine,
    Grid,
    Layout,
    Overlay,
    Pictures,
    Piece,
    SetFigure,
)
from menabrea.messages.language import Language, Text
from menabrea.problems.correction import Subheading
from menabrea.system.paths import LAYOUTS
from menabrea.text.markup import Verbatim, Wording

_RECURRING = (Paragraph, FormulaLine, Subheading, Answer, Title, Notice, Crest)
"""The pieces that are often the same from one student to the next."""


@dataclass(frozen=True)
class Dialect:
    """How one engine is told to print markup, verbatim text and TeX math."""

    layout: str
    markup: Callable[[str, Language], str]
    verbatim: Callable[[str], str]
    math: Callable[[str, Language], str]
    filters: Mapping[str, Callable[..., Any]] = field(default_factory=dict)


class Macros:
    """The macros of a layout in one language. Each piece is written by the macro named after its class."""

    def __init__(self, dialect: Dialect, language: Language) -> None:
        def words(text: Wording | Text) -> str:
            if isinstance(text, str):
                return dialect.markup(text, language)
            if isinstance(text, Text):
                return dialect.markup(text[language], language)
            return dialect.verbatim(text.text) if isinstance(text, Verbatim) else "".join(map(words, text))

        environment = Environment(
            "<%",
            "%>",
            "<<",
            ">>",
            "<#",
            "#>",
            loader=FileSystemLoader(LAYOUTS),
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        environment.filters |= {
            "words": words,
            "math": lambda tex: dialect.math(tex, language),
            "mm": lambda length: f"{length:.2f}mm",
            **dialect.filters,
        }
        names = {"page": page, "wording": wording, "language": language, "words": words}
        self._macros = vars(environment.get_template(dialect.layout, globals=names).module)
        self._recurring: Callable[[Any], str] = lru_cache(maxsize=4096)(self._written)

    def __call__(self, macro: str, *arguments: object) -> str:
        return str(self._macros[macro](*arguments)).strip()

    def piece(self, piece: Piece) -> str:
        recurs = isinstance(piece, _RECURRING) or (
            isinstance(piece, Grid) and piece.header and not piece.long
        )
        return self._recurring(piece) if recurs else self._written(piece)

    def _written(self, piece: Piece) -> str:
        return self(type(piece).__name__.lower(), piece)


def drawings_in(layout: Layout) -> list[SetFigure]:
    found: list[SetFigure] = []
    for placed in layout.pieces:
        if isinstance(placed.piece, Pictures | Overlay):
            found += placed.piece.drawings
        elif isinstance(placed.piece, Beside):
            found.append(placed.piece.drawing)
    return found
