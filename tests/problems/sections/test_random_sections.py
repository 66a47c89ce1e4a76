"""Sections on seeded random dimensions, against sectionproperties and against cuts made with shapely."""

import random

import numpy as np
import pytest
import shapely

from section_templates import (
    MM,
    MPA,
    answers,
    box,
    disc,
    jourawski,
    meshed,
    problem_of,
    rectangle,
    round_shape,
)

HOLE = {"hole": True}
RANGES = {"b": (60, 240), "h": (90, 260), "t": (8, 28), "e": (6, 28), "c": (30, 300)}
SHAPES = {
    "unequal I": (
        [
            rectangle("b", "t", 0, "t/2"),
            rectangle("e", "h", 0, "t + h/2"),
            rectangle("c", "t", 0, "h + 3*t/2"),
        ],
        lambda b, h, t, e, c: box(b, t, 0, t / 2) | box(e, h, 0, t + h / 2) | box(c, t, 0, h + 1.5 * t),
    ),
    "tee with a deep flange": (
        [rectangle("e", "h", 0, "-h/2"), rectangle("b", "c/3", 0, "c/6")],
        lambda b, h, t, e, c: box(e, h, 0, -h / 2) | box(b, c / 3, 0, c / 6),
    ),
    "cross": (
        [rectangle("b", "t"), rectangle("e", "h", 0, "(h + t)/2"), rectangle("e", "h", 0, "-(h + t)/2")],
        lambda b, h, t, e, c: box(b, t) | box(e, 2 * h + t),
    ),
    "channel by a notch": (
        [rectangle("b", "h"), rectangle("b - 2*e", "h - t", 0, "t/2", **HOLE)],
        lambda b, h, t, e, c: box(b, h) - box(b - 2 * e, h, 0, t),
    ),
    "eccentric round hole": (
        [rectangle("b", "h"), disc("b/2", 0, "t/2", **HOLE)],
        lambda b, h, t, e, c: box(b, h) - round_shape(b / 2, 0, t / 2),
    ),
    "eccentric bore": (
        [disc("h"), disc("h/3", 0, "t", **HOLE)],
        lambda b, h, t, e, c: round_shape(h) - round_shape(h / 3, 0, t),
    ),
    "tube": (
        [disc("h"), disc("h - 2*t", **HOLE)],
        lambda b, h, t, e, c: round_shape(h) - round_shape(h - 2 * t),
    ),
    "trapezoid, clockwise": (
        [{"polygon": [["-b/2", 0], ["-c/2", "h"], ["c/2", "h"], ["b/2", 0]]}],
        lambda b, h, t, e, c: shapely.Polygon([(-b / 2, 0), (b / 2, 0), (c / 2, h), (-c / 2, h)]),
    ),
    "house": (
        [rectangle("b", "c", 0, "-c/2"), {"polygon": [["-b/2", 0], ["b/2", 0], [0, "h"]]}],
        lambda b, h, t, e, c: shapely.Polygon([(-b / 2, 0), (-b / 2, -c), (b / 2, -c), (b / 2, 0), (0, h)]),
    ),
    "angle": (
        [rectangle("e", "h", "e/2", "h/2"), rectangle("b - e", "t", "(b + e)/2", "t/2")],
        lambda b, h, t, e, c: box(e, h, e / 2, h / 2) | box(b, t, b / 2, t / 2),
    ),
    "angle by a notch": (
        [rectangle("b", "h", "b/2", "h/2"), rectangle("b - e", "h - t", "(b + e)/2", "(h + t)/2", **HOLE)],
        lambda b, h, t, e, c: box(e, h, e / 2, h / 2) | box(b, t, b / 2, t / 2),
    ),
    "angle as a polygon": (
        [{"polygon": [[0, 0], ["b", 0], ["b", "t"], ["e", "t"], ["e", "h"], [0, "h"]], "at": ["c", "-c"]}],
        lambda b, h, t, e, c: box(e, h, c + e / 2, h / 2 - c) | box(b, t, c + b / 2, t / 2 - c),
    ),
    "disc with a hole aside": (
        [disc("h"), disc("h/4", "e", "t/2", **HOLE)],
        lambda b, h, t, e, c: round_shape(h) - round_shape(h / 4, e, t / 2),
    ),
}
SYMMETRIC = [name for name in SHAPES if not name.startswith(("angle", "disc"))]
PROPERTIES = ["area", "centroid_z", "centroid_y", "Iz", "Iy", "Iyz", "I1", "I2", "Wz", "Wy"]
REFERENCE = {"b": 120, "h": 200, "t": 12, "e": 10, "c": 80}
LOADS = {"N": "-50 kN", "Mz": "-4 kN*m", "My": "-2 kN*m"}


