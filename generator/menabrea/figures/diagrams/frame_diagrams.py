"""An internal force drawn across the members of a frame, and the frame's deflected shape."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Literal

from menabrea.figures.diagrams.ordinates import Ordinate, draw_run, label_values, largest
from menabrea.figures.structures.frame import Frame, FrameMember
from menabrea.figures.structures.support_choice import AXIS_OF, crowding, draw_support
from menabrea.figures.toolkit.arranging import stacked
from menabrea.figures.toolkit.canvas import Words, node_label
from menabrea.figures.toolkit.curve_sampling import NEGLIGIBLE, Function, sampled, title_tex
from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.label_placement import Spot
from menabrea.figures.toolkit.page_geometry import simplified, unit
from menabrea.figures.toolkit.shapes import Figure, Style
from menabrea.figures.toolkit.style import BLUE, GHOST, RESULT, SMALL
from menabrea.figures.toolkit.views import PLANE, Coordinates, Triple, View, cross, inner, normalised, shifted
from menabrea.messages.language import Text

__all__ = ["Frame", "FrameMember", "deflected_shape", "force_diagram"]

Displacement = Callable[[float], Coordinates]
Side = Coordinates | Literal["left", "right", "up"] | None


def force_diagram(
    frame: Frame,
    values: Sequence[Function | None],
    symbol: str,
    unit_text: str,
    sides: Sequence[Side] | None = None,
    *,
    size: tuple[float, float] | None = None,
    reach: float = 9.0,
    asked: Sequence[tuple[int, int]] = (),
) -> Figure:
    """`values` has, for each span, a function of t (0 at its start, 1 at its end) in SI units, or None.

    A positive value is drawn along the span's vector in `sides`, or to the `"left"` of someone who walks
    the span in the (x, y) plane. By default it is to their right, and in space downwards. The members fit
    in `size`, and the largest value is `reach` long, in millimetres. `"up"` is above the span, to the left of
    an upright one, and outside an arc in the plane. The values `asked`, by span and end (0 or 1), are always
    written. A level frame in space whose values all lie in its plane is seen from above.
    """
    in_plan = _lies_flat(frame, values, sides)
    d = _plan(frame, size) if in_plan else _drawing(frame, size)
    samples = [
        [] if function is None else _samples(function, frame.steps(span))
        for span, function in zip(frame.spans, values, strict=True)
    ]
    peak, pieces, due = largest(samples), [], []
    for index, (span, points) in enumerate(zip(frame.spans, samples, strict=True)):
        side = sides[index] if sides else None
        if largest([points]) <= NEGLIGIBLE * peak:
            continue
        piece = []
        for t, value in points:
            foot, way = d.page(frame.point(span, t)), d.towards(_positive_side(frame, span, t, side))
            piece.append(Ordinate(value, foot, foot + way * reach * value / peak))
        draw_run(d, piece)
        pieces.append(piece)
        due += [piece[-1 if t else 0] for rank, t in asked if rank == index]
        if in_plan:
            due += [piece[0], piece[-1]]
    for span in frame.spans:
        d.member(*frame.path(span), style=Style(width=0.5))
    for node in frame.hinges:
        d.hinge(frame.nodes[node], 0.7)
    label_values(d, pieces, unit_text, asked=due)
    name_nodes(d, frame, rank=2)
    title = title_tex(symbol, unit_text) if peak else f"${symbol} = 0$"
    return _titled(d, Text(f"{title}, vue de dessus", f"{title}, seen from above") if in_plan else title)


def deflected_shape(
    frame: Frame,
    displacements: Sequence[Displacement | None],
    notes: Mapping[str, Words] | None = None,
    *,
    size: tuple[float, float] | None = None,
    reach: float = 6.0,
) -> Figure:
    """`displacements` has, for each span, the vector by which its point t moves, or None if it stays.
    The largest is drawn `reach` millimetres long. `notes` label nodes where they have moved to."""
    d = _drawing(frame, size)
    moves = []
    for span, move in zip(frame.spans, displacements, strict=True):
        count = max(12, frame.steps(span))
        along = enumerate(frame.points(span, count))
        moves.append([(point, move(k / count) if move else (0.0, 0.0)) for k, point in along])
        d.member(*frame.path(span), style=GHOST)
    factor = reach / d.scale / (max(math.hypot(*move) for run in moves for _, move in run) or 1.0)
    for node, held in frame.supports.items():
        draw_support(d, frame, node, held, {})
    moved: dict[str, Triple] = {}
    for span, run in zip(frame.spans, moves, strict=True):
        points = [shifted(point, move, factor) for point, move in run]
        moved[span.start], moved[span.end] = points[0], points[-1]
        d.page_line(simplified([d.page(point) for point in points], 0.015), RESULT)
    for node, point in moved.items():
        d.page_guide(d.page(frame.nodes[node]), d.page(point))
    for node in frame.hinges:
        d.hinge(moved[node], 0.7)
    for node, text in (notes or {}).items():
        place = d.page(moved[node])
        d.page_circle(place, 0.6, Style(None, fill=BLUE))
        d.page_label(text, [(place, unit(place - d.page(frame.nodes[node])))], BLUE, SMALL, 1.4)
    name_nodes(d, frame, rank=2)
    return d.figure()


def name_nodes(d: Drawing, frame: Frame, rank: int = 1) -> None:
    """Each name goes in the widest angle between the members, on a diagonal if it can.

    A node whose name starts with `_` is a cut, and shows no name.
    """
    for name, point in frame.nodes.items():
        if name.startswith("_"):
            continue
        place = d.page(point)
        around = _spots_around(tuple(map(d.towards, frame.leaving(name))))
        d.page_label(node_label(name), [(place + shift, way) for shift, way in around], gap=1.6, rank=rank)


@lru_cache(maxsize=512)
def _spots_around(taken: tuple[complex, ...]) -> list[Spot]:
    """For a node at the origin, which members leave in the directions `taken`."""
    corners = [unit(complex(x, y)) for x, y in ((-1, 1), (1, 1), (1, -1), (-1, -1))]
    ways = sorted(corners, key=lambda way: max(0.0, round(crowding(way, taken), 1)))
    ways += sorted((1j, -1, 1, -1j), key=lambda way: round(crowding(way, taken), 1))
    is_level = len(taken) == 2 and abs(taken[0] + taken[1]) < 0.01 and abs(taken[0].imag) < 0.01
    spots = [(extra * way, way) for extra in (0, 1.0) for way in [1j] * is_level + ways]
    # Beside a support or a couple, the name slides along the member.
    return spots + [(slide * way.real, way) for slide in (2.0, 3.6, 5.2) for way in corners]


def _drawing(frame: Frame, size: tuple[float, float] | None) -> Drawing:
    view = frame.view()
    box = size or ((100.0, 36.0) if len(frame.spans) > 4 else (56.0, 36.0) if frame.up else (48.0, 32.0))
    return Drawing(frame.scale(view, *box), view)


def _lies_flat(frame: Frame, values: Sequence[Function | None], sides: Sequence[Side] | None) -> bool:
    """Whether members and ordinates share one level plane, in which a slanting view would pile them up."""
    if frame.up is None or not sides:
        return False
    up = AXIS_OF[frame.up]
    heights = [inner(point, up) for point in frame.nodes.values()]
    ways = [
        _positive_side(frame, span, 0.5, side)
        for span, function, side in zip(frame.spans, values, sides, strict=True)
        if function
    ]
    return max(heights) - min(heights) < 1e-9 and all(abs(inner(way, up)) < 1e-9 for way in ways)


def _plan(frame: Frame, size: tuple[float, float] | None) -> Drawing:
    view = View(1, 0, -1j) if frame.up == "y" else PLANE
    return Drawing(frame.scale(view, *(size or (52.0, 40.0))), view)


def _samples(function: Function, steps: int) -> list[tuple[float, float]]:
    points = sampled(function, 0.0, 1.0, max(12, steps))
    if len(points) == 2 and steps > 1:
        return [
            (k / steps, points[0][1] + (points[1][1] - points[0][1]) * k / steps) for k in range(steps + 1)
        ]
    return points


def _positive_side(frame: Frame, span: FrameMember, t: float, side: Side) -> Coordinates:
    tangent = frame.tangent(span, t)
    if side == "up":
        usual = _positive_side(frame, span, t, None)
        is_below = frame.up or (span.centre is None and (round(usual[1], 9), -usual[0]) < (0, 0))
        return shifted((0, 0), usual, -1 if is_below else 1)
    if side is not None and not isinstance(side, str):
        return side
    if side or frame.up is None:
        return cross(tangent, (0, 0, -1 if side == "left" else 1))
    up = AXIS_OF[frame.up]
    if abs(inner(tangent, up)) > 0.99:
        return 1, 0, 0
    return normalised(shifted(shifted((0, 0, 0), up, -1), tangent, inner(tangent, up)))


def _titled(d: Drawing, title: Words) -> Figure:
    """The title stands under the finished diagram, clear of its labels."""
    return stacked(d.figure(), _heading(title), gap=1.0)


@lru_cache(maxsize=128)
def _heading(title: Words) -> Figure:
    heading = Drawing()
    heading.page_text(0, title)
    return heading.figure()
