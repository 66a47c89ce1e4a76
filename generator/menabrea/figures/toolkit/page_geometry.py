"""Geometry on the page. A place is a complex number: x + iy, in millimetres."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence

from menabrea.figures.toolkit.shapes import Point

Box = tuple[float, float, float, float]
"""Left, bottom, right, top."""


def unit(vector: complex) -> complex:
    """The direction of a vector; to the right if it has none."""
    return vector / abs(vector) if abs(vector) > 1e-12 else 1


def dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


def heading(degrees: float) -> complex:
    """The unit vector at this angle, counter-clockwise from the right."""
    return cmath.rect(1, math.radians(degrees))


def angles(start: float, end: float, step: float = 7.5) -> list[float]:
    """Evenly spaced from `start` to `end`, both included."""
    count = max(2, math.ceil(abs(end - start) / step))
    return [start + (end - start) * k / count for k in range(count + 1)]


def bounds(points: Sequence[Point], margin: float = 0.0) -> Box:
    left, bottom = right, top = points[0]
    for x, y in points:
        if x < left:
            left = x
        elif x > right:
            right = x
        if y < bottom:
            bottom = y
        elif y > top:
            top = y
    return left - margin, bottom - margin, right + margin, top + margin


def union(boxes: Iterable[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return min(lefts), min(bottoms), max(rights), max(tops)


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def overlap(a: Box, b: Box) -> bool:
    """Boxes that only touch do not overlap."""
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def corners(box: Box) -> list[Point]:
    return [(box[0], box[1]), (box[2], box[1]), (box[2], box[3]), (box[0], box[3])]


def segment_meets(a: Point, b: Point, box: Box) -> bool:
    left, bottom, right, top = box
    (ax, ay), (bx, by) = a, b
    if (ax < left and bx < left) or (ax > right and bx > right):
        return False
    if (ay < bottom and by < bottom) or (ay > top and by > top):
        return False
    dx, dy = bx - ax, by - ay
    off_line = dx * (bottom + top - 2 * ay) - dy * (left + right - 2 * ax)
    return abs(off_line) <= abs(dx) * (top - bottom) + abs(dy) * (right - left)


def outside_boxes(a: complex, b: complex, boxes: Sequence[Box]) -> list[tuple[complex, complex]]:
    """What is left of a segment once the boxes are cut out of it."""
    cuts = []
    for box in boxes:
        if segment_meets((a.real, a.imag), (b.real, b.imag), box):
            enter, leave = 0.0, 1.0
            for start, step, edges in ((a.real, (b - a).real, box[::2]), (a.imag, (b - a).imag, box[1::2])):
                if abs(step) > 1e-9:
                    near, far = sorted((edge - start) / step for edge in edges)
                    enter, leave = max(enter, near), min(leave, far)
            cuts.append((enter, leave))
    parts, reached = [], 0.0
    for enter, leave in [*sorted(cuts), (1.0, 1.0)]:
        if (enter - reached) * abs(b - a) > 0.8:
            parts.append((a + reached * (b - a), a + enter * (b - a)))
        reached = max(reached, leave)
    return parts


def distance_to_segment(place: complex, a: complex, b: complex) -> float:
    along = dot(place - a, b - a) / abs(b - a) ** 2 if a != b else 0.0
    return abs(a + min(1.0, max(0.0, along)) * (b - a) - place)


def inside(point: Point, polygon: Sequence[Point]) -> bool:
    """By the even-odd rule."""
    x, y = point
    found = False
    ax, ay = polygon[-1]
    for bx, by in polygon:
        if (ay > y) != (by > y) and x < ax + (y - ay) * (bx - ax) / (by - ay):
            found = not found
        ax, ay = bx, by
    return found


def hatching(
    outlines: Sequence[Sequence[complex]], direction: complex, spacing: float
) -> Iterator[tuple[complex, complex]]:
    """Parallel strokes that fill outlines; an outline within another is a hole."""
    turned = [[place / direction for place in outline] for outline in outlines]
    edges = [(outline[k - 1], outline[k]) for outline in turned for k in range(len(outline))]
    levels = [a.imag for a, _ in edges]
    for k in range(math.ceil(min(levels) / spacing), math.floor(max(levels) / spacing) + 1):
        y = k * spacing
        cuts = sorted(
            a.real + (y - a.imag) * (b.real - a.real) / (b.imag - a.imag)
            for a, b in edges
            if (a.imag > y) != (b.imag > y)
        )
        for start, end in zip(cuts[::2], cuts[1::2], strict=True):
            yield complex(start, y) * direction, complex(end, y) * direction


def simplified(places: Sequence[complex], tolerance: float = 0.03) -> list[complex]:
    """The same polyline without the points that the eye would not miss."""
    if len(places) < 3:
        return list(places)
    first, chord = places[0], places[-1] - places[0]
    if abs(chord) < 1e-9:
        gaps = [abs(place - first) for place in places]
    else:
        turn, length = abs(chord) / chord, abs(chord)
        local = [(place - first) * turn for place in places]
        gaps = [abs(z.imag) if 0 <= z.real <= length else min(abs(z), abs(z - length)) for z in local]
    worst = max(gaps)
    if worst <= tolerance:
        return [first, places[-1]]
    cut = gaps.index(worst)
    return simplified(places[: cut + 1], tolerance)[:-1] + simplified(places[cut:], tolerance)
