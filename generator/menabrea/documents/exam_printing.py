"""Printing an exam: its students' documents in shares, on every core, and then bound."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from menabrea.documents.batches import Batch, Chunk, batch
from menabrea.documents.blocks import Document
from menabrea.documents.building import SOURCES, Built, distinct, latex_source, report_progress, worksheet_of
from menabrea.documents.class_correction import class_correction
from menabrea.documents.engines.choosing import EngineChoice, chosen_engine
from menabrea.documents.engines.engine import write_logo
from menabrea.documents.engines.latex import write_pictures
from menabrea.documents.engines.latex_file import LatexPart, write_latex_file
from menabrea.documents.key_document import key_document
from menabrea.documents.pdf.binding import Leaves, bind
from menabrea.documents.reprinting import Reprint, made_from
from menabrea.documents.sheets import Sheets
from menabrea.documents.slides import slides
from menabrea.documents.stationery import by_group
from menabrea.exams.issued import IssuedExam
from menabrea.exams.logo import Logo
from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.problems.problem import Problem
from menabrea.system.parallel import can_fork, parallel_map
from menabrea.system.progress import Progress, silent
from menabrea.system.spawning import Spawned, helpers_for

_CORRECTIONS, _WORKSHEETS = "teacher/corrections", "students/worksheets"
_KEY, _CLASS_CORRECTION, _SLIDES = "teacher/key", "teacher/class-correction", "teacher/slides"
_KEY_LINES_IN_A_RUN = 500

_Share = tuple[str, Sequence[int]]
"""A kind of document, by its place in the exam folder, and some students by their rank."""


class Brief(NamedTuple):
    """What a spawned process needs to print its share, once it has derived the problems.

    `engines` names the chosen one, then the spare.
    """

    record: str
    logo: Logo | None
    folder: Path
    engines: tuple[str, ...]
    scratch: Path
    made_from: str


class _Printer:
    def __init__(self, issued: IssuedExam, folder: Path, work: Batch) -> None:
        self.issued, self.folder, self.work = issued, folder, work
        self.sheets, self.students = Sheets(issued), by_group(issued.record.students)
        # Corrections come first, so that they are bound while the quicker worksheets are typeset.
        self.kinds = {_CORRECTIONS: self.sheets.correction, _WORKSHEETS: worksheet_of(self.sheets)}

    @cached_property
    def made_from(self) -> str:
        # Chosen by their numbers, so that a change to the roster seldom changes them.
        ranked = sorted(
            self.students, key=lambda student: [sorted(one.givens.items()) for one in student.variants]
        )
        dealt = {(at, one.problem): student for student in ranked for at, one in enumerate(student.variants)}
        samples = {student.id: student for student in dealt.values()}.values()
        anonymous = [one.model_copy(update={"id": "", "name": "", "group": ""}) for one in samples]
        sources = [latex_source(self.sheets.correction(student)) for student in anonymous]
        return made_from(self.issued, self.work.engine_of(()), sources)

    def typeset(self, share: _Share) -> Chunk:
        kind, students = share[0], [self.students[rank] for rank in share[1]]
        if compose := self.kinds.get(kind):
            orders = ((compose(one), self.folder / kind / f"{one.file}.pdf") for one in students)
            return self.work.typeset(orders, keeps_source=True)
        for_class: dict[str, Callable[[], Document]] = {
            _CLASS_CORRECTION: partial(class_correction, self.sheets),
            _SLIDES: partial(slides, self.sheets),
            _KEY: partial(key_document, self.sheets.stationery, students),
        }
        return self.work.typeset([(for_class[kind](), None)])

    def shares(self, kind: str, ranks: Sequence[int]) -> list[_Share]:
        size = _KEY_LINES_IN_A_RUN if kind == _KEY else len(self.students)
        if ranks and kind in self.kinds:
            size = self.work.chunk_size(self.kinds[kind](self.students[ranks[0]]), len(ranks))
        return [(kind, ranks[at : at + size]) for at in range(0, len(ranks), size)]


def build_exam(
    issued: IssuedExam,
    folder: Path,
    engine: str = "auto",
    progress: Progress = silent,
    meanwhile: Callable[[], None] = lambda: None,
    *,
    has_slides: bool = False,
    earlier: Path | None = None,
    spawned: Spawned | None = None,
) -> Built:
    """Write worksheets under `folder/students`, and corrections, key and sources under `folder/teacher`.

    `meanwhile` is called once the workers have started. What still holds of the `earlier` folder is taken
    over. The `spawned` processes are to answer a `Brief` with `printing_with`.
    """
    record = issued.record
    # Names are known beforehand, so one engine prints the whole class.
    names = (f"{one.id} {one.name} {one.group} {one.duration}" for one in record.students)
    words = " ".join([record.title, *record.header.model_dump().values(), *names])
    choice = EngineChoice(None) if engine == "none" else chosen_engine(engine, words)
    with batch(choice) as work:
        printer = _Printer(issued, folder, work)
        students, everyone = printer.students, range(len(record.students))
        reprint = Reprint(record, printer.made_from if choice.engine else "", earlier, folder, SOURCES)
        for kind in printer.kinds if choice.engine else ():
            (folder / kind).mkdir(parents=True, exist_ok=True)
        ready = {kind: reprint.take_over(kind, students) for kind in printer.kinds}
        ranks: dict[str, Sequence[int]] = {
            kind: [rank for rank in everyone if students[rank].id not in taken]
            for kind, taken in ready.items()
        }
        if choice.engine:
            ranks |= dict.fromkeys([_CLASS_CORRECTION, _KEY, *[_SLIDES] * has_slides], everyone)
        shares = {kind: printer.shares(kind, some) for kind, some in ranks.items()}
        tasks, done = [share for some in shares.values() for share in some], []
        typeset: Callable[[_Share], Chunk] = printer.typeset
        if spawned and not can_fork():
            spawned.start(helpers_for(len(ranks[_CORRECTIONS]), work.engine_of(())))
            brief = partial(_brief, printer, choice)
            typeset = spawned.sharing(typeset, brief)
        with parallel_map(typeset, tasks, may_fork=len(shares[_CORRECTIONS]) > 1) as results:
            meanwhile()
            total = sum(len(some) if kind in printer.kinds else 1 for kind, some in tasks)
            arriving = report_progress(results, total, progress)
            for kind, some in shares.items():
                done += (chunks := list(islice(arriving, len(some))))
                if kind in printer.kinds:
                    printed = [students[rank] for rank in ranks[kind]]
                    _gather(printer, kind, _in_order(students, printed, chunks, ready[kind]), reprint)
                else:
                    bind([one for chunk in chunks for one in chunk.leaves], folder / f"{kind}.pdf", False)
        write_logo([issued.logo.pdf] if issued.logo else [], folder / SOURCES)
        figures = (problem.figure for problem in issued.problems.values())
        write_pictures((one.artwork.pdf for one in figures if one and one.artwork), folder / SOURCES)
        built = Built(work.engine_of(done), distinct(work.warnings(done)))
        # A run that takes documents over would not repeat their warnings.
        if choice.engine and built == Built(choice.engine.name, list(choice.warnings)):
            reprint.save()
        return built


def _in_order(
    students: Sequence[StudentRecord],
    printed: Sequence[StudentRecord],
    chunks: Sequence[Chunk],
    ready: Mapping[str, tuple[Leaves, LatexPart]],
) -> list[tuple[Leaves | None, LatexPart]]:
    """Each student's pages, if there are PDFs, and their source."""
    sources = [part for chunk in chunks for part in chunk.sources]
    leaves: Sequence[Leaves | None] = [one for chunk in chunks for one in chunk.leaves] or [None] * len(
        sources
    )
    found = {one.id: (pages, part) for one, pages, part in zip(printed, leaves, sources, strict=True)}
    return [ready.get(student.id) or found[student.id] for student in students]


