"""Our own blanks, filled in with the key and saved in other ways, get full marks."""

import csv
import io

import pytest

from menabrea.jobs.generate import generate
from menabrea.jobs.grade import grade
from submitted import workbook, zipped

IDS = ["00123", "=1+1", "-7", "@x", "O'Neil & Fils_50%", "../x", r"\input{x}"]
EXAM = """title = "Épreuve"
language = "fr"
seed = 7
roster = "roster.csv"
[[exercise]]
problem = ["tube-buckling", "gear-shaft"]
"""


def rows_of(path):
    return list(csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


def saved(rows, separator=",", encoding="utf-8", newline="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=newline).writerows(rows)
    return text.getvalue().encode(encoding)


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    course = tmp_path_factory.mktemp("course")
    roster = [
        ["N° étudiant", "Nom"],
        *([id_, f"Élève {letter}"] for id_, letter in zip(IDS, "ABCDEFG", strict=True)),
    ]
    (course / "roster.csv").write_bytes(saved(roster, ";", "cp1252", "\r\n"))
    (course / "exam.toml").write_bytes(EXAM.encode("utf-16"))
    generate(course / "exam.toml", out=course / "exam", engine="none")
    return course / "exam"


@pytest.fixture(scope="module")
def key(exam):
    return {(row[0], row[1]): row[4] for row in rows_of(exam / "teacher" / "key.csv")[1:]}


def grades(exam, folder, name, content):
    (folder / name).write_bytes(content)
    return {
        line.student: (line.status, line.grade)
        for line in grade(exam, folder / name, out=folder / "out").grades
    }


@pytest.mark.parametrize(
    ("separator", "encoding", "newline", "point", "case"),
    [
        (",", "utf-8-sig", "\r\n", ".", str),
        (";", "cp1252", "\r\n", ",", str.upper),
        ("\t", "utf-16", "\r\n", ",", str.lower),
        (",", "mac_roman", "\r", ",", str),
    ],
)
def test_the_class_blank(exam, key, tmp_path, separator, encoding, newline, point, case):
    header, *rows = rows_of(exam / "teacher" / "answers.csv")
    for row in rows[:-1]:
        row[2:] = [key.get((row[0], label), "").replace(".", point) for label in header[2:]]
    content = saved([list(map(case, row)) for row in (header, *rows)], separator, encoding, newline)
    expected = dict.fromkeys(IDS[:-1], ("graded", 20)) | {IDS[-1]: ("absent", None)}
    assert grades(exam, tmp_path, "answers.csv", content) == expected


@pytest.mark.parametrize("name", ["stacked.csv", "stacked.xlsx", "all.zip"])
def test_the_students_blank(exam, key, tmp_path, name):
    header, *blank = rows_of(exam / "students" / "answer-sheet.csv")
    sheets = [
        [[student if row is blank[0] else "", *row[1:3], key.get((student, row[1]), "")] for row in blank]
        for student in dict.fromkeys(student for student, _ in key)
    ]
    stacked = [header, *(row for sheet in sheets for row in sheet)]
    content = {
        "stacked.csv": saved(stacked),
        "stacked.xlsx": workbook(one=stacked),
        "all.zip": zipped({f"{n}/sheet.csv": saved([header, *sheet]) for n, sheet in enumerate(sheets, 10)}),
    }
    assert grades(exam, tmp_path, name, content[name]) == dict.fromkeys(IDS, ("graded", 20))
