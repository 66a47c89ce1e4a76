"""The LaTeX source of a whole class, for the teacher to keep."""

import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from menabrea.documents.engines.latex import LatexDocument, closing, opening


@dataclass(frozen=True)
class LatexPart:
    """Some documents of the file. What they share comes first in it, so their `body` waits on disk."""

    saved: dict[str, str]
    body: Path

    @classmethod
    def written(cls, documents: Sequence[LatexDocument], path: Path) -> "LatexPart":
        path.write_text("".join(document.body for document in documents), encoding="utf-8")
        return cls({name: source for one in documents for name, source in one.saved.items()}, path)


def write_latex_file(parts: Sequence[LatexPart], path: Path) -> None:
    saved = {name: source for part in parts for name, source in part.saved.items()}
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8") as file:
        file.write(opening(saved.values(), fresh_leaves=True))
        for part in parts:
            with part.body.open(encoding="utf-8") as body:
                shutil.copyfileobj(body, file)
        file.write(closing())
