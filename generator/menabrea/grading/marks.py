"""What marking gives: a mark an answer, a grade a student, and the results of a class."""

from dataclasses import dataclass, fields
from functools import cached_property
from operator import attrgetter
from typing import Literal, get_args

from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.cause import Cause
from menabrea.grading.collecting.row_keys import parts_of
from menabrea.grading.submission import Collected
from menabrea.messages.language import Language, Text, Worded
from menabrea.messages.message import Message
from menabrea.quantities.formatting import decimal_text
from menabrea.quantities.formula.evaluation import Value

Verdict = Literal[
    "correct", "follow-through", "sign", "scale", "mistake", "wrong", "blank", "review", "adjusted"
]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
Status = Literal["graded", "review", "absent"]

VERDICT_NAMES: dict[Verdict, Text] = {
    "correct": Text("Juste", "Correct"),
    "follow-through": Text("Erreur reportée", "Follow-through"),
    "sign": Text("Erreur de signe", "Sign slip"),
    "scale": Text("Erreur d’unité", "Unit slip"),
    "mistake": Text("Erreur classique", "Typical mistake"),
    "wrong": Text("Faux", "Wrong"),
    "blank": Text("Sans réponse", "Blank"),
    "review": Text("À vérifier", "To review"),
    "adjusted": Text("Ajusté", "Adjusted"),
}
STATUS_NAMES: dict[Status, Text] = {
    "graded": Text("Noté", "Graded"),
    "review": Text("À vérifier", "To review"),
    "absent": Text("Absent", "Absent"),
}
_PROVISIONAL = Text("Points provisoires ({verdict}).", "Provisional points ({verdict}).")
_PENALTY, _BONUS = Text("Pénalité", "Penalty"), Text("Bonus", "Bonus")
_MOVE = Text("{name} : {amount}", "{name}: {amount}")
_FOR_A_REASON = Text("{name} : {amount} ({reason})", "{name}: {amount} ({reason})")
_ADJUSTED = Text("Points fixés par l’enseignant.", "Points set by the teacher.")


@dataclass(slots=True)
class Judgement:
    """What the marking makes of one reading of an answer: `share` of the question's points.

    `value` is what was read, in the asked unit; for a formula, what it gives with the student's data.
    `mistake` names the typical mistake that `comment` explains. In review, `likely` is the verdict of the
    reading whose points are given meanwhile. `without_cause` is what it was before a `Cause` changed it.
    """

    verdict: Verdict
    share: float = 0.0
    comment: Worded | None = None
    value: Value | None = None
    mistake: str = ""
    likely: Verdict | None = None
    without_cause: "Judgement | None" = None

    def __reduce__(self) -> tuple[type["Judgement"], tuple[object, ...]]:
        """These come back from the workers by the thousand, and pickle's own way with slots is slow."""
        return Judgement, _JUDGEMENT_VALUES(self)


@dataclass(frozen=True, slots=True, kw_only=True)
class TeacherMark:
    """The teacher's points for an answer. `written` is how they gave them, such as `50%`.

    With a `doubt`, such as that the answer has changed since, they do not count until given again.
    """

    points: float
    written: str
    comment: str
    is_for_everyone: bool
    doubt: Text | None = None


@dataclass(slots=True)
class Mark:
    """One answer, with the automatic result and the teacher's side by side. The teacher's counts."""

    label: str
    problem: str
    name: str
    typed: str
    expected: Value
    unit: str
    max_points: float
    automatic: Judgement
    teacher: TeacherMark | None = None

    @property
    def verdict(self) -> Verdict:
        if self.teacher:
            return "review" if self.teacher.doubt else "adjusted"
        return self.automatic.verdict

    @property
    def points(self) -> float:
        if self.teacher and not self.teacher.doubt:
            return self.teacher.points
        return self.automatic.share * self.max_points

    @property
    def is_open(self) -> bool:
        """Only the teacher can mark it: it names no step, and has no key."""
        return not self.name

    @property
    def value(self) -> Value | None:
        return self.automatic.value

    @property
    def mistake(self) -> str:
        return "" if self.teacher else self.automatic.mistake

    def comment(self, language: Language) -> str:
        """What the student reads, as plain text."""
        if self.teacher and not self.teacher.doubt:
            return self.teacher.comment or _ADJUSTED[language]
        if self.teacher or self.automatic.likely:
            return " ".join(reason.worded(language) for reason in self.reasons(for_teacher=False))
        return self.automatic.comment.worded(language) if self.automatic.comment else ""

    def reasons(self, for_teacher: bool = True) -> tuple[Worded, ...]:
        """Why it has these points, or awaits review."""
        found = [self.teacher.doubt if self.teacher and for_teacher else None, self.automatic.comment]
        if self.verdict == "review" and (self.teacher or self.automatic.likely):
            name = VERDICT_NAMES[self.automatic.likely or self.automatic.verdict]
            found.append(_PROVISIONAL.fill(verdict=Text(name.fr.lower(), name.en.lower())))
        return tuple(filter(None, found))

    def __reduce__(self) -> tuple[type["Mark"], tuple[object, ...]]:
        return Mark, _MARK_VALUES(self)


