"""Uniform torsion of one section: round, rectangular, thin and open, or thin with one cell."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import sympy as sp

from menabrea.mechanics.sections.wall_layout import WallLayout, wall_layout
from menabrea.messages.errors import InputError
from menabrea.problems.sections import errors
from menabrea.problems.sections import wording as say
from menabrea.problems.sections.normal_stress import Found
from menabrea.problems.sections.parts import Point, Y, Z
from menabrea.problems.sections.pictures import torsion_distribution
from menabrea.problems.sections.properties import Properties
from menabrea.quantities.formula.evaluation import Values
from menabrea.quantities.units import STRESS

Wall = tuple[sp.Expr, sp.Expr]
"""Its length and its thickness."""
_OBSTACLES = {
    "thick": errors.NOT_THIN,
    "apart": errors.NOT_JOINED,
    "stacked": errors.FACE_TO_FACE,
    "unknown": errors.NO_KNOWN_SHAPE,
}


class Torsion:
    def __init__(self, section: Properties) -> None:
        self.section, self.writer, self.geometry = section, section.writer, section.geometry
        self._parts = sorted(section.parts, key=lambda part: -part.sign)
        self.layout = self._layout(self.writer.scope.sample.reference)
        self._is_solid_bar = (
            self.layout.kind == "thick" and len(self._parts) == 1 and self._parts[0].is_rectangle
        )
        if self._is_solid_bar:
            return  # Saint-Venant's solution holds for any proportions.
        if self.layout.kind in _OBSTACLES:
            raise InputError(errors.NO_TORSION_THEORY(reason=_OBSTACLES[self.layout.kind]))
        self.geometry.require(errors.SAME_WALLS, lambda values: self._layout(values) == self.layout)

    @cached_property
    def constant(self) -> sp.Expr:
        section, writer = self.section, self.writer
        if section.rolled:
            return section.write("J", section.rolled.column("J"), explain=say.FROM_CATALOGUE)
        if self.layout.kind == "round":
            terms = [2 * part.sign * part.own["Iz"] for part in self._parts]
            symbol = writer.board.notation.polar if section.named.get("J", "J") == "J" else ""
            polar = section.write("J", writer.text(*terms), symbol, explain=say.POLAR)
            writer.mistake(polar, writer.text(*(term / 2 for term in terms)), say.NOT_POLAR, "not-polar")
            writer.mistake(polar, terms[0], say.HOLES_FORGOTTEN, "no-holes")
            return polar
        if self._is_solid_bar:
            long, short, _ = self._sides
            constant = section.write("J", self._stiffness_factor * long * short**3, explain=say.BAR_CONSTANT)
            writer.mistake(constant, long * short * (long**2 + short**2) / 12, say.AS_ROUND, "as-round")
            writer.mistake(constant, long * short**3 / 3, say.AS_THIN, "as-thin")
            return constant
        walls = self._open_walls if self.layout.kind == "open" else self._cell[1]
        as_open = _grouped([length * thickness**3 / 3 for length, thickness in walls])
        if self.layout.kind == "open":
            constant = section.write("J", writer.text(*as_open), explain=say.OPEN_CONSTANT)
            writer.mistake(constant, writer.text(*(3 * term for term in as_open)), say.NO_THIRD, "no-third")
            return constant
        slenderness = writer.text(*_grouped([length / thickness for length, thickness in walls]))
        constant = section.write("J", f"4*{self._enclosed}^2/({slenderness})", explain=say.CLOSED_CONSTANT)
        writer.mistake(constant, writer.text(*as_open), say.AS_OPEN, "as-open")
        return constant

    def prepare(self) -> sp.Expr:
        """Write the property that the stress needs."""
        if self._is_solid_bar:
            return self._strength_factor
        return self._enclosed if self.layout.kind in ("tube", "box") else self.constant

    def greatest(self, torque: sp.Expr) -> Found:
        text, rolled = self.writer.text, self.section.rolled
        if self.layout.kind == "round":
            stress = torque * self._parts[0].radius / self.constant
            mistakes = [(text(2 * stress), say.DIAMETER_AS_RADIUS, "radius")]
            return Found(text(stress), {"explain": say.ROUND_TORSION}, mistakes)
        if self._is_solid_bar:
            long, short, _ = self._sides
            mistakes = [(text(3 * torque / (long * short**2)), say.AS_THIN, "as-thin")]
            stress = torque / (self._strength_factor * long * short**2)
            return Found(text(stress), {"explain": say.BAR_TORSION}, mistakes)
        if rolled or self.layout.kind == "open":
            thicknesses = [rolled.column("tf")] if rolled else [t for _, t in self._open_walls]
            formula, wrong = (
                f"{text(torque)}*{self._one_of(pick, thicknesses)}/{self.constant}" for pick in ("max", "min")
            )
            return Found(formula, {"explain": say.OPEN_TORSION}, [(wrong, say.WRONG_WALL, "other-wall")])
        thinnest, thickest = (self._one_of(pick, [t for _, t in self._cell[1]]) for pick in ("min", "max"))
        mistakes = [
            (f"{text(torque)}/({self._enclosed}*{thinnest})", say.NO_FACTOR_TWO, "no-two"),
            (f"{text(torque)}/(2*{self._enclosed}*{thickest})", say.WRONG_WALL, "other-wall"),
        ]
        return Found(f"{text(torque)}/(2*{self._enclosed}*{thinnest})", {"explain": say.BREDT}, mistakes)

    def draw(self, stress: sp.Expr, only: Sequence[str]) -> None:
        if self.layout.kind == "round":
            picture = torsion_distribution(self.geometry, stress, self.writer.usual_unit(STRESS))
            self.writer.board.diagram(picture, say.TORSION_DISTRIBUTION, " ".join(only))

    def _layout(self, values: Values) -> WallLayout:
        return wall_layout(self.geometry.outlines(values), all(part.is_rectangle for part in self._parts))

    def _one_of(self, pick: str, thicknesses: Sequence[sp.Expr]) -> str:
        texts = [self.writer.text(thickness) for thickness in dict.fromkeys(thicknesses)]
        return f"({texts[0]})" if len(texts) == 1 else f"{pick}({', '.join(texts)})"

    @cached_property
    def _sides(self) -> tuple[sp.Symbol, sp.Symbol, sp.Symbol]:
        """Of a solid rectangle: the long one, the short one, and their ratio."""
        writer, marked, unit = self.writer, self.section.marked, self.geometry.unit(1)
        writer.heading(self.section.title)
        both = ", ".join(writer.text(size) for size in self._parts[0].size)
        long, short = (
            writer.write_new("side", f"{pick}({both})", marked(symbol), unit, explain=words, display="result")
            for pick, symbol, words in (("max", r"\ell", say.BAR_SIDES), ("min", "c", None))
        )
        return long, short, writer.write_new("aspect", long / short, marked(r"\rho"), "")

    @cached_property
    def _stiffness_factor(self) -> sp.Symbol:
        ratio = self._sides[2]
        # The sum of tanh(n pi ratio/2)/n^5 over odd n: from n = 3 on, the tanh is 1.
        formula = f"1/3 - 64/(pi^5*{ratio})*(tanh(pi*{ratio}/2) + 0.004524)"
        symbol = self.section.marked("k_J")
        return self.writer.write_new("k_J", formula, symbol, "", explain=say.BAR_STIFFNESS, display="result")

    @cached_property
    def _strength_factor(self) -> sp.Symbol:
        ratio, stiffness = self._sides[2], self._stiffness_factor
        formula = f"{stiffness}/(1 - 8/pi^2*(1/cosh(pi*{ratio}/2) + 1/(9*cosh(3*pi*{ratio}/2))))"
        symbol = self.section.marked(r"k_\tau")
        return self.writer.write_new("k_tau", formula, symbol, "", explain=say.BAR_STRENGTH, display="result")

    @cached_property
    def _open_walls(self) -> list[Wall]:
        pairs = zip(self.section.parts, self.layout.order, strict=True)
        return [(part.size[upright], part.size[1 - upright]) for part, upright in pairs]

    @cached_property
    def _cell(self) -> tuple[sp.Expr, list[Wall]]:
        """The area within the mid-line, and the walls along it."""
        if self.layout.kind == "box":
            bottom, right, top, left = (self.section.parts[index] for index in self.layout.order)
            width, height = right.centre[Z] - left.centre[Z], top.centre[Y] - bottom.centre[Y]
            walls = [(width, p.size[Y]) for p in (bottom, top)] + [(height, p.size[Z]) for p in (left, right)]
            return width * height, walls
        outer, inner = self._parts[0].corners, [self._parts[1].corners[index] for index in self.layout.order]
        middle = [((a[Z] + b[Z]) / 2, (a[Y] + b[Y]) / 2) for a, b in zip(outer, inner, strict=True)]
        area, walls = sp.S.Zero, []
        for k, (start, end) in enumerate(pairwise([*middle, middle[0]])):
            length = self._distance(start, end)
            run, rise = end[Z] - start[Z], end[Y] - start[Y]
            across = run * (inner[k][Y] - outer[k][Y]) - rise * (inner[k][Z] - outer[k][Z])
            area += (start[Z] * end[Y] - end[Z] * start[Y]) / 2
            walls.append((length, sp.factor(across / length)))
        return (walls[0][0] * walls[1][0] if self._parts[0].is_rectangle else sp.factor(area)), walls

    @cached_property
    def _enclosed(self) -> sp.Symbol:
        writer = self.writer
        writer.heading(self.section.title)
        symbol = self.section.marked(writer.board.notation.symbol("area", "m"))
        area = writer.write_new(
            "enclosed", self._cell[0], symbol, self.geometry.unit(2), explain=say.ENCLOSED
        )
        if self.layout.kind == "tube":
            writer.mistake(area, self._parts[0].area, say.OUTER_AREA, "outer-area")
        return area

    def _distance(self, start: Point, end: Point) -> sp.Expr:
        gaps = [gap for axis in (Z, Y) if (gap := end[axis] - start[axis]) != 0]
        if len(gaps) == 1:
            return gaps[0] if self.writer.value(gaps[0]) > 0 else -gaps[0]
        return sp.sqrt(sp.factor(gaps[0] ** 2 + gaps[1] ** 2))


def _grouped(terms: list[sp.Expr]) -> list[sp.Expr]:
    return [terms.count(term) * term for term in dict.fromkeys(terms)]
