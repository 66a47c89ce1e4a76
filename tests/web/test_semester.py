"""Late work, appeals, resits and the final grade on the web page."""

import io
import tomllib
import zipfile

import pytest

import menabrea
from bar_exams import HEADER, BarExam
from courses import BAR, edit, rows, write_course
from web_client import Teacher

QUESTION = {"label": "1b", "question": "bar.delta"}


@pytest.fixture
def exam(tmp_path):
    """101 is right, 102 and 103 give the extension's opposite, and 104 is absent."""
    exam = BarExam(tmp_path, students=4)
    exam.teacher = Teacher(tmp_path)
    lines = [exam.line(id, second=f"{-exam.key(id)[1]:.5g}") for id in ("102", "103")]
    exam.teacher.drop({"answers.csv": HEADER + exam.line("101") + "".join(lines)})
    exam.teacher.after_jobs("grades")
    return exam


def grades(exam):
    exam.teacher.after_jobs("results")
    return [row["grade"] for row in rows(exam.results / "grades.csv")]


def test_a_common_reading_is_offered_accepted_and_taken_back(exam):
    assert 'name="accept" value="-delta"' in exam.teacher.after_jobs("questions")
    exam.teacher.post("/exams/exam/questions", QUESTION | {"accept": "-delta"})
    assert "2 grades rose, 0 fell" in exam.teacher.after_jobs("questions")
    assert grades(exam) == ["20", "20", "20", ""]
    assert tomllib.loads(exam.file.read_text())["exercise"][0]["accept"] == {"delta": "-delta"}
    exam.teacher.post("/exams/exam/questions", QUESTION | {"refuse": "-delta"})
    assert grades(exam) == ["20", "15", "15", ""] and "accept" not in exam.file.read_text()
    page = exam.teacher.get("/exams/exam/student?id=102").text
    assert "0.50 → 1.00" in page and "1.00 → 0.50" in page and "20.00 → 15.00" in page


def test_a_faulty_reading_leaves_the_file_alone(exam):
    before = exam.file.read_bytes()
    page = exam.teacher.post("/exams/exam/questions", QUESTION | {"formula": "sigma/2"})
    assert page.status_code == 422 and "dimension of delta" in page.text and 'value="sigma/2"' in page.text
    assert exam.file.read_bytes() == before


def test_a_withdrawn_question_comes_back_with_its_weight(exam):
    edit(exam.file, 'problem = "bar"', 'problem = "bar"\n[exercise.weights]\nbar.delta = 3')
    exam.generate()
    exam.teacher.post("/exams/exam/questions", QUESTION | {"weight": "0"})
    assert grades(exam) == ["20", "20", "20", ""]
    assert (
        exam.teacher.post(
            "/exams/exam/questions", {"label": "1a", "question": "bar.sigma", "weight": "0"}
        ).status_code
        == 422
    )
    exam.teacher.post("/exams/exam/questions", QUESTION | {"weight": "back"})
    assert grades(exam) == ["20", "12.5", "12.5", ""]


def test_a_penalty_and_a_bonus_are_given_and_undone(exam):
    exam.teacher.post("/exams/exam/moves", {"student": "102", "points": "-2,5", "reason": "<b>Late</b>"})
    exam.teacher.post("/exams/exam/moves", {"student": "*", "points": "+1"})
    page = exam.teacher.get("/exams/exam/student?id=102").text
    assert "Penalty: −2.5 (&lt;b&gt;Late&lt;/b&gt;)" in page and "→ 13.50" in page
    assert grades(exam) == ["20", "13.5", "16", ""]
    assert exam.teacher.post("/exams/exam/moves", {"student": "102", "points": "2"}).status_code == 422
    exam.teacher.post("/exams/exam/moves", {"student": "102", "reason": "<b>Late</b>", "undo": "yes"})
    assert grades(exam) == ["20", "16", "16", ""]


def test_the_students_page_keeps_the_sheet_as_it_was_issued(exam):
    menabrea.generate(exam.file, engine="typst")
    issued = (exam.folder / "students" / "worksheets" / "102.pdf").read_bytes()
    for words in ("A rod", "A tie"):
        (exam.course / "templates" / "bar.toml").write_text(BAR.replace("A bar", words))
        menabrea.generate(exam.file, engine="typst")
    link = "/exams/exam/files/teacher/as-issued/102.pdf"
    assert link in exam.teacher.get("/exams/exam/student?id=102").text
    assert exam.teacher.get(link).data == issued


