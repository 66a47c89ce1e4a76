"""Functions as points to draw and values to label."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from menabrea.quantities.formatting import number_tex, quantity_tex, unit_tex
from menabrea.quantities.units import parse_unit

Function = Callable[[float], float]
Pieces = Function | Sequence[Function]
"""One function for the whole length, which may jump at the breaks, or one for each interval."""
Sample = tuple[float, float]

NEGLIGIBLE = 1e-6
"""The share of a diagram's largest value below which a value is rounding noise."""
_INSIDE = 1e-10


def sampled(function: Function, start: float, end: float, count: int = 16) -> list[Sample]:
    """Points from `start` to `end`, the extremes between them included. A straight line gets two."""

    def at(share: float) -> Sample:
        # Just inside the ends, so that a jump there is seen from this side.
        seen = min(max(share, _INSIDE), 1 - _INSIDE)
        return start + share * (end - start), function(start + seen * (end - start))

    first, last = at(0), at(1)
    noise = 1e-8 * (abs(first[1]) + abs(last[1]))
    if all(abs(at(t)[1] - first[1] - t * (last[1] - first[1])) <= noise for t in (0.11, 0.47, 0.83)):
        return [first, last]
    # The points next to the ends reveal an extreme that lies within the first or last step.
    points = [first, at(0.002), *(at(k / count) for k in range(1, count)), at(0.998), last]
    for k in turning(points):
        points[k] = _extreme(function, points[k - 1], points[k], points[k + 1])
    return sorted(points)


def turning(points: Sequence[Sample]) -> list[int]:
    """The indices of the local extremes, ends apart."""
    values = [value for _, value in points]
    return [
        k
        for k in range(1, len(values) - 1)
        if values[k - 1] < values[k] >= values[k + 1] or values[k - 1] > values[k] <= values[k + 1]
    ]


def _extreme(function: Function, a: Sample, b: Sample, c: Sample) -> Sample:
    """Successive parabolas through a bracket, so that the label has all its digits right."""
    sign = 1 if b[1] > a[1] else -1
    for _ in range(30):
        p, q = (b[0] - a[0]) * (b[1] - c[1]), (b[0] - c[0]) * (b[1] - a[1])
        if p == q:
            break
        x = b[0] - ((b[0] - a[0]) * p - (b[0] - c[0]) * q) / (2 * (p - q))
        if abs(x - b[0]) <= 1e-5 * abs(c[0] - a[0]) or (x - a[0]) * (x - c[0]) >= 0:
            break
        new, on_first_side = (x, function(x)), (x - a[0]) * (x - b[0]) < 0
        if sign * new[1] > sign * b[1]:
            a, b, c = (a, new, b) if on_first_side else (b, new, c)
        else:
            a, c = (new, c) if on_first_side else (a, new)
    return b


def sampled_pieces(pieces: Pieces, breaks: Sequence[float]) -> list[list[Sample]]:
    """The samples between each break and the next, of one function or of one for each interval."""
    functions = [pieces] * (len(breaks) - 1) if callable(pieces) else pieces
    return [sampled(f, a, b) for f, (a, b) in zip(functions, pairwise(breaks), strict=True) if a != b]


def value_tex(value: float, unit: str, *, with_unit: bool = False) -> str:
    """A value in SI units as a label in `unit`."""
    parsed = parse_unit(unit)
    shown = float(f"{parsed.from_si(value):.7g}")
    return f"${quantity_tex(shown, parsed) if with_unit else number_tex(shown)}$"


def title_tex(symbol: str, unit: str) -> str:
    """`M (kN·m)`."""
    return rf"${symbol}\;({unit_tex(parse_unit(unit))})$" if unit else f"${symbol}$"
