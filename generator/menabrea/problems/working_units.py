"""The units in which a line of a correction substitutes its numbers."""

from collections.abc import Collection
from functools import cache

from menabrea.messages.language import Language, Text, listed
from menabrea.quantities.formatting import unit_tex
from menabrea.quantities.units import FORCE, LENGTH, STRESS, Dimension, Unit, parse_unit, unit_factors

System = tuple[str, str]
"""A unit of force and a unit of length."""

_STRESS_UNITS = {"N/mm^2": "MPa", "N/m^2": "Pa", "kN/m^2": "kPa", "MN/m^2": "MPa"}
_ONE_SYSTEM = Text("Les applications numériques sont faites en {}.", "Numbers are substituted in {}.")
_SEVERAL_SYSTEMS = Text(
    "Selon la ligne, les applications numériques sont faites en {}.",
    "Depending on the line, numbers are substituted in {}.",
)
_OR_IN = Text(", ou en ", ", or in ")


@cache
def coherent(dimension: Dimension, system: System) -> Unit:
    text = dimension.unit_text(*system)
    return parse_unit(_STRESS_UNITS.get(text, text))


def working_unit(unit: Unit, system: System) -> Unit:
    return unit if unit.text == "deg" else coherent(unit.dimension, system)


def system_for(result: Unit, inputs: Collection[Unit], usual: System) -> System:
    """The problem's `usual` system, unless it would put megapascals in kPa, or kilonewtons in N."""
    units = [result, *inputs]
    if usual[1] != "m" or any(unit.dimension.time for unit in units):
        return usual
    texts = {unit.text for unit in units}
    section_lengths = {name for text in texts for name, power in unit_factors(text) if power > 1}
    if texts & {"MPa", "GPa", "N/mm^2"}:
        return ("MN", "m") if "m" in section_lengths or usual[0] == "MN" else ("N", "mm")
    if "mm" in section_lengths or (texts <= {"mm", "", "deg"} and "mm" in texts):
        return "N", "mm"
    names = {name for text in texts for name, _ in unit_factors(text)}
    if usual[0] == "N" and names & {"MN", "kN", "kPa"}:
        return "MN" if "MN" in names else "kN", "m"
    return usual


def units_sentence(systems: dict[System, set[Dimension]], language: Language) -> str:
    """`systems` holds the dimensions that each one serves, so that no unit is announced for nothing."""
    told = {}
    for system, dimensions in systems.items():
        has_force = any(dimension.force for dimension in dimensions)
        named = [*[FORCE] * has_force, LENGTH, *[STRESS] * (STRESS in dimensions)]
        told[system] = [f"${unit_tex(coherent(dimension, system))}$" for dimension in named]
    lists = list(dict.fromkeys(map(tuple, told.values())))
    kept = [units for units in lists if not any(set(units) < set(other) for other in lists)]
    pattern = _SEVERAL_SYSTEMS if len(kept) > 1 else _ONE_SYSTEM
    return pattern[language].format(_OR_IN[language].join(listed(list(units))[language] for units in kept))
