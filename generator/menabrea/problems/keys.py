"""The keys of one variant: values, tolerances, and where the typical mistakes lead."""

import math
from collections.abc import Mapping
from contextlib import suppress

from menabrea.problems.derivation import Step, fixed, rounded
from menabrea.problems.problem import Problem
from menabrea.problems.tolerance import Tolerance
from menabrea.quantities.formula.evaluation import UndefinedError, Value, Values

STUDENT_DIGITS = 3


def gap(one: Value, other: Value) -> float:
    """How far apart two answers are; two different choices are infinitely so."""
    if isinstance(one, str) or isinstance(other, str):
        return 0.0 if one == other else math.inf
    return abs(one - other)


class Answers:
    """The questions asked of a problem, each with its tolerance. All values here are in SI units."""

    def __init__(self, problem: Problem, tolerances: Mapping[str, Tolerance]) -> None:
        self.problem = problem
        self.tolerances = tolerances
        derivation, asked = problem.derivation, set(tolerances)
        self._walk = derivation.walk(asked)
        self.steps = self._walk.steps
        # A mistake shows in the first asked questions that it reaches; follow-through takes it from there.
        own = {name: derivation.needed_for([name], asked - {name}) - (asked - {name}) for name in tolerances}
        self._paths = {name: derivation.walk([name], asked - {name}) for name in tolerances}
        self._mistakes = {
            name: [mistake for mistake in problem.mistakes if mistake.step in own[name]]
            for name in tolerances
        }

    def margin(self, name: str, values: Values) -> float:
        """The absolute tolerance of a question."""
        step, key, tolerance = self.problem.derivation.steps[name], values[name], self.tolerances[name]
        if isinstance(key, str):
            return 0.0
        if tolerance.absolute:
            return step.unit.to_si(tolerance.size)
        size = max(abs(key), abs(step.scale.number(values))) if step.scale else abs(key)
        return tolerance.around(size or self._scale_of_zero(step, values))

    def _scale_of_zero(self, step: Step, values: Values) -> float:
        """The smallest of the problem's other answers in the same unit, else of its givens, else one unit."""
        steps, parameters = self.problem.derivation.steps, self.problem.parameters
        for names in (
            [name for name in self.problem.questions if steps[name].unit == step.unit],
            [
                name
                for name, given in parameters.items()
                if given.unit == step.unit and step.unit.dimension.force
            ],
        ):
            sizes = [abs(value) for name in names if isinstance(value := values.get(name), float) and value]
            if sizes:
                return min(sizes)
        return step.unit.factor

    def mistaken(self, name: str, values: Values) -> dict[str, Value]:
        """The answer to which each typical mistake leads, by the mistake's name."""
        answers: dict[str, Value] = {}
        seen = set()
        for mistake in self._mistakes[name]:
            with suppress(UndefinedError):
                made = {mistake.step: fixed(mistake.formula(values))}
                wrong = self._paths[name].values(values, made, strict=True)
                # One mistake may be listed at several steps on the way: it must not hide itself.
                answer = wrong[name]
                told = (mistake.text, answer if isinstance(answer, str) else f"{answer:.6e}")
                if told not in seen:
                    seen.add(told)
                    answers[mistake.name] = answer
        return answers

    def told_apart(self, name: str, values: Values) -> dict[str, Value]:
        """The mistaken answers that lie within tolerance neither of the key nor of one another."""
        answers, key = self.mistaken(name, values), values[name]
        margin = self.margin(name, values)
        wrong = {
            mistake: answer for mistake, answer in answers.items() if gap(answer, key) > margin * 1.000001
        }

        def margin_at(answer: Value) -> float:
            tolerance = self.tolerances[name]
            return margin if tolerance.absolute or isinstance(answer, str) else tolerance.around(answer)

        return {
            mistake: answer
            for mistake, answer in wrong.items()
            if all(other == mistake or gap(answer, wrong[other]) > margin_at(answer) for other in wrong)
        }

    def spoiled_by_rounding(self, values: Values) -> list[str]:
        """The questions missed by a student who rounds every result to three significant figures."""

        def written(step: Step, value: Value) -> Value:
            is_seen = step.display != "hidden" or step.name in self.tolerances
            return rounded(step, value, STUDENT_DIGITS) if is_seen else value

        try:
            got = self._walk.values(values, written=written, strict=True)
        except UndefinedError:
            return list(self.tolerances)
        return [name for name in self.tolerances if gap(got[name], values[name]) > self.margin(name, values)]
