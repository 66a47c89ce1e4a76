"""Writing the results folder, all together or not at all, without losing what an earlier grading left."""

import hashlib
import shutil
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from menabrea.delivery.gradebook import read_gradebook
from menabrea.delivery.gradebook_filling import GRADEBOOK_NAME, fill_gradebook
from menabrea.documents.engines.names import EngineName
from menabrea.exams.record_file import RECORD_NAME
from menabrea.grading.decisions.adjustments import EVERYONE
from menabrea.grading.decisions.class_wide import losers_by
from menabrea.grading.decisions.kept import Decisions, stage_decisions
from menabrea.grading.marks import MarkedClass, Results
from menabrea.grading.results import compute_results
from menabrea.jobs.feedback_sources import note_feedback_sources
from menabrea.jobs.feedback_state import FEEDBACK, MARKS_ONLY_SIGN
from menabrea.jobs.graded import GRADES_NAME, Grade, Graded, earlier_grades, summary_of
from menabrea.jobs.graded_from import stage_graded_from
from menabrea.jobs.history import stage_changes
from menabrea.jobs.received import Received, stage_received
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import some_of
from menabrea.system.file_names import file_stem
from menabrea.system.memory import without_collector
from menabrea.system.progress import Progress, silent
from menabrea.system.publishing import publishing

_MADE_FROM = ".extras-made-from"
"""A digest of the marks that the feedback and the filled gradebook show."""
_WORTH_KEEPING = (GRADES_NAME, "marks.csv", "unmatched.csv", "grades.xlsx", "report.html", GRADEBOOK_NAME)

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
_LOST = MessageKind(
    "graded-students-lost",
    Text(
        "{n} {n:|étudiant noté|étudiants notés} la dernière fois {n:|n’a|n’ont} plus de copie ({students}) : "
        "chaque notation ne compte que les fichiers qu’on lui donne. Les résultats précédents sont gardés "
        "dans {folder}.",
        "{n} {n:|student|students} graded last time now {n:|has|have} no submission ({students}): a grading "
        "counts only the files that it is given. The earlier results are kept in {folder}.",
    ),
    Text(
        "Relancez la notation avec tous les fichiers. La prochaine fois, --add ajoute des copies en retard.",
        "Grade again with all the files. Next time, --add adds late work.",
    ),
)
_NOT_FILLED = Text(
    "{remedy} Les résultats sont écrits, sans le carnet de notes.",
    "{remedy} The results are written, without the gradebook.",
)


@dataclass(frozen=True, kw_only=True)
class Extras:
    """What is written on request. `grade_column` is the gradebook's column to fill."""

    feedback: bool = False
    marks_only: bool = False
    gradebook: Path | None = None
    grade_column: str | None = None
    engine: EngineName = "auto"


def publish_results(
    marked: MarkedClass,
    decisions: Decisions,
    exam_folder: Path,
    folder: Path,
    extras: Extras,
    progress: Progress = silent,
    keeps_earlier: bool = True,
    received: Received | None = None,
) -> Graded:
    """Apply the decisions and write the results in `folder`. The warnings are those of the writing.

    If students lose their grade, the earlier results are copied aside, unless `keeps_earlier` is false.
    """
    with without_collector():
        results = compute_results(marked, decisions.adjustments, decisions.judged)
    entries: list[str] = []
    with publishing(folder, entries) as staging:
        earlier = earlier_grades(folder, marked.record)
        warnings = [alarm.message for alarm in results.alarms if not alarm.is_settled]
        warnings += [*results.notices, *stage_decisions(decisions, marked, folder, staging)]
        if marked.collected.paper:
            from menabrea.grading.paper.page_table import stage_paper

            stage_paper(marked, folder, staging)
        for line in decisions.adjustments:
            warnings += losers_by(line, results) if line.student == EVERYONE else ()
        with without_collector():
            write_results = results_writer()
            write_results(results, staging, progress)
            shifts, told = stage_changes(results, folder, staging)
        stage_graded_from(results.record.scale, exam_folder, folder, staging)
        if received:
            stage_received(received, folder, staging)
        warnings += told
        warnings += _stage_extras(results, extras, exam_folder, staging, progress)
        stale = _stale_extras(results, earlier, exam_folder, folder, staging)
        if keeps_earlier:
            warnings += _keep_earlier(results, earlier, stale, folder, staging)
        staged = {path.relative_to(staging).as_posix() for path in staging.rglob("*") if path.is_file()}
        entries += sorted(staged | stale | ({MARKS_ONLY_SIGN} if extras.feedback else set()))
    if GRADEBOOK_NAME in stale:
        warnings.append(_GRADEBOOK_GONE(name=GRADEBOOK_NAME))
    if stale - {GRADEBOOK_NAME} and not extras.feedback:
        warnings.append(FEEDBACK_GONE())
        with suppress(OSError):
            (folder / FEEDBACK).rmdir()
    graded = summary_of(results, folder, warnings)
    return (
        replace(graded, is_regrade=True, rose=shifts.rose, fell=shifts.fell, new=shifts.new)
        if shifts
        else graded
    )


