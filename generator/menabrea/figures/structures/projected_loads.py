"""Loads per unit of projected length: each stands on a straight base across it, clear of the members."""

from dataclasses import dataclass

import sympy as sp

from menabrea.figures.structures.frame import FrameMember
from menabrea.figures.structures.scene import Scene, same, tidy
from menabrea.figures.toolkit.page_geometry import dot
from menabrea.figures.toolkit.shapes import Style
from menabrea.figures.toolkit.style import RED
from menabrea.figures.toolkit.views import AXES, Triple, inner, shifted, triple
from menabrea.mechanics.structures.model import LineLoad

_HEIGHT, _CLEARANCE, _STOREY = 5.5, 5.5, 11.0
"""Millimetres: the arrows, the room for a node's name under them, and a load with its label."""


@dataclass
class _Shadow:
    """A load from one of its `ends` to the other. `covered` are the points of the members under it."""

    ends: list[Triple]
    covered: list[Triple]
    direction: Triple
    intensities: tuple[sp.Expr, sp.Expr]

    def ranges(self) -> list[tuple[float, float]]:
        """What it covers along each axis across it."""
        across = (axis for axis in AXES if not inner(axis, self.direction))
        return [(min(at), max(at)) for axis in across for at in [[inner(end, axis) for end in self.ends]]]

    def hides(self, other: "_Shadow") -> bool:
        pairs = zip(self.ranges(), other.ranges(), strict=True)
        return self.direction == other.direction and any(min(a[1], b[1]) > max(a[0], b[0]) for a, b in pairs)


def stands_apart(scene: Scene, load: LineLoad) -> bool:
    """Whether it is projected, and its member does not lie across it already."""
    if not load.projected:
        return False
    first, last = (scene.structure.nodes[node][load.axes[0]] for node in load.on)
    return not scene.always_zero(last - first) or _span_of(scene, load).centre is not None


def draw_projected(scene: Scene) -> None:
    d, shadows = scene.d, _shadows(scene)
    for rank, shadow in enumerate(shadows):
        way, nodes = d.towards(shadow.direction), scene.frame.nodes
        under = [node for node in nodes if triple(nodes[node]) in shadow.covered]
        bands = [-size for n in under for side, size in scene.taken[n] if size < 0 and dot(side, way) < -0.9]
        gap = _CLEARANCE + max(bands, default=0.0) + _STOREY * sum(map(shadow.hides, shadows[:rank]))
        level = min(inner(point, shadow.direction) for point in shadow.covered)
        first, last = (
            shifted(end, shadow.direction, level - inner(end, shadow.direction)) for end in shadow.ends
        )
        texts = ["" if q == 0 else scene.label(tidy(scene.sign(q) * q)) for q in shadow.intensities]
        peak = max(abs(scene.number(q)) for q in shadow.intensities) or 1.0
        low, high = (
            0.0 if q == 0 else _HEIGHT * scene.sign(q) * max(0.35, abs(scene.number(q)) / peak)
            for q in shadow.intensities
        )
        bases = [d.page(point) - gap * way for point in (first, last)]
        with scene.symbol():
            d.line_load(
                first,
                last,
                texts[0] or texts[1],
                direction=shadow.direction,
                heights=(low, high),
                end_text="" if same(*shadow.intensities) or not texts[0] else texts[1],
                gap=gap,
            )
            d.page_line(bases, Style(RED, 0.25))
        for end, base in zip(shadow.ends, bases, strict=True):
            d.page_guide(d.page(end), base)


def _span_of(scene: Scene, load: LineLoad) -> FrameMember:
    return next(span for span in scene.frame.spans if {span.start, span.end} == {*load.on})


def _shadows(scene: Scene) -> list[_Shadow]:
    """In the plane, a uniform load that goes on from one member to the next is drawn as one."""
    shadows: list[_Shadow] = []
    for load in scene.structure.loads:
        if not isinstance(load, LineLoad) or not stands_apart(scene, load):
            continue
        start, end = load.start[load.axes[0]], load.end[load.axes[0]]
        sign = scene.sign(max(start, end, key=lambda q: (abs(scene.number(q)), q != 0)))
        new = _Shadow(
            [triple(scene.frame.nodes[node]) for node in load.on],
            [*map(triple, scene.frame.path(_span_of(scene, load)))],
            shifted((0, 0), AXES[load.axes[0]], sign),
            (sign * start, sign * end),
        )
        new.covered += new.ends
        for old in shadows[:] if same(start, end) and not scene.frame.up else ():
            ends = sorted({*old.ends} ^ {*new.ends})
            is_alike = (old.direction, old.intensities) == (new.direction, new.intensities)
            if is_alike and len(ends) == 2 and not old.hides(new):
                shadows.remove(old)
                new.ends, new.covered = ends, old.covered + new.covered
        shadows.append(new)
    return shadows
