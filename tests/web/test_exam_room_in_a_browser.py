"""A two-hour French exam with a logo, two groups, weights and an open question, in real Chromium."""

import io
import math

import pytest
from PIL import Image
from playwright.sync_api import expect

from browser import browsing, download, drop, press
from courses import givens_of, rows

ROSTER = """student,name,groupe
a1,Alice Exemple,TD 2
b2,Bruno Exemple,TD 1
c3,Chloé Exemple,TD 2
d4,David Exemple,TD 1
"""


@pytest.fixture
def page(address):
    with browsing(address, locale="fr") as opened:
        opened.goto(address)
        yield opened


def compose(page):
    page.get_by_role("textbox").fill("Partiel")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    page.get_by_label("Choisissez un premier exercice").select_option("tube-buckling")
    press(page, "Ajouter")
    page.get_by_label("Les étudiants répondent").select_option("paper")
    page.get_by_text("En-tête des sujets").click()
    page.get_by_label("Établissement").fill("École Exemple")
    page.get_by_label("Durée de l’épreuve").fill("2 h")
    Image.new("RGB", (120, 60), "teal").save(logo := io.BytesIO(), "PNG")
    picture = {"name": "logo.png", "mimeType": "image/png", "buffer": logo.getvalue()}
    page.get_by_label("Ou un fichier à y copier").set_input_files(picture)
    for box in page.locator("[name='exercise 1, questions']").all():
        box.set_checked(box.get_attribute("value") in ("A", "I"))
    page.locator("[name='exercise 1, weights, I']").fill("3")
    page.get_by_text("Questions ouvertes et intitulé").click()
    page.get_by_label("Question ouverte 1", exact=True).fill("Tracer la déformée.")
    page.get_by_label("Valeur de la question ouverte 1").fill("3")
    expect(page.locator("#total")).to_have_text("5")
    page.get_by_label("Points", exact=True).fill("7")
    page.get_by_label("Arrondi des notes").fill("0,5")
    drop(page, {"classe.csv": ROSTER.encode()})
    expect(page.get_by_role("cell", name="TD 1")).to_have_count(2)
    press(page, "Enregistrer et passer aux sujets")


def hand_in(page, folder):
    """1a is worth 1 point and 1b is worth 3. Bruno misses 1b, and Chloé 1a."""
    lines = ["student,1a,1b"]
    for (student, _), givens in givens_of(folder).items():
        area, moment = (math.pi * (givens["d1"] ** n - givens["d2"] ** n) / 4 ** (n - 1) for n in (2, 4))
        lines.append(f"{student},{'' if student == 'c3' else area},{'' if student == 'b2' else moment}")
    press(page, "Copies et notes", "link")
    drop(page, {"réponses.csv": "\n".join(lines).encode()})
    expect(page.locator(".grades .tag.review")).to_have_count(4)


def mark(page):
    """By group: Bruno, David, Alice, Chloé."""
    press(page, "Vérification et résultats", "link")
    press(page, "Noter la question 1c", "link")
    items = page.locator(".item")
    page.keyboard.press("1")
    page.keyboard.press("Tab")
    page.keyboard.type("Appuis mal respectés\n")
    expect(items.nth(1)).to_be_focused()
    page.keyboard.type("4\n")
    expect(items.nth(1).get_by_role("alert")).to_be_visible()
    # With no pause for the server, each mark must still go to its own student.
    page.keyboard.type("2,5\na3\n")
    expect(page.locator("#left")).to_have_text("0")
    expect(items.nth(2).get_by_label("Mot pour l’étudiant")).to_have_value("Appuis mal respectés")
    press(page, "Passer aux résultats", "link")


def test_from_the_page_to_rounded_grades(page, tmp_path):
    folder = tmp_path / "course" / "output" / "partiel"
    compose(page)
    press(page, "Créer les sujets")
    assert download(page, "Tous les sujets").read(4) == b"%PDF"
    hand_in(page, folder)
    mark(page)
    download(page, "Notes seules")
    # Out of 7, the points are 5, 2, 6 and 6.5: 14.29, 5.71, 17.14 and 18.57 out of 20.
    grades = [(row["grade"], row["group"]) for row in rows(folder / "results" / "grades.csv")]
    assert [(float(grade), group) for grade, group in grades] == [
        (14.5, "TD 2"),
        (5.5, "TD 1"),
        (17, "TD 2"),
        (18.5, "TD 1"),
    ]
