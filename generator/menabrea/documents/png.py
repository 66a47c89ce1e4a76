"""A figure as a PNG image, typeset as on the sheet."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

from menabrea.documents.engines.typst import macros_for, preamble
from menabrea.documents.engines.typst_fonts import FontSearch, unusual_characters
from menabrea.documents.engines.typst_running import run_typst
from menabrea.documents.pdf.pdf_paths import drawing_of
from menabrea.figures.toolkit.shapes import Figure
from menabrea.messages.language import Language


def figure_png(figure: Figure, language: Language) -> bytes:
    """At 200 dots an inch, on white, with a margin of 3 mm."""
    return figure_pngs([figure], language)[0]


def figure_pngs(figures: Sequence[Figure], language: Language) -> list[bytes]:
    """The same for many figures, in one run of the engine."""
    if not figures:
        return []
    drawings = [drawing_of(figure) for figure in figures]
    with tempfile.TemporaryDirectory(prefix="menabrea-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        pages = [
            f"#sheet(auto, fill: white, {macros_for(language)('drawn', drawing)})" for drawing in drawings
        ]
        fonts = FontSearch().fonts_for(unusual_characters("".join(pages)))
        source = "\n".join([preamble(drawings, folder, fonts), *pages])
        (folder / "{p}.typ").write_text(fonts.boxed(source), encoding="utf-8")
        run_typst(folder, ["{p}.png"], fonts.system)
        return [(folder / f"{number}.png").read_bytes() for number in range(1, len(figures) + 1)]
