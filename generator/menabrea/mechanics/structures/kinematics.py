"""The deflected shape from the strains, in plain numbers. It is for drawing: keys never come from here."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from menabrea.mechanics.structures.model import COMPONENTS, Component, Structure

Array = NDArray[np.float64]
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])


@dataclass(frozen=True)
class Strained:
    """A member as `points` from its start to its end; for each piece between two of them, the vector by
    which it turns, its axial strain, and the vector by which shear makes it slip."""

    points: Array
    turns: Array
    strains: Array
    slips: Array | float = 0.0


def crossed(a: Array, b: Array) -> Array:
    """`np.cross` for vectors or rows of them, without its checks, which take longer than the product."""
    return a.take(_NEXT, -1) * b.take(_LAST, -1) - a.take(_LAST, -1) * b.take(_NEXT, -1)


def displaced(
    structure: Structure,
    members: Sequence[Strained],
    settled: Mapping[tuple[str, Component], float],
    tracks: Mapping[str, float] | None = None,
) -> list[Array]:
    """How far each point of each member moves. `settled` gives the movement of each supported component.

    `tracks` has the angle of each inclined roller.
    """
    size = max(float(np.ptp(member.points, axis=0).max()) for member in members)
    first = {node: 6 * rank for rank, node in enumerate(structure.nodes)}
    count = 6 * len(first) + 3 * len(members)
    rows, sides, shapes = [], [], []

    def equate(side: Array, *blocks: tuple[int, Array]) -> None:
        row = np.zeros((len(side), count))
        for column, block in blocks:
            row[:, column : column + block.shape[1]] = block
        rows.append(row)
        sides.append(side)

    # The unknowns are each node's translation and rotation, then the rotation of each member's start.
    same = np.eye(3)
    for rank, (member, strained) in enumerate(zip(structure.members, members, strict=True)):
        own, start, end = 6 * len(first) + 3 * rank, first[member.start], first[member.end]
        pieces, turned = strained.points[1:] - strained.points[:-1], strained.turns.cumsum(axis=0)
        moves = (
            crossed(turned - strained.turns / 2, pieces) + strained.strains[:, None] * pieces + strained.slips
        )
        shapes.append(np.vstack([np.zeros(3), np.cumsum(moves, axis=0)]))
        x, y, z = (strained.points[-1] - strained.points[0]) / size
        equate(
            shapes[-1][-1], (end, same), (start, -same), (own, np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]]))
        )
        if not structure.is_pinned(member, member.start):
            equate(np.zeros(3), (start + 3, same), (own, -same))
        if not structure.is_pinned(member, member.end):
            equate(turned[-1] * size, (end + 3, same), (own, -same))
    for (node, component), movement in settled.items():
        if component == "n":
            angle = (tracks or {})[node]
            equate(np.array([movement]), (first[node], np.array([[-np.sin(angle), np.cos(angle)]])))
            continue
        scale = size if len(component) == 2 else 1.0
        equate(np.array([movement * scale]), (first[node] + COMPONENTS.index(component), np.ones((1, 1))))
    # Least squares. The small ridge leaves at zero what nothing holds, such as a frame with no support.
    matrix = np.vstack(rows)
    solution = np.linalg.solve(matrix.T @ matrix + 1e-10 * np.eye(count), matrix.T @ np.concatenate(sides))
    return [
        shape
        + solution[first[member.start] :][:3]
        + crossed(solution[6 * len(first) + 3 * rank :][:3] / size, strained.points - strained.points[0])
        for rank, (member, strained, shape) in enumerate(zip(structure.members, members, shapes, strict=True))
    ]
