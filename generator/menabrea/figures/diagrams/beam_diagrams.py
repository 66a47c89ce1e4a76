"""Shear, moment, torque and deflection along a beam, one diagram under another."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from menabrea.figures.diagrams.ordinates import Ordinate, draw_run, label_values, largest
from menabrea.figures.toolkit.canvas import Canvas, node_label
from menabrea.figures.toolkit.curve_sampling import Pieces, sampled_pieces, title_tex, value_tex
from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.page_geometry import simplified
from menabrea.figures.toolkit.shapes import Figure, Style
from menabrea.figures.toolkit.style import BLUE, GREY, RESULT, SMALL, THIN, WHITE

ROW_GAP = 8.5
BASE = Style(width=0.3)


@dataclass(frozen=True)
class Curve:
    """`values` takes x and gives the quantity, both in SI units; `symbol` is TeX.

    With `down`, positive values are drawn below the axis. A curve that is not `filled` is a bare line
    with only its extremes labelled, as suits a deflection. `asked` are values that must be written, each
    with its x.
    """

    symbol: str
    unit: str
    values: Pieces
    down: bool = False
    filled: bool = True
    asked: Sequence[tuple[float, float]] = ()


def beam_diagrams(
    breaks: Sequence[float],
    curves: Sequence[Curve],
    nodes: Mapping[str, float] | None = None,
    supports: Sequence[float] = (),
    *,
    x_unit: str = "m",
    width: float = 110.0,
    height: float = 15.0,
    clamps: Sequence[float] = (),
) -> Figure:
    """`breaks` are the abscissae, ends included, between which the curves are smooth. The beam is `width`
    millimetres long on the page, and each diagram `height` from its lowest to its highest point.
    `supports` and `clamps` are abscissae; clamps are drawn on a bare line only."""
    canvas, top, bottom = Drawing(), 0.0, 0.0

    def along(x: float) -> float:
        return width * (x - breaks[0]) / (breaks[-1] - breaks[0])

    stations = sorted({*breaks, *(nodes or {}).values()})
    axes = []
    for curve in curves:
        samples = sampled_pieces(curve.values, breaks)
        sign = -1 if curve.down else 1
        heights = [0.0, *(sign * value for piece in samples for _, value in piece)]
        is_level = all(
            len(piece) == 2 and piece[0][1] == piece[1][1] == samples[0][0][1] for piece in samples
        )
        scale = (height / 2 if is_level else height) / ((max(heights) - min(heights)) or 1.0)
        axis = top - max(scale * max(heights), 1.0)
        pieces = [
            [
                Ordinate(y, complex(along(x), axis), complex(along(x), axis + sign * scale * y))
                for x, y in piece
            ]
            for piece in samples
        ]
        _draw_row(canvas, curve, pieces, complex(0, axis), width, [along(x) for x in supports])
        for x in () if curve.filled else clamps:
            wall = -1 if along(x) < width / 2 else 1
            canvas.page_ground(complex(along(x), axis), wall, 6.0, Style(width=0.5))
        asked = [
            Ordinate(y, complex(along(x), axis), complex(along(x), axis + sign * scale * y))
            for x, y in curve.asked
        ]
        label_values(canvas, pieces, curve.unit, ends=curve.filled, asked=asked, guided=True)
        if not largest(samples):
            canvas.page_label("$0$", [(complex(width / 2, axis), 1j)], BLUE, SMALL)
        axes.append(axis)
        bottom = axis + min(scale * min(heights), -2.0)
        top = bottom - ROW_GAP
    ruler = bottom - 5.5
    canvas.page_line([complex(0, ruler), complex(width, ruler)], THIN)
    canvas.page_text(complex(-9, ruler), title_tex("x", x_unit), "e")
    for name, x in (nodes or {}).items():
        canvas.page_label(node_label(name), [(complex(along(x), 4.0), 1j)], gap=0.6, rank=0)
    for x in stations:
        foot = complex(along(x), ruler)
        canvas.page_line([foot + 0.7j, foot - 0.7j], THIN)
        spots = [(foot - 0.6j, way) for way in (-1j, 0.7 - 0.7j, -0.7 - 0.7j)]
        canvas.page_label(value_tex(x, x_unit), spots, GREY, SMALL, 0.7, optional=True)
        canvas.page_guide(complex(along(x), 4.0 if nodes else axes[0]), foot)
    return canvas.figure()


def _draw_row(
    canvas: Canvas,
    curve: Curve,
    pieces: list[list[Ordinate]],
    origin: complex,
    width: float,
    supports: list[float],
) -> None:
    run = [ordinate for piece in pieces for ordinate in piece]
    if curve.filled:
        draw_run(canvas, run)
    canvas.page_line([origin, origin + width], BASE)
    for x in supports:
        triangle = [origin + x + corner for corner in (0, -1 - 1.7j, 1 - 1.7j)]
        canvas.page_line(triangle, Style(width=0.2, fill=WHITE), closed=True)
    if not curve.filled:
        canvas.page_line(simplified([ordinate.tip for ordinate in run]), RESULT)
    canvas.page_text(origin - 9, title_tex(curve.symbol, curve.unit), "e")
    if curve.down:
        canvas.page_arrow([origin - 7.5 + 2j, origin - 7.5 - 3j], width=0.15)
        canvas.page_text(origin - 7.5 - 3.2j, "$+$", "n", size=SMALL)
