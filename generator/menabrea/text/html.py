"""Wording and formulas as escaped HTML."""

from html import escape
from typing import Literal

from menabrea.messages.language import Language
from menabrea.text.digit_patterns import by_pattern
from menabrea.text.markup import paragraphs, spans
from menabrea.text.tex.as_mathml import mathml
from menabrea.text.tex.as_tex import TexWriter
from menabrea.text.tex.parsing import parse_math

MathAs = Literal["mathml", "tex"]
"""MathML needs nothing but a browser; TeX between `\\(` and `\\)` is for a site that runs MathJax."""


def math_html(tex: str, language: Language, math: MathAs = "mathml", display: bool = False) -> str:
    return _math_html(tex, language, math, display)


@by_pattern
def _math_html(tex: str, language: Language, math: MathAs, display: bool) -> str:
    row = parse_math(tex)
    if math == "mathml":
        return mathml(row, language, display)
    style = r"\displaystyle " if display else ""
    return rf"\({style}{escape(TexWriter(language).row(row), quote=False)}\)"


def markup_html(markup: str, language: Language, math: MathAs = "mathml") -> str:
    """One line of wording, with no element around it."""
    parts = []
    for span in spans(markup, language):
        part = math_html(span.text, language, math) if span.is_math else escape(span.text)
        parts.append(f"<strong>{part}</strong>" if span.bold else part)
    return "".join(parts)


def paragraphs_html(markup: str, language: Language, math: MathAs = "mathml") -> str:
    return "\n".join(f"<p>{markup_html(part, language, math)}</p>" for part in paragraphs(markup))
