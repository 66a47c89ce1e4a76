"""Textbook results, signs, follow-through and mistakes, from templates with no code."""

import math

import pytest

from menabrea.problems.correction import (
    Calculation,
    Correction,
    Equation,
    Picture,
    Prose,
    Subheading,
    WorkedTable,
)
from menabrea.problems.loading import load_problem
from menabrea.problems.proofreading import proofread
from places import DATA, ROOT
from structure_templates import structure_problem

EXAMPLES = ROOT / "templates" / "examples"
L, a, h, P, q, K = 4.0, 1.5, 3.0, 1e4, 3e3, 5e6
b = L - a
UNIFORM = [{"on": ["A", "C"], "line": [0, "-q"]}]
RING = {
    "nodes": {"A": [0, "a"], "B": ["-a", 0], "C": [0, "-a"], "D": ["a", 0]},
    "members": [{"from": start, "to": end, "centre": [0, 0]} for start, end in ("AB", "BC", "CD", "DA")],
    "supports": None,
    "loads": [{"at": "A", "force": [0, "P"]}, {"at": "C", "force": [0, "-P"]}],
}
ON_SPRING = {"supports": {"A": "clamp", "C": {"y": "100*P/h"}}, "loads": UNIFORM}
k = 100 * P / h
SPRING_FORCE = 3 * q * L / 8 / (1 + 3 * K / (k * L**3))
THREE_BARS = {
    "nodes": {"A": ["-L", "h"], "B": [0, "h"], "C": ["L", "h"], "D": [0, 0]},
    "members": [["A", "D"], ["B", "D"], ["C", "D"]],
    "bar": True,
    "EA": "EA",
    "supports": dict.fromkeys("ABC", "pin"),
    "loads": [{"at": "D", "force": [0, "-P"]}],
}
CRANE = {
    "nodes": {"A": [0, 0], "B": ["a", 0], "C": ["L", 0], "D": [0, "h"]},
    "members": [["A", "B"], ["B", "C"], {"from": "C", "to": "D", "bar": True}],
    "supports": {"A": "pin", "D": "pin"},
}
TEXTBOOK = {
    "a cantilever on a spring": (
        ON_SPRING,
        [
            ({"displacement": ["C", "-y"]}, SPRING_FORCE / k),
            ({"displacement": ["C", "y"]}, -SPRING_FORCE / k),
        ],
    ),
    "a beam on a rotational spring": (
        {"supports": {"A": {"x": True, "y": True, "rz": "K/L"}}},
        [({"displacement": ["A", "rz"]}, -P * a * L / K)],
    ),
    "three bars": (THREE_BARS, [({"axial": ["B", "D"]}, P / (1 + 2 * 0.6**3))]),
    "a beam hung from a tie": (
        CRANE,
        [({"axial": ["C", "D"]}, P * a / L / 0.6), ({"reaction": ["D", "x"]}, -P * a / h)],
    ),
    "point load": ({}, [({"moment": "B"}, P * a * b / L), ({"shear": ["B", "C"]}, -P * a / L)]),
    "written right to left": (
        {"members": [["C", "B"], ["B", "A"]]},
        [({"moment": "B"}, P * a * b / L), ({"displacement": ["B", "-y"]}, P * (a * b) ** 2 / (3 * K * L))],
    ),
    "two clamps and no EA": (
        {"supports": {"A": "clamp", "C": "clamp"}, "loads": UNIFORM},
        [
            ({"reaction": ["A", "rz"]}, q * L**2 / 12),
            ({"extreme_moment": "max"}, q * L**2 / 24),
            ({"extreme_moment": "min"}, -q * L**2 / 12),
            ({"reaction": ["C", "rz"], "magnitude": True}, q * L**2 / 12),
        ],
    ),
    "triangular load over two members": (
        {"loads": [{"on": ["C", "A"], "line": [0, "-q"], "line_end": [0, 0]}]},
        [({"reaction": ["C", "y"]}, q * L / 3), ({"extreme_moment": "abs"}, q * L**2 / (9 * math.sqrt(3)))],
    ),
    "a hinge between a cantilever and a link": (
        {"supports": {"A": "clamp", "C": "roller"}, "hinges": ["B"]},
        [
            ({"displacement": ["B", "rz"], "on": ["A", "B"]}, -P * a**2 / (2 * K)),
            ({"displacement": ["B", "rz"], "on": ["B", "C"]}, P * a**3 / (3 * K * b)),
        ],
    ),
    "a rigid beam on a spring": (
        {"EI": None, "supports": {"A": "pin", "C": {"y": "P/h"}}},
        [({"displacement": ["B", "y"]}, -h * (a / L) ** 2)],
    ),
    "a ring pulled apart": (
        RING,
        [
            ({"moment": "A"}, -P * a / math.pi),
            ({"moment": "B"}, P * a * (0.5 - 1 / math.pi)),
            ({"extreme_moment": "abs"}, P * a / math.pi),
            ({"displacement": ["A", "y"], "relative_to": "C"}, (math.pi / 4 - 2 / math.pi) * P * a**3 / K),
        ],
    ),
    "an inclined beam between pins, with no EA": (
        {
            "nodes": {"A": [0, 0], "B": ["L/2", "h/2"], "C": ["L", "h"]},
            "supports": {"A": "pin", "C": "pin"},
        },
        [({"moment": "B"}, P * L / 4)],
    ),
}


