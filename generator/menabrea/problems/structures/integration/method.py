"""`method = "integration"`: a template's beam and its questions, worked by double integration."""

from collections import defaultdict
from collections.abc import Mapping

import sympy as sp

from menabrea.mechanics.beams.beam import OTHER_METHOD, Beam, straight_beam
from menabrea.mechanics.beams.statics import Restraint
from menabrea.mechanics.structures.model import Component, Structure
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.problems.structures.extreme_forces import write_extreme_shears
from menabrea.problems.structures.integration import wording as say
from menabrea.problems.structures.integration.extremes import Extremes, magnitude
from menabrea.problems.structures.integration.narration import WorkedBeam
from menabrea.problems.structures.integration.pictures import Section
from menabrea.problems.structures.member_forces import forces_by_integration
from menabrea.problems.structures.request_errors import DISPLACEMENT_LEFT_FREE
from menabrea.problems.structures.result_requests import (
    Displacement,
    ExtremeMoment,
    InternalForce,
    Reaction,
    ResultRequest,
    reaction_of,
)
from menabrea.problems.structures.scope import Scope
from menabrea.problems.structures.step_writer import action_dimension
from menabrea.quantities.units import FORCE, LENGTH, MOMENT, PURE, Dimension

_ENERGY_SHARE_BY_INTEGRATION = MessageKind(
    "energy-share-by-integration",
    Text(
        "La double intégration ne décompose pas un déplacement selon les énergies.",
        "Double integration does not split a displacement by energy.",
    ),
)


def derive_beam(scope: Scope, structure: Structure, requests: Mapping[str, ResultRequest]) -> WorkedBeam:
    """Write the steps that the template asks of its beam, with their narration and diagrams."""
    board, template = scope.board, scope.template
    assert template.structure
    named: dict[Restraint, str] = {}
    for name, request in requests.items():
        if (
            isinstance(request, Reaction)
            and request.component in ("y", "rz")
            and request.sign > 0
            and not request.magnitude
        ):
            named.setdefault(_restraint(request.node, request.component), name)
    motions = {name: request for name, request in requests.items() if isinstance(request, Displacement)}
    # What the solution file has yet to derive is taken to rest on the bending moment.
    later = [
        name for name, spec in template.specs.items() if not (spec.result or spec.formula or name in board)
    ]
    bending = [name for name, request in requests.items() if not isinstance(request, Reaction)] + later
    with located("structure"):
        with located("redundants"):
            chosen = [reaction_of(structure, written) for written in template.structure.redundants]
        released = [_restraint(node, component) for node, component, _ in chosen if component != "x"]
        beam = straight_beam(structure, scope.sample.value)
        asked = _asked_sections(beam, structure, requests)
        worked = WorkedBeam(
            board, beam, " ".join(bending), reactions=named, released=released, scope=scope, asked=asked
        )
    extremes = Extremes(worked, [name for name, r in requests.items() if isinstance(r, ExtremeMoment)])
    for name, request in requests.items():
        if isinstance(request, ExtremeMoment):
            extremes.write(name, request.which, request.between)
        elif isinstance(request, Reaction | InternalForce) and name not in board:
            _write_force(worked, structure, name, request)
    write_extreme_shears(scope, forces_by_integration(worked, structure, requests))
    if motions:
        with located("structure"):
            nodes = [node for r in motions.values() for node in (r.node, r.relative_to) if node]
            is_left = all(2 * beam.spans_at(node)[0] < len(beam.spans) for node in nodes)
            is_plain = not later and all(request.member is None for request in motions.values())
            worked.write_deflection_line(" ".join(motions), by_symmetry=is_left and is_plain)
        board.heading(say.DISPLACEMENTS)
        for name, request in motions.items():
            with located(template.place_of(name)):
                _write_displacement(worked, structure, name, request)
        worked.draw_deflected_shape(" ".join(motions))
    return worked


def _asked_sections(
    beam: Beam, structure: Structure, requests: Mapping[str, ResultRequest]
) -> dict[str, list[Section]]:
    asked: dict[str, list[Section]] = defaultdict(list)
    for request in requests.values():
        if isinstance(request, InternalForce):
            asked[request.kind].append(
                (beam.span_between(*structure.members[request.member].ends), request.node)
            )
        elif isinstance(request, Displacement) and request.component == "y":
            asked["deflection"].append((beam.spans_at(request.node)[0], request.node))
    return asked


