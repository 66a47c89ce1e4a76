"""`grade` from files to files."""

import csv
import io
import json
import shutil
import statistics
import subprocess
import sys

import openpyxl
import pikepdf
import pytest

from menabrea import generate, grade
from menabrea.exams.record_file import load_record
from menabrea.grading.decisions.adjustments import Adjustment
from menabrea.grading.decisions.kept import Decisions, save_adjustments, save_assignments
from menabrea.grading.marks import VERDICTS
from menabrea.grading.simulation import sample_answers
from menabrea.jobs.grade import mark_submissions
from menabrea.messages.errors import InputError
from programs import require

pytestmark = pytest.mark.filterwarnings("ignore:.*extension is not supported")  # openpyxl has no data bars

EXAM = """
title = "Partiel <b>&"
language = "fr"
seed = 11
roster = "roster.csv"
[[exercise]]
problem = "tube-buckling"
literal = ["N_pinned"]
[[exercise]]
problem = "gear-shaft"
points = 10
"""
HOSTILE = ["=1+1", "</script><img src=x onerror=alert(1)>", r"\input{x} $ #a _x0041_ & <r>", "-12,5"]


def rows(path):
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


def written(path, text):
    path.write_text(text, encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    course = tmp_path_factory.mktemp("course")
    lines = [f"{n:03},Élève{'abcdefghijkl'[n - 1] * 3} Exemple,e{n}@example.org" for n in range(1, 13)]
    written(course / "roster.csv", "\n".join(["student,name,email", *lines]))
    folder = generate(written(course / "exam.toml", EXAM), engine="none").folder
    sample_answers(load_record(folder), course / "answers.csv")
    labels = ",".join(load_record(folder).labels)
    cells = ",".join(f'"{typed}"' for typed in HOSTILE)
    written(course / "hostile.csv", f"student,{labels}\n001,{cells}\n<i>,1\n")
    return course


@pytest.fixture
def exam(issued, tmp_path):
    """A folder with exam.json and nothing else."""
    (tmp_path / "exam").mkdir()
    shutil.copy(issued / "output/exam/exam.json", tmp_path / "exam")
    return tmp_path / "exam"


@pytest.fixture
def answers(issued):
    return issued / "answers.csv"


def test_the_files_agree_with_one_another_and_show_every_verdict(issued, exam, answers):
    graded = grade(exam, answers, adjust=issued / "adjustments.csv")
    grades, marks = rows(graded.folder / "grades.csv"), rows(graded.folder / "marks.csv")
    assert ",".join(grades[0]) == "student,name,status,points,max_points,grade"
    assert (
        ",".join(marks[0]) == "student,question,typed,value,expected,unit,verdict,points,max_points,comment"
    )
    assert {mark["verdict"] for mark in marks} == set(VERDICTS)
    assert (graded.graded, graded.unmatched, graded.absent) == (11, 1, 1)
    assert [grades[-1][column] for column in ("status", "points", "grade")] == ["absent", "", ""]
    assert rows(graded.folder / "unmatched.csv")[0]["student"] == "X999"
    book = openpyxl.load_workbook(graded.folder / "grades.xlsx")
    lines = list(book["Notes"].iter_rows(min_row=2, values_only=True))
    for line, cells in zip(grades[:-1], lines, strict=False):
        points = [float(mark["points"]) for mark in marks if mark["student"] == line["student"]]
        assert float(line["grade"]) == pytest.approx(sum(points) * 20 / 16)
        assert (cells[0], cells[3]) == (line["student"], pytest.approx(float(line["grade"])))
        assert cells[5:] == pytest.approx(points)
    assert lines[11][3] is None
    assert lines[13][3] == pytest.approx(statistics.mean(float(line["grade"]) for line in grades[:-1]))
    first = [mark for mark in marks if mark["question"] == "1a"]
    own = [float(mark["points"]) for mark in first]
    rest = [float(line["points"]) - points for line, points in zip(grades, own, strict=False)]
    question = next(book["Questions"].iter_rows(min_row=2, values_only=True))
    assert question[3] == pytest.approx(statistics.mean(mark["verdict"] == "correct" for mark in first))
    assert question[5] == pytest.approx(statistics.correlation(own, rest))


def test_grading_needs_neither_the_bank_nor_sympy(exam, answers, tmp_path):
    script = f"""
import sys
sys.modules["sympy"] = None
def refuse(event, arguments):
    if event == "open" and (str(arguments[0]).endswith(".toml") or "solutions" in str(arguments[0])):
        raise RuntimeError(arguments[0])
sys.addaudithook(refuse)
from menabrea import grade
grade({str(exam)!r}, {str(answers)!r}, out={str(tmp_path / "alone")!r})
"""
    subprocess.run([sys.executable, "-c", script], check=True)
    assert rows(tmp_path / "alone/marks.csv") == rows(grade(exam, answers).folder / "marks.csv")


def test_a_changed_tolerance_regrades_the_same_answers(issued, answers, tmp_path):
    def verdict(exam_text):
        shutil.copy(issued / "roster.csv", tmp_path)
        folder = generate(written(tmp_path / "exam.toml", exam_text), engine="none").folder
        marks = rows(grade(folder, answers).folder / "marks.csv")
        return next(m["verdict"] for m in marks if (m["student"], m["question"]) == ("006", "1a"))

    assert verdict(EXAM) == "wrong"  # 10 % too large
    assert verdict(EXAM + '[grading]\ntolerance = "12 %"') == "correct"


def adjusted(graded):
    marks = rows(graded.folder / "marks.csv")
    return {(m["student"], m["question"]): float(m["points"]) for m in marks if m["verdict"] == "adjusted"}


def test_adjustments_survive_regrading_and_are_never_lost(exam, answers, tmp_path):
    french = written(tmp_path / "a.csv", "Étudiant;Question;Points;Commentaire\n2;1A;0,5;bien\n3;2a;1,67\n")
    expected = {("002", "1a"): 0.5, ("003", "2a"): pytest.approx(10 / 6)}
    assert adjusted(grade(exam, answers, adjust=french)) == expected
    again = grade(exam, answers)
    assert adjusted(again) == expected
    assert any(warning.kind == "decisions-applied-again" for warning in again.warnings)
    marked = mark_submissions(load_record(exam), [answers], "latest", {}, Decisions())
    save_adjustments(again.folder, marked, [Adjustment("002", "1a", "25%")], [("003", "2a")])
    assert adjusted(grade(exam, answers)) == {("002", "1a"): 0.25}
    other = grade(exam, answers, adjust=written(tmp_path / "b.csv", "student,question,points\n004,1b,0"))
    assert adjusted(other) == {("004", "1b"): 0}
    assert rows(other.folder / "adjustments-replaced.csv")[0]["points"] == "25%"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("999,1a,1,", "Unknown student"),
        ("002,9z,1,", "no question"),
        ("002,1a,1.01,", "more than"),
        ("*,1a,101%,", "more than"),
        ("002,1a,-1,", "not a number"),
        ("002,1a,nan,", "not a number"),
        ("002,1a,,", "points are missing"),
        ("002,,1,", "question is missing"),
        ("002,1a,0,5,seen", "comma"),
        ("001,1a,0,", "line 2"),
    ],
)
def test_a_bad_adjustment_is_refused_with_its_line(exam, answers, tmp_path, line, cause):
    path = written(tmp_path / "a.csv", f"student,question,points,comment\n001,1a,1,yes, fine\n{line}\n")
    with pytest.raises(InputError, match=f"line 3.*{cause}"):
        grade(exam, answers, adjust=path)
    assert not (exam / "results").exists()


