"""A formula as plain data: parsed once, evaluated in SI units as often as needed, without sympy."""

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import Any

from menabrea.quantities.formula.functions import FUNCTIONS, NOISE, OVER_A_RANGE
from menabrea.quantities.formula.grammar import parse_tree
from menabrea.quantities.formula.limits import approaches, settles, vanishes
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
    free_names,
    walk,
)

Value = float | str
"""A number in SI units, or the value of a choice."""
Values = Mapping[str, Value]
_Evaluator = Callable[[Values], Any]

OPERATORS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


class UndefinedError(ArithmeticError):
    """The formula has no finite real value at this point, or uses a name that has none."""


class Formula:
    """`Formula("P*L^3/(3*E*I)")(values)`. `text` is what exam.json stores."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.tree = parse_tree(text)
        self.names = free_names(self.tree)
        self.has_branches = any(isinstance(node, Conditional) for node in walk(self.tree))
        self._evaluate = evaluator(self.tree)

    def __call__(self, values: Values) -> Value:
        try:
            value: Value = self._evaluate(values)
        except (ArithmeticError, ValueError, TypeError, KeyError):
            value = math.nan
        return value if isinstance(value, str) or math.isfinite(value) else self._limit(values)

    @cached_property
    def approaches(self) -> tuple[Node, ...]:
        return approaches(self.tree)

    def _limit(self, values: Values) -> Value:
        with suppress(ArithmeticError, ValueError, TypeError, KeyError):
            near, nearer = (evaluator(tree)(values) for tree in self.approaches)
            if math.isfinite(near) and math.isfinite(nearer):
                if settles(near, nearer):
                    return float(nearer)
                if vanishes(near, nearer):
                    return 0.0
        raise UndefinedError(self.text)

    def number(self, values: Values) -> float:
        return float(self(values))

    def decisions(self, values: Values) -> list[tuple[Comparison, Value, Value]]:
        """The comparisons that choose this formula's branches at `values`, each with its two sides."""
        found = _decisions(self.tree, values) if self.has_branches else ()
        return [(test, evaluator(test.left)(values), evaluator(test.right)(values)) for test in found]

    def __repr__(self) -> str:
        return f"Formula({self.text!r})"


def _decisions(node: Node, values: Values) -> Iterator[Comparison]:
    if isinstance(node, Comparison):
        yield from _decisions(node.left, values)
        yield from _decisions(node.right, values)
        yield node
    elif isinstance(node, Conditional):
        yield from _decisions(node.test, values)
        yield from _decisions(node.then if evaluator(node.test)(values) else node.otherwise, values)
    elif isinstance(node, Call) and node.function in ("and", "or"):
        for child in node.arguments:
            yield from _decisions(child, values)
            if bool(evaluator(child)(values)) == (node.function == "or"):
                return
    elif not (isinstance(node, Call) and node.function in OVER_A_RANGE):
        for child in children(node):
            yield from _decisions(child, values)


def compare(left: Any, relation: str, right: Any) -> bool:
    """A comparison for which two numbers that differ by float noise alone are equal."""
    if not isinstance(left, str) and math.isclose(left, right, rel_tol=NOISE):
        left = right
    return bool(OPERATORS[relation](left, right))


@lru_cache(maxsize=4096)
def evaluator(node: Node) -> _Evaluator:
    """A function from values to the value of `node`. It raises what Python's arithmetic raises."""
    parts = [evaluator(child) for child in children(node)]
    match node:
        case Number(value, unit):
            constant = unit.to_si(value) if unit else value
            return lambda values: constant
        case Name("pi"):
            return lambda values: math.pi
        case Name(name):
            return operator.itemgetter(name)
        case Word(word):
            return lambda values: word
        case Sum(terms):
            return _sum([(float(sign), part) for (sign, _), part in zip(terms, parts, strict=True)])
        case Product(above):
            return _product(parts[: len(above)], parts[len(above) :])
        case Power():
            return lambda values: math.pow(parts[0](values), parts[1](values))
        case Comparison(_, relation):
            return lambda values: compare(parts[0](values), relation, parts[1](values))
        case Conditional():
            return lambda values: parts[1](values) if parts[0](values) else parts[2](values)
        case Call():
            return _call(node, parts)


def _sum(terms: list[tuple[float, _Evaluator]]) -> _Evaluator:
    def evaluate(values: Values) -> float:
        total = size = 0.0
        for sign, term in terms:
            value = sign * term(values)
            total += value
            size += abs(value)
        # Terms that cancel give exactly zero, so that no key is ever float noise.
        return 0.0 if abs(total) < NOISE * size else total

    return evaluate


def _product(above: list[_Evaluator], below: list[_Evaluator]) -> _Evaluator:
    def evaluate(values: Values) -> float:
        result = 1.0
        for factor in above:
            result *= factor(values)
        for factor in below:
            result /= factor(values)
        return result

    return evaluate


def _call(call: Call, parts: list[_Evaluator]) -> _Evaluator:
    match call:
        case Call("and"):
            return lambda values: all(part(values) for part in parts)
        case Call("or"):
            return lambda values: any(part(values) for part in parts)
        case Call("not"):
            return lambda values: not parts[0](values)
        case Call("root" | "integral", (_, Name(name), _, _)):
            return lambda values: OVER_A_RANGE[call.function](
                lambda trial: parts[0]({**values, name: trial}), parts[2](values), parts[3](values)
            )
    function = FUNCTIONS[call.function]
    return lambda values: function(*[part(values) for part in parts])
