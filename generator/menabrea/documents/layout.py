"""Lay a document out: what goes beside what, the gaps, and what may not be parted by a page break."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from hashlib import sha1
from itertools import groupby

from menabrea.documents.blocks import (
    Block,
    Document,
    EmptyPages,
    FullPage,
    Given,
    Listing,
    Masthead,
    NewPage,
    Notice,
    Paragraph,
    Question,
    Setting,
    Title,
    Together,
    WorkingSpace,
)
from menabrea.documents.column_widths import givens_grid, listing_grid, table_grid
from menabrea.documents.fitting import shortened, width_of, wrappable
from menabrea.documents.formula_lines import calculation_lines, equation_lines, room_for
from menabrea.documents.masthead_layout import banner, crest
from menabrea.documents.page import (
    BOX_WIDTH,
    EM,
    LABEL_WIDTH,
    SMALL_EM,
    TEXT_WIDTH,
    Answer,
    Banner,
    Beside,
    Crest,
    FormulaLine,
    Gather,
    Grid,
    Layout,
    Overlay,
    Pictures,
    Piece,
    Placed,
    SetFigure,
)
from menabrea.documents.page_format import A4, PageFormat
from menabrea.documents.pdf.pdf_paths import drawing_of
from menabrea.figures.toolkit.shapes import Figure
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.problems.correction import Calculation, Equation, Picture, Prose, Subheading, WorkedTable
from menabrea.text.markup import paragraphs
from menabrea.text.tex.measuring import math_width, text_width

_SPACING: dict[type, tuple[float, float]] = {
    Crest: (0, 4.5),
    Banner: (0, 4),
    Notice: (3, 4),
    Title: (7, 2.5),
    Subheading: (4.5, 1.8),
    Paragraph: (2.2, 2.2),
    FormulaLine: (2.0, 2.8),
    Pictures: (3.5, 3.5),
    Grid: (3.5, 3.5),
    Beside: (3.5, 3.5),
    Answer: (2.2, 2.2),
    NewPage: (0, 0),
    WorkingSpace: (4, 0),
    EmptyPages: (0, 0),
    Overlay: (0, 0),
}
"""Above and below each kind of piece; the larger of two neighbours' counts."""
_CONTINUED_GAP = 1.8
_TALL_ANSWER = (3.5, 3.5)
_NARROW_PAGE = 94.0
"""Below this width the rules, or a table of givens, may not fit on one page: they are set as plain lines."""
_LISTED_GAP = 0.9
_LEAST_BOX = 10.0
_LEAST_FOOTER_TITLE = 6.0
_LINE_HEIGHT = 4.8
_ROOM_FOR_A_TITLE = 20.0
_TALL_FIGURE = 50.0
_LEAST_CAPTION = 55.0
_GUTTER = 6.0
_AFTER_LABEL = 2.5
_KEPT_LINES = 6
_TIGHT = 0.95
_LEGIBLE = 0.85

_TABLE_SHRUNK = MessageKind(
    "table-shrunk",
    Text(
        "Le tableau qui commence par « {row} » est trop grand pour la page : il est réduit à {scale:.0%}.",
        "The table that begins with '{row}' is too large for the page, and is shrunk to {scale:.0%}.",
    ),
)
_FORMULA_SHRUNK = MessageKind(
    "formula-shrunk",
    Text(
        "La formule ${tex}$ est trop grande pour la page : elle est réduite à {scale:.0%}.",
        "The formula ${tex}$ is too large for the page, and is shrunk to {scale:.0%}.",
    ),
)
_FIGURE_SHRUNK = MessageKind(
    "figure-shrunk",
    Text(
        "Une figure de {width:.0f} mm sur {height:.0f} est trop grande pour la page : elle est réduite à "
        "{scale:.0%}.",
        "A figure of {width:.0f} by {height:.0f} mm is too large for the page, and is shrunk to {scale:.0%}.",
    ),
)
_FIGURE_POINT_UNDEFINED = MessageKind(
    "figure-point-undefined",
    Text(
        "Un point d’une figure n’a pas de coordonnées valides : il en manque donc une partie.",
        "A figure has a point that is not a number, so part of it is missing.",
    ),
)


