"""The objects of a PDF as they are written in it, ready to be copied under other numbers.

The engines' files and ours have a plain table of objects, which is much quicker to read here than through
pikepdf. Any other file is first saved again by pikepdf, which gives it one.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from itertools import pairwise
from pathlib import Path
from typing import BinaryIO, NamedTuple

PAGE_TREE = 2
"""The number that every copy gives to the parent of its pages."""

_REFERENCE = re.compile(rb"(\d(?<![\w.+-]\d)\d*)\s+\d+\s+R\b")
_STRING_OR_REFERENCE = re.compile(rb"\((?:\\.|[^\\)])*\)|(?<![\w.+-])(\d+)\s+\d+\s+R\b", re.DOTALL)
_START = re.compile(rb"startxref\s+(\d+)\s+%%EOF\s*$")
_TABLE = re.compile(rb"xref\s+0 (\d+)\s+(.*?)trailer(.*)", re.DOTALL)
_OBJECT = re.compile(rb"(\d+) \d+ obj\s*")
_STREAM = re.compile(rb">>\s*(?=stream\r?\n)")
_PARENT = re.compile(rb"/Parent\s+\d+\s+\d+\s+R")
_KIDS = re.compile(rb"/Kids\s*\[([^\]]*)\]")
_MEDIA_BOX = re.compile(rb"/MediaBox\s*(\[[^\]]*\])")
_TAIL = 64
_MOST_REMEMBERED = 20_000
"""Enough for any run of an engine, whose fonts go into many copies; a whole class would fill the memory."""


class UnreadablePdfError(ValueError):
    pass


class Printed(NamedTuple):
    """An object's text, with `%d` for the number of each object that it `uses`, then its stream."""

    text: bytes
    uses: list[int]
    stream: bytes = b""

    @classmethod
    def of(cls, text: bytes, stream: bytes = b"") -> "Printed":
        text, uses = text.replace(b"%", b"%%"), []
        if b"(" not in text:  # as nearly all are
            parts = _REFERENCE.split(text)
            return cls(b"%d 0 R".join(parts[::2]), list(map(int, parts[1::2])), stream)

        def blanked(match: re.Match[bytes]) -> bytes:
            if match[1] is None:
                return match[0]
            uses.append(int(match[1]))
            return b"%d 0 R"

        return cls(_STRING_OR_REFERENCE.sub(blanked, text), uses, stream)


class Original:
    """A PDF to copy from. Objects go by their number."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._printed: dict[int, Printed] = {}
        try:
            self._spans, trailer = _table_of(file)
            self.catalog = self.written(reference(trailer, b"Root"))[0]
            self.pages = list(self._pages_under(reference(self.catalog, b"Pages")))
        except (ValueError, KeyError, RecursionError) as error:
            raise UnreadablePdfError from error
        self._is_page = set(self.pages)

    def _pages_under(self, node: int) -> Iterator[int]:
        text = self.written(node)[0]
        if kids := _KIDS.search(text):
            for kid in kids[1].split()[::3]:
                yield from self._pages_under(int(kid))
        elif b"/Resources" in text and b"/MediaBox" in text:
            yield node
        else:  # it inherits them
            raise UnreadablePdfError

    def written(self, number: int) -> tuple[bytes, bytes]:
        """An object's text, and its stream between the two keywords if it has one."""
        start, end = self._spans[number]
        self._file.seek(start)
        content = self._file.read(end - start)
        head, end = _OBJECT.match(content), content.rfind(b"endobj")
        if not head or int(head[1]) != number or end < 0:
            raise UnreadablePdfError
        if stream := _STREAM.search(content, head.end()):
            return content[head.end() : stream.start() + 2], b"\n" + content[stream.end() : end].rstrip()
        return content[head.end() : end].rstrip(), b""

    def printed(self, number: int) -> Printed:
        if found := self._printed.get(number):
            return found
        if number not in self._spans:
            return Printed(b"null", [])
        text, stream = self.written(number)
        if number not in self._is_page:
            found = Printed.of(text, stream)
        else:
            text, uses, _ = Printed.of(_PARENT.sub(b"", text))
            found = Printed(b"<< /Parent %d 0 R " % PAGE_TREE + text.removeprefix(b"<<").lstrip(), uses)
        if len(self._printed) < _MOST_REMEMBERED:
            self._printed[number] = found
        return found

    def page_size(self, page: int) -> bytes:
        size = _MEDIA_BOX.search(self.written(page)[0])
        if size is None:
            raise UnreadablePdfError
        return size[1]


def reference(text: bytes, key: bytes) -> int:
    """The number of the object that a dictionary has under `key`."""
    found = re.search(rb"/%b\s+(\d+)\s+\d+\s+R" % key, text)
    if found is None:
        raise UnreadablePdfError
    return int(found[1])


def _table_of(file: BinaryIO) -> tuple[dict[int, tuple[int, int]], bytes]:
    """Where each object starts and ends, and the trailer."""
    file.seek(max(0, file.seek(0, 2) - _TAIL))
    start = _START.search(file.read())
    file.seek(at := int(start[1]) if start else 0)
    table = _TABLE.match(file.read())
    if table is None or re.search(rb"/(?:Prev|Encrypt|XRefStm)\b", table[3]):
        raise UnreadablePdfError
    words = table[2].split()
    if len(words) != 3 * int(table[1]):
        raise UnreadablePdfError
    starts = sorted((int(words[3 * n]), n) for n in range(int(table[1])) if words[3 * n + 2] == b"n")
    return {number: (begin, end) for (begin, number), (end, _) in pairwise([*starts, (at, 0)])}, table[3]


@contextmanager
def reading(path: Path) -> Iterator[Original]:
    """Raises `OSError` or `UnreadablePdfError`."""
    with path.open("rb") as file:
        try:
            original = Original(file)
        except UnreadablePdfError:
            original = Original(_saved_again(path))
        yield original


def _saved_again(path: Path) -> BytesIO:
    import pikepdf

    content = BytesIO()
    try:
        with pikepdf.open(path, attempt_recovery=False) as pdf:
            pdf.save(content, object_stream_mode=pikepdf.ObjectStreamMode.disable)
    except (pikepdf.PdfError, pikepdf.PasswordError) as error:
        raise UnreadablePdfError from error
    return content


def page_count(path: Path) -> int:
    """0 for a file that is missing or is no sound PDF."""
    try:
        with reading(path) as original:
            return len(original.pages)
    except (OSError, UnreadablePdfError):
        return 0
