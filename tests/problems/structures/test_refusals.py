"""Each faulty structure or question is refused with its place, its cause and a remedy."""

import pytest

from menabrea.messages.errors import InputError
from structure_templates import structure_problem

PORTAL = {
    "nodes": {"A": [0, 0], "B": [0, "h"], "C": ["L", "h"], "D": ["L", 0]},
    "members": [["A", "B"], ["B", "C"], ["C", "D"]],
    "supports": {"A": "pin", "D": "pin"},
}
CLAMPED = {"supports": {"A": "clamp", "C": "clamp"}}
TRIANGLE = {
    "nodes": {"A": [0, 0], "B": ["a", "h"], "C": ["L", 0]},
    "members": [["A", "B"], ["B", "C"], ["C", "A"]],
}
SHAFT = {
    "nodes": {"A": [0, 0, 0], "B": ["a", 0, 0], "C": ["L", 0, 0]},
    "loads": [{"at": "B", "force": [0, "-P", 0]}],
}
PULLED = [{"at": "A", "force": ["-P", 0]}, {"at": "C", "force": ["P", 0]}]


def row_of(count, support):
    return {
        "nodes": {f"N{rank}": [f"{rank}*a", 0] for rank in range(count)},
        "members": [[f"N{rank}", f"N{rank + 1}"] for rank in range(count - 1)],
        "supports": {f"N{rank}": support for rank in range(count)},
        "loads": [{"at": "N1", "force": [0, "-P"]}],
    }


def first_member(**keys):
    return {"members": [{"from": "A", "to": "B", **keys}, ["B", "C"]]}


