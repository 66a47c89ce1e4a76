"""The teacher's last word: `student,question,points,comment`."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass
from pathlib import Path

from menabrea.exams.record import ExamRecord
from menabrea.grading.decisions.decision_files import StudentIds, read_lines, write_lines
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import at_line, suggest
from menabrea.tables.headers import label_of

ADJUSTMENTS_NAME = "adjustments.csv"
EVERYONE = "*"

_COLUMNS = {"student": "etudiant id", "question": "", "points": "point", "comment": "commentaire comments"}
_POINTS = re.compile(r"([0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)\s*(%?)")
_ROUNDING = 0.005
"""A question worth 0.8333 is printed as 0.83 and one worth 1.6667 as 1.67: both mean all its points."""
_HOW_TO_WRITE_POINTS = Text(
    "Écrivez un nombre positif ou nul, comme 1,5, ou une part, comme 50%.",
    "Write zero or more, like 1.5, or a share like 50%.",
)
_ON_SHEET = Text(" sur le sujet de {student}", " on the sheet of {student}")
_NOT_POINTS = MessageKind(
    "not-points",
    Text("« {points} » n’est pas un nombre de points.", "'{points}' is not a number of points."),
    _HOW_TO_WRITE_POINTS,
)
_NO_POINTS = MessageKind(
    "points-missing", Text("Il manque les points.", "The points are missing."), _HOW_TO_WRITE_POINTS
)
_TWICE = MessageKind(
    "adjusted-twice",
    Text(
        "Cette question de cet étudiant est aussi ajustée à la ligne {line}.",
        "This student and question are also adjusted on line {line}.",
    ),
    Text("Ne gardez qu’une ligne.", "Keep one line."),
)
_NO_QUESTION = MessageKind(
    "adjusted-question-missing",
    Text("Il manque la question.", "The question is missing."),
    Text("Donnez son numéro, comme 1a.", "Give its label, like 1a."),
)
_UNKNOWN_QUESTION = MessageKind(
    "adjusted-question-unknown",
    Text("Il n’y a pas de question « {label} »{where}.", "There is no question '{label}'{where}."),
)
_TOO_MANY = MessageKind(
    "too-many-points",
    Text(
        "{points} dépasse ce que vaut la question {label} ({most:.6g}).",
        "{points} is more than question {label} is worth ({most:.6g}).",
    ),
    Text("Écrivez 100% pour tous ses points.", "Write 100% for all its points."),
)


@dataclass(frozen=True, slots=True)
class Adjustment:
    """`points` is as written: `1.5`, or a share such as `50%`.

    With no question and no points, it says that the teacher has looked at the student's submission.
    """

    student: str
    question: str = ""
    points: str = ""
    comment: str = ""

    def points_out_of(self, most: float) -> float:
        """The points that it gives, which may exceed `most`."""
        match = _POINTS.fullmatch(self.points)
        if not match:
            raise InputError(_NOT_POINTS(points=self.points) if self.points else _NO_POINTS())
        points = float(match[1].replace(",", "."))
        if match[2]:
            return most * points / 100
        return (
            most if points and abs(points - most) <= _ROUNDING + 1e-9 and points == round(most, 2) else points
        )


def read_adjustments(path: Path, record: ExamRecord) -> list[Adjustment]:
    """Every line, checked against the exam. A fault is refused with its line."""
    checker = _Checker(record)
    found: dict[tuple[str, str], tuple[Adjustment, int]] = {}
    for file, line, cells in read_lines(path, _COLUMNS):
        with located(at_line(file, line)):
            adjustment = checker.checked(Adjustment(*cells))
            key = (adjustment.student, adjustment.question)
            earlier, where = found.setdefault(key, (adjustment, line))
            if earlier != adjustment:
                raise InputError(_TWICE(line=where))
    return [adjustment for adjustment, _ in found.values()]


def write_adjustments(path: Path, adjustments: Sequence[Adjustment]) -> None:
    write_lines(path, list(_COLUMNS), [astuple(adjustment) for adjustment in adjustments])


def with_changes(
    record: ExamRecord,
    adjustments: Sequence[Adjustment],
    changes: Iterable[Adjustment],
    removed: Iterable[tuple[str, str]] = (),
) -> list[Adjustment]:
    """`changes` are checked, and replace the lines for the same student and question."""
    lines = {(line.student, line.question): line for line in adjustments}
    for key in removed:
        lines.pop(key, None)
    lines |= {(line.student, line.question): line for line in map(_Checker(record).checked, changes)}
    return list(lines.values())


class _Checker:
    def __init__(self, record: ExamRecord) -> None:
        self._record = record
        self._ids = StudentIds(record)
        self._students = {student.id: student for student in record.students}

    def checked(self, line: Adjustment) -> Adjustment:
        """The line with the student's exact id and the question's exact label."""
        student = EVERYONE if line.student == EVERYONE else self._ids.find(line.student)
        if not line.question:
            if line.points or student == EVERYONE:
                raise InputError(_NO_QUESTION())
            return Adjustment(student, comment=line.comment)
        label = label_of(line.question) if " " not in line.question else None
        label = line.question if line.question in self._record.labels else label or line.question
        worths = self._worths(student)
        if label not in worths:
            where = "" if student == EVERYONE else _ON_SHEET.fill(student=student)
            remedy = suggest(line.question, worths)
            raise InputError(_UNKNOWN_QUESTION(label=line.question, where=where, remedy=remedy))
        most = min(worths[label])
        if line.points_out_of(most) > most * (1 + 1e-9):
            raise InputError(_TOO_MANY(points=line.points, label=label, most=most))
        return Adjustment(student, label, line.points.replace(",", "."), line.comment)

    def _worths(self, student: str) -> dict[str, set[float]]:
        """What each question is worth: for everyone, that may depend on the problem dealt."""
        if student == EVERYONE:
            lists = [asked for exercise in self._record.exercises for asked in exercise.questions.values()]
            questions = [question for asked in lists for question in asked]
        else:
            questions = [question for question, _ in self._record.questions_of(self._students[student])]
        worths: dict[str, set[float]] = {}
        for question in questions:
            worths.setdefault(question.label, set()).add(question.points)
        return worths
