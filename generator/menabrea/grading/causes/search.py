"""Trying every candidate error on every student who has several answers that nothing explains yet."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from menabrea.exams.record import ExamRecord, Variant
from menabrea.grading.cause import Cause, CauseKind, phrase_of
from menabrea.grading.causes.candidates import Candidate, candidates_of
from menabrea.grading.causes.free_values import likely_value, solve_ratios
from menabrea.grading.causes.sign_convention import SignConventions
from menabrea.grading.causes.trials import Floats, Indices, Trials
from menabrea.grading.marking.comparing import LOOSEST
from menabrea.grading.marks import Mark
from menabrea.quantities.formula.columns import choice_code
from menabrea.quantities.units import parse_unit

UNEXPLAINED = frozenset({"wrong", "sign", "scale", "mistake"})
Flags = NDArray[np.bool_]


class Sitting(NamedTuple):
    """One student's exercise. `marks` go by question name, less the answers that show no work."""

    variant: Variant
    marks: Mapping[str, Mark]


class _Answers(NamedTuple):
    """A row a student and a column a question, in SI. `written` is NaN where there is nothing to carry."""

    written: Floats
    tolerances: Floats
    shares: Floats
    is_stray: Flags
    is_sound: Flags


class _Finding(NamedTuple):
    """The greater `merit` wins. `labels` are the answers explained, in the order of the derivation."""

    merit: tuple[float, ...]
    labels: list[str]
    kind: CauseKind
    names: tuple[str, ...] = ()
    values: tuple[tuple[float, float], ...] = ()


