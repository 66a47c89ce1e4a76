"""The order in which a structure is worked out: statics, Menabrea, internal forces, Castigliano."""

from collections.abc import Mapping, Sequence

import sympy as sp

from menabrea.mechanics.structures.energy import Energy
from menabrea.mechanics.structures.model import Structure
from menabrea.mechanics.structures.skeleton import Unknown
from menabrea.mechanics.structures.statics import Statics
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text, listed
from menabrea.messages.message import MessageKind
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.energy.displacements import (
    dummy_for,
    is_on_spring,
    write_displacements,
    write_spring_movement,
)
from menabrea.problems.structures.energy.equilibrium import write_equations, write_geometry, write_unknowns
from menabrea.problems.structures.energy.force_tables import write_section_integrals
from menabrea.problems.structures.energy.internal_forces import (
    write_extremes,
    write_internal_force,
    write_laws,
)
from menabrea.problems.structures.energy.redundants import write_redundants
from menabrea.problems.structures.energy.worked_structure import WorkedStructure
from menabrea.problems.structures.extreme_forces import write_extreme_shears
from menabrea.problems.structures.member_forces import forces_by_energy
from menabrea.problems.structures.request_errors import DISPLACEMENT_LEFT_FREE
from menabrea.problems.structures.result_requests import (
    Displacement,
    ExtremeMoment,
    ExtremeShear,
    ForcesForStress,
    InternalForce,
    Reaction,
    ResultRequest,
    reaction_form,
    reaction_of,
)
from menabrea.problems.structures.scope import Scope
from menabrea.problems.structures.step_writer import action_dimension

_REDUNDANT_LEAVES_MECHANISM = MessageKind(
    "redundant-leaves-mechanism",
    Text(
        "Libérer {component} en {node} ferait de la structure un mécanisme.",
        "Releasing {component} at {node} would leave a mechanism.",
    ),
    Text(
        "Choisissez une autre inconnue hyperstatique, ou supprimez « redundants ».",
        "Choose another, or remove 'redundants'.",
    ),
)
_UNDETERMINED_RESULT = MessageKind(
    "undetermined-result",
    Text(
        "Le modèle laisse ce résultat indéterminé : il dépend d’une déformation qui est négligée.",
        "The model leaves it undetermined: it depends on a deformation that is taken as nil.",
    ),
    Text(
        "Donnez une rigidité {key} à {members}, ou demandez un autre résultat.",
        "Give {key} to {members}, or ask for something else.",
    ),
)
_DISPLACEMENT_WITHOUT_SUPPORT = MessageKind(
    "displacement-without-support",
    Text("Faute d’appui, rien ne fixe ce déplacement.", "With no support, nothing fixes this displacement."),
    Text(
        "Ajoutez un appui, ou mesurez avec relative_to la distance à un nœud situé dans la direction "
        "du déplacement.",
        "Add a support, or measure the distance to a node in line with it, with relative_to.",
    ),
)
_DISPLACEMENT_OF_RIGID_STRUCTURE = MessageKind(
    "displacement-of-rigid-structure",
    Text("Tous les tronçons sont rigides : rien ne se déplace.", "Every member is rigid, so nothing moves."),
    Text("Donnez aux tronçons une rigidité EI, EA ou GJ.", "Give the members EI, EA or GJ."),
)
_TEMPERATURE = Text("la déformation thermique", "the thermal deformation")
_SETTLEMENT = Text("le mouvement de l’appui", "the movement of the support")
_DEFORMATION_FORBIDDEN = MessageKind(
    "deformation-forbidden",
    Text(
        "Des tronçons tenus pour rigides empêchent {what} : les efforts seraient infinis.",
        "Members that are taken as rigid forbid {what}: the forces would be infinite.",
    ),
    Text(
        "Donnez une rigidité {key} à {members}, ou libérez un appui.",
        "Give {key} to {members}, or release a support.",
    ),
)
_ENERGY_SHARE_WITH_REDUNDANTS = MessageKind(
    "energy-share-with-redundants",
    Text(
        "Dans une structure hyperstatique, les parts d’un déplacement dépendent du choix des "
        "inconnues hyperstatiques.",
        "In an indeterminate structure, the shares of a displacement depend on the choice of redundants.",
    ),
    Text("Supprimez « energy ».", "Remove 'energy'."),
)
_ENERGY_NOT_STORED = MessageKind(
    "energy-not-stored",
    Text("L’énergie {mode} n’est comptée nulle part dans cette structure.", "Nothing stores {mode} energy."),
    Text(
        "Ajoutez la rigidité correspondante, ou supprimez « energy ».",
        "Add that stiffness, or remove 'energy'.",
    ),
)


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
                raise InputError(
                    _REDUNDANT_LEAVES_MECHANISM(
                        place="redundants", component=unknown.component, node=unknown.node
                    )
                )
        energy = Energy(statics, scope.board.notation.shear_sign)
        if forbidden := energy.forbidden():
            terms, (key, members) = forbidden
            what = _TEMPERATURE if terms[0].path else _SETTLEMENT
            raise InputError(_DEFORMATION_FORBIDDEN(what=what, key=key, members=_named(structure, members)))
        return energy


