"""The problems on solid sections, on random draws, against statics and quadrature done with numbers."""

import random
from itertools import islice

import pytest

from menabrea.problems.loading import load_problem
from menabrea.problems.variants import Domains, broken_constraints
from solvers.sections import (
    cantilever_three_forces,
    curtain_bracket,
    gravity_dam,
    kern_rectangle,
    kern_tee,
    neutral_axis_cases,
    shear_rectangle,
    shear_stepped_section,
    tower_foundation,
)

DRAWS = 25


def valid_draws(problem):
    rng, domains = random.Random(problem.id), Domains.of(problem)
    for _ in range(20_000):
        values = problem.evaluate(domains.sample(rng))
        if not any(broken_constraints(problem.constraints, values)):
            yield values


@pytest.mark.parametrize(
    ("reference", "count"),
    [
        (cantilever_three_forces, DRAWS),
        (gravity_dam, DRAWS),
        (curtain_bracket, DRAWS),
        (kern_rectangle, 5),
        (kern_tee, DRAWS),
        (tower_foundation, DRAWS),
        (neutral_axis_cases, 4 * DRAWS),
        (shear_rectangle, DRAWS),
        (shear_stepped_section, DRAWS),
    ],
)
def test_every_key_agrees_with_the_numerical_reference(reference, count):
    problem = load_problem(reference.__name__.replace("_", "-"))
    draws = list(islice(valid_draws(problem), count))
    assert len(draws) == count
    for values in draws:
        expected = reference(**{name: values[name] for name in problem.parameters})
        assert expected.keys() == problem.questions.keys()
        for name, key in expected.items():
            assert values.get(name) == (pytest.approx(key, rel=1e-6) if isinstance(key, float) else key), name
