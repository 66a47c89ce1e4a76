"""Displacements by Castigliano's theorem."""

from collections.abc import Mapping, Sequence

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
    integral_tex,
    is_bar,
    letter_on,
    slope_tex,
    write_energy,
)
from menabrea.problems.structures.energy.free_bodies import write_dummy
from menabrea.problems.structures.energy.imposed import (
    imposed_on,
    imposed_tex,
    write_complementary,
    write_imposed_table,
)
from menabrea.problems.structures.energy.worked_structure import READABLE, WorkedStructure
from menabrea.problems.structures.question_wording import concatenated, enumerated, points
from menabrea.problems.structures.result_requests import Displacement
from menabrea.problems.structures.step_writer import action_dimension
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
    settled = worked.statics.skeleton.as_form(worked.structure.settled(request.node, request.component))
    text = say.ON_SETTLED_SPRING if settled else say.ON_SPRING
    worked.write_note(text.format(node=f"${points(request.node)}$"), only=[name])
    groups = {sp.S.One: settled * request.sign, stiffness: reaction} if settled else {stiffness: reaction}
    dimension = PURE if len(request.component) == 2 else LENGTH
    worked.write_result(name, groups, dimension, magnitude=request.magnitude, as_carried=True)


def working_terms(worked: WorkedStructure, dummy: Dummy) -> list[EnergyTerm]:
    """Those that both the real loads and the dummy one strain."""
    return [
        term
        for term in worked.energy.stores
        if dummy.symbol in term.resolved and not worked.is_zero(worked.energy.real(term.effort.form))
    ]


def is_in_lines(worked: WorkedStructure, terms: Sequence[EnergyTerm]) -> bool:
    """Whether the forces are few enough to be differentiated one under another, with no table."""
    return len(terms) <= 3 and all(term.path and not is_bar(worked, term) for term in terms)


