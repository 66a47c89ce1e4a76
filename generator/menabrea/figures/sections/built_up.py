"""A section made of parts, with its dimensions or its numbers. Points are z + iy: z right, y up."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from menabrea.figures.toolkit.canvas import BEHIND, FRONT, Words
from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.shapes import BLACK, Figure, Style
from menabrea.figures.toolkit.style import CENTRE_LINE, HOLLOW, LIGHT_GREY, OUTLINE, RED, SMALL, WHITE
from menabrea.mechanics.sections.outlines import CLOSE, Outline, box_of, cross, edges, touches_matter

_FIRST_TIER = {"s": 7.0, "w": 6.0, "n": 10.0, "e": 12.0}
_NEXT_TIER = {"s": 6.5, "n": 6.5, "w": 8.5, "e": 8.5}
_WAYS = {"s": -1j, "n": 1j, "w": -1, "e": 1}
_THIN_WALL = 6.5


@dataclass(frozen=True)
class Measure:
    """A distance between two `ends`, along y if `is_upright`, else along z.

    `reaches` has, for each end, the least and the greatest other coordinate of what it marks.
    """

    is_upright: bool
    ends: tuple[float, float]
    reaches: Sequence[tuple[float, float]]
    text: str
    is_of_a_part: bool


def extent_of(outlines: Sequence[Outline]) -> tuple[complex, complex]:
    return box_of([corner for outline in outlines for corner in outline.box])


def drawing_for(outlines: Sequence[Outline], size: float) -> Drawing:
    """On which the section is `size` millimetres high at most, and a little wider."""
    low, high = extent_of(outlines)
    return Drawing(size / max((high - low).imag, (high - low).real / 1.25))


def xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def draw_matter(d: Drawing, outlines: Sequence[Outline]) -> None:
    for outline in sorted(outlines, key=lambda outline: outline.is_hole):
        fill = Style(None, fill=WHITE if outline.is_hole else LIGHT_GREY)
        if outline.corners:
            d.page_line([d.scale * corner for corner in outline.corners], fill, closed=True, layer=BEHIND)
        else:
            d.page_circle(d.scale * outline.centre, d.scale * outline.radius, fill, BEHIND)
    draw_edges(d, outlines)


def draw_edges(d: Drawing, outlines: Sequence[Outline]) -> None:
    """Where a hole opens on the outside, there is no edge."""
    cutting = [corner for outline in outlines if outline.is_hole for corner in outline.corners]
    corners = cutting + [corner for one in outlines if not one.is_rolled for corner in one.corners]
    for outline in outlines:
        if not outline.corners:
            d.circle(xy(outline.centre), outline.radius)
        elif not cutting or outline.is_rolled:
            d.polygon(map(xy, outline.corners))
        for start, end in edges(outline.corners) if cutting and not outline.is_rolled else ():
            way = end - start
            met = [
                ((c - start) / way).real
                for c in corners
                if abs(cross(way, c - start)) <= CLOSE * abs(way) ** 2
            ]
            for first, last in pairwise(sorted({0.0, 1.0, *(share for share in met if 0 < share < 1)})):
                if touches_matter(outlines, start + way * (first + last) / 2):
                    d.line(xy(start + way * first), xy(start + way * last), style=OUTLINE)


def draw_axes(d: Drawing, outlines: Sequence[Outline]) -> None:
    """Through the origin of the parts, as chain lines."""
    low, high = (d.scale * corner for corner in box_of([*extent_of(outlines), 0j]))
    for start, end, name in ((low.real, high.real, "z"), (1j * low.imag, 1j * high.imag, "y")):
        way = 1 if name == "z" else 1j
        d.page_line([start - 2 * way, end + 2 * way], CENTRE_LINE)
        d.page_arrow([end + 2 * way, end + 6 * way], BLACK, 0.18)
        d.page_label(f"${name}$", [(end + 5 * way, way * turn) for turn in (-1j, 1j, 1)], gap=1.2, rank=0)


def dimensioned(
    outlines: Sequence[Outline],
    measures: Sequence[Measure],
    diameters: Sequence[str],
    captions: Sequence[Words],
    size: float,
    marks: Mapping[str, complex],
) -> Figure:
    """`diameters` has a label for each outline, which only a disc uses. `marks` are labelled points."""
    d = drawing_for(outlines, size)
    draw_matter(d, outlines)
    draw_axes(d, outlines)
    for text, point in marks.items():
        d.dot(xy(point), text, "ne" if point else "sw", RED if point else BLACK)
    discs = {text: outline for outline, text in zip(outlines, diameters, strict=True) if not outline.corners}
    low, high = box_of([*extent_of(outlines), 0j])
    for rank, (text, disc) in enumerate(discs.items()):
        angle = (40, 140, -40, -140)[rank % 4]
        beyond = (abs(high - low) * 0.36 - disc.radius) * d.scale if len(outlines) > 1 else 0.0
        d.diameter(xy(disc.centre), disc.radius, text, angle, outside=max(beyond, 0.0) + 4)
    tiers: dict[str, list[list[tuple[float, float]]]] = {side: [] for side in _WAYS}
    for measure in sorted(measures, key=lambda measure: measure.ends[1] - measure.ends[0]):
        _draw_measure(d, measure, (low, high), tiers)
    for line, caption in enumerate(filter(None, captions)):
        below = _FIRST_TIER["s"] + _NEXT_TIER["s"] * (len(tiers["s"]) - 1) + 4 + 4.5 * line
        d.page_text(complex((low + high).real / 2 * d.scale, low.imag * d.scale - below), caption, "n")
    return d.figure()


def parts_figure(outlines: Sequence[Outline], centroid: complex) -> Figure:
    d = drawing_for(outlines, 34)
    draw_matter(d, outlines)
    draw_axes(d, outlines)
    d.centroid(xy(centroid))
    taken = [centroid]
    for number, outline in enumerate(outlines, 1):
        taken.append(_free_spot(outline, outlines, taken))
        d.page_circle(d.scale * taken[-1], 1.9, Style(width=0.15, fill=HOLLOW.fill), FRONT)
        d.page_text(d.scale * taken[-1], f"${number}$", size=SMALL)
    return d.figure()


def _free_spot(outline: Outline, outlines: Sequence[Outline], taken: Sequence[complex]) -> complex:
    """Within a part, off the axes and as far as can be from what is marked."""
    low, high = outline.box
    shares = [complex(u, v) for u in (0.5, 0.25, 0.75, 0.08) for v in (0.5, 0.25, 0.75, 0.08)]
    spots = [
        low + complex(share.real * (high - low).real, share.imag * (high - low).imag) for share in shares
    ]
    own = [Outline(outline.corners, outline.centre, outline.radius)]
    inside = [s for s in spots if touches_matter(own, s) and (outline.is_hole or touches_matter(outlines, s))]
    room = 0.16 * abs(extent_of(outlines)[1] - extent_of(outlines)[0])
    return max(inside or spots, key=lambda spot: min(room, *(abs(spot - other) for other in taken)))


def _draw_measure(
    d: Drawing,
    measure: Measure,
    box: tuple[complex, complex],
    tiers: dict[str, list[list[tuple[float, float]]]],
) -> None:
    along, across = (1j, 1 + 0j) if measure.is_upright else (1 + 0j, 1j)
    least, most = ((corner / across).real for corner in box)
    first, last = (d.scale * end for end in measure.ends)
    gaps = [sum(low - least for low, _ in measure.reaches), sum(most - high for _, high in measure.reaches)]
    start, end = (d.scale * reach for reach in measure.reaches[0])
    is_outer = measure.is_upright and (
        measure.ends[0] <= box[0].imag or measure.ends[1] >= box[1].imag * (1 - CLOSE)
    )
    if (
        measure.is_of_a_part
        and not is_outer
        and min(gaps) * d.scale > 1
        and last - first < min(_THIN_WALL, (end - start) / 2)
    ):
        level = (start + 0.72 * (end - start)) * across
        d.thickness(xy((first * along + level) / d.scale), xy((last * along + level) / d.scale), measure.text)
        return
    # The far side is where the axes end, so it serves only what is much nearer to it.
    is_far = (gaps[0] - gaps[1]) * d.scale > (0.9 * (most - least) * d.scale if measure.is_upright else 1)
    side = ("we" if measure.is_upright else "sn")[is_far]
    free = (tier for tier in tiers[side] if all(last <= a + 1e-6 or b <= first + 1e-6 for a, b in tier))
    if (tier := next(free, None)) is None:
        tiers[side].append(tier := [])
    tier.append((first, last))
    offset = _FIRST_TIER[side] + _NEXT_TIER[side] * tiers[side].index(tier)
    line = (most if is_far else least) * d.scale * across + offset * _WAYS[side]
    for place, reach in zip((first, last), measure.reaches, strict=True):
        d.page_extension(place * along + reach[is_far] * d.scale * across, place * along + line)
    d.page_chain([first * along + line, last * along + line], [measure.text], _WAYS[side])
