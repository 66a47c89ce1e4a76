"""Step 1: browsing the problems, and previewing one."""

from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from flask import Blueprint, Response, abort, render_template, request, send_file

from menabrea.exams.issued import IssuedExam
from menabrea.problems.bank import LEVELS, template_paths
from menabrea.problems.notation import Notation
from menabrea.problems.problem import Problem
from menabrea.web.site import language, site

pages = Blueprint("bank", __name__, url_prefix="/bank")


@pages.get("")
def show() -> str:
    bank = site().bank
    level = asked if (asked := request.args.get("level", "")) in LEVELS else ""
    groups, words = bank.by_topic(language(), level), bank.search_words(language())
    return render_template("bank.html", groups=groups, words=words, levels=LEVELS, level=level)


@pages.get("/<name>/figure")
def figure(name: str) -> str:
    return render_template("figure_part.html", problem=_problem(name))


@pages.get("/<name>")
def preview(name: str) -> str:
    from menabrea.documents.sheets import Sheets

    problem = _problem(name)
    issued = _drawn(problem)
    sheets, student = Sheets(issued), issued.record.students[0]
    return render_template(
        "problem.html",
        problem=problem,
        draw=_draw(),
        sheet=sheets.worksheet(student).blocks,
        correction=sheets.worked_exercises(student),
    )


@pages.get("/<name>/pdf")
def pdf(name: str) -> Response:
    from menabrea.documents.building import build_preview

    with TemporaryDirectory() as scratch:
        build_preview(_drawn(_problem(name)), path := Path(scratch, "preview.pdf"))
        return send_file(BytesIO(path.read_bytes()), as_attachment=True, download_name=f"{name}.pdf")


def _problem(name: str) -> Problem:
    if name not in template_paths(site().course.root):
        abort(404)
    return site().bank.problem(name, Notation.of(language()))


def _draw() -> int:
    return request.args.get("draw", 1, type=int)


def _drawn(problem: Problem) -> IssuedExam:
    from menabrea.exams.preview import preview_exam

    questions = list(problem.questions) if request.args.get("all") else None
    return preview_exam(problem, language(), questions, seed=_draw())
