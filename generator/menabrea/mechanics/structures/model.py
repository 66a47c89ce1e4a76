"""A structure as it is declared. Axes are right-handed; a plane structure lies in (x, y)."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import sympy as sp

Vector = tuple[sp.Expr, sp.Expr, sp.Expr]
Component = Literal["x", "y", "z", "rx", "ry", "rz"]
COMPONENTS: tuple[Component, ...] = ("x", "y", "z", "rx", "ry", "rz")
IN_PLANE: tuple[Component, ...] = ("x", "y", "rz")
Mode = Literal["bending", "torsion", "axial", "springs"]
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

    @property
    def ends(self) -> tuple[str, str]:
        return self.start, self.end


@dataclass(frozen=True)
class Support:
    """Components that are `held` rigidly, and components on `springs`, with their stiffness."""

    held: tuple[Component, ...] = ()
    springs: Mapping[Component, sp.Expr] = field(default_factory=dict)


@dataclass(frozen=True)
class PointLoad:
    """A force in N and a right-handed couple in N*m at the node `at`, along the global axes."""

    at: str
    force: Vector = ZERO
    couple: Vector = ZERO


@dataclass(frozen=True)
class LineLoad:
    """A force per unit length of the member, varying linearly from the first node of `on` to the second."""

    on: tuple[str, str]
    start: Vector
    end: Vector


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

    @property
    def components(self) -> tuple[Component, ...]:
        """The ways in which a node can move: three in the plane, six in space."""
        return COMPONENTS if self.in_space else IN_PLANE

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
