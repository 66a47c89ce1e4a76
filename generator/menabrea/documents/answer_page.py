"""What an answer page shows: its boxes with their labels and units, how to write, and its corner codes."""

import re
from collections.abc import Iterator
from itertools import groupby

from menabrea.documents.blocks import FullPage, PlacedWords
from menabrea.documents.fitting import shortened, width_of
from menabrea.documents.page import MM_PER_POINT
from menabrea.exams.answer_boxes import CODE_MARGIN, CODE_SIZE, FRAME, NAME, AnswerLayout, Box
from menabrea.exams.answer_layout import CLEARANCE, MARGIN, WORD_SIZE, help_top
from menabrea.exams.page_codes import PageCode, with_answer_pages
from menabrea.exams.record import ExamRecord, StepRecord, StudentRecord
from menabrea.figures.toolkit.shapes import Anchor, Figure, Label, Line, Shape, Style
from menabrea.messages.language import Text
from menabrea.quantities.formatting import unit_tex
from menabrea.quantities.units import parse_unit

_SMALL = 9.0
_BESIDE_CODES = CODE_MARGIN + CODE_SIZE + 5
_TITLE = Text("Page de réponses", "Answer page")
_SHEET = Text("Sujet {number}", "Sheet {number}")
_NAME = Text("Nom, prénom", "Full name")
_ANSWER = Text("Réponse", "Answer")
_SPARE = Text("Secours", "Spare")
_REPLACES = Text("Secours : remplace la réponse", "Spare: replaces the answer")
_HOW_TO_WRITE = Text(
    "Au stylo, un caractère par case :|[-12,5]|ou|[3,2e-4]|pour $3{,}2\\times10^{-4}$. "
    "Erreur ? Récrivez tout en secours.",
    "In pen, one character a cell:|[-12.5]|or|[3.2e-4]|for $3.2\\times10^{-4}$. "
    "A slip? Rewrite it all in the spare.",
)
_LEAVE_CODES = Text("N’écrivez pas sur les codes.", "Do not write on the codes.")
_BLANK_SIDE = Text("La page de réponses suit.", "The answer page follows.")


class AnswerPageMaker:
    """Sheets with one layout share its drawing, which is typeset once."""

    def __init__(self, record: ExamRecord) -> None:
        self._record = record if record.answer_pages else with_answer_pages(record)
        self._figures: dict[tuple[str, int], Figure] = {}

    def pages_of(self, student: StudentRecord) -> Iterator[FullPage]:
        record, issued = self._record, self._record.answer_pages
        if record.submit != "paper" or issued is None:
            return
        (sheet, layout_code), layout = issued.sheets[student.id], issued.layout_of(student.id)
        owner = f"{student.name} · {student.id}" if student.name else _SHEET.format(number=student.id)
        owner = owner if isinstance(owner, str) else owner[record.language]
        room, size = layout.width - 2 * _BESIDE_CODES, 12 * min(layout.zoom, 1.4)
        whose = shortened(" · ".join(filter(None, (owner, student.group))), room / (size * MM_PER_POINT))
        footer = " · ".join(filter(None, (student.id, student.name)))
        title, foot = (
            shortened(text, (room - 16) / 2 / (8.5 * MM_PER_POINT)) for text in (record.title, footer)
        )
        words = (
            PlacedWords(_BESIDE_CODES, CODE_MARGIN + CODE_SIZE - 1, size, whose),
            PlacedWords(_BESIDE_CODES, layout.height - CODE_MARGIN - 2, 8.5, title),
        )
        for number in range(1, len(layout.pages) + 1):
            if (layout_code, number) not in self._figures:
                self._figures[layout_code, number] = _Drawer(record, student, layout).page(number)
            codes = _codes(PageCode(issued.exam, sheet, layout_code, number), layout)
            blank_side = _BLANK_SIDE[record.language] if number == 1 else ""
            yield FullPage(self._figures[layout_code, number], codes, words, foot, blank_side)


def _codes(code: PageCode, layout: AnswerLayout) -> str:
    """PDF operators. Each code is filled as one path, so that no seam shows between its squares."""
    import zxingcpp

    operators = ["0 g"]
    for corner, (x, y) in enumerate(layout.code_places()):
        symbol = zxingcpp.create_barcode(code.text(corner), zxingcpp.BarcodeFormat.QRCode, ec_level="M")
        image = zxingcpp.write_barcode_to_image(symbol, add_quiet_zones=False)
        count, squares = image.shape[0], bytes(memoryview(image))  # type: ignore[arg-type]
        side = CODE_SIZE / count
        operators.append(f"q {side:.5f} 0 0 {-side:.5f} {x:.2f} {layout.height - y:.2f} cm")
        for row in range(count):
            runs = re.finditer(b"\0+", squares[row * count : (row + 1) * count])
            operators.append(" ".join(f"{run.start()} {row} {len(run[0])} 1 re" for run in runs))
        operators.append("f Q")
    return "\n".join(filter(None, operators))


