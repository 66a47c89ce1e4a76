"""Diagrams of buckling."""

import math
from collections.abc import Callable, Mapping, Sequence

from menabrea.figures.diagrams.plots import Plot
from menabrea.figures.toolkit.curve_sampling import title_tex
from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.shapes import Figure, Style
from menabrea.figures.toolkit.style import BLUE, RESULT, SMALL
from menabrea.messages.language import Text

_MPA = 1e6
_UNUSED = Style("#808080", 0.18, dash=(1.0, 1.0))


def column_curve(
    stresses: Mapping[str, Callable[[float], float]],
    limit: float,
    points: Mapping[Text, tuple[float, float]],
    symbol: str = r"\sigma_c",
) -> Figure:
    """Critical stress (Pa) against slenderness for each regime, with labelled points on the curve."""
    cap, euler, tetmayer = stresses["yield"](0), stresses["euler"], stresses["tetmayer"]
    plateau = (tetmayer(0) - cap) / (tetmayer(0) - tetmayer(1))
    widest = 1.15 * max(1.5 * limit, *(slenderness for slenderness, _ in points.values()))
    plot = Plot((0, widest), (0, 1.35 * cap / _MPA), r"$\lambda$", title_tex(symbol, "MPa"), 105, 38)
    plot.curve(lambda x: euler(x) / _MPA, limit / 2, limit, _UNUSED, count=16)
    # As a guide, the unused part of the line gives way to a case's label, which so stays above the plateau.
    start = max(0.0, (tetmayer(0) - 1.35 * cap) / (tetmayer(0) - tetmayer(1)))
    plot.page_guide(plot.page((start, tetmayer(start) / _MPA)), plot.page((plateau, cap / _MPA)), _UNUSED)
    cases = [(slenderness, stress / _MPA) for slenderness, stress in points.values()]
    plot.curve(
        lambda x: cap / _MPA, 0, plateau, text=Text("plastification", "yield"), count=10, clear_of=cases
    )
    plot.curve(lambda x: tetmayer(x) / _MPA, plateau, limit, count=10)
    # Always under its short segment: above, it would meet a case's label or drift over Euler's curve.
    middle = plateau + 0.65 * (limit - plateau)
    plot.text((middle, 0.97 * tetmayer(limit) / _MPA), "Tetmayer", "ne", BLUE, SMALL)
    plot.curve(lambda x: euler(x) / _MPA, limit, widest, text="Euler", count=20, clear_of=cases)
    plot.vertical(limit, r"$\lambda_p$")
    for name, (slenderness, stress) in points.items():
        plot.point(slenderness, stress / _MPA, name, "n" if slenderness < plateau else "ne")
    return plot.figure()


def sine_shape(waves: int, springs: Sequence[float]) -> Figure:
    """A pin-ended column lying flat, bent in half-waves, with dots where springs hold it."""
    d = Drawing(41)

    def bent(x: float) -> tuple[float, float]:
        return x, 0.08 * math.sin(waves * math.pi * x)

    d.line((0, 0), (1, 0), style=_UNUSED)
    d.line(*(bent(step / 36) for step in range(37)), style=RESULT)
    for at in springs:
        d.dot(bent(at))
    d.pin((0, 0))
    d.roller((1, 0))
    d.text((0.5, 0.14), f"$n = {waves}$", "s")
    return d.figure()
