"""What is marked with no look, what goes to the teacher, and what becomes of their decisions."""

import json

import pikepdf
import pytest
from PIL import ImageDraw

import menabrea
from bar_exams import HEADER, kinds, standing
from courses import edit, rows
from paper_exams import FONT, WITH_A_CHOICE, PaperExam, blot
from pdf_text import text_of


def spoilt(exam, student="101", answers=None):
    return blot(exam.page(student, answers), exam.place(student, "1a"))


def carried(exam, student):
    """A stress that is far off, and the extension that follows from it."""
    stress, extension = exam.key(student)
    return {"1a": f"{stress * 12.7:.4g}", "1b": f"{extension * 12.7:.4g}"}


def test_clear_writing_is_awarded_refused_or_followed_through_with_no_look(exam):
    right = exam.right("102")
    comma = {"1a": right["1a"].replace(".", ","), "1b": "-4321"}
    exponent = {"1a": f"{exam.key('103')[0] * 10:.0f}e-1"}
    exam.grade_pages(
        exam.page("101", carried(exam, "101")), exam.page("102", comma), exam.page("103", exponent)
    )
    verdicts = [row["verdict"] for row in rows(exam.results / "marks.csv")]
    assert verdicts == ["wrong", "follow-through", "correct", "wrong", "correct", "blank"]


def test_a_reading_that_is_torn_between_two_wrong_numbers_is_not_refused(exam):
    """Either might be the one that a cause explains."""
    exam.grade_pages(exam.page("101", {"1a": "4321"}))
    assert exam.mark("101", "1a")[0] == "wrong"
    (kept,) = (exam.results / ".scans").glob("*.json")
    found = json.loads(kept.read_text())
    next(iter(found["pages"][0]["contents"]["readings"].values()))["candidates"] = [
        ["4321", 0.6],
        ["4821", 0.4],
    ]
    kept.write_text(json.dumps(found))
    menabrea.grade(exam.folder, exam.course / "scans.tif")
    assert exam.mark("101", "1a")[0] == "review"


def test_the_spare_replaces_the_first_comb(exam):
    struck = blot(exam.page("101", {"1a": "52"}, exam.right("101")), exam.place("101", "1a"))
    exam.grade_pages(struck, exam.page("102", spares={"1b": "4321"}))
    assert [exam.mark(s, q)[0] for s in ("101", "102") for q in ("1a", "1b")] == ["correct"] * 3 + ["wrong"]


def test_a_wrong_answer_one_digit_from_the_key_goes_to_the_teacher(exam):
    right = exam.right("101")["1a"]
    exam.grade_pages(exam.page("101", {"1a": ("7" if right[0] != "7" else "1") + right[1:]}))
    assert (exam.mark("101", "1a"), exam.readings()["101", "1a"][1]) == (("review", 0), "no")


def test_an_empty_comb_with_writing_beside_it_is_a_doubt(exam):
    pages = [exam.page(student, {"1a": exam.right(student)["1a"]}) for student in ("101", "102")]
    x, y, _, height = exam.place("101", "1b")
    ImageDraw.Draw(pages[0]).text((x + 20, y + height), "1.25", 0, FONT)
    ImageDraw.Draw(pages[1]).text((x, y + 400), "1b: 1.25 mm", 0, FONT)
    exam.grade_pages(*pages)
    assert [exam.mark(student, "1b")[0] for student in ("101", "102")] == ["review"] * 2


def test_a_doubt_holds_what_follows_from_it_until_it_is_confirmed(exam):
    answers = carried(exam, "101")
    pages = spoilt(exam, "101", answers), spoilt(exam, "102")
    assert "boxes-to-read" in kinds(exam.grade_pages(*pages))
    assert [exam.mark(s, q)[0] for s in ("101", "102") for q in ("1a", "1b")] == ["review"] * 3 + ["correct"]
    assert exam.readings()["101", "1b"][1] == ""
    exam.confirm("101", "1a", answers["1a"].replace(".", ","), "Oui")
    for _ in range(2):
        assert standing(exam.grade_pages(*pages))[0] == ("graded", 7.5)


def test_a_decision_outlasts_a_grading_without_its_page_and_a_mended_id(exam):
    page, right = spoilt(exam), exam.right("101")["1a"]
    exam.grade_pages(page)
    exam.confirm("101", "1a", right)
    assert standing(exam.grade_pages(exam.page("102")))[0] == ("absent", None)
    edit(exam.course / "roster.csv", "101,", "901,")
    exam.generate(same_students={"901": "101"})
    assert standing(exam.grade_pages(page))[0] == ("graded", 20)
    assert exam.readings()["901", "1a"] == (right, "yes")


