"""The one evaluator, on a student's numbers and on a class's columns."""

import math

import numpy as np
import pytest

from menabrea.problems.bank import template_paths
from menabrea.problems.derivation import Derivation, Step, fixed, meaningful, rounded
from menabrea.problems.loading import load_problem
from menabrea.quantities.formula.columns import choice_code, on_columns
from menabrea.quantities.formula.evaluation import Formula, UndefinedError
from menabrea.quantities.units import parse_unit

TIE = Derivation(
    tuple(
        Step(name, name, Formula(formula), parse_unit(""), positive=name == "A")
        for name, formula in {"A": "b*h", "sigma": "F/A", "r": "sqrt(A)", "strain": "sigma/E"}.items()
    )
)
GIVENS = {"b": 2.0, "h": 8.0, "F": 100.0, "E": 5.0}


def test_only_the_steps_that_lead_to_a_result_are_worked_out():
    assert TIE.walk(["strain"]).values(GIVENS) == {**GIVENS, "A": 16, "sigma": 6.25, "strain": 1.25}
    assert TIE.walk(["strain"], stop_at=["sigma"]).values({"sigma": 10.0, "E": 5.0})["strain"] == 2


def test_a_replaced_step_is_carried_and_what_it_makes_undefined_is_left_out():
    values = TIE.walk().values(TIE.evaluate(GIVENS), {"A": fixed(-4.0)}, changed=())
    assert values == {**GIVENS, "A": -4, "sigma": -25, "strain": -5}
    with pytest.raises(UndefinedError):
        TIE.walk(["sigma"]).values(GIVENS, {"A": fixed(-4.0)}, meaningful, strict=True)


def test_what_is_written_down_is_what_goes_on():
    assert TIE.walk().values(GIVENS, written=lambda step, value: rounded(step, value, 1))["strain"] == 1


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("1/a", [-1, math.nan, 0.25]),
        ("1/(1/a)", [-1, math.nan, 4]),
        ("sqrt(a) if a > 0 and ln(a) > 1 else 7", [7, 7, 2]),
        ("1 if not (a < 0 or sqrt(a) > 1) else 0", [0, 1, 0]),
        ("1 if sqrt(a) > 1 else 0", [math.nan, 0, 1]),
        ("max(a, 1) + min(a, 1)", [0, 1, 5]),
        ("0.1*3 - 0.3 + 0*a", [0, 0, 0]),
        ("integral(a*u^2, u, 0, 3)", [-9, 0, 36]),
        ("root(u^2 - a, u, 0, 5)", [5, 5, 2]),
        ("unknown(2, 1, 1, 3, 0, a, 8)", [-8, math.nan, 2]),
        ("'long' if a > 1 else 'short'", [choice_code(word) for word in ("short", "short", "long")]),
    ],
)
def test_formulas_on_columns(formula, expected):
    got = on_columns(Formula(formula))({"a": np.array([-1.0, 0.0, 4.0])})
    assert got.tolist() == pytest.approx(expected, nan_ok=True, abs=0, rel=1e-9)


@pytest.mark.parametrize("name", template_paths())
def test_columns_give_each_row_what_it_gets_alone(name):
    problem, dice = load_problem(name), np.random.default_rng(1)
    columns = {k: v * dice.uniform(0.5, 2, 8) for k, v in problem.in_si(problem.reference).items()}
    together = problem.derivation.walk().on_columns().values(columns)
    for row in range(8):
        alone = problem.derivation.evaluate({k: float(column[row]) for k, column in columns.items()})
        for step in problem.derivation.steps:
            value = alone.get(step, math.nan)
            expected = choice_code(value) if isinstance(value, str) else value
            assert np.broadcast_to(together[step], 8)[row] == pytest.approx(expected, nan_ok=True), step
