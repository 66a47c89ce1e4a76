"""Thin sections that no problem of the bank uses, against textbook results."""

import pytest
import sympy as sp

from menabrea.mechanics.sections.thin_shear import ThinSection
from menabrea.mechanics.sections.thin_walls import ArcWall, StraightWall
from menabrea.mechanics.sections.torsion import bredt_torsion_constant, open_torsion_constant

R, b, h, e, t, V = sp.symbols("R b h e t V", positive=True)


def channel(top=0, web=0):
    corners = [(top, web + b), (top, web), (top + h, web), (top + h, web + b)]
    return ThinSection(*map(StraightWall, corners, corners[1:], (t, e, t)))


def test_shear_centre_of_a_channel_wherever_the_origin_is():
    distance = 3 * b**2 * t / (6 * b * t + h * e)
    assert sp.cancel(channel().shear_centre() + distance) == 0
    assert sp.cancel(channel(top=R, web=2 * R).shear_centre() + distance) == 2 * R


def test_the_web_of_a_channel_carries_the_whole_force():
    section = channel()
    assert section.wall_force(V, section.inertia(), section.walls[1]) == V


@pytest.mark.parametrize("half_angle", [sp.pi / 6, sp.pi / 2, 3 * sp.pi / 4, sp.pi])
@pytest.mark.parametrize("pieces", [1, 2])
def test_shear_centre_of_a_circular_arc(half_angle, pieces):
    sweep = 2 * half_angle / pieces
    arcs = [ArcWall(R, sp.pi / 2 - half_angle + k * sweep, sweep, e) for k in range(pieces)]
    sin, cos = sp.sin(half_angle), sp.cos(half_angle)
    expected = 2 * (sin - half_angle * cos) / (half_angle - sin * cos)
    assert float(ThinSection(*arcs, slit=True).shear_centre() / R) == pytest.approx(float(expected))


def test_properties_of_an_arc_are_those_of_many_chords():
    arc, count = ArcWall(sp.Float(2), sp.Float(0.4), sp.Float(1.9), sp.Float(0.1)), 400
    points = [tuple(map(float, arc.point(1.9 * (k + 0.5) / count))) for k in range(count)]
    area = 0.1 * 2 * 1.9
    y_G, z_G = (sum(point[k] for point in points) / count for k in (0, 1))
    moments = [((y - y_G) ** 2, (z - z_G) ** 2, (y - y_G) * (z - z_G)) for y, z in points]
    expected = area, y_G, z_G, *(area * sum(column) / count for column in zip(*moments, strict=True))
    part = arc.part
    found = [float(value) for value in (part.area, part.y, part.z, part.I_z, part.I_y, part.I_yz)]
    assert found == pytest.approx(expected, rel=1e-4)


def test_the_flow_of_a_half_round_gutter_ends_on_its_axis():
    wall = ArcWall(R, sp.pi / 2, sp.pi / 2, e)
    gutter = ThinSection(wall, mirrored=True)
    assert gutter.centroid_y() == 2 * R / sp.pi
    assert sp.expand(gutter.inertia()) == sp.expand(e * R**3 * (sp.pi / 2 - 4 / sp.pi))
    assert sp.expand(gutter.first_moment(wall)) == 0


def test_walls_must_join():
    with pytest.raises(ValueError, match="must start where"):
        ThinSection(StraightWall((0, 0), (h, 0), e), StraightWall((h, b), (h, 0), e))


def test_an_angle_is_refused_because_its_axes_are_not_principal():
    with pytest.raises(ValueError, match="principal axes"):
        ThinSection(StraightWall((0, 0), (h, 0), e), StraightWall((h, 0), (h, b), e))


def test_a_closed_section_must_be_cut_on_its_axis():
    with pytest.raises(ValueError, match="closed section"):
        ThinSection(ArcWall(R, 0, 2 * sp.pi, e))


def test_torsion_constants_of_a_box_closed_and_slit():
    plates = (2 * b, t), (2 * h, e)
    assert sp.cancel(bredt_torsion_constant(b * h, *plates) - 2 * e * t * b**2 * h**2 / (b * e + h * t)) == 0
    assert sp.expand(open_torsion_constant(*plates)) == 2 * b * t**3 / 3 + 2 * h * e**3 / 3
