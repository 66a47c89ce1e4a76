"""A structure as it is declared. Axes are right-handed; a plane structure lies in (x, y)."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import sympy as sp

Vector = tuple[sp.Expr, sp.Expr, sp.Expr]
Component = Literal["x", "y", "z", "rx", "ry", "rz"]
ZERO: Vector = (sp.S.Zero, sp.S.Zero, sp.S.Zero)


@dataclass(frozen=True)
class Member:
    """A stiffness left out means rigid in that mode. A `bar` has pinned ends.

    With a `centre`, it is a circular arc that runs counter-clockwise about z from `start` to `end`.
    """

    start: str
    end: str
    EI: sp.Expr | None = None
    EA: sp.Expr | None = None
    GJ: sp.Expr | None = None
    bar: bool = False
    centre: Vector | None = None


@dataclass(frozen=True)
class Support:
    """Components that are `held` rigidly, and components on `springs`, with their stiffness."""

    held: tuple[Component, ...] = ()
    springs: Mapping[Component, sp.Expr] = field(default_factory=dict)


@dataclass(frozen=True)
class PointLoad:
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
    nodes: Mapping[str, Vector]
    members: tuple[Member, ...]
    supports: Mapping[str, Support]
    loads: tuple[PointLoad | LineLoad, ...]
    hinges: tuple[str, ...] = ()
    in_space: bool = False
