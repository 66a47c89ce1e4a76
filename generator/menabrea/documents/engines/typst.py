"""PDFs by the embedded Typst engine, with its own fonts only and no network."""

import os
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import pikepdf

from menabrea.documents.engines.engine import Compiled, run
from menabrea.documents.engines.writing import Dialect, Macros, drawings_in
from menabrea.documents.markup import Wording, spans
from menabrea.documents.maths.as_typst import TypstWriter, typst_string
from menabrea.documents.maths.breaking import inline
from menabrea.documents.maths.parsing import parse_math
from menabrea.documents.maths.symbols import SYMBOLS
from menabrea.documents.model import Paragraph
from menabrea.documents.page import (
    BLEED,
    INLINE_ROOM,
    MM_PER_POINT,
    Drawing,
    Gather,
    Grid,
    Layout,
    NewPage,
    Piece,
)
from menabrea.documents.patterns import by_pattern
from menabrea.errors import BuildError
from menabrea.language import Language

# In a process of its own, Typst gives its memory back, and a crash takes nothing else down.
_WORKER = """
import sys, typst
fonts = typst.Fonts(include_system_fonts=False)
try:
    for name in sys.argv[1:]:
        typst.Compiler(name.rpartition(".")[0] + ".typ", font_paths=fonts).compile(
            output=name, ppi=200, pdf_tags=False
        )
except RuntimeError as error:
    sys.exit(getattr(error, "message", str(error)))
"""
_UNUSUAL = re.compile("[^\x00-\u017f\u0391-\u03c9\u2013\u2019\u202f\u200b\u2212\u22c5]")
_KNOWN = {symbol.character for symbol in SYMBOLS.values()}
_TEX_LIGATURE = re.compile("--|,,|<<|>>|''|[`!?]`")
_INLINE = {"free": "${}$", "whole": "#box(${}$);", "shrunk": "#fit(text-width, ${}$);"}
_LONG_PARAGRAPH = 700
_WORTH_SAVING = 4


@by_pattern
def _math(tex: str, language: Language) -> str:
    return TypstWriter(language).row(parse_math(tex))


def _verbatim(text: str) -> str:
    if _TEX_LIGATURE.search(text):
        return f"#text(ligatures: false, {typst_string(text)});"
    return f"#{typst_string(text)};" if text else ""


@by_pattern
def _markup(markup: str, language: Language) -> str:
    parts = []
    for span in spans(markup, language):
        if span.is_math:
            row, setting = inline(span.text, INLINE_ROOM)
            parts.append(_INLINE[setting].format(TypstWriter(language).row(row)))
        else:
            parts.append(f"#strong({typst_string(span.text)});" if span.bold else _verbatim(span.text))
    return "".join(parts)


def _cells(grid: Grid, words: Callable[[Wording], str]) -> list[str]:
    rows = []
    for row in grid.rows:
        cells = []
        for cell in row:
            text = f"strong[{words(cell.text)}]" if cell.bold else f"[{words(cell.text)}]"
            cells.append(f"text(rgb({typst_string(cell.colour)}), {text})" if cell.colour else text)
        rows.append(", ".join(cells))
    return rows


_DIALECT = Dialect("document.typ.j2", _markup, _verbatim, _math, {"cells": _cells})


@cache
def macros_for(language: Language) -> Macros:
    return Macros(_DIALECT, language)


class _Block(NamedTuple):
    """`opening` is the call that sets `content` on the page; a `rigid` one is never broken."""

    opening: str
    content: str
    rigid: bool


@dataclass(frozen=True)
class TypstDocument:
    language: Language
    start: str
    blocks: list[_Block]
    paths: dict[str, Drawing]
    saved: dict[str, str]


def _is_rigid(piece: Piece, content: str) -> bool:
    if isinstance(piece, Paragraph):
        return len(content) < _LONG_PARAGRAPH
    return not (isinstance(piece, Grid) and piece.long)


