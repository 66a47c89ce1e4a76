"""Exact arithmetic for the solver: rational functions of the dimensions, and linear forms over them.

Whatever is not rational (pi, a root, a cosine) is one more variable. Relations between such variables
are unknown to the arithmetic, so whether something is zero is always decided at a generic point.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import sympy as sp

from menabrea.mechanics.structures.quotients import Field
from menabrea.mechanics.structures.sampling import Sample, number, total

Element: TypeAlias = Any
"""A `Quotient`; it mixes with integers in arithmetic."""
Monomial = tuple[int, int, int]
"""Powers of the abscissa, of its cosine and of its sine."""

ABSCISSA = sp.Symbol("_s", real=True)
_ALONG = (ABSCISSA, sp.cos(ABSCISSA), sp.sin(ABSCISSA))
_PRINTING_EFFORT = 150


class TooLongError(Exception):
    """An exact result has grown past what was allowed."""


class Linear(dict[sp.Expr, Element]):
    """A sum of causes (loads, unknown forces, dummy loads), each with its coefficient."""

    def __add__(self, other: "Linear") -> "Linear":
        result = Linear(self)
        for cause, coefficient in other.items():
            result[cause] = result[cause] + coefficient if cause in result else coefficient
            if not result[cause]:
                del result[cause]
        return result

    def __mul__(self, factor: Element) -> "Linear":
        return Linear({cause: part * factor for cause, part in self.items()} if factor else {})

    def __sub__(self, other: "Linear") -> "Linear":
        return self + other.map(lambda part: -part)

    def map(self, function: Callable[[Element], Element]) -> "Linear":
        return Linear({cause: image for cause, part in self.items() if (image := function(part))})

    def without(self, causes: Iterable[sp.Expr]) -> "Linear":
        dropped = set(causes)
        return Linear({cause: part for cause, part in self.items() if cause not in dropped})

    def substituted(self, known: Mapping[sp.Expr, "Linear"]) -> "Linear":
        """With each `known` cause replaced by its own sum of causes."""
        return sum(
            (known[cause] * part for cause, part in self.items() if cause in known), self.without(known)
        )


class Algebra:
    """The field in which `expressions` lie. `roots` maps the symbols of lengths to their squares."""

    def __init__(
        self, expressions: Iterable[sp.Expr], sample: Sample, roots: Mapping[sp.Expr, sp.Expr]
    ) -> None:
        found = {variable for expression in expressions for variable in _variables(expression)}
        self.variables = [*_ALONG, *sorted(found, key=sp.default_sort_key)]
        self.field = Field(len(self.variables))
        self.zero, self.one = self.field.zero, self.field.one
        self.s, self.cos, self.sin = self.field.variables[:3]
        self.sample = sample
        self._elements = dict(zip(self.variables, self.field.variables, strict=True))
        self._generic, self._reference = (
            [number(variable, {**point, ABSCISSA.name: 0.7391}) for variable in self.variables]
            for point in (sample.generic, sample.reference)
        )
        self._squares = {}
        for length, square in roots.items():
            content, primitive = sp.expand(square).primitive()
            self._squares[primitive] = length**2 / content
        self._relations = [relation.numer for relation in self._known_relations()]
        self._terms: dict[Element, list[tuple[sp.Expr, ...]]] = {}

    def _known_relations(self) -> Iterator[Element]:
        for variable, element in list(self._elements.items())[3:]:
            if variable.is_Pow and variable.base.is_Integer and variable.exp == sp.S.Half:
                yield element**2 - int(variable.base)
            if isinstance(variable, sp.sin) and sp.cos(*variable.args) in self._elements:
                yield element**2 + self._elements[sp.cos(*variable.args)] ** 2 - 1

    def of(self, expr: sp.Expr) -> Element:
        """A sympy expression as an element of the field."""
        if expr in self._elements:
            return self._elements[expr]
        if expr.is_Rational:
            return self.one * int(expr.p) / int(expr.q)
        if expr.is_Add:
            return sum(map(self.of, expr.args), self.zero)
        if expr.is_Mul:
            return math.prod(map(self.of, expr.args), start=self.one)
        base, power = _as_power(expr)
        return self.of(base) ** power if power > 0 else self.one / self.of(base) ** -power

    def vector(self, parts: Iterable[sp.Expr]) -> list[Element]:
        return [self.of(part) for part in parts]

    def value(self, element: Element, at_reference: bool = False) -> float:
        """The number at the generic point of the sample, or at the reference data."""
        point = self._reference if at_reference else self._generic
        return _value(element.numer, point) / _value(element.denom, point)

    def is_zero(self, element: Element, at_reference: bool = False) -> bool:
        """Whether it vanishes for every draw, or only at the reference data if those are asked for."""
        return _value(element.numer, self._reference if at_reference else self._generic) == 0

    def cleaned(self, form: Linear) -> Linear:
        """Without the causes whose coefficient vanishes."""
        return Linear({cause: part for cause, part in form.items() if not self.is_zero(part)})

    def split(self, element: Element) -> dict[Monomial, Element]:
        """A function along a member, as the coefficient of each monomial."""
        groups: dict[Monomial, dict[tuple[int, ...], int]] = {}
        for powers, coefficient in element.numer.items():
            groups.setdefault(powers[:3], {})[(0, 0, 0, *powers[3:])] = coefficient
        parts = {powers: element.with_numer(self.field.ring(terms)) for powers, terms in groups.items()}
        return {powers: part for powers, part in sorted(parts.items()) if not self.is_zero(part)}

    def expression(self, element: Element) -> sp.Expr:
        """The element as a textbook would print it: factored, where that is shorter."""
        if self._relations and element:
            above, below = (
                self.field.polynomial(p.rem(self._relations)) for p in (element.numer, element.denom)
            )
            element = min(element, above / below, key=size)
        divisors = [(factor, -power) for factor, power in element.factors.items()]
        return product(
            sp.Rational(1, element.number), *self._shortest(element.numer), *self._written(divisors)
        )

    def terms(self, cause: sp.Expr, coefficient: Element, names: Mapping[sp.Expr, sp.Expr]) -> list[sp.Expr]:
        """`cause * coefficient`, one term for each power of the abscissa, with symbols renamed."""
        if coefficient not in self._terms:
            self._terms[coefficient] = [
                (
                    *sp.Mul.make_args(self.expression(part)),
                    *(v**power for v, power in zip(_ALONG, powers, strict=True)),
                )
                for powers, part in self.split(coefficient).items()
            ]
        return [
            product(*(factor.xreplace(names) for factor in (cause, *factors)))
            for factors in self._terms[coefficient]
        ]

    def irreducible(self, element: Element) -> Counter[sp.Expr]:
        """The factors of an element that are not numbers, with negative powers below the line."""
        powers: Counter[sp.Expr] = Counter()
        for factors, sign in ((self.field.factored(element.numer)[1], 1), (element.factors, -1)):
            for factor, power in factors.items():
                written = self._written([(factor, 1)])[-1]
                if not written.is_number:
                    powers[written] += sign * power
        return powers

    def _shortest(self, polynomial: Any) -> list[sp.Expr]:
        """The factors of a polynomial: all of them, or only its variables and the rest as one sum."""
        if not polynomial:
            return [sp.S.Zero]
        number, factors = self.field.factored(polynomial)
        sums = Counter({factor: power for factor, power in factors.items() if len(factor) > 1})
        choices = [self._written(sums.items())]
        if sums.total() > 1:
            choices.append(self._written([(self.field.times(*sums.elements()), 1)]))
        shortest = min(choices, key=lambda parts: sum(map(_length, parts)))
        return [sp.Integer(number), *self._written((factors - sums).items()), *shortest]

    def _written(self, factors: Iterable[tuple[Any, int]]) -> list[sp.Expr]:
        parts: list[sp.Expr] = []
        for factor, power in factors:
            self.field.spend(_PRINTING_EFFORT * (len(factor) - 1))
            # A sum is turned so that it is positive, as in (L - a).
            if len(factor) > 1 and _value(factor, self._reference) < 0:
                factor, parts = -factor, [*parts, sp.Integer(-1) ** power]
            base = factor.as_expr(*self.variables)
            parts.append(self._squares.get(base, base) ** power)
        return parts


def product(*factors: sp.Expr) -> sp.Expr:
    """A product in which a number is not spread over a sum."""
    numbers, others = zip(*(factor.as_coeff_Mul() for factor in factors), strict=True)
    number, rest = sp.Mul(*numbers), sp.Mul(*others)
    return sp.Mul(number, rest, evaluate=False) if rest.is_Add and number not in (0, 1) else number * rest


def size(element: Element) -> int:
    """The number of terms above and below the bar."""
    return len(element.numer) + len(element.denom)


def eliminate(
    algebra: Algebra, equations: Sequence[Linear], unknowns: Sequence[sp.Expr], limit: int
) -> tuple[dict[sp.Expr, Linear], list[Linear], list[Element]]:
    """Solve `equation = 0` for as many unknowns as possible, the earliest first.

    Returns them in terms of the other causes, with the equations left over and the pivots.
    """
    rows = [algebra.cleaned(equation) for equation in equations]
    solved: dict[sp.Expr, Linear] = {}
    pivots = []
    # A pivot that vanishes with the reference values is the last resort.
    for unknown, is_choosy in [(unknown, is_choosy) for is_choosy in (True, False) for unknown in unknowns]:
        usable = [row for row in rows if unknown in row and not algebra.is_zero(row[unknown], is_choosy)]
        if not usable:
            continue
        row = min(usable, key=lambda row: (size(row[unknown]), len(row)))
        rows = [other for other in rows if other is not row]
        pivots.append(row[unknown])
        solved[unknown] = _checked(row.without([unknown]) * (-algebra.one / row[unknown]), limit)
        known = {unknown: solved[unknown]}
        rows = [_checked(algebra.cleaned(r.substituted(known)), limit) if unknown in r else r for r in rows]
    done: dict[sp.Expr, Linear] = {}
    for unknown in reversed(solved):
        done[unknown] = _checked(algebra.cleaned(solved[unknown].substituted(done)), limit)
    return {unknown: done[unknown] for unknown in solved}, rows, pivots


def _checked(form: Linear, limit: int) -> Linear:
    if any(size(part) > limit for part in form.values()):
        raise TooLongError
    return form


def _length(expr: sp.Expr) -> int:
    return sum(1 for node in sp.preorder_traversal(expr) if node.is_Atom and node not in (1, -1))


def _value(polynomial: Any, point: Sequence[float]) -> float:
    return total(
        [
            int(coefficient)
            * math.prod([base**power for base, power in zip(point, powers, strict=True) if power])
            for powers, coefficient in polynomial.items()
        ]
    )


def _as_power(expr: sp.Expr) -> tuple[sp.Expr, int]:
    if expr.is_Pow and expr.exp.is_Rational:
        return expr.base ** sp.Rational(1, expr.exp.q), int(expr.exp.p)
    return expr, 1


def _variables(expr: sp.Expr) -> Iterator[sp.Expr]:
    if expr.is_Add or expr.is_Mul:
        for part in expr.args:
            yield from _variables(part)
    elif not expr.is_Rational:
        base, power = _as_power(expr)
        yield from [expr] if power == 1 else _variables(base)
