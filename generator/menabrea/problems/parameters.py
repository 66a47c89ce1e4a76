"""The givens of a problem, and the values that each may take."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from pydantic import Field, model_validator

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.problems.schema import QuantityField, Refusal, Spec
from menabrea.quantities.units import Unit

MAX_GRID = 100_000

_DRAW_VALUES_UNCLEAR = MessageKind(
    "draw-values-unclear",
    Text("Les valeurs parmi lesquelles tirer ne sont pas claires.", "The values to draw from are not clear."),
    Text(
        'Écrivez une seule valeur ("2 kN"), ou from, to et step ensemble, ou among = [...].',
        'Write one value ("2 kN"), or from, to and step together, or among = [...].',
    ),
)
_EMPTY_RANGE = MessageKind(
    "empty-range",
    Text("La plage de valeurs est vide.", "The range is empty."),
    Text(
        "Prenez « step » positif et « to » au moins égal à « from ».",
        "Make 'step' positive and 'to' at least 'from'.",
    ),
)
_RANGE_TOO_FINE = MessageKind(
    "range-too-fine",
    Text("La plage compte plus de {limit} valeurs.", "The range has more than {limit} values."),
    Text("Augmentez « step ».", "Take a larger 'step'."),
)


class DomainSpec(Spec):
    """`"2 kN"`, `{ from, to, step }` or `{ among }`."""

    value: QuantityField | None = None
    start: QuantityField | None = Field(None, alias="from")
    to: QuantityField | None = None
    step: QuantityField | None = None
    among: list[QuantityField] | None = Field(None, min_length=1)

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        if isinstance(data, list):
            return {"among": data}
        return data if isinstance(data, dict) else {"value": data}

    def forms(self) -> list[object]:
        return [self.value, self.start, self.among]

    @model_validator(mode="after")
    def _has_one_form(self) -> "DomainSpec":
        grid = [self.start, self.to, self.step]
        if sum(form is not None for form in self.forms()) != 1 or any(grid) != all(grid):
            raise Refusal(_DRAW_VALUES_UNCLEAR())
        return self

    def values(self, unit: Unit) -> tuple[float, ...]:
        """Every value allowed, in `unit`. A grid is counted in decimals, so its values print exactly."""
        if not (self.start and self.to and self.step):
            written = [self.value] if self.value else self.among or []
            return tuple(dict.fromkeys(quantity.to(unit) for quantity in written))
        start, stop, step = (Decimal(repr(bound.to(unit))) for bound in (self.start, self.to, self.step))
        if step <= 0 or stop < start:
            raise InputError(_EMPTY_RANGE())
        if (stop - start) / step > MAX_GRID:
            raise InputError(_RANGE_TOO_FINE(limit=MAX_GRID))
        return tuple(float(start + index * step) for index in range(int((stop - start) / step) + 1))


@dataclass(frozen=True)
class Parameter:
    """`values` and `reference` are in `unit`. A member of a set has no values of its own."""

    name: str
    symbol: str
    text: Text | None
    unit: Unit
    values: tuple[float, ...]
    reference: float

    @property
    def is_positive(self) -> bool:
        return min((self.reference, *self.values)) > 0


@dataclass(frozen=True)
class SetOption:
    name: str
    text: Text
    values: Mapping[str, float]


@dataclass(frozen=True)
class ParameterSet:
    """Parameters that are drawn together, such as the constants of one material."""

    name: str
    text: Text
    options: tuple[SetOption, ...]

    def option_for(self, givens: Mapping[str, float]) -> SetOption | None:
        """The option that these givens are, so that a sheet never calls other numbers steel."""
        for option in self.options:
            if all(math.isclose(givens[name], value) for name, value in option.values.items()):
                return option
        return None