class Typst:
    name = "typst"

    def __init__(self) -> None:
        self._saved: dict[str, str] = {}

    def write(self, layout: Layout) -> TypstDocument:
        macros = macros_for(layout.language)
        paths, saved = {}, {}
        for drawing in drawings_in(layout):
            paths[drawing.key] = drawing
            if drawing.name:
                if (name := drawing.name + layout.language) not in self._saved:
                    self._saved[name] = macros("drawn", drawing)
                saved[name] = self._saved[name]
        blocks = []
        for placed in layout.pieces:
            if isinstance(placed.piece, NewPage):
                blocks.append(_Block("pagebreak(weak: ", "true", rigid=False))
            elif not isinstance(placed.piece, Gather):
                content = macros.piece(placed.piece)
                rigid = _is_rigid(placed.piece, content) or (
                    placed.rather and isinstance(placed.piece, Paragraph)
                )
                sticky = "true" if placed.stays or placed.rather else "false"
                blocks.append(
                    _Block(f"{'rigid' if rigid else 'loose'}({placed.gap:g}mm, {sticky}, ", content, rigid)
                )
        return TypstDocument(layout.language, macros("start", layout), blocks, paths, saved)

    def compile(self, documents: Sequence[TypstDocument], folder: Path) -> Compiled:
        """What many documents share is typeset once, in saved.pdf, and then placed as a picture."""
        drawings = {key: drawing for document in documents for key, drawing in document.paths.items()}
        head = preamble(list(drawings.values()), folder)
        figures = {name: source for document in documents for name, source in document.saved.items()}
        uses = Counter(
            (document.language, block.content)
            for document in documents
            for block in document.blocks
            if block.rigid
        )
        common = [key for key, count in uses.items() if count >= _WORTH_SAVING]
        names = {key: f"common{index}" for index, key in enumerate(common)}
        saved = [*(f"#sheet(auto, {name})" for name in figures)]
        saved += [
            f'#sheet(text-width, {{set text(lang: "{language}"); {content}}})' for language, content in common
        ]
        definitions = [f"#let {name} = {source}" for name, source in figures.items()]
        outputs = ["documents.pdf"]
        if common:
            (folder / "saved.typ").write_text("\n".join([head, *definitions, *saved]), encoding="utf-8")
            definitions = [
                f"#let {name} = saved({at})" for at, name in enumerate([*figures, *names.values()], 1)
            ]
            outputs.insert(0, "saved.pdf")
        lines = [head, *definitions]
        for index, document in enumerate(documents):
            lines.append(f"#document({index}, {document.start}, {{")
            lines += (
                f"{block.opening}{names.get((document.language, block.content), block.content)})"
                for block in document.blocks
            )
            lines.append("})")
        (folder / "documents.typ").write_text("\n".join(lines), encoding="utf-8")
        run_typst(folder, outputs)
        pages = _page_counts(folder / "documents.pdf")
        if len(pages) != len(documents):
            raise BuildError("Typst's pages could not be told apart by document.", "Try --engine latex.")
        return Compiled(folder / "documents.pdf", pages)

    def doubtful_characters(self, document: TypstDocument) -> set[str]:
        sources = [document.start, *(block.content for block in document.blocks), *document.saved.values()]
        return set(_UNUSUAL.findall("".join(sources)))

    def missing_characters(self, doubtful: set[str]) -> set[str]:
        """Typst does not say what it lacks, so each character is printed alone: glyph 0 is the empty box."""
        characters = sorted(doubtful - _KNOWN)
        if not characters:
            return set()
        with tempfile.TemporaryDirectory(prefix="menabrea-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            pages = [f"#page({typst_string(character)})" for character in characters]
            (folder / "glyphs.typ").write_text("\n".join([preamble([], folder), *pages]), encoding="utf-8")
            run_typst(folder, ["glyphs.pdf"])
            with pikepdf.open(folder / "glyphs.pdf") as pdf:
                return {
                    char for char, page in zip(characters, pdf.pages, strict=True) if _shows_empty_box(page)
                }


def _shows_empty_box(page: pikepdf.Page) -> bool:
    for instruction in pikepdf.parse_content_stream(page, "Tj TJ"):
        operand = instruction.operands[0]
        for shown in operand if isinstance(operand, pikepdf.Array) else [operand]:
            if isinstance(shown, pikepdf.String) and bytes(shown).startswith(b"\0\0"):
                return True
    return False


def preamble(drawings: Sequence[Drawing], folder: Path) -> str:
    """The layout's definitions. The lines of each drawing go to a page of paths.pdf, which Typst copies."""
    with pikepdf.new() as pdf:
        for drawing in drawings:
            size = [(length + 2 * BLEED) / MM_PER_POINT for length in (drawing.width, drawing.height)]
            start = f"{1 / MM_PER_POINT:.5f} 0 0 {1 / MM_PER_POINT:.5f} 0 0 cm 1 0 0 1 {BLEED} {BLEED} cm\n"
            pdf.add_blank_page(page_size=(size[0], size[1])).Contents = pdf.make_stream(
                (start + drawing.paths).encode()
            )
        pdf.save(folder / "paths.pdf", compress_streams=False)
    return macros_for("en")("opening", [drawing.key for drawing in drawings])


def run_typst(folder: Path, outputs: Sequence[str]) -> None:
    """Make each of `outputs` from the .typ file of the same name."""
    paths = os.pathsep.join(str(Path(path).resolve()) for path in sys.path if path)
    environment = os.environ | {"PYTHONPATH": paths, "PYTHONIOENCODING": "utf-8"}
    result = run("Typst", [sys.executable, "-c", _WORKER, *outputs], folder, environment)
    if result.returncode:
        reason = result.stderr.strip()[-300:].rstrip(".") or f"it stopped with status {result.returncode}"
        raise BuildError(f"Typst failed: {reason}.", "Check that the disk has room, or try --engine latex.")


def _page_counts(path: Path) -> list[int]:
    """Each document numbers its pages from 1, and the PDF's page labels record it."""
    with pikepdf.open(path) as pdf:
        labels = list(pdf.Root.PageLabels.Nums)
        starts = [
            int(page) for page, label in zip(labels[::2], labels[1::2], strict=True) if label.get("/St") == 1
        ]
        return [end - start for start, end in pairwise([*starts, len(pdf.pages)])]
