"""About how wide words and formulas are in Computer Modern, in ems, rounded up."""

from functools import lru_cache

from menabrea.text.digit_patterns import shape_of
from menabrea.text.tex.as_text import is_operand
from menabrea.text.tex.parsing import parse_math
from menabrea.text.tex.symbols import SIZES, SPACES, WITH_LIMITS, Symbol
from menabrea.text.tex.tree import (
    Accent,
    Array,
    Digits,
    Fenced,
    Fraction,
    Function,
    Group,
    Node,
    Root,
    Row,
    Scripts,
    Sized,
    Space,
    Stack,
    Styled,
    Words,
)


def _table(classes: dict[float, str]) -> dict[str, float]:
    return {character: width for width, characters in classes.items() for character in characters}


_UPRIGHT = _table(
    {
        0.0: "\u200b",
        0.17: "\u202f",
        0.28: "!'’,.:;[]ilîï|",
        0.34: " \u00a0-fj",
        0.39: "()rstI°",
        0.45: "cezéèêëç",
        0.5: '"$*/0123456789?J\\^agoàâô{}~',
        0.56: "Sbdhknpquvxyùû«»",
        0.68: "BEFLPZÉ",
        0.78: "ACDGHKNOQRTUVXYw&+=@<>œ",
        0.92: "#%mM",
        1.03: "W—…",
    }
)
_IN_MATH = _table(
    {
        0.28: "⋅,.;:!|[]",
        0.36: "ilt",
        0.4: "()°",
        0.51: "bcegjopqrszε/",
        0.6: "Iadkvyfhnuxδηθλμνπρστ∂",
        0.68: "JLSαβγφψω",
        0.86: "ABCDEFGOPQRTUVYZwΔ",
        0.94: "HKNXm",
        1.08: "MW∫∮→←↔⇒⇐⇔∞",
        1.5: "∑∏∬",
        2.1: "∭⟶⟵⟹⟺",
    }
)
_SCRIPT = 0.76
_BOLD = 1.16
_AROUND = {"binary": 0.45, "relation": 0.56, "punctuation": 0.17, "large": 0.33}


def text_width(text: str, bold: bool = False) -> float:
    width = sum(_UPRIGHT.get(character) or _unlisted(character) for character in text)
    return width * _BOLD if bold else width


def _unlisted(character: str) -> float:
    if character == "\u200b":
        return 0.0
    return 0.56 if character.islower() else 0.5 if character >= "\U000f0000" else 0.8


def math_width(tex: str, display: bool = True) -> float:
    return _shape_width(shape_of(tex), display)


@lru_cache(maxsize=20_000)
def _shape_width(shape: bytes, display: bool) -> float:
    return row_width(parse_math(shape.decode()), display)


def row_width(row: Row, display: bool = True, spaced: bool = True) -> float:
    width = 0.0
    before: Node | None = None
    for node in row:
        if isinstance(node, Symbol):
            width += _IN_MATH.get(node.character, 0.78)
            if spaced and node.kind in _AROUND and (node.kind != "binary" or is_operand(before)):
                width += _AROUND[node.kind]
        else:
            width += _width(node, display)
        before = node
    return width


def _script(*rows: Row) -> float:
    return _SCRIPT * max(row_width(row, display=False, spaced=False) for row in rows)


def _width(node: Node, display: bool) -> float:
    match node:
        case Digits(digits):
            return 0.5 * len(digits) - 0.22 * ("." in digits)
        case Space(tex):
            return SPACES[tex] / 18
        case Scripts(base, below, above, primes):
            if display and isinstance(base, Symbol) and base.character in WITH_LIMITS:
                return max(row_width((base,)), _script(below, above))
            return row_width((base,), display) + _script(below, above) + 0.05 + 0.28 * primes
        case Fraction(above, below, command):
            if command == "dfrac" or (display and command == "frac"):
                return max(row_width(above, False), row_width(below, False)) + 0.24
            return _script(above, below) + 0.24
        case Styled("mathrm", body):
            return sum(
                _UPRIGHT.get(part.character, 0.78) if isinstance(part, Symbol) else _width(part, display)
                for part in body
            )
        case Fenced(_, body, _):
            return row_width(body, display) + (1.6 if is_tall(body) else 1.1)
        case Group(body, style):
            return row_width(body, style == "displaystyle" if style else display, spaced=len(body) > 1)
        case Words(text, bold):
            return text_width(text, bold)
        case Function(name):
            return text_width(name) + 0.25
        case Root(body, _):
            return row_width(body, display) + 1.0
        case Stack(body, below, above):
            return max(row_width(body, display), _script(below, above))
        case Sized(size, _):
            return 0.3 + 0.18 * SIZES[size]
        case Accent(_, body):
            return row_width(body, display)
        case Styled(command, body):
            return row_width(body, display) * _BOLD + 0.7 * (command == "boxed")
        case Array(_, _, rows):
            return 1.0 + sum(1.0 + max(map(row_width, column)) for column in zip(*rows, strict=True))
        case Symbol():
            return row_width((node,))


def is_tall(row: Row) -> bool:
    return any(
        isinstance(node, Fraction | Array)
        or (isinstance(node, Symbol) and node.kind == "large")
        or (isinstance(node, Scripts) and is_tall((node.base,)))
        or (isinstance(node, Fenced | Group | Root) and is_tall(node.body))
        for node in row
    )
