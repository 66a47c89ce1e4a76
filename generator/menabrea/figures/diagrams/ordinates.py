"""A quantity drawn across a base line, with its remarkable values."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from menabrea.figures.toolkit.canvas import BEHIND, Canvas
from menabrea.figures.toolkit.curve_sampling import NEGLIGIBLE, Sample, turning, value_tex
from menabrea.figures.toolkit.label_placement import Spot
from menabrea.figures.toolkit.page_geometry import heading, simplified, unit
from menabrea.figures.toolkit.shapes import Style
from menabrea.figures.toolkit.style import BLUE, LIGHT_BLUE, SMALL

AREA = Style(None, fill=LIGHT_BLUE)
EDGE = Style(BLUE, 0.35)
_TURNS = [heading(degrees) for degrees in (0, 45, -45, 90, -90)]


class Ordinate(NamedTuple):
    """A value, drawn from `foot` to `tip` on the page."""

    value: float
    foot: complex
    tip: complex


class _Remark(NamedTuple):
    ordinate: Ordinate
    kind: Literal["end", "peak", "level"]


def largest(pieces: Sequence[Sequence[Sample]]) -> float:
    """The greatest absolute value."""
    return max((abs(value) for piece in pieces for _, value in piece), default=0.0)


def draw_run(canvas: Canvas, run: Sequence[Ordinate], *, outlined: bool = True) -> None:
    """The shaded area between a base line and the tips."""
    tips = simplified([run[0].foot, *(ordinate.tip for ordinate in run), run[-1].foot])
    feet = simplified([ordinate.foot for ordinate in run])
    canvas.page_line(tips + feet[-2:0:-1], AREA, closed=True, layer=BEHIND)
    if outlined:
        canvas.page_line(tips, EDGE)


def label_values(
    canvas: Canvas,
    pieces: Sequence[Sequence[Ordinate]],
    unit_text: str,
    *,
    ends: bool = True,
    asked: Sequence[Ordinate] = (),
    guided: bool = False,
) -> None:
    """Labels the extremes within each piece and, with `ends`, the values at its ends; each only once.
    The greatest and the least value and those `asked` always get a label, the others where there is room.
    If `guided`, an upright guide runs through the ends of each piece, and their values stand beside it."""
    values = [ordinate.value for piece in pieces for ordinate in piece]
    noise = NEGLIGIBLE * max(map(abs, values), default=0.0)
    remarks: list[_Remark] = []
    level_ends: list[Ordinate] = []

    def alike(new: Ordinate, old: Sequence[Ordinate]) -> list[Ordinate]:
        return [
            other for other in old if abs(other.value - new.value) <= noise and abs(other.foot - new.foot) < 1
        ]

    def repeats(new: Ordinate, old: Sequence[Ordinate]) -> bool:
        return any(abs(other.tip - new.tip) < 1 for other in alike(new, old))

    for piece in pieces:
        if not _is_constant(piece, noise):
            remarks += _remarks(piece)
            continue
        if not any(repeats(end, level_ends) for end in (piece[0], piece[-1])):
            a, b = piece[(len(piece) - 1) // 2], piece[len(piece) // 2]
            remarks.append(_Remark(Ordinate(a.value, (a.foot + b.foot) / 2, (a.tip + b.tip) / 2), "level"))
        level_ends += [piece[0], piece[-1]]
    for ordinate in asked:
        if not any(
            alike(ordinate, [other]) or (kind == "level" and abs(other.value - ordinate.value) <= noise)
            for other, kind in remarks
        ):
            remarks.append(_Remark(ordinate, "peak"))
    done: list[Ordinate] = []
    for remark in sorted(remarks, key=lambda remark: -abs(remark.ordinate.value)):
        new = remark.ordinate
        is_extreme = min(max(values) - new.value, new.value - min(values)) <= noise
        is_due = is_extreme or any(abs(other.value - new.value) <= noise for other in asked)
        is_said = repeats(new, done) or alike(new, level_ends)
        if abs(new.value) <= noise or (remark.kind == "end" and (is_said or not (ends or is_due))):
            continue
        done.append(new)
        spots = _spots(new)
        if guided and remark.kind == "end":
            inward = 1 if any(new is piece[0] for piece in pieces) else -1
            spots = [(new.tip, unit(unit(new.tip - new.foot) + side)) for side in (inward, -inward)] + spots
        canvas.page_label(value_tex(new.value, unit_text), spots, BLUE, SMALL, 0.9, optional=not is_due)
        if remark.kind == "peak":
            canvas.page_line([new.foot, new.tip], Style(BLUE, 0.15))


def _spots(ordinate: Ordinate) -> list[Spot]:
    foot, tip = ordinate.foot, ordinate.tip
    out = unit(tip - foot)
    ways = [out * turn for turn in _TURNS]
    spots = [(tip, way) for way in ways] + [(tip + 0.7 * out, way) for way in ways[:3]]
    return spots + [(foot, -way) for way in ways[:3] if abs(tip - foot) < 3]


def _is_constant(piece: Sequence[Ordinate], noise: float) -> bool:
    return all(abs(ordinate.value - piece[0].value) <= noise for ordinate in piece)


def _remarks(piece: Sequence[Ordinate]) -> list[_Remark]:
    remarks = [_Remark(piece[0], "end"), _Remark(piece[-1], "end")]
    for k in turning([(0.0, ordinate.value) for ordinate in piece]):
        # A curve that turns back towards the base line has no extreme worth a label there.
        if abs(piece[k].value) > min(abs(piece[k - 1].value), abs(piece[k + 1].value)):
            remarks.append(_Remark(piece[k], "peak"))
    return remarks
