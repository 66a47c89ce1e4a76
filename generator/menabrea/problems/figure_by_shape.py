"""A figure that a whole class shares, and another for the values that it would misrepresent."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from menabrea.figures.toolkit.arranging import side_by_side
from menabrea.figures.toolkit.shapes import Figure
from menabrea.quantities.formula.evaluation import Formula, UndefinedError, Values


@dataclass(frozen=True)
class ShapedFigure:
    """A figure, and what it shows to be so: this dimension is positive, that angle is acute."""

    figure: Figure
    conditions: tuple[Formula, ...]

    def belied_by(self, values: Values) -> Formula | None:
        for condition in self.conditions:
            try:
                if not condition(values):
                    return condition
            except UndefinedError:
                continue
        return None


class FigureByShape:
    """Called with a student's givens and steps, in SI units. Each shape is drawn once."""

    def __init__(self, common: ShapedFigure, draw: Callable[[Values], ShapedFigure]) -> None:
        self.common, self._draw = common, draw
        self._drawn = [common]

    def __call__(self, values: Values) -> Figure:
        return self.shaped(values).figure

    def shaped(self, values: Values) -> ShapedFigure:
        for shaped in self._drawn:
            if not shaped.belied_by(values):
                return shaped
        self._drawn.append(self._draw(values))
        return self._drawn[-1]

    def beside(self, other: Figure) -> "FigureByShape":
        def joined(shaped: ShapedFigure) -> ShapedFigure:
            return replace(shaped, figure=side_by_side(shaped.figure, other))

        return FigureByShape(joined(self.common), lambda values: joined(self._draw(values)))
