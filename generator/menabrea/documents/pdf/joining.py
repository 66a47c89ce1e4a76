"""Pages of several PDFs as one file, under one footer that numbers them all."""

import re
import zlib
from collections.abc import Iterable
from pathlib import Path

from menabrea.documents.page import MM_PER_POINT
from menabrea.documents.pdf.pdf_copying import Copy
from menabrea.documents.pdf.pdf_reading import Original, UnreadablePdfError, reading

# Either engine draws the footer last: LaTeX marks it, and Typst gives it a grey of its own.
_FOOTER_MARKS = (b"/Artifact BMC", b" cs 0.35686275 scn")
_FOOTER_TOP = 18 / MM_PER_POINT
_REFERENCES = re.compile(rb"(\d+)\s+\d+\s+R")
_BRACKETS = re.compile(rb"\((?:\\.|[^\\)])*\)|<<|>>|<[0-9A-Fa-f\s]*>", re.DOTALL)
_ANNOTATED = re.compile(rb"/Rotate\s+-?\d+|/Annots\s*(?:\[[\d\sR]*\]|\d+\s+\d+\s+R)")
"""What a teacher may have done to a correction in a PDF reader."""
_FILTER = re.compile(rb"/Filter\s*\[?\s*/FlateDecode\s*(?:\]|/|>)")

Page = tuple[Original, int]


def joinable_pages(path: Path) -> int:
    """0 for a file that is missing, or whose pages cannot be joined to others."""
    try:
        with reading(path) as original:
            for page in original.pages:
                _drawing((original, page)), _resources((original, page)), original.page_size(page)
            return len(original.pages)
    except (OSError, KeyError, UnreadablePdfError, zlib.error):
        return 0


def join(copy: Copy, pages: Iterable[Page], footers: Iterable[Page]) -> None:
    """Each page loses its own footer, and takes that of an empty one."""
    for page, footer in zip(pages, footers, strict=True):
        size = page[0].page_size(page[1])
        body = _add_form(copy, page, _without_footer(_drawing(page)), size)
        foot = _add_form(copy, footer, _drawing(footer), size)
        content = copy.add_object(b"<< /Length 17 >>", b"\nstream\n/Body Do /Foot Do\nendstream")
        forms = b"/XObject << /Body %d 0 R /Foot %d 0 R >>" % (body, foot)
        notes = copy.translated(page[0], b" ".join(_ANNOTATED.findall(page[0].written(page[1])[0])))
        copy.add_page(size, b"/Contents %d 0 R /Resources << %b >> %b" % (content, forms, notes))


def _add_form(copy: Copy, page: Page, drawing: bytes, size: bytes) -> int:
    packed, resources = zlib.compress(drawing, 1), copy.translated(page[0], _resources(page))
    entries = b"/BBox %b /Resources %b /Filter /FlateDecode /Length %d" % (size, resources, len(packed))
    return copy.add_object(
        b"<< /Type /XObject /Subtype /Form %b >>" % entries, b"\nstream\n%b\nendstream" % packed
    )


def _resources(page: Page) -> bytes:
    text = page[0].written(page[1])[0].partition(b"/Resources")[2].lstrip()
    if found := _REFERENCES.match(text):
        return found[0]
    depth = 0
    for bracket in _BRACKETS.finditer(text):
        depth += (bracket[0] == b"<<") - (bracket[0] == b">>")
        if not depth:
            return text[: bracket.end()]
    raise UnreadablePdfError


def _drawing(page: Page) -> bytes:
    original, streams = page[0], []
    contents = re.search(rb"/Contents\s*(\[[^\]]*\]|\d+\s+\d+\s+R)", original.written(page[1])[0])
    for number in _REFERENCES.findall(contents[1]) if contents else ():
        entries, stream = original.written(int(number))
        data = (
            stream.removeprefix(b"\nstream")
            .removeprefix(b"\r")
            .removeprefix(b"\n")
            .removesuffix(b"endstream")
        )
        if (
            not stream
            or b"/DecodeParms" in entries
            or (b"/Filter" in entries and not _FILTER.search(entries))
        ):
            raise UnreadablePdfError
        streams.append(zlib.decompress(data) if b"/Filter" in entries and data.strip() else data)
    return b"\n".join(streams)


def _without_footer(drawing: bytes) -> bytes:
    for mark in _FOOTER_MARKS:
        if (at := drawing.find(mark)) >= 0:
            return drawing[: drawing.rfind(b"\n", 0, at) + 1]
    # A correction made by an earlier version has no such mark: its footer is kept out of sight.
    return b"0 %.1f 2000 2000 re W n\n%b" % (_FOOTER_TOP, drawing)
