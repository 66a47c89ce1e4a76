"""The grammar of the formulas in templates and in exam.json. Text becomes a tree and is never run."""

import re
from collections.abc import Callable

from menabrea.messages.errors import InputError
from menabrea.messages.phrases import suggest
from menabrea.quantities.formula.functions import ARGUMENT_COUNTS, OVER_A_RANGE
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
)
from menabrea.quantities.units import parse_unit

MAX_LENGTH = 100_000
MAX_NESTING = 40
KEYWORDS = frozenset({"if", "else", "and", "or", "not"})
NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,2})?")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|{NAME.pattern}|'[^']*'|\[[^\]]*\]|\*\*|[<>=!]=|\S")
_COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")


def parse_tree(text: str) -> Node:
    if len(text) > MAX_LENGTH:
        raise InputError(f"A formula is longer than {MAX_LENGTH} characters.", "Split it into steps.")
    parser = _Parser(text)
    tree = parser.conditional()
    parser.expect("")
    return tree


class _Parser:
    """Recursive descent: one method a level of precedence, the loosest first."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = ["", *reversed(_TOKEN.findall(text))]
        self.depth = 0

    def take(self, *accepted: str) -> str | None:
        return self.tokens.pop() if self.tokens[-1] in accepted else None

    def expect(self, token: str) -> None:
        if self.take(token) is None:
            raise self.unexpected()

    def unexpected(self) -> InputError:
        found = f"has an unexpected '{self.tokens[-1]}'" if self.tokens[-1] else "ends too early"
        remedy = "Write products with *, powers with ^, decimals with a point and units like 200[MPa]."
        return InputError(f"The formula '{self.text}' {found}.", remedy)

    def nested(self, level: Callable[[], Node]) -> Node:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise InputError(f"A formula is nested more than {MAX_NESTING} deep.", "Split it into steps.")
        node = level()
        self.depth -= 1
        return node

    def conditional(self) -> Node:
        value = self.either()
        if not self.take("if"):
            return value
        test = self.either()
        self.expect("else")
        return Conditional(test, value, self.nested(self.conditional))

    def joined(self, keyword: str, level: Callable[[], Node]) -> Node:
        parts = [level()]
        while self.take(keyword):
            parts.append(level())
        return parts[0] if len(parts) == 1 else Call(keyword, tuple(parts))

    def either(self) -> Node:
        return self.joined("or", lambda: self.joined("and", self.comparison))

    def comparison(self) -> Node:
        if self.take("not"):
            return Call("not", (self.nested(self.comparison),))
        left = self.sum()
        chain: list[Node] = []
        while operator := self.take(*_COMPARISONS):
            right = self.sum()
            chain.append(Comparison(left, operator, right))
            left = right
        if not chain:
            return left
        return chain[0] if len(chain) == 1 else Call("and", tuple(chain))

    def sum(self) -> Node:
        terms = [(-1 if self.take("+", "-") == "-" else 1, self.product())]
        while sign := self.take("+", "-"):
            terms.append((-1 if sign == "-" else 1, self.product()))
        return terms[0][1] if len(terms) == 1 and terms[0][0] == 1 else Sum(tuple(terms))

    def product(self) -> Node:
        above: list[Node] = [self.power()]
        below: list[Node] = []
        while operator := self.take("*", "/"):
            (above if operator == "*" else below).append(self.power())
        return above[0] if len(above) == 1 and not below else Product(tuple(above), tuple(below))

    def power(self) -> Node:
        if self.take("-"):
            return Sum(((-1, self.nested(self.power)),))
        base = self.atom()
        return Power(base, self.nested(self.power)) if self.take("^", "**") else base

    def atom(self) -> Node:
        token = self.tokens[-1]
        if self.take("("):
            inside = self.nested(self.conditional)
            self.expect(")")
            return inside
        if _NUMBER.fullmatch(token):
            self.tokens.pop()
            has_unit = len(self.tokens[-1]) > 1 and self.tokens[-1].startswith("[")
            return Number(float(token), parse_unit(self.tokens.pop()[1:-1]) if has_unit else None)
        if len(token) > 1 and token.startswith("'"):
            return Word(self.tokens.pop()[1:-1])
        if not NAME.fullmatch(token) or token in KEYWORDS:
            raise self.unexpected()
        self.tokens.pop()
        return self.call(token) if self.take("(") else Name(token)

    def call(self, function: str) -> Node:
        if function not in ARGUMENT_COUNTS:
            remedy = f"For a product write {function}*(...). {suggest(function, ARGUMENT_COUNTS).en}"
            raise InputError(f"Unknown function '{function}' in '{self.text}'.", remedy)
        arguments = [self.nested(self.conditional)]
        while self.take(","):
            arguments.append(self.nested(self.conditional))
        self.expect(")")
        if len(arguments) not in ARGUMENT_COUNTS[function] or (
            function in OVER_A_RANGE and not isinstance(arguments[1], Name)
        ):
            cause = f"'{function}' has the wrong arguments in '{self.text}'."
            raise InputError(cause, "Commas part arguments; write decimals with a point.")
        return Call(function, tuple(arguments))
