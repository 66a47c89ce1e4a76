"""Copies of what `generate` is about to replace and could not make again."""

import hashlib
import json
import re
import shutil
from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from menabrea.exams import exam_tables, reissuing
from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.exams.record_file import RECORD_NAME
from menabrea.exams.rewording import reworded
from menabrea.jobs import generate_faults
from menabrea.jobs.graded import earlier_grades
from menabrea.messages.message import Message
from menabrea.system.publishing import recover

SOURCE_DIGESTS = ".menabrea-sources"
_SOURCES = "teacher/latex"
AS_ISSUED = "teacher/as-issued"
_RESULTS = "results"
_PDFS = ("students/worksheets.pdf", "teacher/corrections.pdf")
_BLANKS = (exam_tables.CLASS_BLANK, exam_tables.STUDENT_BLANK)
# A figure is named by a digest, which changes from one version to the next.
_FIGURE_NAME = re.compile(rb"figure[0-9a-f]{12}")
_BY_PRODUCTS = (".aux", ".log", ".out", ".fls", ".fdb_latexmk", ".synctex.gz", "thumbs.db", ".ds_store")


def note_sources(staging: Path) -> None:
    """Write down what the LaTeX sources hold, so that the next run can tell a retouch."""
    (staging / SOURCE_DIGESTS).write_text(json.dumps(_digests(staging / _SOURCES)), encoding="utf-8")


def _digests(folder: Path) -> dict[str, str]:
    return {
        path.relative_to(folder).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in sorted(folder.rglob("*"))
        if path.is_file() and not path.name.lower().endswith(_BY_PRODUCTS)
    }


def _successors(previous: ExamRecord, record: ExamRecord) -> Iterator[tuple[StudentRecord, StudentRecord]]:
    """Each student before and now. Ids may have been swapped, so the sheet's numbers decide."""
    holders = defaultdict(list)
    for one in record.students:
        for known in (one.id, *one.former_ids):
            holders[known].append(one)
    for student in previous.students:
        numbers = [variant.givens for variant in student.variants]
        if found := holders[student.id]:
            yield (
                student,
                max(
                    found, key=lambda one: ([v.givens for v in one.variants] == numbers, one.id == student.id)
                ),
            )


