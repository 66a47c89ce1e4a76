"""Several figures as one."""

from dataclasses import replace

from menabrea.figures.shapes import Circle, Figure, Line, Shape


def moved(shape: Shape, dx: float, dy: float) -> Shape:
    if isinstance(shape, Line):
        return replace(shape, points=tuple((x + dx, y + dy) for x, y in shape.points))
    if isinstance(shape, Circle):
        return replace(shape, centre=(shape.centre[0] + dx, shape.centre[1] + dy))
    return replace(shape, at=(shape.at[0] + dx, shape.at[1] + dy))


def side_by_side(*figures: Figure, gap: float = 8.0) -> Figure:
    """From left to right, centred on one horizontal line."""
    height = max(figure.height for figure in figures)
    shapes: list[Shape] = []
    left = 0.0
    for figure in figures:
        shapes += [moved(shape, left, (height - figure.height) / 2) for shape in figure.shapes]
        left += figure.width + gap
    return Figure(tuple(shapes), left - gap, height)
