"""Mohr's circle of a plane state of stress."""

import math

from menabrea.figures.toolkit.canvas import FRONT, Canvas
from menabrea.figures.toolkit.curve_sampling import NEGLIGIBLE, title_tex, value_tex
from menabrea.figures.toolkit.page_geometry import heading, unit
from menabrea.figures.toolkit.shapes import BLACK, Figure, Style
from menabrea.figures.toolkit.style import BLUE, RED, RESULT, SMALL, THIN


def mohr_circle(
    sigma_x: float,
    sigma_y: float,
    tau: float,
    unit_text: str = "MPa",
    names: tuple[str, str] = (r"\sigma_1", r"\sigma_2"),
    diameter: float = 36.0,
) -> Figure:
    """Stresses are in SI units. The two faces are plotted at (sigma_x, tau) and (sigma_y, -tau);
    `names` are the symbols of the greater and the lesser principal stress."""
    middle, radius = (sigma_x + sigma_y) / 2, math.hypot((sigma_x - sigma_y) / 2, tau)
    low, high = min(0.0, middle - radius), max(0.0, middle + radius)
    scale = min(diameter / (2 * radius) if radius else math.inf, 1.3 * diameter / ((high - low) or 1.0))
    canvas, centre, r = Canvas(), complex(scale * middle), scale * radius

    def number(value: float) -> str:
        return value_tex(value if abs(value) > NEGLIGIBLE * (high - low) else 0.0, unit_text).strip("$")

    def mark(place: complex, text: str, out: complex, colour: str) -> None:
        canvas.page_circle(place, 0.6, Style(None, fill=colour), FRONT)
        canvas.page_label(text, [(place, out)], colour, SMALL, gap=1.2)

    canvas.page_arrow([scale * low - 4, scale * high + 9], BLACK, 0.18)
    canvas.page_arrow([-1j * (r + 2), 1j * (r + 7)], BLACK, 0.18)
    canvas.page_text(scale * high + 3 + 1.3j, title_tex(r"\sigma", unit_text), "sw")
    canvas.page_text(1j * (r + 8), title_tex(r"\tau", unit_text), "s")
    if radius <= NEGLIGIBLE * (high - low):
        mark(centre, f"${names[0]} = {names[1]} = {number(middle)}$", -1j, BLUE)
        return canvas.figure()
    canvas.page_circle(centre, r, RESULT)
    side = -1 if tau > 0 else 1
    mark(centre + r, f"${names[0]} = {number(middle + radius)}$", heading(-55), BLUE)
    mark(centre - r, f"${names[1]} = {number(middle - radius)}$", -heading(55 * side), BLUE)
    mark(centre + 1j * r, rf"$\tau_{{\max}} = {number(radius)}$", heading(80 if middle >= 0 else 100), BLUE)
    canvas.page_guide(centre, centre + 1j * r)
    if abs(tau) > NEGLIGIBLE * radius:
        faces = [complex(sigma_x, tau), complex(sigma_y, -tau)]
        canvas.page_line([scale * face for face in faces], THIN)
        for face in faces:
            canvas.page_guide(complex(scale * face.real), scale * face)
            text = rf"$({number(face.real)}\,;\,{number(face.imag)})$"
            mark(scale * face, text, unit(scale * face - centre), RED)
    canvas.page_circle(centre, 0.4, Style(None, fill=BLACK))
    return canvas.figure()
