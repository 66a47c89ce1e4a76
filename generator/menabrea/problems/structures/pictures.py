"""The figures that both methods draw: the structure itself, and curves along a beam."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import sympy as sp

from menabrea.figures.diagrams.beam_diagrams import Curve, beam_diagrams
from menabrea.figures.structures.scene import distinct_values, number
from menabrea.figures.structures.statement_figure import figure_and_shape
from menabrea.figures.toolkit.shapes import Figure
from menabrea.mechanics.structures.model import Structure, Support
from menabrea.problems.board import Board
from menabrea.problems.figure_by_shape import FigureByShape, ShapedFigure
from menabrea.problems.structures.scope import Scope
from menabrea.quantities.formula.evaluation import Formula, Value

Values = Mapping[str, float]
"""One student's givens and steps, in SI units."""
Picture = Callable[[Values], Figure]
_Redraw = Callable[[Mapping[str, Value]], ShapedFigure]
CUT = "_"
"""The name of the node where a member is cut, or the start of it. Figures do not print it."""


def statement_figure(scope: Scope, structure: Structure, **options: Any) -> FigureByShape:
    """The structure in the proportions of the reference data, for all values that give it the same shape.

    `options` are those of `figure_and_shape`.
    """
    common, redrawn = _draughtsmen(scope, structure, {}, options)
    return FigureByShape(common(), redrawn)


def working_figure(
    scope: Scope, structure: Structure, standing: Mapping[sp.Symbol, sp.Expr] | None = None, **options: Any
) -> FigureByShape:
    """The same for a correction. `standing` has what each symbol with no value is drawn as."""
    return _LateFigure(*_draughtsmen(scope, structure, standing or {}, options))


class _LateFigure(FigureByShape):
    """Drawn when a correction first prints it: most serve questions that are not on the sheet."""

    def __init__(self, common: Callable[[], ShapedFigure], draw: _Redraw) -> None:
        self._pending: tuple[Callable[[], ShapedFigure], _Redraw] | None = common, draw

    def __call__(self, values: Mapping[str, Value]) -> Figure:
        if pending := self._pending:
            super().__init__(pending[0](), pending[1])
            self._pending = None
        return super().__call__(values)


def _draughtsmen(
    scope: Scope, structure: Structure, standing: Mapping[sp.Symbol, sp.Expr], options: Mapping[str, Any]
) -> tuple[Callable[[], ShapedFigure], _Redraw]:
    """What draws the common figure, and what draws that of values which it would misrepresent."""
    reference = {
        scope.symbol(name): value for name, value in scope.sample.reference.items() if name in scope.board
    }

    def completed(values: Mapping[sp.Symbol, float]) -> dict[sp.Symbol, float]:
        return {**values, **{symbol: number(value, values) for symbol, value in standing.items()}}

    def drawn(values: Mapping[sp.Symbol, float]) -> ShapedFigure:
        figure, shown = figure_and_shape(structure, completed(values), scope.board.tex, **options)
        if standing:
            shown = [
                test.func(*(side.xreplace(standing) for side in test.args), evaluate=False) for test in shown
            ]
        open_ = [test for test in shown if test.func(*test.args) is not sp.true]
        return ShapedFigure(figure, tuple(Formula(scope.writer().text(test)) for test in open_))

    def redrawn(own: Mapping[str, Value]) -> ShapedFigure:
        return drawn(
            {
                symbol: float(own.get(symbol.name, value)) if isinstance(value, float) else value
                for symbol, value in reference.items()
            }
        )

    return lambda: drawn(distinct_values(structure, completed(reference))), redrawn


class BeamAxis:
    """The nodes and supports of a horizontal beam, prepared once and placed with each student's numbers."""

    def __init__(self, board: Board, at: Mapping[str, sp.Expr], supports: Mapping[str, Support]) -> None:
        self._abscissae = {node: board.function(abscissa) for node, abscissa in at.items()}
        # The triangle would misname a clamp or a spring.
        self._simply_supported = [
            node
            for node, support in supports.items()
            if {"y", "n"} & {*support.held} and "rz" not in support.held
        ]
        self._clamped = [node for node, support in supports.items() if {"y", "rz"} <= {*support.held}]

    def places(self, values: Values) -> dict[str, float]:
        return {node: abscissa(values) for node, abscissa in self._abscissae.items()}

    def diagrams(
        self, places: Mapping[str, float], breaks: Sequence[float], curves: Sequence[Curve], **options: Any
    ) -> Figure:
        """The curves, one under another. `options` are those of `beam_diagrams`."""
        supports = [places[node] for node in self._simply_supported]
        clamps = [places[node] for node in self._clamped]
        return beam_diagrams(breaks, curves, places, supports, clamps=clamps, **options)
