"""`grade`: from an exam folder and submissions to the results folder.

The web page takes its two halves apart: `mark_submissions` once, then `publish_results` after decisions.
"""

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

from menabrea.documents.engines.names import EngineName
from menabrea.exams.record import ExamRecord
from menabrea.exams.record_file import load_record
from menabrea.grading.collecting.attempts import WhichAttempt
from menabrea.grading.collecting.collect import collect
from menabrea.grading.decisions.kept import Decisions, load_decisions, reminders
from menabrea.grading.given_names import with_given_names
from menabrea.grading.marking.whole_class import mark_class
from menabrea.grading.marks import MarkedClass
from menabrea.jobs.given_again import with_added
from menabrea.jobs.graded import Graded
from menabrea.jobs.options import check_engine
from menabrea.jobs.publish_results import Extras, publish_results, results_writer
from menabrea.jobs.received import Received, earlier_files
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.system.memory import without_collector
from menabrea.system.progress import Progress, silent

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


def grade(
    exam: str | Path,
    *submissions: str | Path,
    out: str | Path | None = None,
    adjust: str | Path | None = None,
    feedback: bool = False,
    gradebook: str | Path | None = None,
    add: bool = False,
    marks_only: bool = False,
    attempt: WhichAttempt | None = None,
    columns: Mapping[str, str] | None = None,
    assign: str | Path | None = None,
    engine: EngineName = "auto",
    progress: Progress = silent,
) -> Graded:
    """Mark the submissions (files, folders or zips) and write the results, all together or not at all.

    The `adjust` and `assign` files are kept with the results, and apply again when they are not given.
    `columns` names headers that are not recognised, by role; the role `grade` is the gradebook's column.
    By default the latest `attempt` counts. `add` keeps the last grading's files, `attempt` and `columns`.
    `marks_only` writes the feedback without the key or the correction.
    """
    check_engine(engine)
    feedback = feedback or marks_only
    if not (submissions or add):
        raise InputError(_NO_SUBMISSION())
    if feedback and engine == "none":
        raise InputError(_FEEDBACK_WITHOUT_ENGINE())
    exam_folder = Path(exam).parent if Path(exam).is_file() else Path(exam)
    folder = exam_folder / "results" if out is None else Path(out)
    roles = dict(columns or {})
    grade_column = roles.pop("grade", None)
    extras = Extras(
        feedback=feedback,
        marks_only=marks_only,
        gradebook=_path(gradebook),
        grade_column=grade_column,
        engine=engine,
    )
    with earlier_files(folder) if add else nullcontext(Received()) as earlier:
        with without_collector():
            record = load_record(Path(exam))
            decisions = load_decisions(folder, record, _path(adjust), _path(assign))
            paths, repeated = with_added(earlier.paths, [Path(submission) for submission in submissions])
            if not paths:
                raise InputError(_NO_SUBMISSION())
            received = Received(paths, attempt or earlier.attempt, {**earlier.columns, **roles})
            marked = mark_submissions(
                record, paths, received.attempt, received.columns, decisions, progress, folder
            )
        graded = publish_results(marked, decisions, exam_folder, folder, extras, progress, received=received)
    told = (*repeated, *marked.collected.notices, *reminders(decisions, folder))
    return replace(graded, warnings=(*told, *graded.warnings))


def mark_submissions(
    record: ExamRecord,
    paths: Sequence[Path],
    attempt: WhichAttempt,
    columns: Mapping[str, str],
    decisions: Decisions,
    progress: Progress = silent,
    results: Path | None = None,
) -> MarkedClass:
    """Read and mark. Of the decisions, only the assignments bear on this.

    Scans need the `results` folder, for the teacher's readings. What they are found to say is kept there,
    and nothing else is written.
    """
    pile = None
    if record.answer_pages and results:
        from menabrea.grading.paper.pile import Pile

        pile = Pile(record, record.answer_pages, results, progress)
    with without_collector():
        collected = collect(
            record, paths, attempt=attempt, columns=columns, assignments=decisions.assignments, pile=pile
        )
        return mark_class(with_given_names(record, collected), collected, progress, results_writer)


def _path(path: str | Path | None) -> Path | None:
    return None if path is None else Path(path)
