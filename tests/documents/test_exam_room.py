"""What an exam room needs on paper, from both engines, read back with poppler and pikepdf."""

import re
import shutil
import subprocess

import pikepdf
import pytest
from PIL import Image

import menabrea
from courses import edit, givens_of, write_course
from menabrea import InputError
from pdf_text import text_of
from programs import require

INSTITUTION = r"École $x$ & #1 \par **A**"
HEAD = f"""submit = "paper"
paper = "letter"
[header]
institution = '{INSTITUTION}'
date = 2027-01-12
duration = "2 h"
allowed = "No notes"
logo = "logo.png"
"""
EXERCISES = """[[exercise]]
problem = "bar"
title = "Tie rod"
points = 5
weights = { sigma = 0 }
open = [{ text = "Draw the diagram.", points = 2, height = "150 mm" }]
[[exercise]]
title = "Theory"
open = [{ text = "State the theorem." }]
"""
ROSTER = "student,name,group,print_size,duration\n101,Ann,TD10,,\n102,Bob,TD2,21,2 h 40\n103,Cid,TD2,,\n"
LETTER = [0, 0, 612, 792]


@pytest.fixture(scope="module", params=["latex", "typst"])
def folder(request, tmp_path_factory):
    """Generated, then graded with feedback once the logo is gone."""
    if request.param == "latex":
        require("pdflatex")
    course = tmp_path_factory.mktemp(request.param)
    Image.new("RGB", (120, 60), "teal").save(course / "logo.png")
    done = menabrea.generate(write_course(course, EXERCISES, head=HEAD, roster=ROSTER), engine=request.param)
    assert [warning.kind for warning in done.warnings] == ["short-seed"]
    (course / "logo.png").unlink()
    (course / "answers.csv").write_text("student,1a,1b\n101,1,2\n103,3,4\n", encoding="utf-8")
    (course / "marks.csv").write_text("student,question,points,comment\n101,1c,1.5,Neat\n", encoding="utf-8")
    options = {"adjust": course / "marks.csv", "feedback": True, "engine": request.param}
    menabrea.grade(done.folder, course / "answers.csv", **options)
    return done.folder


def pages_of(pdf):
    return [re.sub(r"[\s\u200b]", "", page) for page in text_of(pdf).split("\f")[:-1]]


def poppler(*command):
    require(command[0])
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def outline_of(path):
    with pikepdf.open(path) as pdf, pdf.open_outline() as outline:

        def listed(items):
            return [
                (one.title, pikepdf.Page(one.destination[0]).index, listed(one.children)) for one in items
            ]

        return listed(outline.root)


def test_a_sheet_has_its_header_points_and_rules_for_paper(folder):
    sheet = "".join(pages_of(folder / "students/worksheets/101.pdf"))
    said = [INSTITUTION, "12 January 2027", "Duration: 2 h", "No notes", "Group TD10", "Exercise 1 – Tie rod"]
    said += ["Stress (0 pts, not marked)", "Extension (3 pts)", "Draw the diagram. (2 pts)"]
    said += ["Exercise 2 – Theory", "State the theorem. (1 pt)", "Space for your working"]
    assert [words for words in said if words.replace(" ", "") not in sheet] == []
    assert "csv" not in sheet


def test_a_student_has_their_own_time_and_print_size(folder):
    def height_of_a_word(student):
        words = poppler("pdftotext", "-bbox", folder / f"students/worksheets/{student}.pdf", "-")
        top, bottom = re.search(r'yMin="([\d.]+)" xMax="\S+" yMax="([\d.]+)">carries<', words).groups()
        return float(bottom) - float(top)

    assert height_of_a_word(102) / height_of_a_word(101) == pytest.approx(21 / 10.5, rel=0.01)
    assert "Duration:2h40" in pages_of(folder / "students/worksheets/102.pdf")[0]


