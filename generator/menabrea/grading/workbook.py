"""grades.xlsx: the results for people. Text is always written as text, so nothing typed can run."""

import re
from collections.abc import Sequence
from io import BytesIO
from typing import Any

import xlsxwriter

from menabrea.documents.markup import plain_text
from menabrea.grading.frames import Frames
from menabrea.grading.headings import headings
from menabrea.grading.marks import VERDICTS, Mark, StudentGrade
from menabrea.grading.questions import asked_questions
from menabrea.grading.review import awaiting_review
from menabrea.grading.wording import STATUS_NAMES, VERDICT_NAMES

_TINTS = {
    "follow-through": "#DCEAF7",
    "sign": "#FCEBD0",
    "scale": "#FCEBD0",
    "mistake": "#F8DEDC",
    "wrong": "#F8DEDC",
    "blank": "#EEEEEE",
    "review": "#FFF0A0",
    "adjusted": "#E8E0F4",
}
_NEGATIVE = {
    "fr": re.compile(r"-[0-9]{1,15}(,[0-9]{1,15})?"),
    "en": re.compile(r"-[0-9]{1,15}(\.[0-9]{1,15})?"),
}
_LONGEST_CELL = 32_000


def workbook_bytes(frames: Frames) -> bytes:
    content = BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        writer = _Writer(book, frames)
        writer.grades()
        writer.review()
        writer.questions()
        writer.lost_points()
    return content.getvalue()


