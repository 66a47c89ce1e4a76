"""Numbers, units and symbols as TeX or as plain text.

TeX made here is the same in every language: the document writers turn its decimal points into commas.
"""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache

from menabrea.messages.language import Language, local_number
from menabrea.quantities.units import Unit, unit_factors

SHOWN_DIGITS = 4
EXACT_DIGITS = 12
GREEK = frozenset(
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau "
    "phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega".split()
)
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_THIN_SPACE = "\u202f"


@cache
def _by_hand(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_UP)


def _rounded(value: float, digits: int) -> Decimal:
    """As by hand: a tie goes away from zero, whichever side float noise put it."""
    return _by_hand(digits).create_decimal(f"{value:.12e}")


def round_significant(value: float, digits: int) -> float:
    return float(_rounded(value, digits))


def _digits_and_power(value: float, digits: int) -> tuple[str, int]:
    """The digits to print and their power of ten. Trailing zeros stay only where the value was rounded."""
    if value == 0:
        return "0", 0
    rounded = _rounded(value, digits)
    if abs(float(rounded) - value) <= 1e-11 * abs(value):
        rounded = rounded.normalize()
    power = rounded.adjusted()
    if -3 <= power <= 4 or (power == 5 and len(rounded.as_tuple().digits) > 4):
        return f"{rounded:f}", 0
    return f"{rounded.scaleb(-power):f}", power


def _grouped(digits: str, separator: str) -> str:
    whole, point, decimals = digits.partition(".")
    if len(whole.lstrip("-")) > 4:
        whole = f"{whole[:-3]}{separator}{whole[-3:]}"
    return whole + point + decimals


@lru_cache(maxsize=4096)
def number_tex(value: float, digits: int = SHOWN_DIGITS) -> str:
    r"""`8.266`, `12\,570` or `1.257 \times 10^{5}`."""
    mantissa, power = _digits_and_power(value, digits)
    return rf"{mantissa} \times 10^{{{power}}}" if power else _grouped(mantissa, r"\,")


def number_text(value: float, language: Language, digits: int = SHOWN_DIGITS) -> str:
    """The same number in plain Unicode, with a decimal comma in French."""
    mantissa, power = _digits_and_power(value, digits)
    text = local_number(_grouped(mantissa, _THIN_SPACE).replace("-", "−"), language)
    return f"{text}×10{str(power).translate(_SUPERSCRIPTS)}" if power else text


def round_decimals(value: float, places: int = 2) -> Decimal:
    """Points and grades are rounded here alone, with halves going up."""
    return _rounded(value, EXACT_DIGITS).quantize(Decimal(10) ** -places, ROUND_HALF_UP) + 0


def decimal_text(value: float, language: Language, places: int | None = None) -> str:
    """With so many decimals; by default two at most.

    >>> decimal_text(0.625, "fr"), decimal_text(20, "en"), decimal_text(-0.001, "en", 2)
    ('0,63', '20', '0.00')
    """
    number = round_decimals(value).normalize() if places is None else round_decimals(value, places)
    return local_number(f"{number:f}".replace("-", "−"), language)


def _written(unit: Unit, names: dict[str, str], name: str, power: str, times: str) -> str:
    factors = unit_factors(unit.text)
    with_slash = sum(exponent < 0 for _, exponent in factors) == 1 and factors[0][1] > 0
    text = ""
    for symbol, exponent in factors:
        divides = with_slash and exponent < 0
        shown = -exponent if divides else exponent
        text += "/" if divides else times if text else ""
        text += names.get(symbol) or name.format(symbol)
        text += "" if shown == 1 else power.format(shown)
    return text


@cache
def unit_tex(unit: Unit) -> str:
    names = {"deg": r"{}^{\circ}", "%": r"\%", "degC": r"{}^{\circ}\mathrm{C}", "um": r"\mu\mathrm{m}"}
    return _written(unit, names, r"\mathrm{{{}}}", "^{{{}}}", r"{\cdot}")


@cache
def unit_text(unit: Unit) -> str:
    """`kN·m`, `mm⁴`, `°`."""
    return _written(unit, {"deg": "°", "degC": "°C", "um": "µm"}, "{}", "{}", "·").translate(_SUPERSCRIPTS)


def quantity_tex(value: float, unit: Unit, digits: int = SHOWN_DIGITS) -> str:
    """A value, already in `unit`, followed by that unit."""
    gap = "" if unit.text in ("", "deg") else r"\;"
    return number_tex(value, digits) + gap + unit_tex(unit)


def quantity_text(value: float, unit: Unit, language: Language, digits: int = SHOWN_DIGITS) -> str:
    gap = "" if unit.text in ("", "deg") else "\u00a0"
    return number_text(value, language, digits) + gap + unit_text(unit)


def symbol_tex(name: str) -> str:
    r"""The usual symbol for a name: `l1` is $l_1$, `sigma_max` is $\sigma_{\mathrm{max}}$."""

    def word(letters: str, upright_from: int) -> str:
        if letters in GREEK:
            return {"epsilon": r"\varepsilon", "phi": r"\varphi"}.get(letters, f"\\{letters}")
        return rf"\mathrm{{{letters}}}" if len(letters) >= upright_from else letters

    name = "GA_s" if name == "GAs" else name  # the stiffness in shear
    head, *indices = [part for part in name.split("_") if part]
    if head not in GREEK and (match := re.fullmatch(r"([A-Za-z]+)([0-9]+)|([A-Z])([a-z])", head)):
        head, indices = match[1] or match[3], [match[2] or match[4], *indices]
    index = ",".join(word(part, 3) for part in indices)
    return word(head, 3) + (f"_{{{index}}}" if index else "")