def _named(structure: Structure, members: Sequence[int]) -> Text:
    return listed(["-".join(structure.members[index].ends) for index in members])


def work_out(worked: WorkedStructure) -> None:
    """Write the steps that `worked.requests` names, and all that leads to them."""
    for name, request in worked.requests.items():
        with located(worked.scope.template.place_of(name)):
            _check(worked, request)
    with located("structure"):
        worked.write_heading(say.REDUNDANCY if worked.live_redundants() else say.EQUILIBRIUM)
        write_geometry(worked)
        write_section_integrals(worked)
        write_equations(worked)
        write_redundants(worked)
        write_unknowns(worked)
    for name, request in worked.requests.items():
        if isinstance(request, Reaction) and name not in worked.board:
            form, dimension = reaction_form(worked.statics, request), action_dimension(request.component)
            worked.write_result(name, form, dimension, magnitude=request.magnitude)
    worked.write_heading(say.INTERNAL_FORCES)
    if not worked.quiet:
        write_laws(worked)
    for name, request in worked.requests.items():
        if isinstance(request, InternalForce) and name not in worked.board:
            write_internal_force(worked, name, request)
    write_extreme_shears(worked.scope, forces_by_energy(worked))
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
            forms = [reaction_form(worked.statics, request)]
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
        case ExtremeShear() | ForcesForStress():
            kinds = request.kinds if isinstance(request, ForcesForStress) else ("shear",)
            efforts = (worked.statics.efforts(m, worked.statics.path(m).origin) for m in request.members)
            forms = [effort.form for some in efforts for effort in some if effort.kind in kinds]
            # What no load calls on is nil whatever the stiffness, as is bending in a rod between two walls.
            forms = [form for form in forms if form.without(worked.dormant)]
        case Displacement():
            _check_displacement(worked, request, dummy_for(request).symbol)
            forms = []
    for key, members in filter(None, map(energy.missing_stiffness, forms)):
        raise InputError(_UNDETERMINED_RESULT(key=key, members=_named(worked.structure, members)))


def _check_displacement(worked: WorkedStructure, request: Displacement, dummy: sp.Symbol) -> None:
    if any(dummy in row for row in worked.statics.left_over):
        raise InputError(
            DISPLACEMENT_LEFT_FREE() if worked.structure.supports else _DISPLACEMENT_WITHOUT_SUPPORT()
        )
    if not (energy_terms := [*worked.energy.stores, *worked.energy.imposed]):
        raise InputError(_DISPLACEMENT_OF_RIGID_STRUCTURE())
    if request.energy and worked.energy.redundants:
        raise InputError(_ENERGY_SHARE_WITH_REDUNDANTS())
    if request.energy and not any(energy_term.mode == request.energy for energy_term in energy_terms):
        raise InputError(_ENERGY_NOT_STORED(mode=Text(say.MODES[request.energy].fr, request.energy)))
