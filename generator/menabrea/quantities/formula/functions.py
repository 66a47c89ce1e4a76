"""The functions that a formula may call."""

import math
from collections.abc import Callable, Container

MAX_UNKNOWNS = 30
ROOT_INTERVALS = 64
BISECTIONS = 50
_PANELS = 16
_GAUSS = [(0.0, 128 / 225)] + [
    (side * math.sqrt(5 + 2 * sign * math.sqrt(10 / 7)) / 3, (322 - 13 * sign * math.sqrt(70)) / 900)
    for side in (-1, 1)
    for sign in (-1, 1)
]

OF_A_PURE_NUMBER: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
    "exp": math.exp,
    "ln": math.log,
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
            return right
        left = right
    return high


def integral(function: Callable[[float], float], low: float, high: float) -> float:
    """`integral(f, u, low, high)` for a smooth `f`, by five-point Gauss rules on equal panels."""
    half = (high - low) / (2 * _PANELS)
    middles = [low + (2 * panel + 1) * half for panel in range(_PANELS)]
    return half * sum(weight * function(middle + half * at) for middle in middles for at, weight in _GAUSS)


def unknown(index: float, *entries: float) -> float:
    """`unknown(k, a11, ..., a1n, b1, a21, ...)`: the k-th unknown, from 1, of the system `a x = b`."""
    size = math.isqrt(len(entries))
    rows = [list(entries[row * (size + 1) : (row + 1) * (size + 1)]) for row in range(size)]
    # Rows mix forces and moments, so each is scaled before pivots are compared.
    rows = [[entry / largest for entry in row] for row in rows for largest in [max(map(abs, row[:-1]))]]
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
    return rows[chosen][size] / rows[chosen][chosen]


OVER_A_RANGE = {"root": first_root, "integral": integral}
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
