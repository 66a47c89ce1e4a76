"""Real PDFs from both engines, read back with poppler."""

import csv
import io
import os
import re
import subprocess
import sys
from itertools import product

import pikepdf
import pytest
from PIL import Image

import menabrea
from courses import BAR, rows, write_course
from menabrea.documents import batches
from menabrea.documents.blocks import (
    Cell,
    Column,
    Document,
    Listing,
    NewPage,
    Paragraph,
    Question,
    Title,
    Together,
    Verbatim,
)
from menabrea.documents.building import build_documents
from menabrea.documents.engines import typst_running
from menabrea.documents.png import figure_png
from menabrea.figures.toolkit.shapes import Figure, Label, Line, Style
from menabrea.messages.errors import BuildError, InputError
from menabrea.problems.correction import Calculation, Equation, Picture, Prose, WorkedTable
from menabrea.text.tex.symbols import ACCENTS, ENVIRONMENTS, FONTS, FUNCTIONS, SPACES, SYMBOLS
from pdf_text import text_of
from programs import require

NAMES = [
    "O'Neil & Fils_50%",
    r'\input{x} #read("x") $a$',
    "a -- b // c @d *e* <f> ~^",
    "Nguyễn Łukasz Çağrı Ștefan",
    "]) } \\ =1+1 ,, ?`",
    "Li \U00012f90",  # Cypro-Minoan, for which no system ships a font.
]
TITLE = r"Partiel #1 \end{document} 100% $"
SEED = "918273645"
RIGHT_MARGIN = 190 / 25.4 * 72


@pytest.fixture(scope="module", params=["latex", "typst"])
def engine(request):
    if request.param == "latex":
        require("pdflatex")
    return request.param


@pytest.fixture(scope="module")
def exam(engine, tmp_path_factory):
    folder = tmp_path_factory.mktemp(engine)
    roster = io.StringIO()
    csv.writer(roster).writerows([("student", "name"), *((f"s{at}", name) for at, name in enumerate(NAMES))])
    path = write_course(folder, roster=roster.getvalue())
    path.write_text(
        f"title = '{TITLE}'\nlanguage = 'fr'\nseed = {SEED}\nroster = 'roster.csv'\n"
        "instructions = 'Envoyez tout à rdm_1@example.org : 5 $ ou 6 $.'\n"
        "[[exercise]]\nproblem = 'bar'\ntolerances = { delta = '0.05 mm' }\n"
        "[[exercise]]\nproblem = 'tube-buckling'\nquestions = 'all'\nliteral = ['I', 'lambda_pinned']\n",
        encoding="utf-8",
    )
    return menabrea.generate(path, engine=engine)


def pages_of(pdf):
    return [squeezed(page) for page in text_of(pdf).split("\f")[:-1]]


def squeezed(text):
    return re.sub(r"[\s\u200b]", "", text)


def built(blocks, engine, folder, language="en"):
    pdf = folder / "one.pdf"
    return pdf, build_documents([(Document(language, "Title", "owner", blocks), pdf)], 1, engine).warnings


def test_names_and_titles_print_as_they_were_typed(exam):
    for index, name in enumerate(NAMES[:-1]):
        for kind in ("students/worksheets", "teacher/corrections"):
            first = pages_of(exam.folder / kind / f"s{index}.pdf")[0]
            assert f"Nom{squeezed(name)}Identifiants{index}" in first
            assert squeezed(TITLE) in first


def test_a_character_that_the_fonts_lack_is_a_warning(exam):
    (warning,) = (one for one in exam.warnings if one.kind != "short-seed")
    assert warning.kind == "missing-characters"
    assert "\U00012f90 (U+12F90)" in warning
    assert "s5" in warning
    assert "NomLi□" in pages_of(exam.folder / "students/worksheets/s5.pdf")[0]


