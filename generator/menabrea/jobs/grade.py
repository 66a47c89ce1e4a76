"""`grade`: from an exam folder and submissions to the results folder."""

import csv
import gc
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from menabrea.delivery.gradebook import GRADEBOOK_NAME, fill_gradebook, read_gradebook
from menabrea.documents.engines.names import EngineName
from menabrea.exams.record import ExamRecord
from menabrea.exams.record_file import load_record
from menabrea.grading.collecting.collect import collect
from menabrea.grading.decisions.adjustments import ADJUSTMENTS_NAME
from menabrea.grading.decisions.assignments import ASSIGNMENTS_NAME
from menabrea.grading.decisions.kept import load_decisions, stage_decisions
from menabrea.grading.marks import Results, Status
from menabrea.grading.results import compute_results
from menabrea.jobs.options import check_engine
from menabrea.messages.errors import InputError
from menabrea.messages.phrases import suggest
from menabrea.system.file_names import file_stem
from menabrea.system.progress import Progress, silent
from menabrea.system.publishing import publishing

FEEDBACK_GONE = "The earlier feedback was out of date and is gone: --feedback writes it."
_FEEDBACK = "feedback"
_ATTEMPTS = ("latest", "first")


@dataclass(frozen=True)
class Grade:
    """A line of grades.csv. `points` and `grade` are `None` where nothing could be marked."""

    student: str
    name: str
    status: Status
    points: float | None
    max_points: float
    grade: float | None


@dataclass(frozen=True)
class Graded:
    """Each submitted row is `graded`, `superseded` or `unmatched`; `absent` and `review` count students.

    `unreadable` pairs a file's name with the cause. Grades are out of `scale`.
    """

    folder: Path
    grades: tuple[Grade, ...]
    scale: float
    graded: int
    superseded: int
    unmatched: int
    absent: int
    review: int
    unreadable: tuple[tuple[str, str], ...]
    warnings: tuple[str, ...]


def grade(
    exam: str | Path,
    *submissions: str | Path,
    out: str | Path | None = None,
    adjust: str | Path | None = None,
    feedback: bool = False,
    gradebook: str | Path | None = None,
    attempt: Literal["latest", "first"] = "latest",
    columns: Mapping[str, str] | None = None,
    assign: str | Path | None = None,
    engine: EngineName = "auto",
    progress: Progress = silent,
) -> Graded:
    """Mark the submissions (files, folders or zips) and write the results, all together or not at all.

    The `adjust` and `assign` files are kept with the results, and apply again when they are not given.
    `columns` names headers that are not recognised, by role; the role `grade` is the gradebook's column.
    """
    check_engine(engine)
    if attempt not in _ATTEMPTS:
        raise InputError(f"Unknown attempt '{attempt}'.", suggest(attempt, _ATTEMPTS).en)
    if not submissions:
        raise InputError("There is no submission to grade.", "Give a file, a folder or a zip.")
    if feedback and engine == "none":
        raise InputError("The feedback is made of PDFs, which the engine 'none' leaves out.", "Use 'auto'.")
    exam_folder = Path(exam).parent if Path(exam).is_file() else Path(exam)
    folder = exam_folder / "results" if out is None else Path(out)
    given = {ADJUSTMENTS_NAME: _path(adjust), ASSIGNMENTS_NAME: _path(assign)}
    roles = dict(columns or {})
    grade_column = roles.pop("grade", None)
    with _without_collector():
        record = load_record(Path(exam))
        book = None if gradebook is None else read_gradebook(Path(gradebook), record.title, grade_column)
        decisions = load_decisions(folder, record, *given.values())
        paths = [Path(submission) for submission in submissions]
        collected = collect(record, paths, attempt=attempt, columns=roles, assignments=decisions.assignments)
        results = compute_results(record, collected, decisions.adjustments, progress, meanwhile=_writer)
    warnings: list[str] = list(collected.notices)
    entries: list[str] = []
    with publishing(folder, entries) as staging:
        warnings += stage_decisions(decisions, record, given, folder, staging)
        if book:
            content, told = fill_gradebook(book, results)
            (staging / GRADEBOOK_NAME).write_bytes(content)
            warnings += told
        with _without_collector():
            write_results = _writer()
            write_results(results, staging, progress)
        if feedback:
            from menabrea.reports.feedback import build_feedback

            corrections = exam_folder / "teacher" / "corrections"
            warnings += build_feedback(results, corrections, staging / _FEEDBACK, engine, progress)
        staged = {path.relative_to(staging).as_posix() for path in staging.rglob("*") if path.is_file()}
        stale = _earlier_extras(folder, record) - staged
        entries += sorted(staged | stale)
    if stale and not feedback:
        with suppress(OSError):
            (folder / _FEEDBACK).rmdir()
    if GRADEBOOK_NAME in stale:
        warnings.append(f"The earlier {GRADEBOOK_NAME} was out of date and is gone: --gradebook writes it.")
    if stale - {GRADEBOOK_NAME} and not feedback:
        warnings.append(FEEDBACK_GONE)
    return _summary(results, folder, warnings)


def _path(path: str | Path | None) -> Path | None:
    return None if path is None else Path(path)


@contextmanager
def _without_collector() -> Iterator[None]:
    """A large class is a million small objects that stay alive: sweeping them for cycles is wasted time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            # Thawed objects count as old, so that the next sweep of young ones does not go through them all.
            if not gc.get_freeze_count():
                gc.freeze()
                gc.unfreeze()
            gc.enable()


def _writer() -> Callable[[Results, Path, Progress], None]:
    """Imported late, while the workers mark: pandas takes as long to load as 500 students to mark."""
    from menabrea.reports.result_files import write_results

    return write_results


def _earlier_extras(folder: Path, record: ExamRecord) -> set[str]:
    """The gradebook and the feedback of an earlier run, which may have had other students."""
    names = {GRADEBOOK_NAME} if (folder / GRADEBOOK_NAME).exists() else set()
    if found := {path.stem for path in (folder / _FEEDBACK).glob("*.pdf")}:
        stems = {student.file for student in record.students}
        with suppress(OSError, ValueError, csv.Error):
            lines = (folder / "grades.csv").read_text(encoding="utf-8-sig").splitlines()
            stems |= {file_stem(row[0]) for row in csv.reader(lines[1:]) if row}
        names |= {f"{_FEEDBACK}/{stem}.pdf" for stem in found & stems}
    return names


def _summary(results: Results, folder: Path, warnings: list[str]) -> Graded:
    record, collected = results.record, results.collected
    most = record.max_points
    grades = tuple(
        Grade(g.student.id, g.student.name, g.status, g.points, most, g.grade) for g in results.grades
    )
    return Graded(
        folder,
        grades,
        record.scale,
        graded=sum(submission.rows for submission in collected.counted.values()),
        superseded=len(collected.superseded),
        unmatched=len(collected.unmatched),
        absent=sum(line.status == "absent" for line in grades),
        review=sum(line.status == "review" for line in grades),
        unreadable=tuple(collected.unreadable),
        warnings=tuple(warnings),
    )
