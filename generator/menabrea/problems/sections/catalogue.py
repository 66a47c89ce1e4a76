"""The rolled profiles of `profiles.csv` and `w_shapes.csv`, and the figures that a table of them prints."""

import csv
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache, cached_property
from pathlib import Path

from menabrea.mechanics.sections.rolled import Rolled
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.problems.sections import errors
from menabrea.quantities.formatting import round_significant
from menabrea.quantities.units import parse_unit

FAMILIES = ("IPE", "IPN", "HEA", "HEB", "UPN", "W")
MOST_ROWS = 36
_DENSITY = 7850.0
_INCH = 0.0254
_NAME = re.compile(r"(IPE|IPN|HE ?[ABM]?|UPN|UPE|UAP|W) ?-?[0-9][0-9A-Z .×]*", re.I)


@dataclass(frozen=True)
class Column:
    symbol: str
    unit: str
    text: Text
    us_unit: str


COLUMNS = {
    "h": Column("h", "mm", Text("Hauteur du profilé", "Depth of the profile"), "in"),
    "b": Column("b", "mm", Text("Largeur des semelles", "Width of the flanges"), "in"),
    "tw": Column("t_w", "mm", Text("Épaisseur de l’âme", "Thickness of the web"), "in"),
    "tf": Column("t_f", "mm", Text("Épaisseur des semelles", "Thickness of the flanges"), "in"),
    "d": Column("d", "mm", Text("Hauteur d’âme entre congés", "Depth between the fillets"), "in"),
    "e": Column("e", "mm", Text("Du dos au centre de gravité", "From the back to the centroid"), "in"),
    "mass": Column("m", "kg/m", Text("Masse linéique", "Mass per length"), "kg/m"),
    "area": Column("A", "cm^2", Text("Aire du profilé", "Area of the profile"), "in^2"),
    "Iz": Column("I_z", "cm^4", Text("Moment quadratique, axe fort", "Second moment, strong axis"), "in^4"),
    "Iy": Column("I_y", "cm^4", Text("Moment quadratique, axe faible", "Second moment, weak axis"), "in^4"),
    "Wz": Column("W_z", "cm^3", Text("Module de flexion, axe fort", "Section modulus, strong axis"), "in^3"),
    "Wy": Column("W_y", "cm^3", Text("Module de flexion, axe faible", "Section modulus, weak axis"), "in^3"),
    "Sz": Column(
        "S_z", "cm^3", Text("Moment statique de la demi-section", "First moment of half the section"), "in^3"
    ),
    "J": Column("J", "cm^4", Text("Constante de torsion", "Torsion constant"), "in^4"),
}


@dataclass(frozen=True)
class Profile:
    """`shape` is in millimetres. `listed` has, in SI units, the figures that are not worked out from it.

    A W shape that is called by its US name has its figures in inches.
    """

    name: str
    family: str
    shape: Rolled
    listed: Mapping[str, float] = field(compare=False)
    is_us: bool = False

    def unit(self, column: str) -> str:
        return COLUMNS[column].us_unit if self.is_us else COLUMNS[column].unit

    def printed(self, column: str, unit: str | None = None) -> float:
        """Rounded as tables are. Keys are worked out from this very number."""
        in_si = self.listed[column] if column in self.listed else self.worked_out[column]
        value = parse_unit(unit or self.unit(column)).from_si(in_si)
        return round(value, 1) if column == "mass" else round_significant(value, 4 - (self.family == "W"))

    @cached_property
    def worked_out(self) -> dict[str, float]:
        """From its dimensions alone, in SI units."""
        shape = self.shape
        sizes = {"h": shape.h, "b": shape.b, "tw": shape.tw, "tf": shape.tf, "J": shape.torsion_constant()}
        values = {key: value * 1e-3 ** _power(key) for key, value in {**sizes, **shape.properties}.items()}
        return {**values, "mass": _DENSITY * values["area"]}


def looks_like_a_profile(written: object) -> bool:
    return isinstance(written, str) and bool(_NAME.fullmatch(written.strip()))


