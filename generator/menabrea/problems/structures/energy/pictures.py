"""The figures of the energy method: the free body, and each student's diagrams."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import sympy as sp

from menabrea.figures.diagrams.beam_diagrams import Curve
from menabrea.figures.diagrams.frame_diagrams import Frame, FrameMember, deflected_shape, force_diagram
from menabrea.figures.structures.statement_figure import Arrow
from menabrea.figures.toolkit.shapes import Figure
from menabrea.mechanics.structures.algebra import Linear
from menabrea.mechanics.structures.kinematics import Array, Strained, crossed, displaced
from menabrea.mechanics.structures.members import Effort, MemberPath
from menabrea.mechanics.structures.model import Support
from menabrea.problems.structures.assembly import is_horizontal_beam
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.energy.force_tables import varying_along
from menabrea.problems.structures.energy.worked_structure import WorkedStructure, as_groups
from menabrea.problems.structures.pictures import BeamAxis, Values, statement_figure
from menabrea.problems.structures.question_wording import concatenated
from menabrea.quantities.units import FORCE, LENGTH, MOMENT, Dimension

_BEAM_SIZE = (110.0, 36.0)
"""As wide as the diagrams above it."""
_TRUSS_REACH = 3.5
"""Narrow bands, since bars meet at sharp angles."""


def write_free_body(worked: WorkedStructure, only: str) -> None:
    """The structure with arrows for its redundant reactions, or for all of them if it is determinate."""
    statics = worked.statics
    freed = [statics.unknowns[symbol] for symbol in statics.redundants or statics.unknowns]
    if statics.redundants and any(unknown.kind != "reaction" for unknown in freed):
        return
    freed = [unknown for unknown in freed if unknown.kind == "reaction"]
    if not freed:
        return
    supports = {}
    for node, support in worked.structure.supports.items():
        gone = {unknown.component for unknown in freed if unknown.node == node}
        springs = {component: k for component, k in support.springs.items() if component not in gone}
        if (held := tuple(component for component in support.held if component not in gone)) or springs:
            supports[node] = Support(held, springs)
    if worked.structure.in_space and any(unknown.node in supports for unknown in freed):
        # What is left of a support in space has no symbol that reads well among arrows.
        if not worked.has_headings:
            worked.board.diagram(
                statement_figure(worked.scope, worked.structure, dimensions=False), say.STUDIED, only
            )
        return
    arrows = [Arrow(u.node, u.component, worked.board.tex(worked.letters[u.symbol])) for u in freed]
    figure = statement_figure(
        worked.scope, replace(worked.structure, supports=supports), arrows=arrows, dimensions=False
    )
    worked.board.diagram(figure, say.RELEASED if statics.redundants else say.FREE_BODY, only)


class _Law:
    """An internal force along its member, for one student: a function of t, from 0 at its start to 1."""

    def __init__(
        self,
        worked: WorkedStructure,
        member: int,
        path: MemberPath,
        effort: Effort,
        divisor: sp.Expr = sp.S.One,
    ) -> None:
        self.member, self.effort, self.is_arc = member, effort, bool(path.radius)
        self._is_forward = path.origin == path.member.start
        value = sp.Add(*worked.terms(as_groups(effort.form), {}, path)) / divisor
        self._value = worked.board.function(value, worked.abscissa(path))
        self._extent = worked.board.function(path.line.extent.xreplace(worked.steps))
        axis = [
            worked.algebra.expression(part).xreplace(worked.steps)
            for part in effort.direction
            if not path.radius
        ]
        self._axis = [worked.board.function(part) for part in axis]

    def __call__(self, values: Values, sign: float = 1.0) -> Callable[[float], float]:
        extent, own = self._extent(values), dict(values)
        return lambda t: sign * self._value(own, extent * (t if self._is_forward else 1 - t))

    def axis(self, values: Values, tangents: Array) -> Array:
        """The direction in which it is counted, as a moment on the side of the member's start."""
        if self.effort.kind == "torque":
            return tangents
        if self._axis:
            return np.array([part(values) for part in self._axis])
        if self.effort.axis == "r":
            return crossed(tangents, np.array([0.0, 0.0, 1.0]))
        return np.array([0.0, 0.0, -1.0 if self.is_arc and not self.effort.axis else 1.0])


