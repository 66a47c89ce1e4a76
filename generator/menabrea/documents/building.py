"""Build the PDFs and the LaTeX sources of an exam, of a preview, or of any documents."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path

from menabrea.documents.batches import Batch, Chunk, PrintOrder, batch
from menabrea.documents.blocks import Document
from menabrea.documents.class_correction import class_correction
from menabrea.documents.class_sheets import class_sheet
from menabrea.documents.engines import latex
from menabrea.documents.engines.choosing import EngineChoice, chosen_engine
from menabrea.documents.engines.engine import write_logo
from menabrea.documents.engines.latex import Latex
from menabrea.documents.engines.latex_file import write_latex_file
from menabrea.documents.key_document import key_document
from menabrea.documents.layout import Placer
from menabrea.documents.page import LOGO_FILE
from menabrea.documents.pdf.binding import bind
from menabrea.documents.sheets import Sheets
from menabrea.documents.slides import slides
from menabrea.documents.stationery import by_group
from menabrea.exams.issued import IssuedExam
from menabrea.exams.logo import Logo, read_logo
from menabrea.exams.record import StudentRecord
from menabrea.messages.errors import InputError
from menabrea.messages.message import Message
from menabrea.system.parallel import parallel_map
from menabrea.system.progress import TYPESETTING, Progress, silent

__all__ = [
    "Built",
    "build_bound",
    "build_documents",
    "build_exam",
    "build_preview",
    "check_layout",
    "issued_logo",
    "latex_source",
]

SOURCES = "teacher/latex"
_KEY_LINES_IN_A_RUN = 500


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
    has_slides: bool = False,
) -> Built:
    """Write worksheets under `folder/students`, and corrections, key and sources under `folder/teacher`.

    `meanwhile` is called once the workers have started.
    """
    sheets, record, students = Sheets(issued), issued.record, by_group(issued.record.students)
    # Corrections come first, so that they are bound while the quicker worksheets are typeset.
    kinds = {
        folder / "teacher" / "corrections": sheets.correction,
        folder / "students" / "worksheets": _worksheet_of(sheets),
    }
    for_class: dict[Path, Callable[[slice], Document]] = {
        folder / "teacher" / "class-correction": lambda _: class_correction(sheets),
        folder / "teacher" / "key": lambda part: key_document(sheets.stationery, students[part]),
    }
    if has_slides:
        for_class[folder / "teacher" / "slides"] = lambda _: slides(sheets)
    is_one_for_all = record.submit == "none" and len(students) == 1
    # Names are known beforehand, so one engine prints the whole class.
    names = (f"{one.id} {one.name} {one.group} {one.duration}" for one in students)
    words = " ".join([record.title, *record.header.model_dump().values(), *names])
    choice = EngineChoice(None) if engine == "none" else chosen_engine(engine, words)
    with batch(choice) as work:

        def typeset(share: tuple[Path, slice]) -> Chunk:
            place, part = share
            if place in for_class:
                return work.typeset([(for_class[place](part), None)])
            orders = ((kinds[place](one), place / f"{one.file}.pdf") for one in students[part])
            return work.typeset(orders, keeps_source=True)

        sizes = {
            place: work.chunk_size(compose(students[0]), len(students)) for place, compose in kinds.items()
        }
        may_fork = min(sizes.values()) < len(students)
        if choice.engine:
            sizes |= {
                place: _KEY_LINES_IN_A_RUN if place.name == "key" else len(students) for place in for_class
            }
            for place in kinds:
                place.mkdir(parents=True, exist_ok=True)
        shares = {
            place: [(place, slice(at, at + size)) for at in range(0, len(students), size)]
            for place, size in sizes.items()
        }
        tasks, done = [share for some in shares.values() for share in some], []
        with parallel_map(typeset, tasks, may_fork=may_fork) as results:
            meanwhile()
            total = len(kinds) * len(students) + len(tasks) - sum(len(shares[place]) for place in kinds)
            arriving = _report_progress(results, total, progress)
            for place, some in shares.items():
                done += (chunks := list(islice(arriving, len(some))))
                if parts := [chunk.source for chunk in chunks if chunk.source]:
                    write_latex_file(parts, folder / SOURCES / f"{place.name}.tex")
                if runs := [run for chunk in chunks for run in chunk.runs]:
                    bind(runs, place.with_suffix(".pdf"), fresh_leaves=place in kinds and not is_one_for_all)
        write_logo([issued.logo.pdf] if issued.logo else [], folder / SOURCES)
        return Built(work.engine_of(done), _distinct(work.warnings(done)))


def _worksheet_of(sheets: Sheets) -> Callable[[StudentRecord], Document]:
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


def build_bound(
    documents: Iterable[Document], count: int, path: Path, engine: str = "auto", progress: Progress = silent
) -> Built:
    """One PDF of `count` documents, each starting on a fresh leaf."""
    return _build(((document, None) for document in documents), count, engine, progress, path, True)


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
        for compose in (_worksheet_of(sheets), sheets.correction)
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
    fresh_leaves: bool = False,
) -> Built:
    def shares(work: Batch) -> Iterator[list[PrintOrder]]:
        waiting = iter(orders)
        for first in waiting:
            share = [first, *islice(waiting, work.chunk_size(first[0], count) - 1)]
            for folder in {path.parent for _, path in share if path}:
                folder.mkdir(parents=True, exist_ok=True)
            yield share

    with batch(chosen_engine(engine)) as work, parallel_map(work.typeset, shares(work)) as results:
        chunks = list(_report_progress(results, count, progress))
        if bound:
            bound.parent.mkdir(parents=True, exist_ok=True)
            bind([run for chunk in chunks for run in chunk.runs], bound, fresh_leaves)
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
