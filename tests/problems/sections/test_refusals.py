"""A section that cannot be, or a result that no theory gives, is refused with its place and its remedy."""

import pytest

import menabrea
from menabrea.messages.errors import InputError
from menabrea.problems.keys import Answers
from menabrea.problems.tolerance import Tolerance
from menabrea.problems.variants import Dealer, Domains, seeded
from section_templates import answers, disc, problem_of, rectangle, written

HOLE = {"hole": True}
GIVEN = {"b": 100, "h": 200, "t": 10, "L": "2 m", "F": "9 kN", "M": "2 kN*m"}
FORCES = {"N": "F", "Vy": "F", "Mz": "M", "Mt": "M"}
PLAIN = [rectangle("b", "h")]
ANGLE = [rectangle("t", "h", "t/2", "h/2"), rectangle("b", "t", "t + b/2", "t/2")]
AREA, TWIST, SHEAR = {"property": "area"}, {"torsion_stress": "max"}, {"shear_stress": "max"}
BEAM = {
    "nodes": {"A": [0, 0], "B": ["L", 0], "C": ["2*L", 0]},
    "members": [["A", "B"], ["B", "C"]],
    "supports": {"A": "clamp"},
    "loads": [{"at": "B", "force": ["F", "-F"]}],
}


def refusal(folder, question, **tables):
    with pytest.raises(InputError) as caught:
        problem_of(folder, GIVEN, {"r": question}, **tables)
    assert caught.value.message.remedy.en
    return str(caught.value)


@pytest.mark.parametrize(
    ("parts", "question", "words"),
    [
        ([*PLAIN, rectangle("b", "t", 0, "h/2")], AREA, "section, parts 2: Parts 1 and 2 overlap"),
        ([*PLAIN, disc("t", "b/2", "h/2")], AREA, "Parts 1 and 2 overlap"),
        ([disc("b"), disc("b", "0.99*b")], AREA, "Parts 1 and 2 overlap"),
        ([{"profile": "IPE 200"}, rectangle("t", "t", "t/2")], AREA, "Parts 1 and 2 overlap"),
        ([*PLAIN, disc("t", **HOLE), disc("t", "t/2", **HOLE)], AREA, "Parts 2 and 3 overlap"),
        ([*PLAIN, disc("t", "b/2 - t/3", **HOLE)], AREA, "parts 2: This hole reaches outside"),
        ([disc("b"), rectangle("0.75*b", "0.75*b", **HOLE)], AREA, "This hole reaches outside"),
        ([*ANGLE, disc("t/2", "b/2", "h/2", **HOLE)], AREA, "parts 3: This hole reaches outside"),
        ([disc("b", **HOLE)], AREA, "This hole reaches outside"),
        ([*PLAIN, rectangle("b", "h", **HOLE)], AREA, "leave no matter"),
        ([{"polygon": [[0, 0], ["b", "h"], ["b", 0], [0, "t"]]}], AREA, "parts 1: Two sides of this polygon"),
        ([{"polygon": [[0, 0], ["b", 0], ["h", 0]]}], AREA, "nil or negative size"),
        ([rectangle("t - b", "t - h")], AREA, "nil or negative size"),
        ([disc("t - b")], AREA, "nil or negative size"),
        ([rectangle(100, "h")], AREA, "100 has no unit"),
        ([rectangle("F", "h")], AREA, "parts 1, rectangle: 'F' is in N"),
        ([rectangle("max(b, t)", "h")], AREA, "Make it a [[step]]"),
        ([rectangle("b", "r/b")], AREA, "in a circle: r -> r"),
        ([{"rectangle": ["b", "h"], "disc": "b"}], AREA, "Give one of these keys"),
        (
            [{"profile": "IPE 210"}],
            AREA,
            "parts 1, profile: Unknown profile 'IPE 210'. The catalogue has IPE",
        ),
        (PLAIN, {**AREA, "unit": "mm"}, 'like "mm^2"'),
        (PLAIN, {**AREA, "section": "web"}, "Unknown section 'web'"),
        (
            [*PLAIN, rectangle("b", "b", "b")],
            TWIST,
            "question 'r': There is no theory here for the torsion of this section: it is too thick",
        ),
        ([*PLAIN, rectangle("b", "b", "b")], {"property": "J"}, "too thick"),
        ([*PLAIN, rectangle("b/2", "h/2", **HOLE)], TWIST, "too thick"),
        ([disc("b"), disc("t", "t", **HOLE)], TWIST, "none of those provided for"),
        ([{"polygon": [[0, 0], ["b", 0], [0, "h"]]}], TWIST, "none of those provided for"),
        ([rectangle("t", "h"), rectangle("t", "h", "b")], TWIST, "do not all touch"),
        ([rectangle("t", "h"), rectangle("t", "h", "t")], TWIST, "face to face"),
        (ANGLE, SHEAR, "principal axis"),
        ([rectangle("b", "t"), rectangle("b", "t", 0, "h")], SHEAR, "no shear gets across"),
        ([*PLAIN, disc("b", 0, "(h + b)/2")], SHEAR, "no shear gets across"),
        (PLAIN, {"shear_stress": {"y": "h"}}, "outside the matter"),
        ([{"profile": "IPE 200"}], {"shear_stress": {"y": "h/2 - t"}}, "three rectangles"),
        (ANGLE, {"normal_stress": {"y": "h"}}, "also depends on z"),
        (ANGLE, {"normal_stress": {"y": "h", "z": "b"}}, "outside the matter"),
        (PLAIN, {"normal_stress": "top"}, '"max", "min", "abs"'),
        (PLAIN, {"normal_stress": "max", "on": ["A", "B"]}, "add a [structure]"),
        (PLAIN, {"lightest": "IPX", "such_that": "Wz >= b^3"}, "Unknown family"),
        (PLAIN, {"lightest": "IPE"}, "No condition bears on the profile"),
        (PLAIN, {"lightest": "IPE", "such_that": ["Wz"]}, "not one comparison"),
        (PLAIN, {"lightest": "IPE", "such_that": ["Wz >= M"]}, "such_that: The formula mixes dimensions"),
    ],
)
def test_a_section_alone(tmp_path, parts, question, words):
    assert words in refusal(tmp_path, question, section={"parts": parts, "forces": FORCES})


