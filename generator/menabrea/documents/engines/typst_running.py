"""Run the embedded Typst engine, with its own fonts only and no network."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

import pikepdf

from menabrea.documents.engines.engine import run_python
from menabrea.messages.errors import BuildError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.text.tex.as_typst import typst_string

# In a process of its own, Typst gives its memory back, and a crash takes nothing else down.
_WORKER = """
import os, sys, typst
fonts = typst.Fonts(include_system_fonts=False)
try:
    for name in sys.argv[1:]:
        compiler = typst.Compiler(name.rpartition(".")[0] + ".typ", font_paths=fonts)
        compiler.compile(output=name, ppi=200, pdf_tags=False)
except (RuntimeError, OSError) as error:
    sys.exit(getattr(error, "message", str(error)))
os._exit(0)
"""

_TYPST_FAILED = MessageKind(
    "typst-failed",
    Text("Typst a échoué : {reason}.", "Typst failed: {reason}."),
    Text(
        "Vérifiez qu’il reste de la place sur le disque, ou essayez --engine latex.",
        "Check that the disk has room, or try --engine latex.",
    ),
)


def run_typst(folder: Path, outputs: Sequence[str]) -> None:
    """Make each of `outputs` from the .typ file of the same name."""
    if reason := run_python("Typst", _WORKER, outputs, folder):
        raise BuildError(_TYPST_FAILED(reason=reason))


def without_glyph(characters: Sequence[str]) -> set[str]:
    """Typst does not say what its fonts lack, so each character is printed alone: glyph 0 means none."""
    with tempfile.TemporaryDirectory(prefix="menabrea-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        pages = [f"#page({typst_string(character)})" for character in characters]
        (folder / "glyphs.typ").write_text("\n".join(pages), encoding="utf-8")
        run_typst(folder, ["glyphs.pdf"])
        with pikepdf.open(folder / "glyphs.pdf") as pdf:
            return {char for char, page in zip(characters, pdf.pages, strict=True) if _shows_glyph_zero(page)}


def _shows_glyph_zero(page: pikepdf.Page) -> bool:
    for instruction in pikepdf.parse_content_stream(page, "Tj TJ"):
        operand = instruction.operands[0]
        for shown in list(operand.as_list()) if isinstance(operand, pikepdf.Array) else [operand]:
            if isinstance(shown, pikepdf.String) and bytes(shown).startswith(b"\0\0"):
                return True
    return False
