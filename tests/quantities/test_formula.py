import math

import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

from menabrea import InputError
from menabrea.problems.symbolic import FormulaWriter
from menabrea.quantities.formula.columns import on_columns
from menabrea.quantities.formula.dimension import dimension_of
from menabrea.quantities.formula.evaluation import Formula, UndefinedError
from menabrea.quantities.formula.printing import TexPrinter
from menabrea.quantities.units import FORCE, LENGTH, PURE, STRESS

DIMENSIONS = {"P": FORCE, "q": FORCE / LENGTH, "L": LENGTH, "E": STRESS, "I": LENGTH**4, "nu": PURE}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-2^2", -4),
        ("2^-1", 0.5),
        ("2^3^2", 512),
        ("8/4/2", 1),
        ("8/4*2", 4),
        ("1 - 2 - 3", -4),
        ("2*-3", -6),
        ("E*I + N + S + Q + lambda", 28),
        ("200[MPa]", 2e8),
        ("sin(30[deg])", 0.5),
        ("1 if 1 < 2 < 3 else 0", 1),
        ("1 if 1 < 3 < 2 else 0", 0),
        ("1 if not 1 > 2 and (2 > 3 or 3 > 2) else 0", 1),
        ("1 if 0.1 + 0.2 <= 0.3 else 0", 1),
        ("root(cos(u), u, 0, 3)", math.pi / 2),
        ("root(1 + u, u, 0, 3)", 3),
        ("integral(1/u, u, 1, 3)", math.log(3)),
        ("unknown(2, 0, 1, 2, 1, 1, 5)", 2),
        ("unknown(1, 0, 1, 2, 1, 1, 5)", 3),
    ],
)
def test_evaluation(text, expected):
    values = {"E": 2.0, "I": 3.0, "N": 4.0, "S": 5.0, "Q": 6.0, "lambda": 7.0}
    assert Formula(text)(values) == pytest.approx(expected, rel=1e-11)


def test_terms_that_cancel_give_exactly_zero():
    assert Formula("0.1 + 0.2 - 0.3")({}) == 0


@pytest.mark.parametrize(
    "text",
    [
        "cos(90[deg])",
        "cos(3*pi/2)",
        "sin(180[deg])",
        "sin(30[deg] + 330[deg])",
        "tan(180[deg])",
        "1/tan(90[deg])",
        "1/(tan(90[deg])/2)^2",
        "tan(90[deg])/tan(90[deg])^2",
        "sqrt(0.3 - 0.1*3)",
        "sqrt(1 - sin(90[deg])^2)",
        "acos(0.3/(0.1*3))",
        "acos(0.1*3/0.3)",
        "ln(0.1*3/0.3)",
        "integral(cos(u), u, 0, pi)",
        "integral(u - 0.35, u, 0, 0.7)",
        "root(u^3 + u, u, -0.7, 1.1)",
        "unknown(2, 0.1, 0.7, 0.3, 0.7, 0.3, 2.1)",
    ],
)
def test_zero_but_for_rounding_is_zero(text):
    assert Formula(text)({}) == 0
    assert on_columns(Formula(text))({}) == 0


@pytest.mark.parametrize(
    ("text", "expected"), [("sin(1e-15)", 1e-15), ("cos(89.9999[deg])", 1.745329e-6), ("ln(1.000001)", 1e-6)]
)
def test_small_is_not_zero(text, expected):
    assert Formula(text)({}) == pytest.approx(expected, rel=1e-5, abs=0)
    assert on_columns(Formula(text))({}) == pytest.approx(expected, rel=1e-5, abs=0)


@pytest.mark.parametrize("text", ["cos(a)*tan(a)", "cos(a)/cos(a)", "(tan(a) - 3)/tan(a)"])
def test_what_cancels_at_a_right_angle_keeps_its_value(text):
    assert Formula(text)({"a": math.pi / 2}) == pytest.approx(1)
    assert on_columns(Formula(text))({"a": np.array([math.pi / 2])}) == pytest.approx([1])


def test_the_tangent_of_a_right_angle_has_no_value():
    with pytest.raises(UndefinedError):
        Formula("2*tan(90[deg])")({})
    assert np.isnan(on_columns(Formula("2*tan(90[deg])"))({}))


