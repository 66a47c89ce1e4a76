"""The grammar of the formulas that students type: `Pl1^3/3EI`, `δ = P·l₁²·l₂/(2GI)`. Text is never run."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from menabrea.messages.language import Text
from menabrea.quantities.formula.functions import ARGUMENT_COUNTS
from menabrea.quantities.formula.nodes import Call, Name, Node, Number, Power, Product, Sum
from menabrea.quantities.typed.formula_tokens import Token, UnknownSymbolError, Vocabulary, plain

MAX_LENGTH = 400
MAX_NESTING = 20
MAX_EXPONENT = 30
MAX_READINGS = 256

_TOO_LONG = Text("La formule est trop longue pour être lue.", "The formula is too long to be read.")
_TOO_DEEP = Text("La formule est trop imbriquée pour être lue.", "The formula is nested too deep to be read.")
_TOO_HIGH = Text("Un exposant est trop grand.", "An exponent is too large.")
_TOO_LOOSE = Text(
    "Faute de parenthèses, la formule se lit de trop de façons.",
    "For want of brackets, the formula can be read in too many ways.",
)
_UNKNOWN = Text(
    "« {word} » n’est pas un symbole de l’énoncé.", "“{word}” is not one of the symbols on the sheet."
)
_MALFORMED = Text(
    "La formule est illisible : il manque un terme, un signe ou une parenthèse.",
    "The formula cannot be read: a term, a sign or a bracket is missing.",
)
_LOOSE_NUMBER = Text(
    "Le nombre {number} peut être un facteur, un indice ou un exposant.",
    "The number {number} may be a factor, a subscript or an exponent.",
)
_LABEL = re.compile(r"\s*(?:[^\W\d][\w' ,]*(?:\([\w ,/]*\))?)?\s*")
_HEADING = re.compile(r"^(?:[0-9]{1,2}[a-z]\) |[0-9]{1,2}[a-z] ?: )")
_END = Token("sign", "")


@dataclass(frozen=True, slots=True)
class TypedFormula:
    """Each way to read the text, a textbook's first. `fault` says why all or part of it has none.

    `label` holds the names that stand before `=`, if they are known ones. `guesses` pairs what was typed
    with the name that it was taken for, where the two differ. `sides` has the trees by side of `=`.
    """

    trees: tuple[Node, ...]
    fault: Text | None = None
    label: tuple[str, ...] = ()
    guesses: tuple[tuple[str, str], ...] = ()
    sides: tuple[tuple[Node, ...], ...] = ()


class _UnreadableError(Exception):
    def __init__(self, reason: Text) -> None:
        self.reason = reason


def read_formula(typed: str, vocabulary: Vocabulary) -> TypedFormula:
    """Read `formula`, `x = formula`, or `x = formula = formula`, whose sides are each a reading."""
    if len(typed) > MAX_LENGTH:
        return TypedFormula((), _TOO_LONG)
    sides = re.split("[=≈]", _HEADING.sub("", plain(typed).lstrip("'\"«“ ").rstrip('.;"»” ')))
    label: tuple[str, ...] = ()
    if len(sides) > 1 and _LABEL.fullmatch(sides[0]):
        with suppress(UnknownSymbolError):
            label = tuple(token.text for token in vocabulary.cuts(sides.pop(0))[0] if token.kind == "name")
    by_side: list[tuple[Node, ...]] = []
    guesses: dict[str, str] = {}
    fault = None
    for side in sides:
        try:
            cuts = vocabulary.cuts(side)
            by_side.append(tuple(_trees(cuts)))
            guesses |= {token.guessed_from: token.text for token in cuts[0] if token.guessed_from}
        except UnknownSymbolError as error:
            fault = _UNKNOWN.format(word=error.args[0][:30])
        except _UnreadableError as error:
            fault = error.reason
    trees = tuple(dict.fromkeys(tree for side in by_side for tree in side))
    return TypedFormula(trees, fault, label, tuple(guesses.items()), tuple(by_side))


def _trees(cuts: list[tuple[Token, ...]]) -> list[Node]:
    """A cut that makes no formula is no reading, unless there is no other."""
    trees, errors = [], []
    for tokens in cuts:
        try:
            trees += list(_readings(tokens))
        except _UnreadableError as error:
            errors.append(error)
    if not trees:
        raise errors[0]
    return trees


def _readings(tokens: tuple[Token, ...]) -> Iterator[Node]:
    """Parse again and again, turning the parser's choices like the wheels of a counter."""
    choices: list[int] = []
    for _ in range(MAX_READINGS):
        parser = _Parser(tokens, choices)
        yield parser.whole()
        while parser.made and parser.made[-1][0] + 1 == parser.made[-1][1]:
            parser.made.pop()
        if not parser.made:
            return
        choices = [choice for choice, _ in parser.made]
        choices[-1] += 1
    raise _UnreadableError(_TOO_LOOSE)


