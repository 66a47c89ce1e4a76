"""A student fills in the answer form in Chromium, at a phone's size."""

import re
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

import menabrea
from browser import FLAGS
from courses import edit, givens_of, write_course
from programs import require
from submitted import zipped

ROD = """
title = "Rod <b> & co"
statement = "A rod of area $A$ carries $F$, and yields at $\\\\sigma_y$."

[parameters]
F = { from = "10 kN", to = "90 kN", step = "1 kN", reference = "20 kN" }
A = { from = "200 mm^2", to = "900 mm^2", step = "10 mm^2", reference = "400 mm^2" }
sigma_y = "100 MPa"

[[question]]
name = "limit"
text = "Force at yield"
formula = "sigma_y*A"
unit = "kN"

[[question]]
name = "verdict"
text = "Does it hold?"
formula = "'pass' if F < limit else 'fail'"
choices = { pass = "holds", fail = "yields, at once" }
"""
EXERCISES = """
[[exercise]]
problem = ["bar", "rod"]
[[exercise]]
problem = "rod"
literal = ["limit"]
"""
TITLE = "Test </script><img src=x> {{ 1 }}"


@pytest.fixture(scope="module")
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=require("chromium"), args=FLAGS.split())
        yield browser
        browser.close()


@contextmanager
def phone(chromium, exam, **options):
    context = chromium.new_context(
        viewport={"width": 360, "height": 640}, is_mobile=True, has_touch=True, offline=True, **options
    )
    context.set_default_timeout(120_000)
    address, surprises = (exam / "students" / "form.html").as_uri(), []
    context.on("request", lambda sent: sent.url == address or surprises.append(sent.url))
    context.on("weberror", lambda failure: surprises.append(failure.error))
    page = context.new_page()
    yield page, address
    context.close()
    assert surprises == []


def issue(folder, language):
    exam = write_course(folder, EXERCISES, head='submit = "form"')
    (folder / "templates" / "rod.toml").write_text(ROD, encoding="utf-8")
    edit(
        exam,
        'title = "Test"\nlanguage = "en"\nseed = 7',
        f'title = "{TITLE}"\nlanguage = "{language}"\nseed = 9876543211',
    )
    return menabrea.generate(exam, engine="none").folder


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    return issue(tmp_path_factory.mktemp("course"), "en")


def field(page, label):
    return page.get_by_role("textbox", name=re.compile(f"^{label}"))


def fill_in(page, exam, student):
    """Worked out here from the student's givens, and typed in other units than the asked ones."""
    givens = givens_of(exam)
    first, second = givens[student, "1"], givens[student, "2"]

    def tick(label, rod):
        choice = "holds" if rod["F"] * 1000 < 100 * rod["A"] else "yields"
        page.get_by_role("group", name=label).get_by_role("radio", name=choice).tap()

    page.locator("#student").fill(student)
    page.get_by_role("radio", name="Bar" if "L" in first else "Rod <b> & co").tap()
    if "L" in first:
        stress = first["F"] * 1000 / first["A"]
        field(page, "1a").fill(f"{stress:.2f} N/mm²".replace(".", ","))
        field(page, "1b").fill(f"= {stress * first['L'] / 200:.4f}×10⁻³ m")
    else:
        field(page, "1a").fill(f"+{100 * first['A']:,.0f} N".replace(",", " "))
        tick("1b", first)
    field(page, "2a").fill("σ_y·A")
    tick("2b", second)


def saved(page, folder):
    with page.expect_download() as started:
        page.locator("#save").tap()
    started.value.save_as(path := folder / started.value.suggested_filename)
    return path


@pytest.mark.parametrize("language", ["fr", "en"])
def test_the_saved_file_and_the_copied_text_each_get_full_marks(chromium, tmp_path, language):
    exam, files, texts = issue(tmp_path, language), [], {}
    assert len({"L" in givens for (_, exercise), givens in givens_of(exam).items() if exercise == "1"}) == 2
    for student, name in (("001", "Alice"), ("002", "Bruno"), ("003", "Chloé")):
        with phone(
            chromium, exam, permissions=["clipboard-read", "clipboard-write"], timezone_id="America/St_Johns"
        ) as (page, address):
            page.goto(address)
            fill_in(page, exam, student)
            assert page.locator("h1").inner_text() == TITLE and page.locator("#summary").inner_text() == ""
            assert page.evaluate("document.documentElement.scrollWidth") <= 360
            files.append(saved(page, tmp_path))
            page.locator("#copy").tap()
            expect(page.locator("#outcome")).to_contain_text("copié" if language == "fr" else "copied")
            text = page.evaluate("navigator.clipboard.readText()")
            texts[f"{name} Exemple_7_assignsubmission_onlinetext/onlinetext.html"] = "<br>".join(
                text.splitlines()
            )
    (tmp_path / "moodle.zip").write_bytes(zipped(texts))
    for submissions in (files, [tmp_path / "moodle.zip"]):
        graded = menabrea.grade(exam, *submissions)
        assert [(line.status, line.grade) for line in graded.grades] == [("graded", 20)] * 3
        assert graded.warnings == ()


