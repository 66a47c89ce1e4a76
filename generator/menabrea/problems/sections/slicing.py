"""A polygon whose sides are all level or upright, cut into rectangles as a student would."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import sympy as sp

from menabrea.problems.sections.parts import Part, Point, Y, Z, rectangle

Value = Callable[[sp.Expr], float]


def as_rectangles(part: Part, value: Value) -> list[Part]:
    """The fewest that cuts along one axis give, or else the part itself.

    Their sum is the polygon whatever the data, so it is enough that each draw keeps their sizes positive.
    """
    sides = list(pairwise([*part.corners, *part.corners[:1]]))
    if part.size or not sides or any(start[Z] != end[Z] and start[Y] != end[Y] for start, end in sides):
        return [part]
    ways = [_slices(sides, axis, value) for axis in (Y, Z)]
    sound = [way for way in ways if all(value(size) > 0 for piece in way for size in piece.size)]
    return min(sound, key=len, default=[part])


def _slices(sides: Sequence[tuple[Point, Point]], axis: int, value: Value) -> list[Part]:
    levels = sorted(dict.fromkeys(start[axis] for start, _ in sides), key=value)
    strips: list[list[sp.Expr]] = []
    for band, (low, high) in enumerate(pairwise(levels)):
        walls = [
            start[1 - axis]
            for start, end in sides
            if (levels.index(start[axis]) <= band) != (levels.index(end[axis]) <= band)
        ]
        walls.sort(key=value)
        for near, far in zip(walls[::2], walls[1::2], strict=True):
            if below := next((strip for strip in strips if strip[1:] == [low, near, far]), None):
                below[1] = high
            else:
                strips.append([low, high, near, far])
    pieces = []
    for low, high, near, far in strips:
        size = {axis: high - low, 1 - axis: far - near}
        centre = {axis: (low + high) / 2, 1 - axis: (near + far) / 2}
        pieces.append(rectangle(1, size[Z], size[Y], (centre[Z], centre[Y])))
    return pieces
