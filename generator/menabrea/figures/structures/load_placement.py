"""The loads of a structure, each drawn where its node or member leaves room."""

import math
from contextlib import nullcontext
from dataclasses import dataclass, replace
from itertools import combinations

import sympy as sp

from menabrea.figures.structures.frame import FrameMember
from menabrea.figures.structures.projected_loads import draw_projected, stands_apart
from menabrea.figures.structures.scene import Scene, same, tidy
from menabrea.figures.structures.support_choice import crowding
from menabrea.figures.toolkit.load_symbols import FORCE_LENGTH
from menabrea.figures.toolkit.page_geometry import dot, heading
from menabrea.figures.toolkit.shapes import Colour, Style
from menabrea.figures.toolkit.style import DASHED, RED
from menabrea.figures.toolkit.views import AXES, Triple, inner, normalised, shifted, triple
from menabrea.mechanics.structures.geometry import difference
from menabrea.mechanics.structures.model import LineLoad, PointLoad

HIGHEST, LOWEST = 6.5, 4.0
_LEAST_SHARE = 0.35
_BY_THE_TAIL = ((0.0, -1.0), (8.0, -1.0), (8.0, 8.0), (0.0, 8.0))


@dataclass(frozen=True)
class _Band:
    """A distributed load in one direction, with its intensity at each end."""

    on: tuple[str, str]
    direction: Triple
    start: sp.Expr
    end: sp.Expr


def draw_loads(scene: Scene) -> None:
    """Each load as an arrow that points the way it acts when its label is positive.

    So the figure holds whatever the signs of a student's values.
    """
    _draw_bands(scene)
    draw_projected(scene)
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
        # A result would be lost among the arrows of a distributed load.
        is_lost = colour != RED and any(
            size < 0 and dot(side, out) > 0.85 for side, size in scene.taken[node]
        )
        is_taken = reach(out) > 0.01 or is_lost
        return 20 * max(0.0, crowding(out, members) - 0.75) + is_within + 1.5 * is_taken

    # In space, arrows that all end on the middle of a member would leave its name no room.
    is_midway = scene.frame.up and len(members) == 2 and abs(sum(members)) < 0.01
    out = min((way, -way) if is_midway else (-way, way), key=cost)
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
    if colour != RED and bands and len(members := scene.member_ways(node)) == 1:
        # At the loaded end of an isolated part, a short arc keeps out of the load.
        side, free = -members[0], 0.0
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
    size *= scene.sign(size)
    # Each component is the size times the cosine or the sine, give or take a sign.
    shares = [
        sp.cancel((value / size).replace(sp.tan, lambda a: sp.sin(a) / sp.cos(a))) for value in load.force
    ]
    out = draw_force(scene, load.at, triple([*map(scene.number, shares)]), scene.label(size), RED)
    base = (1, 1j)[axis_index] * math.copysign(1, (out.real, out.imag)[axis_index])
    if crowding(base, scene.member_ways(load.at)) < 0.99:
        scene.d.page_line([scene.page(load.at), scene.page(load.at) + 9.5 * base], DASHED)
    at = scene.frame.nodes[load.at]
    scene.d.angle(at, (base.real, base.imag), (out.real, out.imag), scene.acute(angle), 7.0)


def _bands_of(scene: Scene, load: LineLoad) -> list[_Band]:
    """One band for a load at right angles to an inclined member, otherwise one for each component."""
    if triple(scene.frame.nodes[load.on[0]]) > triple(scene.frame.nodes[load.on[1]]):
        load = LineLoad((load.on[1], load.on[0]), load.end, load.start)
    bands = [
        _Band(load.on, axis, start, end)
        for axis, start, end in zip(AXES, load.start, load.end, strict=True)
        if start != 0 or end != 0
    ]
    if len(bands) < 2 or scene.frame.up or _arc_under(scene, bands[0]):
        return bands
    (run, rise, _), ends = _span(scene, load.on), (load.start, load.end)
    if not all(scene.always_zero(x * run + y * rise) for x, y, _ in ends):
        return bands
    length = scene.length([run, rise])
    start, end = (sp.factor(sp.trigsimp((y * run - x * rise) / length)) for x, y, _ in ends)
    return [_Band(load.on, normalised((-scene.number(rise), scene.number(run), 0)), start, end)]