def test_the_key_follows_from_the_givens_as_printed(exam):
    keys = {(row["student"], row["question"]): row["value"] for row in rows(exam.folder / "teacher/key.csv")}
    for student in (f"s{index}" for index in range(len(NAMES))):
        sheet = text_of(exam.folder / f"students/worksheets/{student}.pdf")
        force, length, area, modulus = (
            float(re.search(rf"\b{symbol} *= *([0-9,]+) *{unit}", sheet)[1].replace(",", "."))
            for symbol, unit in (("F", "kN"), ("L", "m"), ("A", "mm"), ("E", "GPa"))
        )
        assert float(keys[student, "1a"]) == pytest.approx(1e3 * force / area)
        assert float(keys[student, "1b"]) == pytest.approx(1e3 * force * length / (modulus * area))
        outer, inner = (
            int(re.search(rf"{side} +d *\d *= *(\d+) *mm", sheet)[1]) for side in ("extérieur", "intérieur")
        )
        assert float(keys[student, "2c"]) == pytest.approx((outer**2 + inner**2) ** 0.5 / 4)


def test_a_sheet_has_its_rules_and_no_answer(exam):
    keys = [row for row in rows(exam.folder / "teacher/key.csv") if row["name"] == "N_pinned"]
    assert len(keys) == len(NAMES)
    for key in keys:
        answer = f"{float(key['value']):#.4g}".rstrip(".").replace(".", ",")
        sheet = "".join(pages_of(exam.folder / f"students/worksheets/{key['student']}.pdf"))
        assert answer in "".join(pages_of(exam.folder / f"teacher/corrections/{key['student']}.pdf"))
        assert answer not in sheet
        assert SEED not in sheet
    for words in (
        "2 %",
        "answer-sheet.csv",
        "rdm_1@example.org : 5 $ ou 6 $.",
        "Tolérance : 0,05 mm",
        "Tetmayer",
    ):
        assert squeezed(words) in sheet
    assert squeezed("en fonction de l, i (rayon de giration") in sheet


@pytest.mark.parametrize("kind", ["students/worksheets", "teacher/corrections"])
def test_the_bound_file_is_each_students_pages_from_a_fresh_leaf(exam, kind):
    expected = []
    for index in range(len(NAMES)):
        pages = pages_of(exam.folder / kind / f"s{index}.pdf")
        for number, page in enumerate(pages, 1):
            assert re.search(rf"s{index}·.*{number}/{len(pages)}$", page)
        expected += pages + [""] * (len(pages) % 2)
    assert pages_of(exam.folder / f"{kind}.pdf") == expected


