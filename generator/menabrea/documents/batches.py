"""Typeset many documents in chunks: this thread writes them while the engine runs on every core."""

import math
import os
import tempfile
from collections import defaultdict, deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from menabrea.documents.binding import split
from menabrea.documents.engines.engine import Compiled, Engine
from menabrea.documents.markup import printable
from menabrea.documents.model import Document
from menabrea.documents.page import Layout
from menabrea.errors import BuildError
from menabrea.progress import Progress

STAGE = "Typesetting"
_LEAST_CHUNK = 8
_CHUNK_PIECES = 4500
"""Enough to outweigh an engine's start, and few enough to keep Typst well under a gigabyte."""
_MOST_WORKERS = 8
_NAMED = 5


def _cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return min(_MOST_WORKERS, len(affinity(0)) if affinity else os.cpu_count() or 1)


@dataclass
class Pile:
    """Documents that belong in one PDF. `chunks` are their PDFs so far, in order."""

    pieces: int = 0
    waiting: list[tuple[Any, Path | None, str]] = field(default_factory=list)
    chunks: list[Future[Compiled]] = field(default_factory=list)


class Batch:
    """`total` documents on their way through one engine."""

    def __init__(
        self, engine: Engine[Any], total: int, progress: Progress, pool: ThreadPoolExecutor, folder: Path
    ) -> None:
        self._engine, self._total, self._progress = engine, total, progress
        self._pool, self._folder = pool, folder
        self._running: deque[Future[Compiled]] = deque()
        self._done = 0
        self._size = max(_LEAST_CHUNK, math.ceil(total / _cores()))
        self._faults: dict[str, None] = {}
        self._doubtful: defaultdict[str, dict[str, None]] = defaultdict(dict)
        progress(STAGE, 0, total)

    def add(self, pile: Pile, document: Document, layout: Layout, written: Any, path: Path | None) -> None:
        """`written` is the engine's source for `document`, whose own PDF goes to `path`."""
        for character in self._engine.doubtful_characters(written):
            self._doubtful[character][printable(document.owner)] = None
        title = printable(" – ".join(filter(None, (document.title, document.owner))))
        pile.waiting.append((written, path, title))
        pile.pieces += len(layout.pieces)
        if len(pile.waiting) >= self._size or pile.pieces >= _CHUNK_PIECES:
            self.flush(pile)

    def flush(self, pile: Pile) -> None:
        if pile.waiting:
            pile.chunks.append(self._pool.submit(self._compile, pile.waiting))
            self._running.append(pile.chunks[-1])
            pile.waiting, pile.pieces = [], 0
        # Sources wait in memory, so writing may not run far ahead of the engine.
        while self._running and (self._running[0].done() or len(self._running) > 2 * _cores()):
            self._collect()

    def compiled(self, pile: Pile) -> list[Compiled]:
        self.flush(pile)
        while any(chunk in self._running for chunk in pile.chunks):
            self._collect()
        return [chunk.result() for chunk in pile.chunks]

    def _collect(self) -> None:
        compiled = self._running.popleft().result()
        self._faults |= dict.fromkeys(compiled.faults)
        self._done += len(compiled.pages)
        self._progress(STAGE, self._done, self._total)

    def _compile(self, chunk: list[tuple[Any, Path | None, str]]) -> Compiled:
        folder = Path(tempfile.mkdtemp(dir=self._folder))
        compiled = self._engine.compile([written for written, _, _ in chunk], folder)
        if targets := [(path, title) for _, path, title in chunk if path]:
            split(compiled, targets)
        return compiled

    def warnings(self) -> list[str]:
        missing = sorted(self._engine.missing_characters(set(self._doubtful)))
        if not missing:
            return list(self._faults)
        owners = list(
            dict.fromkeys(owner for lacking in missing for owner in self._doubtful[lacking] if owner)
        )
        characters = _some([f"{printable(lacking)} (U+{ord(lacking):04X})" for lacking in missing])
        where = f" on the pages of {_some(owners)}" if owners else ""
        other = (
            ", or try --engine typst, which has Greek and Cyrillic" if self._engine.name == "latex" else ""
        )
        remedy = f"Spell it in Latin letters{other}."
        return [f"The fonts lack {characters}: a box is printed instead{where}. {remedy}", *self._faults]


def _some(names: list[str]) -> str:
    more = f" and {len(names) - _NAMED} more" if len(names) > _NAMED else ""
    return ", ".join(names[:_NAMED]) + more


@contextmanager
def writing_files() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = f"The documents could not be written: {error.strerror or error}."
        remedy = "Check that the disk has room and that the file is not open elsewhere."
        raise BuildError(cause, remedy, str(error.filename or "")) from error


@contextmanager
def batch(engine: Engine[Any], total: int, progress: Progress) -> Iterator[Batch]:
    """Threads only wait for the engine's processes, so no script needs a `__main__` guard."""
    with (
        writing_files(),
        tempfile.TemporaryDirectory(prefix="menabrea-", ignore_cleanup_errors=True) as folder,
    ):
        pool = ThreadPoolExecutor(_cores())
        try:
            yield Batch(engine, total, progress, pool, Path(folder))
        finally:
            pool.shutdown(cancel_futures=True)
