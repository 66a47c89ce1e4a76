"""Break a formula that is too long for a line, where a typesetter would."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Literal

from menabrea.text.digit_patterns import by_pattern
from menabrea.text.tex.as_tex import TexWriter
from menabrea.text.tex.as_text import is_operand
from menabrea.text.tex.measuring import is_tall, math_width, row_width
from menabrea.text.tex.parsing import parse_math
from menabrea.text.tex.symbols import SPACES, SYMBOLS, Symbol
from menabrea.text.tex.tree import (
    Digits,
    Fenced,
    Fraction,
    Group,
    Node,
    Root,
    Row,
    Scripts,
    Sized,
    Space,
    Words,
)

_LEFT, _RIGHT, _SLASH = SYMBOLS["("], SYMBOLS[")"], SYMBOLS["/"]
_HALF: Row = (Digits("1"), _SLASH, Digits("2"))
_SHORT = 9.0
# A lower rank is a better place for a break; each bracket that is open adds _NESTED.
_GAP, _RELATION, _SUM, _PRODUCT, _NESTED, _ANYWHERE = 0, 1, 2, 3, 4, 1000


def legible(tex: str) -> str:
    """A displayed formula whose fractions of fractions keep their digits at full size."""
    return _legible(tex) if tex.count(r"\frac") > 1 else tex


@by_pattern
def _legible(tex: str) -> str:
    return TexWriter().row(_enlarged(parse_math(tex), 0))


def _enlarged(row: Row, depth: int) -> Row:
    def enlarged(node: Node) -> Node:
        match node:
            case Fraction(above, below, "frac") if depth < 2:
                command = "dfrac" if depth else "frac"
                return Fraction(_enlarged(above, depth + 1), _enlarged(below, depth + 1), command)
            case Fenced(_, body, _) | Root(body, _):
                return replace(node, body=_enlarged(body, depth))
            case Scripts(base):
                return replace(node, base=enlarged(base))
        return node

    return tuple(map(enlarged, row))


def broken(tex: str, width: float) -> list[str]:
    """Lines of TeX at most `width` ems wide, unless a part cannot be broken."""
    return [tex] if math_width(tex) <= width else _broken(tex, width).split("\n")


@by_pattern
def _broken(tex: str, width: float) -> str:
    lines = _lines(opened(parse_math(tex), width - 2), width)
    return "\n".join(
        ("{}" if index and isinstance(line[0], Symbol) else "") + TexWriter().row(line)
        for index, line in enumerate(filter(None, map(_without_gaps, lines)))
    )


def _without_gaps(line: Row) -> Row:
    while line and isinstance(line[-1], Space):
        line = line[:-1]
    return line


def inline(tex: str, room: float, alone: bool) -> tuple[Row, Literal["free", "whole", "shrunk"]]:
    """A formula within a paragraph, and how to set it. A short one among words stays on one line."""
    row = opened(parse_math(tex), room / 2, display=False)
    if any(row_width((node,), display=False) > room for node in row):
        return row, "shrunk"
    may_break = any(isinstance(node, Symbol) and node.kind in ("binary", "relation") for node in row)
    return row, "whole" if may_break and not alone and row_width(row, display=False) <= _SHORT else "free"


def opened(row: Row, width: float, display: bool = True) -> Row:
    """The same formula, with the brackets, fractions and roots wider than `width` set on the line."""
    return tuple(
        part
        for node in row
        for part in ((node,) if row_width((node,), display) <= width else _opened(node, width, display))
    )


def _opened(node: Node, width: float, display: bool) -> Row:
    def fenced(body: Row, left: Symbol | None = _LEFT, right: Symbol | None = _RIGHT) -> Row:
        inside = opened(body, width - 2, display)
        size = "bigg" if display and is_tall(inside) else "big"
        return (*([Sized(size, left)] if left else []), *inside, *([Sized(size, right)] if right else []))

    match node:
        case Group(body, ""):
            return opened(body, width, display)
        case Fenced(left, body, right):
            return fenced(body, left, right)
        case Scripts(Fenced() as base, below, above, primes):
            *start, last = _opened(base, width, display)
            return (*start, Scripts(last, below, above, primes))
        case Root(body, ()):
            *start, last = fenced(body)
            return (*start, Scripts(last, above=_HALF))
        case Fraction(above, below) if row_width(below) <= width / 2:
            return (Fraction((Digits("1"),), below), *fenced(above))
        case Fraction(above, below):
            return (*fenced(above), Sized("big", _SLASH), *fenced(below))
        case Words(text, bold):
            *words, last_word = text.split(" ")
            return (
                *(part for word in words for part in (Words(word, bold), Space("\\ "))),
                Words(last_word, bold),
            )
    return (node,)


def _places(row: Row) -> Iterator[tuple[int, int]]:
    """Each index before which the row may break, with its rank."""
    depth = 0
    before: Node | None = None
    for index, node in enumerate(row):
        symbol = _symbol(node)
        kind = symbol.kind if symbol else ""
        previous = row[index - 1] if index else None
        if previous is not None and not isinstance(node, Space):
            if isinstance(previous, Space) and SPACES[previous.tex] >= 18:
                yield index, _GAP + _NESTED * depth
            elif kind == "relation":
                yield index, _RELATION + _NESTED * depth
            elif symbol and kind == "binary" and is_operand(before):
                yield index, (_SUM if symbol.character in "+−±∓" else _PRODUCT) + _NESTED * depth
            elif isinstance(node, Sized) and symbol == _SLASH:
                yield index, _PRODUCT + _NESTED * depth
            elif isinstance(previous, Space) and not isinstance(node, Digits):
                yield index, _ANYWHERE
        depth = max(0, depth + (kind == "open") - (kind == "close"))
        before = before if isinstance(node, Space) else node


def _symbol(node: Node) -> Symbol | None:
    if isinstance(node, Scripts):
        return _symbol(node.base)
    return node.delimiter if isinstance(node, Sized) else node if isinstance(node, Symbol) else None


def _lines(row: Row, width: float) -> list[Row]:
    places = list(_places(row))

    def fits(start: int, end: int) -> bool:
        return row_width(row[start:end]) + 0.6 <= width

    def cuts(start: int, end: int) -> list[int]:
        inside = [(index, rank) for index, rank in places if start < index < end]
        if not inside or fits(start, end):
            return [end]
        best = min(rank for _, rank in inside)
        bounds = [start, *(index for index, rank in inside if rank == best), end]
        return [cut for first, last in pairwise(bounds) for cut in cuts(first, last)]

    lines: list[Row] = []
    start = 0
    for previous, cut in pairwise([0, *cuts(0, len(row))]):
        if previous > start and not fits(start, cut):
            lines.append(row[start:previous])
            start = previous
    return [*lines, row[start:]]
