"""The internal forces that are asked for: at a section, and the extremes of the bending moment."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

import sympy as sp

from menabrea.mechanics.structures.algebra import Linear
from menabrea.mechanics.structures.energy import EnergyTerm
from menabrea.mechanics.structures.members import Effort, MemberPath
from menabrea.messages.language import Text, listed
from menabrea.problems.board import written_on
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.energy.displacements import (
    dummy_for,
    is_in_lines,
    is_on_spring,
    working_terms,
)
from menabrea.problems.structures.energy.force_tables import force_table, how_to_cut, strained_terms
from menabrea.problems.structures.energy.free_bodies import write_cuts
from menabrea.problems.structures.energy.imposed import imposed_on
from menabrea.problems.structures.energy.worked_structure import READABLE, WorkedStructure, as_groups
from menabrea.problems.structures.numeric_formulas import extreme_formula, zero_formula
from menabrea.problems.structures.question_wording import concatenated, points
from menabrea.problems.structures.result_requests import (
    Displacement,
    ExtremeMoment,
    ExtremeShear,
    ForcesForStress,
    InternalForce,
)
from menabrea.quantities.units import FORCE, LENGTH, MOMENT


def forces_at(
    worked: WorkedStructure, request: InternalForce
) -> tuple[MemberPath, list[Effort], list[Linear]]:
    """The components of an internal force along its member and at its node, from the simpler side."""
    sides = []
    for origin in worked.structure.members[request.member].ends:
        path = worked.statics.skeleton.path(request.member, origin)
        efforts = [
            replace(e, form=worked.energy.real(e.form))
            for e in worked.efforts(request.member, origin)
            if e.kind == request.kind
        ]
        at = path.at_origin if origin == request.node else path.at_end
        sides.append((path, efforts, [worked.algebra.cleaned(effort.form.map(at)) for effort in efforts]))

    def burden(side: tuple[MemberPath, list[Effort], list[Linear]]) -> tuple[int, int, int]:
        causes = [cause for form in side[2] for cause in form]
        return (
            len(causes),
            sum(cause in worked.statics.solved for cause in causes),
            sum(len(e.form) for e in side[1]),
        )

    simpler = min(sides, key=burden)
    unknowns = {cause for form in simpler[2] for cause in form if cause in worked.names}
    is_drawn = not worked.structure.members[request.member].bar and any(
        isinstance(other, ForcesForStress) and request.member in other.members
        for other in worked.requests.values()
    )
    is_carried = any(worked.names[x] in worked.requests for x in unknowns)
    if (worked.energy.redundants or is_drawn) and not is_carried:
        # Keep the side of Menabrea's table or of a stress's cut, unless an answer would no longer carry.
        usual = next(side for side in sides if side[0].origin == worked.statics.path(request.member).origin)
        if burden(usual)[0] <= burden(simpler)[0] + 1 and all(map(worked.carries, usual[2])):
            return usual
    return simpler


def write_laws(worked: WorkedStructure) -> None:
    """The cuts that the questions rest on; and for displacements, the forces under the real loads."""
    served: dict[int, list[str]] = defaultdict(list)
    tabled: dict[str, list[EnergyTerm]] = {}
    for name, request in worked.requests.items():
        members: Iterable[int] = ()
        if isinstance(request, Displacement) and not is_on_spring(worked, request):
            terms = working_terms(worked, dummy_for(request))
            imposed = imposed_on(worked, [dummy_for(request).symbol])
            members = {term.member for term in (*terms, *imposed) if term.path}
            if is_in_lines(worked, terms) and not worked.energy.redundants:
                tabled[name] = terms
        elif isinstance(request, ExtremeMoment | ExtremeShear | ForcesForStress):
            members = request.members
        elif isinstance(request, InternalForce):
            is_usual = forces_at(worked, request)[0].origin == worked.statics.path(request.member).origin
            members = [request.member] * is_usual
        for member in members:
            served[member].append(name)
    moved = [name for name, request in worked.requests.items() if isinstance(request, Displacement)]
    strained = strained_terms(worked)
    cut = [*strained, *(term for term in worked.energy.imposed if term.path)]
    if cut and served and not worked.energy.redundants and not all(m.bar for m in worked.structure.members):
        worked.write_note(how_to_cut(worked, cut), only=moved)
    write_cuts(worked, dict(sorted(served.items())))
    if terms := [term for term in strained if any(term in own for own in tabled.values())]:
        forms = [worked.energy.real(term.effort.form) for term in terms]
        rows, equations = force_table(worked, terms, forms, 0)
        worked.write_note(None, *equations, table=rows, only=tabled, needs=worked.quoted(forms))


def write_internal_force(worked: WorkedStructure, name: str, request: InternalForce) -> None:
    path, efforts, values = forces_at(worked, request)
    dimension = FORCE if request.kind in ("axial", "shear") else MOMENT
    acting = [
        (effort, value) for effort, value in zip(efforts, values, strict=True) if not worked.is_zero(value)
    ]
    shown = [effort for effort, _ in acting] or efforts[:1]
    fields = {"member": worked.member_name(request.member), "origin": f"${points(path.origin)}$"}
    is_uniform = all(effort.form == value for effort, value in zip(efforts, values, strict=True))
    spec = worked.scope.template.specs.get(name)
    is_usual = path.origin == worked.statics.path(request.member).origin
    if is_usual and not is_uniform and sum(worked.length_of(effort.form) for effort in shown) <= READABLE:
        laws = listed([f"${worked.letter(effort)} = {worked.tex(effort.form, path)}$" for effort in shown])
        s = f"${worked.board.tex(worked.abscissa(path))}$"
        unsigned = say.UNSIGNED if request.magnitude else ""
        text = say.SECTION.format(
            **fields, s=s, efforts=laws, node=f"${points(request.node)}$", unsigned=unsigned
        )
        worked.write_note(text, only=[name], needs=worked.quoted(effort.form for effort in shown))
    elif not path.member.bar and not (spec and spec.explain):
        side = say.BEYOND if path.origin == request.node else say.ON_SIDE.format(**fields)
        sentence = say.UNIFORM_SECTION if is_uniform else say.CUT_AT_NODE
        unsigned = say.THEN_UNSIGNED if request.magnitude else ""
        text = sentence.format(**fields, node=f"${points(request.node)}$", side=side, unsigned=unsigned)
        worked.write_note(text, only=[name])
    if len(acting) > 1:
        formula = _norm([worked.text(worked.terms(as_groups(value), {})) for _, value in acting])
        display = "full" if len(formula) <= READABLE else "result"
        worked.write_step(name, formula, dimension, display=display, positive=True)
        return
    value = acting[0][1] if acting else Linear()
    step = worked.write_result(name, value, dimension, magnitude=request.magnitude)
    terms = worked.terms(as_groups(value), {})
    signs = (
        [sign for sign in (1, -1) if all((sign * term).is_positive for term in terms)]
        if request.magnitude
        else [1]
    )
    if acting and is_uniform and signs:
        # Castigliano's integrals then use this step, as a student's would.
        worked.steps[step], worked.definitions[step] = (
            step,
            worked.in_redundants(as_groups(value * signs[0]))[sp.S.One],
        )
        worked.uniform_forces[request.member, request.kind, acting[0][0].axis] = Linear(
            {step: worked.algebra.one * signs[0]}
        )


def write_extremes(worked: WorkedStructure, requests: Mapping[str, ExtremeMoment]) -> None:
    members = sorted({member for request in requests.values() for member in request.members})
    bent = [
        energy_term
        for energy_term in worked.energy.all_stores
        if energy_term.mode == "bending" and energy_term.member in members
    ]
    energy_terms = [
        energy_term for energy_term in bent if not worked.is_zero(worked.energy.real(energy_term.effort.form))
    ]
    specs = [worked.scope.template.specs.get(name) for name in requests]
    unit = next((spec.unit.text for spec in specs if spec and spec.unit), worked.unit(MOMENT))
    forms = [worked.energy.real(energy_term.effort.form) for energy_term in energy_terms]
    rows, equations = force_table(worked, energy_terms, forms, 2)
    rows[0] += say.END_VALUES
    candidates = {member: ["0"] for member in members}
    peaks: list[tuple[Text, str]] = []
    for member in dict.fromkeys(energy_term.member for energy_term in energy_terms):
        own = [energy_term for energy_term in energy_terms if energy_term.member == member]
        candidates[member], found = _write_candidates(worked, own, unit)
        peaks += found
        for energy_term in own:
            ends = [_valued(worked, name, len(energy_terms) <= 2) for name in candidates[member][:2]]
            rows[1 + energy_terms.index(energy_term)] += ends if energy_term is own[0] else ["", ""]
    redundants = worked.energy.redundants
    if all(
        term.stiffness is not None and not term.resolved.keys().isdisjoint(redundants)
        for term in energy_terms
    ):
        # Menabrea's table has these moments already.
        rows, equations = [[*row[:2], *row[3:]] for row in rows], []
    if energy_terms:
        worked.write_note(
            concatenated(say.EXTREME, "" if worked.energy.redundants else how_to_cut(worked, energy_terms)),
            *equations,
            table=rows,
            only=requests,
            needs=worked.quoted(forms),
        )
    for text, condition in peaks:
        worked.write_note(text, only=requests, when=condition)
    worked.write_note(say.COMPARED, only=requests)
    for name, request in requests.items():
        values = [value for member in request.members for value in candidates[member]]
        formula = extreme_formula(request.which, [*values, values[0]])
        worked.write_step(name, formula, MOMENT, display="result", positive=request.which == "abs")


def _write_candidates(
    worked: WorkedStructure, energy_terms: list[EnergyTerm], unit: str
) -> tuple[list[str], list[tuple[Text, str]]]:
    """Steps for the moment at a member's ends and stationary points; a sentence for each of the latter,
    with the condition for it to lie within the member."""
    path = energy_terms[0].path
    assert path
    s, stem = worked.abscissa(path), "M_" + "".join(path.member.ends)
    laws = [
        worked.terms(as_groups(worked.energy.real(energy_term.effort.form)), {}, path)
        for energy_term in energy_terms
    ]
    extent = path.line.extent.xreplace(worked.steps)

    def moment(at: sp.Expr) -> str:
        parts = [
            worked.text([value for term in terms if (value := term.xreplace({s: at})) != 0]) for terms in laws
        ]
        value = (
            _norm(parts) if len(parts) > 1 else f"abs({parts[0]})" if worked.structure.in_space else parts[0]
        )
        return str(worked.write_hidden(stem, value, unit=unit).name)

    names, peaks = [moment(sp.S.Zero), moment(extent)], []
    sums = [sp.Add(*terms) for terms in laws]
    slope = sums[0].diff(s) if len(sums) == 1 else sp.Add(*(law * law.diff(s) for law in sums))
    degree = max(
        powers[0]
        for energy_term in energy_terms
        for part in worked.energy.real(energy_term.effort.form).values()
        for powers in worked.algebra.split(part)
    )
    count = (
        (3 + degree) * len(sums)
        if path.radius
        else 0
        if degree < 2
        else degree - 1
        if len(sums) == 1
        else 2 * degree - 1
    )
    limit, low = worked.board.formula(extent).text, "0"
    for _ in range(count):
        where = worked.write_hidden(
            "stationary",
            zero_formula(worked.scope.writer().text(slope), s, low, limit),
            unit="rad" if path.radius else worked.unit(LENGTH),
        )
        names.append(moment(where))
        text = say.PEAK.format(
            member=worked.member_name(energy_terms[0].member),
            where=f"${worked.board.tex(s)} = <<{where.name}>>$",
            moment=f"<<{names[-1]}>>",
        )
        peaks.append((text, f"{where.name} < 0.9999*({limit}) and {where.name} - {low} > 0.0001*({limit})"))
        low = where.name
    return names, peaks


def _valued(worked: WorkedStructure, name: str, has_room: bool) -> str:
    """A hidden step's value, after its formula if that is very short."""
    text = written_on(worked.board)[0].steps[name].formula.text
    return (
        "$0$"
        if worked.scope.sample.generic[name] == worked.scope.sample.reference[name] == 0
        else f"${worked.board.tex(text)} = <<{name}>>$"
        if has_room and len(text) <= 8
        else f"<<{name}>>"
    )


def _norm(parts: list[str]) -> str:
    return f"sqrt({' + '.join(f'({part})^2' for part in parts)})"
