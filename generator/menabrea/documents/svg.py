"""A figure as a stand-alone SVG image."""

from base64 import b64encode
from xml.etree.ElementTree import Element, SubElement, tostring

from menabrea.figures.toolkit.shapes import Circle, Figure, Label, Line, Style
from menabrea.messages.language import Language, Text
from menabrea.text.markup import printable, spans
from menabrea.text.tex.as_text import Run, math_runs
from menabrea.text.tex.parsing import parse_math

_MM_PER_POINT = 25.4 / 72
_MARGIN = 1.0
_FONTS = "'Latin Modern Roman','CMU Serif','Times New Roman','Liberation Serif',serif"
_SCRIPT_SIZE = 0.7
_RISE = {1: 0.38, 0: 0.0, -1: -0.18}


def figure_svg(figure: Figure, language: Language) -> str:
    """Sized in millimetres, with a small margin, since the reader's font may be wider than the sheet's."""
    width, height = figure.width + 2 * _MARGIN, figure.height + 2 * _MARGIN
    root = Element(
        "svg",
        {
            "xmlns": "http://www.w3.org/2000/svg",
            "width": f"{width:.2f}mm",
            "height": f"{height:.2f}mm",
            "viewBox": f"{-_MARGIN} {-figure.height - _MARGIN:.2f} {width:.2f} {height:.2f}",
            "stroke-linecap": "round",
            "stroke-linejoin": "round",
            "font-family": _FONTS,
        },
    )
    if figure.artwork:
        pixels = figure.artwork.pixels
        kind = "png" if pixels.startswith(b"\x89PNG") else "jpeg"
        box = {"y": f"{-figure.height:.2f}", "width": f"{figure.width:.2f}", "height": f"{figure.height:.2f}"}
        SubElement(root, "image", box, href=f"data:image/{kind};base64,{b64encode(pixels).decode()}")
    for shape in figure.shapes:
        if isinstance(shape, Line):
            points = " ".join(f"{x:.2f},{-y:.2f}" for x, y in shape.points)
            SubElement(root, "polygon" if shape.closed else "polyline", _paint(shape.style), points=points)
        elif isinstance(shape, Circle):
            x, y = shape.centre
            SubElement(
                root, "circle", _paint(shape.style), cx=f"{x:.2f}", cy=f"{-y:.2f}", r=f"{shape.radius:.2f}"
            )
    root.extend(_label(shape, language) for shape in figure.shapes if isinstance(shape, Label))
    return tostring(root, encoding="unicode")


def _paint(style: Style) -> dict[str, str]:
    paint = {"fill": style.fill or "none"}
    if style.stroke:
        paint |= {"stroke": style.stroke, "stroke-width": f"{style.width:g}"}
    if style.dash:
        paint["stroke-dasharray"] = " ".join(f"{length:g}" for length in style.dash)
    return paint


def _label(label: Label, language: Language) -> Element:
    runs = [
        (run, span.bold)
        for span in spans(Text.of(label.text)[language], language)
        for run in (math_runs(parse_math(span.text), language) if span.is_math else [Run(span.text)])
    ]
    size = label.size * _MM_PER_POINT
    top, bottom = _ink([run for run, _ in runs])
    anchor = "" if label.anchor == "centre" else label.anchor
    drop = top if "n" in anchor else bottom if "s" in anchor else (top + bottom) / 2
    text = Element(
        "text",
        {
            "x": f"{label.at[0]:.2f}",
            "y": f"{drop * size - label.at[1]:.2f}",
            "font-size": f"{size:.2f}",
            "fill": label.colour,
            "text-anchor": "start" if "w" in anchor else "end" if "e" in anchor else "middle",
        },
    )
    rise = 0.0
    for run, bold in runs:
        span = SubElement(text, "tspan")
        span.text = printable(run.text)
        if _RISE[run.level] != rise:
            span.set("dy", f"{(rise - _RISE[run.level]) * size:.2f}")
            rise = _RISE[run.level]
        if run.level:
            span.set("font-size", f"{size * _SCRIPT_SIZE:.2f}")
        if run.italic:
            span.set("font-style", "italic")
        if bold:
            span.set("font-weight", "bold")
    return text


def _ink(runs: list[Run]) -> tuple[float, float]:
    """How far the label reaches above and below its baseline, in ems."""
    top, bottom = 0.0, 0.0
    for run in runs:
        scale = _SCRIPT_SIZE if run.level else 1.0
        is_short = all(character in "acegmnopqrsuvwxyzαγεηικμνπρστυφχω" for character in run.text)
        descends = any(character in "fgjpqyQβγζημξρφχψ()[]/|," for character in run.text)
        top = max(top, _RISE[run.level] + scale * (0.44 if is_short else 0.69))
        bottom = min(bottom, _RISE[run.level] - scale * (0.2 if descends else 0.0))
    return top, bottom
