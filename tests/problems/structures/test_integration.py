"""`method = "integration"`: textbook results, what the correction prints, and what is refused."""

import pytest
import sympy as sp
import tomlkit

from menabrea.mechanics.beams.peaks import zeros_within
from menabrea.mechanics.beams.sizing import solve_for_limit
from menabrea.messages.errors import InputError
from menabrea.problems.correction import Calculation, Correction, Equation, Picture, Subheading
from menabrea.problems.loading import load_problem

L, a, q, P, EI = 4.0, 1.0, 3e3, 5e3, 2e6
PARAMETERS = {"L": "4 m", "a": "1 m", "q": "3 kN/m", "P": "5 kN", "E": "200 GPa", "I": "1000 cm^4"}
UNIFORM = {"on": ["A", "B"], "line": [0, "-q"]}
AT_C = {"at": "C", "force": [0, "-P"]}
PROPPED = {"A": "clamp", "B": "roller"}


@pytest.fixture
def beam(tmp_path):
    def load(*questions, parameters=None, **changes):
        structure = {
            "method": "integration",
            "EI": "E*I",
            "nodes": {"A": [0, 0], "C": ["L/2", 0], "B": ["L", 0]},
            "members": [["A", "C"], ["C", "B"]],
            "supports": {"A": "pin", "B": "roller"},
            "loads": [UNIFORM],
        } | changes
        template = {
            "title": "Beam",
            "statement": "A beam.",
            "parameters": PARAMETERS | (parameters or {}),
            "structure": {key: value for key, value in structure.items() if value is not None},
            "question": [{"name": f"r{rank}", **question} for rank, question in enumerate(questions)],
        }
        (tmp_path / "beam.toml").write_text(tomlkit.dumps(template), encoding="utf-8")
        return load_problem(tmp_path / "beam.toml")

    return load


def answers(problem):
    values = problem.evaluate(problem.reference)
    return [values[name] for name in problem.questions]


def correction(problem, *asked):
    return Correction.of(problem, dict.fromkeys(asked, "1a"), "en").worked(
        problem.evaluate(problem.reference)
    )


def of_kind(kind, passages):
    return [passage for passage in passages if isinstance(passage, kind)]


def test_a_propped_cantilever_gives_the_textbook_results(beam):
    asks = [{"reaction": ["B", "y"]}, {"reaction": ["A", "-rz"]}, {"displacement": ["C", "y"]}]
    problem = beam(*asks, {"extreme_moment": "max"}, {"extreme_moment": "abs"}, supports=PROPPED)
    expected = [3 * q * L / 8, -q * L**2 / 8, -q * L**4 / (192 * EI), 9 * q * L**2 / 128, q * L**2 / 8]
    assert answers(problem) == pytest.approx(expected)


def test_a_beam_clamped_at_both_ends_needs_no_value_for_its_stiffness(beam):
    asks = [{"moment": "A", "magnitude": True}, {"moment": "C"}, {"reaction": ["A", "x"]}]
    problem = beam(*asks, supports={"A": "clamp", "B": "clamp"}, loads=[AT_C], EI="EI")
    assert answers(problem) == pytest.approx([P * L / 8, P * L / 8, 0])
    assert of_kind(Picture, correction(problem, "r0"))


def test_an_extreme_may_be_sought_in_a_part_of_a_span(beam):
    nodes = {"A": [0, 0], "C": ["a", 0], "B": ["L", 0]}
    asks = [{"extreme_moment": "max", "on": ["A", "C"]}, {"extreme_moment": "min", "on": ["B", "C"]}]
    assert answers(beam(*asks, nodes=nodes)) == pytest.approx([q * a * (L - a) / 2, 0])


def test_a_relative_rotation_and_the_two_sides_of_a_hinge(beam):
    sides = [{"displacement": ["C", "rz"], "on": member} for member in (["A", "C"], ["C", "B"])]
    ask = {"displacement": ["B", "-y"], "relative_to": "C"}
    problem = beam(*sides, ask, supports=PROPPED, hinges=["C"], loads=[AT_C])
    tip = P * (L / 2) ** 3 / (3 * EI)
    assert answers(problem) == pytest.approx([-P * (L / 2) ** 2 / (2 * EI), tip / (L / 2), -tip])


def test_the_author_may_choose_the_redundant(beam):
    problem = beam({"reaction": ["B", "y"]}, supports=PROPPED, redundants=[["A", "rz"]])
    assert problem.derivation.steps["r0"].formula.names == {"Gamma_A", "q", "L"}
    assert answers(problem) == pytest.approx([3 * q * L / 8])


def test_the_order_of_the_nodes_is_a_condition_of_the_key(beam):
    problem = beam({"moment": "C"}, nodes={"A": [0, 0], "C": ["a", 0], "B": ["L", 0]}, loads=[AT_C])
    holds = [all(rule({"a": at, "L": L}) for rule in problem.requirements) for at in (1.0, 5.0)]
    assert holds == [True, False]


def test_a_wrong_reaction_carries_into_the_deflection(beam):
    problem = beam({"reaction": ["A", "y"]}, {"displacement": ["C", "y"]})
    wrong = problem.derivation.evaluate(problem.in_si(problem.reference), {"r0": q * L})
    # With M = qLx - qx^2/2 and v = 0 at both ends, EI v = qLx^3/6 - qx^4/24 - qL^3 x/8.
    assert wrong["r1"] == pytest.approx(q * L**4 * (1 / 48 - 1 / 384 - 1 / 16) / EI)


