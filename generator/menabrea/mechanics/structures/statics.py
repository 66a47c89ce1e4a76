"""Equilibrium: the equations, the choice of the redundants, and every other force in terms of them."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import sympy as sp

from menabrea.mechanics.structures import statics_faults as faults
from menabrea.mechanics.structures.algebra import Element, Linear, TooLongError, eliminate
from menabrea.mechanics.structures.geometry import Assumption
from menabrea.mechanics.structures.members import Action, Effort, MemberPath, wrench
from menabrea.mechanics.structures.model import COMPONENTS, Component, Structure
from menabrea.mechanics.structures.sampling import Sample, number, total
from menabrea.mechanics.structures.skeleton import Dummy, Skeleton, Unknown
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text, joined, listed

MAX_REDUNDANTS = 18
_MAX_TERMS = 120


@dataclass(frozen=True)
class EquilibriumEquation:
    """`form = 0`: one component of the equilibrium of the `whole`, of a `body` or of a `joint`, or the
    moment at a `hinge`. Moments are taken about `node`; `nodes` tell which part is meant: for a hinge,
    the hinge and then its neighbours on that side."""

    of: Literal["whole", "body", "joint", "hinge"]
    node: str
    component: Component
    form: Linear
    nodes: tuple[str, ...] = ()


class Statics:
    """`solved` gives each unknown that is no redundant in terms of the loads, redundants and dummy loads.

    `overall` holds the equations of the whole when it has several bodies; they follow from the others.
    """

    def __init__(
        self,
        structure: Structure,
        sample: Sample,
        dummies: Sequence[Dummy] = (),
        chosen: Sequence[Unknown] = (),
    ) -> None:
        self.structure, self.sample = structure, sample
        self.skeleton = skeleton = Skeleton(structure, sample, dummies)
        self.algebra = skeleton.algebra
        self.unknowns = {unknown.symbol: unknown for unknown in skeleton.unknowns}
        self.dummies = [dummy.symbol for dummy in dummies]
        self._origins: dict[int, str] = {}
        self._efforts: dict[tuple[int, str], list[Effort]] = {}
        self.equations = [*self._of_bodies(), *self._of_hinges()]
        everything = [action for body in skeleton.bodies for action in skeleton.beyond(body[0])]
        is_split = len(skeleton.bodies) > 1 and structure.supports
        self.overall = list(self._balance("whole", list(structure.nodes), everything)) if is_split else []
        self.freedoms = 0 if structure.supports else len(structure.components)
        degree = len(self.unknowns) - len(self.equations) + self.freedoms
        if degree > MAX_REDUNDANTS:
            raise InputError(faults.TOO_MANY_REDUNDANTS(count=degree, most=MAX_REDUNDANTS))
        order = sorted(skeleton.unknowns, key=lambda unknown: (unknown in chosen, self._rank(unknown)))
        try:
            forms = [equation.form for equation in self.equations]
            self.solved, self.left_over, pivots = eliminate(
                self.algebra, forms, [u.symbol for u in order], _MAX_TERMS
            )
        except TooLongError:
            raise InputError(faults.TOO_LONG()) from None
        self.redundants = [symbol for symbol in self.unknowns if symbol not in self.solved]
        if len(self.redundants) > MAX_REDUNDANTS:
            raise InputError(faults.TOO_MANY_REDUNDANTS(count=len(self.redundants), most=MAX_REDUNDANTS))
        self.conditions = [*skeleton.geometry.conditions, *self._stability(pivots)]

    def check(self) -> None:
        """Refuse a structure that its loads set moving. A motion in which they do no work is allowed."""
        if any(map(self.drives, self.left_over)):
            raise _mechanism(self) if self.is_mechanism else InputError(faults.UNBALANCED())

    @property
    def is_mechanism(self) -> bool:
        """Whether it can move unstrained, other than as a whole for want of any support."""
        return len(self.left_over) > self.freedoms

    def drives(self, form: Linear) -> bool:
        """Whether the loads in a form add up to anything, for some draw."""
        loads = form.without([*self.dummies, *self.unknowns]).items()
        return bool(
            total([number(cause, self.sample.generic) * self.algebra.value(part) for cause, part in loads])
        )

    def resolved(self, form: Linear) -> Linear:
        return self.algebra.cleaned(form.substituted(self.solved))

    def path(self, member: int) -> MemberPath:
        """The member, followed from the end that gives the simplest internal forces."""
        if member not in self._origins:
            self._origins[member] = min(
                self.structure.members[member].ends, key=lambda end: self._burden(member, end)
            )
        return self.skeleton.path(member, self._origins[member])

    def efforts(self, member: int, origin: str) -> list[Effort]:
        """The internal forces along a member, in terms of what acts on the side of `origin`."""
        if self.structure.members[member].bar:
            bar = Unknown("bar", self.structure.members[member].start, member=member)
            return [Effort("axial", Linear({bar.symbol: self.algebra.one}))]
        if (member, origin) not in self._efforts:
            behind, spreads = self.skeleton.behind(member, origin), self.skeleton.spreads[member]
            self._efforts[member, origin] = self.skeleton.path(member, origin).efforts(behind, spreads)
        return self._efforts[member, origin]

    def _burden(self, member: int, origin: str) -> int:
        """About how many terms the moments have once the reactions are replaced."""
        moments = [
            effort.form for effort in self.efforts(member, origin) if effort.kind in ("moment", "torque")
        ]
        return sum(
            len(part.numer)
            * (1 + len(self.solved[cause].without(self.dummies)) if cause in self.solved else 1)
            for form in moments
            for cause, part in form.without(self.dummies).items()
        )

    def _of_bodies(self) -> Iterator[EquilibriumEquation]:
        for body in self.skeleton.bodies:
            kind: Literal["whole", "body", "joint"] = "joint" if len(body) == 1 else "body"
            yield from self._balance(
                "whole" if len(self.skeleton.bodies) == 1 else kind, body, self.skeleton.beyond(body[0])
            )

    def _balance(
        self, of: Literal["whole", "body", "joint"], nodes: list[str], actions: list[Action]
    ) -> Iterator[EquilibriumEquation]:
        reactions = Counter(u.node for u in self.unknowns.values() if u.kind == "reaction")
        pole = max((node for node in self.structure.nodes if node in nodes), key=reactions.__getitem__)
        forms = dict(zip(COMPONENTS, wrench(actions, self.skeleton.points[pole]), strict=True))
        for component in self.structure.components:
            if of != "joint" or len(component) == 1:
                yield EquilibriumEquation(
                    of, pole, component, self.algebra.cleaned(forms[component]), tuple(nodes)
                )

    def _of_hinges(self) -> Iterator[EquilibriumEquation]:
        structure, skeleton = self.structure, self.skeleton
        for node in structure.nodes:
            sides = []
            for index in structure.members_at(node):
                member = structure.members[index]
                if not member.bar and structure.is_pinned(member, node):
                    actions = min(skeleton.beyond(node, index), skeleton.through(index, node), key=len)
                    is_near = len(actions) == len(skeleton.beyond(node, index))
                    others = [other for other in structure.members_at(node) if other != index]
                    ends = [skeleton.path(i, node).far for i in (others if is_near else [index])]
                    sides.append((actions, is_near, (node, *(ends or [node]))))
            # At a full hinge, the last member's equation follows from the others.
            sides.sort(key=lambda side: (len(side[0]), side[1]))
            for actions, _, part in sides[:-1] if structure.is_joint(node) else sides:
                forms = dict(zip(COMPONENTS, wrench(actions, skeleton.points[node]), strict=True))
                for component in structure.components:
                    if len(component) == 2:
                        yield EquilibriumEquation(
                            "hinge", node, component, self.algebra.cleaned(forms[component]), part
                        )

    def _rank(self, unknown: Unknown) -> tuple[float, ...]:
        """Low for the forces that a teacher leaves to statics, high for those taken as redundants.

        The fullest support is kept, then the farthest from it; inner supports, ties and springs are released.
        """
        structure = self.structure
        if unknown.kind == "cut":
            return 5, -len(unknown.component)
        if unknown.kind == "bar":
            return (2 if all(member.bar for member in structure.members) else 4,)
        if unknown.component in structure.supports[unknown.node].springs:
            return (4.5,)
        if [structure.members[index].bar for index in structure.members_at(unknown.node)] == [True]:
            return (0,)
        main = max(structure.supports, key=lambda node: len(structure.supports[node].held))
        distance = math.dist(*(self.sample.values(structure.nodes[node]) for node in (main, unknown.node)))
        return (
            1 if unknown.node == main else 3,
            len(unknown.component),
            unknown.component not in (structure.up, "n"),
            -distance,
        )

    def _stability(self, pivots: list[Element]) -> Iterator[Assumption]:
        """The equations must keep their rank: no factor of their determinant may vanish."""
        powers: Counter[sp.Expr] = Counter()
        for pivot in pivots:
            powers.update(self.algebra.irreducible(pivot))
        lengths = [condition.test.lhs for condition in self.skeleton.geometry.conditions]
        for factor, power in powers.items():
            if power > 0 and not (factor.is_nonzero or factor in lengths or -factor in lengths):
                is_wave = isinstance(factor, sp.sin | sp.cos | sp.tan)
                test = sp.Gt(sp.Abs(factor), sp.Rational(1, 10**6) if is_wave else 0, evaluate=False)
                released = ", once its redundants are released," if self.redundants else ""
                yield Assumption(test, f"The structure{released} is a mechanism with these values.")


def _mechanism(statics: Statics) -> InputError:
    """A node can move wherever a load could not be balanced."""
    structure = statics.structure
    if not structure.supports:
        return InputError(faults.FOLDS())
    for equation in (*statics.overall, *statics.equations):
        is_unheld = equation.form.keys().isdisjoint(statics.unknowns)
        if (
            equation.of == "whole"
            and len(equation.component) == 1
            and is_unheld
            and statics.drives(equation.form)
        ):
            return InputError(faults.SLIDES(axis=equation.component))
    probes = [
        Dummy(node, component)
        for node in structure.nodes
        for component in structure.components
        if len(component) == 1 or not structure.is_joint(node)
    ]
    probed = Statics(structure, statics.sample, probes)
    rows = list(filter(probed.drives, probed.left_over))
    free = [probe for probe in probes if any(probe.symbol in row for row in rows)]
    free = [probe for probe in free if len(probe.component) == 1] or free
    motions = []
    for component in structure.components:
        if nodes := [probe.node for probe in free if probe.component == component]:
            motion = faults.NODES_MOVE if len(component) == 1 else faults.NODES_TURN
            motions.append(motion.fill(nodes=listed(nodes), count=len(nodes), axis=component[-1]))
    return InputError(faults.MECHANISM(motions=joined(Text(" ; ", "; "), motions or [faults.MEMBER_SPINS])))
