"""Pieces of a structure, as a correction draws them: cut, opened, or freed of some supports."""

from collections.abc import Collection
from dataclasses import replace
from typing import cast

import sympy as sp

from menabrea.mechanics.structures.model import Component, LineLoad, PointLoad, Structure, Vector


def freed(structure: Structure, restraints: Collection[tuple[str, Component]]) -> Structure:
    """Without these components of its supports."""
    supports = {}
    for node, support in structure.supports.items():
        held = tuple(component for component in support.held if (node, component) not in restraints)
        springs = {part: k for part, k in support.springs.items() if (node, part) not in restraints}
        if held or springs:
            supports[node] = replace(support, held=held, springs=springs)
    return replace(structure, supports=supports)


def with_members(structure: Structure, kept: Collection[int]) -> Structure:
    """Only the members of these indices, with their nodes, supports and loads."""
    members = tuple(member for index, member in enumerate(structure.members) if index in kept)
    nodes = {name: at for name, at in structure.nodes.items() if any(name in m.ends for m in members)}
    return replace(
        structure,
        nodes=nodes,
        members=members,
        supports={node: support for node, support in structure.supports.items() if node in nodes},
        loads=tuple(
            load
            for load in structure.loads
            if (
                load.at in nodes
                if isinstance(load, PointLoad)
                else {*load.on} in [{*m.ends} for m in members]
            )
        ),
        hinges=tuple(node for node in structure.hinges if node in nodes),
        warmings=tuple(one for one in structure.warmings if {*one.on} in [{*m.ends} for m in members]),
    )


def shortened(
    structure: Structure, index: int, origin: str, share: sp.Expr, name: str, angle: float = 0.0
) -> Structure:
    """With that member ending at a new node `name`, at this `share` of its length from `origin`.

    `angle` is the opening of the member if it is an arc. Its line loads keep their intensities.
    """
    member = structure.members[index]
    far = member.end if origin == member.start else member.start
    first, last = structure.nodes[origin], structure.nodes[far]
    point = tuple(a + share * (b - a) for a, b in zip(first, last, strict=True))
    if member.centre:
        turn = float(share) * (angle if origin == member.start else -angle)
        cos, sin = (sp.Rational(round(1000 * float(wave(turn))), 1000) for wave in (sp.cos, sp.sin))
        (x, y, _), u, v = member.centre, first[0] - member.centre[0], first[1] - member.centre[1]
        point = x + cos * u - sin * v, y + sin * u + cos * v, first[2]

    def renamed(ends: tuple[str, str]) -> tuple[str, str]:
        return (name, ends[1]) if ends[0] == far else (ends[0], name)

    start, end = renamed(member.ends)
    piece = replace(member, start=start, end=end, hinged=tuple(n for n in member.hinged if n != far))
    return replace(
        structure,
        nodes={**structure.nodes, name: cast(Vector, point)},
        members=(*structure.members[:index], piece, *structure.members[index + 1 :]),
        loads=tuple(
            replace(load, on=renamed(load.on))
            if isinstance(load, LineLoad) and {*load.on} == {*member.ends}
            else load
            for load in structure.loads
        ),
        warmings=tuple(
            replace(one, on=renamed(one.on)) if {*one.on} == {*member.ends} else one
            for one in structure.warmings
        ),
    )


def joined_to(structure: Structure, node: str) -> Structure:
    """What holds together with that node."""
    reached = [node]
    kept: set[int] = set()
    for current in reached:
        for index in set(structure.members_at(current)) - kept:
            kept.add(index)
            reached += structure.members[index].ends
    return with_members(structure, kept)
