"""What the last run printed, so that a late student or a mended name does not print the class again.

A student's documents are taken over only if nothing that they were made from has changed, and nobody has
touched their files.
"""

import hashlib
import os
import shutil
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from pydantic import BaseModel

from menabrea.documents.engines.latex_file import LatexPart
from menabrea.documents.pdf.binding import Cover, Leaves
from menabrea.exams.issued import IssuedExam
from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.problems.bank import solution_path
from menabrea.system.file_stamps import file_stamp
from menabrea.system.paths import LAYOUTS

PRINTED = ".menabrea-printed"
_Stamp = tuple[int, int]
_NOT_IN_COMMON = {
    "students": True,
    "answer_pages": {"sheets", "layouts"},
    "exercises": {"__all__": {"questions": {"__all__": {"__all__": {"accept"}}}}},
}


class _Document(BaseModel):
    """Its pages in the bound PDF, and its bytes in the LaTeX source."""

    stamp: _Stamp
    start: int
    length: int
    cover: Cover
    heading_pages: tuple[int, ...]
    source: tuple[int, int]
    figures: list[str]


class _Kind(BaseModel):
    """`documents` go by a digest of the student's record. `stamps` are the bound PDF's and the source's."""

    stamps: tuple[_Stamp, _Stamp]
    figures: dict[str, str]
    documents: dict[str, _Document]


class _Printed(BaseModel):
    made_from: str = ""
    kinds: dict[str, _Kind] = {}


class Reprint:
    """Between the `earlier` exam folder and the `staging` one. A `kind` is such as `students/worksheets`."""

    def __init__(
        self, record: ExamRecord, made_from: str, earlier: Path | None, staging: Path, sources: str
    ) -> None:
        self._earlier, self._staging, self._sources = earlier or staging, staging, sources
        self._codes = record.answer_pages.sheets if record.answer_pages else {}
        self._now, self._before = _Printed(made_from=made_from), {}
        with suppress(OSError, ValueError):
            before = _Printed.model_validate_json((self._earlier / PRINTED).read_bytes())
            if before.made_from == made_from:
                self._before = before.kinds

    def _digest_of(self, student: StudentRecord) -> str:
        own = student.model_dump_json(exclude={"email"}), self._codes.get(student.id)
        return hashlib.sha256(repr(own).encode()).hexdigest()[:32]

    def _class_files(self, folder: Path, kind: str) -> tuple[Path, Path]:
        return folder / f"{kind}.pdf", folder / self._sources / f"{Path(kind).name}.tex"

    def take_over(self, kind: str, students: Iterable[StudentRecord]) -> dict[str, tuple[Leaves, LatexPart]]:
        """Stage the PDFs that still hold. Returns, by id, where their pages and their sources are."""
        before, (bound, source) = self._before.get(kind), self._class_files(self._earlier, kind)
        if before is None or before.stamps != (file_stamp(bound), file_stamp(source)):
            return {}
        taken = {}
        for student in students:
            own, name = before.documents.get(self._digest_of(student)), f"{kind}/{student.file}.pdf"
            if own and own.stamp == file_stamp(self._earlier / name):
                _share(self._earlier / name, self._staging / name)
                figures = {figure: before.figures[figure] for figure in own.figures}
                leaves = Leaves(bound, own.start, own.length, own.cover, own.heading_pages)
                taken[student.id] = leaves, LatexPart(figures, source, *own.source)
        return taken

    def note(self, kind: str, documents: Iterable[tuple[StudentRecord, Leaves, LatexPart]]) -> None:
        """The leaves and the parts are those of the staged class files."""
        bound, source = self._class_files(self._staging, kind)
        noted = self._now.kinds[kind] = _Kind(
            stamps=(file_stamp(bound), file_stamp(source)), figures={}, documents={}
        )
        for student, leaves, part in documents:
            noted.figures |= part.saved
            noted.documents[self._digest_of(student)] = _Document(
                stamp=file_stamp(self._staging / kind / f"{student.file}.pdf"),
                start=leaves.start,
                length=leaves.length,
                cover=leaves.cover,
                heading_pages=leaves.heading_pages,
                source=(part.start, part.length),
                figures=list(part.saved),
            )

    def save(self) -> None:
        (self._staging / PRINTED).write_text(self._now.model_dump_json(), encoding="utf-8")


def made_from(issued: IssuedExam, engine: str, samples: Sequence[str]) -> str:
    """A digest of all that the students' documents have in common.

    `samples` are sources with every problem in them. They tell of what a solution file reads from elsewhere.
    """
    record = issued.record
    exam = record.model_dump_json(exclude=_NOT_IN_COMMON)  # type: ignore[arg-type]
    stamps = [(path.name, file_stamp(path)) for path in _programs(engine)]
    problems = [path.read_bytes() for path in _problem_files(issued) if path.is_file()]
    logo = issued.logo and issued.logo.pdf
    inputs = (sys.version, engine, stamps, exam, len(record.students) > 1, logo, problems, samples)
    return hashlib.sha256(repr(inputs).encode()).hexdigest()


def _programs(engine: str) -> Iterator[Path]:
    for folder in (Path(__file__).parents[1], LAYOUTS):
        for parent, folders, names in os.walk(folder):
            folders[:] = sorted(set(folders) - {"__pycache__"})
            yield from (Path(parent, name) for name in sorted(names))
    if (
        program := shutil.which("pdflatex")
        if engine == "latex"
        else getattr(find_spec("typst"), "origin", None)
    ):
        yield Path(program)


def _problem_files(issued: IssuedExam) -> Iterator[Path]:
    """Each template, and all the Python files beside its solution, which may import them."""
    templates = [problem.path for problem in issued.problems.values() if problem.path.is_file()]
    yield from templates
    for folder in sorted({solution.parent for solution in map(solution_path, templates) if solution}):
        yield from sorted(folder.rglob("*.py"))


def _share(file: Path, copy: Path) -> None:
    try:
        os.link(file, copy)
    except OSError:  # some drives have no links
        shutil.copyfile(file, copy)
