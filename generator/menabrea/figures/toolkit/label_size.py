"""The size of a label before it is typeset, from the metrics of Computer Modern."""

import re
import unicodedata
from functools import lru_cache

from menabrea.figures.toolkit.page_geometry import Box
from menabrea.figures.toolkit.shapes import Anchor, Label
from menabrea.messages.language import Language, Text

Extent = tuple[float, float, float]
"""Width, height above the baseline and depth below it, in ems."""

MM_PER_POINT = 25.4 / 72
ANCHORS: dict[Anchor, tuple[float, float]] = {
    "centre": (0.5, 0.5),
    "n": (0.5, 1),
    "s": (0.5, 0),
    "e": (1, 0.5),
    "w": (0, 0.5),
    "ne": (1, 1),
    "nw": (0, 1),
    "se": (1, 0),
    "sw": (0, 0),
}


def _widths(groups: dict[float, str]) -> dict[str, float]:
    return {character: width for width, characters in groups.items() for character in characters}


_UPRIGHT = _widths(
    {0.28: "il.,:;!'’|[]", 0.33: "fjI- ", 0.39: "rst()", 0.44: "cez", 0.55: "bdhknpquvxyS", 0.65: "EFLPZ"}
    | {0.74: "wABCDGHKNOQRTUVXY", 0.83: "m%", 0.92: "M", 1.03: "W"}
)
_ITALIC = _widths(
    {0.28: ".,|[]'", 0.33: "ilt", 0.39: "()", 0.46: "bcejors", 0.58: "fhnux", 0.52: "adgkpqvyzI"}
    | {0.68: "JLST", 0.74: "wABZ", 0.8: "CDEFGOPQRUVY+-=<>", 0.9: "mHKNX", 1.08: "MW"}
)
_SHORT = {*"acegmnopqrsuvwxyz.,=", *"alpha gamma epsilon varepsilon eta kappa mu nu pi rho".split()}
_SHORT |= {*"sigma tau varphi chi omega cdot circ".split()}
_DESCENDING = {*"gjpqyQ,;()[]|/", *"beta gamma zeta eta mu xi rho phi varphi chi psi".split()}
_SPACES = {",": 0.17, ":": 0.22, ";": 0.28, " ": 0.33, "!": -0.17, "quad": 1.0, "qquad": 2.0}
_SILENT = {*"left right big bigl bigr displaystyle textstyle".split()}
_ROMAN = {*"mathrm text textrm operatorname mathbf".split()}
_ACCENTS = {*"bar vec hat tilde overline dot".split()}
_WORDS = {*"sin cos tan max min ln log exp".split()}
_RELATIONS = {*"= < > le ge leq geq approx ne neq to".split()}
_OPERATORS = {*"+ - times pm cdot".split()}
_COMMANDS = {"cdot": 0.28, "ell": 0.42, "tau": 0.55, "theta": 0.5, "circ": 0.5, "prime": 0.28, "infty": 1.0}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)


def _glyph(name: str, upright: bool) -> Extent:
    if len(name) > 1:
        wide = name[0].isupper() or name in _RELATIONS or name in _OPERATORS
        width = _COMMANDS.get(name, 0.78 if wide else 0.6)
    else:
        width = (_UPRIGHT if upright else _ITALIC).get(unicodedata.normalize("NFD", name)[0], 0.5)
    height = 0.44 if name in _SHORT else 0.75 if name in "()[]|/" else 0.69
    return width, height, 0.22 if name in _DESCENDING or (name == "f" and not upright) else 0.0


def _atom(tokens: list[str], upright: bool) -> Extent:
    """Takes one symbol or group off `tokens`, which are in reverse order."""
    if not tokens:
        return 0, 0, 0
    token = tokens.pop()
    name = token[1:] or token
    if token == "{":
        return _row(tokens, upright)
    if token == " ":
        return (0.33, 0, 0) if upright else _atom(tokens, upright)
    if token[0] != "\\":
        return _glyph(token, upright)
    if name in _SPACES or name in _SILENT:
        return _SPACES.get(name, 0.0), 0, 0
    if name in _ROMAN:
        return _atom(tokens, True)
    if name in _WORDS:
        return sum(_glyph(letter, True)[0] for letter in name) + 0.3, 0.67, 0
    if name in _ACCENTS or name == "sqrt":
        width, height, depth = _atom(tokens, upright)
        return (width + 0.83, height + 0.2, depth + 0.12) if name == "sqrt" else (width, height + 0.2, depth)
    if name in ("frac", "tfrac", "dfrac"):
        above, below = _atom(tokens, upright), _atom(tokens, upright)
        size, rise, drop = (1.0, 0.68, 0.69) if name == "dfrac" else (0.72, 0.42, 0.35)
        return size * max(above[0], below[0]) + 0.24, rise + size * above[1], drop + size * below[2]
    return _glyph(name, upright)


def _row(tokens: list[str], upright: bool, spaced: bool = False) -> Extent:
    width = height = depth = script = 0.0
    after_operand = False
    while tokens and (token := tokens[-1]) != "}":
        if token == " " and not upright:
            tokens.pop()
        elif token in "^_":
            tokens.pop()
            w, h, d = (0.68 * size for size in _atom(tokens, upright))
            # A subscript and a superscript stand one above the other.
            width, script = width + max(0.0, 1.15 * w + 0.05 - script), 1.15 * w + 0.05
            height, depth = (max(height, 0.38 + h), depth) if token == "^" else (height, max(depth, 0.14 + d))
        else:
            name = token.lstrip("\\")
            w, h, d = _atom(tokens, upright)
            if spaced:
                w += 0.56 if name in _RELATIONS else 0.44 if name in _OPERATORS and after_operand else 0.0
            after_operand = name not in _RELATIONS and name != "("
            width, height, depth, script = (
                width + w,
                max(height, 0.75 if token == "'" else h),
                max(depth, d),
                0,
            )
    if tokens:
        tokens.pop()
    return width, height, depth


@lru_cache(maxsize=4096)
def _size_in_ems(words: str) -> tuple[float, float]:
    extents: list[Extent] = [(0, 0, 0)]
    for k, part in enumerate(words.split("$")):
        if k % 2:
            extents.append(_row(_TOKEN.findall(part)[::-1], upright=False, spaced=True))
        else:
            extents += [_glyph(character, upright=True) for character in part]
    widths, heights, depths = zip(*extents, strict=True)
    return 1.02 * sum(widths), max(heights) + max(depths)


@lru_cache(maxsize=4096)
def label_size(text: str | Text, size: float, language: Language | None = None) -> tuple[float, float]:
    """Width and height in millimetres; with no language, enough for either."""
    # All digits have one size, which lets the numbers of a whole class share the cache.
    if isinstance(text, str) or language:
        width, height = _size_in_ems(
            (text if isinstance(text, str) else text[language or "en"]).translate(_ZEROS)
        )
    else:
        width, height = map(max, _size_in_ems(text.fr), _size_in_ems(text.en))
    return width * size * MM_PER_POINT, height * size * MM_PER_POINT


_ZEROS = str.maketrans("123456789", "0" * 9)


def label_box(label: Label, language: Language | None = None) -> Box:
    width, height = label_size(label.text, label.size, language)
    across, up = ANCHORS[label.anchor]
    left, bottom = label.at[0] - across * width, label.at[1] - up * height
    return left, bottom, left + width, bottom + height
