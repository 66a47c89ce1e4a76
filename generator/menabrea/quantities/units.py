"""Units and dimensions as templates and exam files write them: `kN*m`, `mm^4`, `1/K`."""

import math
import re
from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Literal

from menabrea.messages.errors import InputError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import suggest

PURE_NUMBER = Text("un nombre sans unité", "a pure number")
_NO_DIMENSION = Text("nombre sans unité", "a pure number")
_MALFORMED_UNIT = MessageKind(
    "malformed-unit",
    Text("« {text} » n’est pas une unité.", "'{text}' is not a unit."),
    Text(
        "Écrivez les unités ainsi : kN, N*m, mm^4, kN/m ou 1/K.",
        "Write units like kN, N*m, mm^4, kN/m or 1/K.",
    ),
)
_AS_A_PRODUCT = Text("Écrivez N*m pour un produit.", "Write N*m for a product.")
_INSTEAD = {
    "lb": Text("Écrivez lbf pour la livre-force.", "Write lbf for a pound of force."),
    "degF": Text(
        "Donnez l’écart de température en degC : 9 °F font 5 °C.",
        "Give the difference of temperature in degC: 9 °F make 5 °C.",
    ),
    "ch": Text(
        "Donnez la puissance en kW : 1 ch vaut 0,7355 kW, et 1 hp 0,7457 kW.",
        "Give the power in kW: a metric horsepower is 0.7355 kW, and 1 hp is 0.7457 kW.",
    ),
}
_UNKNOWN_UNIT = MessageKind(
    "unknown-unit", Text("Unité inconnue : « {symbol} ».", "Unknown unit '{symbol}'.")
)


@dataclass(frozen=True, slots=True)
class Dimension:
    """Exponents of the base quantities. Force is one of them, as in a statics course; angles have none."""

    force: Fraction | int = 0
    length: Fraction | int = 0
    time: Fraction | int = 0
    temperature: Fraction | int = 0

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(
            self.force + other.force,
            self.length + other.length,
            self.time + other.time,
            self.temperature + other.temperature,
        )

    def __pow__(self, power: Fraction | int) -> "Dimension":
        return Dimension(self.force * power, self.length * power, self.time * power, self.temperature * power)

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def unit_text(self, force: str = "N", length: str = "m") -> str:
        """The unit of this dimension built on the given units of force and length."""
        powers = {force: self.force, length: self.length, "s": self.time, "K": self.temperature}
        above = [name if power == 1 else f"{name}^{power}" for name, power in powers.items() if power > 0]
        below = [name if power == -1 else f"{name}^{-power}" for name, power in powers.items() if power < 0]
        return "/".join(["*".join(above) or "1", *below]) if below else "*".join(above)

    def __str__(self) -> str:
        return self.worded("en")

    def worded(self, language: Language) -> str:
        """As it stands after "in" or "en"."""
        return self.unit_text() or _NO_DIMENSION[language]


PURE = Dimension()
LENGTH = Dimension(length=1)
FORCE = Dimension(force=1)
MOMENT = FORCE * LENGTH
STRESS = FORCE / LENGTH**2
TIME = Dimension(time=1)
MASS = FORCE * TIME**2 / LENGTH
TEMPERATURE = Dimension(temperature=1)

