"""What a template asks of its structure, checked against that structure."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from menabrea.mechanics.structures.model import Component, Mode, PointLoad, Structure
from menabrea.mechanics.structures.sampling import Sample
from menabrea.messages.errors import InputError, located
from menabrea.problems.structures.assembly import check_component, check_node, nodes_between
from menabrea.problems.structures.spec import StructuralAsk
from menabrea.problems.template import Template
from menabrea.quantities.units import Unit, parse_unit

Extreme = Literal["max", "min", "abs"]


@dataclass(frozen=True)
class Reaction:
    """`sign` is -1 for a result counted against its axis."""

    node: str
    component: Component
    sign: int = 1
    magnitude: bool = False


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


ResultRequest = Reaction | Displacement | InternalForce | ExtremeMoment


def requests_of(template: Template, structure: Structure, sample: Sample) -> dict[str, ResultRequest]:
    """The structural steps and questions, by name."""
    requests = {}
    for name, spec in template.specs.items():
        if spec.kind:
            with located(f"{template.place_of(name)}, {spec.kind}"):
                requests[name] = _request(spec, structure, sample)
            with located(f"{template.place_of(name)}, unit"):
                _check_unit(requests[name], spec.unit)
    return requests


def _check_unit(request: ResultRequest, unit: Unit | None) -> None:
    if isinstance(request, Displacement):
        what, usual = ("A rotation", "rad") if len(request.component) == 2 else ("A displacement", "mm")
    elif (isinstance(request, Reaction) and len(request.component) == 1) or (
        isinstance(request, InternalForce) and request.kind in ("axial", "shear")
    ):
        what, usual = "A force", "kN"
    else:
        what, usual = "A moment", "kN*m"
    if unit and unit.dimension != parse_unit(usual).dimension:
        raise InputError(
            f"{what} cannot be given in {unit.text or 'no unit'}.", f'Write a unit like "{usual}".'
        )


def _request(spec: StructuralAsk, structure: Structure, sample: Sample) -> ResultRequest:
    if spec.reaction:
        return Reaction(*reaction_of(structure, spec.reaction), spec.magnitude)
    if spec.displacement:
        return _displacement(spec, structure, *_direction(structure, spec.displacement))
    if spec.extreme_moment:
        if structure.in_space and spec.extreme_moment != "abs":
            raise InputError("In space a bending moment has no sign.", 'Ask for "abs".')
        run = nodes_between(structure, spec.on, sample) if spec.on else []
        members = [_member(structure, pair) for pair in pairwise(run)] or range(len(structure.members))
        bending = tuple(index for index in members if not structure.members[index].bar)
        if not bending:
            raise InputError("Bars do not bend.", "Ask for an axial force.")
        return ExtremeMoment(spec.extreme_moment, bending, spec.on)
    if spec.torque and not structure.in_space:
        raise InputError("Nothing twists in a plane structure.", "Give the nodes three coordinates.")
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
    node, component, sign = _direction(structure, written)
    support = structure.supports.get(node)
    if support is None:
        raise InputError(
            f"There is no support at {node}.", f"Supports: {', '.join(structure.supports) or 'none'}."
        )
    if component not in (*support.held, *support.springs):
        remedy = f"It holds {', '.join((*support.held, *support.springs))}."
        raise InputError(f"The support at {node} does not hold {component}.", remedy)
    return node, component, sign


def _direction(structure: Structure, written: tuple[str, str]) -> tuple[str, Component, int]:
    node, direction = written
    component = check_component(structure, direction.removeprefix("-"))
    return check_node(structure, node), component, -1 if direction.startswith("-") else 1


def _member(structure: Structure, ends: tuple[str, str]) -> int:
    index = structure.member_between(*(check_node(structure, node) for node in ends))
    if index is None:
        raise InputError(f"No member joins {ends[0]} and {ends[1]}.", "Name the two ends of one member.")
    return index


def _displacement(
    spec: StructuralAsk, structure: Structure, node: str, component: Component, sign: int
) -> Displacement:
    member = _member(structure, spec.on) if spec.on else None
    turning = [index for index in structure.members_at(node) if not structure.members[index].bar]
    if spec.on and (member not in turning or len(component) == 1):
        raise InputError(
            f"'on' must name a member that bends and ends at {node}, for a rotation.", "Correct it."
        )
    if len(component) == 2 and member is None and structure.is_joint(node):
        if not turning:
            raise InputError(f"Only bars meet at {node}: it has no rotation.", "Ask for a translation.")
        if len(turning) > 1:
            first, second = structure.members[turning[0]].ends
            remedy = f'Say which one, like on = ["{first}", "{second}"].'
            raise InputError(f"The members turn differently at the hinge {node}.", remedy)
        member = turning[0]
    if spec.relative_to is not None:
        check_node(structure, spec.relative_to)
        if spec.relative_to == node or (len(component) == 2 and structure.is_joint(spec.relative_to)):
            raise InputError(f"It cannot be measured from {spec.relative_to}.", "Choose another node.")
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
        raise InputError(f"Only bars meet at {node}, and bars do not bend.", "Ask for an axial force.")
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
        cause = f"The members that meet at {node} do not share one bending moment, or one sign for it."
        raise InputError(cause, f'Name the member, from that node: moment = ["{node}", "{other}"].')
    flattest = min(range(len(members)), key=lambda rank: abs(sample.value(spans[rank][1])))
    return indices[flattest]
