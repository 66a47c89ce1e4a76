"""What the corner codes of an answer page say: the exam, the sheet, the layout and the page.

The first three are digests, from which neither a student nor the seed can be read.
"""

import base64
import hashlib
import re
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from menabrea.exams.answer_boxes import AnswerLayout, AnswerPages
from menabrea.exams.answer_layout import lay_out, wanted_of
from menabrea.exams.record import ExamRecord, StudentRecord

_EXAM, _SHEET, _LAYOUT = 4, 7, 5
# Twenty such characters fill the smallest QR code, whose squares are large enough for a coarse scan.
_TEXT = re.compile(rf"M([A-Z2-7]{{{_EXAM}}})([A-Z2-7]{{{_SHEET}}})([A-Z2-7]{{{_LAYOUT}}})([0-9]{{2}})([0-3])")
_ROUNDS = 20_000
"""Of hashing, so that seeds cannot be tried against a code faster than against a sheet's numbers."""


class PageCode(NamedTuple):
    """`page` counts a sheet's answer pages from 1."""

    exam: str
    sheet: str
    layout: str
    page: int

    def text(self, corner: int) -> str:
        return f"M{self.exam}{self.sheet}{self.layout}{self.page:02}{corner}"


def read_code(text: str) -> tuple[PageCode, int] | None:
    """The page and the corner, if it is one of our codes."""
    found = _TEXT.fullmatch(text)
    return (PageCode(found[1], found[2], found[3], int(found[4])), int(found[5])) if found else None


def with_answer_pages(record: ExamRecord, previous: ExamRecord | None = None) -> ExamRecord:
    """A sheet that has the numbers it had in `previous` keeps its code, so that its pages are still read."""
    earlier = previous.answer_pages if previous and previous.seed == record.seed else None
    if record.submit != "paper" and not earlier:
        return record
    secret = hashlib.pbkdf2_hmac("sha256", str(record.seed).encode(), record.title.encode(), _ROUNDS)
    kept = dict(_kept_codes(record, previous, earlier)) if previous and earlier else {}
    taken = {code for code, _ in earlier.sheets.values()} if earlier else set()
    layouts = dict(earlier.layouts) if earlier else {}
    known: dict[object, str] = {}
    sheets = {}
    for student in record.students:
        codes = (_code((secret, student.id, _numbers(record, student), salt), _SHEET) for salt in count())
        code = kept.get(student.id) or next(code for code in codes if code not in taken)
        taken.add(code)
        like = (*(variant.problem for variant in student.variants), student.print_size, not student.name)
        if like not in known:
            wanted = wanted_of(record, student)
            known[like] = _added(lay_out(wanted, record.paper, student.print_size, not student.name), layouts)
        sheets[student.id] = (code, known[like])
    exam = earlier.exam if earlier else _code(secret, _EXAM)
    return record.model_copy(update={"answer_pages": AnswerPages(exam=exam, sheets=sheets, layouts=layouts)})


def _kept_codes(record: ExamRecord, previous: ExamRecord, earlier: AnswerPages) -> Iterator[tuple[str, str]]:
    """Two students may have swapped ids, so an id alone does not tell whose sheet it is."""
    free = {student.id: _numbers(previous, student) for student in previous.students}
    for student in sorted(record.students, key=lambda student: not student.former_ids):
        names: Sequence[str] = (student.id, *reversed(student.former_ids))
        if issued_as := next((old for old in names if free.get(old) == _numbers(record, student)), None):
            del free[issued_as]
            yield student.id, earlier.sheets[issued_as][0]


def _numbers(record: ExamRecord, student: StudentRecord) -> object:
    """All that decides a sheet's keys, but for the formulas, which may be mended."""
    dealt = [(variant.problem, sorted(variant.givens.items())) for variant in student.variants]
    return dealt, sorted(record.conventions.items())


def _added(layout: AnswerLayout, layouts: dict[str, AnswerLayout]) -> str:
    codes = (_code((layout.model_dump_json(), salt), _LAYOUT) for salt in count())
    return next(code for code in codes if layouts.setdefault(code, layout) == layout)


def _code(content: object, length: int) -> str:
    return base64.b32encode(hashlib.sha256(repr(content).encode()).digest()).decode()[:length]
