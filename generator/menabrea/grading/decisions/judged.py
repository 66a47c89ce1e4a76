"""What each adjustment judged, so that it holds for that answer alone and goes with its row.

This is kept apart from adjustments.csv, where a spreadsheet would turn the answers into dates and numbers.
"""

import hashlib
import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import astuple, dataclass
from pathlib import Path

from pydantic import BaseModel

from menabrea.exams.record import ExamRecord
from menabrea.grading.decisions.adjustments import Adjustment
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

JUDGED_NAME = "judged.json"

_DAMAGED = MessageKind(
    "judged-answers-damaged",
    Text(
        "Ce fichier, qui lie vos décisions aux réponses, est abîmé.",
        "This file, which ties your decisions to the answers, is damaged.",
    ),
    Text(
        "Supprimez-le : vos décisions vaudront pour les réponses de la dernière notation.",
        "Delete it: your decisions will hold for the answers of the last grading.",
    ),
)
_OTHER_EXAM = MessageKind(
    "decisions-of-another-exam",
    Text(
        "Les décisions gardées dans ce dossier ont été prises pour un autre examen, ou un autre tirage.",
        "The decisions kept in this folder were taken for another exam, or another draw.",
    ),
    Text(
        "Renommez ce dossier, ou écrivez les résultats ailleurs.",
        "Rename this folder, or write the results elsewhere.",
    ),
)


@dataclass(frozen=True, slots=True)
class Judged:
    """For a mark: the `answer` as typed, the `value` read in it, its `row`'s content key, and its `worth`.

    For a submission that was seen: a digest of its answers, and how many `doubts` it had.
    """

    answer: str = ""
    value: float | str | None = None
    row: str = ""
    problem: str = ""
    doubts: int = 0
    worth: float | None = None

    def holds_for(self, now: "Judged") -> bool:
        before, after = self.value, now.value
        if isinstance(before, float) and isinstance(after, float) and not math.isclose(before, after):
            return False  # perhaps the same digits, under another unit
        is_same_question = self.problem in ("", now.problem)
        return (
            is_same_question and as_saved(self.answer) == as_saved(now.answer) and now.doubts <= self.doubts
        )


def as_saved(typed: str) -> str:
    """What is left of an answer however a spreadsheet saves it again."""
    text = "".join(typed.split()).replace(",", ".").replace("−", "-")
    with suppress(ValueError):
        return f"{float(text):.12g}"
    return "" if text == "-" else text


def digest_of(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]


class _Stored(BaseModel):
    exam: str
    lines: list[tuple[tuple[str, str, str, str], Judged]]


def _identity(record: ExamRecord) -> str:
    asked = [
        sorted(
            (problem, [question.name for question in questions]) for problem, questions in e.questions.items()
        )
        for e in record.exercises
    ]
    return digest_of((record.seed, asked))


def read_judged(path: Path, record: ExamRecord) -> dict[Adjustment, Judged]:
    if not path.exists():
        return {}
    try:
        stored = _Stored.model_validate_json(path.read_bytes())
    except (OSError, ValueError):
        raise InputError(_DAMAGED(place=path)) from None
    if stored.exam != _identity(record):
        raise InputError(_OTHER_EXAM(place=path.parent))
    return {Adjustment(*line): judged for line, judged in stored.lines}


def write_judged(path: Path, record: ExamRecord, judged: Mapping[Adjustment, Judged]) -> None:
    stored = _Stored(exam=_identity(record), lines=[(astuple(line), about) for line, about in judged.items()])
    path.write_text(stored.model_dump_json(), encoding="utf-8")
