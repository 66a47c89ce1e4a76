"""A formula on one line: runs of characters for SVG labels, and plain Unicode."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from menabrea.messages.language import Language
from menabrea.text.tex.symbols import ACCENTS, ENVIRONMENTS, SPACES, Symbol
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

_RAISED = dict(zip("0123456789−+∗′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺*′", strict=True))


class Run(NamedTuple):
    """`level` is 1 in a power, -1 in an index and 0 on the line."""

    text: str
    italic: bool = False
    level: int = 0


def math_runs(row: Row, language: Language) -> list[Run]:
    runs = groupby(_row(row, language, 0), key=lambda run: (run.italic, run.level))
    return [Run("".join(run.text for run in alike), *style) for style, alike in runs]


def math_text(row: Row, language: Language) -> str:
    """`σ_max = 1,5×10⁵ MPa`."""
    text = ""
    for level, runs in groupby(_row(row, language, 0), key=lambda run: run.level):
        part = "".join(run.text for run in runs)
        if level > 0 and all(character in _RAISED for character in part):
            part = "".join(_RAISED[character] for character in part)
        elif level:
            bare = part.replace(",", "").isalnum() and (level < 0 or len(part) == 1)
            part = ("^" if level > 0 else "_") + (part if bare else f"({part})")
        text += part
    return " ".join(filter(None, text.split(" ")))


def is_operand(node: Node | None) -> bool:
    """Whether a sign that follows this node is an operation rather than the sign of a number."""
    if isinstance(node, Sized):
        return node.delimiter.kind != "open"
    return node.kind in ("letter", "plain", "close") if isinstance(node, Symbol) else node is not None


def _row(row: Row, language: Language, level: int) -> Iterator[Run]:
    before: Node | None = None
    for index, node in enumerate(row):
        after = row[index + 1] if index + 1 < len(row) else None
        if isinstance(node, Symbol) and not level and before is not None:
            if node.kind == "relation" or (node.kind == "binary" and is_operand(before)):
                yield Run(f" {node.character} ")
            else:
                yield from _node(node, language, level)
                if node.kind == "punctuation":
                    yield Run(" ")
        elif isinstance(node, Fraction) and not _stands_alone(before, after):
            yield from _bracketed((node,), language, level)
        else:
            yield from _node(node, language, level)
            if isinstance(node, Function) and not isinstance(after, Fenced) and is_operand(after):
                yield Run("\u202f", level=level)
        before = before if isinstance(node, Space) else node


def _stands_alone(*neighbours: Node | None) -> bool:
    return all(
        node is None or (isinstance(node, Symbol) and node.kind not in ("letter", "plain"))
        for node in neighbours
    )


def _bracketed(row: Row, language: Language, level: int) -> Iterator[Run]:
    yield Run("(", level=level)
    yield from _row(row, language, level)
    yield Run(")", level=level)


def _operand(row: Row, language: Language, level: int, product_is_safe: bool = False) -> Iterator[Run]:
    is_sum = any(isinstance(node, Symbol) and node.character in "+−±∓" for node in row[1:])
    is_single = len(row) == 1 and not isinstance(row[0], Fraction)
    return (_row if is_single or (product_is_safe and not is_sum) else _bracketed)(row, language, level)


def _node(node: Node, language: Language, level: int) -> Iterator[Run]:
    match node:
        case Symbol(_, character, kind):
            yield Run("·" if character == "⋅" else character, kind == "letter", level)
        case Digits(digits):
            yield Run(digits.replace(".", ",") if language == "fr" else digits, level=level)
        case Words(text) | Function(text):
            yield Run(text, level=level)
        case Space(tex) if SPACES[tex] > 0:
            yield Run("\u202f" if SPACES[tex] < 5 else "\u00a0" if SPACES[tex] < 18 else " ", level=level)
        case Group(body):
            yield from _row(body, language, level)
        case Scripts(_, below, above) | Stack(_, below, above):
            yield from _row((node.base,) if isinstance(node, Scripts) else node.base, language, level)
            if isinstance(node, Scripts) and node.primes:
                yield Run("′" * node.primes, level=level)
            yield from _row(below, language, level or -1)
            if above and level:
                yield Run("^", level=level)
            yield from _row(above, language, level or 1)
        case Fraction(above, below):
            yield from _operand(above, language, level, product_is_safe=True)
            yield Run("/", level=level)
            yield from _operand(below, language, level)
        case Root(body, index):
            yield from _row(index, language, level or 1)
            yield Run("√", level=level)
            yield from _operand(body, language, level)
        case Fenced(left, body, right):
            yield Run(left.character if left else "", level=level)
            yield from _row(body, language, level)
            yield Run(right.character if right else "", level=level)
        case Sized(_, delimiter):
            yield Run(delimiter.character, level=level)
        case Accent(command, body):
            runs = list(_row(body, language, level))
            if runs and not command.endswith("brace"):
                runs[0] = runs[0]._replace(text=runs[0].text + ACCENTS[command])
            yield from runs
        case Styled(command, body) if command != "phantom":
            for run in _row(body, language, level):
                yield run._replace(italic=False) if command in ("mathrm", "mathbf") else run
        case Array(environment, columns, rows):
            opening, closing = ENVIRONMENTS[environment]
            yield Run(opening, level=level)
            for place, cell in enumerate(cell for cells in rows for cell in cells):
                yield Run("" if not place else " " if place % len(columns) else " ; ", level=level)
                yield from _row(cell, language, level)
            yield Run(closing, level=level)
