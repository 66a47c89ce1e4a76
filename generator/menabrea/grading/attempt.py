"""The state of one student's exercise while its questions are marked in the order of the derivation."""

from dataclasses import dataclass, field
from functools import cached_property

from menabrea.exams.record import ProblemRecord, Variant
from menabrea.grading.follow_through import Right, Wrong
from menabrea.grading.marks import Verdict
from menabrea.quantities.formula import Value


@dataclass(slots=True)
class Judgement:
    """What one reading of an answer is worth: `share` of the question's points."""

    verdict: Verdict
    share: float = 0.0
    comment: str = ""
    value: Value | None = None
    mistake: str = ""


@dataclass
class Attempt:
    """The answers marked so far, by step name. `degenerate` ones are wrong and are not carried."""

    problem: ProblemRecord
    variant: Variant
    follows_through: bool = True
    right: dict[str, Right] = field(default_factory=dict)
    wrong: dict[str, Wrong] = field(default_factory=dict)
    degenerate: list[str] = field(default_factory=list)

    @cached_property
    def truth(self) -> dict[str, Value]:
        """The givens and every step, in SI."""
        return self.problem.derivation.evaluate(self.problem.in_si(self.variant.givens))
