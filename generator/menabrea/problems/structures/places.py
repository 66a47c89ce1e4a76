"""The nodes, runs of members and vectors that a template names in its structure."""

import math
from itertools import pairwise
from typing import cast

import sympy as sp

from menabrea.mechanics.structures.model import (
    Structure,
    Vector,
)
from menabrea.mechanics.structures.sampling import Sample
from menabrea.messages.errors import InputError
from menabrea.messages.phrases import suggest
from menabrea.problems.structures import assembly_errors as errors
from menabrea.problems.structures.scope import Scope
from menabrea.quantities.units import Dimension

_CLOSE = 1e-9


def check_node(structure: Structure, node: str) -> str:
    if node not in structure.nodes:
        raise InputError(errors.UNKNOWN_NODE(node=node, remedy=suggest(node, structure.nodes)))
    return node


def nodes_between(structure: Structure, ends: tuple[str, str], sample: Sample) -> list[str]:
    """The nodes of the member, or of the straight run of members, from one end to the other."""
    first, last = (check_node(structure, node) for node in ends)
    if structure.member_between(first, last) is not None:
        return [first, last]
    run = [first, *nodes_inside(structure, first, last, sample), last]
    members = [structure.member_between(*pair) for pair in pairwise(run)]
    if any(index is None or structure.members[index].centre for index in members):
        raise InputError(errors.NO_RUN_OF_MEMBERS(first=first, last=last))
    return run


def read_vector(scope: Scope, structure: Structure, parts: list[str], dimension: Dimension) -> Vector:
    count = 3 if structure.in_space else 2
    if len(parts) != count:
        raise InputError(errors.WRONG_COMPONENT_COUNT(given=len(parts), count=count))
    return cast(Vector, (*(scope.expression(part, dimension) for part in parts), sp.S.Zero)[:3])


def nodes_inside(structure: Structure, first: str, last: str, sample: Sample) -> list[str]:
    """The nodes that lie strictly between two others, in order."""
    places = {name: sample.values(point) for name, point in structure.nodes.items()}
    length = math.dist(places[first], places[last])
    inside = []
    for name, place in places.items():
        before, after = math.dist(places[first], place), math.dist(place, places[last])
        if min(before, after) > _CLOSE * length and before + after - length < _CLOSE**1.5 * length:
            inside.append((before, name))
    return [name for _, name in sorted(inside)]
