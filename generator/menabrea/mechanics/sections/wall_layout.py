"""Which theory of torsion fits a section, read from its outlines. Points are z + iy."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

from menabrea.mechanics.sections.outlines import CLOSE, Outline, cross, edges, signed_area

SLENDER_WALL = 4.0
SLENDER_SECTION = 10.0
"""The least length over thickness of each wall of an open section, and of its walls together."""
THIN_CELL = 0.2
"""The greatest thickness of a closed wall, over four times the enclosed area over its perimeter."""

Theory = Literal["round", "rolled", "open", "tube", "box"]
Obstacle = Literal["thick", "apart", "stacked", "unknown"]


@dataclass(frozen=True)
class WallLayout:
    """`order` depends on the kind.

    "open": for each rectangle, 1 if it is upright. "tube": the corner of the hole that faces each corner of
    the solid. "box": the indices of the bottom, right, top and left walls.
    """

    kind: Theory | Obstacle
    order: tuple[int, ...] = ()


def wall_layout(outlines: Sequence[Outline], are_rectangles: bool) -> WallLayout:
    solids, holes = ([shape for shape in outlines if shape.is_hole == hole] for hole in (False, True))
    if len(solids) == 1 and not solids[0].corners and len(holes) <= 1:
        outer = solids[0]
        is_centred = all(
            not h.corners and abs(h.centre - outer.centre) <= CLOSE * outer.radius for h in holes
        )
        return WallLayout("round" if is_centred else "unknown")
    if any(shape.is_rolled for shape in outlines):
        return WallLayout("rolled" if len(outlines) == 1 else "unknown")
    if len(solids) == len(holes) == 1 and len(solids[0].corners) == len(holes[0].corners):
        return _tube(solids[0].corners, holes[0].corners)
    return _of_rectangles(solids) if are_rectangles and not holes else WallLayout("unknown")


def _tube(outer: Sequence[complex], inner: Sequence[complex]) -> WallLayout:
    count = len(outer)
    turn = min(range(count), key=lambda k: sum(abs(outer[i] - inner[(i + k) % count]) for i in range(count)))
    order = tuple((index + turn) % count for index in range(count))
    facing, thicknesses = [inner[index] for index in order], []
    for (a, b), (c, d) in zip(edges(outer), edges(facing), strict=True):
        near, far = (cross(b - a, point - a) / abs(b - a) for point in (c, d))
        if near <= CLOSE * abs(b - a) or abs(near - far) > 1e-3 * near:
            return WallLayout("unknown")
        thicknesses.append(near)
    middle = [(one + other) / 2 for one, other in zip(outer, facing, strict=True)]
    return WallLayout("tube", order) if _is_thin(middle, max(thicknesses)) else WallLayout("thick")


def _of_rectangles(walls: Sequence[Outline]) -> WallLayout:
    sizes = [wall.box[1] - wall.box[0] for wall in walls]
    lengths, thicknesses = ([pick(size.real, size.imag) for size in sizes] for pick in (max, min))
    upright = tuple(int(size.imag > size.real) for size in sizes)
    if any(long < SLENDER_WALL * thin * (1 - CLOSE) for long, thin in zip(lengths, thicknesses, strict=True)):
        return WallLayout("thick")
    joints = []
    for i, j in combinations(range(len(walls)), 2):
        contact = _contact(walls[i], walls[j])
        if contact > max(thicknesses[i], thicknesses[j]) * (1 + CLOSE):
            return WallLayout("stacked")
        joints += [(i, j)] * (contact > CLOSE * thicknesses[i])
    reached = [0]
    for wall in reached:
        reached += [k for pair in joints if wall in pair for k in pair if k not in reached]
    if len(reached) < len(walls):
        return WallLayout("apart")
    if len(joints) == len(walls) - 1:
        is_thin = sum(lengths) >= SLENDER_SECTION * max(thicknesses) * (1 - CLOSE)
        return WallLayout("open", upright) if is_thin else WallLayout("thick")
    if len(walls) != 4 or len(joints) != 4 or any(upright[i] == upright[j] for i, j in joints):
        return WallLayout("unknown")
    centres = [sum(wall.box) / 2 for wall in walls]
    bottom, top = sorted((k for k in range(4) if not upright[k]), key=lambda k: centres[k].imag)
    left, right = sorted((k for k in range(4) if upright[k]), key=lambda k: centres[k].real)
    width, height = (centres[right] - centres[left]).real, (centres[top] - centres[bottom]).imag
    is_thin = _is_thin([0, width, complex(width, height), 1j * height], max(thicknesses))
    return WallLayout("box", (bottom, right, top, left)) if is_thin else WallLayout("thick")


def _contact(one: Outline, other: Outline) -> float:
    """The length along which two upright or level rectangles touch."""
    (a, b), (c, d) = one.box, other.box
    shared = (min(b.real, d.real) - max(a.real, c.real), min(b.imag, d.imag) - max(a.imag, c.imag))
    return max(shared) if min(shared) > -CLOSE * abs(b - a) else 0.0


def _is_thin(middle: Sequence[complex], thickness: float) -> bool:
    perimeter = sum(abs(end - start) for start, end in edges(middle))
    return thickness <= THIN_CELL * 4 * signed_area(middle) / perimeter
