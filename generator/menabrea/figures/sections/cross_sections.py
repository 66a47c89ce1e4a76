"""Cross-sections with their neutral axis, kern and stressed zones. Points are (y, z): y down, z right."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from menabrea.figures.toolkit.canvas import Direction, Words
from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.page_geometry import unit
from menabrea.figures.toolkit.shapes import Figure, Point, Style
from menabrea.figures.toolkit.style import (
    BLUE,
    HOLLOW,
    LIGHT_BLUE,
    LIGHT_RED,
    OUTLINE,
    RESULT_AREA,
    RESULT_DASHED,
    SMALL,
    SOLID,
)
from menabrea.figures.toolkit.views import Coordinates, View
from menabrea.messages.language import Text
from menabrea.quantities.formatting import quantity_tex
from menabrea.quantities.units import parse_unit

if TYPE_CHECKING:
    from menabrea.mechanics.sections.section import Section

Values = Mapping[str, float]
Compiler = Callable[[Any], Callable[[Values], float]]
"""`board.function`, which turns an expression into a function of a student's values."""
Field = Callable[[float, float], float]
"""A normal stress that is linear in (y, z)."""

SECTION_VIEW = View(x=-1j, y=1)
NEUTRAL_AXIS = Text("axe neutre", "neutral axis")
_FAR_AXIS = Text("axe neutre hors de la figure", "neutral axis beyond the figure")
_TENSION, _COMPRESSION = Style(None, fill=LIGHT_RED), Style(None, fill=LIGHT_BLUE)


def section_drawing(depth: float, size: float = 40.0) -> Drawing:
    """A drawing in (y, z), y down and z to the right, on which `depth` measures `size` millimetres."""
    return Drawing(size / depth, SECTION_VIEW)


def value_label(symbol: str, value: float, unit_name: str) -> str:
    """The label `symbol = value unit`, or the quantity alone with no symbol. `value` is in SI units."""
    shown = parse_unit(unit_name)
    return f"${symbol}{' = ' * bool(symbol)}{quantity_tex(shown.from_si(value), shown)}$"


