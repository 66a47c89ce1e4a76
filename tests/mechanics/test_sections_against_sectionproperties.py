"""Sections composed from parts, against the finite elements of sectionproperties.

Its x is our z, and its y is minus our y. Integrals over polygons are exact on any mesh, so the coarsest
one does; a circle is a polygon of many sides, which costs a looser tolerance.
"""

import math
import random

import pytest
import sympy as sp
from sectionproperties.analysis import Section as Meshed
from sectionproperties.pre import Geometry
from shapely import LineString, Point, Polygon, box

from menabrea.mechanics.sections.normal_stress import NormalStress
from menabrea.mechanics.sections.parts import band, disc, hole, rectangle, strip, triangle
from menabrea.mechanics.sections.section import Section, radius_of_gyration


def meshed(shape):
    analysis = Meshed(Geometry(shape).create_mesh(mesh_sizes=0, coarse=True))
    analysis.calculate_geometric_properties()
    return analysis


def assert_agree(section, shape, tolerance):
    reference = meshed(shape)
    (x, y), (ixx, iyy, ixy) = reference.get_c(), reference.get_ic()
    size = math.sqrt(reference.get_area())
    assert float(section.area()) == pytest.approx(reference.get_area(), rel=tolerance)
    assert float(section.centroid_y()) == pytest.approx(-y, abs=tolerance * size)
    assert float(section.centroid_z()) == pytest.approx(x, abs=tolerance * size)
    assert float(section.inertia_z()) == pytest.approx(ixx, rel=tolerance)
    assert float(section.inertia_y()) == pytest.approx(iyy, rel=tolerance)
    assert float(section.product_of_inertia()) == pytest.approx(-ixy, abs=tolerance * (ixx + iyy))
    assert float(section.polar_moment()) == pytest.approx(ixx + iyy, rel=tolerance)
    radius = radius_of_gyration(section.inertia_z(), section.area())
    assert float(radius) == pytest.approx(reference.get_rc()[0], rel=tolerance)


@pytest.mark.parametrize("seed", range(6))
def test_a_wall_with_a_leaning_gable_a_wing_and_a_window(seed):
    rng = random.Random(seed)
    b, h, rise, wing = (rng.randint(40, 120) for _ in range(4))
    apex, left, top = rng.randint(-b, b), rng.randint(5, 15), rng.randint(5, 15)
    half = sp.Rational(1, 2)
    section = Section(
        rectangle(b, h, h * half, b * half),
        triangle(b, rise, -sp.Rational(rise, 3), b * half + sp.Rational(apex, 3), apex),
        rectangle(wing, 20, h - 10, b + wing * half),
        hole(rectangle(20, 10, top + 5, left + 10)),
    )
    outline = [(0, 0), (0, -h), (b + wing, -h), (b + wing, 20 - h), (b, 20 - h), (b, 0), (b / 2 + apex, rise)]
    assert_agree(section, Polygon(outline) - box(left, -top - 10, left + 20, -top), 1e-9)


@pytest.mark.parametrize("seed", range(3))
def test_a_disc_with_a_round_hole_off_its_centre(seed):
    rng = random.Random(seed)
    outer, inner, y, z = rng.randint(100, 140), rng.randint(20, 50), rng.randint(5, 15), rng.randint(-15, 15)
    shape = Point(0, 0).buffer(outer / 2, 48) - Point(z, -y).buffer(inner / 2, 48)
    assert_agree(Section(disc(outer), hole(disc(inner, y, z))), shape, 1e-3)


@pytest.mark.parametrize("seed", range(3))
def test_thin_strips_are_the_limit_of_thin_plates(seed):
    rng, e = random.Random(seed), 0.02
    points = [(0, 0), (rng.randint(30, 90), rng.randint(10, 40)), (rng.randint(0, 20), rng.randint(80, 120))]
    section = Section(strip(*points[:2], sp.Rational(1, 50)), strip(*points[1:], sp.Rational(1, 50)))
    mid_line = [(z, -y) for y, z in points]
    assert_agree(section, LineString(mid_line).buffer(e / 2, cap_style="flat", join_style="mitre"), 1e-5)


@pytest.mark.parametrize("seed", range(3))
def test_navier_stress_in_a_tee(seed):
    rng = random.Random(seed)
    b, t, w, h = rng.randint(80, 160), rng.randint(10, 30), rng.randint(10, 30), rng.randint(80, 200)
    N, M_y, M_z = rng.uniform(-1e5, 1e5), rng.uniform(-1e6, 1e6), rng.uniform(-5e6, 5e6)
    tee = Section(band(b, 0, t), band(w, t, h))
    ours = NormalStress(N=N, M_y=M_y, M_z=M_z, A=tee.area(), I_y=tee.inertia_y(), I_z=tee.inertia_z())
    reference = meshed(box(-b / 2, -t, b / 2, 0) | box(-w / 2, -h, w / 2, -t))
    # There, n pulls, mxx stretches the top fibres and myy compresses the fibres on the right.
    stresses = reference.calculate_stress(n=-N, mxx=-M_z, myy=M_y).get_stress()[0]["sig_zz"]
    sigma = sp.lambdify(sp.symbols("y z"), ours.at(sp.Symbol("y") - tee.centroid_y(), sp.Symbol("z")), "math")
    assert [sigma(-y, x) for x, y in reference.mesh["vertices"]] == pytest.approx(list(stresses), abs=1e-6)
