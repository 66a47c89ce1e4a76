"""Problems written as textbooks set them: with fixed numbers, plain outlines and no more than they need."""

import random

import numpy as np
import pypdfium2
import pytest

import menabrea
from menabrea.documents.engines.typst import macros_for
from menabrea.documents.formula_lines import calculation_lines
from menabrea.problems.correction import Calculation
from menabrea.problems.loading import load_problem
from menabrea.problems.variants import broken_constraints
from section_templates import MM, MPA, answers, box, disc, meshed, problem_of, rectangle, written

TEE = [rectangle("20 mm", "100 mm", 0, "50 mm"), rectangle("120 mm", "20 mm", 0, "110 mm")]
TWIST = {"J": {"property": "J"}, "tau": {"torsion_stress": "max"}}
EXTREMES = {f"s_{which}": {"normal_stress": which} for which in ("max", "min", "abs")}


def pages(path):
    menabrea.solve(path, pdf=path.with_suffix(".pdf"), engine="typst", language="en")
    with pypdfium2.PdfDocument(path.with_suffix(".pdf")) as pdf:
        return ["".join(page.get_textpage().get_text_range().split()) for page in pdf]


def test_a_template_needs_no_parameters(tmp_path):
    path = tmp_path / "shear.toml"
    path.write_text(
        'title = "T"\nstatement = "S"\nquestion = [{ name = "s", stress = "sigma_1", unit = "MPa" }]\n'
        '[stress]\nsigma_x = "60 MPa"\ntau_xy = "40 MPa"\n'
    )
    assert answers(load_problem(path)) == pytest.approx({"s": 80 * MPA})
    sheet = pages(path)[0]
    assert "60MPa" in sheet and "40MPa" in sheet


def test_forces_written_as_numbers_are_on_the_sheet_and_lengths_are_added_up(tmp_path):
    section = {"parts": TEE, "forces": {"Mz": "17 kN*m", "Vy": "23 kN"}}
    questions = {"s": {"normal_stress": "min"}, "tau": {"shear_stress": "max"}}
    sheet, *correction = pages(written(tmp_path, {}, questions, section=section))
    assert "17kN" in sheet and "23kN" in sheet
    assert "between0and100mm" in "".join(correction)


def test_a_beam_written_in_numbers(tmp_path):
    """R_A = 10*2.5/4 + 2*4/2 - 3*1/4; under the force, M = 1.5 R_A - 2*1.5^2/2 = 12 kN m."""
    structure = {
        "nodes": {"A": ["-1.5 m", 0], "C": ["0 m", 0], "B": ["2.5[m]", 0], "D": ["3.5 m", 0]},
        "members": [["A", "C"], ["C", "B"], ["B", "D"]],
        "supports": {"A": "pin", "B": {"roller": "45 deg"}},
        "loads": [
            {"at": "C", "force": [0, "-10 kN"]},
            {"at": "D", "force": [0, "-F1"]},
            {"on": ["A", "B"], "line": [0, "-2 kN/m"]},
        ],
    }
    questions = {"R": {"reaction": ["A", "y"]}, "H": {"reaction": ["A", "x"]}, "M": {"moment": "C"}}
    problem = problem_of(tmp_path, {"F1": "3 kN"}, questions, structure=structure)
    assert answers(problem) == pytest.approx({"R": 9500, "H": 11500, "M": 12000})


def test_the_stress_in_a_warmed_rod_needs_no_bending_stiffness(tmp_path):
    structure = {
        "nodes": {"A": [0, 0], "B": ["2 m", 0]},
        "members": [["A", "B"]],
        "EA": "E*S",
        "supports": {"A": "clamp", "B": "clamp"},
        "loads": [{"on": ["A", "B"], "temperature": "dT", "alpha": "alpha"}],
    }
    givens = {"E": "200 GPa", "dT": "40 K", "alpha": "12e-6 1/K"}
    questions = {"S": {"property": "area"}, "s": {"normal_stress": "min"}}
    problem = problem_of(tmp_path, givens, questions, structure=structure, section={"parts": [disc("30 mm")]})
    assert answers(problem)["s"] == pytest.approx(-200e9 * 12e-6 * 40)


