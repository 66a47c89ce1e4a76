"""Finding a student of one exam in another, whose roster may have been written otherwise."""

from collections.abc import Sequence

from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.exams.student import Student
from menabrea.tables.columns import Identity
from menabrea.tables.matching import StudentMatcher, are_two_people, name_key

Known = Student | StudentRecord


def is_numbered(record: ExamRecord) -> bool:
    """Whether the ids are those of `copies`, which stand for a sheet and not for a person."""
    return all(not one.name and one.id == f"{n:03d}" for n, one in enumerate(record.students, 1))


class Counterparts:
    """Pairs the students of a class with those of another, one to one.

    Ids decide, then e-mails. A name decides only where one side has no real id, and no namesake.
    Two who share an id but are plainly two people are `clashes`, and are not paired.
    """

    def __init__(self, students: Sequence[Known], others: Sequence[Known], by_sheet: bool = False) -> None:
        """With `by_sheet`, the ids of one side are mere sheet numbers, which pair only the nameless."""
        self.pairs: dict[str, str] = {}
        self.clashes: list[tuple[Known, Known]] = []
        self._taken: set[str] = set()
        matcher, own = StudentMatcher(others), StudentMatcher(students)
        by_id = {other.id: other for other in others}
        for student in () if by_sheet else students:
            found = [i for known in (student.id, *student.former_ids) for i in matcher.by_id(known)]
            if len(set(found)) == 1 and _are_strangers(student, by_id[found[0]]):
                self.clashes.append((student, by_id[found[0]]))
            else:
                self._pair(student, found)
        for student in students:
            if student.email and len(own.by_email(student.email)) == 1:
                self._pair(student, matcher.by_email(student.email))
        for student in students:
            found = (
                matcher.by_name(student.name) if len(own.by_name(student.name)) == 1 and student.name else []
            )
            if by_sheet and not found and len(own.by_name(student.name)) == 1:
                found = matcher.by_id(student.name)  # What a numbered sheet was signed with may be an id.
            if found and (by_sheet or is_named_only(student) or is_named_only(by_id[found[0]])):
                self._pair(student, found)
        for student in students if by_sheet else ():
            if (other := by_id.get(student.id)) and not (student.name or other.name):
                self._pair(student, [other.id])

    def _pair(self, student: Known, found: list[str]) -> None:
        if student.id not in self.pairs and len(set(found)) == 1 and found[0] not in self._taken:
            self.pairs[student.id] = found[0]
            self._taken.add(found[0])


def _are_strangers(one: Known, other: Known) -> bool:
    """A married name or a mended one keeps a word."""
    if not (one.name and other.name) or set(name_key(one.name).split()) & set(name_key(other.name).split()):
        return False
    is_same_address = bool(one.email) and one.email.casefold() == other.email.casefold()
    return not is_same_address and are_two_people(Identity(names=(one.name,)), Identity(names=(other.name,)))


def is_named_only(student: Known) -> bool:
    """A roster of names or of e-mails alone makes its ids from them."""
    return name_key(student.id) == name_key(student.name) or student.id == student.email
