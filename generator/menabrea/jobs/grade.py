"""`grade`: from an exam folder and submissions to the results folder.

The web page takes its two halves apart: `mark_submissions` once, then `publish_results` after decisions.
"""

import gc
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from menabrea.delivery.gradebook import GRADEBOOK_NAME, Gradebook, fill_gradebook, read_gradebook
from menabrea.documents.engines.names import EngineName
from menabrea.exams.record import ExamRecord
from menabrea.exams.record_file import load_record
from menabrea.grading.collecting.attempts import WhichAttempt
from menabrea.grading.collecting.collect import collect
from menabrea.grading.decisions.kept import Decisions, load_decisions, reminders, stage_decisions
from menabrea.grading.marking.whole_class import mark_class
from menabrea.grading.marks import MarkedClass, Results
from menabrea.grading.results import compute_results
from menabrea.jobs.graded import Graded, earlier_grades, summary_of
from menabrea.jobs.options import check_engine
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.system.file_names import file_stem
from menabrea.system.progress import Progress, silent
from menabrea.system.publishing import publishing

_FEEDBACK = "feedback"
_NO_SUBMISSION = MessageKind(
    "no-submission",
    Text("Il n’y a aucune copie à noter.", "There is no submission to grade."),
    Text("Indiquez un fichier, un dossier ou un zip.", "Give a file, a folder or a zip."),
)
_FEEDBACK_WITHOUT_ENGINE = MessageKind(
    "feedback-needs-engine",
    Text(
        "Les copies corrigées sont des PDF, que le moteur « none » ne produit pas.",
        "The feedback is made of PDFs, which the engine 'none' leaves out.",
    ),
    Text("Prenez « auto ».", "Use 'auto'."),
)
FEEDBACK_GONE = MessageKind(
    "feedback-removed",
    Text(
        "Les copies corrigées précédentes n’étaient plus à jour et ont été retirées : --feedback les refait.",
        "The earlier feedback was out of date and is gone: --feedback writes it.",
    ),
)
_GRADEBOOK_GONE = MessageKind(
    "gradebook-removed",
    Text(
        "Le précédent {name} n’était plus à jour et a été retiré : --gradebook le refait.",
        "The earlier {name} was out of date and is gone: --gradebook writes it.",
    ),
)


def grade(
    exam: str | Path,
    *submissions: str | Path,
    out: str | Path | None = None,
    adjust: str | Path | None = None,
    feedback: bool = False,
    gradebook: str | Path | None = None,
    attempt: WhichAttempt = "latest",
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
    if not submissions:
        raise InputError(_NO_SUBMISSION())
    if feedback and engine == "none":
        raise InputError(_FEEDBACK_WITHOUT_ENGINE())
    exam_folder = Path(exam).parent if Path(exam).is_file() else Path(exam)
    folder = exam_folder / "results" if out is None else Path(out)
    roles = dict(columns or {})
    grade_column = roles.pop("grade", None)
    with _without_collector():
        record = load_record(Path(exam))
        book = None if gradebook is None else read_gradebook(Path(gradebook), record.title, grade_column)
        decisions = load_decisions(folder, record, _path(adjust), _path(assign))
        paths = [Path(submission) for submission in submissions]
        marked = mark_submissions(record, paths, attempt, roles, decisions, progress)
    graded = publish_results(
        marked, decisions, exam_folder, folder, feedback=feedback, book=book, engine=engine, progress=progress
    )
    told = (*marked.collected.notices, *reminders(decisions, folder))
    return replace(graded, warnings=(*told, *graded.warnings))


def mark_submissions(
    record: ExamRecord,
    paths: Sequence[Path],
    attempt: WhichAttempt,
    columns: Mapping[str, str],
    decisions: Decisions,
    progress: Progress = silent,
) -> MarkedClass:
    """Read and mark, writing nothing. Of the decisions, only the assignments bear on this."""
    with _without_collector():
        collected = collect(
            record, paths, attempt=attempt, columns=columns, assignments=decisions.assignments
        )
        return mark_class(record, collected, progress, meanwhile=_writer)


def publish_results(
    marked: MarkedClass,
    decisions: Decisions,
    exam_folder: Path,
    folder: Path,
    *,
    feedback: bool = False,
    book: Gradebook | None = None,
    engine: EngineName = "auto",
    progress: Progress = silent,
) -> Graded:
    """Apply the decisions and write the results in `folder`. The warnings are those of the writing."""
    results = compute_results(marked, decisions.adjustments)
    entries: list[str] = []
    with publishing(folder, entries) as staging:
        warnings = stage_decisions(decisions, marked.record, folder, staging)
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
        stale = _earlier_extras(folder, marked.record) - staged
        entries += sorted(staged | stale)
    if stale and not feedback:
        with suppress(OSError):
            (folder / _FEEDBACK).rmdir()
    if GRADEBOOK_NAME in stale:
        warnings.append(_GRADEBOOK_GONE(name=GRADEBOOK_NAME))
    if stale - {GRADEBOOK_NAME} and not feedback:
        warnings.append(FEEDBACK_GONE())
    return summary_of(results, folder, warnings)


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
        stems |= {file_stem(line.student) for line in earlier_grades(folder, record)}
        names |= {f"{_FEEDBACK}/{stem}.pdf" for stem in found & stems}
    return names
