"""The value of one side of a printed equation."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from menabrea.problems.audit.rounded import Rounded, read_number
from menabrea.problems.audit.tokens import Token, Tokens, split
from menabrea.quantities.formula.functions import OF_A_PURE_NUMBER
from menabrea.quantities.units import SYMBOLS as UNITS

_FUNCTIONS: dict[str, Callable[[float], float]] = {
    **OF_A_PURE_NUMBER,
    **{f"arc{name}": OF_A_PURE_NUMBER[f"a{name}"] for name in ("sin", "cos", "tan")},
    "sgn": lambda value: float((value > 0) - (value < 0)),
}
_UNIT_NAMES = {"°": "deg"}
_PANELS = 4
_GAUSS = [
    (side * math.sqrt(3 / 7 + sign * 2 / 7 * math.sqrt(6 / 5)), (18 - sign * math.sqrt(30)) / 36)
    for side in (-1, 1)
    for sign in (-1, 1)
]
_END = Token("break")


class UndecidedError(ValueError):
    """It cannot be worked out: a symbol has no value, or the notation is more than arithmetic."""


@dataclass(frozen=True)
class Calculator:
    """`values` are in SI, by the look of their symbols. `functions` are those that the lines have defined.

    Without `with_units`, a quantity counts for its printed number alone.
    """

    values: Mapping[str, Rounded] = field(default_factory=dict)
    functions: Mapping[str, "Defined"] = field(default_factory=dict)
    with_units: bool = True
    is_by_hand: bool = False

    def __call__(self, tokens: Tokens) -> Rounded:
        try:
            reader = _Reader(tokens, self)
            value = reader.sum()
        except (ArithmeticError, ValueError, TypeError, RecursionError) as error:
            raise UndecidedError from error
        if reader.next is not _END or not math.isfinite(value.value + value.error):
            raise UndecidedError
        return value

    def at(self, values: Mapping[str, Rounded]) -> "Calculator":
        return replace(self, values={**self.values, **values})


@dataclass(frozen=True)
class Defined:
    r"""`factor f(variables) = body`, as in `E\,I\,v(x) = ...`."""

    variables: tuple[str, ...]
    body: Tokens
    factor: Tokens = ()


class _Reader:
    def __init__(self, tokens: Tokens, calculator: Calculator) -> None:
        self._tokens, self._place, self._calculator = tokens, 0, calculator

    @property
    def next(self) -> Token:
        while self._place < len(self._tokens) and self._tokens[self._place].kind == "space":
            self._place += 1
        return self._tokens[self._place] if self._place < len(self._tokens) else _END

    def _take(self) -> Token:
        token = self.next
        self._place += 1
        return token

    def _takes(self, *signs: str) -> str:
        return self._take().text if self.next.kind == "sign" and self.next.text in signs else ""

    def sum(self) -> Rounded:
        total, sign = None, self._takes("+", "−")
        while total is None or sign:
            term = -self._product() if sign == "−" else self._product()
            total, sign = term if total is None else total + term, self._takes("+", "−")
        return total

    def _product(self) -> Rounded:
        value, has_divided = self._factor(), False
        while True:
            sign = self._takes("×", "⋅", "/")
            if not sign and self.next.kind in ("sign", "break"):
                return value
            if not sign and has_divided:
                raise UndecidedError  # M/E I is read both ways.
            factor = self._factor()
            value, has_divided = value / factor if sign == "/" else value * factor, sign == "/"

    def _factor(self) -> Rounded:
        value = self._atom(self._take())
        while self.next.kind == "power":
            value **= self._calculator(self._take().parts[0])
        return value

    def _atom(self, token: Token) -> Rounded:
        calculator = self._calculator
        match token.kind:
            case "number":
                return read_number(token.text, calculator.is_by_hand)
            case "unit":
                factor = UNITS[_UNIT_NAMES.get(token.text, token.text)][0]
                return Rounded(factor if calculator.with_units else 1.0)
            case "name":
                return self._named(token.text)
            case "brackets":
                return calculator(token.parts[0])
            case "bars":
                inside = calculator(token.parts[0])
                return Rounded(abs(inside.value), inside.error)
            case "fraction":
                return calculator(token.parts[0]) / calculator(token.parts[1])
            case "root":
                degree = calculator(token.parts[1]).value if token.parts[1] else 2
                return calculator(token.parts[0]) ** Rounded(1 / degree)
            case "function":
                return self._function(token.text)
            case "integral" if token.parts:
                return self._integral(*map(calculator, token.parts))
        raise UndecidedError

    def _named(self, name: str) -> Rounded:
        calculator, after = self._calculator, self._tokens[self._place : self._place + 1]
        if name in calculator.functions and after and after[0].kind == "brackets":
            defined = calculator.functions[name]
            inside = calculator.at(dict(zip(defined.variables, self._arguments(), strict=True)))
            inside = replace(inside, functions={n: f for n, f in inside.functions.items() if n != name})
            return inside(defined.body) / inside(defined.factor) if defined.factor else inside(defined.body)
        if name in calculator.values:
            return calculator.values[name]
        if name == "π":
            return Rounded(math.pi)
        raise UndecidedError

    def _arguments(self) -> list[Rounded]:
        return [self._calculator(part) for _, part in split(self._take().parts[0], "break")]

    def _function(self, name: str) -> Rounded:
        if name in ("min", "max") and self.next.kind == "brackets":
            return (min if name == "min" else max)(self._arguments(), key=lambda one: one.value)
        if name not in _FUNCTIONS:
            raise UndecidedError
        power = self._calculator(self._take().parts[0]) if self.next.kind == "power" else Rounded(1)
        if power.value < 0 or self.next.kind == "number":
            raise UndecidedError  # An inverse function, or an argument such as 2θ with no brackets.
        return self._atom(self._take()).through(_FUNCTIONS[name]) ** power

    def _integral(self, low: Rounded, high: Rounded) -> Rounded:
        start = self._place
        while self._take().kind != "differential":
            if self._place > len(self._tokens):
                raise UndecidedError
        body, variable = self._tokens[start : self._place - 1], self._take().text
        body = body if any(token.kind != "space" for token in body) else (Token("number", "1"),)
        half, total = (high + -low) * Rounded(0.5 / _PANELS), Rounded(0)
        for panel in range(_PANELS):
            for at, weight in _GAUSS:
                point = low + half * Rounded(2 * panel + 1 + at)
                term = self._calculator.at({variable: point})(body) * half * Rounded(weight)
                total += Rounded(term.value, term.error + 1e-6 * abs(term.value))
        return total
