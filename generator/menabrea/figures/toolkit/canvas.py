"""Lines, areas, arrows and labels in model coordinates, finished into a tight figure."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from menabrea.figures.toolkit.arranging import moved
from menabrea.figures.toolkit.collisions import extent
from menabrea.figures.toolkit.label_placement import Spot, Wish, place_labels
from menabrea.figures.toolkit.page_geometry import (
    Box,
    angles,
    grown,
    hatching,
    heading,
    outside_boxes,
    union,
    unit,
)
from menabrea.figures.toolkit.shapes import (
    BLACK,
    LABEL_SIZE,
    Anchor,
    Circle,
    Colour,
    Figure,
    Label,
    Line,
    Shape,
    Style,
)
from menabrea.figures.toolkit.style import GUIDE, OUTLINE, THIN
from menabrea.figures.toolkit.views import PLANE, Coordinates, Triple, View, across, shifted, triple
from menabrea.messages.language import Text
from menabrea.quantities.formatting import symbol_tex

Words = str | Text
"""Upright words with `$math$`. An empty string draws no label."""
Direction = str | Coordinates
"""A compass point on the page (`"n"`, `"se"`, ...) or a vector of the model."""

COMPASS = {name: heading(45 * k) for k, name in enumerate(("e", "ne", "n", "nw", "w", "sw", "s", "se"))}
BEHIND, MIDDLE, FRONT = range(3)
MARGIN = 0.6


def arc_points(
    centre: Coordinates, radius: float, start: float = 0, end: float = 360, axis: Coordinates = (0, 0, 1)
) -> list[Triple]:
    """An arc in the model, counter-clockwise about `axis`, in degrees (from x, when the axis is z)."""
    u, v = across(axis)
    turns = [radius * heading(angle) for angle in angles(start, end, 5)]
    return [shifted(shifted(centre, u, turn.real), v, turn.imag) for turn in turns]


class Canvas:
    """`scale` is in millimetres on the page for one unit of the model.

    Methods take model coordinates, but for those named `page_...`, whose places are complex numbers
    (x + iy, in millimetres) such as `page()` returns. The sizes of symbols are always millimetres.
    """

    def __init__(self, scale: float = 1.0, view: View = PLANE) -> None:
        self.scale, self.view = scale, view
        self._layers: tuple[list[Shape], ...] = ([], [], [])
        self._wishes: list[tuple[int, Wish]] = []
        self._reserved: list[Line] = []
        self._guides: list[tuple[complex, complex, Style]] = []

    def page(self, point: Coordinates) -> complex:
        """Where a model point lands, as x + iy in millimetres, with y up."""
        return self.scale * self.view(point)

    def towards(self, direction: Direction) -> complex:
        """A direction as a unit vector on the page."""
        return COMPASS[direction] if isinstance(direction, str) else unit(self.view(direction))

    def beside(self, point: Coordinates, direction: Direction, millimetres: float) -> Triple:
        """The model point that is drawn so many millimetres away from `point`."""
        if not isinstance(direction, str):
            return shifted(point, direction, millimetres / (abs(self.page(direction)) or 1.0))
        return self.page_to_model(point, COMPASS[direction] * millimetres)

    def page_to_model(self, point: Coordinates, shift: complex) -> Triple:
        """A model point that is drawn `shift` away from `point`."""
        step, axes = shift / self.scale, (self.view.x, self.view.y, self.view.z)
        i, j = max(((0, 1), (0, 2), (1, 2)), key=lambda pair: abs(_area(axes[pair[0]], axes[pair[1]])))
        moved_point, area = list(triple(point)), _area(axes[i], axes[j])
        moved_point[i] += _area(step, axes[j]) / area
        moved_point[j] += _area(axes[i], step) / area
        return triple(moved_point)

    def line(self, *points: Coordinates, style: Style = OUTLINE) -> None:
        """Straight segments through the points."""
        self.page_line(map(self.page, points), style)

    def polygon(self, points: Iterable[Coordinates], style: Style = OUTLINE) -> None:
        """A closed outline, filled if the style has a fill."""
        self.page_line(map(self.page, points), style, closed=True)

    def rectangle(self, corner: Coordinates, opposite: Coordinates, style: Style = OUTLINE) -> None:
        """From two opposite corners, with its sides along the first two axes."""
        self.polygon([corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])], style)

    def circle(
        self, centre: Coordinates, radius: float, style: Style = OUTLINE, axis: Coordinates = (0, 0, 1)
    ) -> None:
        """`radius` is in units of the model. In space, the circle lies across `axis`."""
        if self.view.z == 0 and abs(self.view.x) == abs(self.view.y) and not (axis[0] or axis[1]):
            self.page_circle(self.page(centre), radius * self.scale * abs(self.view.x), style)
        else:
            self.polygon(arc_points(centre, radius, axis=axis)[:-1], style)

    def arc(
        self,
        centre: Coordinates,
        radius: float,
        start: float,
        end: float,
        style: Style = OUTLINE,
        axis: Coordinates = (0, 0, 1),
    ) -> None:
        """From the angle `start` to the angle `end`, in degrees."""
        self.line(*arc_points(centre, radius, start, end, axis), style=style)

    def hatch(self, *outlines: Iterable[Coordinates], angle: float = 45, spacing: float = 1.4) -> None:
        """Strokes only, with no outline. An outline within another is a hole."""
        places = [[self.page(point) for point in outline] for outline in outlines]
        for stroke in hatching(places, heading(angle), spacing):
            self.page_line(stroke, THIN)

    def arrow(
        self, *points: Coordinates, text: Words = "", colour: Colour = BLACK, width: float = 0.25
    ) -> None:
        """Through the points, with a head on the last one and the label beside the middle."""
        places = [self.page(point) for point in points]
        self.page_arrow(places, colour, width)
        a, b = places[len(places) // 2 - 1], places[len(places) // 2]
        self.page_label(text, spots_along(a, b), colour)

    def label(
        self,
        at: Coordinates,
        text: Words,
        side: Direction = "ne",
        colour: Colour = BLACK,
        size: float = LABEL_SIZE,
        gap: float = 1.1,
    ) -> None:
        """A label near a point: on `side` if that is free, otherwise at the nearest free place."""
        self.page_label(text, [(self.page(at), self.towards(side))], colour, size, gap)

    def text(
        self,
        at: Coordinates,
        text: Words,
        anchor: Anchor = "centre",
        colour: Colour = BLACK,
        size: float = LABEL_SIZE,
    ) -> None:
        """A label that stays exactly where it is put; the others avoid it."""
        self.page_text(self.page(at), text, anchor, colour, size)

    def page_line(
        self, places: Iterable[complex], style: Style = OUTLINE, closed: bool = False, layer: int = MIDDLE
    ) -> None:
        """Straight segments through places on the page. A higher `layer` covers a lower one."""
        self._layers[layer].append(Line(tuple([(z.real, z.imag) for z in places]), style, closed))

    def page_circle(
        self, centre: complex, radius: float, style: Style = OUTLINE, layer: int = MIDDLE
    ) -> None:
        """`radius` is in millimetres."""
        self._layers[layer].append(Circle((centre.real, centre.imag), radius, style))

    def page_head(
        self, tip: complex, direction: complex, colour: Colour = BLACK, length: float = 1.9
    ) -> None:
        """An arrowhead `length` millimetres long, which points along the unit vector `direction`."""
        base, wing = tip - length * direction, 0.2j * length * direction
        self.page_line([tip, base + wing, base - wing], Style(None, fill=colour), closed=True)

    def page_arrow(self, places: Sequence[complex], colour: Colour = BLACK, width: float = 0.25) -> None:
        """The head grows with the width of the line."""
        tip, shaft = places[-1], list(places[:-1])
        length = min(1.2 + 3.6 * width, 0.8 * max(abs(place - tip) for place in shaft))
        while len(shaft) > 1 and abs(shaft[-1] - tip) < length:
            shaft.pop()
        direction = unit(tip - shaft[-1])
        self.page_line([*shaft, tip - 0.9 * length * direction], Style(colour, width))
        self.page_head(tip, direction, colour, length)

    def page_text(
        self,
        at: complex,
        text: Words,
        anchor: Anchor = "centre",
        colour: Colour = BLACK,
        size: float = LABEL_SIZE,
    ) -> None:
        """A label whose `anchor` stays exactly at `at`. `size` is in points."""
        if text:
            self._layers[FRONT].append(Label((at.real, at.imag), text, anchor, colour, size))

    def page_label(
        self,
        text: Words,
        spots: Sequence[Spot],
        colour: Colour = BLACK,
        size: float = LABEL_SIZE,
        gap: float = 1.1,
        *,
        rank: int = 1,
        optional: bool = False,
    ) -> None:
        """A label at the first free spot. Labels of a lower `rank` choose first."""
        if text:
            self._wishes.append((rank, Wish(text, spots, colour, size, gap, optional)))

    def page_guide(self, start: complex, end: complex, style: Style = GUIDE) -> None:
        """A faint line behind everything, which breaks off where a label needs the room."""
        self._guides.append((start, end, style))

    def page_reserve(self, outline: Iterable[complex]) -> None:
        """Keep labels out of an area."""
        self._reserved.append(Line(tuple([(z.real, z.imag) for z in outline]), Style(None), closed=True))

    def shapes(self) -> list[Shape]:
        """What is drawn so far, without the labels that have yet to find their place."""
        return [shape for layer in self._layers for shape in layer]

    def labelled_shapes(self) -> list[Shape]:
        """What is drawn so far, with the labels where they would go now."""
        return self._labelled()[0]

    def _labelled(self) -> tuple[list[Shape], list[Box]]:
        """The shapes, and the extent of each."""
        shapes = self.shapes()
        extents = list(map(extent, shapes))
        wishes = [wish for _, wish in sorted(self._wishes, key=lambda pair: pair[0])]
        placed = place_labels(shapes, extents, wishes, self._reserved)
        return [*shapes, *placed], [*extents, *map(extent, placed)]

    def figure(self) -> Figure:
        """Place the labels and crop to what is drawn."""
        shapes, extents = self._labelled()
        labels = [box for shape, box in zip(shapes, extents, strict=True) if isinstance(shape, Label)]
        # More room to the sides, where a dash would read as a minus sign.
        boxes = [(left - 2, bottom - 1.3, right + 1, top + 1.3) for left, bottom, right, top in labels]
        guides = [
            Line(((a.real, a.imag), (b.real, b.imag)), style)
            for start, end, style in self._guides
            for a, b in outside_boxes(start, end, boxes)
        ]
        shapes[:0] = guides
        if not shapes:
            return Figure((), 0.0, 0.0)
        shapes.sort(key=lambda shape: isinstance(shape, Label))
        left, bottom, right, top = grown(union([*extents, *map(extent, guides)]), MARGIN)
        return Figure(tuple([moved(shape, -left, -bottom) for shape in shapes]), right - left, top - bottom)


def spots_along(a: complex, b: complex, side: complex = 0) -> list[Spot]:
    """Beside a segment, from its middle outwards: on `side` (by default above or left), then opposite."""
    normal = 1j * unit(b - a)
    if (normal * (side or complex(-0.01, 1)).conjugate()).real < 0:
        normal = -normal
    groups = ((0.5,), (0.38, 0.62, 0.25, 0.75))
    return [(a + t * (b - a), way) for shares in groups for way in (normal, -normal) for t in shares]


@lru_cache(maxsize=512)
def node_label(name: str) -> str:
    """`B1` is $B_1$, and primes are kept."""
    stem = name.rstrip("'")
    return f"${symbol_tex(stem)}{name[len(stem) :]}$"


def _area(a: complex, b: complex) -> float:
    return a.real * b.imag - a.imag * b.real
