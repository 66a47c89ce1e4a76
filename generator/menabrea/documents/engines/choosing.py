"""Which engine builds the PDFs."""

import shutil
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

from menabrea.documents.batches import writing_files
from menabrea.documents.blocks import Document, Paragraph
from menabrea.documents.engines.engine import Engine
from menabrea.documents.engines.latex import Latex
from menabrea.documents.engines.typst import Typst
from menabrea.documents.layout import Placer
from menabrea.messages.errors import BuildError, InputError
from menabrea.messages.phrases import suggest

_EVERY_FONT = r"Nguyễn, **é**, 5 °, $\sum_{i=1} \sqrt{\alpha_x^{-1}} \leqslant \square$"
_PROBE_SECONDS = 60


def chosen_engine(name: str) -> tuple[Engine[Any], list[str]]:
    """The engine of that name, with a warning if `auto` had to pass over an installed pdflatex."""
    if name == "latex":
        return Latex(), []
    if name == "typst":
        return Typst(), []
    if name != "auto":
        raise InputError(f"'{name}' is not a PDF engine.", suggest(name, ["auto", "latex", "typst"]).en)
    program = shutil.which("pdflatex")
    if program is None:
        return Typst(), []
    with writing_files():
        fault = _fault_of(program)
    if fault:
        return Typst(), [f"{fault} The PDFs were built by Typst instead."]
    return Latex(), []


@cache
def _fault_of(program: str) -> str:
    """Why the pdflatex at `program` cannot build a small document with our packages and fonts."""
    latex = Latex(_PROBE_SECONDS)
    document = latex.write(Placer().layout(Document("fr", "", "", [Paragraph(_EVERY_FONT)])))
    with tempfile.TemporaryDirectory(prefix="menabrea-", ignore_cleanup_errors=True) as folder:
        try:
            latex.compile([document], Path(folder))
        except BuildError as error:
            return error.cause
    return ""