class _Drawer:
    """Its lengths run from the top of the page, as the boxes' do."""

    def __init__(self, record: ExamRecord, student: StudentRecord, layout: AnswerLayout) -> None:
        self._layout, self._language = layout, record.language
        self._steps: dict[str, StepRecord] = {
            question.label: record.step(question, variant)
            for question, variant in record.questions_of(student)
        }
        self._shapes: list[Shape] = []

    def page(self, number: int) -> Figure:
        layout, language = self._layout, self._language
        boxes = layout.pages[number - 1]
        count = f" {number}/{len(layout.pages)}" if layout.pages[1:] else ""
        self._write(f"**{_TITLE[language]}{count}**", _BESIDE_CODES, CODE_MARGIN + 3, size=14 / layout.zoom)
        foot = layout.height - CODE_MARGIN - 7.5
        self._write(_LEAVE_CODES[language], _BESIDE_CODES, foot, size=8.5 / layout.zoom)
        self._show_how_to_write(help_top(boxes[0].question == NAME))
        for _, row in groupby(boxes, lambda box: box.question):
            self._row(list(row))
        first = [box for box in boxes if box.question != NAME][:2]
        if layout.zoom == 1 and first[0].kind == "comb":
            for box, heading in zip(first, (_ANSWER, _REPLACES), strict=True):
                self._write(heading[language], box.x, box.y - layout.gap - 2, size=_SMALL)
        return Figure(tuple(self._shapes), layout.width, layout.height)

    def _row(self, boxes: list[Box]) -> None:
        first, layout, language = boxes[0], self._layout, self._language
        for box in boxes:
            self._frame(box.x, box.y, box.width, box.height, box.cells, FRAME)
        middle, end = first.y + min(first.height / 2, 7), first.x - CLEARANCE
        if first.question == NAME:
            self._write(_NAME[language], MARGIN, middle, room=end - MARGIN)
            return
        self._write(f"**{first.question}**", MARGIN, middle, room=7.5 * layout.zoom)
        if (step := self._steps.get(first.question)) is None:
            return
        room = end - MARGIN - 7.5 * layout.zoom
        if first.kind != "tick":
            self._write(f"${step.symbol} =$", end, middle, "e", room=room)
        for box, following in zip(boxes, [*boxes[1:], None], strict=True):
            start = box.x + box.width + CLEARANCE
            limit = following.x - CLEARANCE if following and following.y == box.y else layout.width - MARGIN
            if box.kind == "tick":
                self._write(
                    step.choices[box.choice][language], start, box.y + box.height / 2, room=limit - start
                )
            elif box.kind == "comb" and (unit := unit_tex(parse_unit(step.unit))):
                self._write(f"${unit}$", start, middle, room=limit - start)
            elif box.kind == "spare" and box.y != first.y:
                self._write(_SPARE[language], end, box.y + box.height / 2, "e", _SMALL, room)

    def _show_how_to_write(self, top: float) -> None:
        zoom, x = self._layout.zoom, MARGIN
        wide, tall = 3.6 * zoom, 5 * zoom
        for part in _HOW_TO_WRITE[self._language].split("|"):
            sample = part[1:-1] if part.startswith("[") else ""
            width = len(sample) * wide or width_of(part) * _SMALL * zoom * MM_PER_POINT
            if zoom > 1 and x + width > self._layout.width - MARGIN:
                x, top = MARGIN, top + tall + 1.5
            if sample:
                self._frame(x, top, width, tall, len(sample), 0.2)
            else:
                self._write(part, x, top + tall / 2, size=_SMALL)
            for at, character in enumerate(sample):
                level = top + tall * (0.75 if character in ",." else 0.5)
                self._write(character.replace("-", "$-$"), x + (at + 0.5) * wide, level, "centre")
            x += width + 1.8 * zoom

    def _frame(self, x: float, y: float, width: float, height: float, cells: int, line: float) -> None:
        top, style = self._layout.height - y, Style(width=line)
        corners = ((x, top), (x + width, top), (x + width, top - height), (x, top - height))
        self._shapes.append(Line(corners, style, closed=True))
        dividers = (x + width * at / cells for at in range(1, cells))
        self._shapes += [Line(((across, top), (across, top - height)), style) for across in dividers]

    def _write(
        self, text: str, x: float, y: float, anchor: Anchor = "w", size: float = WORD_SIZE, room: float = 500
    ) -> None:
        """Words that are too long for their `room` are made smaller."""
        size = min(size * self._layout.zoom, room / (max(width_of(text), 0.1) * MM_PER_POINT))
        self._shapes.append(Label((x, self._layout.height - y), text, anchor, size=round(size, 1)))
