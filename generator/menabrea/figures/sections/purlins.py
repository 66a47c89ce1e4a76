"""An I purlin on a sloping roof. Its points are (y, z) in depths: y down the web, z up the slope."""

import math
from collections.abc import Callable

from menabrea.figures.sections.cross_sections import Values, box, neutral_axis, value_label
from menabrea.figures.toolkit.arranging import side_by_side
from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.page_geometry import heading
from menabrea.figures.toolkit.shapes import Figure, Point
from menabrea.figures.toolkit.style import BLUE, MEMBER, SMALL, THIN
from menabrea.figures.toolkit.views import View

_DRAWN_SLOPE = 22.0


def _tilted(slope: float, size: float) -> Drawing:
    """A drawing whose z axis rises by `slope` degrees."""
    return Drawing(size, View(x=-1j * heading(slope), y=heading(slope)))


def _purlin(d: Drawing, z: float = 0.0, width: float = 0.9) -> None:
    d.thin_wall((-0.5, z), (0.5, z), width=width)
    for y in (-0.5, 0.5):
        d.thin_wall((y, z - 0.5), (y, z + 0.5), width=width)


def _axes(d: Drawing) -> None:
    d.axis((0, 0), (1, 0), "$y$", d.scale / 2 + 7)
    d.axis((0, 0), (0, 1), "$z$", d.scale / 2 + 5)


def roof_figure() -> Figure:
    """The roof in cross-section, and one purlin enlarged."""
    roof, spacing = _tilted(_DRAWN_SLOPE, 4.5), 4.6
    eaves, ridge = (0.6, -3.2), (0.6, 2 * spacing + 1.5)
    roof.line(eaves, ridge, style=MEMBER)
    roof.line((-0.6, -1.5), (-0.6, ridge[1]))
    for rank in range(3):
        _purlin(roof, rank * spacing, 0.45)
    roof.line_load((-0.6, -1.5), (-0.6, ridge[1]), r"$m_G,\ m_Q$")
    roof.dimension((0.6, spacing), (0.6, 2 * spacing), "$s$", (1, 0), offset=4)
    roof.page_line([roof.page(eaves), roof.page(eaves) + 22], THIN)
    roof.angle(eaves, "e", (0, 1), r"$\alpha$", radius=17)

    d = _tilted(_DRAWN_SLOPE, 22)
    _purlin(d, width=1.4)
    _axes(d)
    d.dot((0, 0), "$G$", "w")
    d.dimension((-0.5, -0.5), (-0.5, 0.5), "$h$", (-1, 0), offset=5)
    d.dimension((-0.5, -0.5), (0.5, -0.5), "$h$", (0, -1), offset=5)
    d.thickness((0.5 - 0.03, 0.38), (0.5 + 0.03, 0.38), "$h/10$", tail=3.5)
    return side_by_side(roof.figure(), d.figure(), gap=10)


def purlin_neutral_axis(values: Values) -> Figure:
    """From the slope `alpha` of the roof and the slope `na_slope` of the neutral axis."""
    d = _tilted(math.degrees(values["alpha"]), 24)
    _purlin(d)
    _axes(d)
    reach = 0.75 / math.hypot(values["na_slope"], 1)
    end: Point = (reach * values["na_slope"], reach)
    neutral_axis(d, (-end[0], -end[1]), end)
    d.force((0, 0), "s", "$q$", length=22)
    d.text((0.3, -0.35), "$+$", colour=BLUE)
    d.text((-0.3, 0.35), "$-$", colour=BLUE)
    return d.figure()


def purlin_stresses(stress: Callable[[Values, float, float], float]) -> Callable[[Values], Figure]:
    """The purlin on its slope `alpha`, with `stress(values, y, z)` at its four corners."""

    def draw(values: Values) -> Figure:
        d = _tilted(math.degrees(values["alpha"]), 24)
        _purlin(d)
        _axes(d)
        for corner, side in zip(box(1, 1), "wwee", strict=True):
            d.dot(corner, colour=BLUE)
            d.label(corner, value_label("", stress(values, *corner), "MPa"), side, BLUE, SMALL, 1.5)
        return d.figure()

    return draw
