"""The equilibrium of a beam: its reactions, then its bending moment span by span."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import sympy as sp

from menabrea.mechanics.beams.beam import Beam, SpreadLoad
from menabrea.mechanics.beams.linear import independent_columns, matrix_of, solved
from menabrea.mechanics.beams.terms import Term, Terms, derivative, total_at
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

Side = Literal["left", "right"]
Restraint = tuple[str, Literal["y", "rz"]]
"""A node, and the component that its support holds."""

_FOLDS = MessageKind(
    "hinged-beam-is-mechanism",
    Text(
        "La poutre est un mécanisme : elle peut se plier à une articulation ou se déplacer d’un bloc.",
        "The beam is a mechanism: it can fold at a hinge or move as a whole.",
    ),
    Text(
        "Ajoutez un appui, encastrez-en un ou supprimez une articulation.",
        "Add a support or clamp one, or remove a hinge.",
    ),
)
_MOVES = MessageKind(
    "beam-is-mechanism",
    Text(
        "La poutre est un mécanisme : elle peut se soulever ou tourner d’un bloc.",
        "The beam is a mechanism: it can move up or turn as a whole.",
    ),
    Text("Ajoutez un appui ou encastrez-en un.", "Add a support or clamp one."),
)
_NEEDED_REACTION = MessageKind(
    "beam-needs-chosen-redundant",
    Text(
        "La réaction en {node} selon {component} ne peut pas être une inconnue hyperstatique : la poutre "
        "en a besoin.",
        "The reaction at {node} along {component} cannot be a redundant: the beam needs it.",
    ),
    Text("Retirez-la de « redundants ».", "Remove it from 'redundants'."),
)


@dataclass(frozen=True)
class Balance:
    """The `terms` add up to zero: moments about the node `about`, or vertical forces if there is none.

    Each term is an action and its lever arm, which is 1 if it needs none. About a hinge,
    only the part of the beam on one `side` is taken.
    """

    terms: tuple[tuple[sp.Expr, sp.Expr], ...]
    about: str | None = None
    side: Side | None = None


@dataclass(frozen=True)
class Cut:
    """The bending moment in a span, from the actions on one `side` of the cut."""

    side: Side
    moment: Terms


def restraints(beam: Beam) -> list[Restraint]:
    """What the supports hold across the beam, rigidly or on a spring: each has a reaction."""
    return [
        (node, component)
        for node, support in beam.supports.items()
        for component in ("y", "rz")
        if component in (*support.held, *support.springs)
    ]


class BeamStatics:
    """What equilibrium says of a beam. `reactions` gives a symbol to each restraint.

    `solution` holds each reaction that is not one of the `redundants`, in the order of solving, in terms
    of the loads, the redundants and the reactions before it. Those in `released` are among the redundants.
    """

    def __init__(
        self,
        beam: Beam,
        x: sp.Symbol,
        reactions: Mapping[Restraint, sp.Symbol],
        released: Sequence[Restraint] = (),
    ) -> None:
        self.beam, self.x, self.reactions = beam, x, reactions
        kept_first = sorted(reactions, key=lambda held: (held in released, self._preference(held)))
        unknowns = [reactions[restraint] for restraint in kept_first]
        pivot = kept_first[0][0] if kept_first else beam.spans[0].start
        self.balances = [*map(self._about_hinge, beam.hinges), self._about(pivot), self._vertical()]
        equations = [sp.Add(*[action * arm for action, arm in balance.terms]) for balance in self.balances]
        kept = [unknowns[index] for index in independent_columns(matrix_of(equations, unknowns))]
        if len(kept) < len(equations):
            raise InputError(_FOLDS() if beam.hinges else _MOVES())
        for node, component in released:
            if reactions[node, component] in kept:
                raise InputError(_NEEDED_REACTION(node=node, component=component))
        self.redundants = [symbol for symbol in reactions.values() if symbol not in kept]
        self.solution = _in_turn(equations, kept)
        self.cuts = [self._simpler(index, index) for index in range(len(beam.spans))]

    def moment(self, span: int, abscissa: sp.Expr) -> sp.Expr:
        """The bending moment in a span, by its index: positive when it stretches the bottom fibre."""
        return total_at(self.cuts[span].moment, self.x, abscissa)

    def shear(self, span: int, abscissa: sp.Expr) -> sp.Expr:
        """The shear force V = dM/dx in a span, by its index."""
        return total_at(derivative(self.cuts[span].moment, self.x), self.x, abscissa)

    def in_redundants(self) -> dict[sp.Symbol, sp.Expr]:
        """`solution`, in terms of the loads and the redundants alone."""
        reactions: dict[sp.Symbol, sp.Expr] = {}
        for reaction, value in self.solution.items():
            reactions[reaction] = value.xreplace(reactions)
        return reactions

    def _preference(self, restraint: Restraint) -> tuple[bool, bool, int]:
        """A clamp stands alone; failing one, the last and the first supports carry the beam."""
        node = restraint[0]
        supports = list(dict.fromkeys(name for name, _ in self.reactions))
        if (node, "rz") in self.reactions:
            return False, False, supports.index(node)
        return True, node not in (supports[0], supports[-1]), -supports.index(node)

    def _actions(self, taken: Callable[[int], bool]) -> Iterator[tuple[sp.Expr, sp.Expr | None]]:
        """At the nodes whose rank is taken: each force with its abscissa, and each couple with none."""
        beam = self.beam
        for rank, (node, abscissa) in enumerate(beam.at.items()):
            if taken(rank):
                for force in (self.reactions.get((node, "y")), beam.forces.get(node)):
                    yield from [(force, abscissa)] if force is not None else []
                for couple in (self.reactions.get((node, "rz")), beam.couples.get(node)):
                    yield from [(couple, None)] if couple is not None else []

    def _resultants(self, load: SpreadLoad) -> list[tuple[sp.Expr, sp.Expr]]:
        """A uniform load as one force at its middle; any other as two triangles."""
        start, end = self.beam.at[load.start], self.beam.at[load.end]
        if load.q_start == load.q_end:
            return [(load.q_start * (end - start), (start + end) / 2)]
        triangles = ((load.q_start, (2 * start + end) / 3), (load.q_end, (start + 2 * end) / 3))
        return [(q * (end - start) / 2, centroid) for q, centroid in triangles if q != 0]

    def _whole(self) -> list[tuple[sp.Expr, sp.Expr | None]]:
        spread = [resultant for load in self.beam.spread for resultant in self._resultants(load)]
        return [*self._actions(lambda rank: True), *spread]

    def _vertical(self) -> Balance:
        return Balance(tuple((force, sp.S.One) for force, abscissa in self._whole() if abscissa is not None))

    def _about(self, node: str) -> Balance:
        centre = self.beam.at[node]
        terms = [(action, sp.S.One if at is None else at - centre) for action, at in self._whole()]
        turned = [(-action, -arm) if _looks_negative(arm) else (action, arm) for action, arm in terms]
        return Balance(tuple(term for term in turned if term[1] != 0), node)

    def _about_hinge(self, hinge: str) -> Balance:
        before, after = self.beam.spans_at(hinge)
        cut = self._simpler(before, after)
        sign, at = -1 if cut.side == "left" else 1, {self.x: self.beam.at[hinge]}
        terms = []
        for term in cut.moment:
            # A spread load that reaches the hinge has its resultant at a half, or a third, of its length.
            arm, shares = term.arm.xreplace(at), max(term.power, 1)
            action = sign * term.factor * shares * arm ** (shares - 1)
            terms.append((action, arm / shares if term.power else sp.S.One))
        return Balance(tuple(term for term in terms if term[1] != 0), hinge, cut.side)

    def _simpler(self, left: int, right: int) -> Cut:
        """The cut of the span `left` seen from the left, or that of the span `right` from the right."""
        unknowns = set(self.reactions.values())

        def effort(cut: Cut) -> tuple[int, int]:
            return sum(bool(term.factor.free_symbols & unknowns) for term in cut.moment), len(cut.moment)

        return min(
            Cut("left", self._moment(left, "left")), Cut("right", self._moment(right, "right")), key=effort
        )

    def _moment(self, index: int, side: Side) -> Terms:
        """The moment of all that acts on one side of a cut in a span, positive if it sags the beam."""
        beam, x = self.beam, self.x
        first, last = beam.rank(beam.spans[index].start), beam.rank(beam.spans[index].end)
        sign = 1 if side == "left" else -1

        def taken(rank: int) -> bool:
            return rank <= first if side == "left" else rank >= last

        actions, cut_through = list(self._actions(taken)), []
        for load in beam.spread:
            (near, q_near), (far, q_far) = [(load.start, load.q_start), (load.end, load.q_end)][::sign]
            if taken(beam.rank(far)):
                actions += self._resultants(load)
            elif taken(beam.rank(near)):
                arm, length = sign * (x - beam.at[near]), beam.at[load.end] - beam.at[load.start]
                cut_through += [Term(q_near / 2, arm, 2), Term((q_far - q_near) / (6 * length), arm, 3)]
        whole = [
            Term(-sign * load, x, 0) if at is None else Term(load, sign * (x - at), 1) for load, at in actions
        ]
        return tuple(term for term in whole + cut_through if term.factor != 0)


def _looks_negative(length: sp.Expr) -> bool:
    """Whether its largest term is negative, as in a/2 - L. This only chooses how it is printed."""
    return bool(max((term.as_coeff_Mul()[0] for term in sp.Add.make_args(length)), key=abs) < 0)


def _in_turn(equations: list[sp.Expr], unknowns: Sequence[sp.Symbol]) -> dict[sp.Symbol, sp.Expr]:
    """Use each equation that has one unknown left, as one does by hand; solve the others together."""
    solution: dict[sp.Symbol, sp.Expr] = {}
    while left := [unknown for unknown in unknowns if unknown not in solution]:
        single = next(
            (equation for equation in equations if len(equation.free_symbols & set(left)) == 1), None
        )
        if single is None:
            return solution | solved(equations, left)
        solution |= solved([single], [unknown for unknown in left if single.has(unknown)])
        equations = [equation for equation in equations if equation is not single]
    return solution
