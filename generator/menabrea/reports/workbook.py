"""grades.xlsx: the results for people. Text is always written as text, so nothing typed can run."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

from menabrea.grading.asked import asked_questions
from menabrea.grading.marks import STATUS_NAMES, VERDICT_NAMES, VERDICTS, Mark
from menabrea.grading.review import awaiting_review
from menabrea.quantities.formatting import decimal_text
from menabrea.reports.headings import headings
from menabrea.reports.statistics import ClassTables
from menabrea.reports.xlsx_rows import Entry, LongBook, UnknownXmlError, cell_text
from menabrea.text.markup import plain_text

_TINTS = {
    "follow-through": "#DCEAF7",
    "sign": "#FCEBD0",
    "scale": "#F1E0C6",
    "mistake": "#EBC9D3",
    "wrong": "#F8DEDC",
    "blank": "#EEEEEE",
    "review": "#FFF0A0",
    "adjusted": "#E8E0F4",
}
_NEGATIVE = {
    "fr": re.compile(r"-[0-9]{1,15}(,[0-9]{1,15})?"),
    "en": re.compile(r"-[0-9]{1,15}(\.[0-9]{1,15})?"),
}
_choice_text = lru_cache(maxsize=256)(plain_text)

_Column = tuple[str, float, Any]
"""A heading, a width and a format."""


def workbook_bytes(tables: ClassTables) -> bytes:
    try:
        return _written(tables, LongBook())
    except UnknownXmlError:
        return _written(tables, LongBook(quick=False))


def _written(tables: ClassTables, long_book: LongBook) -> bytes:
    writer = _Writer(tables, long_book)
    writer.grades()
    writer.review()
    writer.questions()
    writer.lost_points()
    writer.causes()
    return writer.long_book.finished()


class _Writer:
    def __init__(self, tables: ClassTables, long_book: LongBook) -> None:
        self.tables, self.results, self.record = tables, tables.results, tables.results.record
        self.language = self.record.language
        self.words = headings(self.language)
        self.asked = asked_questions(self.record)
        self.long_book = long_book
        self.book = self.long_book.book
        self.book.set_properties({"title": cell_text(self.record.title)})
        style = partial(self.long_book.format, valign="top")
        self.left = style(align="left")
        self.wrapped = style(align="left", text_wrap=True)
        self.centred = style(align="center")
        self.decimal = style(align="center", num_format="0.00")
        self.bold_decimal = style(align="center", num_format="0.00", bold=True)
        self.percent = style(align="center", num_format="0%")
        self.tinted = {
            name: style(align="center", num_format="0.00", bg_color=tint) for name, tint in _TINTS.items()
        }
        self.tinted |= {"correct": self.decimal, "graded": self.centred, "absent": self.tinted["blank"]}
        students = self.record.students
        self.identity: list[_Column] = [
            (self.words["id"], min(30, max((len(s.id) for s in students), default=0) + 2), self.left),
            (self.words["name"], min(40, max((16, *(len(s.name) for s in students))) + 2), self.left),
        ]

    def sheet(
        self, name: str, columns: Sequence[_Column], rows: Sequence[Sequence[Entry]], frozen: int
    ) -> Any:
        sheet = self.book.add_worksheet(self.words[name])
        heading = {"bold": True, "font_color": "white", "bg_color": "#24425F", "valign": "vcenter"}
        for position, (title, width, style) in enumerate(columns):
            align = "left" if style in (self.left, self.wrapped) else "center"
            sheet.write_string(
                0, position, cell_text(title), self.book.add_format({**heading, "align": align})
            )
            sheet.set_column(position, position, max(width, len(title) + 5))
        wrapped = {at: width for at, (_, width, style) in enumerate(columns) if style is self.wrapped}
        self.long_book.add_rows(sheet, [style for _, _, style in columns], rows, wrapped)
        sheet.set_row(0, 22)
        sheet.freeze_panes(1, frozen)
        if rows:
            sheet.autofilter(0, 0, len(rows), len(columns) - 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_landscape()
        sheet.set_paper(9)
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
        return sheet

    def grades(self) -> None:
        record, words = self.record, self.words
        columns = [
            *self.identity,
            (words["status"], 12, self.centred),
            (f"{words['grade']} / {decimal_text(record.scale, self.language)}", 10, self.bold_decimal),
            (f"{words['points']} / {decimal_text(record.max_points, self.language)}", 10, self.decimal),
        ]
        group = [(words["group"], 12, self.centred)] * record.has_groups
        has_moves = any(grade.moves for grade in self.results.grades)
        columns += [(words["moves"], 30, self.wrapped)] * has_moves
        rows: list[list[Entry]] = []
        for grade in self.results.grades:
            status = STATUS_NAMES[grade.status][self.language], self.tinted[grade.status]
            points = {mark.label: (mark.points, self.tinted[mark.verdict]) for mark in grade.marks}
            about: list[Entry] = [grade.student.id, grade.student.name, status, grade.grade, grade.points]
            about += [" ; ".join(move.worded(self.language) for move in grade.moves)] if has_moves else []
            rows.append([*about, *map(points.get, record.labels), *[grade.student.group] * len(group)])
        sheet = self.sheet(
            "grades", columns + [(label, 7, self.decimal) for label in record.labels] + group, rows, 2
        )
        below = len(rows) + 2
        for row, (name, value) in enumerate(self.tables.summary.items(), below):
            sheet.write_string(row, 1, words[name], self.left)
            sheet.write_number(row, 3, value, self.bold_decimal)
        for row, verdict in enumerate(VERDICTS[1:], below):
            sheet.write_blank(row, len(columns), None, self.tinted[verdict])
            sheet.write_string(row, len(columns) + 1, VERDICT_NAMES[verdict][self.language], self.left)

    def answer_columns(self) -> list[_Column]:
        return [
            *self.identity,
            (self.words["question"], 8, self.centred),
            (self.words["answer"], 26, self.left),
            (self.words["expected"], 22, self.left),
            (self.words["unit"], 8, self.left),
            (self.words["points"], 8, self.decimal),
        ]

    def answer(self, mark: Mark) -> tuple[Entry, ...]:
        """The question, what was typed, what was expected, the unit and the points."""
        asked = self.asked[mark.label, mark.problem]
        typed: str | float = mark.typed
        if (
            mark.typed.startswith("-")
            and mark.verdict != "review"
            and _NEGATIVE[self.language].fullmatch(mark.typed)
        ):
            typed = float(mark.typed.replace(",", "."))
        if isinstance(mark.expected, str):
            return (
                mark.label,
                typed,
                _choice_text(asked.choices[mark.expected], self.language),
                "",
                mark.points,
            )
        return (
            mark.label,
            typed,
            asked.typed_formula or float(f"{mark.expected:.5g}"),
            asked.unit,
            mark.points,
        )

    def review(self) -> None:
        rows: list[tuple[Entry, ...]] = []
        for item in awaiting_review(self.results):
            if item.kind == "open":
                item = replace(item, grade=None, mark=None)
            student, reason = item.grade and item.grade.student, item.reason(self.language)
            who = (student.id, student.name) if student else (None, item.row.identity if item.row else None)
            rows.append((*who, *(self.answer(item.mark) if item.mark else [None] * 5), reason, item.source))
        more = [(self.words["reason"], 70, self.wrapped), (self.words["source"], 30, self.wrapped)]
        sheet = self.sheet("review", [*self.answer_columns(), *more], rows, 0)
        if not rows:
            sheet.write_string(1, 0, self.words["nothing_to_review"])

    def questions(self) -> None:
        words = self.words
        columns = [
            (words["question"], 8, self.centred),
            (words["wording"], 64, self.wrapped),
            (words["present"], 8, self.centred),
            (words["success"], 8, self.percent),
            (words["score"], 8, self.percent),
            (words["discrimination"], 8, self.decimal),
            *((VERDICT_NAMES[verdict][self.language], 8, self.centred) for verdict in VERDICTS),
        ]
        rows = [
            (label, plain_text(self.asked[label, problem].text, self.language), *figures)
            for label, problem, _, *figures in self.tables.questions.itertuples(index=False)
        ]
        bars = {"type": "data_bar", "bar_color": "#A9D3B8", "bar_solid": True}
        limits = {"min_type": "num", "min_value": 0, "max_type": "num", "max_value": 1}
        self.sheet("questions", columns, rows, 1).conditional_format(
            1, 3, max(1, len(rows)), 3, bars | limits
        )

    def lost_points(self) -> None:
        """The answers given that are not plainly right, each with its reason."""
        verdicts = {name: (words[self.language], self.tinted[name]) for name, words in VERDICT_NAMES.items()}
        rows = [
            (
                grade.student.id,
                grade.student.name,
                *self.answer(mark),
                verdicts[mark.verdict],
                mark.comment(self.language),
            )
            for grade in self.results.grades
            for mark in grade.marks
            if mark.verdict not in ("correct", "blank")
        ]
        more = [(self.words["verdict"], 18, self.centred), (self.words["comment"], 90, self.wrapped)]
        self.sheet("lost_points", [*self.answer_columns(), *more], rows, 3)

    def causes(self) -> None:
        words = self.words
        rows = [
            (
                *(grade.student.id, grade.student.name, cause.exercise, cause.phrase[self.language]),
                *(
                    cause.charged,
                    ", ".join(cause.carried),
                    words["overruled"] if cause.is_overruled else None,
                ),
            )
            for grade in self.results.grades
            for cause in grade.causes
        ]
        columns = [(words["exercise"], 8, self.centred), (words["cause"], 60, self.wrapped)]
        columns += [(words[name], 16, self.centred) for name in ("charged", "carried", "status")]
        if rows:
            self.sheet("causes", [*self.identity, *columns], rows, 2)