class _Writer:
    def __init__(self, book: Any, frames: Frames) -> None:
        self.book, self.frames, self.results = book, frames, frames.results
        self.record = frames.results.record
        self.language = self.record.language
        self.words = headings(self.language)
        self.asked = asked_questions(self.record)
        book.set_properties({"title": self.record.title})
        style = book.add_format
        self.heading = {"bold": True, "font_color": "white", "bg_color": "#24425F", "valign": "vcenter"}
        self.decimal = style({"num_format": "0.00", "align": "center"})
        self.centred = style({"align": "center"})
        self.left = style({"align": "left"})
        self.percent = style({"num_format": "0%", "align": "center"})
        self.bold = style({"bold": True})
        self.bold_decimal = style({"bold": True, "num_format": "0.00", "align": "center"})
        self.wrapped = style({"text_wrap": True, "valign": "top"})
        self.tinted = {
            name: style({"bg_color": tint, "num_format": "0.00", "align": "center"})
            for name, tint in _TINTS.items()
        }

    def sheet(self, name: str, columns: Sequence[tuple[str, float, Any]], rows: int, frozen: int = 0) -> Any:
        """A sheet with its headings. A column is a heading, a width and a format."""
        sheet = self.book.add_worksheet(self.words[name])
        for position, (heading, width, style) in enumerate(columns):
            align = "left" if style in (None, self.left, self.wrapped) else "center"
            sheet.write_string(0, position, heading, self.book.add_format({**self.heading, "align": align}))
            sheet.set_column(position, position, max(width, len(heading) + 4), style)
        sheet.set_row(0, 22)
        sheet.freeze_panes(1, frozen)
        if rows:
            sheet.autofilter(0, 0, rows, len(columns) - 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_landscape()
        sheet.set_paper(9)
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
        return sheet

    def identity_columns(self) -> list[tuple[str, float, Any]]:
        students = self.record.students
        return [
            (self.words["id"], min(30, max((len(s.id) for s in students), default=0) + 2), None),
            (self.words["name"], min(40, max((len(s.name) for s in students), default=0) + 2), None),
        ]

    def grades(self) -> None:
        record, words, grades = self.record, self.words, self.results.grades
        columns = [
            *self.identity_columns(),
            (words["status"], 12, self.centred),
            (f"{words['grade']} / {self.number(record.scale)}", 10, self.bold_decimal),
            (f"{words['points']} / {self.number(record.max_points)}", 10, self.decimal),
        ]
        positions = {label: len(columns) + index for index, label in enumerate(record.labels)}
        sheet = self.sheet(
            "grades", columns + [(label, 7, self.decimal) for label in positions], len(grades), 2
        )
        tints = {**self.tinted, "absent": self.tinted["blank"]}
        for row, grade in enumerate(grades, 1):
            _write(sheet, row, (grade.student.id, grade.student.name, None, grade.grade, grade.points))
            sheet.write_string(row, 2, STATUS_NAMES[grade.status][self.language], tints.get(grade.status))
            for mark in grade.marks:
                sheet.write_number(row, positions[mark.label], mark.points, tints.get(mark.verdict))
        row = len(grades) + 2
        for offset, (name, value) in enumerate(self.frames.summary.items()):
            sheet.write_string(row + offset, 1, words[name], self.bold)
            sheet.write_number(row + offset, 3, value)
        for offset, verdict in enumerate(VERDICTS[1:]):
            sheet.write_blank(row + offset, len(columns), None, self.tinted[verdict])
            sheet.write_string(
                row + offset, len(columns) + 1, VERDICT_NAMES[verdict][self.language], self.left
            )

    def review(self) -> None:
        items, words = awaiting_review(self.results), self.words
        top = self.book.add_format({"valign": "top", "align": "left"})
        columns = [
            *self.identity_columns(),
            (words["question"], 8, self.left),
            (words["answer"], 24, self.wrapped),
            (words["expected"], 16, self.left),
            (words["unit"], 8, None),
            (words["points"], 8, self.left),
            (words["reason"], 70, self.wrapped),
            (words["source"], 30, self.wrapped),
        ]
        sheet = self.sheet("review", columns, len(items))
        for position, (heading, width, style) in enumerate(columns):
            if style is not self.wrapped:
                sheet.set_column(position, position, max(width, len(heading) + 4), top)
        if not items:
            sheet.write_string(1, 0, words["nothing_to_review"])
        for row, item in enumerate(items, 1):
            who = (
                (item.student.id, item.student.name)
                if item.student
                else (item.row and item.row.identity, None)
            )
            mark = item.mark
            answer = (mark.label, *self.answer(mark), round(mark.points, 2)) if mark else (None,) * 5
            _write(sheet, row, (*who, *answer, item.reason, item.source))

    def questions(self) -> None:
        words, table = self.words, self.frames.questions
        columns = [
            (words["question"], 8, self.centred),
            (words["wording"], 64, None),
            (words["present"], 8, self.centred),
            (words["success"], 8, self.percent),
            (words["score"], 8, self.percent),
            (words["discrimination"], 8, self.decimal),
            *((VERDICT_NAMES[verdict][self.language], 8, self.centred) for verdict in VERDICTS),
        ]
        sheet = self.sheet("questions", columns, len(table), 1)
        for row, (label, problem, _, *figures) in enumerate(table.itertuples(index=False), 1):
            _write(sheet, row, (label, plain_text(self.asked[label, problem].text, self.language), *figures))
        bars = {"type": "data_bar", "bar_color": "#A9D3B8", "bar_solid": True}
        limits = {"min_type": "num", "min_value": 0, "max_type": "num", "max_value": 1}
        sheet.conditional_format(1, 3, max(1, len(table)), 3, bars | limits)

    def lost_points(self) -> None:
        """The answers given that are not plainly right, each with its reason."""
        lost: list[tuple[StudentGrade, Mark]] = [
            (grade, mark)
            for grade in self.results.grades
            for mark in grade.marks
            if mark.verdict not in ("correct", "blank")
        ]
        words = self.words
        columns = [
            *self.identity_columns(),
            (words["question"], 8, self.centred),
            (words["answer"], 24, self.left),
            (words["expected"], 18, self.left),
            (words["unit"], 8, None),
            (words["verdict"], 18, self.centred),
            (words["points"], 8, self.decimal),
            (words["comment"], 110, None),
        ]
        sheet = self.sheet("lost_points", columns, len(lost), 3)
        for row, (grade, mark) in enumerate(lost, 1):
            who = (grade.student.id, grade.student.name)
            _write(sheet, row, (*who, mark.label, *self.answer(mark), None, mark.points, mark.comment))
            sheet.write_string(row, 6, VERDICT_NAMES[mark.verdict][self.language], self.tinted[mark.verdict])

    def answer(self, mark: Mark) -> tuple[str | float, str | float, str]:
        """What was typed, what was expected, and the unit."""
        asked = self.asked[mark.label, mark.problem]
        is_negative = mark.verdict != "review" and _NEGATIVE[self.language].fullmatch(mark.typed)
        typed = float(mark.typed.replace(",", ".")) if is_negative else mark.typed
        if isinstance(mark.expected, str):
            return typed, plain_text(asked.choices[mark.expected], self.language), ""
        return typed, asked.typed_formula or float(f"{mark.expected:.5g}"), asked.unit

    def number(self, value: float) -> str:
        return f"{value:g}".replace(".", "," if self.language == "fr" else ".")


def _write(sheet: Any, row: int, cells: Sequence[str | float | None]) -> None:
    for column, cell in enumerate(cells):
        if isinstance(cell, str):
            if cell:
                # xlsxwriter takes a string of the form <r>...</r> for its own XML.
                text = f" {cell}" if cell.startswith("<r>") else cell
                sheet.write_string(row, column, text[:_LONGEST_CELL])
        elif cell is not None:
            sheet.write_number(row, column, cell)
