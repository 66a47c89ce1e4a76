"""The loads of a structure, each drawn where its node or member leaves room."""

import math
from contextlib import nullcontext
from dataclasses import dataclass, replace

import sympy as sp

from menabrea.figures.structures.frame import FrameMember
from menabrea.figures.structures.scene import Scene, same, tidy
from menabrea.figures.structures.support_choice import crowding
from menabrea.figures.toolkit.load_symbols import FORCE_LENGTH
from menabrea.figures.toolkit.page_geometry import dot, heading
from menabrea.figures.toolkit.shapes import Colour, Style
from menabrea.figures.toolkit.style import DASHED, RED
from menabrea.figures.toolkit.views import AXES, Triple, inner, normalised, shifted, triple
from menabrea.mechanics.structures.model import LineLoad, PointLoad

HIGHEST, LOWEST = 6.5, 4.0
_BY_THE_TAIL = ((0.0, -1.0), (8.0, -1.0), (8.0, 8.0), (0.0, 8.0))


@dataclass(frozen=True)
class _Band:
    """A distributed load in one direction, with its intensity at each end."""

    on: tuple[str, str]
    direction: Triple
    start: sp.Expr
    end: sp.Expr


def draw_loads(scene: Scene) -> None:
    """Each load as an arrow the way it acts, labelled with its magnitude."""
    _draw_bands(scene)
    loads = [load for load in scene.structure.loads if isinstance(load, PointLoad)]
    for load in loads:
        _draw_point_force(scene, load)
    for load in loads:
        for axis, value in zip(AXES, load.couple, strict=True):
            if value != 0:
                sign = scene.sign(value)
                draw_couple(scene, load.at, shifted((0, 0), axis, sign), scene.label(sign * value), RED)


def draw_force(
    scene: Scene, node: str, direction: Triple, text: str, colour: Colour, double: bool = False
) -> complex:
    """Pushes on the node or pulls on it, whichever side is free. Returns the side that it took."""
    d, way, place = scene.d, scene.d.towards(direction), scene.page(node)
    members, (left, bottom, right, top) = scene.member_ways(node), scene.members_box()

    def reach(out: complex) -> float:
        return max((length for other, length in scene.taken[node] if dot(other, out) > 0.85), default=0.0)

    def cost(out: complex) -> float:
        probe = place + 3 * out
        is_within = not scene.frame.up and left < probe.real < right and bottom < probe.imag < top
        return 20 * max(0.0, crowding(out, members) - 0.75) + is_within + 1.5 * bool(reach(out) > 0.01)

    out = min((-way, way), key=cost)
    gap, length = (1.1 if node in scene.frame.hinges or node in scene.frame.supports else 0.6), FORCE_LENGTH
    at = triple(scene.frame.nodes[node])
    if crowding(out, members) > 0.97:
        # Members run both ways along the force: it is drawn beside them, from a short stem.
        busy = members + [other for other, _ in scene.taken[node]]
        sides = sorted((1j * way, -1j * way), key=lambda side: -dot(side, 1 + 2j))
        out, aside = way, min(sides, key=lambda side: round(crowding(side, busy), 1))
        at, gap = d.page_to_model(at, 2.6 * aside), 0.0
        d.page_line([place, place + 2.6 * aside], Style(colour, 0.25))
        # A name at the tail of that arrow would be read as the force's.
        d.page_reserve(place + across * aside - back * way for across, back in _BY_THE_TAIL)
    elif reach(out) > 0:
        gap = reach(out) + 0.8
    band = max((-length for other, length in scene.taken[node] if dot(other, out) > 0.3), default=0.0)
    length = max(length, band + 7.5 - gap)
    with scene.symbol():
        d.force(at, direction, text, pull=out == way, length=length, gap=gap, colour=colour, double=double)
    scene.taken[node].append((out, gap + length))
    return out


