"""Dimensional analysis of a formula."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.quantities.formula.evaluation import evaluator
from menabrea.quantities.formula.functions import OF_A_PURE_NUMBER, OVER_A_RANGE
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
    children,
    free_names,
)
from menabrea.quantities.units import PURE, Dimension

_REMEDY = Text(
    "Cherchez un facteur ou un exposant manquant ; écrivez une constante avec son unité, comme 200[MPa].",
    "Look for a missing factor or power; write a constant with its unit, like 200[MPa].",
)
_FUNCTION_OF_A_DIMENSION = MessageKind(
    "function-of-a-dimension",
    Text(
        "« {function} » est appliqué à une grandeur en {dimension}.",
        "'{function}' is applied to a quantity in {dimension}.",
    ),
    _REMEDY,
)
_MIXED_DIMENSIONS = MessageKind(
    "mixed-dimensions",
    Text(
        "La formule n’est pas homogène : {one} d’un côté, {other} de l’autre.",
        "The formula mixes dimensions: {one} with {other}.",
    ),
    _REMEDY,
)
_VARIABLE_POWER_OF_A_DIMENSION = MessageKind(
    "variable-power-of-a-dimension",
    Text(
        "Une grandeur qui a une unité est élevée à une puissance qui n’est pas un simple nombre.",
        "A quantity with a unit is raised to a power that is not a plain number.",
    ),
    Text(
        "Divisez-la d’abord par une grandeur de même unité.",
        "Divide it by a quantity of the same unit first.",
    ),
)


def dimension_of(node: Node, known: Mapping[str, Dimension]) -> Dimension | None:
    """The dimension of a formula, or None where any fits (zero, a choice, the unknown of a system)."""
    if isinstance(node, Call) and node.function in OVER_A_RANGE:
        equation, variable, *bounds = node.arguments
        dimension = _common(dimension_of(bound, known) for bound in bounds) or PURE
        body = dimension_of(equation, {**known, **dict.fromkeys(free_names(variable), dimension)})
        return dimension if node.function == "root" else body and body * dimension
    parts = [dimension_of(child, known) for child in children(node)]
    match node:
        case Number(value, unit):
            return unit.dimension if unit else PURE if value else None
        case Name(name):
            return PURE if name == "pi" else known[name]
        case Sum() | Call("abs" | "min" | "max"):
            return _common(parts)
        case Conditional():
            return _common(parts[1:])
        case Comparison():
            # A bare number in a comparison is a limit in SI units.
            _common(part for part, side in zip(parts, children(node), strict=True) if not _is_bare(side))
            return PURE
        case Product(above):
            result = PURE
            for index, part in enumerate(parts):
                if part is None:
                    return None
                result = result * part if index < len(above) else result / part
            return result
        case Power(_, exponent):
            _common([parts[1], PURE])
            return parts[0] if parts[0] is None or parts[0] == PURE else parts[0] ** _constant(exponent)
        case Call("sqrt"):
            return parts[0] and parts[0] ** Fraction(1, 2)
        case Call(function) if function in OF_A_PURE_NUMBER:
            if parts[0] not in (None, PURE):
                raise InputError(_FUNCTION_OF_A_DIMENSION(function=function, dimension=parts[0]))
            return PURE
        case Call("sign" | "and" | "or" | "not"):
            return PURE
    return None


def _is_bare(node: Node) -> bool:
    if isinstance(node, Sum) and len(node.terms) == 1:
        return _is_bare(node.terms[0][1])
    return isinstance(node, Number) and node.unit is None


def _common(dimensions: Iterable[Dimension | None]) -> Dimension | None:
    distinct = list(dict.fromkeys(dimension for dimension in dimensions if dimension is not None))
    if len(distinct) > 1:
        raise InputError(_MIXED_DIMENSIONS(one=distinct[0], other=distinct[1]))
    return distinct[0] if distinct else None


def _constant(exponent: Node) -> Fraction:
    try:
        return Fraction(evaluator(exponent)({})).limit_denominator(1000)
    except (KeyError, ArithmeticError, ValueError, TypeError):
        raise InputError(_VARIABLE_POWER_OF_A_DIMENSION()) from None