def write_displacements(worked: WorkedStructure, requests: Mapping[str, Displacement]) -> None:
    if not worked.energy.redundants:
        write_complementary(worked, write_energy(worked, requests), requests)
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
        self.imposed = imposed_on(worked, [dummy.symbol])
        self.works |= {
            term: energy.work(term, term.imposed or Linear(), dummy.symbol) for term in self.imposed
        }
        is_tabled = not (self.forces and is_in_lines(worked, list(self.forces)))
        self._has_shares = len(self.works) > 3 and is_tabled and not worked.quiet
        self.load = self._real_load()
        letters = ("C", r"\Gamma", "Q") if self.is_turn else ("Q", "F", "X")
        self.letter = worked.board.tex(self.load) if self.load else worked.scope.free_symbol(*letters)
        if not self.load:
            dimension = action_dimension(dummy.component)
            worked.letters[dummy.symbol] = worked.declare_variable("dummy_load", dimension, self.letter)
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
        energy_terms = [*self.worked.energy.all_stores, *self.worked.energy.imposed]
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
        name = (self.totals or list(self.requests))[0]
        fields = {"Q": f"${self.letter}$", "result": f"${worked.symbol_of(name)}$"}
        axis = f"${'-' * (dummy.sign < 0)}{dummy.component[-1]}$"
        load = concatenated(
            (say.COUPLE_AT if self.is_turn else say.FORCE_AT).format(
                Q=fields["Q"], node=f"${points(dummy.node)}$", axis=axis
            ),
            "" if dummy.member is None else say.ON_MEMBER.format(member=worked.member_name(dummy.member)),
            say.OPPOSED.format(node=f"${points(dummy.opposed)}$") if dummy.opposed else "",
        )
        # No question introduces a displacement that only the working needs.
        sought = None if name in worked.scope.template.specs else self._described(fields["result"], axis)
        if self.load:
            opening = say.SOUGHT.format(sought=sought) if sought else ""
            method = concatenated(opening, say.REAL_LOAD.format(**fields))
        else:
            zero = f"${self.letter} = 0$"
            method = say.DUMMY.format(**fields, sought=sought or fields["result"], load=load, zero=zero)
        energy_terms = list(self.forces)
        if not self.works:
            worked.write_note(concatenated(method, " ", say.NO_WORK), only=self.requests)
            return
        sentences: list[Text | str] = [method]
        if worked.energy.redundants:
            sentences.append(say.ON_RELEASED[len(worked.live_redundants()) > 1])
        if any(
            cause in worked.statics.solved
            for energy_term in energy_terms
            for cause in energy_term.effort.form
        ):
            unit_load = say.UNIT_LOAD.format(unit=f"${self.letter} = 1$")
            sentences.append(unit_load if self.load else say.SUPERPOSED.format(**fields))
        real = [worked.energy.real(energy_term.effort.form) for energy_term in energy_terms]
        worked.write_note(concatenated(*sentences), only=self.requests, needs=worked.quoted(real))
        forms = real
        if not self.load:
            write_dummy(worked, dummy, self.letter, self.requests)
            self._write_added_reactions(real)
            forms = [
                form + Linear({dummy.symbol: term.resolved[dummy.symbol]})
                for term, form in zip(energy_terms, real, strict=True)
            ]
        if not is_in_lines(worked, energy_terms):
            self._write_table(energy_terms, forms)
        elif energy_terms:
            worked.write_note(None, *self._lines(energy_terms, forms), only=self.requests)
        shares = [self._share(term) for term in self.imposed if self._has_shares]
        write_imposed_table(worked, {dummy.symbol: self.letter}, self.requests, shares)

    def _described(self, result: str, axis: str) -> Text:
        """The movement in words, with its symbol."""
        dummy = self.dummy
        is_rise = dummy.component == self.worked.structure.up and dummy.sign > 0
        words = say.ROTATION if self.is_turn else say.RISE if is_rise else say.TRANSLATION
        return concatenated(
            words.format(result=result, node=f"${points(dummy.node)}$", axis=axis),
            say.RELATIVE.format(node=f"${points(dummy.opposed)}$") if dummy.opposed else "",
        )

    def _write_added_reactions(self, forms: Sequence[Linear]) -> None:
        """What the dummy load adds to the reactions that these forces are written with."""
        worked, dummy, added = self.worked, self.dummy.symbol, []
        for symbol, form in worked.statics.solved.items():
            is_used = worked.statics.unknowns[symbol].kind == "reaction" and any(symbol in f for f in forms)
            if is_used and dummy in form:
                share, reaction = (
                    worked.tex(Linear({dummy: form[dummy]})),
                    worked.board.tex(worked.letters[symbol]),
                )
                added.append(say.ADDED.format(share=f"${share}$", reaction=f"${reaction}$"))
        if added:
            text = say.ADDS.format(Q=f"${self.letter}$", shares=enumerated(added))
            worked.write_note(text, only=self.requests)

    def _lines(self, energy_terms: Sequence[EnergyTerm], forms: Sequence[Linear]) -> list[str]:
        """Each force and its derivative. A force with no dummy load in it is not copied from its table."""
        worked, lines = self.worked, []
        is_tabled = self.load is not None and not worked.energy.redundants
        for term, form in zip(energy_terms, forms, strict=True):
            letter, slope = letter_on(worked, term), slope_tex(worked, term, self.dummy.symbol)
            line = rf"\frac{{\partial {letter}}}{{\partial {self.letter}}} = {slope}"
            lines.append(line if is_tabled else rf"{letter} = {worked.tex(form, term.path)} \,;\qquad {line}")
        return [r" \,;\qquad ".join(lines)] if is_tabled else lines

    def _write_table(self, energy_terms: Sequence[EnergyTerm], forms: Sequence[Linear]) -> None:
        worked, dummy = self.worked, self.dummy
        rows, equations = force_table(worked, energy_terms, forms, 1 + self._has_shares)
        rows[0].append(rf"$\partial/\partial {self.letter}$")
        for row, energy_term in zip(rows[1:], energy_terms, strict=True):
            row.append(f"${slope_tex(worked, energy_term, dummy.symbol)}$")
        if self._has_shares:
            rows[0].append(say.TERM)
            for row, energy_term in zip(rows[1:], energy_terms, strict=True):
                row.append(self._share(energy_term))
        worked.write_note(None, *equations, table=rows, only=self.requests)

    def _share(self, energy_term: EnergyTerm) -> str:
        """What a term adds to the displacement, as the cell of a table."""
        worked = self.worked
        spec = worked.scope.template.specs.get(next(iter(self.requests)))
        unit = spec.unit.text if spec and spec.unit else worked.unit(self.dimension)
        terms = worked.terms(worked.energy.by_stiffness({energy_term: self.works[energy_term]}), {})
        return f"<<{worked.write_hidden('term', worked.text(terms), unit=unit).name}>>"

    def _write_result(self, name: str, energy_terms: list[EnergyTerm], magnitude: bool) -> sp.Symbol:
        worked = self.worked
        forms = [term.imposed or worked.energy.real(term.effort.form) for term in energy_terms]
        slope = rf"\frac{{\partial {energy_letter(worked)}}}{{\partial {self.letter}}}"
        chain = [slope if self.load else rf"\left({slope}\right)_{{{self.letter} = 0}}"] * (
            name in self.totals
        )
        if 0 < len(energy_terms) <= 3 and sum(worked.length_of(form) + 20 for form in forms) <= READABLE:
            integrals = (
                imposed_tex(worked, energy_term, self.dummy.symbol)
                if energy_term.imposed
                else f"+ {integral_tex(worked, energy_term, form, self.dummy.symbol)}"
                for energy_term, form in zip(energy_terms, forms, strict=True)
            )
            chain.append(" ".join(integrals).removeprefix("+ "))
        lead = " = ".join(rf"\left|{part}\right|" if magnitude else part for part in chain)
        groups = worked.energy.by_stiffness(
            {energy_term: self.works[energy_term] for energy_term in energy_terms}
        )
        unit = None if self.is_turn or name in worked.scope.template.specs else worked.deflection_unit
        return worked.write_result(name, groups, self.dimension, magnitude=magnitude, lead=lead, unit=unit)
