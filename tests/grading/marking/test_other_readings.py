"""An answer goes to review whenever a natural reading of it is the key. A hedge earns nothing meanwhile."""

import pytest

from graded_classes import marks_of, record_of

TEMPLATE = """
title = "Trial"
statement = "Trial."
[parameters]
P = "1020 kN"
a = "2 m"
L = "6 m"
A = "400 mm^2"
theta = "30 deg"
h = 0.5
"""
QUESTIONS = {
    "F": ("P", "kN"),
    "push": ("-P/200", "kN"),
    "I": ("2.756e9[mm^4]", "mm^4"),
    "M": ("P*a*sin(theta)", "kN*m"),
    "N": ("P*sin(theta)", "kN"),
    "phi": ("atan(a/L)", "deg"),
    "sigma": ("P/A", "MPa"),
    "s": ("sin(h)", ""),
}


@pytest.fixture(scope="module")
def mark(tmp_path_factory):
    path = tmp_path_factory.mktemp("templates") / "trial.toml"
    questions = (
        f'[[question]]\nname = "{n}"\ntext = "x"\nformula = "{f}"\nunit = "{u}"\n'
        for n, (f, u) in QUESTIONS.items()
    )
    path.write_text(TEMPLATE + "".join(questions), encoding="utf-8")

    def marked(name, typed, is_formula=False):
        record = record_of(
            str(path), students=1, language="fr", questions=[name], literal=[name] * is_formula
        )
        return marks_of(record, {"1a": typed})["1a"]

    return marked


@pytest.mark.parametrize(
    ("name", "typed", "verdict", "points"),
    [
        ("F", "1.020", "review", 1),
        ("F", "1,020 kN", "review", 1),
        ("F", "1.020.000 N", "correct", 1),
        ("F", "1,02", "scale", 0.5),
        ("F", "1,500", "wrong", 0),
        ("F", "1020·5", "review", 1),
        ("F", "1020 (T)", "review", 1),
        ("F", "1020 T", "review", 1),
        ("F", "1020 mm", "wrong", 0),
        ("push", "5,1 (C)", "review", 1),
        ("push", "N = 5,1 kN (C)", "review", 1),
        ("I", "2,756.109", "review", 1),
        ("I", "2756.106 mm4", "review", 1),
        ("I", "2,756 109", "review", 1),
        ("F", "1020 ou 510", "review", 0),
        ("F", "510 ; 1020", "review", 0),
        ("F", "1020 (510)", "review", 0),
        ("F", "1020-1500", "review", 0),
        ("F", "±1020", "review", 0),
        ("F", "1020 = 510", "review", 0),
        ("F", "1020 ou 1,02 MN", "correct", 1),
        ("F", "1020 kN vers le haut", "review", 1),
    ],
)
def test_numbers(mark, name, typed, verdict, points):
    got = mark(name, typed)
    assert (got.verdict, got.points) == (verdict, points)


@pytest.mark.parametrize(
    ("name", "typed", "verdict", "points"),
    [
        ("M", "Pasin(theta)", "correct", 1),
        ("M", r"Pa\sin\theta", "correct", 1),
        ("M", "Pasinθ", "correct", 1),
        ("M", "Pacos(theta)", "wrong", 0),
        ("phi", "atan(a/L)", "correct", 1),
        ("phi", "asin(a/sqrt(a^2+L^2))", "correct", 1),
        ("s", "sinh", "correct", 1),
        ("N", "P*cos(90-theta)", "review", 1),
        ("N", "P*sin(theta*pi/180)", "review", 1),
        ("N", "P*cos(80-theta)", "wrong", 0),
        ("phi", "90-atan(L/a)", "review", 1),
        ("phi", "180/pi*atan(a/L)", "review", 1),
        ("sigma", "1000*P/A", "review", 1),
        ("sigma", "100*P/A", "wrong", 0),
        ("sigma", "P/A = 2P/A", "review", 0),
        ("sigma", "P/A = 2P/(2A)", "correct", 1),
    ],
)
def test_formulas(mark, name, typed, verdict, points):
    got = mark(name, typed, is_formula=True)
    assert (got.verdict, got.points) == (verdict, points)


def test_a_miss_at_the_edge_shows_digits_enough(mark):
    assert (
        mark("F", "1040,42").comment("fr").replace("\u00a0", " ")
        == "Écart de 2,002 %, pour une tolérance de 2 %."
    )
