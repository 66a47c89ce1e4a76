"""The dimensions of a structure, from the differences of its nodes' coordinates."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise

import sympy as sp

from menabrea.figures.structures.frame import FrameMember
from menabrea.figures.structures.scene import Scene, straight_runs, tidy
from menabrea.figures.structures.support_choice import crowding
from menabrea.figures.toolkit.canvas import BEHIND, spots_along
from menabrea.figures.toolkit.collisions import crosses, extent
from menabrea.figures.toolkit.dimensions import OVERSHOOT
from menabrea.figures.toolkit.label_size import label_size
from menabrea.figures.toolkit.page_geometry import dot, grown, outside_boxes, overlap, segment_meets, unit
from menabrea.figures.toolkit.shapes import LABEL_SIZE, Label, Shape
from menabrea.figures.toolkit.style import DASHED, THIN
from menabrea.figures.toolkit.views import AXES, Triple, inner, triple


def draw_dimensions(scene: Scene) -> None:
    """Radii, slopes and chains of lengths, written with the symbols of the coordinates."""
    known = _draw_radii(scene)
    if scene.frame.up:
        _dimension_in_space(scene)
        return
    known |= _draw_slopes(scene)
    for axis in (0, 1):
        _draw_chain(scene, axis, known)


def _gap(scene: Scene, first: str, second: str, axis: int) -> sp.Expr:
    """The distance between two nodes along an axis."""
    gap = scene.structure.nodes[second][axis] - scene.structure.nodes[first][axis]
    return tidy(-gap if scene.number(gap) < 0 else gap)


def _levels(scene: Scene, first: str, second: str, axis: int) -> tuple[int, float, float]:
    low, high = sorted(triple(scene.frame.nodes[node])[axis] for node in (first, second))
    return axis, low, high


def _draw_radii(scene: Scene) -> set[tuple[int, float, float]]:
    """Returns the intervals that a radius makes plain: those across quarter and half circles."""
    known, shown = set(), set()
    for member, span in zip(scene.structure.members, scene.frame.spans, strict=True):
        if member.centre is None or span.centre is None:
            continue
        radius, first, sweep = scene.frame.arc(span)
        if all(abs(math.sin(2 * angle)) < 1e-9 for angle in (first, first + sweep)):
            known |= {_levels(scene, span.start, span.end, axis) for axis in (0, 1)}
        centre = (*span.centre[:2], triple(scene.frame.nodes[span.start])[2])
        if scene.frame.up or abs(math.sin(sweep)) > 1e-9:
            for node in member.ends:
                scene.d.page_guide(scene.d.page(centre), scene.page(node))
        if (key := (triple(span.centre), round(radius, 9))) not in shown:
            shown.add(key)
            length = scene.length([scene.structure.nodes[span.start][k] - member.centre[k] for k in (0, 1)])
            angle = math.degrees(first + sweep * (0.28 if sweep > 2 else 0.5))
            scene.d.radius(centre, radius, scene.dimension(length), angle)
    return known


def _draw_slopes(scene: Scene) -> set[tuple[int, float, float]]:
    """Members placed by an angle get that angle, and their length if that is what was given."""
    d, known = scene.d, set()
    left, bottom, right, top = scene.members_box()
    for run in straight_runs(scene.frame, scene.frame.spans):
        run = run if scene.page(run[0]).imag < scene.page(run[-1]).imag else run[::-1]
        gaps = [_gap(scene, run[0], run[-1], axis) for axis in (0, 1)]
        if (found := scene.slope(*gaps)) is None:
            continue
        angle, axis = found
        vertex, other = (run[0], run[-1]) if axis == 0 else (run[-1], run[0])
        way = unit(scene.page(other) - scene.page(vertex))
        base = (1, 1j)[axis] * math.copysign(1, (way.real, way.imag)[axis])
        radius = min(9.0, 0.45 * abs(scene.page(other) - scene.page(vertex)))
        if crowding(base, scene.member_ways(vertex)) < 0.99:
            d.page_line([scene.page(vertex), scene.page(vertex) + (radius + 3) * base], DASHED, layer=BEHIND)
        d.angle(
            scene.frame.nodes[vertex],
            (base.real, base.imag),
            (way.real, way.imag),
            scene.acute(angle),
            radius,
        )
        derived = [k for k in (0, 1) if gaps[k].has(angle)]
        known |= {_levels(scene, *pair, k) for pair in pairwise(run) for k in derived}
        if len(derived) == 2:
            lengths = [
                scene.dimension(tidy(_gap(scene, *pair, axis) / sp.cos(angle))) for pair in pairwise(run)
            ]
            middle = (scene.page(run[0]) + scene.page(run[-1])) / 2
            outward = middle - complex(left + right, bottom + top) / 2 + 1j
            normal = 1j * way * math.copysign(1, dot(1j * way, outward))
            _draw_beside(scene, run, lengths, [normal, -normal])
    return known


def _draw_chain(scene: Scene, axis: int, known: set[tuple[int, float, float]]) -> None:
    """All the gaps along x, or along y, on one line clear of everything else."""
    by_level: dict[float, list[str]] = {}
    for name, point in sorted(scene.frame.nodes.items(), key=lambda item: item[1][axis]):
        by_level.setdefault(point[axis], []).append(name)
    levels = list(by_level.values())
    wanted = [
        k for k in range(len(levels) - 1) if _levels(scene, levels[k][0], levels[k + 1][0], axis) not in known
    ]
    if not wanted:
        return
    levels = levels[wanted[0] : wanted[-1] + 2]
    along = (1, 1j)[axis]
    low, high = (dot(scene.page(level[0]), along) for level in (levels[0], levels[-1]))
    boxes = [
        box
        for box in map(extent, scene.d.labelled_shapes())
        if box[axis] < high + 1 and box[axis + 2] > low - 1
    ]
    levels, texts = _without_repeats(scene, levels, axis)
    options = []
    for side, handicap in ((-1j, 0.0), (1j, 5.0)) if axis == 0 else ((-1, 0.0), (1, 1.0)):
        edge = max(dot(complex(*corner), side) for box in boxes for corner in (box[:2], box[2:]))
        places = [max(map(scene.page, level), key=lambda z: dot(z, side)) for level in levels]
        line = max(edge + (4.2 if side == -1j else 3.0), *(dot(place, side) + 7.5 for place in places))
        feet = [place + (line - dot(place, side)) * side for place in places]
        cost = sum(abs(foot - place) for foot, place in zip(feet, places, strict=True)) / len(levels)
        options.append((cost + handicap, side, places, feet))
    _, side, places, feet = min(options, key=lambda option: option[0])
    _draw_line(scene, places, feet, texts, side)


def _without_repeats(scene: Scene, levels: list[list[str]], axis: int) -> tuple[list[list[str]], list[str]]:
    """The levels that get an extension line, and the texts between them: many equal gaps become n × a."""
    kept, texts = levels[:1], []
    for gap, group in groupby(pairwise(levels), key=lambda pair: _gap(scene, pair[0][0], pair[1][0], axis)):
        ends, text = [high for _, high in group], scene.dimension(gap)
        step = scene.page(ends[0][0]) - scene.page(kept[-1][0])
        is_tight = label_size(text, LABEL_SIZE)[axis] + 2 > (step.real, step.imag)[axis]
        if len(ends) > (2 if is_tight else 6):
            factor = f"({scene.inline(gap)})" if gap.is_Add else scene.inline(gap)
            kept.append(ends[-1])
            texts.append(rf"${len(ends)} \times {factor}$")
        else:
            kept += ends
            texts += [text] * len(ends)
    return kept, texts


def _draw_line(
    scene: Scene, places: Sequence[complex], feet: Sequence[complex], texts: Sequence[str], side: complex
) -> None:
    """Extension lines break off at symbols, and are faint where they could be taken for a member."""
    in_the_way = [] if scene.frame.up else [grown(box, 0.8) for box in scene.symbols]
    outermost = max(dot(place, side) for place in places)
    for place, foot in zip(places, feet, strict=True):
        start = place + 1.4 * side
        if not scene.frame.up and (behind := outermost - dot(place, side)) > 8:
            start += behind * side
            for a, b in outside_boxes(place + 1.4 * side, start, in_the_way):
                scene.d.page_guide(a, b)
        parts = outside_boxes(start, foot - 1.5 * side, in_the_way)
        last = parts.pop()[0] if parts and abs(parts[-1][1] - foot) < 1.6 else foot - 1.5 * side
        for a, b in [
            *(part for part in parts if abs(part[1] - part[0]) > 3),
            (last, foot + OVERSHOOT * side),
        ]:
            scene.d.page_line([a, b], THIN, layer=BEHIND)
    scene.d.page_chain(feet, texts, side)


def _draw_beside(scene: Scene, run: Sequence[str], texts: Sequence[str], sides: Sequence[complex]) -> None:
    """Dimensions along a line of nodes, on the side and at the distance that meet the fewest things."""
    places, shapes = [scene.page(node) for node in run], scene.d.labelled_shapes()
    left, bottom, right, top = scene.members_box()
    outward = unit((places[0] + places[-1]) / 2 - complex(left + right, bottom + top) / 2 - 0.1j)
    along = unit(places[-1] - places[0])

    def cost(option: tuple[complex, float]) -> float:
        side, offset = option
        a, b = places[0] + offset * side, places[-1] + offset * side
        on_line = _blocked(a, b, shapes, 1.4) + _blocked(a + 2.5 * side, b + 2.5 * side, shapes, 1.0) / 2
        on_extensions = sum(_blocked(z + 3 * side, z + offset * side, shapes, 0.4) for z in places)
        is_upright = scene.frame.up is not None and abs(side.real) < 1e-9
        return on_line + 0.5 * on_extensions + 0.25 * offset + 4 * is_upright - 2 * dot(side, outward)

    offsets = [
        (side, clear / max(0.45, abs((side / along).imag)))
        for side in sides
        for clear in (6, 8, 10.5, 13, 16)
    ]
    side, offset = min(offsets, key=cost)
    _draw_line(scene, places, [place + offset * side for place in places], texts, side)


def _blocked(a: complex, b: complex, shapes: Sequence[Shape], clearance: float) -> int:
    """At how many steps of two millimetres a segment comes close to something."""
    ends = (a.real, a.imag), (b.real, b.imag)
    near = [(box, s) for s in shapes if segment_meets(*ends, grown(box := extent(s), clearance))]
    count = max(1, round(abs(b - a) / 2))
    probes = [
        grown((z.real, z.imag, z.real, z.imag), clearance)
        for z in (a + (b - a) * k / count for k in range(count + 1))
    ]
    return sum(
        any(overlap(box, probe) and (isinstance(s, Label) or crosses(s, probe)) for box, s in near)
        for probe in probes
    )


class _Links:
    """Which levels along each axis are already tied together by dimensions."""

    def __init__(self, scene: Scene) -> None:
        self._nodes = {name: triple(point) for name, point in scene.frame.nodes.items()}
        self._groups = [{point[axis]: point[axis] for point in self._nodes.values()} for axis in range(3)]

    def tie(self, first: str, second: str, axis: int) -> bool:
        """Whether that is news."""
        groups = self._groups[axis]
        kept, dropped = groups[self._nodes[first][axis]], groups[self._nodes[second][axis]]
        self._groups[axis] = {level: kept if group == dropped else group for level, group in groups.items()}
        return kept != dropped


def _dimension_in_space(scene: Scene) -> None:
    d, frame, links, inclined = scene.d, scene.frame, _Links(scene), []
    runs = straight_runs(frame, frame.spans)
    # Of two members that show the same length, the one in front is dimensioned.
    runs.sort(key=lambda run: (-len(run), -sum(inner(frame.nodes[node], d.view.to_viewer) for node in run)))
    for run in runs:
        axes = [k for k in range(3) if triple(frame.nodes[run[0]])[k] != triple(frame.nodes[run[-1]])[k]]
        if len(axes) > 1:
            inclined += list(pairwise(run))
        elif sum(links.tie(*pair, axes[0]) for pair in pairwise(run)):
            sides = [sign * d.towards(AXES[k]) for k in range(3) if k != axes[0] for sign in (1, -1)]
            _draw_beside(
                scene, run, [scene.dimension(_gap(scene, *pair, axes[0])) for pair in pairwise(run)], sides
            )
    vertical = "xyz".index(frame.up or "y")
    steps: dict[tuple[Triple, Triple], str] = {}
    for pair in inclined + [(span.start, span.end) for span in frame.spans if _is_odd_arc(scene, span)]:
        low, high = sorted(pair, key=lambda node: triple(frame.nodes[node])[vertical])
        if sum(links.tie(low, high, axis) for axis in range(3)):
            steps |= _steps(scene, low, high, vertical)
    for ends, text in steps.items():
        a, b = map(d.page, ends)
        d.page_line([a, b], DASHED, layer=BEHIND)
        d.page_label(text, spots_along(a, b), gap=0.8)


def _is_odd_arc(scene: Scene, span: FrameMember) -> bool:
    if span.centre is None:
        return False
    _, first, sweep = scene.frame.arc(span)
    return any(abs(math.sin(2 * angle)) > 1e-9 for angle in (first, first + sweep))


def _steps(scene: Scene, low: str, high: str, vertical: int) -> dict[tuple[Triple, Triple], str]:
    """The steps along the axes from one end of an inclined member to the other, with their lengths."""
    corner, goal, steps = triple(scene.frame.nodes[low]), triple(scene.frame.nodes[high]), {}
    for axis in sorted(range(3), key=lambda k: k == vertical):
        reached = triple([goal[k] if k == axis else corner[k] for k in range(3)])
        if reached != corner:
            steps[corner, reached] = scene.dimension(_gap(scene, low, high, axis))
        corner = reached
    return steps
