"""Home, the sheets page and downloads say what the files say."""

import io
import mimetypes
import re
import zipfile

import pytest

import menabrea
from courses import edit, givens_of, write_course
from web_client import Teacher

ANSWERS = "student,1a,1b\n001,1,2\n002,3,4\n"


@pytest.fixture
def teacher(tmp_path):
    menabrea.generate(write_course(tmp_path), engine="none")
    return Teacher(tmp_path)


def press(teacher, action, **more):
    teacher.post("/exams/exam/sheets", {"action": action, **more})
    return teacher.after_jobs("sheets")


def test_a_refusal_goes_once_the_roster_is_mended(teacher, tmp_path):
    edit(tmp_path / "roster.csv", "002,", "001,")
    assert 'role="alert"' in press(teacher, "generate")
    edit(tmp_path / "roster.csv", "001,Bruno", "2,Bruno")
    assert 'value="generate"' in press(teacher, "generate")
    edit(tmp_path / "roster.csv", "2,Bruno", "002,Bruno")
    page = teacher.after_jobs("sheets")
    assert "Update the sheets" in page and 'role="alert"' not in page


def test_a_redraw_is_announced_with_the_submissions_that_it_voids(teacher, tmp_path):
    teacher.drop({"answers.csv": ANSWERS})
    teacher.after_jobs("grades")
    issued = givens_of(tmp_path / "output" / "exam")
    asked = teacher.compose({"exercise 1, questions": ["delta"]})
    teacher.compose({}, "surely save", page=asked)
    for page in (asked.text, teacher.after_jobs("sheets"), press(teacher, "force")):
        assert "evidently handed out" in page and "2 submissions are already graded" in page
        assert "keeps their numbers" not in page and "No sheet was handed out" not in page
    assert givens_of(tmp_path / "output" / "exam") == issued
    assert "set aside in" in press(teacher, "force", **{"despite submissions": "yes"})
    [kept] = (tmp_path / "submissions").rglob("*.csv")
    assert (kept.parent.name, kept.read_text()) == ("exam-earlier-sheets", ANSWERS)


def test_home_follows_the_files(teacher, tmp_path):
    def stage():
        return re.search(r'class="tag [^>]*>(.*?)<', teacher.get("/").text)[1]

    teacher.drop({"answers.csv": ANSWERS})
    teacher.after_jobs("grades")
    assert stage() == "Graded"
    (tmp_path / "submissions" / "exam" / "answers.csv").rename(tmp_path / "answers.csv")
    assert stage() == "Sheets ready"
    (tmp_path / "answers.csv").write_text("student,1a,1b\n003,1,2\n")
    menabrea.grade(tmp_path / "output" / "exam", tmp_path / "answers.csv")
    assert stage() == "Graded"
    for old, new in [("seed = 7", "seed = "), ('"bar"', '"gone"'), ("roster.csv", "gone.csv")]:
        edit(tmp_path / "exam.toml", old, new)
        assert stage() == "File to mend"
        edit(tmp_path / "exam.toml", new, old)


def test_a_sheet_and_a_correction_are_downloaded_under_different_names(teacher, tmp_path):
    for folder, name in [
        ("students/worksheets", "exam-sheet-001.pdf"),
        ("teacher/corrections", "exam-correction-001.pdf"),
    ]:
        (tmp_path / "output" / "exam" / folder).mkdir(exist_ok=True)
        (tmp_path / "output" / "exam" / folder / "001.pdf").write_bytes(b"%PDF")
        assert (
            teacher.get(f"/exams/exam/files/{folder}/001.pdf").headers["Content-Disposition"].endswith(name)
        )
        assert zipfile.ZipFile(io.BytesIO(teacher.get(f"/exams/exam/files/{folder}").data)).namelist() == [
            name
        ]


def test_static_types_do_not_come_from_the_system(teacher, monkeypatch):
    monkeypatch.setattr(mimetypes, "guess_type", lambda *_: ("text/plain", None))
    types = {"page.js": "text/javascript", "page.css": "text/css", "icon.svg": "image/svg+xml"}
    assert {name: teacher.get(f"/static/{name}").mimetype for name in types} == types


def test_the_moodle_files_come_first(teacher):
    teacher.compose({"problem": "bar"}, "surely add")
    page = press(teacher, "moodle")
    assert page.index("moodle.xml") < page.index("moodle-2.xml") < page.index("For the students")
    assert teacher.get("/exams/exam/files/teacher/moodle-2.xml").text.count('type="cloze"') == 20
