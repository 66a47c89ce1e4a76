"""What is imposed on a structure and is no force: temperature, settlement, and the slope of a track."""

import cmath
import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import sympy as sp

from menabrea.figures.structures.frame import FrameMember
from menabrea.figures.structures.scene import Scene, straight_runs
from menabrea.figures.structures.support_choice import crowding
from menabrea.figures.toolkit.canvas import BEHIND
from menabrea.figures.toolkit.label_placement import Spot
from menabrea.figures.toolkit.page_geometry import angles, dot, heading, unit
from menabrea.figures.toolkit.shapes import Style
from menabrea.figures.toolkit.style import BLUE, DASHED, LIGHT_BLUE, LIGHT_RED, RED, SMALL
from menabrea.figures.toolkit.views import AXES, shifted

_SLEEVE = 1.5
"""How far the shading of a warmed member reaches on each side, in millimetres."""
_MOVEMENT = Style(RED, 0.3, dash=(0.9, 0.6))
_TRACK = 13.0


def draw_settlements(scene: Scene) -> None:
    """As loads are: each arrow holds for either sign of its label."""
    for settlement in scene.structure.settlements:
        if settlement.at not in scene.structure.supports:
            continue
        for is_turn, vector in enumerate((settlement.shift, settlement.turn)):
            for axis, value in zip(AXES, vector, strict=True):
                if value != 0:
                    sign = scene.sign(value)
                    way, text = scene.d.towards(shifted((0, 0), axis, sign)), scene.label(sign * value)
                    if is_turn and not scene.frame.up:
                        _draw_turn(scene, settlement.at, sign, text)
                    else:
                        _draw_shift(scene, settlement.at, way, text, is_double=bool(is_turn))


def draw_track(scene: Scene, node: str, angle: sp.Expr) -> None:
    """The track of a roller goes on to meet a level line, where its angle is marked."""
    d, size = scene.d, scene.number(angle)
    quarter = math.floor(size / (math.pi / 2) + 1e-9)
    if not angle.is_number:
        limits = (sp.pi * quarter / 2, sp.pi * (quarter + 1) / 2)
        scene.shown += [sp.Ge(angle, limits[0], evaluate=False), sp.Le(angle, limits[1], evaluate=False)]
    # The angle that is drawn is the acute one, whichever way round the template counts it.
    half_turns = (quarter + 1) // 2
    acute = (angle - half_turns * sp.pi) * (-1 if quarter % 2 else 1)
    track = cmath.exp(1j * (size - half_turns * math.pi))
    if abs(track.imag) < 1e-9 and angle.is_number:
        return
    uphill, level = (-track, -1.0) if quarter % 2 else (track, 1.0)
    foot = scene.page(node) + 4.8 * scene.taken[node][0][0]
    vertex = foot - 0.7 * _TRACK * uphill
    d.page_line([vertex, foot], Style(width=0.35))
    d.page_line([vertex, vertex + 0.7 * _TRACK * level], DASHED)
    sweep = math.degrees(cmath.phase(uphill / level))
    d.page_line([vertex + 4.2 * level * heading(turn) for turn in angles(0, sweep, 5)], Style(width=0.15))
    middle = level * heading(sweep / 2)
    spots = [(vertex + reach * middle, middle) for reach in (4.2, 5.5)]
    spots += [(vertex + 4.2 * level, -1j), (vertex, complex(-level))]
    text = rf"${math.degrees(acute):.4g}^{{\circ}}$" if acute.is_number else scene.label(acute)
    d.page_label(text, spots, gap=0.6, rank=0)


def draw_warmings(scene: Scene) -> None:
    """A sleeve for a uniform change. For a gradient, its warm side is shaded red and marked with a plus."""
    structure = scene.structure
    uniform: dict[sp.Expr, list[FrameMember]] = defaultdict(list)
    for member, span in zip(structure.members, scene.frame.spans, strict=True):
        own = [one for one in structure.warmings if {*one.on} == {*member.ends}]
        if (change := sp.Add(*(one.change for one in own if not one.is_gradient))) != 0:
            uniform[change].append(span)
    for change, spans in uniform.items():
        for path in _paths(scene, spans):
            _shade(scene, path, (-_SLEEVE, _SLEEVE), LIGHT_RED)
            scene.d.page_label(scene.label(change), _beside(path, (1, -1)), RED, rank=0)
    runs: list[tuple[list[complex], sp.Expr]] = []
    for warming in (one for one in structure.warmings if one.is_gradient and one.change != 0):
        span = next(span for span in scene.frame.spans if {span.start, span.end} == {*warming.on})
        path = [*map(scene.d.page, scene.frame.path(span))][:: 1 if span.start == warming.on[0] else -1]
        last = runs[-1][0] if runs and runs[-1][1] == warming.change else []
        if len(last) == len(path) == 2 and last[1] == path[0] and dot(_way(last), _way(path)) > 0.9999:
            last[1] = path[1]
        else:
            runs.append((path, warming.change))
    for path, change in runs:
        sign = scene.sign(change)
        _shade(scene, path, (0, sign * _SLEEVE), LIGHT_RED)
        _shade(scene, path, (0, -sign * _SLEEVE), LIGHT_BLUE)
        scene.d.page_label(scene.label(sign * change), _beside(path, (sign, -sign)), RED, rank=0)
        for side, mark, colour in ((sign, "$+$", RED), (-sign, "$-$", BLUE)):
            # One that has no room is left out: moved to the other side, it would lie.
            spots = _beside(path, (side,), (0.2, 0.8, 0.3, 0.7, 0.12, 0.88))
            scene.d.page_label(mark, spots, colour, SMALL, 1.0, rank=0, optional=True)


