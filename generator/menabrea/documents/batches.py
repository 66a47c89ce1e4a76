"""Typeset documents in chunks: each is laid out, written, run through the engine and split by one worker."""

import math
import tempfile
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any

from menabrea.documents.blocks import Block, Document, Title, Together
from menabrea.documents.engines.choosing import EngineChoice
from menabrea.documents.engines.engine import Engine, writing_files
from menabrea.documents.engines.latex import Latex
from menabrea.documents.engines.latex_file import LatexPart, write_parts
from menabrea.documents.layout import Placer
from menabrea.documents.page import Layout
from menabrea.documents.pdf.binding import Cover, Leaves, leaves_of, split
from menabrea.messages.language import Language, Text, joined
from menabrea.messages.message import Message, MessageKind
from menabrea.system.parallel import cores
from menabrea.text.markup import Verbatim, Wording, plain_text, printable

_LEAST_CHUNK = 8
_NAMED = 5

PrintOrder = tuple[Document, Path | None]
"""A document, and where its own PDF goes."""

_ON_PAGES = Text(" sur les pages de {owners}", " on the pages of {owners}")
_LEAVE_LATEX = Text(
    "Essayez --engine auto, qui utilise les polices de la machine, ou écrivez en lettres latines.",
    "Try --engine auto, which uses the machine's fonts, or spell it in Latin letters.",
)
_MISSING_CHARACTERS = MessageKind(
    "missing-characters",
    Text(
        "Les polices n’ont pas {characters} : un rectangle est imprimé à la place{where}.",
        "The fonts lack {characters}: a box is printed instead{where}.",
    ),
    Text(
        "Installez une police de cette écriture (Noto, par exemple), ou écrivez en lettres latines.",
        "Install a font for that script (Noto, for instance), or spell it in Latin letters.",
    ),
)
_AND_MORE = Text(" et {count} {count:|autre|autres}", " and {count} more")


@dataclass
class Chunk:
    """What came of `count` documents. `missing` has the owners of each character that the fonts lack."""

    count: int = 0
    faults: dict[Message, None] = field(default_factory=dict)
    missing: dict[str, list[str]] = field(default_factory=dict)
    engine: str = "none"
    leaves: list[Leaves] = field(default_factory=list)
    sources: list[LatexPart] = field(default_factory=list)


