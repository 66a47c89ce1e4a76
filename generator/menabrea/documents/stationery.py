"""What every document of an exam has in common: its letterhead, its paper, and whose it is."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from menabrea.documents import wording
from menabrea.documents.blocks import Block, Document, Letterhead
from menabrea.documents.page_format import PageFormat, page_format
from menabrea.exams.logo import Logo
from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.quantities.formatting import EXACT_DIGITS, number_text


@dataclass(frozen=True)
class Stationery:
    record: ExamRecord
    logo: Logo | None

    def letterhead(self, sitting: StudentRecord | None = None) -> Letterhead | None:
        """For a student `sitting` the exam, it also gives their time and what is allowed."""
        header = self.record.header
        details = [header.date]
        if sitting:
            duration = sitting.duration or header.duration
            details += [duration and wording.DURATION[self.record.language] + duration, header.allowed]
        if not (self.logo or header.institution or header.course or any(details)):
            return None
        return Letterhead(self.logo, header.institution, header.course, tuple(filter(None, details)))

    def document(
        self, student: StudentRecord, blocks: Sequence[Block], print_size: float | None = None
    ) -> Document:
        record, owner = self.record, " · ".join(filter(None, (student.id, student.name)))
        if record.submit == "none":  # the id only tells which correction goes with which sheet
            owner = student.id if record.students[1:] else ""
        form = page_format(record.paper, print_size)
        return Document(record.language, record.title, owner, blocks, form, student.group)

    def class_document(self, kind: str, blocks: Sequence[Block], form: PageFormat | None = None) -> Document:
        form = form or page_format(self.record.paper)
        return Document(self.record.language, f"{self.record.title} – {kind}", "", blocks, form)

    def exercise_title(self, number: int, problem: str) -> str:
        title = self.record.title_of(number, problem)
        return wording.EXERCISE.format(number=number, title=title)[self.record.language]

    def points(self, points: float, short: bool = False) -> str:
        points, language = round(points, 2), self.record.language
        is_plural = points >= 2 if language == "fr" else points != 1
        number = number_text(points, language, EXACT_DIGITS)
        return f"{number}\u00a0{'pt' if short else 'point'}{'s' if is_plural else ''}"


def by_group(students: Iterable[StudentRecord]) -> list[StudentRecord]:
    """The order of binding: TD2 before TD10, the roster's order within a group, and those with none last."""

    def rank(student: StudentRecord) -> tuple[bool, str, str]:
        padded = re.sub(r"[0-9]+", lambda digits: digits[0].zfill(12), student.group.casefold())
        return not student.group, padded, student.group

    return sorted(students, key=rank)
