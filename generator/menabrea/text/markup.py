"""Wording: plain text with `$math$` and `**bold**`, and text that must stay exactly as it was typed."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from menabrea.messages.errors import InputError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind
from menabrea.text.tex.as_text import math_text
from menabrea.text.tex.parsing import check_math, parse_math

THIN_SPACE = "\u202f"
_PIECE = re.compile(r"(\\\$|\*\*|\$(?:\\.|[^$\\])+\$|\$)", re.DOTALL)
FORMULA = re.compile(r"\\\$|\$((?:\\.|[^$\\])+)\$", re.DOTALL)
_SPACES = re.compile(r"[ \t\r\n]+")
_BEFORE_SIGN = re.compile(r"[ \u00a0]([:;?!»%])|(?<=[^\s])(»)")
_AFTER_QUOTE = re.compile(r"«[ \u00a0\u202f]?")
_APOSTROPHE = re.compile(r"(?<=\w)'")
_QUOTED = re.compile(r'"([^"]+)"')
_SYMBOL = re.compile(r"[-+]?(\\[A-Za-z]+|[A-Za-z]{1,2})'?(_([^{]|\{(\\mathrm\{\w+\}|[^{}]+)\}))?'?")
_PLACEHOLDER = re.compile(r"<<\w+(\|bare)?>>")

_UNCLOSED_MATH = MessageKind(
    "unclosed-math",
    Text("Un $ n’est pas fermé dans « {text} ».", "A $ is not closed in '{text}'."),
    Text(
        "Mettez les formules entre deux $, et écrivez \\$ pour un dollar.",
        "Put math between two $, and write \\$ for a dollar.",
    ),
)


@dataclass(frozen=True, slots=True)
class Verbatim:
    """A name, a title or a student's answer: no character of it has a meaning."""

    text: str


Wording = str | Verbatim | tuple[str | Verbatim, ...]
"""Markup, verbatim text, or several of them end to end."""


class Stretch(NamedTuple):
    text: str
    is_math: bool
    bold: bool


def spans(markup: str, language: Language) -> list[Stretch]:
    """The stretches of words and of math, the words with the typography of the language.

    A lone symbol is tied to the word before it, so that no line ends between "length" and "h".
    """
    found = _untied_spans(markup, language)
    written = ""
    for index, (span, following) in enumerate(pairwise(found)):
        written = "" if span.is_math else written + span.text
        is_after_word = written[-2:-1].isalpha() and written.endswith(" ")
        if is_after_word and following.is_math and _SYMBOL.fullmatch(following.text):
            found[index] = span._replace(text=span.text[:-1] + "\u00a0")
    return found


def _untied_spans(markup: str, language: Language) -> list[Stretch]:
    found: list[Stretch] = []
    bold = False
    pieces = _PIECE.split(unicodedata.normalize("NFC", markup))
    unpaired = pieces[1::2].count("**") % 2
    for index, piece in enumerate(pieces):
        if index % 2 == 0 or (piece == "**" and unpaired):
            if piece:
                found.append(Stretch(_typeset(piece, language), False, bold))
        elif piece == "**":
            bold = not bold
        elif piece == "$":
            raise InputError(_UNCLOSED_MATH(text=markup[:120]))
        else:
            found.append(Stretch("$", False, bold) if piece == r"\$" else Stretch(piece[1:-1], True, bold))
    return found


def _typeset(words: str, language: Language) -> str:
    words = _APOSTROPHE.sub("’", _SPACES.sub(" ", words))
    if language == "en":
        return _QUOTED.sub(r"“\1”", words).replace(" %", f"{THIN_SPACE}%")
    words = _BEFORE_SIGN.sub(rf"{THIN_SPACE}\1\2", _QUOTED.sub(r"«\1»", words))
    return _AFTER_QUOTE.sub(f"«{THIN_SPACE}", words)


def paragraphs(markup: str) -> list[str]:
    """Blank lines part paragraphs."""
    return [part.strip() for part in re.split(r"\n\s*\n", markup) if part.strip()]


def printable(text: str) -> str:
    """Verbatim text on one line, without the control and direction characters that have no shape."""
    if text.isascii() and text.isprintable():
        return text
    kept = []
    for character in unicodedata.normalize("NFC", text):
        category = unicodedata.category(character)
        if category in ("Cc", "Zl", "Zp"):
            kept.append(" ")
        elif category != "Cf":
            kept.append("\ufffd" if category[0] == "C" else character)
    return "".join(kept)


def check_markup(markup: str) -> None:
    """Raise `InputError` unless every output can print `markup`. It may still hold `<<name>>`."""
    for paragraph in paragraphs(_PLACEHOLDER.sub("{0}", markup)):
        for span in spans(paragraph, "en"):
            if span.is_math:
                check_math(span.text)


def plain_text(markup: str, language: Language) -> str:
    """Readable Unicode for a CSV file or a workbook: `σ_max = 1,5 MPa`."""
    return "".join(
        math_text(parse_math(span.text), language) if span.is_math else span.text
        for span in _untied_spans(markup, language)
    )
