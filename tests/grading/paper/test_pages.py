"""Every scanned page is read for the right student, or is listed."""

import zipfile

import pikepdf
import pytest
from PIL import Image, ImageDraw

import menabrea
from bar_exams import HEADER, kinds, standing
from courses import edit, rows
from paper_exams import FONT, PaperExam, without_codes
from programs import require

FULL = ("graded", 20.0)
OPEN = '[[exercise]]\nproblem = "bar"\nopen = [{ text = "Draw.", height = "210 mm" }]\n'


def test_any_format_order_and_way_up_beside_typed_answers(exam):
    upside_down = exam.page("102").rotate(180).point(lambda grey: 255 * (grey > 150)).convert("1")
    with zipfile.ZipFile(exam.course / "more.zip", "w") as archive:
        archive.write(exam.scan("worksheets.pdf", upside_down), "inner/worksheets.pdf")
    exam.scan("photos/a.JPG", exam.page("101").rotate(93, expand=True, fillcolor=120).convert("RGB"))
    typed = exam.write("typed.csv", HEADER + exam.line("103"))
    done = menabrea.grade(exam.folder, exam.course / "more.zip", exam.course / "photos", typed)
    assert (standing(done), kinds(done)) == ([FULL] * 3, [])
    assert exam.readings() == {(s, q): (a, "") for s in ("101", "102") for q, a in exam.right(s).items()}


def test_a_second_grading_reads_no_page_again_even_renamed(exam):
    stages, path = [], exam.scan("a.pdf", exam.page("101"), exam.page("102"))
    first = menabrea.grade(exam.folder, path, progress=lambda *told: stages.append(told))
    assert ("Reading pages", 2, 2) in stages
    stages.clear()
    again = menabrea.grade(
        exam.folder, path.rename(path.with_name("b.pdf")), progress=lambda *told: stages.append(told)
    )
    assert standing(again) == standing(first) and "Reading pages" not in {stage for stage, _, _ in stages}
    late = menabrea.grade(
        exam.folder, exam.scan("late.png", exam.page("103")), add=True, progress=lambda *t: stages.append(t)
    )
    assert standing(late) == [FULL] * 3 and ("Reading pages", 1, 1) in stages


def test_each_stray_page_has_its_list_and_can_be_assigned_by_hand(exam):
    text, blank = Image.new("L", (1240, 1754), 255), Image.new("L", (1240, 1754), 250)
    ImageDraw.Draw(text).multiline_text((100, 100), "A page of working,\nwith no box on it.\n" * 8, 0, FONT)
    pages = [
        exam.page("101"),
        exam.page("101").rotate(1, fillcolor=255),
        without_codes(exam.page("102")),
        text,
        blank,
    ]
    done = exam.grade_pages(*pages)
    assert sorted(exam.pages()) == sorted(
        [("read", "101"), ("duplicate", "101"), ("unreadable", ""), ("foreign", ""), ("blank", "")]
        + [("missing", student) for student in ("102", "103")]
    )
    assert standing(done) == [FULL, ("review", None), ("review", None)]
    assert {"pages-duplicate", "pages-unreadable", "pages-foreign", "students-without-page"} <= {*kinds(done)}
    torn, other = (row["row"] for row in rows(exam.results / "unmatched.csv"))
    done = exam.grade_pages(*pages, assign=exam.write("assign.csv", f"row,student\n{torn},102\n{other},-\n"))
    assert [status for status, _ in standing(done)] == ["graded", "review", "absent"]
    # With no code, nothing proves that the boxes are the right ones.
    assert exam.readings()["102", "1a"] == (exam.right("102")["1a"], "no")


@pytest.mark.parametrize("lost", [(2,), (0, 1), (1, 2, 3)])
def test_a_page_that_lost_some_codes_is_still_read(exam, lost):
    page = without_codes(exam.page("101"), lost).rotate(1.5, Image.Resampling.BILINEAR, fillcolor=255)
    assert standing(exam.grade_pages(page))[0] == FULL


def test_two_different_papers_for_one_sheet_await_the_teacher(exam):
    pages = exam.page("101"), exam.page("101", {"1a": "4321", "1b": "87.6"})
    assert standing(exam.grade_pages(*pages))[0][0] == "review"
    grades = set()
    for row in rows(exam.results / "pages.csv")[:2]:
        assign = exam.write("assign.csv", f"row,student\n{row['row']},101\n")
        grades.add(standing(exam.grade_pages(*pages, assign=assign))[0])
    assert grades == {FULL, ("graded", 0.0)}


def test_a_page_of_an_earlier_draw_is_never_marked(exam):
    old = exam.page("101")
    edit(exam.file, "seed = 7", "seed = 8")
    exam.generate(force=True)
    assert standing(exam.grade_pages(old, exam.page("102"))) == [("absent", None), FULL, ("absent", None)]
    key = rows(exam.results / "unmatched.csv")[0]["row"]
    done = exam.grade_pages(old, exam.page("102"), assign=exam.write("a.csv", f"row,student\n{key},101\n"))
    assert (standing(done)[0], exam.pages()[0]) == (("absent", None), ("foreign", ""))


