"""Points near a student's own givens at which two formulas are compared."""

import random
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress

from menabrea.exams.record import ProblemRecord
from menabrea.problems.derivation import meaningful
from menabrea.quantities.formula.evaluation import UndefinedError, Value, Values, evaluator
from menabrea.quantities.formula.nodes import Call, Conditional, Node, walk
from menabrea.quantities.units import parse_unit

POINTS = 4
_SPREADS = (0.3, 0.1, 0.01, 0.001)


class TrialPoints:
    """Every given moves, fixed ones too, but no step leading to `names` changes branch."""

    def __init__(self, problem: ProblemRecord, names: Iterable[str]) -> None:
        self._walk = problem.derivation.walk(names)
        nodes = dict.fromkeys(node for step in self._walk.steps for node in walk(step.formula.tree))
        self._forks = [fork for node in nodes if (fork := _fork(node))]
        self._units = {name: parse_unit(given.unit).factor for name, given in problem.parameters.items()}
        dice = random.Random(0)
        self._directions = [
            {name: dice.choice((-1, 1)) * dice.uniform(0.2, 1) for name in self._units} for _ in range(POINTS)
        ]

    @property
    def has_branches(self) -> bool:
        return bool(self._forks)

    def around(self, truth: Values) -> list[Values]:
        """The givens and the needed steps, in SI, at up to `POINTS` points other than `truth`."""
        branches = self._branches(truth)
        points = list(self._moved(truth, branches, set(self._units)))
        if len(points) < POINTS:
            # A given that switches between cases, or that sits on a limit, has to stay where it is.
            free = {name for name in self._units if len(list(self._moved(truth, branches, {name}))) == POINTS}
            points += self._moved(truth, branches, free) if free else []
        return points

    def _moved(self, truth: Values, branches: list[object], free: set[str]) -> Iterator[Values]:
        for direction in self._directions:
            for spread in _SPREADS:
                values: dict[str, Value] = {name: truth[name] for name in self._units}
                for name in free:
                    given = float(truth[name])
                    values[name] = given + spread * direction[name] * (given or self._units[name])
                with suppress(UndefinedError):
                    point = self._walk.values(values, written=meaningful, strict=True)
                    if self._branches(point) == branches:
                        yield point
                        break

    def _branches(self, values: Values) -> list[object]:
        taken: list[object] = []
        for fork in self._forks:
            try:
                taken.append(fork(values))
            except (ArithmeticError, ValueError, KeyError):  # in a branch not taken, or under `root`
                taken.append(None)
        return taken


def _fork(node: Node) -> Callable[[Values], object] | None:
    """For a node at which a formula can go several ways, a function that tells which."""
    match node:
        case Conditional(test):
            return evaluator(test)
        case Call("abs" | "sign", arguments):
            return evaluator(Call("sign", arguments))
        case Call("min" | "max", arguments):
            extreme, sides = evaluator(node), [evaluator(argument) for argument in arguments]
            return lambda values: [side(values) for side in sides].index(extreme(values))
    return None
