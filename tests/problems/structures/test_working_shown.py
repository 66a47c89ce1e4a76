"""What a correction shows of its method: figures, dummy loads, the case that holds, the course's signs."""

import math

import pytest

from menabrea.figures.toolkit.shapes import Label
from menabrea.messages.errors import InputError
from menabrea.problems.audit.findings import audit
from menabrea.problems.audit.mentions import printed_givens
from menabrea.problems.correction import Calculation, Correction, Equation, Picture, Prose, WorkedTable
from menabrea.problems.loading import load_problem
from menabrea.problems.notation import NotationSpec
from places import DATA, ROOT
from structure_templates import structure_problem

TEACHERS = DATA / "corrections"
EXAMPLES = ROOT / "templates" / "examples"
L, a, P = 4.0, 1.5, 1e4
METHODS = ["energy", "integration"]


def worked(problem, names=None, **givens):
    correction = Correction.of(problem, dict.fromkeys(names or problem.questions, "1a"), "en")
    return correction.worked(problem.evaluate(problem.reference | givens))


def prose(passages):
    return " ".join(p.text for p in passages if isinstance(p, Prose))


def maths(passages):
    lines = [p.tex for p in passages if isinstance(p, Equation)]
    lines += [" = ".join((p.symbol, *p.chain)) for p in passages if isinstance(p, Calculation)]
    return "\n".join(lines).replace(r"\,", "")


def picture(passages, words):
    return next(p for p in passages if isinstance(p, Picture) and words in p.caption)


def labels(drawn):
    return {shape.text: shape.at for shape in drawn.figure.shapes if isinstance(shape, Label)}


@pytest.mark.parametrize("method", METHODS)
def test_the_free_body_the_released_beam_and_the_cut_are_drawn_once_for_the_class(tmp_path, method):
    propped = {"method": method, "supports": {"A": "clamp", "C": "roller"}}
    problem = structure_problem(tmp_path, propped, {"M_B": {"moment": "B"}})
    first, second = worked(problem), worked(problem, P=12, a=2.5)
    assert {"$R_{A}$", "$R_{C}$", r"$\Gamma_{A}$"} <= labels(picture(first, "free body")).keys()
    released = labels(picture(first, "released"))
    assert "$R_{C}$" in released
    assert "$R_{A}$" not in released
    assert {"$M$", "$V$"} <= labels(picture(first, "Cut")).keys()
    for words in ("free body", "released", "Cut"):
        assert picture(first, words).figure is picture(second, words).figure


def test_a_closed_loop_is_drawn_open():
    released = picture(worked(load_problem(TEACHERS / "closed-frame.toml")), "released")
    assert {"$X_{1}$", "$X_{2}$", "$R_{By}$"} <= labels(released).keys()


def test_the_dummy_load_is_drawn_and_written_into_the_moment():
    passages = worked(load_problem("hook-cantilever"))
    assert "M^{CB} = -2PR - Qs" in maths(passages)
    assert "$Q$" in labels(picture(passages, "dummy force"))
    assert r"$\theta$" in labels(picture(passages, "Cut in $AB$"))
    assert sum(isinstance(p, WorkedTable) for p in passages) == 1


def test_a_part_names_its_theorems_and_keeps_one_abscissa():
    text = prose(worked(load_problem("closed-frame")))
    assert "Menabrea’s theorem" in text
    assert "Castigliano’s theorem" in text
    assert "from $A$" not in text


def test_the_symmetric_frame_uses_only_what_is_given():
    problem = load_problem("symmetric-frame")
    printed = maths(worked(problem, problem.default_questions))
    assert "GJ" not in printed
    assert "M_{z}^{2}" not in printed
    assert printed.count(r"\sum") == 6
    assert "A" not in printed_givens(problem, problem.default_questions, "en")


def test_a_diagram_in_space_keeps_the_signs_of_its_table():
    # M_x = +P*s along AB, and M_y = -P*s along BC.
    assert {"$400$", "$-600$"} <= labels(picture(worked(load_problem("l-beam")), "Bending")).keys()


def test_a_twisted_shaft_between_walls_is_of_degree_one(tmp_path):
    shaft = {
        "nodes": {"A": [0, 0, 0], "B": ["a", 0, 0], "C": ["L", 0, 0]},
        "GJ": "K",
        "supports": {"A": "clamp", "C": "clamp"},
        "loads": [{"at": "B", "couple": ["P*h", 0, 0]}],
    }
    problem = structure_problem(tmp_path, shaft, {"C_A": {"reaction": ["A", "rx"]}})
    assert problem.evaluate(problem.reference)["C_A"] == pytest.approx(-3 * P * (L - a) / L)
    assert "degree\u00a01" in prose(worked(problem))
    assert maths(worked(problem)).count(r"\sum") == 1


def test_a_space_truss_is_solved_from_its_free_joints():
    passages = worked(load_problem(TEACHERS / "space-truss.toml"))
    assert "R_{" not in maths(passages)
    assert "$N_{AB}$" in labels(picture(passages, "Joint $A$"))


