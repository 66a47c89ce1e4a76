"""The normal stress in one section under an axial force and bending about either axis, or both."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import sympy as sp

from menabrea.mechanics.sections.outlines import CLOSE, box_of, hull, touches_matter
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.problems.model_writer import by_case
from menabrea.problems.sections import errors
from menabrea.problems.sections import wording as say
from menabrea.problems.sections.parts import Y, Z
from menabrea.problems.sections.pictures import normal_distribution
from menabrea.problems.sections.properties import INERTIA_ACROSS, LETTERS, Properties
from menabrea.problems.structures.numeric_formulas import extreme_formula
from menabrea.problems.structures.result_requests import Extreme
from menabrea.quantities.formula.evaluation import Values
from menabrea.quantities.units import STRESS
from menabrea.text.tex.lone_symbols import with_index


@dataclass(frozen=True)
class Forces:
    """`N` pulls, `Mz` stretches the lower fibres, and `My` those on the right (z > 0)."""

    N: sp.Expr = sp.S.Zero
    Mz: sp.Expr = sp.S.Zero
    My: sp.Expr = sp.S.Zero


@dataclass(frozen=True)
class Spot:
    """Where the stress may be extreme: (z, y) from the centroid; on a disc, `radius` further on."""

    z: sp.Expr
    y: sp.Expr
    radius: sp.Expr = sp.S.Zero


@dataclass(frozen=True)
class Found:
    """A stress that has yet to be written: its formula, the options of its step, and likely mistakes."""

    formula: str
    options: dict[str, Any]
    mistakes: Sequence[tuple[str, Text, str]] = ()


class NormalStress:
    def __init__(self, section: Properties) -> None:
        self.section, self.writer, self.geometry = section, section.writer, section.geometry
        self._unit = self.writer.usual_unit(STRESS)
        self._steps: dict[Forces, list[sp.Symbol]] = {}
        self._slopes: dict[Forces, dict[int, sp.Expr]] = {}

    def field(self, forces: Forces) -> tuple[sp.Expr, dict[int, sp.Expr]]:
        """The stress at the centroid, and its slope along each axis. The properties needed get written."""
        section = self.section
        uniform = forces.N / section["area"] if forces.N != 0 else sp.S.Zero
        moments = {Y: -forces.Mz, Z: forces.My}
        if self.geometry.is_round:
            return uniform, {axis: moment / section["Iz"] for axis, moment in moments.items() if moment != 0}
        if section.is_principal or not any(moments.values()):
            return uniform, {a: M / section[INERTIA_ACROSS[a]] for a, M in moments.items() if M != 0}
        Iz, Iy, Iyz = section["Iz"], section["Iy"], section["Iyz"]
        coupled = {Y: moments[Y] * Iy - moments[Z] * Iyz, Z: moments[Z] * Iz - moments[Y] * Iyz}
        return uniform, {axis: above / (Iz * Iy - Iyz**2) for axis, above in coupled.items()}

    def spots(self, axes: Sequence[int]) -> list[Spot]:
        """For a stress that varies along these axes."""
        section, zero = self.section, sp.S.Zero
        if len(axes) < 2:
            ends = [side * section.reach(axis, side) for axis in axes for side in (1, -1)]
            return [Spot(zero, end) if Y in axes else Spot(end, zero) for end in ends] or [Spot(zero, zero)]
        z, y = section.centroid(Z), section.centroid(Y)
        discs = [part for part in section.parts if part.radius and part.sign > 0]
        return [Spot(across - z, up - y) for across, up in self.geometry.corners] + [
            Spot(disc.centre[Z] - z, disc.centre[Y] - y, side * disc.radius)
            for disc in discs
            for side in (1, -1)
        ]

    def prepare(self, keys: Sequence[str]) -> list[int]:
        """Write the properties that these forces need, then the heading. Returns the axes of bending."""
        axes = list(self.field(Forces(**dict.fromkeys(keys, sp.Dummy())))[1])
        self.spots(axes)
        self.writer.heading(say.NORMAL_STRESS)
        return axes

    def extreme(self, which: Extreme, forces: Forces) -> Found:
        """Write what leads to the greatest stress, to the least, or to the greatest in magnitude."""
        writer, section = self.writer, self.section
        uniform, slopes = self.field(forces)
        if not slopes:
            return Found(writer.text(abs(uniform) if which == "abs" else uniform), {"explain": say.UNIFORM})
        axis = next(iter(slopes))
        if self.geometry.is_round or (len(slopes) == 1 and section.is_symmetric(axis)):
            return self._symmetric(which, forces, uniform, Y if len(slopes) > 1 else axis)
        spots = self.spots(list(slopes))
        if forces not in self._steps:
            writer.heading(say.NORMAL_STRESS)
            is_plane = len(slopes) == 1
            self._steps[forces] = self._fibres(forces, spots) if is_plane else self._corners(forces, spots)
        names = [step.name for step in self._steps[forces]]
        mistakes = []
        for wrong, text, label in self._wrong_fields(forces):
            stresses = [writer.text(*terms_at(*wrong, spot)) for spot in spots]
            mistakes.append((extreme_formula(which, stresses), text, label))
        options = {"display": "full" if len(names) == 2 else "result", "explain": say.KEPT[which]}
        return Found(extreme_formula(which, names), options, mistakes)

    def under_either(self, which: Extreme, high: sp.Expr, low: sp.Expr) -> Found:
        """Under the greatest `Mz` of a structure or under the least, on a section that is not symmetric."""
        text, inertia = self.writer.text, self.section["Iz"]
        top, bottom = (self.section.reach(Y, side) for side in (1, -1))
        # As equalities, since the key does not jump there and no draw need be dropped.
        cases = {
            "sagging": (f"min({text(low)}, 0) == 0", say.ONE_SIGN["sagging"]),
            "hogging": (f"max({text(high)}, 0) == 0", say.ONE_SIGN["hogging"]),
            "both": ("", say.EITHER_MOMENT[which]),
        }
        case = self.writer.write_case("bending", cases)
        for key, (_, words) in cases.items():
            self.writer.board.note(words, only=case, when=f"{case} == '{key}'")

        def formula(above: sp.Expr, below: sp.Expr) -> str:
            pulled = [high * below / inertia, -low * above / inertia]
            pushed = [-high * above / inertia, low * below / inertia]
            kept = {"max": pulled, "min": pushed, "abs": pulled + [-stress for stress in pushed]}[which]
            stresses = [text(stress) for stress in kept]
            compared = {"sagging": stresses[::2], "hogging": stresses[1::2], "both": stresses}
            pick: Extreme = "min" if which == "min" else "max"
            return by_case(case, {key: extreme_formula(pick, some) for key, some in compared.items()})

        mistakes = [(formula(bottom, top), say.FIBRES_SWAPPED, "fibres-swapped")]
        return Found(formula(top, bottom), {}, mistakes)

    def at(self, name: str, point: dict[int, sp.Expr], forces: Forces) -> Found:
        """At a point of the parts' own axes, or at a level where one coordinate is enough."""
        uniform, slopes = self.field(forces)
        for axis in slopes.keys() - point.keys():
            raise InputError(errors.POINT_NEEDS_BOTH(axis=LETTERS[axis]))
        self._require_within(name, point)
        z, y = (point[a] - self.section.centroid(a) if a in slopes else sp.S.Zero for a in (Z, Y))
        self.writer.heading(say.NORMAL_STRESS)
        terms = terms_at(uniform, self._written_slopes(forces), Spot(z, y))
        wrong = [
            (self.writer.text(*terms_at(*field, Spot(z, y))), text, label)
            for field, text, label in self._wrong_fields(forces)
        ]
        return Found(self.writer.text(*terms), {"explain": say.AT_POINT}, wrong)

    def draw(self, forces: Forces, only: Sequence[str], caption: Text = say.NORMAL_DISTRIBUTION) -> None:
        uniform, slopes = self.field(forces)
        if slopes:
            picture = normal_distribution(
                self.geometry, self.section.exact_centroid, [(uniform, slopes)], self._unit
            )
            self.writer.board.diagram(picture, caption, " ".join(only))

    def draw_both(self, high: sp.Expr, low: sp.Expr, only: Sequence[str]) -> None:
        fields = [self.field(Forces(Mz=moment)) for moment in (high, low)]
        picture = normal_distribution(self.geometry, self.section.exact_centroid, fields, self._unit)
        self.writer.board.diagram(picture, say.UNDER_BOTH, " ".join(only))

    def _symmetric(self, which: Extreme, forces: Forces, uniform: sp.Expr, axis: int) -> Found:
        section, text = self.section, self.writer.text
        moments = [moment for moment in (forces.Mz, forces.My) if moment != 0]
        moment = sp.Abs(moments[0]) if len(moments) == 1 else sp.sqrt(forces.Mz**2 + forces.My**2)
        modulus = "Wz" if axis == Y else "Wy"
        if section.rolled or modulus in section.named:
            bending, explain = moment / section[modulus], say.BY_MODULUS
        else:
            inertia = section[INERTIA_ACROSS[axis]]
            bending, explain = moment * section.reach(axis, 1) / inertia, say.BY_FARTHEST_FIBRE
        uniform, bending = (
            (sp.Abs(uniform) if which == "abs" else uniform),
            bending * (-1 if which == "min" else 1),
        )
        mistakes = [(text(bending), say.NO_AXIAL_FORCE, "no-axial-force")]
        if explain is say.BY_FARTHEST_FIBRE:
            mistakes.append((text(uniform, 2 * bending), say.WHOLE_DEPTH, "whole-depth"))
        words = explain.format(
            axial=say.PLUS_AXIAL if uniform != 0 else "", round=say.RESULTANT if len(moments) > 1 else ""
        )
        return Found(text(uniform, bending), {"explain": words}, mistakes)

    def _fibres(self, forces: Forces, spots: list[Spot]) -> list[sp.Symbol]:
        writer, (uniform, slopes) = self.writer, self.field(forces)
        steps = []
        for side, spot in zip((1, -1), spots, strict=True):
            fibre = say.FIBRES[next(iter(slopes)), side]
            symbol = self.section.marked(
                with_index(r"\sigma", fibre.subscript[writer.board.notation.language])
            )
            explain = (say.LINEAR if side > 0 else say.AND_AT).format(fibre=fibre.words)
            formula = writer.text(*terms_at(uniform, slopes, spot))
            steps.append(writer.write_new("sigma", formula, symbol, self._unit, explain=explain))
        return steps

    def _written_slopes(self, forces: Forces) -> dict[int, sp.Expr]:
        """As steps, where the axes are not principal and their formulas are long."""
        writer, slopes = self.writer, self.field(forces)[1]
        if self.section.is_principal or not slopes:
            return slopes
        if forces not in self._slopes:
            unit = f"{self._unit}/{self.geometry.length_unit}"
            self._slopes[forces] = {
                axis: writer.write_new(
                    "slope", slope, f"k_{LETTERS[axis]}", unit, explain=say.UNSYMMETRIC if axis == Y else None
                )
                for axis, slope in slopes.items()
            }
        return self._slopes[forces]

    def _corners(self, forces: Forces, spots: list[Spot]) -> list[sp.Symbol]:
        """A table of the outer corners. One that only some draws push outwards gets a line when it counts."""
        writer, section, uniform = self.writer, self.section, self.field(forces)[0]
        slopes, corners = self._written_slopes(forces), self.geometry.corners
        outer = hull([complex(*map(writer.value, corner)) for corner in corners]) if corners else []
        rows: list[list[Text | str]] = [[say.POINT, "$z - z_G$", "$y - y_G$", r"$\sigma$"]]
        steps, others = [], []
        for k, spot in enumerate(spots):
            z, y = section.hidden(spot.z, "z - z_G", 1), section.hidden(spot.y, "y - y_G", 1)
            formula = writer.text(*terms_at(uniform, slopes, Spot(z, y, spot.radius)))
            steps.append(
                writer.write_new("sigma", formula, rf"\sigma_{{{k + 1}}}", self._unit, display="hidden")
            )
            place = [writer.tex(value) for value in corners[k]] if k < len(corners) else []
            where = Text.of(rf"$\left({place[0]}\,;\,{place[1]}\right)$") if place else say.ON_RIM
            if k in outer or not place:
                rows.append([where, *(f"<<{step}>>" for step in (z, y, steps[-1]))])
            else:
                others.append((steps[-1], where))
        arms = {axis: sp.Symbol(f"({LETTERS[axis]}__ - {LETTERS[axis]}__G)") for axis in (Z, Y)}
        law = rf"\sigma = {writer.tex(*terms_at(uniform, slopes, Spot(arms[Z], arms[Y])))}"
        writer.board.note(say.AT_CORNERS, law, table=rows, only=steps[0].name)
        listed = ", ".join(step.name for step in steps if step not in dict(others))
        for step, where in others:
            when = f"{step} > max({listed}) or {step} < min({listed})"
            writer.board.note(
                say.OTHER_CORNER.format(point=where, value=f"<<{step}>>"), only=step.name, when=when
            )
        return steps

    def _wrong_fields(self, forces: Forces) -> list[tuple[tuple[sp.Expr, dict[int, sp.Expr]], Text, str]]:
        section, (uniform, slopes) = self.section, self.field(forces)
        wrong = [((sp.S.Zero, slopes), say.NO_AXIAL_FORCE, "no-axial-force")] * (uniform != 0)
        if not section.is_principal and slopes:
            plain = {Y: -forces.Mz / section["Iz"], Z: forces.My / section["Iy"]}
            wrong.append(((uniform, plain), say.NO_PRODUCT_OF_INERTIA, "no-product"))
        elif slopes:
            wrong.append(
                ((uniform, {a: -slope for a, slope in slopes.items()}), say.FIBRES_SWAPPED, "fibres-swapped")
            )
        return wrong

    def _require_within(self, name: str, point: dict[int, sp.Expr]) -> None:
        geometry = self.geometry
        at = geometry.locator((point.get(Z, sp.S.Zero), point.get(Y, sp.S.Zero)))
        ends = [
            geometry.function(end) for a in point for side in (1, -1) for end in geometry.outermost(a, side)
        ]

        def is_within(values: Values) -> bool:
            if len(point) == 2:
                return touches_matter(geometry.outlines(values), at(values))
            low, high = box_of([complex(end(values)) for end in ends])
            margin = CLOSE * abs(high - low)
            return low.real - margin <= at(values).real + at(values).imag <= high.real + margin

        if not is_within(self.writer.scope.sample.reference):
            raise InputError(errors.POINT_OUTSIDE())
        geometry.require(errors.POINT_IN_MATTER, is_within, list(point.values()), name)


def terms_at(uniform: sp.Expr, slopes: dict[int, sp.Expr], spot: Spot) -> list[sp.Expr]:
    """The stress there: of the axial force, then of each bending."""
    terms = [uniform, slopes.get(Y, sp.S.Zero) * spot.y, slopes.get(Z, sp.S.Zero) * spot.z]
    return [*terms, spot.radius * sp.sqrt(squared_slope(slopes))] if spot.radius else terms


def squared_slope(slopes: dict[int, sp.Expr]) -> sp.Expr:
    return sp.Add(*(slope**2 for slope in slopes.values()))
