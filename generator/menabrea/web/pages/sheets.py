"""Step 3: generating the sheets, and the progress of any job."""

from contextlib import suppress
from pathlib import Path

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

import menabrea
from menabrea.exams.exam_file import read_exam
from menabrea.messages.errors import InputError, IssuedExamError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.system.progress import Progress
from menabrea.web.background import Job
from menabrea.web.checking import check_paths, outlook_of, sources_of
from menabrea.web.course import Exam, stamp_of
from menabrea.web.handed_out import set_submissions_aside, signs_of
from menabrea.web.page_words import reworded
from menabrea.web.roster_changes import answers_in, left_roster, questions_of
from menabrea.web.site import open_exam, site

pages = Blueprint("sheets", __name__, url_prefix="/exams/<name>")
MOODLE_FILE = "teacher/moodle.xml"
_NOT_REDRAWN = MessageKind(
    "not-drawn-afresh",
    Text(
        "Rien n’a été tiré à nouveau : cet examen a déjà des copies.",
        "Nothing was drawn afresh: this exam already has submissions.",
    ),
)


@pages.get("/sheets")
def show(name: str) -> str:
    exam = open_exam(name)
    job = _job_to_show(exam)
    try:
        record, damage = exam.record, None
    except InputError as error:
        record, damage = None, error
    conflicts = []
    if record and exam.has_changed and not (job and job.is_running):
        with suppress(InputError):  # updating the sheets tells it
            conflicts = outlook_of(exam.written, exam, site().bank).conflicts
    return render_template(
        "sheets.html",
        exam=exam,
        record=record and record.without_dropped(),
        questions=questions_of(job.error if job else None),
        left=left_roster(exam, record),
        damage=damage,
        conflicts=conflicts,
        signs=signs_of(exam),
        job=job,
        must_confirm=bool(damage or conflicts) or bool(job and isinstance(job.error, IssuedExamError)),
        moodle_files=_moodle_files(exam, job),
        reworded=reworded,
        told=[reworded(warning) for warning in job.warnings] if job else [],
    )


def _inputs(exam: Exam) -> str:
    return f"{sources_of(exam, site().bank)}\n{stamp_of(exam.record_file)}"


def _job_to_show(exam: Exam) -> Job | None:
    """What a job said holds only while the files that it read are unchanged."""
    latest = site().jobs.latest(exam.name, "generate", "moodle")
    job = latest.snapshot() if latest else None
    if job is None or job.is_running:
        return job
    # A job that succeeds rewrites the record itself.
    compared = slice(None if job.error else 1)
    return job if job.inputs.split("\n")[compared] == _inputs(exam).split("\n")[compared] else None


def _moodle_files(exam: Exam, job: Job | None) -> list[Path]:
    """The whole bank, then a file an exercise if there are several."""
    if job is None or job.kind != "moodle" or job.is_running or job.error:
        return []
    from menabrea.jobs.export_moodle import exercise_file

    whole, count = exam.folder / MOODLE_FILE, len(exam.written["exercise"])
    files = [whole, *(exercise_file(whole, number) for number in range(1, count + 1) if count > 1)]
    return files if all(exam.course.holds(file) and file.is_file() for file in files) else []


@pages.post("/sheets")
def start(name: str) -> ResponseReturnValue:
    exam, bank, action = open_exam(name), site().bank, request.form.get("action")
    same, new = answers_in(request.form)

    def work(progress: Progress) -> tuple[Message, ...]:
        check_paths(exam, bank)
        if action == "moodle":
            return _export(exam, progress)
        if action == "force":
            return _draw_afresh(exam, progress)
        return menabrea.generate(
            exam.file,
            same_students=same,
            new_students=new,
            drop_left=action == "drop",
            slides=action == "slides",
            progress=progress,
        ).warnings

    # The page may be older than the submissions, and have said nothing of them.
    if action == "force" and signs_of(exam) and not request.form.get("despite submissions"):
        site().warnings.append(_NOT_REDRAWN())
    else:
        site().jobs.start(name, Job("moodle" if action == "moodle" else "generate", _inputs(exam)), work)
    return redirect(url_for(".show", name=name), 303)


def _export(exam: Exam, progress: Progress) -> tuple[Message, ...]:
    from menabrea.jobs.export_moodle import write_banks

    split = len(read_exam(exam.file).exercise) > 1
    return write_banks(
        exam.file, exam.folder / MOODLE_FILE, whole=True, split=split, progress=progress
    ).warnings


def _draw_afresh(exam: Exam, progress: Progress) -> tuple[Message, ...]:
    done = menabrea.generate(exam.file, force=True, progress=progress)
    # The submissions are set aside whenever the results are.
    return (*(set_submissions_aside(exam) if done.set_aside else ()), *done.warnings)


@pages.get("/progress")
def progress(name: str) -> ResponseReturnValue:
    job = site().jobs.running(name)
    return render_template("progress_part.html", job=job) if job else ("", 204)
