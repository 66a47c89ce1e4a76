"""Copy pages from an engine's PDF into new files, object by object.

pikepdf reads them. Writing them here, as they come, prints the fonts of a class once instead of once
a student, and binds any number of pages without holding them in memory.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, NamedTuple

import pikepdf

from menabrea.documents.pdf.bookmarks import Bookmark, outline_objects
from menabrea.messages.language import Language

_STRING_OR_REFERENCE = re.compile(rb"\((?:\\.|[^\\)])*\)|(?<![^ ])(\d+) (\d+) R\b", re.DOTALL)
_HEADER = b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n"
_CATALOG, _TREE, _INFO = 1, 2, 3

Key = tuple[int, int]
"""An object's number and generation in its own file."""


class _Printed(NamedTuple):
    """An object's text, with `%d` for the number of each object that it `uses`, then its stream."""

    text: bytes
    uses: list[Key]
    stream: bytes


class Original:
    """A PDF to copy from."""

    def __init__(self, pdf: pikepdf.Pdf) -> None:
        self._pdf = pdf
        self._printed: dict[Key, _Printed] = {}
        self.pages: list[Key] = []
        for page in list(pdf.pages):
            del page.obj["/Parent"]
            text, uses, _ = self.printed(key := page.obj.objgen)
            self._printed[key] = _Printed(b"<< /Parent %d 0 R" % _TREE + text.removeprefix(b"<<"), uses, b"")
            self.pages.append(key)

    def page_size(self, page: Key) -> bytes:
        return self._pdf.get_object(page)["/MediaBox"].unparse(resolved=True)

    def printed(self, key: Key) -> _Printed:
        if key not in self._printed:
            self._printed[key] = _print(self._pdf.get_object(key))
        return self._printed[key]


def _print(item: object) -> _Printed:
    stream, uses = b"", []
    if isinstance(item, pikepdf.Stream):
        stream = b"\nstream\n%b\nendstream" % item.read_raw_bytes()
        item = item.stream_dict
    if isinstance(item, pikepdf.Object):
        text = item.unparse(resolved=True)
    else:  # pikepdf gives numbers as Python's own.
        text = pikepdf.Array([item]).unparse()[1:-1]

    def blanked(match: re.Match[bytes]) -> bytes:
        if match[1] is None:
            return match[0]
        uses.append((int(match[1]), int(match[2])))
        return b"%d 0 R"

    return _Printed(_STRING_OR_REFERENCE.sub(blanked, text.replace(b"%", b"%%")), uses, stream)


class Copy:
    """A PDF being written. Its `bookmarks` may be given until it is finished."""

    def __init__(self, file: BinaryIO) -> None:
        self._file, self._size = file, file.write(_HEADER)
        self._offsets: dict[int, int] = {}
        self._last = _INFO
        self._kids: list[int] = []
        self._original: Original | None = None
        self._numbers: dict[Key, int] = {}
        self.bookmarks: list[Bookmark] = []

    @property
    def page_count(self) -> int:
        return len(self._kids)

    def add(self, original: Original, pages: list[Key]) -> None:
        """Pages, and all that they use. Those added in a row from one original share their fonts."""
        if original is not self._original:
            self._original, self._numbers = original, {}
        numbers, waiting = self._numbers, []

        def number_of(key: Key) -> int:
            if key not in numbers:
                numbers[key] = self._last = self._last + 1
                waiting.append(key)
            return numbers[key]

        self._kids += map(number_of, pages)
        while waiting:
            text, uses, stream = original.printed(key := waiting.pop())
            self._write(numbers[key], text % tuple(map(number_of, uses)), stream)

    def add_blank(self, size: bytes) -> None:
        self._last += 1
        self._kids.append(self._last)
        self._write(
            self._last, b"<< /Type /Page /Parent %d 0 R /MediaBox %b /Resources << >> >>" % (_TREE, size)
        )

    def finish(self, title: str, language: Language, two_sided: bool) -> None:
        kids = b"\n".join(b"%d 0 R" % kid for kid in self._kids)
        catalog = b"/Type /Catalog /Pages %d 0 R /Lang (%b)" % (_TREE, language.encode())
        duplex = b" /Duplex /DuplexFlipLongEdge" if two_sided else b""
        catalog += b" /ViewerPreferences << /DisplayDocTitle true%b >>" % duplex
        if self.bookmarks:
            catalog += b" /Outlines %d 0 R" % (self._last + 1)
            for number, text in outline_objects(self.bookmarks, self._last + 1, self._kids):
                self._write(number, text)
                self._last += 1
        self._write(_CATALOG, b"<< %b >>" % catalog)
        self._write(_TREE, b"<< /Type /Pages /Count %d /Kids [%b] >>" % (len(self._kids), kids))
        self._write(_INFO, pikepdf.Dictionary(Title=title, Creator="Menabrea").unparse())
        count = self._last + 1
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % count)
        self._file.writelines(b"%010d 00000 n \n" % self._offsets[number] for number in range(1, count))
        self._file.write(b"trailer\n<< /Size %d /Root %d 0 R /Info %d 0 R >>\n" % (count, _CATALOG, _INFO))
        self._file.write(b"startxref\n%d\n%%%%EOF\n" % self._size)

    def _write(self, number: int, text: bytes, stream: bytes = b"") -> None:
        self._offsets[number] = self._size
        self._size += self._file.write(b"%d 0 obj\n%b%b\nendobj\n" % (number, text, stream))


@contextmanager
def reading(path: Path) -> Iterator[Original]:
    with pikepdf.open(path) as pdf:
        yield Original(pdf)


@contextmanager
def writing(path: Path, title: str, language: Language, two_sided: bool = False) -> Iterator[Copy]:
    with path.open("wb", buffering=1 << 18) as file:
        yield (copy := Copy(file))
        copy.finish(title, language, two_sided)