class Diagrams:
    """Prepares once what draws the diagrams from a student's numbers."""

    def __init__(self, worked: WorkedStructure) -> None:
        self.worked, self.structure = worked, worked.structure
        function = worked.board.function
        self._nodes = {name: [*map(function, point)] for name, point in self.structure.nodes.items()}
        self._centres = [[*map(function, member.centre or ())] for member in self.structure.members]
        abscissae = {name: point[0] for name, point in self.structure.nodes.items()}
        self._axis = BeamAxis(worked.board, abscissae, self.structure.supports)
        self._size = _BEAM_SIZE if is_horizontal_beam(self.structure) else None
        self._latest: tuple[Values, Frame | None] = {}, None

    def write_forces(self, only: Sequence[str], asked: set[str]) -> None:
        worked, served = self.worked, " ".join(only)
        if is_horizontal_beam(self.structure) and (moments := self._laws("moment")):
            curves = [(self._laws("shear"), self._unit(FORCE)), (moments, self._unit(MOMENT))]
            worked.board.diagram(
                partial(self._of_beam, [curve for curve in curves if curve[0]], self._unit(LENGTH)),
                say.BEAM_DIAGRAMS,
                served,
            )
            asked = asked - {"moment", "shear"}
        else:
            asked = (
                asked | {"moment", "torque"} | {"axial" for member in self.structure.members if member.bar}
            )
        for kind in ("moment", "torque", "shear", "axial"):
            laws = self._laws(kind) if kind in asked else []
            caption, flexible = (
                say.CAPTIONS[kind],
                {energy_term.member for energy_term in worked.energy.stores},
            )
            if self.structure.in_space and flexible and any(law.member not in flexible for law in laws):
                laws, caption = (
                    [law for law in laws if law.member in flexible],
                    concatenated(caption, say.FLEXIBLE_ONLY),
                )
            is_single = len({law.member for law in laws}) == len(laws)
            for axis in dict.fromkeys("" if is_single else law.effort.axis for law in laws):
                alike = [law for law in laws if axis in ("", law.effort.axis)]
                letter = worked.letter(replace(alike[0].effort, axis=axis))
                unit = self._unit(MOMENT if kind in ("moment", "torque") else FORCE)
                worked.board.diagram(partial(self._of_frame, alike, letter, unit, is_single), caption, served)

    def write_shape(self, only: Sequence[str]) -> None:
        worked, laws, springs = self.worked, [], {}
        for energy_term in worked.energy.stores:
            force = worked.energy.real(energy_term.effort.form)
            assert energy_term.stiffness is not None
            if worked.is_zero(force):
                continue
            if energy_term.stiffness.has(*worked.scope.valueless.values()):
                return
            if energy_term.path:
                stiffness = energy_term.stiffness * varying_along(worked, energy_term)
                laws.append(
                    _Law(
                        worked,
                        energy_term.member,
                        energy_term.path,
                        replace(energy_term.effort, form=force),
                        stiffness,
                    )
                )
            else:
                unknown = worked.statics.unknowns[next(iter(force))]
                springs[unknown.node, unknown.component] = worked.board.function(
                    -worked.steps[unknown.symbol] / energy_term.stiffness
                )
        if laws or springs:
            worked.board.diagram(partial(self._deflected, laws, springs), say.DEFLECTED, " ".join(only))

    def _unit(self, dimension: Dimension) -> str:
        """The unit in which such quantities are asked, else that of the working."""
        template = self.worked.scope.template
        units = [spec.unit for spec in template.specs.values() if spec.unit and dimension != LENGTH]
        units += [given.unit for given in template.givens.values() if dimension != LENGTH]
        usual = "N*m" if dimension == MOMENT and template.units[0] == "N" else self.worked.unit(dimension)
        return next(
            (unit.text for unit in units if unit.dimension == dimension and "J" not in unit.text), usual
        )

    def _laws(self, kind: str) -> list[_Law]:
        worked, laws = self.worked, []
        for member in range(len(self.structure.members)):
            path = worked.statics.path(member)
            for effort in worked.statics.efforts(member, path.origin):
                form: Linear = worked.energy.real(effort.form)
                if effort.kind == kind and not worked.is_zero(form):
                    if worked.energy.missing_stiffness(effort.form):
                        return []
                    laws.append(_Law(worked, member, path, replace(effort, form=form)))
        return laws

    def _frame(self, values: Values) -> Frame:
        """The diagrams of one student are drawn in a row, and share their frame."""
        seen, frame = self._latest
        if frame is None or seen != values:
            self._latest = dict(values), (frame := self._new_frame(values))
        return frame

    def _new_frame(self, values: Values) -> Frame:
        structure = self.structure
        return Frame(
            {name: tuple(part(values) for part in point) for name, point in self._nodes.items()},
            [
                FrameMember(member.start, member.end, tuple(part(values) for part in centre) or None)
                for member, centre in zip(structure.members, self._centres, strict=True)
            ],
            {node: support.held for node, support in structure.supports.items() if support.held},
            [
                node
                for node in structure.nodes
                if structure.is_joint(node) and len(structure.members_at(node)) > 1
            ],
            structure.up if structure.in_space else None,
        )

    def _of_beam(self, curves: list[tuple[list[_Law], str]], x_unit: str, values: Values) -> Figure:
        places = self._axis.places(values)
        spans = sorted(
            (places[m.start], places[m.end], index) for index, m in enumerate(self.structure.members)
        )

        def piece(laws: list[_Law], start: float, end: float, member: int) -> Callable[[float], float]:
            law = next((law(values) for law in laws if law.member == member), None)
            return lambda x: law((x - start) / (end - start)) if law else 0.0

        drawn = [
            Curve(
                self.worked.letter(laws[0].effort),
                unit,
                [piece(laws, *span) for span in spans],
                laws[0].effort.kind == "moment",
            )
            for laws, unit in curves
        ]
        return self._axis.diagrams(places, sorted(places.values()), drawn, x_unit=x_unit)

    def _of_frame(self, laws: list[_Law], letter: str, unit: str, is_single: bool, values: Values) -> Figure:
        frame = self._frame(values)
        functions: list[Callable[[float], float] | None] = [None] * len(frame.spans)
        sides: list[Any] = [None] * len(frame.spans)
        for law in laws:
            sign = 1.0
            if law.effort.kind == "moment":
                tangent = np.array(frame.tangent(frame.spans[law.member], 0.5))
                stretched = crossed(tangent, law.axis(values, tangent))
                # With one moment a member, sagging is positive whatever the axis it turns about.
                sign = -1.0 if frame.up and is_single and stretched["xyz".index(frame.up)] > 1e-9 else 1.0
                is_curved = law.is_arc and law.effort.axis != "r"
                sides[law.member] = (
                    (None if law.effort.axis else "left") if is_curved else tuple((sign * stretched).tolist())
                )
            elif law.effort.kind == "shear" and not frame.up:
                sides[law.member] = "left"  # Above a member that runs to the right, as along a beam.
            functions[law.member] = law(values, sign)
        is_truss = all(member.bar for member in self.structure.members)
        return force_diagram(frame, functions, letter, unit, sides, reach=_TRUSS_REACH if is_truss else 9.0)

    def _deflected(
        self, laws: list[_Law], springs: Mapping[Any, Callable[..., float]], values: Values
    ) -> Figure:
        frame, members = self._frame(values), []
        for index, span in enumerate(frame.spans):
            count = max(12, frame.steps(span))
            middles = [(rank + 0.5) / count for rank in range(count)]
            points = np.array(frame.points(span, count))
            pieces = points[1:] - points[:-1]
            lengths = np.linalg.norm(pieces, axis=1, keepdims=True)
            turns, strains = np.zeros((count, 3)), np.zeros(count)
            for law in (law for law in laws if law.member == index):
                samples = np.array([*map(law(values), middles)])
                if law.effort.kind == "axial":
                    strains += samples
                else:
                    turns += samples[:, None] * lengths * law.axis(values, pieces / lengths)
            members.append(Strained(points, turns, strains))
        settled = {
            (node, component): 0.0
            for node, support in self.structure.supports.items()
            for component in (*support.held, *support.springs)
        }
        settled |= {place: movement(values) for place, movement in springs.items()}
        moves = displaced(self.structure, members, settled)
        return deflected_shape(frame, [partial(_between, move.tolist()) for move in moves], size=self._size)


def _between(moves: list[list[float]], t: float) -> tuple[float, ...]:
    count = len(moves) - 1
    rank = min(int(t * count), count - 1)
    (x, y, z), (u, v, w), share = moves[rank], moves[rank + 1], t * count - rank
    return x + (u - x) * share, y + (v - y) * share, z + (w - z) * share
