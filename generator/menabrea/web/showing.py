"""What the page templates may call: words, numbers and formulas in the reader's language."""

import hashlib
from datetime import datetime
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from flask import g, request
from markupsafe import Markup, escape

from menabrea.documents.html import passages_html
from menabrea.documents.svg import figure_svg
from menabrea.grading.marks import STATUS_NAMES, VERDICT_NAMES
from menabrea.messages.errors import InputError
from menabrea.messages.language import Language, Text, sentence, tie_signs, words_of
from menabrea.problems.bank import TOPICS
from menabrea.quantities.formatting import decimal_text, number_text, unit_text
from menabrea.reports.headings import headings
from menabrea.text.html import markup_html, math_html, paragraphs_html
from menabrea.text.markup import plain_text
from menabrea.web import uploads
from menabrea.web.course import Exam
from menabrea.web.site import language, site


def translated(french: str, english: str, **fields: object) -> str:
    """`t("{n} {n:|copie|copies}", "{n} {n:|submission|submissions}", n=3)`."""
    return sentence(Text(french, english)[language()], language(), fields)


def _words(value: object) -> str:
    """A text, a message or an error in the reader's language, with paths counted from the course folder."""
    words = site().course.shortened(words_of(value, language()))
    return tie_signs(words) if language() == "fr" and isinstance(value, Text) else words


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
    return decimal_text(value, language(), places)


def _size(path: Path) -> str:
    size, unit = path.stat().st_size, translated("o", "B")
    return f"{_decimal(size / 1e6, 1)}\u00a0M{unit}" if size >= 1e6 else f"{-(-size // 1000)}\u00a0k{unit}"


def _saved_at(path: Path) -> str:
    return _moment(datetime.fromtimestamp(path.stat().st_mtime).isoformat())


def _moment(written: str) -> str:
    try:
        moment = datetime.fromisoformat(written)
    except ValueError:  # as a spreadsheet has saved it again
        return written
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
    "heading": lambda name: headings(language())[name],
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
    "decimal": _decimal,
    "number": lambda value: number_text(value, language()),
    "unit": unit_text,
    "size": _size,
    "saved_at": _saved_at,
    "moment": _moment,
}
