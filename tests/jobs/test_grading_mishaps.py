"""Files that come damaged, oddly named or oddly saved: each student ends where the teacher would put them."""

import pytest
import xlsxwriter

from courses import rows, write_course
from menabrea import generate, grade
from menabrea.messages.errors import InputError
from submitted import workbook, write, zipped
from web_client import Teacher

# For everyone: 1a = 30 kN / 400 mm² = 75 MPa, and 1b = 75 MPa × 2 m / 200 GPa = 0.75 mm.
EXERCISES = """
[[exercise]]
problem = "bar"
parameters = { F = "30 kN", A = "400 mm^2", L = "2 m" }
[[exercise]]
problem = "bar"
"""
HEADER = "student,1a,1b,2a,2b\n"
ALICE = {"alice.csv": HEADER + "001,75,0.75,,\n"}


@pytest.fixture
def exam(tmp_path):
    return generate(write_course(tmp_path / "course", EXERCISES), engine="none").folder


@pytest.fixture
def graded(exam, tmp_path):
    return lambda files, **options: grade(exam, *write(tmp_path / "sent", files), **options)


def outcomes(done):
    return [(line.status, line.grade) for line in done.grades]


@pytest.mark.parametrize(
    "files",
    [
        {"all/002.pdf": "scan"},
        {"all/002.xlsx": b"PK\x03\x04 cut short"},
        {"all/002.zip": "cut short"},
        {"all/002.csv": HEADER},
        {"all/Exemple Bruno/IMG_0003.JPG": "photo"},
        {"m.zip": zipped({"Bruno Exemple_003_assignsubmission_file/worksheets.pdf": "annotated"})},
        {"c.zip": zipped({"exemplebruno_LATE_1003_55012_scan.heic": "photo"})},
    ],
)
def test_a_student_whose_only_file_is_unreadable_awaits_review_with_no_grade(graded, files):
    assert outcomes(graded(ALICE | files)) == [("graded", 10), ("review", None), ("absent", None)]


def test_an_unreadable_file_is_settled_and_never_becomes_a_zero(graded, tmp_path):
    files = ALICE | {"002.pdf": "scan"}
    (book,) = write(tmp_path, {"book.csv": "ID number,Test\n001,-\n002,-\n"})
    done = graded(files, gradebook=book)
    assert [row["Test"] for row in rows(done.folder / "gradebook-filled.csv")] == ["10.00", "-"]
    assert "no grade yet for 002" in " ".join(done.warnings)
    assert "002.pdf seems to be this student" in (done.folder / "report.html").read_text(encoding="utf-8")
    assert outcomes(graded(files | {"typed.csv": HEADER + "002,75,,,\n"}))[1] == ("graded", 5)
    (seen,) = write(tmp_path, {"seen.csv": "student,question,points\n002,,\n"})
    assert outcomes(graded(files, adjust=seen))[1] == ("absent", None)


def test_a_damaged_table_beside_answers_may_be_a_later_attempt(graded):
    assert outcomes(graded(ALICE | {"001.xlsx": b"PK\x03\x04"}))[0] == ("review", 10)


@pytest.mark.parametrize(
    ("row", "status"),
    [
        ("001,75,0,75", "review"),
        ("001,75,0,75 mm,", "review"),
        ("001,75,0,0,75", "review"),
        ("001,12,5,0.75", "review"),
        ("001,7,5e1", "review"),
        ("001,75,1,99999,", "graded"),
        ('001,75,"0,75",,', "graded"),
    ],
)
def test_a_decimal_comma_without_quotes_in_a_short_row(graded, row, status):
    assert graded({"a.csv": HEADER + row}).grades[0].status == status


@pytest.mark.parametrize(
    "name", ["reponses_2026_01_15.csv", "rdm_15_01_2026/a.csv", "export_20260115_1030_b.csv"]
)
def test_a_dated_name_is_not_a_canvas_upload(graded, name):
    assert outcomes(graded({name: ALICE["alice.csv"]}))[0] == ("graded", 10)


