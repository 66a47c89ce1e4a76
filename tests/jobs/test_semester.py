"""A semester through the public commands, against grades worked out here by hand."""

import json
import shutil
import tomllib

import openpyxl
import pytest

from courses import BAR, edit, givens_of, rows, run
from pdf_text import text_of

IDS = ["101", "102", "103", "104", "105"]
ROSTER = "student,name\n" + "".join(
    f"{id},Sample {letter * 3}\n" for id, letter in zip(IDS, "ABCDE", strict=True)
)
FORCE = '\n[[question]]\nname = "R"\ntext = "Reaction"\nformula = "F"\nunit = "kN"\n'


def pages_of(pdf):
    return [" ".join(page.split()) for page in text_of(pdf).split("\f") if page.strip()]


def exam(course, name, seed, head, exercise):
    path = course / f"{name}.toml"
    path.write_text(f'title = "{name}"\nseed = {seed}234567890123\n{head}\n[[exercise]]\n{exercise}\n')
    return path


def keys(folder, student, modulus=200):
    """The stress in MPa, the extension in mm and the reaction in kN."""
    givens = givens_of(folder)[student, "1"]
    stress = 1000 * givens["F"] / givens["A"]
    return stress, stress * givens["L"] / modulus, givens["F"]


def answers(path, lines):
    labels = ["1a", "1b", "1c"][: len(next(iter(lines.values())))]
    body = "".join(",".join([id, *(v and f"{v:.5g}" for v in values)]) + "\n" for id, values in lines.items())
    path.parent.mkdir(exist_ok=True)
    path.write_text(",".join(["student", *labels]) + "\n" + body)
    return path


def grades(folder):
    return {
        row["student"]: row["grade"] and pytest.approx(float(row["grade"]))
        for row in rows(folder / "grades.csv")
    }


def dealt(folder):
    return {row["student"]: row["problem"] for row in rows(folder / "teacher" / "givens.csv")}


