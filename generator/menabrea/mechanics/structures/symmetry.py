"""Halving a structure that has a plane of symmetry through the origin."""

from dataclasses import replace
from typing import Literal, cast

from menabrea.mechanics.structures.model import COMPONENTS, Component, PointLoad, Structure, Support, Vector
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

_LINE_LOAD = MessageKind(
    "line-load-split-by-symmetry",
    Text(
        "Seules les charges ponctuelles peuvent être décomposées par symétrie.",
        "Only point loads can be split by symmetry.",
    ),
    Text("Décrivez vous-même la demi-structure.", "Describe the half yourself."),
)


def half(
    structure: Structure,
    axis: Literal["x", "y", "z"],
    symmetric: bool = True,
    free: tuple[Component, ...] = (),
) -> Structure:
    """The half on the positive side of `axis`, under the symmetric or the antisymmetric part of the loads.

    The nodes in the plane are held as the other half would hold them, but for the `free` components, which
    the caller knows to carry nothing. Members cross the plane at nodes only, and loads are point loads.
    """
    if structure.warmings or structure.settlements:
        raise InputError(_LINE_LOAD())
    rank = "xyz".index(axis)
    nodes = {name: point for name, point in structure.nodes.items() if point[rank].is_nonnegative}
    # A mirror keeps the forces parallel to it and the couples normal to it, and reverses the rest.
    kept = [((component[-1] == axis) == (len(component) == 2)) == symmetric for component in COMPONENTS]
    held = {component for component, stays in zip(COMPONENTS, kept, strict=True) if not stays} - set(free)
    supports = {name: support for name, support in structure.supports.items() if name in nodes}
    for name, point in nodes.items():
        if point[rank] == 0:
            own = supports.get(name, Support())
            supports[name] = replace(
                own, held=tuple(c for c in structure.components if c in {*held, *own.held})
            )
    shares = {name: [0] * 6 for name in nodes}
    for load in structure.loads:
        if not isinstance(load, PointLoad):
            raise InputError(_LINE_LOAD())
        point = structure.nodes[load.at]
        image = tuple(-part if index == rank else part for index, part in enumerate(point))
        for name in nodes:
            for index, part in enumerate((*load.force, *load.couple)):
                direct, mirrored = nodes[name] == point, (nodes[name] == image) * (1 if kept[index] else -1)
                shares[name][index] += part * (direct + mirrored) / (4 if point == image else 2)
    return replace(
        structure,
        nodes=nodes,
        members=tuple(member for member in structure.members if {*member.ends} <= nodes.keys()),
        supports=supports,
        loads=tuple(
            PointLoad(name, cast(Vector, tuple(parts[:3])), cast(Vector, tuple(parts[3:])))
            for name, parts in shares.items()
            if any(parts)
        ),
        hinges=tuple(node for node in structure.hinges if node in nodes),
    )