def results_writer() -> Callable[[Results, Path, Progress], None]:
    """Imported late, while the workers mark: pandas takes as long to load as 500 students to mark."""
    from menabrea.reports.result_files import write_results

    return write_results


def _stage_extras(
    results: Results, extras: Extras, exam_folder: Path, staging: Path, progress: Progress
) -> list[Message]:
    warnings: list[Message] = []
    if extras.gradebook:
        try:
            book = read_gradebook(extras.gradebook, results.record.title, extras.grade_column)
            content, warnings = fill_gradebook(book, results)
            (staging / GRADEBOOK_NAME).write_bytes(content)
        except InputError as error:
            warnings = [error.message.replaced(remedy=_NOT_FILLED.fill(remedy=error.message.remedy))]
    if extras.feedback:
        from menabrea.reports.feedback import build_feedback

        warnings += build_feedback(
            results, exam_folder, staging / FEEDBACK, extras.engine, progress, extras.marks_only
        )
        if extras.marks_only:
            (staging / MARKS_ONLY_SIGN).touch()
    return warnings


def _stale_extras(
    results: Results, earlier: tuple[Grade, ...], exam_folder: Path, folder: Path, staging: Path
) -> set[str]:
    """The gradebook and the feedback of an earlier run, unless they still show the same marks."""
    stems = {student.file for student in results.record.students} | {file_stem(g.student) for g in earlier}
    ours = {GRADEBOOK_NAME, f"{FEEDBACK}.pdf", *(f"{FEEDBACK}/{stem}.pdf" for stem in stems)}
    present, staged = (
        {path.relative_to(root).as_posix() for path in (*root.glob("*.*"), *root.glob(f"{FEEDBACK}/*"))}
        & ours
        for root in (folder, staging)
    )
    if not (present or staged):
        return set()
    digest = hashlib.sha256()
    for path in (staging / GRADES_NAME, staging / "marks.csv", exam_folder / RECORD_NAME):
        digest.update(path.read_bytes() if path.exists() else b"")
    if moves := [grade.moves for grade in results.grades if grade.moves]:
        digest.update(repr(moves).encode())
    (staging / _MADE_FROM).write_bytes(digest.digest())
    note_feedback_sources(exam_folder, staging)
    is_same = (folder / _MADE_FROM).is_file() and (folder / _MADE_FROM).read_bytes() == digest.digest()
    return set() if is_same else present - staged


def _keep_earlier(
    results: Results, earlier: tuple[Grade, ...], stale: set[str], folder: Path, staging: Path
) -> list[Message]:
    without = {grade.student.id for grade in results.grades if grade.grade is None}
    lost = [line.student for line in earlier if line.grade is not None and line.student in without]
    if not lost:
        return []
    copy = next(name for number in count(1) if not (folder / (name := f"earlier-{number}")).exists())
    for name in {*_WORTH_KEEPING, *stale}:
        if (folder / name).is_file():
            (staging / copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(folder / name, staging / copy / name)
    return [_LOST(n=len(lost), students=some_of(lost, 4), folder=folder / copy)]
