"""Bringing the many ways to type one sign down to a single one."""

import re
import unicodedata

MAX_LENGTH = 200

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻¯", "0123456789+--")
_SUPERSCRIPT_RUN = re.compile(r"\^?([-−–]?[⁺⁻¯]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_FRACTION = re.compile(r"(?:(?<![0-9.,])([0-9]+) ?)?([¼-¾⅐-⅞])")
_SIGNS = str.maketrans(
    dict.fromkeys("−˗➖⁃─﹣", "-")
    | dict.fromkeys("×✕✖⨯∗·⋅∙•・", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("’‘ʼ´`′", "'")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("≈≃≅∼⇒→", "~")
    | {
        "∆": "Δ",
        "ˆ": "^",
        "π": " pi ",
        "√": " sqrt ",
        "٫": ",",
        "‚": ",",
        "…": "",
        "{": "(",
        "}": ")",
        "$": "",
    }
)
_LATEX = (
    (r"\{,\}", ","),
    (r"\\[,;:! ]|\\q?quad", " "),
    (r"\\left|\\right|\\[()]", ""),
    (r"\\times|\\cdot", "*"),
    (r"\\approx|\\simeq", "~"),
    (r"\^\{?\\circ\}?", "°"),
    (r"\\(?:text|mathrm|rm)\s*\{([^{}]*)\}", r" \1"),
    (r"\\d?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}", r"((\1)/(\2))"),
    (r"\\(pi|sqrt|%)", r" \1"),
    (r"\\mu\s*", "u"),
)


def normalise(typed: str) -> str:
    """Every dash becomes `-`, every space ` `, every times sign `*`, and `10⁻³` becomes `10^-3`."""
    if "\\" in typed or "{" in typed:
        for pattern, replacement in _LATEX:
            typed = re.sub(pattern, replacement, typed)
    if not typed.isascii():
        # A soft hyphen is invisible, but in front of a number it was meant as a minus: keep a trace.
        typed = re.sub("^\\s*\xad", "?", typed)
        typed = "".join(c for c in typed if unicodedata.category(c) != "Cf" and not "\ufe00" <= c <= "\ufe0f")
        typed = _SUPERSCRIPT_RUN.sub(lambda run: "^" + run[1].translate(_SUPERSCRIPTS), typed)
        typed = _FRACTION.sub(lambda part: f"({part[1] or 0}+{part[2]})", typed)
        typed = unicodedata.normalize("NFKC", typed.translate(_SIGNS))
        typed = "".join(map(_ascii_dash_or_digit, typed))
    typed = re.sub(r"\s*[\r\n]\s*", " ; ", typed.translate(_SIGNS).strip())
    return " ".join(typed.replace("**", "^").split())


def _ascii_dash_or_digit(character: str) -> str:
    category = unicodedata.category(character)
    return "-" if category == "Pd" else str(int(character)) if category == "Nd" else character


def without_accents(text: str) -> str:
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFD", text) if unicodedata.category(c) != "Mn")


def is_blank(text: str) -> bool:
    """Nothing, or only the dashes, dots or slash that stand for no answer. `text` is normalised."""
    return not text.strip("-_./ '\"")
