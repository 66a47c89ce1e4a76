"""Plane shapes in numbers: their area, where they overlap, and whether they make a section.

A point is the complex number z + iy, with z to the right and y up.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Literal, NamedTuple

CLOSE = 1e-7
"""Of a length or an area: what lies within this share of it is rounding."""


@dataclass(frozen=True)
class Outline:
    """A polygon by its counter-clockwise `corners`, or else a disc."""

    corners: tuple[complex, ...] = ()
    centre: complex = 0j
    radius: float = 0.0
    is_hole: bool = False
    is_rolled: bool = False

    @cached_property
    def area(self) -> float:
        return signed_area(self.corners) if self.corners else math.pi * self.radius * abs(self.radius)

    @cached_property
    def box(self) -> tuple[complex, complex]:
        """Its bottom left and its top right."""
        reach = self.radius * (1 + 1j)
        return box_of(self.corners or (self.centre - reach, self.centre + reach))


class Fault(NamedTuple):
    """`parts` are the indices of those at fault."""

    kind: Literal["size", "crossed", "overlap", "outside", "empty"]
    parts: tuple[int, ...]


def cross(a: complex, b: complex) -> float:
    return (a.conjugate() * b).imag


def edges(corners: Sequence[complex]) -> Iterator[tuple[complex, complex]]:
    return zip(corners, [*corners[1:], *corners[:1]], strict=True)


def box_of(points: Sequence[complex]) -> tuple[complex, complex]:
    across, up = [point.real for point in points], [point.imag for point in points]
    return complex(min(across), min(up)), complex(max(across), max(up))


def signed_area(corners: Sequence[complex]) -> float:
    """Positive if they run counter-clockwise.

    >>> signed_area([0, 2, 2 + 3j])
    3.0
    """
    return sum(cross(a - corners[0], b - corners[0]) for a, b in edges(corners)) / 2


def first_fault(outlines: Sequence[Outline]) -> Fault | None:
    """Why these solids and holes make no section, if they do not."""
    for index, outline in enumerate(outlines):
        size = abs(outline.box[1] - outline.box[0])
        if not outline.is_rolled and is_crossed(outline.corners):
            return Fault("crossed", (index,))
        if outline.area <= (CLOSE * size) ** 2:
            return Fault("size", (index,))
    for (i, one), (j, other) in combinations(enumerate(outlines), 2):
        if one.is_hole == other.is_hole and shared_area(one, other) > CLOSE * min(one.area, other.area):
            return Fault("overlap", (i, j))
    solids = [outline for outline in outlines if not outline.is_hole]
    holes = {index: outline for index, outline in enumerate(outlines) if outline.is_hole}
    for index, hole in holes.items():
        if sum(shared_area(hole, solid) for solid in solids) < (1 - CLOSE) * hole.area:
            return Fault("outside", (index,))
    if sum(hole.area for hole in holes.values()) > (1 - CLOSE) * sum(solid.area for solid in solids):
        return Fault("empty", tuple(holes))
    return None


def is_crossed(corners: Sequence[complex]) -> bool:
    """Whether a polygon crosses or touches itself."""
    if len(corners) < 4:
        return False
    low, high = box_of(corners)
    close = CLOSE * abs(high - low)
    sides = [(a, b) for a, b in edges(corners) if abs(b - a) > close]
    for (i, (a, b)), (j, (c, d)) in combinations(enumerate(sides), 2):
        if j - i in (1, len(sides) - 1):
            continue
        gaps = (_distance(a, c, d), _distance(b, c, d), _distance(c, a, b), _distance(d, a, b))
        sides_of = (cross(b - a, c - a), cross(b - a, d - a), cross(d - c, a - c), cross(d - c, b - c))
        is_through = sides_of[0] * sides_of[1] < 0 and sides_of[2] * sides_of[3] < 0
        if min(gaps) <= close or (is_through and abs(sides_of[0]) > close * abs(b - a)):
            return True
    return False


def shared_area(one: Outline, other: Outline) -> float:
    """The area that two shapes have in common.

    >>> round(shared_area(Outline((0, 2, 2 + 2j, 2j)), Outline(radius=1)), 4)  # a quarter of the disc
    0.7854
    """
    (a, b), (c, d) = one.box, other.box
    if min(b.real, d.real) <= max(a.real, c.real) or min(b.imag, d.imag) <= max(a.imag, c.imag):
        return 0.0
    simple, rest = sorted((one, other), key=lambda outline: len(outline.corners))
    if not rest.corners:
        return _lens(abs(one.centre - other.centre), one.radius, other.radius)
    if not simple.corners:
        around = [corner - simple.centre for corner in rest.corners]
        return sum(_wedge(start, end, simple.radius) for start, end in edges(around))
    # A polygon is the signed sum of the triangles that fan out from one corner.
    total, apex = 0.0, simple.corners[0]
    for start, end in edges(simple.corners):
        if turn := cross(start - apex, end - apex):
            kept = list(rest.corners)
            for first, last in edges((apex, start, end) if turn > 0 else (apex, end, start)):
                kept = clipped(kept, [cross(last - first, corner - first) for corner in kept])
            total += math.copysign(1, turn) * signed_area(kept)
    return total


def clipped(corners: Sequence[complex], levels: Sequence[float]) -> list[complex]:
    """The part of a polygon in which a linear field, given at its corners, is positive."""
    kept = []
    for index, (a, b) in enumerate(edges(corners)):
        at_a, at_b = levels[index], levels[(index + 1) % len(levels)]
        if at_a > 0:
            kept.append(a)
        if (at_a > 0) != (at_b > 0):
            kept.append(a + (b - a) * at_a / (at_a - at_b))
    return kept


def width_at(shape: Outline, y: float) -> float:
    """How much of that level lies in a shape; as much less for a hole."""
    width = 2 * math.sqrt(max(shape.radius**2 - (y - shape.centre.imag) ** 2, 0.0))
    for a, b in edges(shape.corners):
        if (a.imag > y) != (b.imag > y):
            z = a.real + (b - a).real * (y - a.imag) / (b - a).imag
            width += z if b.imag > a.imag else -z
    return -width if shape.is_hole else width


def touches_matter(outlines: Sequence[Outline], point: complex) -> bool:
    """Whether a point lies in the section or on its edge. A corner that a hole cuts away does not."""
    return sum((-1 if shape.is_hole else 1) * _angle_around(shape, point) for shape in outlines) > 1e-4


def hull(points: Sequence[complex]) -> list[int]:
    """The indices of the corners of the convex hull, counter-clockwise from the left."""
    low, high = box_of(points)
    size = abs(high - low)
    order = sorted(range(len(points)), key=lambda k: (round(points[k].real / size, 9), points[k].imag))
    found: list[int] = []
    for half in (order, order[::-1]):
        chain: list[int] = []
        for k in half:
            while len(chain) > 1 and (
                cross(points[chain[-1]] - points[chain[-2]], points[k] - points[chain[-2]]) <= CLOSE * size**2
            ):
                chain.pop()
            chain.append(k)
        found += chain[:-1]
    return found


def _angle_around(shape: Outline, point: complex) -> float:
    """How much of a full turn about the point lies within the shape."""
    close = CLOSE * abs(shape.box[1] - shape.box[0])
    if not shape.corners:
        depth = shape.radius - abs(point - shape.centre)
        return math.tau if depth > close else math.pi if depth > -close else 0.0
    seen = [(a, b) for a, b in edges(shape.corners) if _distance(point, a, b) > close]
    return sum(cmath.phase((b - point) / (a - point)) for a, b in seen)


def _distance(point: complex, start: complex, end: complex) -> float:
    share = ((point - start) / (end - start)).real if end != start else 0.0
    return abs(point - start - (end - start) * min(max(share, 0.0), 1.0))


def _lens(gap: float, one: float, other: float) -> float:
    if gap >= (one + other) * (1 - CLOSE):
        return 0.0
    if gap <= abs(one - other) + CLOSE * min(one, other):
        return math.pi * min(one, other) ** 2
    total = 0.0
    for near, far in ((one, other), (other, one)):
        half = math.acos((gap**2 + near**2 - far**2) / (2 * gap * near))
        total += near**2 * (half - math.sin(2 * half) / 2)
    return total


def _wedge(start: complex, end: complex, radius: float) -> float:
    """The signed area that a disc about 0 shares with the triangle (0, start, end)."""
    if not cross(start, end):
        return 0.0
    way = end - start
    nearest = -(start / way).real
    half = math.sqrt(max(radius**2 - abs(start + nearest * way) ** 2, 0.0)) / abs(way)
    enters, leaves = (start + way * min(max(t, 0.0), 1.0) for t in (nearest - half, nearest + half))
    outside = sum(cmath.phase(b / a) for a, b in ((start, enters), (leaves, end)) if a and b)
    return (radius**2 * outside + cross(enters, leaves)) / 2