def _gather(
    printer: _Printer, kind: str, documents: Sequence[tuple[Leaves | None, LatexPart]], reprint: Reprint
) -> None:
    folder, record = printer.folder, printer.issued.record
    parts = write_latex_file([part for _, part in documents], folder / SOURCES / f"{Path(kind).name}.tex")
    if leaves := [pages for pages, _ in documents if pages]:
        is_one_for_all = record.submit == "none" and len(leaves) == 1
        starts = bind(leaves, folder / f"{kind}.pdf", fresh_leaves=not is_one_for_all)
        bound = [pages._replace(start=start) for pages, start in zip(leaves, starts, strict=True)]
        reprint.note(kind, zip(printer.students, bound, parts, strict=True))


def _brief(printer: _Printer, choice: EngineChoice) -> Brief:
    record, logo = printer.issued.record.model_dump_json(), printer.issued.logo
    engines = tuple(engine.name for engine in (choice.engine, choice.spare) if engine)
    return Brief(record, logo, printer.folder, engines, printer.work.folder, printer.made_from)


def printing_with(problems: Mapping[str, Problem], brief: Brief) -> Callable[[_Share], Chunk]:
    """In a spawned process, which must not print from templates that were saved again meanwhile."""
    issued = IssuedExam(ExamRecord.model_validate_json(brief.record), problems, brief.logo)
    engine, spare = [*(chosen_engine(name).engine for name in brief.engines), None, None][:2]
    printer = _Printer(issued, brief.folder, Batch(EngineChoice(engine, spare), brief.scratch))
    if printer.made_from != brief.made_from:
        raise ValueError(brief.made_from)
    return printer.typeset
