"""LaTeX sources, and PDFs from them by pdflatex."""

import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from menabrea.documents.blocks import Paragraph
from menabrea.documents.engines.engine import (
    Compiled,
    WrittenPiece,
    common_contents,
    last_complaint,
    run,
    write_logo,
)
from menabrea.documents.engines.latex_tables import rows, table
from menabrea.documents.engines.latex_text import latex_markup, latex_math, latex_verbatim, missing_characters
from menabrea.documents.engines.writing import Dialect, Macros, drawings_in
from menabrea.documents.page import MM_PER_POINT, Gather, Layout, picture_file
from menabrea.documents.pdf.pdf_paths import rgb
from menabrea.messages.errors import BuildError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import Message, MessageKind
from menabrea.problems.correction import Subheading

_PAGES = re.compile(r"^Document of (\d+) pages", re.MULTILINE)
_TITLE_PAGES = re.compile(r"^Title after (\d+) pages", re.MULTILINE)
_OVERFULL = re.compile(r"^Overfull \\([hv])box \((\d+)\.\d+pt too .*\n(.*)", re.MULTILINE)
_NOT_WORDS = re.compile(r"\\\w+/\S+ |[|$\[\]]|\^\^.")
_ERROR = re.compile(r"^! ?(.+)$(?:(?s:.*?)^l\.\d+ (.*)$)?", re.MULTILINE)
_NOT_INSTALLED = re.compile(r"^!.*not (?:found|loadable)", re.MULTILINE)
_NUMBER = re.compile(r"(?<![_^]\{)[0-9]")
"""A digit that starts no index or power: a label with one is likely to be a single student's."""
_TO_BE_COPIED = "\\pdfobjcompresslevel=0\n"  # Its objects would be packed only to be unpacked.

_USE_TYPST = Text("Utilisez --engine typst, qui se passe de TeX.", "Use --engine typst, which needs no TeX.")
_PDFLATEX_MISSING = MessageKind(
    "pdflatex-missing", Text("pdflatex n’est pas installé.", "pdflatex is not installed."), _USE_TYPST
)
_PDFLATEX_FAILED = MessageKind(
    "pdflatex-failed", Text("pdflatex a échoué : {reason}.", "pdflatex failed: {reason}."), _USE_TYPST
)
_INSTALL_OR_TYPST = Text(
    "Installez le paquet qui le contient (avec MiKTeX Console ou tlmgr), ou utilisez --engine typst.",
    "Install the package that holds it (with MiKTeX Console or tlmgr), or use --engine typst.",
)
_AT = Text("{complaint}, à « {source} »", "{complaint}, at '{source}'")
_TOO_WIDE_FOR_ITS_PLACE = MessageKind(
    "too-wide-for-its-place",
    Text(
        "Un élément est trop large de {excess:.0f} mm pour sa place{which}.",
        "Something is {excess:.0f} mm too wide for its place{which}.",
    ),
)
_TOO_HIGH_FOR_ITS_PLACE = MessageKind(
    "too-high-for-its-place",
    Text(
        "Un élément est trop haut de {excess:.0f} mm pour sa place{which}.",
        "Something is {excess:.0f} mm too high for its place{which}.",
    ),
)
_WHICH = Text(" : « {words} »", ": '{words}'")


@dataclass(frozen=True)
class LatexDocument:
    """`saved` holds the definition of each shared figure that it uses, and `pictures` are PDFs."""

    language: Language
    sources: list[WrittenPiece]
    saved: dict[str, str]
    logo: bytes
    pictures: list[bytes]

    @cached_property
    def body(self) -> str:
        return "".join(f"{source.opening}{source.content}\n" for source in self.sources)


_DIALECT = Dialect(
    "document.tex.j2",
    latex_markup,
    latex_verbatim,
    latex_math,
    {"table": table, "rows": rows, "rgb": rgb, "has_number": _NUMBER.search},
)


@cache
def _macros(language: Language) -> Macros:
    return Macros(_DIALECT, language)


def opening(saved: Iterable[str], fresh_leaves: bool) -> str:
    """All that comes before the documents. With `fresh_leaves`, each starts on an odd page."""
    return "\n".join([_macros("en")("opening", fresh_leaves), *saved, ""])


def closing() -> str:
    return _macros("en")("closing") + "\n"


