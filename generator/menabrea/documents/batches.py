"""Typeset documents in chunks: each is laid out, written, run through the engine and split by one worker."""

import math
import tempfile
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from menabrea.documents.blocks import Document
from menabrea.documents.engines.engine import Compiled, Engine
from menabrea.documents.engines.latex import Latex
from menabrea.documents.engines.latex_file import LatexPart
from menabrea.documents.layout import Placer
from menabrea.documents.pdf.binding import split
from menabrea.messages.errors import BuildError
from menabrea.messages.language import Text, joined
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import system_reason
from menabrea.system.parallel import cores
from menabrea.text.markup import printable

_LEAST_CHUNK = 8
_NAMED = 5

PrintOrder = tuple[Document, Path | None]
"""A document, and where its own PDF goes."""

_DOCUMENTS_NOT_WRITTEN = MessageKind(
    "documents-not-written",
    Text(
        "Les documents n’ont pas pu être écrits : {reason}.", "The documents could not be written: {reason}."
    ),
    Text(
        "Vérifiez qu’il reste de la place sur le disque et que le fichier n’est pas ouvert ailleurs.",
        "Check that the disk has room and that the file is not open elsewhere.",
    ),
)
_ON_PAGES = Text(" sur les pages de {owners}", " on the pages of {owners}")
_OR_TYPST = Text(
    ", ou essayez --engine typst, qui a le grec et le cyrillique",
    ", or try --engine typst, which has Greek and Cyrillic",
)
_MISSING_CHARACTERS = MessageKind(
    "missing-characters",
    Text(
        "Les polices n’ont pas {characters} : un rectangle est imprimé à la place{where}.",
        "The fonts lack {characters}: a box is printed instead{where}.",
    ),
    Text("Écrivez en lettres latines{other}.", "Spell it in Latin letters{other}."),
)
_AND_MORE = Text(" et {count} {count:|autre|autres}", " and {count} more")


@dataclass
class Chunk:
    """What came of `count` documents. `doubtful` has the owners of each character that the fonts may lack."""

    count: int = 0
    faults: dict[Message, None] = field(default_factory=dict)
    doubtful: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    compiled: Compiled | None = None
    source: LatexPart | None = None


class Batch:
    """Documents on their way through one engine, or none. With `keeps_source`, their LaTeX is kept too."""

    def __init__(self, engine: Engine[Any] | None, folder: Path, keeps_source: bool) -> None:
        self._engine, self._folder, self._keeps_source = engine, folder, keeps_source
        self._latex = engine if isinstance(engine, Latex) else Latex()
        self._placer = Placer()
        # Threads gain nothing by writing at once: in turn, the first gets its engine going sooner.
        self._writing = threading.Lock()

    def chunk_size(self, sample: Document, count: int) -> int:
        """How many of `count` documents like `sample` go in a chunk, so that each core gets as many."""
        pieces = len(Placer().layout(sample).pieces)
        most = max(1, (self._engine or self._latex).chunk_pieces // max(1, pieces))
        rounds = max(1, math.ceil(count / most / cores()))
        return min(most, max(_LEAST_CHUNK, math.ceil(count / rounds / cores())))

    def typeset(self, orders: Iterable[PrintOrder]) -> Chunk:
        engine, chunk = self._engine, Chunk()
        folder = Path(tempfile.mkdtemp(dir=self._folder))
        sources, written, targets = [], [], []
        with self._writing:
            for document, path in orders:
                layout = self._placer.layout(document)
                chunk.count += 1
                chunk.faults |= dict.fromkeys(layout.faults)
                if self._keeps_source or engine is self._latex:
                    sources.append(self._latex.write(layout))
                if engine:
                    written.append(sources[-1] if engine is self._latex else engine.write(layout))
                    for character in engine.doubtful_characters(written[-1]):
                        chunk.doubtful[character].append(printable(document.owner))
                if path:
                    title = printable(" – ".join(filter(None, (document.title, document.owner))))
                    targets.append((path, title))
        if self._keeps_source:
            chunk.source = LatexPart.written(sources, folder / "part.tex")
        if engine:
            chunk.compiled = engine.compile(written, folder)
            chunk.faults |= dict.fromkeys(chunk.compiled.faults)
            if targets:
                split(chunk.compiled, targets)
        return chunk

    def warnings(self, chunks: Sequence[Chunk]) -> list[Message]:
        faults = [fault for chunk in chunks for fault in chunk.faults]
        doubtful = {character for chunk in chunks for character in chunk.doubtful}
        if not (self._engine and (missing := sorted(self._engine.missing_characters(doubtful)))):
            return faults
        named = (owner for lacking in missing for chunk in chunks for owner in chunk.doubtful[lacking])
        owners = list(dict.fromkeys(filter(None, named)))
        characters = _some([f"{printable(lacking)} (U+{ord(lacking):04X})" for lacking in missing])
        where = _ON_PAGES.fill(owners=_some(owners)) if owners else ""
        other = _OR_TYPST.fill() if self._engine is self._latex else ""
        return [_MISSING_CHARACTERS(characters=characters, where=where, other=other), *faults]


def _some(names: list[str]) -> Text:
    more = _AND_MORE.fill(count=len(names) - _NAMED) if len(names) > _NAMED else ""
    return joined("", [", ".join(names[:_NAMED]), more])


@contextmanager
def writing_files() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise BuildError(
            _DOCUMENTS_NOT_WRITTEN(place=str(error.filename or ""), reason=system_reason(error))
        ) from error


@contextmanager
def batch(engine: Engine[Any] | None, keeps_source: bool = False) -> Iterator[Batch]:
    with (
        writing_files(),
        tempfile.TemporaryDirectory(prefix="menabrea-", ignore_cleanup_errors=True) as folder,
    ):
        yield Batch(engine, Path(folder), keeps_source)