def _way(path: Sequence[complex]) -> complex:
    return unit(path[-1] - path[0])


def _paths(scene: Scene, spans: Sequence[FrameMember]) -> list[list[complex]]:
    """On the page: each arc, and each straight run of members."""
    arcs = [[*map(scene.d.page, scene.frame.path(span))] for span in spans if span.centre is not None]
    ends = [(scene.page(run[0]), scene.page(run[-1])) for run in straight_runs(scene.frame, spans)]
    return arcs + [sorted(pair, key=lambda z: (round(z.real, 6), z.imag)) for pair in ends]


def _shade(scene: Scene, path: Sequence[complex], offsets: tuple[float, float], fill: str) -> None:
    """A strip between two distances to the left of a path."""
    lefts = [1j * unit(b - a) for a, b in pairwise(path)]
    near, far = (
        [z + offset * left for z, left in zip(path, [*lefts, lefts[-1]], strict=True)] for offset in offsets
    )
    scene.d.page_line(near + far[::-1], Style(None, fill=fill), closed=True, layer=BEHIND)


def _beside(
    path: Sequence[complex], sides: Sequence[int], shares: Sequence[float] = (0.5, 0.38, 0.62, 0.25, 0.75)
) -> list[Spot]:
    """Along a path, to its left (1) or to its right (-1)."""
    spots = []
    for side in sides:
        for share in shares:
            rank, rest = divmod(share * (len(path) - 1), 1)
            a, b = path[int(rank)], path[int(rank) + 1]
            out = side * 1j * unit(b - a)
            spots.append((a + rest * (b - a) + _SLEEVE * out, out))
    return spots


def _draw_shift(scene: Scene, node: str, way: complex, text: str, is_double: bool) -> None:
    """A dashed arrow from a tick, beside the support, so that nobody takes it for a force."""
    d, members = scene.d, scene.member_ways(node)
    ground = next((side for side, length in scene.taken[node] if length > 0), -1j)
    busy = members + [side for side, length in scene.taken[node] if length > 0]
    aside = min((1j * way, -1j * way), key=lambda side: (round(crowding(side, busy), 1), -side.real))
    if abs(dot(way, ground)) > 0.7:
        middle = scene.page(node) + 6.0 * aside + 5.5 * ground
    else:
        aside = ground if dot(aside, ground) < 0 and crowding(aside, members) > 0.7 else aside
        reach = max((length for side, length in scene.taken[node] if dot(side, aside) > 0.5), default=5.0)
        middle = scene.page(node) + (max(reach, 5.0) + 2.0) * aside + 3.5 * way
    tail, tip = middle - 3.5 * way, middle + 3.5 * way
    with scene.symbol():
        d.page_line([tail - 1.1j * way, tail + 1.1j * way], Style(RED, 0.3))
        d.page_line([tail, tip - 1.8 * way], _MOVEMENT)
        for back in (0.0, 1.7)[: 1 + is_double]:
            d.page_head(tip - back * way, way, RED, 2.1)
    d.page_label(text, [(middle, aside), (tip, way), (middle, -aside)], RED, rank=0)
    scene.taken[node].append((unit(middle - scene.page(node)), abs(middle - scene.page(node)) + 2))


def _draw_turn(scene: Scene, node: str, sign: int, text: str) -> None:
    place, taken = scene.page(node), scene.member_ways(node)
    side = min((-1 + 0j, 1 + 0j, -1j, 1j), key=lambda way: round(crowding(way, taken), 1))
    arc = [place + 7.5 * side * heading(sign * turn) for turn in angles(-45, 45, 7.5)]
    with scene.symbol():
        scene.d.page_line(arc[:-1], _MOVEMENT)
        scene.d.page_head(arc[-1], unit(arc[-1] - arc[-3]), RED, 2.1)
    scene.d.page_label(text, [(place + 7.5 * side, side)], RED, rank=0)
