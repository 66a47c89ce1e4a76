"""The ten beam problems on seeded draws: PyNite for the beam, numerical integration for the section."""

from itertools import islice

import pytest

from menabrea.problems.loading import load_problem
from menabrea.problems.variants import Domains, broken_constraints, seeded
from solvers.beams import (
    allowable_point_load,
    beam_depth_sizing,
    beam_lifting,
    holed_square_beam,
    overhang_end_couple,
    overhang_mixed_load,
    prestressed_beam,
    roof_purlin,
    tapered_beam,
    uniform_load_beam,
)


@pytest.mark.parametrize(
    "reference",
    [
        *(
            overhang_end_couple,
            overhang_mixed_load,
            uniform_load_beam,
            allowable_point_load,
            beam_depth_sizing,
        ),
        *(holed_square_beam, beam_lifting, tapered_beam, prestressed_beam, roof_purlin),
    ],
)
def test_every_answer_agrees_on_random_draws(reference):
    problem = load_problem(reference.__name__.replace("_", "-"))
    domains, rng = Domains.of(problem), seeded(problem.id)
    draws = (problem.evaluate(domains.sample(rng)) for _ in range(1000))
    kept = list(
        islice((draw for draw in draws if not any(broken_constraints(problem.constraints, draw))), 10)
    )
    assert len(kept) == 10
    for values in kept:
        expected = reference(**{name: values[name] for name in problem.parameters})
        near = {n: v if isinstance(v, str) else pytest.approx(v, rel=1e-6) for n, v in expected.items()}
        assert {name: values[name] for name in problem.questions} == near