_JUDGEMENT_VALUES = attrgetter(*(field.name for field in fields(Judgement)))
_MARK_VALUES = attrgetter(*(field.name for field in fields(Mark)))


@dataclass(frozen=True, slots=True)
class SheetMatch:
    """A student's answers to `labels` fit the keys of `other`. `exercise` counts from 1."""

    exercise: int
    other: StudentRecord
    labels: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Script:
    """One student's automatic marks. Where nothing was submitted, every answer is blank."""

    marks: tuple[Mark, ...]
    matches: tuple[SheetMatch, ...]
    doubts: tuple[Text, ...]
    causes: tuple[Cause, ...] = ()


@dataclass(frozen=True)
class Alarm:
    """A doubt on many `students` at once: on their file, or on a `question` as adjustments name it."""

    message: Message
    students: frozenset[str]
    question: str = ""
    label: str = ""
    is_settled: bool = False


@dataclass(frozen=True)
class MarkedClass:
    """Before any decision of the teacher. `scripts` are in the order of the roster."""

    record: ExamRecord
    collected: Collected
    scripts: tuple[Script, ...]
    alarms: tuple[Alarm, ...]

    @cached_property
    def row_owners(self) -> dict[str, list[str]]:
        """By the content part of a row's key."""
        owners: dict[str, list[str]] = {}
        for row in self.collected.rows:
            owners.setdefault(parts_of(row.key)[1], []).append(row.student)
        return owners

    def doubts_on(self, student: str, script: Script) -> tuple[Text, ...]:
        submission, unread = self.collected.counted.get(student), self.collected.unread.get(student, ())
        return (*(submission.doubts if submission else ()), *unread, *script.doubts)


@dataclass(frozen=True, slots=True)
class Move:
    """A penalty or a bonus, in points of the grade."""

    points: float
    reason: str
    is_for_everyone: bool

    def worded(self, language: Language) -> str:
        name = _BONUS if self.points >= 0 else _PENALTY
        amount = ("+" if self.points >= 0 else "−") + decimal_text(abs(self.points), language)
        return (_FOR_A_REASON if self.reason else _MOVE).fill(name=name, amount=amount, reason=self.reason)[
            language
        ]


@dataclass(frozen=True, kw_only=True)
class StudentGrade:
    """A student who is absent, or of whom nothing could be read, has no marks, and `None` for a grade.

    `doubts` and `matches` concern the whole submission, and await the teacher until `settled`.
    `moves` are counted in `grade`, and not in `points`.
    """

    student: StudentRecord
    status: Status
    points: float | None = None
    grade: float | None = None
    marks: tuple[Mark, ...] = ()
    source: str = ""
    doubts: tuple[Text, ...] = ()
    matches: tuple[SheetMatch, ...] = ()
    causes: tuple[Cause, ...] = ()
    settled: bool = False
    note: str = ""
    moves: tuple[Move, ...] = ()


@dataclass(frozen=True)
class Results:
    """`grades` are in the order of the roster. `notices` are about the teacher's decisions."""

    record: ExamRecord
    collected: Collected
    grades: tuple[StudentGrade, ...]
    alarms: tuple[Alarm, ...]
    notices: tuple[Message, ...]

    @property
    def present(self) -> list[StudentGrade]:
        """The students who have a grade."""
        return [grade for grade in self.grades if grade.grade is not None]
