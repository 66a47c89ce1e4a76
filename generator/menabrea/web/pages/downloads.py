"""The files of an exam folder. Results are brought up to date first, so that none is ever out of date."""

import zipfile
from pathlib import Path, PurePosixPath
from tempfile import TemporaryFile

from flask import Blueprint, Response, abort, redirect, send_file, url_for
from flask.typing import ResponseReturnValue

from menabrea.messages.language import Text
from menabrea.web.course import Exam
from menabrea.web.guards import report_policy
from menabrea.web.pages.grades import open_marking
from menabrea.web.site import language, open_exam

pages = Blueprint("downloads", __name__)

_FOLDERS = ("students", "teacher", "results")
_DOCUMENTS = {
    "students/worksheets": Text("sujet", "sheet"),
    "teacher/as-issued": Text("sujet-remis", "issued-sheet"),
    "teacher/corrections": Text("corrige", "correction"),
    "results/feedback": Text("copie-notee", "feedback"),
}
_REPORT = "results/report.html"


@pages.get("/exams/<name>/files/<path:file>")
def send(name: str, file: str) -> ResponseReturnValue:
    """A file, or a folder as a zip."""
    exam, parts = open_exam(name), PurePosixPath(file).parts
    if not parts or parts[0] not in _FOLDERS or any(part.startswith(".") or "\\" in part for part in parts):
        abort(404)
    path = exam.course.inside(exam.folder / file)
    if parts[0] == "results":
        marking, existed = open_marking(name), path.exists()
        marking.refresh(wait=None)
        if marking.state() == "stale" or (existed and not path.exists()):
            return redirect(url_for("review.results", name=name), 303)
    if path.is_dir():
        return _zipped(exam, path)
    if not path.is_file():
        abort(404)
    if file == _REPORT:
        report = path.read_text(encoding="utf-8", errors="replace")
        return Response(report, headers={"Content-Security-Policy": report_policy(report)})
    return send_file(path, as_attachment=True, download_name=_label(exam, path))


def _label(exam: Exam, path: Path) -> str:
    """A student's sheet, correction and feedback have one name on disk, and must not once downloaded."""
    folder = path.parent.relative_to(exam.folder).as_posix()
    if folder in _DOCUMENTS:
        return f"{exam.name}-{_DOCUMENTS[folder][language()]}-{path.name}"
    # Sheets state the name of the students' blank.
    return f"{exam.name}-{path.name}" if folder in _FOLDERS and path.name != "answer-sheet.csv" else path.name


def _zipped(exam: Exam, folder: Path) -> Response:
    archive = TemporaryFile()  # noqa: SIM115 (closed once it is sent)
    with zipfile.ZipFile(archive, "w", strict_timestamps=False) as zipped:
        for path in exam.course.files_under(folder):
            inner = path.relative_to(folder)
            is_personal = path.parent.relative_to(exam.folder).as_posix() in _DOCUMENTS
            zipped.write(path, inner.with_name(_label(exam, path)) if is_personal else inner)
    archive.seek(0)
    return send_file(archive, as_attachment=True, download_name=f"{exam.name}-{folder.name}.zip")
