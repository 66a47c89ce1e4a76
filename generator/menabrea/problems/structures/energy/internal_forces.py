"""The internal forces that are asked for: at a section, and the extremes of the bending moment."""

from collections.abc import Mapping
from dataclasses import replace

import sympy as sp

from menabrea.mechanics.structures.algebra import Linear
from menabrea.mechanics.structures.energy import EnergyTerm
from menabrea.mechanics.structures.members import Effort, MemberPath
from menabrea.messages.language import Text, listed
from menabrea.problems.board import written_on
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.energy.force_tables import force_table, how_to_cut
from menabrea.problems.structures.energy.step_writer import READABLE, Working, as_groups
from menabrea.problems.structures.question_wording import joined, points
from menabrea.problems.structures.result_requests import ExtremeMoment, InternalForce
from menabrea.quantities.units import FORCE, LENGTH, MOMENT


def forces_at(work: Working, ask: InternalForce) -> tuple[MemberPath, list[Effort], list[Linear]]:
    """The components of an internal force along its member and at its node, from the simpler side."""
    sides = []
    for origin in work.structure.members[ask.member].ends:
        path = work.statics.skeleton.path(ask.member, origin)
        efforts = [
            replace(e, form=work.energy.real(e.form))
            for e in work.statics.efforts(ask.member, origin)
            if e.kind == ask.kind
        ]
        at = path.at_origin if origin == ask.node else path.at_end
        sides.append((path, efforts, [work.algebra.cleaned(effort.form.map(at)) for effort in efforts]))

    def burden(side: tuple[MemberPath, list[Effort], list[Linear]]) -> tuple[int, int, int]:
        causes = [cause for form in side[2] for cause in form]
        return (
            len(causes),
            sum(cause in work.statics.solved for cause in causes),
            sum(len(e.form) for e in side[1]),
        )

    return min(sides, key=burden)


def write_internal_force(work: Working, name: str, ask: InternalForce) -> None:
    path, efforts, values = forces_at(work, ask)
    dimension = FORCE if ask.kind in ("axial", "shear") else MOMENT
    acting = [
        (effort, value) for effort, value in zip(efforts, values, strict=True) if not work.is_zero(value)
    ]
    shown = [effort for effort, _ in acting] or efforts[:1]
    fields = {"member": work.member_name(ask.member), "origin": f"${points(path.origin)}$"}
    is_uniform = all(effort.form == value for effort, value in zip(efforts, values, strict=True))
    if not is_uniform and sum(work.length_of(effort.form) for effort in shown) <= READABLE:
        laws = listed([f"${work.letter(effort)} = {work.tex(effort.form, path)}$" for effort in shown])
        s = f"${work.board.tex(work.abscissa(path))}$"
        unsigned = say.UNSIGNED if ask.magnitude else ""
        text = say.SECTION.format(
            **fields, s=s, efforts=laws, node=f"${points(ask.node)}$", unsigned=unsigned
        )
        work.note(text, only=[name], needs=work.quoted(effort.form for effort in shown))
    elif not path.member.bar:
        work.note(say.UNIFORM_SECTION.format(**fields), only=[name])
    if len(acting) > 1:
        formula = _norm([work.text(work.terms(as_groups(value), {})) for _, value in acting])
        display = "full" if len(formula) <= READABLE else "result"
        work.step(name, formula, unit=work.unit(dimension), display=display, positive=True)
        return
    value = acting[0][1] if acting else Linear()
    step = work.result(name, value, dimension, magnitude=ask.magnitude)
    terms = work.terms(as_groups(value), {})
    signs = (
        [sign for sign in (1, -1) if all((sign * term).is_positive for term in terms)]
        if ask.magnitude
        else [1]
    )
    if acting and is_uniform and signs:
        # Castigliano's integrals then use this step, as a student's would.
        work.steps[step], work.definitions[step] = (
            step,
            work.in_redundants(as_groups(value * signs[0]))[sp.S.One],
        )
        work.uniform_forces[ask.member, ask.kind, acting[0][0].axis] = Linear(
            {step: work.algebra.one * signs[0]}
        )


