"""The internal forces along each member, once either method has worked the structure out."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, partial

import sympy as sp

from menabrea.mechanics.structures.members import Kind
from menabrea.mechanics.structures.model import Structure
from menabrea.messages.language import Text
from menabrea.problems.structures.energy.force_tables import span_of
from menabrea.problems.structures.energy.worked_structure import WorkedStructure, as_groups
from menabrea.problems.structures.integration.narration import WorkedBeam
from menabrea.problems.structures.result_requests import ResultRequest


@dataclass(frozen=True)
class Law:
    """One component of the internal forces, in the abscissa and in steps of the board.

    `tex` is its formula, unless the correction has printed that. In space, it is along `direction`.
    """

    kind: Kind
    value: sp.Expr
    letter: str
    tex: str = ""
    direction: tuple[sp.Expr, ...] = ()


@dataclass(frozen=True)
class MemberLaws:
    """`limits` has the abscissa of each end, the lower first. Laws that are nil are left out."""

    index: int
    abscissa: sp.Symbol
    limits: Mapping[str, sp.Expr]
    span: Text
    laws: tuple[Law, ...]
    is_arc: bool = False

    def of(self, kind: Kind) -> list[Law]:
        return [law for law in self.laws if law.kind == kind]


@dataclass(frozen=True)
class MemberForces:
    """`along` gives the laws of the member of that index."""

    structure: Structure
    requests: Mapping[str, ResultRequest]
    along: Callable[[int], MemberLaws]


def forces_by_energy(worked: WorkedStructure) -> MemberForces:
    return MemberForces(worked.structure, worked.requests, cache(partial(_by_energy, worked)))


def forces_by_integration(
    worked: WorkedBeam, structure: Structure, requests: Mapping[str, ResultRequest]
) -> MemberForces:
    return MemberForces(structure, requests, cache(partial(_by_integration, worked, structure)))


def _by_energy(worked: WorkedStructure, member: int) -> MemberLaws:
    path, laws = worked.statics.path(member), []
    for effort in worked.efforts(member, path.origin):
        form = worked.energy.real(effort.form)
        if worked.energy.missing_stiffness(effort.form) or worked.is_zero(form):
            continue
        value = sp.Add(*worked.terms(as_groups(form), {}, path))
        parts = () if path.radius else effort.direction
        direction = tuple(worked.algebra.expression(part).xreplace(worked.steps) for part in parts)
        laws.append(Law(effort.kind, value, worked.letter(effort), worked.tex(form, path), direction))
    limits = {path.origin: sp.S.Zero, path.far: path.line.extent.xreplace(worked.steps)}
    return MemberLaws(
        member, worked.abscissa(path), limits, span_of(worked, path), tuple(laws), bool(path.radius)
    )


def _by_integration(worked: WorkedBeam, structure: Structure, member: int) -> MemberLaws:
    ends, notation = structure.members[member].ends, worked.board.notation
    span, limits = worked.beam.span_between(*ends), {node: worked.beam.at[node] for node in ends}
    laws = [
        Law("shear", worked.shear(span, worked.x), notation.shear),
        Law("moment", worked.statics.moment(span, worked.x), notation.bending),
    ]
    low, high = map(worked.inline, limits.values())
    bounds = Text.of(rf"${low} \le {worked.writer.tex(worked.x)} \le {high}$")
    return MemberLaws(member, worked.x, limits, bounds, tuple(law for law in laws if law.value != 0))