@pytest.mark.parametrize(
    ("header", "typed"),
    [("1b (mm) pour L (m)", "0.75"), ("1b (L en m, réponse en mm)", "0.75"), ("1b (mm) [cm]", "0.075")],
)
def test_a_header_that_names_two_units(graded, header, typed):
    done = graded({"a.csv": f"student;1a;{header}\n001;75;{typed}\n"})
    assert done.grades[0].grade == 10 and done.warnings[0].kind == "two-units-in-header"


def test_a_row_that_is_nobodys_is_set_aside_and_kept(graded, tmp_path):
    files = {"a.csv": "student,name,1a\n001,,75\n001,Bruno Exemple,1\n"}
    done = graded(files)
    assert done.grades[0].status == "review"
    key = rows(done.folder / "unmatched.csv")[0]["row"]
    graded(files, assign=write(tmp_path, {"aside.csv": f"row,student\n{key},-\n"})[0])
    done = graded(files)
    (row,) = rows(done.folder / "unmatched.csv")
    assert (row["source"], row["1a"]) == ("a.csv, line 3", "1") and row["reason"].startswith("Set aside")
    assert done.review == 0 and key not in (done.folder / "report.html").read_text(encoding="utf-8")


def test_the_page_sets_a_row_aside_and_shows_whose_file_is_unreadable(exam):
    teacher, review = Teacher(exam.parents[1]), "/exams/exam/review"
    teacher.drop(ALICE | {"b.csv": HEADER + "999,1,,,\n", "002.xlsx": b"PK\x03\x04"})
    assert "1 row with no student" in teacher.after_jobs("grades")
    for page in (review, "/exams/exam/student?id=002"):
        assert "Seen: leave without a grade" in teacher.get(page).text
    key = rows(exam / "results" / "unmatched.csv")[0]["row"]
    teacher.post(review, {"row": key, "student": "", "aside": "yes"})
    assert "is set aside" in teacher.get(review).text
    page = teacher.after_jobs("grades")
    assert "with no student" not in page and "applied again" not in page
    teacher.post(review, {"row": key, "student": "-", "undo": "yes"})
    assert "1 row with no student" in teacher.after_jobs("grades")


def test_adjustments_under_titles_and_on_several_sheets(graded, tmp_path):
    header = ["student", "question", "points"]
    book = workbook(one=[["Second marking"], [], header, [1, "2a", 0.5]], two=[header, [1, "2b", 1]])
    assert graded(ALICE, adjust=write(tmp_path, {"a.xlsx": book})[0]).grades[0].points == 3.5


def test_a_percentage_in_a_workbook_is_not_taken_for_points(graded, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["student", "question", "points"])
        sheet.write_row(1, 0, ["001", "2a", 0.5], book.add_format({"num_format": 9}))
    with pytest.raises(InputError, match=r"line 2: This cell may be 0\.5 point or 50%"):
        graded(ALICE, adjust=tmp_path / "a.xlsx")


def test_points_possible_are_found_in_any_column_and_must_be_a_number(graded, tmp_path):
    text = "SIS User ID,Student,Test (12)\n,Points Possible,{}\n001,Alice Exemple,\n"
    done = graded(ALICE, gradebook=write(tmp_path, {"a.csv": text.format("50.00")})[0])
    assert rows(done.folder / "gradebook-filled.csv")[1]["Test (12)"] == "25.00"
    done = graded(ALICE, gradebook=write(tmp_path, {"b.csv": text.format("(read only)")})[0])
    assert "gradebook-bad-maximum" in [warning.kind for warning in done.warnings]


@pytest.mark.parametrize(
    ("first", "status"), [("part 1: 75; part 2: 0.75", "graded"), ("part 1: 61; part 2: 0.4", "review")]
)
def test_a_cloze_report_that_answers_other_numbers_than_the_sheets(graded, first, status):
    text = f"student,Grade/10.00,Response 1,Response 2\n001,5.00,{first},-\n002,5.00,{first},-\n"
    done = graded({"quiz.csv": text})
    assert [line.status for line in done.grades[:2]] == [status] * 2
    assert ("export moodle" in (done.folder / "report.html").read_text(encoding="utf-8")) == (
        status == "review"
    )
