"""Copy pages from one PDF into new files, object by object.

Writing them here, as they come, prints the fonts of a class once instead of once a student, and binds any
number of pages without holding them in memory.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO
from weakref import WeakKeyDictionary

from menabrea.documents.pdf.bookmarks import Bookmark, outline_objects, pdf_string
from menabrea.documents.pdf.pdf_reading import PAGE_TREE, Original, Printed
from menabrea.messages.language import Language

_HEADER = b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n"
_CATALOG, _INFO = 1, 3


class Copy:
    """A PDF being written. Its `bookmarks` may be given until it is finished."""

    def __init__(self, file: BinaryIO) -> None:
        self._file, self._size = file, file.write(_HEADER)
        self._offsets: dict[int, int] = {}
        self._last = _INFO
        self._kids: list[int] = []
        self._numbers: WeakKeyDictionary[Original, dict[int, int]] = WeakKeyDictionary()
        self.bookmarks: list[Bookmark] = []

    @property
    def page_count(self) -> int:
        return len(self._kids)

    def add(self, original: Original, pages: Iterable[int]) -> None:
        """Pages, and all that they use. Those of one original share their fonts."""
        self._kids += self.copy(original, pages)

    def copy(self, original: Original, objects: Iterable[int]) -> list[int]:
        """The numbers that these objects have here."""
        numbers, waiting = self._numbers.setdefault(original, {}), []

        def number_of(key: int) -> int:
            if key not in numbers:
                numbers[key] = self._last = self._last + 1
                waiting.append(key)
            return numbers[key]

        copied = list(map(number_of, objects))
        while waiting:
            text, uses, stream = original.printed(key := waiting.pop())
            self._write(numbers[key], text % tuple(map(number_of, uses)), stream)
        return copied

    def translated(self, original: Original, text: bytes) -> bytes:
        """Part of one of its objects, with the numbers that what it uses has here."""
        pattern, uses, _ = Printed.of(text)
        return pattern % tuple(self.copy(original, uses))

    def add_object(self, text: bytes, stream: bytes = b"") -> int:
        self._last += 1
        self._write(self._last, text, stream)
        return self._last

    def add_page(self, size: bytes, entries: bytes) -> None:
        page = b"<< /Type /Page /Parent %d 0 R /MediaBox %b %b >>" % (PAGE_TREE, size, entries)
        self._kids.append(self.add_object(page))

    def finish(self, title: str, language: Language, two_sided: bool) -> None:
        kids = b"\n".join(b"%d 0 R" % kid for kid in self._kids)
        catalog = b"/Type /Catalog /Pages %d 0 R /Lang (%b)" % (PAGE_TREE, language.encode())
        duplex = b" /Duplex /DuplexFlipLongEdge" if two_sided else b""
        catalog += b" /ViewerPreferences << /DisplayDocTitle true%b >>" % duplex
        if self.bookmarks:
            catalog += b" /Outlines %d 0 R" % (self._last + 1)
            for number, text in outline_objects(self.bookmarks, self._last + 1, self._kids):
                self._write(number, text)
                self._last += 1
        self._write(_CATALOG, b"<< %b >>" % catalog)
        self._write(PAGE_TREE, b"<< /Type /Pages /Count %d /Kids [%b] >>" % (len(self._kids), kids))
        self._write(_INFO, b"<< /Title %b /Creator (Menabrea) >>" % pdf_string(title))
        count = self._last + 1
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % count)
        self._file.writelines(b"%010d 00000 n \n" % self._offsets[number] for number in range(1, count))
        self._file.write(b"trailer\n<< /Size %d /Root %d 0 R /Info %d 0 R >>\n" % (count, _CATALOG, _INFO))
        self._file.write(b"startxref\n%d\n%%%%EOF\n" % self._size)

    def _write(self, number: int, text: bytes, stream: bytes = b"") -> None:
        self._offsets[number] = self._size
        self._size += self._file.write(b"%d 0 obj\n%b%b\nendobj\n" % (number, text, stream))


@contextmanager
def writing(path: Path, title: str, language: Language, two_sided: bool = False) -> Iterator[Copy]:
    with path.open("wb", buffering=1 << 18) as file:
        yield (copy := Copy(file))
        copy.finish(title, language, two_sided)
