"""Forces, couples and distributed loads."""

import math

from menabrea.figures.toolkit.canvas import Canvas, Direction, Words, spots_along
from menabrea.figures.toolkit.page_geometry import angles, dot, heading, unit
from menabrea.figures.toolkit.shapes import Colour, Style
from menabrea.figures.toolkit.style import RED, WHITE
from menabrea.figures.toolkit.views import Coordinates, across, inner

FORCE_LENGTH = 11.0
FORCE_WIDTH = 0.45


class Loads(Canvas):
    def force(
        self,
        at: Coordinates,
        direction: Direction,
        text: Words = "",
        *,
        pull: bool = False,
        length: float = FORCE_LENGTH,
        gap: float = 0.5,
        colour: Colour = RED,
        double: bool = False,
    ) -> None:
        """An arrow that points in `direction` and ends on `at`, or starts there with `pull`.
        With a `double` head it is the vector of a couple."""
        way, place = self.towards(direction), self.page(at)
        out = way if pull else -way
        near, far = place + gap * out, place + (gap + length) * out
        tail, tip = (near, far) if pull else (far, near)
        self.page_arrow([tail, tip], colour, FORCE_WIDTH)
        if double:
            self.page_head(tip - 2.1 * way, way, colour, 2.8)
        side = 1j * out if dot(1j * out, 1 + 2j) > 0 else -1j * out
        spots = [(far - 1.5 * out + 0.3 * side, side), (far - 1.5 * out - 0.3 * side, -side)]
        spots.insert(0 if abs(out.real) > 0.3 else 2, (far, out))
        self.page_label(text, spots + spots_along(near, far), colour, rank=0)

    def normal_force(
        self, at: Coordinates, text: Words = "", *, towards_viewer: bool = True, colour: Colour = RED
    ) -> None:
        """A force across the page: a dot in a circle when it comes out of it, otherwise a cross."""
        place = self.page(at)
        self.page_circle(place, 1.4, Style(colour, 0.3, WHITE))
        if towards_viewer:
            self.page_circle(place, 0.45, Style(None, fill=colour))
        else:
            for arm in (1 + 1j, 1 - 1j):
                self.page_line([place - 0.97 * arm, place + 0.97 * arm], Style(colour, 0.3))
        self.page_label(text, [(place, heading(45))], colour, gap=2.3, rank=0)

    def couple(
        self,
        at: Coordinates,
        text: Words = "",
        *,
        clockwise: bool = False,
        side: Direction = "n",
        radius: float = 4.5,
        sweep: float = 200.0,
        colour: Colour = RED,
    ) -> None:
        """A curved arrow in the plane of the page, of `sweep` degrees, that passes on `side` of the point."""
        place, middle = self.page(at), self.towards(side)
        turns = [middle * heading(angle) for angle in angles(-sweep / 2, sweep / 2, 10)]
        self.page_arrow([place + radius * turn for turn in turns[:: -1 if clockwise else 1]], colour, 0.38)
        ways = [middle * heading(angle) for angle in (0, 45, -45, 80, -80)]
        self.page_label(text, [(place + radius * way, way) for way in ways], colour, rank=0)

    def torque(
        self,
        at: Coordinates,
        axis: Coordinates,
        text: Words = "",
        *,
        radius: float = 5.0,
        colour: Colour = RED,
    ) -> None:
        """A couple in space: a ring that turns right-handed about `axis`, open where it passes behind it."""
        place, (u, v) = self.page(at), across(axis)
        back = math.degrees(math.atan2(-inner(v, self.view.to_viewer), -inner(u, self.view.to_viewer)))
        turns = [radius * heading(back + angle) for angle in angles(40, 320, 10)]
        ring = [place + turn.real * self.view(u) + turn.imag * self.view(v) for turn in turns]
        self.page_arrow(ring, colour, 0.38)
        outermost = sorted(ring[::3], key=lambda z: -abs(z - place) - 0.3 * (z - place).imag)
        self.page_label(text, [(z, unit(z - place)) for z in outermost], colour, rank=0)

    def line_load(
        self,
        start: Coordinates,
        end: Coordinates,
        text: Words = "",
        *,
        direction: Direction = "s",
        heights: tuple[float, float] = (6.0, 6.0),
        end_text: Words = "",
        gap: float = 0.5,
        pull: bool = False,
        colour: Colour = RED,
    ) -> None:
        """Arrows in `direction` that end on the segment, `heights` millimetres long at its two ends.
        `text` stands at the middle of a uniform load and at the high end of another; with an `end_text`,
        each stands at its own end."""
        a, b, way = self.page(start), self.page(end), self.towards(direction)
        if abs(dot(way, 1j * unit(b - a))) < 0.15:
            self._load_along(a, b, way, heights, (text, end_text), colour)
            return
        out = way if pull else -way
        a, b = a + gap * out, b + gap * out
        count = max(2, round(abs(b - a) / 4.5))
        for k in range(count + 1):
            foot, height = a + (b - a) * k / count, heights[0] + (heights[1] - heights[0]) * k / count
            if abs(height) > 1.6:
                ends = [foot + height * out, foot]
                self.page_arrow(ends[::-1] if pull else ends, colour, 0.2)
        first, last = a + heights[0] * out, b + heights[1] * out
        self.page_line([a, first, last, b], Style(colour, 0.25))
        self.page_reserve([a, first, last, b])
        if heights[0] == heights[1] and not end_text:
            outside = spots_along(first, last, out)
            self.page_label(text, [spot for spot in outside if dot(spot[1], out) > 0], colour, rank=0)
            return
        high_end = not end_text and abs(heights[1]) > abs(heights[0])
        for words, corner, other, height in (
            ("" if high_end else text, first, last, heights[0]),
            (text if high_end else end_text, last, first, heights[1]),
        ):
            beyond = out if height > 0 else -out
            spots = [
                (corner, beyond),
                (corner, unit(corner - other)),
                (corner + 4 * unit(other - corner), beyond),
            ]
            self.page_label(words, spots, colour, rank=0)

    def _load_along(
        self,
        a: complex,
        b: complex,
        way: complex,
        heights: tuple[float, float],
        texts: tuple[Words, Words],
        colour: Colour,
    ) -> None:
        """A row of arrows beside the member. Where the load varies so do they, and each end has its value."""
        side = 1j * way if dot(1j * way, -1 + 2j) > 0 else -1j * way
        is_uniform = heights[0] == heights[1] and not all(texts)
        count, peak = max(1 if is_uniform else 2, round(abs(b - a) / 6)), max(map(abs, heights)) or 1.0
        for k in range(count):
            middle = a + (b - a) * (k + 0.5) / count + 1.8 * side
            share = (heights[0] + (heights[1] - heights[0]) * k / max(1, count - 1)) / peak
            if abs(share) > 0.05:
                half = math.copysign(1.0 + 1.2 * abs(share), share) * way
                self.page_arrow([middle - half, middle + half], colour, 0.25)
        a, b = a + 2.2 * side, b + 2.2 * side
        if is_uniform:
            self.page_label(texts[0] or texts[1], spots_along(a, b, side), colour, rank=0)
            return
        if not texts[1]:
            low = "" if all(heights) else "$0$"
            texts = (low, texts[0]) if abs(heights[1]) > abs(heights[0]) else (texts[0], low)
        for words, end, other in ((texts[0], a, b), (texts[1], b, a)):
            spots = [(end + inward * unit(other - end), side) for inward in (3, 5, 1)]
            self.page_label(words, spots, colour, rank=0)
