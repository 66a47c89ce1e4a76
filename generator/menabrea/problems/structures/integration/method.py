"""`method = "integration"`: a template's beam and its questions, worked by double integration."""

import sympy as sp

from menabrea.mechanics.beams.beam import OTHER_METHOD, straight_beam
from menabrea.mechanics.beams.statics import Restraint
from menabrea.mechanics.structures.model import Component, Structure
from menabrea.messages.errors import InputError, located
from menabrea.problems.board import Board
from menabrea.problems.structures.integration import wording as say
from menabrea.problems.structures.integration.extremes import Extremes, magnitude
from menabrea.problems.structures.integration.narration import WorkedBeam
from menabrea.problems.structures.result_requests import (
    Displacement,
    ExtremeMoment,
    InternalForce,
    Reaction,
    ResultRequest,
    asks_of,
    reaction_of,
)
from menabrea.problems.structures.scope import Scope
from menabrea.problems.template import Template
from menabrea.quantities.formatting import symbol_tex
from menabrea.quantities.units import FORCE, LENGTH, MOMENT, PURE, Dimension


def derive_beam(board: Board, template: Template, structure: Structure) -> WorkedBeam:
    """Write the steps that the template asks of its beam, with their narration and diagrams."""
    assert template.structure
    scope = Scope(board, template)
    asks = asks_of(template, structure, scope.sample)
    named: dict[Restraint, str] = {}
    for name, ask in asks.items():
        if isinstance(ask, Reaction) and ask.component in ("y", "rz") and ask.sign > 0 and not ask.magnitude:
            named.setdefault(_restraint(ask.node, ask.component), name)
    motions = {name: ask for name, ask in asks.items() if isinstance(ask, Displacement)}
    # What the solution file has yet to derive is taken to rest on the bending moment.
    later = [
        name for name, spec in template.specs.items() if not (spec.kind or spec.formula or name in board)
    ]
    bending = [name for name, ask in asks.items() if not isinstance(ask, Reaction)] + later
    with located("structure"):
        with located("redundants"):
            chosen = [reaction_of(structure, written) for written in template.structure.redundants]
        released = [_restraint(node, component) for node, component, _ in chosen if component != "x"]
        beam = straight_beam(structure, scope.sample.value)
        worked = WorkedBeam(board, beam, " ".join(bending), named, released, scope)
    extremes = Extremes(worked)
    for name, ask in asks.items():
        if isinstance(ask, ExtremeMoment):
            extremes.write(name, ask.which, ask.between)
        elif not isinstance(ask, Displacement) and name not in board:
            _force(worked, structure, name, ask)
    if motions:
        with located("structure"):
            worked.deflection_line(" ".join(motions))
        board.heading(say.DISPLACEMENTS)
        for name, ask in motions.items():
            with located(template.place_of(name)):
                _displacement(worked, structure, name, ask)
        worked.deflected_shape(" ".join(motions))
    if any(spec.formula and name not in board for name, spec in template.specs.items()):
        board.heading(say.OTHER_RESULTS)
    return worked


def _restraint(node: str, component: Component) -> Restraint:
    return node, "y" if component == "y" else "rz"


def _force(worked: WorkedBeam, structure: Structure, name: str, ask: Reaction | InternalForce) -> None:
    if isinstance(ask, Reaction) and ask.component != "x":
        reaction = worked.statics.reactions[_restraint(ask.node, ask.component)]
        _write(worked, name, ask, ask.sign * reaction, FORCE if ask.component == "y" else MOMENT)
    elif isinstance(ask, InternalForce) and ask.kind != "axial":
        span, at = worked.beam.span_between(*structure.members[ask.member].ends), worked.beam.at[ask.node]
        if ask.kind == "shear":
            _write(worked, name, ask, worked.statics.shear(span, at), FORCE, worked.called("V", span, at))
        else:
            _write(worked, name, ask, worked.statics.moment(span, at), MOMENT, worked.called("M", span, at))
    else:
        worked.pen.result(
            worked.pen.unknown(name, symbol_tex(name), FORCE), sp.S.Zero, explain=say.NO_AXIAL_LOAD
        )


def _displacement(worked: WorkedBeam, structure: Structure, name: str, ask: Displacement) -> None:
    pen, beam = worked.pen, worked.beam
    if ask.energy:
        raise InputError("Double integration does not split a displacement by energy.", OTHER_METHOD)
    if ask.component == "x":
        pen.result(
            pen.unknown(name, symbol_tex(name), LENGTH), sp.S.Zero, explain=say.AXIS_KEEPS_LENGTH, unit="mm"
        )
        return
    is_rotation = ask.component == "rz"
    span = beam.spans_at(ask.node)[0]
    if ask.member is not None:
        span = beam.span_between(*structure.members[ask.member].ends)

    def motion(node: str, span: int) -> tuple[sp.Expr, str]:
        held = node in beam.supports and ask.component in beam.supports[node].held
        value = sp.S.Zero if held else worked.motion("rz" if is_rotation else "y", span, beam.at[node])
        return value, worked.called("v", span, beam.at[node], "'" * is_rotation)

    value, lead = motion(ask.node, span)
    if ask.relative_to:
        origin, call = motion(ask.relative_to, beam.spans_at(ask.relative_to)[0])
        value, lead = value - origin, f"{lead} - {call}" if ask.sign > 0 else f"({lead} - {call})"
    lead = lead if ask.sign > 0 else f"-{lead}"
    dimension, unit = (PURE, "rad") if is_rotation else (LENGTH, "mm")
    _write(worked, name, ask, ask.sign * value, dimension, lead, unit)
    # Further along, what is left without the constants depends on how each student writes the polynomial.
    constants = value.free_symbols & set(worked.deflection_line(name).constants)
    if (
        constants
        and span == 0
        and worked.statics.cuts[0].side == "left"
        and not (ask.relative_to or ask.magnitude)
    ):
        without = ask.sign * value.xreplace(dict.fromkeys(constants, sp.S.Zero))
        if without != 0:
            pen.board.mistake(name, pen.text(without), say.NO_CONSTANTS)


def _write(
    worked: WorkedBeam,
    name: str,
    ask: ResultRequest,
    value: sp.Expr,
    dimension: Dimension,
    lead: str = "",
    unit: str | None = None,
) -> None:
    pen, shown = worked.pen, None
    if getattr(ask, "magnitude", False):
        closed = pen.closed_form(value)
        shown = None if closed is None else [magnitude(closed, closed)]
        value, lead = magnitude(value, closed), lead and rf"\left|{lead}\right|"
    pen.result(pen.unknown(name, symbol_tex(name), dimension), value, lead=lead, unit=unit, shown=shown)