def worked(problem, names, language="en"):
    return Correction.of(problem, dict.fromkeys(names, "1a"), language).worked(
        problem.evaluate(problem.reference)
    )


@pytest.mark.parametrize("case", TEXTBOOK)
def test_textbook_results(tmp_path, case):
    structure, asked = TEXTBOOK[case]
    problem = structure_problem(
        tmp_path, structure, {f"r{rank}": keys for rank, (keys, _) in enumerate(asked)}
    )
    values = problem.evaluate(problem.reference)
    assert [values[name] for name in problem.questions] == pytest.approx([value for _, value in asked])
    assert any(isinstance(passage, Picture) for passage in worked(problem, problem.questions, "fr"))


def test_a_wrong_redundant_carries_into_the_deflection():
    problem = load_problem(EXAMPLES / "propped-cantilever.toml")
    givens = problem.in_si(problem.reference)
    span, load, stiffness = givens["L"], givens["q"], givens["E"] * givens["I"]
    assert problem.derivation.evaluate(givens)["v_M"] == pytest.approx(-load * span**4 / (192 * stiffness))
    as_cantilever = -17 * load * span**4 / (384 * stiffness)
    assert problem.derivation.evaluate(givens, {"R_B": 0.0})["v_M"] == pytest.approx(as_cantilever)
    assert [m.formula(givens) for m in problem.mistakes if m.step == "v_M"] == pytest.approx([as_cantilever])


def test_a_forgotten_energy_is_a_mistake(tmp_path):
    structure = {"supports": {"A": "pin", "C": {"y": "1000*P/h"}}}
    problem = structure_problem(tmp_path, structure, {"v": {"displacement": ["B", "-y"]}})
    values = problem.evaluate(problem.reference)
    assert {mistake.name: mistake.formula(values) for mistake in problem.mistakes} == pytest.approx(
        {"v-without-springs": P * (a * b) ** 2 / (3 * K * L), "v-without-bending": h / 1000 * (a / L) ** 2}
    )


def text_of(problem):
    return " ".join(p.text for p in worked(problem, problem.questions) if isinstance(p, Prose))


def test_two_mistakes_with_one_answer_do_not_hide_each_other(tmp_path):
    # With no energy of bending the spring takes nothing, just as if it were ignored.
    problem = structure_problem(tmp_path, ON_SPRING, {"M": {"moment": "A"}})
    values = problem.evaluate(problem.reference)
    assert {mistake.name: mistake.formula(values) for mistake in problem.mistakes} == pytest.approx(
        {"M-as-determinate": -q * L**2 / 2, "M-without-springs": -q * L**2 / 8}
    )


