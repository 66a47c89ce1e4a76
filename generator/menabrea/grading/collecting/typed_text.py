"""What a student typed into a platform's box, out of the page or the receipt that carries it."""

import re
from html import unescape
from html.parser import HTMLParser

from menabrea.grading.collecting.uploads import Upload
from menabrea.tables.decoding import decode
from menabrea.tables.sources import Source

_LINE_TAGS = frozenset("br p div li tr pre h1 h2 h3 h4 h5 h6 blockquote".split())
_TAG = re.compile(r"</?(?:p|br|div|span|li|pre|td|sup|img)\b[^<>]*>", re.I)
_PARAGRAPH_END = re.compile(r"(?<! ) {3,}(?=[0-9]{1,2}[a-z] ?[=:)])")
# A receipt has a heading for each box, and a sentence in place of an empty one.
_RECEIPT_WORDS = re.compile(r"[^\W\d][^\d:]*:|(?:There (?:is|are) no|Il n['’](?:y a|existe)|Aucun)\D*")


def typed_text(source: Source, upload: Upload | None) -> str | None:
    """`None` for any other kind of file."""
    if source.is_typed_text:
        # Canvas heads the page with the assignment's title and the student's name.
        return _text_of(
            decode(source.read()).text, {"h1"} if upload and upload.platform == "canvas" else set()
        )
    if upload and upload.is_receipt:
        _, *boxes = re.split(r"\n\s*\n", "\n".join(decode(source.read()).text.strip().splitlines()))
        lines = [line for box in boxes if upload.account + "_" not in box for line in box.splitlines()]
        return _text_of(
            "<br>".join(line for line in lines if not _RECEIPT_WORDS.fullmatch(line.strip())), set()
        )
    return None


def text_of_cell(cell: str) -> str:
    """A worksheet's cell holds the editor's HTML, or its text with three spaces where a paragraph ended."""
    if _TAG.search(cell):
        return _text_of(cell, set())
    return _PARAGRAPH_END.sub("\n", unescape(cell)).strip()


def _text_of(html: str, skipped: set[str]) -> str:
    page = _Page({"head", "script", "style", *skipped})
    page.feed(html)
    page.close()
    return "\n".join(line.strip() for line in "".join(page.pieces).splitlines() if line.strip())


class _Page(HTMLParser):
    def __init__(self, skipped: set[str]) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._skipped = skipped
        self._inside = ""
        self._is_in_cell = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "body" or (tag in self._skipped and not self._inside):
            self._inside = "" if tag == "body" else tag
        self._is_in_cell = tag in ("td", "th") or (self._is_in_cell and tag != "tr")
        # Without its mark, 10<sup>3</sup> would be 103.
        self.pieces.append({"sup": "^", "img": " [image] "}.get(tag) or self._break_at(tag))

    def handle_endtag(self, tag: str) -> None:
        if tag == self._inside:
            self._inside = ""
        self._is_in_cell &= tag not in ("td", "th", "tr", "table")
        self.pieces.append("\t" if tag in ("td", "th") else self._break_at(tag))

    def handle_data(self, data: str) -> None:
        if not self._inside:
            self.pieces.append(data if data.strip() else " ")

    def _break_at(self, tag: str) -> str:
        return "" if tag not in _LINE_TAGS else " " if self._is_in_cell else "\n"
