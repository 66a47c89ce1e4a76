"""Typst sources, and PDFs from them."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, pairwise
from pathlib import Path

import pikepdf

from menabrea.documents.blocks import EmptyPages, NewPage, Title, WorkingSpace
from menabrea.documents.engines.engine import Compiled, WrittenPiece, common_contents, write_logo
from menabrea.documents.engines.typst_fonts import FontChoice, FontSearch, unusual_characters
from menabrea.documents.engines.typst_running import run_typst
from menabrea.documents.engines.typst_text import cells, entries, typst_isolated, typst_markup, typst_math
from menabrea.documents.engines.writing import Dialect, Macros, drawings_in
from menabrea.documents.page import BLEED, MM_PER_POINT, Beside, Gather, Grid, Layout, Overlay, SetFigure
from menabrea.documents.page_format import PageFormat
from menabrea.messages.errors import BuildError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind

_DIALECT = Dialect(
    "document.typ.j2", typst_markup, typst_isolated, typst_math, {"cells": cells, "entries": entries}
)

_TYPST_PAGES_UNASSIGNED = MessageKind(
    "typst-pages-unassigned",
    Text(
        "Les pages de Typst n’ont pas pu être réparties entre les documents.",
        "Typst's pages could not be told apart by document.",
    ),
    Text("Essayez --engine latex.", "Try --engine latex."),
)


@cache
def macros_for(language: Language) -> Macros:
    return Macros(_DIALECT, language)


@dataclass(frozen=True)
class TypstDocument:
    """`saved` holds the definition of each shared figure and blank table that it uses."""

    language: Language
    start: str
    sources: list[WrittenPiece]
    drawings: list[SetFigure]
    saved: dict[str, str]
    unusual: set[str]
    format: PageFormat
    logo: bytes


class Typst:
    name = "typst"
    chunk_pieces = 6000

    def __init__(self) -> None:
        self._saved: dict[str, str] = {}
        self._search = FontSearch()

    def write(self, layout: Layout) -> TypstDocument:
        macros = macros_for(layout.language)
        drawings = drawings_in(layout)
        shared: list[tuple[str, str, object]] = [(one.name, "drawn", one) for one in drawings if one.name]
        sources = []
        for placed in layout.pieces:
            piece = placed.piece
            grid = piece.grid if isinstance(piece, Beside) else piece
            if isinstance(grid, Grid) and grid.varying:
                shared.append((grid.name, "ruled", grid.blank))
            if isinstance(piece, NewPage):
                sources.append(WrittenPiece("", "pagebreak(weak: true)", rigid=False))
            elif isinstance(piece, WorkingSpace | EmptyPages | Overlay):
                sources.append(WrittenPiece("", macros.piece(piece), rigid=False))
            elif not isinstance(piece, Gather):
                # A title that was placed as a picture would leave no bookmark.
                is_own = isinstance(piece, Title) or not layout.format.has_usual_width
                sticky = "true" if placed.stays or placed.rather else "false"
                sources.append(
                    WrittenPiece(f"{placed.gap:g}mm, {sticky}", macros.piece(piece), placed.is_rigid, is_own)
                )
        saved = {}
        for name, macro, argument in shared:
            if (key := name + layout.language) not in self._saved:
                self._saved[key] = macros(macro, argument)
            saved[key] = self._saved[key]
        start = macros("start", layout)
        unusual = unusual_characters(
            "".join([start, *(source.content for source in sources), *saved.values()])
        )
        return TypstDocument(
            layout.language, start, sources, drawings, saved, unusual, layout.format, layout.logo
        )

    def compile(self, documents: Sequence[TypstDocument], folder: Path) -> Compiled:
        """What many documents share is typeset once, in saved.pdf, and then placed as a picture."""
        drawings = {drawing.key: drawing for document in documents for drawing in document.drawings}
        fonts = self._search.fonts_for({char for document in documents for char in document.unusual})
        head = preamble(list(drawings.values()), folder, fonts)
        write_logo((document.logo for document in documents), folder)
        shared = {name: source for document in documents for name, source in document.saved.items()}
        common = common_contents((document.language, document.sources) for document in documents)
        definitions = [f"#let {name} = {source}" for name, source in shared.items()]
        files = {}
        if common:
            sheets = [
                f'#sheet(text-width, {{set text(lang: "{tongue}"); {piece}}})' for tongue, piece in common
            ]
            files["saved"] = [head, *definitions, *sheets, *(f"#sheet(auto, {name})" for name in shared)]
            definitions = [
                f"#let {name} = saved({page})" for page, name in enumerate(shared, len(common) + 1)
            ]
        lines = files["documents"] = [head, *definitions]
        for index, document in enumerate(documents):
            lines.append(f"#document({index}, {document.start}, {{let index = {index}")
            lines.append(macros_for(document.language)("adapted", document.format))
            for opening, content, rigid, is_own in document.sources:
                if not is_own and (number := common.get((document.language, content))) is not None:
                    lines.append(f"kept({opening}, {number + 1})")
                else:
                    lines.append(
                        f"{'rigid' if rigid else 'loose'}({opening}, {content})" if opening else content
                    )
            lines.append("})")
        for name, parts in files.items():
            (folder / f"{name}.typ").write_text(fonts.boxed("\n".join(parts)), encoding="utf-8")
        run_typst(folder, [f"{name}.pdf" for name in files], fonts.system)
        with pikepdf.open(path := folder / "documents.pdf") as pdf:
            pages, title_pages = _page_counts(pdf), _title_pages(pdf)
        if len(pages) != len(documents):
            raise BuildError(_TYPST_PAGES_UNASSIGNED())
        if any(document.format.zoom != 1 for document in documents):
            _enlarge(path, [document.format for document in documents], pages)
        return Compiled(path, pages, title_pages)

    def doubtful_characters(self, document: TypstDocument) -> set[str]:
        return document.unusual

    def missing_characters(self, doubtful: set[str]) -> set[str]:
        return set(self._search.fonts_for(doubtful).missing)


def preamble(drawings: Sequence[SetFigure], folder: Path, fonts: FontChoice) -> str:
    """The layout's definitions. The lines of each drawing go to a page of paths.pdf, which Typst copies."""
    scale = 1 / MM_PER_POINT
    start = f"{scale:.5f} 0 0 {scale:.5f} 0 0 cm 1 0 0 1 {BLEED} {BLEED} cm\n"
    sources = []
    with pikepdf.new() as pdf:
        for drawing in drawings:
            size = ((drawing.width + 2 * BLEED) * scale, (drawing.height + 2 * BLEED) * scale)
            page = pdf.add_blank_page(page_size=size)
            page.Contents = pdf.make_stream((start + drawing.paths).encode())
            if drawing.picture:
                sources.append(pikepdf.open(io.BytesIO(drawing.picture)))  # It is read on saving.
                margin = BLEED * scale
                box = pikepdf.Rectangle(margin, margin, size[0] - margin, size[1] - margin)
                page.add_underlay(sources[-1].pages[0], box)
        pdf.save(folder / "paths.pdf", compress_streams=False)
    return macros_for("en")("opening", [drawing.key for drawing in drawings], fonts.families)


