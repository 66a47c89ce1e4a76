"""The cases of a formula, each with the conditions under which it holds."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from menabrea.quantities.formula.evaluation import Values, evaluator
from menabrea.quantities.formula.nodes import (
    Call,
    Comparison,
    Conditional,
    Node,
    Power,
    Product,
    Sum,
    Word,
    walk,
)

_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_TURNED = str.maketrans("<>", "><")


class Case(NamedTuple):
    conditions: tuple[Node, ...]
    formula: Node


def rebuilt(node: Node, change: Callable[[Node], Node]) -> Node:
    """`node` with `change` applied to each of its parts, the innermost first."""

    def again(part: Node) -> Node:
        return rebuilt(part, change)

    match node:
        case Sum(terms):
            node = Sum(tuple((sign, again(term)) for sign, term in terms))
        case Product(above, below):
            node = Product(tuple(map(again, above)), tuple(map(again, below)))
        case Power(base, exponent):
            node = Power(again(base), again(exponent))
        case Call(function, arguments):
            node = Call(function, tuple(map(again, arguments)))
        case Comparison(left, operator, right):
            node = Comparison(again(left), operator, again(right))
        case Conditional(test, then, otherwise):
            node = Conditional(again(test), again(then), again(otherwise))
    return change(node)


def negated(test: Node) -> Node:
    match test:
        case Comparison(left, operator, right):
            return Comparison(left, _OPPOSITES[operator], right)
        case Call("not", (inside,)):
            return inside
        case Call("and" | "or" as function, parts):
            return Call("or" if function == "and" else "and", tuple(map(negated, parts)))
    return Call("not", (test,))


def distinct(tests: Sequence[Node]) -> list[Node]:
    """Each once, whichever way round it is written."""
    kept: list[Node] = []
    for test in tests:
        turned = (
            Comparison(test.right, test.operator.translate(_TURNED), test.left)
            if isinstance(test, Comparison)
            else test
        )
        if test not in kept and turned not in kept:
            kept.append(test)
    return kept


def holds(test: Node, values: Values) -> bool:
    try:
        return bool(evaluator(test)(values))
    except (ArithmeticError, ValueError, TypeError, KeyError):
        return False


def cases_of(formula: Node, draws: Sequence[Values], most: int) -> list[Case]:
    """Every case, if the formula writes out `most` at most. Otherwise, those that one of `draws` falls in.

    So too for a formula that follows an earlier choice, which may not have been given all its cases.
    """
    written = [case for case, _ in zip(_split(formula, (), None), range(most + 1), strict=False)]
    follows_a_choice = any(
        isinstance(part, Word) for case in written for one in case.conditions for part in walk(one)
    )
    if 1 < len(written) <= most and not follows_a_choice:
        return written
    return list(_split(rebuilt(formula, _bounds_as_cases), (), draws))


def _bounds_as_cases(node: Node) -> Node:
    match node:
        case Call("min", (Call("max", (value, low)), high)) | Call("max", (Call("min", (value, high)), low)):
            within = Conditional(Comparison(value, ">", high), high, value)
            return Conditional(Comparison(value, "<", low), low, within)
    return node


def _split(formula: Node, conditions: tuple[Node, ...], draws: Sequence[Values] | None) -> Iterator[Case]:
    tests = (part.test for part in walk(formula) if isinstance(part, Conditional))
    test = next((one for one in tests if not any(isinstance(part, Conditional) for part in walk(one))), None)
    if test is None:
        yield Case(conditions, formula)
        return
    for is_true, condition in ((True, test), (False, negated(test))):
        some = draws and [values for values in draws if holds(test, values) == is_true]
        if some is None or some:
            yield from _split(_decided(formula, test, is_true), (*conditions, condition), some)


def _decided(formula: Node, test: Node, is_true: bool) -> Node:
    def taken(node: Node) -> Node:
        if isinstance(node, Conditional) and node.test == test:
            return node.then if is_true else node.otherwise
        return node

    return rebuilt(formula, taken)
