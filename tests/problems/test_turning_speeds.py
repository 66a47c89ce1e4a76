"""A factor 2 pi between turns and radians is applied once, or the template is refused."""

import pytest

from menabrea.messages.errors import InputError
from menabrea.problems.audit.findings import audit
from structure_templates import structure_problem

GIVENS = {"W": "10 kW", "n": "1500 rpm", "f": "25 Hz", "C": "63.662 N*m", "dT": "20 °C"}


def problem_with(folder, formula, unit):
    return structure_problem(folder, {"loads": []}, {"X": {"formula": formula, "unit": unit}}, GIVENS)


@pytest.mark.parametrize(
    ("formula", "unit", "key"),
    [
        ("W/n", "N*m", 63.662),  # 9549.3 kW/rpm, as handbooks have it
        ("W/(2*pi*f)", "N*m", 63.662),
        ("W/C", "rpm", 1500),
        ("2*pi*f", "rpm", 1500),
        ("n/(2*pi)", "Hz", 25),
        ("n", "rad/s", 157.08),
        ("W/f", "J", 400),
        ("2*dT", "degC", 40),
    ],
)
def test_a_speed_counts_once(tmp_path, formula, unit, key):
    problem = problem_with(tmp_path, formula, unit)
    values = problem.evaluate(problem.reference)
    assert problem.derivation.steps["X"].unit.from_si(values["X"]) == pytest.approx(key, rel=1e-4)
    assert not list(audit(problem, ["X"], "en", [values]))


@pytest.mark.parametrize(
    ("formula", "unit"),
    [
        ("W/(2*pi*n)", "N*m"),
        ("30*W/(pi*n)", "N*m"),
        ("2*pi*n/60", "rad/s"),
        ("n/60", "Hz"),
        ("60*W/(2*pi*C)", "rpm"),
        ("W/f", "N*m"),
        ("C*f", "kW"),
        ("60*f", "rpm"),
        ("n", "Hz"),
        ("W/C", "Hz"),
    ],
)
def test_a_formula_that_would_be_out_by_it_is_refused(tmp_path, formula, unit):
    with pytest.raises(InputError, match="2π"):
        problem_with(tmp_path, formula, unit)


def test_the_loads_of_a_structure_are_looked_at_but_not_what_is_derived_from_them(tmp_path):
    def turned(couple):
        structure = {"EI": "pi*K", "supports": {"A": "clamp"}, "loads": [{"at": "C", "couple": couple}]}
        return structure_problem(tmp_path, structure, {"X": {"displacement": ["C", "rz"]}}, GIVENS)

    problem = turned("W/n")
    assert problem.evaluate(problem.reference)["X"] == pytest.approx(63.662 * 4 / 15.708e6, rel=1e-4)
    with pytest.raises(InputError, match=r"loads 1.*2π"):
        turned("W/(2*pi*n)")
