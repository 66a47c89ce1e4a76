"""Stresses of torsion, through a thin wall and across a round shaft, and the coils of a spring."""

from collections.abc import Sequence

from menabrea.figures.sections.cross_sections import value_label
from menabrea.figures.sections.thin_sections import MID_LINE
from menabrea.figures.toolkit.canvas import BEHIND
from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.shapes import BLACK, Figure, Style
from menabrea.figures.toolkit.style import BLUE, HOLLOW, LIGHT_GREY, OUTLINE, RESULT_AREA, SMALL, SOLID
from menabrea.figures.toolkit.views import Coordinates

_THICKEST = 18.0
_SHORTEST_ARROW = 2.2


def draw_shear(
    d: Drawing, start: complex, end: complex, first: complex, last: complex, arrows: int = 4
) -> None:
    """Stress vectors on the page, linear along a base line from `first` at its start to `last` at its end."""
    d.page_line([start, start + first, end + last, end], RESULT_AREA, closed=True)
    for k in range(arrows + 1):
        foot, vector = start + (end - start) * k / arrows, first + (last - first) * k / arrows
        if abs(vector) > _SHORTEST_ARROW:
            d.page_arrow([foot, foot + vector], BLUE, 0.2)


def wall_profiles(walls: Sequence[tuple[str, float, str, float]], *, closed: bool) -> Figure:
    """Enlarged pieces of wall, to one scale, each with its stress: uniform if `closed`, otherwise linear.

    A wall is the symbol and the value of its thickness, then those of the stress on its faces.
    """
    d = Drawing()
    thickest, greatest = max(wall[1] for wall in walls), max(wall[3] for wall in walls)
    for index, (e, thickness, tau, stress) in enumerate(walls):
        half, reach = _THICKEST / 2 * thickness / thickest, (18 if closed else 13) * stress / greatest
        x, side = index * (37 if closed else 46), 12 if closed else 16
        d.page_line(
            [complex(x + i * side, j * half) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))],
            Style(None, fill=LIGHT_GREY),
            closed=True,
            layer=BEHIND,
        )
        for level, style in ((half, OUTLINE), (-half, OUTLINE), (0, MID_LINE)):
            d.line((x - side, level), (x + side, level), style=style)
        base = x - reach / 2 if closed else x
        count = 2 * max(1, round(half / 3))
        draw_shear(d, complex(base, half), complex(base, -half), reach, reach if closed else -reach, count)
        d.text((x, half + 1.8), value_label(tau, stress, "MPa"), "s", BLUE, SMALL)
        d.text((x, -half - 1.8), value_label(e, thickness, "mm"), "n", size=SMALL)
    return d.figure()


def draw_shaft(d: Drawing, centre: Coordinates, radius: float, bore: float, reach: float) -> None:
    """A round section, with the stress of a clockwise torque on its horizontal diameter.

    `bore` is the inner radius, or zero; `reach` is the page length of the stress at the surface.
    """
    d.circle(centre, radius, SOLID)
    if bore:
        d.circle(centre, bore, HOLLOW)
    middle, outer, inner = d.page(centre), radius * d.scale, bore * d.scale
    d.page_line([middle - outer, middle + outer], MID_LINE)
    if bore:
        d.page_line(
            [middle - outer + 1j * reach, middle + outer - 1j * reach], Style(BLUE, 0.15, dash=(1, 1))
        )
    for side in (1, -1):
        peak, count = -1j * side * reach, max(1, round((outer - inner) / 3))
        draw_shear(d, middle + side * inner, middle + side * outer, peak * bore / radius, peak, count)


def draw_coils(d: Drawing, points: Sequence[Coordinates], wire: float) -> None:
    """A helix seen from the side: half turns between `points`, from the top, the last one at the back.

    `wire` is the diameter of the wire on the page.
    """
    places = [d.page(point) for point in points]
    last = len(places) - 1
    for parity, colour in ((0, "#b8b8b8"), (1, LIGHT_GREY)):
        for k in range(last - parity, 0, -2):
            d.page_line(places[k - 1 : k + 1], Style(BLACK, wire))
            d.page_line(places[k - 1 : k + 1], Style(colour, wire - 0.6))