def test_new_numbers_under_the_same_seed_make_old_pages_foreign(exam):
    old = exam.page("101")
    edit(exam.file, 'problem = "bar"', 'problem = "bar"\nparameters = { F = "123 kN" }')
    exam.generate(force=True)
    exam.grade_pages(old)
    assert exam.pages()[0] == ("foreign", "")


def test_pages_printed_before_the_exam_was_generated_again_are_still_read(exam):
    before = [exam.page("101"), exam.page("102")]
    exam.write(
        "roster.csv",
        "student,name,print_size\n901,Sample AAA,\n102,Sample BBB,20\n103,Sample CCC,20\n104,Late,\n",
    )
    edit(exam.file, 'title = "Test"', 'title = "Mended"\npaper = "letter"')
    exam.generate(same_students={"901": "101"}, new_students=["104"])
    assert standing(exam.grade_pages(*before, exam.page("103"), exam.page("104"))) == [FULL] * 4


def test_an_answer_follows_its_question_when_another_is_added_before_it(tmp_path):
    exam = PaperExam(tmp_path, 1, exercises='[[exercise]]\nproblem = "bar"\nquestions = ["delta"]\n')
    page, key = exam.page("101", {"1a": exam.right("101")["1b"]}), exam.key("101")
    edit(exam.file, '["delta"]', '["sigma", "delta"]')
    exam.generate(force=True)
    assert exam.key("101") == key
    exam.grade_pages(page)
    assert (exam.mark("101", "1a"), exam.mark("101", "1b")) == (("review", 0), ("correct", 1))


@pytest.mark.parametrize("engine", ["latex", "typst"])
def test_a_missing_page_is_never_a_silent_zero(tmp_path, engine):
    if engine == "latex":
        require("pdflatex")
    exam = PaperExam(tmp_path, 2, exercises=OPEN, engine=engine)
    first, last = sorted({int(box["page"]) for box in exam.boxes("101")})
    with pikepdf.open(exam.folder / "students/worksheets/101.pdf") as pdf:
        assert (first % 2, last) == (1, len(pdf.pages))
    done = exam.grade_pages(exam.page("101", rank=1), exam.page("102"), exam.page("102", rank=1))
    assert (exam.mark("101", "1a"), exam.mark("102", "1a")) == (("review", 0), ("correct", 1))
    assert ("missing", "101") in exam.pages() and "pages-missing" in kinds(done)


def test_the_exams_own_blank_sheets_are_not_taken_for_scans(exam):
    exam.scan("output/exam/scans.png", exam.page("101"))
    assert standing(menabrea.grade(exam.folder, exam.folder))[0] == FULL
    done = menabrea.grade(exam.folder, exam.folder)
    assert (standing(done), done.unreadable) == ([FULL, ("absent", None), ("absent", None)], ())


def test_bad_files_are_refused_by_name_and_the_others_graded(exam):
    good = exam.scan("in/good.pdf", exam.page("101"))
    folder, whole = good.parent, good.read_bytes()
    (folder / "cut.pdf").write_bytes(whole[: len(whole) // 2])
    (folder / "cut.jpg").write_bytes(exam.scan("whole.jpg", exam.page("102")).read_bytes()[:20_000])
    (folder / "empty.png").touch()
    (folder / "phone.heic").write_bytes(b"ftypheic")
    with pikepdf.open(good) as pdf:
        pdf.save(folder / "locked.pdf", encryption=pikepdf.Encryption(user="a", owner="b"))
        picture = next(iter(pdf.pages[0].Resources.XObject.values()))
        picture.Width = picture.Height = 30_000
        pdf.save(folder / "huge.pdf")
    with pikepdf.new() as pdf:
        for _ in range(2001):
            pdf.add_blank_page()
        pdf.save(folder / "long.pdf")
    Image.new("1", (9000, 9000)).save(folder / "huge.png")
    done = menabrea.grade(exam.folder, folder)
    assert standing(done)[0] == FULL
    assert {name.removeprefix("in/"): why.kind for name, why in done.unreadable} == {
        **dict.fromkeys(["cut.pdf", "cut.jpg", "empty.png"], "scan-damaged"),
        **dict.fromkeys(["huge.pdf", "huge.png"], "scan-too-many-pixels"),
        "locked.pdf": "scan-encrypted",
        "long.pdf": "scan-too-many-pages",
        "phone.heic": "scan-format-not-read",
    }
    with pytest.raises(menabrea.InputError, match=r"long\.pdf.*2,000 pages"):
        menabrea.grade(exam.folder, folder / "long.pdf")