def test_a_whole_semester(tmp_path, capsys):
    course = tmp_path / "this-year"
    (course / "templates").mkdir(parents=True)
    (course / "roster.csv").write_text(ROSTER)
    (course / "course.toml").write_text('language = "en"\nroster = "roster.csv"\n')
    (course / "templates" / "bar.toml").write_text(BAR)
    for name in ("rod", "tie"):  # their key for the extension is twice too large
        (course / "templates" / f"{name}.toml").write_text(BAR.replace("sigma*L/E", "2*sigma*L/E") + FORCE)

    def command(*arguments):
        status, said, warned = run(capsys, *arguments)
        assert status == 0, warned
        return said + warned

    # A class sheet, with its answers and its slides.
    sheet = exam(course, "week1", 1, 'submit = "none"\nanswers = true\ncopies = 1', 'problem = "bar"')
    command("generate", sheet, "--slides", "--engine", "typst")
    week1 = course / "output" / "week1"
    statement, results = pages_of(week1 / "students" / "worksheets.pdf")
    stress = f"{keys(week1, '001')[0]:#.4g}"
    assert stress in results and stress not in statement and "Stress" in statement
    assert not any(word in statement for word in ("Name", "point", " pt", "answer-sheet", "marked"))
    slides = pages_of(week1 / "teacher" / "slides.pdf")
    assert "A bar of length" in slides[0] and stress in slides[-2] and "Question 1b" in slides[-1]

    # A homework out of 10. 103 is late, and the first download is gone by then.
    command("generate", exam(course, "homework", 2, "scale = 10", 'problem = "bar"'), "--engine", "typst")
    homework = course / "output" / "homework"
    own = {id: keys(homework, id)[:2] for id in IDS}
    first = answers(
        course / "in" / "answers.csv", {"101": own["101"], "102": (own["102"][0], ""), "104": own["104"]}
    )
    command("grade", homework, first, "--feedback", "--marks-only", "--engine", "typst")
    [page] = pages_of(homework / "results" / "feedback" / "102.pdf")
    assert "5 / 10" in page.replace("\u00a0", " ") and f"{own['102'][1]:.4g}" not in page
    shutil.rmtree(first.parent)
    (course / "late.csv").write_text("student,question,points,comment\n103,,-2,Two days late\n105,,+1,\n")
    late = answers(course / "late" / "answers.csv", {"103": own["103"]})
    said = command(
        "grade",
        homework,
        late.parent,
        "--add",
        "--adjust",
        course / "late.csv",
        "--feedback",
        "--engine",
        "typst",
    )
    assert "0 grades rose, 0 fell, 1 new" in said
    assert grades(homework / "results") == {"101": 10, "102": 5, "103": 8, "104": 10, "105": ""}
    assert "Penalty: −2 (Two days late)" in pages_of(homework / "results" / "feedback" / "103.pdf")[0]

    # A midterm whose key is wrong, and whose last question is withdrawn.
    file = exam(course, "midterm", 3, "", 'problem = ["rod", "tie"]\npoints = 6')
    command("generate", file, "--engine", "typst")
    midterm = course / "output" / "midterm"
    issued = pages_of(midterm / "students" / "worksheets.pdf")
    own = {id: keys(midterm, id) for id in IDS}
    sent = {
        "101": own["101"],
        "102": (*own["102"][:2], ""),
        "103": ("", "", own["103"][2]),
        "105": (own["105"][0], "", ""),
    }
    command("grade", midterm, answers(course / "midterm.csv", sent))
    assert grades(midterm / "results") == {
        "101": 40 / 3,
        "102": 20 / 3,
        "103": 20 / 3,
        "104": "",
        "105": 20 / 3,
    }
    for name in ("rod", "tie"):
        edit(course / "templates" / f"{name}.toml", "2*sigma", "sigma")
    edit(file, "points = 6", "points = 6\nweights = { R = 0 }")
    command("generate", file, "--engine", "typst")
    assert pages_of(midterm / "students" / "worksheets.pdf") == issued
    assert "3 grades rose, 1 fell" in command("grade", midterm, "--add")
    assert grades(midterm / "results") == {"101": 20, "102": 20, "103": 0, "104": "", "105": 10}
    changes = [row for row in rows(midterm / "results" / "changes.csv") if row["student"] == "103"]
    assert [(row["question"], round(float(row["before"]), 2), float(row["after"])) for row in changes] == [
        ("", 6.67, 0),
        ("1c", 2, 0),
    ]

    # A resit, for who failed or was absent.
    (course / "resit.csv").write_text("student,name\n0103,Sample CCC\n104,Sample DDD\n")
    head = 'roster = "resit.csv"\navoid = ["output/midterm"]'
    command(
        "generate",
        exam(course, "resit", 4, head, 'problem = ["rod", "tie"]\nquestions = ["sigma", "delta"]'),
        "--engine",
        "none",
    )
    resit = course / "output" / "resit"
    assert dealt(resit)["0103"] != dealt(midterm)["103"] and dealt(resit)["104"] != dealt(midterm)["104"]
    command(
        "grade",
        resit,
        answers(course / "again.csv", {"0103": keys(resit, "0103")[:2], "104": (keys(resit, "104")[0], "")}),
    )

    # The final grade: 60 % of the midterm, 40 % of the homework.
    said = command("combine", f"{midterm}=60", f"{homework}=40", "--resit", resit, "--out", course / "final")
    assert "Sample EEE (105) missed an exam" in said
    assert grades(course / "final") == {"101": 20, "102": 16, "103": 20, "104": 10, "105": ""}
    assert rows(course / "final" / "grades.csv")[4] == {
        **{"student": "105", "name": "Sample EEE", "status": "incomplete"},
        **{"midterm": "10", "homework": "", "resit": "", "grade": ""},
    }
    assert openpyxl.load_workbook(course / "final" / "grades.xlsx").active["G3"].value.startswith("=IF(")
    assert openpyxl.load_workbook(course / "final" / "grades.xlsx", data_only=True).active["G3"].value == 16

    # Next year.
    following = tmp_path / "next-year"
    command("init", following, "--from", course)
    assert {path.relative_to(following).as_posix() for path in following.rglob("[!.]*.*")} == {
        *(f"{name}.toml" for name in ("course", "week1", "homework", "midterm", "resit")),
        *(f"templates/{name}.toml" for name in ("bar", "rod", "tie")),
    }
    (following / "roster.csv").write_text(ROSTER)
    command("generate", following / "homework.toml", "--engine", "none")
    assert givens_of(following / "output" / "homework") != givens_of(homework)
    seeds = [
        tomllib.loads(path.read_text()).get("seed")
        for path in (*course.glob("*.toml"), *following.glob("*.toml"))
    ]
    assert len(set(filter(None, seeds))) == 8
    assert json.loads((homework / "exam.json").read_text())["seed"] == 2234567890123