class Placer:
    """Lays out the documents of one batch, whose shared figures it draws once."""

    def __init__(self) -> None:
        self._shared: dict[tuple[int, PageFormat], tuple[Figure, SetFigure]] = {}
        self._pieces: list[Placed] = []
        self._faults: list[Message] = []
        self._below = 0.0
        self._label_width = LABEL_WIDTH
        self._format, self._logo = A4, b""

    def layout(self, document: Document) -> Layout:
        self._pieces, self._faults, self._below = [], [], 0.0
        self._format, self._logo = document.format, b""
        self._label_width = max([LABEL_WIDTH, *map(_room_for_label, _labels(document.blocks))])
        self._place(document.blocks)
        if self._pieces and isinstance(self._pieces[-1].piece, NewPage):
            self._pieces.pop()  # Typst would count a page after it.
        self._keep_last_questions()
        footer = self._format.width - 15
        owner = shortened(document.owner, min(70, footer - 6) / SMALL_EM)
        left = footer / SMALL_EM - width_of(owner)
        title = shortened(document.title if left > _LEAST_FOOTER_TITLE else "", left)
        return Layout(document.language, title, owner, self._pieces, self._faults, self._format, self._logo)

    def _keep_last_questions(self) -> None:
        """The last question of an exercise never stands alone on a page, unless it has a frame to fill."""
        for is_answer, run in groupby(self._pieces, _is_short_answer):
            if is_answer and len(answers := list(run)) > 1:
                answers[-2].stays = True

    def _add(self, piece: Piece, stays: bool = False, gap: float | None = None) -> None:
        above, below = _TALL_ANSWER if isinstance(piece, Answer) and piece.below else _SPACING[type(piece)]
        last = self._pieces[-1] if self._pieces else None
        if last and isinstance(last.piece, Paragraph) and isinstance(piece, FormulaLine | Grid):
            last.stays = True
        if last and isinstance(last.piece, Beside | Grid) and isinstance(piece, Answer):
            last.stays = True
        gap = gap or (max(above, self._below) if last else 0.0)
        self._pieces.append(Placed(piece, gap, stays, is_large_print=self._format.zoom > 1))
        self._below = below

    def _place(self, blocks: Iterable[Block]) -> None:
        share = self._format.width / TEXT_WIDTH
        for block in blocks:
            match block:
                case Prose(text):
                    for paragraph in _paragraphs(text, self._format.width):
                        self._add(paragraph)
                case Calculation():
                    self._lines(calculation_lines(block, self._format.width))
                case Equation(tex):
                    self._lines(equation_lines(tex, self._format.width))
                case Subheading():
                    self._add(block, stays=True)
                case Question():
                    is_listed = (
                        not block.points and self._pieces and isinstance(self._pieces[-1].piece, Answer)
                    )
                    self._add(
                        _answer(block, self._label_width, self._format),
                        gap=_LISTED_GAP if is_listed else None,
                    )
                case Picture(figure, caption, shared):
                    self._picture(self._drawing(figure, shared), caption)
                case Setting():
                    self._setting(block)
                    self._place(block.catalogues)
                case WorkedTable(rows) if rows:
                    grid = table_grid(block, self._format.width)
                    self._note_shrunk(grid.scale, _TABLE_SHRUNK, row=" | ".join(rows[0]))
                    self._add(grid)
                case Listing(_, rows) if rows:
                    self._add(listing_grid(block, self._format.width))
                case Title(text, aside):
                    self._add(Title(wrappable(text, 28 * share), aside), stays=True)
                case Paragraph(text):
                    self._add(Paragraph(wrappable(text, 40 * share)))
                case Notice(texts) if self._format.width < _NARROW_PAGE:
                    self._place(map(Paragraph, texts))
                case Notice(texts):
                    self._add(Notice(tuple(wrappable(text, 40 * share) for text in texts)))
                case Masthead():
                    self._masthead(block)
                case NewPage() | EmptyPages():
                    self._add(block)
                case WorkingSpace():
                    self._add(block)
                    self._add(NewPage())
                case FullPage(figure, paths):
                    if self._pieces and isinstance(self._pieces[-1].piece, NewPage):
                        self._pieces.pop()  # It starts its own page.
                    own = SetFigure(figure.width, figure.height, 1.0, paths, [])
                    drawings = (self._drawing(figure, shared=True, fits=False), own)
                    self._add(Overlay(block, drawings, self._format.zoom))
                case Together(inside):
                    self._together(inside)

    def _masthead(self, masthead: Masthead) -> None:
        if letterhead := masthead.letterhead:
            self._add(crest(letterhead, self._format.width))
            self._logo = letterhead.logo.pdf if letterhead.logo else b""
        self._add(banner(masthead, self._format.width))

    def _together(self, blocks: Iterable[Block]) -> None:
        self._pieces.append(Placed(Gather(), 0.0))
        start = len(self._pieces)
        self._place(blocks)
        for placed in self._pieces[start:-1]:
            placed.rather = True
        self._pieces.append(Placed(Gather(), 0.0))

    def _lines(self, lines: list[FormulaLine]) -> None:
        for index, line in enumerate(lines):
            room, line.text_width = room_for(line, self._format.width), self._format.width
            if line.width > _TIGHT * room:
                line.tight = True
                self._note_shrunk(room / line.width, _FORMULA_SHRUNK, tex=" ".join(line.parts)[:80])
            remaining = len(lines) - 1 - index
            stays = remaining > 0 and (len(lines) <= _KEPT_LINES or index == 0 or remaining == 1)
            self._add(line, stays, _CONTINUED_GAP if index else None)

    def _note_shrunk(self, scale: float, kind: MessageKind, **fields: object) -> None:
        if scale < _LEGIBLE:
            self._faults.append(kind(scale=scale, remedy=None, **fields))

    def _drawing(self, figure: Figure, shared: bool, fits: bool = True) -> SetFigure:
        page = self._format
        if (key := (id(figure), page)) in self._shared:
            drawing = self._shared[key][1]
        else:
            scale = min(page.width / max(figure.width, 1), 0.8 * page.height / max(figure.height, 1))
            drawing = drawing_of(figure, min(1.0, math.floor(100 * scale) / 100) if fits else 1.0)
            if shared:
                # Named by what it shows, so that every worker gives it the same name.
                drawing.name = "figure" + sha1(repr(drawing).encode()).hexdigest()[:12]
                self._shared[key] = (figure, drawing)  # Holding the figure keeps its id unique.
        if "nan" in drawing.paths or "inf" in drawing.paths:
            self._faults.append(_FIGURE_POINT_UNDEFINED())
        self._note_shrunk(
            drawing.scale * max(1.0, page.zoom), _FIGURE_SHRUNK, width=figure.width, height=figure.height
        )
        return drawing

    def _picture(self, drawing: SetFigure, caption: str) -> None:
        room = self._format.width - _GUTTER
        last = self._pieces[-1].piece if self._pieces else None
        if isinstance(last, Pictures) and len(last.drawings) == 1:
            first = last.drawings[0].width
            if first + drawing.width <= room and max(first, drawing.width) <= room - _LEAST_CAPTION:
                left = min(max(room / 2, first), room - drawing.width)
                last.drawings.append(drawing)
                last.captions.append(caption)
                last.widths = [left, room - left]
                return
        self._add(Pictures([drawing], [caption], [self._format.width]))

    def _setting(self, setting: Setting) -> None:
        drawing = self._drawing(setting.figure, shared=True) if setting.figure else None
        givens = setting.givens
        if drawing and givens:
            # Wrapped descriptions read less well, which only the room saved beside a tall figure is worth.
            room, is_tall = self._format.width - _GUTTER - drawing.width, drawing.height > _TALL_FIGURE
            if grid := givens_grid(givens, room, may_wrap=is_tall):
                self._add(Beside(drawing, grid))
                return
        if drawing:
            self._add(
                Pictures([drawing], [""], [self._format.width]), stays=bool(givens) and self._format.zoom <= 1
            )
        if givens:
            grid = givens_grid(givens, self._format.width, columns=2) if len(givens) > 3 else None
            grid = grid or givens_grid(givens, self._format.width)
            if grid and self._format.width >= _NARROW_PAGE:
                self._add(grid)
            else:
                self._place(map(_given_as_a_line, givens))


