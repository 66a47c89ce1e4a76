"""How far from the key an answer may lie."""

from dataclasses import dataclass

from menabrea.messages.errors import InputError
from menabrea.quantities.quantity import Quantity
from menabrea.quantities.units import Unit


@dataclass(frozen=True, slots=True)
class Tolerance:
    """A share of the key, or an `absolute` gap in the asked unit."""

    size: float = 0.02
    absolute: bool = False

    @classmethod
    def read(cls, written: Quantity, unit: Unit | None = None) -> "Tolerance":
        """`"2 %"`, or, where the asked `unit` is known, a gap such as `"0.05 mm"`."""
        if written.value <= 0:
            raise InputError(f"A tolerance of {written} accepts nothing.", 'Write it like "2 %".')
        if written.unit.text == "%" and written.value < 100:
            return cls(written.value / 100)
        if written.unit.text == "%" or unit is None:
            raise InputError(f"'{written}' is not a percentage below 100.", 'Write it like "2 %".')
        return cls(written.to(unit), absolute=True)

    def around(self, size: float) -> float:
        return self.size if self.absolute else self.size * abs(size)
