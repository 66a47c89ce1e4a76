"""The torsion problems against finite elements (sectionproperties), polygon integrals and quadrature.

Finite elements model the real, thick walls, so they differ from thin-wall theory by terms in thickness
over length. Each tolerance says which term it allows for.
"""

import random
from types import SimpleNamespace

import numpy as np
import pytest
import shapely
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry
from shapely import affinity

from menabrea.problems.loading import load_problem
from menabrea.problems.variants import Domains
from solvers.shafts import helical_spring, solid_vs_hollow_shaft
from solvers.thin_walls import hollow_triangle, triangular_tube

MM = 1000


def draws(name, count):
    problem, rng = load_problem(name), random.Random(name)
    while count:
        values = problem.evaluate(Domains.of(problem).sample(rng))
        if all(constraint(values) for constraint in problem.constraints):
            count -= 1
            yield SimpleNamespace(**values)


def twisted(polygon, torque, *points, elements=60):
    """The torsion constant of a polygon, and the size of the stress at each point, in SI units."""
    geometry = Geometry(affinity.scale(polygon, MM, MM, origin=(0, 0)))
    section = Section(geometry.create_mesh(polygon.area * MM**2 / elements))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    stresses = section.get_stress_at_points([(x * MM, y * MM) for x, y in points], mzz=torque * MM)
    return section.get_j() / MM**4, [np.hypot(*stress[1:]) * MM**2 for stress in stresses]


def test_strip():
    for v in draws("torsion-thin-strip", 5):
        J, [stress] = twisted(shapely.box(0, 0, v.h, v.e), v.Mt, (v.h / 2, v.e * 1e-6))
        # The short edges lower J by 0.63*e/h, up to 4 %. With that term, only the mesh's error is left.
        edges = 1 - 0.63 * v.e / v.h
        found = v.J * edges, v.tau_max / edges, v.twist_rate / edges, v.twist / edges
        rate = v.Mt / (v.G * J)
        assert found == pytest.approx((J, stress, rate, rate * v.L), rel=0.01)


def test_open_section():
    for v in draws("torsion-open-section", 5):
        top = shapely.box(-v.h1 / 2, v.h2 - v.e1 / 2, v.h1 / 2, v.h2 + v.e1 / 2)
        bottom = shapely.box(-v.h3 / 2, -v.e3 / 2, v.h3 / 2, v.e3 / 2)
        outline = shapely.union_all([top, shapely.box(-v.e2 / 2, 0, v.e2 / 2, v.h2), bottom])
        face = 0.4999
        points = (v.h1 / 4, v.h2 + face * v.e1), (face * v.e2, v.h2 / 2), (v.h3 / 4, -face * v.e3)
        J, stresses = twisted(outline, v.Mt, *points, elements=120)
        # Free edges take away up to 6 % of a plate's constant (0.63*e/h), and junctions give some back.
        found = v.J, v.tau_1, v.tau_2, v.tau_3, v.tau_max
        assert found == pytest.approx((J, *stresses, max(stresses)), rel=0.06)


def test_box():
    for v in draws("torsion-thin-box", 3):
        mid_line = shapely.box(0, 0, v.b, v.h)
        assert v.A_m == pytest.approx(mid_line.area)
        for e, tau in ((v.e1, v.tau_1), (v.e2, v.tau_2)):
            walls = mid_line.exterior.buffer(e / 2, join_style="mitre")
            _, stresses = twisted(walls, v.Mt, (v.b / 2, 0), (0, v.h / 2))
            # Bredt leaves out the corners and the walls' own stiffness: under 2 % while e <= b/10.
            assert stresses == pytest.approx([tau, v.flow / e], rel=0.02)


def test_triangular_tube_against_its_polygons():
    thinnest = set()
    for v in draws("triangular-tube", 30):
        expected = triangular_tube(v.b, v.h, v.b_in, v.P, v.a, v.ecc)
        assert {name: getattr(v, name) for name in expected} == pytest.approx(expected)
        thinnest.add(v.e_base < v.e_side)
    assert thinnest == {True, False}


def test_triangular_tube_in_torsion():
    for v in draws("triangular-tube", 4):
        outer, inner = hollow_triangle(v)
        corners = np.mean([outer.exterior.coords, inner.exterior.coords], axis=0)
        _, stresses = twisted(outer - inner, v.Mt, *(corners[1:] + corners[:-1]) / 2)
        # As for the box, with sharper corners.
        assert v.tau == pytest.approx(max(stresses), rel=0.03)


def test_solid_and_hollow_shafts():
    for v in draws("solid-vs-hollow-shaft", 8):
        expected = solid_vs_hollow_shaft(v.R1, v.k, v.Mt)
        assert {name: getattr(v, name) for name in expected} == pytest.approx(expected)


def test_spring_against_the_unit_load_integral_on_its_helix():
    for v in draws("helical-spring", 8):
        expected = helical_spring(v.D, v.d, v.n, v.P, v.G)
        assert {name: getattr(v, name) for name in expected} == pytest.approx(expected, rel=1e-5)
        tau = expected["tau_torsion"]

        # Göhner's series for a twisted ring. Wahl's approximation is 1.4 % above it at an index of 5.
        C = v.D / v.d
        assert v.tau_wahl == pytest.approx(tau * (1 + 5 / (4 * C) + 7 / (8 * C**2) + 1 / C**3), rel=0.015)
