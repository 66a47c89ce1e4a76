"""Split the PDF of a chunk into one a document, and bind documents into one PDF for the printer."""

from collections.abc import Sequence
from contextlib import ExitStack
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

from menabrea.documents.engines.engine import Compiled
from menabrea.documents.pdf.bookmarks import Bookmark
from menabrea.documents.pdf.pdf_copying import writing
from menabrea.documents.pdf.pdf_reading import Original, reading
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

    @property
    def whole_title(self) -> str:
        return " – ".join(filter(None, (self.title, self.owner)))


class Leaves(NamedTuple):
    """One document's pages within a PDF. `heading_pages` count from its own first page."""

    pdf: Path
    start: int
    length: int
    cover: Cover
    heading_pages: tuple[int, ...]

    def bookmarks(self, first_page: int = 0) -> list[Bookmark]:
        pairs = zip(self.cover.headings, self.heading_pages, strict=False)
        return [Bookmark(text, first_page + page) for text, page in pairs]

    def pages_in(self, original: Original) -> list[int]:
        return original.pages[self.start : self.start + self.length]


def leaves_of(compiled: Compiled, covers: Sequence[Cover]) -> list[Leaves]:
    """Each document of one run of an engine."""
    title_pages, documents = iter(compiled.title_pages), []
    for cover, (start, end) in zip(covers, pairwise(accumulate(compiled.pages, initial=0)), strict=True):
        pages = tuple(page - start for _, page in zip(cover.headings, title_pages, strict=False))
        documents.append(Leaves(compiled.pdf, start, end - start, cover, pages))
    return documents


def split(documents: Sequence[Leaves], paths: Sequence[Path]) -> None:
    """The documents are all those of one PDF. With no `paths`, it is only checked that they are."""
    with reading(documents[0].pdf) as original:
        if sum(document.length for document in documents) != len(original.pages):
            raise BuildError(_PAGES_DO_NOT_ADD_UP())
        for document, path in zip(documents, paths, strict=True) if paths else ():
            with writing(path, document.cover.whole_title, document.cover.language) as single:
                single.add(original, document.pages_in(original))
                single.bookmarks = document.bookmarks()


def bind(documents: Sequence[Leaves], path: Path, fresh_leaves: bool = True) -> list[int]:
    """Returns the page where each starts. With `fresh_leaves` that is an odd one, to print two-sided."""
    first, starts = documents[0].cover, []
    groups: dict[str, list[Bookmark]] = {}
    last_use = {document.pdf: index for index, document in enumerate(documents)}
    opened: dict[Path, tuple[Original, ExitStack]] = {}
    with ExitStack() as files, writing(path, first.title, first.language, two_sided=fresh_leaves) as bound:
        for index, document in enumerate(documents):
            if document.pdf not in opened:
                own = files.enter_context(ExitStack())
                opened[document.pdf] = own.enter_context(reading(document.pdf)), own
            original, cover, start = opened[document.pdf][0], document.cover, bound.page_count
            starts.append(start)
            marks, pages = document.bookmarks(start), document.pages_in(original)
            groups.setdefault(cover.group, []).extend(
                [Bookmark(cover.owner, start, marks)] if cover.owner else marks
            )
            bound.add(original, pages)
            if fresh_leaves and len(pages) % 2:
                bound.add_page(original.page_size(pages[0]), b"/Resources << >>")
            if last_use[document.pdf] == index:
                opened.pop(document.pdf)[1].close()
        for group, marks in groups.items():
            bound.bookmarks += [Bookmark(group, marks[0].page, marks)] if group else marks
    return starts
