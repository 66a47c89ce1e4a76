"""Names, titles and answers in other scripts than Latin."""

import re

import pikepdf
import pytest

import menabrea
from courses import BAR, write_course
from menabrea.documents import batches
from menabrea.documents.blocks import Document, Paragraph
from menabrea.documents.building import build_documents
from menabrea.documents.engines import typst, typst_fonts, typst_running
from menabrea.messages.errors import BuildError
from pdf_text import text_of
from programs import require, require_font

NO_FONT = "\U00012f90"


def course(folder, *names, **options):
    roster = "student,name\n" + "".join(f"{number},{name}\n" for number, name in enumerate(names, 1))
    return write_course(folder, roster=roster, **options)


def boxes(done):
    return [warning for warning in done.warnings if warning.kind == "missing-characters"]


@pytest.fixture
def scans(monkeypatch):
    """Whether each run of Typst listed the machine's fonts."""
    runs = []

    def run_typst(folder, outputs, system_fonts):
        runs.append(system_fonts)
        typst_running.run_typst(folder, outputs, system_fonts)

    for module in (typst, typst_fonts):
        monkeypatch.setattr(module, "run_typst", run_typst)
    return runs


def test_auto_prints_every_name(tmp_path):
    require_font("zh-cn")
    names = ["Alice Exemple", "Иван Петров", "Νίκος Παπάς", "李明", "محمد حسن"]
    done = menabrea.generate(course(tmp_path, *names))
    assert (done.engine, boxes(done)) == ("typst", [])
    for kind in ("students/worksheets", "teacher/corrections"):
        for number, name in enumerate(names, 1):
            text = text_of(done.folder / f"{kind}/{number}.pdf")
            assert set(name) <= set(text) and "□" not in text
    # The page's number stays in the corner, to the right of an Arabic name.
    words = re.findall(r'xMax="([0-9.]+)".*>(.+)</word', text_of(done.folder / f"{kind}/5.pdf", "-bbox"))
    assert max(float(right) for right, word in words if "/" in word) > 525


def test_auto_prints_a_template_and_a_typed_answer(tmp_path):
    done = menabrea.generate(course(tmp_path, "Alice Exemple", bar=BAR.replace("Stress", "Напряжение")))
    assert "Напряжение" in text_of(done.folder / "students/worksheets.pdf")
    (tmp_path / "answers.csv").write_text("student,1a,1b\n1,δεν ξέρω,2\n", encoding="utf-8")
    graded = menabrea.grade(done.folder, tmp_path / "answers.csv", feedback=True)
    assert boxes(done) == boxes(graded) == []
    assert "δεν ξέρω" in text_of(graded.folder / "feedback/1.pdf")


def test_documents_reach_their_files_when_typst_takes_over_some(tmp_path, monkeypatch):
    require("pdflatex")
    monkeypatch.setattr(batches.Batch, "chunk_size", lambda *_: 3)
    monkeypatch.setattr(typst.Typst, "chunk_pieces", 2)
    words = ["one", "two", "three", "four", "пять", "six", "seven"]
    orders = (
        (Document("en", "", "", [Paragraph(word)]), tmp_path / f"{at}.pdf") for at, word in enumerate(words)
    )
    assert build_documents(orders, len(words)).warnings == []
    assert [text_of(tmp_path / f"{at}.pdf").split()[0] for at in range(len(words))] == words


def test_latin_names_keep_pdflatex_and_start_no_typst(tmp_path, scans):
    require("pdflatex")
    assert menabrea.generate(course(tmp_path, "Nguyễn Łukasz", "Çağrı Ștefan")).engine == "latex"
    assert scans == []


def test_the_machines_fonts_are_listed_only_for_what_typst_lacks(tmp_path, scans):
    assert boxes(menabrea.generate(course(tmp_path, "Nguyễn Łukasz", "Иван Петров"), engine="typst")) == []
    assert scans and not any(scans)


def test_arabic_is_not_in_typewriter_letters(tmp_path):
    require_font("ar")
    done = menabrea.generate(course(tmp_path, "محمد حسن"))
    assert boxes(done) == []
    with pikepdf.open(done.folder / "students/worksheets/1.pdf") as pdf:
        fonts = [str(font.BaseFont) for _, font in pdf.pages[0].Resources.Font.items()]
    assert not any("Mono" in font for font in fonts)


def test_a_script_with_no_font_is_a_warning_and_the_rest_prints(tmp_path):
    done = menabrea.generate(course(tmp_path, "Иван Петров", f"Li {NO_FONT}"))
    (warning,) = boxes(done)
    assert "U+12F90" in warning and "Иван" not in warning and "--engine" not in warning


def test_an_imposed_pdflatex_is_kept_and_points_to_auto(tmp_path):
    require("pdflatex")
    done = menabrea.generate(course(tmp_path, "Иван Петров"), engine="latex")
    assert done.engine == "latex" and "--engine auto" in boxes(done)[0]


def test_a_damaged_font_of_the_machine_fails_no_build(tmp_path, monkeypatch):
    def run_typst(folder, outputs, system_fonts):
        if system_fonts:
            raise BuildError("failed to process font")
        typst_running.run_typst(folder, outputs)

    monkeypatch.setattr(typst_fonts, "run_typst", run_typst)
    order = Document("en", "", "", [Paragraph("李")]), tmp_path / "one.pdf"
    assert len(boxes(build_documents([order], 1, "typst"))) == 1
