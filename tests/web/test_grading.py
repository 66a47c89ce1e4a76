"""Grading on the web page, alone and mixed with the command line."""

import pytest

import menabrea
from courses import givens_of, rows, write_course
from menabrea.web import grading_state
from web_client import Teacher, upload

REVIEW = "/exams/exam/review"


@pytest.fixture
def course(tmp_path):
    menabrea.generate(write_course(tmp_path / "course"), engine="none")
    return tmp_path / "course"


def answers(course, student, second=None):
    """A file with the right stress, and the right extension unless `second` is given."""
    givens = givens_of(course / "output" / "exam")[student, "1"]
    stress = 1000 * givens["F"] / givens["A"]
    extension = second or f"{stress * givens['L'] / 200:.5f}"
    return f"student,1a,1b\n{student},{stress:.4f},{extension}\n"


def grades(course):
    return [row["grade"] for row in rows(course / "output" / "exam" / "results" / "grades.csv")]


def test_a_file_is_never_overwritten_and_can_be_removed(course):
    teacher, kept = Teacher(course), course / "submissions" / "exam"
    for student in ("001", "002", "002"):
        teacher.drop({"answer-sheet.csv": answers(course, student)})
    page = teacher.after_jobs("grades")
    assert "both are kept" in page and "Already here" in page
    assert sorted(path.name for path in kept.glob("*.csv")) == ["answer-sheet.csv", "answer-sheet_b.csv"]
    assert grades(course) == ["20", "20", ""]
    teacher.post("/exams/exam/grades", {"remove": "answer-sheet.csv"})
    teacher.after_jobs("grades")
    assert grades(course) == ["", "20", ""]
    assert (kept / ".removed" / "answer-sheet.csv").read_text() == answers(course, "001")
    assert teacher.post("/exams/exam/grades", {"remove": "../../exam.toml"}).status_code == 404


def test_results_of_the_command_line_show_and_are_replaced_only_on_request(course):
    elsewhere = course.parent / "answers.csv"
    elsewhere.write_text(answers(course, "001"))
    menabrea.grade(course / "output" / "exam", elsewhere)
    teacher = Teacher(course)
    assert "<b>20.00</b>" in teacher.after_jobs("grades")
    assert teacher.get("/exams/exam/files/results/grades.xlsx").status_code == 200
    teacher.drop({"late.csv": answers(course, "002")})
    assert "Replace them" in teacher.after_jobs("grades") and grades(course) == ["20", "", ""]
    teacher.post("/exams/exam/grades", {"action": "grade"})
    teacher.after_jobs("grades")
    assert grades(course) == ["", "20", ""]


def test_decisions_pass_between_the_page_and_the_command_line(course):
    elsewhere, folder = course.parent / "answers.csv", course / "output" / "exam"
    elsewhere.write_text(answers(course, "001", "see paper"))
    menabrea.grade(folder, elsewhere)
    teacher = Teacher(course)
    teacher.drop({"answers.csv": elsewhere.read_text()})
    assert "see paper" in teacher.get(REVIEW).text
    teacher.post(REVIEW, {"student": "001", "question": "1b", "other": "0,25"})
    assert menabrea.grade(folder, elsewhere).grades[0].grade == 12.5
    teacher.post(REVIEW, {"student": "001", "question": "1b", "undo": "yes"})
    assert "001,Alice Exemple,review,1,2,10" in teacher.get("/exams/exam/files/results/grades.csv").text


def test_decisions_reach_the_files_when_the_teacher_pauses(course, monkeypatch):
    monkeypatch.setattr(grading_state, "PAUSE_SECONDS", 0)
    teacher = Teacher(course)
    teacher.drop({"answers.csv": answers(course, "001", "see paper")})
    teacher.after_jobs("grades")
    teacher.post(REVIEW, {"student": "*", "question": "1b", "other": "50%"})
    teacher.site.markings["exam"]._pause.join()
    teacher.site.jobs.latest("exam", "grade").ended.wait()
    assert grades(course) == ["15", "", ""]


def test_a_decision_stays_in_sight_when_the_answer_is_replaced(course):
    teacher = Teacher(course)
    teacher.drop({"answers.csv": answers(course, "001", "see paper")})
    teacher.post(REVIEW, {"student": "001", "question": "1b", "points": "0"})
    teacher.post("/exams/exam/grades", {"remove": "answers.csv"})
    teacher.drop({"answers.csv": answers(course, "001", "0.123")})
    assert '<dd class="typed">0.123</dd>' in teacher.get(REVIEW).text
    teacher.post("/exams/exam/grades", {"remove": "answers.csv"})
    teacher.drop({"answers.csv": answers(course, "002")})
    assert "your points for 1b no longer apply" in teacher.get(REVIEW).text


def test_a_bad_decision_is_refused_and_keeps_what_was_typed(course):
    teacher = Teacher(course)
    teacher.drop({"answers.csv": answers(course, "001", "see paper")})
    response = teacher.post(REVIEW, {"student": "001", "question": "1b", "other": "7", "comment": "Good"})
    assert response.status_code == 422 and "7 is more than question 1b is worth" in response.text
    assert 'value="7"' in response.text and 'value="Good"' in response.text
    assert not list(course.rglob("adjustments.csv"))


def test_a_column_can_be_named(course):
    teacher = Teacher(course)
    teacher.drop({"answers.csv": answers(course, "001").replace("1b", "Zzz")})
    teacher.post("/exams/exam/grades", {"action": "options", "column 1b": "Yyy"})
    assert "No file has a column" in teacher.after_jobs("grades")
    teacher.post("/exams/exam/grades", {"action": "options", "column 1b": "Zzz"})
    teacher.after_jobs("grades")
    assert grades(course) == ["20", "", ""]


def test_results_that_are_out_of_date_are_not_handed_out(course):
    teacher = Teacher(course)
    teacher.drop({"answers.csv": answers(course, "001")})
    teacher.after_jobs("grades")
    teacher.post("/exams/exam/grades", {"remove": "answers.csv"})
    assert "20.00" not in teacher.after_jobs("grades")
    assert teacher.get("/exams/exam/files/results/grades.xlsx").status_code == 303


def test_a_wrong_gradebook_does_not_stop_grading(course):
    teacher = Teacher(course)
    teacher.drop({"answers.csv": answers(course, "001")})
    response = teacher.post(
        "/exams/exam/results", {"gradebook": upload("b.csv", "student,name\n9,Zoé Autre\n")}
    )
    assert response.status_code == 422 and "None of its rows fits" in response.text
    teacher.drop({"late.csv": answers(course, "002")})
    teacher.after_jobs("grades")
    assert grades(course) == ["20", "20", ""]
