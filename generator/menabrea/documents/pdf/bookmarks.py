"""The outline of a PDF, as objects to write."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple


class Bookmark(NamedTuple):
    """`page` counts from 0."""

    title: str
    page: int
    children: Sequence["Bookmark"] = ()


def pdf_string(text: str) -> bytes:
    return b"<%b>" % ("\ufeff" + text).encode("utf-16-be", "replace").hex().encode()


def outline_objects(
    marks: Sequence[Bookmark], root: int, pages: Sequence[int]
) -> Iterator[tuple[int, bytes]]:
    """The number and the text of each object, from `root` up. `pages` has the object number of each page."""
    last = root

    def level(siblings: Sequence[Bookmark], parent: int, head: bytes) -> Iterator[tuple[int, bytes]]:
        nonlocal last
        numbers = range(last + 1, last + 1 + len(siblings))
        last += len(siblings)
        if siblings:
            count = len(siblings) if parent == root else -len(siblings)  # Negative: closed at first.
            head += b" /First %d 0 R /Last %d 0 R /Count %d" % (numbers[0], numbers[-1], count)
        yield parent, b"<< %b >>" % head
        for number, mark in zip(numbers, siblings, strict=True):
            title = pdf_string(mark.title)
            entry = b"/Title %b /Parent %d 0 R /Dest [%d 0 R /Fit]" % (title, parent, pages[mark.page])
            entry += b" /Prev %d 0 R" % (number - 1) if number > numbers[0] else b""
            entry += b" /Next %d 0 R" % (number + 1) if number < numbers[-1] else b""
            yield from level(mark.children, number, entry)

    return level(marks, root, b"/Type /Outlines")
