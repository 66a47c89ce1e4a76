"""Works a plane state of stress out on the board, by Mohr's circle."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import sympy as sp

from menabrea.figures.diagrams.mohr import mohr_circle
from menabrea.figures.diagrams.stress_element import inclined_face, principal_element, stress_element
from menabrea.figures.sections.cross_sections import value_label
from menabrea.figures.toolkit.arranging import side_by_side
from menabrea.figures.toolkit.curve_sampling import NEGLIGIBLE
from menabrea.figures.toolkit.shapes import Figure
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.problems.model_writer import ModelWriter, first_of
from menabrea.problems.sections.errors import WRONG_UNIT
from menabrea.problems.stress import wording as say
from menabrea.problems.stress.spec import StressSpec
from menabrea.problems.template import StepSpec
from menabrea.quantities.formula.evaluation import Formula
from menabrea.quantities.units import PURE, STRESS, parse_unit

_COMPONENTS = {"sigma_x": r"\sigma_x", "sigma_y": r"\sigma_y", "tau_xy": r"\tau_{xy}"}
_SYMBOLS = {
    "sigma_1": r"\sigma_1",
    "sigma_2": r"\sigma_2",
    "tau_max": r"\tau_{\max}",
    "theta_1": r"\theta_1",
    "tresca": r"\sigma_{\mathrm{T}}",
    "mises": r"\sigma_{\mathrm{vM}}",
}


class PlaneStress:
    def __init__(self, writer: ModelWriter, spec: StressSpec) -> None:
        self.writer, self._spec, self._unit = writer, spec, writer.usual_unit(STRESS)
        self._asked = {name: one for name, one in writer.template.specs.items() if one.stress}
        self._named: dict[str, str] = {one.stress or "": name for name, one in reversed(self._asked.items())}
        self._known: dict[str, sp.Expr] = {}
        for key in _COMPONENTS:
            with located(f"stress, {key}"):
                writer.board.formula(getattr(spec, key), STRESS)
        writer.heading(say.STATE)
        self.x, self.y, self.tau = (
            writer.quantity(getattr(spec, key), STRESS, key, symbol) for key, symbol in _COMPONENTS.items()
        )
        if not any((self.x, self.y, self.tau)):
            raise InputError(say.NIL_STATE(place="stress"))

    def write(self, spec: StepSpec) -> None:
        key, usual = spec.stress or "", "deg" if spec.stress == "theta_1" else "MPa"
        if (key in say.ON_FACE) != (spec.angle is not None):
            raise InputError(say.ANGLE_OF_A_FACE())
        if spec.unit and spec.unit.dimension != parse_unit(usual).dimension:
            raise InputError(WRONG_UNIT(unit=spec.unit.text, usual=usual, place="unit"))
        if spec.angle is not None:
            self._write_face(spec.name, key, spec.angle)
            return
        value = self[key]
        if spec.name not in self.writer.board:
            self.writer.write_step(spec.name, value, unit=self.writer.unit_of(value.name).text)

    def question_text(self, spec: StepSpec) -> Text:
        words = say.QUESTIONS[spec.stress or ""]
        return words.format(angle=self.writer.board.tex(spec.angle)) if spec.angle else words

    def figure(self) -> Figure:
        """The element with its stresses in their positive senses, and an inclined face if one is asked."""
        labels = []
        for key, value in zip(_COMPONENTS, (self.x, self.y, self.tau), strict=True):
            text = getattr(self._spec, key)
            # No table of givens has a stress that is written as a number.
            stated = "" if Formula(text).names else f" = {self.writer.board.tex(text)}"
            labels.append((f"${self.writer.tex(value)}{stated}$", float(value != 0)))
        element = stress_element(*labels)
        faces = [spec for spec in self.writer.template.question if spec.stress in say.ON_FACE and spec.angle]
        if not faces:
            return element
        angles = {self.writer.board.tex(spec.angle or "") for spec in faces}
        angle = angles.pop() if len(angles) == 1 else "-"
        label = "" if angle.startswith("-") else f"${angle}$"
        return side_by_side(element, inclined_face(label, r"$\sigma$", r"$\tau$"), gap=5)

    def __getitem__(self, key: str) -> sp.Expr:
        if key not in self._known:
            method = self._principal if key.startswith("sigma") else getattr(self, f"_{key}")
            self._known[key] = method(key)
        return self._known[key]

    def _result(
        self, key: str, formula: str, heading: Text, explain: Text | None, **options: Any
    ) -> sp.Symbol:
        name, unit = self._named.get(key), "deg" if key == "theta_1" else self._unit
        self.writer.heading(heading)
        if not name:
            return self.writer.write_new(key, formula, _SYMBOLS[key], unit, explain=explain, **options)
        symbol = _SYMBOLS[key] if name == key else None
        return self.writer.write_step(name, formula, unit=unit, symbol=symbol, explain=explain, **options)

    @cached_property
    def _half_gap(self) -> str:
        return f"({self.writer.text(self.x, -self.y)})/2" if self.x != self.y else "0"

    @cached_property
    def _centre(self) -> sp.Expr:
        if self.x + self.y == 0:
            return sp.S.Zero
        self.writer.heading(say.PRINCIPAL)
        formula = f"({self.writer.text(self.x, self.y)})/2"
        return self.writer.write_new("centre", formula, r"\sigma_m", self._unit, explain=say.CENTRE)

    @cached_property
    def _follows_principal(self) -> bool:
        """Whether the largest shear is asked after both principal stresses, and so taken from them."""
        order = [spec.stress for spec in self.writer.template.question]
        is_asked = {"sigma_1", "sigma_2", "tau_max"} <= {*order}
        return is_asked and order.index("tau_max") > max(order.index("sigma_1"), order.index("sigma_2"))

    @cached_property
    def _radius(self) -> sp.Expr:
        writer, gap, tau = self.writer, self._half_gap, self.writer.text(self.tau)
        formula = (
            f"abs({gap})" if self.tau == 0 else f"abs({tau})" if gap == "0" else f"sqrt(({gap})^2 + {tau}^2)"
        )
        if self._follows_principal or "tau_max" not in self._named:
            writer.heading(say.PRINCIPAL)
            symbol = writer.symbol("R", "R_M", r"\rho")
            radius = writer.write_new(
                "radius", formula, symbol, self._unit, explain=say.RADIUS, positive=True
            )
        else:
            radius = self._result("tau_max", formula, say.PRINCIPAL, say.RADIUS, positive=True)
        writer.mistake(radius, f"sqrt((2*{gap})^2 + {tau}^2)", say.NO_HALF, "no-half")
        return radius

    def _tau_max(self, key: str) -> sp.Expr:
        if not self._follows_principal:
            return self._radius
        formula = f"({self['sigma_1']} - {self['sigma_2']})/2"
        return self._result(key, formula, say.PRINCIPAL, say.FROM_PRINCIPAL, positive=True)

    def _principal(self, key: str) -> sp.Expr:
        text, sign = self.writer.text, 1 if key == "sigma_1" else -1
        if self.tau == 0:
            both = f"{text(self.x)}, {text(self.y)}"
            formula, other = (f"{pick}({both})" for pick in ("max", "min")[::sign])
            explain = None if self._known.keys() & {"sigma_1", "sigma_2"} else say.NO_SHEAR
        else:
            centre = self._centre
            formula, other = (text(centre, side * self._radius) for side in (sign, -sign))
            explain = say.ENDS_OF_CIRCLE[key]
        stress = self._result(key, formula, say.PRINCIPAL, explain)
        self.writer.mistake(stress, other, say.OTHER_PRINCIPAL, "swapped")
        return stress

    def _theta_1(self, key: str) -> sp.Expr:
        x, y, tau = (self.writer.text(value) for value in (self.x, self.y, self.tau))
        is_level = self.writer.is_zero(self.x, -self.y)
        if is_level and self.writer.is_zero(self.tau):
            raise InputError(say.EVERY_DIRECTION_PRINCIPAL())
        # It has no value where every direction is principal.
        diagonal = f"45[deg]*{tau}/abs({tau})"
        near = f"(1/2)*atan(2*{tau}/({self.writer.text(self.x, -self.y)}))" if self.tau != 0 else "0[deg]"
        cases = [(f"{x} > {y}", near), (f"{x} == {y}", diagonal)]
        cases += (
            [(f"{tau} >= 0", f"{near} + 90[deg]"), ("", f"{near} - 90[deg]")]
            if self.tau != 0
            else [("", "90[deg]")]
        )
        angle = self._result(key, diagonal if is_level else first_of(cases), say.PRINCIPAL, say.DIRECTION)
        right = diagonal if is_level else first_of(cases)
        self.writer.mistake(
            angle, f"({right}) - (90[deg] if ({right}) > 0 else -90[deg])", say.OTHER_DIRECTION, "other"
        )
        self.writer.mistake(angle, f"2*({right})", say.DOUBLE_ANGLE, "doubled")
        return angle

    def _tresca(self, key: str) -> sp.Expr:
        high, low = self["sigma_1"], self["sigma_2"]
        formula = f"max({high} - {low}, {high}, -{low})"
        stress = self._result(key, formula, say.CRITERIA, say.TRESCA, positive=True)
        self.writer.mistake(stress, f"{high} - {low}", say.NO_THIRD_STRESS, "in-plane")
        self.writer.mistake(stress, f"{formula}/2", say.SHEAR_NOT_STRESS, "halved")
        return stress

    def _mises(self, key: str) -> sp.Expr:
        text, x, y, tau = self.writer.text, self.x, self.y, self.tau
        if {"sigma_1", "sigma_2"} <= self._named.keys():
            x, y, tau = self["sigma_1"], self["sigma_2"], sp.S.Zero
        formula = f"sqrt({text(x**2, -x * y, y**2, 3 * tau**2)})"
        stress = self._result(key, formula, say.CRITERIA, say.MISES, positive=True)
        self.writer.mistake(stress, f"sqrt({text(x**2, y**2, 3 * tau**2)})", say.NO_CROSS_TERM, "no-product")
        self.writer.mistake(stress, f"sqrt({text(x**2, -x * y, y**2, tau**2)})", say.NO_THREE, "no-three")
        return stress

    def _write_face(self, name: str, key: str, angle: str) -> None:
        writer, gap, tau = self.writer, self._half_gap, self.writer.text(self.tau)
        with located("angle"):
            writer.board.formula(angle, PURE)
        writer.heading(say.FACES)
        mean = f"({writer.text(self.x, self.y)})/2" if self.x + self.y != 0 else "0"

        def formula(turn: str) -> str:
            terms = [(mean, ""), (gap, f"*cos({turn})"), (tau, f"*sin({turn})")]
            if key == "tau":
                terms = [(tau, f"*cos({turn})"), (gap, f"*sin({turn})")]
            signs = "+-" if key == "tau" else "+++"
            kept = [
                f"{sign} ({size}){wave}"
                for sign, (size, wave) in zip(signs, terms, strict=True)
                if size != "0"
            ]
            return " ".join(kept).removeprefix("+ ") or "0"

        stress = writer.write_step(name, formula(f"2*({angle})"), unit=self._unit, explain=say.ON_FACE[key])
        writer.mistake(stress, formula(f"-2*({angle})"), say.OTHER_WAY, "other-way")
        writer.mistake(stress, formula(angle), say.SINGLE_ANGLE, "single-angle")

    def draw(self) -> None:
        """Mohr's circle and the principal element, for any question on this state."""
        components = [self.writer.board.function(value) for value in (self.x, self.y, self.tau)]
        high, low = (
            self.writer.symbol_of(self._named.get(key, key), _SYMBOLS[key]) for key in ("sigma_1", "sigma_2")
        )
        unit = self._unit

        def picture(values: Mapping[str, float]) -> Figure:
            x, y, tau = (component(values) for component in components)
            centre, radius, angle = (
                (x + y) / 2,
                math.hypot((x - y) / 2, tau),
                math.atan2(2 * tau + 0.0, x - y) / 2,
            )
            ends = [
                end if abs(end) > NEGLIGIBLE * radius else 0.0 for end in (centre + radius, centre - radius)
            ]
            stresses = [
                (value_label(symbol, end, unit), end) for symbol, end in zip((high, low), ends, strict=True)
            ]
            element = principal_element(angle, stresses, value_label(r"\theta_1", angle, "deg"))
            return side_by_side(mohr_circle(x, y, tau, unit, (high, low)), element)

        self.writer.board.diagram(picture, say.CIRCLE, " ".join(self._asked))
