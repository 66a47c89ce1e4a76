"""The cross-sections of beams: as a statement shows them, and with the stress over their depth."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from menabrea.figures.sections.cross_sections import Compiler, Values, box, parts_of, section_drawing
from menabrea.figures.sections.stress_profiles import draw_profile
from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.shapes import Figure
from menabrea.figures.toolkit.style import GUIDE

if TYPE_CHECKING:
    from menabrea.mechanics.sections.section import Section


def rectangular_section(width: str, depth: str, ratio: float = 0.55) -> Drawing:
    """A small rectangle of depth 1, centred on the origin, `ratio` times as wide as it is deep."""
    d, (top_left, bottom_left, bottom_right, top_right) = section_drawing(1, 20 - 7 * ratio), box(ratio, 1)
    d.section([top_left, bottom_left, bottom_right, top_right])
    d.dimension(top_left, top_right, width, "n", offset=4)
    d.dimension(top_right, bottom_right, depth, "e", offset=4)
    return d


def stress_profile(
    function: Compiler,
    section: "Section",
    levels: tuple[Any, Any, Any],
    stresses: tuple[Any, Any],
    width: Any,
    unit: str = "MPa",
) -> Callable[[Values], Figure]:
    """A section beside its linear stress. `levels` are the y of its top, its centroid and its bottom, and
    `stresses` those of the top and the bottom; `function` is `board.function`."""
    draw_parts = parts_of(section, function)
    numbers = [function(value) for value in (*levels, *stresses, width)]

    def draw(values: Values) -> Figure:
        top, centroid, bottom, upper, lower, breadth = (number(values) for number in numbers)
        d = section_drawing(max(bottom - top, breadth), 24)
        draw_parts(d, values)
        base = breadth / 2 + 25 / d.scale
        for level in (top, bottom):
            d.page_guide(d.page((level, breadth / 2)), d.page((level, base)), GUIDE)
        d.centre_line((centroid, -breadth / 2), (centroid, base))
        d.dot((centroid, 0), "$G$", "ne")
        draw_profile(
            d, (top, base), (bottom, base), lambda t: upper + t * (lower - upper), r"\sigma", unit, width=11
        )
        return d.figure()

    return draw
