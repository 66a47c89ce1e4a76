"""Copying and editing a problem on the web page."""

import pytest

import menabrea
from browser import press
from courses import BAR, write_course
from menabrea.system.paths import STARTER
from web_client import Teacher, fields_of

BEAM = (STARTER / "templates" / "propped-cantilever.toml").read_text(encoding="utf-8")


def sent(teacher, source, changes, query="", **headers):
    form = fields_of(teacher.get(f"/bank/{source}/edit{query}").text).to_dict()
    form["text"] = form["text"].removeprefix("\n")  # as a browser does
    return teacher.post(f"/bank/{source}/edit", form | {"action": "save"} | changes, **headers)


@pytest.fixture
def teacher(tmp_path):
    write_course(tmp_path)
    return Teacher(tmp_path)


def test_a_copy_takes_its_solution_file_and_gives_the_same_answers(teacher, tmp_path):
    assert sent(teacher, "l-beam", {}).status_code == 303
    assert (tmp_path / "solutions" / "l_beam_copy.py").is_file()
    assert menabrea.solve("l-beam-copy", course=tmp_path).answers == menabrea.solve("l-beam").answers


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        (BAR, 'unit = "MPa"', 'unit = "MPa'),
        (BAR, 'unit = "mm"', 'unit = "furlong"'),
        (BAR, '"sigma*L/E"', '"sigma*L/Young"'),
        (BAR, '"sigma*L/E"', '"sigma*(L/E"'),
        (BAR, 'text = "Extension"', 'txet = "Extension"'),
        (BAR, 'step = "0.1 m"', 'step = "0.1 kN"'),
        (BEAM, '"roller"', '"rolller"'),
        (BEAM, '"-q"', '"-w"'),
    ],
)
def test_a_fault_is_told_at_its_line_and_nothing_is_saved(teacher, tmp_path, text, old, new):
    line = text[: text.index(old)].count("\n") + 1
    page = sent(teacher, "bar", {"text": text.replace(old, new, 1)})
    assert page.status_code == 422 and f'data-line="{line}"' in page.text
    assert fields_of(page.text)["text"] == "\n" + text.replace(old, new, 1)
    assert (tmp_path / "templates" / "bar.toml").read_text() == BAR


@pytest.mark.parametrize("name", ["bar", "L-Beam", "../up", "con", "é", ""])
def test_a_copy_replaces_nothing_and_stays_in_the_course(teacher, tmp_path, name):
    (tmp_path / "templates" / "rod.toml").write_text(BAR)
    assert sent(teacher, "rod", {"name": name, "text": BAR + "# mine"}, "?copy=1").status_code == 422
    assert not any("# mine" in path.read_text() for path in tmp_path.rglob("*.toml"))


def test_a_file_changed_elsewhere_is_not_overwritten(teacher, tmp_path):
    assert sent(teacher, "bar", {"text": BAR + "# mine", "seen": "an older one"}).status_code == 422
    menabrea.generate(tmp_path / "exam.toml", engine="none")
    sent(teacher, "bar", {"text": BAR + "# mine"})
    assert "The sheets of exam use this problem" in teacher.get("/bank/bar/edit").text
    assert (tmp_path / "templates" / "bar.toml").read_text() == BAR + "# mine"


def test_the_sheet_follows_the_typing_in_a_browser(tmp_path, address, page):
    from playwright.sync_api import expect

    write_course(tmp_path / "course")
    page.goto(address.replace("/?", "/bank/bar?"))
    press(page, "Copy and edit", role="link")
    page.fill("[name=text]", BAR.replace("F/A", "F/B"))
    expect(page.locator("#numbers .faulty")).to_have_text("14")
    page.get_by_role("button", name="Line 14").click()
    assert page.evaluate("code.value.slice(code.selectionStart, code.selectionEnd)") == 'formula = "F/B"'
    page.fill("[name=text]", BAR.replace("A bar", "A <b>tie</b>"))
    expect(page.locator("#preview")).to_contain_text("A <b>tie</b> of length")
    press(page, "Save to the course")
    assert (tmp_path / "course" / "templates" / "bar-copy.toml").read_text() == BAR.replace(
        "A bar", "A <b>tie</b>"
    )
