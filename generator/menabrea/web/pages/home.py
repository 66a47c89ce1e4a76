"""The list of exams, and starting a new one."""

import re
from itertools import count
from typing import Literal

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from menabrea.exams.course_file import with_defaults
from menabrea.jobs.graded import GRADES_NAME
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.system.publishing import write_whole
from menabrea.tables.table import fold
from menabrea.tables.toml_files import read_toml
from menabrea.web.checking import spec_of
from menabrea.web.course import Exam
from menabrea.web.exam_text import new_exam, storable
from menabrea.web.grading_state import GradingState
from menabrea.web.site import language, site
from menabrea.web.uploads import safe_name

pages = Blueprint("home", __name__)
_UNTITLED = Text("Nouvel examen", "New exam")


@pages.get("/")
def show() -> str:
    return render_template(
        "home.html", rows=[(exam, _stage(exam)) for exam in site().course.exams().values()]
    )


def _stage(exam: Exam) -> Literal["faulty", "damaged", "preparing", "issued", "submitted", "graded"]:
    """From the files alone, and with no problem derived."""
    try:
        if exam.file.exists():
            spec = spec_of(with_defaults(read_toml(exam.file), exam.course.defaults()))
            for name in (name for exercise in spec.exercise for name in exercise.problem):
                read_toml(site().bank.files_of(name)[0])
            if spec.roster is not None and not exam.course.inside(spec.roster).is_file():
                return "faulty"
    except InputError:
        return "faulty"
    try:
        if exam.record is None:
            return "preparing"
        marking = GradingState(exam, site().jobs)
        if not marking.result(GRADES_NAME).is_file():
            return "submitted" if exam.submitted else "issued"
        return "graded" if exam.submitted or marking.state() == "foreign" else "issued"
    except InputError:
        return "damaged"


@pages.post("/")
def create() -> ResponseReturnValue:
    return redirect(url_for("compose.show", name=start_exam(request.form.get("title", "")).name), 303)


def start_exam(title: str) -> Exam:
    title = storable(title) or _UNTITLED[language()]
    exam = unused_exam(title)
    write_whole(exam.file, new_exam(title, language(), exam.course.defaults()).encode())
    return exam


def unused_exam(title: str) -> Exam:
    """Named after the title, where its files replace nothing."""
    course = site().course
    stem = safe_name(re.sub(r"[^a-z0-9]+", "-", fold(title))[:40].strip("-") or "exam")
    names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    taken = {
        path.stem.lower()
        for pattern in ("*.toml", "submissions/*", "output/*")
        for path in course.root.glob(pattern)
    }
    return Exam(course, next(name for name in names if name not in taken))
