"""The grammar of the formulas in templates and in exam.json. Text becomes a tree and is never run."""

import re
from collections.abc import Callable, Iterable

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import suggest
from menabrea.quantities.formatting import GREEK
from menabrea.quantities.formula.cost import MAX_OPERATIONS, operations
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

_SPLIT = Text("Scindez-la en étapes.", "Split it into steps.")
_FORMULA_TOO_LONG = MessageKind(
    "formula-too-long",
    Text("Une formule dépasse {limit} caractères.", "A formula is longer than {limit} characters."),
    _SPLIT,
)
_FORMULA_TOO_DEEP = MessageKind(
    "formula-too-deep",
    Text("Une formule a plus de {limit} niveaux imbriqués.", "A formula is nested more than {limit} deep."),
    _SPLIT,
)
_TOO_COSTLY = MessageKind(
    "formula-too-costly",
    Text(
        "Le calcul demande plus de {limit:,} opérations.",
        "Working it out takes more than {limit:,} operations.",
    ),
    Text(
        "Chaque « integral » ou « root » calcule son contenu une centaine de fois : n’en imbriquez pas "
        "plus de deux, et mettez dans une étape à part ce qui ne dépend pas de leur variable.",
        "Each 'integral' or 'root' works out its body about a hundred times: nest no more than two, and make "
        "a step of what does not depend on their variable.",
    ),
)
_SYNTAX = Text(
    "Écrivez les produits avec *, les puissances avec ^, les décimales avec un point et les unités "
    "comme dans 200[MPa].",
    "Write products with *, powers with ^, decimals with a point and units like 200[MPa].",
)
_UNEXPECTED_IN_FORMULA = MessageKind(
    "unexpected-in-formula",
    Text(
        "La formule « {formula} » contient un « {token} » inattendu.",
        "The formula '{formula}' has an unexpected '{token}'.",
    ),
    _SYNTAX,
)
_UNFINISHED_FORMULA = MessageKind(
    "unfinished-formula",
    Text("La formule « {formula} » est inachevée.", "The formula '{formula}' ends too early."),
    _SYNTAX,
)
_UNKNOWN_FUNCTION = MessageKind(
    "unknown-function",
    Text(
        "Fonction inconnue « {function} » dans « {formula} ».",
        "Unknown function '{function}' in '{formula}'.",
    ),
)
_AS_A_PRODUCT = Text(
    "Pour un produit, écrivez {function}*(...). {hint}", "For a product write {function}*(...). {hint}"
)
_INSTEAD = {
    "atan2": Text(
        "Écrivez atan(y/x), et ajoutez pi si x est négatif : atan(y/x) + (pi if x < 0 else 0).",
        "Write atan(y/x), and add pi where x is negative: atan(y/x) + (pi if x < 0 else 0).",
    ),
    "log": Text("Écrivez ln(x), ou ln(x)/ln(10) en base 10.", "Write ln(x), or ln(x)/ln(10) in base 10."),
    "pow": Text("Écrivez x^n.", "Write x^n."),
    "hypot": Text("Écrivez sqrt(x^2 + y^2).", "Write sqrt(x^2 + y^2)."),
}
_WRONG_ARGUMENTS = MessageKind(
    "wrong-arguments",
    Text(
        "« {function} » n’a pas les bons arguments dans « {formula} ».",
        "'{function}' has the wrong arguments in '{formula}'.",
    ),
    Text(
        "La virgule sépare les arguments ; écrivez les décimales avec un point.",
        "Commas part arguments; write decimals with a point.",
    ),
)


def parse_tree(text: str) -> Node:
    if len(text) > MAX_LENGTH:
        raise InputError(_FORMULA_TOO_LONG(limit=MAX_LENGTH))
    parser = _Parser(text)
    tree = parser.conditional()
    parser.expect("")
    check_cost([tree])
    return tree


def check_cost(trees: Iterable[Node]) -> None:
    """Refuse formulas that would together take too long to work out, as they are for every draw."""
    if sum(map(operations, trees)) > MAX_OPERATIONS:
        raise InputError(_TOO_COSTLY(limit=MAX_OPERATIONS))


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
        if token := self.tokens[-1]:
            return InputError(_UNEXPECTED_IN_FORMULA(formula=self.text, token=token))
        return InputError(_UNFINISHED_FORMULA(formula=self.text))

    def nested(self, level: Callable[[], Node]) -> Node:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise InputError(_FORMULA_TOO_DEEP(limit=MAX_NESTING))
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
            hint = suggest(function, ARGUMENT_COUNTS)
            # Only a name that looks like a symbol is likely to have lost its *.
            is_symbol = len(function) < 3 or "_" in function or function in GREEK
            remedy = _AS_A_PRODUCT.fill(function=function, hint=hint) if is_symbol else hint
            remedy = _INSTEAD[function].fill() if function in _INSTEAD else remedy
            raise InputError(_UNKNOWN_FUNCTION(function=function, formula=self.text, remedy=remedy))
        arguments = [self.nested(self.conditional)]
        while self.take(","):
            arguments.append(self.nested(self.conditional))
        self.expect(")")
        if len(arguments) not in ARGUMENT_COUNTS[function] or (
            function in OVER_A_RANGE and not isinstance(arguments[1], Name)
        ):
            raise InputError(_WRONG_ARGUMENTS(function=function, formula=self.text))
        return Call(function, tuple(arguments))
