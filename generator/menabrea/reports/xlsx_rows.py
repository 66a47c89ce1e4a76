"""Workbooks with long tables. XlsxWriter makes all but the tables' rows, which are written here.

Over the 200,000 cells of a large class, XlsxWriter alone takes longer than the marking.
"""

import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from io import BytesIO
from math import ceil, isfinite
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

Content = str | float | None
Entry = Content | tuple[Content, Any]
"""A cell in its column's format, or with a format of its own. A string is never run as a formula."""

_LINE = 15
_LONGEST_TEXT = 32_000
"""In UTF-16 units, of which an emoji takes two. Excel refuses a workbook with a cell of over 32,767."""
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_LOOKS_ESCAPED = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


class UnknownXmlError(Exception):
    """XlsxWriter did not write a sheet in the way that the rows are fitted into."""


def cell_text(text: str) -> str:
    """What a cell can hold of `text`. An ellipsis shows a cut."""
    text = _NOT_IN_XML.sub(" ", text)
    if len(text) <= _LONGEST_TEXT // 2 or len(units := text.encode("utf-16-le")) <= 2 * _LONGEST_TEXT:
        return text
    return units[: 2 * _LONGEST_TEXT].decode("utf-16-le", errors="ignore") + "…"


@dataclass(frozen=True)
class _Body:
    column_formats: Sequence[Any]
    rows: Sequence[Sequence[Entry]]
    wrapped: Mapping[int, float]


class LongBook:
    """`book` is the XlsxWriter workbook. Formats for the rows must come from `format`.

    Unless it is `quick`, XlsxWriter writes the rows too, and `finished` never raises `UnknownXmlError`.
    """

    def __init__(self, quick: bool = True) -> None:
        self._quick = quick
        self._content = BytesIO()
        self.book = xlsxwriter.Workbook(self._content, {"in_memory": True})
        self._formats: list[Any] = []
        self._bodies: dict[str, _Body] = {}

    def format(self, **properties: object) -> Any:
        self._formats.append(self.book.add_format(properties))
        return self._formats[-1]

    def add_rows(
        self,
        sheet: Any,
        column_formats: Sequence[Any],
        rows: Sequence[Sequence[Entry]],
        wrapped: Mapping[int, float],
    ) -> None:
        """Put `rows` under the sheet's first row. `wrapped` has the width of each column that wraps."""
        if not self._quick:
            _write_cells(sheet, _Body(column_formats, rows, wrapped))
        elif rows:
            part = f"xl/worksheets/sheet{self.book.worksheets().index(sheet) + 1}.xml"
            self._bodies[part] = _Body(column_formats, rows, wrapped)
            # Stand-ins for the last and first rows: they size the sheet, and show each format's number.
            sheet.write_number(len(rows), len(column_formats) - 1, 0)
            for column, style in enumerate(self._formats):
                sheet.write_number(1, column, 0, style)

    def finished(self) -> bytes:
        self.book.close()
        whole = BytesIO()
        with (
            zipfile.ZipFile(self._content) as draft,
            zipfile.ZipFile(whole, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        ):
            if not self._bodies.keys() <= set(draft.namelist()):
                raise UnknownXmlError
            for name in draft.namelist():
                part, body = draft.read(name), self._bodies.get(name)
                archive.writestr(name, self._with_rows(part.decode(), body) if body else part)
        return whole.getvalue()

    def _with_rows(self, xml: str, body: _Body) -> str:
        stand_ins = re.search(
            rf'(?=<row r="2")(?:<row r="2".*?</row>)??<row r="{len(body.rows) + 1}".*?</row>', xml
        )
        if stand_ins is None:
            raise UnknownXmlError
        styles = re.findall(r'<c r="[A-Z]+2" s="([0-9]+)"', stand_ins[0])
        last_column = xl_col_to_name(len(body.column_formats) - 1)
        head, sized = re.subn(
            r'(<dimension ref="A1:)[A-Z]+', rf"\g<1>{last_column}", xml[: stand_ins.start()]
        )
        if len(styles) < len(self._formats) or sized != 1:
            raise UnknownXmlError
        numbers = dict(zip(self._formats, styles, strict=False))
        return "".join([head, *_rows(body, numbers), xml[stand_ins.end() :]])


def _parts(entry: Entry, column_format: Any) -> tuple[Content, Any]:
    """A cell's content, which is None if there is nothing that Excel can show, and its format."""
    content, style = entry if isinstance(entry, tuple) else (entry, column_format)
    if isinstance(content, str):
        return cell_text(content) or None, style
    return content if content is not None and isfinite(content) else None, style


def _height(row: Sequence[Entry], wrapped: Mapping[int, float]) -> int | None:
    """LibreOffice does not fit a row to its wrapped text on opening."""
    lines = 1.0
    for at, width in wrapped.items():
        lines = max(lines, len(str(row[at])) / width)
    return min(ceil(lines), 20) * _LINE if lines > 1 else None


def _write_cells(sheet: Any, body: _Body) -> None:
    for number, row in enumerate(body.rows, 1):
        sheet.set_row(number, _height(row, body.wrapped))
        for column, (entry, column_format) in enumerate(zip(row, body.column_formats, strict=True)):
            content, style = _parts(entry, column_format)
            write = sheet.write_string if isinstance(content, str) else sheet.write
            write(number, column, content, style)


class _Cells(dict[Entry, str]):
    """The XML of one column's cells, after their address. Most of them repeat."""

    def __init__(self, column_format: Any, numbers: dict[Any, str]) -> None:
        self._column_format, self._numbers = column_format, numbers

    def __missing__(self, entry: Entry) -> str:
        content, style = _parts(entry, self._column_format)
        opening = f'" s="{self._numbers[style]}"'
        if content is None:
            xml = f"{opening}/>"
        elif isinstance(content, str):
            text = _LOOKS_ESCAPED.sub("_x005F_", escape(content, quote=False))
            xml = f'{opening} t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
        else:
            xml = f"{opening}><v>{content:.15g}</v></c>"
        self[entry] = xml
        return xml


def _rows(body: _Body, numbers: dict[Any, str]) -> Iterator[str]:
    columns = [(xl_col_to_name(at), _Cells(style, numbers)) for at, style in enumerate(body.column_formats)]
    for number, row in zip(map(str, range(2, len(body.rows) + 2)), body.rows, strict=True):
        cells = [
            f'<c r="{letter}{number}{xml[entry]}' for (letter, xml), entry in zip(columns, row, strict=True)
        ]
        points = _height(row, body.wrapped)
        height = f' ht="{points}" customHeight="1"' if points else ""
        yield f'<row r="{number}"{height}>{"".join(cells)}</row>'
