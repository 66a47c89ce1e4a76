"""The simple shapes that a section is composed of.

A point is `(y, z)`, from any origin: y points down and z to the right. Sizes are positive.
"""

from dataclasses import dataclass, replace
from typing import TypeAlias

import sympy as sp

Length: TypeAlias = sp.Expr | int
Point = tuple[Length, Length]

_ZERO = sp.S.Zero


@dataclass(frozen=True)
class Part:
    """A shape whose centroid is at (`y`, `z`).

    `I_z` is the integral of y^2, `I_y` of z^2 and `I_yz` of y*z, all from the part's own centroid.
    A hole has a negative area and negative inertias. The outline is the polygon of `corners`,
    a mid-line if there is a `thickness`, or a circle if there is a `diameter`.
    """

    area: sp.Expr
    y: sp.Expr
    z: sp.Expr
    I_z: sp.Expr
    I_y: sp.Expr
    I_yz: sp.Expr = _ZERO
    corners: tuple[tuple[sp.Expr, sp.Expr], ...] = ()
    diameter: sp.Expr | None = None
    thickness: sp.Expr | None = None
    is_hole: bool = False

    def with_area(self, area: sp.Expr) -> "Part":
        """The same part, its area written as the symbol of an earlier step."""
        return replace(self, area=area)


def rectangle(width: Length, depth: Length, y: Length = 0, z: Length = 0) -> Part:
    """`width` along z (to the right) and `depth` along y (down), centred on (`y`, `z`).

    >>> b, h = sp.symbols("b h", positive=True)
    >>> rectangle(b, h).I_z
    b*h**3/12
    """
    b, h, y, z = _exact(width, depth, y, z)
    corners = tuple((y + i * h / 2, z + j * b / 2) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
    return Part(b * h, y, z, b * h**3 / 12, h * b**3 / 12, corners=corners)


def band(width: Length, top: Length, bottom: Length) -> Part:
    """A rectangle centred on the y axis, from y = `top` down to y = `bottom`."""
    y0, y1 = _exact(top, bottom)
    return rectangle(width, y1 - y0, (y0 + y1) / 2)


def disc(diameter: Length, y: Length = 0, z: Length = 0) -> Part:
    """A solid circle centred on (`y`, `z`), with y down.

    >>> disc(sp.Symbol("d")).I_z
    pi*d**4/64
    """
    d, y, z = _exact(diameter, y, z)
    return Part(sp.pi * d**2 / 4, y, z, sp.pi * d**4 / 64, sp.pi * d**4 / 64, diameter=d)


def triangle(width: Length, depth: Length, y: Length = 0, z: Length = 0, apex: Length = 0) -> Part:
    """A triangle pointing up, with its centroid at (`y`, `z`) and a horizontal base of length `width`.

    The apex lies `apex` to the right of the middle of the base: `-width/2` makes the left side vertical.

    >>> b, h = sp.symbols("b h", positive=True)
    >>> triangle(b, h).I_z
    b*h**3/36
    """
    b, h, y, z, a = _exact(width, depth, y, z, apex)
    middle = z - a / 3
    corners = ((y - 2 * h / 3, middle + a), (y + h / 3, middle - b / 2), (y + h / 3, middle + b / 2))
    I_y = sp.factor(b * h * (3 * b**2 + 4 * a**2) / 144)
    return Part(b * h / 2, y, z, b * h**3 / 36, I_y, -a * b * h**2 / 36, corners)


def strip(start: Point, end: Point, thickness: Length) -> Part:
    """A thin straight wall, given by the two ends of its mid-line. Terms in thickness^3 are dropped.

    >>> h, e = sp.symbols("h e", positive=True)
    >>> strip((0, 0), (h, 0), e).I_z  # points are (y, z): this wall is vertical
    e*h**3/12
    """
    y0, z0, y1, z1, e = _exact(*start, *end, thickness)
    dy, dz = y1 - y0, z1 - z0
    area = e * sp.sqrt(dy**2 + dz**2)
    inertias = area * dy**2 / 12, area * dz**2 / 12, area * dy * dz / 12
    return Part(area, (y0 + y1) / 2, (z0 + z1) / 2, *inertias, ((y0, z0), (y1, z1)), thickness=e)


def hole(part: Part) -> Part:
    """`part`, cut out of the other parts, which must hold it whole.

    >>> hole(disc(sp.Symbol("d"))).area
    -pi*d**2/4
    """
    return replace(part, area=-part.area, I_z=-part.I_z, I_y=-part.I_y, I_yz=-part.I_yz, is_hole=True)


def _exact(*lengths: Length) -> list[sp.Expr]:
    return [sp.S.One * length for length in lengths]
