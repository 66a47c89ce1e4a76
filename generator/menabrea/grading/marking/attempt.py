"""The state of one student's exercise while its questions are marked in the order of the derivation."""

from collections.abc import Callable, Container
from dataclasses import dataclass, field

from menabrea.exams.record import Variant
from menabrea.grading.marking.follow_through import Right, Wrong
from menabrea.quantities.formula.evaluation import Value


@dataclass(slots=True)
class Attempt:
    """The answers marked so far, by step name. `degenerate` ones are wrong and are not carried.

    `fillers` are the labels that hold the same number as many others. A carried value must fit within
    `strictness` times the tolerance.
    """

    variant: Variant
    solve: Callable[[Variant], dict[str, Value]]
    follows_through: bool = True
    fillers: Container[str] = ()
    strictness: float = 1.0
    right: dict[str, Right] = field(default_factory=dict)
    wrong: dict[str, Wrong] = field(default_factory=dict)
    degenerate: list[str] = field(default_factory=list)
    _truth: dict[str, Value] | None = None

    @property
    def truth(self) -> dict[str, Value]:
        """The givens and the steps, in SI. Most answers are judged without them."""
        if self._truth is None:
            self._truth = self.solve(self.variant)
        return self._truth
