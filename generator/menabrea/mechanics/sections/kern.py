"""The kern: the centres of pressure for which the whole section is stressed in one sense.

Points are `(y, z)` on the principal axes through the centroid. The neutral axis is the antipolar of the
centre of pressure, so each side of the section's convex outline gives one vertex of the kern.
"""

from collections.abc import Sequence
from functools import cmp_to_key

import sympy as sp

from menabrea.mechanics.arguments import ArgumentError
from menabrea.mechanics.sections.section import Section
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

Point = tuple[sp.Expr, sp.Expr]

_NOT_PRINCIPAL = MessageKind(
    "kern-axes-not-principal",
    Text(
        "le noyau central demande que y et z soient des axes principaux",
        "the kern needs y and z to be principal axes",
    ),
)
_ROUND = MessageKind(
    "round-outline-without-corners",
    Text(
        "un contour circulaire n’a pas de sommets : prenez l’antipôle de son rayon",
        "a round outline has no corners: take the antipole of its radius",
    ),
)
_UNSETTLED = MessageKind(
    "outline-depends-on-sign",
    Text("le contour dépend du signe de {value}", "the outline depends on the sign of {value}"),
)


def antipole(intercept: sp.Expr, radius: sp.Expr) -> sp.Expr:
    """One coordinate of the centre of pressure whose neutral axis cuts that axis at `intercept`.

    `radius` is the radius of gyration along it: i_z for y, and i_y for z. The relation is reciprocal,
    so the intercept is also the antipole of the centre of pressure.
    """
    return -(radius**2) / intercept


def intercepts(start: Point, end: Point) -> Point:
    """Where the line through two points cuts the y axis and the z axis; infinite if it is parallel."""
    (y0, z0), (y1, z1) = start, end
    cross = y0 * z1 - z0 * y1
    on_y, on_z = (sp.oo if run == 0 else sp.factor(cross / run) for run in (z1 - z0, y0 - y1))
    return on_y, on_z


def kern(section: Section) -> list[Point]:
    """The vertices of the kern of a polygonal section, in order, as (y, z) from its centroid, with y down.

    >>> from menabrea.mechanics.sections.parts import rectangle
    >>> kern(Section(rectangle(*sp.symbols("b h", positive=True))))
    [(0, b/6), (-h/6, 0), (0, -b/6), (h/6, 0)]
    """
    if sp.factor(section.product_of_inertia()) != 0:
        raise ArgumentError(_NOT_PRINCIPAL())
    y_G, z_G, area = section.centroid_y(), section.centroid_z(), section.area()
    i_z, i_y = sp.sqrt(section.inertia_z() / area), sp.sqrt(section.inertia_y() / area)
    outline = [(y - y_G, z - z_G) for y, z in convex_outline(section)]
    cuts = [intercepts(*side) for side in _sides(outline)]
    return [(sp.factor(antipole(y, i_z)), sp.factor(antipole(z, i_y))) for y, z in cuts]


def convex_outline(section: Section) -> list[Point]:
    """The corners of the convex hull, from the parts' origin, anticlockwise from the top left.

    The signs of the symbols must settle its shape: write a depth as `t + d`, not as `h`.
    """
    solid = [part for part in section.parts if not part.is_hole]
    if not all(part.corners for part in solid):
        raise ArgumentError(_ROUND())
    corners = {(sp.expand(y), sp.expand(z)) for part in solid for y, z in part.corners}
    ordered = sorted(corners, key=cmp_to_key(_top_left_first))
    return _half_hull(ordered) + _half_hull(ordered[::-1])


def polygon_area(corners: Sequence[Point]) -> sp.Expr:
    """The area inside corners that are listed in order."""
    return sp.Abs(sp.Add(*(y0 * z1 - z0 * y1 for (y0, z0), (y1, z1) in _sides(corners)))) / 2


def _sides(corners: Sequence[Point]) -> list[tuple[Point, Point]]:
    return list(zip(corners, [*corners[1:], corners[0]], strict=True))


def _top_left_first(first: Point, second: Point) -> int:
    return _sign(first[0] - second[0]) or _sign(first[1] - second[1])


def _half_hull(points: Sequence[Point]) -> list[Point]:
    """Andrew's monotone chain, less its last point, which opens the other half."""
    chain: list[Point] = []
    for y, z in points:
        while len(chain) > 1:
            (y0, z0), (y1, z1) = chain[-2:]
            if _sign((y1 - y0) * (z - z0) - (z1 - z0) * (y - y0)) > 0:
                break
            chain.pop()
        chain.append((y, z))
    return chain[:-1]


def _sign(value: sp.Expr) -> int:
    sign = sp.sign(sp.expand(value))
    if not sign.is_Integer:
        raise ArgumentError(_UNSETTLED(value=str(value)))
    return int(sign)
