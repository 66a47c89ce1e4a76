"""Zeros, shapes and the teacher's own words, from the template to the sheet."""

import json

import pytest

import menabrea
from courses import BAR, write_course
from menabrea.documents.fitting import BREAK, wrappable
from menabrea.documents.sheets import Sheets
from menabrea.exams.issued import IssuedExam
from menabrea.exams.record_file import load_record
from menabrea.problems.loading import load_problem
from menabrea.text.markup import Verbatim
from structure_templates import structure_problem

ANGLE = {"alpha": {"among": ["60 deg", "90 deg"], "reference": "60 deg"}}


def kinds(path):
    (report,) = menabrea.check(path, engine="none")
    return {finding.message.kind for finding in report.findings}


@pytest.mark.parametrize("reference", ["60 deg", "90 deg"])
def test_a_force_at_a_right_angle_has_no_thrust(tmp_path, reference):
    load = {"loads": [{"at": "B", "force": ["P*cos(alpha)", "-P*sin(alpha)"]}]}
    angle = {"alpha": ANGLE["alpha"] | {"reference": reference}}
    path = structure_problem(tmp_path, load, {"H": {"reaction": ["A", "x"]}}, angle).path
    assert menabrea.solve(path, {"alpha": "90 deg"}).answers["H"].value == 0
    assert "key-is-rounding-noise" not in kinds(path)


def test_generating_again_mends_a_false_zero(tmp_path):
    exam = write_course(tmp_path, bar=BAR.replace('"F/A"', '"F*cos(90[deg])/A"'))
    file = menabrea.generate(exam, engine="none").folder / "exam.json"
    record = json.loads(file.read_text(encoding="utf-8"))
    record["students"][0]["variants"][0]["keys"]["sigma"] |= {"value": 9.57e-15, "tolerance": 1.9e-16}
    file.write_text(json.dumps(record), encoding="utf-8")
    assert "key-changed" in {warning.kind for warning in menabrea.generate(exam, engine="none").warnings}
    key = load_record(file.parent).students[0].variants[0].keys["sigma"]
    assert (key.value, key.tolerance) == (0, 0.02)


def test_check_finds_a_false_zero_that_remains(tmp_path):
    write_course(tmp_path, bar=BAR.replace('"F/A"', '"(((1e6*F + F/7) - 1e6*F) - F/7)/A"'))
    assert "key-is-rounding-noise" in kinds(tmp_path / "templates" / "bar.toml")


@pytest.mark.parametrize(("lowest", "kind"), [(2, "draws-of-another-shape"), (-40, "figure-for-each-shape")])
def test_check_sees_draws_of_another_shape(tmp_path, lowest, kind):
    frame = {"nodes": {"A": [0, 0], "B": ["a", "h"], "C": ["L", "e"]}}
    height = {"e": {"from": f"{lowest} m", "to": "6 m", "step": "0.5 m", "reference": "5 m"}}
    assert kind in kinds(structure_problem(tmp_path, frame, parameters=height).path)


def test_an_upright_member_keeps_the_formulas_of_an_inclined_one(tmp_path):
    post = {
        "nodes": {"A": [0, 0], "B": ["L*cos(alpha)", "L*sin(alpha)"]},
        "members": [["A", "B"]],
        "supports": {"A": "clamp"},
    }
    path = structure_problem(tmp_path, post, {"M": {"moment": "A"}}, ANGLE).path
    assert menabrea.solve(path, {"alpha": "90 deg"}).answers["M"].value == 0


@pytest.mark.parametrize(
    "x", ["L*(((((((9^12)^12)^12)^12)^12)^12)^12)", "L*((a + h + L)^12)^4/L^12/L^12/L^12/L^12"]
)
def test_an_entry_that_would_swell_is_refused(tmp_path, x):
    with pytest.raises(menabrea.InputError) as refusal:
        structure_problem(tmp_path, {"nodes": {"A": [0, 0], "B": ["a", 0], "C": [x, 0]}})
    assert refusal.value.kind == "too-involved-in-structure"


@pytest.mark.parametrize(("values", "warned"), [({"E": "70 GPa"}, True), ({"E": "210 GPa"}, False)])
def test_solve_warns_of_a_modulus_without_its_material(values, warned):
    warnings = menabrea.solve("tube-buckling", values).warnings
    assert ("values-parted" in {warning.kind for warning in warnings}) == warned


def test_instructions_are_printed_line_by_line_as_typed(tmp_path):
    lines = ["x**2 ou y**3", r"de $5 a $6, ou $\alpha$", "mot " * 700 + "fin"]
    exam = write_course(tmp_path, head="instructions = '''{}'''".format("\n".join(lines)))
    record = load_record(menabrea.generate(exam, engine="none").folder)
    issued = IssuedExam(record, {"bar": load_problem("bar", tmp_path)})
    _, *printed = Sheets(issued).worksheet(record.students[0]).blocks[1].paragraphs
    assert ["".join(part.text for part in wrappable(line, 40)) for line in printed] == lines


@pytest.mark.parametrize("sign", ":;?!%")
def test_no_line_of_a_comment_can_start_with_a_sign(sign):
    text = wrappable(Verbatim(f"mot {sign} mot  {sign} {'m' * 30} {sign}"), 8).text
    assert text.count(f"\u00a0{sign}") == 3
    assert f"{BREAK}\u00a0" not in text