def _page_counts(pdf: pikepdf.Pdf) -> list[int]:
    """Each document numbers its pages from 1, and the PDF's page labels record it."""
    labels = list(pdf.Root.PageLabels.Nums.as_list())
    starts = [int(at) for at, label in zip(labels[::2], labels[1::2], strict=True) if label.get("/St") == 1]
    return [end - start for start, end in pairwise([*starts, len(pdf.pages)])]


def _title_pages(pdf: pikepdf.Pdf) -> list[int]:
    """Each title is a heading, and so an entry of the outline."""
    numbers = {page.obj.objgen: number for number, page in enumerate(pdf.pages)}
    entry, pages = pdf.Root.Outlines.get("/First") if "/Outlines" in pdf.Root else None, []
    while entry is not None:
        pages.append(numbers[entry.Dest[0].objgen])
        entry = entry.get("/Next")
    return pages


def _enlarge(path: Path, formats: Sequence[PageFormat], counts: Sequence[int]) -> None:
    """Bring the pages of large print up to the size of the paper."""
    with pikepdf.open(path, allow_overwriting_input=True) as pdf:
        for form, (start, end) in zip(formats, pairwise(accumulate(counts, initial=0)), strict=True):
            for page in pdf.pages[start:end] if form.zoom != 1 else ():
                page.contents_add(b"%.5f 0 0 %.5f 0 0 cm\n" % (form.zoom, form.zoom), prepend=True)
                size = (round(side / MM_PER_POINT, 3) for side in (form.paper_width, form.paper_height))
                page.obj.MediaBox = pikepdf.Array([0, 0, *size])
        pdf.save()
