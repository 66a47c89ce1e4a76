"""The signs that an exam's sheets were handed out, and its submissions once it is drawn afresh."""

import csv
from contextlib import suppress
from dataclasses import dataclass

from menabrea.jobs.graded import GRADES_NAME
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import system_reason
from menabrea.web.course import Exam
from menabrea.web.uploads import spare_names

_SET_ASIDE = MessageKind(
    "submissions-set-aside",
    Text(
        "Les copies déposées répondaient aux anciens sujets : elles sont mises de côté dans {folder}.",
        "The submissions answered the earlier sheets: they are set aside in {folder}.",
    ),
)
_NOT_SET_ASIDE = MessageKind(
    "submission-not-set-aside",
    Text(
        "Ce fichier répond aux anciens sujets, mais n’a pas pu être mis de côté ({reason}).",
        "This file answers the earlier sheets, but could not be set aside ({reason}).",
    ),
    Text(
        "Retirez-le à l’étape 4 avant de vous fier aux notes.",
        "Remove it at step 4 before trusting the grades.",
    ),
)


@dataclass(frozen=True)
class Signs:
    """`graded` counts the students who have a grade, and `files` the submissions that were dropped in."""

    graded: int
    files: int

    def __bool__(self) -> bool:
        return bool(self.graded or self.files)


def signs_of(exam: Exam) -> Signs:
    """Results are read as text, since the record that they go with may be damaged."""
    graded = 0
    with suppress(OSError, csv.Error, InputError):
        text = exam.course.inside(exam.results / GRADES_NAME).read_text("utf-8-sig", errors="replace")
        graded = sum(bool(row.get("grade")) for row in csv.DictReader(text.splitlines()))
    return Signs(graded, len(exam.submitted))


def set_submissions_aside(exam: Exam) -> list[Message]:
    """So that they are not marked against keys that their students never saw."""
    if not exam.submitted:
        return []
    first = exam.submissions.with_name(f"{exam.name.replace('.', '-')}-earlier-sheets")
    folder = exam.course.inside(next(spare for spare in spare_names(first) if not spare.exists()))
    warnings = [_SET_ASIDE(folder=folder)]
    for path in exam.submitted:
        try:
            folder.mkdir(exist_ok=True)
            path.rename(folder / path.name)
        except OSError as error:
            warnings.append(_NOT_SET_ASIDE(reason=system_reason(error), place=path))
    return warnings
