"""About how much room words and formulas take in Computer Modern, in ems, before they are typeset."""

from collections.abc import Iterable
from functools import lru_cache

from menabrea.text.digit_patterns import shape_of
from menabrea.text.tex.as_text import is_operand
from menabrea.text.tex.metrics import (
    MATH_WIDTHS,
    UPRIGHT_WIDTHS,
    USUAL_SYMBOL_WIDTH,
    height_and_depth,
    unlisted_width,
)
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

Extent = tuple[float, float, float]
"""Width, height above the baseline and depth below it."""
_Reach = tuple[float, float]
"""Height and depth."""

_SCRIPT = 0.76
_SCRIPT_HEIGHT = 0.68
"""Small type is wider for its height."""
_BOLD = 1.16
_AROUND = {"binary": 0.45, "relation": 0.56, "punctuation": 0.17, "large": 0.33}


def text_width(text: str, bold: bool = False) -> float:
    width = sum(UPRIGHT_WIDTHS[c] if c in UPRIGHT_WIDTHS else unlisted_width(c) for c in text)
    return width * _BOLD if bold else width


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
            width += MATH_WIDTHS.get(node.character, USUAL_SYMBOL_WIDTH)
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
                UPRIGHT_WIDTHS.get(part.character, USUAL_SYMBOL_WIDTH)
                if isinstance(part, Symbol)
                else _width(part, display)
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
            return row_width(body, display) + (1.0 if is_tall(body) else 0.83)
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


def text_extent(text: str, bold: bool = False) -> Extent:
    return text_width(text, bold), *_farthest(map(height_and_depth, text))


def math_extent(tex: str) -> Extent:
    """Of a formula within a line of text."""
    row = parse_math(tex)
    return row_width(row, display=False, spaced=len(row) > 1), *_row_reach(row)


def _farthest(reaches: Iterable[_Reach]) -> _Reach:
    heights, depths = zip((0.0, 0.0), *reaches, strict=True)
    return max(heights), max(depths)


def _row_reach(row: Row, italic: bool = True) -> _Reach:
    return _farthest(_reach(node, italic) for node in row)


def _reach(node: Node, italic: bool) -> _Reach:
    match node:
        case Symbol(_, character, _):
            return height_and_depth(character, italic)
        case Sized(size, _):
            return SIZES[size] / 2 + 0.25, SIZES[size] / 2 - 0.25
        case Digits(text) | Words(text, _) | Function(text):
            return _farthest(map(height_and_depth, text))
        case Space():
            return 0.0, 0.0
        case Scripts(base, below, above, primes):
            raised = 0.38 + _SCRIPT_HEIGHT * _row_reach(above, italic)[0] if above else 0.75 * bool(primes)
            lowered = 0.14 + _SCRIPT_HEIGHT * _row_reach(below, italic)[1] if below else 0.0
            return _farthest([_reach(base, italic), (raised, lowered)])
        case Fraction(above, below, command):
            scale, rise, drop = (1.0, 0.68, 0.69) if command == "dfrac" else (0.72, 0.42, 0.35)
            return rise + scale * _row_reach(above, italic)[0], drop + scale * _row_reach(below, italic)[1]
        case Root(body, _) | Accent(_, body):
            height, depth = _row_reach(body, italic)
            return height + 0.2, depth + 0.12 * isinstance(node, Root)
        case Stack(body, below, above):
            height, depth = _row_reach(body, italic)
            return height + 0.7 * bool(above), depth + 0.7 * bool(below)
        case Styled(command, body):
            return _row_reach(body, italic and command not in ("mathrm", "mathbf"))
        case Group(body, _):
            return _row_reach(body, italic)
        case Fenced(_, body, _):
            return _farthest([_row_reach(body, italic), height_and_depth("(")])
        case Array(_, _, rows):
            return 0.6 * len(rows) + 0.25, 0.6 * len(rows) - 0.25


def is_tall(row: Row) -> bool:
    return any(
        isinstance(node, Fraction | Array)
        or (isinstance(node, Symbol) and node.kind == "large")
        or (isinstance(node, Scripts) and is_tall((node.base,)))
        or (isinstance(node, Fenced | Group | Root) and is_tall(node.body))
        for node in row
    )
