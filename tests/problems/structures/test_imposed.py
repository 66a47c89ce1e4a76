"""Temperature, settlement, projected loads, inclined rollers, shear and mechanisms: textbook cases."""

import math
from dataclasses import replace

import pytest

import menabrea
from graded_classes import marks_of, record_of
from menabrea.figures.toolkit.collisions import collisions
from menabrea.figures.toolkit.shapes import Label
from menabrea.messages.errors import InputError
from menabrea.messages.language import LANGUAGES
from menabrea.problems.audit.findings import audit
from menabrea.problems.correction import Correction, Prose
from menabrea.problems.loading import load_problem
from menabrea.problems.notation import Notation
from places import DATA
from structure_templates import structure_problem

PUBLISHED = {
    "warm-propped-cantilever": {"R_B": 1.5, "M_A": 9},
    "inclined-roller": {"R_Ax": 5, "R_Ay": 5, "N": -5},
    "gable-frame": {"R_Ax": -8.63, "R_Ay": 15.46, "R_Bx": -11.37, "R_By": 35.45},
    # As for a group of bolts: P/3, and the moment about the middle cable shared by the outer two.
    "hung-beam": {"N_A": 35, "N_B": 20, "N_C": 5},
}
MORE = {"dT": "30 degC", "k": "1e-5 1/K", "e": "10 mm", "beta": "30 deg", "S": "2e5 kN", "G": "1e4 kN"}
L, a, h, P, q, K, STRAIN, e, S, G = 4, 1.5, 3, 1e4, 3e3, 5e6, 3e-4, 0.01, 2e8, 1e7
WARM = {"on": ["A", "C"], "temperature": "dT", "alpha": "k"}
TOP = {"on": ["A", "C"], "gradient": "dT/a", "alpha": "k"}
SINKS = {"at": "C", "settle": [0, "-e"]}
CLAMPS, PROPPED = {"A": "clamp", "C": "clamp"}, {"A": "clamp", "C": "roller"}
ROLLERS = {"A": "roller", "C": "roller"}
SPACE = {"nodes": {"A": [0, 0, 0], "B": ["a", 0, 0], "C": ["L", 0, 0]}, "supports": CLAMPS}
ARCH = {
    "nodes": {"A": ["L", 0], "B": [0, "L"], "C": ["-L", 0]},
    "members": [{"from": "A", "to": "B", "centre": [0, 0]}, {"from": "B", "to": "C", "centre": [0, 0]}],
    "supports": {"A": "pin", "C": "pin"},
    "loads": [{"on": on, "line": [0, "-q"], "projected": True} for on in (["A", "B"], ["C", "B"])],
}
THRUST, PROP, SAG = {"reaction": ["C", "x"]}, {"reaction": ["C", "y"]}, {"displacement": ["B", "y"]}
BENT = [
    ({"supports": PROPPED, "loads": [SINKS]}, PROP, -3 * K * e / L**3),
    ({"supports": PROPPED, "loads": [SINKS]}, {"displacement": ["C", "y"]}, -e),
    ({"supports": PROPPED, "loads": [{"at": "A", "rotate": "e/L"}]}, PROP, -3 * K * e / L**3),
    ({"supports": CLAMPS, "loads": [TOP]}, {"moment": "B"}, K * STRAIN / a),
    ({"supports": CLAMPS, "loads": [TOP | {"on": ["C", "A"]}]}, {"moment": "B"}, -K * STRAIN / a),
    ({"loads": [TOP]}, SAG, STRAIN / a * a * (L - a) / 2),
    ({"loads": [SINKS]}, SAG, -e * a / L),
    ({"supports": ROLLERS}, SAG, -P * a**2 * (L - a) ** 2 / (3 * K * L)),
]
CASES = [
    *BENT,
    *((structure | {"method": "integration"}, question, key) for structure, question, key in BENT),
    ({"supports": CLAMPS, "EA": "S", "loads": [WARM]}, THRUST, -S * STRAIN),
    (SPACE | {"EA": "S", "loads": [WARM]}, THRUST, -S * STRAIN),
    (
        SPACE | {"GJ": "K", "loads": [{"at": "C", "rotate": ["e/L", 0, 0]}]},
        {"torque": ["A", "B"]},
        K * e / L**2,
    ),
    ({"EI": None, "loads": [WARM]}, {"displacement": ["C", "x"]}, STRAIN * L),
    ({"GAs": "G"}, SAG | {"energy": "shear"}, -P * a * (L - a) / (L * G)),
    ({"loads": [TOP, SINKS]}, SAG | {"energy": "settlement"}, -e * a / L),
    ({"supports": {"A": "pin", "C": {"roller": "beta"}}}, THRUST, -P * a / L / math.sqrt(3)),
    # Rigid members allow what strains none of them.
    (
        {"supports": CLAMPS, "loads": [{"at": node, "settle": ["e", 0]} for node in "AC"]},
        {"displacement": ["B", "x"]},
        e,
    ),
    (ARCH, THRUST, 4 * q * L / (3 * math.pi)),
    (ARCH | {"hinges": ["B"]}, {"extreme_moment": "abs"}, q * L**2 / 8),
]
REFUSED = [
    ({"supports": CLAMPS, "loads": [WARM]}, PROP, "forbid the thermal deformation.*Give EA to A-B and B-C"),
    ({"supports": CLAMPS, "loads": [{"at": "C", "settle": ["e", 0]}]}, PROP, "forbid the movement.*Give EA"),
    ({"supports": PROPPED, "EI": None, "loads": [SINKS]}, PROP, "forbid the movement.*Give EI"),
    ({"supports": PROPPED, "EI": "EI", "loads": [SINKS]}, PROP, "depend on the stiffness EI"),
    ({"loads": [{"at": "B", "settle": [0, "e"]}]}, PROP, "No support holds y at B"),
    ({"loads": [{"at": "C", "settle": ["e", 0]}]}, PROP, "No support holds x at C"),
    ({"loads": [{"on": ["A", "C"], "temperature": "dT"}]}, PROP, "'alpha' always goes with"),
    ({"loads": [TOP | {"gradient": "dT"}]}, PROP, "is in K, not in K/m"),
    (SPACE | {"loads": [TOP]}, PROP, "only to a member that bends, in a plane"),
    (SPACE | {"supports": {"A": "clamp", "C": {"roller": "beta"}}}, PROP, "in a plane structure"),
    ({"supports": {"A": "pin", "C": {"roller": True}}}, PROP, "angle of its track"),
    ({"supports": {"A": "pin", "C": {"roller": "90[deg]"}}}, PROP, "It is a mechanism"),
    ({"loads": [{"on": ["A", "C"], "line": ["q", "q"], "projected": True}]}, PROP, "one load for each"),
    ({"loads": [{"on": ["A", "C"], "line": ["q", 0], "projected": True}]}, PROP, "would be nil"),
    ({"supports": ROLLERS}, {"displacement": ["B", "x"]}, "Nothing fixes"),
    ({"supports": ROLLERS, "method": "integration"}, {"displacement": ["B", "x"]}, "Nothing fixes"),
    ({"GAs": "G", "method": "integration"}, SAG, "does not take 'GAs'"),
    ({"loads": [WARM], "method": "integration"}, SAG, "does not take 'temperature'"),
    ({"loads": []}, PROP, "has no load"),
]


