"""What the form's script knows of units, signs and symbols. The grader's own readers make each entry."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, product

from menabrea.exams.record import ProblemRecord, QuestionRecord
from menabrea.quantities.formula.functions import ARGUMENT_COUNTS
from menabrea.quantities.typed.answers import read_number
from menabrea.quantities.typed.formula_tokens import (
    FUNCTION_SPELLINGS,
    Token,
    UnknownSymbolError,
    Vocabulary,
    plain,
)
from menabrea.quantities.typed.signs import normalise
from menabrea.quantities.typed.unit_spellings import SPELLINGS, conversion
from menabrea.quantities.units import CUSTOMARY, FORCE, LENGTH, SYMBOLS, Dimension, Unit, unit_factors

_SIGNS = "−–—‐‑‒×✕∗·⋅∙•÷⁄’‘′º˚≈≃π√µ"
_GREEK = "αβγδεϵζηθϑκλμµνξπρστφϕχψωΓΔ∆ΘΛΞΣΦΨΩ"
_DEGREES = ("°", "°C", "°K", "°F", "° C")
_JOINTS = ("*", ".", " ", "", "-")
_ALSO_TYPED = (
    ("kN", "KN"),
    ("kN", "kn"),
    ("K", "°C"),
    ("lbf", "lb"),
    ("lbf", "lbs"),
    ("kip", "kips"),
    ("kip", "k"),
)
_RATES = ("tr/min", "tr/mn", "tours/min", "rev/min", "tr/s", "rad/s")
_MOST_PRODUCTS = 100


def number_signs() -> dict[str, str]:
    return {sign: normalise(f"1{sign}1")[1:-1] for sign in _SIGNS}


def formula_signs() -> dict[str, str]:
    return {sign: plain(sign) for sign in f"{_GREEK}−–×∗⋅•∙÷’′[]_₀₁₂₃₄₅₆₇₈₉"}


def unit_table(asked: Unit) -> dict[str, float]:
    """The factor from each usual spelling of a unit to the asked one; 0 for a unit of another kind."""
    table = {}
    for spelling in dict.fromkeys(_spellings(asked)):
        reading = read_number(f"1 {spelling}", asked, "en")
        if reading.status == "read":
            table[spelling] = float(reading.values[0])
        elif reading.status == "wrong" and spelling in SYMBOLS:
            table[spelling] = 0
    return table


def _spellings(asked: Unit) -> Iterator[str]:
    yield from (*SYMBOLS, *_DEGREES, *_RATES)
    for word, symbols in SPELLINGS.items():
        found = (conversion(symbol, asked) for symbol in symbols)
        if any(one and one.factors for one in found):
            yield from (word, word.capitalize(), word.upper(), *symbols)
    force, length = asked.dimension.force, int(asked.dimension.length)
    shapes = [[(SYMBOLS[symbol][1], power) for symbol, power in unit_factors(asked.text)]]
    if force == 1 and length:
        shapes += [[(FORCE, 1), (LENGTH, length)], [(LENGTH, length), (FORCE, 1)]][: 1 + (length == 1)]
    for shape in shapes:
        alike = (_symbols_of(dimension, asked.is_customary) for dimension, _ in shape)
        for chosen in islice(product(*alike), _MOST_PRODUCTS):
            yield from _written(list(zip(chosen, (power for _, power in shape), strict=True)))
    yield from _written(unit_factors(asked.text))


def _symbols_of(dimension: Dimension, is_customary: bool) -> list[str]:
    """Products are spelled out in the system of the question only, which keeps the page small."""
    symbols = [symbol for symbol, (_, own) in SYMBOLS.items() if own == dimension]
    symbols = [symbol for symbol in symbols if (symbol in CUSTOMARY) == is_customary] or symbols
    return symbols + [other for symbol, other in _ALSO_TYPED if symbol in symbols]


def _written(factors: list[tuple[str, int]]) -> Iterator[str]:
    """`N*mm^-2`, `N/mm^2`, `N/mm2`..."""
    for joint, raised, has_bar in product(_JOINTS, ("^", ""), (True, False)):
        if not has_bar and any(power < 0 for _, power in factors) and joint not in ("*", "."):
            continue
        text = ""
        for symbol, power in factors:
            divides = has_bar and power < 0
            text += ("/" if divides else joint if text else "") + symbol
            text += "" if power == (-1 if divides else 1) else f"{raised}{-power if divides else power}"
        yield from (text, f"1{text}") if text.startswith("/") else (text,) if text else ()


def formula_words(problem: ProblemRecord, question: QuestionRecord) -> dict[str, str]:
    """The name or function that each word stands for. With none, the grader may cut the word otherwise."""
    assert question.literal
    symbols = problem.symbols
    allowed = {*question.literal.allowed, *question.literal.symbols} - {question.name}
    offered = [name for name in symbols if name in allowed]
    vocabulary = Vocabulary(symbols, offered, problem.former_symbols)
    meant = {word: Token("function", name) for word, name in FUNCTION_SPELLINGS.items()}
    meant["pi"] = Token("name", "pi")
    for name in offered:
        for spelling in (name, symbols[name], *problem.former_symbols.get(name, ())):
            meant[plain(spelling)] = Token("name", name)
    words = {"PI": "", "Pi": ""}
    for word, token in meant.items():
        words[word] = ""
        with suppress(UnknownSymbolError):
            is_simple = token.kind == "name" or 1 in ARGUMENT_COUNTS.get(token.text, ())
            if (
                is_simple
                and re.fullmatch(r"[A-Za-z√][A-Za-z0-9']*", word)
                and vocabulary.cuts(word) == [(token,)]
            ):
                words[word] = token.text + "(" * (token.kind == "function")
    return {word: meaning for word, meaning in words.items() if word}
