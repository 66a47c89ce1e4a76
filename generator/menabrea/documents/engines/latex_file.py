"""The LaTeX source of a whole class, for the teacher to keep."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from menabrea.documents.engines.latex import LatexDocument, closing, opening


class LatexPart(NamedTuple):
    """One document of the file. What they share comes first in it, so the body waits in another `file`."""

    saved: dict[str, str]
    file: Path
    start: int
    length: int


def write_parts(documents: Sequence[LatexDocument], path: Path) -> list[LatexPart]:
    with path.open("wb") as file:
        return [LatexPart(one.saved, path, file.tell(), file.write(one.body.encode())) for one in documents]


def write_latex_file(parts: Sequence[LatexPart], path: Path) -> list[LatexPart]:
    """Returns where each part now lies."""
    saved, written = {name: source for part in parts for name, source in part.saved.items()}, []
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(opening(saved.values(), fresh_leaves=True).encode())
        for origin, some in groupby(parts, lambda part: part.file):
            with origin.open("rb") as bodies:
                for part in some:
                    bodies.seek(part.start)
                    written.append(part._replace(file=path, start=file.tell()))
                    file.write(bodies.read(part.length))
        file.write(closing().encode())
    return written
