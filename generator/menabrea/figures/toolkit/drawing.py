"""The drawing toolkit: give a scale, draw in model coordinates, and ask for the figure.

    d = Drawing(scale=20)                       # 20 mm on the page for one unit
    A, B, C = (0, 0), (3, 0), (4, 0)
    d.member(A, C)
    d.pin(A)
    d.roller(B)
    d.line_load(A, B, "$q$")
    d.force(C, "s", "$F$")
    d.nodes(A=A, B=B, C=C)
    d.chain([A, B, C], ["$l$", "$a$"], "s", offset=13, gap=7.5)
    figure = d.figure()

In space, `Drawing(20, axonometric(up="z"))` takes (x, y, z). A direction is a compass point on the page
(`"n"`, `"se"`) or a vector of the model. Sizes of symbols, offsets and gaps are millimetres on the page.
Labels find a free place when the figure is finished. The methods are in `canvas` (lines, arcs, hatching,
arrows, labels), `load_symbols`, `support_symbols`, `dimensions` and below; colours and line styles are in
`style`.
"""

from collections.abc import Iterable

from menabrea.figures.toolkit.canvas import FRONT, Direction, Words, arc_points
from menabrea.figures.toolkit.dimensions import Dimensions
from menabrea.figures.toolkit.load_symbols import Loads
from menabrea.figures.toolkit.page_geometry import angles, heading, unit
from menabrea.figures.toolkit.shapes import BLACK, Colour, Style
from menabrea.figures.toolkit.style import CENTRE_LINE, HOLLOW, INK, MEMBER, SOLID, WALL, WHITE
from menabrea.figures.toolkit.support_symbols import Supports
from menabrea.figures.toolkit.views import Coordinates, axonometric, oblique

__all__ = ["Drawing", "arc_points", "axonometric", "oblique"]


class Drawing(Loads, Supports, Dimensions):
    """Draw in model coordinates, x to the right and y up, then ask for the `figure()`.

    `scale` is in millimetres on the page for one unit. Sizes of symbols, offsets and gaps are millimetres.
    A direction or a side is a compass point (`"n"`, `"se"`) or a vector of the model.

    >>> d = Drawing(scale=20)
    >>> d.member((0, 0), (3, 0))
    >>> round(d.figure().width)
    62
    """

    def member(self, *points: Coordinates, style: Style = MEMBER) -> None:
        """Through the points. An arc is `member(*arc_points(centre, radius, 0, 180))`."""
        self.line(*points, style=style)

    def thin_wall(self, *points: Coordinates, width: float = WALL.width, closed: bool = False) -> None:
        """The mid-line of a thin-walled section, `width` millimetres thick."""
        self.page_line(map(self.page, points), Style(width=width), closed)

    def section(
        self, outline: Iterable[Coordinates], *holes: Iterable[Coordinates], hatched: bool = False
    ) -> None:
        """A grey area with white holes. A round one is `circle(centre, radius, SOLID)`, then `HOLLOW`."""
        outlines = [list(outline), *map(list, holes)]
        for k, points in enumerate(outlines):
            self.polygon(points, HOLLOW if k or hatched else SOLID)
        if hatched:
            self.hatch(*outlines)

    def centre_line(self, start: Coordinates, end: Coordinates, overshoot: float = 2.5) -> None:
        """A chain line that runs `overshoot` millimetres past both points."""
        a, b = self.page(start), self.page(end)
        self.page_line([a - overshoot * unit(b - a), b + overshoot * unit(b - a)], CENTRE_LINE)

    def dot(self, at: Coordinates, text: Words = "", side: Direction = "ne", colour: Colour = BLACK) -> None:
        """A marked point, with its label on `side` if that is free."""
        self.page_circle(self.page(at), 0.65, Style(None, fill=colour), FRONT)
        self.label(at, text, side, colour, gap=1.4)

    def nodes(self, side: Direction = "nw", /, **points: Coordinates) -> None:
        """Names only, with no dot: `nodes(A=(0, 0), B=(1, 0))`."""
        for name, point in points.items():
            self.label(point, f"${name}$", side, gap=1.6)

    def centroid(self, at: Coordinates, text: Words = "$G$", side: Direction = "ne") -> None:
        """The quartered circle."""
        place = self.page(at)
        self.page_circle(place, 1.1, Style(width=0.2, fill=WHITE), FRONT)
        for start in (0, 180):
            quarter = [place + 1.1 * heading(angle) for angle in angles(start, start + 90, 22.5)]
            self.page_line([place, *quarter], INK, closed=True, layer=FRONT)
        self.label(at, text, side, gap=1.9)
