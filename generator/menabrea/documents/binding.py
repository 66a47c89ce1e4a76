"""Split the PDF of a chunk into one a document, and bind chunks into one for the printer."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from itertools import accumulate, pairwise
from pathlib import Path

import pikepdf

from menabrea.documents.engines.engine import Compiled
from menabrea.errors import BuildError

_AS_THEY_ARE = pikepdf.StreamDecodeLevel.none


def _documents(pdf: pikepdf.Pdf, counts: Sequence[int]) -> Iterator[list[pikepdf.Page]]:
    pages = list(pdf.pages)
    if sum(counts) != len(pages):
        raise BuildError("The engine's pages do not add up to its documents.", "Try the other --engine.")
    for start, end in pairwise(accumulate(counts, initial=0)):
        yield pages[start:end]


def _save(pdf: pikepdf.Pdf, path: Path, title: str) -> None:
    pdf.docinfo["/Title"] = title
    pdf.docinfo["/Creator"] = "Menabrea"
    with path.open("wb") as file:
        pdf.save(file, min_version="1.7", fix_metadata_version=False, stream_decode_level=_AS_THEY_ARE)


def split(compiled: Compiled, targets: Sequence[tuple[Path, str]]) -> None:
    """`targets` has the path and the title of each document."""
    with pikepdf.open(compiled.pdf) as source:
        for pages, (path, title) in zip(_documents(source, compiled.pages), targets, strict=True):
            with pikepdf.new() as single:
                for page in pages:
                    single.pages.append(page)
                _save(single, path, title)


def bind(chunks: Sequence[Compiled], path: Path, title: str, fresh_leaves: bool = True) -> None:
    """With `fresh_leaves`, a blank page follows each document of an odd length."""
    with ExitStack() as stack:
        bound = stack.enter_context(pikepdf.new())
        for chunk in chunks:
            source = stack.enter_context(pikepdf.open(chunk.pdf))
            for pages in _documents(source, chunk.pages):
                for page in pages:
                    bound.pages.append(page)
                if fresh_leaves and len(pages) % 2:
                    _, _, width, height = map(float, pages[0].mediabox)
                    bound.add_blank_page(page_size=(width, height))
        _save(bound, path, title)