@pytest.mark.parametrize("name", ["worksheets", "corrections"])
def test_each_latex_source_builds_alone_in_one_run(exam, name, tmp_path):
    source = (exam.folder / f"teacher/latex/{name}.tex").read_bytes()
    (tmp_path / "alone.tex").write_bytes(source)
    command = [require("pdflatex"), "-no-shell-escape", "-interaction=batchmode", "-halt-on-error", "alone"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert "Overfull" not in (tmp_path / "alone.log").read_text(errors="replace")
    starts = [at for at, page in enumerate(pages_of(tmp_path / "alone.pdf")) if re.search(r"1/\d$", page)]
    assert [start % 2 for start in starts] == [0] * len(NAMES)


def test_documents_of_any_length_reach_their_own_files_across_chunks(engine, tmp_path, monkeypatch):
    monkeypatch.setattr(batches, "_LEAST_CHUNK", 3)
    monkeypatch.setattr(batches, "cores", lambda: 4)
    lengths = [1, 1, 3, 1, 1, 1, 2, 2, 1, 3]
    jobs = []
    for index, length in enumerate(lengths):
        pages = [(NewPage(), Paragraph(f"text {index} {page}"), Paragraph("same")) for page in range(length)]
        jobs.append((Document("en", "", "", sum(pages, ())[1:]), tmp_path / f"{index}.pdf"))
    reports = []
    build_documents(iter(jobs), len(jobs), engine, lambda _, done, total: reports.append((done, total)))
    for index, length in enumerate(lengths):
        expected = [f"text{index}{page}same{page + 1}/{length}" for page in range(length)]
        assert pages_of(tmp_path / f"{index}.pdf") == expected
    assert len(reports) > 2
    assert reports[-1] == (10, 10)


@pytest.mark.parametrize("name", ["teacher/corrections.pdf", "students/worksheets/s3.pdf"])
def test_a_pdf_needs_no_repair_and_has_its_title(exam, name):
    with pikepdf.open(exam.folder / name, attempt_recovery=False) as pdf:
        # Older Macs get a pikepdf in which it has the shorter name.
        assert (pdf.check_pdf_syntax if hasattr(pdf, "check_pdf_syntax") else pdf.check)() == []
        assert str(pdf.docinfo.Title) == TITLE + (f" – s3 · {NAMES[3]}" if "s3" in name else "")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
def test_processes_and_threads_build_the_same_class_from_an_unguarded_script(engine, tmp_path):
    exam = write_course(tmp_path, roster="student,name\n" + "".join(f"{n},Exemple {n}\n" for n in range(20)))
    (tmp_path / "script.py").write_text(
        "import os, sys, threading, menabrea\n"
        "from menabrea.system import parallel\n"
        "from menabrea.documents import batches\n"
        "parallel.cores = batches.cores = lambda: 3\n"
        "os.register_at_fork(after_in_parent=lambda: print('fork', flush=True))\n"
        "menabrea.generate(sys.argv[1], out='forked', engine=sys.argv[2])\n"
        "print('then', flush=True)\n"
        "threading.Thread(target=threading.Event().wait, daemon=True).start()\n"
        "menabrea.generate(sys.argv[1], out='threaded', engine=sys.argv[2])\n"
    )
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "script.py", exam, engine]
    said = subprocess.run(command, cwd=tmp_path, env=environment, check=True, stdout=subprocess.PIPE).stdout
    assert said.split() == [b"fork"] * 3 + [b"then"]
    forked, threaded = tmp_path / "forked/teacher", tmp_path / "threaded/teacher"
    assert (forked / "latex/corrections.tex").read_bytes() == (
        threaded / "latex/corrections.tex"
    ).read_bytes()
    pages = pages_of(forked / "corrections.pdf")
    assert pages == pages_of(threaded / "corrections.pdf")
    assert re.findall(r"NameExemple(\d+)", "".join(pages)) == [str(n) for n in range(20)]


def test_a_long_table_loses_no_row_and_has_its_headings_on_every_page(engine, tmp_path):
    blocks, expected = [], []
    for case, (filler, length) in enumerate(product((0, 9, 21, 39), (3, 12, 70))):
        blocks += [NewPage(), *[Paragraph("line")] * filler]
        for kind in "abc":
            name = f"{kind}{case}"
            cells = [f"row-{name}-{row};" for row in range(length)]
            table = (Title(f"title-{name};"), Listing((Column(f"head-{name};"),), tuple(zip(cells))))
            blocks += table if kind == "b" else [Together(table)]
            expected += cells
    pages = pages_of(built(blocks[1:], engine, tmp_path)[0])
    assert re.findall(r"row-.*?;", "".join(pages)) == expected
    for page in pages:
        names = list(dict.fromkeys(re.findall(r"row-(\w+)-", page)))
        assert re.findall(r"head-(\w+);", page) == names
        assert set(re.findall(r"title-(\w+);", page)) <= set(names)


def test_a_long_label_stands_clear_of_its_question(engine, tmp_path):
    pdf, _ = built([Question(label, "Stress", "1 pt", "x") for label in ("1a", "119mm")], engine, tmp_path)
    words = re.findall(r'xMin="([0-9.]+)".*xMax="([0-9.]+)".*>(119mm|Stress)<', text_of(pdf, "-bbox"))
    (start,) = {round(float(left)) for left, _, word in words if word == "Stress"}
    (end,) = (float(right) for _, right, word in words if word == "119mm")
    assert start - end > 5