STRUCTURES = [
    (
        {"supports": {"A": "roller", "C": "roller"}, "loads": PULLED[1:]},
        "structure",
        "structure slide along x",
    ),
    ({"supports": {"A": "roller", "C": "roller"}, "hinges": ["B"]}, "structure", "can move along y"),
    ({"hinges": ["B"]}, "structure", "mechanism: B can move along y"),
    (
        PORTAL | {"hinges": ["B", "C"], "loads": PULLED[1:]},
        "structure",
        "mechanism: B and C can move along x",
    ),
    (
        SHAFT | {"supports": {"A": "pin", "C": "pin"}, "loads": [{"at": "B", "couple": ["P*a", 0, 0]}]},
        "structure",
        "A, B and C can turn about x",
    ),
    ({"supports": None}, "structure", "loads are not in equilibrium"),
    ({"supports": None, "hinges": ["B"]}, "structure", "mechanism"),
    ({"members": [["A", "B"], ["B", "Z"]]}, "structure, members 2", "no node 'Z'"),
    ({"members": [["A", "B"]]}, "structure, nodes, C", "No member joins it"),
    ({"members": [["A", "C"]]}, "structure, members 1", "runs through the node B"),
    ({"members": [["A", "B"], ["B", "C"], ["B", "A"]]}, "members 3", "Another member joins"),
    ({"members": [["A", "B", "C"]]}, "structure, members 1", "Two names"),
    ({"nodes": {"A": [0, 0], "B": ["L", 0], "C": ["L", 0]}}, "structure, members 2", "no length"),
    ({"nodes": {"A": [0, 0], "B": ["P", 0], "C": ["L", 0]}}, "structure, nodes, B", "in N, not in m"),
    ({"nodes": {"A": [0, 0], "B": [2, 0], "C": ["L", 0]}}, "nodes, B 1", "Make it a parameter"),
    ({"nodes": {"A": [0, 0], "B": ["2 kN", 0], "C": ["L", 0]}}, "nodes, B 1", "'2 kN' is a value"),
    ({"nodes": {"A": [0, 0], "B": ["2a", 0], "C": ["L", 0]}}, "nodes, B", "Write products with *"),
    ({"nodes": {"A": [0, 0], "B": ["a/L", 0], "C": ["L", 0]}}, "nodes, B", "has no unit"),
    ({"loads": [{"at": "B", "force": [0, "-10 m"]}]}, "loads 1, force 2", "'-10 m' is a value"),
    ({"loads": [{"at": "B", "force": "-P"}]}, "loads 1, force", "a component along each axis"),
    ({"loads": [{"at": "B", "moment": "P*L"}]}, "loads 1", 'couple = "C"'),
    ({"members": ["AB", "BC"]}, "members 1", "a pair of nodes"),
    ({"constraints": ["R > 0"]}, "structure", "Move it above"),
    ({"hinges": "B"}, "structure", "B can move along y"),
    ({"nodes": {"A": [0, 0], "B": ["a", 0, 0], "C": ["L", 0]}}, "nodes, B", "3 components"),
    ({"nodes": {"A": [0, 0], "B": ["l", 0], "C": ["L", 0]}}, "nodes, B", "Unknown symbol 'l'"),
    ({"nodes": {"A": [0, 0], "B": ["min(a, h)", 0], "C": ["L", 0]}}, "nodes, B", "Make it a [[step]]"),
    ({"nodes": {"A": [0, 0], "$B": ["a", 0], "C": ["L", 0]}}, "nodes, $B", "cannot name a node"),
    ({"EI": "P*L"}, "members 1, EI", "not in N*m^2"),
    ({"EI": "-K"}, "members 1, EI", "not positive"),
    ({"GJ": "K"}, "members 1, GJ", "Nothing twists"),
    ({"up": "z"}, "structure, up", "y up"),
    (first_member(bar=True, EI="K"), "members 1", "axial force only"),
    (first_member(centre=["a/3", 0]), "members 1, centre", "same distance"),
    (first_member(hinged=["C"]), "members 1, hinged", "not an end"),
    (first_member(along="u", EI="K*(1 - u/a)"), "structure", "not positive all along"),
    (first_member(along="a"), "members 1, along", "name of a given"),
    ({"supports": {"A": "fixed"}}, "supports, A", "not a support"),
    ({"supports": {"A": ["x", "z"]}}, "supports, A", "not a component of a plane"),
    ({"supports": {"A": "pin", "C": {"y": "P"}}}, "supports, C", "not in N/m"),
    ({"supports": {"A": "clamp"}, "hinges": ["A"]}, "supports, A", "no rotation can be held"),
    ({"loads": [{"at": "B", "force": [0, "-q"]}]}, "loads 1, force", "in N/m, not in N"),
    ({"loads": [{"on": ["A", "C"], "line": [0, "-P"]}]}, "loads 1, line", "not in N/m"),
    ({"loads": [{"at": "B", "line": [0, "-q"]}]}, "loads 1", "not clear"),
    ({"loads": [{"at": "B", "force": [0, "-R"]}]}, "loads 1, force", "result of the structure itself"),
    (CLAMPED | {"hinges": ["B"], "loads": [{"at": "B", "couple": "P*L"}]}, "loads 1, couple", "none takes"),
    (PORTAL | {"loads": [{"on": ["A", "C"], "line": [0, "-q"]}]}, "loads 1", "No member joins A and C"),
    (TRIANGLE | {"bar": True, "loads": [{"on": ["A", "B"], "line": [0, "q"]}]}, "loads 1", "line load"),
    ({"redundants": [["A", "y"]]}, "structure, redundants", "would leave a mechanism"),
    (row_of(31, "pin"), "structure", "The most is 30 nodes"),
    (row_of(8, "clamp"), "structure", "21 redundants"),
]
QUESTIONS = [
    (CLAMPED, {"reaction": ["A", "x"]}, "Give EA to A-B and B-C"),
    (CLAMPED, {"axial": ["A", "B"]}, "Give EA to A-B and B-C"),
    (CLAMPED | {"EI": None}, {"moment": "B"}, "Give EI"),
    (SHAFT | CLAMPED, {"reaction": ["A", "rx"]}, "Give GJ"),
    ({}, {"reaction": ["B", "y"]}, "no support at B"),
    ({}, {"reaction": ["C", "x"]}, "does not hold x"),
    ({}, {"axial": ["A", "C"]}, "No member joins A and C"),
    ({}, {"torque": ["A", "B"]}, "Nothing twists"),
    ({}, {"reaction": ["A", "y"], "unit": "mm"}, "A force cannot be given in mm"),
    ({}, {"reaction": ["A", "y"], "unit": "kN*m"}, 'like "kN"'),
    ({}, {"displacement": ["B", "rz"], "unit": "mm"}, 'like "rad"'),
    ({}, {"moment": "B", "unit": "kN"}, 'like "kN*m"'),
    ({}, {"displacement": ["B", "y"], "energy": "axial"}, "Nothing stores axial energy"),
    ({"EI": None}, {"displacement": ["B", "y"]}, "Every member is rigid"),
    ({"EI": "EI"}, {"displacement": ["B", "y"]}, "EI, which has no value"),
    (CLAMPED, {"displacement": ["B", "y"], "energy": "bending"}, "choice of redundants"),
    (CLAMPED | {"hinges": ["B"]}, {"displacement": ["B", "rz"]}, "turn differently"),
    ({"loads": [{"at": "B", "couple": "P*L"}]}, {"moment": "B"}, "Name the member"),
    ({"supports": None, "loads": PULLED}, {"displacement": ["B", "x"]}, "nothing fixes"),
    (TRIANGLE | {"bar": True}, {"extreme_moment": "abs"}, "Bars do not bend"),
    (SHAFT | CLAMPED, {"extreme_moment": "max"}, "has no sign"),
]


