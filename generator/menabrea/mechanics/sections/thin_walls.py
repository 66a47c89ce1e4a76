"""Thin walls, each reduced to its mid-line and its thickness. Terms in thickness^3 are dropped.

A point is `(y, z)`: y points down and z to the right. A wall runs one way, and a position on it goes from
zero to its `extent`. First moments are counted positive **above** the level `axis`, so that under a
downward shear force a positive one gives a flow that runs the way of the wall.
"""

from dataclasses import dataclass

import sympy as sp

from menabrea.mechanics.sections.parts import Length, Part, Point, strip


def lever(start: Point, end: Point) -> sp.Expr:
    """The distance from the origin to the line through two points, positive if it runs clockwise."""
    (y0, z0), (y1, z1) = start, end
    return sp.factor(z0 * y1 - y0 * z1) / sp.sqrt((y1 - y0) ** 2 + (z1 - z0) ** 2)


@dataclass(frozen=True)
class StraightWall:
    """A flat wall between two points (y, z), with y down. A position on it is the distance from `start`."""

    start: Point
    end: Point
    thickness: sp.Expr

    @property
    def extent(self) -> sp.Expr:
        """The length of the wall."""
        return self.part.area / self.thickness

    @property
    def part(self) -> Part:
        """The wall as a part of a `Section`."""
        return strip(self.start, self.end, self.thickness)

    def point(self, position: Length) -> tuple[sp.Expr, sp.Expr]:
        """(y, z) at this distance from `start`."""
        (y0, z0), (y1, z1) = self.start, self.end
        return y0 + (y1 - y0) * position / self.extent, z0 + (z1 - z0) * position / self.extent

    def first_moment(self, position: Length, axis: Length) -> sp.Expr:
        """Of the wall up to `position`: that area times the height of its centroid."""
        return self.thickness * position * (axis - self.point(sp.S.Half * position)[0])

    def first_moment_integral(self, entering: sp.Expr, axis: Length) -> sp.Expr:
        """The integral along the wall of the first moment, which is `entering` at its start."""
        # Simpson's rule is exact for a parabola.
        middle, last = (self.first_moment(share * self.extent, axis) for share in (sp.S.Half, 1))
        return self.extent * (entering + (4 * middle + last) / 6)

    @property
    def lever(self) -> sp.Expr:
        """The lever arm of the wall's flow about the origin, positive clockwise."""
        return lever(self.start, self.end)


@dataclass(frozen=True)
class ArcWall:
    """A circular wall centred on the origin, which runs clockwise through the angle `extent`, in radians.

    `start` is an angle from the top of the circle, and a position on the wall an angle from `start`.
    """

    radius: sp.Expr
    start: Length
    extent: sp.Expr
    thickness: sp.Expr

    @property
    def part(self) -> Part:
        """The wall as a part of a `Section`."""
        R, first, last = self.radius, self.start, self.start + self.extent
        area = self.thickness * R * self.extent
        y = -R * (sp.sin(last) - sp.sin(first)) / self.extent
        z = R * (sp.cos(first) - sp.cos(last)) / self.extent
        # Means over the wall of cos(2*angle) and sin(2*angle).
        cosine = (sp.sin(2 * last) - sp.sin(2 * first)) / (2 * self.extent)
        sine = (sp.cos(2 * first) - sp.cos(2 * last)) / (2 * self.extent)
        means = R**2 * (1 + cosine) / 2 - y**2, R**2 * (1 - cosine) / 2 - z**2, -(R**2) * sine / 2 - y * z
        I_z, I_y, I_yz = (area * mean for mean in means)
        return Part(area, y, z, I_z, I_y, I_yz, thickness=self.thickness)

    def point(self, position: Length) -> tuple[sp.Expr, sp.Expr]:
        """(y, z) at this angle from `start`, in radians and clockwise."""
        return -self.radius * sp.cos(self.start + position), self.radius * sp.sin(self.start + position)

    def first_moment(self, position: Length, axis: Length) -> sp.Expr:
        """Of the wall up to `position`: the integral of (axis + R*cos(angle))*e*R over the angle."""
        rise = self.radius * (sp.sin(self.start + position) - sp.sin(self.start))
        return self.thickness * self.radius * (axis * position + rise)

    def first_moment_integral(self, entering: sp.Expr, axis: Length) -> sp.Expr:
        """The integral along the wall of the first moment, which is `entering` at its start."""
        R, first, sweep = self.radius, self.start, self.extent
        rise = R * (sp.cos(first) - sp.cos(first + sweep) - sweep * sp.sin(first))
        return R * (entering * sweep + self.thickness * R * (axis * sweep**2 / 2 + rise))

    @property
    def lever(self) -> sp.Expr:
        """The lever arm of the wall's flow about the origin, positive clockwise."""
        return self.radius


Wall = StraightWall | ArcWall
