"""A student's numbers as a correction prints them: with enough digits for each line to add up."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from menabrea.problems.derivation import Step
from menabrea.problems.working_units import System, working_unit
from menabrea.quantities.formatting import EXACT_DIGITS, SHOWN_DIGITS, number_tex, quantity_tex
from menabrea.quantities.formula.evaluation import UndefinedError, Values
from menabrea.quantities.formula.nodes import Node
from menabrea.quantities.formula.printing import TexPrinter
from menabrea.quantities.units import Unit, parse_unit

MOST_DIGITS = 10
_CONVERTED_DIGITS = 6
_RPM = parse_unit("rpm")
_SLACK = 1.5
"""In units of the last digit of a number that starts with 1: 0.15 % for four digits."""


@dataclass(frozen=True)
class PrintedNumbers:
    """`values` are in SI. `digits` has those of each step; a given is printed in full."""

    values: Values
    units: Mapping[str, Unit]
    digits: Mapping[str, int]

    def with_unit(self, name: str) -> str:
        unit = self.units[name]
        return quantity_tex(unit.from_si(float(self.values[name])), unit, self.digits.get(name, EXACT_DIGITS))

    def bare(self, name: str, system: System) -> str:
        unit = working_unit(self.units[name], system)
        if unit.text == "deg":
            return self.with_unit(name)
        own, value = self.units[name], float(self.values[name])
        if own.turning == "turns":
            # The factor is shown: it is the one that students forget.
            count = number_tex(value / _RPM.factor, self.digits.get(name, EXACT_DIGITS))
            return rf"\left({count} \times \frac{{2\pi}}{{60}}\right)"
        return number_tex(unit.from_si(value), self.digits.get(name) or _digits_in(unit, own, value))

    def substituted(self, tree: Node, system: System) -> str:
        def constant(value: float, unit: Unit) -> str:
            working = working_unit(unit, system)
            if working.text == "deg":
                return quantity_tex(value, unit)
            return number_tex(
                working.from_si(unit.to_si(value)), _digits_in(working, unit, unit.to_si(value))
            )

        return TexPrinter(lambda name: self.bare(name, system), self.values, True, constant).tex(tree)


def _digits_in(working: Unit, own: Unit, value: float) -> int:
    """All of them, unless a change of unit makes them endless, as from inches to feet."""
    power, converted = math.log10(own.factor / working.factor), working.from_si(value)
    is_decimal = abs(power - round(power)) < 1e-9
    is_short = math.isclose(float(f"{converted:.8g}"), converted, rel_tol=1e-12)
    return EXACT_DIGITS if is_decimal or is_short else _CONVERTED_DIGITS


def digits_needed(lines: Sequence[Step], steps: Mapping[str, Step], values: Values) -> dict[str, int]:
    """The steps that need more digits than usual, because terms cancel in one of the `lines`."""
    digits: dict[str, int] = {}
    for line in reversed(lines):
        exact = values.get(line.name)
        inputs = [name for name in line.printed.names if name in steps and _is_number(values.get(name))]
        if not inputs or not exact or isinstance(exact, str):
            continue
        allowed = _SLACK * 10.0 ** (1 - digits.get(line.name, SHOWN_DIGITS)) * abs(exact)
        for count in range(SHOWN_DIGITS, MOST_DIGITS + 1):
            wanted = {name: max(count, digits.get(name, 0)) for name in inputs}
            shown = {name: _shown(steps[name], float(values[name]), wanted[name]) for name in inputs}
            if _gap(line, {**values, **shown}, exact) <= allowed:
                break
        digits |= wanted
    return digits


def _is_number(value: object) -> bool:
    return isinstance(value, int | float)


def _shown(step: Step, value: float, digits: int) -> float:
    return step.unit.to_si(float(f"{step.unit.from_si(value) * (1 + 1e-12):.{digits - 1}e}"))


def _gap(line: Step, values: Values, exact: float) -> float:
    try:
        return abs(line.printed.number(values) - exact)
    except UndefinedError:
        return math.inf
