"""Workbooks with long tables. XlsxWriter makes all but the tables' rows, which are written here.

Over the 200,000 cells of a large class, XlsxWriter alone takes longer than the marking.
"""

import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from io import BytesIO
from math import ceil
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

Content = str | float | None
Entry = Content | tuple[Content, Any]
"""A cell in its column's format, or with a format of its own. A string is never run as a formula."""

_LINE = 15
_LONGEST_TEXT = 32_000
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_LOOKS_ESCAPED = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


@dataclass(frozen=True)
class _Body:
    column_formats: Sequence[Any]
    rows: Sequence[Sequence[Entry]]
    wrapped: Mapping[int, float]


class LongBook:
    """`book` is the XlsxWriter workbook. Formats for the rows must come from `format`."""

    def __init__(self) -> None:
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
        if rows:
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
            for name in draft.namelist():
                part, body = draft.read(name), self._bodies.get(name)
                archive.writestr(name, self._with_rows(part.decode(), body) if body else part)
        return whole.getvalue()

    def _with_rows(self, xml: str, body: _Body) -> str:
        start = xml.index('<row r="2"')
        end = xml.index("</row>", xml.index(f'<row r="{len(body.rows) + 1}"')) + len("</row>")
        numbers = dict(zip(self._formats, re.findall(r' s="([0-9]+)"', xml[start:end]), strict=False))
        last_column = xl_col_to_name(len(body.column_formats) - 1)
        head = re.sub(r'(<dimension ref="A1:)[A-Z]+', rf"\g<1>{last_column}", xml[:start], count=1)
        return "".join([head, *_rows(body, numbers), xml[end:]])


class _Cells(dict[Entry, str]):
    """The XML of one column's cells, after their address. Most of them repeat."""

    def __init__(self, column_format: Any, numbers: dict[Any, str]) -> None:
        self._column_format, self._numbers = column_format, numbers

    def __missing__(self, entry: Entry) -> str:
        content, style = entry if isinstance(entry, tuple) else (entry, self._column_format)
        opening = f'" s="{self._numbers[style]}"'
        if content is None or content == "":
            xml = f"{opening}/>"
        elif isinstance(content, str):
            text = _NOT_IN_XML.sub(
                " ", _LOOKS_ESCAPED.sub("_x005F_", escape(content[:_LONGEST_TEXT], quote=False))
            )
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
        # LibreOffice does not fit a row to its wrapped text on opening.
        lines = 1.0
        for at, width in body.wrapped.items():
            lines = max(lines, len(str(row[at])) / width)
        height = f' ht="{min(ceil(lines), 20) * _LINE}" customHeight="1"' if lines > 1 else ""
        yield f'<row r="{number}"{height}>{"".join(cells)}</row>'
