"""The marking rules, on a small exam whose every number can be checked by hand.

A bar: A = b*h = 200 mm2, N = -2*P = -10 kN, sigma = N/A = -50 MPa, then a regime and a design stress.
"""

import pytest

from graded_classes import marks_of, results_of
from menabrea.exams.record import ExamRecord
from menabrea.grading.decisions.adjustments import Adjustment
from menabrea.grading.marking.comparing import scale_slip, tolerance_around, within
from menabrea.grading.marking.whole_class import mark_class
from menabrea.grading.results import compute_results
from menabrea.grading.review import awaiting_review
from menabrea.grading.submission import AnswerCell, Collected, Submission
from menabrea.messages.language import Text
from menabrea.quantities.units import parse_unit


def words(text):
    return {"fr": text, "en": text}


STEPS = {
    "A": {"formula": "b*h", "unit": "mm^2", "positive": True},
    "F": {"formula": "2*P", "unit": "kN"},
    "N": {"formula": "-F", "unit": "kN"},
    "sigma": {"formula": "N/A", "unit": "MPa"},
    "regime": {
        "formula": "'low' if abs(sigma) < s else 'high'",
        "unit": "",
        "choices": {"low": words("low"), "high": words("high")},
    },
    "design": {"formula": "abs(sigma) if regime == 'low' else s", "unit": "MPa", "positive": True},
    "Z": {"formula": "N + F", "unit": "kN"},
    "M": {"formula": "F*b - N*h", "unit": "N*m"},
}
KEYS = {"A": 200.0, "N": -10.0, "sigma": -50.0, "regime": "low", "design": 50.0, "Z": 0.0, "M": 300.0}
MISTAKES = {"once": ("F", "P"), "tension": ("N", "F")}
MISTAKEN = {"N": {"once": -5.0, "tension": 10.0}}
FORMULAS = {"A": "b*h", "sigma": "-2*P/A", "N": "-2*P", "design": "2*P/A"}


def exam(literal=(), **rules):
    """Each question's label is its name."""
    questions = [
        {"label": name, "name": name, "text": words(name), "points": 1}
        | (
            {"literal": {"symbols": [], "allowed": ["b", "h", "P", "s", "A"], "formula": FORMULAS[name]}}
            if name in literal
            else {}
        )
        for name in KEYS
    ]
    keys = {
        name: {
            "value": key,
            "tolerance": 0 if isinstance(key, str) else 0.02 * (abs(key) or 10),
            "mistakes": MISTAKEN.get(name, {}),
        }
        for name, key in KEYS.items()
    }
    units = {"b": "mm", "h": "mm", "P": "kN", "s": "MPa"}
    problem = {
        "title": words("Bar"),
        "working_units": ("N", "mm"),
        "parameters": {name: {"symbol": name, "unit": unit} for name, unit in units.items()},
        "steps": {name: {"symbol": name, **step} for name, step in STEPS.items()},
        "mistakes": {
            n: {"step": s, "formula": f, "text": words(f"Why: {n}.")} for n, (s, f) in MISTAKES.items()
        },
    }
    variant = {"problem": "bar", "givens": {"b": 10, "h": 20, "P": 5, "s": 80}, "keys": keys}
    return ExamRecord.model_validate(
        {
            "title": "Bar",
            "language": "en",
            "seed": 0,
            "scale": 14,
            "grading": rules,
            "problems": {"bar": problem},
            "exercises": [{"points": len(KEYS), "questions": {"bar": questions}}],
            "students": [{"id": id_, "name": "", "file": id_, "variants": [variant]} for id_ in ("S1", "S2")],
        }
    )


def last(record=None, **cells):
    """The mark of the last answer given."""
    return marks_of(record or exam(), cells)[list(cells)[-1]]


