"""The internal forces along one member, from the actions on the side of one of its ends.

In the plane, N is positive in tension, V when it turns the piece clockwise, and M when it stretches the
side on the right going from `start` to `end` (the inside, for an arc). In space, the components are those
of the action of the `end` side on the `start` side; N and the torque are counted along the outward normal.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Literal

import sympy as sp

from menabrea.mechanics.structures.algebra import Algebra, Element, Linear, Monomial
from menabrea.mechanics.structures.geometry import CentreLine, primitive
from menabrea.mechanics.structures.model import Member, Structure

Triple = Sequence[Element]
Kind = Literal["axial", "shear", "torque", "moment"]


@dataclass(frozen=True)
class Action:
    """A force through `point` and a couple, per unit of their `cause`."""

    cause: sp.Expr
    point: Triple
    force: Triple
    couple: Triple


@dataclass(frozen=True)
class Spread:
    """A line load per unit of its `cause`, by its intensity at each node of the member.

    With `across`, it is per unit of the member's advance along that unit vector.
    """

    cause: sp.Expr
    at: dict[str, Triple]
    across: Triple = ()


@dataclass(frozen=True)
class Effort:
    """One component of the internal forces. In space, `axis` tells two shears or two moments apart,
    and `direction` is the unit vector that it is counted along (on a straight member)."""

    kind: Kind
    form: Linear
    axis: str = ""
    direction: Triple = ()


def cross(a: Triple, b: Triple) -> list[Element]:
    return [a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3)]


def dot(a: Triple, b: Triple) -> Element:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def minus(a: Triple, b: Triple) -> list[Element]:
    return [first - second for first, second in zip(a, b, strict=True)]


def wrench(actions: Iterable[Action], point: Triple) -> list[Linear]:
    """The resultant of some actions and their moment about a point: x, y, z, rx, ry, rz."""
    total = [Linear() for _ in range(6)]
    for action in actions:
        lever = cross(minus(action.point, point), action.force)
        parts = [*action.force, *(a + b for a, b in zip(lever, action.couple, strict=True))]
        total = [
            form + Linear({action.cause: part}) if part else form
            for form, part in zip(total, parts, strict=True)
        ]
    return total


class MemberPath:
    """A member followed from its end `origin`. `pole` is that end, or the centre of an arc."""

    def __init__(
        self, algebra: Algebra, structure: Structure, member: Member, line: CentreLine, origin: str
    ) -> None:
        self.algebra, self.member, self.line, self.origin = algebra, member, line, origin
        self.far = member.end if origin == member.start else member.start
        self.in_space = structure.in_space
        self.extent = algebra.of(line.extent)
        self.radius = algebra.of(line.radius) if line.radius else None
        self.stretch = self.radius or algebra.one
        self._end = self.extent, algebra.of(line.cos), algebra.of(line.sin)
        first, last = (algebra.vector(structure.nodes[node]) for node in (origin, self.far))
        third, zero = algebra.vector(line.across), algebra.zero
        if member.centre:
            self.pole = algebra.vector(member.centre)
            heading = [part / self.radius for part in minus(first, self.pole)]
            third = third if origin == member.start else [-part for part in third]
            self.position = [self.stretch * algebra.cos, self.stretch * algebra.sin, zero]
        else:
            self.pole = first
            heading = [part / self.extent for part in minus(last, first)]
            self.position = [algebra.s, zero, zero]
        self.axes = [heading, cross(third, heading), third]
        self.integral_of = cache(self._integral_of)

    def at_end(self, element: Element) -> Element:
        """A function along the member, at the far end."""
        terms = (
            part * self._monomial(powers, self._end) for powers, part in self.algebra.split(element).items()
        )
        return sum(terms, self.algebra.zero)

    def at_origin(self, element: Element) -> Element:
        """A function along the member, where the abscissa is zero."""
        terms = (
            part for powers, part in self.algebra.split(element).items() if not powers[0] and not powers[2]
        )
        return sum(terms, self.algebra.zero)

    def resultant(self, spread: Spread) -> Action:
        """The force and the couple that stand for a line load on the whole member."""
        position = [dot(self.position, column) for column in zip(*self.axes, strict=True)]
        force, couple = self._accumulated(spread, spread.at[self.origin], spread.at[self.far], position)
        return Action(spread.cause, self.pole, [*map(self.at_end, force)], [*map(self.at_end, couple)])

    def efforts(self, behind: Iterable[Action], spreads: Iterable[Spread]) -> list[Effort]:
        """The internal forces as functions of the abscissa, given all that acts behind the origin."""
        algebra = self.algebra
        local = [
            Action(a.cause, [algebra.zero] * 3, self._local(a.force), self._local(self._about_pole(a)))
            for a in behind
        ]
        for spread in spreads:
            first, last = (self._local(spread.at[node]) for node in (self.origin, self.far))
            local.append(
                Action(
                    spread.cause, [algebra.zero] * 3, *self._accumulated(spread, first, last, self.position)
                )
            )
        forms = wrench(local, self.position)
        if self.radius:
            for rank in (0, 3):
                radial, hoop = forms[rank : rank + 2]
                forms[rank] = hoop * algebra.cos - radial * algebra.sin
                forms[rank + 1] = radial * -algebra.cos - hoop * algebra.sin
            forms = [form.map(self._without_squared_sines) for form in forms]
        along, across, normal, twist, tilt, bend = (algebra.cleaned(form) for form in forms)
        way = 1 if self.origin == self.member.start else -1
        if not self.in_space:
            sense = way if self.radius else 1
            return [
                Effort("axial", along * -1),
                Effort("shear", across * sense),
                Effort("moment", bend * (1 if self.radius else -way)),
            ]
        efforts = [Effort("axial", along * -1), Effort("torque", twist * -1)]
        for shear, moment, axis, name in (
            (across, tilt, self.axes[1], "u"),
            (normal, bend, self.axes[2], "v"),
        ):
            label, sign = _named(axis, name) if not self.radius or name == "v" else ("r", -1)
            direction = [part * sign for part in axis]
            efforts.append(Effort("shear", shear * (-way * sign), label, direction))
            efforts.append(Effort("moment", moment * (-way * sign), label, direction))
        return efforts

    def _local(self, vector: Triple) -> list[Element]:
        return [dot(vector, axis) for axis in self.axes]

    def _about_pole(self, action: Action) -> list[Element]:
        return minus(action.couple, cross(action.force, minus(action.point, self.pole)))

    def _accumulated(
        self, spread: Spread, first: Triple, last: Triple, position: Triple
    ) -> tuple[Triple, Triple]:
        """The resultant of a line load from the origin to the section, and its moment about the pole."""
        load = [a + (b - a) * self.algebra.s / self.extent for a, b in zip(first, last, strict=True)]
        if spread.across:
            algebra, way = self.algebra, 1 if self.origin == self.member.start else -1
            u, v, _ = self._local(spread.across)
            advance = (v * algebra.cos - u * algebra.sin if self.radius else u) * way
            load = [part * advance for part in load]
        return [*map(self._from_origin, load)], [*map(self._from_origin, cross(position, load))]

    def _from_origin(self, element: Element) -> Element:
        here = self.algebra.s, self.algebra.cos, self.algebra.sin
        terms = (part * self._primitive(powers, here) for powers, part in self.algebra.split(element).items())
        return sum(terms, self.algebra.zero)

    def _integral_of(self, powers: Monomial) -> Element:
        """The integral of a monomial over the member's length."""
        return self._primitive(powers, self._end)

    def _primitive(self, powers: Monomial, point: Triple) -> Element:
        terms = (
            self._monomial(monomial, point) * share.numerator / share.denominator
            for monomial, share in primitive(*powers).items()
        )
        return self.stretch * sum(terms, self.algebra.zero)

    def _monomial(self, powers: Monomial, point: Triple) -> Element:
        result = self.algebra.one
        for base, power in zip(point, powers, strict=True):
            result = result * base**power if power else result
        return result

    def _without_squared_sines(self, element: Element) -> Element:
        circle = (self.algebra.sin**2 + self.algebra.cos**2 - 1).numer
        return element.with_numer(element.numer.rem(circle))


def _named(axis: Triple, otherwise: str) -> tuple[str, int]:
    """The global axis that a unit vector lies along, and which way."""
    for name, part in zip("xyz", axis, strict=True):
        if part == 1 or part == -1:
            return name, 1 if part == 1 else -1
    return otherwise, 1