ONE, TWO = {"section": {"parts": PLAIN}}, {"sections": {"a": {"parts": PLAIN}, "b": {"parts": ANGLE}}}
NAMED = BEAM | {"members": [{"from": "A", "to": "B", "section": "a"}, ["B", "C"]]}
STRESS = {"normal_stress": "max"}


@pytest.mark.parametrize(
    ("tables", "question", "words"),
    [
        ({}, AREA, "Add a [section]"),
        (ONE, STRESS, "Give N, Mz, My"),
        (ONE | TWO, AREA, "both [section] and [sections]"),
        (TWO, AREA, 'section = "a"'),
        ({"section": {"parts": PLAIN, "forces": FORCES}, "structure": BEAM}, STRESS, "Remove 'forces'"),
        (TWO | {"structure": NAMED}, STRESS, "Member B-C has no constant section"),
        (TWO | {"structure": NAMED}, {**STRESS, "section": "b"}, "No member fits"),
        (TWO | {"structure": BEAM | {"section": "c"}}, STRESS, "structure, section: Unknown section 'c'"),
        (ONE | {"structure": BEAM}, TWIST, "Nothing twists in a plane structure"),
        (ONE | {"structure": BEAM}, {"normal_stress": {"y": 0}}, 'like at = "B"'),
        (ONE | {"structure": BEAM}, {"normal_stress": {"y": 0}, "at": "B"}, "one side of the node"),
        (ONE | {"structure": BEAM | {"EI": "r*b^4"}}, STRESS, "a result of the structure itself"),
        (ONE | {"structure": BEAM | {"EI": "EI", "supports": {"A": "pin", "C": "pin"}}}, STRESS, "Give EA"),
    ],
)
def test_sections_and_structures(tmp_path, tables, question, words):
    assert words in refusal(tmp_path, question, **tables)


@pytest.mark.parametrize(
    ("parts", "question", "words"),
    [
        ([*PLAIN, rectangle("b", "t", 0, "h/2 + b/2")], AREA, "do not overlap"),
        ([*PLAIN, disc("t", **HOLE)], AREA, "lie in the matter"),
        ([rectangle("b - t", "h")], AREA, "are positive"),
        ([{"polygon": [[0, 0], ["h", 0], ["h", "b"], ["b", "b - t"], [0, "b"]]}], AREA, "crosses itself"),
        (ANGLE, TWIST, "keeps its walls thin"),
        ([*PLAIN, rectangle("b", "b", 0, "h/2 + b/2 + t - 10[mm]")], SHEAR, "touch and are stacked"),
        (
            [*PLAIN, rectangle("b/2", "b/2", "t - 10[mm]", "h/2 + b/4")],
            {"shear_stress": "max"},
            "principal axis",
        ),
        (PLAIN, {"shear_stress": {"y": "t"}}, "runs through"),
        (PLAIN, {"lightest": "IPE", "such_that": "tw >= t"}, "some profile of the list"),
    ],
)
def test_every_draw_is_checked(tmp_path, parts, question, words):
    """Each is sound with walls of 10 mm, and not with walls of 130 mm."""
    given = GIVEN | {"t": {"among": ["10 mm", "130 mm"], "reference": "10 mm"}}
    path = written(tmp_path, given, {"r": question}, section={"parts": parts, "forces": FORCES})
    with pytest.raises(InputError, match=words):
        menabrea.solve(path, {"t": "130 mm"})
    problem = problem_of(tmp_path, given, {"r": question}, section={"parts": parts, "forces": FORCES})
    dealer = Dealer(Answers(problem, {"r": Tolerance()}), Domains.of(problem))
    assert {dealer.draw(seeded(student)).givens["t"] for student in range(12)} == {10}


def test_parts_may_touch_and_be_written_in_numbers(tmp_path):
    """A square with a bore that grazes its sides, on a plate; the sizes meet only by their values."""
    parts = [
        rectangle("100 mm", "20 mm", 0, "t"),
        rectangle("b", "b", 0, "70 mm"),
        disc("b", 0, "70[mm]", **HOLE),
    ]
    found = answers(problem_of(tmp_path, GIVEN, {"r": AREA}, section={"parts": parts}))
    assert found["r"] == pytest.approx(0.012 - 0.00785398)
