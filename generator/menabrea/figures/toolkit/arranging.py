"""Several figures as one."""

from collections.abc import Sequence

from menabrea.figures.toolkit.shapes import Circle, Figure, Label, Line, Shape


def moved(shape: Shape, dx: float, dy: float) -> Shape:
    """By so many millimetres to the right and up."""
    if isinstance(shape, Line):
        return Line(tuple([(x + dx, y + dy) for x, y in shape.points]), shape.style, shape.closed)
    if isinstance(shape, Circle):
        return Circle((shape.centre[0] + dx, shape.centre[1] + dy), shape.radius, shape.style)
    return Label((shape.at[0] + dx, shape.at[1] + dy), shape.text, shape.anchor, shape.colour, shape.size)


def side_by_side(*figures: Figure, gap: float = 8.0) -> Figure:
    """From left to right, centred on one horizontal line."""
    height = max(figure.height for figure in figures)
    shapes: list[Shape] = []
    left = 0.0
    for figure in figures:
        shapes += [moved(shape, left, (height - figure.height) / 2) for shape in figure.shapes]
        left += figure.width + gap
    return Figure(tuple(shapes), left - gap, height)


def in_rows(figures: Sequence[Figure], width: float) -> Figure:
    """Side by side, on as many rows of that width as it takes."""
    rows = [figures[0]]
    for figure in figures[1:]:
        longer = side_by_side(rows[-1], figure)
        rows[-1:] = [longer] if longer.width <= width else [rows[-1], figure]
    return stacked(*rows)


def stacked(*figures: Figure, gap: float = 4.0) -> Figure:
    """From top to bottom, centred on one vertical line."""
    width = max(figure.width for figure in figures)
    shapes: list[Shape] = []
    bottom = 0.0
    for figure in reversed(figures):
        shapes += [moved(shape, (width - figure.width) / 2, bottom) for shape in figure.shapes]
        bottom += figure.height + gap
    return Figure(tuple(shapes), width, bottom - gap)