def draw_couple(scene: Scene, node: str, axis: Triple, text: str, colour: Colour) -> None:
    """A curved arrow in a plane structure, a double-headed one in space."""
    if scene.frame.up:
        draw_force(scene, node, axis, text, colour, double=True)
        return
    taken = scene.member_ways(node)
    for way, length in scene.taken[node]:
        if length > 0:
            # What is shorter than a force is a support, and wide.
            taken += [way * heading(angle) for angle in ((-30, 0, 30) if length < FORCE_LENGTH else (0,))]
    sides = [heading(angle) for angle in (90, 180, 0, 270, 135, 45, 225, 315, *range(15, 360, 15))]
    bands = [way for way, length in scene.taken[node] if length <= 0]
    side = min(sides, key=lambda way: round(crowding(way, taken) + 0.5 * max(0.0, crowding(way, bands)), 3))
    free = math.degrees(math.acos(max(-1.0, min(1.0, crowding(side, taken)))))
    # Under a distributed load, the node's name has no room but within the arc.
    radius = 4.5 + 1.7 * len(bands)
    with scene.symbol():
        scene.d.couple(
            scene.frame.nodes[node],
            text,
            clockwise=axis[2] < 0,
            side=(side.real, side.imag),
            radius=radius,
            sweep=min(220.0, max(130.0, 2 * free - 30)),
            colour=colour,
        )
    scene.taken[node].append((side, 0.0))


def _draw_point_force(scene: Scene, load: PointLoad) -> None:
    x, y, _ = load.force
    inclined = None if scene.frame.up else scene.slope(x, y)
    if inclined is None:
        for axis, value in zip(AXES, load.force, strict=True):
            if value != 0:
                sign = scene.sign(value)
                draw_force(scene, load.at, shifted((0, 0), axis, sign), scene.label(sign * value), RED)
        return
    angle, axis_index = inclined
    size = tidy(load.force[axis_index] / sp.cos(angle))
    direction = triple([scene.number(value) for value in load.force])
    out = draw_force(scene, load.at, direction, scene.label(scene.sign(size) * size), RED)
    base = (1, 1j)[axis_index] * math.copysign(1, (out.real, out.imag)[axis_index])
    if crowding(base, scene.member_ways(load.at)) < 0.99:
        scene.d.page_line([scene.page(load.at), scene.page(load.at) + 9.5 * base], DASHED)
    at = scene.frame.nodes[load.at]
    scene.d.angle(at, (base.real, base.imag), (out.real, out.imag), scene.label(angle), 7.0)


def _bands_of(scene: Scene, load: LineLoad) -> list[_Band]:
    """One band for a load at right angles to an inclined member, otherwise one for each component."""
    first, last = (triple([scene.number(value) for value in end]) for end in (load.start, load.end))
    direction = normalised(max(first, last, key=lambda vector: math.hypot(*vector)))
    along = normalised(shifted(scene.frame.nodes[load.on[1]], scene.frame.nodes[load.on[0]], -1))
    is_parallel = all(math.isclose(inner(end, direction), math.hypot(*end)) for end in (first, last))
    if is_parallel and max(map(abs, direction)) < 1 - 1e-9 and abs(inner(direction, along)) < 1e-9:
        return [_Band(load.on, direction, scene.length(load.start), scene.length(load.end))]
    bands = []
    for axis, start, end in zip(AXES, load.start, load.end, strict=True):
        if start != 0 or end != 0:
            sign = scene.sign(max(start, end, key=lambda value: abs(scene.number(value))))
            bands.append(_Band(load.on, shifted((0, 0), axis, sign), sign * start, sign * end))
    return bands


def _arc_under(scene: Scene, band: _Band) -> FrameMember | None:
    spans = [span for span in scene.frame.spans if {span.start, span.end} == set(band.on)]
    return next((span for span in spans if span.centre is not None), None)


def _joined(scene: Scene, a: _Band, b: _Band) -> _Band | None:
    """The two bands as one, if the second carries on the first in the same line and at the same rate."""
    if a.on[1] != b.on[0] or inner(a.direction, b.direction) < 1 - 1e-9 or not same(a.end, b.start):
        return None
    points = [[scene.number(c) for c in scene.structure.nodes[node]] for node in (*a.on, b.on[1])]
    u, v = shifted(points[1], points[0], -1), shifted(points[2], points[1], -1)
    rates = scene.number(a.end - a.start) / math.hypot(*u), scene.number(b.end - b.start) / math.hypot(*v)
    is_straight = inner(normalised(u), normalised(v)) > 1 - 1e-9
    if is_straight and math.isclose(*rates) and not _arc_under(scene, a) and not _arc_under(scene, b):
        return replace(a, on=(a.on[0], b.on[1]), end=b.end)
    return None


