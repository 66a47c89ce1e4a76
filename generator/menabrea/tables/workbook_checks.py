"""What calamine needs done around it: it builds a sheet's whole rectangle, and reads `#NAME?` as empty."""

import io
import re
import struct
import zipfile

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.tables.table import check_extent

MAX_UNPACKED_BYTES = 50_000_000
_MAX_PARTS = 2_000

_XLSX_FILLED_CELL = re.compile(rb'<(?:\w{1,9}:)?c [^<>]{0,80}?r="([A-Z]{1,3})([0-9]{1,9})"[^<>/]{0,200}>')
_XLSX_UNCOMPUTED = re.compile(
    rb'<c (r="\w+")[^<>]{0,200}><f>([^<>]{1,500})</f>(?:<v ?/>|<v></v>)?</c>',
)
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)([ >/][^<>]{0,2000})")
_ODS_REPEATS = re.compile(rb'number-(?:rows|columns)-repeated="([0-9]{1,18})"')
_ODS_EMPTY_ERROR = re.compile(rb' office:string-value="" calcext:value-type="error"')
_PERCENT_FORMAT = re.compile(
    rb'<(?:\w{1,9}:)?cellXfs.*?numFmtId="(?:9|10)"|formatCode="[^"]{0,80}%|value-type="percentage"', re.S
)
# BIFF8 records: DIMENSIONS, then BOOLERR and FORMULA when they hold an error.
_XLS_DIMENSIONS = re.compile(rb"\x00\x02\x0e\x00..\x00\x00(..[\x00\x01]\x00).\x00(.[\x00\x01])\x00\x00", re.S)
_XLS_ERROR = re.compile(
    rb"\x05\x02\x08\x00(...\x00)..(.)\x01|\x06\x00..(...\x00)..\x02\x00(.)\x00\x00\x00\xff\xff", re.S
)
_XLS_ERROR_NAMES = {0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!"}

_WORKBOOK_TOO_LARGE = MessageKind(
    "workbook-too-large",
    Text(
        "Le classeur dépasse la limite de {limit} Mo une fois décompressé.",
        "It is over the limit of {limit} MB once unpacked.",
    ),
    Text("Copiez le tableau seul dans un nouveau fichier.", "Copy the table alone into a new file."),
)


def checked_package(data: bytes) -> bytes:
    """An xlsx or ods file that is within the limits, with its errors turned into text."""
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        members = [info for info in package.infolist() if "media/" not in info.filename]
        is_usual = all(info.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for info in members)
        if (
            len(members) > _MAX_PARTS
            or sum(i.file_size for i in members) > MAX_UNPACKED_BYTES
            or not is_usual
        ):
            raise InputError(_WORKBOOK_TOO_LARGE(limit=MAX_UNPACKED_BYTES // 10**6))
        parts = {info.filename: package.open(info).read(info.file_size + 1) for info in members}
    mended = {name: _mended(name, part) for name, part in parts.items()}
    if mended == parts:
        return data
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as package:
        for name, part in mended.items():
            package.writestr(name, part)
    return copy.getvalue()


def may_hold_percentages(data: bytes) -> bool:
    """Whether some cell of a checked workbook may be shown as a percentage. In an xls file, any may."""
    if not data.startswith(b"PK"):
        return True
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        parts = {"xl/styles.xml", "content.xml"}.intersection(package.namelist())
        return any(_PERCENT_FORMAT.search(package.read(part)) for part in parts)


def _mended(name: str, part: bytes) -> bytes:
    if name == "content.xml":
        _check_ods_extent(part)
        return _ODS_EMPTY_ERROR.sub(b"", part)
    if b"sheetData" not in part:
        return part
    if cells := _XLSX_FILLED_CELL.findall(part):
        rows = max(int(row) for _, row in cells)
        check_extent(rows, rows * max(map(_column_number, {letters for letters, _ in cells})))
    if b"<f>" in part:
        # A program that writes a formula may not compute it: the formula is then the answer.
        part = _XLSX_UNCOMPUTED.sub(rb'<c \1 t="str"><v>=\2</v></c>', part)
    return part.replace(b' t="e">', b' t="str">').replace(b' t="e" ', b' t="str" ')


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))


def _check_ods_extent(content: bytes) -> None:
    row = column = width = 0
    for tag, attributes in _ODS_TAG.findall(content):
        repeats = (
            int(match[1]) if b"-repeated" in attributes and (match := _ODS_REPEATS.search(attributes)) else 1
        )
        if tag == b"table":
            row = width = 0
        elif tag == b"table-row":
            row, column = row + repeats, 0
        else:
            column += repeats
            if b"value" in attributes:
                width = max(width, column)
                check_extent(row, row * width)


def xls_errors(data: bytes) -> dict[tuple[int, int], str]:
    """The errors of an xls file that is within the limits, by row and column, whichever their sheet."""
    for rows, columns in _XLS_DIMENSIONS.findall(data):
        check_extent(0, int.from_bytes(rows, "little") * int.from_bytes(columns, "little"))
    errors = {}
    for match in _XLS_ERROR.finditer(data):
        row, column = struct.unpack("<HH", match[1] or match[3])
        errors[row, column] = _XLS_ERROR_NAMES.get((match[2] or match[4])[0], "#N/A")
    return errors