def test_a_wrong_reaction_carries_into_the_movement_of_its_spring(tmp_path):
    questions = {"R": {"reaction": ["C", "y"]}, "v": {"displacement": ["C", "y"]}}
    problem = structure_problem(tmp_path, ON_SPRING, questions)
    assert problem.derivation.evaluate(problem.in_si(problem.reference), {"R": P})["v"] == pytest.approx(
        -P / k
    )
    assert "allows no movement" not in text_of(problem)
    [ignored] = [mistake for mistake in problem.mistakes if mistake.name == "v-as-determinate"]
    assert ignored.formula(problem.evaluate(problem.reference)) == pytest.approx(-q * L**4 / (8 * K))


@pytest.mark.parametrize("springs", ["C", "BC"])
def test_a_rigid_beam_on_springs_is_fully_worded(tmp_path, springs):
    structure = {"EI": None, "supports": {"A": "pin", **{node: {"y": "P/h"} for node in springs}}}
    problem = structure_problem(tmp_path, structure, {"turn": {"displacement": ["A", "rz"]}})
    assert not list(proofread(problem))
    assert all(all(map(all, p.rows)) for p in worked(problem, ["turn"]) if isinstance(p, WorkedTable))


@pytest.mark.parametrize(("structure", "words"), [(THREE_BARS, "joint $D$"), (CRANE, "Isolate $ABC$")])
def test_what_hangs_from_bars_is_isolated(tmp_path, structure, words):
    problem = structure_problem(tmp_path, structure, {"N": {"axial": ["C", "D"]}})
    assert words in text_of(problem)
    assert "the whole" not in text_of(problem)


def test_the_equation_of_a_hinge_names_its_side():
    problem = load_problem(EXAMPLES / "three-hinged-frame.toml")
    passages = worked(problem, ["H_F"])
    rank = next(rank for rank, p in enumerate(passages) if isinstance(p, Prose) and "no moment" in p.text)
    assert "side of $D$" in passages[rank].text
    assert "H_{F}" in passages[rank + 1].tex


def test_a_reaction_in_the_energy_is_given_first(tmp_path):
    portal = {
        "nodes": {"A": [0, 0], "B": [0, "h"], "C": ["L", "h"], "D": ["L", 0]},
        "members": [["A", "B"], ["B", "C"], ["C", "D"]],
        "supports": {"A": "pin", "D": "pin"},
        "loads": [{"on": ["A", "B"], "line": ["q", 0]}],
    }
    problem = structure_problem(tmp_path, portal, {"H": {"reaction": ["D", "x"]}})
    equations = [p.tex for p in worked(problem, ["H"]) if isinstance(p, Equation)]
    assert any(r"R_{Dy} = \frac{q\,h^{2}}{2\,L}" in tex for tex in equations)


def test_a_reaction_that_is_plainly_zero_is_not_dragged_along(tmp_path):
    truss = {
        "nodes": {"A": [0, 0], "B": ["a", "h"], "C": ["L", 0]},
        "members": [["A", "B"], ["B", "C"], ["C", "A"]],
        "bar": True,
    }
    tie = {"N": {"axial": ["A", "C"]}}
    steps = [p for p in worked(structure_problem(tmp_path, truss, tie), ["N"]) if isinstance(p, Calculation)]
    assert not any("R_{Ax}" in part for step in steps for part in step.chain)
    asked = structure_problem(tmp_path, truss, {"H": {"reaction": ["A", "x"]}, **tie})
    carried = asked.derivation.evaluate(asked.in_si(asked.reference), {"H": P})
    assert carried["N"] == pytest.approx(P * a * b / (L * h) - P)


