"""A formula as TeX: in symbols, or with numbers in their place."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from menabrea.quantities.formatting import EXACT_DIGITS, number_tex, quantity_tex, symbol_tex
from menabrea.quantities.formula.evaluation import Values, evaluator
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
)
from menabrea.quantities.units import Unit

RELATIONS = {"<": "<", "<=": r"\le", ">": ">", ">=": r"\ge", "==": "=", "!=": r"\ne"}
_FUNCTIONS = {"asin": r"\arcsin", "acos": r"\arccos", "atan": r"\arctan", "sign": r"\mathrm{sgn}"}
_PLAIN_NUMBER = re.compile(r"[0-9.\\,]+")


def _in_brackets(tex: str) -> str:
    return rf"\left({tex}\right)" if r"\frac" in tex or "^" in tex else f"({tex})"


@dataclass(frozen=True)
class TexPrinter:
    """`name` gives the TeX of each name. With `values`, only the branch taken is printed."""

    name: Callable[[str], str] = symbol_tex
    values: Values | None = None
    numeric: bool = False
    constant: Callable[[float, Unit], str] = quantity_tex

    def tex(self, node: Node) -> str:
        node = self._taken(node)
        match node:
            case Number(value, unit):
                return self.constant(value, unit) if unit else number_tex(value, EXACT_DIGITS)
            case Name(name):
                return r"\pi" if name == "pi" else self.name(name)
            case Word(word):
                return rf"\text{{{re.sub(r'[^A-Za-z0-9]', ' ', word)}}}"
            case Sum(terms):
                return self._sum(terms)
            case Product(above, below):
                if not below:
                    return self._factors(above)
                return rf"\frac{{{self._factors(above)}}}{{{self._factors(below)}}}"
            case Power(base, exponent):
                return f"{self._base(base)}^{{{self._exponent(exponent)}}}"
            case Comparison(left, relation, right):
                return f"{self.tex(left)} {RELATIONS[relation]} {self.tex(right)}"
            case Conditional(test, then, otherwise):
                return rf"{self.tex(then)} \quad ({self.tex(test)}), \quad {self.tex(otherwise)}"
            case Call():
                return self._call(node)

    def _taken(self, node: Node) -> Node:
        while isinstance(node, Conditional) and self.values is not None:
            node = node.then if evaluator(node.test)(self.values) else node.otherwise
        return node

    def _sum(self, terms: tuple[tuple[int, Node], ...]) -> str:
        text = ""
        for sign, term in terms:
            tex = self.tex(term)
            opens = not text and sign > 0
            if not opens and (tex.startswith("-") or (sign < 0 and isinstance(self._taken(term), Sum))):
                tex = _in_brackets(tex)
            text += tex if opens else f" {'+' if sign > 0 else '-'} {tex}"
        return text.strip()

    def _factors(self, factors: tuple[Node, ...]) -> str:
        if len(factors) == 1:
            return self.tex(factors[0])
        text = ""
        for factor in factors:
            tex = self.tex(factor)
            if isinstance(self._taken(factor), Sum) or tex.startswith("-"):
                tex = _in_brackets(tex)
            by_sign = tex[0].isdigit() or (self.numeric and not (tex == r"\pi" and text.isdigit()))
            text += tex if not text else rf" \times {tex}" if by_sign else rf"\,{tex}"
        return text

    def _base(self, base: Node) -> str:
        tex = self.tex(base)
        if tex == r"\pi" or _PLAIN_NUMBER.fullmatch(tex):
            return tex
        is_symbol = isinstance(self._taken(base), Name) and not self.numeric and not re.search(r"[\^' ]", tex)
        return tex if is_symbol else _in_brackets(tex)

    def _exponent(self, exponent: Node) -> str:
        match exponent:
            case Product((Number() as above,), (Number() as below,)):
                return f"{self.tex(above)}/{self.tex(below)}"
            case Sum(((-1, Product() as inside),)):
                return "-" + self._exponent(inside)
        return self.tex(exponent)

    def _call(self, call: Call) -> str:
        printer = self
        match call:
            case Call("root" | "integral", (_, Name(bound), _, _)):
                printer = replace(
                    self, name=lambda name: symbol_tex(name) if name == bound else self.name(name)
                )
        arguments = [printer.tex(argument) for argument in children(call)]
        match call.function:
            case "integral":
                body, variable, low, high = arguments
                body = _in_brackets(body) if isinstance(call.arguments[0], Sum) else body
                return rf"\int_{{{low}}}^{{{high}}} {body}\,\mathrm{{d}}{variable}"
            case "sqrt":
                return rf"\sqrt{{{arguments[0]}}}"
            case "abs":
                return rf"\left|{arguments[0]}\right|"
            case "and" | "or":
                return rf" \{'wedge' if call.function == 'and' else 'vee'} ".join(arguments)
            case "not" | "root" | "unknown":
                function = rf"\mathrm{{{call.function}}}"
            case other:
                function = _FUNCTIONS.get(other, f"\\{other}")
        # A semicolon cannot be mistaken for a decimal comma.
        return function + _in_brackets(r"\,;\, ".join(arguments))
