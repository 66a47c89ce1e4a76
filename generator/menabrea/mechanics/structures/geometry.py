"""Lengths, angles and local axes of the members, written so that they hold for every draw."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache

import sympy as sp

from menabrea.mechanics.structures.model import LineLoad, Member, Structure
from menabrea.mechanics.structures.sampling import Sample, number


@dataclass(frozen=True)
class Assumption:
    """What the formulas assume of a draw, and what is wrong with one that breaks it."""

    test: sp.Basic
    otherwise: str


@dataclass(frozen=True)
class CentreLine:
    """A member's centre line. The abscissa runs from 0 to `extent`: a distance, or the angle of an arc.

    `across` is a unit vector normal to a straight member, a global axis wherever one is.
    """

    extent: sp.Expr
    across: tuple[sp.Expr, ...]
    radius: sp.Expr | None = None
    cos: sp.Expr = sp.S.One
    sin: sp.Expr = sp.S.Zero

    @property
    def length(self) -> sp.Expr:
        return self.extent * (self.radius or 1)


class Geometry:
    """`defined` holds the lengths and angles that needed a symbol, each with its member and its formula."""

    def __init__(self, structure: Structure, sample: Sample) -> None:
        self.structure, self.sample = structure, sample
        self.defined: dict[sp.Symbol, tuple[Member, str, sp.Expr]] = {}
        self.squares: dict[sp.Expr, sp.Expr] = {}
        self.conditions: list[Assumption] = []
        self.lines = [
            self._arc(member) if member.centre else self._straight(member) for member in structure.members
        ]
        self.shadows = {
            load: self._shadow(load)
            for load in structure.loads
            if isinstance(load, LineLoad) and load.projected
        }
        """For each projected load, the unit vector across it that its member advances along."""

    def _shadow(self, load: LineLoad) -> list[sp.Expr]:
        member = self.structure.members[self.structure.member_between(*load.on) or 0]
        span = difference(self.structure.nodes[member.end], self.structure.nodes[member.start])
        span = [sp.S.Zero if rank in load.axes else part for rank, part in enumerate(span)]
        length = self._norm(span, member, "projection" if load.axes == [2] else "shadow")
        across = [sp.cancel(part / length) for part in span]
        reason = f"The arc {member.start}-{member.end} turns back under its projected load."
        for advance in advances(self.structure, member, across):
            if not self.sample.is_zero(advance):
                self.conditions.append(Assumption(sp.Gt(advance, 0, evaluate=False), reason))
        return across

    def _straight(self, member: Member) -> CentreLine:
        span = difference(self.structure.nodes[member.end], self.structure.nodes[member.start])
        length = self._norm(span, member, "length")
        for axis in (2, 1, 0):
            if member.bar or self.sample.is_zero(span[axis]):
                return CentreLine(length, tuple(sp.Integer(rank == axis) for rank in range(3)))
        projection = self._norm(span[:2], member, "projection")
        return CentreLine(length, (-span[1] / projection, span[0] / projection, sp.S.Zero))

    def _arc(self, member: Member) -> CentreLine:
        assert member.centre
        first, last = (difference(self.structure.nodes[node], member.centre) for node in member.ends)
        radius = self._norm(first, member, "radius")
        cos = sp.cancel(_without_sines(first[0] * last[0] + first[1] * last[1]) / radius**2)
        sin = sp.cancel(_without_sines(first[0] * last[1] - first[1] * last[0]) / radius**2)
        turns = math.atan2(number(sin, self.sample.generic), number(cos, self.sample.generic)) / math.tau % 1
        fraction = Fraction(turns).limit_denominator(12)
        if abs(turns - fraction) < 1e-12:
            angle = 2 * sp.pi * sp.Rational(fraction)
            if fraction.denominator in (2, 4):
                cos, sin = sp.cos(angle), sp.sin(angle)
        else:
            opening = sp.Piecewise((sp.acos(cos), sin >= 0), (2 * sp.pi - sp.acos(cos), True))
            angle = self._define(member, "angle", opening)
        return CentreLine(angle, (sp.S.Zero, sp.S.Zero, sp.S.One), radius, cos, sin)

    def _norm(self, vector: Sequence[sp.Expr], member: Member, kind: str) -> sp.Expr:
        parts = [part for part in vector if not self.sample.is_zero(part)]
        if len(parts) == 1:
            return self._positive(parts[0], member)
        square = _without_sines(sum(part**2 for part in parts))
        for known, known_square in [(sp.S.One, sp.S.One), *self.squares.items()]:
            ratio = _factored(square) / _factored(known_square)
            constant, factors = ratio.as_independent(*ratio.free_symbols, as_Add=False)
            powers = [factor.as_base_exp() for factor in sp.Mul.make_args(factors) if factor != 1]
            if all(power.is_even for _, power in powers):
                root = sp.Mul(*(base ** (power // 2) for base, power in powers))
                return known * sp.sqrt(constant) * self._positive(root, member)
        squares = ((part if self.sample.value(part) > 0 else -part) ** 2 for part in parts)
        symbol = self._define(member, kind, sp.sqrt(sum(squares)))
        self.squares[symbol] = square
        return symbol

    def _positive(self, length: sp.Expr, member: Member) -> sp.Expr:
        """The absolute value of a length, whose sign must then be the same in every draw."""
        length = length if self.sample.value(length) > 0 else -length
        if not length.is_number:
            reason = f"{member.start} and {member.end} meet, or are not in the order of the reference values."
            self.conditions.append(Assumption(sp.Gt(length, 0, evaluate=False), reason))
        return length

    def _define(self, member: Member, kind: str, value: sp.Expr) -> sp.Symbol:
        for symbol, (_, _, known) in self.defined.items():
            if known == value:
                return symbol
        symbol = sp.Symbol(f"_{kind}{len(self.defined)}", positive=True)
        self.defined[symbol] = member, kind, value
        self.sample.add(symbol.name, value)
        return symbol


def advances(structure: Structure, member: Member, across: Sequence[sp.Expr]) -> list[sp.Expr]:
    """At each end of an arc, its radius times the share of its tangent that lies along `across`."""
    spokes = [difference(structure.nodes[node], member.centre) for node in member.ends if member.centre]
    return [x * across[1] - y * across[0] for x, y, _ in spokes]


def difference(head: Sequence[sp.Expr], tail: Sequence[sp.Expr]) -> list[sp.Expr]:
    return [sp.expand(a - b) for a, b in zip(head, tail, strict=True)]


@lru_cache(maxsize=256)
def _factored(square: sp.Expr) -> sp.Expr:
    return sp.factor(square)


def _without_sines(expr: sp.Expr) -> sp.Expr:
    expr = sp.expand(expr)
    return sp.expand(expr.xreplace({sine**2: 1 - sp.cos(*sine.args) ** 2 for sine in expr.atoms(sp.sin)}))


@cache
def primitive(power: int, cosines: int, sines: int) -> dict[tuple[int, int, int], Fraction]:
    """The integral from 0 of s^power cos^cosines sin^sines, as coefficients of the same monomials."""
    result: dict[tuple[int, int, int], Fraction] = {}

    def add(terms: dict[tuple[int, int, int], Fraction], factor: Fraction) -> None:
        for monomial, coefficient in terms.items():
            result[monomial] = result.get(monomial, Fraction(0)) + factor * coefficient

    if not cosines and not sines:
        return {(power + 1, 0, 0): Fraction(1, power + 1)}
    half = Fraction(1, 2)
    of_waves = {
        (1, 0): {(0, 0, 1): Fraction(1)},
        (0, 1): {(0, 0, 0): Fraction(1), (0, 1, 0): Fraction(-1)},
        (2, 0): {(1, 0, 0): half, (0, 1, 1): half},
        (0, 2): {(1, 0, 0): half, (0, 1, 1): -half},
        (1, 1): {(0, 0, 2): half},
    }.get((cosines, sines))
    if of_waves is None:
        # The reduction formulas lower one of the two powers by two.
        is_by_sines, degree = sines > 1, cosines + sines
        lower = (cosines, sines - 2) if is_by_sines else (cosines - 2, sines)
        share = Fraction((sines if is_by_sines else cosines) - 1, degree)
        of_waves = {monomial: share * part for monomial, part in primitive(0, *lower).items()}
        sign = -1 if is_by_sines else 1
        of_waves[0, lower[0] + 1, lower[1] + 1] = Fraction(sign, degree)
    for (extra, *waves), coefficient in of_waves.items():
        add({(power + extra, waves[0], waves[1]): Fraction(1)}, coefficient)
        if power:
            add(primitive(power + extra - 1, *waves), -power * coefficient)
    return result
