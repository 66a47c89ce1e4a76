"""The case that holds for one student: a formula without its `min` and `max`, and why."""

from collections.abc import Iterator
from dataclasses import dataclass

from menabrea.quantities.formula.evaluation import Values, compare, evaluator
from menabrea.quantities.formula.functions import OVER_A_RANGE
from menabrea.quantities.formula.nodes import Call, Comparison, Conditional, Node, Power, Product, Sum, walk

_EXTREMES = {"min": min, "max": max}


@dataclass(frozen=True)
class Ranking:
    """The candidates of a `min` or a `max` in order, those of equal value together."""

    ranks: tuple[tuple[float, tuple[Node, ...]], ...]
    is_rising: bool


def has_extremes(node: Node) -> bool:
    return any(isinstance(part, Call) and part.function in _EXTREMES for part in walk(node))


def case_of(node: Node, values: Values) -> tuple[Node, list[Ranking]]:
    """`node` with the branches taken and the winner of each `min` and `max`, and the rankings that chose."""
    rankings: list[Ranking] = []
    try:
        return _settled(node, values, rankings), list(dict.fromkeys(rankings))
    except (ArithmeticError, ValueError, TypeError, KeyError):
        return node, []  # The formula has a value only as a limit.


def _settled(node: Node, values: Values, rankings: list[Ranking]) -> Node:
    def settled(part: Node) -> Node:
        return _settled(part, values, rankings)

    match node:
        case Conditional(test, then, otherwise):
            return settled(then if evaluator(test)(values) else otherwise)
        case Call("min" | "max"):
            candidates = {part: settled(part) for part in _candidates(node)}
            ranking = _ranking(list(dict.fromkeys(candidates.values())), values, node.function == "min")
            rankings.append(ranking)
            return candidates[_winner(node, values)]
        case Call(function, arguments) if function not in OVER_A_RANGE:
            return Call(function, tuple(map(settled, arguments)))
        case Sum(terms):
            return Sum(tuple((sign, settled(term)) for sign, term in terms))
        case Product(above, below):
            return Product(tuple(map(settled, above)), tuple(map(settled, below)))
        case Power(base, exponent):
            return Power(settled(base), settled(exponent))
        case Comparison(left, operator, right):
            return Comparison(settled(left), operator, settled(right))
    return node


def _candidates(node: Node) -> Iterator[Node]:
    """A value kept between two bounds is ranked with both at once."""
    if isinstance(node, Call) and node.function in _EXTREMES:
        for argument in node.arguments:
            yield from _candidates(argument)
    else:
        yield node


def _winner(node: Node, values: Values) -> Node:
    if not (isinstance(node, Call) and node.function in _EXTREMES):
        return node
    numbers = [float(evaluator(argument)(values)) for argument in node.arguments]
    best = _EXTREMES[node.function](numbers)
    first = next(place for place, number in enumerate(numbers) if compare(number, "==", best))
    return _winner(node.arguments[first], values)


def _ranking(candidates: list[Node], values: Values, is_rising: bool) -> Ranking:
    ranks: dict[float, list[Node]] = {}
    for candidate in candidates:
        number = float(evaluator(candidate)(values))
        ranks.setdefault(next((n for n in ranks if compare(n, "==", number)), number), []).append(candidate)
    order = sorted(ranks, reverse=not is_rising)
    return Ranking(tuple((number, tuple(ranks[number])) for number in order), is_rising)