def _restraint(node: str, component: Component) -> Restraint:
    return node, "y" if component == "y" else "rz"


def _write_force(
    worked: WorkedBeam, structure: Structure, name: str, request: Reaction | InternalForce
) -> None:
    if isinstance(request, Reaction) and request.component != "x":
        reaction = worked.statics.reactions[_restraint(request.node, request.component)]
        _write(worked, name, request, request.sign * reaction, action_dimension(request.component))
    elif isinstance(request, InternalForce) and request.kind != "axial":
        span, at = (
            worked.beam.span_between(*structure.members[request.member].ends),
            worked.beam.at[request.node],
        )
        if request.kind == "shear":
            _write(worked, name, request, worked.shear(span, at), FORCE, worked.called("V", span, at))
        else:
            _write(
                worked, name, request, worked.statics.moment(span, at), MOMENT, worked.called("M", span, at)
            )
    else:
        worked.writer.write_result(
            worked.writer.declare_unknown(name, FORCE), sp.S.Zero, explain=say.NO_AXIAL_LOAD
        )


def _write_displacement(worked: WorkedBeam, structure: Structure, name: str, request: Displacement) -> None:
    writer, beam = worked.writer, worked.beam
    if request.energy:
        raise InputError(_ENERGY_SHARE_BY_INTEGRATION(remedy=Text.of(OTHER_METHOD)))
    if request.component == "x":
        if not (request.relative_to or any("x" in structure.restraints(node) for node in structure.supports)):
            raise InputError(DISPLACEMENT_LEFT_FREE())
        writer.write_result(
            writer.declare_unknown(name, LENGTH),
            sp.S.Zero,
            explain=say.AXIS_KEEPS_LENGTH,
            unit=writer.deflection_unit,
        )
        return
    is_rotation = request.component == "rz"
    span = beam.spans_at(request.node)[0]
    if request.member is not None:
        span = beam.span_between(*structure.members[request.member].ends)

    def motion(node: str, span: int) -> tuple[sp.Expr, str]:
        held = node in beam.supports and request.component in beam.supports[node].held
        imposed = beam.settled.get((node, request.component), sp.S.Zero)
        value = imposed if held else worked.motion("rz" if is_rotation else "y", span, beam.at[node])
        return value, worked.called("v", span, beam.at[node], "'" * is_rotation)

    value, lead = motion(request.node, span)
    if request.relative_to:
        origin, call = motion(request.relative_to, beam.spans_at(request.relative_to)[0])
        value, lead = value - origin, f"{lead} - {call}" if request.sign > 0 else f"({lead} - {call})"
    lead = lead if request.sign > 0 else f"-{lead}"
    dimension, unit = (PURE, "rad") if is_rotation else (LENGTH, writer.deflection_unit)
    _write(worked, name, request, request.sign * value, dimension, lead, unit)
    # Further along, what is left without the constants depends on how each student writes the polynomial.
    constants = value.free_symbols & set(worked.write_deflection_line(name).constants)
    if (
        constants
        and span == 0
        and worked.statics.cuts[0].side == "left"
        and not (request.relative_to or request.magnitude)
    ):
        without = request.sign * value.xreplace(dict.fromkeys(constants, sp.S.Zero))
        if without != 0:
            writer.board.mistake(name, writer.text(without), say.NO_CONSTANTS)


def _write(
    worked: WorkedBeam,
    name: str,
    request: ResultRequest,
    value: sp.Expr,
    dimension: Dimension,
    lead: str = "",
    unit: str | None = None,
) -> None:
    writer, shown = worked.writer, None
    if getattr(request, "magnitude", False):
        closed = writer.closed_form(value)
        shown = None if closed is None else [magnitude(closed, closed)]
        value, lead = magnitude(value, closed), lead and rf"\left|{lead}\right|"
    writer.write_result(writer.declare_unknown(name, dimension), value, lead=lead, unit=unit, shown=shown)
