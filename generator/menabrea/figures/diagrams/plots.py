"""Curves and points on graduated axes.

plot = Plot((0, 200), (0, 300), r"$\\lambda$", title_tex(r"\\sigma", "MPa"))
plot.curve(lambda slenderness: 2.07e6 / slenderness**2, 105, 200, text="Euler")
plot.point(120, 144, "tube")
figure = plot.figure()
"""

import math
from collections.abc import Sequence
from itertools import pairwise

from menabrea.figures.toolkit.canvas import FRONT, Direction, Words
from menabrea.figures.toolkit.curve_sampling import Function
from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.label_size import label_size
from menabrea.figures.toolkit.page_geometry import heading, simplified, unit
from menabrea.figures.toolkit.shapes import BLACK, Colour, Style
from menabrea.figures.toolkit.style import RED, RESULT, SMALL, THIN
from menabrea.figures.toolkit.views import Coordinates
from menabrea.quantities.formatting import number_tex

Range = tuple[float, float]
_APART = 16.0
"""Millimetres between the centres of two labels, beyond which they are not read together."""


def nice_ticks(low: float, high: float, most: int = 6) -> list[float]:
    """Multiples of 1, 2 or 5 times a power of ten within a range, at most `most` steps of them."""
    least = (high - low) / most
    power = 10.0 ** math.floor(math.log10(least))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least * (1 - 1e-9))
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return [float(f"{k * step:.12g}") for k in range(first, last + 1)]


class Plot(Drawing):
    """A drawing whose model coordinates are the plotted values, in the units that the axes show."""

    def __init__(
        self,
        x_range: Range,
        y_range: Range,
        x_label: Words = "",
        y_label: Words = "",
        width: float = 58.0,
        height: float = 38.0,
    ) -> None:
        super().__init__()
        self.x_range, self.y_range = _opened(x_range), _opened(y_range)
        self._width, self._height = width, height
        self._zero = min(max(0.0, self.y_range[0]), self.y_range[1])
        level = self.page((0, self._zero)).imag
        self.page_arrow([complex(0, level), complex(width + 4, level)], BLACK, 0.18)
        self.page_arrow([0, complex(0, height + 4)], BLACK, 0.18)
        self.page_text(complex(width + 5, level), x_label, "w")
        self.page_text(complex(0, height + 5), y_label, "s")
        room = max(label_size(_tick(x), SMALL)[0] for x in nice_ticks(*self.x_range)) + 3
        for x in nice_ticks(*self.x_range, most=max(2, min(7, int(width / room)))):
            place = self.page((x, self._zero))
            if place.real > 1 or not level:
                self.page_line([place, place - 0.9j], THIN)
                self.page_label(_tick(x), [(place - 0.9j, -1j)], size=SMALL, gap=0.7, rank=0, optional=True)
        for y in nice_ticks(*self.y_range, most=max(2, min(7, int(height / 5)))):
            place = self.page((self.x_range[0], y))
            self.page_line([place, place - 0.9], THIN)
            self.page_label(_tick(y), [(place - 0.9, -1)], size=SMALL, gap=0.7, rank=0, optional=True)

    def page(self, point: Coordinates) -> complex:
        """Where a plotted point lands, as x + iy in millimetres from the lower left corner."""
        (x0, x1), (y0, y1) = self.x_range, self.y_range
        return complex(self._width * (point[0] - x0) / (x1 - x0), self._height * (point[1] - y0) / (y1 - y0))

    def curve(
        self,
        function: Function,
        start: float | None = None,
        end: float | None = None,
        style: Style = RESULT,
        text: Words = "",
        count: int = 40,
        *,
        clear_of: Sequence[Coordinates] = (),
    ) -> None:
        """y = function(x), cut where it leaves the plot, with its name beside it.

        The name keeps away from the labels of the points in `clear_of`, which it would seem to describe.
        """
        a = self.x_range[0] if start is None else max(start, self.x_range[0])
        b = self.x_range[1] if end is None else min(end, self.x_range[1])
        if a >= b:
            return
        xs = [a + (b - a) * k / count for k in range(count + 1)]
        runs = self._visible([self.page((x, function(x))) for x in xs])
        for run in runs:
            self.page_line(simplified(run), style)
        if runs:
            run = max(runs, key=len)
            steps = [int(share * (len(run) - 1)) for share in (0.5, 0.65, 0.35, 0.8, 0.2)]
            normals = [(run[k], 1j * unit(run[k + 1] - run[k])) for k in steps]
            spots = [(place, side * normal) for side in (1, -1) for place, normal in normals]
            if labels := [self.page(point) + 5 + 2.5j for point in clear_of]:
                spots.sort(key=lambda spot: -min(_APART, *(abs(spot[0] + 4 * spot[1] - z) for z in labels)))
            self.page_label(text, spots, style.stroke or BLACK, SMALL, rank=2)

    def point(
        self,
        x: float,
        y: float,
        text: Words = "",
        side: Direction = "ne",
        colour: Colour = RED,
        guides: bool = True,
    ) -> None:
        """A marked point, with `guides` to both axes."""
        place = self.page((x, y))
        if guides:
            self.page_guide(self.page((x, self._zero)), place)
            self.page_guide(complex(0, place.imag), place)
        self.page_circle(place, 0.8, Style(None, fill=colour), FRONT)
        self.label((x, y), text, side, colour, SMALL, gap=1.6)

    def vertical(self, x: float, text: Words = "") -> None:
        """A faint line that marks a limit, named at its top."""
        top = self.page((x, self.y_range[1]))
        self.page_guide(complex(top.real, 0), top)
        self.page_label(text, [(top, 1j)], size=SMALL, gap=0.6)

    def horizontal(self, y: float, text: Words = "") -> None:
        """A faint line that marks a level, named at its right end."""
        right = self.page((self.x_range[1], y))
        self.page_guide(complex(0, right.imag), right)
        self.page_label(text, [(right, 1), (right, heading(135))], size=SMALL, gap=0.6)

    def _visible(self, places: list[complex]) -> list[list[complex]]:
        runs: list[list[complex]] = []
        for a, b in pairwise(places):
            low, high = sorted((a.imag, b.imag))
            if high < -1e-9 or low > self._height + 1e-9:
                continue
            first, last = (self._cut(end, other) for end, other in ((a, b), (b, a)))
            if runs and runs[-1][-1] == first:
                runs[-1].append(last)
            else:
                runs.append([first, last])
        return runs

    def _cut(self, end: complex, other: complex) -> complex:
        excess = end.imag - min(max(end.imag, 0.0), self._height)
        return end - (end - other) * excess / (end - other).imag if abs(excess) > 1e-9 else end


def _opened(limits: Range) -> Range:
    low, high = sorted(limits)
    return (low, high) if high > low else (low, low + (abs(low) or 1.0))


def _tick(value: float) -> str:
    return f"${number_tex(value, 6)}$"
