"""Works a template's sections out on the board: their properties, and their stresses."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import sympy as sp

from menabrea.messages.errors import InputError, located
from menabrea.problems.model_writer import ModelWriter
from menabrea.problems.sections import errors
from menabrea.problems.sections import wording as say
from menabrea.problems.sections.critical_section import CriticalSection, section_axes
from menabrea.problems.sections.geometry import Geometry
from menabrea.problems.sections.naming import section_meant, section_of_member, sections_of, tag_of
from menabrea.problems.sections.normal_stress import Forces, Found, NormalStress
from menabrea.problems.sections.parts import Point, Y, Z
from menabrea.problems.sections.properties import POWERS, Properties
from menabrea.problems.sections.shear_stress import ShearStress
from menabrea.problems.sections.torsion import Torsion
from menabrea.problems.structures.extreme_forces import ExtremeForces
from menabrea.problems.structures.numeric_formulas import extreme_formula
from menabrea.problems.structures.result_requests import Extreme, ForcesForStress
from menabrea.problems.template import StepSpec
from menabrea.quantities.formula.evaluation import Formula
from menabrea.quantities.units import FORCE, LENGTH, MOMENT, STRESS, parse_unit

_HEADINGS = {
    "normal_stress": say.NORMAL_STRESS,
    "shear_stress": say.SHEAR_STRESS,
    "torsion_stress": say.TORSION,
}
_CAUSES = {"normal_stress": ("N", "Mz", "My"), "shear_stress": ("Vy",), "torsion_stress": ("Mt",)}
_ROLES = {"N": "axial", "Vy": "shear", "Mt": "torque"}
_EXTREMES: dict[object, Extreme] = {"min": "min", "abs": "abs"}
Draw = Callable[[sp.Expr, Sequence[str]], None]
"""Adds the diagram of a stress once that is written, for these steps."""


class WorkedSection:
    """Each theory is set up when a question first calls on it, and may then refuse the section."""

    def __init__(self, writer: ModelWriter, key: str) -> None:
        template = writer.template
        self.writer, self.spec = writer, sections_of(template)[key]
        self.geometry = Geometry(writer, key, self.spec)
        named: dict[str, str] = {}
        for name, spec in template.specs.items():
            if spec.property and spec.section in (None, key):
                named.setdefault(spec.property, name)
        self.properties = Properties(self.geometry, named, tag_of(template, key))
        self.normal = NormalStress(self.properties)
        self._forces: dict[str, sp.Expr] = {}

    @cached_property
    def shear(self) -> ShearStress:
        return ShearStress(self.properties)

    @cached_property
    def torsion(self) -> Torsion:
        return Torsion(self.properties)

    @cached_property
    def normal_forces(self) -> Forces:
        given, keys = self.spec.forces, _CAUSES["normal_stress"]
        assert given
        self.normal.prepare([key for key in keys if getattr(given, key) or given.at])
        return Forces(*(self.force(key) for key in keys))

    def force(self, key: str) -> sp.Expr:
        """One of the section's own `forces`. Bending includes that of an eccentric axial force."""
        if key not in self._forces:
            writer, forces = self.writer, self.spec.forces
            assert forces
            symbol = self._symbol(key)
            dimension, text = FORCE if key in ("N", "Vy") else MOMENT, getattr(forces, key) or "0"
            with located(f"{self.geometry.place}, forces, {key}"):
                writer.board.formula(text, dimension)
            if forces.at and key not in _ROLES and (lever := self._lever(Y if key == "Mz" else Z)) != 0:
                moment = writer.text(self.force("N") * lever * (-1 if key == "Mz" else 1))
                formula = moment if text == "0" else f"{text} + {moment}".replace("+ -", "- ")
                self._forces[key] = writer.write_new(
                    key, formula, symbol, writer.usual_unit(MOMENT), explain=say.ECCENTRIC[key]
                )
            else:
                self._forces[key] = writer.quantity(text, dimension, key, symbol)
        return self._forces[key]

    @cached_property
    def load_point(self) -> Point:
        assert self.spec.forces and self.spec.forces.at
        with located(f"{self.geometry.place}, forces, at"):
            z, y = (self.writer.expression(text, LENGTH) for text in self.spec.forces.at)
        return z, y

    @property
    def stated_forces(self) -> list[str]:
        """As TeX, those written as numbers: no table of givens has them, so the figure must."""
        stated = []
        for key in ("N", "Vy", "Mz", "My", "Mt"):
            text = getattr(self.spec.forces, key, None) or "0"
            with located(f"{self.geometry.place}, forces, {key}"):
                if text != "0" and not Formula(text).names:
                    stated.append(f"{self._symbol(key)} = {self.writer.board.tex(text)}")
        return stated

    def _symbol(self, key: str) -> str:
        notation = self.writer.board.notation
        return self.properties.marked(
            notation.symbol(_ROLES[key]) if key in _ROLES else notation.symbol("bending", key[1])
        )

    def _lever(self, axis: int) -> sp.Expr:
        place = self.load_point[axis]
        is_centred = self.writer.is_zero(place, -self.properties.exact_centroid[axis])
        return sp.S.Zero if is_centred else place - self.properties.centroid(axis)