def sizes(count, seed):
    rng = random.Random(seed)
    return [{name: rng.uniform(*bounds) for name, bounds in RANGES.items()} for _ in range(count)]


def snapped(shape):
    return shapely.set_precision(shape.buffer(1e-9, join_style="mitre"), 1e-7).simplify(1e-6)


@pytest.mark.parametrize("name", SHAPES)
def test_properties_and_normal_stresses(tmp_path, name):
    parts, shape_of = SHAPES[name]
    questions = {key: {"property": key} for key in PROPERTIES}
    questions |= {f"s_{which}": {"normal_stress": which} for which in ("max", "min", "abs")}
    section = {"parts": parts, "forces": {key: key for key in LOADS}}
    problem, rng = problem_of(tmp_path, REFERENCE | LOADS, questions, section=section), random.Random(name)
    for size in sizes(2, name):
        N, Mz, My = (rng.uniform(-9, 9) for _ in LOADS)
        found = answers(problem, **size, N=N, Mz=Mz, My=My)
        other = meshed(snapped(shape_of(**size)))
        top, bottom, right, left = other.get_z()
        expected = [other.get_area(), *other.get_c(), *other.get_ic(), *other.get_ip()]
        expected += [min(top, bottom), min(right, left)]
        for key, value, power in zip(PROPERTIES, expected, (2, 1, 1, 4, 4, 4, 4, 4, 3, 3), strict=True):
            assert found[key] / MM**power == pytest.approx(value, rel=1e-4, abs=1e-8 * 200**power), key
        # Its mxx stretches the top, and its myy compresses the right.
        stresses = other.calculate_stress(n=N * 1e3, mxx=-Mz * 1e6, myy=-My * 1e6).get_stress()[0]["sig_zz"]
        extremes = [stresses.max(), stresses.min(), abs(stresses).max()]
        assert [found[f"s_{w}"] / MPA for w in ("max", "min", "abs")] == pytest.approx(extremes, rel=2e-4)


@pytest.mark.parametrize("name", SYMMETRIC)
def test_shear_stress_wherever_it_peaks(tmp_path, name):
    parts, shape_of = SHAPES[name]
    questions = {
        "I": {"property": "Iz"},
        "tau": {"shear_stress": "max"},
        "tau_y": {"shear_stress": {"y": "u"}},
    }
    given = REFERENCE | {"V": "-1 N", "u": {"among": ["1 mm", "-1 mm"]}}
    problem = problem_of(tmp_path, given, questions, section={"parts": parts, "forces": {"Vy": "V"}})
    for size in sizes(5, name):
        shape = snapped(shape_of(**size))
        low, high = shape.bounds[1::2]
        level = random.Random(size["b"]).uniform(low, high)
        found = answers(problem, **size, u=level)
        inertia = found["I"] / MM**4
        corners = shapely.get_coordinates(shape)[:, 1]
        levels = [*np.linspace(low, high, 120)[1:-1], shape.centroid.y, *corners[: 20 * (len(corners) < 20)]]
        best = max((y for y in levels if low + 1e-3 < y < high - 1e-3), key=lambda y: jourawski(shape, y, 1))
        near = [y for y in best + np.linspace(-1, 1, 21) * (high - low) / 120 if low < y < high]
        assert found["tau"] / MPA == pytest.approx(max(jourawski(shape, y, inertia) for y in near), rel=1e-3)
        assert found["tau_y"] / MPA == pytest.approx(jourawski(shape, level, inertia), rel=1e-3)


