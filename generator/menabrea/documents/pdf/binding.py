"""Split the PDF of a chunk into one a document, and bind chunks into one for the printer."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

from menabrea.documents.engines.engine import Compiled
from menabrea.documents.pdf.bookmarks import Bookmark
from menabrea.documents.pdf.pdf_copying import Key, Original, reading, writing
from menabrea.messages.errors import BuildError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind

_PAGES_DO_NOT_ADD_UP = MessageKind(
    "pages-do-not-add-up",
    Text(
        "Le nombre de pages produites par le moteur ne correspond pas à ses documents.",
        "The engine's pages do not add up to its documents.",
    ),
    Text("Essayez l’autre moteur avec --engine.", "Try the other --engine."),
)


class Cover(NamedTuple):
    """How a document is known in a PDF reader, in plain text. `headings` are those of its `Title`s."""

    language: Language
    title: str
    owner: str
    group: str
    headings: tuple[str, ...]


class Run(NamedTuple):
    """What one run of an engine made, with the cover of each document."""

    compiled: Compiled
    covers: Sequence[Cover]


def _documents(original: Original, run: Run) -> Iterator[tuple[Cover, list[Key], list[Bookmark]]]:
    """The bookmarks count from the document's own first page."""
    counts, title_pages = run.compiled.pages, iter(run.compiled.title_pages)
    if sum(counts) != len(original.pages):
        raise BuildError(_PAGES_DO_NOT_ADD_UP())
    for cover, (start, end) in zip(run.covers, pairwise(accumulate(counts, initial=0)), strict=True):
        marks = [
            Bookmark(text, page - start) for text, page in zip(cover.headings, title_pages, strict=False)
        ]
        yield cover, original.pages[start:end], marks


def split(run: Run, paths: Sequence[Path]) -> None:
    with reading(run.compiled.pdf) as original:
        for (cover, pages, marks), path in zip(_documents(original, run), paths, strict=True):
            with writing(
                path, " – ".join(filter(None, (cover.title, cover.owner))), cover.language
            ) as single:
                single.add(original, pages)
                single.bookmarks = marks


def bind(runs: Sequence[Run], path: Path, fresh_leaves: bool = True) -> None:
    """With `fresh_leaves`, a blank page follows each document of an odd length, to print two-sided."""
    first = runs[0].covers[0]
    groups: dict[str, list[Bookmark]] = {}
    with writing(path, first.title, first.language, two_sided=fresh_leaves) as bound:
        for run in runs:
            with reading(run.compiled.pdf) as original:
                for cover, pages, marks in _documents(original, run):
                    start = bound.page_count
                    marks = [Bookmark(mark.title, start + mark.page) for mark in marks]
                    listed = groups.setdefault(cover.group, [])
                    listed += [Bookmark(cover.owner, start, marks)] if cover.owner else marks
                    bound.add(original, pages)
                    if fresh_leaves and len(pages) % 2:
                        bound.add_blank(original.page_size(pages[0]))
        for group, marks in groups.items():
            bound.bookmarks += [Bookmark(group, marks[0].page, marks)] if group else marks