def test_a_resit_and_a_copy_have_seeds_of_their_own(exam):
    exam.teacher.post("/exams/exam/resit", {"absent": "yes", "under": "15,5"})
    exam.teacher.post("/exams/exam/copy")
    resit, copy = (
        tomllib.loads((exam.course / f"{name}.toml").read_text()) for name in ("exam-resit", "test-copy")
    )
    assert [row["student"] for row in rows(exam.course / resit["roster"])] == ["102", "103", "104"]
    assert resit["avoid"] == ["output/exam"] and len({7, resit["seed"], copy["seed"]}) == 3
    assert menabrea.generate(exam.course / "exam-resit.toml", engine="none").students == 3
    for form in ({"under": "5"}, {"absent": "yes", "under": "ten"}):
        assert exam.teacher.post("/exams/exam/resit", form).status_code == 422


def test_the_final_grade_includes_a_decision_just_taken(exam):
    exam.teacher.post("/exams/exam/moves", {"student": "101", "points": "-3"})
    assert "Sample DDD (104) missed" in exam.teacher.post("/final", {"weight exam": "2"}).text
    assert b"101,Sample AAA,graded,17,17" in exam.teacher.get("/final/grades.csv").data
    assert exam.teacher.post("/final", {"weight exam": ""}).status_code == 422


def test_next_years_folder_is_a_zip(exam):
    with zipfile.ZipFile(io.BytesIO(exam.teacher.get("/next-year.zip").data)) as archive:
        assert sorted(archive.namelist()) == ["exam.toml", "templates/bar.toml"]
        assert tomllib.loads(archive.read("exam.toml").decode())["seed"] != 7


@pytest.mark.parametrize("is_emptied", [False, True])
def test_the_page_and_the_command_line_go_on_from_each_other(exam, is_emptied):
    late = exam.write("late.csv", HEADER + exam.line("104"))
    assert [line.grade for line in menabrea.grade(exam.folder, late, add=True).grades] == [20, 15, 15, 20]
    if is_emptied:
        exam.teacher.post("/exams/exam/grades", {"remove": "answers.csv"})
    assert "/exams/exam/adopt" in exam.teacher.get("/exams/exam/review").text
    exam.teacher.post("/exams/exam/adopt")
    assert grades(exam) == ["20", "15", "15", "20"]
    assert len(rows(exam.results / "rows.csv")) == 4
    assert "late.csv" in exam.teacher.get("/exams/exam/student?id=104").text


def test_a_practice_sheet_and_its_slides(tmp_path):
    exam, teacher = BarExam(tmp_path), Teacher(tmp_path)
    assert teacher.compose({"submit": "none", "answers": "True"}).status_code == 303
    assert tomllib.loads(exam.file.read_text())["answers"] is True
    teacher.post("/exams/exam/sheets", {"action": "slides"})
    assert "teacher/slides.pdf" in teacher.after_jobs("sheets")


@pytest.mark.parametrize(
    "names", [("", "", ""), ("Sample A", "Sample B", "Sample C"), ("Sample A", "Sample B", "")]
)
def test_a_resit_of_numbered_sheets_keeps_to_its_students(tmp_path, names):
    file = write_course(tmp_path, '[[exercise]]\nproblem = ["bar", "rod"]\n')
    (tmp_path / "templates/rod.toml").write_text(BAR)
    edit(file, 'roster = "roster.csv"', "copies = 3")

    def sit(exam, answers):
        done = menabrea.generate(exam, engine="none")
        assert "not-in-avoided-exams" not in [warning.kind for warning in done.warnings]
        key = rows(done.folder / "teacher/key.csv")
        lines = [
            f"{row['student']},{names[int(row['student']) - 1]},{answers.get(row['student'], row['value'])}\n"
            for row in key
            if row["question"] == "1a"
        ]
        (tmp_path / "answers.csv").write_text("student,name,1a\n" + "".join(lines))
        menabrea.grade(done.folder, tmp_path / "answers.csv")
        return done.folder, {row["student"]: row["problem"] for row in key}

    first, had = sit(file, {"002": "1", "003": "1"})
    Teacher(tmp_path).post("/exams/exam/resit", {"under": "5"})
    second, dealt = sit(tmp_path / "exam-resit.toml", {"002": "1"})
    assert list(dealt) == ["002", "003"] and all(dealt[sheet] != had[sheet] for sheet in dealt)
    done = menabrea.combine({first: 1}, resit=second, out=tmp_path / "final")
    assert {line.student[-3:]: line.grade for line in done.grades} == {"001": 10, "002": 0, "003": 10}
    assert len(done.grades) == 3