def _span(scene: Scene, on: tuple[str, str]) -> list[sp.Expr]:
    return difference(scene.structure.nodes[on[1]], scene.structure.nodes[on[0]])


def _arc_under(scene: Scene, band: _Band) -> FrameMember | None:
    spans = [span for span in scene.frame.spans if {span.start, span.end} == set(band.on)]
    return next((span for span in spans if span.centre is not None), None)


def _joined(scene: Scene, a: _Band, b: _Band) -> _Band | None:
    """The two bands as one, if the second carries on the first in the same line and at the same rate."""
    if a.on[1] != b.on[0] or inner(a.direction, b.direction) < 1 - 1e-9 or not same(a.end, b.start):
        return None
    u, v = _span(scene, a.on), _span(scene, b.on)
    # A coincidence of the values that are drawn must not hide a kink or an intensity.
    first, second = [*u, a.end - a.start], [*v, b.end - b.start]
    if not all(
        scene.always_zero(first[i] * second[j] - first[j] * second[i]) for i, j in combinations(range(4), 2)
    ):
        return None
    return (
        None if _arc_under(scene, a) or _arc_under(scene, b) else replace(a, on=(a.on[0], b.on[1]), end=b.end)
    )


def _merged_bands(scene: Scene) -> list[_Band]:
    loads = [
        load for load in scene.structure.loads if isinstance(load, LineLoad) and not stands_apart(scene, load)
    ]
    merged: list[_Band] = []
    for band in (band for load in loads for band in _bands_of(scene, load)):
        for other in merged[:]:
            if whole := _joined(scene, other, band) or _joined(scene, band, other):
                merged.remove(other)
                band = whole
        merged.append(band)
    return [_turned(scene, band) for band in merged]


def _turned(scene: Scene, band: _Band) -> _Band:
    """Pointing the way in which its stronger end is written."""
    sign = scene.sign(max(band.start, band.end, key=lambda value: (abs(scene.number(value)), value != 0)))
    return _Band(band.on, shifted((0, 0), band.direction, sign), sign * band.start, sign * band.end)


def _shares(scene: Scene, band: _Band) -> list[float]:
    """The height of each end, out of 1: on the side of its written sign, and tall enough to have an arrow."""
    ends = band.start, band.end
    sizes = [abs(scene.number(value)) for value in ends]
    return [
        0.0 if value == 0 else scene.sign(value) * max(_LEAST_SHARE, size / max(sizes) if max(sizes) else 1.0)
        for value, size in zip(ends, sizes, strict=True)
    ]


def _draw_bands(scene: Scene) -> None:
    d, bands = scene.d, _merged_bands(scene)
    sizes = [(scene.number(band.start), scene.number(band.end)) for band in bands]
    strongest = max((abs(size) for pair in sizes for size in pair), default=1.0) or 1.0
    stacked: list[tuple[set[str], complex, float]] = []
    for band, (first, last) in sorted(
        zip(bands, sizes, strict=True), key=lambda pair: pair[1][0] != pair[1][1]
    ):
        peak = max(abs(first), abs(last))
        height = max(LOWEST, HIGHEST * peak / strongest) * (1.0 if same(band.start, band.end) else 1.3)
        shares = _shares(scene, band)
        heights = height * shares[0], height * shares[1]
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
    """A load that would push from within a frame, or from among supports, is drawn pulling instead."""
    left, bottom, right, top = scene.members_box()
    middle = (scene.page(band.on[0]) + scene.page(band.on[1])) / 2
    behind, ahead = (left < z.real < right and bottom < z.imag < top for z in (middle - way, middle + way))
    supports = [
        side for node in _nodes_under(scene, band) for side, length in scene.taken[node] if length > 0
    ]
    is_hemmed = crowding(-way, supports) > 0.9 > crowding(way, supports)
    return not scene.frame.up and (behind or is_hemmed) and not ahead and way.imag > -0.9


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
        if same(band.start, band.end)
        else zip(texts, (tails[0], tails[-1]), strict=True)
    )
    for text, tail in labelled:
        d.page_label(text, [(tail, -way)], RED, rank=0)
