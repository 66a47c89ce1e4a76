"""Each platform's export is filled in its own terms. The first student has 15/20 and the second 20/20."""

import csv
import io

import openpyxl
import pytest

import menabrea
from bar_exams import BarExam, kinds
from courses import edit, rows

WORKSHEET = (
    'Identifier,"Full name","Email address",Status,Grade,"Maximum grade","Grade can be changed"\n'
    '"Participant 550","Sample AAA",101@example.org,Submitted,,100.00,Yes\n'
)
FRENCH_WORKSHEET = (
    "Identifiant,Nom complet,Adresse de courriel,Statut,Note,Note maximale,La note peut être modifiée\n"
    'Participant102,Sample AAA,101@example.org,Remis,,"10,00",Oui\n'
)
BRIGHTSPACE = "OrgDefinedId,Username,Last Name,First Name,{}End-of-Line Indicator\n#101,#aaa,AAA,Sample,{}#\n"
CANVAS = 'Student,ID,SIS User ID,Test (77)\n    Points Possible,,,"{}"\n"AAA, Sample",102,101,\n'


@pytest.fixture
def exam(tmp_path):
    return BarExam(tmp_path)


def fill(exam, text, **options):
    book = exam.write("book.csv", text) if isinstance(text, str) else text
    lines = exam.line("101", second=""), exam.line("102")
    done = exam.grade(*lines, adjust="101,1b,50%,", gradebook=book, **options)
    filled = done.folder / "gradebook-filled.csv"
    return filled.read_text(encoding="utf-8-sig") if filled.exists() else None, done


def cells(text):
    return list(csv.reader(io.StringIO(text), delimiter=";" if ";" in text else ",", skipinitialspace=True))


@pytest.mark.parametrize(
    ("text", "column", "expected"),
    [
        (WORKSHEET, 4, "75.00"),
        (FRENCH_WORKSHEET, 4, "7,50"),
        (BRIGHTSPACE.format("Test Points Grade <Numeric MaxPoints:10 Weight:30>,", ","), 4, "7.50"),
        (CANVAS.format("1,000.00"), 3, "750.00"),
        (CANVAS.format("1 000,00"), 3, "750,00"),
        (CANVAS.format("1.000,00"), 3, "750,00"),
        ("Student ID,Test [Total Pts: 40 Score] |8812\n101,\n", 1, "30.00"),
        ("Matricule;TP;Test /10\n101;12,00;\n", 2, "7,50"),
        ("Matricule;TP;Test\n101;12.5;-\n", 2, "15.00"),
        ("ID number,Assignment: Test (Real),Assignment: Test (Percentage)\n101,-,-\n", 1, "15.00"),
    ],
)
def test_one_cell_is_filled_on_the_platforms_scale_with_its_decimal_sign(exam, text, column, expected):
    wanted = cells(text)
    wanted[-1][column] = expected
    assert cells(fill(exam, text)[0]) == wanted


def test_a_new_brightspace_column_comes_before_the_end_of_the_line(exam):
    filled, _ = fill(exam, BRIGHTSPACE.format("", ""))
    assert cells(filled) == cells(BRIGHTSPACE.format("Test Points Grade,", "15.00,"))


def test_a_word_is_kept_a_grade_is_replaced_and_the_teacher_is_told_of_both(exam):
    filled, done = fill(exam, "student,Test\n101,EX\n102,12\n103,9\n")
    assert cells(filled)[1:] == [["101", "EX"], ["102", "20.00"], ["103", "9"]]
    told = {warning.kind: warning for warning in done.warnings}
    assert (
        "101 (EX)" in told["gradebook-word-kept"] and "102 (12 → 20.00)" in told["gradebook-grade-replaced"]
    )


def test_a_locked_grade_is_left_and_rounding_never_passes_the_maximum(exam):
    text = (
        WORKSHEET.replace("Yes", "No") + '"Participant 551","Sample BBB",102@example.org,Submitted,,7,Yes\n'
    )
    filled, done = fill(exam, text)
    assert [row[4] for row in cells(filled)[1:]] == ["", "7.00"] and "gradebook-grade-locked" in kinds(done)


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("student,name\n9,Someone Else\n", "gradebook-of-another-class"),
        ("a,b\n1,2\n", "gradebook-without-students"),
        ("student,Test (1),Test (2)\n101,,\n", "gradebook-several-columns"),
        (CANVAS.format("(read only)"), "gradebook-bad-maximum"),
        (WORKSHEET.replace("Maximum grade", "Scale"), "gradebook-of-words"),
    ],
)
def test_a_gradebooks_fault_never_stops_the_grading(exam, text, kind):
    filled, done = fill(exam, text)
    assert filled is None and kind in kinds(done)
    assert rows(done.folder / "grades.csv")[0]["grade"] == "15"


def test_a_workbook_is_filled_like_its_csv(exam, tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Student", "ID", "SIS User ID", "Test (77)"],
        ["Points Possible", None, None, 50],
        ["AAA, Sample", 5, 101],
    ):
        book.active.append(row)
    book.save(tmp_path / "book.xlsx")
    assert cells(fill(exam, tmp_path / "book.xlsx")[0])[-1] == ["AAA, Sample", "5", "101", "37.50"]


def test_names_given_with_numbered_sheets_are_kept_and_find_their_rows(exam):
    edit(exam.file, 'roster = "roster.csv"', "copies = 3")
    exam.generate(out=exam.course / "numbered")
    lines = [
        exam.line("001", under="001,Sample One,"),
        exam.line("002", second="", under="002,,two@example.org"),
        exam.line("003", under="003,,"),
    ]
    text = "Student,ID,Email,Test (7)\nSample Two,1,two@example.org,\nSample One,2,,\nSample Other,3,,\n"
    answers = exam.write("a.csv", "student,name,email,1a,1b\n" + "".join(lines))
    done = menabrea.grade(exam.folder, answers, gradebook=exam.write("book.csv", text))
    assert [line.name for line in done.grades] == ["Sample One", "", ""]
    assert [row["Test (7)"] for row in rows(done.folder / "gradebook-filled.csv")] == ["10.00", "20.00", ""]
    assert "gradebook-row-missing" in kinds(done)