@pytest.mark.parametrize(("force", "couple"), [(3e3, 0.0), (-3e3, 0.0), (3e3, 2e3), (3e3, 5e3)])
def test_a_tee_under_moments_of_one_sign_or_both(tmp_path, force, couple):
    structure = {
        "nodes": {"A": [0, 0], "B": ["2 m", 0]},
        "members": [["A", "B"]],
        "supports": {"A": "clamp"},
        "loads": [{"at": "B", "force": [0, "-P"], "couple": "C"}],
    }
    givens = {"P": {"from": "-3 kN", "to": "5 kN", "step": "1 kN"}, "C": "1 kN*m"}
    problem = problem_of(tmp_path, givens, EXTREMES, structure=structure, section={"parts": TEE})
    other = meshed(box(20, 100, 0, 50) | box(120, 20, 0, 110))
    centroid, inertia = other.get_c()[1], other.get_ic()[0]
    stresses = [1e9 * M * (centroid - y) / inertia for M in (couple, couple - 2 * force) for y in (0, 120)]
    expected = {"s_max": max(stresses), "s_min": min(stresses), "s_abs": max(map(abs, stresses))}
    assert answers(problem, P=force / 1e3, C=couple / 1e3) == pytest.approx(expected)


def test_torsion_of_a_solid_rectangle_against_finite_elements(tmp_path):
    section = {"parts": [rectangle("b", "h")], "forces": {"Mt": "T"}}
    problem = problem_of(tmp_path, {"b": 40, "h": 60, "T": "-1 N*mm"}, TWIST, section=section)
    rng = random.Random(1)
    for b, h in [(40, 40), (40, rng.uniform(50, 90)), (rng.uniform(150, 250), 20)]:
        found, other = answers(problem, b=b, h=h), meshed(box(b, h), b * h / 120)
        other.calculate_warping_properties()
        assert found["J"] / MM**4 == pytest.approx(other.get_j(), rel=2e-3)
        spot = (0.4999 * b, 0) if b <= h else (0, 0.4999 * h)
        [(_, across, up)] = other.get_stress_at_points([spot], mzz=1)
        assert found["tau"] / MPA == pytest.approx(np.hypot(across, up), rel=0.01)


def test_a_square_cornered_polygon_is_worked_as_rectangles(tmp_path):
    """A U whose legs may be the taller in turn."""
    corners = [[0, 0], ["b", 0], ["b", "k"], ["b - t", "k"], ["b - t", "t"], ["t", "t"], ["t", "h"], [0, "h"]]
    section = {"parts": [{"polygon": corners}], "forces": {"Mt": "T"}}
    questions = TWIST | {key: {"property": key} for key in ("Iz", "Iy", "Iyz")}
    givens = {"b": 100, "h": 80, "k": 60, "t": 5, "T": "1 N*m"}
    problem = problem_of(tmp_path, givens, questions, section=section)
    for k in (60, 120):
        found = answers(problem, k=k)
        other = meshed(box(100, 5, 50, 2.5) | box(5, 80, 2.5, 40) | box(5, k, 97.5, k / 2))
        assert [found[key] / MM**4 for key in ("Iz", "Iy", "Iyz")] == pytest.approx(other.get_ic())
        assert found["J"] / MM**4 == pytest.approx((170 + k) * 5**3 / 3)
    assert list(broken_constraints(problem.requirements, problem.evaluate(problem.reference | {"b": 8})))


def test_a_label_alone_on_its_line_is_no_empty_formula():
    """Typst refuses one. Some of these lengths leave the label no room beside the formula."""
    steps = [Calculation("I", (), " + ".join(["a"] * count), "1c") for count in range(15, 45)]
    lines = [line for step in steps for line in calculation_lines(step)]
    assert any(line.label and not line.width for line in lines)
    assert not any("display()" in macros_for("en")("formulaline", line) for line in lines)


def test_check_reads_the_units_within_a_fraction(tmp_path):
    """The correction prints pi (30 mm)^2/4, then the same without units."""
    force = {"from": "10 kN", "to": "90 kN", "step": "0.1 kN"}
    section = {"parts": [disc("30 mm")], "forces": {"N": "F"}}
    path = written(tmp_path, {"F": force}, {"s": {"normal_stress": "max"}}, section=section)
    [checked] = menabrea.check(path, engine="none")
    assert not checked.findings
