"""Build the PDFs and the LaTeX sources of an exam, of a preview, or of any documents."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from menabrea.documents.batches import Batch, Chunk, PrintOrder, batch
from menabrea.documents.blocks import Document
from menabrea.documents.engines import latex
from menabrea.documents.engines.choosing import EngineChoice, chosen_engine
from menabrea.documents.engines.latex import Latex
from menabrea.documents.engines.latex_file import write_latex_file
from menabrea.documents.layout import Placer
from menabrea.documents.pdf.binding import bind
from menabrea.documents.sheets import Sheets
from menabrea.exams.issued import IssuedExam
from menabrea.messages.message import Message
from menabrea.system.parallel import parallel_map
from menabrea.system.progress import TYPESETTING, Progress, silent
from menabrea.text.markup import printable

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
    """`engine` is the one that ran: `latex`, `typst` or `none`. If both had a share, it is `typst`."""

    engine: str
    warnings: list[Message]


def build_exam(
    issued: IssuedExam,
    folder: Path,
    engine: str = "auto",
    progress: Progress = silent,
    meanwhile: Callable[[], None] = lambda: None,
) -> Built:
    """Write worksheets under `folder/students`, and corrections and sources under `folder/teacher`.

    `meanwhile` is called once the workers have started.
    """
    sheets, students = Sheets(issued), issued.record.students
    # Corrections come first, so that they are bound while the quicker worksheets are typeset.
    kinds = {
        folder / "teacher" / "corrections": sheets.correction,
        folder / "students" / "worksheets": sheets.worksheet,
    }
    # Names are known beforehand, so one engine prints the whole class.
    words = " ".join([issued.record.title, *(f"{one.id} {one.name}" for one in students)])
    choice = EngineChoice(None) if engine == "none" else chosen_engine(engine, words)
    with batch(choice, keeps_source=True) as work:

        def typeset(share: tuple[Path, slice]) -> Chunk:
            place, part = share
            return work.typeset((kinds[place](one), place / f"{one.file}.pdf") for one in students[part])

        shares = {}
        for place, compose in kinds.items():
            size = work.chunk_size(compose(students[0]), len(students))
            shares[place] = [(place, slice(at, at + size)) for at in range(0, len(students), size)]
            if choice.engine:
                place.mkdir(parents=True, exist_ok=True)
        tasks, done = [share for some in shares.values() for share in some], []
        with parallel_map(typeset, tasks, may_fork=len(tasks) > len(kinds)) as results:
            meanwhile()
            arriving = _report_progress(results, len(kinds) * len(students), progress)
            for place in kinds:
                done += (chunks := list(islice(arriving, len(shares[place]))))
                parts = [chunk.source for chunk in chunks if chunk.source]
                write_latex_file(parts, folder / "teacher" / "latex" / f"{place.name}.tex")
                if compiled := [part for chunk in chunks for part in chunk.compiled]:
                    bind(compiled, place.with_suffix(".pdf"), printable(issued.record.title))
        return Built(work.engine_of(done), _distinct(work.warnings(done)))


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
        for compose in (sheets.worksheet, sheets.correction)
    ]
    return _build([(document, None) for document in documents], len(documents), engine, silent).warnings


def latex_source(document: Document) -> str:
    """A file that pdflatex builds on its own, such as `latex_source(Sheets(issued).worksheet(student))`."""
    return latex.source_of([Latex().write(Placer().layout(document))])


def _build(
    orders: Iterable[PrintOrder], count: int, engine: str, progress: Progress, bound: Path | None = None
) -> Built:
    titles = []

    def shares(work: Batch) -> Iterator[list[PrintOrder]]:
        waiting = iter(orders)
        for first in waiting:
            share = [first, *islice(waiting, work.chunk_size(first[0], count) - 1)]
            titles.append(share[-1][0].title)
            for folder in {path.parent for _, path in share if path}:
                folder.mkdir(parents=True, exist_ok=True)
            yield share

    with batch(chosen_engine(engine)) as work, parallel_map(work.typeset, shares(work)) as results:
        chunks = list(_report_progress(results, count, progress))
        if bound:
            bound.parent.mkdir(parents=True, exist_ok=True)
            compiled = [part for chunk in chunks for part in chunk.compiled]
            bind(compiled, bound, printable(titles[-1]), fresh_leaves=False)
        return Built(work.engine_of(chunks), _distinct(work.warnings(chunks)))


def _report_progress(chunks: Iterable[Chunk], total: int, progress: Progress) -> Iterator[Chunk]:
    progress(TYPESETTING, done := 0, total)
    for chunk in chunks:
        progress(TYPESETTING, done := done + chunk.count, total)
        yield chunk


def _distinct(warnings: list[Message]) -> list[Message]:
    """Each warning once: the same one with another student's numbers says nothing new."""
    first: dict[str, Message] = {}
    for warning in warnings:
        first.setdefault(re.sub(r"[0-9.]+", "", warning), warning)
    return list(first.values())