def test_an_assignment_gives_a_row_to_a_student_and_is_kept(exam, answers, tmp_path):
    key = rows(grade(exam, answers).folder / "unmatched.csv")[0]["row"]
    grade(exam, answers, assign=written(tmp_path / "a.csv", f"row,student\n{key},12"))
    again = grade(exam, answers)
    assert (again.unmatched, again.absent) == (0, 0)
    save_assignments(again.folder, load_record(exam), {key: ""})
    assert grade(exam, answers).unmatched == 1


def filled(exam, answers, text, **options):
    graded = grade(exam, answers, gradebook=written(exam / "export.csv", text), **options)
    content = (graded.folder / "gradebook-filled.csv").read_text(encoding="utf-8")
    return list(csv.reader(io.StringIO(content))), " ".join(graded.warnings)


def test_a_moodle_gradebook_gets_one_more_column(exam, answers):
    header = "Prénom,Nom de famille,Numéro d'identification,Adresse de courriel,Devoir : TP (Brut)"
    body = ["Élèveaaa,Exemple,,e1@example.org,-3", "Élèvelll,Exemple,012,,-", "Autre,Personne,777,,5"]
    copy, warnings = filled(exam, answers, "\n".join([header, *body]))
    assert [",".join(row[:-1]) for row in copy] == [header, *body]
    assert [row[-1] for row in copy] == ["Partiel <b>&", "20.00", "", ""]
    assert "by hand" in warnings


