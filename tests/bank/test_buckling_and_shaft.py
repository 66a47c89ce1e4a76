"""The column and shaft problems against finite elements and stress tensors, on seeded draws."""

import numpy as np
import pytest

from menabrea.problems.keys import Answers
from menabrea.problems.loading import load_problem
from menabrea.problems.tolerance import Tolerance
from menabrea.problems.variants import Dealer, Domains, seeded
from solvers.columns import buckle, tube_buckling
from solvers.shafts import gear_shaft


def draws(name, count):
    problem = load_problem(name)
    dealer = Dealer(Answers(problem, dict.fromkeys(problem.questions, Tolerance())), Domains.of(problem))
    return [dealer.draw(seeded("validation", number)).values for number in range(count)]


def test_braced_column():
    modes = set()
    for v in draws("spring-braced-column", 60):
        EI = v["E"] * np.pi * v["d"] ** 4 / 64
        load, waves = buckle(EI, v["l"], v["k"])
        assert (v["N_exact"], v["mode"]) == (
            pytest.approx(load, rel=1e-4),
            ["one", "two", "three"][waves - 1],
        )
        assert min(v["N_one_wave"], v["N_two_waves"], v["N_three_waves"]) >= load * (1 - 1e-4)
        assert v["N_euler"] == pytest.approx(buckle(EI, v["l"])[0], rel=1e-4)
        assert [buckle(EI, v["l"], share * v["k_full"])[1] for share in (0.99, 1.01)] == [2, 3]
        modes.add(v["mode"])
    assert modes == {"one", "two", "three"}


@pytest.mark.parametrize(("solver", "count", "gap"), [(tube_buckling, 30, 1e-4), (gear_shaft, 20, 1e-9)])
def test_every_key_agrees(solver, count, gap):
    name = solver.__name__.replace("_", "-")
    problem = load_problem(name)
    for values in draws(name, count):
        expected = solver(**{given: values[given] for given in problem.parameters})
        known = expected.keys() & values.keys()
        assert known >= set(problem.default_questions)
        near = {key: v if isinstance(v := expected[key], str) else pytest.approx(v, rel=gap) for key in known}
        assert {key: values[key] for key in known} == near
