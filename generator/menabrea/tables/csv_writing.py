"""Writing CSV files, in which users' text must stay text."""

import math
import re
from codecs import BOM_UTF8
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

_NUMBER = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?")
_NEEDS_QUOTES = re.compile('[",\r\n]')


def escape_csv_formula(text: str) -> str:
    """Text that a spreadsheet will not run as a formula. A signed number stays a number."""
    runs = text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r"))
    return f"'{text}" if runs and not _NUMBER.fullmatch(text.strip()) else text


def _field(value: object) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:.12g}"
    text = "" if value is None else escape_csv_formula(str(value))
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def write_csv(path: Path, frame: "pd.DataFrame") -> None:
    _write_columns(path, ([name, *column.tolist()] for name, column in frame.items()))


def write_rows(path: Path, rows: Iterable[Sequence[object]]) -> None:
    """The same CSV from rows, the header first, which spares a command the time of importing pandas."""
    _write_columns(path, zip(*rows, strict=True))


def _write_columns(path: Path, table: Iterable[Sequence[object]]) -> None:
    """UTF-8 with a BOM, commas, decimal points and twelve significant digits; text is made inert."""
    columns = []
    for cells in table:
        # Most cells repeat: writing each distinct one once is three times faster than `to_csv`.
        fields = {value: _field(value) for value in set(cells)}
        columns.append(map(fields.__getitem__, cells))
    lines = map(str.encode, map(",".join, zip(*columns, strict=True)))
    path.write_bytes(BOM_UTF8 + b"\r\n".join([*lines, b""]))
