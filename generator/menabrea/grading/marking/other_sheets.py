"""Finding answers that fit another student's sheet, while keeping chance matches rare."""

from collections.abc import Sequence

import numpy as np

from menabrea.exams.record import ExamRecord, QuestionRecord, StudentRecord
from menabrea.grading.marking.comparing import CLOSE, within
from menabrea.grading.marks import Mark, SheetMatch


class _Sheets:
    """The numeric keys of all who were dealt one problem, a row a student, with each column's order."""

    def __init__(self, students: list[StudentRecord], exercise: int, questions: list[QuestionRecord]) -> None:
        self.students = students
        first = students[0].variants[exercise].keys
        numeric = [q for q in questions if not q.literal and not isinstance(first[q.name].value, str)]
        self.columns = {question.label: column for column, question in enumerate(numeric)}
        names, dealt = [q.name for q in numeric], [student.variants[exercise].keys for student in students]
        keys, shape = [own[name] for own in dealt for name in names], (len(students), len(names))
        self.keys = np.array([key.value for key in keys], dtype=float).reshape(shape)
        self.tolerances = np.array([key.tolerance for key in keys], dtype=float).reshape(shape)
        self.tolerances += 1e-9 * np.abs(self.keys) + np.finfo(float).tiny
        self.order = np.argsort(self.keys, axis=0, kind="stable").T.copy()
        ascending = np.sort(self.keys, axis=0).T.copy()
        # No key further than this from a value can accept it.
        reach = np.take_along_axis(self.tolerances.T, self.order, axis=1)
        self.lows = np.minimum.accumulate((ascending - reach)[:, ::-1], axis=1)[:, ::-1].copy()
        self.highs = np.maximum.accumulate(ascending + reach, axis=1)

    def near(self, column: int, value: float) -> np.ndarray:
        """The rows whose key in `column` may accept `value`."""
        start = self.highs[column].searchsorted(value)
        return np.asarray(self.order[column, start : self.lows[column].searchsorted(value, "right")])


class OtherSheets:
    """The search within one exercise, counted from 0."""

    def __init__(self, record: ExamRecord, exercise: int) -> None:
        self._exercise = exercise
        lists = record.exercises[exercise].questions.values()
        self._formulas = {question.label for asked in lists for question in asked if question.literal}
        self._sheets = []
        for problem, questions in record.exercises[exercise].questions.items():
            if questions and (
                dealt := [
                    student for student in record.students if student.variants[exercise].problem == problem
                ]
            ):
                self._sheets.append(_Sheets(dealt, exercise, questions))

    def match(self, student: StudentRecord, marks: Sequence[Mark]) -> SheetMatch | None:
        """The sheet that these answers fit better than the student's own, if the evidence is strong."""
        if [mark.verdict for mark in marks].count("wrong") < 2:
            return None
        found = (self._match_among(sheets, student, marks) for sheets in self._sheets)
        return next(filter(None, found), None)

    def match_with(self, other: StudentRecord, marks: Sequence[Mark]) -> SheetMatch | None:
        """For a sheet that another exercise already points to, it is enough that every number fits."""
        variant = other.variants[self._exercise]
        answers = [m for m in marks if isinstance(m.value, float) and m.label not in self._formulas]
        if all(mark.verdict == "correct" for mark in answers) or answers[0].problem != variant.problem:
            return None
        keys = [variant.keys[mark.name] for mark in answers]
        if all(
            within(m.value or 0.0, key.value, key.tolerance) for m, key in zip(answers, keys, strict=True)
        ):
            return SheetMatch(self._exercise + 1, other, tuple(mark.label for mark in answers))
        return None

    def _match_among(
        self, sheets: _Sheets, student: StudentRecord, marks: Sequence[Mark]
    ) -> SheetMatch | None:
        answers = [mark for mark in marks if mark.label in sheets.columns and isinstance(mark.value, float)]
        strays = [index for index, mark in enumerate(answers) if mark.verdict == "wrong"]
        if len(strays) < 2:
            return None
        columns = [sheets.columns[mark.label] for mark in answers]
        values = np.array([mark.value for mark in answers])
        rows = np.concatenate([sheets.near(columns[index], values[index]) for index in strays[:2]])
        keys, tolerances = sheets.keys.take(rows, 0), sheets.tolerances.take(rows, 0)
        gaps = np.abs(keys.take(columns, 1) - values) / tolerances.take(columns, 1)
        fits = gaps <= 1
        kept = np.flatnonzero(fits.sum(axis=1) >= max(2, len(answers) - 1))
        for index in sorted(kept, key=lambda index: np.minimum(gaps[index], 2).sum()):
            other = sheets.students[rows[index]]
            if other is not student and _is_convincing(gaps[index].tolist(), strays):
                labels = tuple(mark.label for mark, fit in zip(answers, fits[index], strict=True) if fit)
                return SheetMatch(self._exercise + 1, other, labels)
        return None


def _is_convincing(gaps: list[float], strays: list[int]) -> bool:
    """`gaps` are in tolerances. `strays` are the wrong answers that nothing on the own sheet explains.

    One honest error, carried through, looks like a sheet with one other given: a large class has one.
    So the fewer the strays, the closer the fit has to be.
    """
    fitting = sum(gaps[index] <= 1 for index in strays)
    close = sum(gap <= CLOSE for gap in gaps)
    if max(gaps) > 1:
        return fitting >= 3 and close >= 4
    return fitting >= 3 or (fitting == 2 and close == len(gaps))