class Sections:
    """`extremes` gives those of the template's structure, which it works out if that is still to do."""

    def __init__(self, writer: ModelWriter, extremes: Callable[[], ExtremeForces]) -> None:
        self.writer, self._template, self._extremes = writer, writer.template, extremes
        self._worked: dict[str, WorkedSection] = {}
        self._critical: dict[tuple[int, ...], CriticalSection] = {}
        self._drawn: set[object] = set()

    def __getitem__(self, key: str) -> WorkedSection:
        if key not in self._worked:
            self._worked[key] = WorkedSection(self.writer, key)
        return self._worked[key]

    def write(self, spec: StepSpec) -> None:
        usual = f"mm^{POWERS.get(spec.property, 4)}".removesuffix("^1") if spec.property else "MPa"
        with located(self._template.place_of(spec.name)):
            if spec.unit and spec.unit.dimension != parse_unit(usual).dimension:
                raise InputError(errors.WRONG_UNIT(unit=spec.unit.text, usual=usual, place="unit"))
            groups = self._groups(spec)
        sections = [self[key] for key in groups]
        with located(self._template.place_of(spec.name)):
            if spec.property:
                value = (
                    sections[0].torsion.constant
                    if spec.property == "J"
                    else sections[0].properties[spec.property]
                )
                if spec.name not in self.writer.board:
                    self.writer.write_step(spec.name, value, unit=self.writer.unit_of(value.name).text)
            else:
                self._write_stress(spec, groups)

    def _groups(self, spec: StepSpec) -> dict[str, tuple[int, ...]]:
        """The members that a question on stress is about, by section."""
        if spec.property:
            return {section_meant(self._template, spec): ()}
        if not self._template.structure:
            key, causes = section_meant(self._template, spec), _CAUSES[spec.result or ""]
            forces = sections_of(self._template)[key].forces
            if spec.on or spec.at:
                raise InputError(errors.NEEDS_A_STRUCTURE())
            if not any(getattr(forces, cause, None) for cause in causes):
                raise InputError(errors.NO_FORCE(keys=", ".join(causes)))
            return {key: ()}
        request, groups = self._extremes().forces.requests[spec.name], dict[str, tuple[int, ...]]()
        assert isinstance(request, ForcesForStress)
        for index in request.members:
            key = section_of_member(self._template, spec, index) or ""
            groups[key] = (*groups.get(key, ()), index)
        if isinstance(spec.normal_stress, dict) and (len(groups) > 1 or not spec.at):
            raise InputError(errors.POINT_WITHOUT_NODE())
        return groups

    def _write_stress(self, spec: StepSpec, groups: dict[str, tuple[int, ...]]) -> None:
        writer, unit = self.writer, spec.unit.text if spec.unit else self.writer.usual_unit(STRESS)
        which, steps = _EXTREMES.get(str(spec.normal_stress), "max"), []
        options: dict[str, Any] = {"unit": unit, "positive": not spec.normal_stress or which == "abs"}
        for key, members in groups.items():
            section = self[key]
            find = self._normal if spec.normal_stress else self._shear if spec.shear_stress else self._twist
            found, draw, drawn = find(spec, section, members)
            writer.heading(_HEADINGS[spec.result or ""])
            if len(groups) == 1:
                step = writer.write_step(spec.name, found.formula, **options, **found.options)
            else:
                symbol = section.properties.marked(r"\sigma" if spec.normal_stress else r"\tau")
                step = writer.write_new("stress", found.formula, symbol, **options, **found.options)
            for formula, text, label in found.mistakes:
                writer.mistake(step, formula, text, label)
            steps.append(step.name)
            alike = (key, spec.result, spec.on, spec.at, spec.section, drawn)
            if alike not in self._drawn:
                self._drawn.add(alike)
                draw(step, [spec.name] if isinstance(drawn, str) else self._siblings(spec))
        if len(groups) > 1:
            formula = extreme_formula("min" if which == "min" else "max", steps)
            writer.write_step(spec.name, formula, explain=say.OVER_SECTIONS, **options)

    def _siblings(self, spec: StepSpec) -> list[str]:
        """The questions that share its diagram."""
        return [
            name
            for name, other in self._template.specs.items()
            if all(getattr(other, key) == getattr(spec, key) for key in ("result", "on", "at", "section"))
        ]

    def _normal(
        self, spec: StepSpec, section: WorkedSection, members: tuple[int, ...]
    ) -> tuple[Found, Draw, object]:
        """With what draws it, and its name if that diagram is its own rather than its siblings' too."""
        normal, which, node = section.normal, _EXTREMES.get(str(spec.normal_stress), "max"), spec.at or ""
        caption, drawn = say.NORMAL_DISTRIBUTION, None
        if not members:
            forces = section.normal_forces
        else:
            extremes = self._extremes()
            if members not in self._critical or self._critical[members].normal is not normal:
                self._critical[members] = CriticalSection(extremes, normal, members)
            critical = self._critical[members]
            if isinstance(spec.normal_stress, dict):
                forces = critical.at_node(node)
            elif not (critical.is_axial or critical.is_plain_bending):
                forces, caption, drawn = critical.governing(which, node), say.AT_CRITICAL_SECTION, spec.name
            else:
                normal.prepare(["N" if critical.is_axial else "Mz"])
                if critical.is_axial:
                    forces = Forces(N=extremes.extreme("axial", which, members, node))
                elif section.properties.is_symmetric(Y):
                    forces, caption = (
                        Forces(Mz=extremes.extreme("moment", "abs", members, node)),
                        say.UNDER_LARGEST,
                    )
                else:
                    high, low = (extremes.extreme("moment", side, members, node) for side in ("max", "min"))
                    if high != low:
                        return (
                            normal.under_either(which, high, low),
                            lambda _, only: normal.draw_both(high, low, only),
                            None,
                        )
                    forces = Forces(Mz=high)
        if isinstance(spec.normal_stress, dict):
            found = normal.at(spec.name, self._point(spec.normal_stress), forces)
        else:
            found = normal.extreme(which, forces)
        return found, lambda _, only: normal.draw(forces, only, caption), drawn

    def _shear(
        self, spec: StepSpec, section: WorkedSection, members: tuple[int, ...]
    ) -> tuple[Found, Draw, object]:
        shear, level = (
            section.shear,
            self._point(spec.shear_stress) if isinstance(spec.shear_stress, dict) else {},
        )
        if members:
            extremes = self._extremes()
            if extremes.structure.in_space and (level or not section.geometry.is_round):
                for member in map(extremes.forces.along, members):
                    for law in member.of("shear"):
                        if section_axes(extremes, member)[Z].dot(sp.Matrix(law.direction)) != 0:
                            raise InputError(errors.SHEAR_NOT_PRINCIPAL())
        self.writer.heading(say.SHEAR_STRESS)
        force = sp.Abs(
            extremes.extreme("shear", "abs", members, spec.at or "") if members else section.force("Vy")
        )
        found = shear.at(spec.name, level[Y], force) if level else shear.greatest(spec.name, force)
        return found, lambda _, only: shear.draw(force, only), None

    def _twist(
        self, spec: StepSpec, section: WorkedSection, members: tuple[int, ...]
    ) -> tuple[Found, Draw, object]:
        torsion = section.torsion
        torsion.prepare()
        self.writer.heading(say.TORSION)
        torque = (
            self._extremes().extreme("torque", "abs", members, spec.at or "")
            if members
            else section.force("Mt")
        )
        return torsion.greatest(sp.Abs(torque)), torsion.draw, None

    def _point(self, written: dict[str, str]) -> dict[int, sp.Expr]:
        return {Y if key == "y" else Z: self.writer.expression(text, LENGTH) for key, text in written.items()}
