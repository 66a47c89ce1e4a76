"""Run the embedded Typst engine, with no network."""

from collections.abc import Sequence
from pathlib import Path

from menabrea.documents.engines.engine import run_python
from menabrea.messages.errors import BuildError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

# In a process of its own, Typst gives its memory back, and a crash takes nothing else down.
_WORKER = """
import os, sys, typst
fonts = typst.Fonts(include_system_fonts=sys.argv[1] == "system")
try:
    for name in sys.argv[2:]:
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


def run_typst(folder: Path, outputs: Sequence[str], system_fonts: bool = False) -> None:
    """Make each of `outputs` from the .typ file of the same name."""
    if reason := run_python("Typst", _WORKER, ["system" if system_fonts else "own", *outputs], folder):
        raise BuildError(_TYPST_FAILED(reason=reason))
