"""A plane state of stress, against the eigenvalues and the rotation of its tensor."""

import math
import random

import numpy as np
import pytest

from menabrea.messages.errors import InputError
from section_templates import MPA, answers, problem_of

RESULTS = ["sigma_1", "sigma_2", "tau_max", "theta_1", "tresca", "mises"]
GIVEN = {"a": "-60 MPa", "b": "-15 MPa", "c": "-30 MPa", "beta": "-40 deg"}
FACES = {key: {"stress": key, "angle": "beta"} for key in ("sigma", "tau")}


def from_the_tensor(x, y, tau, beta):
    tensor = np.array([[x, tau], [tau, y]]) * MPA
    (low, high), directions = np.linalg.eigh(tensor)
    angle = math.atan2(directions[1, 1], directions[0, 1]) % math.pi
    normal = np.array([math.cos(math.radians(beta)), math.sin(math.radians(beta))])
    gaps = np.array([high - low, high, low])
    return {
        "sigma_1": high,
        "sigma_2": low,
        "tau_max": (high - low) / 2,
        "theta_1": angle - math.pi * (angle > math.pi / 2 + 1e-9),
        "tresca": abs(gaps).max(),
        "mises": math.sqrt((gaps**2).sum() / 2),
        "sigma": normal @ tensor @ normal,
        "tau": np.array([-normal[1], normal[0]]) @ tensor @ normal,
    }


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    "state", ["a b c", "a b 0", "a a c", "0 0 c", "a 0 c", "0 b 0", "a -a c", "2*a a-b c/2"]
)
def test_every_result(tmp_path, state, order):
    entries = dict(zip(("sigma_x", "sigma_y", "tau_xy"), state.split(), strict=True))
    questions = {key: {"stress": key} for key in RESULTS[::order]} | FACES
    stress = {key: 0 if text == "0" else text for key, text in entries.items()}
    problem, rng = problem_of(tmp_path, GIVEN, questions, stress=stress), random.Random(state)
    draws = [{name: rng.uniform(-170, 170) for name in GIVEN} for _ in range(20)]
    draws += [{"a": 50, "b": 50, "c": -20, "beta": 90}] * ("c" in state)
    draws += [{"a": 10, "b": 50, "c": 0, "beta": 45}] * (state == "a b c")
    for given in draws:
        expected = from_the_tensor(*(eval(text, {}, given) for text in entries.values()), given["beta"])
        assert answers(problem, **given) == pytest.approx(expected, rel=1e-9, abs=1e-6)


def test_a_sphere_has_principal_stresses_but_no_direction(tmp_path):
    stress = {"sigma_x": "a", "sigma_y": "a", "tau_xy": 0}
    questions = {key: {"stress": key} for key in RESULTS if key != "theta_1"} | FACES
    found = answers(problem_of(tmp_path, GIVEN, questions, stress=stress))
    assert [value / MPA for value in found.values()] == pytest.approx([-60, -60, 0, 60, 60, -60, 0])
    with pytest.raises(InputError, match="every direction is principal"):
        problem_of(tmp_path, GIVEN, {"theta": {"stress": "theta_1"}}, stress=stress)


def test_a_draw_with_no_principal_direction_has_no_key(tmp_path):
    stress = {"sigma_x": "a", "sigma_y": "b", "tau_xy": "c"}
    problem = problem_of(tmp_path, GIVEN, {"theta": {"stress": "theta_1"}}, stress=stress)
    assert "theta" not in problem.evaluate({"a": 5, "b": 5, "c": 0, "beta": 0})


@pytest.mark.parametrize(
    ("question", "stress", "words"),
    [
        ({"stress": "tau"}, {"sigma_x": "a"}, "question 'r'.*'angle' is needed"),
        ({"stress": "mises", "angle": "beta"}, {"sigma_x": "a"}, "'angle' is needed"),
        ({"stress": "tau", "angle": 40}, {"sigma_x": "a"}, "40 has no unit"),
        ({"stress": "tau", "angle": "40"}, {"sigma_x": "a"}, "40 has no unit"),
        ({"stress": "tau", "angle": "a"}, {"sigma_x": "a"}, "angle"),
        ({"stress": "theta_1", "unit": "MPa"}, {"sigma_x": "a"}, 'like "deg"'),
        ({"stress": "mises"}, {"sigma_x": "beta"}, "stress, sigma_x"),
        ({"stress": "mises"}, {"sigma_x": 0}, "Every stress is nil"),
        ({"stress": "mises"}, {"sigma_x": "r"}, "in a circle"),
        ({"stress": "mises"}, None, r"Add a \[stress\]"),
    ],
)
def test_refusals(tmp_path, question, stress, words):
    with pytest.raises(InputError, match=words):
        problem_of(tmp_path, GIVEN, {"r": question}, **({"stress": stress} if stress else {}))
