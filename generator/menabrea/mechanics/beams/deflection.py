"""The deflection line of a beam: EI v'' = M integrated twice a span, then the conditions on the constants."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import sympy as sp

from menabrea.mechanics.beams.beam import OTHER_METHOD
from menabrea.mechanics.beams.linear import independent_columns, matrix_of, solved
from menabrea.mechanics.beams.statics import BeamStatics
from menabrea.mechanics.beams.terms import Term, Terms, primitive, total_at
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

Motion = Literal["y", "rz"]
MAX_REDUNDANTS = 6

_TOO_MANY_REDUNDANTS = MessageKind(
    "integration-too-many-redundants",
    Text(
        "La poutre a {count} inconnues hyperstatiques ; l’intégration en admet {most} au plus.",
        "The beam has {count} redundants; integration takes {most}.",
    ),
    OTHER_METHOD,
)
_NO_STIFFNESS = MessageKind(
    "integration-without-stiffness",
    Text(
        "La double intégration demande la rigidité en flexion de {start} à {end}.",
        "Double integration needs the bending stiffness from {start} to {end}.",
    ),
    Text(
        'Donnez à chaque barre son EI, par exemple EI = "E*I".', 'Give each member its EI, like EI = "E*I".'
    ),
)


@dataclass(frozen=True)
class BoundaryCondition:
    """What is known of the deflection (`y`) or the rotation (`rz`) at a node.

    With one span, a support holds it, rigidly or by a `spring`. With two, it is the same in both.
    """

    node: str
    motion: Motion
    spans: tuple[int, ...]
    spring: sp.Expr | None = None


class DeflectionLine:
    """`constants` are two symbols a span, so that EI v' = ... + C1 and EI v = ... + C1 x + C2.

    `solution` holds each constant, in the order of solving, in terms of the loads, the reactions and the
    constants before it. `compatibility` holds the expressions that the redundant reactions must cancel:
    they are in the loads and the redundants alone.
    """

    def __init__(self, statics: BeamStatics, constants: Sequence[sp.Symbol]) -> None:
        self.statics, self.beam, self.constants = statics, statics.beam, constants
        if len(statics.redundants) > MAX_REDUNDANTS:
            raise InputError(_TOO_MANY_REDUNDANTS(count=len(statics.redundants), most=MAX_REDUNDANTS))
        for span in self.beam.spans:
            if span.EI is None:
                raise InputError(_NO_STIFFNESS(start=span.start, end=span.end))
        self.stiffness: list[sp.Expr] = [span.EI for span in self.beam.spans]
        x = statics.x
        bending = [
            cut.moment + (Term(span.EI * span.curvature, x, 0),) * (span.curvature != 0)
            for cut, span in zip(statics.cuts, self.beam.spans, strict=True)
        ]
        slopes = [primitive(terms, x, c) for terms, c in zip(bending, constants[::2], strict=True)]
        lines = [primitive(slope, x, c) for slope, c in zip(slopes, constants[1::2], strict=True)]
        self.times_EI: dict[Motion, list[Terms]] = {"rz": slopes, "y": lines}
        self.supports = list(self._support_conditions())
        self.junctions = [
            BoundaryCondition(span.end, motion, (index, index + 1))
            for index, span in enumerate(self.beam.spans[:-1])
            for motion in ("rz", "y")
            if motion == "y" or span.end not in self.beam.hinges
        ]
        self.solution, self.compatibility = self._solve()

    def motion(self, motion: Motion, span: int, abscissa: sp.Expr) -> sp.Expr:
        """The deflection or the rotation at a point of a span, in the reactions and the constants."""
        return total_at(self.times_EI[motion][span], self.statics.x, abscissa) / self.stiffness[span]

    def sides(self, condition: BoundaryCondition) -> tuple[list[sp.Expr], list[sp.Expr]]:
        """The terms of the two sides of a condition, times the stiffness of its last span."""
        abscissa, EI = self.beam.at[condition.node], self.stiffness[condition.spans[-1]]
        sides = [
            [
                EI / self.stiffness[span] * term.at(self.statics.x, abscissa)
                for term in self.times_EI[condition.motion][span]
            ]
            for span in condition.spans
        ]
        return sides[0], sides[1] if len(sides) > 1 else [EI * term for term in self.yielded(condition)]

    def yielded(self, condition: BoundaryCondition) -> list[sp.Expr]:
        """The terms of the movement of a support: its settlement, and what its spring gives."""
        held = condition.node, condition.motion
        terms = [self.beam.settled[held]] if held in self.beam.settled and condition in self.supports else []
        return terms + (
            [] if condition.spring is None else [-self.statics.reactions[held] / condition.spring]
        )

    def _support_conditions(self) -> Iterator[BoundaryCondition]:
        for node, motion in self.statics.reactions:
            spring = self.beam.supports[node].springs.get(motion)
            yield BoundaryCondition(node, motion, (self.beam.spans_at(node)[0],), spring)

    def _residual(self, condition: BoundaryCondition) -> sp.Expr:
        left, right = self.sides(condition)
        return sp.Add(*left) - sp.Add(*right)

    def _solve(self) -> tuple[dict[sp.Symbol, sp.Expr], list[sp.Expr]]:
        # Continuity carries the constants from span to span; the supports then fix the few that are left.
        carried: dict[sp.Symbol, sp.Expr] = {}
        in_full: dict[sp.Symbol, sp.Expr] = {}
        for junction in self.junctions:
            constant = self.constants[2 * junction.spans[1] + (junction.motion == "y")]
            carried[constant] = self._residual(junction) + constant
            in_full[constant] = carried[constant].xreplace(in_full)
        free = [constant for constant in self.constants if constant not in carried]
        residuals = [self._residual(condition).xreplace(in_full) for condition in self.supports]
        used = independent_columns(matrix_of(residuals, free).T)
        fixed = solved([residuals[index] for index in used], free)
        reactions = self.statics.in_redundants()
        spare = [residual for index, residual in enumerate(residuals) if index not in used]
        return fixed | carried, [residual.xreplace(fixed).xreplace(reactions) for residual in spare]