def test_equal_shared_figures_print_in_chunks_of_their_own(engine, tmp_path, monkeypatch):
    monkeypatch.setattr(batches.Batch, "chunk_size", lambda *_: 1)
    pictures = [Picture(Figure((Label((5, 5), "mark"),), 20, 10), shared=True) for _ in range(2)]
    jobs = [
        (Document("en", "", "", [picture]), tmp_path / f"{at}.pdf") for at, picture in enumerate(pictures)
    ]
    build_documents(jobs, 2, engine)
    assert [pages_of(path) for _, path in jobs] == [["mark1/1"]] * 2


def test_every_allowed_command_prints(engine, tmp_path):
    formulas = [f"a {symbol} b" for symbol in [*SYMBOLS, *SPACES]]
    formulas += [rf"\{command}{{A}}_1^2" for command in [*ACCENTS, *FONTS, *FUNCTIONS]]
    formulas += [
        rf"\begin{{{name}}}{'{l}' if name == 'array' else ''} [a] \\ [b] \end{{{name}}}"
        for name in ENVIRONMENTS
    ]
    formulas += [
        r"\sqrt[3]{v''} \Big\langle x \Big\rangle^2 \left. \dfrac{a}{b} \right|_0 \overset{!}{=} \text{é\%}"
    ]
    pdf, warnings = built([Equation(formula) for formula in formulas], engine, tmp_path)
    assert warnings == []
    assert {"a≤b", "aσb", "a∞b"} <= set(map(squeezed, text_of(pdf).splitlines()))


def test_nothing_passes_the_margin(engine, tmp_path):
    long = " + ".join(rf"{number}.25 \times 10^{{3}} \times x^2" for number in range(14))
    columns = (Column("a"), Column("b"), Column("c"), Column("d"))
    blocks = [
        Title(Verbatim("W" * 90), "2 points"),
        Calculation(
            "y", (rf"\frac{{{long}}}{{3EI}}", rf"\sqrt{{{long}}}", rf"\left({long}\right)^2"), "1", "1a"
        ),
        Equation(rf"z = \frac{{{long}}}{{{long}}}"),
        Calculation("f", (), long, "1b"),
        Equation("x" * 150),
        Prose(rf"In a line, $\frac{{{long}}}{{2}}$, see https://example.org" + "/a-long-address" * 12),
        WorkedTable((("several words " * 9,) * 4, ("$x$",) * 4)),
        WorkedTable((("$123456.789$",) * 12,) * 2),
        Listing(
            columns,
            (("", "", Cell("x", "#ff0000"), Verbatim("9" * 300)), ("", "", "", rf"$\frac{{{long}}}{{2}}$")),
        ),
        Picture(Figure((Label((299, 5), "end", "e"),), 300, 10)),
    ]
    pdf, warnings = built(blocks, engine, tmp_path)
    assert max(map(float, re.findall(r'xMax="([0-9.]+)"', text_of(pdf, "-bbox")))) < RIGHT_MARGIN + 1
    assert [warning.kind for warning in warnings] == ["formula-shrunk", "table-shrunk", "figure-shrunk"]


def test_no_character_fails_a_build(engine, tmp_path):
    codes = [*range(0x600), *range(0x1E00, 0x2300), 0xD800, 0xFEFF, 0x1F600, 0xF0000]
    lines = [Verbatim(" ".join(map(chr, codes[start : start + 32]))) for start in range(0, len(codes), 32)]
    rows = tuple((line, Cell(line, bold=True)) for line in lines)
    pdf, warnings = built([Listing((Column("a"), Column("b")), rows)], engine, tmp_path)
    assert [warning.kind for warning in warnings] == ["missing-characters"]
    assert set("éßøðłőřğşșțāėįųỹệđ") <= set(text_of(pdf))


