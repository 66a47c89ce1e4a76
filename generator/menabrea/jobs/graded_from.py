"""What a results folder was graded from, to notice that it has fallen behind."""

import hashlib
from pathlib import Path

from pydantic import BaseModel

from menabrea.exams.record_file import RECORD_NAME
from menabrea.grading.decisions.adjustments import ADJUSTMENTS_NAME
from menabrea.grading.decisions.assignments import ASSIGNMENTS_NAME
from menabrea.grading.decisions.readings import READINGS_NAME

_NAME = ".graded-from.json"


class GradedFrom(BaseModel):
    """`inputs` is a digest of the record and of the teacher's decisions."""

    inputs: str
    scale: float


def inputs_digest(exam_folder: Path, *results: Path) -> str:
    """A decisions file is taken from the first of the `results` folders that has it."""
    kept = [
        next((f / name for f in results if (f / name).is_file()), None)
        for name in (ADJUSTMENTS_NAME, ASSIGNMENTS_NAME, READINGS_NAME)
    ]
    digest = hashlib.sha256()
    for path in (exam_folder / RECORD_NAME, *kept):
        digest.update(path.read_bytes() if path and path.is_file() else b"")
    return digest.hexdigest()


def stage_graded_from(scale: float, exam_folder: Path, folder: Path, staging: Path) -> None:
    noted = GradedFrom(inputs=inputs_digest(exam_folder, staging, folder), scale=scale)
    (staging / _NAME).write_text(noted.model_dump_json(), encoding="utf-8")


def graded_from(folder: Path) -> GradedFrom | None:
    """None for the results of version 0.1.0."""
    try:
        return GradedFrom.model_validate_json((folder / _NAME).read_bytes())
    except (OSError, ValueError):
        return None
