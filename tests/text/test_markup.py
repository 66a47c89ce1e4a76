"""Wording and math on their way to HTML, SVG, plain text and the engines."""

import subprocess
import sys
from xml.etree import ElementTree

import pytest

from menabrea.documents.engines.latex_text import latex_markup, latex_math
from menabrea.documents.engines.typst_text import typst_markup
from menabrea.documents.formula_lines import calculation_lines
from menabrea.documents.html import passages_html
from menabrea.documents.svg import figure_svg
from menabrea.figures.toolkit.shapes import Circle, Figure, Label, Line
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.problems.correction import Calculation, Picture, Prose, Subheading, WorkedTable
from menabrea.text.html import markup_html, math_html
from menabrea.text.markup import check_markup, plain_text
from menabrea.text.tex.breaking import broken

FIGURE = Figure(
    (Line(((0, 0), (30, 10))), Circle((5, 5), 2), Label((9, 4), Text("<b> $M_A = 1.5$", "moment"), "w")),
    40,
    20,
)


@pytest.mark.parametrize(
    ("markup", "language", "expected"),
    [
        (r"$\sigma_{\mathrm{max}} = 1.5$", "fr", "σ_max = 1,5"),
        (r"$\sigma_{\mathrm{max}} = -1.5$", "en", "σ_max = −1.5"),
        (r"$\frac{a+b}{2c}$", "en", "(a + b)/(2c)"),
        (r"$a\frac{1}{2}$", "en", "a(1/2)"),
        (r"$\sqrt{x^2+y^{n+1}}$", "en", "√(x² + y^(n+1))"),
        (r"$30^\circ$ and $10^{-5}$", "en", "30° and 10⁻⁵"),
        (r"$\frac12$", "en", "1/2"),
        ("Voir 1.2 : « oui » ; l'axe ?", "fr", "Voir 1.2\u202f: «\u202foui\u202f»\u202f; l’axe\u202f?"),
        (r"**bold** costs \$5, 2**3", "en", "**bold** costs $5, 2**3"),
        (r"**bold** costs \$5", "en", "bold costs $5"),
    ],
)
def test_plain_text(markup, language, expected):
    assert plain_text(markup, language) == expected


@pytest.mark.parametrize("convert", [latex_markup, typst_markup, markup_html, plain_text])
@pytest.mark.parametrize(
    ("markup", "named"),
    [
        (r"$\input{notes}$", r"\input"),
        (r"$\def\a{1}$", r"\def"),
        (r"$\write18{date}$", r"\write"),
        (r"$\text{\input{notes}}$", r"\input"),
        (r"$\csname x\endcsname$", r"\csname"),
        (r"$\begin{verbatim}x\end{verbatim}$", "verbatim"),
        (r"$\operatorname{\input}$", r"\input"),
        ("$^^5cinput 12$", "^^5cinput 12"),
        ("$a % b$", "%"),
        ("$#1$", "#"),
        ("$a}$", "}"),
        (r"$\left(a$", r"\right"),
        ("$x^1^2$", "twice"),
        ("$" + "{" * 500 + "$", "nested"),
        ("5 $ each", "not closed"),
    ],
)
def test_unknown_or_broken_math_is_refused_by_name(convert, markup, named):
    with pytest.raises(InputError) as refusal:
        convert(markup, "en")
    assert named in refusal.value.cause


def test_placeholders_pass_the_check_and_what_follows_them_does_not():
    check_markup(r"It is <<v>>, or $x = <<v|bare>>^2$.")
    with pytest.raises(InputError, match="catcode"):
        check_markup("<<v>>\n\n$\\catcode$")


def test_formulas_that_share_a_pattern_keep_their_own_digits():
    assert latex_math(r"x^{1}_{2} + \frac34 + 5.67", "fr") == r"x_{2}^{1}+\frac{3}{4}+5{,}67"
    assert latex_math(r"x^{9}_{0} + \frac81 + 2.34", "fr") == r"x_{0}^{9}+\frac{8}{1}+2{,}34"
    assert latex_math(r"x^{9}_{0} + \frac81 + 2.34", "en") == r"x_{0}^{9}+\frac{8}{1}+2.34"


