"""A formula for a whole class at once: each value is a NumPy column, with NaN where it is undefined."""

import math
import zlib
from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from operator import itemgetter
from typing import Any

import numpy as np

from menabrea.quantities.formula.evaluation import OPERATORS, Formula
from menabrea.quantities.formula.functions import (
    BISECTIONS,
    MANY_TURNS,
    NOISE,
    ROOT_INTERVALS,
    SYSTEM_NOISE,
    integral_terms,
    panel_half,
)
from menabrea.quantities.formula.limits import settles, vanishes
from menabrea.quantities.formula.nodes import (
    Call,
    Comparison,
    Conditional,
    Name,
    Node,
    Number,
    Power,
    Product,
    Sum,
    Word,
    children,
)

Columns = Mapping[str, Any]
"""Arrays of floats that broadcast together, or single numbers."""
_Compiled = Callable[[Columns], Any]


def choice_code(choice: str) -> float:
    """The number that stands for a choice in a column."""
    return float(zlib.crc32(choice.encode()))


def on_columns(formula: Formula) -> _Compiled:
    """
    >>> on_columns(Formula("sqrt(a)/2"))({"a": np.array([16.0, -1.0])}).tolist()
    [2.0, nan]
    """
    compiled = _compiled(formula.tree)

    def evaluate(columns: Columns) -> Any:
        with np.errstate(all="ignore"):
            found = _finite(compiled(columns))
            if not (formula.approaches and np.isnan(found).any()):
                return found
            near, nearer = (_finite(_compiled(tree)(columns)) for tree in formula.approaches)
            limit = np.where(settles(near, nearer), nearer, np.where(vanishes(near, nearer), 0.0, np.nan))
            return np.where(np.isnan(found), limit, found)

    return evaluate


def _finite(values: Any) -> Any:
    return np.where(np.isfinite(values), values, np.nan)


@lru_cache(maxsize=4096)
def _compiled(node: Node) -> _Compiled:
    parts = [_compiled(child) for child in children(node)]
    match node:
        case Number(value, unit):
            return _constant(unit.to_si(value) if unit else value)
        case Name("pi"):
            return _constant(math.pi)
        case Name(name):
            return itemgetter(name)
        case Word(word):
            return _constant(choice_code(word))
        case Call("root" | "integral" as function, (_, Name(name), _, _)):
            over = _first_root if function == "root" else _integral
            return lambda columns: over(
                lambda trial: parts[0]({**columns, name: trial}), parts[2](columns), parts[3](columns)
            )
    operation = _operation(node)
    return lambda columns: operation(*[part(columns) for part in parts])


def _constant(value: float) -> _Compiled:
    number = np.float64(value)
    return lambda columns: number


def _operation(node: Node) -> Callable[..., Any]:
    match node:
        case Sum(terms):
            return lambda *values: _sum(
                [v if sign > 0 else -v for (sign, _), v in zip(terms, values, strict=True)]
            )
        case Product(above):
            return lambda *values: _quotient(values[: len(above)], values[len(above) :])
        case Power():
            return _power
        case Comparison(_, relation):
            return lambda left, right: _compare(left, relation, right)
        case Conditional():
            return _either
        case Call("and"):
            return lambda *tests: reduce(lambda one, other: _either(one, other, 0.0), tests)
        case Call("or"):
            return lambda *tests: reduce(lambda one, other: _either(one, 1.0, other), tests)
        case Call("not"):
            return lambda test: 1.0 - test
        case Call("min" | "max" as extreme):
            return lambda *values: reduce(np.minimum if extreme == "min" else np.maximum, values)
        case Call("tan"):
            return _tan
        case Call("unknown"):
            return _unknown
    assert isinstance(node, Call)
    function = _FUNCTIONS.get(node.function) or getattr(np, node.function)
    return lambda value: _unless_overflown(function(value), value)


def _unless_overflown(result: Any, argument: Any) -> Any:
    """An infinite argument is the tangent of a right angle, by which the formula may yet divide."""
    return np.where(np.isinf(argument), result, _finite(result))


def _power(base: Any, exponent: Any) -> Any:
    return _unless_overflown(np.power(base, exponent), base)


