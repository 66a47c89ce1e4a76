"""A template's `picture`, in every output."""

import base64
import io
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pypdfium2 as pdfium
import pytest
from PIL import Image

import menabrea
from courses import write_course
from menabrea.documents.png import figure_png
from menabrea.documents.svg import figure_svg
from menabrea.messages.errors import InputError
from menabrea.problems.loading import load_problem
from places import DATA

GREEN = (0, 160, 0)
ENGINES = [
    "typst",
    pytest.param("latex", marks=pytest.mark.skipif(not shutil.which("pdflatex"), reason="no TeX")),
]


def pictured(folder, name="crane.png", written=None):
    """A template with a structure, and a green picture twice as wide as it is high."""
    (folder := folder / "templates").mkdir(exist_ok=True)
    Image.new("RGB", (400, 200), GREEN).save(folder / name)
    text = (DATA / "course" / "inclined-roller.toml").read_text(encoding="utf-8")
    (folder / "crane.toml").write_text(f"picture = '{written or name}'\n{text}", encoding="utf-8")
    return folder / "crane.toml"


def green_size(picture):
    red, green, _ = picture.convert("RGB").split()
    mask = Image.composite(
        green.point(lambda v: 255 * (v > 140)), Image.new("L", red.size), red.point(lambda v: 255 * (v < 12))
    )
    left, top, right, bottom = mask.getbbox() or (0, 0, 0, 0)
    return right - left, bottom - top


def printed_sizes(path):
    """That of the picture on each page that has it, in millimetres."""
    pdf = pdfium.PdfDocument(path)
    sizes = [green_size(page.render(scale=25.4 / 72).to_pil()) for page in pdf]
    pdf.close()
    return [size for size in sizes if any(size)]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", ["grue à tour #1.jpg", "crane.pdf"])
def test_the_sheet_and_the_correction_show_it(tmp_path, name, engine):
    menabrea.solve(pictured(tmp_path, name), pdf=tmp_path / "trial.pdf", engine=engine)
    assert printed_sizes(tmp_path / "trial.pdf") == [pytest.approx((94, 47), abs=2)] * 2


@pytest.mark.parametrize("engine", ENGINES)
def test_an_exam_has_it_in_its_sheets_slides_and_sources(tmp_path, engine):
    pictured(tmp_path)
    (tmp_path / "roster.csv").write_text(
        "id,name\n" + "".join(f"{n},Sample {n}\n" for n in range(1, 6)), encoding="utf-8"
    )
    exam = tmp_path / "exam.toml"
    exam.write_text(
        'title = "T"\nseed = 918273645546\nroster = "roster.csv"\n[[exercise]]\nproblem = "crane"\n',
        encoding="utf-8",
    )
    menabrea.generate(exam, out=(out := tmp_path / "out"), engine=engine, slides=True)
    assert len(printed_sizes(out / "students" / "worksheets.pdf")) == 5
    assert printed_sizes(out / "teacher" / "slides.pdf")
    assert printed_sizes(out / "teacher" / "class-correction.pdf")
    [source] = out.rglob("worksheets.tex")
    [file] = set(re.findall(r"picture-\w+\.pdf", source.read_text(encoding="utf-8")))
    assert printed_sizes(source.parent / file)
    if engine == "latex":
        subprocess.run(["pdflatex", "-interaction=batchmode", source.name], cwd=source.parent, check=True)
        assert len(printed_sizes(source.with_suffix(".pdf"))) == 5
    Image.new("RGB", (200, 200), GREEN).save(tmp_path / "templates" / "crane.png")
    menabrea.generate(exam, out=out, engine=engine)
    assert printed_sizes(out / "students" / "worksheets.pdf") == [pytest.approx((62, 62), abs=2)] * 5


def test_the_web_page_and_moodle_get_its_pixels(tmp_path):
    problem = load_problem(pictured(tmp_path, "crane.pdf"))
    figure = problem.figure_for(problem.reference | {"beta": 120})
    [data] = re.findall(r'href="data:image/png;base64,([^"]+)"', figure_svg(figure, "en"))
    for file in (base64.b64decode(data), figure_png(figure, "en")):
        width, height = green_size(Image.open(io.BytesIO(file)))
        assert width / height == pytest.approx(2, rel=0.02)


@pytest.mark.parametrize(
    ("written", "words"),
    [
        ("missing.png", "cannot be read"),
        ("crane.toml", "not a readable PNG, JPEG or PDF"),
        ("cut.png", "not a readable PNG, JPEG or PDF"),
        ("../other.png", "outside the template's folder"),
        (".", "cannot be read"),
    ],
)
def test_a_bad_picture_is_refused_at_its_key(tmp_path, written, words):
    template = pictured(tmp_path, written=written)
    whole = (template.parent / "crane.png").read_bytes()
    (tmp_path / "other.png").write_bytes(whole)
    (template.parent / "cut.png").write_bytes(whole[: len(whole) // 2])
    with pytest.raises(InputError, match=words) as refusal:
        load_problem(template)
    assert "picture" in refusal.value.place


def test_the_moodle_export_has_it(tmp_path):
    pictured(tmp_path)
    exam = write_course(tmp_path, '[[exercise]]\nproblem = "crane"\n')
    bank = menabrea.export_moodle(exam, tmp_path / "bank.xml", variants=1).file
    file = ElementTree.parse(bank).find("question/questiontext/file")
    assert any(green_size(Image.open(io.BytesIO(base64.b64decode(file.text)))))
