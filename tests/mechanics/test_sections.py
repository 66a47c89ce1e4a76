"""Sections, their loads and their drawings, against textbook values."""

import pytest
import sympy as sp

from menabrea.figures.sections.cross_sections import NEUTRAL_AXIS, stress_map
from menabrea.figures.toolkit.shapes import Label, Line
from menabrea.figures.toolkit.style import LIGHT_BLUE, LIGHT_RED, RESULT_DASHED
from menabrea.mechanics.elasticity import shear_modulus
from menabrea.mechanics.sections.kern import convex_outline, kern
from menabrea.mechanics.sections.loads import Force, centre_of_pressure, pressure_resultant, section_forces
from menabrea.mechanics.sections.normal_stress import NormalStress
from menabrea.mechanics.sections.parts import band, disc, rectangle, strip, triangle
from menabrea.mechanics.sections.section import Section

b, h, e, P = sp.symbols("b h e P", positive=True)


def test_shear_modulus_of_steel():
    assert shear_modulus(sp.Integer(208), sp.Rational(3, 10)) == 80


def test_inertia_about_the_base_of_a_rectangle_and_of_a_triangle():
    assert Section(rectangle(b, h)).inertia_z(about=h / 2) == b * h**3 / 3
    assert Section(triangle(b, h)).inertia_z(about=h / 3) == b * h**3 / 12


def test_the_kern_of_a_triangle_is_the_triangle_at_a_quarter_of_its_size():
    assert set(kern(Section(triangle(b, h)))) == {(-h / 6, 0), (h / 12, b / 8), (h / 12, -b / 8)}


def test_the_outline_skips_re_entrant_and_aligned_corners():
    tee = Section(band(4, 0, 1), band(4, 1, 2), band(2, 2, 6))
    assert convex_outline(tee) == [(0, -2), (2, -2), (6, -1), (6, 1), (2, 2), (0, 2)]


@pytest.mark.parametrize(
    ("section", "reason"),
    [
        (Section(strip((0, 0), (h, 0), e), strip((0, 0), (0, h), e)), "principal axes"),
        (Section(disc(b)), "round"),
        (Section(band(b, 0, h), band(e, h, 2 * h)), "sign of"),
    ],
)
def test_a_kern_that_cannot_be_told_is_refused(section, reason):
    with pytest.raises(ValueError, match=reason):
        kern(section)


def test_a_force_without_its_section_property_is_refused():
    with pytest.raises(ValueError, match="M_z needs I_z"):
        NormalStress(M_z=P * h).at(y=h)


def test_the_centre_of_pressure_of_one_push_is_where_it_acts():
    forces = section_forces(Force((-P, 0, 0), at=(e, h, b)))
    assert (forces.N, centre_of_pressure(forces.N, forces.M_y, forces.M_z)) == (P, (h, b))


def test_a_trapezoid_of_pressure():
    assert pressure_resultant(2 * P, P, b, h) == (3 * P * b * h / 2, 4 * h / 9)


def filled_with(figure, colour):
    return [shape for shape in figure.shapes if isinstance(shape, Line) and shape.style.fill == colour]


def test_the_map_shades_each_zone_on_its_own_side_of_the_neutral_axis():
    figure = stress_map(1, 2, lambda y, z: 1e6 * (y - 0.5))  # stretched over the lowest quarter
    [stretched], [compressed] = filled_with(figure, LIGHT_RED), filled_with(figure, LIGHT_BLUE)
    [axis] = [shape for shape in figure.shapes if isinstance(shape, Line) and shape.style == RESULT_DASHED]
    bottom, top = min(y for _, y in stretched.points), max(y for _, y in compressed.points)
    assert [y for _, y in axis.points] == pytest.approx([bottom + (top - bottom) / 4] * 2)
    assert max(y for _, y in stretched.points) == pytest.approx(axis.points[0][1])


def test_the_map_draws_no_axis_that_lies_far_outside():
    figure = stress_map(1, 2, lambda y, z: 1e6 * (y - 10))
    assert not filled_with(figure, LIGHT_RED)
    assert NEUTRAL_AXIS not in [shape.text for shape in figure.shapes if isinstance(shape, Label)]
