"""Tables in LaTeX. Each is written once with `%s` in its cells, and then serves a whole class."""

from collections.abc import Callable
from functools import lru_cache

from pylatex import NoEscape, Tabular

from menabrea.documents.blocks import Cell, Wording
from menabrea.documents.page import CELL_PADDING, Grid
from menabrea.documents.pdf.pdf_paths import rgb

_CELL = "<cell>"
_ON_ONE_LINE = {
    "left": r"\hbox to{:g}mm{{%s\hfil}}",
    "center": r"\hbox to{:g}mm{{\hfil %s\hfil}}",
    "right": r"\hbox to{:g}mm{{\hfil %s}}",
}
_WRAPPING = {
    "left": r"\Cell{{{:g}mm}}\Ragged{{%s}}",
    "center": r"\Cell{{{:g}mm}}\Centred{{%s}}",
    "right": r"\Cell{{{:g}mm}}\Right{{%s}}",
}


def table(grid: Grid, words: Callable[[Wording], str]) -> str:
    """A table in one piece."""
    if grid.varying:
        return "%\n".join([r"\Rows{", *rows(grid, words), "}"])
    empty = _empty_table(grid.widths, grid.gaps, grid.aligns, len(grid.rows), grid.header)
    return empty % tuple(_cell(cell, words) for row in grid.rows for cell in row)


def rows(grid: Grid, words: Callable[[Wording], str]) -> list[str]:
    """Each row as a box of its own."""
    wraps = not grid.varying
    empty = _empty_row(grid.widths, grid.gaps, grid.aligns, wraps)
    return [empty % tuple([_cell(cell, words, cell.bold and not wraps) for cell in row]) for row in grid.rows]


def _cell(cell: Cell, words: Callable[[Wording], str], recurs: bool = False) -> str:
    text = words(cell.text)
    text = rf"\Tall {text}" if r"\dfrac" in text or r"\displaystyle" in text else text
    text = rf"\textbf{{{text}}}" if cell.bold else text
    text = rf"\textcolor[rgb]{{{rgb(cell.colour).replace(' ', ',')}}}{{{text}}}" if cell.colour else text
    text = rf"\Once{{{text}}}" if recurs else text
    return "{}" + text if text[:1] in "*[(" else text  # Or the row before would take it for an option.


@lru_cache(maxsize=1024)
def _empty_row(
    widths: tuple[float, ...], gaps: tuple[float, ...], aligns: tuple[str, ...], wraps: bool
) -> str:
    cells = "".join(
        (_WRAPPING if wraps else _ON_ONE_LINE)[align].format(width) + rf"\kern{gap:g}mm"
        for width, gap, align in zip(widths, (*gaps, CELL_PADDING), aligns, strict=True)
    )
    return rf"\Row{{{cells}}}"


@lru_cache(maxsize=1024)
def _empty_table(
    widths: tuple[float, ...], gaps: tuple[float, ...], aligns: tuple[str, ...], count: int, header: bool
) -> str:
    spec = rf"@{{\kern{CELL_PADDING}mm}}" + "".join(
        rf"{align[0].upper()}{{{width}mm}}@{{\kern{gap}mm}}"
        for width, gap, align in zip(widths, (*gaps, CELL_PADDING), aligns, strict=True)
    )
    tabular = Tabular(NoEscape(spec), width=len(widths))
    tabular.append(NoEscape(r"\toprule"))
    for index in range(count):
        tabular.add_row([NoEscape(_CELL)] * len(widths))
        if header and not index:
            tabular.append(NoEscape(r"\midrule"))
    tabular.append(NoEscape(r"\bottomrule"))
    return str(tabular.dumps()).replace("%", "%%").replace(_CELL, "%s")