def _denoised(value: Any, size: Any) -> Any:
    return np.where(abs(value) < NOISE * size, 0.0, value)


def _sin(angle: Any) -> Any:
    return _denoised(np.sin(angle), np.minimum(abs(angle), MANY_TURNS))


def _cos(angle: Any) -> Any:
    return _denoised(np.cos(angle), np.minimum(abs(angle), MANY_TURNS))


def _tan(angle: Any) -> Any:
    return np.where(_cos(angle) == 0, np.inf, np.where(_sin(angle) == 0, 0.0, np.tan(angle)))


def _exact_at_one(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda value: function(np.where(_denoised(abs(value) - 1, 1) == 0, np.sign(value), value))


_FUNCTIONS: dict[str, Callable[[Any], Any]] = {
    "sin": _sin,
    "cos": _cos,
    "asin": _exact_at_one(np.arcsin),
    "acos": _exact_at_one(np.arccos),
    "atan": np.arctan,
    "ln": _exact_at_one(np.log),
}


def _sum(terms: list[Any]) -> Any:
    if len(terms) == 1:
        return terms[0]
    return _denoised(reduce(np.add, terms), reduce(np.add, map(abs, terms)))


def _quotient(above: tuple[Any, ...], below: tuple[Any, ...]) -> Any:
    product = reduce(np.multiply, above) if above else 1.0
    return _unless_overflown(reduce(np.divide, below, product), product) if below else product


def _integral(function: Callable[[Any], Any], low: Any, high: Any) -> Any:
    return _sum(integral_terms(function, low, high)) * panel_half(low, high)


def _compare(left: Any, relation: str, right: Any) -> Any:
    gap = np.where(abs(left - right) <= NOISE * np.maximum(abs(left), abs(right)), 0.0, left - right)
    return np.where(np.isnan(gap), np.nan, OPERATORS[relation](gap, 0.0))


def _either(test: Any, then: Any, otherwise: Any) -> Any:
    return np.where(np.isnan(test), np.nan, np.where(test != 0, then, otherwise))


def _first_root(function: Callable[[Any], Any], low: Any, high: Any) -> Any:
    """`first_root` for every row. Each row stops at its own first change of sign."""
    start = function(low + (high - low) * 1e-9)
    left = right = low + (high - low) * 1e-9 + 0 * start
    is_positive, is_found = start > 0, np.zeros(np.shape(left), dtype=bool)
    for index in range(1, ROOT_INTERVALS + 1):
        trial = low + (high - low) * min(index / ROOT_INTERVALS, 1 - 1e-9)
        value = function(trial)
        left, right = np.where(is_found, left, right), np.where(is_found, right, trial + 0 * value)
        is_found = is_found | ((value > 0) != is_positive) | np.isnan(value)
        if is_found.all():
            break
    for _ in range(BISECTIONS):
        middle = (left + right) / 2
        is_before = (function(middle) > 0) == is_positive
        left, right = np.where(is_before, middle, left), np.where(is_before, right, middle)
    return np.where(is_found, _denoised(right, abs(high - low)), high) + 0 * start


def _unknown(index: Any, *entries: Any) -> Any:
    size = math.isqrt(len(entries))
    stacked = np.stack(np.broadcast_arrays(*entries), axis=-1)
    rows = stacked.reshape(*stacked.shape[:-1], size, size + 1)
    rows = rows / abs(rows[..., :-1]).max(axis=-1, keepdims=True)
    is_sound = np.isfinite(rows).all(axis=(-1, -2))
    matrices = np.where(is_sound[..., None, None], rows[..., :-1], np.eye(size))
    is_sound &= np.linalg.slogdet(matrices)[0] != 0
    matrices = np.where(is_sound[..., None, None], matrices, np.eye(size))
    solution, chosen = np.linalg.solve(matrices, rows[..., -1:])[..., 0], int(index) - 1
    shares = abs(solution) * abs(matrices).max(axis=-2)
    is_noise = shares[..., chosen] < SYSTEM_NOISE * shares.max(axis=-1)
    return np.where(is_sound, np.where(is_noise, 0.0, solution[..., chosen]), np.nan)
