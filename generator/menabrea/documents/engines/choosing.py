"""Which engine builds the PDFs."""

import shutil
import tempfile
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from menabrea.documents.blocks import Document, Paragraph
from menabrea.documents.engines.engine import Engine, writing_files
from menabrea.documents.engines.latex import Latex
from menabrea.documents.engines.latex_text import latex_verbatim, missing_characters
from menabrea.documents.engines.typst import Typst
from menabrea.documents.layout import Placer
from menabrea.messages.errors import BuildError, InputError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import suggest
from menabrea.text.markup import printable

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


class EngineChoice(NamedTuple):
    """`spare` takes over the documents with characters that it can print and `engine` cannot."""

    engine: Engine[Any] | None
    spare: Engine[Any] | None = None
    warnings: tuple[Message, ...] = ()

    def for_characters(self, lacking: set[str]) -> "EngineChoice":
        """The choice for documents in which `engine` would print `lacking` as boxes."""
        if self.spare and lacking and self.spare.missing_characters(lacking) != lacking:
            return self._replace(engine=self.spare, spare=None)
        return self


def chosen_engine(name: str, words: str = "") -> EngineChoice:
    """The engine of that name, with a warning if `auto` had to pass over a pdflatex that does not work.

    `auto` takes Typst from the start if it prints more of `words`, such as the names of a class.
    """
    if name == "latex":
        return EngineChoice(Latex())
    if name == "typst":
        return EngineChoice(Typst())
    if name != "auto":
        raise InputError(_NOT_A_PDF_ENGINE(name=name, remedy=suggest(name, ["auto", "latex", "typst"])))
    program = shutil.which("pdflatex")
    if program is None:
        return EngineChoice(Typst())
    lacking = missing_characters(latex_verbatim("".join(set(printable(words)))))
    with writing_files():
        choice = EngineChoice(Latex(), Typst()).for_characters(lacking)
        fault = _fault_of(program) if choice.spare else None
    return EngineChoice(Typst(), warnings=(_TYPST_USED_INSTEAD(fault=fault),)) if fault else choice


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
