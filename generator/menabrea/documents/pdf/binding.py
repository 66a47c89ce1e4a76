"""Split the PDF of a chunk into one a document, and bind chunks into one for the printer."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from pathlib import Path

from menabrea.documents.engines.engine import Compiled
from menabrea.documents.pdf.pdf_copying import Key, Original, reading, writing
from menabrea.messages.errors import BuildError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

_PAGES_DO_NOT_ADD_UP = MessageKind(
    "pages-do-not-add-up",
    Text(
        "Le nombre de pages produites par le moteur ne correspond pas à ses documents.",
        "The engine's pages do not add up to its documents.",
    ),
    Text("Essayez l’autre moteur avec --engine.", "Try the other --engine."),
)


def _documents(original: Original, counts: Sequence[int]) -> Iterator[list[Key]]:
    if sum(counts) != len(original.pages):
        raise BuildError(_PAGES_DO_NOT_ADD_UP())
    for start, end in pairwise(accumulate(counts, initial=0)):
        yield original.pages[start:end]


def split(compiled: Compiled, targets: Sequence[tuple[Path, str]]) -> None:
    """`targets` has the path and the title of each document."""
    with reading(compiled.pdf) as original:
        for pages, (path, title) in zip(_documents(original, compiled.pages), targets, strict=True):
            with writing(path, title) as single:
                single.add(original, pages)


def bind(chunks: Sequence[Compiled], path: Path, title: str, fresh_leaves: bool = True) -> None:
    """With `fresh_leaves`, a blank page follows each document of an odd length."""
    with writing(path, title) as bound:
        for chunk in chunks:
            with reading(chunk.pdf) as original:
                for pages in _documents(original, chunk.pages):
                    bound.add(original, pages)
                    if fresh_leaves and len(pages) % 2:
                        bound.add_blank(original.page_size(pages[0]))