def write_extremes(work: Working, asks: Mapping[str, ExtremeMoment]) -> None:
    members = sorted({member for ask in asks.values() for member in ask.members})
    bent = [store for store in work.energy.all_stores if store.mode == "bending" and store.member in members]
    stores = [store for store in bent if not work.is_zero(work.energy.real(store.effort.form))]
    specs = [work.scope.template.specs.get(name) for name in asks]
    unit = next((spec.unit.text for spec in specs if spec and spec.unit), work.unit(MOMENT))
    forms = [work.energy.real(store.effort.form) for store in stores]
    rows, equations = force_table(work, stores, forms, 2)
    rows[0] += say.END_VALUES
    candidates = {member: ["0"] for member in members}
    peaks: list[tuple[Text, str]] = []
    for member in dict.fromkeys(store.member for store in stores):
        own = [store for store in stores if store.member == member]
        candidates[member], found = _candidates(work, own, unit)
        peaks += found
        for store in own:
            ends = [_valued(work, name, len(stores) <= 2) for name in candidates[member][:2]]
            rows[1 + stores.index(store)] += ends if store is own[0] else ["", ""]
    if stores:
        work.note(
            joined(say.EXTREME, how_to_cut(work, stores)),
            *equations,
            table=rows,
            only=asks,
            needs=work.quoted(forms),
        )
    for text, condition in peaks:
        work.note(text, only=asks, when=condition)
    work.note(say.COMPARED, only=asks)
    for name, ask in asks.items():
        values = [value for member in ask.members for value in candidates[member]]
        values = [f"abs({value})" for value in values] if ask.which == "abs" else values
        formula = f"{'min' if ask.which == 'min' else 'max'}({', '.join([*values, values[0]])})"
        work.step(name, formula, unit=work.unit(MOMENT), display="result", positive=ask.which == "abs")


def _candidates(
    work: Working, stores: list[EnergyTerm], unit: str
) -> tuple[list[str], list[tuple[Text, str]]]:
    """Steps for the moment at a member's ends and stationary points; a sentence for each of the latter,
    with the condition for it to lie within the member."""
    path = stores[0].path
    assert path
    s, stem = work.abscissa(path), "M_" + "".join(path.member.ends)
    laws = [work.terms(as_groups(work.energy.real(store.effort.form)), {}, path) for store in stores]
    extent = path.line.extent.xreplace(work.steps)

    def moment(at: sp.Expr) -> str:
        parts = [
            work.text([value for term in terms if (value := term.xreplace({s: at})) != 0]) for terms in laws
        ]
        value = (
            _norm(parts) if len(parts) > 1 else f"abs({parts[0]})" if work.structure.in_space else parts[0]
        )
        return str(work.hidden(stem, value, unit=unit).name)

    names, peaks = [moment(sp.S.Zero), moment(extent)], []
    sums = [sp.Add(*terms) for terms in laws]
    slope = sums[0].diff(s) if len(sums) == 1 else sp.Add(*(law * law.diff(s) for law in sums))
    degree = max(
        powers[0]
        for store in stores
        for part in work.energy.real(store.effort.form).values()
        for powers in work.algebra.split(part)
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
    limit, low = work.board.formula(extent).text, "0"
    for _ in range(count):
        where = work.hidden(
            "stationary",
            f"root({work.scope.writer().text(slope)}, {s.name}, {low}, {limit})",
            unit="rad" if path.radius else work.unit(LENGTH),
        )
        names.append(moment(where))
        text = say.PEAK.format(
            member=work.member_name(stores[0].member),
            where=f"${work.board.tex(s)} = <<{where.name}>>$",
            moment=f"<<{names[-1]}>>",
        )
        peaks.append((text, f"{where.name} < 0.9999*({limit}) and {where.name} - {low} > 0.0001*({limit})"))
        low = where.name
    return names, peaks


def _valued(work: Working, name: str, has_room: bool) -> str:
    """A hidden step's value, after its formula if that is very short."""
    text = written_on(work.board)[0].steps[name].formula.text
    return (
        "$0$"
        if work.scope.sample.generic[name] == work.scope.sample.reference[name] == 0
        else f"${work.board.tex(text)} = <<{name}>>$"
        if has_room and len(text) <= 8
        else f"<<{name}>>"
    )


def _norm(parts: list[str]) -> str:
    return f"sqrt({' + '.join(f'({part})^2' for part in parts)})"
