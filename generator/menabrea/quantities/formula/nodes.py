"""The nodes of a formula."""

from collections.abc import Iterator
from dataclasses import dataclass

from menabrea.quantities.units import Unit


@dataclass(frozen=True, slots=True)
class Number:
    """`2.5`, or `200[MPa]`: then `value` is in `unit`."""

    value: float
    unit: Unit | None = None


@dataclass(frozen=True, slots=True)
class Name:
    """A given, a step, or `pi`."""

    name: str


@dataclass(frozen=True, slots=True)
class Word:
    """The value of a choice: `'euler'`."""

    word: str


@dataclass(frozen=True, slots=True)
class Sum:
    """Terms with their signs, +1 or -1. A negation is a sum of one term."""

    terms: tuple[tuple[int, "Node"], ...]


@dataclass(frozen=True, slots=True)
class Product:
    above: tuple["Node", ...]
    below: tuple["Node", ...] = ()


@dataclass(frozen=True, slots=True)
class Power:
    base: "Node"
    exponent: "Node"


@dataclass(frozen=True, slots=True)
class Call:
    """A function. `and`, `or` and `not` are calls too."""

    function: str
    arguments: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Comparison:
    left: "Node"
    operator: str
    right: "Node"


@dataclass(frozen=True, slots=True)
class Conditional:
    test: "Node"
    then: "Node"
    otherwise: "Node"


Node = Number | Name | Word | Sum | Product | Power | Call | Comparison | Conditional


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Sum(terms):
            return tuple(term for _, term in terms)
        case Product(above, below):
            return above + below
        case Power(left, right) | Comparison(left, _, right):
            return left, right
        case Call(_, arguments):
            return arguments
        case Conditional(test, then, otherwise):
            return test, then, otherwise
    return ()


def walk(node: Node) -> Iterator[Node]:
    yield node
    for child in children(node):
        yield from walk(child)


def free_names(node: Node) -> frozenset[str]:
    """The names that a formula needs values for."""
    match node:
        case Name(name):
            return frozenset() if name == "pi" else frozenset([name])
        case Call("root" | "integral", (body, Name(variable), low, high)):
            return (free_names(body) - {variable}) | free_names(low) | free_names(high)
    return frozenset().union(*map(free_names, children(node)))
