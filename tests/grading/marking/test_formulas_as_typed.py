"""Formulas as students write them, marked against problems of the bank."""

from functools import cache

import pytest

from graded_classes import marks_of, record_of

DEFLECTION = "uniform-load-beam", "f_max"
INERTIA = "l-beam", "I"
TWISTING = "l-beam", "delta_torsion"


@cache
def exam(problem, name):
    return record_of(problem, students=1, questions=[name], literal=[name])


@pytest.mark.parametrize(
    ("question", "typed", "verdict"),
    [
        (INERTIA, "PI*D^4/64", "correct"),
        (INERTIA, "=PI()*d^4/64", "correct"),
        (INERTIA, "PI*d^4/32", "wrong"),
        (TWISTING, "32*P*l1^2*l2/(G*PI*d^4)", "correct"),
        (TWISTING, "PI l1^2 l2/(2 G I^2)", "correct"),
        (TWISTING, "Pl²₁l₂/(GJ)", "correct"),
        (TWISTING, "P l^2_1 l_2/(GJ)", "correct"),
        (TWISTING, "Pl1^2l2/(GIp)", "review"),
        (DEFLECTION, "1.302E-2*q*L^4/(E*I)", "correct"),
        (DEFLECTION, "5q(L^8)^1/2/(384EI)", "correct"),
        (DEFLECTION, "f(L/2) = 5qL^4/(384EI) = 5,12 mm", "correct"),
        (DEFLECTION, '"1a) 5qLˆ4/(384EI)\u200b;"', "correct"),
        (DEFLECTION, "5qL^4/(384El)", "review"),
        (DEFLECTION, "pL^4/(76,8EI) = 5,12 mm", "review"),
        (DEFLECTION, "5qL^3/(384EI) = 5,12 mm", "wrong"),
        (DEFLECTION, "f = 5,12 mm", "wrong"),
    ],
)
def test_verdicts(question, typed, verdict):
    assert marks_of(exam(*question), {"1a": typed})["1a"].verdict == verdict
