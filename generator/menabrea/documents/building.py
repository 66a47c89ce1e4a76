"""Build the PDFs and the LaTeX sources of an exam, of a preview, or of any documents."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from menabrea.documents.batches import STAGE, Pile, batch, writing_files
from menabrea.documents.binding import bind
from menabrea.documents.engines import latex
from menabrea.documents.engines.choosing import chosen_engine
from menabrea.documents.engines.latex import Latex, LatexDocument
from menabrea.documents.engines.latex_file import latex_file
from menabrea.documents.markup import printable
from menabrea.documents.model import Document
from menabrea.documents.page import Layout
from menabrea.documents.placing import Placer
from menabrea.documents.sheets import Sheets
from menabrea.exams.issued import IssuedExam
from menabrea.progress import Progress, silent

__all__ = [
    "Built",
    "build_documents",
    "build_exam",
    "build_preview",
    "check_layout",
    "latex_source",
]


@dataclass(frozen=True)
class Built:
    """`engine` is the one that ran: `latex`, `typst` or `none`."""

    engine: str
    warnings: list[str]


def build_exam(issued: IssuedExam, folder: Path, engine: str = "auto", progress: Progress = silent) -> Built:
    """Write worksheets under `folder/students`, and corrections and sources under `folder/teacher`."""
    sheets, students = Sheets(issued), issued.record.students
    # Worksheets are quick to write, so they give the engine work at once.
    kinds = {
        folder / "students" / "worksheets": sheets.worksheet,
        folder / "teacher" / "corrections": sheets.correction,
    }
    placer, writer, faults = Placer(), Latex(), []

    def written(place: Path) -> Iterator[tuple[Document, Layout, LatexDocument, Path]]:
        with latex_file(folder / "teacher" / "latex" / f"{place.name}.tex") as add:
            for student in students:
                layout = placer.layout(document := kinds[place](student))
                faults.extend(layout.faults)
                add(source := writer.write(layout))
                yield document, layout, source, place / f"{student.file}.pdf"

    if engine == "none":
        with writing_files():
            for done, _ in enumerate(chain.from_iterable(map(written, kinds)), 1):
                progress(STAGE, done, 2 * len(students))
        return Built("none", _few(faults))
    typesetter, warnings = chosen_engine(engine)
    with batch(typesetter, 2 * len(students), progress) as work:
        piles = {place: Pile() for place in kinds}
        for place, pile in piles.items():
            place.mkdir(parents=True, exist_ok=True)
            for document, layout, source, path in written(place):
                own = source if isinstance(typesetter, Latex) else typesetter.write(layout)
                work.add(pile, document, layout, own, path)
            work.flush(pile)
        for place, pile in piles.items():
            bind(work.compiled(pile), place.with_suffix(".pdf"), printable(issued.record.title))
        return Built(typesetter.name, _few(warnings + work.warnings() + faults))


def build_documents(
    jobs: Iterable[tuple[Document, Path]], count: int, engine: str = "auto", progress: Progress = silent
) -> Built:
    """One PDF for each of `count` documents. `jobs` may be a generator, so that few are in memory at once."""
    return _build(jobs, count, engine, progress)


def build_preview(issued: IssuedExam, pdf_path: Path, engine: str = "auto") -> Built:
    """The first student's worksheet, then their correction, in one PDF."""
    sheets, student = Sheets(issued), issued.record.students[0]
    documents = [sheets.worksheet(student), sheets.correction(student)]
    return _build([(document, None) for document in documents], len(documents), engine, silent, pdf_path)


def check_layout(exams: Iterable[IssuedExam], engine: str = "auto") -> list[str]:
    """Typeset every sheet and correction of these exams in one go, and tell what does not fit or print."""
    documents = [
        compose(student)
        for issued, sheets in ((issued, Sheets(issued)) for issued in exams)
        for student in issued.record.students
        for compose in (sheets.worksheet, sheets.correction)
    ]
    return _build([(document, None) for document in documents], len(documents), engine, silent).warnings


def latex_source(document: Document) -> str:
    """A file that pdflatex builds on its own, such as `latex_source(Sheets(issued).worksheet(student))`."""
    return latex.source_of([Latex().write(Placer().layout(document))])


def _build(
    jobs: Iterable[tuple[Document, Path | None]],
    count: int,
    engine: str,
    progress: Progress,
    bound: Path | None = None,
) -> Built:
    typesetter, warnings = chosen_engine(engine)
    placer, title = Placer(), ""
    with batch(typesetter, count, progress) as work:
        pile = Pile()
        for document, path in jobs:
            layout, title = placer.layout(document), document.title
            warnings += layout.faults
            if path:
                path.parent.mkdir(parents=True, exist_ok=True)
            work.add(pile, document, layout, typesetter.write(layout), path)
        chunks = work.compiled(pile)
        if bound:
            bound.parent.mkdir(parents=True, exist_ok=True)
            bind(chunks, bound, printable(title), fresh_leaves=False)
        return Built(typesetter.name, _few(warnings + work.warnings()))


def _few(warnings: list[str]) -> list[str]:
    """Each warning once: the same one with another student's numbers says nothing new."""
    first: dict[str, str] = {}
    for warning in warnings:
        first.setdefault(re.sub(r"[0-9.]+", "", warning), warning)
    return list(first.values())
