"""Printed TeX as the numbers, symbols and signs that a reader sees in it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from menabrea.quantities.units import SYMBOLS as UNITS
from menabrea.text.tex import tree
from menabrea.text.tex.as_text import math_text
from menabrea.text.tex.parsing import parse_math
from menabrea.text.tex.symbols import SPACES, Symbol

Kind = Literal[
    "number", "unit", "name", "sign", "relation", "break", "function", "power", "brackets", "bars",
    "fraction", "root", "integral", "differential", "space", "other",
]  # fmt: skip
Tokens = tuple["Token", ...]

_BRACKETS = {"(": ")", "[": "]", "|": "|"}
_DECORATIONS = ("∗", "⋆", "′", "+", "−")
_LONGEST_SYMBOL = 5
_BUILT_IN = {"sgn", "root", "unknown"}
INEQUALITIES = {"<": -1, "≤": -1, "⩽": -1, ">": 1, "≥": 1, "⩾": 1}


@dataclass(frozen=True, slots=True)
class Token:
    """`text` is how it looks, and `parts` what it holds: a fraction's two rows, an integral's limits."""

    kind: Kind
    text: str = ""
    parts: tuple[Tokens, ...] = ()


@lru_cache(maxsize=4096)
def tokens_of(tex: str) -> Tokens:
    return _row(parse_math(tex))


def look(tokens: Sequence[Token]) -> str:
    """One spelling for what reads the same."""
    return "".join(
        "(" + "|".join(map(look, token.parts)) + ")" + token.text if token.parts else token.text
        for token in tokens
    )


def with_symbols(tokens: Tokens, known: Collection[str]) -> Tokens:
    r"""Each `known` symbol of several tokens, like `EI`, `\Delta T` or `M(L/2)`, becomes one name."""
    found: list[Token] = []
    place = 0
    while place < len(tokens):
        token, length = tokens[place], 1
        if token.kind == "name":
            # A space parts two symbols: `M\,(L - x)` is a product.
            spaces = (e for e in range(place, len(tokens)) if tokens[e].kind == "space")
            ends = range(min(next(spaces, len(tokens)), place + _LONGEST_SYMBOL), place, -1)
            end = next((e for e in ends if look(tokens[place:e]) in known), 0)
            if end:
                token, length = Token("name", look(tokens[place:end])), end - place
        found.append(replace(token, parts=tuple(with_symbols(part, known) for part in token.parts)))
        place += length
    return tuple(found)


def every_token(tokens: Tokens) -> Iterator[Token]:
    for token in tokens:
        yield token
        for part in token.parts:
            yield from every_token(part)


def names_in(tokens: Tokens) -> list[str]:
    return [token.text for token in every_token(tokens) if token.kind == "name" and token.text != "π"]


def split(tokens: Tokens, kind: Kind) -> list[tuple[str, Tokens]]:
    """What lies between the tokens of a `kind`, each after the text of the one before it."""
    pieces: list[tuple[str, list[Token]]] = [("", [])]
    for token in tokens:
        if token.kind == kind:
            pieces.append((token.text, []))
        elif token.kind != "space" or pieces[-1][1]:
            pieces[-1][1].append(token)
    for _, piece in pieces:
        while piece and (piece[-1].kind == "space" or piece[-1].text == "."):
            piece.pop()
    return [(text, tuple(piece)) for text, piece in pieces]


def _row(row: tree.Row) -> Tokens:
    opened: list[tuple[str, list[Token]]] = [("", [])]
    for token in (token for node in row for token in _node(node)):
        closing, found = opened[-1]
        if token.kind == "other" and token.text == closing:
            opened.pop()
            opened[-1][1].append(
                Token("bars" if closing == "|" else "brackets", "|" * (closing == "|"), (tuple(found),))
            )
        elif token.kind == "other" and token.text in _BRACKETS:
            opened.append((_BRACKETS[token.text], []))
        else:
            _add(found, token)
    unclosed = [token for _, found in opened[1:] for token in (Token("other", "("), *found)]
    return (*opened[0][1], *unclosed)


def _add(found: list[Token], token: Token) -> None:
    """Thousands join their number, and upright letters are a unit only after a number."""
    before = [one for one in found[-4:] if one.kind not in ("space", "power")]
    kinds = [one.kind for one in before]
    if token == Token("name", "C") and found[-1:] == [Token("unit", "°")]:
        found[-1] = Token("unit", "degC")
        return
    if token.kind == "unit" and token.text not in "°%":
        if before and before[-1].text == "μ" and token.text == "m":
            found[-1] = Token("unit", "um")
            return
        follows = kinds[-1:] in (["number"], ["unit"]) or kinds[-2:] == ["unit", "sign"]
        token = token if follows else replace(token, kind="name")
    is_thousands = token.kind == "number" and len(token.text.partition(".")[0]) == 3
    if is_thousands and [one.kind for one in found[-2:]] == ["number", "space"]:
        found[-2:] = [Token("number", found[-2].text + token.text)]
    elif token.kind == "number" and found[-1:] == [Token("other", ",")] and kinds[-2:-1] == ["number"]:
        found[-2:] = [Token("number", f"{found[-2].text}.{token.text}")]
    else:
        found.append(token)


def _node(node: tree.Node) -> Iterator[Token]:
    match node:
        case Symbol() | tree.Sized():
            yield _symbol(node if isinstance(node, Symbol) else node.delimiter)
        case tree.Digits(digits):
            yield Token("number", digits)
        case tree.Space(tex):
            yield Token("break", " ") if SPACES[tex] >= SPACES[r"\quad"] else Token("space")
        case tree.Function(name):
            yield Token("function", name)
        case tree.Words(text):
            yield Token("unit" if text.strip() in UNITS else "other", text.strip())
        case tree.Group((Symbol(character=","),)):
            yield Token("other", ",")
        case tree.Group(body) | tree.Styled("boxed", body):
            inside = _row(body)
            is_one = len(inside) <= 1 or any(token.kind in ("relation", "break") for token in inside)
            yield from inside if is_one else [Token("brackets", "", (inside,))]
        case tree.Fraction(above, below):
            yield Token("fraction", "/", (_row(above), _row(below)))
        case tree.Root(body, index):
            yield Token("root", "√", (_row(body), _row(index)))
        case tree.Fenced(left, body, right):
            marks = (left.character if left else "") + (right.character if right else "")
            kind: Kind = "bars" if marks == "||" else "brackets" if marks in ("()", "[]") else "other"
            yield Token(kind, "|" * (kind == "bars"), (_row(body),))
        case tree.Scripts():
            yield from _scripted(node)
        case tree.Styled(command, body):
            text = _text(body)
            if command != "mathrm":
                yield Token("name", text if command == "mathit" else f"{text}~")
            elif text == "d" or text in _BUILT_IN:
                yield Token("differential" if text == "d" else "function", text)
            else:
                yield Token("unit" if text in UNITS else "name", text)
        case tree.Accent():
            yield Token("name", _text((node,)))
        case _:
            yield Token("other", "?")


def _symbol(symbol: Symbol) -> Token:
    text = symbol.character
    if text in "°%":
        return Token("unit", text)
    if text.isalpha():
        return Token("name", text)
    if text in "+−×⋅/":
        return Token("sign", text)
    if text == "=" or text in INEQUALITIES or text in "≠≈≃":
        return Token("relation", text)
    if symbol.kind in ("relation", "punctuation"):
        return Token("break", text)
    return Token("integral" if text == "∫" else "other", text)


def _scripted(node: tree.Scripts) -> Iterator[Token]:
    *before, base = list(_node(node.base)) or [Token("other", "?")]
    yield from before
    if base.kind == "integral":
        yield replace(base, parts=(_row(node.below), _row(node.above)))
        return
    above = _text(node.above)
    is_decorated = base.kind == "name" and (above in _DECORATIONS or above.startswith("("))
    if node.below or node.primes or is_decorated:
        text = (
            base.text + "′" * node.primes + above * is_decorated + f"_{_text(node.below)}" * bool(node.below)
        )
        base = Token("name" if base.kind in ("name", "unit", "differential") else "other", text)
    yield base
    if node.above and not is_decorated:
        yield Token("power", "^", (_row(node.above),))


def _text(row: tree.Row) -> str:
    return "".join(math_text(row, "en").split())