def test_an_extreme_moment_reads_as_the_case_that_holds():
    problem = load_problem(TEACHERS / "propped.toml")
    # R_B = 3*w*L/8 + 5*P/16, and the shear force vanishes beyond C only if that is under w*L/2.
    heavy, light = worked(problem, P=20, w=2), worked(problem, P=4, w=10)
    assert "vanishes:" not in prose(heavy)
    assert prose(light).count("vanishes:") == 1
    for passages in (heavy, light):
        assert prose(passages).count("largest in magnitude is") == 1
        assert r"\max" not in maths(passages)
        assert r"\min" not in maths(passages)


def test_half_of_a_symmetric_beam_is_integrated():
    printed = maths(worked(load_problem("beam-depth-sizing")))
    assert "C_{2}" in printed
    assert "C_{3}" not in printed
    assert "R_{B} = R_{A}\n" in printed


@pytest.mark.parametrize(("place", "node"), [("a", "B"), ("L/2", "C")])
def test_the_whole_is_integrated_without_symmetry_or_for_its_right_half(tmp_path, place, node):
    beam = {"method": "integration", "nodes": {"A": [0, 0], "B": [place, 0], "C": ["L", 0]}}
    assert "C_{4}" in maths(worked(structure_problem(tmp_path, beam, {"t": {"displacement": [node, "rz"]}})))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("convention", "sign", "way"), [("+dM/dx", 1, "up"), ("-dM/dx", -1, "down")])
def test_the_sign_of_shear_changes_the_key_the_text_and_the_diagram(tmp_path, method, convention, sign, way):
    notation = NotationSpec(shear="T", bending="M_f", shear_sign=convention).resolved("en")
    problem = structure_problem(tmp_path, {"method": method}, {"S": {"shear": ["A", "B"]}}, notation=notation)
    assert problem.evaluate(problem.reference)["S"] == pytest.approx(sign * P * (L - a) / L)
    assert problem.questions["S"].en.endswith(f"push {way}")
    assert f"${sign * 6.25}$" in labels(picture(worked(problem), "Shear force"))
    assert {"$T$", "$M_f$"} <= labels(picture(worked(problem), "Cut")).keys()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("side", "is_above"), [("stretched", False), ("positive-up", True)])
def test_both_methods_draw_the_moment_on_one_side(tmp_path, method, side, is_above):
    notation = NotationSpec(moment_side=side).resolved("en")
    problem = structure_problem(tmp_path, {"method": method}, {"M_B": {"moment": "B"}}, notation=notation)
    places = labels(picture(worked(problem), "Shear force"))
    axis = next(at for text, at in places.items() if text.startswith("$M"))
    assert (places["$9.375$"][1] > axis[1]) == is_above


@pytest.mark.parametrize("method", METHODS)
def test_a_deflection_that_is_asked_is_written_on_the_shape(tmp_path, method):
    problem = structure_problem(
        tmp_path, {"method": method}, {"v_B": {"displacement": ["B", "y"], "unit": "mm"}}
    )
    millimetres = 1000 * P * (a * (L - a)) ** 2 / (3 * 5e6 * L)
    assert any(f"-{millimetres:.3f}" in text for text in labels(picture(worked(problem), "Deflected")))


@pytest.mark.parametrize(
    ("template", "symbol"), [("closed-frame", "M_{f,B}"), (EXAMPLES / "truss.toml", "F_{N,AC}")]
)
def test_an_unknown_that_is_asked_takes_the_courses_symbol(template, symbol):
    notation = NotationSpec(bending="M_f", axial="F_N").resolved("en")
    passages = worked(load_problem(template, notation=notation))
    assert any(symbol in p.tex for p in passages if isinstance(p, Equation))


def test_a_force_at_a_fixed_angle_is_one_arrow():
    drawn = labels(Picture(load_problem(TEACHERS / "frame-displacements.toml").figure))
    assert {"$F$", r"$45^{\circ}$"} <= drawn.keys()


def test_a_sling_needs_a_simple_support(tmp_path):
    with pytest.raises(InputError, match="B is not one"):
        structure_problem(tmp_path, {"slings": ["B"]})


@pytest.mark.parametrize("language", ["fr", "en"])
@pytest.mark.parametrize(
    "path", sorted([*TEACHERS.glob("*.toml"), *EXAMPLES.glob("*.toml")]), ids=lambda path: path.stem
)
def test_each_line_of_a_teachers_structure_follows_from_what_is_printed(path, language):
    problem = load_problem(path, notation=NotationSpec().resolved(language))
    draws = [problem.evaluate(problem.reference)]
    assert [found.message for found in audit(problem, problem.questions, language, draws)] == []


def test_no_lifted_beam_is_near_lateral_buckling():
    given = load_problem("beam-lifting").parameters
    sigma, e = 1e6 * max(given["sigma_adm"].values), min(given["e"].values) / 1000
    for h in (value / 1000 for value in given["h"].values):
        b = min(given["b"].values) / 1000
        moment = sigma * (b * h**3 - (b - e) * (h - 2 * e) ** 3) / (6 * h)
        length = math.sqrt(8 * moment / (78500 * e * (2 * b + h - 2 * e)))
        stiffnesses = 210e9 * e * b**3 / 6 * 81e9 * (2 * b + h - 2 * e) * e**3 / 3
        assert 1.13 * math.pi / length * math.sqrt(stiffnesses) > 1.5 * moment
