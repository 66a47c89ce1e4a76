"""Textbook problems with no code: their published answers, and what marking and exporting make of them."""

import re
from xml.etree import ElementTree

import pytest

import menabrea
from courses import write_course
from graded_classes import marks_of, record_of
from menabrea.documents.class_correction import class_correction
from menabrea.documents.sheets import Sheets
from menabrea.exams.preview import preview_exam
from menabrea.messages.language import LANGUAGES
from menabrea.problems.audit.findings import audit
from menabrea.problems.correction import Calculation, Correction, Picture, Prose, WorkedTable
from menabrea.problems.loading import load_problem
from menabrea.problems.notation import Notation
from pdf_text import text_of
from places import DATA

COURSE = DATA / "course"
PUBLISHED = {
    "i-section": {"y_G": 130.57, "Iz": 90_862_095, "Iy": 22_866_667},
    "two-pipes": {"sigma_AB": -15.4, "sigma_BC": 4.49},
    "lightest-w": {"W_req": 2083, "I_req": 32_550},
    "plane-stress": {"sigma_1": 25.5, "sigma_2": -70.5, "theta_1": 70.67, "sigma_n": -58.6},
    # 18,000 daN.m over 24 daN/mm^2 is 750 cm^3: an IPN 300 has 653, and an IPN 320 has 782.
    "overhang-ipn": {"R_A": 17_100, "R_B": 3900, "profile": "IPN 320"},
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_answers(name):
    path = COURSE / f"{name}.toml"
    found = menabrea.solve(path).answers
    for key, value in PUBLISHED[name].items():
        assert found[key].value == (value if isinstance(value, str) else pytest.approx(value, rel=0.003))
    assert len(path.read_text(encoding="utf-8").splitlines()) <= 30


def test_the_lightest_w_shape_depends_on_the_table(tmp_path):
    """The book's table lacks the W610x92, which is lighter than its answer and stronger."""
    path, rows = tmp_path / "w.toml", '["W410x100", "W460x113", "W530x101", "W610x125", "W360x134"]'
    text = (COURSE / "lightest-w.toml").read_text(encoding="utf-8")
    path.write_text(text.replace('lightest = "W"', f"lightest = {rows}"), encoding="utf-8")
    assert menabrea.solve(path).answers["shape"].value == "W530x101"
    assert menabrea.solve(COURSE / "lightest-w.toml").answers["shape"].value == "W610x92"


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", PUBLISHED)
def test_each_line_of_their_corrections_is_true(name, language):
    problem = load_problem(COURSE / f"{name}.toml", notation=Notation.of(language))
    values = problem.evaluate(problem.reference)
    assert [found.message for found in audit(problem, list(problem.questions), language, [values])] == []


def test_a_correction_has_the_tables_of_parts_and_only_the_diagrams_asked():
    problem = load_problem("glued-tee-beam")

    def printed(kind, asked):
        passages = Correction.of(problem, {asked: "1a"}, "en").worked(problem.evaluate(problem.reference))
        return [passage for passage in passages if isinstance(passage, kind)]

    assert [[row[0] for row in table.rows] for table in printed(WorkedTable, "I_z")] == [
        ["Part", "1", "2", "Total"],
        ["Part", "1", "2"],
    ]
    assert [picture.caption for picture in printed(Picture, "I_z")] == ["The parts of the section"]
    assert printed(Picture, "sigma_c")[-1].caption.startswith("Normal stresses")
    assert printed(Picture, "tau_j")[-1].caption == "Shear stress over the depth"


def marked(problem, questions, given, typed):
    record = record_of(problem, students=1, questions=questions, parameters=given)
    marks = marks_of(record, {f"1{letter}": answer for letter, answer in zip("abcdef", typed, strict=False)})
    return list(marks.values())


TEE = {"L": "4 m", "q": "4 kN/m", "b": "200 mm", "t": "40 mm", "h": "220 mm", "e": "60 mm"}


def test_wrong_results_carry_into_the_stresses():
    """With no parallel-axis terms, I is 5.431e7 mm^4; and the moment is doubled."""
    typed = [
        "159.1",
        "5.431e7",
        "16",
        f"{16e6 * 159.06 / 5.431e7:.2f}",
        f"{8e3 * 159.06**2 / 2 / 5.431e7:.3f}",
    ]
    marks = marked("glued-tee-beam", ["y_G", "I_z", "M_max", "sigma_t", "tau_max"], TEE, typed)
    assert [mark.verdict for mark in marks] == ["correct", "mistake", "wrong", *["follow-through"] * 2]
    assert "parallel-axis" in marks[1].comment("en")


def test_a_wrong_axial_force_carries_into_its_own_member_only():
    given = {"d_1": "30 mm", "d_2": "20 mm", "F_1": "45 kN", "F_2": "30 kN"}
    marks = marked("stepped-bar", ["N_1", "sigma_1", "sigma_2"], given, ["45", "63.7", "95.5"])
    assert [mark.verdict for mark in marks] == ["mistake", "follow-through", "correct"]


@pytest.mark.parametrize(
    ("typed", "verdicts"),
    [
        (["412.5", "ipe270", "153.9"], ["correct", "correct", "correct"]),
        (["650", "IPE 330", "92.6"], ["wrong", "follow-through", "follow-through"]),
        (["412.5", "IPE 300", "118.5"], ["correct", "wrong", "follow-through"]),
    ],
)
def test_a_chosen_profile_is_marked_and_carried(typed, verdicts):
    given = {"L": "6 m", "q": "8 kN/m", "P": "20 kN", "sigma_adm": "160 MPa", "n": 300}
    marks = marked("floor-beam-profile", ["W_min", "profile", "sigma"], given, typed)
    assert [mark.verdict for mark in marks] == verdicts


def test_a_wrong_principal_stress_carries_into_the_criteria():
    given = {"sigma_x": "110 MPa", "sigma_y": "50 MPa", "tau_xy": "40 MPa"}
    typed = ["152.1", "7.89", "72.1", "152.1", "148.3"]
    marks = marked("mohr-circle", ["sigma_1", "sigma_2", "tau_max", "tresca", "mises"], given, typed)
    assert "halve" in marks[0].comment("en")
    assert [mark.verdict for mark in marks[2:]] == ["follow-through"] * 3


def test_the_catalogue_is_on_the_sheet_and_in_moodle_only_when_it_is_needed(tmp_path):
    exercise = '[[exercise]]\nproblem = "floor-beam-profile"\nquestions = ["{}"]\n'
    exam = write_course(tmp_path, exercise.format("profile") + exercise.format("M_max"))
    bank = menabrea.export_moodle(exam, tmp_path / "bank.xml", variants=1).file
    texts = [text.text for text in ElementTree.parse(bank).findall("question/questiontext/text")]
    assert ["194.3" in text for text in texts] == [True, False]
    assert re.search(r"MULTICHOICE:.*=IPE [0-9]+", texts[0])
    menabrea.solve("floor-beam-profile", pdf=tmp_path / "sheet.pdf", engine="typst")
    assert re.search(r"IPE 200\s+22\.4\s+1943\s+194\.3", text_of(tmp_path / "sheet.pdf"))


@pytest.mark.parametrize("name", ["glued-tee-beam", "built-up-section", "mohr-circle", "floor-beam-profile"])
def test_the_class_correction_gives_each_answer_as_a_formula(name):
    problem = load_problem(name)
    blocks = class_correction(Sheets(preview_exam(problem, "en"))).blocks
    boxed = [block for block in blocks if isinstance(block, Calculation) and block.label]
    assert len({block.label for block in boxed}) == len(problem.default_questions)
    assert [block.result for block in boxed if re.search(r"[0-9]\.[0-9]", block.result)] == []
    sentences = [block.text for block in blocks if isinstance(block, Prose)]
    assert [text for text in sentences if "root" in text or "IPE 200" in text or "the case is" in text] == []
