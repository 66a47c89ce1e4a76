"""The four fields of a given: a value or a list, or else a range. What shows in grey stands."""

import re
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import tomlkit

from menabrea.messages.language import Language
from menabrea.problems.problem import Problem
from menabrea.quantities.quantity import Quantity

BOUNDS = ("from", "to", "step")
PARTS = ("value", *BOUNDS)
_SEPARATOR = ";"
# With a comma, 1.125 would be refused as perhaps a thousand.
_DECIMAL_POINT = re.compile(r"(?<![0-9])(?![1-9][0-9]{0,2}\.[0-9]{3}(?![0-9]))([0-9]+)\.(?=[0-9])")


def with_decimal_sign(quantity: str, language: Language) -> str:
    """
    >>> with_decimal_sign("0.05 m ; 1.125 m", "fr")
    '0,05 m ; 1.125 m'
    """
    return _DECIMAL_POINT.sub(r"\1,", quantity) if language == "fr" else quantity


def grey_parts(problem: Problem, name: str) -> dict[str, str]:
    """What the fields would hold for the problem's own values."""
    given, parts = problem.parameters[name], dict.fromkeys(PARTS, "")
    in_sets = [option.values[name] for s in problem.sets for option in s.options if name in option.values]
    steps = {f"{high - low:.9g}" for low, high in pairwise(given.values)}
    if len(given.values) > 2 and len(steps) == 1 and (step := float(steps.pop())) > 0:
        bounds = (given.values[0], given.values[-1], step)
        return parts | {b: str(Quantity(value, given.unit)) for b, value in zip(BOUNDS, bounds, strict=True)}
    values = dict.fromkeys(given.values or in_sets)
    return parts | {"value": f" {_SEPARATOR} ".join(str(Quantity(value, given.unit)) for value in values)}


def written_parts(written: Any) -> dict[str, object]:
    """What the fields show of the exam file's own choice."""
    if isinstance(written, dict) and not written.keys().isdisjoint(BOUNDS):
        return {part: written.get(part) for part in PARTS}
    values = written.get("among", written.get("value")) if isinstance(written, dict) else written
    shown = f" {_SEPARATOR} ".join(map(str, values)) if isinstance(values, list) else values
    return dict.fromkeys(PARTS) | {"value": shown}


def values_in(text: str) -> list[str]:
    return [value.strip() for value in text.split(_SEPARATOR) if value.strip()]


def completed(typed: Mapping[str, str], grey: Mapping[str, str]) -> dict[str, str]:
    """A range takes its missing bounds from the grey ones. A first bound that starts no range is a value."""
    if not any(typed[bound] for bound in BOUNDS):
        return dict(typed)
    is_alone = not (typed["value"] or typed["to"] or typed["step"])
    if is_alone and (_SEPARATOR in typed["from"] or not grey["to"]):
        return dict.fromkeys(PARTS, "") | {"value": typed["from"]}
    return {"value": typed["value"]} | {bound: typed[bound] or grey[bound] for bound in BOUNDS}


def domain_of(parts: Mapping[str, str]) -> object:
    """What the exam file holds for completed fields; None for the problem's own values."""
    if any(parts[bound] for bound in BOUNDS):
        grid = tomlkit.inline_table()
        grid.update({bound: parts[bound] for bound in BOUNDS if parts[bound]})
        return grid
    values = values_in(parts["value"])
    return values if len(values) > 1 else next(iter(values), None)
