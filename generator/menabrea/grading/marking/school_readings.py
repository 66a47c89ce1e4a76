"""A formula as it is meant at school: with a calculator set to degrees, or in the units of the sheet."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields, is_dataclass, replace
from functools import lru_cache
from itertools import product
from typing import Any

from menabrea.quantities.formula.evaluation import Values, evaluator
from menabrea.quantities.formula.nodes import Call, Name, Node, Number, Product
from menabrea.quantities.units import Unit

_DEGREE = math.pi / 180


def school_readings(
    tree: Node, units: Mapping[str, Unit], asked: Unit
) -> Iterator[Callable[[Values], float]]:
    """Functions from values in SI to the result in SI. `units` are those of the sheet."""
    every = {name: unit.factor for name, unit in units.items() if unit.factor != 1}
    angles = {name: factor for name, factor in every.items() if units[name].text == "deg"}
    results = {asked.factor, _DEGREE if asked.text == "deg" else 1.0}
    for factors, result, in_degrees in product(({}, angles, every), results, (False, True)):
        yield _reading(tree, tuple(factors.items()), result, in_degrees)


@lru_cache(maxsize=4096)
def _reading(
    tree: Node, factors: tuple[tuple[str, float], ...], result: float, in_degrees: bool
) -> Callable[[Values], float]:
    scales = dict(factors)

    def rewritten(part: Any) -> Any:
        if isinstance(part, tuple):
            return tuple(map(rewritten, part))
        if not is_dataclass(part) or isinstance(part, type | Number):
            return part
        node: Any = replace(
            part, **{field.name: rewritten(getattr(part, field.name)) for field in fields(part)}
        )
        match node:
            case Name(name) if name in scales:
                return Product((node,), (Number(scales[name]),))
            case Call("sin" | "cos" | "tan" as function, (angle,)) if in_degrees:
                return Call(function, (Product((angle, Number(_DEGREE))),))
            case Call("asin" | "acos" | "atan") if in_degrees:
                return Product((node,), (Number(_DEGREE),))
        return node

    return evaluator(Product((rewritten(tree), Number(result))))