def test_a_canvas_column_is_filled_on_its_own_scale(exam, answers):
    text = (
        "Student,ID,SIS User ID,Section,Midterm (41),Quiz (42)\n"
        ",,,,Manual Posting,\nPoints Possible,,,,50,5\n"
        '"Exemple, Élèveaaa",5501,001,A,7,4\n'
    )
    copy, warnings = filled(exam, answers, text, columns={"grade": "Midterm"})
    assert copy[:3] == list(csv.reader(io.StringIO(text)))[:3]
    assert copy[3] == ["Exemple, Élèveaaa", "5501", "001", "A", "50.00", "4"]
    assert "scaled" in warnings
    assert "replaces" in warnings


def test_feedback_keeps_typed_text_and_never_goes_stale(issued, exam):
    results = grade(exam, issued / "hostile.csv", feedback=True, engine="typst").folder
    pdf = results / "feedback/001.pdf"
    text = subprocess.run(
        [require("pdftotext"), "-raw", pdf, "-"], capture_output=True, encoding="utf-8"
    ).stdout
    assert all(part in "".join(text.split()) for part in ("=1+1", r"\input{x}", "</script>", "Corrigé"))
    (exam / "teacher/corrections").mkdir(parents=True)
    with pikepdf.new() as correction:
        correction.add_blank_page(page_size=(123, 123))
        correction.save(exam / "teacher/corrections/001.pdf")
    own = [written(results / name, "mine") for name in ("notes.txt", "feedback/letter.pdf")]
    grade(exam, issued / "hostile.csv", feedback=True, engine="typst")
    with pikepdf.open(pdf) as feedback:
        assert [page.mediabox[2] == 123 for page in feedback.pages] == [False, True]
    grade(exam, issued / "hostile.csv")
    assert pdf.exists()
    grade(exam, issued / "hostile.csv", adjust=written(exam / "a.csv", "student,question,points\n001,1a,1"))
    assert not pdf.exists()
    assert all(path.exists() for path in own)


@pytest.mark.parametrize("engine", ["latex", "typst"])
def test_no_mark_falls_off_the_feedback(exam, tmp_path, engine):
    if engine == "latex":
        require("pdflatex")
    labels = load_record(exam).labels
    lines = [f"00{n},{label},0,{'word ' * 9 * n}end{label}" for n in (1, 3, 6, 9) for label in labels]
    adjust = written(tmp_path / "a.csv", "\n".join(["student,question,points,comment", *lines]))
    sheet = written(tmp_path / "one.csv", "student,1a\n001,1")
    pdfs = list(
        (grade(exam, sheet, adjust=adjust, feedback=True, engine=engine).folder / "feedback").iterdir()
    )
    assert len(pdfs) == 4
    for pdf in pdfs:
        text = subprocess.run([require("pdftotext"), pdf, "-"], capture_output=True, encoding="utf-8").stdout
        assert [label for label in labels if f"end{label}" not in text] == []


def test_typed_text_stays_text_in_spreadsheets(issued, exam):
    results = grade(exam, issued / "hostile.csv").folder
    assert [mark["typed"] for mark in rows(results / "marks.csv")[:4]] == ["'=1+1", *HOSTILE[1:]]
    cells = openpyxl.load_workbook(results / "grades.xlsx")["Points perdus"]["D"][1:]
    assert [cell.data_type for cell in cells] == ["s", "s", "s", "n"]
    assert [cells[0].value, cells[1].value, cells[3].value] == [*HOSTILE[:2], -12.5]


def test_the_report_works_offline_in_a_browser(issued, exam):
    from playwright.sync_api import sync_playwright

    report = grade(exam, issued / "hostile.csv").folder / "report.html"
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=require("chromium")).new_page()
        events = []
        page.on("pageerror", lambda error: events.append(str(error)))
        page.on("request", lambda request: events.append(request.url))
        page.goto(report.as_uri())
        sections = page.evaluate("[...document.querySelectorAll('section')].map(s => s.id)")
        assert sections == ["review", "grades", "questions", "mistakes", "students"]
        assert page.inner_text("h1") == json.loads((exam / "exam.json").read_bytes())["title"]
        page.fill("#search", "elevebbb")
        assert page.locator(".student").count() == 1
        page.locator("#review a").first.click()
        page.wait_for_selector(".student .typed")
        assert page.locator(".student .typed").all_inner_texts()[:4] == HOSTILE
        assert page.locator("img").count() == 0
        assert events == [report.as_uri()]
