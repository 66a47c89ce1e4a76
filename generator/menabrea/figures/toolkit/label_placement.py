"""Finds each label a free place near what it names."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from menabrea.figures.toolkit.collisions import crosses, extent
from menabrea.figures.toolkit.label_size import ANCHORS, label_size
from menabrea.figures.toolkit.page_geometry import Box, grown, heading, inside, unit
from menabrea.figures.toolkit.shapes import Anchor, Circle, Colour, Label, Line
from menabrea.figures.toolkit.style import THIN
from menabrea.messages.language import Text

Spot = tuple[complex, complex]
"""A place, and the direction in which a label may stand off from it (0 to be centred on it)."""

CLEARANCE = 0.45
LABEL_GAP = 0.9
_OPPOSITE: tuple[Anchor, ...] = ("w", "sw", "s", "se", "e", "ne", "n", "nw")
_TURNS = [heading(degrees) for degrees in (0, 45, -45, 90, -90, 135, -135, 180)]
_FINE_TURNS = [heading(degrees + 22.5) for degrees in (0, -45, 45, -90, 90, -135, 135, 180)]
_LEADER_FROM = 4.5


class Wish(NamedTuple):
    """A label and its `spots`, best first. An `optional` one is left out when it has no free place."""

    text: str | Text
    spots: Sequence[Spot]
    colour: Colour
    size: float
    gap: float = 1.1
    optional: bool = False


def _candidates(wish: Wish) -> Iterator[tuple[complex, complex, float]]:
    for place, direction in wish.spots:
        yield place, direction, wish.gap
    place, direction = wish.spots[0][0], unit(wish.spots[0][1])
    if wish.optional:
        return
    for extra in (0.0, 0.8, 1.7, 2.8):
        for turn in _TURNS + _FINE_TURNS if extra else _TURNS:
            yield place, direction * turn, wish.gap + extra
    for extra in (5.0, 7.5, 10.5, 14.0, 19.0):
        for turn in _FINE_TURNS + _TURNS:
            yield place, direction * turn, wish.gap + extra


@lru_cache(maxsize=1024)
def _anchor(direction: complex) -> Anchor:
    if not direction:
        return "centre"
    return _OPPOSITE[round(math.atan2(direction.imag, direction.real) / (math.pi / 4)) % 8]


def place_labels(
    shapes: Sequence[Line | Circle | Label],
    extents: Sequence[Box],
    wishes: Sequence[Wish],
    reserved: Sequence[Line],
) -> list[Line | Label]:
    """The labels in turn, each at its first free candidate; one that ends far away gets a leader."""
    taken = [box for box, shape in zip(extents, shapes, strict=True) if isinstance(shape, Label)]
    drawn = [(box, shape) for box, shape in zip(extents, shapes, strict=True) if not isinstance(shape, Label)]
    placed: list[Line | Label] = []
    for wish in wishes:
        width, height = label_size(wish.text, wish.size)
        best: tuple[int, complex, Anchor, Box, Line | None] | None = None
        for place, direction, gap in _candidates(wish):
            anchor, at = _anchor(direction), place + gap * direction
            across, up = ANCHORS[anchor]
            left, bottom = at.real - across * width, at.imag - up * height
            box = (left, bottom, left + width, bottom + height)
            leader = None
            if gap - wish.gap > _LEADER_FROM:
                ends = place + 0.5 * direction, at - 0.6 * direction
                leader = Line(tuple((end.real, end.imag) for end in ends), THIN)
            cost = _cost(box, leader, taken, drawn, best[0] if best else 1000)
            for area in reserved:
                cost += inside((left + width / 2, bottom + height / 2), area.points)
            if best is None or cost < best[0]:
                best = cost, at, anchor, box, leader
            if cost == 0:
                break
        if best is None or (best[0] and wish.optional):
            continue
        _, at, anchor, box, leader = best
        taken.append(box)
        placed.append(Label((at.real, at.imag), wish.text, anchor, wish.colour, wish.size))
        if leader:
            placed.insert(0, leader)
            drawn.append((extent(leader), leader))
    return placed


def _cost(
    box: Box, leader: Line | None, taken: list[Box], drawn: list[tuple[Box, Line | Circle]], enough: int
) -> int:
    """What is in the way, counted until it is `enough` to rule this place out."""
    cost = 2 * sum(crosses(leader, other) for other in taken) if leader else 0
    left, bottom, right, top = grown(box, LABEL_GAP)
    for x0, y0, x1, y1 in taken:
        if x0 < right and left < x1 and y0 < top and bottom < y1:
            cost += 4
    if cost >= enough:
        return cost
    left, bottom, right, top = clear = grown(box, CLEARANCE)
    for (x0, y0, x1, y1), shape in drawn:
        if x0 < right and left < x1 and y0 < top and bottom < y1 and crosses(shape, clear):
            cost += 1
            if cost >= enough:
                break
    return cost
