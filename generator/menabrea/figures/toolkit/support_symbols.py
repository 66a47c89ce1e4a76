"""Supports and joints. `side` is where the ground lies, seen from the point that is held."""

from menabrea.figures.toolkit.canvas import BEHIND, FRONT, Canvas, Direction, Words, spots_along
from menabrea.figures.toolkit.page_geometry import angles, hatching, heading, unit
from menabrea.figures.toolkit.shapes import Style
from menabrea.figures.toolkit.style import GREY, HOLLOW, LIGHT_GREY, OUTLINE, THIN, WHITE
from menabrea.figures.toolkit.views import Coordinates, across

SYMBOL = Style(width=0.3, fill=WHITE)
WIRE = Style(width=0.3)
SPRING_LENGTH = 11.0


class Supports(Canvas):
    def ground(self, start: Coordinates, end: Coordinates, side: Direction = "s") -> None:
        """A line hatched on one side."""
        a, b = self.page(start), self.page(end)
        normal = 1j * unit(b - a)
        flipped = (normal / self.towards(side)).real < 0
        self.page_ground((a + b) / 2, -normal if flipped else normal, abs(b - a))

    def page_ground(self, centre: complex, down: complex, width: float = 7.0, style: Style = OUTLINE) -> None:
        """A line `width` millimetres long, hatched on the side of the unit vector `down`."""
        along = 1j * down
        a, b = centre - width / 2 * along, centre + width / 2 * along
        for stroke in hatching([[0, b - a, b - a + 1.6 * down, 1.6 * down]], along * heading(45), 0.85):
            self.page_line([a + end for end in stroke], THIN, layer=BEHIND)
        self.page_line([a, b], style)

    def clamp(self, at: Coordinates, side: Direction = "w", width: float = 9.0) -> None:
        """A built-in end. The wall is on `side`, and `width` millimetres long."""
        self.page_ground(self.page(at), self.towards(side), width, Style(width=0.5))

    def wall(self, at: Coordinates, normal: Coordinates, size: float = 12.0) -> None:
        """A clamp in space: a hatched square plate across `normal`, drawn behind everything else."""
        u, v = (size / 2 * self.view(vector) for vector in across(normal))
        place = self.page(at)
        plate = [place + u + v, place - u + v, place - u - v, place + u - v]
        self.page_line(plate, Style(width=0.25, fill=LIGHT_GREY), closed=True, layer=BEHIND)
        self.page_reserve(plate)
        for stroke in hatching([plate], unit(max(u + v, u - v, key=abs)), 1.2):
            self.page_line(stroke, Style(GREY, 0.12), layer=BEHIND)
        self.page_circle(place, 0.7, Style(None, fill="#000000"))

    def pin(self, at: Coordinates, side: Direction = "s", *, hinge: bool = True) -> None:
        """A triangle on the ground, which lies on `side`. `hinge` draws the circle at its tip."""
        self._triangle(at, side, 4.0, hinge)
        self.page_ground(self.page(at) + 4.0 * self.towards(side), self.towards(side))

    def roller(self, at: Coordinates, side: Direction = "s", *, hinge: bool = True) -> None:
        """As `pin`, on wheels: it holds the point along `side` only."""
        self._triangle(at, side, 3.4, hinge)
        self._wheels(self.page(at) + 3.4 * self.towards(side), self.towards(side), (-1.2, 1.2), 7.0)

    def slider(self, at: Coordinates, side: Direction = "w") -> None:
        """A clamp that slides along the ground."""
        place, down = self.page(at), self.towards(side)
        self.page_line([place - 3.2j * down, place + 3.2j * down], Style(width=0.6))
        self._wheels(place + 0.3 * down, down, (-2.1, 0.0, 2.1), 9.0)

    def link(self, at: Coordinates, side: Direction = "s", length: float = 7.0) -> None:
        """A short pinned strut, which holds the point in its own direction only."""
        place, down = self.page(at), self.towards(side)
        self.page_line([place, place + length * down], OUTLINE)
        self.page_ground(place + (length + 0.6) * down, down, 4.5)
        for end in (place, place + length * down):
            self.page_circle(end, 0.6, SYMBOL, FRONT)

    def rotation_lock(self, at: Coordinates) -> None:
        """A small black square: the point cannot turn."""
        place = self.page(at)
        square = [place + 1.7 * heading(45 + 90 * k) for k in range(4)]
        self.page_line(square, Style(None, fill="#000000"), closed=True, layer=FRONT)

    def spring(self, start: Coordinates, end: Coordinates, text: Words = "") -> None:
        """A spring between two points."""
        self._zigzag(self.page(start), self.page(end), text)

    def spring_support(
        self, at: Coordinates, side: Direction = "s", text: Words = "", length: float = SPRING_LENGTH
    ) -> None:
        """A spring `length` millimetres long, to the ground on `side`."""
        place, down = self.page(at), self.towards(side)
        self._zigzag(place, place + length * down, text)
        self.page_ground(place + length * down, down, 6.0)

    def spiral_spring(self, at: Coordinates, side: Direction = "w", text: Words = "") -> None:
        """A spring against rotation."""
        place, down = self.page(at), self.towards(side)
        coil = [place + down * heading(angle) * (3.6 + angle / 240) for angle in angles(-630, 0, 15)]
        self.page_line([place, *coil, place + 6.5 * down], Style(width=0.25))
        self.page_ground(place + 6.5 * down, down, 4.5)
        ways = [down * heading(angle) for angle in (-70, 70, -110, 110, 180)]
        self.page_label(text, [(place + 3.4 * way, way) for way in ways])

    def hinge(self, at: Coordinates, radius: float = 0.95) -> None:
        """A white circle over the members. `radius` is in millimetres."""
        self.page_circle(self.page(at), radius, HOLLOW, FRONT)

    def _triangle(self, at: Coordinates, side: Direction, height: float, hinge: bool) -> None:
        place, down = self.page(at), self.towards(side)
        base = [place + height * down * complex(1, wing) for wing in (0.58, -0.58)]
        self.page_line([place, *base], SYMBOL, closed=True, layer=BEHIND)
        if hinge:
            self.page_circle(place, 0.7, SYMBOL, FRONT)

    def _wheels(self, under: complex, down: complex, offsets: tuple[float, ...], width: float) -> None:
        for offset in offsets:
            self.page_circle(under + down * complex(0.7, offset), 0.58, Style(width=0.22, fill=WHITE))
        self.page_ground(under + 1.4 * down, down, width)

    def _zigzag(self, a: complex, b: complex, text: Words) -> None:
        way, length = unit(b - a), abs(b - a)
        coils = min(0.64 * length, 12.0)
        count, first = 2 * max(3, round(coils / 2.2)), (length - coils) / 2
        teeth = [complex(first + coils * (k + 0.5) / count, 1.4 * (-1) ** k) for k in range(count)]
        self.page_line([a + way * z for z in (0, first, *teeth, first + coils, length)], WIRE)
        self.page_label(text, spots_along(a, b, 1 + 1j), gap=2.4)
