"""The students of several graded exams as one class, each with their results."""

import csv
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from menabrea.exams.record import ExamRecord
from menabrea.exams.record_file import load_record
from menabrea.exams.same_student import Counterparts, is_named_only, is_numbered
from menabrea.exams.student import Student
from menabrea.grading.final_grades import Sat
from menabrea.jobs import combine_faults as faults
from menabrea.jobs.graded import Grade, earlier_grades
from menabrea.jobs.graded_from import graded_from, inputs_digest
from menabrea.messages.errors import InputError
from menabrea.messages.message import Message
from menabrea.messages.phrases import some_of
from menabrea.system.publishing import recover

Line = tuple[Student, dict[str, Sat]]
"""A student, and their results by the exam's name."""
MOST_NAMED = 50


@dataclass(frozen=True)
class GradedExam:
    """`scale` is that of its `grades`, which the record may have left since."""

    folder: Path
    name: str
    record: ExamRecord
    grades: tuple[Grade, ...]
    scale: float
    is_behind: bool

    @classmethod
    def read(cls, folder: Path, name: str) -> "GradedExam":
        record, results = load_record(folder), folder / "results"
        recover(results)
        if not (grades := earlier_grades(results, record)):
            raise InputError(faults.NOT_GRADED(place=folder))
        noted = graded_from(results)
        is_behind = bool(noted and noted.inputs != inputs_digest(folder, results))
        return cls(folder, name, record, grades, noted.scale if noted else record.scale, is_behind)

    @property
    def is_by_name(self) -> bool:
        """Its sheets have numbers for ids, and the names that came with the answers."""
        return is_numbered(self.record) and any(line.name for line in self.grades)

    @property
    def fullness(self) -> int:
        """How much its roster says of its students. Ids count most."""
        students = self.record.students
        has_ids = not all(map(is_named_only, students))
        return 3 * has_ids + any(one.name for one in students) + any(one.email for one in students)

    def lines(self) -> Iterator[tuple[Student, Sat]]:
        issued = {student.id: student for student in self.record.students}
        for line in self.grades:
            if line.status == "absent" and self.is_by_name and not line.name:
                continue  # a spare sheet
            own = issued.get(line.student)
            email, former = (own.email, own.former_ids) if own else ("", ())
            yield Student(line.student, line.name, email, former_ids=former), Sat(line.status, line.grade)

    def warnings(self) -> Iterator[Message]:
        if self.is_behind:
            yield faults.BEHIND(place=self.folder)
        if waiting := [line.student for line in self.grades if line.status == "review"]:
            yield faults.IN_REVIEW(students=some_of(waiting, MOST_NAMED), place=self.folder)
        rows = self.folder / "results" / "rows.csv"
        with suppress(OSError, ValueError, csv.Error), rows.open(encoding="utf-8-sig", newline="") as file:
            if strays := sum(row.get("state") == "unmatched" for row in csv.DictReader(file)):
                yield faults.STRAY_ROWS(n=strays, place=self.folder)
        if is_numbered(self.record) and not self.is_by_name:
            yield faults.BY_SHEET_NUMBER(place=self.folder)


def one_class(exams: Sequence[GradedExam]) -> list[Line]:
    """In the order of the first roster; those who come only later follow.

    The fullest rosters are matched first: they tie a roster of names to one of ids or of e-mails.
    """
    lines: dict[str, Line] = {}
    places: dict[str, list[tuple[bool, int, int]]] = defaultdict(list)
    for rank, exam in sorted(enumerate(exams), key=lambda one: (one[1].is_by_name, -one[1].fullness)):
        own = list(exam.lines())
        known = [student for student, _ in lines.values()]
        found = Counterparts([student for student, _ in own], known, by_sheet=exam.is_by_name)
        for one, other in found.clashes:
            raise InputError(faults.TWO_PEOPLE(id=one.id, one=one.name, other=other.name, place=exam.folder))
        for row, (student, sat) in enumerate(own):
            if student.id not in found.pairs and (exam.is_by_name or student.id in lines):
                student = replace(student, id=f"{exam.name}/{student.id}")
            known_as, results = lines.setdefault(found.pairs.get(student.id, student.id), (student, {}))
            results[exam.name] = sat
            name, email = known_as.name or student.name, known_as.email or student.email
            lines[known_as.id] = replace(known_as, name=name, email=email), results
            places[known_as.id].append((exam.is_by_name, rank, row))
    return [lines[student] for student in sorted(lines, key=lambda student: min(places[student]))]
