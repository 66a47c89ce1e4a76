"""The final grade of a semester: a weighted mean of its exams, or the resit's grade where that is higher."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from menabrea.grading.marks import STATUS_NAMES, Status
from menabrea.messages.language import Text
from menabrea.quantities.units import without_noise

Absent = Literal["zero", "skip"] | None
"""What a missed exam counts as: a zero, nothing, or else a reason to give no grade."""
FinalStatus = Status | Literal["incomplete"]
FINAL_STATUS_NAMES: dict[str, Text] = {
    **{str(status): name for status, name in STATUS_NAMES.items()},
    "incomplete": Text("Incomplet", "Incomplete"),
}


@dataclass(frozen=True)
class Component:
    """One exam, by the name of its column. A resit has no `weight`."""

    name: str
    title: str
    scale: float
    weight: float


@dataclass(frozen=True)
class Sat:
    """A student's result in one exam, on its own scale."""

    status: Status
    grade: float | None

    @property
    def is_unknown(self) -> bool:
        """Something was handed in, but it has no grade yet."""
        return self.status == "review" and self.grade is None


@dataclass(frozen=True)
class Weighting:
    exams: Sequence[Component]
    resit: Component | None
    absent: Absent

    @property
    def scale(self) -> float:
        return self.exams[0].scale

    @property
    def columns(self) -> list[Component]:
        return [*self.exams, *filter(None, [self.resit])]

    def scaled(self, exam: Component, sat: Mapping[str, Sat]) -> float | None:
        """On the first exam's scale."""
        grade = sat[exam.name].grade if exam.name in sat else None
        return None if grade is None else without_noise(grade * self.scale / exam.scale)

    def missed(self, sat: Mapping[str, Sat]) -> list[Component]:
        return [exam for exam in self.exams if exam.weight and self.scaled(exam, sat) is None]

    def is_pending(self, sat: Mapping[str, Sat]) -> bool:
        return any(exam.name in sat and sat[exam.name].is_unknown for exam in self.missed(sat))

    def mean(self, sat: Mapping[str, Sat], absent: Absent) -> float | None:
        missed = self.missed(sat)
        weights = math.fsum(exam.weight for exam in self.exams if absent != "skip" or exam not in missed)
        if not weights or (missed and absent is None) or self.is_pending(sat):
            return None
        total = math.fsum(exam.weight * (self.scaled(exam, sat) or 0.0) for exam in self.exams)
        return without_noise(total / weights)

    def final(self, sat: Mapping[str, Sat]) -> tuple[FinalStatus, float | None]:
        """With a resit, a missed exam is no obstacle; but the grade is never below the mean with a zero."""
        resit = self.scaled(self.resit, sat) if self.resit else None
        mean = self.mean(sat, self.absent or (None if resit is None else "zero"))
        grade = max((one for one in (mean, resit) if one is not None), default=None)
        counted = [exam for exam in self.columns if exam.weight or exam is self.resit]
        is_doubted = any(exam.name in sat and sat[exam.name].status == "review" for exam in counted)
        if is_doubted and (grade is not None or self.is_pending(sat)):
            return "review", grade
        return "graded" if grade is not None else "absent" if self.absent else "incomplete", grade
