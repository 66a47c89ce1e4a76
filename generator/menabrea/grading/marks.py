"""What marking gives: a mark an answer, a grade a student, and the results of a class."""

from dataclasses import dataclass, fields
from operator import attrgetter
from typing import Literal, get_args

from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.submission import Collected
from menabrea.quantities.formula.evaluation import Value

Verdict = Literal[
    "correct", "follow-through", "sign", "scale", "mistake", "wrong", "blank", "review", "adjusted"
]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
Status = Literal["graded", "review", "absent"]


@dataclass(slots=True)
class Mark:
    """One answer. `value` is what was read and `expected` the key, both in `unit`.

    For a formula, `value` is what the typed one gives with the student's data.
    `comment` is plain text in the exam's language. `mistake` names the typical mistake that it explains.
    """

    label: str
    problem: str
    name: str
    typed: str
    value: Value | None
    expected: Value
    unit: str
    verdict: Verdict
    points: float
    max_points: float
    comment: str = ""
    mistake: str = ""

    def __reduce__(self) -> tuple[type["Mark"], tuple[object, ...]]:
        """Marks come back from the workers by the thousand, and pickle's own way with slots is slow."""
        return Mark, _MARK_VALUES(self)


_MARK_VALUES = attrgetter(*(field.name for field in fields(Mark)))


@dataclass(frozen=True, slots=True)
class SheetMatch:
    """A student's answers to `labels` fit the keys of `other`. `exercise` counts from 1."""

    exercise: int
    other: StudentRecord
    labels: tuple[str, ...]


@dataclass(frozen=True)
class StudentGrade:
    """A student who is absent, or of whom nothing could be read, has no marks, and `None` for a grade.

    `doubts` and `matches` concern the whole submission, and await the teacher until `settled`.
    """

    student: StudentRecord
    status: Status
    points: float | None
    grade: float | None
    marks: tuple[Mark, ...] = ()
    source: str = ""
    doubts: tuple[str, ...] = ()
    matches: tuple[SheetMatch, ...] = ()
    settled: bool = False
    note: str = ""


@dataclass(frozen=True)
class Results:
    """`grades` are in the order of the roster."""

    record: ExamRecord
    collected: Collected
    grades: tuple[StudentGrade, ...]

    @property
    def present(self) -> list[StudentGrade]:
        """The students who have a grade."""
        return [grade for grade in self.grades if grade.grade is not None]
