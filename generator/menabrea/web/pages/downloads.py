"""The files of an exam folder. Results are brought up to date first, so that none is ever out of date."""

import zipfile
from pathlib import Path, PurePosixPath
from tempfile import TemporaryFile

from flask import Blueprint, Response, abort, redirect, send_file, url_for
from flask.typing import ResponseReturnValue

from menabrea.web.course import Exam
from menabrea.web.guards import report_policy
from menabrea.web.pages.grades import open_marking
from menabrea.web.site import open_exam

pages = Blueprint("downloads", __name__)

_FOLDERS = ("students", "teacher", "results")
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
    # Sheets state the name of the students' blank, and each student's file is known by their id.
    label = f"{name}-{path.name}" if len(parts) == 2 and path.name != "answer-sheet.csv" else path.name
    return send_file(path, as_attachment=True, download_name=label)


def _zipped(exam: Exam, folder: Path) -> Response:
    archive = TemporaryFile()  # noqa: SIM115 (closed once it is sent)
    with zipfile.ZipFile(archive, "w", strict_timestamps=False) as zipped:
        for path in exam.course.files_under(folder):
            zipped.write(path, path.relative_to(folder))
    archive.seek(0)
    return send_file(archive, as_attachment=True, download_name=f"{exam.name}-{folder.name}.zip")