def _merged_bands(scene: Scene) -> list[_Band]:
    loads = [load for load in scene.structure.loads if isinstance(load, LineLoad)]
    merged: list[_Band] = []
    for band in (band for load in loads for band in _bands_of(scene, load)):
        if triple(scene.frame.nodes[band.on[0]]) > triple(scene.frame.nodes[band.on[1]]):
            band = _Band((band.on[1], band.on[0]), band.direction, band.end, band.start)
        for other in merged[:]:
            if whole := _joined(scene, other, band) or _joined(scene, band, other):
                merged.remove(other)
                band = whole
        merged.append(band)
    return merged


def _draw_bands(scene: Scene) -> None:
    d, bands = scene.d, _merged_bands(scene)
    sizes = [(scene.number(band.start), scene.number(band.end)) for band in bands]
    strongest = max((abs(size) for pair in sizes for size in pair), default=1.0) or 1.0
    stacked: list[tuple[set[str], complex, float]] = []
    for band, (first, last) in sorted(
        zip(bands, sizes, strict=True), key=lambda pair: pair[1][0] != pair[1][1]
    ):
        peak = max(abs(first), abs(last)) or 1.0
        height = max(LOWEST, HIGHEST * peak / strongest) * (1.0 if first == last else 1.3)
        heights = height * first / peak, height * last / peak
        texts = [
            "" if value == 0 else scene.label(tidy(scene.sign(value) * value))
            for value in (band.start, band.end)
        ]
        if arc := _arc_under(scene, band):
            _draw_on_arc(scene, arc, band, heights, texts)
            continue
        way, covered = d.towards(band.direction), _nodes_under(scene, band)
        pull = _is_better_pulled(scene, band, way)
        out = way if pull else -way
        gap = max(
            (top for nodes, side, top in stacked if len(nodes & covered) > 1 and side == out), default=0.5
        )
        is_uniform = same(band.start, band.end)
        a, b = (scene.page(node) for node in band.on)
        # The box of an inclined band would hide much that the band does not.
        with scene.symbol() if min(abs((b - a).real), abs((b - a).imag)) < 1e-6 else nullcontext():
            d.line_load(
                scene.frame.nodes[band.on[0]],
                scene.frame.nodes[band.on[1]],
                texts[0] or texts[1],
                direction=band.direction,
                heights=heights,
                end_text="" if is_uniform or not texts[0] else texts[1],
                gap=gap,
                pull=pull,
            )
        stacked.append((covered, out, gap + height + 4.8))
        for node in covered:
            # A negative length: a point load runs through the band instead of standing beyond it.
            scene.taken[node].append((out, -(gap + height)))


def _nodes_under(scene: Scene, band: _Band) -> set[str]:
    a, b = (triple(scene.frame.nodes[node]) for node in band.on)
    return {
        name
        for name, point in scene.frame.nodes.items()
        if math.isclose(math.dist(a, triple(point)) + math.dist(triple(point), b), math.dist(a, b))
    }


def _is_better_pulled(scene: Scene, band: _Band, way: complex) -> bool:
    """A load that would push from within a frame is drawn pulling from outside it."""
    left, bottom, right, top = scene.members_box()
    middle = (scene.page(band.on[0]) + scene.page(band.on[1])) / 2
    behind, ahead = (left < z.real < right and bottom < z.imag < top for z in (middle - way, middle + way))
    return not scene.frame.up and behind and not ahead and way.imag > -0.9


def _draw_on_arc(
    scene: Scene, arc: FrameMember, band: _Band, heights: tuple[float, float], texts: list[str]
) -> None:
    d, way = scene.d, scene.d.towards(band.direction)
    feet = [d.page(point) - 0.5 * way for point in scene.frame.path(arc)][
        :: 1 if arc.start == band.on[0] else -1
    ]
    rise = (heights[1] - heights[0]) / (len(feet) - 1)
    tails = [foot - (heights[0] + k * rise) * way for k, foot in enumerate(feet)]
    with scene.symbol():
        d.page_line(tails, Style(RED, 0.25))
        for tail, foot in list(zip(tails, feet, strict=True))[::2]:
            if abs(tail - foot) > 1.6:
                d.page_arrow([tail, foot], RED, 0.2)
    d.page_reserve(feet + tails[::-1])
    labelled = (
        [(texts[0], tails[len(tails) // 2])]
        if texts[0] == texts[1]
        else zip(texts, (tails[0], tails[-1]), strict=True)
    )
    for text, tail in labelled:
        d.page_label(text, [(tail, -way)], RED, rank=0)