def test_it_shows_readings_keeps_a_draft_and_asks_for_what_is_missing(chromium, exam):
    with phone(chromium, exam) as (page, address):
        page.goto(address)
        page.locator("#copy").tap()
        expect(page.locator("#student")).to_be_focused()
        page.keyboard.type("002")
        page.locator("#save").tap()
        expect(page.get_by_role("radio", name="Bar")).to_be_focused()
        for key in ("Space", "Enter", "Enter"):
            page.keyboard.press(key)
        page.keyboard.type("0,5 cm")
        expect(field(page, "1b")).to_have_accessible_description(re.compile(r"Will be read as: 5\smm"))
        for typed, words in (("1,234", "comma"), ("3 mm", "does not fit"), ("3 <img src=x>", "<img src=x>")):
            field(page, "1a").fill(typed)
            expect(field(page, "1a")).to_have_accessible_description(re.compile(words))
        assert page.locator("#summary").inner_text() == "To look at again: 1a. No answer: 2a, 2b."
        page.locator("#copy").tap()
        expect(page.locator("#lines")).to_have_value(re.compile("1b = 0,5 cm\n2a =\n"))
        page.get_by_role("radio", name="holds").tap()
        expect(page.locator("#outcome")).to_contain_text("save or copy again")
        expect(page.locator("#lines")).to_be_hidden()
        page.reload()
        expect(field(page, "1b")).to_have_value("0,5 cm")
        expect(page.get_by_role("radio", name="holds")).to_be_checked()
        page.once("dialog", lambda dialog: dialog.accept())
        page.locator("#clear").tap()
        page.reload()
        expect(page.locator("#student")).to_have_value("")


def test_without_storage_it_works_and_a_wrong_problem_is_reviewed(chromium, exam, tmp_path):
    with phone(chromium, exam) as (page, address):
        page.add_init_script(
            "Object.defineProperty(window, 'localStorage', { get() { throw new Error('denied'); } })"
        )
        page.goto(address)
        fill_in(page, exam, "001")
        page.get_by_role("radio", name="Rod" if "L" in givens_of(exam)["001", "1"] else "Bar").tap()
        field(page, "1a").fill("12")
        expect(page.locator("#draft")).to_contain_text("keeps no draft")
        assert (
            menabrea.grade(exam, saved(page, tmp_path), out=tmp_path / "results").grades[0].status == "review"
        )


def test_without_javascript_it_says_how_to_type_the_lines(chromium, exam, tmp_path):
    with phone(chromium, exam, java_script_enabled=False) as (page, address):
        page.goto(address)
        assert not page.locator("#form").is_visible()
        model = page.locator("pre").inner_text()
    (tmp_path / "typed.txt").write_text(model.replace("…", "002", 1).replace("…", "7"), encoding="utf-8")
    graded = menabrea.grade(exam, tmp_path / "typed.txt", out=tmp_path / "results")
    assert [line.student for line in graded.grades if line.status != "absent"] == ["002"]


def test_the_form_owes_nothing_to_the_seed_or_the_class(exam, tmp_path):
    other = issue(tmp_path, "en")
    edit(tmp_path / "exam.toml", "9876543211", "1234567891")
    (tmp_path / "roster.csv").write_text("student,name\n7,Denis Exemple\n", encoding="utf-8")
    menabrea.generate(tmp_path / "exam.toml", engine="none", force=True)
    form = (exam / "students" / "form.html").read_text(encoding="utf-8")
    assert (other / "students" / "form.html").read_text(encoding="utf-8") == form
    assert not any(secret in form for secret in ("F/A", "sigma_y*A", "Force at yield", "carries"))
