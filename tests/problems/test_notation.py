"""One table of symbols and signs for a whole exam."""

import pytest

from menabrea import InputError, generate, grade
from menabrea.problems.correction import Calculation, Correction
from menabrea.problems.loading import load_problem
from menabrea.problems.notation import Notation, NotationSpec
from menabrea.problems.schema import validated

SHAFT = r"""
title = "Shaft"
statement = 'A shaft carries $<<@torque,A>>$, and <<@shear>> is $<<@shear_sign>>dM/dx$.'
[parameters]
C = { from = "1 kN*m", to = "9 kN*m", step = "0.1 kN*m", role = "torque", index = "A" }
L = { from = "1 m", to = "9 m", step = "0.1 m", symbol = { fr = "l", en = "L" } }
[[question]]
name = "V"
role = "shear"
text = "Shear force"
unit = "kN"
formula = "<<@shear_sign>>C/L"
"""


def notation(language="fr", **table):
    return validated(NotationSpec, table).resolved(language)


def loaded(folder, chosen, template=SHAFT):
    (folder / "templates").mkdir(exist_ok=True)
    (folder / "templates/shaft.toml").write_text(template, encoding="utf-8")
    return load_problem("shaft", folder, chosen)


@pytest.mark.parametrize(
    ("language", "symbols"),
    [("fr", ["M_{t,A}", "l", "V"]), ("en", ["T_{A}", "L", "V"])],
)
def test_each_language_has_its_defaults(tmp_path, language, symbols):
    problem = loaded(tmp_path, Notation.of(language))
    assert [problem.symbol(name) for name in "CLV"] == symbols


def test_the_table_reaches_the_text_the_working_and_the_key(tmp_path):
    problem = loaded(tmp_path, notation(shear="T", torque="C_t", shear_sign="-dM/dx"))
    assert problem.statement.fr == "A shaft carries $C_{t,A}$, and $T$ is $-dM/dx$."
    *_, line = Correction.of(problem, {"V": "1a"}, "fr").worked(problem.evaluate({"C": 6, "L": 2}))
    assert line == Calculation("T", (r"- \frac{C_{t,A}}{l}", r"- \frac{6}{2}"), r"-3\;\mathrm{kN}", "1a")


@pytest.mark.parametrize(
    ("symbol", "indexed"),
    [
        ("T", "T_{A}"),
        ("M_{tor}", "M_{tor,A}"),
        (r"M_\mathrm{t}", r"M_{\mathrm{t},A}"),
        (r"M_\theta^*", r"M_{\theta,A}^*"),
    ],
)
def test_an_index_joins_the_symbols_own(symbol, indexed):
    assert notation(torque=symbol).symbol("torque", "A") == indexed


def test_a_default_gives_way_to_the_teachers_choice():
    assert notation("en", shear="T").torque == "M_t"
    assert notation("fr", shear="T") == notation("fr", shear="T")
    assert len({notation(shear="T"), notation(shear="T"), notation()}) == 2


@pytest.mark.parametrize(
    ("table", "kind", "place"),
    [
        ({"sheer": "T"}, "unknown-key", ""),
        ({"shear": "$T$"}, "notation-not-a-symbol", "shear"),
        ({"shear": "T + 1"}, "notation-not-a-symbol", "shear"),
        ({"shear": ""}, "notation-not-a-symbol", "shear"),
        ({"yield": r"\sigmaa"}, None, "yield"),
        ({"shear_sign": "minus"}, "unfit-value", "shear_sign"),
        ({"shear": "T", "torque": "{T}"}, "roles-share-a-symbol", ""),
        ({"shear": "N"}, "roles-share-a-symbol", ""),
    ],
)
def test_a_bad_table_is_refused(table, kind, place):
    with pytest.raises(InputError) as raised:
        notation(**table)
    assert raised.value.place == place
    assert raised.value.remedy
    assert kind in (None, raised.value.kind)


def test_a_chosen_symbol_may_not_be_another_quantitys(tmp_path):
    with pytest.raises(InputError) as raised:
        loaded(tmp_path, notation(shear="l"))
    assert raised.value.kind == "role-symbol-taken"
    assert raised.value.place.endswith("shaft.toml, notation, shear")
    assert loaded(tmp_path, notation(area="l")).symbol("L") == "l"


def test_a_default_gives_way_to_a_templates_own_symbol(tmp_path):
    problem = loaded(tmp_path, Notation.of("fr"), SHAFT.replace('fr = "l"', 'fr = "V"'))
    assert (problem.symbol("L"), problem.symbol("V")) == ("V", "T")


@pytest.mark.parametrize(
    ("old", "new", "kind"),
    [
        ('role = "shear"', 'role = "sheer"', "unknown-role"),
        ("<<@shear>>", "<<@sheer>>", "unknown-role"),
        ('role = "shear"', 'role = "shear"\nsymbol = "Q"', "role-and-symbol"),
        ('role = "shear"', 'index = "B"', "index-without-role"),
    ],
)
def test_a_bad_role_is_refused(tmp_path, old, new, kind):
    with pytest.raises(InputError) as raised:
        loaded(tmp_path, None, SHAFT.replace(old, new))
    assert raised.value.kind == kind


def test_formulas_are_read_in_the_symbols_of_every_printing(tmp_path):
    loaded(tmp_path, None)
    (tmp_path / "roster.csv").write_text("id,name\n1,A\n2,B\n3,C\n4,D\n", encoding="utf-8")
    exam, folder = tmp_path / "exam.toml", tmp_path / "out"
    for torque in ("K", "W", "W", "Z"):
        exam.write_text(
            f'title = "E"\nseed = 123456789\nroster = "roster.csv"\n[notation]\ntorque = "{torque}"\n'
            '[[exercise]]\nproblem = "shaft"\nliteral = ["V"]\n',
            encoding="utf-8",
        )
        generate(exam, out=folder, engine="none")
    answers = tmp_path / "answers.csv"
    answers.write_text("student,1a\n1,K_A/L\n2,W_A/L\n3,Z_A/L\n4,3*K_A/L\n", encoding="utf-8")
    grade(folder, answers)
    marks = (folder / "results/marks.csv").read_text(encoding="utf-8-sig").splitlines()[1:]
    assert [",correct," in row.replace(";", ",") for row in marks] == [True, True, True, False]