def test_the_model_gives_its_own_mistakes(beam):
    def mistaken(problem):
        return [mistake.formula(problem.evaluate(problem.reference)) for mistake in problem.mistakes]

    assert mistaken(beam({"reaction": ["A", "y"]}, supports=PROPPED)) == pytest.approx([q * L])
    assert mistaken(beam({"displacement": ["C", "y"]})) == pytest.approx([q * L**4 / (128 * EI)])


def test_the_correction_prints_the_textbook_forms(beam):
    passages = correction(beam({"displacement": ["C", "-y"]}), "r0")
    assert r"\frac{5\,q\,L^{4}}{384\,E\,I}" in of_kind(Calculation, passages)[-1].chain
    equations = [equation.tex.replace(r"\,", "") for equation in of_kind(Equation, passages)]
    assert r"EIv(x) = - \frac{qx\left(L^{3} - 2Lx^{2} + x^{3}\right)}{24}" in equations
    assert r"\sum M_{/B} = - R_{A} \times L + qL \times \frac{L}{2} = 0" in equations


@pytest.mark.parametrize(
    ("asked", "supports", "headings", "pictures"),
    [
        ("r0", None, ["Support reactions"], 1),
        ("r1", None, ["Support reactions", "Shear force"], 3),
        ("r2", None, ["Support reactions", "Shear force", "Deflection line", "Displacements"], 4),
        ("r0", PROPPED, ["Equilibrium", "Shear force", "Deflection line"], 3),
        ("r1", PROPPED, ["Equilibrium", "Shear force", "Deflection line", "Internal forces"], 4),
    ],
)
def test_the_correction_holds_what_the_question_needs(beam, asked, supports, headings, pictures):
    asks = [{"reaction": ["A", "y"]}, {"moment": "C"}, {"displacement": ["C", "y"]}]
    passages = correction(beam(*asks, **({"supports": supports} if supports else {})), asked)
    printed = [heading.text for heading in of_kind(Subheading, passages)]
    assert [text[: len(start)] for text, start in zip(printed, headings, strict=True)] == headings
    assert len(of_kind(Picture, passages)) == pictures


def test_the_authors_names_are_left_alone(beam):
    parameters = {"x": "1 m", "C1": "2 kN*m", "R_A": "7 kN"}
    passages = correction(beam({"displacement": ["C", "y"]}, parameters=parameters), "r0")
    assert any(
        "K_{1}" in equation.tex and "v'(s)" in equation.tex for equation in of_kind(Equation, passages)
    )


MANY = "ABCDFGHJKN"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"supports": {"A": "pin"}}, "mechanism"),
        ({"hinges": ["C"]}, "mechanism"),
        ({"nodes": {"A": [0, 0], "C": ["L/2", "a"], "B": ["L", 0]}, "loads": [AT_C]}, "straight beam"),
        ({"loads": [{"at": "C", "force": ["P", 0]}]}, "along the beam's axis"),
        ({"EI": None}, "bending stiffness from A to B"),
        ({"EI": "EI"}, "depends on EI, which has no value"),
        (
            {"members": [{"from": "A", "to": "C", "along": "s", "EI": "E*I*(1 + s/L)"}, ["C", "B"]]},
            "constant",
        ),
        ({"redundants": [["B", "y"]]}, "cannot be a redundant"),
        ({"redundants": [["C", "y"]]}, "no support at C"),
        (
            {
                "nodes": {name: [f"{rank}*L" if rank else 0, 0] for rank, name in enumerate(MANY)},
                "members": [list(MANY[rank : rank + 2]) for rank in range(9)],
                "supports": dict.fromkeys(MANY, "pin"),
            },
            "9 spans",
        ),
        (
            {
                "nodes": {name: [f"{rank}*L" if rank else 0, 0] for rank, name in enumerate(MANY[:5])},
                "members": [list(MANY[rank : rank + 2]) for rank in range(4)],
                "supports": dict.fromkeys(MANY[:5], "clamp"),
            },
            "8 redundants",
        ),
    ],
)
def test_what_the_method_cannot_do_is_refused_with_a_remedy(beam, changes, words):
    with pytest.raises(InputError, match=words) as refusal:
        beam({"displacement": ["C", "y"]}, **changes)
    assert refusal.value.remedy and "beam.toml" in refusal.value.place


def test_zeros_are_given_only_where_no_number_moves_them():
    x, span, load, force = sp.symbols("x L q P", positive=True)
    assert zeros_within(load * (span**2 - 3 * x**2), x, 0, span) == [span / sp.sqrt(3)]
    assert zeros_within(load * (2 * span - x), x, 0, span) == []
    assert zeros_within(force - load * x, x, 0, span) is None


def test_sizing_needs_a_power_law():
    h, limit = sp.symbols("h limit", positive=True)
    assert solve_for_limit(16 / h**4, limit, h).subs(limit, 1) == 2
    with pytest.raises(ValueError, match="proportional"):
        solve_for_limit(1 / h + 1 / h**2, limit, h)
