"""A file a student, made of documents and of a PDF that was printed earlier; and their first ones, bound."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice
from pathlib import Path

from menabrea.documents.batches import Batch, Chunk, batch
from menabrea.documents.blocks import Document, EmptyPages
from menabrea.documents.building import Built, distinct, report_progress
from menabrea.documents.engines.choosing import chosen_engine
from menabrea.documents.pdf.binding import Leaves, bind
from menabrea.documents.pdf.bookmarks import Bookmark
from menabrea.documents.pdf.joining import Page, join
from menabrea.documents.pdf.pdf_copying import writing
from menabrea.documents.pdf.pdf_reading import Original, reading
from menabrea.system.parallel import parallel_map
from menabrea.system.progress import Progress

_MOST_IN_A_SHARE = 100
"""Their pages of footers weigh on Typst's memory."""


@dataclass(frozen=True)
class Annex:
    """A PDF of so many `pages`, and its bookmark."""

    pdf: Path
    pages: int
    title: str


@dataclass(frozen=True)
class Booklet:
    """`finish` is called once the file is written."""

    path: Path
    documents: Sequence[Document]
    annex: Annex | None = None
    finish: Callable[[], None] = lambda: None


def build_booklets(
    compose: Callable[[int], Booklet], count: int, bound: Path, engine: str, progress: Progress
) -> Built:
    """`compose` gives each by its rank. In `bound`, the first document of each starts on a fresh leaf."""
    with batch(chosen_engine(engine)) as work:

        def print_share(ranks: range) -> Chunk:
            return _printed([compose(rank) for rank in ranks], work)

        size = min(work.chunk_size(compose(0).documents[0], count), _MOST_IN_A_SHARE)
        shares = [range(at, min(at + size, count)) for at in range(0, count, size)]
        with parallel_map(print_share, shares, may_fork=len(shares) > 1) as results:
            chunks = list(report_progress(results, count, progress))
        bind([leaves for chunk in chunks for leaves in chunk.leaves], bound)
        return Built(work.engine_of(chunks), distinct(work.warnings(chunks)))


def _printed(booklets: Sequence[Booklet], work: Batch) -> Chunk:
    """Each document is typeset once. Only the footers that number a whole booklet are typeset apart."""
    chunk = work.typeset((document, None) for booklet in booklets for document in booklet.documents)
    waiting = iter(chunk.leaves)
    parts = [list(islice(waiting, len(booklet.documents))) for booklet in booklets]
    blanks = [
        (replace(one.documents[0], blocks=[EmptyPages(_length(one, own))]), None)
        for one, own in zip(booklets, parts, strict=True)
        if own[1:] or one.annex
    ]
    footers = iter(work.typeset(blanks).leaves if blanks else ())
    with ExitStack() as files:
        opened = cache(lambda path: files.enter_context(reading(path)))
        for booklet, own in zip(booklets, parts, strict=True):
            _write(booklet, own, next(footers) if own[1:] or booklet.annex else None, opened)
            booklet.finish()
    return replace(chunk, count=len(booklets), leaves=[own[0] for own in parts])


def _length(booklet: Booklet, parts: Sequence[Leaves]) -> int:
    return sum(part.length for part in parts) + (booklet.annex.pages if booklet.annex else 0)


def _write(
    booklet: Booklet, parts: Sequence[Leaves], footers: Leaves | None, opened: Callable[[Path], Original]
) -> None:
    def pages_of(leaves: Leaves) -> list[Page]:
        return [(opened(leaves.pdf), page) for page in leaves.pages_in(opened(leaves.pdf))]

    cover, pages = parts[0].cover, list[Page]()
    with writing(booklet.path, cover.whole_title, cover.language) as copy, ExitStack() as files:
        for part in parts:
            copy.bookmarks += part.bookmarks(len(pages))
            pages += pages_of(part)
        if annex := booklet.annex:
            copy.bookmarks.append(Bookmark(annex.title, len(pages)))
            original = files.enter_context(reading(annex.pdf))
            pages += [(original, page) for page in original.pages]
        if footers:
            join(copy, pages, pages_of(footers))
        else:
            copy.add(pages[0][0], [page for _, page in pages])
