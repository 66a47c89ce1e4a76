"""A quantity drawn across a base line, with its remarkable values."""

from collections.abc import Sequence
from dataclasses import dataclass

from menabrea.figures.canvas import BEHIND, Canvas
from menabrea.figures.geometry import heading, simplified, unit
from menabrea.figures.placing import Spot
from menabrea.figures.sampling import NEGLIGIBLE, Sample, turning, value_tex
from menabrea.figures.shapes import Style
from menabrea.figures.style import BLUE, LIGHT_BLUE, SMALL

AREA = Style(None, fill=LIGHT_BLUE)
EDGE = Style(BLUE, 0.35)


@dataclass(frozen=True, slots=True)
class Ordinate:
    """A value, drawn from `foot` to `tip` on the page."""

    value: float
    foot: complex
    tip: complex


@dataclass(frozen=True, slots=True)
class _Remark:
    ordinate: Ordinate
    spots: list[Spot]
    is_peak: bool = False


def largest(pieces: Sequence[Sequence[Sample]]) -> float:
    return max((abs(value) for piece in pieces for _, value in piece), default=0.0)


def draw_run(canvas: Canvas, run: Sequence[Ordinate], *, outlined: bool = True) -> None:
    """The shaded area between a base line and the tips."""
    tips = simplified([run[0].foot, *(ordinate.tip for ordinate in run), run[-1].foot])
    feet = simplified([ordinate.foot for ordinate in run])
    canvas.page_line(tips + feet[-2:0:-1], AREA, closed=True, layer=BEHIND)
    if outlined:
        canvas.page_line(tips, EDGE)


def label_values(
    canvas: Canvas, pieces: Sequence[Sequence[Ordinate]], unit_text: str, *, ends: bool = True
) -> None:
    """Labels the extremes within each piece and, with `ends`, the values at its ends; each only once.
    The greatest and the least value always get a label, the others where there is room."""
    values = [ordinate.value for piece in pieces for ordinate in piece]
    noise = NEGLIGIBLE * max(map(abs, values), default=0.0)
    remarks = [remark for piece in pieces for remark in _remarks(piece, noise)]
    remarks.sort(key=lambda remark: -abs(remark.ordinate.value))
    done: list[Ordinate] = []
    for piece in pieces:
        if _is_constant(piece, noise):
            done += [piece[0], piece[-1]]
    for remark in remarks:
        new = remark.ordinate
        is_extreme = min(max(values) - new.value, new.value - min(values)) <= noise
        is_middle = remark.is_peak and not remark.spots
        repeats = any(abs(old.value - new.value) <= noise and abs(old.tip - new.tip) < 1 for old in done)
        if (
            abs(new.value) <= noise
            or (repeats and not is_middle)
            or not (ends or is_extreme or remark.is_peak)
        ):
            continue
        done.append(new)
        out = unit(new.tip - new.foot)
        spots = [*remark.spots, *((new.tip, out * heading(turn)) for turn in (0, 45, -45, 90, -90))]
        spots += [(new.tip + 0.7 * out, out * heading(turn)) for turn in (0, 45, -45)]
        spots += [(new.foot, -out * heading(turn)) for turn in (0, 45, -45)] * (abs(new.tip - new.foot) < 3)
        canvas.page_label(value_tex(new.value, unit_text), spots, BLUE, SMALL, 0.9, optional=not is_extreme)
        if remark.is_peak and remark.spots:
            canvas.page_line([new.foot, new.tip], Style(BLUE, 0.15))


def _is_constant(piece: Sequence[Ordinate], noise: float) -> bool:
    return all(abs(ordinate.value - piece[0].value) <= noise for ordinate in piece)


def _remarks(piece: Sequence[Ordinate], noise: float) -> list[_Remark]:
    first, last = piece[0], piece[-1]
    if _is_constant(piece, noise):
        a, b = piece[(len(piece) - 1) // 2], piece[len(piece) // 2]
        return [_Remark(Ordinate(first.value, (a.foot + b.foot) / 2, (a.tip + b.tip) / 2), [], is_peak=True)]
    remarks = [_Remark(first, []), _Remark(last, [])]
    for k in turning([(0.0, ordinate.value) for ordinate in piece]):
        peak = piece[k]
        # A curve that turns back towards the base line has no extreme worth a label there.
        if abs(peak.value) > min(abs(piece[k - 1].value), abs(piece[k + 1].value)):
            remarks.append(_Remark(peak, [(peak.tip, unit(peak.tip - peak.foot))], is_peak=True))
    return remarks
