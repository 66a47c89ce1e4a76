"""Build the PDFs and the LaTeX sources of an exam, of a preview, or of any documents."""

import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from menabrea.documents.batches import Pile, batch, writing_files
from menabrea.documents.binding import bind
from menabrea.documents.engines import latex
from menabrea.documents.engines.choosing import EngineName, chosen_engine
from menabrea.documents.engines.latex import Latex, LatexDocument
from menabrea.documents.markup import printable
from menabrea.documents.model import Document
from menabrea.documents.placing import Placer
from menabrea.documents.sheets import Sheets
from menabrea.exams.issued import IssuedExam
from menabrea.progress import Progress, silent

__all__ = [
    "Built",
    "EngineName",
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


class _LatexFile:
    """The LaTeX source of a whole class. Its shared figures come first, so the rest waits on disk."""

    def __init__(self, spool: IO[str]) -> None:
        self.spool = spool
        self.saved: dict[str, str] = {}

    def add(self, document: LatexDocument) -> None:
        self.saved |= document.saved
        self.spool.write(document.body)


@contextmanager
def _latex_file(path: Path) -> Iterator[_LatexFile]:
    with tempfile.TemporaryFile("w+", encoding="utf-8") as spool:
        yield (source := _LatexFile(spool))
        spool.seek(0)
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("w", encoding="utf-8") as file:
            file.write(latex.opening(source.saved.values(), fresh_leaves=True))
            shutil.copyfileobj(spool, file)
            file.write(latex.closing())


def build_exam(issued: IssuedExam, folder: Path, engine: str = "auto", progress: Progress = silent) -> Built:
    """Write worksheets under `folder/students`, and corrections and sources under `folder/teacher`."""
    sheets, students = Sheets(issued), issued.record.students
    # Worksheets are quick to write, so they give the engine work at once.
    kinds = {
        folder / "students" / "worksheets": sheets.worksheet,
        folder / "teacher" / "corrections": sheets.correction,
    }
    placer, sources = Placer(), Latex()
    with writing_files(), ExitStack() as stack:
        typesetter, warnings = (None, []) if engine == "none" else chosen_engine(engine)
        work = stack.enter_context(batch(typesetter, 2 * len(students), progress)) if typesetter else None
        piles = {place: Pile() for place in kinds}
        for place, compose in kinds.items():
            with _latex_file(folder / "teacher" / "latex" / f"{place.name}.tex") as file:
                if work:
                    place.mkdir(parents=True, exist_ok=True)
                for student in students:
                    layout = placer.layout(document := compose(student))
                    warnings += layout.faults
                    file.add(source := sources.write(layout))
                    if work and typesetter:
                        written = source if isinstance(typesetter, Latex) else typesetter.write(layout)
                        work.add(piles[place], document, layout, written, place / f"{student.file}.pdf")
            if work:
                work.flush(piles[place])
        if work:
            for place, pile in piles.items():
                bind(work.compiled(pile), place.with_suffix(".pdf"), printable(issued.record.title))
            warnings = work.warnings() + warnings
    return Built(typesetter.name if typesetter else "none", _few(warnings))


def build_documents(
    jobs: Iterable[tuple[Document, Path]], count: int, engine: str = "auto", progress: Progress = silent
) -> Built:
    """One PDF for each of `count` documents. `jobs` may be a generator, so that few are in memory at once."""
    return _build(jobs, count, engine, progress)


def build_preview(issued: IssuedExam, pdf_path: Path, engine: str = "auto") -> Built:
    """The first student's worksheet, then their correction, in one PDF."""
    documents = _first_documents(issued)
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


def _first_documents(issued: IssuedExam) -> list[Document]:
    sheets, student = Sheets(issued), issued.record.students[0]
    return [sheets.worksheet(student), sheets.correction(student)]


def _build(
    jobs: Iterable[tuple[Document, Path | None]],
    count: int,
    engine: str,
    progress: Progress,
    bound: Path | None = None,
) -> Built:
    with writing_files():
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
        return Built(typesetter.name, _few(work.warnings() + warnings))


def _few(warnings: list[str]) -> list[str]:
    """Each warning once: the same one with another student's numbers says nothing new."""
    shapes = {"".join(c for c in warning if not c.isdigit()): warning for warning in reversed(warnings)}
    return [warning for warning in dict.fromkeys(warnings) if warning in shapes.values()]
