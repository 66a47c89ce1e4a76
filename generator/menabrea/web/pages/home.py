"""The list of exams, and starting a new one."""

import re
from itertools import count

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from menabrea.messages.language import Text
from menabrea.system.publishing import write_whole
from menabrea.tables.table import fold
from menabrea.web.course import Exam
from menabrea.web.exam_text import new_exam
from menabrea.web.site import language, site
from menabrea.web.uploads import safe_name

pages = Blueprint("home", __name__)
_UNTITLED = Text("Nouvel examen", "New exam")


@pages.get("/")
def show() -> str:
    course = site().course

    def has(*parts: str) -> bool:
        path = course.root.joinpath("output", *parts)
        return course.holds(path) and path.is_file()

    rows = [
        (exam, has(name, "exam.json"), has(name, "results", "grades.csv"))
        for name, exam in course.exams().items()
    ]
    return render_template("home.html", rows=rows)


@pages.post("/")
def create() -> ResponseReturnValue:
    return redirect(url_for("compose.show", name=start_exam(request.form.get("title", "")).name), 303)


def start_exam(title: str) -> Exam:
    """Write an exam file named after the title, where it replaces nothing."""
    course, title = site().course, title.strip() or _UNTITLED[language()]
    stem = safe_name(re.sub(r"[^a-z0-9]+", "-", fold(title))[:40].strip("-") or "exam")
    names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    taken = {
        path.stem.lower() for pattern in ("*.toml", "submissions/*") for path in course.root.glob(pattern)
    }
    taken |= {name.lower() for name in course.exams()}
    exam = Exam(course, next(name for name in names if name not in taken))
    write_whole(exam.file, new_exam(title, language()).encode())
    return exam