def audited(problem, language="en"):
    return [
        str(finding.message)
        for finding in audit(
            problem, list(problem.questions), language, [problem.evaluate(problem.reference)]
        )
        if finding.is_fault
    ]


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_answers(name):
    path = DATA / "course" / f"{name}.toml"
    found = menabrea.solve(path).answers
    assert {key: found[key].value for key in PUBLISHED[name]} == pytest.approx(PUBLISHED[name], rel=0.001)
    assert len(path.read_text(encoding="utf-8").splitlines()) <= 30
    assert not any(audited(load_problem(path, notation=Notation.of(tongue)), tongue) for tongue in LANGUAGES)


@pytest.mark.parametrize(("structure", "question", "key"), CASES)
def test_a_closed_form(tmp_path, structure, question, key):
    problem = structure_problem(tmp_path, structure, {"X": question}, MORE)
    assert problem.evaluate(problem.reference)["X"] == pytest.approx(key, rel=1e-9)
    assert not audited(problem)
    assert not list(collisions(problem.figure, "en"))


@pytest.mark.parametrize(("structure", "question", "words"), REFUSED)
def test_what_has_no_answer_is_refused(tmp_path, structure, question, words):
    with pytest.raises(InputError, match=words):
        structure_problem(tmp_path, structure, {"X": question}, MORE)


