"""Units as students type them. Every reading of the letters is tried, and the asked dimension decides."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice, product

from menabrea.quantities.typed.signs import without_accents
from menabrea.quantities.units import (
    FORCE,
    GRAVITY,
    LENGTH,
    MASS,
    MOMENT,
    PURE,
    STRESS,
    SYMBOLS,
    TEMPERATURE,
    TIME,
    Dimension,
    Unit,
    turning,
    without_noise,
)

_MAX_UNIT_LENGTH = 60
_MAX_WORDS = 6
_MAX_READINGS = 200
_ANGLES = ("rad", "mrad", "urad", "deg", "tr", "rpm")
_SIZES = SYMBOLS | {
    "nm": (1e-9, LENGTH),
    "mN": (1e-3, FORCE),
    "GN": (1e9, FORCE),
    "hPa": (1e2, STRESS),
    "hbar": (1e7, STRESS),
    "uJ": (1e-6, MOMENT),
    "MJ": (1e6, MOMENT),
    "ch": (75 * GRAVITY, MOMENT / TIME),  # the metric horsepower, 1.4 % less than hp
    "kHz": (1e3, PURE / TIME),
    "urad": (1e-6, PURE),
    "‰": (1e-3, PURE),
    "ppm": (1e-6, PURE),
    "degF": (5 / 9, TEMPERATURE),
    "kgf": (GRAVITY, FORCE),
    "tf": (1e3 * GRAVITY, FORCE),
    "plf": (SYMBOLS["lbf"][0] / SYMBOLS["ft"][0], FORCE / LENGTH),
    "klf": (SYMBOLS["kip"][0] / SYMBOLS["ft"][0], FORCE / LENGTH),
    "psf": (SYMBOLS["lbf"][0] / SYMBOLS["ft"][0] ** 2, STRESS),
    "ksf": (SYMBOLS["kip"][0] / SYMBOLS["ft"][0] ** 2, STRESS),
}
_PREFIXES = {"": "", "micro": "u", "milli": "m", "centi": "c", "deci": "d", "deca": "da", "deka": "da"}
_PREFIXES |= {"hecto": "h", "kilo": "k", "mega": "M", "giga": "G", "nano": "n"}
_NAMES = {"metre": "m", "meter": "m", "newton": "N", "pascal": "Pa", "pascaux": "Pa", "joule": "J"}
_NAMES |= {"watt": "W", "radian": "rad", "gramme": "g", "gram": "g", "bar": "bar"}
_OTHER_NAMES = {
    "K": "kelvin celsius degk c deg degre degree",
    "deg": "degre degree",
    "degF": "fahrenheit",
    "rad": "rd rads",
    "mrad": "mrd",
    "um": "micron",
    "m": "ml",  # mètre linéaire
    "t": "tonne",
    "s": "sec seconde second",
    "min": "minute mn",
    "tr": "tour rev revolution turn",
    "%": "pourcent percent",
    "ppm": "microstrain microdeformation udef uε",
    "in": "inch inches pouce",
    "ft": "foot feet pied",
    "lbf": "lb lbs pound",
    "kip": "kips klb klbf",
    "Hz": "hertz",
    "hp": "horsepower",
    "ch": "cv cheval chevaux",
}
_PHRASES = (
    (r"μ", "u"),
    (r"(?:°|\bdeg(?:res?|rees?)?) ?(c|k|f)(?:elsius|elvins?|ahrenheit|entigrades?)?\b|\bc°", r"deg\1"),
    (r"°", "deg"),
    (r"(?<=n)[x_](?=[mc]?m)", "*"),
    (r"\b(?:pour|per) ?cent\b", "%"),
    (r"\br\.p\.m\b|\b(?:tpm|[rt] ?/ ?(?:min|mn))\b", "rpm"),
    (r"\bk[-*. ](ft|in)\b", r"kip*\1"),
    (r"\b(ft|in)[-*. ]k\b", r"\1*kip"),
    (r"\bk/(ft|in)\b", r"kip/\1"),
    (r"^in (lbf?|lbs|kips?)$", r"in*\1"),
    (r"\b(micro|milli|centi|deca|kilo|mega|giga)[- ]", r"\1"),
    (r" (?:par|per) ", "/"),
    (r"\b(?:square|sq\.?) (\w+)", r"\1^2"),
    (r"\bcubic (\w+)", r"\1^3"),
    (r" (?:au )?(?:carres?|squared)\b", "^2"),
    (r" (?:au )?(?:cubes?|cubed)\b", "^3"),
    (r" (?:a la )?puissance ", "^"),
    (r"^(?:en|in) (?=\w)|^1 ?(?=/)|^[*.] ?", ""),
)
_TERM = re.compile(
    r"(?P<joint>(?: ?[*./] ?| x |[- ])?)(?P<open>\(?)(?P<word>[A-Za-zε]+|[%‰])"
    r"(?: ?\^ ?\(? ?(?P<raised>[-+]? ?[1-9])(?: ?\))?|(?P<flat>-?[1-9]| [2-6]$))?(?![0-9])\)?"
)


@dataclass(frozen=True, slots=True)
class _Meaning:
    """One reading of a unit. `is_exact` tells that the case of every symbol was right."""

    factor: float = 1.0
    dimension: Dimension = PURE
    is_exact: bool = True
    symbols: tuple[str, ...] = ()

    def times(self, other: "_Meaning", power: int = 1) -> "_Meaning":
        return _Meaning(
            self.factor * other.factor**power,
            self.dimension * other.dimension**power,
            self.is_exact and other.is_exact,
            self.symbols + other.symbols,
        )


@dataclass(frozen=True, slots=True)
class Conversion:
    """`factors` turn a number in the typed unit into the asked one.

    There is none for a unit of another dimension, and `is_sure` then tells that it clearly is one.
    """

    factors: tuple[float, ...]
    is_sure: bool


def _spellings() -> dict[str, list[str]]:
    """The symbols that each lower-case spelling may stand for."""
    pairs = [(symbol.lower(), symbol) for symbol in _SIZES]
    names = [(word, symbol) for symbol, words in _OTHER_NAMES.items() for word in words.split()]
    names += [
        (prefix + name, letter + symbol)
        for prefix, letter in _PREFIXES.items()
        for name, symbol in _NAMES.items()
        if letter + symbol in _SIZES
    ]
    spellings: dict[str, list[str]] = {}
    for word, symbol in dict.fromkeys(pairs + names + [(f"{w}s", s) for w, s in names if len(w) > 2]):
        spellings.setdefault(word, []).append(symbol)
    return spellings


SPELLINGS = _spellings()


@lru_cache(maxsize=4096)
def conversion(typed: str, asked: Unit) -> Conversion | None:
    """How to convert from the unit in `typed`, which is normalised. `None` if it is not a unit."""
    if asked.is_customary and asked.dimension == FORCE and typed == "k":
        # To an American engineer it is the kip. In pounds, a thousand is the same thing.
        typed = "kip"
    if asked.is_customary and asked.dimension == LENGTH:
        typed = {"'": "ft", '"': "in", "''": "in"}.get(typed, typed)
    meanings = _meanings(typed)
    if not any(_fits(meaning, asked) for meaning in meanings):
        # A gap inside a symbol: `k N`, `K.N`, `M Pa`.
        joined = _meanings(re.sub(r"\b([kKMGmc])[ .](?=[A-Za-z])", r"\1", typed))
        meanings += [meaning for meaning in joined if _fits(meaning, asked)]
    if not meanings:
        return None
    fitting = [meaning for meaning in meanings if _fits(meaning, asked)]
    exact = [meaning for meaning in fitting if meaning.is_exact]
    # Nobody means millinewtons or nanometres unless the case says so, and `mN` may still be a slip for `MN`.
    usual = [meaning for meaning in fitting if {"mN", "nm"}.isdisjoint(meaning.symbols)]
    if any("mN" in meaning.symbols for meaning in exact) and not set(exact) & set(usual):
        exact = fitting
    if chosen := exact or usual:
        sizes = (size for meaning in chosen for size in _sizes(meaning, asked))
        factors = tuple(dict.fromkeys(without_noise(size / asked.factor) for size in sizes))
        return Conversion(factors, len(factors) == 1)
    for meaning in meanings:
        if (
            not {"kg", "t"}.isdisjoint(meaning.symbols)
            and meaning.dimension * FORCE / MASS == asked.dimension
        ):
            return Conversion((meaning.factor * GRAVITY / asked.factor,), False)
    if typed in ("k", "K"):
        return Conversion((1e3, 1e3 / asked.factor), False)
    is_clear = any(m.is_exact or (len(m.symbols) == 1 and len(typed) > 1) for m in meanings)
    if re.fullmatch(r"(\S+) \1", typed):
        return None  # typed twice, or once by the student and once by the form
    return Conversion((), is_clear) if is_clear or not typed.isalpha() else None


def _sizes(meaning: _Meaning, asked: Unit) -> tuple[float, ...]:
    """In SI. A turn is one cycle; between radians and cycles, the student may or may not mean 2 pi."""
    size, symbols = meaning.factor, ["Hz" if symbol == "kHz" else symbol for symbol in meaning.symbols]
    match turning(symbols, meaning.dimension), asked.turning:
        case ("turns", "cycles"):
            return (size / math.tau,)
        case ("cycles", "turns"):
            return (size * math.tau,)
        case (None, "turns") if "min" in symbols:
            return (size * math.tau,)
        case ("angle", "cycles") | ("turns", None):
            return size / math.tau, size
        case ("cycles", "angle") | (None, "turns"):
            return size * math.tau, size
        case (None, "angle") if "min" in symbols:
            return size * math.tau, size
    return (size,)


def _fits(meaning: _Meaning, asked: Unit) -> bool:
    """Angles and percentages have no dimension, yet one does not stand for the other."""
    if meaning.dimension != asked.dimension:
        return False
    if not asked.symbols.isdisjoint(_ANGLES):
        return {"%", "‰", "ppm"}.isdisjoint(meaning.symbols)
    return asked.dimension == PURE / TIME or {"deg", "tr"}.isdisjoint(meaning.symbols)


def _meanings(typed: str) -> list[_Meaning]:
    terms = _terms(typed) if len(typed) <= _MAX_UNIT_LENGTH else []
    if not 0 < len(terms) <= _MAX_WORDS:
        return []
    meanings = []
    for words in islice(product(*(_word_meanings(word, power) for word, power, _ in terms)), _MAX_READINGS):
        # In `N/m.K`, the bar may divide by the next symbol only or by all that follow.
        for reach in {tuple(sides[way] for _, _, sides in terms) for way in (0, 1)}:
            meaning = _Meaning()
            for word, side in zip(words, reach, strict=True):
                meaning = meaning.times(word, side)
            meanings.append(meaning)
    return meanings


def _terms(typed: str) -> list[tuple[str, int, tuple[int, int]]]:
    """Each word with its power, and its side of the bar if the bar's reach is short or long."""
    text = without_accents(typed).strip(" .")
    if bracketed := re.fullmatch(r"\[(.*)\]|\(([^()]*)\)", text):
        text = (bracketed[1] or bracketed[2] or "").strip()
    for pattern, replacement in _PHRASES:
        text = re.sub(pattern, replacement, text, flags=re.I)
    terms, position, under_bar, in_brackets = [], 0, False, False
    while position < len(text):
        term = _TERM.match(text, position)
        if not term or (position == 0 and term["joint"] == "-"):
            return []
        divides = "/" in term["joint"] or in_brackets
        under_bar |= divides
        in_brackets = divides and (in_brackets or bool(term["open"])) and not term[0].endswith(")")
        power = int((term["raised"] or term["flat"] or "1").replace(" ", ""))
        terms.append((term["word"], power, (-1 if divides else 1, -1 if under_bar else 1)))
        position = term.end()
    return terms


def _word_meanings(word: str, power: int) -> list[_Meaning]:
    """`Nmm2` is N times mm squared: the power goes with the last symbol."""
    meanings = [_Meaning().times(symbol, power) for symbol in _symbols(word)]
    for cut in range(1, len(word)):
        # Only a force and a length are ever run together.
        for first, last in product(_symbols(word[:cut]), _symbols(word[cut:])):
            if {first.dimension, last.dimension} == {FORCE, LENGTH}:
                meanings.append(first.times(last, power))
    return meanings


def _symbols(word: str) -> Iterator[_Meaning]:
    for symbol in SPELLINGS.get(word.lower(), ()):
        meaning = _Meaning(_SIZES[symbol][0], _SIZES[symbol][1], True, (symbol,))
        is_name = word.lower() != symbol.lower() and len(word) > 1
        yield meaning if is_name or word == symbol else replace(meaning, is_exact=False)
