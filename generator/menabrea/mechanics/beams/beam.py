"""A structure seen as a straight beam: its nodes from left to right, its spans and its loads."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import pairwise

import sympy as sp

from menabrea.mechanics.structures.model import LineLoad, Member, PointLoad, Structure, Support
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

MAX_SPANS = 8

OTHER_METHOD = Text(
    'Supprimez method = "integration" : la méthode par défaut est plus générale.',
    'Remove method = "integration": the default method is more general.',
)
_COUPLE_AT_HINGE = MessageKind(
    "integration-couple-at-hinge",
    Text(
        "La double intégration n’admet ni couple ni encastrement à l’articulation {node}.",
        "Double integration takes no couple and no clamp at the hinge {node}.",
    ),
    OTHER_METHOD,
)
_TOO_MANY_SPANS = MessageKind(
    "integration-too-many-spans",
    Text(
        "La poutre a {count} tronçons ; l’intégration en admet {most} au plus.",
        "The beam has {count} spans; integration takes {most}.",
    ),
    OTHER_METHOD,
)
_NOT_STRAIGHT = MessageKind(
    "integration-beam-not-straight",
    Text(
        "La double intégration demande une poutre droite selon x, sans barre articulée.",
        "Double integration needs a straight beam along x, with no bar.",
    ),
    OTHER_METHOD,
)
_VARYING_SECTION = MessageKind(
    "integration-varying-section",
    Text(
        "La double intégration demande une section constante dans chaque barre.",
        "Double integration needs a constant section in each member.",
    ),
    OTHER_METHOD,
)
_NOT_ONE_BEAM = MessageKind(
    "members-not-one-beam",
    Text("Les barres ne forment pas une seule poutre.", "The members do not form one beam."),
    Text(
        "Donnez une barre de chaque nœud au suivant : {nodes}.",
        "Give one member from each node to the next: {nodes}.",
    ),
)
_AXIAL_LOAD = MessageKind(
    "integration-axial-load",
    Text(
        "La double intégration n’admet pas de charge selon l’axe de la poutre.",
        "Double integration takes no load along the beam's axis.",
    ),
    OTHER_METHOD,
)
_BENDING_ALONE = MessageKind(
    "integration-bending-alone",
    Text(
        "La double intégration ne traite que la flexion : elle n’admet pas « {key} ».",
        "Double integration deals with bending alone: it does not take '{key}'.",
    ),
    OTHER_METHOD,
)


@dataclass(frozen=True)
class Span:
    """A stretch of the beam over which one polynomial gives the moment. With no `EI`, it is rigid.

    `curvature` is what a gradient of temperature gives it when it is free, positive if it sags.
    """

    start: str
    end: str
    EI: sp.Expr | None
    curvature: sp.Expr = sp.S.Zero


@dataclass(frozen=True)
class SpreadLoad:
    """An upward force per unit length, linear from `q_start` to `q_end`."""

    start: str
    end: str
    q_start: sp.Expr
    q_end: sp.Expr


@dataclass(frozen=True)
class Beam:
    """`at` gives the abscissa of each node, from left to right. Forces are upward."""

    at: Mapping[str, sp.Expr]
    spans: tuple[Span, ...]
    supports: Mapping[str, Support]
    forces: Mapping[str, sp.Expr]
    couples: Mapping[str, sp.Expr]
    spread: tuple[SpreadLoad, ...]
    hinges: tuple[str, ...]
    settled: Mapping[tuple[str, str], sp.Expr] = field(default_factory=dict)
    """The movements imposed on the supports, by node and component."""

    def rank(self, node: str) -> int:
        """The place of a node from the left, starting at 0."""
        return list(self.at).index(node)

    def spans_at(self, node: str) -> list[int]:
        """The span that holds a node, or the two that meet there."""
        return [
            index
            for index, span in enumerate(self.spans)
            if self.rank(span.start) <= self.rank(node) <= self.rank(span.end)
        ]

    def span_between(self, first: str, second: str) -> int:
        """The span that holds two neighbouring nodes."""
        return min(set(self.spans_at(first)) & set(self.spans_at(second)))

    def stretches(self, first: str, last: str) -> list[tuple[int, str, str]]:
        """Each span between two nodes, by its index, with its ends cut back to those nodes."""
        first, last = sorted((first, last), key=self.rank)
        cut = [
            (index, max(span.start, first, key=self.rank), min(span.end, last, key=self.rank))
            for index, span in enumerate(self.spans)
        ]
        return [(index, start, end) for index, start, end in cut if self.rank(start) < self.rank(end)]


def simple_span(length: sp.Expr, *, uniform: sp.Expr | None = None, central: sp.Expr | None = None) -> Beam:
    """A beam on two supports A and B, under a `uniform` load or a `central` force at C, both downward."""
    at = {"A": sp.S.Zero, **({} if central is None else {"C": length / 2}), "B": length}
    spans = tuple(Span(start, end, None) for start, end in pairwise(at))
    supports = {"A": Support(("x", "y")), "B": Support(("y",))}
    spread = () if uniform is None else (SpreadLoad("A", "B", -uniform, -uniform),)
    return Beam(at, spans, supports, {} if central is None else {"C": -central}, {}, spread, ())


def straight_beam(structure: Structure, number: Callable[[sp.Expr], float]) -> Beam:
    """`number` evaluates an abscissa at the reference data, which sets the order of the nodes."""
    at = dict(sorted(((name, x) for name, (x, _, _) in structure.nodes.items()), key=lambda n: number(n[1])))
    members = _members(structure, list(at))
    _refuse_all_but_bending(structure)
    forces, couples = _point_loads(structure)
    spread = _spread_loads(structure, at)
    names = list(at)
    supports = {name: structure.supports[name] for name in names if name in structure.supports}
    pinned = [name for name in names if any(structure.is_pinned(m, name) for m in members if name in m.ends)]
    for name in pinned:
        support = supports.get(name, Support())
        if name in couples or "rz" in (*support.held, *support.springs):
            raise InputError(_COUPLE_AT_HINGE(node=name))
    hinges = tuple(name for name in pinned if name in names[1:-1])
    breaks = {*supports, *forces, *couples, *hinges, *(end for q in spread for end in (q.start, q.end))}
    spans: list[Span] = []
    for (start, end), member in zip(pairwise(names), members, strict=True):
        curvature = structure.free_strain(member, is_curvature=True)
        if spans and start not in breaks and (spans[-1].EI, spans[-1].curvature) == (member.EI, curvature):
            start = spans.pop().start
        spans.append(Span(start, end, member.EI, curvature))
    if len(spans) > MAX_SPANS:
        raise InputError(_TOO_MANY_SPANS(count=len(spans), most=MAX_SPANS))
    settled: dict[tuple[str, str], sp.Expr] = {
        (node, part): move
        for node in supports
        for part in structure.restraints(node)
        if (move := structure.settled(node, part)) != 0
    }
    return Beam(at, tuple(spans), supports, forces, couples, spread, hinges, settled)


def _refuse_all_but_bending(structure: Structure) -> None:
    uses = {
        "GAs": any(member.GAs is not None for member in structure.members),
        "roller = ...": any(support.track is not None for support in structure.supports.values()),
        "temperature": not all(warming.is_gradient for warming in structure.warmings),
        "settle = [x, ...]": any(settlement.shift[0] != 0 for settlement in structure.settlements),
    }
    for key in filter(uses.__getitem__, uses):
        raise InputError(_BENDING_ALONE(key=key))


def _members(structure: Structure, names: list[str]) -> list[Member]:
    """One member between each node and the next."""
    level = structure.nodes[names[0]][1]
    if (
        structure.in_space
        or any(sp.expand(y - level) != 0 for _, y, _ in structure.nodes.values())
        or any(member.centre or member.bar for member in structure.members)
    ):
        raise InputError(_NOT_STRAIGHT())
    if any(member.along for member in structure.members):
        raise InputError(_VARYING_SECTION())
    by_ends = {frozenset((member.start, member.end)): member for member in structure.members}
    gaps = [frozenset(pair) for pair in pairwise(names)]
    if len(structure.members) != len(gaps) or set(by_ends) != set(gaps):
        raise InputError(_NOT_ONE_BEAM(nodes=", ".join(names)))
    return [by_ends[gap] for gap in gaps]


def _point_loads(structure: Structure) -> tuple[dict[str, sp.Expr], dict[str, sp.Expr]]:
    forces: dict[str, sp.Expr] = {}
    couples: dict[str, sp.Expr] = {}
    for load in structure.loads:
        along = [load.force[0]] if isinstance(load, PointLoad) else [load.start[0], load.end[0]]
        if any(component != 0 for component in along):
            raise InputError(_AXIAL_LOAD())
        if isinstance(load, PointLoad):
            for totals, value in ((forces, load.force[1]), (couples, load.couple[2])):
                if value != 0:
                    totals[load.at] = totals.get(load.at, sp.S.Zero) + value
    return forces, couples


def _spread_loads(structure: Structure, at: Mapping[str, sp.Expr]) -> tuple[SpreadLoad, ...]:
    """The line loads from left to right, those that continue one another joined into one."""
    names = list(at)
    loads = []
    for load in structure.loads:
        if isinstance(load, LineLoad):
            ends = sorted(
                zip(load.on, (load.start[1], load.end[1]), strict=True), key=lambda e: names.index(e[0])
            )
            loads.append(SpreadLoad(ends[0][0], ends[1][0], ends[0][1], ends[1][1]))

    def gradient(load: SpreadLoad) -> sp.Expr:
        return (load.q_end - load.q_start) / (at[load.end] - at[load.start])

    joined: list[SpreadLoad] = []
    for new in sorted(loads, key=lambda load: names.index(load.start)):
        for index, old in enumerate(joined):
            if (old.end, old.q_end) == (new.start, new.q_start) and sp.cancel(
                gradient(old) - gradient(new)
            ) == 0:
                joined[index] = SpreadLoad(old.start, new.end, old.q_start, new.q_end)
                break
        else:
            joined.append(new)
    return tuple(joined)
