"""The order in which a structure is worked out: statics, Menabrea, internal forces, Castigliano."""

from collections.abc import Mapping, Sequence

import sympy as sp

from menabrea.mechanics.structures.algebra import Linear
from menabrea.mechanics.structures.energy import Energy
from menabrea.mechanics.structures.model import Structure
from menabrea.mechanics.structures.skeleton import Unknown
from menabrea.mechanics.structures.statics import Statics
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import listed
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.energy.displacements import (
    dummy_for,
    is_on_spring,
    write_displacements,
    write_spring_movement,
)
from menabrea.problems.structures.energy.equilibrium import write_equations, write_geometry, write_unknowns
from menabrea.problems.structures.energy.force_tables import write_section_integrals
from menabrea.problems.structures.energy.internal_forces import write_extremes, write_internal_force
from menabrea.problems.structures.energy.redundants import write_redundants
from menabrea.problems.structures.energy.worked_structure import WorkedStructure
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


def analysed(
    scope: Scope,
    structure: Structure,
    requests: Mapping[str, ResultRequest],
    redundants: Sequence[tuple[str, str]],
) -> Energy:
    with located("structure"):
        with located("redundants"):
            chosen = [Unknown("reaction", *reaction_of(structure, written)[:2]) for written in redundants]
        dummies = dict.fromkeys(
            dummy_for(request) for request in requests.values() if isinstance(request, Displacement)
        )
        statics = Statics(structure, scope.sample, list(dummies), chosen)
        statics.check()
        for unknown in chosen:
            if unknown.symbol not in statics.redundants:
                cause = f"Releasing {unknown.component} at {unknown.node} would leave a mechanism."
                raise InputError(cause, "Choose another, or remove 'redundants'.", "redundants")
        return Energy(statics)


def work_out(worked: WorkedStructure) -> None:
    """Write the steps that `worked.requests` names, and all that leads to them."""
    for name, request in worked.requests.items():
        with located(worked.scope.template.place_of(name)):
            _check(worked, request)
    with located("structure"):
        worked.write_heading(say.REDUNDANCY if worked.statics.redundants else say.EQUILIBRIUM)
        write_geometry(worked)
        write_section_integrals(worked)
        write_equations(worked)
        write_redundants(worked)
        write_unknowns(worked)
    for name, request in worked.requests.items():
        if isinstance(request, Reaction) and name not in worked.board:
            unknown = Unknown("reaction", request.node, request.component)
            form = Linear({unknown.symbol: worked.algebra.one * request.sign})
            worked.write_result(name, form, action_dimension(unknown.component), magnitude=request.magnitude)
    worked.write_heading(say.INTERNAL_FORCES)
    for name, request in worked.requests.items():
        if isinstance(request, InternalForce) and name not in worked.board:
            write_internal_force(worked, name, request)
    if extremes := {
        name: request for name, request in worked.requests.items() if isinstance(request, ExtremeMoment)
    }:
        write_extremes(worked, extremes)
    movements = {
        name: request for name, request in worked.requests.items() if isinstance(request, Displacement)
    }
    worked.write_heading(say.SPRINGS)
    for name in [name for name, request in movements.items() if is_on_spring(worked, request)]:
        with located(worked.scope.template.place_of(name)):
            write_spring_movement(worked, name, movements.pop(name))
    if movements:
        worked.write_heading(say.CASTIGLIANO)
        write_displacements(worked, movements)


def _check(worked: WorkedStructure, request: ResultRequest) -> None:
    """Refuse a question that the model cannot answer."""
    energy = worked.energy
    match request:
        case Reaction():
            forms = [
                Linear({Unknown("reaction", request.node, request.component).symbol: worked.algebra.one})
            ]
        case InternalForce():
            path = worked.statics.skeleton.path(request.member, request.node)
            forms = [
                e.form.map(path.at_origin)
                for e in worked.statics.efforts(request.member, request.node)
                if e.kind == request.kind
            ]
        case ExtremeMoment():
            forms = [
                s.effort.form
                for s in energy.all_stores
                if s.mode == "bending" and s.member in request.members
            ]
        case Displacement():
            _check_displacement(worked, request, dummy_for(request).symbol)
            forms = []
    for key, members in filter(None, map(energy.missing_stiffness, forms)):
        names = listed(["-".join(worked.structure.members[index].ends) for index in members]).en
        cause = "The model leaves it undetermined: it depends on a deformation that is taken as nil."
        raise InputError(cause, f"Give {key} to {names}, or ask for something else.")


def _check_displacement(worked: WorkedStructure, request: Displacement, dummy: sp.Symbol) -> None:
    if any(dummy in row for row in worked.statics.left_over):
        remedy = "Add a support, or measure the distance to a node in line with it, with relative_to."
        raise InputError("With no support, nothing fixes this displacement.", remedy)
    if not worked.energy.stores:
        raise InputError("Every member is rigid, so nothing moves.", "Give the members EI, EA or GJ.")
    if request.energy and worked.energy.redundants:
        cause = (
            "In an indeterminate structure, the shares of a displacement depend on the choice of redundants."
        )
        raise InputError(cause, "Remove 'energy'.")
    if request.energy and not any(energy_term.mode == request.energy for energy_term in worked.energy.stores):
        raise InputError(
            f"Nothing stores {request.energy} energy.", "Add that stiffness, or remove 'energy'."
        )
