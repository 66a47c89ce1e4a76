"""The functions that a formula may call. A result that is zero but for rounding is exactly zero."""

import math
from collections.abc import Callable, Container

NOISE = 1e-12
SYSTEM_NOISE = 1e-10
"""Solving a linear system loses more digits than a sum does."""
MANY_TURNS = 1000.0
MAX_UNKNOWNS = 30
ROOT_INTERVALS = 64
BISECTIONS = 50
_PANELS = 16
_GAUSS = [(0.0, 128 / 225)] + [
    (side * math.sqrt(5 + 2 * sign * math.sqrt(10 / 7)) / 3, (322 - 13 * sign * math.sqrt(70)) / 900)
    for side in (-1, 1)
    for sign in (-1, 1)
]


def denoised(value: float, size: float) -> float:
    """Zero if `value` is no more than the rounding of numbers of that `size`."""
    return 0.0 if abs(value) < NOISE * size else value


def _sin(angle: float) -> float:
    return denoised(math.sin(angle), min(abs(angle), MANY_TURNS))


def _cos(angle: float) -> float:
    return denoised(math.cos(angle), min(abs(angle), MANY_TURNS))


def _tan(angle: float) -> float:
    """Infinite at a right angle, so that `h/tan(alpha)` is zero there and `h*tan(alpha)` has no value."""
    return math.inf if not _cos(angle) else math.tan(angle) if _sin(angle) else 0.0


def _exact_at_one(function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda value: function(value if denoised(abs(value) - 1, 1) else math.copysign(1, value))


OF_A_PURE_NUMBER: dict[str, Callable[[float], float]] = {
    "sin": _sin,
    "cos": _cos,
    "tan": _tan,
    "asin": _exact_at_one(math.asin),
    "acos": _exact_at_one(math.acos),
    "atan": math.atan,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
    "exp": math.exp,
    "ln": _exact_at_one(math.log),
}


def first_root(function: Callable[[float], float], low: float, high: float) -> float:
    """`root(f, u, low, high)`: the first zero of a continuous `f` above `low`, or `high` if there is none."""
    left = low + (high - low) * 1e-9
    positive = function(left) > 0
    for index in range(1, ROOT_INTERVALS + 1):
        right = low + (high - low) * min(index / ROOT_INTERVALS, 1 - 1e-9)
        if (function(right) > 0) != positive:
            for _ in range(BISECTIONS):
                middle = (left + right) / 2
                left, right = (middle, right) if (function(middle) > 0) == positive else (left, middle)
            return denoised(right, abs(high - low))
        left = right
    return high


def integral(function: Callable[[float], float], low: float, high: float) -> float:
    """`integral(f, u, low, high)` for a smooth `f`, by five-point Gauss rules on equal panels."""
    terms = integral_terms(function, low, high)
    return denoised(sum(terms), sum(map(abs, terms))) * panel_half(low, high)


def panel_half(low: float, high: float) -> float:
    return (high - low) / (2 * _PANELS)


def integral_terms(function: Callable[[float], float], low: float, high: float) -> list[float]:
    """Their sum times `panel_half` is the integral."""
    half = panel_half(low, high)
    middles = [low + (2 * panel + 1) * half for panel in range(_PANELS)]
    return [weight * function(middle + half * at) for middle in middles for at, weight in _GAUSS]


def unknown(index: float, *entries: float) -> float:
    """`unknown(k, a11, ..., a1n, b1, a21, ...)`: the k-th unknown, from 1, of the system `a x = b`."""
    size = math.isqrt(len(entries))
    rows = [list(entries[row * (size + 1) : (row + 1) * (size + 1)]) for row in range(size)]
    # Rows mix forces and moments, so each is scaled before pivots are compared.
    rows = [[entry / largest for entry in row] for row in rows for largest in [max(map(abs, row[:-1]))]]
    weights = [max(abs(row[column]) for row in rows) for column in range(size)]
    for column in range(size):
        best = max(range(column, size), key=lambda row: abs(rows[row][column]))
        rows[column], rows[best] = rows[best], rows[column]
        pivot = rows[column]
        for row in rows:
            if row is not pivot and row[column]:
                ratio = row[column] / pivot[column]
                row[:] = [entry - ratio * above for entry, above in zip(row, pivot, strict=True)]
    chosen = int(index) - 1
    if not 0 <= chosen < size:
        raise ValueError("no such unknown")
    solution = [row[size] / row[rank] for rank, row in enumerate(rows)]
    shares = [abs(value) * weight for value, weight in zip(solution, weights, strict=True)]
    return 0.0 if shares[chosen] < SYSTEM_NOISE * max(shares) else solution[chosen]


OVER_A_RANGE = {"root": first_root, "integral": integral}
EVALUATIONS = {"root": 1 + ROOT_INTERVALS + BISECTIONS, "integral": _PANELS * len(_GAUSS)}
"""How many times each works out its first argument, at most."""
FUNCTIONS: dict[str, Callable[..., float]] = {
    **OF_A_PURE_NUMBER,
    "sqrt": math.sqrt,
    "abs": abs,
    "sign": lambda value: float((value > 0) - (value < 0)),
    "min": min,
    "max": max,
    "unknown": unknown,
}
ARGUMENT_COUNTS: dict[str, Container[int]] = {
    **dict.fromkeys(FUNCTIONS, (1,)),
    "min": range(2, 1000),
    "max": range(2, 1000),
    **dict.fromkeys(OVER_A_RANGE, (4,)),
    "unknown": [size * (size + 1) + 1 for size in range(1, MAX_UNKNOWNS + 1)],
}
