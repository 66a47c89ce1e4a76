"""The number at the start of an answer: decimals, powers of ten and simple arithmetic.

    sum     = product {("+" | "-") product}
    product = signed {("*" | "x" | "/") signed | power}      the last for `2pi` and `3(1+2)`
    signed  = ["+" | "-"] power
    power   = atom ["^" ["+" | "-"] atom]
    atom    = number [power of ten] | "pi" | "sqrt" atom | "(" sum ")"

Where a notation has two meanings, the text is read once with each.
"""

import math
import re
from dataclasses import dataclass
from itertools import combinations

from menabrea.messages.language import Language, Text

MAX_NESTING = 10
MAX_EXPONENT = 99

UNREADABLE = Text("Ce texte ne se lit pas comme un nombre.", "This text cannot be read as a number.")
OUT_OF_RANGE = Text(
    "Ce nombre est trop grand, trop petit ou ne se calcule pas.",
    "This number is too large, too small or cannot be computed.",
)
_TOO_NESTED = Text("Il y a trop de parenthèses imbriquées.", "There are too many nested brackets.")
_COMMA = Text(
    "La virgule peut marquer les décimales ou séparer les milliers.",
    "The comma may mark the decimals or separate the thousands.",
)
_POWER_OF_TEN = Text(
    "La puissance de dix se lit de deux façons.", "The power of ten can be read in two ways."
)
_DIVISOR = Text("On ne sait pas où s’arrête le dénominateur.", "It is not clear where the denominator ends.")

# The `.10` of `6.10^5` and of `8,27.10-3` is "times ten", not decimals.
_NOT_TEN = r"(?!10(?: ?\^|-[0-9]|[eE][-+]?[0-9]))"
_GROUP = r"[0-9]{3}(?![0-9])"
_DECIMALS = rf"(?:[0-9]{{3}}(?: {_GROUP})*(?: {_NOT_TEN}[0-9]{{1,2}}(?![0-9/.,]))?(?![0-9])|[0-9]+)"
_FRACTION = rf"(?:,{_DECIMALS}|\.(?!10(?: ?\^|-[0-9])){_DECIMALS})"
_MANTISSA = re.compile(
    rf"(?P<spaced>[1-9][0-9]{{0,2}}(?:[ '_]{_GROUP})+{_FRACTION}?)"
    rf"|(?P<commas>[1-9][0-9]{{0,2}}(?:(?:,{_GROUP}){{2,}}(?:\.{_NOT_TEN}[0-9]+)?|,{_GROUP}\.{_NOT_TEN}[0-9]+))"
    rf"|(?P<points>[1-9][0-9]{{0,2}}(?:(?:\.{_GROUP}){{2,}}(?:,[0-9]+)?|\.{_GROUP},[0-9]+))"
    rf"|[0-9]*{_FRACTION}|[0-9]+(?:[.,](?= |$|[eE][-+]?[0-9]))?"
)
_THOUSANDS_OR_DECIMAL = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_EXPONENT = r"(?:\( ?([-+]? ?[0-9]+) ?\)|([-+]? ?[0-9]+)(?![0-9]|[.,](?!10)[0-9]| ?\^))"
_TIMES = r" ?[*xX.] ?"
_E_NOTATION = re.compile(rf" ?[*.]? ?[eE] ?\^? ?{_EXPONENT}")
_TIMES_TEN = re.compile(rf"(?:{_TIMES}| )10 ?(?:\^|puissance|exp) ?{_EXPONENT}")
# `8,27x10-3` has lost its superscript. In `3*10-4`, or within a longer sum, the dash may be a subtraction.
_TIMES_TEN_MINUS = re.compile(rf"(?:{_TIMES}| )10 ?{_EXPONENT}")
_LONE_FLAT_POWER = re.compile(
    r"([-+]? ?(?:[0-9]*[.,][0-9]+|[0-9]+(?= ?\.| 1)))(?: ?[*xX.] ?| )10 ?(?:-[0-9]+|\(-[0-9]+\))"
    r"(?![0-9.,]| ?[-+*/^x] ?[0-9(])"
)
# `x10e3` is ten times too large if taken at its word, and `x103` may have lost its superscript.
_TIMES_TEN_E = re.compile(rf"(?:{_TIMES}| )10 ?[eE] ?{_EXPONENT}")
_TIMES_TEN_FLAT = re.compile(
    rf"{_TIMES}10(?:( ?[-+] ?[0-9]{{1,2}}| ?[1-9]| ?1[0-2])(?![0-9^]|[.,][0-9]| [0-9]{{3}})"
    r"|\((-?[0-9]{1,2})\))"
)
_STARTS_ATOM = r"(?:[0-9(]|[.,][0-9]|pi(?![a-z])|sqrt|racine)"
_OPERATOR = re.compile(
    rf" ?([*x/]|\.(?= ?(?:pi|sqrt))) ?(?=[-+]? ?{_STARTS_ATOM})(?!\( ?(?!pi|sqrt|racine)[a-z°])", re.I
)
_JUXTAPOSED = re.compile(r" ?(?=pi(?![a-z])|sqrt|racine)|(?=\( ?[-+0-9])", re.I)
_ADDITION = re.compile(rf" ?([-+]) ?(?=[-+]? ?{_STARTS_ATOM})", re.I)
_SIGN = re.compile(r" ?([-+]?) ?")
_POWER = re.compile(r" ?\^ ?([-+]?) ?")
_PI = re.compile(r"pi(?![a-z])(?:\(\))?", re.I)
_ROOT = re.compile(r"(?:sqrt|racine(?: de)?) ?", re.I)
_OPEN, _CLOSE = re.compile(r"\( ?"), re.compile(r" ?\)")


