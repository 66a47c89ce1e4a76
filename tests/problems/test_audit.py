"""The reading of a correction's printed lines, on problems that are broken on purpose."""

import pytest

from menabrea import check
from menabrea.problems.audit.findings import audit
from menabrea.problems.audit.lines import objections
from menabrea.problems.audit.mentions import printed_givens
from menabrea.problems.audit.rounded import Rounded
from menabrea.problems.correction import Calculation, Equation, Prose, WorkedTable
from menabrea.problems.loading import load_problem

GIVENS = {"P": Rounded(2000), "L": Rounded(3), r"\theta": Rounded(0.5235987755982988), "EI": Rounded(1e6)}
KNM = r"\;\mathrm{kN}{\cdot}\mathrm{m}"
MOMENT = Calculation("M", (r"P\,L", r"2 \times 3"), f"6{KNM}")
TEMPLATE = """
title = "T"
statement = "{statement}"
[parameters]
P = {{ from = "1 kN", to = "90 kN", step = "1 kN" }}
L = {{ from = "1 m", to = "9 m", step = "0.1 m" }}
w = "3 kN/m"
[[step]]
name = "a"
formula = "L/3"
{step}
[[question]]
name = "M"
text = "Moment"
unit = "kN*m"
formula = "P*a"
{question}
"""


def flaws(*passages):
    return [objection.flaw for objection in objections(passages, GIVENS, [], "en")]


def written(folder, statement="S", step="", question=""):
    path = folder / "p.toml"
    path.write_text(TEMPLATE.format(statement=statement, step=step, question=question), encoding="utf-8")
    return path


@pytest.mark.parametrize(
    "passages",
    [
        [MOMENT],
        [Calculation("F", (r"P\,\sin(\theta)", r"2 \times \sin(30{}^{\circ})"), r"1\;\mathrm{kN}")],
        [Calculation("a", (r"\frac{L}{7}", r"\frac{3}{7}", r"0.4286\;\mathrm{m}"), r"428.6\;\mathrm{mm}")],
        [Calculation("f", (r"\frac{1}{EI} \int_0^{L} P\,s^2\,\mathrm{d}s",), r"18\;\mathrm{mm}")],
        [
            Calculation(
                "r", (r"\frac{P\,L^2}{EI}", r"\frac{2 \times 3^2}{1000}", "0.018"), r"18\;\mathrm{mrad}"
            )
        ],
        [Calculation("N", (r"6\,P", r"6 \times 2000", r"12\,000\;\mathrm{N}"), r"12\;\mathrm{kN}")],
        [Equation(r"\sum F_y = R - P = 0"), Calculation("R", ("P",), r"2\;\mathrm{kN}")],
        [Equation(r"m(x) = P\,(L - x) = P\,L - P\,x"), Calculation("M", ("m(L/2)",), f"3{KNM}")],
        [Equation(r"V(x) = P\,(L - 2\,x)/L = 0")],
        [Equation(r"P\,(L - 1) = 0")],
        [
            Prose(r"Take $\pi/4 = 0.79$ and $k = 2\;\mathrm{m}$."),
            Calculation("c", ("L + k", "3 + 2"), r"5\;\mathrm{m}"),
        ],
    ],
)
def test_sound_working_passes(passages):
    assert flaws(*passages) == []


@pytest.mark.parametrize(
    ("passages", "flaw"),
    [
        ([Calculation("M", (r"P\,L", r"2 \times 4"), f"6{KNM}")], "false"),
        ([Calculation("M", (r"P\,L/2", r"2 \times 3"), f"6{KNM}")], "false"),
        ([Calculation("M", (r"P\,L", r"2 \times 3"), f"-6{KNM}")], "false"),
        ([Calculation("M", (r"P\,L", r"2000 \times 3"), f"6{KNM}")], "false"),
        ([Calculation("a", (r"0.4286\;\mathrm{m}",), r"42.86\;\mathrm{mm}")], "false"),
        ([Calculation("f", (r"\frac{1}{EI} \int_0^{L} P\,s^2\,\mathrm{d}s",), r"27\;\mathrm{mm}")], "false"),
        ([Equation(r"\sum F_y = R + P = 0"), Calculation("R", ("P",), r"2\;\mathrm{kN}")], "false"),
        ([Equation(r"m(x) = P\,(L - x) = P\,L + P\,x")], "false"),
        ([Equation(r"m(x) = P\,x"), Calculation("M", ("m(L/2)",), f"-3{KNM}")], "false"),
        ([MOMENT, Equation(r"M = \frac{P\,L}{4}")], "false"),
        ([Equation(r"L = 3\;\mathrm{m} \; < \; 2\;\mathrm{m}")], "false"),
        ([Prose("So $2 + 2 = 5$.")], "false"),
        ([Calculation("d", ("1234 - 1233.5",), "0.9")], "too-few-digits"),
        ([Calculation("M", (r"R\,L", r"2 \times 3"), f"6{KNM}")], "unknown-symbol"),
        ([Calculation("T", (r"M", "6"), f"6{KNM}"), MOMENT], "unknown-symbol"),
        ([Equation(r"U = \frac{P^2\,L^3}{K}")], "unexplained-symbol"),
        ([WorkedTable((("Bar", "$N$"), ("$AB$", "$-R$")))], "unexplained-symbol"),
        ([Prose("Call it $R$."), Calculation("F", ("R - P", "P"), r"2\;\mathrm{kN}")], "unexplained-symbol"),
    ],
)
def test_broken_working_is_found(passages, flaw):
    assert set(flaws(*passages)) == {flaw}


@pytest.mark.parametrize(
    ("broken", "kind"),
    [
        ({"question": r"lead = '\frac{P\,L}{2}'"}, "working-false"),
        ({"step": 'display = "hidden"'}, "working-unknown-symbol"),
    ],
)
def test_check_fails_on_broken_working(tmp_path, broken, kind):
    (report,) = check(written(tmp_path, **broken), engine="none")
    assert [finding.message.kind for finding in report.findings if finding.is_fault] == [kind]


def test_what_cannot_be_decided_is_only_advice(tmp_path):
    (report,) = check(written(tmp_path, question=r"lead = 'K\,a'"), engine="none")
    assert report.passed
    assert "working-unexplained-symbol" in [finding.message.kind for finding in report.findings]


def test_a_finding_quotes_the_line_and_both_values(tmp_path):
    problem = load_problem(written(tmp_path, question=r"lead = 'P\,L'"))
    (finding,) = audit(problem, ["M"], "en", [problem.evaluate({"P": 2, "L": 3, "w": 3})])
    assert "comes to 6000 and another to 2000" in finding.message
    assert "ligne fausse" in finding.message.worded("fr")


@pytest.mark.parametrize(
    ("statement", "printed"), [("S", "PL"), ("Ignore $w$.", "PLw"), ("Ignore w.", "PLw")]
)
def test_a_given_with_no_use_is_printed_only_if_named(tmp_path, statement, printed):
    assert printed_givens(load_problem(written(tmp_path, statement)), ["M"], "en") == list(printed)
