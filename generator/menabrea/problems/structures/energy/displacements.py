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
from menabrea.problems.structures.energy.step_writer import READABLE, Working
from menabrea.problems.structures.question_wording import joined, points
from menabrea.problems.structures.result_requests import Displacement
from menabrea.quantities.units import LENGTH, PURE


def dummy_for(ask: Displacement) -> Dummy:
    return Dummy(ask.node, ask.component, ask.sign, ask.member, ask.relative_to)


def is_on_spring(work: Working, ask: Displacement) -> bool:
    """Whether it is the whole movement of a spring, which its reaction gives at once."""
    support = work.structure.supports.get(ask.node)
    is_whole = not (ask.relative_to or ask.energy) and ask.member is None
    return is_whole and support is not None and ask.component in support.springs


def write_spring_movement(work: Working, name: str, ask: Displacement) -> None:
    stiffness = work.structure.supports[ask.node].springs[ask.component]
    reaction = Linear({Unknown("reaction", ask.node, ask.component).symbol: work.algebra.one * -ask.sign})
    work.note(say.ON_SPRING.format(node=f"${points(ask.node)}$"), only=[name])
    dimension = PURE if len(ask.component) == 2 else LENGTH
    work.result(name, {stiffness: reaction}, dimension, magnitude=ask.magnitude, as_carried=True)


def write_displacements(work: Working, asks: Mapping[str, Displacement]) -> None:
    if not work.energy.redundants:
        write_energy(work, asks)
        strained = [store for store in work.energy.stores if store.resolved]
        if strained and not all(member.bar for member in work.structure.members):
            work.note(how_to_cut(work, strained), only=asks)
    for dummy in dict.fromkeys(map(dummy_for, asks.values())):
        alike = {name: ask for name, ask in asks.items() if dummy_for(ask) == dummy}
        with located(work.scope.template.place_of(next(iter(alike)))):
            _Castigliano(work, dummy, alike).write()


class _Castigliano:
    """The results that one dummy load measures: a displacement, and its shares by kind of energy."""

    def __init__(self, work: Working, dummy: Dummy, asks: Mapping[str, Displacement]) -> None:
        self.work, self.dummy, self.asks = work, dummy, asks
        self.is_turn = len(dummy.component) == 2
        self.dimension = PURE if self.is_turn else LENGTH
        energy = work.energy
        forces = {store: self._force(store) for store in energy.stores if dummy.symbol in store.resolved}
        self.forces = {store: force for store, force in forces.items() if not work.is_zero(force)}
        self.works = {store: energy.work(store, force, dummy.symbol) for store, force in self.forces.items()}
        self.load = self._real_load()
        letters = ("C", r"\Gamma", "Q") if self.is_turn else ("Q", "F", "X")
        self.letter = work.board.tex(self.load) if self.load else work.scope.free_symbol(*letters)
        self.totals = [name for name, ask in asks.items() if ask.energy is None]

    def write(self) -> None:
        work = self.work
        self._introduce()
        modes = list(dict.fromkeys(store.mode for store in self.works))
        shares: dict[str, sp.Symbol] = {}
        for name, ask in self.asks.items():
            if ask.energy:
                work.note(say.SHARE.format(mode=say.MODES[ask.energy]), only=[name])
                step = self._result(
                    name, [store for store in self.works if store.mode == ask.energy], ask.magnitude
                )
                shares |= {} if ask.magnitude else {ask.energy: step}
        for name in self.totals:
            if shares and set(modes) <= shares.keys() and not self.asks[name].magnitude:
                work.note(say.SUM_OF_SHARES, only=[name])
                work.results[name] = work.energy.by_stiffness(self.works)
                work.step(
                    name, " + ".join(step.name for step in shares.values()), unit=work.unit(self.dimension)
                )
            else:
                self._result(name, list(self.works), self.asks[name].magnitude)

    def _force(self, store: EnergyTerm) -> Linear:
        known = self.work.uniform_forces.get((store.member, store.effort.kind, store.effort.axis))
        return known or self.work.energy.real(store.effort.form)

    def _real_load(self) -> sp.Expr | None:
        """A load that strains the structure just as the dummy one does, and so can stand for it."""
        stores = self.work.energy.all_stores
        for cause in dict.fromkeys(cause for store in self.forces for cause in store.resolved):
            is_given = cause.is_Symbol and cause.name in self.work.scope.template.givens
            if is_given and all(
                store.resolved.get(cause) == store.resolved.get(self.dummy.symbol) for store in stores
            ):
                return cause
        return None

    def _introduce(self) -> None:
        work, dummy = self.work, self.dummy
        fields = {
            "Q": f"${self.letter}$",
            "result": f"${work.symbol_of((self.totals or list(self.asks))[0])}$",
        }
        axis = f"${'-' * (dummy.sign < 0)}{dummy.component[-1]}$"
        load = joined(
            (say.COUPLE_AT if self.is_turn else say.FORCE_AT).format(
                Q=fields["Q"], node=f"${points(dummy.node)}$", axis=axis
            ),
            "" if dummy.member is None else say.ON_MEMBER.format(member=work.member_name(dummy.member)),
            say.OPPOSED.format(node=f"${points(dummy.opposed)}$") if dummy.opposed else "",
        )
        method = (
            say.REAL_LOAD.format(**fields)
            if self.load
            else say.DUMMY.format(**fields, load=load, zero=f"${self.letter} = 0$")
        )
        stores = list(self.forces)
        if not stores:
            work.note(joined(method, " ", say.NO_WORK), only=self.asks)
            return
        sentences: list[Text | str] = [method, say.ON_RELEASED if work.energy.redundants else ""]
        if any(cause in work.statics.solved for store in stores for cause in store.effort.form):
            sentences.append(say.UNIT_LOAD.format(unit=f"${self.letter} = 1$"))
        forms = [work.energy.real(store.effort.form) for store in stores]
        rows, equations = force_table(work, stores, forms, 1 + (len(stores) > 3))
        rows[0].append(rf"$\partial/\partial {self.letter}$")
        for row, store in zip(rows[1:], stores, strict=True):
            row.append(f"${slope_tex(work, store, dummy.symbol)}$")
        if len(stores) > 3 and not work.quiet:
            spec = work.scope.template.specs.get(next(iter(self.asks)))
            unit = spec.unit.text if spec and spec.unit else work.unit(self.dimension)
            rows[0].append(say.TERM)
            for row, store in zip(rows[1:], stores, strict=True):
                terms = work.terms(work.energy.by_stiffness({store: self.works[store]}), {})
                row.append(f"<<{work.hidden('term', work.text(terms), unit=unit).name}>>")
        work.note(joined(*sentences), *equations, table=rows, only=self.asks, needs=work.quoted(forms))

    def _result(self, name: str, stores: list[EnergyTerm], magnitude: bool) -> sp.Symbol:
        work = self.work
        forms = [work.energy.real(store.effort.form) for store in stores]
        chain = [rf"\frac{{\partial {energy_letter(work)}}}{{\partial {self.letter}}}"] * (
            name in self.totals
        )
        if 0 < len(stores) <= 3 and sum(work.length_of(form) + 20 for form in forms) <= READABLE:
            integrals = (
                integral_tex(work, store, form, self.dummy.symbol)
                for store, form in zip(stores, forms, strict=True)
            )
            chain.append(" + ".join(integrals))
        lead = " = ".join(rf"\left|{part}\right|" if magnitude else part for part in chain)
        groups = work.energy.by_stiffness({store: self.works[store] for store in stores})
        return work.result(name, groups, self.dimension, magnitude=magnitude, lead=lead)
