"""Step 3: generating the sheets, and the progress of any job."""

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

import menabrea
from menabrea.messages.errors import InputError, IssuedExamError
from menabrea.messages.message import Message
from menabrea.system.progress import Progress
from menabrea.web.background import Job
from menabrea.web.checking import check_paths
from menabrea.web.site import open_exam, site

pages = Blueprint("sheets", __name__, url_prefix="/exams/<name>")
MOODLE_FILE = "teacher/moodle.xml"


@pages.get("/sheets")
def show(name: str) -> str:
    exam, latest = open_exam(name), site().jobs.latest(name, "generate", "moodle")
    job = latest.snapshot() if latest else None
    if job and not job.is_running and job.inputs != str(exam.written):
        job = None
    try:
        record, damage = exam.record, None
    except InputError as error:
        record, damage = None, error
    return render_template(
        "sheets.html",
        exam=exam,
        record=record,
        damage=damage,
        job=job,
        must_confirm=bool(damage) or bool(job and isinstance(job.error, IssuedExamError)),
    )


@pages.post("/sheets")
def start(name: str) -> ResponseReturnValue:
    exam, bank, action = open_exam(name), site().bank, request.form.get("action")

    def work(progress: Progress) -> tuple[Message, ...]:
        check_paths(exam, bank)
        if action == "moodle":
            return menabrea.export_moodle(exam.file, exam.folder / MOODLE_FILE, progress=progress).warnings
        return menabrea.generate(exam.file, force=action == "force", progress=progress).warnings

    site().jobs.start(name, Job("moodle" if action == "moodle" else "generate", str(exam.written)), work)
    return redirect(url_for(".show", name=name), 303)


@pages.get("/progress")
def progress(name: str) -> ResponseReturnValue:
    job = site().jobs.running(name)
    return render_template("progress_part.html", job=job) if job else ("", 204)
