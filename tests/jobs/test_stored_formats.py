"""Files stored with each released format still open, whole. Never edit a sample: add a folder."""

import shutil

import pytest

import menabrea
from courses import edit, givens_of, rows
from menabrea.exams.record import FORMAT
from menabrea.exams.record_file import load_record
from places import DATA

SAMPLES = DATA / "formats"


@pytest.fixture(params=range(1, FORMAT + 1))
def course(request, tmp_path):
    return shutil.copytree(SAMPLES / str(request.param), tmp_path / "course")


def test_a_stored_exam_is_graded_with_its_stored_decisions(course):
    """The tie has 159.2 MPa and 1.592 mm; every question is worth 2 of the 10 points."""
    decisions = {"adjust": course / "adjustments.csv", "assign": course / "assignments.csv"}
    graded = menabrea.grade(course, course / "answers.csv", **decisions)
    assert [row["verdict"] for row in rows(graded.folder / "marks.csv")] == [
        *["correct", "correct", "correct", "correct", "adjusted"],
        *["mistake", "follow-through", "follow-through", "adjusted", "adjusted"],
        *["sign", "scale", "correct", "blank", "adjusted"],
    ]
    assert [line.grade for line in graded.grades] == [9, 5, 5]


@pytest.mark.parametrize("out", [".", "fresh"])
def test_stored_exam_and_templates_give_the_same_sheets(course, out):
    stored = load_record(course)
    generated = menabrea.generate(course / "exam.toml", out=course / out, engine="typst")
    assert [warning.kind for warning in generated.warnings] == ([] if out == "." else ["short-seed"])
    assert givens_of(generated.folder) == {
        (student.id, str(number)): variant.givens
        for student in stored.students
        for number, variant in enumerate(student.variants, 1)
    }


def test_a_key_that_differs_from_the_stored_one_is_told(course):
    edit(course / "templates" / "tie.toml", '"sigma*L/E"', '"1.1*sigma*L/E"')
    generated = menabrea.generate(course / "exam.toml", engine="none", out=course)
    assert [warning.kind for warning in generated.warnings] == ["key-changed"]


def test_a_stored_exam_for_the_room_keeps_its_weights_symbols_ids_and_decisions(tmp_path):
    """The bar stretches by 0.5 mm. Of 7 points, Alice has 1 + 2 + 1 + 2 and Bruno 1 + 1 + 2 + 2."""
    room = shutil.copytree(SAMPLES / "2" / "room", tmp_path / "room")
    stored = load_record(room)
    for _ in ("as stored", "generated again"):
        graded = menabrea.grade(room, room / "answers.csv")
        assert [(line.student, line.status, line.grade) for line in graded.grades] == [
            ("101", "graded", 17),
            ("202", "graded", 17),
        ]
        menabrea.generate(room / "exam.toml", out=room, engine="typst")
    assert load_record(room).students == stored.students and load_record(room).header == stored.header


def test_a_stored_sitting_keeps_its_pages_readings_late_work_and_history(tmp_path):
    """101 wrote a quarter of each key, which is accepted. 102 has one answer of two, -2 and +1."""
    sitting = shutil.copytree(SAMPLES / "2" / "sitting", tmp_path / "sitting")
    history = rows(sitting / "results" / "changes.csv")
    for _ in ("as stored", "generated again"):
        graded = menabrea.grade(sitting, sitting / "page.png", add=True)
        assert [(line.status, line.grade) for line in graded.grades] == [("graded", 20), ("graded", 9)]
        menabrea.generate(sitting / "exam.toml", out=sitting, engine="none")
    assert rows(sitting / "results" / "changes.csv")[: len(history)] == history != []


def test_a_handwritten_answer_one_digit_from_a_second_reading_is_looked_at(tmp_path):
    sitting = shutil.copytree(SAMPLES / "2" / "sitting", tmp_path / "sitting")
    edit(sitting / "exam.toml", '"sigma/4"', '"0.35*sigma"')  # 17.5, where the page has 12.5
    menabrea.generate(sitting / "exam.toml", out=sitting, engine="none")
    assert menabrea.grade(sitting, sitting / "page.png", add=True).grades[0].status == "review"