def test_an_eccentric_force_and_the_stress_at_a_point(tmp_path):
    parts, shape_of = SHAPES["angle"]
    section = {"parts": parts, "forces": {"N": "N", "at": ["b", "c"]}}
    questions = {"s": {"normal_stress": {"y": "h", "z": "e"}}}
    problem = problem_of(tmp_path, REFERENCE | {"N": "-50 kN"}, questions, section=section)
    for size in sizes(3, 1):
        other = meshed(snapped(shape_of(**size)))
        z, y = other.get_c()
        loads = {"n": -5e4, "mxx": -5e4 * (size["c"] - y), "myy": 5e4 * (size["b"] - z)}
        [(expected, _, _)] = other.get_stress_at_points([(size["e"] - 1e-5, size["h"] - 1e-5)], **loads)
        assert answers(problem, **size)["s"] / MPA == pytest.approx(expected, rel=1e-4)


THIN = {
    "round": ([disc("h")], lambda b, h, t, e: round_shape(h).simplify(0.02), 0.005),
    "open": (
        [rectangle("e", "h", "e/2", "h/2"), rectangle("b - e", "t", "(b + e)/2", "t/2")],
        lambda b, h, t, e: box(e, h, e / 2, h / 2) | box(b, t, b / 2, t / 2),
        0.03,
    ),
    "box by a hole": (
        [rectangle("b", "h"), rectangle("b - 2*e", "h - 2*t", **HOLE)],
        lambda b, h, t, e: box(b, h) - box(b - 2 * e, h - 2 * t),
        0.03,
    ),
    "box of plates": (
        [rectangle("b", "t", 0, f"{s}*(h - t)/2") for s in (1, -1)]
        + [rectangle("e", "h - 2*t", f"{s}*(b - e)/2") for s in (1, -1)],
        lambda b, h, t, e: box(b, h) - box(b - 2 * e, h - 2 * t),
        0.03,
    ),
}


@pytest.mark.parametrize("name", THIN)
def test_torsion_against_finite_elements(tmp_path, name):
    parts, shape_of, tolerance = THIN[name]
    questions = {"J": {"property": "J"}, "tau": {"torsion_stress": "max"}}
    section = {"parts": parts, "forces": {"Mt": "T"}}
    problem = problem_of(tmp_path, REFERENCE | {"T": "-1 N*mm"}, questions, section=section)
    rng = random.Random(name)
    b, h, t, e = rng.uniform(90, 120), rng.uniform(120, 160), rng.uniform(2.5, 3), rng.uniform(3.5, 4)
    found, other = answers(problem, b=b, h=h, t=t, e=e), meshed(snapped(shape_of(b, h, t, e)), 60)
    other.calculate_warping_properties()
    assert found["J"] / MM**4 == pytest.approx(other.get_j(), rel=tolerance)
    # Away from the corners: on the face of the thick leg, or in the middle of the thin wall.
    spot = {"round": (0.499 * h, 0), "open": (1e-3, h / 2)}.get(name, (0, (h - t) / 2))
    [(_, across, up)] = other.get_stress_at_points([spot], mzz=1)
    assert found["tau"] / MPA == pytest.approx(np.hypot(across, up), rel=tolerance)


def test_a_triangular_tube_by_bredt(tmp_path):
    """Equilateral, with walls a twentieth of the outer inradius."""
    corners = [["-a", "-a/sqrt(3)"], ["a", "-a/sqrt(3)"], [0, "2*a/sqrt(3)"]]
    inner = [[f"0.95*({value})" if value else 0 for value in corner] for corner in corners[1:] + corners[:1]]
    section = {"parts": [{"polygon": corners}, {"polygon": inner, **HOLE}], "forces": {"Mt": "T"}}
    questions = {"J": {"property": "J"}, "tau": {"torsion_stress": "max"}}
    found = answers(problem_of(tmp_path, {"a": 100, "T": "1 kN*m"}, questions, section=section))
    side, wall = 0.195, 0.005 / 3**0.5
    assert found == pytest.approx({"J": side**3 * wall / 4, "tau": 2e3 / (3**0.5 * side**2 * wall)})
