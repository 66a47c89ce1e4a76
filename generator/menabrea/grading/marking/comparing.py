"""Comparisons of one number with another: tolerance, slips, and values too wild to carry."""

import math
from functools import cache

from menabrea.quantities.formula.evaluation import Value
from menabrea.quantities.units import Unit, unit_factors

NOISE = 1e-9
CLOSE = 0.3
"""A share of the tolerance: about what rounding to three figures does."""
LOOSEST = 0.1
"""An answer further than this share from a carried value shows no work, whatever the tolerance."""
ABSURD = 1e4
"""A value more than this many times too large or too small has no physical meaning."""


def within(value: Value, target: Value, tolerance: float) -> bool:
    """Limits are included, and float noise never decides."""
    if isinstance(value, str) or isinstance(target, str):
        return value == target
    return abs(value - target) <= tolerance + NOISE * (abs(target) + tolerance)


def tolerance_around(target: float, key: float, tolerance: float, share: float) -> float:
    """The key's `tolerance` moved to a carried or mistaken value. `share` is the relative tolerance."""
    if math.isclose(tolerance, share * abs(key), rel_tol=1e-6):
        return share * abs(target) if target else tolerance
    # An absolute gap grows with a larger value, and must not swallow a much smaller one.
    if abs(key) <= 10 * tolerance or not target:
        return max(tolerance, share * abs(target))
    return max(min(tolerance, abs(target) / 10), min(share, tolerance / abs(key)) * abs(target))


def is_sign_slip(value: float, key: float, tolerance: float) -> bool:
    return value * key < 0 and within(-value, key, tolerance)


def _slip_powers(unit: Unit) -> frozenset[int]:
    """The powers of ten by which a confusion of units can shift a value in `unit`."""
    dimension, symbols = unit.dimension, dict(unit_factors(unit.text))
    if not (dimension.force or dimension.length):
        powers = {2} if "%" in symbols else {3} if symbols.keys() & {"rad", "mrad"} else set()
        return frozenset(powers | {-power for power in powers})
    thousands = range(-12, 13, 3)
    # daN, bar and cm lie off the scale of thousands, by this much.
    offset = round(math.log10(unit.factor))
    powers = {*thousands, *(power + offset for power in thousands if offset % 3 and abs(power) <= 6)}
    if not dimension.force:
        powers |= {int(dimension.length), 2 * int(dimension.length)}
    return frozenset(powers | {-power for power in powers}) - {0}


@cache
def slip_factors(unit: Unit) -> tuple[float, ...]:
    """The factors by which a confusion of units can multiply a value in `unit`."""
    if unit.turning:
        factors = {60.0, math.tau, 60 / math.tau}
    elif unit.is_customary:
        # Inches for feet, as many times as the unit has lengths, and pounds for kips.
        feet, kips = 12.0 ** abs(int(unit.dimension.length)), 1e3 if unit.dimension.force else 1.0
        factors = {feet, kips, feet * kips, kips / feet} - {1.0}
    else:
        return tuple(10.0**power for power in sorted(_slip_powers(unit)))
    return tuple(sorted({float(f"{f:.12g}") for factor in factors for f in (factor, 1 / factor)}))


def scale_slip(value: float, key: float, tolerance: float, unit: Unit) -> float:
    """The factor by which a unit slip turned `key` into `value`, or 0 if it is no such slip."""
    if value * key <= 0 or abs(key) <= tolerance:
        return 0
    size = math.log10(abs(value)) - math.log10(abs(key))
    factor = min(slip_factors(unit), key=lambda factor: abs(math.log10(factor) - size), default=0)
    is_nearest = factor and abs(math.log10(factor) - size) <= 0.5
    return factor if is_nearest and within(value / factor, key, tolerance) else 0


def is_degenerate(value: Value, key: Value, size: float, positive: bool) -> bool:
    """Zero, an impossible sign or an absurd size. `size` stands in for a key that is near zero."""
    if isinstance(value, str) or isinstance(key, str):
        return False
    limit = ABSURD * 1.1  # a slip of exactly that power stays in, rounded or not
    plausible = abs(key) / limit <= abs(value) <= max(abs(key), size) * limit
    return value == 0 or (positive and value < 0) or not plausible
