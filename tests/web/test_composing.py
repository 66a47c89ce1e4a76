"""The bank, the exam's form and generating, on the web page."""

import threading
import tomllib

import pytest

import menabrea
from courses import BAR, edit, givens_of, write_course
from web_client import Teacher, fields_of, upload

FIRST = """# About the first exercise
[[exercise]]
problem = "bar"   # a bar
points = 4        # as last year
questions = ["delta", "sigma"]
parameters = { L = { among = ["1 m", "2 m"] } }  # short ones
"""
SECOND = """# About the second exercise
[[exercise]]
problem = ["bar", "tube-buckling"]  # one or the other

[exercise.tolerances]
delta = "0.5 mm"
"""
GRADING = "[grading]\nsign = 0.25  # strict\n"


@pytest.fixture
def exam(tmp_path):
    return write_course(tmp_path, f"{FIRST}\n{SECOND}\n{GRADING}", head="format = 1  # not in the form\n")


def written(exam):
    return tomllib.loads(exam.read_text(encoding="utf-8"))


def test_saving_changes_only_what_was_changed(exam):
    teacher, before = Teacher(exam.parent), exam.read_text()
    assert teacher.compose({}).status_code == 303
    assert exam.read_text() == before
    teacher.compose({"title": "Other", "exercise 1, points": "4,5", "grading, sign": "0"})
    expected = before.replace('"Test"', '"Other"').replace("= 4 ", "= 4.5 ").replace("0.25", "0")
    assert exam.read_text() == expected


def test_every_field_reaches_the_file(exam):
    response = Teacher(exam.parent).compose(
        {
            "scale": "100",
            "instructions": 'Line one\r\n"two"',
            "roster": "",
            "copies": "12",
            "grading, tolerance": "3 %",
            "exercise 1, questions": ["delta"],
            "exercise 1, literal": ["delta"],
            "exercise 1, tolerances, delta": "0.1 mm",
            "exercise 1, parameters, L, value": "",
            "exercise 1, parameters, E, from": "70 GPa ; 200 GPa",
            "exercise 1, parameters, F, from": "10 kN",
            "exercise 1, parameters, F, to": "20 kN",
            "exercise 1, parameters, F, step": "5 kN",
        }
    )
    assert response.status_code == 303
    data = written(exam)
    assert (data["scale"], data["copies"], data["instructions"]) == (100, 12, 'Line one\n"two"')
    assert "roster" not in data and data["grading"] == {"sign": 0.25, "tolerance": "3 %"}
    assert data["exercise"][0] == {
        "problem": "bar",
        "points": 4,
        "questions": ["delta"],
        "literal": ["delta"],
        "tolerances": {"delta": "0.1 mm"},
        "parameters": {"E": ["70 GPa", "200 GPa"], "F": {"from": "10 kN", "to": "20 kN", "step": "5 kN"}},
    }
    text = exam.read_text()
    assert "# About the first exercise\n[[exercise]]" in text and SECOND in text and "# short ones" in text


def test_an_exercise_moves_and_goes_with_its_own_comments(exam):
    teacher = Teacher(exam.parent)
    teacher.compose({}, "up 2")
    assert exam.read_text().endswith(f"{SECOND}\n{FIRST}\n{GRADING}")
    teacher.compose({}, "remove 1")
    assert exam.read_text().endswith(f"form\n\n{FIRST}\n{GRADING}")
    teacher.compose({"problem": "bar"}, "add")
    assert [exercise.get("points") for exercise in written(exam)["exercise"]] == [4, None]


@pytest.mark.parametrize(
    ("field", "typed", "message"),
    [
        ("title", "", "has no title"),
        ("scale", "twenty", "a number above 0"),
        ("grading, tolerance", "2", "is not a percentage"),
        ("grading, sign", "50", "from 0 to 1"),
        ("exercise 1, points", "-1", "a number above 0"),
        ("exercise 1, tolerances, delta", "3 kN", "has the wrong unit"),
        ("exercise 1, parameters, F, from", "3", "has no unit"),
        ("roster", "missing.csv", "There is no file"),
    ],
)
def test_bad_input_is_told_at_its_field_and_nothing_is_lost(exam, field, typed, message):
    before = exam.read_text()
    response = Teacher(exam.parent).compose({field: typed, "instructions": "Keep me"})
    assert response.status_code == 422 and exam.read_text() == before
    fields = fields_of(response.text)
    assert (fields[field], fields["instructions"]) == (typed, "Keep me")
    tag, _, rest = response.text.partition(f'name="{field}"')[2].partition(">")
    assert "aria-invalid" in tag and rest.count("aria-invalid") == 0
    assert message in response.text.partition('id="fault"')[2].partition("</p>")[0]