class Keeper:
    """Stages the copies, under one number a run, and adds them to the `entries` to publish.

    They lie outside students/, since they may hold answers.
    """

    def __init__(self, folder: Path, staging: Path, entries: list[str]) -> None:
        self._folder, self._staging, self._entries = folder, staging, entries
        self._number = next(n for n in count(1) if not any(folder.glob(f"teacher/kept-{n}-*")))
        self.set_aside: Path | None = None

    def keep(self, previous: ExamRecord | None, record: ExamRecord, force: bool) -> list[Message]:
        warnings = list(self._replaced_exam(previous, record)) if force else []
        if previous and not self.set_aside:
            warnings += self._handed_out(previous, record)
            self._as_issued(previous, record)
        elif self.set_aside and (self._folder / AS_ISSUED).is_dir():
            self._copy(AS_ISSUED)
            self._entries.append(AS_ISSUED)
        return [*warnings, *self._edited_blanks(previous or record), *self._edited_sources(previous, record)]

    def _copy(self, name: str) -> Path:
        copy, source = f"teacher/kept-{self._number}-{Path(name).name}", self._folder / name
        if copy not in self._entries:
            if source.is_dir():
                ours = shutil.ignore_patterns(".menabrea-*")
                shutil.copytree(source, self._staging / copy, ignore=ours, copy_function=shutil.copyfile)
            else:
                shutil.copyfile(source, self._staging / copy)
            self._entries.insert(0, copy)
        return self._folder / copy

    def _replaced_exam(self, previous: ExamRecord | None, record: ExamRecord) -> Iterator[Message]:
        if not (self._folder / RECORD_NAME).exists():
            return
        if previous is None:
            yield generate_faults.UNREADABLE_RECORD_KEPT(copy=self._copy(RECORD_NAME))
        elif changed := reissuing.redrawn(previous, record):
            yield generate_faults.PREVIOUS_RECORD_KEPT(copy=self._copy(RECORD_NAME), count=changed)
        if previous is None or not reissuing.is_same_sitting(previous, record):
            self.set_aside = self._copy(RECORD_NAME)
            if (self._folder / _RESULTS).is_dir():
                recover(self._folder / _RESULTS)
                self._entries.append(_RESULTS)
                yield generate_faults.RESULTS_SET_ASIDE(copy=self._copy(_RESULTS))

    def _handed_out(self, previous: ExamRecord, record: ExamRecord) -> Iterator[Message]:
        source = self._folder / _SOURCES / "worksheets.tex"
        text = source.read_text(encoding="utf-8", errors="replace") if source.is_file() else ""
        if changed := reworded(previous, record, text):
            printed = [name for name in _PDFS if (self._folder / name).is_file()]
            names = [RECORD_NAME, *(printed or ([_SOURCES] if text else []))]
            copies = ", ".join(str(self._copy(name)) for name in names)
            yield generate_faults.ISSUED_WORDING_KEPT(changed=", ".join(changed), copies=copies)

    def _as_issued(self, previous: ExamRecord, record: ExamRecord) -> None:
        """For appeals: the sheet that each graded student had, the first time that it is printed again."""
        graded = {
            line.student
            for line in earlier_grades(self._folder / _RESULTS, previous)
            if line.status != "absent"
        }
        for student, now in _successors(previous, record):
            kept, copy = (f"{AS_ISSUED}/{one.file}.pdf" for one in (student, now))
            sheet = self._folder / kept
            if sheet.is_file() and kept == copy:
                continue
            if not sheet.is_file():
                sheet = self._folder / "students/worksheets" / sheet.name
                if student.id not in graded or not sheet.is_file():
                    continue
            (self._staging / AS_ISSUED).mkdir(parents=True, exist_ok=True)
            shutil.copyfile(sheet, self._staging / copy)
            self._entries += [name for name in dict.fromkeys((kept, copy)) if name not in self._entries]

    def _edited_blanks(self, record: ExamRecord) -> Iterator[Message]:
        if present := [name for name in _BLANKS if (self._folder / name).is_file()]:
            with TemporaryDirectory() as blank:
                exam_tables.write_tables(record, Path(blank))
                written = {
                    name: path.read_bytes() for name in present if (path := Path(blank, name)).exists()
                }
            for name in present:
                if (self._folder / name).read_bytes() != written.get(name):
                    yield generate_faults.EDITED_BLANK_KEPT(name=name, copy=self._copy(name))

    def _edited_sources(self, previous: ExamRecord | None, record: ExamRecord) -> Iterator[Message]:
        found = _digests(self._folder / _SOURCES)
        try:
            written = dict(json.loads((self._folder / SOURCE_DIGESTS).read_bytes()))
        except (OSError, ValueError, TypeError):
            has_grown = previous is not None and len(record.students) > len(previous.students)
            if not all(self._is_written_again(name, has_grown) for name in found):
                yield generate_faults.EARLIER_SOURCES_KEPT(name=_SOURCES, copy=self._copy(_SOURCES))
        else:
            if any(written.get(name) != digest for name, digest in found.items()):
                yield generate_faults.EDITED_SOURCES_KEPT(name=_SOURCES, copy=self._copy(_SOURCES))

    def _is_written_again(self, name: str, has_grown: bool) -> bool:
        """With no digests, all that can be told is whether the new sources say the same."""
        old, new = (root / _SOURCES / name for root in (self._folder, self._staging))
        if not new.is_file():
            return False
        before, now = (set(_FIGURE_NAME.sub(b"", path.read_bytes()).splitlines()) for path in (old, new))
        return before <= now if has_grown else before == now