GRAVITY = 9.80665
_POUND = 0.45359237 * GRAVITY
_INCH = 0.0254
CUSTOMARY: dict[str, tuple[float, Dimension]] = {
    "in": (_INCH, LENGTH),
    "ft": (12 * _INCH, LENGTH),
    "lbf": (_POUND, FORCE),
    "kip": (1e3 * _POUND, FORCE),
    "psi": (_POUND / _INCH**2, STRESS),
    "ksi": (1e3 * _POUND / _INCH**2, STRESS),
}
"""The US units of force and length."""
SYMBOLS: dict[str, tuple[float, Dimension]] = {
    "um": (1e-6, LENGTH),
    "mm": (1e-3, LENGTH),
    "cm": (1e-2, LENGTH),
    "dm": (1e-1, LENGTH),
    "m": (1.0, LENGTH),
    "km": (1e3, LENGTH),
    "N": (1.0, FORCE),
    "daN": (10.0, FORCE),
    "kN": (1e3, FORCE),
    "MN": (1e6, FORCE),
    "Pa": (1.0, STRESS),
    "kPa": (1e3, STRESS),
    "MPa": (1e6, STRESS),
    "GPa": (1e9, STRESS),
    "bar": (1e5, STRESS),
    "mJ": (1e-3, MOMENT),
    "J": (1.0, MOMENT),
    "kJ": (1e3, MOMENT),
    "W": (1.0, MOMENT / TIME),
    "kW": (1e3, MOMENT / TIME),
    "g": (1e-3, MASS),
    "kg": (1.0, MASS),
    "t": (1e3, MASS),
    "s": (1.0, TIME),
    "min": (60.0, TIME),
    "K": (1.0, TEMPERATURE),
    "rad": (1.0, PURE),
    "mrad": (1e-3, PURE),
    "deg": (math.pi / 180, PURE),
    "%": (1e-2, PURE),
    **CUSTOMARY,
    "MW": (1e6, MOMENT / TIME),
    "hp": (550 * 12 * _INCH * _POUND, MOMENT / TIME),
    "degC": (1.0, TEMPERATURE),
    # A turn is an angle, so a speed in rpm is an angular speed. A frequency counts cycles: see `turning`.
    "tr": (math.tau, PURE),
    "rpm": (math.tau / 60, PURE / TIME),
    "Hz": (1.0, PURE / TIME),
}
Turning = Literal["turns", "angle", "cycles"]
_FACTOR = re.compile(r"([*/]?)([A-Za-z%]+)(?:\^(-?[0-9]))?")
_SPELLINGS = str.maketrans(
    {"·": "*", "⋅": "*", ".": "*", "²": "^2", "³": "^3", "⁴": "^4", "°": "deg", "µ": "u", "μ": "u"}
)


@dataclass(frozen=True, slots=True)
class Unit:
    """A unit: its ASCII text (empty for a pure number), its size in SI, and its dimension."""

    text: str
    factor: float
    dimension: Dimension

    def to_si(self, value: float) -> float:
        return value * self.factor

    def from_si(self, value: float) -> float:
        return value / self.factor

    @property
    def symbols(self) -> frozenset[str]:
        return frozenset(symbol for symbol, _ in unit_factors(self.text))

    @property
    def is_customary(self) -> bool:
        return not self.symbols.isdisjoint(CUSTOMARY)

    @property
    def turning(self) -> Turning | None:
        return turning(self.symbols, self.dimension)


def turning(symbols: Collection[str], dimension: Dimension) -> Turning | None:
    """What a rate counts. Its dimension does not tell, and a factor 2 pi hangs on it."""
    if dimension != PURE / TIME:
        return None
    counted: tuple[tuple[Turning, set[str]], ...] = (
        ("turns", {"rpm", "tr"}),
        ("angle", {"rad", "mrad", "deg"}),
        ("cycles", {"Hz"}),
    )
    return next((kind for kind, own in counted if not own.isdisjoint(symbols)), None)


def unit_factors(text: str) -> list[tuple[str, int]]:
    """The symbols of an ASCII unit with their powers. Each `/` divides by the one symbol after it."""
    factors: list[tuple[str, int]] = []
    position = 1 if text.startswith("1/") else 0
    while position < len(text):
        match = _FACTOR.match(text, position)
        if not match or bool(match[1]) != (position > 0):
            raise InputError(_MALFORMED_UNIT(text=text))
        if match[2] not in SYMBOLS:
            remedy = _AS_A_PRODUCT.fill() if match[2].endswith(("Nm", "Nmm")) else suggest(match[2], SYMBOLS)
            if instead := _INSTEAD.get({"lbs": "lb", "cv": "ch", "CV": "ch"}.get(match[2], match[2])):
                remedy = instead.fill()
            raise InputError(_UNKNOWN_UNIT(symbol=match[2], remedy=remedy))
        factors.append((match[2], int(match[3] or 1) * (-1 if match[1] == "/" else 1)))
        position = match.end()
    return factors


@cache
def parse_unit(text: str) -> Unit:
    """Read a unit strictly, as an author writes it. Students' spellings are read by `typed`."""
    ascii_text = re.sub(r"\s*([*/^])\s*", r"\1", text.strip().translate(_SPELLINGS))
    ascii_text = re.sub(r"\s+", "*", ascii_text)
    factor, dimension = 1.0, PURE
    for symbol, power in unit_factors(ascii_text):
        factor *= SYMBOLS[symbol][0] ** power
        dimension *= SYMBOLS[symbol][1] ** power
    return Unit(ascii_text, without_noise(factor), dimension)


def without_noise(value: float) -> float:
    """Drop the last bits of a float, so that 0.1 + 0.2 is stored and printed as 0.3."""
    return float(f"{value:.15g}")
