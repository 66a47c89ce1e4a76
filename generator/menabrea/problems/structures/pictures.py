"""The figures that both methods draw: the structure itself, and curves along a beam."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import sympy as sp

from menabrea.figures.diagrams.beam_diagrams import Curve, beam_diagrams
from menabrea.figures.structures.statement_figure import structure_figure
from menabrea.figures.toolkit.shapes import Figure
from menabrea.mechanics.structures.model import Structure, Support
from menabrea.problems.board import Board
from menabrea.problems.structures.scope import Scope

Values = Mapping[str, float]
"""One student's givens and steps, in SI units."""
Picture = Callable[[Values], Figure]


def statement_figure(scope: Scope, structure: Structure, **options: Any) -> Figure:
    """The structure in the proportions of the reference data. `options` are those of `structure_figure`."""
    values = {
        scope.symbol(name): value for name, value in scope.sample.reference.items() if name in scope.board
    }
    return structure_figure(structure, values, scope.board.tex, **options)


class BeamAxis:
    """The nodes and supports of a horizontal beam, prepared once and placed with each student's numbers."""

    def __init__(self, board: Board, at: Mapping[str, sp.Expr], supports: Mapping[str, Support]) -> None:
        self._abscissae = {node: board.function(abscissa) for node, abscissa in at.items()}
        # The triangle would misname a clamp or a spring.
        self._simply_supported = [
            node for node, support in supports.items() if "y" in support.held and "rz" not in support.held
        ]

    def places(self, values: Values) -> dict[str, float]:
        return {node: abscissa(values) for node, abscissa in self._abscissae.items()}

    def diagrams(
        self, places: Mapping[str, float], breaks: Sequence[float], curves: Sequence[Curve], **options: Any
    ) -> Figure:
        """The curves, one under another. `options` are those of `beam_diagrams`."""
        supports = [places[node] for node in self._simply_supported]
        return beam_diagrams(breaks, curves, places, supports, **options)
