"""Step 4: the submissions, and the grades that they give."""

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from menabrea.grading.class_figures import class_figures
from menabrea.messages.errors import MenabreaError
from menabrea.messages.language import Text
from menabrea.tables.columns import IDENTITY_ROLES
from menabrea.web.grading_state import GradingState
from menabrea.web.site import open_exam, site
from menabrea.web.uploads import SUBMISSIONS, WITH_SCANS, keep, spare_names

pages = Blueprint("grades", __name__, url_prefix="/exams/<name>/grades")

QUICK_JOB_SECONDS = 1.5
_REMOVED_FOLDER = ".removed"
_ADDED = Text("Fichiers ajoutés : {count}.", "Files added: {count}.")
_REPEATED = Text("Déjà là, à l’identique : {files}.", "Already here, unchanged: {files}.")
_RENAMED = Text(
    "Un autre fichier portait le même nom ; les deux sont gardés et notés : {files}. "
    "S’il s’agit d’une version corrigée, retirez l’ancienne.",
    "Another file had the same name; both are kept and graded: {files}. "
    "If this is a corrected version, remove the earlier one.",
)
_REMOVED = Text(
    "{file} est retiré, et mis de côté dans {folder}.", "{file} is removed, and set aside in {folder}."
)


def open_marking(name: str) -> GradingState:
    return site().markings.setdefault(name, GradingState(open_exam(name), site().jobs))


@pages.get("")
def show(name: str) -> str:
    return _page(open_marking(name))


def _page(marking: GradingState, refusals: list[MenabreaError] | None = None) -> str:
    if marking.exam.record is None:
        return render_template("no_sheets.html", exam=marking.exam, step="grades")
    job, state = marking.refresh(None if refusals else QUICK_JOB_SECONDS), marking.state()
    lines = marking.grades(state)
    collected = marking.marked().collected if state == "current" else None
    return render_template(
        "grades.html",
        exam=marking.exam,
        marking=marking,
        job=job,
        state=state,
        lines=lines,
        collected=collected,
        warnings=marking.notes.warnings if state == "current" else [],
        summary=class_figures(line.grade for line in lines),
        refusals=refusals or [],
    )


@pages.post("")
def change(name: str) -> ResponseReturnValue:
    marking, action = open_marking(name), request.form.get("action")
    if action == "grade":
        marking.start()
    elif action == "options":
        roles = (*IDENTITY_ROLES, "time", *marking.record.labels)
        columns = {
            role: header for role in roles if (header := request.form.get(f"column {role}", "").strip())
        }
        marking.set_options(
            attempt="first" if request.form.get("attempt") == "first" else "latest", columns=columns
        )
    elif "remove" in request.form:
        _remove(marking, request.form["remove"])
    elif refusals := _add_files(marking):
        return _page(marking, refusals), 422
    return redirect(url_for(".show", name=name), 303)


def _add_files(marking: GradingState) -> list[MenabreaError]:
    """One refused file does not hold back the others."""
    kept, refusals, record = [], [], marking.exam.record
    suffixes = WITH_SCANS if record and record.answer_pages else SUBMISSIONS
    with site().jobs.turn(marking.exam.name):
        for upload in filter(None, request.files.getlist("files")):
            try:
                kept.append(keep(upload, marking.exam.submissions, suffixes))
            except MenabreaError as error:
                refusals.append(error)
    if added := [file for file in kept if not file.is_repeat]:
        site().notices.append(_ADDED.format(count=len(added)))
    for notice, files in (
        (_REPEATED, [file for file in kept if file.is_repeat]),
        (_RENAMED, [file for file in added if file.is_renamed]),
    ):
        if names := [file.path.name for file in files]:
            site().notices.append(notice.format(files=", ".join(names[:5]) + ("…" if names[5:] else "")))
    return refusals


def _remove(marking: GradingState, name: str) -> None:
    """The file may be the teacher's only copy, so it is moved where grading does not look."""
    with site().jobs.turn(marking.exam.name):
        path = next((path for path in marking.submissions() if path.name == name), None) or abort(404)
        folder = marking.exam.course.inside(marking.exam.submissions / _REMOVED_FOLDER)
        folder.mkdir(exist_ok=True)
        path.rename(next(spare for spare in spare_names(folder / name) if not spare.exists()))
    site().notices.append(_REMOVED.format(file=name, folder=marking.exam.course.shortened(str(folder))))
