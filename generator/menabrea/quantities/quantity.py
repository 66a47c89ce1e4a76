"""A value with its unit, as templates, exam files and the command line write it: `"2.5 kN"`."""

import math
import re
from dataclasses import dataclass

from menabrea.messages.errors import InputError
from menabrea.quantities.units import Unit, parse_unit, without_noise

_QUANTITY = re.compile(
    r"\s*([+-]?(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?)\s*(.*?)\s*", re.S
)
_THOUSANDS_OR_DECIMAL = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")


@dataclass(frozen=True, slots=True)
class Quantity:
    value: float
    unit: Unit

    def to(self, unit: Unit) -> float:
        """The value in another unit of the same dimension. A missing unit is never assumed."""
        if self.unit.dimension != unit.dimension or (unit.text and not self.unit.text):
            expected = f"a value in {unit.text}" if unit.text else "a pure number"
            cause = "has the wrong unit" if self.unit.text else "has no unit"
            example = f"{self.value:g} {unit.text}".strip()
            raise InputError(f"'{self}' {cause}: {expected} is expected.", f'Write it like "{example}".')
        return without_noise(self.value * self.unit.factor / unit.factor)

    def __str__(self) -> str:
        return f"{self.value:.12g} {self.unit.text}".strip()


def parse_quantity(written: str | float) -> Quantity:
    """Read `"2.5 kN"`, `"2,5 kN"` or a bare number."""
    match = _QUANTITY.fullmatch(str(written).replace("−", "-"))
    if not match:
        raise InputError(f"'{written}' is not a number with a unit.", 'Write it like "2.5 kN".')
    if _THOUSANDS_OR_DECIMAL.fullmatch(match[1]):
        readings = f"{match[1].replace(',', '.')} or {match[1].replace(',', '')}"
        raise InputError(f"'{written}' can be read in two ways.", f"Write {readings}.")
    value = float(match[1].replace(",", "."))
    if not math.isfinite(value):
        raise InputError(f"'{written}' is too large.", "Check its exponent.")
    return Quantity(value, parse_unit(match[2]))
