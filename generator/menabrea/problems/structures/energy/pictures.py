"""The diagrams of the energy method, drawn from each student's numbers."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import sympy as sp

from menabrea.figures.diagrams.beam_diagrams import Curve
from menabrea.figures.diagrams.frame_diagrams import Frame, FrameMember, deflected_shape, force_diagram
from menabrea.figures.toolkit.curve_sampling import value_tex
from menabrea.figures.toolkit.shapes import Figure
from menabrea.mechanics.structures.algebra import Linear
from menabrea.mechanics.structures.kinematics import Array, Strained, crossed, displaced
from menabrea.mechanics.structures.members import Effort, MemberPath
from menabrea.messages.language import Text
from menabrea.problems.board import written_on
from menabrea.problems.structures.assembly import is_horizontal_beam
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.energy.force_tables import varying_along
from menabrea.problems.structures.energy.worked_structure import WorkedStructure, as_groups
from menabrea.problems.structures.pictures import BeamAxis, Values
from menabrea.problems.structures.question_wording import concatenated
from menabrea.problems.structures.result_requests import (
    Displacement,
    ExtremeShear,
    ForcesForStress,
    InternalForce,
    ResultRequest,
)
from menabrea.quantities.units import FORCE, LENGTH, MOMENT, Dimension

_BEAM_SIZE = (110.0, 36.0)
"""As wide as the diagrams above it."""
_TRUSS_REACH = 3.5
"""Narrow bands, since bars meet at sharp angles."""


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

    def __call__(self, values: Values) -> Callable[[float], float]:
        extent, own = self._extent(values), dict(values)
        return lambda t: self._value(own, extent * (t if self._is_forward else 1 - t))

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

    def __init__(self, worked: WorkedStructure, requests: Mapping[str, ResultRequest]) -> None:
        self.worked, self.structure, self._requests = worked, worked.structure, requests
        self._is_stretched = worked.board.notation.moment_side == "stretched"
        self._asked = [
            (request.kind, request.member, int(request.node == self.structure.members[request.member].end))
            for request in requests.values()
            if isinstance(request, InternalForce)
        ]
        function = worked.board.function
        self._nodes = {name: [*map(function, point)] for name, point in self.structure.nodes.items()}
        supports = self.structure.supports.items()
        self._tracks = {node: function(one.track) for node, one in supports if one.track is not None}
        self._centres = [[*map(function, member.centre or ())] for member in self.structure.members]
        abscissae = {name: point[0] for name, point in self.structure.nodes.items()}
        self._axis = BeamAxis(worked.board, abscissae, self.structure.supports)
        self._size = _BEAM_SIZE if is_horizontal_beam(self.structure) else None
        self._latest: tuple[Values, Frame | None] = {}, None

    def write_forces(self, only: Sequence[str]) -> None:
        worked, served = self.worked, " ".join(only)
        asked: set[str] = {kind for kind, _, _ in self._asked}
        for request in self._requests.values():
            asked |= {"shear"} if isinstance(request, ExtremeShear) else set()
            asked |= {*request.kinds} if isinstance(request, ForcesForStress) else set()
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
                self._caption(kind, laws),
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
                letter = r",\;".join(dict.fromkeys(worked.letter(law.effort) for law in alike))
                unit = self._unit(MOMENT if kind in ("moment", "torque") else FORCE)
                worked.board.diagram(partial(self._of_frame, alike, letter, unit), caption, served)

    def write_shape(self, only: Sequence[str]) -> None:
        worked, laws, structure = self.worked, [], self.structure
        moves = {(n, c): structure.settled(n, c) for n in structure.supports for c in structure.restraints(n)}
        for term in worked.energy.imposed:
            if term.path and term.imposed:
                laws.append(_Law(worked, term.member, term.path, replace(term.effort, form=term.imposed)))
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
                moves[unknown.node, unknown.component] -= worked.steps[unknown.symbol] / energy_term.stiffness
        if laws or any(moves.values()):
            supports = {place: worked.board.function(move) for place, move in moves.items()}
            draw = partial(self._deflected, laws, supports, self._translations())
            caption = worked.scope.template.wording.get("deflected_shape", say.DEFLECTED)
            worked.board.diagram(draw, caption, " ".join(only))

    def _caption(self, kind: str, laws: Sequence[_Law]) -> Text:
        if kind == "moment":
            return say.MOMENT_CAPTIONS[self._is_stretched]
        members = [self.structure.members[law.member] for law in laws]
        up, nodes, sides = "xyz".index(self.structure.up), self.structure.nodes, set()
        for member in members:
            pairs = enumerate(zip(nodes[member.start], nodes[member.end], strict=True))
            is_upright = all(a == b for axis, (a, b) in pairs if axis != up)
            is_round = member.centre and not self.structure.in_space
            sides.add("outside" if is_round else "left" if is_upright else "above")
        words = [text for side, text in say.POSITIVE_SIDES.items() if side in sides]
        where = Text(" ou ".join(text.fr for text in words), " or ".join(text.en for text in words))
        return concatenated(say.CAPTIONS[kind], say.POSITIVE_SIDE.format(side=where))

    def _translations(self) -> dict[str, list[tuple[str, str, str]]]:
        """By node, the name, the symbol and the unit of the translations that are asked: two at most."""
        steps = written_on(self.worked.board)[0].steps
        found: dict[str, list[tuple[str, str, str]]] = defaultdict(list)
        for name, request in self._requests.items():
            if not isinstance(request, Displacement) or request.energy or request.relative_to:
                continue
            if len(request.component) == 1 and len(found[request.node]) < 2:
                found[request.node].append((name, steps[name].symbol, steps[name].unit.text))
        return found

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
            for effort in worked.efforts(member, path.origin):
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
            {node: angle(values) for node, angle in self._tracks.items()},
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
                down=laws[0].effort.kind == "moment" and self._is_stretched,
                asked=[
                    (places[self.structure.members[law.member].ends[end]], law(values)(end))
                    for law in laws
                    for kind, member, end in self._asked
                    if (kind, member) == (law.effort.kind, law.member)
                ],
            )
            for laws, unit in curves
        ]
        return self._axis.diagrams(places, sorted(places.values()), drawn, x_unit=x_unit)

    def _of_frame(self, laws: list[_Law], letter: str, unit: str, values: Values) -> Figure:
        """Values keep the signs of the working; only the side on which they stand is chosen."""
        frame = self._frame(values)
        functions: list[Callable[[float], float] | None] = [None] * len(frame.spans)
        sides: list[Any] = ["up"] * len(frame.spans)
        for law in laws:
            functions[law.member] = law(values)
            if law.effort.kind != "moment":
                continue
            if not law.is_arc:
                tangent = np.array(frame.tangent(frame.spans[law.member], 0.5))
                stretched = crossed(tangent, law.axis(values, tangent))
                sides[law.member] = tuple((stretched if self._is_stretched else -stretched).tolist())
            elif law.effort.axis == "r":
                sides[law.member] = (0.0, 0.0, -1.0 if self._is_stretched else 1.0)
            else:
                sides[law.member] = "left" if self._is_stretched != bool(law.effort.axis) else "right"
        asked = [(member, end) for kind, member, end in self._asked if kind == laws[0].effort.kind]
        reach = _TRUSS_REACH if all(member.bar for member in self.structure.members) else 9.0
        return force_diagram(frame, functions, letter, unit, sides, reach=reach, asked=asked)

    def _deflected(
        self,
        laws: list[_Law],
        supports: Mapping[Any, Callable[..., float]],
        asked: Mapping[str, list[tuple[str, str, str]]],
        values: Values,
    ) -> Figure:
        frame, members = self._frame(values), []
        for index, span in enumerate(frame.spans):
            count = max(12, frame.steps(span))
            middles = [(rank + 0.5) / count for rank in range(count)]
            points = np.array(frame.points(span, count))
            pieces = points[1:] - points[:-1]
            lengths = np.linalg.norm(pieces, axis=1, keepdims=True)
            turns, strains, slips = np.zeros((count, 3)), np.zeros(count), np.zeros((count, 3))
            for law in (law for law in laws if law.member == index):
                samples = np.array([*map(law(values), middles)])
                if law.effort.kind == "axial":
                    strains += samples
                elif law.effort.kind == "shear" and not self.structure.in_space:
                    clockwise = np.array([0.0, 0.0, self.worked.board.notation.shear_sign])
                    slips += samples[:, None] * crossed(pieces, clockwise)
                elif law.effort.kind == "shear":
                    slips += samples[:, None] * lengths * law.axis(values, pieces / lengths)
                else:
                    turns += samples[:, None] * lengths * law.axis(values, pieces / lengths)
            members.append(Strained(points, turns, strains, slips))
        settled = {place: movement(values) for place, movement in supports.items()}
        moves = displaced(self.structure, members, settled, frame.tracks)
        notes = {
            node: ", ".join(
                f"${symbol} = {value_tex(values[name], unit, with_unit=True)[1:]}"
                for name, symbol, unit in results
            )
            for node, results in asked.items()
        }
        shape = [partial(_between, move.tolist()) for move in moves]
        return deflected_shape(frame, shape, notes, size=self._size)


def _between(moves: list[list[float]], t: float) -> tuple[float, ...]:
    count = len(moves) - 1
    rank = min(int(t * count), count - 1)
    (x, y, z), (u, v, w), share = moves[rank], moves[rank + 1], t * count - rank
    return x + (u - x) * share, y + (v - y) * share, z + (w - z) * share
