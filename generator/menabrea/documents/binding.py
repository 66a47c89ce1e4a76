"""Split the PDF of a chunk into one a document, and bind chunks into one for the printer."""

import pickle
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from itertools import accumulate, pairwise
from pathlib import Path

import pikepdf
from pikepdf import Array, Dictionary, Name

from menabrea.documents.engines.engine import Compiled, run_python
from menabrea.errors import BuildError

_AS_THEY_ARE = pikepdf.StreamDecodeLevel.none
_MANY_PAGES = 5000
_BINDER = """
import pathlib, pickle
from menabrea.documents.binding import bind_here
bind_here(*pickle.loads(pathlib.Path("binding").read_bytes()))
"""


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
    if sum(sum(chunk.pages) for chunk in chunks) <= _MANY_PAGES:
        bind_here(chunks, path, title, fresh_leaves)
        return
    # Binding holds every page in memory, which should not come on top of a large class's record.
    folder = chunks[0].pdf.parent
    (folder / "binding").write_bytes(pickle.dumps((chunks, path.resolve(), title, fresh_leaves)))
    if reason := run_python("Binding", _BINDER, [], folder):
        raise BuildError(f"{path.name} could not be written: {reason}.", "Check that the disk has room.")


def bind_here(chunks: Sequence[Compiled], path: Path, title: str, fresh_leaves: bool) -> None:
    with ExitStack() as stack:
        bound = stack.enter_context(pikepdf.new())
        # The page tree is built by hand: `pages.append` takes longer with each page already there.
        tree, kids = bound.Root.Pages, []
        for chunk in chunks:
            source = stack.enter_context(pikepdf.open(chunk.pdf))
            for pages in _documents(source, chunk.pages):
                kids += [bound.copy_foreign(page.obj) for page in pages]
                if fresh_leaves and len(pages) % 2:
                    size = [float(length) for length in pages[0].mediabox]
                    kids.append(bound.make_indirect(Dictionary(Type=Name.Page, MediaBox=size, Resources={})))
        for kid in kids:
            kid.Parent = tree
        tree.Kids, tree.Count = Array(kids), len(kids)
        _save(bound, path, title)
