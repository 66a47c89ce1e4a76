"""The opposite sign convention: every answer of some kind has the right size and the wrong sign."""

import re
from collections.abc import Mapping, Sequence

from menabrea.exams.record import ProblemRecord, Variant
from menabrea.grading.marking.comparing import is_sign_slip
from menabrea.grading.marks import Mark
from menabrea.quantities.units import parse_unit


class SignConventions:
    """Answers are of one kind if they share a dimension and a letter, like the reactions R."""

    def __init__(self, problem: ProblemRecord, asked: Sequence[str]) -> None:
        signed = {name: problem.steps[name] for name in asked if not problem.steps[name].positive}
        self._kinds = {
            name: (parse_unit(step.unit).dimension, step.symbol.partition("_")[0])
            for name, step in signed.items()
        }
        self._axes = {name: (kind, _axis(signed[name].symbol)) for name, kind in self._kinds.items()}

    def reversed_answers(self, marks: Sequence[Mark], variant: Variant) -> list[Mark]:
        """Those that have the opposite sign, if no answer of their kinds, or along their axis, is right."""
        signed = [m for m in marks if m.name in self._kinds and isinstance(m.value, float) and m.expected]
        flipped = [
            mark
            for mark in signed
            if is_sign_slip(float(mark.value or 0), float(mark.expected), variant.keys[mark.name].tolerance)
        ]
        right = [mark for mark in signed if mark.verdict == "correct"]
        is_one_axis = len({self._axes[mark.name] for mark in flipped}) == 1
        kinds: Mapping[str, object] = self._axes if is_one_axis else self._kinds
        is_throughout = {kinds[mark.name] for mark in flipped}.isdisjoint(kinds[mark.name] for mark in right)
        return flipped if is_throughout else []


def _axis(symbol: str) -> str:
    """The `x` of R_{Ax}."""
    found = re.search(r"_.*([xyz])\W*$", symbol)
    return found[1] if found else ""
