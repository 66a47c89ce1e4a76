"""A structure as it is declared. Axes are right-handed; a plane structure lies in (x, y)."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import sympy as sp

Vector = tuple[sp.Expr, sp.Expr, sp.Expr]
Component = Literal["x", "y", "z", "rx", "ry", "rz", "n"]
"""`n` is normal to the track of an inclined roller. No node has it among its own components."""
COMPONENTS: tuple[Component, ...] = ("x", "y", "z", "rx", "ry", "rz")
IN_PLANE: tuple[Component, ...] = ("x", "y", "rz")
Mode = Literal["bending", "torsion", "axial", "shear", "springs", "temperature", "settlement"]
STIFFNESSES = ("EA", "GJ", "EI", "GAs")
ZERO: Vector = (sp.S.Zero, sp.S.Zero, sp.S.Zero)


@dataclass(frozen=True)
class Member:
    """A stiffness left out means rigid in that mode. A `bar` has pinned ends.

    With a `centre`, it is a circular arc that runs counter-clockwise about z from `start` to `end`.
    `hinged` lists the nodes at which this member alone is pinned. With `along`, its stiffnesses
    depend on that symbol, the distance from `start`.
    """

    start: str
    end: str
    EI: sp.Expr | None = None
    EA: sp.Expr | None = None
    GJ: sp.Expr | None = None
    bar: bool = False
    centre: Vector | None = None
    hinged: tuple[str, ...] = ()
    along: sp.Symbol | None = None
    GAs: sp.Expr | None = None

    @property
    def ends(self) -> tuple[str, str]:
        return self.start, self.end


@dataclass(frozen=True)
class Support:
    """Components that are `held` rigidly, and components on `springs`, with their stiffness.

    An inclined roller holds `n`. Its `track` is at that angle from x, and `n` a quarter turn further.
    """

    held: tuple[Component, ...] = ()
    springs: Mapping[Component, sp.Expr] = field(default_factory=dict)
    track: sp.Expr | None = None

    def direction(self, component: Component) -> dict[Component, sp.Expr]:
        """The global components of a unit reaction."""
        if component == "n":
            return {"x": -sp.sin(self.track), "y": sp.cos(self.track)}
        return {component: sp.S.One}


@dataclass(frozen=True)
class PointLoad:
    """A force in N and a right-handed couple in N*m at the node `at`, along the global axes."""

    at: str
    force: Vector = ZERO
    couple: Vector = ZERO


@dataclass(frozen=True)
class LineLoad:
    """A force per unit length of the member, varying linearly from the first node of `on` to the second.

    A `projected` one lies along one axis, and is per unit length of the member as seen along that axis.
    """

    on: tuple[str, str]
    start: Vector
    end: Vector
    projected: bool = False

    @property
    def axes(self) -> list[int]:
        """The ranks of the axes along which it acts."""
        return [rank for rank in range(3) if self.start[rank] != 0 or self.end[rank] != 0]


@dataclass(frozen=True)
class Warming:
    """A change of temperature of the member `on`: the same across its depth, or else a gradient.

    A gradient is the left side less the right side, walking along `on`, over the depth.
    """

    on: tuple[str, str]
    change: sp.Expr
    alpha: sp.Expr
    is_gradient: bool = False

    def strain(self, member: Member) -> sp.Expr:
        """The free extension of a unit length; or the free curvature, with the sign of a bending moment."""
        is_left_stretched = (self.on == member.ends) == bool(member.centre)
        return self.alpha * self.change * (-1 if self.is_gradient and not is_left_stretched else 1)


@dataclass(frozen=True)
class Settlement:
    """The support at the node `at` moves by `shift`, and turns by `turn`."""

    at: str
    shift: Vector = ZERO
    turn: Vector = ZERO

    def along(self, support: Support, component: Component) -> sp.Expr:
        """How far it moves the way of one of its reactions."""
        moves = dict(zip(COMPONENTS, (*self.shift, *self.turn), strict=True))
        return sp.Add(*(share * moves[axis] for axis, share in support.direction(component).items()))


@dataclass(frozen=True)
class Structure:
    """Nodes by name, at (x, y, z) in m. In the plane, y is up and couples are counter-clockwise.

    Every member is pinned at the nodes of `hinges`. `up` is the vertical axis of a structure `in_space`.
    The supports at the nodes of `slings` are drawn as ropes from above.
    """

    nodes: Mapping[str, Vector]
    members: tuple[Member, ...]
    supports: Mapping[str, Support]
    loads: tuple[PointLoad | LineLoad, ...]
    hinges: tuple[str, ...] = ()
    in_space: bool = False
    up: Literal["y", "z"] = "y"
    slings: tuple[str, ...] = ()
    warmings: tuple[Warming, ...] = ()
    settlements: tuple[Settlement, ...] = ()

    @property
    def components(self) -> tuple[Component, ...]:
        """The ways in which a node can move: three in the plane, six in space."""
        return COMPONENTS if self.in_space else IN_PLANE

    def restraints(self, node: str) -> list[Component]:
        """What the support at a node holds, rigidly or on a spring: each has a reaction."""
        support = self.supports[node]
        return [part for part in ("n", *self.components) if part in support.held or part in support.springs]

    def settled(self, node: str, component: Component) -> sp.Expr:
        """The movement imposed on a support, the way of that reaction."""
        own = (one for one in self.settlements if one.at == node)
        return sp.Add(*(one.along(self.supports[node], component) for one in own))

    def free_strain(self, member: Member, is_curvature: bool) -> sp.Expr:
        """What temperature alone does to a member."""
        own = (one for one in self.warmings if {*one.on} == {*member.ends})
        return sp.Add(*(one.strain(member) for one in own if one.is_gradient == is_curvature))

    def members_at(self, node: str) -> list[int]:
        """The indices of the members that meet at a node."""
        return [index for index, member in enumerate(self.members) if node in member.ends]

    def member_between(self, first: str, second: str) -> int | None:
        """The index of the member that joins two nodes, either way round."""
        joining = (index for index, member in enumerate(self.members) if {*member.ends} == {first, second})
        return next(joining, None)

    def is_pinned(self, member: Member, node: str) -> bool:
        """Whether no moment passes between this member and this node."""
        return member.bar or node in member.hinged or node in self.hinges

    def is_joint(self, node: str) -> bool:
        """Whether every member is pinned to this node, which then has no rotation of its own."""
        return all(self.is_pinned(self.members[index], node) for index in self.members_at(node))
