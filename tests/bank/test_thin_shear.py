"""The thin-walled shear problems against the flow integrated along a finely divided mid-line.

The reference uses no symmetry: a closed section is cut at a corner, and its twist is then cancelled.
"""

import random
from itertools import pairwise
from types import SimpleNamespace

import numpy as np
import pytest

from menabrea.figures.toolkit.shapes import Line
from menabrea.problems.derivation import Diagram
from menabrea.problems.loading import load_problem
from menabrea.problems.variants import Domains

PIECES = 3000
CLOSE = {"rel": 1e-5}


def draws(name, count=8):
    problem, rng = load_problem(name), random.Random(name)
    for _ in range(count):
        yield SimpleNamespace(**problem.evaluate(Domains.of(problem).sample(rng)))


def polyline(*corners):
    sides = [np.linspace(a, b, PIECES, endpoint=False) for a, b in pairwise(corners)]
    return np.concatenate([*sides, [corners[-1]]])


def integrate(points, thickness, force):
    """`points` are x + iy, with y up, and the force acts downwards."""
    steps = np.diff(points)
    lengths, middles = abs(steps), (points[1:] + points[:-1]) / 2
    level = np.average(middles.imag, weights=lengths)
    inertia = thickness * np.sum(lengths * (middles.imag - level) ** 2)
    flow = force / inertia * thickness * np.concatenate([[0], np.cumsum(lengths * (middles.imag - level))])
    if np.isclose(points[0], points[-1]):
        flow -= np.average((flow[1:] + flow[:-1]) / 2, weights=lengths)
    forces = (flow[1:] + flow[:-1]) / 2 * steps
    assert forces.sum() == pytest.approx(-1j * force, rel=1e-5)
    moment = np.sum((middles.conjugate() * forces).imag)
    return SimpleNamespace(level=level, inertia=inertia, stress=abs(flow) / thickness, centre=-moment / force)


def test_box():
    for v in draws("shear-thin-box"):
        found = integrate(polyline(0, v.b, v.b + 1j * v.h, 1j * v.h, 0), v.e, v.V)
        expected = found.inertia, found.stress[2 * PIECES], found.stress.max()
        assert (v.I, v.tau_corner, v.tau_max) == pytest.approx(expected, **CLOSE)


def test_tube():
    for v in draws("shear-thin-tube"):
        angles = v.theta + np.linspace(0, 2 * np.pi, 2 * PIECES + 1)
        found = integrate(v.R * (np.sin(angles) + 1j * np.cos(angles)), v.e, v.V)
        expected = found.inertia, found.stress[0], found.stress.max()
        assert (v.I, v.tau_theta, v.tau_max) == pytest.approx(expected, **CLOSE)


def test_u():
    for v in draws("shear-thin-u"):
        found = integrate(v.h * polyline(1j, 0, 1, 1 + 1j), v.e, v.V)
        expected = found.level, found.inertia, found.stress[PIECES], found.stress.max()
        assert (v.y_G, v.I, v.tau_corner, v.tau_max) == pytest.approx(expected, **CLOSE)


def test_channel():
    for v in draws("shear-thin-channel"):
        found = integrate(v.h * polyline(1 + 1j, 1j, 0, 1), v.e, v.V)
        expected = found.inertia, found.stress[PIECES], found.stress.max(), -found.centre
        assert (v.I, v.tau_corner, v.tau_max, v.shear_centre) == pytest.approx(expected, **CLOSE)


@pytest.mark.parametrize(
    ("shape", "along_top", "along_bottom"),
    [("box", {"out"}, {"in"}), ("u", set(), {"in"}), ("channel", {"left"}, {"right"})],
)
def test_the_drawn_flow_leaves_the_top_and_runs_down_the_webs(shape, along_top, along_bottom):
    problem = load_problem(f"shear-thin-{shape}")
    diagram = next(item for item in problem.derivation.items if isinstance(item, Diagram))
    figure = diagram.draw(problem.evaluate(problem.reference))
    heads = [s.points for s in figure.shapes if isinstance(s, Line) and s.style.fill == "#000000"]
    tips = np.array([complex(*tip) for tip, _, _ in heads])
    ways = tips - np.array([(complex(*a) + complex(*b)) / 2 for _, a, b in heads])
    upright = abs(ways.imag) > abs(ways.real)
    assert upright.any()
    assert (ways[upright].imag < 0).all()

    middle = tips[upright].mean()
    seen = {True: set(), False: set()}
    for tip, way in zip(tips[~upright], ways[~upright], strict=True):
        if shape == "channel":
            word = "right" if way.real > 0 else "left"
        else:
            word = "out" if way.real * (tip - middle).real > 0 else "in"
        seen[bool(tip.imag > middle.imag)].add(word)
    assert (seen[True], seen[False]) == (along_top, along_bottom)
