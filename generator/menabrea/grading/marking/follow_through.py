"""Follow-through: the derivation walked again with a student's own earlier answers."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations

from menabrea.problems.derivation import Derivation, Replacement, Step, fixed, meaningful
from menabrea.quantities.formula.evaluation import UndefinedError, Value, Values, compare

EVERY_SUBSET_UP_TO = 4
NEAR = 0.2
"""Within this share of a carried value, the student's rounding of right answers may explain the rest."""

Right = tuple[Value, float]
"""An earlier right answer, in SI, with the gap that still agrees with it."""


@dataclass(slots=True)
class Wrong:
    """An earlier wrong answer. If it shows a typical mistake, `mistake` is that step and its formula."""

    value: Replacement
    is_formula: bool = False
    mistake: tuple[str, Replacement] | None = None


@dataclass(slots=True)
class Outcome:
    """A step's value, in SI, when the wrong answers to `causes` are carried into it."""

    value: Value
    causes: tuple[str, ...]


class Route:
    """The steps that lead to one question, in order, ending with it."""

    def __init__(self, derivation: Derivation, name: str) -> None:
        self.name = name
        self.needed = derivation.needed_for([name])
        self._derivation = derivation
        self._walk = derivation.walk([name])
        self._plans: dict[tuple[tuple[str, bool], ...], list[tuple[str, ...]]] = {}

    def outcomes(
        self, truth: Values, wrong: Mapping[str, Wrong], right: Mapping[str, Right], answer: Value
    ) -> Iterator[Outcome]:
        """Each value that the wrong answers may honestly have led to. All of them carried comes first."""
        for causes, replaced in self._trials(wrong):
            value = self.carry(truth, replaced, right)
            if value is None or compare(value, "==", truth[self.name]):
                continue
            yield Outcome(value, causes)
            if not self.needed.isdisjoint(right) and _agrees(value, answer, NEAR * _size(answer)):
                as_written = self.carry(truth, replaced, right, as_written=True)
                if as_written is not None:
                    yield Outcome(as_written, causes)

    def _trials(self, wrong: Mapping[str, Wrong]) -> Iterator[tuple[tuple[str, ...], dict[str, Replacement]]]:
        relevant = {name: answer for name, answer in wrong.items() if name in self.needed}
        # A typical mistake is also carried as such: unrounded, and from its own step, asked or not.
        mistaken = {name: w.mistake for name, w in relevant.items() if w.mistake}
        for causes in self._subsets(tuple((name, answer.is_formula) for name, answer in relevant.items())):
            replaced = {name: wrong[name].value for name in causes}
            yield causes, replaced
            if mistaken:
                yield tuple({*causes, *mistaken}), {**replaced, **dict(mistaken.values())}

    def _subsets(self, wrong: tuple[tuple[str, bool], ...]) -> list[tuple[str, ...]]:
        """A student may have miscopied one answer and gone on with its right value, so subsets count too.

        An answer that reaches the question only through a later wrong number is no cause of its own.
        """
        if wrong not in self._plans:
            count, plans = len(wrong), []
            for size in range(count, 0, -1) if count <= EVERY_SUBSET_UP_TO else (count, count - 1, 2, 1):
                for subset in combinations(wrong, size):
                    numbers = [name for name, is_formula in subset if not is_formula]
                    reached = self._derivation.needed_for([self.name], stop_at=numbers)
                    plans.append(tuple(name for name, _ in subset if name in reached))
            self._plans[wrong] = list(dict.fromkeys(plans))
        return self._plans[wrong]

    def carry(
        self,
        truth: Values,
        replaced: Mapping[str, Replacement],
        right: Mapping[str, Right],
        as_written: bool = False,
    ) -> Value | None:
        """The last step's value, or None where the walk loses its meaning.

        An error stops at a right answer that it would have spoilt: the student recovered there.
        With `as_written`, right answers go on as the student rounded them.
        """
        if as_written:
            replaced = {**{name: fixed(value) for name, (value, _) in right.items()}, **replaced}

        def written(step: Step, value: Value) -> Value:
            answer = None if step.name in replaced else right.get(step.name)
            return truth[step.name] if answer and not _agrees(value, *answer) else meaningful(step, value)

        try:
            value: Value = self._walk.values(truth, replaced, written, changed=(), strict=True)[self.name]
        except (UndefinedError, KeyError):
            return None
        return value


def _agrees(value: Value, answer: Value, tolerance: float) -> bool:
    if isinstance(value, str) or isinstance(answer, str):
        return value == answer
    return abs(value - answer) <= tolerance


def _size(value: Value) -> float:
    return 0.0 if isinstance(value, str) else abs(value)
