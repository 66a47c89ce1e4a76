"""From the `[structure]` table to a `Structure`, with every fault placed in the template."""

import re
from dataclasses import replace

from menabrea.mechanics.structures.model import (
    STIFFNESSES,
    Component,
    Member,
    PointLoad,
    Structure,
    Support,
    Vector,
)
from menabrea.mechanics.structures.sampling import Sample
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.problems.structures import assembly_errors as errors
from menabrea.problems.structures.loads import with_load
from menabrea.problems.structures.places import check_node, nodes_inside, read_vector
from menabrea.problems.structures.scope import VALUELESS, Scope
from menabrea.problems.structures.spec import MemberSpec, StructureSpec
from menabrea.quantities.units import FORCE, LENGTH, MOMENT, PURE

MAX_NODES = 30
MAX_MEMBERS = 45
_NODE_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]{0,7}'?")


def build_structure(scope: Scope, spec: StructureSpec) -> Structure:
    """Each line load of the result lies on one member. The members of a horizontal beam run left to right."""
    if len(spec.nodes) > MAX_NODES or len(spec.members) > MAX_MEMBERS:
        raise InputError(
            errors.STRUCTURE_TOO_LARGE(
                nodes=len(spec.nodes),
                members=len(spec.members),
                most_nodes=MAX_NODES,
                most_members=MAX_MEMBERS,
            )
        )
    in_space = len(next(iter(spec.nodes.values()))) == 3
    if spec.up == "z" and not in_space:
        raise InputError(errors.PLANE_STRUCTURE_WITH_Z_UP(place="up"))
    structure = Structure(
        nodes={},
        members=(),
        supports={},
        loads=(),
        hinges=tuple(dict.fromkeys(spec.hinges)),
        in_space=in_space,
        up=spec.up,
        slings=tuple(spec.slings),
    )
    structure = replace(structure, nodes=_nodes(scope, structure, spec))
    for number, member in enumerate(spec.members, 1):
        with located(f"members {number}"):
            added = _member(scope, structure, member, spec)
            structure = replace(structure, members=(*structure.members, added))
    _check_connections(structure, scope.sample)
    with located("hinges"):
        for node in spec.hinges:
            check_node(structure, node)
    supports = {}
    for node, support in spec.supports.items():
        with located(f"supports, {node}"):
            supports[node] = _support(scope, structure, node, support)
    with located("slings"):
        for node in spec.slings:
            held = supports.get(check_node(structure, node), Support()).held
            if spec.up not in held or supports[node].springs or any(len(part) > 1 for part in held):
                raise InputError(errors.SLING_WITHOUT_SIMPLE_SUPPORT(node=node))
    structure = replace(structure, supports=supports)
    for number, load in enumerate(spec.loads, 1):
        with located(f"loads {number}"):
            structure = with_load(scope, structure, load)
    return _left_to_right(structure, scope.sample)


def check_component(structure: Structure, component: str) -> Component:
    if component not in structure.components:
        kind = Text("spatiale", "space") if structure.in_space else Text("plane", "plane")
        raise InputError(
            errors.UNKNOWN_COMPONENT(component=component, kind=kind, known=", ".join(structure.components))
        )
    return component


def is_horizontal_beam(structure: Structure) -> bool:
    heights = {point[1] for point in structure.nodes.values()}
    return not structure.in_space and len(heights) == 1 and not any(m.centre for m in structure.members)


def is_beam_in_bending(structure: Structure) -> bool:
    """A horizontal beam with no bar and no load along its axis, such as either method can work out."""
    forces = [
        force
        for load in structure.loads
        for force in ([load.force] if isinstance(load, PointLoad) else [load.start, load.end])
    ]
    has_bars = any(member.bar for member in structure.members)
    forces += [settlement.shift for settlement in structure.settlements]
    is_pushed = any(support.track is not None for support in structure.supports.values()) or not all(
        warming.is_gradient for warming in structure.warmings
    )
    return (
        is_horizontal_beam(structure)
        and not (has_bars or is_pushed)
        and all(force[0] == 0 for force in forces)
    )


def _nodes(scope: Scope, structure: Structure, spec: StructureSpec) -> dict[str, Vector]:
    nodes = {}
    for name, coordinates in spec.nodes.items():
        with located(f"nodes, {name}"):
            if not _NODE_NAME.fullmatch(name):
                raise InputError(errors.BAD_NODE_NAME())
            nodes[name] = read_vector(scope, structure, coordinates, LENGTH)
    return nodes


