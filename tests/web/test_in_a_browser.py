"""The five steps in real Chromium, against `menabrea serve` on an empty folder."""

import io
import math
import zipfile

import openpyxl
import pytest
from playwright.sync_api import expect

from browser import download, drop, press
from courses import givens_of, rows

HTML = "<img src=x onerror=alert(1)>"
ROSTER = f"""student,name
a1,Alice Exemple
b2,Bruno Exemple
c3,Chloé {HTML}
d4,David Exemple
e5,Emma Exemple
"""


def section(givens):
    """The area and the second moment of a tube, from the diameters on the sheet."""
    outer, inner = givens["d1"], givens["d2"]
    return math.pi * (outer**2 - inner**2) / 4, math.pi * (outer**4 - inner**4) / 64


def browse(page):
    press(page, "Browse the problems", "link")
    page.get_by_role("searchbox").fill("tube-buckling")
    expect(page.locator(".problem:visible")).to_have_count(1)
    expect(page.locator(".problem:visible svg")).to_be_visible()
    with page.expect_navigation():
        page.locator(".problem:visible a").click()
    givens = page.locator(".setting table").inner_text()
    expect(page.locator("#correction math").first).to_be_visible()
    press(page, "Draw again", "link")
    assert page.locator(".setting table").inner_text() != givens
    press(page, "Add to the exam")


def compose(page):
    page.get_by_label("Title").fill("Midterm")
    page.get_by_label("Points").fill("8")
    for box in page.locator("[name='exercise 1, questions']").all():
        box.set_checked(box.get_attribute("value") in ("A", "I"))
    page.get_by_label("Tolerance", exact=True).fill("5")
    drop(page, {"class.csv": ROSTER.encode()})
    expect(page.get_by_role("alert")).to_contain_text("is not a percentage")
    expect(page.get_by_label("Tolerance", exact=True)).to_be_focused()
    expect(page.get_by_role("cell", name=f"Chloé {HTML}")).to_be_visible()
    page.get_by_label("Tolerance", exact=True).fill("5 %")
    press(page, "Save and go to the sheets")


def generate(page):
    press(page, "Make the sheets")
    assert download(page, "All the sheets").read(4) == b"%PDF"
    assert download(page, "All the corrections").read(4) == b"%PDF"
    assert len(zipfile.ZipFile(download(page, "One sheet a file")).namelist()) == 5
    assert "student,question,unit,answer" in download(page, "Blank answer sheet").read().decode()


def hand_in(page, folder):
    """Each question is worth 10 of the 20."""
    keys = {student: section(givens) for (student, _), givens in givens_of(folder).items()}
    grid = f"""student,1a,1b
a1,{keys["a1"][0]:.2f},{keys["a1"][1] * 1.04:.2f}
b2,{keys["b2"][0]:.2f},{keys["b2"][1] * 1000:.2f}
c3,{HTML},see the paper
"""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as zipped:
        zipped.writestr("late.csv", f"student,1a,1b\nsomeone,{keys['d4'][0]:.2f},\n")
    press(page, "Submissions and grades", "link")
    drop(page, {"answers.csv": grid.encode(), "late.zip": archive.getvalue()})
    expect(page.locator(".grades td:last-child")).to_have_text(["20.00", "15.00", "0.00", "", ""])
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Open the report").click()
    expect(opened.value.locator(".student").nth(2)).to_contain_text(HTML)
    opened.value.close()


def review(page):
    press(page, "Go to the review", "link")
    page.get_by_label("Student to give this row to").fill("David Exemple")
    press(page, "Assign")
    expect(page.locator("#left")).to_have_text("2")
    first, second = page.locator("[data-in-place]").all()
    expect(first.locator(".typed")).to_have_text(HTML)
    first.focus()
    page.keyboard.press("5")
    expect(second).to_be_focused()
    second.get_by_label("Other points").fill("9")
    page.keyboard.press("Enter")
    expect(second.get_by_role("alert")).to_contain_text("more than question 1b is worth")
    second.get_by_label("Other points").fill("1")
    page.keyboard.press("Enter")
    expect(page.locator("#left")).to_have_text("0")
    press(page, "Go to the results", "link")


@pytest.mark.filterwarnings("ignore:.*extension is not supported")
def test_from_an_empty_folder_to_the_grades(page, address, tmp_path):
    assert address.startswith("http://127.0.0.1:")
    page.goto(address)
    assert "token" not in page.evaluate("location.href")
    folder = tmp_path / "course" / "output" / "new-exam"
    browse(page)
    compose(page)
    generate(page)
    hand_in(page, folder)
    review(page)

    # Within 5 %; a unit slip at half; 2 then 1 point of 8; one answer of two; absent.
    expected = {"a1": 20, "b2": 15, "c3": 7.5, "d4": 10}
    sheet = openpyxl.load_workbook(download(page, "Workbook of grades"), data_only=True).worksheets[0]
    lines = {line[0]: line for line in sheet.values}
    assert all(grade in lines[student] for student, grade in expected.items())
    written = {row["student"]: row["grade"] for row in rows(folder / "results" / "grades.csv")}
    assert written == {student: str(grade) for student, grade in expected.items()} | {"e5": ""}
    decided = [(row["question"], row["points"]) for row in rows(folder / "results" / "adjustments.csv")]
    assert decided == [("1a", "50%"), ("1b", "1")]

    drop(page, {"gradebook.csv": b"ID number,Assignment: Midterm (Real)\nb2,-\nc3,-\n"})
    assert download(page, "Filled gradebook").read().decode().split()[-2:] == ["b2,15.00", "c3,7.50"]
    press(page, "Prepare the feedback")
    feedback = zipfile.ZipFile(download(page, "All the feedback"))
    assert feedback.namelist() == [f"new-exam-feedback-{student}.pdf" for student in expected]