def test_the_correction_holds_only_what_is_asked():
    problem = load_problem(EXAMPLES / "three-hinged-frame.toml")
    headings = [
        [p.text for p in worked(problem, [name]) if isinstance(p, Subheading)] for name in ("V_A", "v_C")
    ]
    assert headings == [
        ["Equilibrium"],
        ["Equilibrium", "Internal forces", "Displacements: Castigliano’s theorem", "Diagrams"],
    ]


def test_six_redundants_go_on_in_numbers():
    problem = load_problem(DATA / "two-bay-portal.toml")
    tables = [passage for passage in worked(problem, ["V_C"]) if isinstance(passage, WorkedTable)]
    assert [len(row) for row in tables[-1].rows] == [8] * 7


@pytest.mark.parametrize("name", ["three-hinged-frame", "truss", "hook-cantilever", "l-beam"])
def test_the_deflected_shape_passes_through_castiglianos_result(name, monkeypatch):
    node, axis, sign, step = {
        "three-hinged-frame": ("C", 1, 1, "v_C"),
        "truss": ("D", 1, 1, "v_D"),
        "hook-cantilever": ("A", 0, 1, "delta_h"),
        "l-beam": ("A", 2, -1, "delta"),
    }[name]
    moved = {}

    def record(frame, displacements, notes, size):
        moved.update({span.start: move(0.0) for span, move in zip(frame.spans, displacements, strict=True)})

    monkeypatch.setattr("menabrea.problems.structures.energy.pictures.deflected_shape", record)
    example = EXAMPLES / f"{name}.toml"
    problem = load_problem(example if example.exists() else name)
    worked(problem, [step])
    assert sign * moved[node][axis] == pytest.approx(problem.evaluate(problem.reference)[step], rel=0.01)


def test_the_authors_names_and_symbols_stay_the_authors(tmp_path):
    taken = {"s": "1 m", "theta": "1 m", "Q": "2 kN", "R_Ay": "7 kN", "R_Cy_unknown": "1 kN", "U": "1 m"}
    problem = structure_problem(tmp_path, {"loads": UNIFORM}, {"M_AB": {"displacement": ["A", "rz"]}}, taken)
    assert problem.evaluate(problem.reference)["M_AB"] == pytest.approx(-q * L**3 / (24 * K))
    symbols = [step.symbol for step in problem.derivation.steps.values() if step.display != "hidden"]
    assert not {given.symbol for given in problem.parameters.values()} & set(symbols)


def test_a_draw_that_reorders_the_nodes_is_ruled_out(tmp_path):
    problem = structure_problem(tmp_path)
    for position, is_allowed in ((3.9, True), (4.0, False), (4.5, False)):
        values = problem.evaluate(problem.reference | {"a": position})
        assert all(condition(values) for condition in problem.requirements) == is_allowed


def test_a_draw_that_flattens_a_three_hinged_arch_is_ruled_out(tmp_path):
    arch = {
        "nodes": {"A": [0, 0], "B": ["L/2", "h - a"], "C": ["L", 0]},
        "supports": {"A": "pin", "C": "pin"},
        "hinges": ["B"],
    }
    problem = structure_problem(tmp_path, arch)
    values = problem.evaluate(problem.reference | {"a": h})
    assert not all(condition(values) for condition in problem.requirements)


def test_a_load_that_vanishes_with_the_reference_values_still_counts(tmp_path):
    step = [{"name": "F", "formula": "max(P - 9*q*L, 0*P)"}]
    problem = structure_problem(tmp_path, {"loads": [{"at": "B", "force": [0, "-F"]}]}, step=step)
    assert problem.evaluate(problem.reference | {"P": 208})["R"] == pytest.approx(1e5 * b / L)


@pytest.mark.parametrize("name", ["continuous-beam", "three-hinged-frame", "truss"])
def test_an_example_is_short_and_fully_worded(name):
    path = EXAMPLES / f"{name}.toml"
    assert len(path.read_text(encoding="utf-8").splitlines()) <= 30
    assert all(
        "positive" in text.en and "positi" in text.fr for text in load_problem(path).questions.values()
    )
