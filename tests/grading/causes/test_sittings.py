"""Sittings with one honest error, worked by the independent solvers. The fair points are model-labelled."""

from math import pi, sqrt

import pytest

from graded_classes import record_of, results_of
from menabrea.problems.loading import load_problem
from solvers import solver_of

TUBE = {"l": "2.85 m", "d1": "36 mm", "d2": "30 mm"}


def sit(name, error, language="en", **exercise):
    """`error(givens, solve)` gives the answers by name, in SI."""
    problem, record = load_problem(name), record_of(name, students=1, language=language, **exercise)
    givens = problem.in_si(record.students[0].variants[0].givens)
    answers = error(givens, lambda **changes: solver_of(name)(**givens | changes))
    typed = {
        question.label: value if isinstance(value, str) else f"{step.unit.from_si(value):.3g}"
        for question in record.exercises[0].questions[name]
        for value, step in [(answers[question.name], problem.derivation.steps[question.name])]
    }
    return results_of(record, {"S1": typed}).grades[0]


def scaled(factor, names):
    return lambda v, solve: solve() | {name: factor * solve()[name] for name in names.split()}


def full_disc(v, solve):
    return scaled(v["d1"] ** 2 / (v["d1"] ** 2 - v["d2"] ** 2), "N_pinned N_fixed")(v, solve)


def torque_with_the_other_arm(v, solve):
    torque, stiffness = v["P"] * v["l2"], v["E"] / (2 + 2 * v["nu"]) * pi * v["d"] ** 4 / 32
    twist = torque**2 * v["l2"] / (v["P"] * stiffness)
    return solve() | {"Mt": torque, "delta_torsion": twist, "delta": twist + solve()["delta_bending"]}


@pytest.mark.parametrize(
    ("name", "error", "points", "exercise"),
    [
        ("hook-cantilever", scaled(0.5, "delta_v delta_h rotation"), 3.5, {}),
        ("hook-cantilever", lambda v, solve: solve(d=v["d"] / 2), 3.5, {}),
        ("gear-shaft", lambda v, solve: solve(d=v["d"] / 2), 4, {}),
        ("tube-buckling", lambda v, solve: solve(d1=2 * v["d1"], d2=2 * v["d2"]), 4, {}),
        ("tube-buckling", full_disc, 4.75, {}),
        ("overhang-mixed-load", scaled(0.25, "omega_B v_mid v_A"), 4.5, {}),
        ("overhang-mixed-load", scaled(-1, "omega_B v_mid v_A"), 4.75, {}),
        ("symmetric-frame", scaled(-1, "R_Ax R_Dx R_Az M_Ay M_Az"), 5.5, {}),
        ("gravity-dam", scaled(-1, "sigma_heel sigma_toe"), 5.25, {}),
        ("l-beam", lambda v, solve: solve(l1=v["l2"], l2=v["l1"]), 4.25, {}),
        ("l-beam", torque_with_the_other_arm, 4.5, {}),
        (
            "cantilever-three-forces",
            lambda v, solve: solve(xi=1 - v["xi"]),
            3.75,
            {"parameters": {"xi": 0.3}},
        ),
    ],
)
def test_the_mark_is_within_half_a_point_of_the_teachers(name, error, points, exercise):
    grade = sit(name, error, **exercise)
    assert grade.points == pytest.approx(points, abs=0.5) and len(grade.causes) == 1


def test_a_temperature_worked_from_ones_own_load_follows_through():
    def error(v, solve):
        area = pi * (v["d1"] ** 2 - v["d2"] ** 2) / 4
        return solve() | {"N_pinned": 14160, "dT_pinned": 14160 / (v["E"] * v["alpha"] * area)}

    grade = sit("tube-buckling", error, questions=["i", "N_pinned", "dT_pinned"], parameters=TUBE)
    assert [mark.verdict for mark in grade.marks] == ["correct", "wrong", "follow-through"]
    assert grade.marks[0].value == pytest.approx(sqrt(36**2 + 30**2) / 4, rel=0.005)


@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("en", "Your answers agree with d = 20 mm instead of 40 mm."),
        ("fr", "avec d = 20 mm au lieu de 40 mm."),
    ],
)
def test_the_student_is_told_the_cause(language, words):
    grade = sit("gear-shaft", lambda v, solve: solve(d=0.02), language, parameters={"d": "40 mm"})
    first, second = (mark.comment(language).replace("\u00a0", " ") for mark in grade.marks[1:3])
    assert words in first and "1b" in second


@pytest.mark.parametrize(
    ("name", "error", "kind", "names"),
    [
        ("l-beam", lambda v, solve: solve(l1=v["l2"], l2=v["l1"]), "swap", ("l1", "l2")),
        ("gear-shaft", lambda v, solve: solve(d=1000 * v["d"]), "unit", ("d",)),
        ("hook-cantilever", scaled(0.5, "delta_v delta_h rotation"), "value", ("I",)),
        ("gravity-dam", scaled(-1, "sigma_heel sigma_toe"), "sign", ()),
    ],
)
def test_the_likeliest_of_equal_explanations_is_given(name, error, kind, names):
    [cause] = sit(name, error).causes
    assert (cause.kind, cause.names) == (kind, names)


@pytest.mark.parametrize(
    ("name", "error"),
    [
        ("hook-cantilever", scaled(1.7, "rotation")),
        (
            "hook-cantilever",
            lambda v, solve: scaled(1.7, "rotation")(v, solve) | {"delta_v": solve()["delta_v"] * 0.6},
        ),
        ("symmetric-frame", scaled(-1, "R_Dx M_Az")),
    ],
)
def test_lone_or_unrelated_slips_have_no_cause(name, error):
    grade = sit(name, error)
    assert grade.causes == () and "follow-through" not in [mark.verdict for mark in grade.marks]


def test_a_second_error_is_charged_too():
    def error(v, solve):
        return solve(d=v["d"] / 2) | {"h_zero": 1.4 * solve()["h_zero"]}

    verdicts = [mark.verdict for mark in sit("hook-cantilever", error).marks]
    assert verdicts == ["correct", "wrong", "follow-through", "follow-through", "wrong"]


def test_the_search_can_be_turned_off():
    grade = sit("hook-cantilever", scaled(0.5, "delta_v delta_h rotation"), grading={"causes": False})
    assert (grade.points, grade.causes) == (2, ())


def test_the_same_number_everywhere_earns_nothing_but_a_lucky_choice():
    record = record_of("l-beam", "beam-depth-sizing")
    for student in record.students:
        typed = dict.fromkeys(record.labels, "1") | {"2e": "stress"}
        marks = next(grade for grade in results_of(record, {student.id: typed}).grades if grade.marks).marks
        assert {mark.verdict for mark in marks} <= {"wrong", "correct"}


def test_a_cause_that_changes_none_of_the_answers_is_not_named():
    """Euler's loads follow from a slenderness too far out to be carried; Tetmayer's line plays no part."""

    def far_too_slender(v, solve):
        right, area = solve(), pi * (v["d1"] ** 2 - v["d2"] ** 2) / 4
        radius, slenderness = right["i"] / 1000, right["lambda_pinned"] * 1000 / 3
        pinned, fixed = (pi**2 * v["E"] / ratio**2 for ratio in (slenderness, v["l"] / (2 * radius)))
        loads = {"N_pinned": pinned * area, "N_fixed": fixed * area, "regime_fixed": "euler"}
        return loads | {"i": radius, "lambda_pinned": slenderness, "dT_pinned": pinned / v["E"] / v["alpha"]}

    assert sit("tube-buckling", far_too_slender, parameters=TUBE).causes == ()
