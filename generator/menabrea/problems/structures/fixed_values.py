"""Quantities written straight into `[structure]` become fixed parameters, so that the sheet gives them."""

import re
from contextlib import suppress
from copy import deepcopy
from decimal import Decimal
from itertools import count
from typing import Any

from menabrea.messages.errors import InputError
from menabrea.quantities.units import FORCE, LENGTH, MOMENT, PURE, Dimension, parse_unit

_QUANTITY = re.compile(
    r"\s*([-+]?[0-9]{1,12}(?:\.[0-9]{1,12})?)(?:\s+([A-Za-z°][^\s\[]*)|\[([^\]]+)\]|(°))\s*"
)
_LOADS = {
    "force": ("F", FORCE),
    "couple": ("C", MOMENT),
    "line": ("q", FORCE / LENGTH),
    "line_end": ("q", FORCE / LENGTH),
    "settle": ("delta", LENGTH),
}


def with_values_named(data: Any) -> Any:
    """A template's raw tables. What is malformed is left for the schema to refuse."""
    if not (isinstance(data, dict) and isinstance(data.get("structure"), dict)):
        return data
    if not isinstance(parameters := data.get("parameters", {}), dict):
        return data
    structure, namer = deepcopy(data["structure"]), _Namer(data)
    points = [*_within(structure.get("nodes"), list)]
    points += [
        m["centre"] for m in _within(structure.get("members"), dict) if isinstance(m.get("centre"), list)
    ]
    for axis in range(3):
        namer.name_spans([point for point in points if len(point) > axis], axis)
    for load in _within(structure.get("loads"), dict):
        for key in (key for key in _LOADS if key in load):
            load[key] = namer.named(load[key], *_LOADS[key])
    for support in _within(structure.get("supports"), dict):
        # The figure prints an angle that is a formula, such as 45[deg].
        if (angle := _quantity(support.get("roller"), PURE)) and angle[1] in ("deg", "°"):
            support["roller"] = f"{angle[0]}[deg]"
    return {**data, "structure": structure, "parameters": {**parameters, **namer.parameters}}


class _Namer:
    def __init__(self, data: dict[str, Any]) -> None:
        self._taken = set(re.findall(r"[A-Za-z0-9]+", repr(data).replace("_", "")))
        self._names: dict[tuple[str, str], str] = {}

    @property
    def parameters(self) -> dict[str, str]:
        return {name: value for (_, value), name in self._names.items()}

    def named(self, written: Any, stem: str, dimension: Dimension) -> Any:
        if isinstance(written, list):
            return [self.named(part, stem, dimension) for part in written]
        if not (quantity := _quantity(written, dimension)):
            return written
        value, unit = quantity
        return "-" * (value < 0) + self._name(stem, abs(value), unit) if value else 0

    def name_spans(self, points: list[list[Any]], axis: int) -> None:
        """A coordinate is the sum of the spans that lead to it from 0, as a figure is dimensioned."""
        placed = [(point, found) for point in points if (found := _quantity(point[axis], LENGTH))]
        for point, (value, unit) in placed:
            stops = {abs(other) for _, (other, own) in placed if own == unit and other * value > 0}
            ends = sorted(stop for stop in stops if stop <= abs(value))
            spans = [self._name("L", b - a, unit) for a, b in zip([Decimal(0), *ends], ends, strict=False)]
            point[axis] = " + ".join(spans) if value > 0 else "".join(f"-{span}" for span in spans) or 0

    def _name(self, stem: str, value: Decimal, unit: str) -> str:
        key = stem, f"{value.normalize():f} {unit}"
        if key not in self._names:
            self._names[key] = next(f"{stem}{k}" for k in count(1) if f"{stem}{k}" not in self._taken)
            self._taken.add(self._names[key])
        return self._names[key]


def _within(table: Any, kind: type) -> list[Any]:
    entries = table.values() if isinstance(table, dict) else table if isinstance(table, list) else ()
    return [entry for entry in entries if isinstance(entry, kind)]


def _quantity(written: Any, dimension: Dimension) -> tuple[Decimal, str] | None:
    if isinstance(written, str) and (match := _QUANTITY.fullmatch(written)):
        unit = match[2] or match[3] or match[4]
        with suppress(InputError):
            if parse_unit(unit).dimension == dimension:
                return Decimal(match[1]), unit
    return None
