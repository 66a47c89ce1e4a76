"""The bridge between sympy expressions and formulas, in both directions."""

from collections.abc import Callable, Mapping
from typing import Any

import sympy as sp

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.quantities.formula import nodes as tree
from menabrea.quantities.formula.cost import expansion
from menabrea.quantities.formula.evaluation import Values, evaluator
from menabrea.quantities.units import Dimension

_FUNCTIONS: dict[str, Callable[..., sp.Expr]] = {
    **{name: getattr(sp, name) for name in "sin cos tan asin acos atan sinh cosh tanh exp sign sqrt".split()},
    "ln": sp.log,
    "abs": sp.Abs,
    "min": sp.Min,
    "max": sp.Max,
    "and": sp.And,
    "or": sp.Or,
    "not": sp.Not,
}
_NAMES = {function: name for name, function in _FUNCTIONS.items()}
_MAX_EXPONENT = 12

_FUNCTION_NOT_SYMBOLIC = MessageKind(
    "function-not-symbolic",
    Text(
        "« {function} » ne peut pas servir dans un calcul littéral.",
        "'{function}' cannot be used in symbolic work.",
    ),
    Text("Faites-en une étape à part.", "Make it a step of its own."),
)
_CONSTANT_WITH_UNIT = MessageKind(
    "constant-with-unit",
    Text(
        "Une constante avec une unité ne peut pas figurer ici.", "A constant with a unit cannot stand here."
    ),
    Text("Faites-en un paramètre.", "Make it a parameter."),
)
_FORMULA_NOT_SYMBOLIC = MessageKind(
    "formula-not-symbolic",
    Text(
        "Cette formule ne peut pas servir dans un calcul littéral.",
        "This formula cannot be used in symbolic work.",
    ),
    Text(
        "Tenez-vous-en aux quatre opérations et à de petites puissances.",
        "Keep to arithmetic with small powers.",
    ),
)
_EXPRESSION_NOT_A_FORMULA = MessageKind(
    "expression-not-a-formula",
    Text("« {expr} » ne peut pas s’écrire comme une formule.", "'{expr}' cannot be written as a formula."),
    Text("Évaluez cette expression avant d’en faire une étape.", "Evaluate it before making it a step."),
)


def to_sympy(node: tree.Node, symbol: Callable[[str], sp.Expr], values: Values | None = None) -> sp.Expr:
    """A formula's tree as an exact expression. `symbol` resolves its names; `values` choose its branches."""
    if values is not None and isinstance(node, tree.Conditional):
        return to_sympy(node.then if evaluator(node.test)(values) else node.otherwise, symbol, values)
    if isinstance(node, tree.Call) and node.function not in _FUNCTIONS:
        raise InputError(_FUNCTION_NOT_SYMBOLIC(function=node.function))
    parts = [to_sympy(child, symbol, values) for child in tree.children(node)]
    match node:
        case tree.Number(value, unit):
            if unit and unit.text == "deg":
                return sp.Rational(repr(value)) * sp.pi / 180
            if unit and unit.dimension != Dimension():
                raise InputError(_CONSTANT_WITH_UNIT())
            return sp.Rational(repr(unit.to_si(value) if unit else value))
        case tree.Name(name):
            return sp.pi if name == "pi" else symbol(name)
        case tree.Sum(terms):
            return sp.Add(*[sign * part for (sign, _), part in zip(terms, parts, strict=True)])
        case tree.Product(above):
            return sp.Mul(*parts[: len(above)]) / sp.Mul(*parts[len(above) :])
        case tree.Power() if _is_small_power(node, parts[1]):
            return parts[0] ** parts[1]
        case tree.Comparison(_, relation):
            return sp.Rel(parts[0], parts[1], relation)
        case tree.Conditional():
            return sp.Piecewise((parts[1], parts[0]), (parts[2], True))
        case tree.Call(function):
            return _FUNCTIONS[function](*parts)
    raise InputError(_FORMULA_NOT_SYMBOLIC())


def _is_small_power(power: tree.Power, exponent: sp.Expr) -> bool:
    """Powers of powers multiply, and exact numbers grow with them."""
    if exponent.is_number and abs(exponent) > _MAX_EXPONENT:
        return False
    return expansion(power.base)[1] <= _MAX_EXPONENT**2


