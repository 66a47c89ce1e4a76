"""Words and math as pdflatex prints them in Latin Modern. Any character at all gives valid LaTeX."""

import re
import unicodedata
from functools import cache, lru_cache

from pylatex.utils import escape_latex

from menabrea.documents.page import INLINE_ROOM
from menabrea.messages.language import Language
from menabrea.text.digit_patterns import STAND_INS, by_pattern
from menabrea.text.markup import spans
from menabrea.text.tex.as_tex import TexWriter
from menabrea.text.tex.breaking import inline
from menabrea.text.tex.parsing import parse_math
from menabrea.text.tex.symbols import SYMBOLS

_SPECIAL = re.compile(f"[^A-Za-z0-9 .:;!?()/*+=@,\\-{STAND_INS}]|([-,])(?=\\1)")
_LONG_WORD = re.compile(r"\S{30,}")
_SIGN = re.compile(r"[/?&=_-]")
_MISSING = re.compile(r"\\Missing\{([0-9A-F]+)\}")
_NATIVE = frozenset(
    [
        *(chr(code) for code in range(0xA1, 0x100) if chr(code) not in "¹²³·"),
        *"ĂăĄąĆćČčĎďĚěĘęĞğĹĺĽľŁłŃńŇňŊŋŐőŔŕŘřŚśŠšŞşŤťŢţŰűŮůŸŹźŽžŻżİıđŒœ„‚‹›…€•†‡‰™",
    ]
)
_COMMANDS = {
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "^": r"\textasciicircum{}",
    "-": r"-\kern0pt{}",
    ",": r",\kern0pt{}",
    "’": "’",
    "ʼ": "’",
    "‘": r"\kern0pt‘",
    "ʻ": r"\kern0pt‘",
    "“": "“",
    "”": "”",
    "–": "–",
    "—": "—",
    "‐": "-",
    "‑": r"\mbox{-}",
    "\u00a0": "~",
    "\u202f": r"\,",
    "\u2009": r"\,",
    "\u200b": r"\hspace{0pt}",
}
_VIETNAMESE = dict(
    zip(
        "ỶỷỴỵĐÀÁÃẢẠÂẦẤẪẨẬĂẰẮẴẲẶÈÉẼẺẸÊỀẾỄỂỆÌÍĨỈàáãảạâầấẫẩậăằắẵẳặèéẽẻẹêềếễểệìíĩỉ"
        "ỊÒÓÕỎỌÔỒỐỖỔỘƠỜỚỠỞỢÙÚŨỦỤƯỪỨỮỬỰỲÝỸịòóõỏọôồốỗổộơờớỡởợùúũủụưừứữửựỳýỹ",
        [*range(26, 31), *range(128, 256)],
        strict=True,
    )
)
"""Places in the T5 fonts that come with Latin Modern."""
_ROMANIAN = {"Ș": 147, "ș": 179, "Ț": 149, "ț": 181}
"""And in its QX fonts."""
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0326\u0327\u0328\u0331",
        "` ' ^ ~ = u . \" r H v d textcommabelow c k b".split(),
        strict=True,
    )
)


@lru_cache(maxsize=4096)
def latex_verbatim(text: str) -> str:
    return _SPECIAL.sub(lambda match: _character(match[0]), text)


@cache
def _character(character: str) -> str:
    if character in _COMMANDS:
        return _COMMANDS[character]
    if character.isascii() and character.isprintable():
        return str(escape_latex(character))
    if character in _NATIVE:
        return character
    if unicodedata.category(character) == "Zs":
        return " "
    if drawn := _drawn(character):
        return rf"\Spelt{{{character.encode('utf-16-be').hex().upper()}}}{{{drawn}}}"
    return rf"\Missing{{{ord(character):04X}}}"


def _drawn(character: str) -> str:
    """A character that the text font lacks, from another font or from its parts."""
    if character in _VIETNAMESE:
        return rf"\Glyph{{T5}}{{{_VIETNAMESE[character]}}}"
    if character in _ROMANIAN:
        return rf"\Glyph{{QX}}{{{_ROMANIAN[character]}}}"
    if character in SYMBOLS:
        return rf"\ensuremath{{{SYMBOLS[character].tex}}}"
    position = unicodedata.decomposition(character).partition(" ")[0]
    if position in ("<super>", "<sub>"):
        return rf"\text{position[1:-1]}script{{{latex_verbatim(unicodedata.normalize('NFKC', character))}}}"
    base, *marks = list(unicodedata.normalize("NFD", character))
    if not (base.isascii() and base.isalpha() and marks and set(marks) <= set(_ACCENTS)):
        return ""
    drawn = f"\\{base}" if base in "ij" and unicodedata.combining(marks[0]) == 230 else base
    for mark in marks:
        drawn = f"\\{_ACCENTS[mark]}{{{drawn}}}"
    return drawn


def missing_characters(source: str) -> set[str]:
    return {chr(int(code, 16)) for code in _MISSING.findall(source)}


@by_pattern
def latex_math(tex: str, language: Language) -> str:
    return TexWriter(language, latex_verbatim).row(parse_math(tex))


@by_pattern
def latex_markup(markup: str, language: Language) -> str:
    parts = []
    found = spans(markup, language)
    for span in found:
        if span.is_math:
            parts.append(_inline(span.text, language, alone=len(found) == 1))
        else:
            # A web address may break after a sign, as it does in Typst.
            words = latex_verbatim(_LONG_WORD.sub(lambda word: _SIGN.sub("\\g<0>\u200b", word[0]), span.text))
            parts.append(rf"\textbf{{{words}}}" if span.bold else words)
    return "".join(parts)


def _inline(tex: str, language: Language, alone: bool) -> str:
    row, setting = inline(tex, INLINE_ROOM, alone)
    command = {"free": "", "whole": r"\mbox", "shrunk": r"\Fit{\linewidth}"}[setting]
    formula = f"${TexWriter(language, latex_verbatim).row(row) or chr(32)}$"
    return f"{command}{{{formula}}}" if command else formula
