"""What a template asks of its structure, checked against that structure."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import sympy as sp

from menabrea.mechanics.structures.algebra import Linear
from menabrea.mechanics.structures.members import Kind
from menabrea.mechanics.structures.model import Component, Mode, PointLoad, Structure
from menabrea.mechanics.structures.sampling import Sample
from menabrea.mechanics.structures.skeleton import Unknown
from menabrea.mechanics.structures.statics import Statics
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.problems.sections.naming import members_for
from menabrea.problems.structures import request_errors as errors
from menabrea.problems.structures.assembly import (
    check_component,
    is_beam_in_bending,
)
from menabrea.problems.structures.places import check_node, nodes_between
from menabrea.problems.structures.spec import StructuralAsk
from menabrea.problems.template import StepSpec, Template
from menabrea.quantities.units import Unit, parse_unit

Extreme = Literal["max", "min", "abs"]


@dataclass(frozen=True)
class Reaction:
    """`sign` is -1 for a result counted against its axis."""

    node: str
    component: Component
    sign: int = 1
    magnitude: bool = False


def reaction_form(statics: Statics, request: Reaction) -> Linear:
    """A reaction that is asked, in terms of the unknown of its support."""
    support, component = statics.structure.supports[request.node], request.component
    share = sp.S.One
    if component not in statics.structure.restraints(request.node):
        component, share = "n", support.direction("n")[component]
    unknown = Unknown("reaction", request.node, component)
    return statics.algebra.cleaned(Linear({unknown.symbol: statics.algebra.of(share * request.sign)}))


@dataclass(frozen=True)
class Displacement:
    """`member` says whose end turns, at a hinge. `energy` keeps the share of one mode."""

    node: str
    component: Component
    sign: int = 1
    magnitude: bool = False
    member: int | None = None
    relative_to: str | None = None
    energy: Mode | None = None


@dataclass(frozen=True)
class InternalForce:
    """In the member of that index, next to `node`. In space, shear and bending are magnitudes."""

    kind: Literal["axial", "shear", "torque", "moment"]
    node: str
    member: int
    magnitude: bool = False
    is_continuous: bool = False


@dataclass(frozen=True)
class ExtremeMoment:
    """Over the members of these indices; `between` holds the ends of that stretch, if it is not all."""

    which: Extreme
    members: tuple[int, ...]
    between: tuple[str, str] | None = None


@dataclass(frozen=True)
class ExtremeShear:
    """As `ExtremeMoment`."""

    which: Extreme
    members: tuple[int, ...]
    between: tuple[str, str] | None = None


@dataclass(frozen=True)
class ForcesForStress:
    """The internal forces that a stress comes from. The section writes that step, not the structure."""

    kinds: tuple[Kind, ...]
    members: tuple[int, ...]


ResultRequest = Reaction | Displacement | InternalForce | ExtremeMoment | ExtremeShear | ForcesForStress
_STRESSED_BY: dict[str | None, tuple[Kind, ...]] = {
    "normal_stress": ("axial", "moment"),
    "shear_stress": ("shear",),
    "torsion_stress": ("torque",),
}


def requests_of(template: Template, structure: Structure, sample: Sample) -> dict[str, ResultRequest]:
    """The structural steps and questions, by name."""
    requests: dict[str, ResultRequest] = {}
    for name, spec in template.specs.items():
        if spec.kind:
            with located(template.place_of(name)), located(spec.kind):
                requests[name] = _request(spec, structure, sample)
            with located(template.place_of(name)), located("unit"):
                _check_unit(requests[name], spec.unit)
        elif spec.result in _STRESSED_BY:
            with located(template.place_of(name)):
                requests[name] = _for_stress(template, spec, structure, sample)
    return requests


def _for_stress(template: Template, spec: StepSpec, structure: Structure, sample: Sample) -> ForcesForStress:
    if spec.torsion_stress and not structure.in_space:
        raise InputError(errors.TORQUE_IN_PLANE())
    with located("on"):
        members = _members_on(structure, spec.on, sample)
    if spec.at:
        with located("at"):
            members = [
                index for index in structure.members_at(check_node(structure, spec.at)) if index in members
            ]
    kinds = [
        kind for kind in _STRESSED_BY[spec.result] if kind != "axial" or not is_beam_in_bending(structure)
    ]
    return ForcesForStress(tuple(kinds), tuple(members_for(template, spec, members)))


def _members_on(structure: Structure, on: tuple[str, str] | None, sample: Sample) -> list[int]:
    run = nodes_between(structure, on, sample) if on else []
    return [_member(structure, pair) for pair in pairwise(run)] or list(range(len(structure.members)))


def _check_unit(request: ResultRequest, unit: Unit | None) -> None:
    if isinstance(request, Displacement):
        is_rotation = len(request.component) == 2
        what, usual = (errors.A_ROTATION, "rad") if is_rotation else (errors.A_DISPLACEMENT, "mm")
    elif (
        isinstance(request, ExtremeShear)
        or (isinstance(request, Reaction) and len(request.component) == 1)
        or (isinstance(request, InternalForce) and request.kind in ("axial", "shear"))
    ):
        what, usual = errors.A_FORCE, "kN"
    else:
        what, usual = errors.A_MOMENT, "kN*m"
    if unit and unit.dimension != parse_unit(usual).dimension:
        written = errors.IN_UNIT.fill(unit=unit.text) if unit.text else errors.IN_NO_UNIT
        raise InputError(errors.WRONG_UNIT_FOR_RESULT(what=what, unit=written, usual=usual))


def _request(spec: StructuralAsk, structure: Structure, sample: Sample) -> ResultRequest:
    if spec.reaction:
        return Reaction(*reaction_of(structure, spec.reaction), spec.magnitude)
    if spec.displacement:
        return _displacement(spec, structure, *_direction(structure, spec.displacement))
    if which := spec.extreme_moment or spec.extreme_shear:
        if structure.in_space and which != "abs":
            raise InputError(errors.SIGNED_MOMENT_IN_SPACE())
        members = _members_on(structure, spec.on, sample)
        bending = tuple(index for index in members if not structure.members[index].bar)
        if not bending:
            raise InputError(errors.EXTREME_MOMENT_OF_BARS())
        return (ExtremeMoment if spec.extreme_moment else ExtremeShear)(which, bending, spec.on)
    if spec.torque and not structure.in_space:
        raise InputError(errors.TORQUE_IN_PLANE())
    if isinstance(spec.moment, str):
        member = _only_section(structure, check_node(structure, spec.moment), sample)
        return InternalForce(
            "moment", spec.moment, member, spec.magnitude or structure.in_space, is_continuous=True
        )
    kinds: tuple[Literal["axial", "shear", "torque", "moment"], ...] = ("axial", "shear", "torque", "moment")
    kind = next(kind for kind in kinds if getattr(spec, kind))
    ends = getattr(spec, kind)
    unsigned = structure.in_space and kind in ("shear", "moment")
    return InternalForce(kind, ends[0], _member(structure, ends), spec.magnitude or unsigned)


def reaction_of(structure: Structure, written: tuple[str, str]) -> tuple[str, Component, int]:
    """On an inclined roller, it is the whole reaction `n`, or one of its global components."""
    support = structure.supports.get(written[0])
    if support and support.track is not None:
        for component in ("n", *support.direction("n")):
            if written[1].removeprefix("-") == component:
                return written[0], component, -1 if written[1].startswith("-") else 1
    node, component, sign = _direction(structure, written)
    if support is None:
        raise InputError(
            errors.NO_SUPPORT_AT_NODE(
                node=node, supports=", ".join(structure.supports) or Text("aucun", "none")
            )
        )
    if component not in (*support.held, *support.springs):
        raise InputError(
            errors.COMPONENT_NOT_HELD(
                node=node, component=component, held=", ".join((*support.held, *support.springs))
            )
        )
    return node, component, sign


def _direction(structure: Structure, written: tuple[str, str]) -> tuple[str, Component, int]:
    node, direction = written
    component = check_component(structure, direction.removeprefix("-"))
    return check_node(structure, node), component, -1 if direction.startswith("-") else 1


def _member(structure: Structure, ends: tuple[str, str]) -> int:
    index = structure.member_between(*(check_node(structure, node) for node in ends))
    if index is None:
        raise InputError(errors.NO_MEMBER_BETWEEN_NODES(first=ends[0], last=ends[1]))
    return index


def _displacement(
    spec: StructuralAsk, structure: Structure, node: str, component: Component, sign: int
) -> Displacement:
    member = _member(structure, spec.on) if spec.on else None
    turning = [index for index in structure.members_at(node) if not structure.members[index].bar]
    if spec.on and (member not in turning or len(component) == 1):
        raise InputError(errors.WRONG_MEMBER_FOR_ROTATION(node=node))
    if len(component) == 2 and member is None and structure.is_joint(node):
        if not turning:
            raise InputError(errors.ROTATION_OF_TRUSS_JOINT(node=node))
        if len(turning) > 1:
            first, second = structure.members[turning[0]].ends
            raise InputError(errors.AMBIGUOUS_ROTATION_AT_HINGE(node=node, first=first, second=second))
        member = turning[0]
    if spec.relative_to is not None:
        check_node(structure, spec.relative_to)
        if spec.relative_to == node or (len(component) == 2 and structure.is_joint(spec.relative_to)):
            raise InputError(errors.BAD_ORIGIN_OF_DISPLACEMENT(node=spec.relative_to))
    return Displacement(
        node,
        component,
        sign=sign,
        magnitude=spec.magnitude,
        member=member,
        relative_to=spec.relative_to,
        energy=spec.energy,
    )


def _only_section(structure: Structure, node: str, sample: Sample) -> int:
    """The member in which to read the moment at a node, provided that all there give the same."""
    indices = [index for index in structure.members_at(node) if not structure.members[index].bar]
    if not indices:
        raise InputError(errors.MOMENT_AT_TRUSS_JOINT(node=node))
    members = [structure.members[index] for index in indices]
    spans = [[b - a for a, b in zip(*(structure.nodes[end] for end in m.ends), strict=True)] for m in members]
    support = structure.supports.get(node)
    has_couple = any(
        len(held) == 2 for held in ((*support.held, *support.springs) if support else ())
    ) or any(isinstance(load, PointLoad) and load.at == node and any(load.couple) for load in structure.loads)
    if len(members) == 2 and structure.in_space:
        first, second = spans
        in_line = all(sample.is_zero(first[i] * second[i - 1] - first[i - 1] * second[i]) for i in range(3))
        continuous = in_line and not any(member.centre for member in members)
    else:
        # The positive side of an arc is that of a member drawn clockwise.
        continuous = sum((member.start == node) != bool(member.centre) for member in members) == 1
    if (
        len(members) > 1
        and not structure.is_joint(node)
        and (len(members) > 2 or has_couple or not continuous)
    ):
        other = next(end for end in members[0].ends if end != node)
        raise InputError(errors.AMBIGUOUS_MOMENT_AT_NODE(node=node, other=other))
    flattest = min(range(len(members)), key=lambda rank: abs(sample.value(spans[rank][1])))
    return indices[flattest]
