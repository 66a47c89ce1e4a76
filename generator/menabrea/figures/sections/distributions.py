"""Stresses over a section made of parts, in SI units. Points are z + iy: z right, y up."""

from collections.abc import Callable, Sequence
from functools import partial

from menabrea.figures.sections.built_up import draw_matter, drawing_for, extent_of, xy
from menabrea.figures.sections.cross_sections import neutral_axis
from menabrea.figures.sections.stress_profiles import draw_profile
from menabrea.figures.toolkit.curve_sampling import NEGLIGIBLE, value_tex
from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.shapes import Figure
from menabrea.figures.toolkit.style import BLUE, RESULT_AREA, RESULT_DASHED, SMALL
from menabrea.mechanics.sections.outlines import Outline, box_of, clipped, signed_area, width_at

_SIZE = 30.0
_TO_A_PROFILE = 26.0


def normal_stresses(
    outlines: Sequence[Outline],
    corners: Sequence[complex],
    centroid: complex,
    fields: Sequence[tuple[float, complex]],
    unit: str,
) -> Figure:
    """Each field is the stress at the centroid and its gradient. One that is nil is left out.

    The profile runs across the neutral axis, whichever way that lies.
    """
    d = _with_section(outlines, centroid)
    largest = max(abs(slope) for _, slope in fields)
    kept = [field for field in fields if abs(field[1]) > NEGLIGIBLE * largest] or fields[:1]
    for rank, (uniform, slope) in enumerate(kept):
        way = slope / abs(slope) if slope else 1j
        way *= 1 if way.imag > 0 or (way.imag == 0 and way.real > 0) else -1
        rims = [
            one.centre + turn * one.radius * way
            for one in outlines
            if not one.corners
            for turn in (1, -1, 1j, -1j)
        ]
        points = [*corners, *rims]
        # In these coordinates, the real part runs along the gradient.
        low, high = box_of([(point - centroid) / way for point in points])
        aside = low.imag - (_TO_A_PROFILE + 44 * rank) / d.scale
        start, end = (centroid + way * complex(level, aside) for level in (low.real, high.real))
        first, last = (uniform + (slope / way).real * level for level in (low.real, high.real))
        draw_profile(d, xy(start), xy(end), partial(_between, first, last), r"\sigma", unit)
        for foot, pick in ((start, min), (end, max)):
            d.page_guide(d.scale * pick(points, key=lambda point: (point / way).real), d.scale * foot)
        if first * last < 0 and not rank:
            level = low.real + (high.real - low.real) * first / (first - last)
            ends = [centroid + way * complex(level, side) for side in (low.imag, high.imag)]
            neutral_axis(d, xy(ends[0]), xy(ends[1]))
            d.page_guide(d.scale * ends[0], d.scale * (centroid + way * complex(level, aside)))
    return d.figure()


def shear_stresses(
    outlines: Sequence[Outline],
    centroid: complex,
    levels: Sequence[float],
    stresses: Sequence[Callable[[float], float]],
    unit: str,
) -> Figure:
    """`stresses` are functions of y, one between each level and the next."""
    d, depth = _with_section(outlines, centroid), levels[-1] - levels[0]
    right = extent_of(outlines)[1].real
    base = right + 12 / d.scale

    def at(stress: Callable[[float], float], share: float) -> float:
        # It is nil at a free edge, where a tip has no width to divide by.
        return stress(levels[0] + share * depth) if 1e-7 < share < 1 - 1e-7 else 0.0

    pieces = [partial(at, stress) for stress in stresses]
    breaks = [(level - levels[0]) / depth for level in levels[1:-1]]
    draw_profile(
        d, (base, levels[0]), (base, levels[-1]), pieces, r"\tau", unit, breaks, arrows=False, width=20
    )
    for level in (levels[0], centroid.imag, levels[-1]):
        d.page_guide(d.scale * complex(right, level), d.scale * complex(base, level))
    return d.figure()


def across_flange(
    outlines: Sequence[Outline], limits: Sequence[float], flows: Sequence[float]
) -> Callable[[float], float]:
    """The shear stress in a flange and its fillets, where the flow changes with the area that is passed."""
    thin = 1e-11 * (limits[1] - limits[0])

    def area_below(y: float) -> float:
        kept = (clipped(one.corners, [y - corner.imag for corner in one.corners]) for one in outlines)
        return sum(
            signed_area(part) * (-1 if one.is_hole else 1) for part, one in zip(kept, outlines, strict=True)
        )

    first, last = map(area_below, limits)

    def stress(y: float) -> float:
        y = min(max(y, limits[0] + thin), limits[1] - thin)
        flow = flows[0] + (flows[1] - flows[0]) * (area_below(y) - first) / (last - first)
        return flow / sum(width_at(one, y) for one in outlines)

    return stress


def torsion_stresses(outlines: Sequence[Outline], at_rim: float, unit: str) -> Figure:
    """In a disc or a tube."""
    d = drawing_for(outlines, 24)
    draw_matter(d, outlines)
    centre, radii = d.scale * outlines[0].centre, sorted(d.scale * outline.radius for outline in outlines)
    inner, outer = radii[0] if len(radii) > 1 else 0.0, radii[-1]
    tips = [centre + radius * (1 + 14j / outer) for radius in (inner, outer)]
    d.page_line([centre, tips[0]], RESULT_DASHED)
    d.page_line([centre + inner, centre + outer, tips[1], tips[0]], RESULT_AREA, closed=True)
    for share in (0.5, 1.0):
        radius = inner + share * (outer - inner)
        d.page_arrow([centre + radius, centre + radius * (1 + 14j / outer)], BLUE, 0.15)
    d.page_line([centre, centre + outer], RESULT_DASHED)
    d.page_label(value_tex(at_rim, unit, with_unit=True), [(tips[1], 1)], BLUE, SMALL)
    return d.figure()


def _with_section(outlines: Sequence[Outline], centroid: complex) -> Drawing:
    d = drawing_for(outlines, _SIZE)
    draw_matter(d, outlines)
    d.centroid(xy(centroid))
    return d


def _between(first: float, last: float, share: float) -> float:
    return first + share * (last - first)
