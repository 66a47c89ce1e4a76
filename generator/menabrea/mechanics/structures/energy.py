"""Strain energy: Menabrea's equations for the redundants, and Castigliano's derivatives."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import sympy as sp

from menabrea.mechanics.structures.algebra import Element, Linear, Monomial, TooLongError, eliminate, size
from menabrea.mechanics.structures.members import Effort, MemberPath
from menabrea.mechanics.structures.model import STIFFNESSES, Mode
from menabrea.mechanics.structures.skeleton import Unknown, section_integral, split_stiffness
from menabrea.mechanics.structures.statics import Statics

_MODES: dict[str, tuple[Mode, str]] = {
    "moment": ("bending", "EI"),
    "torque": ("torsion", "GJ"),
    "axial": ("axial", "EA"),
    "shear": ("shear", "GAs"),
}
_MAX_CLOSED_TERMS = 30
_MAX_CLOSED_UNKNOWNS = 6


@dataclass(frozen=True, eq=False)
class EnergyTerm:
    """Where energy may be stored: one internal force of one member, or a spring (then it has no `path`).

    `effort` is written with the forces on one side of the section; `resolved`, with the loads and the
    redundants alone. The stiffness is None where it is rigid, and is multiplied by `varying`.

    With `imposed`, it is rather the work of that force in a free strain, or against a settlement. Added to
    the strain energy, these terms make the complementary energy. Their stiffness is 1.
    """

    mode: Mode
    effort: Effort
    resolved: Linear
    stiffness: sp.Expr | None
    member: int = -1
    path: MemberPath | None = None
    key: str = ""
    varying: sp.Expr = sp.S.One
    imposed: Linear | None = None


class Energy:
    """`redundants` are those that the energy settles. The `idle` ones strain nothing: they are zero.

    `shear_sign` is -1 to count shear forces in the plane the other way.
    """

    def __init__(self, statics: Statics, shear_sign: int = 1) -> None:
        self.statics, self.algebra = statics, statics.algebra
        self._shear_sign = 1 if statics.structure.in_space else shear_sign
        self.imposed = list(self._imposed())
        self.all_stores = list(self._stores())
        self.stores = [store for store in self.all_stores if store.stiffness is not None]
        self._unstrained = self._states_without_energy()
        self.redundants = [symbol for symbol in statics.redundants if symbol in self._unstrained]
        self.idle = [symbol for symbol in statics.redundants if symbol not in self._unstrained]
        self._split: dict[Element, dict[Monomial, Element]] = {}
        self._equations: dict[sp.Expr, dict[EnergyTerm, Linear]] = {}

    def real(self, form: Linear) -> Linear:
        """A form with the dummy loads and the idle redundants at zero."""
        return form.without([*self.statics.dummies, *self.idle])

    def work(self, store: EnergyTerm, force: Linear, cause: sp.Expr) -> Linear:
        """The integral of `force` times the derivative of the store's force by `cause`, before the
        division by the stiffness."""
        if cause not in store.resolved:
            return Linear()
        if store.path is None:
            return force.map(lambda part: part * store.resolved[cause])
        slope = self._terms(store.resolved[cause])
        weights: dict[Monomial, Element] = {}

        def integral(element: Element) -> Element:
            for own in self._terms(element).keys() - weights.keys():
                terms = (part * self._weight(store, own, other) for other, part in slope.items())
                weights[own] = sum(terms, self.algebra.zero)
            return sum((part * weights[own] for own, part in self._terms(element).items()), self.algebra.zero)

        return self.algebra.cleaned(force.map(integral))

    def works(self, cause: sp.Expr) -> dict[EnergyTerm, Linear]:
        """Each term of the derivative of the complementary energy by a redundant or a dummy load."""
        terms = (*self.stores, *self.imposed)
        return {term: self.work(term, term.imposed or self.real(term.resolved), cause) for term in terms}

    def forbidden(self) -> tuple[list[EnergyTerm], tuple[str, list[int]]] | None:
        """Imposed deformations that rigid members would resist with no end of force, if there are any.

        They come with a stiffness that would let them happen, and the members that lack it.
        """
        for idle in self.idle:
            states = {
                term: replace(
                    term, resolved=self.algebra.cleaned(term.resolved.substituted(self._unstrained))
                )
                for term in self.imposed
            }
            works = {term: self.work(state, term.imposed or Linear(), idle) for term, state in states.items()}
            if self.statics.drives(sum(works.values(), Linear())):
                return [term for term, work in works.items() if work], self._lacking({idle})
        return None

    def equation(self, redundant: sp.Expr, without: Mode | None = None) -> dict[sp.Expr, Linear]:
        """The derivative of the energy by a redundant, as what each stiffness divides."""
        if redundant not in self._equations:
            self._equations[redundant] = self.works(redundant)
        return self.by_stiffness(
            {s: work for s, work in self._equations[redundant].items() if s.mode != without}
        )

    def by_stiffness(self, works: Mapping[EnergyTerm, Linear]) -> dict[sp.Expr, Linear]:
        """The works summed for each stiffness, so that EI and 2*EI share one denominator."""
        groups: dict[sp.Expr, Linear] = defaultdict(Linear)
        for store, work in works.items():
            assert store.stiffness is not None
            number, stiffness = store.stiffness.as_coeff_Mul()
            groups[stiffness] += work * self.algebra.of(1 / number)
        return {stiffness: form for stiffness, work in groups.items() if (form := self.algebra.cleaned(work))}

    def combined(self, groups: Mapping[sp.Expr, Linear]) -> Linear:
        """The sum of the works, each over its stiffness."""
        forms = (form * (self.algebra.one / self.algebra.of(stiffness)) for stiffness, form in groups.items())
        return self.algebra.cleaned(sum(forms, Linear()))

    def systems(self) -> list[list[sp.Expr]]:
        """The redundants, in groups whose equations do not involve one another."""
        groups: list[list[sp.Expr]] = []
        for redundant in self.redundants:
            causes = {cause for form in self.equation(redundant).values() for cause in form}
            linked = [group for group in groups if causes.intersection(group)]
            merged = {redundant, *(symbol for group in linked for symbol in group)}
            groups = [group for group in groups if group not in linked]
            groups.append([symbol for symbol in self.redundants if symbol in merged])
        return groups

    def closed_form(
        self, system: Sequence[sp.Expr], without: Mode | None = None
    ) -> dict[sp.Expr, Linear] | None:
        """These redundants in terms of the loads, unless the formulas are too long to be of use."""
        equations = [self.equation(redundant, without) for redundant in system]
        if not without and all(set(form) <= set(system) for groups in equations for form in groups.values()):
            return {redundant: Linear() for redundant in system}
        sizes = [size(part) for groups in equations for form in groups.values() for part in form.values()]
        if (
            len(system) > _MAX_CLOSED_UNKNOWNS
            or max(sizes, default=0) > _MAX_CLOSED_TERMS
            or max(map(len, equations)) > 4
        ):
            return None
        rows = [self.combined(groups) for groups in equations]
        if any(size(part) > _MAX_CLOSED_TERMS for row in rows for part in row.values()):
            return None
        try:
            solved, left_over, _ = eliminate(self.algebra, rows, system, _MAX_CLOSED_TERMS)
        except TooLongError:
            return None
        return None if left_over else solved

    def missing_stiffness(self, form: Linear) -> tuple[str, list[int]] | None:
        """If the model leaves this force undetermined: a stiffness, and the members that lack it."""
        open_ = self._unsettled(self.statics.resolved(form))
        return self._lacking(open_) if open_ else None

    def _lacking(self, open_: set[sp.Expr]) -> tuple[str, list[int]]:
        strained = [store for store in self.all_stores if open_ & self._unsettled(store.resolved)]
        key = min((store.key for store in strained), key=STIFFNESSES.index)
        return key, list(dict.fromkeys(store.member for store in strained if store.key == key))

    def _unsettled(self, form: Linear) -> set[sp.Expr]:
        if not self.idle:
            return set()
        return set(self.algebra.cleaned(form.substituted(self._unstrained))).intersection(self.idle)

    def _terms(self, element: Element) -> dict[Monomial, Element]:
        if element not in self._split:
            self._split[element] = self.algebra.split(element)
        return self._split[element]

    def _weight(self, store: EnergyTerm, first: Monomial, second: Monomial) -> Element:
        assert store.path
        if store.varying != 1:
            return self.algebra.of(section_integral(store.member, store.key, first[0] + second[0]))
        return store.path.integral_of((first[0] + second[0], first[1] + second[1], first[2] + second[2]))

    def _stores(self) -> Iterator[EnergyTerm]:
        statics = self.statics
        for index, member in enumerate(statics.structure.members):
            path = statics.path(index)
            for effort in statics.efforts(index, path.origin):
                if effort.kind != "shear" or member.GAs is not None:
                    mode, key = _MODES[effort.kind]
                    if effort.kind == "shear":
                        effort = replace(effort, form=effort.form * self._shear_sign)
                    declared = getattr(member, key)
                    constant, varying = (
                        (None, sp.S.One) if declared is None else split_stiffness(declared, member.along)
                    )
                    yield EnergyTerm(
                        mode, effort, statics.resolved(effort.form), constant, index, path, key, varying
                    )
        for symbol, unknown in statics.unknowns.items():
            if (
                unknown.kind == "reaction"
                and unknown.component in statics.structure.supports[unknown.node].springs
            ):
                force = Linear({symbol: self.algebra.one})
                stiffness = statics.structure.supports[unknown.node].springs[unknown.component]
                yield EnergyTerm("springs", Effort("axial", force), statics.resolved(force), stiffness)

    def _imposed(self) -> Iterator[EnergyTerm]:
        statics, structure = self.statics, self.statics.structure
        for index, member in enumerate(structure.members if structure.warmings else ()):
            path = statics.path(index)
            for effort in statics.efforts(index, path.origin):
                strain = statics.skeleton.as_form(structure.free_strain(member, effort.kind == "moment"))
                if strain and effort.kind in ("axial", "moment"):
                    resolved = statics.resolved(effort.form)
                    yield EnergyTerm("temperature", effort, resolved, sp.S.One, index, path, imposed=strain)
        for node in dict.fromkeys(settlement.at for settlement in structure.settlements):
            for component in structure.restraints(node):
                if against := statics.skeleton.as_form(-structure.settled(node, component)):
                    force = Linear({Unknown("reaction", node, component).symbol: self.algebra.one})
                    resolved = statics.resolved(force)
                    yield EnergyTerm(
                        "settlement", Effort("axial", force), resolved, sp.S.One, imposed=against
                    )

    def _states_without_energy(self) -> dict[sp.Expr, Linear]:
        """The redundants that must follow the others for nothing flexible to be strained."""
        redundants = self.statics.redundants
        rows: list[Linear] = []
        for store in self.stores:
            by_power: dict[Monomial, Linear] = defaultdict(Linear)
            for redundant in filter(store.resolved.__contains__, redundants):
                for powers, part in self.algebra.split(store.resolved[redundant]).items():
                    by_power[powers][redundant] = part
            rows += by_power.values()
        if len(rows) >= len(redundants) > 0:
            matrix = np.array(
                [[self.algebra.value(row[x]) if x in row else 0.0 for x in redundants] for row in rows]
            )
            matrix /= np.linalg.norm(matrix, axis=1, keepdims=True)
            if np.linalg.svd(matrix, compute_uv=False)[-1] > 1e-7:
                return {redundant: Linear() for redundant in redundants}
        # Moments and upright forces first, so that the idle one of a beam is its axial reaction.
        order = sorted(redundants, key=lambda symbol: self.statics.unknowns[symbol].component == "x")
        return eliminate(self.algebra, rows, order, 10_000)[0]