def find_profile(written: str) -> Profile:
    """Spaces and capitals do not count, and "HE 200 A" is "HEA 200".

    >>> find_profile("ipe200").printed("Iz")
    1943.0
    """
    key = _key(written)
    if key in catalogue():
        return catalogue()[key]
    if near := [catalogue()[name].name for name in get_close_matches(key, catalogue(), 3, 0.7)]:
        raise InputError(
            errors.UNKNOWN_PROFILE(name=written, remedy=errors.NEAREST.fill(names=", ".join(near)))
        )
    raise InputError(errors.UNKNOWN_PROFILE(name=written))


def is_profile(written: str) -> bool:
    return looks_like_a_profile(written) and _key(written) in catalogue()


def profiles_of(written: str | list[str], is_us: bool = False) -> list[Profile]:
    """A family, the W shapes of one depth or a list of names, from the lightest to the heaviest.

    With `is_us`, the family "W" comes under its US names.
    """
    if isinstance(written, list):
        rows = list(dict.fromkeys(map(find_profile, written)))
    elif (key := _key(written)) in FAMILIES:
        rows = [
            row for row in catalogue().values() if row.family == key and row.is_us == (is_us and key == "W")
        ]
    else:
        rows = [row for name, row in catalogue().items() if name.startswith(f"{key}X")]
    if not rows:
        raise InputError(errors.UNKNOWN_FAMILY(name=written, families=", ".join(FAMILIES)))
    rows.sort(key=lambda row: (row.printed("mass"), -row.printed("Wz")))
    if isinstance(written, str) and _key(written) == "W":
        rows = _economical(rows)
    if isinstance(written, list) and len(rows) > MOST_ROWS:
        raise InputError(errors.TOO_MANY_PROFILES(most=MOST_ROWS))
    return rows[:MOST_ROWS]


def _economical(rows: list[Profile]) -> list[Profile]:
    """Those that no lighter one matches in both strength and stiffness."""
    kept: list[Profile] = []
    for row in rows:
        if not any(all(other.printed(key) >= row.printed(key) for key in ("Wz", "Iz")) for other in kept):
            kept.append(row)
    return kept


def _key(written: str) -> str:
    plain = re.sub(r"[\s-]", "", written.upper()).replace("×", "X")
    return re.sub(r"^HE([0-9]+)([AB])$", r"HE\2\1", plain)


def _power(column: str) -> int:
    return int(parse_unit(COLUMNS[column].unit).dimension.length)


def _rows(file: str) -> Iterator[dict[str, str]]:
    lines = Path(__file__).with_name(file).read_text(encoding="utf-8").splitlines()
    return csv.DictReader(line for line in lines if not line.startswith("#"))


@cache
def catalogue() -> dict[str, Profile]:
    """By name, in capitals and with no spaces."""
    profiles = []
    for row in _rows("profiles.csv"):
        family = row["name"].split()[0]
        h, b, tw, tf, r, toe = (float(row[key]) for key in ("h", "b", "tw", "tf", "r", "toe"))
        slopes = {"IPN": (0.14, b / 4), "UPN": (0.08, b / 2) if h <= 300 else (0.05, (b - tw) / 2)}
        shape = Rolled(h, b, tw, tf, r, toe, *slopes.get(family, (0.0, 0.0)), is_channel=family == "UPN")
        profiles.append(
            Profile(row["name"], family, shape, {"J": float(row["J"]) * 1e-8} if row["J"] else {})
        )
    for row in _rows("w_shapes.csv"):
        h, b, tw, tf, r = (float(row[key]) * _INCH * 1e3 for key in ("h", "b", "tw", "tf", "r"))
        listed = {key: float(row[key]) * _INCH ** _power(key) for key in COLUMNS if key in row}
        listed["mass"] = float(row["name"].partition("x")[2])
        shape = Rolled(h, b, tw, tf, r)
        profiles += [Profile(row[key], "W", shape, listed, key == "us_name") for key in ("name", "us_name")]
    return {_key(profile.name): profile for profile in profiles}