def source_of(documents: Sequence[LatexDocument]) -> str:
    """What many of the documents share is typeset once, in a box that each of them copies."""
    saved = {name: source for document in documents for name, source in document.saved.items()}
    common = common_contents((document.language, document.sources) for document in documents)
    kept = [_macros(language)("keep", number, content) for (language, content), number in common.items()]
    lines = [opening([*saved.values(), *kept], fresh_leaves=False)]
    for document in documents:
        for start, content, _, is_own in document.sources:
            number = None if is_own else common.get((document.language, content))
            lines.append(start + (content if number is None else rf"\Kept{{{number}}}"))
    return "\n".join([*lines, closing()])


def write_pictures(pictures: Iterable[bytes], folder: Path) -> None:
    for pdf in set(pictures):
        (folder / picture_file(pdf)).write_bytes(pdf)


class Latex:
    name = "latex"
    chunk_pieces = 20_000

    def __init__(self, timeout: float = 900) -> None:
        self._saved: dict[tuple[str, Language], str] = {}
        self._timeout = timeout

    def write(self, layout: Layout) -> LatexDocument:
        macros = _macros(layout.language)
        saved = {}
        for drawing in drawings_in(layout):
            if drawing.name:
                if (key := (drawing.name, layout.language)) not in self._saved:
                    self._saved[key] = macros("save", drawing)
                saved[drawing.name + layout.language] = self._saved[key]
        sources = [WrittenPiece("", macros("start", layout), rigid=False)]
        stays = False
        for placed in layout.pieces:
            gap = (
                ""
                if isinstance(placed.piece, Gather)
                else rf"\{'Stay' if stays else 'Gap'}{{{placed.gap:g}}}"
            )
            content, rigid = macros.piece(placed.piece), placed.is_rigid
            if rigid and isinstance(placed.piece, Paragraph | Subheading):
                content = rf"\vbox{{{content}}}"
            sources.append(WrittenPiece(gap, content, rigid, not layout.format.has_usual_width))
            stays = placed.stays
        sources.append(WrittenPiece("", macros("end") + "\n", rigid=False))
        pictures = [one.picture for one in drawings_in(layout) if one.picture]
        return LatexDocument(layout.language, sources, saved, layout.logo, pictures)

    def compile(self, documents: Sequence[LatexDocument], folder: Path) -> Compiled:
        program = shutil.which("pdflatex")
        if program is None:
            raise BuildError(_PDFLATEX_MISSING())
        (folder / "documents.tex").write_text(_TO_BE_COPIED + source_of(documents), encoding="utf-8")
        write_logo((document.logo for document in documents), folder)
        write_pictures((pdf for document in documents for pdf in document.pictures), folder)
        command = [program, *_options(program), "documents.tex"]
        result = run("pdflatex", command, folder, os.environ | {"max_print_line": "1000"}, self._timeout)
        log_path, pdf = folder / "documents.log", folder / "documents.pdf"
        log = log_path.read_text(encoding="utf-8", errors="replace") if log_path.exists() else ""
        pages = [int(count) for count in _PAGES.findall(log)]
        if result.returncode or len(pages) != len(documents) or not pdf.exists():
            remedy = _INSTALL_OR_TYPST if _NOT_INSTALLED.search(log) else None
            raise BuildError(_PDFLATEX_FAILED(reason=_reason(log) or last_complaint(result), remedy=remedy))
        return Compiled(pdf, pages, list(map(int, _TITLE_PAGES.findall(log))), _overflows(log))

    def doubtful_characters(self, document: LatexDocument) -> set[str]:
        return missing_characters(document.body).union(*map(missing_characters, document.saved.values()))

    def missing_characters(self, doubtful: set[str]) -> set[str]:
        return doubtful


@cache
def _options(program: str) -> list[str]:
    """MiKTeX offers a missing package in a dialog, even in batch mode, unless its installer is off."""
    version = run("pdflatex", [program, "--version"], Path(tempfile.gettempdir()), os.environ, timeout=60)
    installer = ["--disable-installer"] if "MiKTeX" in version.stdout else []
    return [*installer, "-no-shell-escape", "-interaction=batchmode", "-halt-on-error"]


def _reason(log: str) -> str | Text:
    error = _ERROR.search(log)
    if error is None:
        return ""
    complaint = error[1].rstrip(".")
    return _AT.fill(complaint=complaint, source=error[2].strip()[-80:]) if error[2] else complaint


def _overflows(log: str) -> list[Message]:
    faults = []
    for direction, points, content in _OVERFULL.findall(log):
        if (excess := int(points) * MM_PER_POINT) >= 1:
            words = _NOT_WORDS.sub("", content).strip()[:80]
            fault = _TOO_WIDE_FOR_ITS_PLACE if direction == "h" else _TOO_HIGH_FOR_ITS_PLACE
            faults.append(fault(excess=excess, which=_WHICH.fill(words=words) if words else ""))
    return faults
