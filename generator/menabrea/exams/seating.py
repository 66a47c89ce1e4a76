"""The class of an exam that was issued before: who keeps which sheet, who is new and who has left."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from menabrea.exams import reissue_faults
from menabrea.exams.recognising import described, may_be_one, recognised
from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.exams.student import Student
from menabrea.messages.message import Message

_MOST_NAMED = 50


@dataclass(frozen=True)
class Seating:
    """`students` are the roster's, then those who left. `sheets` are the issued ones, by present id."""

    students: list[Student]
    sheets: dict[str, StudentRecord] = field(default_factory=dict)
    warnings: list[Message] = field(default_factory=list)


def seat(
    issued: ExamRecord,
    roster: Sequence[Student],
    same: Mapping[str, str],
    new: Iterable[str],
    drop_left: bool,
) -> Seating:
    """Those who left stay in the record: their answers must still find them."""
    sheets = recognised(issued.students, roster, same, new)
    claimed, taken = {sheet.id for sheet in sheets.values()}, {student.id.casefold() for student in roster}
    left = []
    for sheet in issued.students:
        if sheet.id not in claimed:
            # Their id may be another's by now, and it names files, where case may not count.
            free_id = sheet.id
            while free_id.casefold() in taken:
                free_id += "-old"
            taken.add(free_id.casefold())
            left.append(
                Student(
                    free_id, sheet.name, sheet.email, dropped=drop_left or sheet.dropped, group=sheet.group
                )
            )
            sheets[free_id] = sheet
    students = [_with_history(student, sheets.get(student.id)) for student in (*roster, *left)]
    return Seating(students, sheets, [*_on_roster(roster, sheets), *_on_left(left, sheets)])


def _with_history(student: Student, sheet: StudentRecord | None) -> Student:
    earlier = dict.fromkeys((*sheet.former_ids, sheet.id) if sheet else ())
    return replace(student, former_ids=tuple(old for old in earlier if old != student.id))


def _on_roster(roster: Sequence[Student], sheets: Mapping[str, StudentRecord]) -> Iterator[Message]:
    pairs = [(student, sheets[student.id]) for student in roster if student.id in sheets]
    if moved := [f"{sheet.id} → {described(one)}" for one, sheet in pairs if one.id != sheet.id]:
        yield reissue_faults.STUDENTS_RECOGNISED(count=len(moved), changes=_some(moved))
    holders = {one.id for one in roster if one.id not in sheets or sheets[one.id].id != one.id}
    printed = ((old, now) for now, sheet in sheets.items() for old in (sheet.id, *sheet.former_ids))
    if reused := [old for old, now in printed if old in holders and old != now]:
        yield reissue_faults.FORMER_IDS_REUSED(ids=_some(reused))
    if renamed := [
        f"{sheet.name} → {described(one)}"
        for one, sheet in pairs
        if one.id == sheet.id and not may_be_one(one, sheet)
    ]:
        yield reissue_faults.SHEETS_RENAMED(changes=_some(renamed))


def _on_left(left: Sequence[Student], sheets: Mapping[str, StudentRecord]) -> Iterator[Message]:
    if printed := [one.id for one in left if not one.dropped]:
        yield reissue_faults.STUDENTS_LEFT_ROSTER(ids=_some(printed))
    if dropped := [one.id for one in left if one.dropped and not sheets[one.id].dropped]:
        yield reissue_faults.STUDENTS_DROPPED(ids=_some(dropped))


def _some(texts: Sequence[str]) -> str:
    return ", ".join(texts[:_MOST_NAMED]) + (", …" if len(texts) > _MOST_NAMED else "")
