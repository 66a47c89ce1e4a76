"""Displacements by Castigliano's theorem."""

from collections.abc import Mapping

import sympy as sp

from menabrea.mechanics.structures.algebra import Linear
from menabrea.mechanics.structures.energy import EnergyTerm
from menabrea.mechanics.structures.skeleton import Dummy, Unknown
from menabrea.messages.errors import located
from menabrea.messages.language import Text
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.energy.force_tables import (
    energy_letter,
    force_table,
    how_to_cut,
    integral_tex,
    slope_tex,
    write_energy,
)
from menabrea.problems.structures.energy.worked_structure import READABLE, WorkedStructure
from menabrea.problems.structures.question_wording import concatenated, points
from menabrea.problems.structures.result_requests import Displacement
from menabrea.quantities.units import LENGTH, PURE


def dummy_for(request: Displacement) -> Dummy:
    return Dummy(
        request.node, request.component, sign=request.sign, member=request.member, opposed=request.relative_to
    )


def is_on_spring(worked: WorkedStructure, request: Displacement) -> bool:
    """Whether it is the whole movement of a spring, which its reaction gives at once."""
    support = worked.structure.supports.get(request.node)
    is_whole = not (request.relative_to or request.energy) and request.member is None
    return is_whole and support is not None and request.component in support.springs


def write_spring_movement(worked: WorkedStructure, name: str, request: Displacement) -> None:
    stiffness = worked.structure.supports[request.node].springs[request.component]
    reaction = Linear(
        {Unknown("reaction", request.node, request.component).symbol: worked.algebra.one * -request.sign}
    )
    worked.write_note(say.ON_SPRING.format(node=f"${points(request.node)}$"), only=[name])
    dimension = PURE if len(request.component) == 2 else LENGTH
    worked.write_result(name, {stiffness: reaction}, dimension, magnitude=request.magnitude, as_carried=True)


def write_displacements(worked: WorkedStructure, requests: Mapping[str, Displacement]) -> None:
    if not worked.energy.redundants:
        write_energy(worked, requests)
        strained = [energy_term for energy_term in worked.energy.stores if energy_term.resolved]
        if strained and not all(member.bar for member in worked.structure.members):
            worked.write_note(how_to_cut(worked, strained), only=requests)
    for dummy in dict.fromkeys(map(dummy_for, requests.values())):
        alike = {name: request for name, request in requests.items() if dummy_for(request) == dummy}
        with located(worked.scope.template.place_of(next(iter(alike)))):
            _Castigliano(worked, dummy, alike).write()