def _member(scope: Scope, structure: Structure, spec: MemberSpec, default: StructureSpec) -> Member:
    start, end = (structure.nodes[check_node(structure, node)] for node in (spec.start, spec.end))
    if all(scope.sample.value(b - a) == 0 for a, b in zip(start, end, strict=True)):
        raise InputError(errors.MEMBER_WITHOUT_LENGTH(start=spec.start, end=spec.end))
    if structure.member_between(spec.start, spec.end) is not None:
        raise InputError(errors.DUPLICATE_MEMBER(start=spec.start, end=spec.end))
    bar = bool(default.bar if spec.bar is None else spec.bar)
    if bar and (spec.EI or spec.GJ or spec.GAs or spec.centre):
        raise InputError(errors.BAR_THAT_BENDS(start=spec.start, end=spec.end))
    if set(spec.hinged) - {spec.start, spec.end}:
        raise InputError(errors.HINGE_OFF_MEMBER(place="hinged", start=spec.start, end=spec.end))
    if spec.along and spec.centre:
        raise InputError(errors.ARC_OF_VARYING_SECTION())
    with located("along"):
        along = scope.abscissa(spec.along) if spec.along else None
    stiffnesses = {}
    for key, dimension in VALUELESS.items():
        text = getattr(spec, key) or (None if bar and key != "EA" else getattr(default, key))
        with located(key):
            if text and key == "GJ" and not structure.in_space:
                raise InputError(errors.TORSION_STIFFNESS_IN_PLANE())
            stiffnesses[key] = scope.stiffness(text, dimension, along) if text else None
    with located("centre"):
        centre = _centre(scope, structure, spec.centre, start, end) if spec.centre else None
    return Member(
        spec.start,
        spec.end,
        EI=stiffnesses["EI"],
        EA=stiffnesses["EA"],
        GJ=stiffnesses["GJ"],
        GAs=stiffnesses["GAs"],
        bar=bar,
        centre=centre,
        hinged=tuple(spec.hinged),
        along=along,
    )


def _centre(scope: Scope, structure: Structure, parts: list[str], start: Vector, end: Vector) -> Vector:
    centre = read_vector(
        scope, replace(structure, in_space=len(parts) == 3 and structure.in_space), parts, LENGTH
    )
    centre = (centre[0], centre[1], centre[2] if len(parts) == 3 else start[2])
    if not all(scope.sample.is_zero(point[2] - centre[2]) for point in (start, end)):
        raise InputError(errors.ARC_OUT_OF_PLANE())
    gap = sum((a - c) ** 2 - (b - c) ** 2 for a, b, c in zip(start, end, centre, strict=True))
    if not scope.sample.is_zero(gap):
        raise InputError(errors.ARC_WITH_TWO_RADII())
    return centre


def _check_connections(structure: Structure, sample: Sample) -> None:
    for number, member in enumerate(structure.members, 1):
        for node in () if member.centre else nodes_inside(structure, *member.ends, sample):
            raise InputError(
                errors.MEMBER_THROUGH_NODE(
                    place=f"members {number}", node=node, start=member.start, end=member.end
                )
            )
    reached = [structure.members[0].start]
    for node in reached:
        ends = (end for index in structure.members_at(node) for end in structure.members[index].ends)
        reached += [end for end in dict.fromkeys(ends) if end not in reached]
    for node in structure.nodes:
        if node not in reached:
            raise InputError(errors.UNCONNECTED_NODE(place=f"nodes, {node}"))


def _support(scope: Scope, structure: Structure, node: str, spec: str | dict[str, str | None]) -> Support:
    check_node(structure, node)
    if isinstance(spec, str):
        translations = [component for component in structure.components if len(component) == 1]
        spec = dict.fromkeys(
            {"clamp": structure.components, "pin": translations, "roller": [structure.up]}[spec]
        )
    held: list[Component] = []
    springs, track = {}, None
    if "roller" in spec:
        spec = dict(spec)
        angle = spec.pop("roller")
        if angle is None or structure.in_space or {"x", "y"} & spec.keys():
            raise InputError(errors.BAD_INCLINED_ROLLER())
        with located("roller"):
            track = scope.expression(angle, PURE)
        held.append("n")
    for written, stiffness in spec.items():
        component = check_component(structure, written)
        if len(component) == 2 and structure.is_joint(node):
            raise InputError(errors.ROTATION_HELD_AT_HINGE(node=node))
        if stiffness is None:
            held.append(component)
        else:
            springs[component] = scope.stiffness(stiffness, FORCE / LENGTH if len(component) == 1 else MOMENT)
    return Support(tuple(held), springs, track)


def _left_to_right(structure: Structure, sample: Sample) -> Structure:
    """So that sagging is positive along a beam, whichever way its members were written."""

    def turned(member: Member) -> Member:
        length = structure.nodes[member.start][0] - structure.nodes[member.end][0]
        if sample.value(length) < 0:
            return member
        mirror = {member.along: length - member.along} if member.along else {}
        given = {key: value for key in STIFFNESSES if (value := getattr(member, key)) is not None}
        mirrored = {key: value.xreplace(mirror) for key, value in given.items()}
        return replace(member, start=member.end, end=member.start, **mirrored)

    if not is_horizontal_beam(structure):
        return structure
    return replace(structure, members=tuple(map(turned, structure.members)))