def test_a_heading_stays_with_what_follows(engine, tmp_path):
    blocks = []
    for filler in range(36, 46):
        blocks += [
            *[Paragraph("line")] * filler,
            Title("Heading"),
            Prose("Hence"),
            Equation("1+1=2"),
            NewPage(),
        ]
    pages = [page for page in pages_of(built(blocks, engine, tmp_path)[0]) if "Heading" in page]
    assert ["HeadingHence1+1=2" in page for page in pages] == [True] * 10
    assert {page.startswith("Heading") for page in pages} == {True, False}


def test_the_summary_keeps_a_long_label_beside_its_answer(engine, tmp_path):
    exam = write_course(
        tmp_path, '[[exercise]]\nproblem = "bar"\n' * 10, roster="student,name\n1,Alice Exemple\n"
    )
    pdf = menabrea.generate(exam, engine=engine).folder / "teacher/corrections/1.pdf"
    assert re.search(r"10a +σ *= *[0-9.]+ *MPa", text_of(pdf))


def test_a_forbidden_command_is_refused_with_its_template(engine, tmp_path):
    exam = write_course(tmp_path, bar=BAR.replace("$L$", r"$\\input{notes}$"))
    with pytest.raises(InputError, match=r"bar\.toml.*\\input"):
        menabrea.generate(exam, engine=engine)
    assert not list(tmp_path.rglob("*.tex"))


@pytest.fixture
def broken_tex(tmp_path, monkeypatch):
    """A pdflatex that lacks a package."""
    if sys.platform == "win32":
        pytest.skip("the stand-in is a shell script")
    program = tmp_path / "bin" / "pdflatex"
    program.parent.mkdir()
    program.write_text(
        "#!/bin/sh\n[ $1 = --version ] && exit\n"
        "echo '! LaTeX Error: File lmodern.sty not found.' > documents.log\nexit 1\n"
    )
    program.chmod(0o755)
    monkeypatch.setenv("PATH", f"{program.parent}{os.pathsep}{os.environ['PATH']}")


def test_auto_falls_back_from_a_broken_tex(broken_tex, tmp_path):
    generated = menabrea.generate(write_course(tmp_path))
    assert generated.engine == "typst"
    (warning,) = (one for one in generated.warnings if one.kind != "short-seed")
    assert warning.kind == "typst-used-instead" and "lmodern.sty not found" in warning
    with pikepdf.open(generated.folder / "students/worksheets.pdf") as pdf:
        assert len(pdf.pages) == 6


def test_a_failed_build_says_why(broken_tex, tmp_path, monkeypatch):
    with pytest.raises(BuildError, match=r"pdflatex failed: .*lmodern\.sty not found.*--engine typst"):
        built([Paragraph("x")], "latex", tmp_path)
    monkeypatch.setattr(typst_running, "_WORKER", "raise SystemExit('no space left')")
    with pytest.raises(BuildError, match="Typst failed: no space left"):
        built([Paragraph("x")], "typst", tmp_path)


def test_without_tex_auto_is_typst_and_latex_is_refused(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    pdf, warnings = built([Paragraph("x")], "auto", tmp_path)
    assert pdf.read_bytes().startswith(b"%PDF")
    assert warnings == []
    with pytest.raises(BuildError, match="not installed"):
        built([Paragraph("x")], "latex", tmp_path)


def test_a_figure_is_drawn_to_scale_and_the_right_way_up():
    corner = Line(((0, 0), (10, 0), (10, 10), (0, 10)), Style(None, fill="#ff0000"), closed=True)
    image = Image.open(io.BytesIO(figure_png(Figure((corner,), 40, 20), "en"))).convert("RGB")
    dots = 200 / 25.4
    assert image.size == pytest.approx((46 * dots, 26 * dots), abs=1)
    colours = [image.getpixel((x * dots, y * dots)) for x, y in ((12, 14), (14, 14), (12, 12))]
    assert colours == [(255, 0, 0), (255, 255, 255), (255, 255, 255)]
