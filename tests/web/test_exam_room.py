"""The keys of an exam sat in a room, from the form to the file, and its open questions."""

import datetime
import tomllib

import pytest

from bar_exams import BarExam
from courses import rows, write_course
from web_client import Teacher, fields_of, upload

BAR = '[[exercise]]\nproblem = "bar"\n'
DRAWING = 'open = [{ text = { fr = "Tracer.", en = "Draw." }, points = 2 }]\n'


@pytest.fixture
def exam(tmp_path):
    return write_course(tmp_path, BAR)


def written(exam):
    return tomllib.loads(exam.read_text(encoding="utf-8"))


def test_every_field_of_the_room_reaches_the_file(exam):
    changes = {
        "seed": "123456789012345679",
        "submit": "paper",
        "paper": "letter",
        "header, institution": 'École "A" \\ B',
        "header, date": "2027-01-12",
        "notation, yield": r"\sigma_0",
        "notation, shear_sign": "-dM/dx",
        "grading, round": "0.5",
        "exercise 1, weights, delta": "2.5",
        "exercise 1, open 1, text": "Draw $N$.",
        "exercise 1, open 1, height": "6 cm",
    }
    assert Teacher(exam.parent).compose(changes).status_code == 303
    data = written(exam)
    assert (data["seed"], data["submit"], data["paper"]) == (123456789012345679, "paper", "letter")
    assert data["header"] == {"institution": 'École "A" \\ B', "date": datetime.date(2027, 1, 12)}
    assert data["notation"] == {"yield": r"\sigma_0", "shear_sign": "-dM/dx"}
    assert data["grading"] == {"round": 0.5}
    assert data["exercise"] == [
        {"problem": "bar", "weights": {"delta": 2.5}, "open": [{"text": "Draw $N$.", "height": "6 cm"}]}
    ]


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        ("seed", "12.5"),
        ("grading, round", "0"),
        ("notation, shear", "$T$"),
        ("header, logo", "../logo.png"),
        ("header, logo", "missing.png"),
        ("header, logo", "roster.csv"),
        ("exercise 1, weights, delta", "-1"),
        ("exercise 1, open 1, text", "Draw $N."),
    ],
)
def test_a_slip_is_told_at_its_field_and_nothing_is_saved(exam, field, typed):
    before = exam.read_text()
    page = Teacher(exam.parent).compose({field: typed})
    [line] = [line for line in page.text.splitlines() if "aria-invalid" in line]
    assert page.status_code == 422 and f'name="{field}"' in line and exam.read_text() == before
    assert fields_of(page.text)[field] == typed


def test_an_emptied_seed_is_drawn_afresh(exam):
    Teacher(exam.parent).compose({"seed": ""})
    assert written(exam)["seed"] > 10**9


def test_an_open_question_keeps_its_other_language_and_goes_when_erased(tmp_path):
    exam = write_course(tmp_path, BAR + DRAWING)
    teacher = Teacher(tmp_path)
    teacher.compose({"exercise 1, open 1, text": "Sketch.", "exercise 1, open 2, text": "Why?"})
    first = {"text": {"fr": "Tracer.", "en": "Sketch."}, "points": 2}
    assert written(exam)["exercise"][0]["open"] == [first, {"text": "Why?"}]
    teacher.compose({"exercise 1, open 1, text": ""})
    assert written(exam)["exercise"][0]["open"] == [{"text": "Why?"}]
    teacher.compose({"exercise 1, open 1, text": ""})
    assert written(exam)["exercise"] == [{"problem": "bar"}]


def test_an_exercise_may_have_open_questions_alone(exam):
    teacher = Teacher(exam.parent)
    assert teacher.compose({"open title": "Theory"}, "add open").status_code == 422
    assert teacher.compose({"open title": "Theory", "open text": 'Why "so"?'}).status_code == 303
    teacher.compose({"exercise 2, open 1, points": "3"}, "up 2")
    assert written(exam)["exercise"][0] == {"title": "Theory", "open": [{"text": 'Why "so"?', "points": 3}]}
    assert '<output id="total">5</output>' in teacher.get("/exams/exam/compose").text


