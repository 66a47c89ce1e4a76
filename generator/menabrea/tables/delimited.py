"""CSV and other delimited text. The separator is the one that makes sense of the header."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.tables.decoding import decode
from menabrea.tables.headers import count_known_headers
from menabrea.tables.table import Table, check_extent

# A comma comes last: it is also found in decimals and in "Last, First".
_SEPARATORS = "\t;|,"
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[;,\t]*\s*', re.I)
_OTHER_FORMAT = re.compile(r"\s*(<[!?a-z]|\{\\rtf|%PDF|[\[{]\s*[\[{\"])", re.I)
_SAMPLE_ROWS = 60
# Each one may cost a pass over the file. Past this many, no cell is taken to span lines.
_MAX_STRAY_QUOTES = 20

_CONTENT_NOT_A_TABLE = MessageKind(
    "content-not-a-table",
    Text(
        "Le fichier contient du HTML, du XML, du JSON, du RTF ou du PDF, et non un tableau.",
        "It holds HTML, XML, JSON, RTF or PDF, not a table.",
    ),
    Text("Enregistrez-le ou téléchargez-le en CSV ou en xlsx.", "Save or download it as CSV or xlsx."),
)


def read_delimited(name: str, data: bytes) -> Table:
    decoded = decode(data)
    text = decoded.text
    if _OTHER_FORMAT.match(text):
        raise InputError(_CONTENT_NOT_A_TABLE())
    check_extent(max(text.count("\n"), text.count("\r")), max(map(text.count, _SEPARATORS)))
    lines = list(io.StringIO(text, newline=""))
    declared = _DECLARED_SEPARATOR.fullmatch(lines[0]) if lines else None
    start = 1 if declared else 0
    if declared and declared[1] != '"':
        separator = declared[1]
    else:
        present = [candidate for candidate in _SEPARATORS if candidate in text] or [","]
        # A first line of several headers and one separator, the usual case, needs no more thought.
        own = [candidate for candidate in present if candidate in lines[0]] if lines else []
        if len(own) == 1 and count_known_headers(split_line(lines[0], own[0])) > 2:
            present = own
        separator = present[0] if len(present) == 1 else max(present, key=lambda sep: _fitness(lines, sep))
    records = list(_records(lines, start, separator))
    newline = re.search(r"\r\n?|\n", text)
    return Table(
        name,
        [row for _, row in records],
        [line for line, _ in records],
        encoding=decoded.encoding,
        separator=separator,
        newline=newline[0] if newline else "\r\n",
        is_encoding_sure=decoded.is_sure,
    )


def _records(lines: list[str], start: int, separator: str) -> Iterator[tuple[int, list[str]]]:
    """Each row with its first line's number. A stray quote spoils its own line, not the ones after it."""
    width = 0
    for _ in range(_MAX_STRAY_QUOTES):
        offset = start
        rest = (lines[index] for index in range(offset, len(lines)))
        reader = csv.reader(rest, delimiter=separator, strict=True, skipinitialspace=True)
        with suppress(csv.Error):
            for row in reader:
                end = offset + reader.line_num
                # Two stray quotes make one cell of all the whole rows between them.
                if (
                    end > start + 1
                    and width > 2
                    and all(line.count(separator) == width - 1 for line in lines[start:end])
                ):
                    break
                yield start + 1, row
                start, width = end, len(row)
        if start == len(lines):
            return
        yield start + 1, split_line(lines[start], separator)
        start += 1
    for index in range(start, len(lines)):
        yield index + 1, split_line(lines[index], separator)


def split_line(line: str, separator: str) -> list[str]:
    """One line's cells, however its quotes are placed."""
    line = line.rstrip("\r\n")
    if line.count('"') % 2 == 0:
        try:
            return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
        except csv.Error:
            pass
    return line.split(separator)


def _fitness(lines: list[str], separator: str) -> tuple[int, int]:
    """The most headers known in one row, then how regular the rows are."""
    rows = [row for _, row in islice(_records(lines, 0, separator), _SAMPLE_ROWS)]
    known = 0
    for row in rows:
        if len(row) > max(known, 1) or (len(row) > 1 and not any(row[1:])):
            cells = split_line(row[0], ",") if is_packed_header(row) else row
            known = max(known, count_known_headers(cells))
    widths = Counter(len(row) for row in rows if len(row) > 1)
    stray_quotes = sum(any('"' in cell for cell in row) for row in rows)
    return known if known > 1 else 0, widths.total() + max(widths.values(), default=0) - stray_quotes


def is_packed_header(row: list[str], separator: str = ",") -> bool:
    """A whole header in the first cell, as when French Excel opens a file whose separator is the comma."""
    return (
        bool(row)
        and separator in row[0]
        and not any(row[1:])
        and count_known_headers(split_line(row[0], separator)) > 1
    )