def _given_as_a_line(given: Given) -> Paragraph:
    """For a page too narrow for their table."""
    value = f"${given.symbol}$\u00a0=\u00a0{given.value}" if given.symbol else given.value
    return Paragraph(", ".join(filter(None, (given.text, value))))


def _is_short_answer(placed: Placed) -> bool:
    return isinstance(placed.piece, Answer) and not placed.piece.question.room


def _labels(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Question):
            yield block.label
        elif isinstance(block, Together):
            yield from _labels(block.blocks)


@lru_cache(maxsize=1024)
def _room_for_label(label: str) -> float:
    return math.ceil(text_width(label, bold=True) * EM + _AFTER_LABEL)


@lru_cache(maxsize=4096)
def _paragraphs(markup: str, width: float) -> list[Paragraph]:
    is_narrow = width < TEXT_WIDTH
    return [
        Paragraph(wrappable(text, 0.9 * width / EM) if is_narrow else text) for text in paragraphs(markup)
    ]


@lru_cache(maxsize=1024)
def _answer(question: Question, label_width: float, page: PageFormat) -> Answer:
    room = page.width - label_width
    if question.room is not None:
        lines = math.ceil(1.1 * (width_of(question.text) + 4) * EM / room)
        most = max(_LEAST_BOX, page.height - _ROOM_FOR_A_TITLE - lines * _LINE_HEIGHT)
        height = min(question.room, most)
        return Answer(question, label_width, room, 0.0, room, below=height > 0, box_height=height)
    unit = max(15.0, math.ceil(math_width(question.unit, display=False) * EM + 2.5))
    symbol = math.ceil((math_width(question.symbol, display=False) + 1.6) * EM) + 1
    if question.wide:
        return Answer(question, label_width, room, 0.0, room - symbol, below=True, box_height=14)
    choices = [width_of(choice) * EM * 1.04 + 10 for choice in question.choices]
    answer = math.ceil(sum(choices) or symbol + BOX_WIDTH + unit)
    if answer <= 0.56 * room:
        return Answer(question, label_width, room - answer - 3, unit, BOX_WIDTH, below=False)
    columns = max(1, int(room / max(choices))) if choices and answer > room + 5 else 0
    if symbol + BOX_WIDTH + unit > room:
        unit = math.ceil(math_width(question.unit, display=False) * EM + 2.5)
    box = min(BOX_WIDTH, max(_LEAST_BOX, page.width - symbol - unit))
    return Answer(question, label_width, room, unit, box, below=True, columns=columns)
