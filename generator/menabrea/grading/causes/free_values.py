"""Solving for the value that a student must have used, from one of their answers."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from menabrea.grading.causes.trials import Floats, Indices
from menabrea.quantities.formatting import round_significant

_ABOVE_ONE = np.array([1.06, 1.2, 1.5, 2.2, 4, 10, 100, 12_000])
RATIOS = np.concatenate([[-30, -3, -0.9, -0.2], 1 / _ABOVE_ONE[::-1], [1.0], _ABOVE_ONE])
"""Multiples of the right value, between which a solution is looked for. Most slips are near 1."""
_REFINEMENTS = 4
_USUAL_RATIOS = (2, 0.5, -1, 10, 0.1, 1000, 0.001)
_ANY_SLIP = 0.1
"""The oddity of a step that was miscalculated to no particular value."""


def solve_ratios(
    answers: Callable[[Indices, Floats], Floats], targets: Floats, may_be_negative: NDArray[np.bool_]
) -> tuple[Indices, Floats]:
    """Each trial, by its index, with each ratio at which it gives one of its `targets` (NaN for none).

    `answers(trials, ratios)` gives what those trials answer to each question at those ratios.
    """
    grid = np.where((RATIOS > 0) | may_be_negative[:, None], RATIOS, np.nan)
    found = answers(np.arange(len(targets)), grid)
    above = np.sign(found - targets[:, None, :])
    crosses = above[:, :-1] * above[:, 1:] <= 0
    # Where the formulas stop being defined, as when a hole outgrows its tube, a solution may lie just before.
    rises = np.sign(found[:, 1:] - found[:, :-1])
    crosses[:, :-1] |= np.isnan(above[:, :-2]) & (above[:, 1:-1] * rises[:, 1:] > 0) & (RATIOS[:-2, None] > 0)
    crosses[:, 1:] |= np.isnan(above[:, 2:]) & (above[:, 1:-1] * rises[:, :-1] < 0)
    trials, at, questions = np.nonzero(crosses)
    target, rows = targets[trials, questions], np.arange(len(trials))
    low, high = RATIOS[at], RATIOS[at + 1]
    at_low, at_high = found[trials, at, questions], found[trials, at + 1, questions]
    for _ in range(_REFINEMENTS if len(trials) else 0):
        # The middle is tried too: it shrinks the interval where interpolating is slow or impossible.
        middle = np.where(low * high > 0, np.sign(low) * np.sqrt(abs(low * high)), (low + high) / 2)
        guess = _interpolated(low, high, at_low, at_high, target)
        tried = np.sort(np.stack([middle, np.where(np.isnan(guess), middle, guess)], axis=1), axis=1)
        ratios = np.column_stack([low, tried, high])
        values = np.column_stack([at_low, answers(trials, tried)[rows, :, questions], at_high])
        sides = np.sign(values - target[:, None])
        holds = 2 * (sides[:, :-1] * sides[:, 1:] <= 0) + (np.isnan(sides[:, :-1]) ^ np.isnan(sides[:, 1:]))
        part = holds.argmax(axis=1)
        low, high = ratios[rows, part], ratios[rows, part + 1]
        at_low, at_high = values[rows, part], values[rows, part + 1]
    solved = _interpolated(low, high, at_low, at_high, target)
    is_solved = np.isfinite(solved)
    return trials[is_solved], solved[is_solved]


def _interpolated(low: Floats, high: Floats, at_low: Floats, at_high: Floats, target: Floats) -> Floats:
    """Exact for a power law; where a sign changes, exact for a straight line."""
    by_power = low * (high / low) ** (np.log(target / at_low) / np.log(at_high / at_low))
    by_line = low + (high - low) * (target - at_low) / (at_high - at_low)
    guess = np.where(np.isfinite(by_power) & (low * high > 0), by_power, by_line)
    return np.where(at_low == at_high, low, np.clip(guess, low, high))


def likely_value(ratio: float, right: float, is_given: bool) -> tuple[float, float]:
    """The value as the student probably had it, and its oddity.

    That is about the chance of falling this near to a usual ratio, or for a given to a round number.

    >>> likely_value(0.5003, 40.0, is_given=True)[0], likely_value(1.2345, 100.0, is_given=False)[0]
    (20.0, 123.0)
    """
    used, usual = ratio * right, min(_USUAL_RATIOS, key=lambda usual: abs(ratio / usual - 1))
    options = [(4 * abs(ratio / usual - 1) + 1e-3 * (1 + is_given), usual * right)]
    if is_given and used:
        rounded, spacing = round_significant(used, 2), 10 ** (math.floor(math.log10(abs(used))) - 1)
        options.append((2 * abs(used - rounded) / spacing + 3e-3, rounded))
    oddity, likely = min(options)
    if abs(likely - used) > 0.004 * abs(used):
        likely = round_significant(used, 3)
    return likely, oddity if is_given else min(oddity, _ANY_SLIP)
