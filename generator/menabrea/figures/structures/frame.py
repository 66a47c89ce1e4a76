"""A structure in plain numbers, and the view and scale in which it reads best."""

import cmath
import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import combinations

from menabrea.figures.toolkit.page_geometry import distance_to_segment, unit
from menabrea.figures.toolkit.views import (
    AXES,
    PLANE,
    Coordinates,
    Triple,
    Up,
    View,
    axonometric,
    between,
    inner,
    normalised,
    shifted,
    triple,
)

_CAMERAS = [
    (35, 27),
    (25, 27),
    (50, 27),
    (35, 38),
    (62, 30),
    (20, 18),
    (55, 18),
    (22, 40),
    (-35, 27),
    (-55, 27),
]


@dataclass(frozen=True, slots=True)
class FrameMember:
    """A member between two named nodes. With a `centre`, an arc that runs counter-clockwise about z."""

    start: str
    end: str
    centre: Coordinates | None = None


@dataclass(frozen=True)
class Frame:
    """`supports` lists the held components (`"x"` to `"rz"`) by node. `up` is None for a plane frame.

    `tracks` has the angle of each inclined roller, in radians from x.
    """

    nodes: Mapping[str, Coordinates]
    spans: Sequence[FrameMember]
    supports: Mapping[str, Collection[str]] = field(default_factory=dict)
    hinges: Collection[str] = ()
    up: Up | None = None
    tracks: Mapping[str, float] = field(default_factory=dict)

    def arc(self, span: FrameMember) -> tuple[float, float, float]:
        """The radius of an arc, and its first angle and its sweep in radians."""
        a, b = (
            complex(*shifted(self.nodes[n], span.centre or (0, 0), -1)[:2]) for n in (span.start, span.end)
        )
        return abs(a), cmath.phase(a), cmath.phase(b / a) % math.tau or math.tau

    def point(self, span: FrameMember, t: float) -> Triple:
        """From the start of a span at t = 0 to its end at t = 1."""
        if span.centre is None:
            return between(self.nodes[span.start], self.nodes[span.end], t)
        radius, first, sweep = self.arc(span)
        x, y = span.centre[0] + radius * math.cos(first + t * sweep), span.centre[1]
        return x, y + radius * math.sin(first + t * sweep), triple(self.nodes[span.start])[2]

    def tangent(self, span: FrameMember, t: float) -> Triple:
        """The unit vector along a span at t, from its start towards its end."""
        if span.centre is None:
            return normalised(shifted(self.nodes[span.end], self.nodes[span.start], -1))
        _, first, sweep = self.arc(span)
        return -math.sin(first + t * sweep), math.cos(first + t * sweep), 0.0

    def steps(self, span: FrameMember) -> int:
        """How many straight steps draw a span."""
        return 1 if span.centre is None else 2 * math.ceil(self.arc(span)[2] / math.radians(12))

    def points(self, span: FrameMember, count: int) -> list[Triple]:
        """The ends of `count` equal steps along a span."""
        if span.centre is not None:
            return [self.point(span, k / count) for k in range(count + 1)]
        (x, y, z), (u, v, w) = triple(self.nodes[span.start]), triple(self.nodes[span.end])
        shares = [k / count for k in range(count + 1)]
        return [(x + t * (u - x), y + t * (v - y), z + t * (w - z)) for t in shares]

    def path(self, span: FrameMember) -> list[Triple]:
        """Enough points to draw a span."""
        return self.points(span, self.steps(span))

    def leaving(self, node: str) -> list[Triple]:
        """The directions in which the members leave a node."""
        return list(self._leaving.get(node, ()))

    def view(self) -> View:
        """In space, the first of a few views in which no node or member hides another."""
        return self._view

    # A student's diagrams share one frame, so what follows from it alone is worked out once.
    @cached_property
    def _leaving(self) -> dict[str, list[Triple]]:
        found: dict[str, list[Triple]] = {}
        for span in self.spans:
            found.setdefault(span.start, []).append(self.tangent(span, 0))
            if span.end != span.start:
                found.setdefault(span.end, []).append(shifted((0, 0), self.tangent(span, 1), -1))
        return found

    @cached_property
    def _outline(self) -> list[Triple]:
        return [point for span in self.spans for point in self.path(span)]

    @cached_property
    def _view(self) -> View:
        if self.up is None:
            return PLANE
        best, most = PLANE, -1.0
        for camera in _CAMERAS:
            view = axonometric(self.up, *camera)
            clearness = self._clearness(view)
            if clearness > 1.15 * most:
                best, most = view, clearness
            if most >= 1:
                break
        return best

    def size(self, view: View) -> tuple[float, float]:
        """The width and the height of the members in a view, in units of the model."""
        places = list(map(view, self._outline))
        xs, ys = [z.real for z in places], [z.imag for z in places]
        return max(xs) - min(xs), max(ys) - min(ys)

    def scale(self, view: View, width: float, height: float) -> float:
        """Millimetres for one unit, so that the members fit in a box."""
        wide, high = self.size(view)
        return 1 / max(wide / width, high / height)

    def _clearness(self, view: View) -> float:
        """1 when nodes keep well away from other members and directions are distinct; 0 at worst."""
        places = {name: view(point) for name, point in self.nodes.items()}
        size, clearness = max(self.size(view)) or 1.0, 1.0
        for span in self.spans:
            a, b = places[span.start], places[span.end]
            marks = self.points(span, 2) if span.centre is None else []
            for name, place in places.items():
                if marks and name not in (span.start, span.end):
                    node = triple(self.nodes[name])
                    wanted = min(0.12 * size, 0.4 * min([math.dist(node, mark) for mark in marks])) or 1.0
                    clearness = min(clearness, distance_to_segment(place, a, b) / wanted)
        directions = {*AXES, *(self.tangent(span, 0) for span in self.spans if span.centre is None)}
        return min(clearness, _distinctness(view, frozenset(directions)))


@lru_cache(maxsize=256)
def _distinctness(view: View, directions: frozenset[Triple]) -> float:
    """Under 1 if a direction is much foreshortened, or two of them look alike."""
    angles = [
        0.5 + abs((unit(view(u)) / unit(view(v))).imag) / 0.5
        for u, v in combinations(directions, 2)
        if abs(inner(u, v)) < 0.95
    ]
    return min(*angles, *(abs(view(direction)) / 0.4 for direction in directions))