@pytest.mark.parametrize("loads", [[], None])
def test_a_structure_with_no_load_is_a_figure(tmp_path, loads):
    problem = structure_problem(tmp_path, {"loads": loads}, {"X": {"formula": "P*L"}})
    assert {"$A$", "$a$"} <= {shape.text for shape in problem.figure.shapes if isinstance(shape, Label)}


def test_the_figure_names_what_is_imposed(tmp_path):
    structure = {"supports": {"A": "pin", "C": {"roller": "beta"}}, "loads": [WARM, TOP, SINKS]}
    problem = structure_problem(tmp_path, structure, {"X": SAG}, MORE)
    labels = {shape.text: shape.at for shape in problem.figure.shapes if isinstance(shape, Label)}
    assert {"$dT$", "$dT/a$", "$e$", r"$\beta$"} <= labels.keys()
    assert labels["$+$"][1] > labels["$-$"][1]


def test_a_rod_between_two_walls_has_one_redundant(tmp_path):
    problem = structure_problem(
        tmp_path, {"supports": CLAMPS, "EA": "S", "loads": [WARM]}, {"X": THRUST}, MORE
    )
    passages = Correction.of(problem, {"X": "1a"}, "en").worked(problem.evaluate(problem.reference))
    assert any(isinstance(passage, Prose) and "to degree\u00a01" in passage.text for passage in passages)


def test_a_wrong_reaction_carries_through_a_settlement():
    given = {"L": "6 m", "q": "20 kN/m", "delta": "20 mm", "I": "11770 cm^4"}
    record = record_of("settling-support", students=1, questions=["R_B", "R_A"], parameters=given)
    # With level supports, they take 5qL/4 and 3qL/8.
    forgot, carried = marks_of(record, {"1a": "150", "1b": "45"}).values()
    assert (forgot.verdict, carried.verdict) == ("mistake", "follow-through")
    assert "mouvement des appuis" in forgot.comment("fr")


def test_a_section_gets_the_stress_of_a_warming(tmp_path):
    structure = {"supports": CLAMPS, "EA": "S", "loads": [WARM]}
    section = {"parts": [{"rectangle": ["a", "h"]}]}
    problem = structure_problem(tmp_path, structure, {"X": {"normal_stress": "min"}}, MORE, section=section)
    assert problem.evaluate(problem.reference)["X"] == pytest.approx(-S * STRAIN / (a * h))


def test_a_forgotten_settlement_is_a_known_mistake(tmp_path):
    loads = [{"on": ["A", "C"], "line": [0, "-q"]}, SINKS]
    problem = structure_problem(tmp_path, {"supports": PROPPED, "loads": loads}, {"X": PROP}, MORE)
    [mistake] = [mistake for mistake in problem.mistakes if "supports’ movement" in mistake.text.en]
    assert mistake.formula(problem.evaluate(problem.reference)) == pytest.approx(3 * q * L / 8)


def test_the_sign_of_shear_changes_no_deflection(tmp_path):
    notation = replace(Notation.of("en"), shear_sign=-1)
    questions = {"V_A": {"shear": ["A", "B"]}, "X": SAG | {"energy": "shear"}}
    problem = structure_problem(tmp_path, {"GAs": "G"}, questions, MORE, notation)
    assert problem.evaluate(problem.reference)["X"] == pytest.approx(-P * a * (L - a) / (L * G))


@pytest.mark.parametrize("method", ["energy", "integration"])
def test_a_problem_in_us_units_is_worked_in_them(tmp_path, method):
    givens = {"L": "20 ft", "a": "10 ft", "h": "8 in", "P": "12 kip", "q": "1 kip/ft", "K": "5e6 kip*in^2"}
    problem = structure_problem(tmp_path, {"method": method}, {"X": SAG | {"unit": "in"}}, givens)
    values = problem.evaluate(problem.reference)
    assert values["X"] / 0.0254 == pytest.approx(-12 * 240**3 / (48 * 5e6))
    passages = Correction.of(problem, {"X": "1a"}, "en").worked(values)
    assert isinstance(passages[0], Prose)
    assert "{kip}" in passages[0].text
    assert not any(rf"mathrm{{{unit}}}" in repr(passages) for unit in ("kN", "m", "mm", "N"))
    assert not audited(problem)
