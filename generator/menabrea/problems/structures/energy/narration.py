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
from menabrea.problems.structures.energy.step_writer import Working, dimension_of
from menabrea.problems.structures.result_requests import (
    Displacement,
    ExtremeMoment,
    InternalForce,
    Reaction,
    ResultRequest,
    reaction_of,
)
from menabrea.problems.structures.scope import Scope


def analysed(
    scope: Scope,
    structure: Structure,
    asks: Mapping[str, ResultRequest],
    redundants: Sequence[tuple[str, str]],
) -> Energy:
    with located("structure"):
        with located("redundants"):
            chosen = [Unknown("reaction", *reaction_of(structure, written)[:2]) for written in redundants]
        dummies = dict.fromkeys(dummy_for(ask) for ask in asks.values() if isinstance(ask, Displacement))
        statics = Statics(structure, scope.sample, list(dummies), chosen)
        statics.check()
        for unknown in chosen:
            if unknown.symbol not in statics.redundants:
                cause = f"Releasing {unknown.component} at {unknown.node} would leave a mechanism."
                raise InputError(cause, "Choose another, or remove 'redundants'.", "redundants")
        return Energy(statics)


def work_out(work: Working) -> None:
    """Write the steps that `work.asks` names, and all that leads to them."""
    for name, ask in work.asks.items():
        with located(work.scope.template.place_of(name)):
            _check(work, ask)
    with located("structure"):
        work.heading(say.REDUNDANCY if work.statics.redundants else say.EQUILIBRIUM)
        write_geometry(work)
        write_section_integrals(work)
        write_equations(work)
        write_redundants(work)
        write_unknowns(work)
    for name, ask in work.asks.items():
        if isinstance(ask, Reaction) and name not in work.board:
            unknown = Unknown("reaction", ask.node, ask.component)
            form = Linear({unknown.symbol: work.algebra.one * ask.sign})
            work.result(name, form, dimension_of(unknown), magnitude=ask.magnitude)
    work.heading(say.INTERNAL_FORCES)
    for name, ask in work.asks.items():
        if isinstance(ask, InternalForce) and name not in work.board:
            write_internal_force(work, name, ask)
    if extremes := {name: ask for name, ask in work.asks.items() if isinstance(ask, ExtremeMoment)}:
        write_extremes(work, extremes)
    movements = {name: ask for name, ask in work.asks.items() if isinstance(ask, Displacement)}
    work.heading(say.SPRINGS)
    for name in [name for name, ask in movements.items() if is_on_spring(work, ask)]:
        with located(work.scope.template.place_of(name)):
            write_spring_movement(work, name, movements.pop(name))
    if movements:
        work.heading(say.CASTIGLIANO)
        write_displacements(work, movements)


def _check(work: Working, ask: ResultRequest) -> None:
    """Refuse a question that the model cannot answer."""
    energy = work.energy
    match ask:
        case Reaction():
            forms = [Linear({Unknown("reaction", ask.node, ask.component).symbol: work.algebra.one})]
        case InternalForce():
            path = work.statics.skeleton.path(ask.member, ask.node)
            forms = [
                e.form.map(path.at_origin)
                for e in work.statics.efforts(ask.member, ask.node)
                if e.kind == ask.kind
            ]
        case ExtremeMoment():
            forms = [
                s.effort.form for s in energy.all_stores if s.mode == "bending" and s.member in ask.members
            ]
        case Displacement():
            _check_displacement(work, ask, dummy_for(ask).symbol)
            forms = []
    for key, members in filter(None, map(energy.missing_stiffness, forms)):
        names = listed(["-".join(work.structure.members[index].ends) for index in members]).en
        cause = "The model leaves it undetermined: it depends on a deformation that is taken as nil."
        raise InputError(cause, f"Give {key} to {names}, or ask for something else.")


def _check_displacement(work: Working, ask: Displacement, dummy: sp.Symbol) -> None:
    if any(dummy in row for row in work.statics.left_over):
        remedy = "Add a support, or measure the distance to a node in line with it, with relative_to."
        raise InputError("With no support, nothing fixes this displacement.", remedy)
    if not work.energy.stores:
        raise InputError("Every member is rigid, so nothing moves.", "Give the members EI, EA or GJ.")
    if ask.energy and work.energy.redundants:
        cause = (
            "In an indeterminate structure, the shares of a displacement depend on the choice of redundants."
        )
        raise InputError(cause, "Remove 'energy'.")
    if ask.energy and not any(store.mode == ask.energy for store in work.energy.stores):
        raise InputError(f"Nothing stores {ask.energy} energy.", "Add that stiffness, or remove 'energy'.")
