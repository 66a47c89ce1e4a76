"""Build the PDFs of a preview, or of any documents."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path

from menabrea.documents.batches import Batch, Chunk, PrintOrder, batch
from menabrea.documents.blocks import Document
from menabrea.documents.class_sheets import class_sheet
from menabrea.documents.engines import latex
from menabrea.documents.engines.choosing import chosen_engine
from menabrea.documents.engines.latex import Latex
from menabrea.documents.layout import Placer
from menabrea.documents.page import LOGO_FILE
from menabrea.documents.pdf.binding import bind
from menabrea.documents.sheets import Sheets
from menabrea.exams.issued import IssuedExam
from menabrea.exams.logo import Logo, read_logo
from menabrea.exams.record import StudentRecord
from menabrea.messages.errors import InputError
from menabrea.messages.message import Message
from menabrea.system.parallel import parallel_map
from menabrea.system.progress import TYPESETTING, Progress, silent

__all__ = [
    "Built",
    "build_documents",
    "build_preview",
    "check_layout",
    "issued_logo",
    "latex_source",
]

SOURCES = "teacher/latex"


@dataclass(frozen=True)
class Built:
    """`engine` is the one that ran: `latex`, `typst` or `none`. If both had a share, it is `typst`."""

    engine: str
    warnings: list[Message]


def worksheet_of(sheets: Sheets) -> Callable[[StudentRecord], Document]:
    return partial(class_sheet, sheets) if sheets.stationery.record.submit == "none" else sheets.worksheet


def issued_logo(folder: Path) -> Logo | None:
    """The copy that `build_exam` left beside the sources of an exam folder, if it is still there."""
    try:
        return read_logo(folder / SOURCES, LOGO_FILE)
    except InputError:
        return None


def build_documents(
    orders: Iterable[tuple[Document, Path]], count: int, engine: str = "auto", progress: Progress = silent
) -> Built:
    """One PDF for each of `count` documents. `orders` may be a generator, to keep few in memory."""
    return _build(orders, count, engine, progress)


def build_preview(issued: IssuedExam, pdf_path: Path, engine: str = "auto") -> Built:
    """The first student's worksheet, then their correction, in one PDF."""
    sheets, student = Sheets(issued), issued.record.students[0]
    documents = [sheets.worksheet(student), sheets.correction(student)]
    return _build([(document, None) for document in documents], len(documents), engine, silent, pdf_path)


def check_layout(exams: Iterable[IssuedExam], engine: str = "auto") -> list[Message]:
    """Typeset every sheet and correction of these exams in one go, and tell what does not fit or print."""
    documents = [
        compose(student)
        for issued, sheets in ((issued, Sheets(issued)) for issued in exams)
        for student in issued.record.students
        for compose in (worksheet_of(sheets), sheets.correction)
    ]
    return _build([(document, None) for document in documents], len(documents), engine, silent).warnings


def latex_source(document: Document) -> str:
    """A file that pdflatex builds on its own, such as `latex_source(Sheets(issued).worksheet(student))`."""
    return latex.source_of([Latex().write(Placer().layout(document))])


def _build(
    orders: Iterable[PrintOrder],
    count: int,
    engine: str,
    progress: Progress,
    bound: Path | None = None,
) -> Built:
    def shares(work: Batch) -> Iterator[list[PrintOrder]]:
        waiting = iter(orders)
        for first in waiting:
            share = [first, *islice(waiting, work.chunk_size(first[0], count) - 1)]
            for folder in {path.parent for _, path in share if path}:
                folder.mkdir(parents=True, exist_ok=True)
            yield share

    with batch(chosen_engine(engine)) as work, parallel_map(work.typeset, shares(work)) as results:
        chunks = list(report_progress(results, count, progress))
        if bound:
            bound.parent.mkdir(parents=True, exist_ok=True)
            bind([leaves for chunk in chunks for leaves in chunk.leaves], bound, fresh_leaves=False)
        return Built(work.engine_of(chunks), distinct(work.warnings(chunks)))


def report_progress(chunks: Iterable[Chunk], total: int, progress: Progress) -> Iterator[Chunk]:
    progress(TYPESETTING, done := 0, total)
    for chunk in chunks:
        progress(TYPESETTING, done := done + chunk.count, total)
        yield chunk


def distinct(warnings: list[Message]) -> list[Message]:
    """Each warning once: the same one with another student's numbers says nothing new."""
    first: dict[str, Message] = {}
    for warning in warnings:
        first.setdefault(re.sub(r"[0-9.]+", "", warning), warning)
    return list(first.values())
