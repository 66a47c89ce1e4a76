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
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import suggest

_EVERY_FONT = r"Nguyễn, **é**, 5 °, $\sum_{i=1} \sqrt{\alpha_x^{-1}} \leqslant \square$"
_PROBE_SECONDS = 60

_NOT_A_PDF_ENGINE = MessageKind(
    "not-a-pdf-engine", Text("« {name} » n’est pas un moteur de PDF.", "'{name}' is not a PDF engine.")
)
_TYPST_USED_INSTEAD = MessageKind(
    "typst-used-instead",
    Text(
        "{fault} Les PDF ont été produits par Typst à la place.",
        "{fault} The PDFs were built by Typst instead.",
    ),
)


def chosen_engine(name: str) -> tuple[Engine[Any], list[Message]]:
    """The engine of that name, with a warning if `auto` had to pass over an installed pdflatex."""
    if name == "latex":
        return Latex(), []
    if name == "typst":
        return Typst(), []
    if name != "auto":
        raise InputError(_NOT_A_PDF_ENGINE(name=name, remedy=suggest(name, ["auto", "latex", "typst"])))
    program = shutil.which("pdflatex")
    if program is None:
        return Typst(), []
    with writing_files():
        fault = _fault_of(program)
    if fault:
        return Typst(), [_TYPST_USED_INSTEAD(fault=fault)]
    return Latex(), []


@cache
def _fault_of(program: str) -> Text | None:
    """Why the pdflatex at `program` cannot build a small document with our packages and fonts."""
    latex = Latex(_PROBE_SECONDS)
    document = latex.write(Placer().layout(Document("fr", "", "", [Paragraph(_EVERY_FONT)])))
    with tempfile.TemporaryDirectory(prefix="menabrea-", ignore_cleanup_errors=True) as folder:
        try:
            latex.compile([document], Path(folder))
        except BuildError as error:
            return error.message.cause
    return None
