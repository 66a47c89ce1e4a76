"""The workbook of final grades. They are formulas, so that a changed weight or grade is seen at once."""

from collections.abc import Mapping, Sequence
from io import BytesIO
from typing import Any

import xlsxwriter
from xlsxwriter.utility import quote_sheetname, xl_col_to_name

from menabrea.exams.student import Student
from menabrea.grading.final_grades import FINAL_STATUS_NAMES, Sat, Weighting
from menabrea.messages.language import Language, Text
from menabrea.quantities.formatting import decimal_text
from menabrea.reports.headings import headings
from menabrea.reports.xlsx_rows import cell_text

_FIRST_EXAM = 2
_WEIGHTS, _WEIGHT = Text("Coefficients", "Weights"), Text("Coefficient", "Weight")
_EXAM, _RESIT = Text("Examen", "Exam"), Text("Rattrapage", "Resit")
_NOT_ENROLLED = Text("Non inscrit", "Not enrolled")
_RULES = {
    None: Text(
        "Qui a manqué un examen n’a pas de moyenne. S’il passe le rattrapage, il en a la note, ou sa moyenne "
        "avec un zéro si elle est meilleure.",
        "Whoever missed an exam has no mean. If they sit the resit they get its grade, or their mean with a "
        "zero if that is higher.",
    ),
    "zero": Text("Un examen manqué compte zéro.", "A missed exam counts as zero."),
    "skip": Text("Un examen manqué ne compte pas dans la moyenne.", "A missed exam is left out of the mean."),
}


def final_workbook(
    weighting: Weighting, students: Sequence[tuple[Student, Mapping[str, Sat]]], language: Language
) -> bytes:
    content = BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        writer = _Writer(book, weighting, language)
        writer.grades(students)
        writer.weights()
    return content.getvalue()


class _Writer:
    def __init__(self, book: Any, weighting: Weighting, language: Language) -> None:
        self._book, self._weighting, self._words = book, weighting, headings(language)
        self._language: Language = language
        self._heading = book.add_format(
            {"bold": True, "font_color": "white", "bg_color": "#24425F", "align": "center"}
        )
        self._number = book.add_format({"num_format": "0.00", "align": "center"})
        self._bold = book.add_format({"num_format": "0.00", "align": "center", "bold": True})
        self._flagged = book.add_format({"num_format": "0.00", "align": "center", "bg_color": "#FFF0A0"})
        self._last_exam = _FIRST_EXAM + len(weighting.exams) - 1
        self._mean = _FIRST_EXAM + len(weighting.columns)

    def grades(self, students: Sequence[tuple[Student, Mapping[str, Sat]]]) -> None:
        weighting, words, language = self._weighting, self._words, self._language
        sheet, scale = self._book.add_worksheet(words["grades"]), decimal_text(weighting.scale, language)
        exams = [f"{exam.name} / {decimal_text(exam.scale, language)}" for exam in weighting.columns]
        titles = [
            words["id"],
            words["name"],
            *exams,
            f"{words['mean']} / {scale}",
            f"{words['grade']} / {scale}",
            words["status"],
        ]
        for column, title in enumerate(titles):
            sheet.write_string(0, column, cell_text(title), self._heading)
            sheet.set_column(column, column, 30 if column == 1 else max(14, len(title) + 5))
        for row, (student, sat) in enumerate(students, 1):
            sheet.write_string(row, 0, cell_text(student.id))
            sheet.write_string(row, 1, cell_text(student.name))
            for column, exam in enumerate(weighting.columns, _FIRST_EXAM):
                own = sat.get(exam.name)
                style = self._flagged if own and own.status == "review" else self._number
                if own and own.grade is not None:
                    sheet.write_number(row, column, own.grade, style)
                elif own or exam is not weighting.resit:
                    word = FINAL_STATUS_NAMES[own.status] if own else _NOT_ENROLLED
                    sheet.write_string(row, column, word[language], style)
            (status, grade), mean = weighting.final(sat), weighting.mean(sat, weighting.absent)
            formulas = self._formulas(row + 1, weighting.is_pending(sat))
            sheet.write_formula(row, self._mean, formulas[0], self._number, "" if mean is None else mean)
            sheet.write_formula(row, self._mean + 1, formulas[1], self._bold, "" if grade is None else grade)
            style = self._number if status == "graded" else self._flagged
            sheet.write_string(row, self._mean + 2, FINAL_STATUS_NAMES[status][language], style)
        sheet.freeze_panes(1, _FIRST_EXAM)
        sheet.autofilter(0, 0, len(students), len(titles) - 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:A1048576"})
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)

    def _formulas(self, row: int, is_pending: bool) -> tuple[str, str]:
        """For the mean and for the grade. On the sheet of weights, each exam has the same column."""
        weighting, sheet = self._weighting, quote_sheetname(_WEIGHTS[self._language])
        first, last, resit, mean = map(
            xl_col_to_name, (_FIRST_EXAM, self._last_exam, self._last_exam + 1, self._mean)
        )
        grades = f"{first}{row}:{last}{row}"
        weights, scales = (f"{sheet}!${first}${line}:${last}${line}" for line in (2, 3))
        total = f"SUMPRODUCT({grades},{weights}/{scales})*{sheet}!${first}$3"
        sat, with_zeros = f"SUMPRODUCT(ISNUMBER({grades})*{weights})", f"{total}/SUM({weights})"
        formula = {
            None: f'IF(SUMPRODUCT((1-ISNUMBER({grades}))*{weights})>0,"",{with_zeros})',
            "zero": with_zeros,
            "skip": f'IF({sat}>0,{total}/{sat},"")',
        }[weighting.absent]
        if is_pending:
            awaited = f'COUNTIF({grades},"{FINAL_STATUS_NAMES["review"][self._language]}")>0'
            formula, with_zeros = f'IF({awaited},"",{formula})', f"IF({awaited},0,{with_zeros})"
        if not weighting.resit:
            return f"={formula}", f"={mean}{row}"
        again = f"{resit}{row}*{sheet}!${first}$3/{sheet}!${resit}$3"
        least = f"{mean}{row}" if weighting.absent else with_zeros
        return f"={formula}", f"=IF(ISNUMBER({resit}{row}),MAX({again},{least}),{mean}{row})"

    def weights(self) -> None:
        weighting, language = self._weighting, self._language
        sheet = self._book.add_worksheet(_WEIGHTS[language])
        sheet.set_column(0, 0, 2)
        sheet.set_column(1, self._mean, 22)
        for row, title in enumerate((_EXAM[language], _WEIGHT[language], self._words["out_of"])):
            sheet.write_string(row, 1, title, self._heading)
        centred = self._book.add_format({"align": "center", "text_wrap": True, "valign": "top"})
        for column, exam in enumerate(weighting.columns, _FIRST_EXAM):
            sheet.write_string(0, column, cell_text(exam.name), self._heading)
            if exam is weighting.resit:
                sheet.write_string(1, column, _RESIT[language], centred)
            else:
                sheet.write_number(1, column, exam.weight, centred)
            sheet.write_number(2, column, exam.scale, centred)
            sheet.write_string(3, column, cell_text(exam.title), centred)
        sheet.write_string(5, 1, _RULES[weighting.absent][language])
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