class UnreadableError(Exception):
    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


@dataclass(frozen=True, slots=True)
class TypedNumber:
    """Each value that the text may have, the text that follows, and why there are several values."""

    values: tuple[float, ...]
    rest: str
    doubt: Text | None


def leading_number(text: str, language: Language) -> TypedNumber:
    """`text` is normalised. Raises `UnreadableError`."""
    parser = _Parser(text, language, ())
    readings = [(parser.value(), parser.position)]
    for count in range(1, len(parser.doubts) + 1):
        for other_way in combinations(parser.doubts, count):
            other = _Parser(text, language, other_way)
            readings.append((other.value(), other.position))
    # A reading that stops short of another is not a meaning of the text, but the doubt remains.
    end = max(position for _, position in readings)
    values = tuple(dict.fromkeys(value for value, position in readings if position == end))
    return TypedNumber(values, text[end:].strip(), parser.doubts[0] if len(set(readings)) > 1 else None)


class _Parser:
    def __init__(self, text: str, language: Language, other_way: tuple[Text, ...]) -> None:
        self.text = text
        self.language = language
        self.other_way = other_way
        self.doubts: list[Text] = []
        self.position = 0
        self.depth = 0

    def value(self) -> float:
        try:
            return _in_range(self.sum())
        except (ArithmeticError, ValueError):
            raise UnreadableError(OUT_OF_RANGE) from None

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.position):
            self.position = match.end()
        return match

    def reads_other_way(self, doubt: Text) -> bool:
        if doubt not in self.doubts:
            self.doubts.append(doubt)
        return doubt in self.other_way

    def sum(self) -> float:
        value = self.product()
        while operator := self.take(_ADDITION):
            value += self.product() * (-1 if operator[1] == "-" else 1)
        return value

    def product(self) -> float:
        value, divides = self.signed(), False
        while True:
            if operator := self.take(_OPERATOR):
                divides = operator[1] == "/"
                value = value / self.signed(divides) if divides else value * self.signed()
            elif self.take(_JUXTAPOSED):
                factor = self.power()
                value = value / factor if divides and self.reads_other_way(_DIVISOR) else value * factor
            else:
                return value
            _in_range(value)

    def signed(self, divides: bool = False) -> float:
        sign = self.take(_SIGN)
        return self.power(divides) * (-1 if sign and sign[1] == "-" else 1)

    def power(self, divides: bool = False) -> float:
        base = self.atom(divides)
        if not (operator := self.take(_POWER)):
            return base
        exponent = self.atom(is_exponent=True) * (-1 if operator[1] == "-" else 1)
        if abs(exponent) > MAX_EXPONENT or self.take(_POWER):
            raise UnreadableError(OUT_OF_RANGE)
        value = math.pow(base, exponent)
        if base and not value:
            raise UnreadableError(OUT_OF_RANGE)
        return _in_range(value)

    def atom(self, divides: bool = False, is_exponent: bool = False) -> float:
        if mantissa := self.take(_MANTISSA):
            return self.number(mantissa, divides, is_exponent)
        if self.take(_PI):
            return math.pi
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise UnreadableError(_TOO_NESTED)
        if self.take(_ROOT):
            value = math.sqrt(self.atom(is_exponent=True))
        elif self.take(_OPEN):
            value = self.sum()
            if not self.take(_CLOSE):
                raise UnreadableError(UNREADABLE)
        else:
            raise UnreadableError(UNREADABLE)
        self.depth -= 1
        return value

    def number(self, mantissa: re.Match[str], divides: bool, is_exponent: bool) -> float:
        """A power of ten belongs to its number, so it is not taken after `^` or a root sign."""
        thousands = {"commas": ",", "points": "."}.get(mantissa.lastgroup or "", "")
        digits = re.sub(f"[ '_{thousands}]", "", mantissa[0]).replace(",", ".")
        exponent = (
            None
            if is_exponent and not _E_NOTATION.match(self.text, self.position)
            else self.power_of_ten(divides)
        )
        is_ambiguous = self.language == "en" and _THOUSANDS_OR_DECIMAL.fullmatch(mantissa[0])
        if is_ambiguous and self.reads_other_way(_COMMA):
            digits = digits.replace(".", "")
        if exponent is None and not is_exponent:
            flat = _TIMES_TEN_FLAT.match(self.text, self.position)
            if flat and self.reads_other_way(_POWER_OF_TEN):
                self.position, exponent = flat.end(), int((flat[1] or flat[2]).replace(" ", ""))
        return _in_range(float(f"{digits}e{exponent or 0}"))

    def power_of_ten(self, divides: bool) -> int | None:
        match = self.take(_E_NOTATION) or self.take(_TIMES_TEN) or self.take(_TIMES_TEN_E)
        if not match and (lone := _LONE_FLAT_POWER.match(self.text)) and lone.end(1) == self.position:
            match = self.take(_TIMES_TEN_MINUS)
        if not match:
            return None
        exponent = int((match[1] or match[2]).replace(" ", ""))
        if abs(exponent) > MAX_EXPONENT:
            raise UnreadableError(OUT_OF_RANGE)
        if match.re is _TIMES_TEN_E and self.reads_other_way(_POWER_OF_TEN):
            exponent += 1
        # `1/2*10^3` is 500 on a calculator, and 0.0005 to whoever sees one number under the bar.
        if divides and match.re is not _E_NOTATION and not self.reads_other_way(_DIVISOR):
            return -exponent
        return exponent


def _in_range(value: float) -> float:
    if value and not 10.0**-MAX_EXPONENT <= abs(value) < 10.0 ** (MAX_EXPONENT + 1):
        raise UnreadableError(OUT_OF_RANGE)
    return value
