"""Causes on a teacher's own template, from files to files: found, counted, overruled and found again."""

import json

import openpyxl
import pytest

from bar_exams import BarExam, standing
from courses import BAR, edit, rows

pytestmark = pytest.mark.filterwarnings("ignore:.*extension is not supported")  # openpyxl has no data bars

# Neither answer is worked from the other, so plain follow-through cannot link them.
APART = BAR.replace('"sigma*L/E"', '"F*L/(E*A)"')
TRIPLED = """
[[step]]
name = "N"
formula = "F"
unit = "kN"

[[mistake]]
question = "N"
formula = "3*F"
text = "Three bars do not triple the force."
"""


@pytest.fixture
def exam(tmp_path):
    return BarExam(tmp_path, bar=APART)


def misread(exam, student, factor):
    return exam.line(student, *(f"{factor * key:.4g}" for key in exam.key(student)))


def test_a_cause_is_credited_listed_and_counted(exam):
    done = exam.grade(misread(exam, "101", 2), misread(exam, "102", 2), exam.line("103"))
    assert standing(done) == [("graded", 7.5), ("graded", 7.5), ("graded", 20)]
    listed = rows(done.folder / "causes.csv")
    assert [(row["student"], row["charged"], row["carried"]) for row in listed] == [
        ("101", "1a", "1b"),
        ("102", "1a", "1b"),
    ]
    assert {float(row["used"]) / float(row["expected"]) for row in listed} <= {2, 0.5}
    assert "another value of" in (done.folder / "report.html").read_text(encoding="utf-8")
    assert openpyxl.load_workbook(done.folder / "grades.xlsx")["Shared causes"].max_row == 3


def test_the_teacher_overrules_a_cause_for_the_answers_that_they_saw(exam):
    lines = misread(exam, "101", 2), misread(exam, "102", 2)
    assert standing(exam.grade(*lines, adjust="101,Cause 1,,No such working"))[:2] == [
        ("graded", 0),
        ("graded", 7.5),
    ]
    assert exam.mark("101", "1b") == ("wrong", 0)
    assert [row["state"] for row in rows(exam.results / "causes.csv")] == ["overruled", "applied"]
    assert standing(exam.grade(misread(exam, "101", 3), lines[1]))[0] == ("review", 7.5)
    everyone = exam.grade(*lines, adjust="*,cause 1,,")
    assert standing(everyone)[:2] == [("graded", 0)] * 2
    assert [warning.kind for warning in everyone.warnings] == ["decisions-replaced"]


def test_the_search_is_turned_off_in_the_exam_file_without_a_new_draw(exam):
    edit(exam.file, "[[exercise]]", "[grading]\ncauses = false\n[[exercise]]")
    exam.generate()
    assert standing(exam.grade(misread(exam, "101", 2)))[0] == ("graded", 0)


def test_a_typical_mistake_in_a_step_is_charged_once(tmp_path):
    exam = BarExam(tmp_path, bar=APART.replace('"F/A"', '"N/A"').replace('"F*L', '"N*L') + TRIPLED)
    marks = rows(exam.grade(misread(exam, "101", 3)).folder / "marks.csv")
    assert [row["verdict"] for row in marks] == ["mistake", "follow-through"]
    assert marks[0]["comment"].startswith("Three bars do not triple the force.")


def test_a_record_of_format_one_gains_causes(exam):
    record = json.loads((exam.folder / "exam.json").read_text(encoding="utf-8"))
    del record["grading"]["causes"]
    for entry in (
        *record["problems"]["bar"]["parameters"].values(),
        *record["problems"]["bar"]["steps"].values(),
    ):
        del entry["text"]
    (exam.folder / "exam.json").write_text(json.dumps(record | {"format": 1}), encoding="utf-8")
    assert standing(exam.grade(misread(exam, "101", 2)))[0] == ("graded", 7.5)
