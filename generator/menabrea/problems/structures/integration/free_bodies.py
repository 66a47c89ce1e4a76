"""A beam's figures in symbols: the free body, the released beam, and the part that each cut isolates."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import pairwise

import sympy as sp

from menabrea.figures.structures.cut_marks import CutMark
from menabrea.figures.structures.statement_figure import Arrow
from menabrea.mechanics.beams.beam import Beam, SpreadLoad
from menabrea.mechanics.beams.statics import BeamStatics
from menabrea.mechanics.structures.model import LineLoad, Member, PointLoad, Structure, Vector
from menabrea.mechanics.structures.portions import freed
from menabrea.messages.language import Text
from menabrea.problems.board import Board, template_of
from menabrea.problems.structures.integration import wording as say
from menabrea.problems.structures.pictures import CUT, working_figure
from menabrea.problems.structures.scope import Scope
from menabrea.quantities.formatting import symbol_tex

_NIL = sp.S.Zero
_CUT_AT = sp.Rational(7, 11)


class BeamFigures:
    """Writes figures on the board. `standing` gives a size to each load that has no value yet."""

    def __init__(
        self,
        board: Board,
        statics: BeamStatics,
        standing: Mapping[sp.Symbol, sp.Expr] | None = None,
        tex: Callable[[sp.Expr], str] | None = None,
        scope: Scope | None = None,
    ) -> None:
        self._scope, self._statics = scope or Scope(board, template_of(board)), statics
        self._standing, beam = dict(standing or {}), statics.beam
        self._reactions = {
            symbol: Arrow(*held, (tex or board.tex)(symbol)) for held, symbol in statics.reactions.items()
        }
        ends = [beam.spans[0].start, *(span.end for span in beam.spans)]
        self._at = {node: beam.at[node] for node in ends}

    def write_free_body(self, only: str = "") -> None:
        whole = _as_structure(self._statics.beam, self._at, self._statics.beam.spread)
        self._write(whole, say.FREE_BODY, only, arrows=[*self._reactions.values()])

    def write_released(self, only: str = "") -> None:
        statics = self._statics
        whole = replace(
            _as_structure(statics.beam, self._at, statics.beam.spread), supports=statics.beam.supports
        )
        released = freed(whole, [held for held, x in statics.reactions.items() if x in statics.redundants])
        caption = say.RELEASED[len(statics.redundants) > 1]
        self._write(released, caption, only, arrows=[self._reactions[x] for x in statics.redundants])

    def write_cut(self, index: int, only: str = "") -> None:
        """The side of the cut that gives the moment of that span, with positive internal forces."""
        statics, notation = self._statics, self._scope.board.notation
        beam, x, span, side = statics.beam, statics.x, statics.beam.spans[index], statics.cuts[index].side
        nodes, sense = list(self._at.items()), 1 if side == "left" else -1
        at = dict([*nodes[: index + 1], (CUT, x)] if sense > 0 else [(CUT, x), *nodes[index + 1 :]])
        loads = []
        for load in beam.spread:
            length = beam.at[load.end] - beam.at[load.start]
            there = sp.factor(load.q_start + (load.q_end - load.q_start) * (x - beam.at[load.start]) / length)
            if load.start in at and load.end in at:
                loads.append(load)
            elif load.start in at:
                loads.append(replace(load, end=CUT, q_end=there))
            elif load.end in at:
                loads.append(replace(load, start=CUT, q_start=there))
        arrows = [
            *(arrow for arrow in self._reactions.values() if arrow.node in at),
            Arrow(CUT, (0, -sense * notation.shear_sign), notation.shear),
            Arrow(CUT, (0, 0, sense), notation.bending, couple=True),
        ]
        part, (near, far) = _as_structure(beam, at, tuple(loads)), (span.start, span.end)[::sense]
        self._write(
            part,
            say.PART.format(start=symbol_tex(span.start), end=symbol_tex(span.end), side=say.SIDES[side]),
            only,
            {x: beam.at[near] + _CUT_AT * (beam.at[far] - beam.at[near])},
            arrows=arrows,
            cuts=[CutMark(part.members_at(CUT)[0], near, share=1.0)],
            compact=True,
        )

    def _write(
        self,
        structure: Structure,
        caption: Text,
        only: str,
        standing: Mapping[sp.Symbol, sp.Expr] | None = None,
        **options: object,
    ) -> None:
        sizes = {**self._standing, **(standing or {})}
        # No y axis, which the problem may point otherwise in its section.
        figure = working_figure(self._scope, structure, sizes, axes="x", **options)
        self._scope.board.diagram(figure, caption, only)


def _as_structure(beam: Beam, at: Mapping[str, sp.Expr], spread: tuple[SpreadLoad, ...]) -> Structure:
    """The stretch of the beam through the nodes `at`, with its loads and no support."""

    def upward(value: sp.Expr) -> Vector:
        return _NIL, value, _NIL

    loads: tuple[PointLoad | LineLoad, ...] = (
        *(PointLoad(node, upward(force)) for node, force in beam.forces.items() if node in at),
        *(
            PointLoad(node, couple=(_NIL, _NIL, couple))
            for node, couple in beam.couples.items()
            if node in at
        ),
        *(LineLoad((load.start, load.end), upward(load.q_start), upward(load.q_end)) for load in spread),
    )
    return Structure(
        nodes={node: (abscissa, _NIL, _NIL) for node, abscissa in at.items()},
        members=tuple(Member(*ends) for ends in pairwise(at)),
        supports={},
        loads=loads,
        hinges=tuple(node for node in beam.hinges if node in at),
    )