class Batch:
    """Documents on their way through an engine, or none."""

    def __init__(self, choice: EngineChoice, folder: Path) -> None:
        self._choice, self._engine, self.folder = choice, choice.engine, folder
        self._latex = choice.engine if isinstance(choice.engine, Latex) else Latex()
        self._placer = Placer()
        # Threads gain nothing by writing at once: in turn, the first gets its engine going sooner.
        self._writing = threading.Lock()

    def chunk_size(self, sample: Document, count: int) -> int:
        """How many of `count` documents like `sample` go in a chunk, so that each core gets as many."""
        pieces = len(Placer().layout(sample).pieces)
        most = max(1, (self._engine or self._latex).chunk_pieces // max(1, pieces))
        rounds = max(1, math.ceil(count / most / cores()))
        return min(most, max(_LEAST_CHUNK, math.ceil(count / rounds / cores())))

    def typeset(self, orders: Iterable[PrintOrder], keeps_source: bool = False) -> Chunk:
        """With `keeps_source`, their LaTeX is kept too."""
        engine, chunk = self._engine, Chunk()
        folder = Path(tempfile.mkdtemp(dir=self.folder))
        layouts, sources, written, covers, targets = [], [], [], [], []
        with self._writing:
            for document, path in orders:
                layout = self._placer.layout(document)
                chunk.count += 1
                chunk.faults |= dict.fromkeys(layout.faults)
                covers.append(_cover(document))
                if self._choice.spare:
                    layouts.append(layout)
                if keeps_source or engine is self._latex:
                    sources.append(self._latex.write(layout))
                if engine:
                    written.append(sources[-1] if engine is self._latex else engine.write(layout))
                if path:
                    targets.append(path)
        owners = [cover.owner for cover in covers]
        if keeps_source:
            chunk.sources = write_parts(sources, folder / "part.tex")
        if engine is None:
            return chunk
        runs, chunk.missing = [slice(None)], _missing(engine, written, owners)
        if (better := self._choice.for_characters(set(chunk.missing)).engine) and better is not engine:
            with self._writing:
                engine, written = better, [better.write(layout) for layout in layouts]
            runs, chunk.missing = _runs(engine, layouts), _missing(engine, written, owners)
        chunk.engine = engine.name
        for run in runs:
            compiled = engine.compile(written[run], Path(tempfile.mkdtemp(dir=folder)))
            chunk.leaves += (leaves := leaves_of(compiled, covers[run]))
            chunk.faults |= dict.fromkeys(compiled.faults)
            split(leaves, targets[run])
        return chunk

    def engine_of(self, chunks: Sequence[Chunk]) -> str:
        """The spare engine's name if it built any of the documents, else that of the chosen one."""
        chosen = self._engine.name if self._engine else "none"
        return next((chunk.engine for chunk in chunks if chunk.engine != chosen), chosen)

    def warnings(self, chunks: Sequence[Chunk]) -> list[Message]:
        faults = [fault for chunk in chunks for fault in chunk.faults]
        if not (missing := sorted({character for chunk in chunks for character in chunk.missing})):
            return [*self._choice.warnings, *faults]
        named = (owner for lacking in missing for chunk in chunks for owner in chunk.missing.get(lacking, ()))
        owners = list(dict.fromkeys(filter(None, named)))
        characters = _some([f"{printable(lacking)} (U+{ord(lacking):04X})" for lacking in missing])
        where = _ON_PAGES.fill(owners=_some(owners)) if owners else ""
        remedy = _LEAVE_LATEX if self._engine is self._latex and not self._choice.spare else None
        boxes = _MISSING_CHARACTERS(characters=characters, where=where, remedy=remedy)
        return [*self._choice.warnings, boxes, *faults]


def _cover(document: Document) -> Cover:
    title, owner, group = map(printable, (document.title, document.owner, document.group))
    headings = (_plain(one.text, document.language) for one in _titles(document.blocks))
    return Cover(document.language, title, owner, group, tuple(headings))


def _titles(blocks: Iterable[Block]) -> Iterator[Title]:
    for block in blocks:
        if isinstance(block, Title):
            yield block
        elif isinstance(block, Together):
            yield from _titles(block.blocks)


@lru_cache(maxsize=1024)
def _plain(text: Wording, language: Language) -> str:
    if isinstance(text, tuple):
        return "".join(_plain(part, language) for part in text)
    return printable(text.text) if isinstance(text, Verbatim) else plain_text(text, language)


def _missing(engine: Engine[Any], written: Sequence[Any], owners: Sequence[str]) -> dict[str, list[str]]:
    doubtful = defaultdict(list)
    for document, owner in zip(written, owners, strict=True):
        for character in engine.doubtful_characters(document):
            doubtful[character].append(owner)
    return {character: doubtful[character] for character in engine.missing_characters(set(doubtful))}


def _runs(engine: Engine[Any], layouts: Sequence[Layout]) -> list[slice]:
    """A chunk that was sized for another engine, in parts that this one can hold."""
    size = max(1, engine.chunk_pieces // max(1, *(len(layout.pieces) for layout in layouts)))
    return [slice(at, at + size) for at in range(0, len(layouts), size)]


def _some(names: list[str]) -> Text:
    more = _AND_MORE.fill(count=len(names) - _NAMED) if len(names) > _NAMED else ""
    return joined("", [", ".join(names[:_NAMED]), more])


@contextmanager
def batch(choice: EngineChoice) -> Iterator[Batch]:
    with (
        writing_files(),
        tempfile.TemporaryDirectory(prefix="menabrea-", ignore_cleanup_errors=True) as folder,
    ):
        yield Batch(choice, Path(folder))