@pytest.mark.parametrize(("structure", "place", "words"), STRUCTURES, ids=[case[2] for case in STRUCTURES])
def test_a_faulty_structure_is_refused(tmp_path, structure, place, words):
    node = next(iter(structure.get("nodes", "A")))
    questions = {"R": {"axial": [node, "N1" if node == "N0" else "B"]}}
    with pytest.raises(InputError) as refusal:
        structure_problem(tmp_path, structure, questions)
    assert words in str(refusal.value)
    assert refusal.value.place.endswith(place)


@pytest.mark.parametrize(("structure", "question", "words"), QUESTIONS, ids=[case[2] for case in QUESTIONS])
def test_a_question_that_has_no_answer_is_refused(tmp_path, structure, question, words):
    with pytest.raises(InputError) as refusal:
        structure_problem(tmp_path, structure, {"X": question})
    assert words in str(refusal.value)
    assert "question 'X'" in refusal.value.place


@pytest.mark.parametrize(
    ("structure", "question", "kind", "french"),
    [
        ({"hinges": ["Z"]}, {"moment": "B"}, "unknown-node", "Choisissez parmi : A, B, C."),
        ({}, {"reaction": ["A", "z"]}, "unknown-component", "d’une structure plane."),
        ({"loads": [{"at": "B", "force": ["P"]}]}, {"moment": "B"}, "wrong-component-count", "1 composante."),
        ({"supports": {"A": "fixed"}}, {"moment": "B"}, "not-a-support", "« fixed » n’est pas un appui."),
        ({"EI": "L/a"}, {"moment": "B"}, "no-unit-in-structure", "« L/a » est sans unité"),
        (
            {},
            {"moment": "B", "unit": "kN"},
            "wrong-unit-for-result",
            "Un moment ne peut pas s’exprimer en kN.",
        ),
        ({}, {"displacement": ["B", "y"], "energy": "axial"}, "energy-not-stored", "de l’effort normal"),
        (CLAMPED, {"reaction": ["A", "x"]}, "undetermined-result", "à A-B et B-C,"),
    ],
)
def test_a_refusal_has_a_kind_and_its_fields_are_french_too(tmp_path, structure, question, kind, french):
    with pytest.raises(InputError) as refusal:
        structure_problem(tmp_path, structure, {"X": question})
    assert refusal.value.kind == kind
    assert french in refusal.value.worded("fr").replace("\u00a0", " ")


@pytest.mark.parametrize("keys", [{"formula": "P"}, {"moment": "B"}, {"energy": "bending"}])
def test_a_question_asks_one_thing(tmp_path, keys):
    with pytest.raises(InputError, match=r"question 1: (It has both|'energy' has no meaning)"):
        structure_problem(tmp_path, questions={"R": {"reaction": ["A", "y"], **keys}})


def test_a_name_used_twice_is_not_blamed_on_the_structure(tmp_path):
    with pytest.raises(InputError, match=r"toml, question 'P': This name is used twice"):
        structure_problem(tmp_path, questions={"P": {"moment": "B"}})


def test_a_solution_file_that_contradicts_its_structure_is_refused(tmp_path):
    (tmp_path / "templates").mkdir()
    (tmp_path / "solutions").mkdir()
    (tmp_path / "solutions" / "structure.py").write_text("def derive(board):\n    board.step('R', 'P*a/L')\n")
    with pytest.raises(InputError, match="does not agree with the structure"):
        structure_problem(tmp_path / "templates")


def test_formulas_that_swell_are_refused_rather_than_left_running(tmp_path, monkeypatch):
    monkeypatch.setattr("menabrea.mechanics.structures.quotients._MAX_EFFORT", 200_000)
    names = "ABCDEFGH"
    parameters = {f"x{rank}": f"{2 * rank + 1} m" for rank in range(8)}
    parameters |= {f"y{rank}": f"{1 + 3 * (rank % 2)} m" for rank in range(8)}
    truss = {
        "nodes": {name: [f"x{rank}", f"y{rank}"] for rank, name in enumerate(names)},
        "members": [[names[rank], other] for rank in range(8) for other in names[rank + 1 : rank + 3]],
        "bar": True,
        "EA": "1000*P",
        "supports": {"A": "pin", "G": "pin"},
    }
    with pytest.raises(InputError, match="fewer independent parameters"):
        structure_problem(tmp_path, truss, parameters=parameters)
