"""The parts of a section in symbols, and their outlines in each student's numbers."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import sympy as sp

from menabrea.mechanics.sections.outlines import Outline, is_crossed, signed_area
from menabrea.messages.errors import InputError, located
from menabrea.problems.model_writer import ModelWriter
from menabrea.problems.sections import errors
from menabrea.problems.sections.catalogue import Profile, find_profile
from menabrea.problems.sections.naming import rows_for
from menabrea.problems.sections.spec import PartSpec
from menabrea.quantities.formula.evaluation import Formula, Values
from menabrea.quantities.units import LENGTH, parse_unit

Point = tuple[sp.Expr, sp.Expr]
"""(z, y): z to the right and y up."""
Z, Y = 0, 1
_MOST_CORNERS_TO_FACTOR = 6


@dataclass(frozen=True)
class Rolled:
    """`column` gives the symbol of a figure in the catalogue, for whichever of `profiles` a student has."""

    profiles: Sequence[Profile]
    column: Callable[[str], sp.Symbol]
    is_mirrored: bool


@dataclass(frozen=True)
class Part:
    """`sign` is -1 for a hole. `own` has `Iz`, `Iy` and `Iyz` about its `centre`, which is its centroid.

    `corners` run counter-clockwise; those of a profile are its outermost. A disc has a `radius` instead.
    `size` is the width and the height of a rectangle or of a profile.
    """

    sign: int
    centre: Point
    area: sp.Expr
    own: Mapping[str, sp.Expr]
    corners: tuple[Point, ...] = ()
    radius: sp.Expr = sp.S.Zero
    size: tuple[sp.Expr, ...] = ()
    rolled: Rolled | None = None

    @property
    def is_rectangle(self) -> bool:
        return bool(self.size) and not self.rolled

    def coordinates(self, axis: int) -> list[sp.Expr]:
        """Those of its corners along an axis, or of the two ends of a disc."""
        ends = [self.centre[axis] - self.radius, self.centre[axis] + self.radius]
        return list(dict.fromkeys(corner[axis] for corner in self.corners)) or ends


def part_of(writer: ModelWriter, spec: PartSpec) -> Part:
    def lengths(key: str, *texts: str) -> list[sp.Expr]:
        with located(key):
            return [writer.expression(text, LENGTH) for text in texts]

    sign, (z, y) = -1 if spec.hole else 1, lengths("at", *spec.at)
    if spec.rectangle:
        b, h = lengths("rectangle", *spec.rectangle)
        return rectangle(sign, b, h, (z, y))
    if spec.disc:
        [d] = lengths("disc", spec.disc)
        own = {"Iz": sp.pi * d**4 / 64, "Iy": sp.pi * d**4 / 64, "Iyz": sp.S.Zero}
        return Part(sign, (z, y), sp.pi * d**2 / 4, own, radius=d / 2)
    if spec.polygon:
        corners = [lengths("polygon", *corner) for corner in spec.polygon]
        return _polygon(writer, sign, [(z + across, y + up) for across, up in corners])
    with located("profile"):
        return _profile(writer, spec, (z, y))


def rectangle(sign: int, b: sp.Expr, h: sp.Expr, centre: Point) -> Part:
    own = {"Iz": b * h**3 / 12, "Iy": h * b**3 / 12, "Iyz": sp.S.Zero}
    return Part(sign, centre, b * h, own, _box(centre[Z] - b / 2, b, centre[Y], h), size=(b, h))


def outline_of(writer: ModelWriter, part: Part) -> tuple[Callable[[Values], Outline], frozenset[str]]:
    """What gives its outline from a student's values, and the names that this needs."""
    sizes = [part.rolled.column(key) for key in ("h", "b", "tw", "tf")] if part.rolled else part.size
    exprs = [*(value for point in (part.centre, *part.corners) for value in point), part.radius, *sizes]
    skipped = 0 if part.rolled or part.radius else 2  # The centroid of a flat polygon has no value.
    formulas = [Formula(writer.text(expr)) for expr in [sp.S.Zero] * skipped + exprs[skipped:]]

    def outline(values: Values) -> Outline:
        numbers = [formula.number(values) for formula in formulas]
        count = 2 + 2 * len(part.corners)
        centre, *corners = (complex(*numbers[k : k + 2]) for k in range(0, count, 2))
        radius, *size = numbers[count:]
        if min(size, default=1.0) <= 0:
            return Outline()
        if part.rolled:
            corners = _rolled_corners(part.rolled, size, (corners[0] + corners[2]) / 2)
        return Outline(tuple(corners), centre, radius, part.sign < 0, bool(part.rolled))

    return outline, frozenset().union(*(formula.names for formula in formulas))