class CauseSearch:
    """For one problem of one exercise, counted from 1."""

    def __init__(self, record: ExamRecord, exercise: int, problem: str) -> None:
        self._exercise, self._name, self._problem = exercise, problem, record.problems[problem]
        self._share, steps = record.grading.tolerance, self._problem.steps
        questions = {
            question.name: question for question in record.exercises[exercise - 1].questions[problem]
        }
        self._asked = [name for name in steps if name in questions]
        self._is_formula = np.array([bool(questions[name].literal) for name in self._asked])
        self._is_number = np.array([not steps[name].choices for name in self._asked]) & ~self._is_formula
        self._numbers = [
            name for name, is_number in zip(self._asked, self._is_number, strict=True) if is_number
        ]
        known: dict[str, Any] = {**self._problem.parameters, **steps}
        self._factors = {name: parse_unit(one.unit).factor for name, one in known.items()}
        self._candidates = candidates_of(self._problem, self._asked)
        self._trials = Trials(self._problem, self._asked, self._candidates)
        self._signs = SignConventions(self._problem, self._numbers)
        self._is_free = np.array([candidate.is_free for candidate in self._candidates], bool)
        self._is_step = np.array([c.is_free and c.names[0] in steps for c in self._candidates], bool)
        self._may_be_negative = np.array(
            [c.is_free and self._is_signed(c.names[0]) for c in self._candidates], bool
        )
        self._reaches: dict[bytes, Flags] = {}

    def _is_signed(self, name: str) -> bool:
        """A step that may be negative, or a load."""
        if name in self._problem.steps:
            return not self._problem.steps[name].positive
        dimension = parse_unit(self._problem.parameters[name].unit).dimension
        return dimension.force == 1 and dimension.length > -2

    def is_worth_trying(self, marks: Mapping[str, Mark]) -> bool:
        return sum(_is_stray(marks.get(name)) for name in self._numbers) > 1

    def causes(self, sittings: Sequence[Sitting]) -> list[Cause | None]:
        """The best cause of each sitting, where one explains enough."""
        best: dict[int, _Finding] = {}
        with np.errstate(all="ignore"):
            for student, found in (*self._conventions(sittings), *self._upstream(sittings)):
                if student not in best or found.merit > best[student].merit:
                    best[student] = found
        return [self._cause(best[student]) if student in best else None for student in range(len(sittings))]

    def _cause(self, found: _Finding) -> Cause:
        return Cause(
            exercise=self._exercise,
            problem=self._name,
            kind=found.kind,
            names=found.names,
            values=found.values,
            phrase=phrase_of(found.kind, found.names, found.values, self._problem),
            charged=found.labels[0],
            carried=tuple(found.labels[1:]),
        )

    def _conventions(self, sittings: Sequence[Sitting]) -> Iterator[tuple[int, _Finding]]:
        for student, (variant, by_name) in enumerate(sittings):
            marks = [by_name[name] for name in self._numbers if name in by_name]
            if (
                len(labels := [m.label for m in self._signs.reversed_answers(marks, variant) if _is_stray(m)])
                > 1
            ):
                yield student, _Finding((len(labels), 0, 0), labels, "sign")

    def _upstream(self, sittings: Sequence[Sitting]) -> Iterator[tuple[int, _Finding]]:
        answers, names = self._answers(sittings), self._problem.parameters
        givens = np.array([[variant.givens[name] for name in names] for variant, _ in sittings])
        truth = self._trials.truth(givens * [self._factors[name] for name in names])
        reach = np.array([self._reach(is_written) for is_written in ~np.isnan(answers.written)])
        strays = answers.is_stray & self._is_number
        students, candidates = np.nonzero(_is_most((reach & strays[:, None, :]).sum(axis=2), strays))
        students, candidates, ratios = self._with_ratios(truth, answers, reach, students, candidates)
        if not len(students):
            return
        tried = partial(self._trials.answers, truth, students, candidates, ratios[:, None])
        # A student goes on either from what they wrote down, or from what their calculator holds.
        outcomes = np.stack([tried(answers.written)[:, 0], tried(None)[:, 0]])
        rows = _Answers._make(column[students] for column in answers)
        support, against, explained = self._evidence(rows, outcomes, reach[students, candidates], candidates)
        is_enough = _is_most(support[:, None], strays[students])[:, 0]
        is_enough &= (explained & ~self._merely_carried(truth, answers)[students]).any(axis=1)
        for row in np.flatnonzero(is_enough & (support - self._is_free[candidates] > against)).tolist():
            student, candidate = int(students[row]), self._candidates[candidates[row]]
            marks = sittings[student].marks
            labels = [marks[self._asked[column]].label for column in np.flatnonzero(explained[row])]
            values, oddity = self._values(candidate, truth, student, float(ratios[row]))
            merit = (int(support[row]), -float(against[row]), -oddity)
            yield student, _Finding(merit, labels, candidate.kind, candidate.names, values)

    def _merely_carried(self, truth: Mapping[str, Any], answers: _Answers) -> Flags:
        """Answers that follow from the student's earlier ones, and so fit any candidate with no effect."""
        everyone = np.arange(len(answers.written))
        # A free value that is left as it is changes nothing.
        idle = np.full_like(everyone, self._is_free.argmax())
        carried = self._trials.answers(truth, everyone, idle, np.ones((len(everyone), 1)), answers.written)[
            :, 0
        ]
        return np.asarray(abs(carried - answers.written) <= answers.shares * abs(carried))

    def _evidence(
        self, answers: _Answers, outcomes: Floats, reach: Flags, candidates: Indices
    ) -> tuple[Any, Any, Flags]:
        """For each trial: how many numbers support it, how much speaks against it, and what it explains."""
        gaps, strays = abs(outcomes - answers.written), answers.is_stray & self._is_number
        fits = (gaps <= answers.shares * abs(outcomes) * (1 + 1e-9)).any(axis=0)
        support = (fits & strays & (answers.written != 0)).sum(axis=1)
        # Where terms nearly cancel, rounding weighs more. Such an answer is credited, but proves nothing.
        fits |= (gaps <= answers.tolerances / 4).any(axis=0)
        missed = (reach & strays & ~fits).sum(axis=1)
        contradicted = (answers.is_sound & ~(fits | (gaps <= answers.tolerances).any(axis=0))).sum(axis=1)
        # A right answer may have been reached without a step, but hardly without a given.
        against = missed + contradicted * np.where(self._is_step[candidates], 0.5, 1.0)
        return support, against, fits & answers.is_stray

    def _answers(self, sittings: Sequence[Sitting]) -> _Answers:
        marks = [[by_name.get(name) for name in self._asked] for _, by_name in sittings]
        keys = [[variant.keys[name] for name in self._asked] for variant, _ in sittings]
        factors = np.array([self._factors[name] for name in self._asked])
        written = (
            np.array([[_number(mark.value if mark else None) for mark in row] for row in marks]) * factors
        )
        is_stray = np.array([[_is_stray(mark) for mark in row] for row in marks])
        is_sound = np.array([[_is_sound(mark) for mark in row] for row in marks])
        tolerances = np.array([[key.tolerance for key in row] for row in keys])
        sizes = np.array([[abs(_number(key.value)) for key in row] for row in keys])
        shares = np.where(
            self._is_number, np.clip(tolerances / sizes, min(self._share, LOOSEST), LOOSEST), 0.0
        )
        # A right formula says nothing of the numbers that the student put into it.
        written[self._is_formula & ~is_stray] = np.nan
        return _Answers(
            written, tolerances * factors, shares, is_stray & ~self._is_formula, is_sound & ~self._is_formula
        )

    def _reach(self, is_written: Flags) -> Flags:
        """The questions that each candidate spoils; for a free value, not through a written answer."""
        if (pattern := is_written.tobytes()) not in self._reaches:
            stops = {name for name, is_stop in zip(self._asked, is_written, strict=True) if is_stop}
            needed_for = self._problem.derivation.needed_for
            direct = [needed_for([name], stops - {name}) - (stops - {name}) for name in self._asked]
            whole = [needed_for([name]) for name in self._asked]
            self._reaches[pattern] = np.array(
                [
                    [not needed.isdisjoint(c.changed) for needed in (direct if c.is_free else whole)]
                    for c in self._candidates
                ],
                bool,
            ).reshape(len(self._candidates), len(self._asked))
        return self._reaches[pattern]

    def _with_ratios(
        self,
        truth: Mapping[str, Any],
        answers: _Answers,
        reach: Flags,
        students: Indices,
        candidates: Indices,
    ) -> tuple[Indices, Indices, Floats]:
        """The trials, with one for each value that a free candidate may have had."""
        is_free = self._is_free[candidates]
        who, what = students[is_free], candidates[is_free]
        kept, ratios = np.flatnonzero(~is_free), np.ones(len(students) - len(who))
        if len(who):
            is_target = reach[who, what] & answers.is_stray[who] & self._is_number
            solved, found = solve_ratios(
                lambda rows, tried: self._trials.answers(
                    truth, who[rows], what[rows], tried, answers.written
                ),
                np.where(is_target, answers.written[who], np.nan),
                self._may_be_negative[what],
            )
            kept, ratios = (
                np.concatenate([kept, np.flatnonzero(is_free)[solved]]),
                np.concatenate([ratios, found]),
            )
        return students[kept], candidates[kept], ratios

    def _values(
        self, candidate: Candidate, truth: Mapping[str, Any], student: int, ratio: float
    ) -> tuple[tuple[tuple[float, float], ...], float]:
        """What was used and what was right, and how odd that is. Among equals, the least odd wins."""
        if candidate.kind not in ("value", "unit"):
            return (), 0.0
        right = [
            float(np.ravel(truth[name]).take(student, mode="clip")) / self._factors[name]
            for name in candidate.names
        ]
        if not candidate.is_free:
            return tuple((candidate.factor * value, value) for value in right), 1e-5 * len(right)
        used, oddity = likely_value(ratio, right[0], is_given=candidate.names[0] in self._problem.parameters)
        return ((used, right[0]),), oddity


def _is_most(counts: Any, strays: Flags) -> Any:
    """Whether so many answers are two at least, and most of those that a student has unexplained."""
    return (counts > 1) & (2 * counts > strays.sum(axis=1)[:, None])


def _is_stray(mark: Mark | None) -> bool:
    return mark is not None and mark.automatic.verdict in UNEXPLAINED and mark.automatic.value is not None


def _is_sound(mark: Mark | None) -> bool:
    return mark is not None and mark.automatic.verdict in ("correct", "follow-through")


def _number(value: float | str | None) -> float:
    return math.nan if value is None else choice_code(value) if isinstance(value, str) else value
