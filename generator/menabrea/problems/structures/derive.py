"""Works a template's structure out on the board."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import sympy as sp

from menabrea.figures.toolkit.shapes import Figure
from menabrea.mechanics.structures.geometry import Geometry
from menabrea.mechanics.structures.model import Structure
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.problems.board import Board, written_on
from menabrea.problems.figure_by_shape import FigureByShape
from menabrea.problems.structures.assembly import build_structure
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.energy.mistakes import write_mistakes
from menabrea.problems.structures.energy.narration import analysed, work_out
from menabrea.problems.structures.energy.pictures import Diagrams
from menabrea.problems.structures.energy.worked_structure import WorkedStructure
from menabrea.problems.structures.integration.method import derive_beam
from menabrea.problems.structures.integration.narration import WorkedBeam
from menabrea.problems.structures.member_forces import MemberForces, forces_by_energy, forces_by_integration
from menabrea.problems.structures.pictures import statement_figure
from menabrea.problems.structures.question_wording import question_text, worded_sides
from menabrea.problems.structures.result_requests import (
    Displacement,
    ForcesForStress,
    Reaction,
    ResultRequest,
    requests_of,
)
from menabrea.problems.structures.scope import Scope
from menabrea.problems.template import Template
from menabrea.quantities.formula.evaluation import Formula

OTHER_RESULTS = Text("Autres résultats", "Other results")

_RESULT_WITHOUT_LOADS = MessageKind(
    "result-without-loads",
    Text(
        "La structure ne porte aucune charge : ce résultat serait nul.",
        "The structure has no load, so this result would be zero.",
    ),
    Text(
        "Donnez sous « loads » une force, une température ou un tassement. Sans charge, elle ne sert que de "
        "figure.",
        "Under 'loads', give a force, a temperature or a settlement. With none, it serves as a figure only.",
    ),
)
_SOLUTION_CONTRADICTS_STRUCTURE = MessageKind(
    "solution-contradicts-structure",
    Text(
        "La formule du fichier de solution ne concorde pas avec la structure.",
        "The solution file's formula does not agree with the structure.",
    ),
    Text("Corrigez l’une ou l’autre.", "Correct one of the two."),
)


@dataclass(frozen=True)
class Structural:
    """What a structure gives besides its steps: the figure, and default wording by question name.

    For a solution file to go on with: the `beam` of the integration method, or else the `closed_forms`
    of the asked results that have one, in terms of the loads.
    `shapes` has the figure for any values. Draws that break the `constraints` would not fit the wording.
    `forces` has the internal forces along each member, from which a section gets its stresses.
    """

    figure: Figure | None = None
    questions: dict[str, Text] = field(default_factory=dict)
    beam: WorkedBeam | None = None
    closed_forms: dict[str, sp.Expr] = field(default_factory=dict)
    shapes: FigureByShape | None = None
    constraints: tuple[Formula, ...] = ()
    forces: MemberForces | None = None


def derive_structure(board: Board, template: Template) -> Structural:
    assert template.structure
    scope = Scope(board, template)
    with located("structure"):
        structure = build_structure(scope, template.structure)
    requests, beam = requests_of(template, structure, scope.sample), None
    closed_forms: dict[str, sp.Expr] = {}
    if not template.structure.loads:
        if requests:
            raise InputError(_RESULT_WITHOUT_LOADS(place=template.place_of(next(iter(requests)))))
        shapes = statement_figure(scope, structure)
        return Structural(figure=shapes.common.figure, shapes=shapes)
    if template.structure.method == "integration":
        for condition in Geometry(structure, scope.sample).conditions:
            board.require(condition.test)
        beam = derive_beam(scope, structure, requests)
        forces = forces_by_integration(beam, structure, requests)
    else:
        closed_forms, forces = _write_by_energy(scope, structure, requests, template.structure.redundants)
    if any(spec.formula and name not in board for name, spec in template.specs.items()):
        board.heading(OTHER_RESULTS)
    sides = dict.fromkeys(
        side for request in requests.values() for side in worded_sides(request, structure, scope.sample)
    )
    for side in sides:
        # An upright member has no lower fibre, but its formulas hold: a sheet issued with one stays valid.
        board.require(sp.Ge(side, 0, evaluate=False))
    shapes = statement_figure(scope, structure)
    return Structural(
        figure=shapes.common.figure,
        questions={
            name: question_text(request, structure, scope.sample, board.notation.shear_sign)
            for name, request in requests.items()
            if not isinstance(request, ForcesForStress)
        },
        forces=forces,
        beam=beam,
        closed_forms=closed_forms,
        shapes=shapes,
        constraints=tuple(board.formula(sp.Gt(side, 0, evaluate=False)) for side in sides),
    )


def _write_by_energy(
    scope: Scope,
    structure: Structure,
    requests: Mapping[str, ResultRequest],
    redundants: Sequence[tuple[str, str]],
) -> tuple[dict[str, sp.Expr], MemberForces]:
    board = scope.board
    energy = analysed(scope, structure, requests, redundants)
    open_ = {name: request for name, request in requests.items() if name not in board}
    twins = {name: scope.fresh(f"{name}_whole") for name in requests if name in board}
    if twins:
        worked = WorkedStructure(
            scope, energy, {twin: requests[name] for name, twin in twins.items()}, quiet=True
        )
        work_out(worked)
        givens = {name: scope.sample.generic[name] for name in scope.template.givens}
        values = written_on(board)[0].evaluate(givens)
        for name, twin in twins.items():
            if not math.isclose(float(values.get(name, math.nan)), float(values[twin]), rel_tol=1e-7):
                raise InputError(_SOLUTION_CONTRADICTS_STRUCTURE(place=scope.template.place_of(name)))
    if open_ or not twins:
        worked = WorkedStructure(scope, energy, open_)
        work_out(worked)
        write_mistakes(worked)
    diagrams = Diagrams(worked, requests)
    movements = [name for name, request in requests.items() if isinstance(request, Displacement)]
    if served := [
        name for name, request in requests.items() if energy.redundants or not isinstance(request, Reaction)
    ]:
        board.heading(say.DIAGRAMS)
        diagrams.write_forces(served)
    if movements:
        diagrams.write_shape(movements)
    return {name: form for name, form in worked.formulas.items() if name in requests}, forces_by_energy(
        worked
    )
