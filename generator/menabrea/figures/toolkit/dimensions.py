"""Dimensions, angles, leaders and axes."""

import cmath
import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from menabrea.figures.toolkit.canvas import BEHIND, Canvas, Direction, Words, spots_along
from menabrea.figures.toolkit.label_size import label_size
from menabrea.figures.toolkit.page_geometry import angles, dot, heading, unit
from menabrea.figures.toolkit.shapes import BLACK, LABEL_SIZE, Colour, Style
from menabrea.figures.toolkit.style import THIN
from menabrea.figures.toolkit.views import AXES, Coordinates, inner, normalised, shifted

HEAD = 1.8
OVERSHOOT = 1.2


class Dimensions(Canvas):
    def dimension(
        self,
        start: Coordinates,
        end: Coordinates,
        text: Words,
        side: Direction | None = None,
        offset: float = 7.0,
        gap: float = 1.2,
    ) -> None:
        """Extension lines run towards `side`, from `gap` millimetres off the points to `offset` beyond the
        farther one: `"s"` gives the horizontal distance, below. In space, give `side` as a vector. With no
        `side` it is the direct distance, on the left going from `start` (on the right if `offset` < 0)."""
        self.chain([start, end], [text], side, offset, gap)

    def chain(
        self,
        points: Sequence[Coordinates],
        texts: Sequence[Words],
        side: Direction | None = "s",
        offset: float = 7.0,
        gap: float = 1.2,
    ) -> None:
        """Dimensions end to end on one line, one text for each interval."""
        places = [self.page(point) for point in points]
        way = 1j * unit(places[-1] - places[0]) if side is None else self.towards(side)
        if side is None or isinstance(side, str):
            levels = [dot(place, way) for place in places]
        else:
            levels = [inner(point, normalised(side)) * abs(self.page(normalised(side))) for point in points]
        level = (max(levels) if offset >= 0 else min(levels)) + offset
        feet = [place + (level - own) * way for place, own in zip(places, levels, strict=True)]
        for place, foot in zip(places, feet, strict=True):
            self.page_extension(place, foot, gap)
        self.page_chain(feet, texts, way if offset >= 0 else -way)

    def page_extension(self, place: complex, foot: complex, gap: float = 1.2) -> None:
        """An extension line, from `gap` millimetres off `place` to a little past `foot`."""
        if abs(foot - place) > gap:
            way = unit(foot - place)
            self.page_line([place + gap * way, foot + OVERSHOOT * way], THIN, layer=BEHIND)

    def page_chain(self, feet: Sequence[complex], texts: Sequence[Words], outside: complex) -> None:
        """The dimension line alone. Labels stand above a level line and `outside` any other."""
        for k, ((a, b), text) in enumerate(zip(pairwise(feet), texts, strict=True)):
            way, tight = unit(b - a), abs(b - a) < 2.6 * HEAD
            self.page_line([a, b], THIN)
            for tip, out, is_end in ((a, -way, k == 0), (b, way, k == len(texts) - 1)):
                if not tight:
                    self.page_head(tip, out, length=HEAD)
                elif is_end:
                    self.page_line([tip, tip + 2 * HEAD * out], THIN)
                    self.page_head(tip, -out, length=HEAD)
                else:
                    self.page_circle(tip, 0.3, Style(None, fill=BLACK))
            level = abs(way.imag) < 0.05
            spots = spots_along(a, b, 1j if level else outside)
            if tight or (level and label_size(text, LABEL_SIZE)[0] > abs(b - a) - 1):
                beyond = [(b + 2 * HEAD * way, way)] * (k == len(texts) - 1) + [
                    (a - 2 * HEAD * way, -way)
                ] * (k == 0)
                spots = [*spots[:2], ((a + b) / 2 + OVERSHOOT * outside, outside), *beyond]
            self.page_label(text, spots, gap=0.8, rank=0)

    def thickness(self, start: Coordinates, end: Coordinates, text: Words, tail: float = 4.5) -> None:
        """Two arrows that pinch a thin wall from outside. The label is beyond `end`."""
        a, b = self.page(start), self.page(end)
        way = unit(b - a)
        self.page_line([a - tail * way, b + tail * way], THIN)
        self.page_head(a, way, length=HEAD)
        self.page_head(b, -way, length=HEAD)
        far, near = b + tail * way, a - tail * way
        spots = [(far, way), (far, 1j * way), (far, -1j * way), (near, -way)]
        self.page_label(text, spots, gap=0.8, rank=0)

    def diameter(
        self, centre: Coordinates, radius: float, text: Words, angle: float = 45.0, outside: float = 0.0
    ) -> None:
        """Across a circle. With `outside`, the line runs on so many millimetres and the label ends it."""
        middle, rim = self.page(centre), self._rim(centre, radius, angle)
        self.page_head(2 * middle - rim, unit(middle - rim), length=HEAD)
        self._to_rim(2 * middle - rim, middle, rim, text, outside)

    def radius(
        self, centre: Coordinates, radius: float, text: Words, angle: float = 45.0, outside: float = 0.0
    ) -> None:
        """From the centre to the rim, at `angle` degrees. `outside` is as for `diameter`."""
        middle = self.page(centre)
        self.page_circle(middle, 0.3, Style(None, fill=BLACK))
        self._to_rim(middle, middle, self._rim(centre, radius, angle), text, outside)

    def angle(
        self,
        vertex: Coordinates,
        first: Direction,
        second: Direction,
        text: Words,
        radius: float = 8.0,
        colour: Colour = BLACK,
    ) -> None:
        """An arc with a head, the short way round from the direction `first` to the direction `second`."""
        place, start = self.page(vertex), self.towards(first)
        sweep = math.degrees(cmath.phase(self.towards(second) / start))
        arc = [place + radius * start * heading(angle) for angle in angles(0, sweep, 5)]
        if abs(arc[-1] - arc[0]) > 3:
            self.page_arrow(arc, colour, 0.15)
        else:
            self.page_line(arc, Style(colour, 0.15))
        middle = start * heading(sweep / 2)
        spots = [(place + (radius + extra) * middle, middle) for extra in (0, 1.5, 3)]
        self.page_label(text, spots, colour, gap=0.8, rank=0)

    def leader(
        self,
        at: Coordinates,
        text: Words,
        side: Direction = "ne",
        length: float = 7.0,
        colour: Colour = BLACK,
    ) -> None:
        """A thin line from a point to its label."""
        place, way = self.page(at), self.towards(side)
        self.page_line([place, place + length * way], Style(colour, 0.15))
        self.page_circle(place, 0.3, Style(None, fill=colour))
        self.page_label(text, [(place + length * way, way)], colour, gap=0.7, rank=0)

    def axes(
        self,
        at: Coordinates,
        names: str | Mapping[str, Direction] = "xy",
        length: float = 8.0,
        back: float = 0.0,
    ) -> None:
        """Arrows along the model's axes (`"xy"`, `"xyz"`), or along any directions: `{"y": "n", "z": "w"}`.
        Each starts `back` millimetres before the origin."""
        if isinstance(names, str):
            names = {name: AXES["xyz".index(name)] for name in names}
        for name, direction in names.items():
            self.axis(at, direction, f"${name}$", length, back)

    def axis(
        self, at: Coordinates, direction: Direction, text: Words, length: float = 8.0, back: float = 0.0
    ) -> None:
        """One named arrow, from `back` millimetres before `at` to `length` millimetres beyond it."""
        self.page_axis(self.page(at), self.towards(direction), text, length, back)

    def page_axis(
        self, place: complex, way: complex, text: Words, length: float = 8.0, back: float = 0.0
    ) -> None:
        """As `axis`, along the unit vector `way`."""
        self.page_arrow([place - back * way, place + length * way], BLACK, 0.18)
        self.page_label(text, [(place + length * way, way)], gap=0.8)

    def _rim(self, centre: Coordinates, radius: float, angle: float) -> complex:
        return self.page(shifted(centre, (heading(angle).real, heading(angle).imag), radius))

    def _to_rim(self, start: complex, middle: complex, rim: complex, text: Words, outside: float) -> None:
        way = unit(rim - middle)
        self.page_line([start, rim + outside * way], THIN)
        self.page_head(rim, way, length=HEAD)
        spots = [(rim + outside * way, way)]
        self.page_label(text, spots if outside else spots_along(middle, rim) + spots, gap=0.8, rank=0)
