import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from menabrea.quantities.formula.evaluation import evaluator
from menabrea.quantities.typed.formula_tokens import Vocabulary
from menabrea.quantities.typed.formulas import read_formula

SYMBOLS = {"P": "P", "l1": "l_1", "l2": r"\ell_2", "E": "E", "I": "I", "nu": r"\nu", "alpha": r"\alpha"}
SYMBOLS |= {"a_tet": "a", "sigma_y": r"\sigma_{\mathrm{y}}", "dT": r"\Delta T", "Iy": "I_y"}
VOCABULARY = Vocabulary(SYMBOLS, list(SYMBOLS))
VALUES = dict(zip(SYMBOLS, (2.0, 3.0, 5.0, 7.0, 11.0, 0.3, 0.4, 13.0, 17.0, 19.0, 23.0), strict=True))


def values_of(typed):
    formula = read_formula(typed, VOCABULARY)
    assert formula.fault is None
    return [evaluator(tree)(VALUES) for tree in formula.trees]


@pytest.mark.parametrize(
    "typed",
    [
        "P*l1^3/(3*E*I)",
        "P l1**3 / (3 E I)",
        "Pl₁³/(3EI)",
        "δ = P·l_1^3/(3·E·I)",
        "=P.l1^3/(3.E.I)",
        "delta_A=(1/3)*P*l1^3/E/I",
        r"\frac{P\,l_{1}^{3}}{3EI}",
        "P × L1^3 ÷ [3EI]",
        "P x l1^3/(3 x E x I)",
        "⅓Pl1^3(EI)^-1",
        "Pl1³E⁻¹I⁻¹/3",
        "2,5Pl1^3/(7.5EI)",
        "𝑃𝑙1^3/(3𝐸𝐼)",
    ],
)
def test_spellings_of_one_formula(typed):
    assert values_of(typed) == [pytest.approx(2 * 27 / (3 * 7 * 11))]


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("-l1^2", -9),
        ("−P(l1+l2)(l1–l2)", 32),
        ("2^-1 P", 1),
        ("πℓ₂²", 25 * math.pi),
        ("E/(2(1+ν))", 7 / 2.6),
        ("E/(2(1+v))", 7 / 2.6),
        ("a + a_tet", 26),
        ("σy + sigma_y + σ_y", 51),
        ("EαΔT + E alpha dT", 2 * 7 * 0.4 * 19),
        ("EIy", 7 * 23),
        ("√(l1²+l2²)", math.sqrt(34)),
        ("P cos²α", 2 * math.cos(0.4) ** 2),
        ("sinα cosα", math.sin(0.4) * math.cos(0.4)),
        ("|l1-l2|", 2),
        ("max(l1;l2)", 5),
        ("1e3P", 2000),
    ],
)
def test_values(typed, value):
    assert values_of(typed) == [pytest.approx(value)]


def test_a_run_after_a_slash_has_every_reading_the_textbook_one_first():
    assert values_of("Pl1^3/3EI") == pytest.approx([54 / 231, 54 / 21 * 11, 54 / 3 * 77])
    assert values_of("P/3*E*I") == [pytest.approx(2 / 3 * 77)]


@pytest.mark.parametrize(
    "typed",
    [
        "P*(l1",
        "P l1 3",
        "l13",
        "P*z",
        "P**",
        "tan^-1(alpha)",
        "P^999",
        "(" * 30 + "P" + ")" * 30,
        "-" * 100 + "P",
        "P+" * 300 + "P",
        "P/EI" + "/EI" * 20,
        "__import__('os')",
        "sqrt(P, E)",
    ],
)
def test_unreadable(typed):
    formula = read_formula(typed, VOCABULARY)
    assert formula.trees == ()
    assert formula.fault


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.text("Pl12EI+-*/^().,;= √²₁παe|\\{}_'", max_size=25) | st.text(max_size=10))
def test_any_text_is_read_or_explained(typed):
    formula = read_formula(typed, VOCABULARY)
    assert formula.trees or formula.fault
