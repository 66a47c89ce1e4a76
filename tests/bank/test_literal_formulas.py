"""The formula printed as the expected answer gives the key, for every question of the bank that has one."""

from contextlib import suppress

import pytest

from menabrea import InputError
from menabrea.problems.bank import template_paths
from menabrea.problems.literal import allowed_symbols, literal_formula
from menabrea.problems.loading import load_problem


@pytest.mark.parametrize("name", template_paths())
def test_formulas_give_the_keys(name):
    problem, formulas = load_problem(name), {}
    values = problem.evaluate(problem.reference)
    for question in problem.questions:
        with suppress(InputError):
            formulas[question] = literal_formula(problem, question, values)
    assert len(formulas) >= len(problem.questions) - 2
    for question, formula in formulas.items():
        offered = {symbol: values[symbol] for symbol in allowed_symbols(problem, question)}
        assert formula(offered) == pytest.approx(values[question], rel=1e-9)
