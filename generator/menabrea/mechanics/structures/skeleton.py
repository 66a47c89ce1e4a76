"""A structure opened into trees: its unknown forces, and what acts on either side of any section."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import sympy as sp

from menabrea.mechanics.structures.algebra import Algebra, Element, Linear
from menabrea.mechanics.structures.geometry import Geometry
from menabrea.mechanics.structures.members import Action, MemberPath, Spread, Triple
from menabrea.mechanics.structures.model import COMPONENTS, STIFFNESSES, Component, LineLoad, Structure
from menabrea.mechanics.structures.sampling import Sample

MAX_POWER = 6


@dataclass(frozen=True)
class Unknown:
    """A reaction; the tension of a bar; or, where a closed loop is cut, the action of `node` on `member`."""

    kind: Literal["reaction", "bar", "cut"]
    node: str
    component: Component = "x"
    member: int | None = None

    @property
    def symbol(self) -> sp.Symbol:
        return sp.Symbol(f"_{self.kind} {self.node} {self.component} {self.member}", real=True)


@dataclass(frozen=True)
class Dummy:
    """A load of no size, placed to measure a displacement: on a node, or on the end of `member` there.

    With `opposed`, an equal and opposite one acts on that other node.
    """

    node: str
    component: Component
    sign: int = 1
    member: int | None = None
    opposed: str | None = None

    @property
    def symbol(self) -> sp.Symbol:
        return sp.Symbol(f"_{self!r}", real=True)


def section_integral(member: int, stiffness: str, power: int) -> sp.Symbol:
    """Stands for the integral of s^power over a stiffness that varies along a member."""
    return sp.Symbol(f"_integral {member} {stiffness} {power}", positive=True)


class Skeleton:
    """`bodies` are the groups of nodes that members other than bars hold together."""

    def __init__(self, structure: Structure, sample: Sample, dummies: Sequence[Dummy] = ()) -> None:
        self.structure, self.sample, self.dummies = structure, sample, tuple(dummies)
        self.geometry = Geometry(structure, sample)
        self._dimensions = {
            symbol for point in structure.nodes.values() for part in point for symbol in part.free_symbols
        }
        self.algebra = Algebra(self._coefficients(), sample, self.geometry.squares)
        self.points = {node: self.algebra.vector(point) for node, point in structure.nodes.items()}
        self.unknowns: list[Unknown] = []
        self.cuts: dict[int, str] = {}
        self.spreads: dict[int, list[Spread]] = defaultdict(list)
        self._paths: dict[tuple[int, str], MemberPath] = {}
        self._on_node: dict[str, list[Action]] = defaultdict(list)
        self._on_end: dict[tuple[int, str], list[Action]] = defaultdict(list)
        self._in_cut: dict[int, list[Action]] = defaultdict(list)
        self._spread_over: dict[int, list[Action]] = defaultdict(list)
        self.bodies = self._open_loops()
        self._place_loads()
        self._place_unknowns()

    def path(self, member: int, origin: str) -> MemberPath:
        if (member, origin) not in self._paths:
            declared, line = self.structure.members[member], self.geometry.lines[member]
            self._paths[member, origin] = MemberPath(self.algebra, self.structure, declared, line, origin)
        return self._paths[member, origin]

    def beyond(self, node: str, member: int | None = None) -> list[Action]:
        """All that reaches a member through its end at `node`; with no member, all that acts on the body."""
        if member is not None and self.cuts.get(member) == node:
            return list(self._in_cut[member])
        actions = list(self._on_node[node])
        for other in self.structure.members_at(node):
            if other != member and not self.structure.members[other].bar and self.cuts.get(other) != node:
                actions += self.through(other, node)
        return actions

    def through(self, member: int, node: str) -> list[Action]:
        """All that acts on a member and past its other end, seen from `node`."""
        far = self.path(member, node).far
        on_member = [*self._spread_over[member], *self._on_end[member, node], *self._on_end[member, far]]
        return on_member + self.beyond(far, member)

    def behind(self, member: int, origin: str) -> list[Action]:
        """All that acts on the side of `origin`, for a section of the member next to it."""
        return self._on_end[member, origin] + self.beyond(origin, member)

    def as_form(self, imposed: sp.Expr) -> Linear:
        """A free strain or a settlement, cause by cause."""
        parts = self._by_cause([imposed]).items()
        return self.algebra.cleaned(Linear({cause: self.algebra.of(part) for cause, (part,) in parts}))

    def _coefficients(self) -> Iterator[sp.Expr]:
        """Every expression that the algebra will meet."""
        for point in self.structure.nodes.values():
            yield from point
        for index, (member, line) in enumerate(zip(self.structure.members, self.geometry.lines, strict=True)):
            yield from (
                line.extent,
                line.radius or sp.S.One,
                line.cos,
                line.sin,
                *line.across,
                *(member.centre or ()),
            )
            for key in STIFFNESSES:
                if (stiffness := getattr(member, key)) is not None:
                    constant, varying = split_stiffness(stiffness, member.along)
                    yield constant
                    for power in range(MAX_POWER + 1) if varying != 1 else ():
                        # Any unrelated positive numbers will do to tell what vanishes.
                        symbol = section_integral(index, key, power)
                        self.sample.add(
                            symbol.name, line.extent ** (power + 1) / (power + sp.sqrt(index + 2))
                        )
                        yield symbol
        for across in self.geometry.shadows.values():
            yield from across
        imposed = [
            self.structure.free_strain(m, bends) for m in self.structure.members for bends in (False, True)
        ]
        for node, support in self.structure.supports.items():
            yield from support.springs.values()
            for component in self.structure.restraints(node):
                yield from support.direction(component).values()
                imposed.append(self.structure.settled(node, component))
        for coefficients in self._by_cause(imposed).values():
            yield from coefficients
        for load in self.structure.loads:
            parts = (*load.start, *load.end) if isinstance(load, LineLoad) else (*load.force, *load.couple)
            for coefficients in self._by_cause(parts).values():
                yield from coefficients

    def _by_cause(self, parts: Sequence[sp.Expr]) -> dict[sp.Expr, list[sp.Expr]]:
        """The components of a load as multiples of P, of q..., so that results are written load by load."""
        causes: dict[sp.Expr, list[sp.Expr]] = defaultdict(lambda: [sp.S.Zero] * len(parts))
        for rank, part in enumerate(parts):
            for term in sp.Add.make_args(sp.expand(part)) if part != 0 else ():
                number, rest = term.as_coeff_Mul()
                cause, lever = rest.as_independent(*self._dimensions, as_Add=False)
                causes[cause][rank] += number * lever
        return causes

    def _open_loops(self) -> list[list[str]]:
        """Join the members in turn; one that closes a loop is cut, at a hinge if it has one."""
        structure = self.structure
        body_of = {node: [node] for node in structure.nodes}
        pins = [
            sum(structure.is_pinned(member, node) for node in member.ends) for member in structure.members
        ]
        for index in sorted(range(len(pins)), key=pins.__getitem__):
            member = structure.members[index]
            first, second = body_of[member.start], body_of[member.end]
            if member.bar:
                continue
            if first is second:
                self.cuts[index] = member.start if structure.is_pinned(member, member.start) else member.end
            else:
                first += second
                body_of.update(dict.fromkeys(second, first))
        return list({id(body): body for body in body_of.values()}.values())

    def _action(self, cause: sp.Expr, node: str, parts: Triple) -> Action:
        return Action(cause, self.points[node], parts[:3], parts[3:])

    def _unit(self, cause: sp.Expr, node: str, component: Component, sign: int = 1) -> Action:
        parts: list[Element] = [self.algebra.one * (sign * (name == component)) for name in COMPONENTS]
        return self._action(cause, node, parts)

    def _place_loads(self) -> None:
        for load in self.structure.loads:
            if isinstance(load, LineLoad):
                member = self.structure.member_between(*load.on)
                assert member is not None
                for cause, parts in self._by_cause((*load.start, *load.end)).items():
                    values = self.algebra.vector(parts)
                    across = self.algebra.vector(self.geometry.shadows.get(load, ()))
                    spread = Spread(cause, {load.on[0]: values[:3], load.on[1]: values[3:]}, across)
                    self.spreads[member].append(spread)
                    self._spread_over[member].append(self.path(member, load.on[0]).resultant(spread))
            else:
                for cause, parts in self._by_cause((*load.force, *load.couple)).items():
                    self._on_node[load.at].append(self._action(cause, load.at, self.algebra.vector(parts)))
        for dummy in self.dummies:
            place = (
                self._on_node[dummy.node] if dummy.member is None else self._on_end[dummy.member, dummy.node]
            )
            place.append(self._unit(dummy.symbol, dummy.node, dummy.component, dummy.sign))
            if dummy.opposed:
                self._on_node[dummy.opposed].append(
                    self._unit(dummy.symbol, dummy.opposed, dummy.component, -dummy.sign)
                )

    def _place_unknowns(self) -> None:
        structure = self.structure
        for node, support in structure.supports.items():
            for component in structure.restraints(node):
                self.unknowns.append(Unknown("reaction", node, component))
                shares = support.direction(component)
                parts = self.algebra.vector(shares.get(axis, sp.S.Zero) for axis in COMPONENTS)
                self._on_node[node].append(self._action(self.unknowns[-1].symbol, node, parts))
        for index, member in enumerate(structure.members):
            if member.bar:
                self.unknowns.append(Unknown("bar", member.start, member=index))
                for node in member.ends:
                    pull = [*self.path(index, node).axes[0], *[self.algebra.zero] * 3]
                    self._on_node[node].append(self._action(self.unknowns[-1].symbol, node, pull))
            for component in structure.components if index in self.cuts else ():
                node = self.cuts[index]
                self.unknowns.append(Unknown("cut", node, component, index))
                self._in_cut[index].append(self._unit(self.unknowns[-1].symbol, node, component))
                self._on_node[node].append(self._unit(self.unknowns[-1].symbol, node, component, -1))


def split_stiffness(stiffness: sp.Expr, along: sp.Symbol | None) -> tuple[sp.Expr, sp.Expr]:
    """A stiffness as a constant times what varies along the member."""
    if along is None or not stiffness.has(along):
        return stiffness, sp.S.One
    constant, varying = stiffness.as_independent(along, as_Add=False)
    return constant, varying