def test_questions_are_put_in_order(exam):
    teacher = Teacher(exam.parent)
    teacher.compose({}, "sooner 1 delta")
    assert written(exam)["exercise"][0]["questions"] == ["delta", "sigma"]
    assert fields_of(teacher.get("/exams/exam/compose").text).getlist("exercise 1, questions")[0] == "delta"
    teacher.compose({}, "later 1 delta")
    assert written(exam)["exercise"][0]["questions"] == ["sigma", "delta"]


def test_a_list_of_problems_keeps_what_fits_and_says_what_does_not(tmp_path):
    exam = write_course(tmp_path, BAR + 'questions = ["sigma"]\nparameters = { F = "20 kN" }\n')
    teacher = Teacher(tmp_path)
    assert teacher.compose({"also 1": "l-beam"}, "also 1").status_code == 303
    assert written(exam)["exercise"] == [{"problem": ["bar", "l-beam"], "parameters": {"F": "20 kN"}}]
    assert "the settings of sigma do not fit" in teacher.get("/exams/exam/compose").text
    teacher.compose({}, "without 1 bar")
    assert written(exam)["exercise"] == [{"problem": "l-beam"}]


def test_the_courses_defaults_are_shown_and_not_copied(exam):
    shared = 'roster = "roster.csv"\nscale = 100\n[header]\ninstitution = "École Exemple"\n'
    (exam.parent / "course.toml").write_text(shared, encoding="utf-8")
    teacher = Teacher(exam.parent)
    teacher.post("/", {"title": "Quiz"})
    fields = fields_of(teacher.get("/exams/quiz/compose").text)
    assert [fields[name] for name in ("roster", "scale", "header, institution")] == [
        "roster.csv",
        "100",
        "École Exemple",
    ]
    fields["problem"], fields["header, institution"], fields["action"] = "bar", "", "add"
    assert teacher.post("/exams/quiz/compose", fields).status_code == 303
    quiz = written(exam.parent / "quiz.toml")
    assert quiz.keys() == {"title", "language", "seed", "header", "exercise"}
    assert quiz["header"] == {"institution": ""} and list(teacher.site.course.exams()) == ["exam", "quiz"]


def test_a_logo_of_another_kind_is_not_kept(exam):
    page = Teacher(exam.parent).compose({"logo file": upload("logo.exe", b"MZ")})
    assert page.status_code == 422 and not (exam.parent / "logos").exists()


def test_an_open_question_is_marked_across_the_class_absentees_too(tmp_path):
    exam = BarExam(tmp_path, exercises=BAR + DRAWING)
    teacher = Teacher(tmp_path)
    teacher.drop({"answers.csv": "student,1a,1b\n" + exam.line("101") + exam.line("103")})
    assert "Open question 1c: 2 of 2 left to mark." in teacher.after_jobs("review")
    page = teacher.get("/exams/exam/open?id=1c").text
    assert fields_of(page).getlist("student") == ["101", "103", "102"] and "data-key" not in page
    assert teacher.get("/exams/exam/open?id=1a").status_code == 404

    def give(student, points):
        form = {"student": student, "question": "1c", "other": points, "comment": "No <b>scale</b>"}
        return teacher.post("/exams/exam/open?id=1c", form)

    assert give("101", "3").status_code == give("101", "").status_code == 422
    assert give("101", "1").location.startswith("/exams/exam/open?id=1c#")
    give("102", "2")
    assert '<option value="No &lt;b&gt;scale&lt;/b&gt;">' in teacher.get("/exams/exam/open?id=1c").text
    teacher.after_jobs("results")
    grades = [(row["status"], float(row["grade"])) for row in rows(exam.results / "grades.csv")]
    assert grades == [("graded", 15), ("graded", 10), ("review", 10)]
