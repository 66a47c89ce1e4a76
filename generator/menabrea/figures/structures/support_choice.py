"""Which symbol shows a support, and on which side of its node."""

import math
from collections.abc import Collection, Mapping, Sequence

from menabrea.figures.structures.frame import Frame
from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.page_geometry import dot
from menabrea.figures.toolkit.style import SMALL
from menabrea.figures.toolkit.support_symbols import SPRING_LENGTH
from menabrea.figures.toolkit.views import AXES, Triple, inner, shifted

AXIS_OF = {prefix + name: axis for prefix in ("", "r") for name, axis in zip("xyz", AXES, strict=True)}
_SIDES: list[Triple] = [(0, -1, 0), (0, 1, 0), (-1, 0, 0), (1, 0, 0)]


def opposite(vector: Triple) -> Triple:
    return -vector[0], -vector[1], -vector[2]


def crowding(way: complex, taken: Sequence[complex]) -> float:
    """The cosine of the angle to the nearest direction that is taken."""
    return max((dot(way, other) for other in taken), default=-1.0)


def draw_support(
    d: Drawing, frame: Frame, node: str, held: Collection[str], springs: Mapping[str, str]
) -> list[tuple[complex, float]]:
    """Returns the page directions that the symbols take up, each with its length in millimetres."""
    at, members = frame.nodes[node], frame.leaving(node)
    taken = [d.towards(member) for member in members]
    used: list[tuple[complex, float]] = []

    def take(sides: Sequence[Triple], length: float, limit: float = 0.6) -> Triple:
        """The first side that is free enough, or else the freest."""
        side = min(sides, key=lambda side: max(limit, round(crowding(d.towards(side), taken), 6)))
        taken.append(d.towards(side))
        used.append((d.towards(side), length))
        return side

    def along(component: str) -> list[Triple]:
        return [opposite(AXIS_OF[component]), AXIS_OF[component]]

    moves = [name for name in ("xyz" if frame.up else "xy") if name in held]
    turns = [name for name in (("rx", "ry", "rz") if frame.up else ("rz",)) if name in held]
    behind = [opposite(members[0])] if len(members) == 1 else []
    # A hinge drawn on a member that runs on through the node would read as a break in it.
    hinge = len(members) < 2 or node in frame.hinges
    if frame.up and len(moves) == len(turns) == 3:
        normal = max(AXES, key=lambda axis: abs(sum(inner(axis, member) for member in members)))
        d.wall(at, normal if len(members) == 1 else AXIS_OF[frame.up])
    elif not frame.up and len(moves) == 2 and turns:
        away = _away(members) if len(members) > 1 else behind
        d.clamp(at, take([*away, *_SIDES], 2.0, 0.1))
        if len(members) > 1:
            d.rotation_lock(at)
    elif not frame.up and len(moves) == 1 and turns and _is_free(along(moves[0]), d, taken):
        d.slider(at, take(along(moves[0]), 4.0, 0.1))
        used += [(turn * used[0][0], 3.2) for turn in (1j, -1j)]
    else:
        if "n" in held:
            normal = -math.sin(frame.tracks[node]), math.cos(frame.tracks[node]), 0.0
            sides = sorted((opposite(normal), normal), key=lambda side: round(side[1], 6))
            d.roller(at, take(sides, 6.8, 0.9), hinge=hinge)
        elif len(moves) == (3 if frame.up else 2):
            d.pin(at, take(along(frame.up) if frame.up else _pin_sides(members), 6.0, 0.75), hinge=hinge)
        elif moves and not frame.up:
            d.roller(at, take(along(moves[0]), 6.8, 0.75), hinge=hinge)
        else:
            for name in moves:
                d.link(at, take(along(name), 9.5, 0.9))
        if turns:
            d.rotation_lock(at)
        if turns and frame.up:
            locked = " = ".join(rf"\theta_{name[1]}" for name in turns)
            d.label(at, f"${locked} = 0$", "se", size=SMALL, gap=2.2)
    for name, text in springs.items():
        if name in ("x", "y", "z"):
            d.spring_support(at, take(along(name), SPRING_LENGTH + 2), text)
        else:
            about = rf" ($\theta_{name[1]}$)" if frame.up else ""
            d.spiral_spring(at, take([*behind, *_SIDES[::-1]], 8.5, 0.1), text + about)
    return used


def _away(members: Sequence[Triple]) -> list[Triple]:
    total: Triple = (0, 0, 0)
    for member in members:
        total = shifted(total, member, -1)
    return [*_SIDES, total] if abs(complex(*total[:2])) > 1e-6 else []


def _pin_sides(members: Sequence[Triple]) -> list[Triple]:
    """Below if possible; a corner or the head of a post is held from the side, a hanger from above."""
    hangs = all(y < -0.3 for _, y, _ in members)
    return _SIDES if hangs else [_SIDES[0], *_SIDES[2:], _SIDES[1]]


def _is_free(sides: Sequence[Triple], d: Drawing, taken: Sequence[complex]) -> bool:
    """Whether a plate can stand across one of the sides without lying on a member."""
    return any(crowding(d.towards(side), taken) < -0.2 for side in sides)
