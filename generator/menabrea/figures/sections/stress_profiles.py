"""The distribution of a stress over the depth of a section."""

from collections.abc import Sequence

from menabrea.figures.diagrams.ordinates import Ordinate, draw_run, label_values, largest
from menabrea.figures.toolkit.canvas import Canvas
from menabrea.figures.toolkit.curve_sampling import Pieces, sampled_pieces, title_tex
from menabrea.figures.toolkit.page_geometry import dot, unit
from menabrea.figures.toolkit.style import BLUE, OUTLINE
from menabrea.figures.toolkit.views import Coordinates

ARROWS = 8


def draw_profile(
    canvas: Canvas,
    start: Coordinates,
    end: Coordinates,
    values: Pieces,
    symbol: str,
    unit_text: str = "MPa",
    breaks: Sequence[float] = (),
    arrows: bool = True,
    width: float = 13.0,
) -> None:
    """A stress along the base line from `start` to `end`, usually upright and some 25 mm off the section.

    `values` takes t, from 0 at `start` to 1 at `end`, and gives SI units; it may jump at the `breaks`,
    which are values of t. Positive values go to the right (or upwards), the largest by `width` millimetres.
    `arrows` suit a normal stress; leave them out for a shear stress.
    """
    a, b = canvas.page(start), canvas.page(end)
    normal = 1j * unit(b - a)
    normal *= 1 if dot(normal, 1 + 0.5j) > 0 else -1
    samples = sampled_pieces(values, [0.0, *breaks, 1.0])
    reach = normal * width / (largest(samples) or 1.0)
    pieces = [
        [Ordinate(y, a + t * (b - a), a + t * (b - a) + y * reach) for t, y in piece] for piece in samples
    ]
    draw_run(canvas, [ordinate for piece in pieces for ordinate in piece])
    for k in range(1, ARROWS if arrows else 0):
        t = k / ARROWS
        function = values if callable(values) else values[sum(t > limit for limit in breaks)]
        foot, length = a + t * (b - a), function(t) * reach
        if abs(length) > 2.2:
            canvas.page_arrow([foot, foot + length], BLUE, 0.15)
    top, bottom = (a, b) if dot(a - b, 0.5 + 1j) > 0 else (b, a)
    up = unit(top - bottom)
    canvas.page_line([bottom - 1.5 * up, top + 1.5 * up], OUTLINE)
    canvas.page_label(title_tex(symbol, unit_text), [(top + 1.5 * up, up), (top + 4 * up, up)], rank=0)
    label_values(canvas, pieces, unit_text)
