"""The scans among a grading's files, on their way to being submissions like any other."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from menabrea.exams.answer_boxes import NAME, AnswerPages, Box
from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.collecting.entry import Entry, is_filled
from menabrea.grading.decisions.judged import as_saved
from menabrea.grading.decisions.readings import READINGS_NAME, load_readings
from menabrea.grading.paper import wording
from menabrea.grading.paper.doubts import ReadingJudge, cell_of
from menabrea.grading.paper.notices import notices
from menabrea.grading.paper.sorting import PageSorter, differences
from menabrea.grading.paper.state import ANY_PAGE, SCANS_FOLDER, KeptReading, Page, Paper, PaperAnswer
from menabrea.grading.submission import AnswerCell, Collected, SentRow, Submission, Unmatched
from menabrea.messages.language import Text, joined, listed
from menabrea.messages.message import Message
from menabrea.scans.findings import UNREAD
from menabrea.system.progress import Progress
from menabrea.tables.columns import Identity
from menabrea.tables.sources import SCAN_SUFFIXES, Source
from menabrea.tables.table import Table

if TYPE_CHECKING:
    from menabrea.scans.scan_store import ScanStore

_OTHER_PICTURES = (".heic", ".heif", ".webp", ".bmp", ".gif")
_SOURCE = Text("{file}, page {number}", "{file}, page {number}")
_TABLE = Table("scans", [], [])


class Pile:
    """`read`, `enter` and `finish` are called in that order, as the submissions are collected."""

    def __init__(self, record: ExamRecord, issued: AnswerPages, results: Path, progress: Progress) -> None:
        self._record, self._issued, self._results, self._progress = record, issued, results, progress
        self._paper = Paper(results / SCANS_FOLDER)
        self._cells: dict[str, dict[str, AnswerCell]] = {}

    def takes(self, source: Source) -> bool:
        return source.path.suffix.lower() in (*SCAN_SUFFIXES, *_OTHER_PICTURES)

    def read(self, sources: Sequence[Source]) -> list[tuple[Source, list[Message], bool]]:
        """For each file, its faults, and whether it gave any page."""
        scans = [source for source in sources if source.path.suffix.lower() in SCAN_SUFFIXES]
        refused = [
            (source, [wording.SCAN_FORMAT(suffix=suffix)], False)
            for source in sources
            if (suffix := source.path.suffix.lower()) in _OTHER_PICTURES
        ]
        files = self._store().read(scans, self._progress) if scans else []
        for file in files:
            name, is_long = file.source.name, len(file.pages) + len(file.faults) > 1
            self._paper.pages += [
                Page(scan, name, _SOURCE.fill(file=name, number=number) if is_long else Text.of(name))
                for number, scan in file.pages.items()
            ]
        return [*((file.source, file.faults, bool(file.pages)) for file in files), *refused]

    def enter(self, assignments: Mapping[str, str], by_student: dict[str, list[Entry]]) -> None:
        """Add an entry for each student who has a page, or an answer that the teacher typed in for one."""
        paper = self._paper
        self._sorter = PageSorter(
            self._record, self._issued, assignments, lambda *page: self._store().read_as(*page)
        )
        self._sorter.sort(paper.pages)
        kept, paper.is_of_another_draw = load_readings(self._results, self._record)
        by_sheet: dict[str, dict[str, KeptReading]] = {}
        for one in kept:
            by_sheet.setdefault(one.sheet, {})[one.asks] = one
        self._pages: dict[str, list[Page]] = {}
        for page in paper.pages:
            self._pages.setdefault(page.student, []).append(page)
        for student in self._record.students:
            lines = by_sheet.get(self._issued.sheets[student.id][0], {})
            answers = self.answers_of(student)
            for answer in answers.values():
                if (line := lines.get(answer.asks)) and (answer.page or line.page in ("", ANY_PAGE)):
                    _apply(lines.pop(answer.asks), answer)
            paper.unused += lines.values()
            if any(one.page or one.is_confirmed or one.answer for one in answers.values()):
                paper.answers[student.id] = answers
                by_student.setdefault(student.id, []).append(
                    self._entry(student, by_student.get(student.id, []))
                )

    def _store(self) -> "ScanStore":
        from menabrea.scans.scan_store import ScanStore

        return ScanStore(self._paper.folder, self._issued.layouts)

    def answers_of(self, student: StudentRecord) -> dict[str, PaperAnswer]:
        """The questions are today's, and are looked for on the pages as they were printed."""
        answers = blank_answers(self._issued, student.id)
        by_asks = {answer.asks: answer for answer in answers.values()}
        for page in self._pages.get(student.id, ()):
            for asks, boxes in groupby(page.boxes, lambda box: box.asks) if page.state == "read" else ():
                if (answer := by_asks.get(asks)) and page.contents:
                    reading = page.contents.readings[asks]
                    if answer.page is None or not answer.answer:
                        answer.page, answer.boxes, answer.reading = page, list(boxes), reading
                        answer.answer = reading.text
        for answer in answers.values():
            answer.doubt = self._rival_reading(answer)
        return answers

    def _rival_reading(self, answer: PaperAnswer) -> Text | None:
        for other in self._pages.get(answer.student, ()):
            is_rival = answer.page and other is not answer.page and (other.awaits or other.state == "read")
            if is_rival and answer.page and (text := differences(answer.page, other).get(answer.asks)):
                return wording.OTHER_SCAN.fill(other=other.source, text=text)
        return None

    def _entry(self, student: StudentRecord, typed: list[Entry]) -> Entry:
        """What only a person can read gives way to an answer that was typed in another file."""
        answers, given = self._paper.answers[student.id], {label for one in typed for label in one.filled()}
        cells = self._cells[student.id] = {
            label: cell_of(answer, answer.answer, self._record)
            for label, answer in answers.items()
            if label != NAME
            and (answer.page or answer.is_confirmed)
            and not (answer.answer == UNREAD and label in given)
        }
        pages = self._counted(student.id)
        source = joined(" + ", [page.source for page in pages]) if pages else Text.of(READINGS_NAME)
        key = pages[0].key if pages else f"{READINGS_NAME}#{self._issued.sheets[student.id][0]}"
        return Entry(_TABLE, source, Identity(ids=(student.id,)), cells, tuple, key=key)

    def _counted(self, student: str) -> list[Page]:
        return sorted(
            (one for one in self._pages.get(student, ()) if one.state == "read"), key=lambda one: one.number
        )

    def finish(self, collected: Collected) -> None:
        """Once attempts are counted: list every page, and doubt what is unsure."""
        paper, judge = self._paper, ReadingJudge(self._record)
        if not (paper.pages or (self._results / READINGS_NAME).exists()):
            return
        collected.paper = paper
        for student in self._record.students:
            if answers := paper.answers.get(student.id):
                self._list_rows(student.id, collected)
                counted = collected.counted[student.id].answers
                own = {label for label, cell in self._cells[student.id].items() if counted.get(label) is cell}
                for label, answer in answers.items():
                    if label == NAME or label in own or not is_filled(counted.get(label, AnswerCell(""))):
                        own.add(label)
                    else:
                        answer.doubt = None
                judge.doubt(student, [answers[label] for label in answers if label in own], counted)
            self._note_missing(student, collected)
        for page in {(page.key, page.state): page for page in paper.pages}.values():
            if page.state not in ("read", "blank"):
                self._list_other(page, collected)
        collected.notices += notices(paper, collected, self._sorter.owner_by_code)

    def _list_rows(self, student: str, collected: Collected) -> None:
        """A row a page, in the place of the entry's single one."""
        pages, cells, name = (
            self._counted(student),
            self._cells[student],
            self._paper.answers[student].get(NAME),
        )
        identity = Identity(ids=(student,), names=(name.answer,) if name and name.is_confirmed else ())
        places = [(page.key, page.file, page.source, page.assignment) for page in pages] or [
            (f"{READINGS_NAME}#{self._issued.sheets[student][0]}", READINGS_NAME, Text.of(READINGS_NAME), "")
        ]
        collected.rows += [
            SentRow(
                key=key,
                file=file,
                source=source,
                identity=identity,
                answers=cells,
                student=student,
                assignment=by,
            )
            for key, file, source, by in places
        ]
        first, *more = (key for key, *_ in places)

        def whole(submission: Submission) -> Submission:
            return (
                replace(submission, rows=(*submission.rows, *more))
                if first in submission.rows
                else submission
            )

        if more:
            collected.counted[student] = whole(collected.counted[student])
            collected.superseded = list(map(whole, collected.superseded))

    def _list_other(self, page: Page, collected: Collected) -> None:
        source, reason = page.source[self._record.language], page.reason or Text.of("")
        is_repeat = page.state == "duplicate" and not page.awaits
        is_listed = any(
            other.key == page.key and other.state == "read" for other in self._pages[page.student]
        )
        key = f"{page.key}-2" if is_listed else page.key
        collected.rows.append(
            SentRow(
                key=key,
                file=page.file,
                source=page.source,
                identity=Identity(ids=(page.student,) if page.student else ()),
                answers={},
                student=page.student if is_repeat else "",
                assignment=page.assignment,
            )
        )
        if is_repeat:
            collected.superseded.append(Submission(page.student, source, {}, rows=(key,)))
        else:
            collected.unmatched.append(Unmatched(key, source, page.student, (), reason, "", not page.awaits))

    def _note_missing(self, student: StudentRecord, collected: Collected) -> None:
        paper, answers = self._paper, self._paper.answers.get(student.id)
        layout = self._issued.layout_of(student.id)
        if answers:
            lacking = {
                one.asks for one in answers.values() if one.doubt and not one.page and one.label != NAME
            }
            numbers = [
                n for n, boxes in enumerate(layout.pages, 1) if any(box.asks in lacking for box in boxes)
            ]
            # The other questions say so in their own marks.
            if labels := [
                one.label for one in answers.values() if one.asks in lacking and one.kind == "open"
            ]:
                collected.unread.setdefault(student.id, []).append(
                    wording.OPEN_NOT_SCANNED.fill(labels=listed(labels))
                )
        else:
            is_expected = paper.pages and not student.dropped and student.id not in collected.counted
            numbers = list(range(1, len(layout.pages) + 1)) if is_expected else []
            if numbers and any(page.state == "unreadable" for page in paper.pages):
                collected.unread.setdefault(student.id, []).append(wording.MAY_BE_UNREADABLE)
        if numbers:
            paper.missing[student.id] = numbers


def blank_answers(issued: AnswerPages, student: str) -> dict[str, PaperAnswer]:
    """By label, all that the student's answer pages ask."""
    boxes: list[Box] = [box for page in issued.layout_of(student).pages for box in page]
    return {
        label: PaperAnswer(student, label, list(own))
        for label, own in groupby(boxes, lambda box: box.question)
    }


def _apply(line: KeptReading, answer: PaperAnswer) -> None:
    """A decision holds for the page that the teacher saw, and for another scan that reads like it."""
    is_same_page = line.page in (ANY_PAGE, answer.page.key if answer.page else "")
    is_borne_out = as_saved(answer.answer) in (
        as_saved(line.answer),
        as_saved(line.read) if line.page else None,
    )
    if not line.is_confirmed:
        answer.doubt = wording.NOT_CONFIRMED
    elif is_same_page or is_borne_out or answer.kind == "name":
        answer.is_confirmed, answer.doubt = True, None
    else:
        answer.doubt = wording.PAGE_CHANGED.fill(text=answer.answer or "–")
    answer.answer = line.answer
