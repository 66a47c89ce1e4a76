"""The teacher's last word: `student,question,points,comment`."""

import re
from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace
from pathlib import Path

from menabrea.exams.record import ExamRecord, OpenQuestion, QuestionRecord
from menabrea.grading.decisions.decision_files import (
    StudentIds,
    as_read_back,
    is_digits,
    read_lines,
    write_lines,
)
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import at_line, suggest
from menabrea.tables.headers import label_of

ADJUSTMENTS_NAME = "adjustments.csv"
EVERYONE = "*"

_COLUMNS = {"student": "etudiant id", "question": "", "points": "point", "comment": "commentaire comments"}
_POINTS = re.compile(r"(?:(?:>=|≥)\s*)?([0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)\s*(%?)")
_MOVE = re.compile(r"([-+−–])\s*([0-9]{1,6}(?:[.,][0-9]*)?|[.,][0-9]+)")
_CAUSE = re.compile(r"cause\W*([0-9]{1,3})", re.IGNORECASE)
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
    Text(
        "Donnez son numéro, comme 1a. Pour déplacer la note, écrivez des points avec leur signe, comme -2 "
        "ou +1 "
        "('+1 dans un tableur).",
        "Give its label, like 1a. To move the grade, write points with their sign, like -2 or +1 ('+1 in a "
        "spreadsheet).",
    ),
)
_MOVED_TWICE = MessageKind(
    "grade-moved-twice",
    Text(
        "La note de cet étudiant est aussi déplacée à la ligne {line}, pour le même motif.",
        "This student's grade is also moved on line {line}, for the same reason.",
    ),
    Text(
        "Ne gardez qu’une ligne, ou donnez à chacune son commentaire pour qu’elles s’ajoutent.",
        "Keep one line, or give each its own comment so that they add up.",
    ),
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
_NOT_A_CAUSE = MessageKind(
    "cause-line-malformed",
    Text(
        "Une ligne qui écarte une cause donne le numéro d’un exercice, de 1 à {count}, et pas de points.",
        "A line that overrules a cause gives an exercise's number, from 1 to {count}, and no points.",
    ),
    Text(
        "Écrivez par exemple « cause 1 », et laissez les points vides.",
        "Write 'cause 1', for one, and leave the points empty.",
    ),
)


@dataclass(frozen=True, slots=True)
class Adjustment:
    """`points` is as written: `1.5`, or a share such as `50%`; for everyone, `>=50%` only ever raises.

    With no points, it says that the teacher has looked: at a student's submission, or for everyone at an
    alarm on a question or on the files. For everyone, `question` may be `problem.name`.
    The question `cause 2`, with no points, overrules the cause found in exercise 2.
    With no question, signed points move the grade: `-2`.
    """

    student: str
    question: str = ""
    points: str = ""
    comment: str = ""

    @property
    def move(self) -> float | None:
        """What it adds to the grade, if it is such a line."""
        found = None if self.question else _MOVE.fullmatch(self.points)
        return float(found[2].replace(",", ".")) * (1 if found[1] == "+" else -1) if found else None

    @property
    def subject(self) -> str:
        """What it is about. A student has one line a subject, so a grade may move for several reasons."""
        return self.question if self.move is None else move_subject(self.comment)

    @property
    def is_a_floor(self) -> bool:
        return self.points.startswith((">", "≥"))

    @property
    def overruled_exercise(self) -> int | None:
        found = _CAUSE.fullmatch(self.question)
        return int(found[1]) if found else None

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


def move_subject(reason: str) -> str:
    return f"± {reason}"


def cause_question(exercise: int) -> str:
    return f"cause {exercise}"


def read_adjustments(path: Path, record: ExamRecord, is_kept: bool = False) -> list[Adjustment]:
    """Every line, checked against the exam. A fault is refused with its line.

    In a file that `is_kept`, too many points are let through to review: the question may be worth less now.
    """
    checker = _Checker(record, allows_too_many=is_kept)
    found: dict[tuple[str, str], tuple[Adjustment, int]] = {}
    for file, line, cells in read_lines(path, _COLUMNS):
        with located(at_line(file, line)):
            adjustment = checker.checked(Adjustment(*cells))
            key = (adjustment.student, adjustment.subject)
            earlier, where = found.setdefault(key, (adjustment, line))
            if earlier != adjustment:
                raise InputError((_TWICE if adjustment.move is None else _MOVED_TWICE)(line=where))
    return [adjustment for adjustment, _ in found.values()]


def write_adjustments(path: Path, adjustments: Sequence[Adjustment]) -> None:
    # A bare 5 after the points would read as the decimals of a number cut by its comma.
    lines = [replace(a, comment=f"'{a.comment}") if is_digits(a.comment) else a for a in adjustments]
    # A spreadsheet would save +1 again as 1.
    lines = [replace(a, points=f"'{a.points}") if a.points.startswith("+") else a for a in lines]
    write_lines(path, list(_COLUMNS), [astuple(line) for line in lines])


def checked(record: ExamRecord, line: Adjustment) -> Adjustment:
    """The line as it will be read back once it is saved, or the error that would refuse it."""
    return _Checker(record).checked(Adjustment(*map(as_read_back, astuple(line))))


class _Checker:
    def __init__(self, record: ExamRecord, allows_too_many: bool = False) -> None:
        self._record, self._allows_too_many = record, allows_too_many
        self._ids = StudentIds(record)
        self._students = {student.id: student for student in record.students}

    def checked(self, line: Adjustment) -> Adjustment:
        """The line with the student's exact id and the question's exact label."""
        student = EVERYONE if line.student == EVERYONE else self._ids.find(line.student)
        comment = as_read_back(line.comment)
        if not line.question:
            if line.points and line.move is None:
                raise InputError(_NO_QUESTION())
            return Adjustment(student, "", "" if line.move is None else f"{line.move:+.12g}", comment)
        if (exercise := line.overruled_exercise) is not None:
            if line.points or not 1 <= exercise <= len(self._record.exercises):
                raise InputError(_NOT_A_CAUSE(count=len(self._record.exercises)))
            return Adjustment(student, cause_question(exercise), comment=comment)
        questions = self._questions(student)
        name = line.question
        if name not in questions and " " not in name:
            name = label_of(name) or name
        if name not in questions:
            where = "" if student == EVERYONE else _ON_SHEET.fill(student=student)
            known = [known for known in questions if ("." in known) == ("." in line.question)]
            remedy = suggest(line.question, known)
            raise InputError(_UNKNOWN_QUESTION(label=line.question, where=where, remedy=remedy))
        if student != EVERYONE:
            name = questions[name][0].label
            if line.is_a_floor:
                raise InputError(_NOT_POINTS(points=line.points))
        most = min((question.points for question in questions[name] if question.points), default=0.0)
        is_seen = student == EVERYONE and not line.points
        is_excused = self._allows_too_many or not most  # a withdrawn question takes no points at all
        if not is_seen and line.points_out_of(most) > most * (1 + 1e-9) and not is_excused:
            raise InputError(_TOO_MANY(points=line.points, label=name, most=most))
        return Adjustment(student, name, line.points.replace(",", "."), comment)

    def _questions(self, student: str) -> dict[str, list[QuestionRecord | OpenQuestion]]:
        """By label and by `problem.name`. For everyone, a label may stand for several."""
        if student == EVERYONE:
            dealt = [pair for exercise in self._record.exercises for pair in exercise.questions.items()]
        else:
            dealt = [(v.problem, [q]) for q, v in self._record.questions_of(self._students[student])]
        found: dict[str, list[QuestionRecord | OpenQuestion]] = {
            label: [question] for label, question in self._record.open_questions.items()
        }
        for problem, questions in dealt:
            for question in questions:
                for name in (question.label, f"{problem}.{question.name}"):
                    found.setdefault(name, []).append(question)
        return found
