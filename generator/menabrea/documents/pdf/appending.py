"""Put a finished PDF at the end of another, so that one footer numbers the pages of both."""

import zlib
from pathlib import Path

import pikepdf

from menabrea.documents.page import MM_PER_POINT

# Either engine draws the footer last: LaTeX marks it, and Typst gives it a grey of its own.
_FOOTER_MARKS = (b"/Artifact BMC", b" cs 0.35686275 scn")
_FOOTER_TOP = 18 / MM_PER_POINT


def append_pdf(path: Path, other: Path, bookmark: str) -> None:
    """The pages of `other` take the place and the footers of as many `EmptyPages` at the end of `path`."""
    with pikepdf.open(path, allow_overwriting_input=True) as pdf, pikepdf.open(other) as source:
        start = len(pdf.pages) - len(source.pages)
        footers = [_drawing_of(pdf, page) for page in pdf.pages[start:]]
        del pdf.pages[start:]
        pdf.pages.extend(source.pages)
        for page, footer in zip(pdf.pages[start:], footers, strict=True):
            name = page.add_resource(footer, pikepdf.Name.XObject, prefix="Footer")
            content = b"q\n%b\nQ %b Do" % (_without_footer(page), name.unparse())
            page.obj.Contents = pdf.make_stream(zlib.compress(content, 1), Filter=pikepdf.Name.FlateDecode)
        with pdf.open_outline() as outline:
            outline.root.append(pikepdf.OutlineItem(bookmark, start))
        pdf.save(deterministic_id=True)


def _drawing_of(pdf: pikepdf.Pdf, page: pikepdf.Page) -> pikepdf.Stream:
    return pdf.make_stream(
        page.obj.Contents.read_bytes(),
        Type=pikepdf.Name.XObject,
        Subtype=pikepdf.Name.Form,
        BBox=page.mediabox,
        Resources=page.resources,
    )


def _without_footer(page: pikepdf.Page) -> bytes:
    page.contents_coalesce()
    content = page.obj.Contents.read_bytes() if "/Contents" in page.obj else b""
    for mark in _FOOTER_MARKS:
        if (at := content.find(mark)) >= 0:
            return content[: content.rfind(b"\n", 0, at) + 1]
    # A correction made by an earlier version has no such mark: its footer is kept out of sight.
    return b"0 %.1f 2000 2000 re W n\n%b" % (_FOOTER_TOP, content)