def _box(left: sp.Expr, width: sp.Expr, y: sp.Expr, height: sp.Expr) -> tuple[Point, ...]:
    right, low, high = left + width, y - height / 2, y + height / 2
    return (left, low), (right, low), (right, high), (left, high)


def _polygon(writer: ModelWriter, sign: int, corners: list[Point]) -> Part:
    corners = [corner for k, corner in enumerate(corners) if corner != corners[k - 1]]
    places = [complex(writer.value(z), writer.value(y)) for z, y in corners]
    if is_crossed(places) or len(places) < 3 or not signed_area(places):
        raise InputError(errors.FAULTS["crossed" if is_crossed(places) else "size"]())
    corners = corners if signed_area(places) > 0 else corners[::-1]
    # Taken from its first corner, the sums stay short and lose no digits far from the origin.
    moved = [(z - corners[0][Z], y - corners[0][Y]) for z, y in corners]
    sums = [sp.S.Zero] * 6
    for (z0, y0), (z1, y1) in pairwise(moved):
        twice = sp.expand(z0 * y1 - z1 * y0)
        weights = (
            sp.S.Half,
            (z0 + z1) / 6,
            (y0 + y1) / 6,
            (y0**2 + y0 * y1 + y1**2) / 12,
            (z0**2 + z0 * z1 + z1**2) / 12,
            (2 * z0 * y0 + z0 * y1 + z1 * y0 + 2 * z1 * y1) / 24,
        )
        sums = [total + twice * weight for total, weight in zip(sums, weights, strict=True)]
    area, first_z, first_y, Iz, Iy, Iyz = map(sp.expand, sums)
    tidy = sp.factor if len(corners) <= _MOST_CORNERS_TO_FACTOR else sp.S
    own = {
        "Iz": tidy(Iz - first_y**2 / area),
        "Iy": tidy(Iy - first_z**2 / area),
        "Iyz": sp.S.Zero
        if writer.is_zero(Iyz * area, -first_y * first_z)
        else tidy(Iyz - first_y * first_z / area),
    }
    centre = (corners[0][Z] + tidy(first_z / area), corners[0][Y] + tidy(first_y / area))
    return Part(sign, centre, tidy(area), own, tuple(corners))


def _profile(writer: ModelWriter, spec: PartSpec, centre: Point) -> Part:
    name, template = spec.profile or "", writer.template
    if name in template.sets:
        profiles = [find_profile(option.name) for option in template.sets[name].options]
    else:
        profiles = rows_for(template, template.specs[name])
    if len({profile.shape.is_channel for profile in profiles}) > 1:
        raise InputError(errors.MIXED_PROFILES())

    def column(key: str) -> sp.Symbol:
        return writer.board[f"{name}_{key}"]

    b, h = column("b"), column("h")
    left = b / 2 if not profiles[0].shape.is_channel else b - column("e") if spec.mirrored else column("e")
    own = {"Iz": column("Iz"), "Iy": column("Iy"), "Iyz": sp.S.Zero}
    corners = _box(centre[Z] - left, b, centre[Y], h)
    return Part(
        1, centre, column("area"), own, corners, size=(b, h), rolled=Rolled(profiles, column, spec.mirrored)
    )


def _rolled_corners(rolled: Rolled, size: Sequence[float], middle: complex) -> list[complex]:
    """The profile nearest to `size`, stretched to it: the printed figures are rounded."""

    def gap(profile: Profile) -> float:
        own = (profile.shape.h, profile.shape.b, profile.shape.tw, profile.shape.tf)
        return sum(abs(parse_unit("mm").to_si(one) / other - 1) for one, other in zip(own, size, strict=True))

    shape = min(rolled.profiles, key=gap).shape
    way, back = -1 if rolled.is_mirrored else 1, shape.b / 2 if shape.is_channel else 0.0
    return [
        middle + complex(way * (corner.real - back) * size[1] / shape.b, corner.imag * size[0] / shape.h)
        for corner in shape.outline(pieces=6)[::way]
    ]
