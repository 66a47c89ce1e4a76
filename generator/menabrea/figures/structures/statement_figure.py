"""The figure of a statement, laid out from the structure alone."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import sympy as sp

from menabrea.figures.diagrams.frame_diagrams import name_nodes
from menabrea.figures.structures.cut_marks import CutMark, draw_cut
from menabrea.figures.structures.dimensioning import draw_dimensions
from menabrea.figures.structures.frame import Frame, FrameMember
from menabrea.figures.structures.imposed_marks import draw_settlements, draw_track, draw_warmings
from menabrea.figures.structures.load_placement import draw_couple, draw_force, draw_loads
from menabrea.figures.structures.scene import (
    Scene,
    Values,
    coordinate_gaps,
    distinct_values,
    frame_of,
    number,
    straight_runs,
)
from menabrea.figures.structures.support_choice import AXIS_OF, draw_support
from menabrea.figures.toolkit.canvas import FRONT, spots_along
from menabrea.figures.toolkit.collisions import collisions, crosses, extent
from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.label_size import label_size
from menabrea.figures.toolkit.page_geometry import Box, grown, overlap, union, unit
from menabrea.figures.toolkit.shapes import BLACK, Figure, Label
from menabrea.figures.toolkit.style import BAR, BLUE, HOLLOW, INK, MEMBER, RIGID, SMALL, SOLID
from menabrea.figures.toolkit.views import Coordinates, Up, View, triple
from menabrea.mechanics.structures.model import STIFFNESSES, Member, Structure

NARROW, WIDEST, HIGHEST = 94.0, 160.0, 70.0
"""Millimetres. The table of givens fits beside a narrow figure."""
ROOMY_MEMBER = 15.0


@dataclass(frozen=True)
class Arrow:
    """A reaction, a redundant or a dummy load at a node. `direction` is a component (`"x"` to `"rz"`)
    or a vector, which with `couple` is the axis of a couple. `symbol` is TeX."""

    node: str
    direction: str | Coordinates
    symbol: str
    couple: bool = False


def structure_figure(
    structure: Structure,
    values: Values,
    tex: Callable[[sp.Expr], str],
    up: Up | None = None,
    *,
    arrows: Sequence[Arrow] = (),
    loads: bool = True,
    dimensions: bool = True,
) -> Figure:
    """`values` are typical values of the symbols, which set the proportions; labels are symbolic.

    To show a structure freed of some supports, pass it without them and their reactions as `arrows`.
    """
    apart = distinct_values(structure, values)
    return figure_and_shape(structure, apart, tex, up, arrows=arrows, loads=loads, dimensions=dimensions)[0]


def figure_and_shape(
    structure: Structure,
    values: Values,
    tex: Callable[[sp.Expr], str],
    up: Up | None = None,
    *,
    arrows: Sequence[Arrow] = (),
    loads: bool = True,
    dimensions: bool = True,
    cuts: Sequence[CutMark] = (),
    compact: bool = False,
    axes: str = "xy",
) -> tuple[Figure, list[sp.Basic]]:
    """The figure in the very shape of `values`, and the conditions under which other values have it too.

    A `compact` one is a detail: smaller, and in the plane without its `axes`.
    """
    frame = frame_of(structure, values, up or structure.up)
    view = frame.view()
    shown: list[sp.Basic] = []

    def drawn(scale: float) -> Figure:
        scene = Scene(structure, values, tex, frame, Drawing(scale, view), shown=shown)
        if loads:
            draw_warmings(scene)  # under the supports
        _draw_members(scene)
        _draw_supports(scene)
        if loads:
            draw_loads(scene)
            draw_settlements(scene)
        _draw_arrows(scene, arrows)
        for cut in cuts:
            draw_cut(scene, cut)
        name_nodes(scene.d, frame)
        if dimensions:
            draw_dimensions(scene)
            _name_stiffnesses(scene)
        if frame.up or not compact:
            _draw_axes(scene, axes)
        return scene.d.figure()

    is_busy = dimensions or (len(arrows) > 3 and not frame.up)
    size = (74.0, 40.0) if is_busy else (52.0, 30.0)
    if compact:
        is_joint = any(len(frame.leaving(node)) == len(frame.spans) > 1 for node in frame.hinges)
        size = (22.0, 14.0) if is_joint else (min(52.0, 16.0 + 12.0 * len(frame.spans)), 24.0)
    figure = _best(drawn, frame, view, size)
    return figure, list(dict.fromkeys([*shown, *_layout(structure, values)]))


def _layout(structure: Structure, values: Values) -> Iterator[sp.Basic]:
    """What the members show with no dimension: which way each runs, and which nodes are level."""
    for member in structure.members:
        start, end = (structure.nodes[node] for node in member.ends)
        pairs = [(start, end), *((member.centre, point) for point in (start, end) if member.centre)]
        for gap in (sp.expand(b - a) for pair in pairs for a, b in zip(*pair, strict=True)):
            if size := number(gap, values):
                yield sp.Ge(gap if size > 0 else -gap, 0, evaluate=False)
    yield from (
        sp.Eq(gap, 0, evaluate=False) for gap in coordinate_gaps(structure) if not number(gap, values)
    )


def _best(drawn: Callable[[float], Figure], frame: Frame, view: View, size: tuple[float, float]) -> Figure:
    """The figure at a scale that fits the page and leaves every label free: narrow if it can be."""
    wide, high = frame.size(view)
    chords = [abs(view(frame.point(span, 0.5)) - view(frame.point(span, 0))) * 2 for span in frame.spans]
    roomy = ROOMY_MEMBER / (min(chords) or 1.0)

    def fitted(scale: float, width: float) -> tuple[Figure, float]:
        figure = drawn(scale)
        for _ in range(3):
            # The symbols keep their size, so only the members' share of an excess shrinks.
            excess = max(
                (figure.width - width) / (wide or math.inf), (figure.height - HIGHEST) / (high or math.inf)
            )
            if excess <= 0:
                break
            scale = max(0.97 * (scale - excess), 0.6 * scale)
            figure = drawn(scale)
        return figure, scale

    figure, scale = fitted(frame.scale(view, *size), NARROW)
    tried = [figure]
    largest = frame.scale(view, 135.0, 56.0)
    if scale < 0.85 * roomy:
        figure, scale = fitted(min(max(roomy, scale), largest), WIDEST)
        tried.insert(0, figure)
    for factor in (1.15, 1.35, 1.7, 0.93):
        if any(not _faults(figure) for figure in tried):
            break
        tried.append(fitted(min(factor * scale, largest), WIDEST)[0])
    return min(tried, key=_faults)


def _faults(figure: Figure) -> int:
    return len(collisions(figure, "en")) + (figure.width > WIDEST) + (figure.height > HIGHEST)


def _is_rigid(member: Member) -> bool:
    return all(getattr(member, key) is None for key in STIFFNESSES)


def _draw_members(scene: Scene) -> None:
    d, frame, structure = scene.d, scene.frame, scene.structure
    # With no stiffness anywhere the problem is one of statics, and no member stands out as rigid.
    some_deform = not all(map(_is_rigid, structure.members))
    for member, span in zip(structure.members, frame.spans, strict=True):
        if member.along is not None and member.centre is None and not _is_rigid(member):
            _draw_tapered(scene, member, member.along)
        else:
            style = RIGID if some_deform and _is_rigid(member) else BAR if member.bar else MEMBER
            d.member(*frame.path(span), style=style)
    for node, point in frame.nodes.items():
        meeting = [structure.members[index] for index in structure.members_at(node)]
        ways = scene.member_ways(node)
        if structure.is_joint(node):
            d.hinge(point, 0.8 if all(member.bar for member in meeting) else 0.95)
            continue
        for member, way in zip(meeting, ways, strict=True):
            if structure.is_pinned(member, node):
                d.page_circle(scene.page(node) + 1.3 * way, 0.8, HOLLOW, FRONT)
        is_marked = node in frame.supports or any(structure.is_pinned(member, node) for member in meeting)
        if not is_marked and len(ways) == 2 and abs(sum(ways)) < 0.2:
            d.page_circle(
                scene.page(node), 1.15 if some_deform and any(map(_is_rigid, meeting)) else 0.7, INK
            )


def _draw_tapered(scene: Scene, member: Member, along: sp.Symbol) -> None:
    """A member whose stiffness varies is as deep as a rectangle of that stiffness would be."""
    stiffness = next(value for value in (member.EI, member.EA, member.GJ, member.GAs) if value is not None)
    length = math.dist(*([scene.number(c) for c in scene.structure.nodes[node]] for node in member.ends))
    shares = [k / 12 for k in range(13)]
    depths = [abs(number(stiffness, {**scene.values, along: t * length})) ** (1 / 3) for t in shares]
    a, b = scene.page(member.start), scene.page(member.end)
    half = 1.5j * unit(b - a) / (max(depths) or 1.0)
    upper, lower = (
        [a + t * (b - a) + side * depth for t, depth in zip(shares, depths, strict=True)]
        for side in (half, -half)
    )
    scene.d.page_line(upper + lower[::-1], SOLID, closed=True)


def _draw_supports(scene: Scene) -> None:
    for node, support in scene.structure.supports.items():
        if node in scene.structure.slings:
            _draw_sling(scene, node)
            continue
        springs = {str(name): scene.label(stiffness) for name, stiffness in support.springs.items()}
        with scene.symbol():
            scene.taken[node] += draw_support(scene.d, scene.frame, node, support.held, springs)
            if support.track is not None:
                draw_track(scene, node, support.track)


def _draw_sling(scene: Scene, node: str) -> None:
    """A rope from an eye on the member up to a ring, longer than a load is high."""
    place, ring = scene.page(node), scene.page(node) + 17j
    with scene.symbol():
        scene.d.page_line([place, ring], BAR)
        scene.d.page_circle(place, 0.95, HOLLOW, FRONT)
        scene.d.page_circle(ring + 1.3j, 1.3, HOLLOW, FRONT)
        scene.d.page_ground(ring + 2.6j, 1j)


def _draw_arrows(scene: Scene, arrows: Sequence[Arrow]) -> None:
    def is_couple(arrow: Arrow) -> bool:
        return arrow.couple or arrow.direction in ("rx", "ry", "rz")

    for arrow in sorted(arrows, key=is_couple):
        vector = AXIS_OF[arrow.direction] if isinstance(arrow.direction, str) else triple(arrow.direction)
        (draw_couple if is_couple(arrow) else draw_force)(
            scene, arrow.node, vector, f"${arrow.symbol}$", BLUE
        )


def _name_stiffnesses(scene: Scene) -> None:
    """Where members differ in stiffness, each says which it has, if that is short to write."""
    d, frame = scene.d, scene.frame
    for bars in (False, True):
        spans: dict[str, list[FrameMember]] = {}
        for member, span in zip(scene.structure.members, frame.spans, strict=True):
            stiffness = member.EA if bars else member.EI
            if member.bar == bars and stiffness is not None and member.along is None:
                spans.setdefault(scene.label(stiffness), []).append(span)
        if len(spans) < 2 or any(label_size(text, SMALL)[0] > 11 for text in spans):
            continue
        for text, alike in spans.items():
            ends = [
                [d.page(frame.point(arc, t)) for t in (0.6, 0.7)] for arc in alike if arc.centre is not None
            ]
            for run in straight_runs(frame, alike):
                stops = [
                    run[0],
                    *(n for n in run[1:-1] if len(frame.leaving(n)) > 2 or n in frame.supports),
                    run[-1],
                ]
                ends += [[scene.page(a), scene.page(b)] for a, b in pairwise(stops)]
            for a, b in ends:
                d.page_label(text, spots_along(a, b, 0.1 - 1j), BLACK, SMALL, 1.3, rank=2)


def _draw_axes(scene: Scene, in_plane: str) -> None:
    """The axes go in a free place that enlarges the figure little: to the left of its foot if they can."""
    names, length = ("xyz", 7.0) if scene.frame.up else (in_plane, 6.5)
    sample = Drawing(1.0, scene.d.view)
    sample.axes((0, 0, 0), names, length)
    own = union(map(extent, sample.labelled_shapes()))
    drawn = [(extent(shape), shape) for shape in scene.d.labelled_shapes()]
    whole, members = union(box for box, _ in drawn), scene.members_box()
    keep_out = [*scene.symbols, *([] if scene.frame.up else [grown(members, 1)])]

    def box_at(place: complex) -> Box:
        return own[0] + place.real, own[1] + place.imag, own[2] + place.real, own[3] + place.imag

    def cost(place: complex) -> float:
        left, bottom, right, top = union([whole, box_at(place)])
        astray = max(0.0, place.real - members[0]) + abs(place.imag - members[1]) / 3
        return (right - left) + 1.3 * (top - bottom) + (0.1 if scene.frame.up else 1.0) * astray

    def is_free(place: complex) -> bool:
        box = grown(box_at(place), 2.5)
        touched = (shape for other, shape in drawn if overlap(box, other))
        return not any(overlap(box, other) for other in keep_out) and not any(
            isinstance(shape, Label) or crosses(shape, box) for shape in touched
        )

    xs = range(math.floor(whole[0] - own[2] - 4), math.ceil(whole[2] - own[0]), 2)
    steps = range(int(whole[1] - own[3] - members[1]) // 2, int(whole[3] - own[1] - members[1]) // 2 + 3)
    ys = [members[1] + 2 * step for step in steps]
    place = next(filter(is_free, sorted((complex(x, y) for x in xs for y in ys), key=cost)))
    for name in names:
        scene.d.page_axis(place, scene.d.towards(AXIS_OF[name]), f"${name}$", length)
