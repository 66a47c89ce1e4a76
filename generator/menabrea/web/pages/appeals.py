"""Late work and appeals: moving a grade, and taking over a grading from the command line."""

import filecmp
import shutil
from pathlib import Path

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from menabrea.grading.decisions.adjustments import EVERYONE, Adjustment, checked, move_subject
from menabrea.grading.decisions.kept import save_adjustments
from menabrea.jobs.received import earlier_files
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.tables.sources import files_under
from menabrea.web.pages.grades import open_marking
from menabrea.web.pages.review import obstacle_of
from menabrea.web.site import site
from menabrea.web.uploads import spare_names

pages = Blueprint("appeals", __name__, url_prefix="/exams/<name>")

_NOT_A_MOVE = MessageKind(
    "move-without-sign",
    Text("« {points} » n’a pas été appliqué à la note.", "'{points}' was not applied to the grade."),
    Text("Écrivez des points avec leur signe : -2 ou +1.", "Write points with their sign: -2 or +1."),
)


@pages.post("/moves")
def move(name: str) -> ResponseReturnValue:
    marking, form = open_marking(name), request.form
    if obstacle := obstacle_of(marking):
        return obstacle, 409
    line = Adjustment(form["student"], "", form.get("points", "").strip(), form.get("reason", "").strip())
    with site().jobs.turn(name):
        if "undo" in form:
            removed = [(line.student, move_subject(line.comment))]
            save_adjustments(marking.exam.results, marking.marked(), [], removed)
        elif line.move is None:
            raise InputError(_NOT_A_MOVE(points=line.points))
        else:
            save_adjustments(marking.exam.results, marking.marked(), [checked(marking.record, line)])
    marking.refresh_soon()
    if line.student == EVERYONE:
        return redirect(url_for("questions.show", name=name, _anchor="moves"), 303)
    return redirect(url_for("review.student", name=name, id=line.student, _anchor="moves"), 303)


@pages.post("/adopt")
def adopt(name: str) -> ResponseReturnValue:
    marking = open_marking(name)
    if not marking.exam.has_received or (marking.submissions() and marking.state() != "foreign"):
        abort(409)
    with site().jobs.turn(name), earlier_files(marking.exam.results) as received:
        here = marking.submissions()
        for path in [path for path in received.paths if not any(_is_same(path, own) for own in here)]:
            _bring(path, marking.exam.submissions)
    marking.set_options(attempt=received.attempt, columns=dict(received.columns))
    return redirect(url_for("grades.show", name=name), 303)


def _is_same(one: Path, other: Path) -> bool:
    """Of two files, or two folders."""
    if one.name != other.name:
        return False
    mine, theirs = (
        {file.relative_to(path): file for file in (files_under(path) if path.is_dir() else [path])}
        for path in (one, other)
    )
    return mine.keys() == theirs.keys() and all(filecmp.cmp(mine[n], theirs[n], shallow=False) for n in mine)


def _bring(path: Path, folder: Path) -> None:
    """Another of the same name goes into a folder of its own, as its name may be what names its student."""
    if (folder / path.name).exists():
        folder = next(spare for spare in spare_names(folder / path.parent.name) if not spare.exists())
    folder.mkdir(parents=True, exist_ok=True)
    shutil.move(path, folder / path.name)
