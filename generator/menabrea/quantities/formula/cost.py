"""How much work one evaluation of a formula takes, known before any is done."""

import math

from menabrea.quantities.formula.functions import EVALUATIONS
from menabrea.quantities.formula.nodes import Call, Node, Number, Power, Product, Sum, children

MAX_OPERATIONS = 500_000
_HUGE = 10**6


def operations(tree: Node) -> int:
    # The middle of `a < b < c` is in two comparisons: counted afresh, nested ones would take for ever.
    counted: dict[int, int] = {}

    def count(node: Node) -> int:
        if id(node) not in counted:
            parts = [count(child) for child in children(node)]
            if isinstance(node, Call) and node.function in EVALUATIONS:
                parts[0] *= EVALUATIONS[node.function]
            counted[id(node)] = 1 + sum(parts)
        return counted[id(node)]

    return count(tree)


def expansion(node: Node) -> tuple[int, int]:
    """At most how many terms a formula has once multiplied out, and the highest power in it."""
    parts = [expansion(child) for child in children(node)]
    terms, power = [part[0] for part in parts], max((part[1] for part in parts), default=1)
    match node:
        case Sum():
            count = sum(terms)
        case Product():
            count = math.prod(terms)
        case Power(_, exponent):
            times = min(max(1, _magnitude(exponent)), 100)
            count, power = math.comb(terms[0] + times - 1, times), power * times
        case _:
            count = max(terms, default=1)
    return min(count, _HUGE), min(power, _HUGE)


def _magnitude(exponent: Node) -> int:
    match exponent:
        case Number(value):
            return math.ceil(min(value, _HUGE))
        case Sum() | Product():
            sizes = map(_magnitude, exponent.above if isinstance(exponent, Product) else children(exponent))
            return math.prod(sizes) if isinstance(exponent, Product) else sum(sizes)
        case Power(base, power):
            return int(min(_magnitude(base), 100) ** min(_magnitude(power), 100))
    return 1
