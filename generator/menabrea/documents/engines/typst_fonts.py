"""Where Typst finds a character: in its own fonts, or in the machine's, which are slow to list."""

import re
import tempfile
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import pikepdf

from menabrea.documents.engines.typst_running import run_typst
from menabrea.messages.errors import BuildError
from menabrea.text.tex.as_typst import typst_string
from menabrea.text.tex.symbols import ACCENTS, SYMBOLS

_KNOWN = "".join(symbol.character for symbol in SYMBOLS.values()) + "".join(ACCENTS.values())
_UNUSUAL = re.compile(f"[^\x00-\u017f–—‘’“”\u202f\u200b\u2068\u2069{re.escape(_KNOWN)}]")
_BOX = "□"
_OWN = ("New Computer Modern", "New Computer Modern Math", "Libertinus Serif")
# Left to itself, Typst takes any font that has the character, such as a calligraphic one for Chinese.
_WITH_SYSTEM = (
    *_OWN,
    "Times New Roman",
    "Noto Naskh Arabic",
    "Microsoft YaHei",
    "Malgun Gothic",
    "Songti SC",
    "Noto Serif CJK SC",
    "Noto Sans CJK SC",
    "DejaVu Sans",
)


def unusual_characters(source: str) -> set[str]:
    return set(_UNUSUAL.findall(source))


class FontChoice(NamedTuple):
    """The fonts of one run, and the characters that none of them has."""

    system: bool = False
    missing: frozenset[str] = frozenset()

    @property
    def families(self) -> str:
        """As Typst's `font` takes them."""
        return f"({', '.join(map(typst_string, _WITH_SYSTEM if self.system else _OWN))},)"

    def boxed(self, source: str) -> str:
        return source.translate(dict.fromkeys(map(ord, self.missing), _BOX)) if self.missing else source


class FontSearch:
    """Remembers each character, and turns to the machine's fonts only for those that Typst's own lack."""

    def __init__(self) -> None:
        self._tried: set[str] = set()
        self._not_own: set[str] = set()
        self._missing: set[str] = set()
        self._searching = threading.Lock()

    def fonts_for(self, characters: set[str]) -> FontChoice:
        with self._searching:
            if untried := characters - self._tried:
                lacking = _without_glyph(sorted(untried), FontChoice())
                self._not_own |= lacking
                # A damaged font on the machine must not cost the class its sheets.
                with suppress(BuildError):
                    lacking = _without_glyph(sorted(lacking), FontChoice(system=True)) if lacking else lacking
                self._missing |= lacking
                self._tried |= untried
            missing = characters & self._missing
            return FontChoice(bool((characters & self._not_own) - missing), frozenset(missing))


def _without_glyph(characters: Sequence[str], fonts: FontChoice) -> set[str]:
    """Typst does not say what its fonts lack, so each character is printed alone: glyph 0 means none."""
    with tempfile.TemporaryDirectory(prefix="menabrea-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        # Typst's own Arabic is in a typewriter font, which is left for machines that have no other.
        fallback = "true" if fonts.system else "false"
        lines = [
            f"#set text(font: {fonts.families}, fallback: {fallback})",
            *(f"#page({typst_string(one)})" for one in characters),
        ]
        (folder / "glyphs.typ").write_text("\n".join(lines), encoding="utf-8")
        run_typst(folder, ["glyphs.pdf"], fonts.system)
        with pikepdf.open(folder / "glyphs.pdf") as pdf:
            return {char for char, page in zip(characters, pdf.pages, strict=True) if _shows_a_box(page)}


def _shows_a_box(page: pikepdf.Page) -> bool:
    for instruction in pikepdf.parse_content_stream(page, "Tf Tj TJ"):
        operand = instruction.operands[0]
        if isinstance(operand, pikepdf.Name):
            # This font of macOS has a box for every character.
            if "LastResort" in str(page.Resources.Font[operand].get("/BaseFont")):
                return True
            continue
        for shown in list(operand.as_list()) if isinstance(operand, pikepdf.Array) else [operand]:
            if isinstance(shown, pikepdf.String) and bytes(shown).startswith(b"\0\0"):
                return True
    return False
