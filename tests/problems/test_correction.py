"""How a correction prints one student's numbers."""

import pytest

from menabrea.problems.correction import Calculation, Correction, Equation
from menabrea.problems.loading import load_problem

GIVENS = 'a = "2 m"\nb = "5 m"\nc = "3 m"\nP = "10 kN"\nd = "20 mm"\n'


def worked(folder, formula, unit="m", steps=""):
    path = folder / "p.toml"
    path.write_text(
        f'title = "T"\nstatement = "S"\n[parameters]\n{GIVENS}{steps}\n'
        f'[[question]]\nname = "r"\nunit = "{unit}"\nformula = "{formula}"\n',
        encoding="utf-8",
    )
    problem = load_problem(path)
    return Correction.of(problem, {"r": "1a"}, "en").worked(problem.evaluate(problem.reference))


@pytest.mark.parametrize(
    ("formula", "reason", "case"),
    [
        ("max(a, b)", "b = 5 m > a = 2 m", "b"),
        ("min(max(b, 0), c)", "0 < c = 3 m < b = 5 m", "c"),
        ("min(max(a, 0), c)", "0 < a = 2 m < c = 3 m", "a"),
        ("max(b, a + c)", "b = a + c = 5 m", "b"),
        ("2*min(a, b)", "a = 2 m < b = 5 m", r"2\,a"),
    ],
)
def test_the_case_that_holds_is_printed_with_its_reason(tmp_path, formula, reason, case):
    *_, test, line = worked(tmp_path, formula)
    assert isinstance(test, Equation)
    assert test.tex.replace(r"\;\mathrm{m}", " m").replace(r" \;", "") == reason
    assert line.chain[0] == case


def test_terms_that_cancel_get_more_digits(tmp_path):
    steps = '[[step]]\nname = "u"\nformula = "a*1000/3"\n[[step]]\nname = "v"\nformula = "c*222"'
    lines = [line for line in worked(tmp_path, "u - v", steps=steps) if isinstance(line, Calculation)]
    assert lines[0].result == r"666.667\;\mathrm{m}"
    assert lines[-1].chain[-1] == "666.667 - 666"
    assert lines[-1].result == r"0.6667\;\mathrm{m}"


def test_a_stress_is_worked_in_megapascals_among_metres(tmp_path):
    opening, *_, line = worked(tmp_path, "M/d^3", "MPa", '[[step]]\nname = "M"\nformula = "P*a"')
    assert line.chain[-1] == r"\frac{2 \times 10^{7}}{20^{3}}"
    assert opening.text.replace(r"\mathrm", "").translate(str.maketrans("", "", "${}")) == (
        "Depending on the line, numbers are substituted in kN and m, or in N, mm and MPa."
    )
