"""A value with its unit, as templates, exam files and the command line write it: `"2.5 kN"`."""

import math
import re
from dataclasses import dataclass

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.quantities.units import PURE_NUMBER, Unit, parse_unit, without_noise

_QUANTITY = re.compile(
    r"\s*([+-]?(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?)\s*(.*?)\s*", re.S
)
_THOUSANDS_OR_DECIMAL = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")

_VALUE_IN = Text("une valeur en {unit}", "a value in {unit}")
_EXAMPLE = Text('Écrivez par exemple "{example}".', 'Write it like "{example}".')
_WRONG_UNIT = MessageKind(
    "wrong-unit",
    Text(
        "« {written} » n’a pas la bonne unité : on attend {expected}.",
        "'{written}' has the wrong unit: {expected} is expected.",
    ),
    _EXAMPLE,
)
_MISSING_UNIT = MessageKind(
    "missing-unit",
    Text(
        "« {written} » n’a pas d’unité : on attend {expected}.",
        "'{written}' has no unit: {expected} is expected.",
    ),
    _EXAMPLE,
)
_FREQUENCY_AND_SPEED = MessageKind(
    "frequency-and-speed",
    Text(
        "« {written} » ne se convertit pas en {unit} sans décider d’un facteur 2π.",
        "'{written}' cannot be put in {unit} without deciding on a factor 2π.",
    ),
    Text("Donnez cette valeur en {unit}.", "Give this value in {unit}."),
)
_NOT_A_QUANTITY = MessageKind(
    "not-a-quantity",
    Text("« {written} » n’est pas un nombre suivi d’une unité.", "'{written}' is not a number with a unit."),
    Text('Écrivez par exemple "2.5 kN".', 'Write it like "2.5 kN".'),
)
_AMBIGUOUS_COMMA = MessageKind(
    "ambiguous-comma",
    Text("« {written} » se lit de deux façons.", "'{written}' can be read in two ways."),
    Text("Écrivez {decimal} ou {whole}.", "Write {decimal} or {whole}."),
)
_QUANTITY_TOO_LARGE = MessageKind(
    "quantity-too-large",
    Text("« {written} » est trop grand.", "'{written}' is too large."),
    Text("Vérifiez son exposant.", "Check its exponent."),
)


@dataclass(frozen=True, slots=True)
class Quantity:
    value: float
    unit: Unit

    def to(self, unit: Unit) -> float:
        """The value in another unit of the same dimension. A missing unit is never assumed."""
        if self.unit.dimension != unit.dimension or (unit.text and not self.unit.text):
            expected = _VALUE_IN.fill(unit=unit.text) if unit.text else PURE_NUMBER
            fault = _WRONG_UNIT if self.unit.text else _MISSING_UNIT
            example = f"{self.value:g} {unit.text}".strip()
            raise InputError(fault(written=self, expected=expected, example=example))
        kinds = {self.unit.turning, unit.turning}
        if kinds in ({"cycles", "turns"}, {"cycles", "angle"}, {None, "turns"}):
            raise InputError(_FREQUENCY_AND_SPEED(written=self, unit=unit.text))
        return without_noise(self.value * self.unit.factor / unit.factor)

    def __str__(self) -> str:
        return f"{self.value:.12g} {self.unit.text}".strip()


def parse_quantity(written: str | float) -> Quantity:
    """Read `"2.5 kN"`, `"2,5 kN"` or a bare number."""
    match = _QUANTITY.fullmatch(str(written).replace("−", "-"))
    if not match:
        raise InputError(_NOT_A_QUANTITY(written=str(written)))
    if _THOUSANDS_OR_DECIMAL.fullmatch(match[1]):
        decimal, whole = match[1].replace(",", "."), match[1].replace(",", "")
        raise InputError(_AMBIGUOUS_COMMA(written=written, decimal=decimal, whole=whole))
    value = float(match[1].replace(",", "."))
    if not math.isfinite(value):
        raise InputError(_QUANTITY_TOO_LARGE(written=str(written)))
    return Quantity(value, parse_unit(match[2]))
