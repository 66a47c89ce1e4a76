"""`generate`: from exam.toml to the exam folder."""

import shutil
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from menabrea.documents.building import build_exam
from menabrea.documents.engines.names import EngineName
from menabrea.exams import exam_tables, reissuing
from menabrea.exams.class_list import class_of
from menabrea.exams.exam_file import read_exam
from menabrea.exams.issuing import issue
from menabrea.exams.parted_values import parted_values
from menabrea.exams.plan import plan_exercises
from menabrea.exams.record import ExamRecord
from menabrea.exams.record_file import RECORD_NAME, load_record, save_record
from menabrea.exams.student import Student
from menabrea.jobs import generate_faults
from menabrea.jobs.options import check_engine, default_folder
from menabrea.messages.errors import InputError, IssuedExamError, located
from menabrea.messages.language import Text, joined
from menabrea.messages.message import Message
from menabrea.system.progress import Progress, silent
from menabrea.system.publishing import publishing

_BLANKS = (exam_tables.CLASS_BLANK, exam_tables.STUDENT_BLANK)
_OUTPUTS = (
    "students/worksheets.pdf",
    "students/worksheets",
    "teacher/corrections.pdf",
    "teacher/corrections",
    "teacher/latex",
    exam_tables.KEY,
    exam_tables.GIVENS,
    *_BLANKS,
    RECORD_NAME,
)


@dataclass(frozen=True)
class Generated:
    """`students` counts the sheets, and `kept` those whose givens had been issued before."""

    folder: Path
    students: int
    kept: int
    engine: str
    warnings: tuple[Message, ...]


def generate(
    exam: str | Path,
    *,
    out: str | Path | None = None,
    engine: EngineName = "auto",
    force: bool = False,
    progress: Progress = silent,
) -> Generated:
    """Write the exam folder: the record, a sheet and a correction for each student, keys and blanks.

    Students already issued in that folder keep their givens. `force` draws the exam afresh instead.
    """
    check_engine(engine)
    path = Path(exam)
    spec = read_exam(path)
    students, warnings = class_of(spec, path)
    with located(path):
        exercises = plan_exercises(spec, path.parent)
    warnings += parted_values(exercises)
    folder = default_folder(path) if out is None else Path(out)
    entries = list(_OUTPUTS)
    with publishing(folder, entries) as staging:
        previous = _previous(folder, force)
        kept = None if force else previous
        if kept:
            if conflicts := list(dict.fromkeys(reissuing.conflicts(kept, spec, exercises))):
                raise IssuedExamError(
                    generate_faults.ISSUED_SHEETS_WOULD_CHANGE(
                        folder=folder, conflicts=joined(Text(" ; ", "; "), conflicts), place=path
                    )
                )
            if left := reissuing.still_issued(kept, students):
                _check_distinct(students, left, path)
                ids = ", ".join(student.id for student in left)
                warnings.append(generate_faults.STUDENTS_LEFT_ROSTER(ids=ids))
                students += left
        with located(path):
            variants = {student.id: student.variants for student in kept.students} if kept else {}
            issued = issue(spec, exercises, students, variants, progress)
        if kept:
            warnings += reissuing.warnings_on_kept(kept, issued.record, exercises)
        warnings += _twins(issued.record)

        def write_records() -> None:
            exam_tables.write_tables(issued.record, staging)
            save_record(issued.record, staging / RECORD_NAME)

        built = build_exam(issued, staging, engine, progress, meanwhile=write_records)
        for name, warning in _worth_keeping(folder, previous, issued.record, force):
            copy = _free_name(folder, name)
            shutil.copyfile(folder / name, staging / copy)
            entries.insert(0, copy)
            warnings.append(warning(copy=folder / copy))
        if engine == "none" and (folder / "students/worksheets.pdf").exists():
            warnings.append(generate_faults.EARLIER_PDFS_REMOVED())
    return Generated(
        folder=folder,
        students=len(students),
        kept=len(variants),
        engine=built.engine,
        warnings=(*warnings, *built.warnings),
    )


def _previous(folder: Path, force: bool) -> ExamRecord | None:
    if not (folder / RECORD_NAME).exists():
        return None
    try:
        return load_record(folder)
    except InputError as error:
        if force:
            return None
        error.message = error.message.replaced(
            remedy=joined(" ", [error.message.remedy, generate_faults.OR_FORCE])
        )
        raise


def _check_distinct(roster: list[Student], left: list[Student], path: Path) -> None:
    """An id that Excel has stripped of its zeros would get a second, different sheet."""
    issued = {student.id.casefold().lstrip("0"): student.id for student in left}
    for student in roster:
        if twin := issued.get(student.id.casefold().lstrip("0")):
            raise IssuedExamError(
                generate_faults.ISSUED_ID_ALTERED(student=student.id, twin=twin, place=path)
            )


def _twins(record: ExamRecord) -> Iterator[Message]:
    sheets = Counter(
        tuple((variant.problem, *variant.givens.values()) for variant in student.variants)
        for student in record.students
    )
    if shared := sum(number for number in sheets.values() if number > 1):
        yield generate_faults.IDENTICAL_SHEETS(shared=shared)


def _worth_keeping(
    folder: Path, previous: ExamRecord | None, record: ExamRecord, force: bool
) -> Iterator[tuple[str, Callable[..., Message]]]:
    """Files about to be replaced that cannot be made again, each with its warning, given the `copy`."""
    if force and (folder / RECORD_NAME).exists():
        if previous is None:
            yield RECORD_NAME, generate_faults.UNREADABLE_RECORD_KEPT
        elif changed := reissuing.redrawn(previous, record):
            yield RECORD_NAME, partial(generate_faults.PREVIOUS_RECORD_KEPT, count=changed)
    present = [name for name in _BLANKS if (folder / name).is_file()]
    if present:
        with TemporaryDirectory() as blank:
            exam_tables.write_tables(previous or record, Path(blank))
            filled = [
                name for name in present if (folder / name).read_bytes() != Path(blank, name).read_bytes()
            ]
        for name in filled:
            yield name, partial(generate_faults.EDITED_BLANK_KEPT, name=name)


def _free_name(folder: Path, name: str) -> str:
    """A name outside students/, since what is kept may hold answers."""
    copies = (f"teacher/kept-{number}-{Path(name).name}" for number in count(1))
    return next(copy for copy in copies if not (folder / copy).exists())
