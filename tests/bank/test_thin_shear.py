"""The thin-walled shear problems against the flow integrated along a finely divided mid-line.

The reference uses no symmetry: a closed section is cut at a corner, and its twist is then cancelled.
"""

import random

import numpy as np
import pytest

from menabrea.figures.toolkit.shapes import Line
from menabrea.problems.derivation import Diagram
from menabrea.problems.loading import load_problem
from menabrea.problems.variants import Domains
from solvers.thin_walls import (
    shear_thin_box,
    shear_thin_channel,
    shear_thin_tube,
    shear_thin_u,
)


@pytest.mark.parametrize("solver", [shear_thin_box, shear_thin_tube, shear_thin_u, shear_thin_channel])
def test_every_key_agrees_with_the_integrated_flow(solver):
    problem = load_problem(solver.__name__.replace("_", "-"))
    rng = random.Random(problem.id)
    for _ in range(8):
        values = problem.evaluate(Domains.of(problem).sample(rng))
        expected = solver(**{name: values[name] for name in problem.parameters})
        assert {name: values[name] for name in expected} == pytest.approx(expected, rel=1e-5)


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
