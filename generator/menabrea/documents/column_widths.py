"""The widths of the columns of each kind of table."""

import math
from collections.abc import Sequence
from functools import lru_cache

from menabrea.documents.blocks import Cell, Given, Listing
from menabrea.documents.fitting import narrowest, width_of, wrappable
from menabrea.documents.page import CELL_PADDING, SMALL_EM, TEXT_WIDTH, Grid
from menabrea.problems.correction import WorkedTable

_GAP = 4.0
_SLACK = 1.04
_LEAST_VALUE = 20.0
_LEAST_DESCRIPTION = 30.0
_LONG_TABLE = 20


@lru_cache(maxsize=1024)
def _column(cells: tuple[str, ...]) -> float:
    """Whole millimetres, so that most students' tables come out alike."""
    return math.ceil(max(map(width_of, cells)) * SMALL_EM * _SLACK + 0.3)


def givens_grid(givens: Sequence[Given], room: float, columns: int = 1, may_wrap: bool = True) -> Grid | None:
    """Description, symbol and value, in `columns` runs side by side. None if that cannot fit in `room`."""
    rows = [
        (given.text, f"${given.symbol}$", "$=$", given.value)
        if given.symbol
        else (given.text, "", "", given.value)
        for given in givens
    ]
    height = math.ceil(len(rows) / columns)
    rows += [("", "", "", "")] * (height * columns - len(rows))
    widths: list[float] = []
    for start in range(0, len(rows), height):
        text, symbol, _, value = map(_column, zip(*rows[start : start + height], strict=True))
        widths += [text, symbol, 3.0, max(value, _LEAST_VALUE)]
    gaps = (2.5, 1.0, 1.0, 7.0) * columns
    excess = sum(widths) + sum(gaps[:-1]) + 2 * CELL_PADDING - room
    if excess > 0:
        descriptions = sum(widths[::4])
        kept = 1 - excess / descriptions
        if room < TEXT_WIDTH or columns > 1:
            if not may_wrap or kept < 0.6 or descriptions * kept < _LEAST_DESCRIPTION * columns:
                return None
        elif kept < 0.3:
            kept = 0.3
            widths[3] -= excess - descriptions * (1 - kept)
        widths[::4] = [math.floor(width * kept) for width in widths[::4]]
    cells = [[Cell(cell) for row in rows[line::height] for cell in row] for line in range(height)]
    grid = Grid(tuple(widths), gaps[:-1], ("left", "right", "center", "left") * columns, cells)
    if excess <= 0 and all(_is_low(cell) for row in rows for cell in row):
        grid.varying = tuple(range(3, len(widths), 4))
    return grid


def _is_low(markup: str) -> bool:
    return "frac" not in markup and "begin" not in markup


@lru_cache(maxsize=256)
def table_grid(table: WorkedTable, text_width: float) -> Grid:
    """As wide as its contents. If that is too wide its cells wrap, and as a last resort it shrinks."""
    count = max(map(len, table.rows))
    rows = [
        (*(cell.replace(r"\frac", r"\dfrac") for cell in row), *[""] * (count - len(row)))
        for row in table.rows
    ]
    columns = list(zip(*rows, strict=True))
    widths = [_column(column) for column in columns]
    room = text_width - 2 * CELL_PADDING - _GAP * (count - 1)
    gap = _GAP + 2 if sum(widths) + 2 * (count - 1) <= room else _GAP
    if sum(widths) > room:
        least = [math.ceil(max(map(narrowest, column)) * SMALL_EM * _SLACK + 0.3) for column in columns]
        share = max(0.0, room - sum(least)) / max(1.0, sum(widths) - sum(least))
        widths = [math.floor(low + (high - low) * share) for low, high in zip(least, widths, strict=True)]
    aligns = ("left", *["center"] * (count - 1))
    grid = Grid(tuple(widths), (gap,) * (count - 1), aligns, [list(map(Cell, row)) for row in rows], True)
    grid.scale = min(1.0, math.floor(100 * text_width / grid.width) / 100)
    grid.long = len(rows) > _LONG_TABLE and grid.scale == 1
    return grid


def listing_grid(listing: Listing, page_width: float) -> Grid:
    count = len(listing.columns)
    room = page_width - 2 * CELL_PADDING - (_GAP - 1) * (count - 1)
    total = sum(column.share for column in listing.columns)
    widths = tuple(math.floor(10 * room * column.share / total) / 10 for column in listing.columns)
    header = any(column.heading for column in listing.columns)
    rows = [[Cell(column.heading, bold=True) for column in listing.columns]] if header else []
    for row in listing.rows:
        cells = (cell if isinstance(cell, Cell) else Cell(cell) for cell in row)
        rows.append(
            [
                Cell(wrappable(cell.text, width / SMALL_EM), cell.colour, cell.bold)
                for cell, width in zip(cells, widths, strict=True)
            ]
        )
    aligns = tuple(column.align for column in listing.columns)
    grid = Grid(widths, (_GAP - 1,) * (count - 1), aligns, rows, header, header or len(rows) > _LONG_TABLE)
    grid.ruled = listing.ruled
    if (
        not grid.long
        and set(aligns) == {"left"}
        and all(
            isinstance(cell.text, str) and _is_low(cell.text) and _column((cell.text,)) <= width
            for row in rows
            for cell, width in zip(row, widths, strict=True)
        )
    ):
        grid.varying = tuple(index for index in range(count) if not all(row[index].bold for row in rows))
    return grid