def _product(above: list[Node], below: list[Node]) -> Node:
    return above[0] if len(above) == 1 and not below else Product(tuple(above), tuple(below))


class _Parser:
    """Recursive descent. A run is factors side by side (`3EI`, `3.E.I`): after `/` or a function with
    no bracket, how much of the run belongs there is a choice."""

    def __init__(self, tokens: tuple[Token, ...], choices: list[int]) -> None:
        self.tokens = [_END, *reversed(tokens)]
        self.choices = choices
        self.made: list[tuple[int, int]] = []
        self.depth = 0

    def whole(self) -> Node:
        tree = self.sum()
        self.expect("")
        return tree

    def take(self, *signs: str) -> str | None:
        token = self.tokens[-1]
        return self.tokens.pop().text if token.kind == "sign" and token.text in signs else None

    def expect(self, sign: str) -> None:
        if self.take(sign) is None:
            raise _UnreadableError(_MALFORMED)

    def nested(self, level: Callable[[], Node]) -> Node:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise _UnreadableError(_TOO_DEEP)
        node = level()
        self.depth -= 1
        return node

    def split(self, run: list[Node]) -> tuple[list[Node], list[Node]]:
        """The part of a run that belongs to what precedes it, and the rest."""
        left_out = self.choices[len(self.made)] if len(self.made) < len(self.choices) else 0
        self.made.append((left_out, len(run)))
        return run[: len(run) - left_out], run[len(run) - left_out :]

    def sum(self) -> Node:
        terms = [(-1 if self.take("+", "-") == "-" else 1, self.product())]
        while sign := self.take("+", "-"):
            terms.append((-1 if sign == "-" else 1, self.product()))
        return terms[0][1] if len(terms) == 1 and terms[0][0] == 1 else Sum(tuple(terms))

    def product(self) -> Node:
        above = self.run()
        below: list[Node] = []
        while operator := self.take("*", "/"):
            run = self.run()
            if operator == "/":
                divisors, run = self.split(run)
                below += divisors
            above += run
        return _product(above, below)

    def run(self, up_to_function: bool = False) -> list[Node]:
        factors = [self.power()]
        while True:
            dotted = self.tokens[-1] == Token("sign", ".")
            token = self.tokens[-2 if dotted else -1]
            if (token.kind == "sign" and token.text != "(") or (up_to_function and token.kind == "function"):
                return factors
            if token.kind == "number" and not dotted:
                raise _UnreadableError(_LOOSE_NUMBER.format(number=token.text))
            self.take(".")
            factors.append(self.power())

    def power(self) -> Node:
        if self.take("-"):
            return Sum(((-1, self.nested(self.power)),))
        base = self.atom()
        return Power(base, self.exponent()) if self.take("^") else base

    def exponent(self) -> Node:
        exponent = self.nested(self.power)
        size = exponent.terms[0][1] if isinstance(exponent, Sum) else exponent
        if isinstance(size, Number) and size.value > MAX_EXPONENT:
            raise _UnreadableError(_TOO_HIGH)
        return exponent

    def atom(self) -> Node:
        if self.take("("):
            inside = self.nested(self.sum)
            self.expect(")")
            return inside
        if self.tokens[-1].kind == "sign":
            raise _UnreadableError(_MALFORMED)
        token = self.tokens.pop()
        if token.kind == "function":
            return self.nested(lambda: self.call(token.text))
        return Number(float(token.text)) if token.kind == "number" else Name(token.text)

    def call(self, function: str) -> Node:
        if function == "frac":
            return Product((self.atom(),), (self.atom(),))
        exponent = self.exponent() if self.take("^") else None
        if isinstance(exponent, Sum):  # tan^-1 is an arc tangent to some and a cotangent to others
            raise _UnreadableError(_MALFORMED)
        rest: list[Node] = []
        if self.take("("):
            arguments = [self.sum()]
            while self.take(","):
                arguments.append(self.sum())
            self.expect(")")
        else:
            inside, rest = self.split(self.run(up_to_function=True))
            arguments = [_product(inside, [])]
        if len(arguments) not in ARGUMENT_COUNTS[function]:
            raise _UnreadableError(_MALFORMED)
        call = Call(function, tuple(arguments))
        return _product([Power(call, exponent) if exponent else call, *rest], [])