def test_every_file_has_the_logo_the_paper_a_language_a_title_and_bookmarks(folder):
    for path in set(folder.rglob("*.pdf")) - {folder / "teacher/latex/logo.pdf"}:
        assert re.search(r"image +120 +60 ", poppler("pdfimages", "-list", "-l", "1", path)), path
        with pikepdf.open(path) as pdf:
            assert pdf.Root.Lang == "en" and str(pdf.docinfo.Title).startswith("Test")
            assert all([round(float(side)) for side in page.mediabox] == LETTER for page in pdf.pages)
        assert outline_of(path)


@pytest.mark.parametrize(
    "name", ["students/worksheets/101", "students/worksheets/102", "results/feedback/101"]
)
def test_footers_count_every_page_once(folder, name):
    pages = pages_of(folder / f"{name}.pdf")
    found = [re.findall(r"·(?:Ann|Bob)(\d+/\d+)", page) for page in pages]
    assert len(pages) > 1 and found == [[f"{at}/{len(pages)}"] for at in range(1, len(pages) + 1)]


@pytest.mark.parametrize(
    ("name", "order"),
    [
        ("students/worksheets", ["102", "103", "101"]),
        ("teacher/corrections", ["102", "103", "101"]),
        ("results/feedback", ["103", "101"]),
    ],
)
def test_bound_files_go_by_group_and_no_leaf_holds_two_students(folder, name, order):
    pages = pages_of(path := folder / f"{name}.pdf")
    leaves = [
        set(re.findall(r"(10\d)·", front + back)) for front, back in zip(pages[::2], pages[1::2], strict=True)
    ]
    assert list(dict.fromkeys(student for (student,) in leaves)) == order
    with pikepdf.open(path) as pdf:
        assert pdf.Root.ViewerPreferences.Duplex == "/DuplexFlipLongEdge"
    groups = outline_of(path)
    assert [title for title, _, _ in groups] == ["TD2", "TD10"]
    for owner, first, exercises in (student for _, _, students in groups for student in students):
        assert f"ID{owner[:3]}" in pages[first] and len(exercises) == 2
        assert all(title.replace(" ", "") in pages[page] for title, page, _ in exercises)


def test_the_key_has_a_line_a_student(folder):
    lines = poppler("pdftotext", "-layout", folder / "teacher/key.pdf", "-").splitlines()
    for student in ("101", "102", "103"):
        givens = givens_of(folder)[student, "1"]
        stress = 1000 * givens["F"] / givens["A"]
        [cells] = [line.split() for line in lines if student in line.split()[:2]]
        assert list(map(float, cells[3:])) == pytest.approx([stress, stress * givens["L"] / 200], rel=1e-3)


def test_feedback_gives_the_teachers_mark_and_the_bound_one_has_no_correction(folder):
    own, bound = ("".join(pages_of(folder / f"results/{name}.pdf")) for name in ("feedback/101", "feedback"))
    assert all("1.5/2" in text and "Neat" in text and "Tierod" in text for text in (own, bound))
    assert "Individualcorrection" in own and "correction" not in bound


def test_the_latex_sources_build_elsewhere_with_the_logo(folder, tmp_path):
    require("pdflatex")
    copy = shutil.copytree(folder / "teacher/latex", tmp_path / "copy")
    subprocess.run(["pdflatex", "-interaction=batchmode", "worksheets.tex"], cwd=copy, check=True)
    assert re.search(r"image +120 +60 ", poppler("pdfimages", "-list", copy / "worksheets.pdf"))


def test_a_missing_logo_stops_all_writing_and_a_new_header_keeps_the_numbers(tmp_path):
    exam = write_course(tmp_path, EXERCISES, head=HEAD, roster=ROSTER)
    with pytest.raises(InputError) as refusal:
        menabrea.generate(exam, engine="none")
    assert refusal.value.place.endswith("header, logo") and not (tmp_path / "output").exists()
    Image.new("L", (9, 9)).save(tmp_path / "logo.png", "JPEG")
    before = givens_of(menabrea.generate(exam, engine="none").folder)
    edit(exam, 'logo = "logo.png"', 'course = "Statics"')
    folder = menabrea.generate(exam, engine="none").folder
    assert givens_of(folder) == before and not (folder / "teacher/latex/logo.pdf").exists()
    assert "Statics" in (folder / "teacher/latex/worksheets.tex").read_text(encoding="utf-8")
