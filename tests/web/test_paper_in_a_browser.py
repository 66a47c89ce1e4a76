"""From the copier's file to the grades, by the keyboard, in real Chromium."""

from playwright.sync_api import expect

from browser import drop, press
from courses import rows
from paper_exams import WITH_A_CHOICE, PaperExam, blot, without_codes
from web_client import Teacher

ASKED = '[[exercise]]\nproblem = "bar"\nliteral = ["delta"]\n'


def test_doubtful_boxes_and_stray_pages_are_settled(page, address, tmp_path):
    exam = PaperExam(tmp_path / "course", 2, exercises=ASKED, bar=WITH_A_CHOICE)
    right = {student: exam.right(student)["1a"] for student in exam.ids}
    first = blot(exam.page("101", {"1a": "5", "1b": "FL/EA", "1c": "safe yields"}), exam.place("101", "1a"))
    second = without_codes(exam.page("102", {"1a": right["102"], "1c": "safe"}))
    page.goto(address)
    page.goto(address.partition("?")[0] + "exams/exam/grades")
    drop(page, {"scans.pdf": exam.scan("scans.pdf", first, second).read_bytes()})
    press(page, "Read the handwriting", "link")
    expect(page.locator("#left")).to_have_text("3")
    expect(page.locator(".crop img").first).to_have_js_property("naturalWidth", 1164)
    # Writing that was not read cannot be confirmed as it stands.
    page.keyboard.press("Enter")
    for keys in (right["101"].replace(".", ","), "=", "1"):
        page.keyboard.type(keys + "\n")
    expect(page.locator("#left")).to_have_text("0")
    press(page, "Go to the pages", "link")
    page.get_by_label("Student", exact=True).fill("102")
    press(page, "Assign")
    press(page, "Read the handwriting", "link")
    expect(page.locator("#left")).to_have_text("3")
    for _ in range(3):
        page.keyboard.press("Enter")
    press(page, "Go to the review", "link")
    expect(page.get_by_text("Left to review: 0")).to_be_visible()

    press(page, "Handwriting", "link")
    page.get_by_text("See a student’s page").click()
    press(page, "Sample BBB", "link")
    with page.expect_popup() as whole:
        page.get_by_role("link", name="Open the whole page").click()
    expect(whole.value.locator("img")).to_have_js_property("naturalHeight", second.height)
    page.get_by_label("Reading").first.fill("4321")
    page.keyboard.press("Enter")
    press(page, "See their marks", "link")
    expect(page.locator(".total")).to_have_text("6.67 / 20")
    page.goto(address.partition("?")[0] + "exams/exam/results")
    expect(page.get_by_role("link", name="Grades").first).to_be_visible()
    expect(page.locator("[data-progress]")).to_have_count(0)
    assert [round(float(row["grade"]), 2) for row in rows(exam.results / "grades.csv")] == [20, 6.67]
    assert exam.readings()["101", "1a"] == (right["101"], "yes")


def test_a_decision_can_be_undone_and_a_stale_one_is_refused(tmp_path):
    exam, teacher = PaperExam(tmp_path, 1), Teacher(tmp_path)
    teacher.drop({"a.png": exam.scan("a.png", exam.page("101")).read_bytes()})
    teacher.after_jobs("paper")
    box = {
        "student": "101",
        "question": "1a",
        "page": rows(exam.results / "pages.csv")[0]["row"],
        "answer": "4321",
    }
    for form, status, verdict in (
        (box | {"page": "page#0"}, 422, "correct"),
        (box, 303, "wrong"),
        (box | {"undo": "yes"}, 303, "correct"),
    ):
        assert teacher.post("/exams/exam/paper", form).status_code == status
        teacher.after_jobs("paper")
        assert exam.mark("101", "1a")[0] == verdict
    assert "Écriture à lire" in teacher.get("/exams/exam/paper?lang=fr").text
    assert teacher.get("/exams/exam/paper/picture?page=../exam.json").status_code == 404