def test_a_file_edited_elsewhere_meanwhile_is_not_overwritten(exam):
    teacher = Teacher(exam.parent)
    page = teacher.get("/exams/exam/compose")
    edit(exam, "seed = 7", "seed = 8")
    assert teacher.compose({"title": "Other"}, page=page).status_code == 409
    assert (written(exam)["seed"], written(exam)["title"]) == (8, "Test")


def test_a_roster_is_shown_as_read_and_its_columns_can_be_named(exam):
    teacher = Teacher(exam.parent)
    refused = teacher.compose({"roster file": upload("class.csv", "Aaa;Bbb\nz1;Zoé Exemple\n")})
    assert refused.status_code == 422 and "No column of ids or names" in refused.text
    teacher.compose({"roster_columns, student": "Aaa", "roster_columns, name": "Bbb"}, page=refused)
    assert written(exam)["roster"] == "rosters/class.csv"
    assert "<td>z1</td><td>Zoé Exemple</td>" in teacher.get("/exams/exam/compose").text


def test_changing_issued_givens_asks_first(tmp_path):
    exam = write_course(tmp_path)
    folder = menabrea.generate(exam, engine="none").folder
    teacher, issued = Teacher(tmp_path), givens_of(folder)
    assert teacher.compose({"exercise 1, points": "3"}).status_code == 303
    assert "The exam has changed since" in teacher.after_jobs("grades")
    asked = teacher.compose({"exercise 1, parameters, F, value": "5 kN"})
    assert asked.status_code == 409 and "parameters" not in exam.read_text()
    teacher.compose({}, "surely save", page=asked)
    teacher.post("/exams/exam/sheets", {"action": "generate"})
    assert 'value="force"' in teacher.after_jobs("sheets") and givens_of(folder) == issued
    teacher.post("/exams/exam/sheets", {"action": "force"})
    assert 'value="force"' not in teacher.after_jobs("sheets")
    assert {givens["F"] for givens in givens_of(folder).values()} == {5}


def test_a_double_click_starts_one_job(tmp_path, monkeypatch):
    write_course(tmp_path)
    calls, may_end = [], threading.Event()

    def generate(exam, **options):
        calls.append(exam)
        may_end.wait()
        raise menabrea.BuildError("The disk is full.")

    monkeypatch.setattr(menabrea, "generate", generate)
    teacher = Teacher(tmp_path)
    for _ in range(2):
        teacher.post("/exams/exam/sheets", {"action": "generate"})
        assert "<progress" in teacher.get("/exams/exam/sheets").text
    may_end.set()
    assert "The disk is full." in teacher.after_jobs("sheets") and len(calls) == 1


def test_moodle_export(tmp_path):
    write_course(tmp_path)
    teacher = Teacher(tmp_path)
    teacher.post("/exams/exam/sheets", {"action": "moodle"})
    assert "moodle.xml" in teacher.after_jobs("sheets")
    assert teacher.get("/exams/exam/files/teacher/moodle.xml").text.count('type="cloze"') == 20


def test_a_broken_template_or_exam_breaks_nothing_else(exam):
    (exam.parent / "templates" / "unreadable.toml").write_text("title = ")
    (exam.parent / "templates" / "faulty.toml").write_text(BAR.replace("F/A", "F/B"))
    (exam.parent / "broken.toml").write_text("seed = ")
    teacher = Teacher(exam.parent)
    assert "unreadable.toml: This is not valid TOML" in teacher.get("/bank").text
    assert "faulty.toml, question" in teacher.get("/bank/faulty/figure").text
    assert "broken.toml: This is not valid TOML" in teacher.get("/exams/broken/compose").text
    assert [teacher.get(path).status_code for path in ("/", "/bank/bar", "/exams/exam/compose")] == [200] * 3


def test_a_preview_follows_its_template_and_its_draw(exam):
    teacher = Teacher(exam.parent)
    first, again, other = (
        teacher.get(f"/bank/bar?draw={n}").text.partition('id="sheet"')[2] for n in (1, 1, 2)
    )
    assert first == again != other
    edit(exam.parent / "templates" / "bar.toml", "A bar of", "A long rod of")
    assert "A long rod of" in teacher.get("/bank/bar").text
    assert teacher.get("/bank/bar/pdf").data.startswith(b"%PDF")


def test_the_language_comes_from_the_browser_until_it_is_switched(tmp_path):
    teacher, french = Teacher(tmp_path), {"Accept-Language": "de,fr-CH;q=0.8,en;q=0.5"}
    assert "Mes examens" in teacher.get("/", **french).text
    teacher.get("/?lang=en")
    assert "My exams" in teacher.get("/", **french).text


def test_a_new_exam_never_replaces_a_file(exam):
    teacher, before = Teacher(exam.parent), exam.read_text()
    assert teacher.post("/", {"title": "Exam"}).location == "/exams/exam-2/compose"
    assert exam.read_text() == before and written(exam.with_stem("exam-2"))["seed"] > 10**13
