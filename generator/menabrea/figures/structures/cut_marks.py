"""Where a member is cut, and the abscissa that leads there."""

from dataclasses import dataclass

from menabrea.figures.structures.scene import Scene
from menabrea.figures.structures.support_choice import crowding
from menabrea.figures.toolkit.canvas import FRONT, spots_along
from menabrea.figures.toolkit.page_geometry import dot, unit
from menabrea.figures.toolkit.shapes import BLACK, Style
from menabrea.figures.toolkit.style import DASHED, THIN

_OFFSET = 3.4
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
    side = min((across, -across), key=lambda way: _hindrance(scene, cut, way))
    tail, tip = start + _OFFSET * side, place + _OFFSET * side
    d.page_line([tail - 0.9 * side, tail + 0.9 * side], THIN)
    d.page_arrow([tail, tip], BLACK, 0.15)
    d.page_label(f"${cut.symbol}$", spots_along(tail, tip, side), gap=0.7, rank=0)


def _hindrance(scene: Scene, cut: CutMark, side: complex) -> float:
    """A load along the member matters most, then what stands at the origin; below is better than above."""
    span = scene.frame.spans[cut.member]
    loads = [[way for way, length in scene.taken[node] if length < 0] for node in (span.start, span.end)]
    around = [*scene.member_ways(cut.origin), *(way for way, _ in scene.taken[cut.origin])]
    is_loaded = all(crowding(side, ways) > 0.3 for ways in loads)
    return 3 * is_loaded + max(0.0, crowding(side, around)) + 0.1 * dot(side, 1j)
