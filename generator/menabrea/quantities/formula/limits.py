"""The value of a formula such as `cos(a)*tan(a)` at a right angle, where it reads zero times infinity."""

from dataclasses import replace
from typing import Any

from menabrea.quantities.formula.nodes import (
    Call,
    Comparison,
    Conditional,
    Node,
    Number,
    Power,
    Product,
    Sum,
)

_WAVES = ("sin", "cos", "tan")


def approaches(tree: Node) -> tuple[Node, ...]:
    """The formula with its angles a little short, then less so. Nothing if it has no angle."""
    near, nearer = (_short_of_angles(tree, Number(1 - gap)) for gap in (1e-9, 1e-10))
    return () if near == tree else (near, nearer)


def settles(near: Any, nearer: Any) -> Any:
    return abs(near - nearer) <= 1e-6 * abs(nearer)


def vanishes(near: Any, nearer: Any) -> Any:
    return abs(nearer) < 0.35 * abs(near)


def _short_of_angles(node: Node, factor: Number) -> Node:
    def short(*nodes: Node) -> tuple[Node, ...]:
        return tuple(_short_of_angles(child, factor) for child in nodes)

    match node:
        case Call(function, arguments):
            inside = short(*arguments)
            return Call(function, (Product((*inside, factor)),) if function in _WAVES else inside)
        case Sum(terms):
            return Sum(tuple((sign, short(term)[0]) for sign, term in terms))
        case Product(above, below):
            return Product(short(*above), short(*below))
        case Power(base, exponent):
            return Power(*short(base, exponent))
        case Comparison(left, _, right):
            return replace(node, left=short(left)[0], right=short(right)[0])
        case Conditional(test, then, otherwise):
            return Conditional(*short(test, then, otherwise))
    return node
