"""A figure as PDF path operators, which either engine copies to the page without evaluating anything."""

from functools import lru_cache
from itertools import chain

from menabrea.documents.page import SetFigure
from menabrea.figures.toolkit.shapes import Circle, Colour, Figure, Label, Line, Style

_KAPPA = 0.5523  # Where the handles of a Bézier curve make it a quarter of a circle.
_QUARTERS = ((1, 0, 0, 1), (0, 1, -1, 0), (-1, 0, 0, -1), (0, -1, 1, 0))


def drawing_of(figure: Figure, scale: float = 1.0) -> SetFigure:
    operators = ["1 J 1 j"]
    labels = []
    current = ""
    for shape in figure.shapes:
        if isinstance(shape, Label):
            labels.append(shape)
            continue
        state, paint = _graphics(shape.style)
        if state != current:
            operators.append(current := state)
        if isinstance(shape, Circle):
            operators.append(f"{_circle(shape)} h {paint}")
        elif shape.points:
            operators.append(f"{_polyline(shape)}{' h' if shape.closed else ''} {paint}")
    picture = figure.artwork.pdf if figure.artwork else b""
    return SetFigure(figure.width, figure.height, scale, "\n".join(operators), labels, picture=picture)


@lru_cache(maxsize=512)
def _graphics(style: Style) -> tuple[str, str]:
    """The operators that set a style, and the one that paints with it."""
    state = []
    if style.stroke:
        dash = " ".join(f"{length:.2f}" for length in style.dash)
        state.append(f"{rgb(style.stroke)} RG {style.width:.3f} w [{dash}] 0 d")
    if style.fill:
        state.append(f"{rgb(style.fill)} rg")
    paint = ("B" if style.fill else "S") if style.stroke else ("f" if style.fill else "n")
    return " ".join(state) or "0 G", paint


@lru_cache(maxsize=512)
def rgb(colour: Colour) -> str:
    return " ".join(f"{int(colour[start : start + 2], 16) / 255:.3g}" for start in (1, 3, 5))


def _polyline(line: Line) -> str:
    pattern = "%.2f %.2f m" + "\n%.2f %.2f l" * (len(line.points) - 1)
    return pattern % tuple(chain.from_iterable(line.points))


def _circle(circle: Circle) -> str:
    (x, y), radius = circle.centre, circle.radius
    path = f"{x + radius:.2f} {y:.2f} m"
    for x0, y0, x1, y1 in _QUARTERS:
        points = ((x0 + _KAPPA * x1, y0 + _KAPPA * y1), (x1 + _KAPPA * x0, y1 + _KAPPA * y0), (x1, y1))
        path += "".join(f" {x + radius * dx:.2f} {y + radius * dy:.2f}" for dx, dy in points) + " c"
    return path