def box(width: float, depth: float) -> list[Point]:
    """The corners of a rectangle centred on the origin, anticlockwise from the top left."""
    return [(i * depth / 2, j * width / 2) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


def points_of(points: Iterable[tuple[Any, Any]], function: Compiler) -> Callable[[Values], list[Point]]:
    """Symbolic points, as a function of a student's values."""
    coordinates = [(function(y), function(z)) for y, z in points]
    return lambda values: [(y(values), z(values)) for y, z in coordinates]


def parts_of(section: "Section", function: Compiler) -> Callable[[Drawing, Values], None]:
    """A function that draws the parts of a section, from their own origin, with a student's values."""
    parts = sorted(section.parts, key=lambda part: part.is_hole)
    outlines = [points_of(part.corners or [(part.y, part.z)], function) for part in parts]
    diameters = [function(part.diameter or 0) for part in parts]

    def draw(d: Drawing, values: Values) -> None:
        for part, outline, diameter in zip(parts, outlines, diameters, strict=True):
            style = HOLLOW if part.is_hole else SOLID
            if part.thickness is not None:
                d.thin_wall(*outline(values), width=0.8)
            elif part.diameter is not None:
                d.circle(outline(values)[0], diameter(values) / 2, style)
            else:
                d.polygon(outline(values), style)

    return draw


def section_axes(d: Drawing, centroid: Point, below: float, right: float, side: Direction = "nw") -> None:
    """G, with the y and z axes running clear of an outline that lies `below` it and to its `right`."""
    d.axis(centroid, "s", "$y$", below * d.scale + 6)
    d.axis(centroid, "e", "$z$", right * d.scale + 6)
    d.dot(centroid, "$G$", side)


def dimensioned_rectangle(width: float = 0.6) -> Drawing:
    """A statement's rectangle, b by h, with its axes. It is centred on the origin, and its depth is 1."""
    d, (top_left, bottom_left, _, top_right) = section_drawing(1, 34), box(width, 1)
    d.section(box(width, 1))
    section_axes(d, (0, 0), 1 / 2, width / 2)
    d.dimension(top_left, top_right, "$b$", "n", offset=5)
    d.dimension(top_left, bottom_left, "$h$", "w", offset=5)
    return d


def kern_area(d: Drawing, vertices: Sequence[Point]) -> None:
    """The shaded polygon of a kern, from its vertices (y, z)."""
    d.polygon(vertices, RESULT_AREA)


def neutral_axis(d: Drawing, start: Coordinates, end: Coordinates, text: Words = NEUTRAL_AXIS) -> None:
    """A dashed line that runs a little past two points, with its name beyond `end`."""
    a, b = d.page(start), d.page(end)
    way = unit(b - a)
    a, b = a - 4 * way, b + 4 * way
    d.page_line([a, b], RESULT_DASHED)
    d.page_label(text, [(b, way), (a, -way), (b, 1j * way), (b, -1j * way)], BLUE, SMALL)


def stress_zones(d: Drawing, outline: Sequence[Point], stress: Field) -> None:
    """A convex outline, parted into its zones in tension (+) and compression (-) by the neutral axis."""
    for sign, style, mark in ((1, _TENSION, "$+$"), (-1, _COMPRESSION, "$-$")):
        zone = _clipped(outline, [sign * stress(*corner) for corner in outline])
        if len(zone) > 2:
            d.polygon(zone, style)
            y, z = (sum(along) / len(zone) for along in zip(*zone, strict=True))
            peak = max(zone, key=lambda corner: sign * stress(*corner))
            place = d.page(((y + peak[0]) / 2, (z + peak[1]) / 2))
            d.page_label(mark, [(place, 0)], gap=0, optional=True)
    d.polygon(outline, OUTLINE)
    # The axis is drawn across the section, or across a frame around it if it passes nearby.
    for growth in (1.0, 1.45):
        frame = [(growth * y, growth * z) for y, z in outline]
        ends = _zeros(frame, [stress(*corner) for corner in frame])
        if len(ends) == 2:
            start, end = sorted(ends, key=lambda point: point[1] - 2 * point[0])
            neutral_axis(d, start, end)
            return
    top = min(y for y, _ in outline)
    d.text(d.beside((top, 0), "n", 6), _FAR_AXIS, "s", BLUE, SMALL)


def stress_map(width: float, depth: float, stress: Field, unit_name: str = "MPa") -> Figure:
    """A rectangle centred on G, with its neutral axis and the stress at each corner."""
    d, corners = section_drawing(depth), box(width, depth)
    for corner, side in zip(corners, "wwee", strict=True):
        d.page_circle(d.page(corner), 0.5, Style(None, fill=BLUE))
        d.label(corner, value_label("", stress(*corner), unit_name), side, BLUE, SMALL, 1.5)
    stress_zones(d, corners, stress)
    section_axes(d, (0, 0), depth / 2, width / 2)
    return d.figure()


def _crossing(a: Point, b: Point, at_a: float, at_b: float) -> Point:
    share = at_a / (at_a - at_b)
    return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])


def _edges(outline: Sequence[Point], levels: Sequence[float]) -> list[tuple[Point, Point, float, float]]:
    corners = list(zip(outline, levels, strict=True))
    return [(a, b, at_a, at_b) for (a, at_a), (b, at_b) in pairwise([*corners, corners[0]])]


def _zeros(outline: Sequence[Point], levels: Sequence[float]) -> list[Point]:
    """Where a linear field, given at the corners, changes sign along an outline."""
    return [_crossing(*edge) for edge in _edges(outline, levels) if (edge[2] > 0) != (edge[3] > 0)]


def _clipped(outline: Sequence[Point], levels: Sequence[float]) -> list[Point]:
    """The part of an outline in which a linear field, given at the corners, is positive."""
    kept = []
    for a, b, at_a, at_b in _edges(outline, levels):
        if at_a > 0:
            kept.append(a)
        if (at_a > 0) != (at_b > 0):
            kept.append(_crossing(a, b, at_a, at_b))
    return kept
