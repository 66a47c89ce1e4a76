"""A profile in a template becomes a set of givens, so that the sheet prints those that it needs."""

import re
from collections.abc import Iterator
from typing import Any

from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.problems.notation import ROLES, Notation
from menabrea.problems.parameters import ParameterSet
from menabrea.problems.sections import errors
from menabrea.problems.sections.catalogue import (
    COLUMNS,
    Profile,
    find_profile,
    is_profile,
    looks_like_a_profile,
)
from menabrea.problems.sections.naming import place_of
from menabrea.quantities.formatting import symbol_tex
from menabrea.quantities.formula.grammar import NAME
from menabrea.text.tex.lone_symbols import look_of, with_index

_Table = dict[str, Any]
_PROFILE = Text("Profilé", "Profile")


def with_profiles(data: _Table, notation: Notation) -> _Table:
    """The parameter `p`, or "IPE 200" in a part, gives `p_h`, `p_Iz`... or `IPE200_h`, `IPE200_Iz`..."""
    parameters, sets = data.get("parameters"), data.get("sets", {})
    if not isinstance(parameters, dict) or not isinstance(sets, dict):
        return data
    found: dict[str, tuple[list[Profile], Any]] = {}
    for name, written in parameters.items():
        with located(f"parameters, {name}"):
            if profiles := _profiles_in(written):
                found[name] = profiles, written.get("text") if isinstance(written, dict) else None
    steps = [table for key in ("step", "question") for table in _tables(data.get(key))]
    chosen = {table.get("name") for table in steps if "lightest" in table}
    is_alone = True
    for place, part, count in _parts(data):
        written, is_alone = part["profile"], is_alone and count == 1
        if isinstance(written, str) and written not in found and written not in chosen:
            with located(f"{place}, profile"):
                profile = find_profile(written)
            part["profile"] = re.sub(r"\W", "", profile.name)
            found.setdefault(part["profile"], ([profile], None))
    own = {name: written for name, written in parameters.items() if name not in found}
    taken = _symbols(own, steps, data.get("structure"))
    for rank, (name, (profiles, text)) in enumerate(found.items(), 1):
        units = {column: profiles[0].unit(column) for column in COLUMNS}
        if f"{name}_mass" not in str(data):
            del units["mass"]  # Kilograms among the givens would put the working in newtons.
        for column, unit in units.items():
            if name in sets or f"{name}_{column}" in own:
                clash = name if name in sets else f"{name}_{column}"
                raise InputError(errors.NAME_OF_A_PROFILE(name=clash, place="parameters"))
            symbol = column_symbol(column, notation)
            if len(found) > 1 or look_of(symbol) in taken or (not is_alone and "^" in unit):
                symbol = with_index(symbol, str(rank) if len(found) > 1 else "p")
            own[f"{name}_{column}"] = {"set": name, "symbol": symbol, "text": COLUMNS[column].text}
        options = [
            {
                "name": profile.name,
                "text": profile.name,
                "values": {
                    f"{name}_{key}": f"{profile.printed(key, unit)} {unit}" for key, unit in units.items()
                },
            }
            for profile in profiles
        ]
        sets = {**sets, name: {"text": text or _PROFILE, "options": options}}
    return {**data, "parameters": own, "sets": sets}


def column_symbol(column: str, notation: Notation) -> str:
    if column == "Sz":
        return first_moment_symbol(notation)
    return notation.symbols[ROLES.index("area")] if column == "area" else COLUMNS[column].symbol


def first_moment_symbol(notation: Notation) -> str:
    return "S_z" if notation.language == "fr" or "Q" in notation.symbols else "Q"


def tabulated(sets: tuple[ParameterSet, ...]) -> set[str]:
    """The givens that a profile brings along, most of which no question needs."""
    of_profiles = [group for group in sets if all(is_profile(option.name) for option in group.options)]
    return {name for group in of_profiles for name in group.options[0].values}


def _profiles_in(written: Any) -> list[Profile]:
    """Those of a parameter, its reference first; none if it is an ordinary one."""
    table = (
        written if isinstance(written, dict) else {"among" if isinstance(written, list) else "value": written}
    )
    names = table.get("among", [table.get("value")])
    if not isinstance(names, list) or not any(map(looks_like_a_profile, names)):
        return []
    profiles = list(dict.fromkeys(find_profile(str(name)) for name in names))
    reference = find_profile(str(table.get("reference", profiles[(len(profiles) - 1) // 2].name)))
    for key in sorted(table.keys() - {"among" if "among" in table else "value", "text", "reference"}):
        raise InputError(errors.BAD_PROFILE_PARAMETER(key=key))
    if reference not in profiles:
        raise InputError(errors.BAD_PROFILE_PARAMETER(key="reference"))
    if len({profile.shape.is_channel for profile in profiles}) > 1:
        raise InputError(errors.MIXED_PROFILES())
    return list(dict.fromkeys([reference, *profiles]))


def _tables(written: Any) -> list[_Table]:
    """What has the wrong shape is left for the template's model to report."""
    return [table for table in written if isinstance(table, dict)] if isinstance(written, list) else []


def _parts(data: _Table) -> Iterator[tuple[str, _Table, int]]:
    """Each part that is a profile, with its place and the number of parts in its section."""
    named = data.get("sections")
    for key, section in {"": data.get("section"), **(named if isinstance(named, dict) else {})}.items():
        parts = _tables(section.get("parts")) if isinstance(section, dict) else []
        for number, part in enumerate(parts, 1):
            if "profile" in part:
                yield f"{place_of(key)}, parts {number}", part, len(parts)


def _symbols(parameters: _Table, steps: list[_Table], structure: Any) -> set[str]:
    named = [(name, table if isinstance(table, dict) else {}) for name, table in parameters.items()]
    named += [(str(table.get("name")), table) for table in steps if "property" not in table]
    nodes = structure.get("nodes") if isinstance(structure, dict) else None
    named += [(node, {}) for node in nodes] if isinstance(nodes, dict) else []
    return {
        look_of(str(table.get("symbol") or symbol_tex(name))) for name, table in named if NAME.fullmatch(name)
    }
