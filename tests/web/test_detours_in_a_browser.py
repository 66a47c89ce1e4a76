"""What only a browser can show: a restart under an open form, searching, and a dropped folder."""

import tomllib
import zipfile

from playwright.sync_api import expect

import menabrea
from browser import browsing, press, serving
from courses import write_course


def test_typing_survives_a_restart(tmp_path):
    exam = write_course(tmp_path)
    with serving(tmp_path) as address:
        origin = address.partition("?")[0]
    with browsing(origin) as page:
        with serving(tmp_path) as address:
            page.goto(address)
            press(page, "Test", "link")
        page.get_by_label("Title").fill("Kept")
        page.get_by_role("checkbox", name="Stress").uncheck()
        expect(page.locator("#total")).to_have_text("1")
        page.get_by_role("button", name="Save", exact=True).click()
        expect(page.get_by_role("alert")).to_contain_text("what you typed stays here")
        with serving(tmp_path) as address:
            with page.expect_response(lambda response: response.status == 403):
                page.get_by_role("button", name="Save", exact=True).click()
            page.context.new_page().goto(address)
            press(page, "Save and go to the sheets")
    assert tomllib.loads(exam.read_text(encoding="utf-8"))["title"] == "Kept"


def test_the_bank_is_searched_by_statements_and_synonyms(page, address):
    page.route("**/figure", lambda route: route.abort())
    page.goto(address.replace("?", "bank?lang=fr&"))
    tube, beam = (
        page.locator(f".problem a[href$='/{name}']") for name in ("tube-buckling", "overhang-mixed-load")
    )
    for words, found, other in [
        ("flambage", tube, beam),
        ("Euler", tube, beam),
        ("flèche", beam, tube),
        ("droite d'Euler Tetmayer", tube, beam),
    ]:
        page.get_by_role("searchbox").fill(words)
        assert (found.is_visible(), other.is_visible()) == (True, False), words


def test_a_dropped_folder_is_graded_and_its_class_searched(page, address, tmp_path):
    roster = "student,name\n001,Alice d’Auvergne\n002,Chloé d'Auvergne\n003,Bruno Exemple\n"
    menabrea.generate(write_course(tmp_path / "course", roster=roster), engine="none")
    names = ["copies/001/answers.csv", "copies/Chloé d'Auvergne_12_assignsubmission_file/answers.csv"]
    for name in [*names, "copies/.DS_Store"]:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text("question,answer\n1a,1\n1b,2\n")
    page.goto(address.replace("?", "exams/exam/grades?"))
    for _ in range(2):
        box, session = (
            page.locator(".drop input").first.bounding_box(),
            page.context.new_cdp_session(page),
        )
        data = {"items": [], "files": [str(tmp_path / "copies")], "dragOperationsMask": 1}
        with page.expect_navigation():
            for kind in ("dragEnter", "dragOver", "drop"):
                session.send(
                    "Input.dispatchDragEvent",
                    {"type": kind, "x": box["x"] + 30, "y": box["y"] + 30, "data": data},
                )
        expect(page.locator(".grades td:last-child")).to_have_text(["0.00", "0.00", ""], timeout=30_000)
    [kept] = (tmp_path / "course" / "submissions" / "exam").glob("*.zip")
    with zipfile.ZipFile(kept) as archive:
        assert (archive.namelist(), archive.testzip()) == (names, None)
    for typed in ("d'auvergne", "d’auvergne"):
        page.get_by_role("searchbox").fill(typed)
        expect(page.locator(".grades td:last-child:visible")).to_have_count(2)
