"""How far from the key an answer may lie."""

from dataclasses import dataclass

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.quantities.quantity import Quantity
from menabrea.quantities.units import Unit

_TOLERANCE_NOT_POSITIVE = MessageKind(
    "tolerance-not-positive",
    Text("Une tolérance de {written} n’accepte rien.", "A tolerance of {written} accepts nothing."),
    Text('Écrivez par exemple "2%".', 'Write it like "2 %".'),
)
_TOLERANCE_NOT_A_PERCENTAGE = MessageKind(
    "tolerance-not-a-percentage",
    Text(
        "« {written} » n’est pas un pourcentage inférieur à 100.",
        "'{written}' is not a percentage below 100.",
    ),
    Text('Écrivez par exemple "2%".', 'Write it like "2 %".'),
)


@dataclass(frozen=True, slots=True)
class Tolerance:
    """A share of the key, or an `absolute` gap in the asked unit."""

    size: float = 0.02
    absolute: bool = False

    @classmethod
    def read(cls, written: Quantity, unit: Unit | None = None) -> "Tolerance":
        """`"2 %"`, or, where the asked `unit` is known, a gap such as `"0.05 mm"`."""
        if written.value <= 0:
            raise InputError(_TOLERANCE_NOT_POSITIVE(written=written))
        if written.unit.text == "%" and written.value < 100:
            return cls(written.value / 100)
        if written.unit.text == "%" or unit is None:
            raise InputError(_TOLERANCE_NOT_A_PERCENTAGE(written=written))
        return cls(written.to(unit), absolute=True)

    def around(self, size: float) -> float:
        return self.size if self.absolute else self.size * abs(size)
