"""The diagrams of a beam, drawn from each student's numbers."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

import sympy as sp

from menabrea.figures.diagrams.beam_diagrams import Curve
from menabrea.figures.toolkit.shapes import Figure
from menabrea.mechanics.beams.beam import Beam
from menabrea.mechanics.beams.statics import BeamStatics
from menabrea.problems.board import Board, template_of
from menabrea.problems.structures.pictures import BeamAxis, Picture, Values
from menabrea.problems.working_units import small_length
from menabrea.quantities.units import CUSTOMARY

Section = tuple[int, str]
"""The index of a span, and a node in it."""
_Rows = Sequence[tuple[Curve, Sequence[Section]]]


def force_diagrams(
    board: Board,
    statics: BeamStatics,
    given: Mapping[sp.Symbol, sp.Expr] | None = None,
    asked: Mapping[str, Sequence[Section]] | None = None,
) -> Picture:
    """Shear force and bending moment. `given` replaces the symbols that are not steps.

    The values `asked`, under "shear" and "moment", are always written.
    """
    notation, sections = board.notation, asked or {}
    letters = notation.shear, notation.bending
    x, spans = statics.x, range(len(statics.beam.spans))
    shears = [
        board.function(notation.shear_sign * statics.shear(span, x).xreplace(given or {}), x)
        for span in spans
    ]
    moments = [board.function(statics.moment(span, x).xreplace(given or {}), x) for span in spans]
    reactions = [board.function(symbol.xreplace(given or {})) for symbol in statics.reactions.values()]
    along, system = _along(board, statics.beam, supports=False), template_of(board).units

    def draw(values: Values) -> Figure:
        metric = "kN" if max(abs(reaction(values)) for reaction in reactions) >= 1000 else "N"
        force, length = system if system[1] in CUSTOMARY else (metric, "m")
        shear = Curve(letters[0], force, [partial(function, values) for function in shears])
        moment = Curve(
            letters[1],
            f"{force}*{length}",
            [partial(function, values) for function in moments],
            down=notation.moment_side == "stretched",
        )
        return along(values, [(shear, sections.get("shear", ())), (moment, sections.get("moment", ()))])

    return draw


def deflected_shape(
    board: Board, beam: Beam, x: sp.Symbol, lines: Sequence[sp.Expr], asked: Sequence[Section] = ()
) -> Picture:
    """`lines` gives the deflection of each span."""
    functions = [board.function(line, x) for line in lines]
    along, unit = _along(board, beam, supports=True), small_length(template_of(board).units)

    def draw(values: Values) -> Figure:
        pieces = [partial(function, values) for function in functions]
        return along(values, [(Curve("v", unit, pieces, filled=False), asked)])

    return draw


def _along(board: Board, beam: Beam, supports: bool) -> Callable[[Values, _Rows], Figure]:
    axis = BeamAxis(board, beam.at, beam.supports if supports else {})
    ends = [beam.spans[0].start, *(span.end for span in beam.spans)]
    length = template_of(board).units[1]

    def draw(values: Values, rows: _Rows) -> Figure:
        at = axis.places(values)
        unit = length if length in CUSTOMARY else "m" if at[ends[-1]] - at[ends[0]] >= 1 else "mm"
        breaks = [at[node] for node in ends]
        curves = [
            replace(curve, asked=[(at[node], _piece(curve, span)(at[node])) for span, node in sections])
            for curve, sections in rows
        ]
        return axis.diagrams(at, breaks, curves, x_unit=unit, height=13)

    return draw


def _piece(curve: Curve, span: int) -> Callable[[float], float]:
    return curve.values if callable(curve.values) else curve.values[span]