def test_a_decision_does_not_pass_to_a_page_that_says_otherwise(exam):
    exam.grade_pages(spoilt(exam))
    exam.confirm("101", "1a", exam.right("101")["1a"])
    for _ in range(2):
        exam.grade_pages(exam.page("101", {"1a": "4321"}))
        assert exam.mark("101", "1a")[0] == "review"


def test_a_correction_that_is_not_confirmed_is_neither_lost_nor_trusted(exam):
    exam.grade_pages(exam.page("101"))
    exam.confirm("101", "1a", "4321", said="")
    exam.grade_pages(exam.page("101"))
    assert (exam.mark("101", "1a")[0], exam.readings()["101", "1a"]) == ("review", ("4321", "no"))


@pytest.mark.parametrize("mangled", ["01/05/2027", "01-mai", "?"])
def test_a_date_from_a_spreadsheet_is_not_confirmed(exam, mangled):
    exam.grade_pages(exam.page("101"))
    exam.confirm("101", "1a", mangled)
    exam.grade_pages(exam.page("101"))
    assert (exam.mark("101", "1a")[0], exam.readings()["101", "1a"][1]) == ("review", "no")


def test_a_lost_page_can_be_typed_into_the_readings(exam):
    exam.grade_pages(exam.page("101"))
    exam.save_readings({("102", label): (answer, "yes") for label, answer in exam.right("102").items()})
    for _ in range(2):
        assert standing(exam.grade_pages(exam.page("101")))[1] == ("graded", 20)


@pytest.mark.parametrize(
    ("line", "kind"),
    [
        (("101", "1a", "5", "perhaps"), "reading-neither-yes-nor-no"),
        (("101", "7z", "5"), "reading-of-no-box"),
        (("555", "1a", "5"), "unknown-student"),
    ],
)
def test_a_faulty_line_of_the_readings_is_refused_with_its_place(exam, line, kind):
    exam.grade_pages(exam.page("101"))
    exam.confirm(*line)
    with pytest.raises(menabrea.InputError, match=r"readings\.csv, line \d") as refusal:
        exam.grade_pages(exam.page("101"))
    assert refusal.value.kind == kind


def test_ticks_formulas_and_open_questions(tmp_path):
    asked = '[[exercise]]\nproblem = "bar"\nliteral = ["delta"]\nopen = [{ text = "Why?" }]\n'
    exam = PaperExam(tmp_path, 4, exercises=asked, bar=WITH_A_CHOICE)
    ticked = {"101": "safe", "102": "yields", "103": "safe yields", "104": ""}
    pages = [exam.page(s, {"1a": exam.right(s)["1a"], "1b": "FL/EA", "1c": t}) for s, t in ticked.items()]
    scans, typed = exam.scan("scans.tif", *pages), exam.write("typed.csv", f"{HEADER}102,,F*L/(E*A)\n")
    menabrea.grade(exam.folder, scans, typed)
    assert [exam.mark(student, "1c")[0] for student in ticked] == ["correct", "wrong", "review", "blank"]
    assert [exam.mark(student, "1b")[0] for student in ticked] == ["review", "correct", "review", "review"]
    assert {exam.mark(student, "1d")[0] for student in ticked} == {"review"}
    exam.confirm("101", "1b", "F*L/(E*A)")
    done = menabrea.grade(exam.folder, scans, typed)
    assert exam.mark("101", "1b")[0] == "correct"
    assert set(kinds(done)) == {"boxes-to-read"}


def test_a_numbered_sheet_takes_the_name_that_the_teacher_reads(exam):
    edit(exam.file, 'roster = "roster.csv"', "copies = 2")
    exam.generate(force=True)
    assert "names-to-read" in kinds(exam.grade_pages(exam.page("002")))
    exam.confirm("002", "name", "Chloé Exemple")
    line = exam.grade_pages(exam.page("002")).grades[1]
    assert (line.student, line.name, line.grade) == ("002", "Chloé Exemple", 20)


@pytest.mark.parametrize("marks_only", [False, True])
def test_feedback_shows_each_student_their_own_boxes(exam, marks_only):
    exam.grade_pages(exam.page("101"), exam.page("102", {"1a": "7"}), feedback=True, marks_only=marks_only)
    inks = []
    for student in ("101", "102"):
        path = exam.results / f"feedback/{student}.pdf"
        assert "Your handwritten answers" in text_of(path).split("\f")[1]
        with pikepdf.open(path) as pdf:
            (picture,) = (one for one in pdf.pages[1].Resources.XObject.values() if one.Subtype == "/Image")
            inks.append(sum(pikepdf.PdfImage(picture).as_pil_image().histogram()[:100]))
    assert inks[0] > inks[1] + 500
