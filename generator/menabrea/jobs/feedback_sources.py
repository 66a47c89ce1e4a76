"""What the feedback was made from, so that it is never sent once the exam or the marks have changed."""

import hashlib
import re
from pathlib import Path

from menabrea.exams.record_file import RECORD_NAME
from menabrea.jobs.graded import GRADES_NAME

_SOURCES = ".feedback-made-from"
# Mending an address changes no feedback.
_ADDRESS = re.compile(rb'"email":"(?:[^"\\]|\\.)*"')


def note_feedback_sources(exam_folder: Path, results: Path) -> None:
    (results / _SOURCES).write_bytes(_digest(exam_folder, results))


def feedback_is_current(exam_folder: Path, results: Path) -> bool:
    noted = results / _SOURCES
    return noted.is_file() and noted.read_bytes() == _digest(exam_folder, results)


def _digest(exam_folder: Path, results: Path) -> bytes:
    record, *tables = (
        path.read_bytes() if path.is_file() else b""
        for path in (exam_folder / RECORD_NAME, results / GRADES_NAME, results / "marks.csv")
    )
    return hashlib.sha256(b"".join([_ADDRESS.sub(b"", record), *tables])).digest()