@pytest.mark.parametrize(
    "text",
    [
        "integral(integral(integral(a*b*c, a, 0, 1), b, 0, 1), c, 0, 1)",
        "root(integral(root(a - b*c, a, 0, 1), b, 0, 1), c, 0, 1)",
        "0 < (" * 35 + "1" + ") < 2" * 35,
    ],
)
def test_a_formula_that_would_take_too_long_is_refused(text):
    with pytest.raises(InputError) as refusal:
        Formula(text)
    assert refusal.value.kind == "formula-too-costly"


def test_a_double_integral_is_worked_out():
    assert Formula("integral(integral(a*b, a, 0, 1), b, 0, 2)")({}) == pytest.approx(1)


@pytest.mark.parametrize("text", ["1/0", "sqrt(-1)", "(-8)^(1/3)", "9^9^9", "x", "'a' + 1"])
def test_undefined_values(text):
    with pytest.raises(UndefinedError):
        Formula(text)({})


@pytest.mark.parametrize(
    "text",
    [
        "2 L",
        "P*",
        "(P",
        "__import__('os')",
        "P.real",
        "0,5*P",
        "f(P)",
        "sqrt(1, 2)",
        "(" * 99 + "1" + ")" * 99,
    ],
)
def test_what_is_not_a_formula_is_refused(text):
    with pytest.raises(InputError):
        Formula(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("P*L^3/(3*E*I)", LENGTH),
        ("sqrt(I)", LENGTH**2),
        ("integral(q, x, 0, L)", FORCE),
        ("max(P, 0)", FORCE),
    ],
)
def test_dimensions(text, expected):
    assert dimension_of(Formula(text).tree, DIMENSIONS) == expected


@pytest.mark.parametrize("text", ["P + q", "sin(L)", "L^nu", "L + 1", "P < L", "P if nu > 0 else L"])
def test_mixed_dimensions_are_refused(text):
    with pytest.raises(InputError):
        dimension_of(Formula(text).tree, DIMENSIONS)


def test_expressions_are_written_as_in_a_textbook():
    q, L, E, I, nu = sp.symbols("q L E I nu", positive=True)
    write = FormulaWriter(DIMENSIONS).text
    assert write(5 * q * L**4 / (384 * E * I)) == "5*q*L^4/(384*E*I)"
    assert write(E / (2 * (1 + nu))) == "E/(2*(1 + nu))"
    assert write(sp.sqrt(I / L**2 / nu)) == "sqrt(I/nu)/L"


def test_negative_numbers_are_bracketed_in_a_substitution():
    printer = TexPrinter({"a": "-2", "b": "3"}.get, numeric=True)
    assert printer.tex(Formula("b - a + a^2 - b*a - (b + a)").tree) == (
        r"3 - (-2) + (-2)^{2} - 3 \times (-2) - (3 + (-2))"
    )


X, Y = sp.symbols("x y", positive=True)
EXPRESSIONS = st.recursive(
    st.sampled_from([X, Y, sp.pi, sp.Integer(2), sp.Integer(-3), sp.Rational(-5, 7)]),
    lambda inner: st.one_of(
        st.builds(lambda a, b: a + b, inner, inner),
        st.builds(lambda a, b: a - b, inner, inner),
        st.builds(lambda a, b: a * b, inner, inner),
        st.builds(lambda a, b: a / b if b != 0 else a, inner, inner),
        st.builds(lambda a, n: a**n if a != 0 else a, inner, st.sampled_from([2, 3, -2])),
        st.builds(lambda a, n: (1 + a**2) ** n, inner, st.sampled_from([sp.S.Half, sp.Rational(-1, 3)])),
        st.builds(lambda a: sp.sqrt(X) * a / sp.sqrt(Y), inner),
    ),
    max_leaves=8,
)


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(EXPRESSIONS)
def test_a_written_expression_keeps_the_value_that_sympy_gives(expr):
    expected = float(expr.evalf(30, subs={X: 1.37, Y: 0.61}))
    assert Formula(FormulaWriter({}).text(expr))({"x": 1.37, "y": 0.61}) == pytest.approx(expected, abs=1e-9)
