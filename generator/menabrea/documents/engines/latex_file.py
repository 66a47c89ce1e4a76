"""The LaTeX source of a whole class, for the teacher to keep."""

import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from menabrea.documents.engines.latex import LatexDocument, closing, opening


@contextmanager
def latex_file(path: Path) -> Iterator[Callable[[LatexDocument], None]]:
    """Gives a function that adds a document. Shared figures come first, so the rest waits on disk."""
    saved: dict[str, str] = {}
    with tempfile.TemporaryFile("w+", encoding="utf-8") as spool:

        def add(document: LatexDocument) -> None:
            saved.update(document.saved)
            spool.write(document.body)

        yield add
        spool.seek(0)
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("w", encoding="utf-8") as file:
            file.write(opening(saved.values(), fresh_leaves=True))
            shutil.copyfileobj(spool, file)
            file.write(closing())