@pytest.mark.parametrize(
    ("cells", "verdict", "points"),
    [
        ({"A": "204"}, "correct", 1),
        ({"A": "196"}, "correct", 1),
        ({"A": "204.001"}, "wrong", 0),
        ({"A": "2 cm²"}, "correct", 1),
        ({"A": "200 kN"}, "wrong", 0),
        ({"A": " "}, "blank", 0),
        ({"Z": "-0.2"}, "correct", 1),
        ({"Z": "0.21"}, "wrong", 0),
        ({"Z": "200"}, "wrong", 0),
        ({"sigma": "50"}, "sign", 0.5),
        ({"sigma": "-50e6"}, "scale", 0.5),
        ({"sigma": "50e6"}, "wrong", 0),
        ({"sigma": "-500"}, "wrong", 0),
        ({"A": "2"}, "scale", 0.5),
        ({"N": "-5"}, "mistake", 0),
        ({"A": "200 or 400"}, "review", 0),
        ({"A": "about right"}, "review", 0),
        ({"A": AnswerCell("200", doubt=Text.of("Given twice."))}, "review", 1),
        # One error, several errors, and through a step that is blank or not asked.
        ({"A": "250", "sigma": "-40"}, "follow-through", 0.75),
        ({"A": "250", "sigma": "-40.8"}, "follow-through", 0.75),
        ({"A": "250", "sigma": "-40.9"}, "wrong", 0),
        ({"A": "250", "N": "-15", "sigma": "-60"}, "follow-through", 0.75),
        ({"A": "250", "design": "40"}, "follow-through", 0.75),
        ({"A": "250", "sigma": "??", "design": "40"}, "follow-through", 0.75),
        ({"A": "250", "sigma": "-30", "design": "30"}, "follow-through", 0.75),
        # A miscopied answer is not held against what follows.
        ({"A": "250", "sigma": "-50"}, "correct", 1),
        ({"A": "250", "N": "-15", "sigma": "-75"}, "follow-through", 0.75),
        ({"A": "250", "sigma": "-50", "design": "40"}, "wrong", 0),
        # Never without an earlier wrong answer that counts.
        ({"sigma": "-40"}, "wrong", 0),
        ({"A": "196", "N": "-10.2", "sigma": "-52.04"}, "wrong", 0),
        ({"A": "250", "N": "-8"}, "wrong", 0),
        # A right answer goes on as the student rounded it.
        ({"A": "250", "N": "-10.19", "sigma": "-41.2"}, "follow-through", 0.75),
        # Slips carry.
        ({"N": "10", "sigma": "50"}, "follow-through", 0.75),
        ({"A": "2", "sigma": "-5000"}, "follow-through", 0.75),
        # Regimes.
        ({"regime": "high"}, "wrong", 0),
        ({"regime": "high", "design": "80"}, "follow-through", 0.75),
        ({"A": "100", "regime": "high"}, "follow-through", 0.75),
        ({"A": "100", "regime": "low", "design": "100"}, "follow-through", 0.75),
        ({"A": "250", "regime": "high"}, "wrong", 0),
        # A mistake on the unasked F also reaches M directly.
        ({"N": "-5", "M": "150"}, "follow-through", 0.75),
        ({"N": "-5", "M": "200"}, "follow-through", 0.75),
        # Terms may cancel, but degenerate values carry nothing.
        ({"N": "5", "M": "0"}, "follow-through", 0.75),
        ({"N": "0", "sigma": "0"}, "wrong", 0),
        ({"A": "0", "sigma": "0"}, "wrong", 0),
        ({"A": "-250", "sigma": "40"}, "wrong", 0),
        ({"A": "1e12", "sigma": "-1e-8"}, "wrong", 0),
        ({"N": "-1e30", "regime": "high"}, "wrong", 0),
    ],
)
def test_verdicts(cells, verdict, points):
    mark = last(**cells)
    assert (mark.verdict, mark.points) == (verdict, points)


def test_a_slip_that_is_a_named_mistake_gets_the_slips_points_and_the_mistakes_words():
    mark = last(N="10")
    assert (mark.verdict, mark.points, mark.comment("en")) == ("sign", 0.5, "Why: tension.")


def test_the_explanation_worth_most_wins():
    mark = last(exam(follow_through=0.25), N="10", sigma="50")
    assert (mark.verdict, mark.points) == ("sign", 0.5)


def test_comments_give_the_cause():
    assert last(A="250", sigma="-40", design="40").comment("en") == (
        "Consistent with your answer to sigma, which would give 40\u00a0MPa."
    )
    assert "No follow-through from A" in last(A="-250", sigma="40").comment("en")
    assert last(A="206").comment("en") == "Off by 3\u00a0%, for a tolerance of 2\u00a0%."


