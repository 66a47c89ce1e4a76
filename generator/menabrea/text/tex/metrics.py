"""The sizes of the characters of Computer Modern, in ems. Characters of about one size share a class."""


def _table(classes: dict[float, str]) -> dict[str, float]:
    return {character: size for size, characters in classes.items() for character in characters}


UPRIGHT_WIDTHS = _table(
    {
        0.0: "\u200b",
        0.17: "\u202f",
        0.28: "!'’,.:;[]ilîï|",
        0.34: " \u00a0-fj",
        0.39: "()rstI°",
        0.45: "cezéèêëç",
        0.5: '"$*/0123456789?J\\^agoàâô{}~',
        0.56: "Sbdhknpquvxyùû«»",
        0.65: "FLZ",
        0.68: "BEPÉ",
        0.74: "ACHNRTUVXYw",
        0.78: "DGKOQ&+=@<>œ",
        0.83: "%m",
        0.92: "#M",
        1.03: "W—…",
    }
)
MATH_WIDTHS = _table(
    {
        0.28: "⋅,.;:!|[]′",
        0.33: "il",
        0.36: "t",
        0.4: "()°ℓ",
        0.46: "bcejors",
        0.51: "gpqzεθ/{}?∘∗",
        0.52: "Iadkvy",
        0.55: "τ",
        0.58: "hux",
        0.6: "fnβγδϵζηϑικλμνξπρϱσςυϕχ∂⟨⟩⌊⌋⌈⌉↑↓∣∥∈∧∨",
        0.68: "JLSTαφψω",
        0.74: "AZw",
        0.8: "CEFGOPQRUVY",
        0.86: "BDΔ",
        0.9: "HNXm",
        0.94: "K",
        1.0: "∞",
        1.08: "MW∫∮→←↔⇒⇐⇔",
        1.5: "∑∏∬",
        2.1: "∭⟶⟵⟹⟺",
    }
)
USUAL_SYMBOL_WIDTH = 0.78
_CAPITAL_HEIGHT = 0.69
_HEIGHTS = _table({0.44: "acegmnopqrsuvwxyz.,=αγϵεηκμνπρστφχω⋅∘", 0.75: "()[]|/'"})
_DESCENDING = frozenset("gjpqyQ,;()[]|/βγζημξρϕφχψ")


def unlisted_width(character: str) -> float:
    """Of an upright character that the table lacks. The private ones stand for digits."""
    return 0.56 if character.islower() else 0.5 if character >= "\U000f0000" else 0.8


def height_and_depth(character: str, italic: bool = False) -> tuple[float, float]:
    """Above and below the baseline."""
    descends = character in _DESCENDING or (italic and character == "f")
    return _HEIGHTS.get(character, _CAPITAL_HEIGHT), 0.22 if descends else 0.0