class FormulaWriter:
    """Writes an expression as formula text, its factors in the order of a textbook: `5*q*L^4/(384*E*I)`."""

    def __init__(self, dimensions: Mapping[str, Dimension]) -> None:
        self.dimensions = dimensions

    def text(self, expr: Any) -> str:
        expr = sp.sympify(expr, strict=True)
        if expr.is_Symbol:
            return str(expr.name)
        if expr is sp.pi or (expr.is_Integer and expr >= 0):
            return str(expr)
        if expr.is_Float and expr >= 0:
            return repr(float(expr))
        if expr.is_Add:
            return self._sum(expr)
        if expr.is_Mul or expr.is_Pow or expr.is_Rational or expr.is_Float:
            return self._product(expr)
        if expr.is_Relational:
            return f"{self.text(expr.lhs)} {expr.rel_op} {self.text(expr.rhs)}"
        if isinstance(expr, sp.Piecewise):
            *cases, (last, _) = expr.args
            branches = [f"{self.text(value)} if {self.text(test)} else " for value, test in cases]
            return f"({''.join(branches)}{self.text(last)})"
        if isinstance(expr, sp.Integral) and len(expr.limits) == 1:
            return f"integral({', '.join(map(self.text, [expr.function, *expr.limits[0]]))})"
        name = "root" if expr.func == sp.Function("root") else _NAMES.get(expr.func)
        arguments = [self.text(argument) for argument in expr.args]
        if name in ("and", "or"):
            return f" {name} ".join(f"({argument})" for argument in arguments)
        if name is None:
            raise InputError(_EXPRESSION_NOT_A_FORMULA(expr=format(expr)))
        return f"{name}({', '.join(arguments)})"

    def _sum(self, expr: sp.Expr) -> str:
        terms = expr.as_ordered_terms()
        first = next((term for term in terms if not _is_negative(term)), terms[0])
        if len(terms) == 2 and terms[1].is_Number and terms[1] > 0:
            first = terms[1]
        terms.remove(first)
        rest = [f" - {self.text(-term)}" if _is_negative(term) else f" + {self.text(term)}" for term in terms]
        return self.text(first) + "".join(rest)

    def _product(self, expr: sp.Expr) -> str:
        number, rest = expr.as_coeff_Mul()
        above: list[tuple[sp.Expr, sp.Expr]] = []
        below: list[tuple[sp.Expr, sp.Expr]] = []
        for factor in sp.Mul.make_args(rest) if rest != 1 else ():
            base, exponent = factor.as_base_exp()
            if base.is_Add and exponent.is_Integer:
                # sympy spreads numbers over sums; a textbook writes 2*(1 + nu).
                content, primitive = base.primitive()
                if content.is_Integer or not any(term.as_coeff_Mul()[0].is_Integer for term in base.args):
                    number, base = number * content**exponent, primitive
            if base.is_Add and exponent == 1 and number < 0 and any(map(_is_negative, base.args)):
                number, base = -number, -base
            (below if _is_negative(exponent) else above).append(
                (base, -exponent if _is_negative(exponent) else exponent)
            )
        roots = [(base, side * power) for side, part in ((1, above), (-1, below)) for base, power in part]
        roots = [(base, power) for base, power in roots if power.is_Rational and not power.is_Integer]
        if sum(not base.is_number for base, _ in roots) > 1:
            # sympy splits the root of a product; a textbook writes sqrt(4*F/(pi*sigma)).
            degree = sp.ilcm(*(power.q for _, power in roots))
            inside = sp.Mul(*(base ** (power * degree) for base, power in roots))
            if any(base.is_Rational for base, _ in roots):
                inside, number = inside * abs(number) ** degree, sp.sign(number)
            bases = {base for base, _ in roots}
            above, below = ([pair for pair in part if pair[0] not in bases] for part in (above, below))
            above.append((inside, sp.Rational(1, degree)))
        top, bottom = abs(number).as_numer_denom()
        upper, lower = self._factors(top, above), self._factors(bottom, below)
        text = ("-" if number < 0 else "") + ("*".join(upper) or "1")
        return text + ("" if not lower else f"/{lower[0]}" if len(lower) == 1 else f"/({'*'.join(lower)})")

    def _factors(self, number: sp.Expr, powers: list[tuple[sp.Expr, sp.Expr]]) -> list[str]:
        ordered = sorted(powers, key=self._rank)
        return [self.text(number)] * (number != 1) + [self._power(*power) for power in ordered]

    def _rank(self, power: tuple[sp.Expr, sp.Expr]) -> tuple[int, float, float]:
        """Constants, loads and moduli, other symbols, then sums and functions."""
        base, exponent = power
        if base.is_number:
            return 0, base is sp.pi, 0
        if not base.is_Symbol:
            return (4 if base.is_Add else 5), 0, 0
        dimension = self.dimensions.get(base.name, Dimension(length=1))
        size = float(exponent) if exponent.is_number else 9
        if dimension.force:
            return 1, -float(dimension.time), float(dimension.length)
        return (2 if dimension == Dimension() else 3), float(dimension.time), size

    def _power(self, base: sp.Expr, exponent: sp.Expr) -> str:
        if exponent == sp.S.Half:
            return f"sqrt({self.text(base)})"
        text = self.text(base)
        if not (base.is_Symbol or base.is_Function or base is sp.pi or (base.is_Integer and base > 0)):
            text = f"({text})"
        if exponent == 1:
            return text
        return f"{text}^{exponent}" if exponent.is_Integer else f"{text}^({self.text(exponent)})"


def _is_negative(term: sp.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0] < 0)
