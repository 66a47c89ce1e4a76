"""What many students would have answered, each under some candidate error, in one walk on columns."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from menabrea.exams.record import ProblemRecord
from menabrea.grading.causes.candidates import Candidate
from menabrea.problems.derivation import Replacement, Step
from menabrea.quantities.formula.columns import on_columns
from menabrea.quantities.formula.evaluation import Formula

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


class Trials:
    """For one problem. Arrays have a row a student or a trial, and a column a given or a question, in SI."""

    def __init__(self, problem: ProblemRecord, asked: Sequence[str], candidates: Sequence[Candidate]) -> None:
        self._givens, self._asked = list(problem.parameters), {name: at for at, name in enumerate(asked)}
        formulas = {name: Formula(mistake.formula) for name, mistake in problem.mistakes.items()}
        self._mistakes: dict[str, list[tuple[int, Replacement]]] = {}
        self._quoted: set[str] = set()
        for at, candidate in enumerate(candidates):
            for step, name in candidate.mistakes.items():
                self._mistakes.setdefault(step, []).append((at, on_columns(formulas[name])))
                self._quoted |= formulas[name].names & problem.steps.keys()
        self._formulas = {step: on_columns(problem.derivation.steps[step].formula) for step in self._mistakes}
        self._walk = problem.derivation.walk([*asked, *self._quoted]).on_columns()
        self._free = {c.names[0]: at for at, c in enumerate(candidates) if c.is_free}
        self._sources = np.array(
            [[self._givens.index(c.sources.get(name, name)) for name in self._givens] for c in candidates],
            np.intp,
        )
        self._factors = np.array(
            [[c.factor if name in c.names else 1.0 for name in self._givens] for c in candidates]
        )

    def truth(self, givens: Floats) -> dict[str, Any]:
        """Every given and step, with no error."""
        return self._walk.values(dict(zip(self._givens, givens.T, strict=True)))

    def answers(
        self,
        truth: Mapping[str, Any],
        students: Indices,
        candidates: Indices,
        ratios: Floats,
        written: Floats | None,
    ) -> Floats:
        """What each trial gives for each question, which is the last axis.

        A free value is `ratios` times the right one; each trial has a row of them.
        With `written`, what the student wrote for a question is what goes on into the next ones.
        """
        size = len(next(iter(truth.values())))
        known = {name: np.broadcast_to(truth[name], size)[students, None] for name in self._quoted}
        table = np.stack([truth[name] for name in self._givens], axis=1)
        table = table[students[:, None], self._sources[candidates]] * self._factors[candidates]
        tried, found = set(candidates.tolist()), np.full((*ratios.shape, len(self._asked)), np.nan)

        def freed(name: str, value: Any) -> Any:
            free = self._free.get(name)
            return value * np.where(candidates[:, None] == free, ratios, 1.0) if free in tried else value

        def write(step: Step, value: Any) -> Any:
            value = freed(step.name, value)
            if step.positive:
                value = np.where(value < 0, np.nan, value)
            if (column := self._asked.get(step.name)) is None:
                return value
            found[..., column] = value
            if written is None:
                return value
            own = written[students, column, None]
            return own if not np.isnan(own).any() else np.where(np.isnan(own), value, own)

        def mistaken(step: str) -> Replacement:
            def formula(values: Mapping[str, Any]) -> Any:
                value = self._formulas[step](values)
                for at, mistake in self._mistakes[step]:
                    if at in tried:
                        value = np.where(candidates[:, None] == at, mistake(values), value)
                return value

            return formula

        known |= {name: freed(name, table[:, at, None]) for at, name in enumerate(self._givens)}
        self._walk.values(known, {step: mistaken(step) for step in self._mistakes}, write)
        return found