class _Castigliano:
    """The results that one dummy load measures: a displacement, and its shares by kind of energy."""

    def __init__(self, worked: WorkedStructure, dummy: Dummy, requests: Mapping[str, Displacement]) -> None:
        self.worked, self.dummy, self.requests = worked, dummy, requests
        self.is_turn = len(dummy.component) == 2
        self.dimension = PURE if self.is_turn else LENGTH
        energy = worked.energy
        forces = {
            energy_term: self._force(energy_term)
            for energy_term in energy.stores
            if dummy.symbol in energy_term.resolved
        }
        self.forces = {
            energy_term: force for energy_term, force in forces.items() if not worked.is_zero(force)
        }
        self.works = {
            energy_term: energy.work(energy_term, force, dummy.symbol)
            for energy_term, force in self.forces.items()
        }
        self.load = self._real_load()
        letters = ("C", r"\Gamma", "Q") if self.is_turn else ("Q", "F", "X")
        self.letter = worked.board.tex(self.load) if self.load else worked.scope.free_symbol(*letters)
        self.totals = [name for name, request in requests.items() if request.energy is None]

    def write(self) -> None:
        worked = self.worked
        self._introduce()
        modes = list(dict.fromkeys(energy_term.mode for energy_term in self.works))
        shares: dict[str, sp.Symbol] = {}
        for name, request in self.requests.items():
            if request.energy:
                worked.write_note(say.SHARE.format(mode=say.MODES[request.energy]), only=[name])
                step = self._write_result(
                    name,
                    [energy_term for energy_term in self.works if energy_term.mode == request.energy],
                    request.magnitude,
                )
                shares |= {} if request.magnitude else {request.energy: step}
        for name in self.totals:
            if shares and set(modes) <= shares.keys() and not self.requests[name].magnitude:
                worked.write_note(say.SUM_OF_SHARES, only=[name])
                worked.results[name] = worked.energy.by_stiffness(self.works)
                worked.write_step(name, " + ".join(step.name for step in shares.values()), self.dimension)
            else:
                self._write_result(name, list(self.works), self.requests[name].magnitude)

    def _force(self, energy_term: EnergyTerm) -> Linear:
        known = self.worked.uniform_forces.get(
            (energy_term.member, energy_term.effort.kind, energy_term.effort.axis)
        )
        return known or self.worked.energy.real(energy_term.effort.form)

    def _real_load(self) -> sp.Expr | None:
        """A load that strains the structure just as the dummy one does, and so can stand for it."""
        energy_terms = self.worked.energy.all_stores
        for cause in dict.fromkeys(cause for energy_term in self.forces for cause in energy_term.resolved):
            is_given = cause.is_Symbol and cause.name in self.worked.scope.template.givens
            if is_given and all(
                energy_term.resolved.get(cause) == energy_term.resolved.get(self.dummy.symbol)
                for energy_term in energy_terms
            ):
                return cause
        return None

    def _introduce(self) -> None:
        worked, dummy = self.worked, self.dummy
        fields = {
            "Q": f"${self.letter}$",
            "result": f"${worked.symbol_of((self.totals or list(self.requests))[0])}$",
        }
        axis = f"${'-' * (dummy.sign < 0)}{dummy.component[-1]}$"
        load = concatenated(
            (say.COUPLE_AT if self.is_turn else say.FORCE_AT).format(
                Q=fields["Q"], node=f"${points(dummy.node)}$", axis=axis
            ),
            "" if dummy.member is None else say.ON_MEMBER.format(member=worked.member_name(dummy.member)),
            say.OPPOSED.format(node=f"${points(dummy.opposed)}$") if dummy.opposed else "",
        )
        method = (
            say.REAL_LOAD.format(**fields)
            if self.load
            else say.DUMMY.format(**fields, load=load, zero=f"${self.letter} = 0$")
        )
        energy_terms = list(self.forces)
        if not energy_terms:
            worked.write_note(concatenated(method, " ", say.NO_WORK), only=self.requests)
            return
        sentences: list[Text | str] = [method, say.ON_RELEASED if worked.energy.redundants else ""]
        if any(
            cause in worked.statics.solved
            for energy_term in energy_terms
            for cause in energy_term.effort.form
        ):
            sentences.append(say.UNIT_LOAD.format(unit=f"${self.letter} = 1$"))
        forms = [worked.energy.real(energy_term.effort.form) for energy_term in energy_terms]
        rows, equations = force_table(worked, energy_terms, forms, 1 + (len(energy_terms) > 3))
        rows[0].append(rf"$\partial/\partial {self.letter}$")
        for row, energy_term in zip(rows[1:], energy_terms, strict=True):
            row.append(f"${slope_tex(worked, energy_term, dummy.symbol)}$")
        if len(energy_terms) > 3 and not worked.quiet:
            spec = worked.scope.template.specs.get(next(iter(self.requests)))
            unit = spec.unit.text if spec and spec.unit else worked.unit(self.dimension)
            rows[0].append(say.TERM)
            for row, energy_term in zip(rows[1:], energy_terms, strict=True):
                terms = worked.terms(worked.energy.by_stiffness({energy_term: self.works[energy_term]}), {})
                row.append(f"<<{worked.write_hidden('term', worked.text(terms), unit=unit).name}>>")
        worked.write_note(
            concatenated(*sentences), *equations, table=rows, only=self.requests, needs=worked.quoted(forms)
        )

    def _write_result(self, name: str, energy_terms: list[EnergyTerm], magnitude: bool) -> sp.Symbol:
        worked = self.worked
        forms = [worked.energy.real(energy_term.effort.form) for energy_term in energy_terms]
        chain = [rf"\frac{{\partial {energy_letter(worked)}}}{{\partial {self.letter}}}"] * (
            name in self.totals
        )
        if 0 < len(energy_terms) <= 3 and sum(worked.length_of(form) + 20 for form in forms) <= READABLE:
            integrals = (
                integral_tex(worked, energy_term, form, self.dummy.symbol)
                for energy_term, form in zip(energy_terms, forms, strict=True)
            )
            chain.append(" + ".join(integrals))
        lead = " = ".join(rf"\left|{part}\right|" if magnitude else part for part in chain)
        groups = worked.energy.by_stiffness(
            {energy_term: self.works[energy_term] for energy_term in energy_terms}
        )
        return worked.write_result(name, groups, self.dimension, magnitude=magnitude, lead=lead)
