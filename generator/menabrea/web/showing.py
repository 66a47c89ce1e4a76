"""What the page templates may call: words, numbers and formulas in the reader's language."""

import hashlib
import re
from datetime import datetime
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from flask import g, request
from markupsafe import Markup, escape

from menabrea.documents.html import markup_html, math_html, paragraphs_html, passages_html, plain_text
from menabrea.documents.svg import figure_svg
from menabrea.grading.marking.comments import STATUS_NAMES, VERDICT_NAMES
from menabrea.messages.errors import InputError
from menabrea.messages.language import Language, Text
from menabrea.problems.bank import TOPICS
from menabrea.quantities.formatting import number_text, unit_text
from menabrea.web import uploads
from menabrea.web.course import Exam
from menabrea.web.site import language, site

_SPACE_BEFORE_SIGN = re.compile(r" (?=[:;?!»%])|(?<=«) ")


def translated(french: str, english: str, **fields: object) -> str:
    """`t("{n} copies", "{n} submissions", n=3)`. A mark such as `[s]` stays only where `n` is plural."""
    count, is_french = fields.get("n", 1), language() == "fr"
    is_plural = count not in ((0, 1) if is_french else (1,))
    words = _words(Text(french, english))
    return re.sub(r"\[(\w+)\]", r"\1" if is_plural else "", words).format(**fields)


def _words(text: Text | str) -> str:
    """French punctuation stays on the line of its word."""
    return _SPACE_BEFORE_SIGN.sub("\u00a0", Text.of(text)[language()])


def _rich(text: Text | str, written_in: Language | None = None) -> Markup:
    """Wording with its formulas. A faulty one is shown as it was typed."""
    try:
        return Markup(markup_html(Text.of(text)[language()], written_in or language()))
    except InputError:
        return escape(_words(text))


def _plain(text: Text | str) -> str:
    try:
        return plain_text(Text.of(text)[language()], language())
    except InputError:
        return _words(text)


def _decimal(value: float, places: int | None = None) -> str:
    written = f"{round(value, 2):g}" if places is None else f"{value + 1e-9:.{places}f}"
    return written.replace(".", "," if language() == "fr" else ".")


def _size(path: Path) -> str:
    size, unit = path.stat().st_size, translated("o", "B")
    return f"{_decimal(size / 1e6, 1)}\u00a0M{unit}" if size >= 1e6 else f"{-(-size // 1000)}\u00a0k{unit}"


def _saved_at(path: Path) -> str:
    moment = datetime.fromtimestamp(path.stat().st_mtime)
    return moment.strftime("%d/%m/%Y à %H:%M" if language() == "fr" else "%Y-%m-%d at %H:%M")


def anchor(*parts: str) -> str:
    """An id for an element, whatever characters its subject's name holds."""
    return f"at-{hashlib.sha256(repr(parts).encode()).hexdigest()[:10]}"


def _link_with(**changes: object) -> str:
    arguments = {name: value for name, value in request.args.items() if name not in ("token", "lang")}
    return f"?{urlencode(arguments | changes)}"


def _current_exam() -> Exam | None:
    """The exam of this page, else the one last opened."""
    return g.get("exam") or site().course.exams().get(site().last_exam)


def _take_notices() -> list[Text]:
    """They are kept while a job runs, since the page then reloads by itself."""
    notices = site().notices
    if "exam" not in g or not site().jobs.running(g.exam.name):
        site().notices = []
    return notices


GLOBALS: dict[str, Any] = {
    "t": translated,
    "language": language,
    "site": site,
    "anchor": anchor,
    "link_with": _link_with,
    "current_exam": _current_exam,
    "take_notices": _take_notices,
    "uploads": uploads,
    "TOPICS": TOPICS,
    "STATUS_NAMES": STATUS_NAMES,
    "VERDICT_NAMES": VERDICT_NAMES,
}
FILTERS: dict[str, Any] = {
    "words": _words,
    "rich": _rich,
    "plain": _plain,
    "math": lambda tex: Markup(math_html(tex, language())) if tex else "",
    "paragraphs": lambda text: Markup(paragraphs_html(text, language())),
    "passage": lambda passage: Markup(passages_html([passage], language())),
    "svg": lambda figure: Markup(figure_svg(figure, language())),
    "kind": lambda block: type(block).__name__,
    "message": lambda error: site().course.shortened(str(error)),
    "decimal": _decimal,
    "number": lambda value: number_text(value, language()),
    "unit": unit_text,
    "size": _size,
    "saved_at": _saved_at,
}