def test_a_long_sum_breaks_before_its_signs_and_loses_no_term():
    terms = [rf"{number} \times (a - b)" for number in range(100, 112)]
    lines = broken(" + ".join(terms), 20)
    assert len(lines) > 2
    assert all(line.startswith("{}+") for line in lines[1:])
    assert "".join(lines).replace("{}", "").replace(" ", "") == "+".join(terms).replace(" ", "")


def test_a_fraction_too_wide_for_a_line_keeps_its_meaning():
    above, below = "+".join("abcdefghijkl"), "-".join("mnopqrstuvwx")
    text = "".join(plain_text(f"${line}$", "en") for line in broken(rf"\frac{{{above}}}{{{below}}}", 12))
    assert text.replace(" ", "").replace("−", "-") == f"({above})/({below})"


def test_a_long_step_breaks_at_its_equals_signs():
    first, second = "+".join("abcdefghijklmnopq"), "+".join("123456789" * 2)
    lines = calculation_lines(Calculation("y", (first, second), "90", "1a"))
    assert [line.parts for line in lines] == [["y", "=", first], ["=", second, "="]]
    assert (lines[1].hidden, lines[1].result, lines[1].label) == ("y", "90", "1a")


def test_html_keeps_text_as_text():
    html = markup_html(r"<script>&amp; **b** $a<\text{<i>}$", "en")
    root = ElementTree.fromstring(f"<p>{html}</p>")
    assert "".join(root.itertext()) == "<script>&amp; b a<<i>"
    assert [child.tag for child in root] == ["strong", "math"]
    assert math_html("a < 1.5", "fr", "tex") == r"\(a&lt;1{,}5\)"


def test_a_correction_in_html():
    passages = [
        Subheading("Flèche"),
        Prose("Un.\n\nDeux."),
        Calculation(r"\delta", (r"\frac{a}{b}",), "2.5", "1a"),
        Calculation("r", ("a > b",), "", "1b", "Euler"),
        WorkedTable((("h",), ("$x$",))),
        Picture(FIGURE, "Légende"),
    ]
    root = ElementTree.fromstring(
        "<div>" + passages_html(passages, "fr", picture=lambda _: "<img/>").replace("<wbr>", "") + "</div>"
    )
    assert [child.tag for child in root] == ["h4", "p", "p", "p", "p", "table", "figure"]
    assert "".join(root[3].itertext()) == "δ=ab=2,5 (1a)"
    assert "".join(root[4].itertext()) == "a>b ⇒ Euler (1b)"
    assert [child.tag for child in root[6]] == ["img", "figcaption"]


def test_svg_turns_y_over_and_sets_labels_in_the_language():
    line, circle, label = ElementTree.fromstring(figure_svg(FIGURE, "fr"))
    assert [float(y) for y in (line.get("points").split(",")[-1], circle.get("cy"))] == [-10, -5]
    assert [span.text for span in label] == ["<b> ", "M", "A", " = 1,5"]
    assert float(label[2].get("dy")) > 0
    assert label.get("text-anchor") == "start"


def test_the_light_writers_load_no_heavy_library():
    code = "import sys, menabrea.documents.html, menabrea.documents.svg; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"sympy", "typst", "pylatex", "pikepdf"} & set(loaded.split())


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("length $h$", "length~"),
        (r"stress $\sigma_{\mathrm{adm}}$", "stress~"),
        ("rayon $R_{12}$", "rayon~"),
        ("arm $AB$", "arm~"),
        ("**mean** $D$", "}~"),
        ("where $y = h/2$", "where "),
        ("first, $h$", "first, "),
    ],
)
def test_a_lone_symbol_stays_with_the_word_before_it(markup, expected):
    assert expected in latex_markup(markup, "en")
    assert (
        ("\u00a0" in typst_markup(markup, "en"))
        == ("\u00a0" in markup_html(markup, "en"))
        == ("~" in expected)
    )


def test_plain_text_keeps_ordinary_spaces_before_symbols():
    assert plain_text("length $h$", "en") == "length h"
