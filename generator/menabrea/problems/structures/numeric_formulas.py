"""Formula text for what either method leaves to each student's numbers: extremes, zeros, linear systems."""

from collections.abc import Iterable, Sequence

import sympy as sp

from menabrea.problems.structures.result_requests import Extreme


def extreme_formula(which: Extreme, moments: Sequence[str]) -> str:
    """The greatest of these moments, the least, or the greatest in magnitude.

    >>> extreme_formula("abs", ["M_A", "M_B"])
    'max(abs(M_A), abs(M_B))'
    """
    compared = [f"abs({moment})" if which == "abs" else moment for moment in moments]
    if len(compared) == 1:
        return compared[0]
    return f"{'min' if which == 'min' else 'max'}({', '.join(compared)})"


def zero_formula(slope: str, abscissa: sp.Symbol, low: str, high: str) -> str:
    """Where the slope of a moment first vanishes, from `low` to `high`."""
    return f"root({slope}, {abscissa.name}, {low}, {high})"


def solution_formula(rank: int, entries: Iterable[str]) -> str:
    """The unknown of that rank, from 1. `entries` are the rows of a system, each with its right side."""
    return f"unknown({rank}, {', '.join(entries)})"
