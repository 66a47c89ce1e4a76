"""Numbers that stand in for symbols where a decision needs them: a sign, a rank, a pivot."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from random import Random

import sympy as sp

from menabrea.quantities.formula.functions import FUNCTIONS

NOISE = 1e-10


@dataclass(frozen=True)
class Sample:
    """Values by symbol name. Signs are read at the `reference`; the `generic` point has no coincidence
    such as a = b, so what vanishes there vanishes for every draw."""

    reference: dict[str, float]
    generic: dict[str, float]

    @classmethod
    def around(cls, reference: Mapping[str, float], spread: float = 0.2) -> "Sample":
        """The generic point strays from each reference value by at most the share `spread`."""
        random = Random(1)
        generic = {
            name: (value or 1.0) * (1 + spread * random.uniform(-1, 1)) for name, value in reference.items()
        }
        return cls(dict(reference), generic)

    def add(self, name: str, value: sp.Expr) -> None:
        """Give a new symbol its value at both points."""
        for point in (self.reference, self.generic):
            point[name] = number(value, point)

    def value(self, expr: sp.Expr) -> float:
        """At the reference data."""
        return number(expr, self.reference)

    def values(self, vector: Iterable[sp.Expr]) -> list[float]:
        return [self.value(part) for part in vector]

    def is_zero(self, expr: sp.Expr) -> bool:
        """Whether it vanishes for every draw."""
        return number(expr, self.generic) == 0


def number(expr: sp.Expr, point: Mapping[str, float]) -> float:
    """The value of an expression. Terms that cancel give exactly zero."""
    if expr.is_Symbol:
        return point[expr.name]
    if expr.is_Rational:
        return float(expr.p / expr.q)
    if expr.is_Add:
        return total([number(term, point) for term in expr.args])
    if expr.is_Mul:
        return math.prod(number(factor, point) for factor in expr.args)
    if expr.is_Pow:
        return math.pow(number(expr.base, point), number(expr.exp, point))
    if isinstance(expr, sp.sin | sp.cos):
        return FUNCTIONS[expr.func.__name__](number(expr.args[0], point))
    return float(expr.xreplace({symbol: sp.Float(point[symbol.name]) for symbol in expr.free_symbols}))


def total(terms: list[float]) -> float:
    """A sum that is exactly zero when its terms cancel to within rounding."""
    result = math.fsum(terms)
    return 0.0 if abs(result) <= NOISE * math.fsum(map(abs, terms)) else result
