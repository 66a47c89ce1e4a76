"""Rational functions whose denominators are kept factored.

sympy's own take a greatest common divisor at every operation, at a cost that explodes with the number of
variables. Here denominators come from a few pivots and lengths, so trying those factors is enough.
"""

import math
from collections import Counter
from functools import cached_property
from random import Random
from typing import Any, TypeAlias

import sympy as sp
from sympy.polys.rings import PolyRing

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

Polynomial: TypeAlias = Any
"""A member of one of sympy's polynomial rings over the integers."""
Factors = Counter[Polynomial]

MAX_FACTORED_TERMS = 24
_MAX_EFFORT = 2_500_000

FEWER_PARAMETERS = Text(
    "Écrivez les coordonnées avec moins de paramètres indépendants.",
    "Write the coordinates with fewer independent parameters.",
)
_TOO_LONG = MessageKind(
    "structure-formulas-too-long",
    Text(
        "Ses formules deviennent trop longues pour être écrites.", "Its formulas grow too long to be written."
    ),
    FEWER_PARAMETERS,
)


class Field:
    def __init__(self, count: int) -> None:
        self.ring = PolyRing([sp.Symbol(f"_{rank}") for rank in range(count)], sp.ZZ)
        self.zero, self.one = self.polynomial(self.ring.zero), self.polynomial(self.ring.one)
        self.variables = [self.polynomial(variable) for variable in self.ring.gens]
        random = Random(1)
        self._point = [random.randrange(1000, 10_000) for _ in range(count)]
        self._factored: dict[Polynomial, tuple[int, Factors]] = {}
        self._effort = 0

    def polynomial(self, polynomial: Polynomial) -> "Quotient":
        return Quotient(self, polynomial, 1, Counter())

    def spend(self, effort: int) -> None:
        """Work is counted in products of terms, so that every machine gives up on the same structures."""
        self._effort += effort
        if self._effort > _MAX_EFFORT:
            raise InputError(_TOO_LONG())

    def times(self, polynomial: Polynomial, *others: Polynomial) -> Polynomial:
        for other in others:
            self.spend(len(polynomial) * len(other))
            polynomial = polynomial * other
        return polynomial

    def factored(self, polynomial: Polynomial) -> tuple[int, Factors]:
        """A number, and factors that lead with a positive term. A long factor may not be irreducible."""
        if polynomial not in self._factored:
            common = tuple(map(min, zip(*polynomial, strict=True)))
            number, rest = polynomial.quo_term((common, 1)).primitive()
            factors = +Counter(dict(zip(self.ring.gens, common, strict=True)))
            found = [(rest, 1)]
            if 1 < len(rest) <= MAX_FACTORED_TERMS and max(map(sum, rest)) > 1:
                used = [
                    name for name, degree in zip(self.ring.symbols, rest.degrees(), strict=True) if degree
                ]
                self.spend(20 * len(rest) * len(used) ** 2)
                sign, found = rest.set_ring(PolyRing(used, sp.ZZ)).factor_list()
                number, found = (
                    number * sign,
                    [(factor.set_ring(self.ring), power) for factor, power in found],
                )
            for factor, power in found:
                number, factor = (number * (-1) ** power, -factor) if factor.LC < 0 else (number, factor)
                factors.update({} if factor == 1 else {factor: power})
            self._factored[polynomial] = int(number), factors
        return self._factored[polynomial]

    def reduced(self, numer: Polynomial, number: int, factors: Factors) -> "Quotient":
        """`numer` over a positive number and these factors, in lowest terms."""
        if not numer:
            return self.zero
        left: Factors = Counter()
        value = None
        for factor, power in factors.items():
            if len(factor) == 1:
                rank = factor.LM.index(1)
                shared = min(power, *(powers[rank] for powers in numer))
                numer = numer.quo_term((tuple(shared * part for part in factor.LM), 1)) if shared else numer
                power, value = power - shared, None if shared else value
            while power and 1 < len(factor) <= len(numer) ** 2:
                # A polynomial divides another only if its value at some point divides the other's.
                value, divisor = self._at_point(numer) if value is None else value, self._at_point(factor)
                if divisor and value % divisor:
                    break
                self.spend(len(numer) * (len(factor) + len(numer) // 20))
                quotient, remainder = numer.div(factor)
                if remainder:
                    break
                numer, power, value = quotient, power - 1, None
            left.update({factor: power} if power else {})
        common = math.gcd(number, *map(int, numer.values()))
        return Quotient(self, numer.quo_ground(common), number // common, left)

    def _at_point(self, polynomial: Polynomial) -> int:
        self.spend(len(polynomial))
        return sum(
            int(coefficient) * math.prod(map(pow, self._point, powers))
            for powers, coefficient in polynomial.items()
        )


class Quotient:
    """`numer` over `number` times the `factors`."""

    def __init__(self, field: Field, numer: Polynomial, number: int, factors: Factors) -> None:
        self.field, self.numer, self.number, self.factors = field, numer, number, factors

    @cached_property
    def denom(self) -> Polynomial:
        return self.field.times(self.field.ring(self.number), *self.factors.elements())

    def with_numer(self, numer: Polynomial) -> "Quotient":
        return self.field.reduced(numer, self.number, self.factors)

    def __bool__(self) -> bool:
        return bool(self.numer)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Quotient):
            return (self.number, self.factors, self.numer) == (other.number, other.factors, other.numer)
        return self.number == 1 and not self.factors and bool(self.numer == other)

    def __hash__(self) -> int:
        return hash((self.numer, self.number))

    def __neg__(self) -> "Quotient":
        return Quotient(self.field, -self.numer, self.number, self.factors)

    def __add__(self, other: "Quotient | int") -> "Quotient":
        other = self._lifted(other)
        if not (self and other):
            return self or other
        number, factors = math.lcm(self.number, other.number), self.factors | other.factors
        first, second = (
            self.field.times(part.numer * (number // part.number), *(factors - part.factors).elements())
            for part in (self, other)
        )
        return self.field.reduced(first + second, number, factors)

    def __sub__(self, other: "Quotient | int") -> "Quotient":
        return self + -other

    def __mul__(self, other: "Quotient | int") -> "Quotient":
        other = self._lifted(other)
        if not (self and other):
            return self.field.zero
        first, second = other.with_numer(self.numer), self.with_numer(other.numer)
        numer = self.field.times(first.numer, second.numer)
        return Quotient(self.field, numer, first.number * second.number, first.factors + second.factors)

    def __truediv__(self, other: "Quotient | int") -> "Quotient":
        other = self._lifted(other)
        if not other:
            raise ZeroDivisionError
        number, factors = self.field.factored(other.numer)
        return self * Quotient(self.field, other.denom if number > 0 else -other.denom, abs(number), factors)

    def __pow__(self, power: int) -> "Quotient":
        """For a power that is not negative."""
        return math.prod([self] * power, start=self.field.one)

    def _lifted(self, other: "Quotient | int") -> "Quotient":
        return other if isinstance(other, Quotient) else self.field.polynomial(self.field.ring(other))
