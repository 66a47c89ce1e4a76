"""Corrections as escaped HTML, for the web page and Moodle."""

from collections.abc import Callable, Iterable
from html import escape

from menabrea.documents.svg import figure_svg
from menabrea.messages.language import Language
from menabrea.problems.correction import (
    Calculation,
    Equation,
    Passage,
    Picture,
    Prose,
    Subheading,
    WorkedTable,
)
from menabrea.text.html import MathAs, markup_html, math_html, paragraphs_html


def passages_html(
    passages: Iterable[Passage],
    language: Language,
    math: MathAs = "mathml",
    picture: Callable[[Picture], str] | None = None,
) -> str:
    """A worked correction. `picture` gives the HTML of a picture's image; by default it is inline SVG."""
    parts = []
    for passage in passages:
        match passage:
            case Subheading(text):
                parts.append(f"<h4>{markup_html(text, language, math)}</h4>")
            case Prose(text):
                parts.append(paragraphs_html(text, language, math))
            case Equation(tex):
                parts.append(_displayed(math_html(tex, language, math, display=True)))
            case Calculation():
                parts.append(_displayed(_calculation(passage, language, math)))
            case WorkedTable(rows):
                parts.append(_table(rows, language, math))
            case Picture(figure, caption):
                image = picture(passage) if picture else figure_svg(figure, language)
                words = f"<figcaption>{markup_html(caption, language, math)}</figcaption>" if caption else ""
                parts.append(f"<figure>{image}{words}</figure>")
    return "\n".join(parts)


def _displayed(html: str) -> str:
    return (
        f'<p class="equation" style="margin:.4em 0 .4em 1.5em;padding:.3em 0;overflow:auto hidden">{html}</p>'
    )


def _calculation(step: Calculation, language: Language, math: MathAs) -> str:
    """Each link of the chain is a formula of its own, so that a narrow page breaks the line at `=`."""
    label = f" <strong>({escape(step.label)})</strong>" if step.label else ""
    if step.choice:
        tests = " ; ".join(math_html(test, language, math, display=True) for test in step.chain)
        choice = f"<strong>{markup_html(step.choice, language, math)}</strong>"
        return (f"{tests} ⇒ " if tests else "") + choice + label
    links = [*step.chain, rf"\boxed{{{step.result}}}" if step.label else step.result]
    formulas = [f"{step.symbol} = {links[0]}", *(f"{{}}= {link}" for link in links[1:])]
    return "<wbr>".join(math_html(tex, language, math, display=True) for tex in formulas) + label


def _table(rows: tuple[tuple[str, ...], ...], language: Language, math: MathAs) -> str:
    lines = []
    for index, row in enumerate(rows):
        tag = "td" if index else "th"
        cells = (
            f'<{tag} style="padding:.2em .6em">{markup_html(cell, language, math)}</{tag}>' for cell in row
        )
        lines.append(f"<tr>{''.join(cells)}</tr>")
    return f"<table>{''.join(lines)}</table>"