@pytest.mark.parametrize(
    ("cells", "verdict", "points"),
    [
        ({"sigma": "-2P/A"}, "correct", 1),
        ({"sigma": "σ = -2P/bh"}, "correct", 1),
        ({"sigma": "-P/(0,5bh)"}, "correct", 1),
        ({"sigma": "-6.01P/(3A)"}, "correct", 1),
        ({"sigma": "-2P/A = -50"}, "correct", 1),
        ({"sigma": "-201P/(100A)"}, "wrong", 0),
        ({"sigma": "-2.0P/A - 0.001s"}, "review", 1),
        ({"sigma": "-P/b²"}, "wrong", 0),
        ({"sigma": "-50"}, "wrong", 0),
        ({"sigma": "-50 MPa"}, "wrong", 0),
        ({"sigma": "sigma"}, "wrong", 0),
        ({"sigma": "sigma = 1*sigma"}, "wrong", 0),
        ({"sigma": "N/A"}, "review", 0),
        ({"sigma": "-2P/(A"}, "review", 0),
        ({"sigma": "A sigma = -2P"}, "review", 0),
        ({"sigma": "-8P/A/2(1+1)"}, "review", 1),
        ({"sigma": "-2P/(b-b)/h"}, "wrong", 0),
        ({"sigma": "9^9^9^9 s"}, "wrong", 0),
        ({"sigma": "-"}, "blank", 0),
        ({"sigma": "2P/A"}, "sign", 0.5),
        ({"N": "-P"}, "mistake", 0),
        ({"design": "2P/A"}, "correct", 1),
        ({"N": "-3P", "sigma": "-3P/A"}, "follow-through", 0.75),
        ({"N": "-3P", "sigma": "-5P/A"}, "wrong", 0),
        ({"N": "-3P", "M": "400"}, "follow-through", 0.75),
        ({"A": "250", "sigma": "-2P/A"}, "correct", 1),
    ],
)
def test_formulas(cells, verdict, points):
    mark = last(exam(literal=("sigma", "N", "design")), **cells)
    assert (mark.verdict, mark.points) == (verdict, points)


def test_a_wrong_formula_carries_with_the_students_own_numbers():
    record = exam(literal=("sigma",))
    assert last(record, A="250", sigma="-P/A", design="20").verdict == "follow-through"
    assert last(record, A="250", sigma="-2P/A", design="40").verdict == "follow-through"


@pytest.mark.parametrize("key", [0.1, 0.3, 8.27, 1.1e-7, 125663.7, -77.5])
def test_limits_are_included_whatever_the_float_noise(key):
    for factor in ("1.02", "0.98"):
        assert within(float(f"{key * float(factor):.12g}"), key, 0.02 * abs(key))
    assert not within(key * 1.020001, key, 0.02 * abs(key))


@pytest.mark.parametrize(
    ("unit", "explained", "not_explained"),
    [
        ("mm", (-3, -1, 1, 2, 3), (4, 5)),
        ("mm^4", (-12, -4, 4, 8), (1, 2)),
        ("kN*m", (-3, 3, 6), (1, 2)),
        ("daN", (1, -2), ()),
        ("", (), (-3, 1, 2, 3)),
        ("%", (-2,), (1, 3)),
        ("mrad", (-3,), (1,)),
    ],
)
def test_only_a_confusion_of_units_is_a_scale_slip(unit, explained, not_explained):
    for power in (*explained, *not_explained):
        found = scale_slip(4.04 * 10.0**power, 4.0, 0.08, parse_unit(unit))
        assert found == (10.0**power if power in explained else 0)


@pytest.mark.parametrize(
    ("target", "key", "tolerance", "expected"),
    [(20, 10, 0.2, 0.4), (5, 10, 0.2, 0.1), (5, 10, 0.05, 0.05), (0.01, 10, 0.05, 0.001), (1, 0, 0.2, 0.2)],
)
def test_the_tolerance_of_a_carried_value(target, key, tolerance, expected):
    assert tolerance_around(target, key, tolerance, 0.02) == pytest.approx(expected)


def test_absent_is_not_zero_and_an_adjustment_for_all_leaves_it_so():
    present, absent = results_of(exam(), {"S1": {}}, [Adjustment("*", "A", "1")]).grades
    assert (present.status, present.points, present.grade) == ("graded", 1, 2)
    assert (absent.status, absent.points, absent.grade, absent.marks) == ("absent", None, None, ())


def test_a_students_own_adjustment_beats_the_one_for_all_and_grades_an_absent_student():
    lines = [Adjustment("S1", "A", "25%", "Seen."), Adjustment("*", "A", "1"), Adjustment("S2", "N", "0.5")]
    first, second = results_of(exam(), {"S1": {"A": "??"}}, lines).grades
    assert (first.status, first.points, first.marks[0].comment("en")) == ("graded", 0.25, "Seen.")
    assert (second.status, second.points) == ("graded", 1.5)


def test_a_doubt_on_a_submission_awaits_review_until_it_is_settled():
    collected = Collected({"S1": Submission("S1", "file", {"A": AnswerCell("??")}, (Text.of("Two names."),))})

    def waiting(*lines):
        results = compute_results(mark_class(exam(), collected), lines)
        return results.grades[0].status, [item.kind for item in awaiting_review(results)]

    assert waiting() == ("review", ["student", "answer"])
    assert waiting(Adjustment("S1")) == ("review", ["answer"])
    assert waiting(Adjustment("S1", "A", "0")) == ("review", ["student"])
    assert waiting(Adjustment("S1"), Adjustment("S1", "A", "0")) == ("graded", [])
