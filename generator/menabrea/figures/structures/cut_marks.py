"""Where a member is cut, and the abscissa that leads there."""

from dataclasses import dataclass
from itertools import pairwise

from menabrea.figures.structures.scene import Scene
from menabrea.figures.structures.support_choice import crowding
from menabrea.figures.toolkit.canvas import FRONT, spots_along
from menabrea.figures.toolkit.page_geometry import dot, segment_meets, unit
from menabrea.figures.toolkit.shapes import BLACK, Line, Style
from menabrea.figures.toolkit.style import DASHED, THIN

_OFFSETS = (3.4, 6.5, 9.5, 12.0)
"""Millimetres from the member to its abscissa: beside it, beyond a couple, then beyond slanting arrows."""
_STROKE = Style(width=0.35)


@dataclass(frozen=True)
class CutMark:
    """A section of the member of that index, at this `share` of its length from `origin`.

    `symbol` is the TeX of its abscissa: a distance, or an angle on an arc. With none, the cut is only marked.
    """

    member: int
    origin: str
    symbol: str = ""
    share: float = 0.6


def draw_cut(scene: Scene, cut: CutMark) -> None:
    d, span = scene.d, scene.frame.spans[cut.member]
    t, sense = (cut.share, 1) if cut.origin == span.start else (1 - cut.share, -1)
    start, place = scene.page(cut.origin), d.page(scene.frame.point(span, t))
    across = 1j * sense * d.towards(scene.frame.tangent(span, t))
    d.page_line([place - 1.8 * across, place + 1.8 * across], _STROKE, layer=FRONT)
    if not cut.symbol:
        return
    if span.centre is not None:
        centre = d.page((*span.centre[:2], scene.frame.point(span, t)[2]))
        d.page_line([start, centre, place], DASHED)
        shares = [t * k / 12 if sense > 0 else 1 - (1 - t) * k / 12 for k in range(13)]
        arc = [centre + 0.42 * (d.page(scene.frame.point(span, share)) - centre) for share in shares]
        d.page_arrow(arc, BLACK, 0.15)
        d.page_label(f"${cut.symbol}$", [(arc[k], unit(arc[k] - centre)) for k in (6, 4, 8)], gap=0.6, rank=0)
        return
    sides = sorted((across, -across), key=lambda way: _hindrance(scene, cut, way))
    free = (
        (offset, side)
        for offset in _OFFSETS
        for side in sides
        if not _is_crossed(scene, start + offset * side, place + offset * side)
    )
    offset, side = next(free, (_OFFSETS[0], sides[0]))
    tail, tip = start + offset * side, place + offset * side
    if offset == _OFFSETS[0]:
        d.page_line([tail - 0.9 * side, tail + 0.9 * side], THIN)
    else:
        d.page_extension(start, tail)
        d.page_extension(place, tip)
    d.page_arrow([tail, tip], BLACK, 0.15)
    d.page_label(f"${cut.symbol}$", spots_along(tail, tip, side), gap=0.7, rank=0)


def _is_crossed(scene: Scene, tail: complex, tip: complex) -> bool:
    """Whether something drawn meets the abscissa. An arrow square to either end only extends the section."""
    way, length = unit(tip - tail), abs(tip - tail)
    for shape in scene.d.shapes():
        if not isinstance(shape, Line):
            continue
        # In axes that lay the abscissa along x, from the origin.
        turned = [(complex(*point) - tail) / way for point in shape.points]
        for a, b in pairwise(turned):
            if segment_meets((a.real, a.imag), (b.real, b.imag), (0.8, -0.6, length - 0.8, 0.6)):
                return True
    return False


def _hindrance(scene: Scene, cut: CutMark, side: complex) -> float:
    """A load along the member matters most, then what stands at the origin; below is better than above."""
    span = scene.frame.spans[cut.member]
    loads = [[way for way, length in scene.taken[node] if length < 0] for node in (span.start, span.end)]
    around = [*scene.member_ways(cut.origin), *(way for way, _ in scene.taken[cut.origin])]
    is_loaded = all(crowding(side, ways) > 0.3 for ways in loads)
    return 3 * is_loaded + max(0.0, crowding(side, around)) + 0.1 * dot(side, 1j)
