"""The detours of the review: slips of the keyboard, second tabs, undoing, and changes of mind."""

import pytest
from playwright.sync_api import expect

from bar_exams import HEADER, BarExam
from browser import drop, press
from courses import BAR, edit, rows


@pytest.fixture
def exam(tmp_path, address):
    return BarExam(tmp_path / "course")


def review(page, address, exam, *lines, step="review", header=HEADER):
    folder = exam.course / "submissions" / "exam"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "a.csv").write_text(header + "".join(lines), encoding="utf-8")
    page.goto(address)
    visit(page, address, step)
    return page.locator("[data-in-place]").all()


def visit(page, address, step):
    page.goto(f"{address.partition('?')[0]}exams/exam/{step}")


def decided(exam):
    return [tuple(row.values()) for row in rows(exam.results / "adjustments.csv")]


def doubtful(exam):
    return [exam.line(student, second="see paper") for student in exam.ids]


def test_a_typed_number_never_marks_two_answers(page, address, exam):
    first, second, third = review(page, address, exam, *doubtful(exam))
    expect(first).to_be_focused()
    page.keyboard.type("7\n")
    expect(first.get_by_role("alert")).to_contain_text("more than question 1b is worth")
    expect(first.get_by_label("Other points")).to_be_focused()
    page.keyboard.type("0.5\n")
    expect(second).to_be_focused()
    page.keyboard.type("0,25", delay=150)
    page.keyboard.press("Enter")
    expect(third).to_be_focused()
    expect(page.locator("#left")).to_have_text("1")
    assert decided(exam) == [("101", "1b", "0.5", ""), ("102", "1b", "0.25", "")]


def test_a_word_made_of_digits_and_a_word_added_later_are_saved(page, address, exam):
    first, second, _ = review(page, address, exam, *doubtful(exam))
    first.get_by_label("Word for the student").fill("1")
    first.get_by_role("button", name="Wrong").click()
    second.get_by_role("button", name="Half").click()
    expect(page.locator("#left")).to_have_text("1")
    expect(second).not_to_contain_text("Provisional")
    second.get_by_label("Word for the student").fill("Sound method")
    with page.expect_response("**/review"):
        second.get_by_role("button", name="OK").click()
    page.reload()
    expect(first.get_by_label("Word for the student")).to_have_value("1")
    assert decided(exam)[1] == ("102", "1b", "50%", "Sound method")


def test_a_stale_tab_is_told_and_changes_nothing(page, address, exam):
    first, *_ = review(page, address, exam, *doubtful(exam))
    other = page.context.new_page()
    visit(other, address, "review")
    first.get_by_role("button", name="Right").click()
    expect(page.locator("#left")).to_have_text("2")
    other.get_by_role("button", name="Wrong").first.click()
    expect(other.get_by_role("alert")).to_contain_text("another tab")
    assert decided(exam) == [("101", "1b", "100%", "")]


def test_points_for_the_class_name_who_would_lose_and_ask(page, address, exam):
    [answer] = review(page, address, exam, exam.line("101"), exam.line("102", second="?"))
    answer.get_by_role("button", name="Wrong").click()
    expect(page.locator("#left")).to_have_text("0")
    page.get_by_text("Give the whole class").click()
    page.locator("#for-all select").select_option("1b")
    page.locator("#for-all").get_by_label("Points").fill("50%")
    press(page, "Apply")
    expect(page.get_by_role("alert")).to_contain_text("takes points from Sample AAA")
    expect(page.get_by_role("alert")).to_contain_text("you gave Sample BBB")
    assert len(decided(exam)) == 1
    press(page, "at least")
    visit(page, address, "grades")
    expect(page.locator(".grades tbody b")).to_have_text(["20.00", "15.00", ""])


def test_a_row_under_a_classmates_id_is_given_back_with_its_mark(page, address, exam):
    review(
        page,
        address,
        exam,
        exam.line("101"),
        exam.line("102", second="?", under="101"),
        step="student?id=101",
    )
    with page.expect_navigation():
        page.get_by_role("button", name="Half").last.click()
    page.get_by_label("Student to give this row to").last.fill("102")
    with page.expect_navigation():
        page.get_by_role("button", name="Assign").last.click()
    visit(page, address, "grades")
    expect(page.locator(".grades tbody b")).to_have_text(["20.00", "15.00", ""])


def test_an_absent_student_can_be_given_points_and_a_lowered_question_stays_in_reach(page, address, exam):
    review(page, address, exam, exam.line("101"), step="grades")
    press(page, "103", "link")
    page.get_by_label("Other points").first.fill("0,9")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    expect(page.locator(".total")).to_have_text("9.00 / 20")
    edit(exam.file, 'problem = "bar"', 'problem = "bar"\npoints = 1')
    exam.generate()
    visit(page, address, "student?id=103")
    expect(page.get_by_text("is now worth 0.5")).to_be_visible()
    with page.expect_navigation():
        page.locator("button.undo:enabled").click()
    assert decided(exam) == []


def test_naming_the_column_of_a_refused_gradebook_fills_that_one_and_keeps_the_feedback(page, address, exam):
    review(page, address, exam, exam.line("101"), step="results")
    press(page, "Prepare the feedback")
    expect(page.get_by_role("link", name="All the feedback")).to_be_visible()
    drop(page, {"old.csv": b"student,Test\n101,\n"})
    expect(page.get_by_role("link", name="Filled gradebook")).to_be_visible()
    drop(page, {"new.csv": b"student;TP;Test (1);Test (2)\n101;12,00;;\n"})
    expect(page.get_by_role("alert")).to_contain_text("Several columns fit")
    page.get_by_label("Column to fill").fill("Test (2)")
    press(page, "Fill in")
    expect(page.get_by_role("link", name="All the feedback")).to_be_visible()
    assert (exam.results / "gradebook-filled.csv").read_text().splitlines()[1] == "101;12,00;;20,00"


def test_a_cause_is_shown_overruled_and_restored(page, address, tmp_path):
    exam = BarExam(tmp_path / "course", bar=BAR.replace('"sigma*L/E"', '"F*L/(E*A)"'))
    review(page, address, exam, exam.line("101", *(f"{2 * key:.4g}" for key in exam.key("101"))))
    page.get_by_text("another value of").click()
    press(page, "Overrule this cause")
    visit(page, address, "student?id=101")
    expect(page.locator(".total")).to_have_text("0.00 / 20")
    with page.expect_navigation():
        page.locator("button.undo:enabled").click()
    expect(page.locator(".total")).to_have_text("7.50 / 20")
    visit(page, address, "compose")
    page.get_by_label("One error behind several answers").select_option("False")
    press(page, "Save")
    assert "causes = false" in exam.file.read_text(encoding="utf-8")
