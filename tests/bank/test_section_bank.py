"""What the problems on solid sections promise beyond their keys: mistakes, draws and diagrams."""

import random
from functools import cache
from itertools import islice

import pytest

from menabrea.problems.derivation import Diagram
from menabrea.problems.keys import Answers
from menabrea.problems.loading import load_problem
from menabrea.problems.tolerance import Tolerance
from menabrea.problems.variants import Dealer, Domains

# What each typical mistake gives at the reference data, in the question's unit.
MISTAKES = {
    "cantilever-three-forces": [("M_z", -1.5), ("na_slope", -0.27778), ("sigma_max", 36.6)],
    "gravity-dam": [("M", 208.33), ("M", 208.33), ("F_w", 25)],
    "curtain-bracket": [("P", 13.5), ("sigma_max", 0.027), ("F_screw", 101.25)],
    "kern-rectangle": [("y_kern", 200), ("A_kern", 20000), ("y_kern", 50)],
    "kern-tee": [("y_kern_flange", 25), ("I_z", 4.374e6), ("z_kern", 15)],
    "tower-foundation": [("M", 2132), ("Q1", 286), ("sigma_min", -238.97)],
    "neutral-axis-cases": [("sigma_max", 11.875), ("z_na", 66.667), ("y_na", 22.222)],
    "shear-rectangle": [("tau_max", 1), ("tau_max", 1.3333), ("tau_y", 0.75)],
    "shear-stepped-section": [("tau_max", 1.5783), ("tau_max", 1.5152), ("I", 2.592e7)],
}
loaded = cache(load_problem)


def draws(problem, questions, count):
    dealer = Dealer(Answers(problem, dict.fromkeys(questions, Tolerance())), Domains.of(problem))
    return [draw.values for draw in islice(dealer.fair_draws(random.Random(1)), count)]


@pytest.mark.parametrize("name", MISTAKES)
def test_mistakes_give_the_expected_wrong_values(name):
    problem = loaded(name)
    values, steps = problem.evaluate(problem.reference), problem.derivation.steps
    found = [(m.step, steps[m.step].unit.from_si(m.formula(values))) for m in problem.mistakes]
    assert found == [(step, pytest.approx(value, rel=1e-4)) for step, value in MISTAKES[name]]


@pytest.mark.parametrize("name", MISTAKES)
def test_diagrams_fit_the_page_on_any_draw(name):
    problem = loaded(name)
    diagrams = [item for item in problem.derivation.items if isinstance(item, Diagram)]
    figures = [
        item.draw(values) if callable(item.draw) else item.draw
        for values in draws(problem, problem.default_questions, 15)
        for item in diagrams
    ]
    assert max(figure.width for figure in figures) <= 160
    assert max(figure.height for figure in figures) <= 80


@pytest.mark.parametrize(("intercept", "moment"), [("y_na", "M_z"), ("z_na", "M_y")])
def test_an_intercept_is_asked_only_where_it_exists(intercept, moment):
    problem = loaded("neutral-axis-cases")
    assert any(values[moment] == 0 for values in draws(problem, problem.default_questions, 60))
    assert all(values[moment] != 0 for values in draws(problem, [intercept], 60))


def test_a_class_meets_every_kind_of_bending_and_every_state():
    problem = loaded("neutral-axis-cases")
    drawn = draws(problem, problem.default_questions, 100)
    assert len({values["case"] for values in drawn}) == 6
    assert {values["state"] for values in drawn} == {"compressed", "tensioned", "mixed"}
