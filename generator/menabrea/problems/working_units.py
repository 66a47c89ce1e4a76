"""The units in which a line of a correction substitutes its numbers."""

from collections.abc import Collection
from functools import cache

from menabrea.messages.language import Language, Text, listed
from menabrea.quantities.formatting import unit_tex
from menabrea.quantities.units import (
    CUSTOMARY,
    FORCE,
    LENGTH,
    STRESS,
    Dimension,
    Unit,
    parse_unit,
    unit_factors,
)

System = tuple[str, str]
"""A unit of force and a unit of length."""

_STRESS_UNITS = {"N/mm^2": "MPa", "N/m^2": "Pa", "kN/m^2": "kPa", "MN/m^2": "MPa"}
_STRESS_UNITS |= {"lbf/in^2": "psi", "kip/in^2": "ksi"}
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


def usual_system(givens: Collection[Unit]) -> System:
    """That of a problem with givens in these units. US units are kept where they are the more numerous."""
    mechanical = [unit for unit in givens if unit.dimension.force or unit.dimension.length]
    customary = [unit for unit in mechanical if unit.is_customary or unit.text == "hp"]
    lengths = {unit.text for unit in givens if unit.dimension == LENGTH}
    if 2 * len(customary) > len(mechanical):
        names = {name for unit in customary for name in unit.symbols}
        is_in_kips = "kip" in names or ("ksi" in names and names.isdisjoint(("lbf", "hp")))
        return "kip" if is_in_kips else "lbf", "ft" if "ft" in lengths or "in" not in names else "in"
    if any(unit.dimension.time for unit in givens):
        return "N", "m"
    return ("kN", "m") if "m" in lengths or not lengths else ("N", "mm")


def small_length(system: System) -> str:
    """The unit of a deflection, or of the size of a section."""
    return "in" if system[1] in CUSTOMARY else "mm"


def stress_unit(system: System) -> str:
    return {"kip": "ksi", "lbf": "psi"}.get(system[0], "MPa")


def system_for(result: Unit, inputs: Collection[Unit], usual: System) -> System:
    """The problem's `usual` system, unless it would put megapascals in kPa, or kilonewtons in N."""
    units = [result, *inputs]
    if usual[1] == "ft":
        return _in_feet_or_inches(units, usual[0])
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


def _in_feet_or_inches(units: Collection[Unit], force: str) -> System:
    """A line that has a stress or a section is worked in inches, as is one that has no foot."""
    factors = [factor for unit in units for factor in unit_factors(unit.text)]
    names = {name for name, _ in factors}
    has_section = any(name == "in" and abs(power) > 1 for name, power in factors)
    if has_section or names & {"psi", "ksi"} or ("in" in names and "ft" not in names):
        return "lbf" if "psi" in names and names.isdisjoint(("kip", "ksi")) else force, "in"
    return force, "ft"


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
