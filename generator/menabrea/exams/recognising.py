"""Which issued sheet belongs to whom, once the roster has been corrected."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from difflib import get_close_matches

from menabrea.exams import reissue_faults
from menabrea.exams.record import StudentRecord
from menabrea.exams.student import Student
from menabrea.messages.errors import InputError, UnsureStudentsError
from menabrea.messages.language import Text, joined
from menabrea.tables.matching import id_key, name_key

Person = Student | StudentRecord
EVERYONE = "all"
_MOST_QUESTIONS = 20
# Words that hundreds of people share tell nobody apart, and comparing them all would take minutes.
_MOST_ALIKE = 200


def recognised(
    issued: Sequence[StudentRecord], roster: Sequence[Student], same: Mapping[str, str], new: Iterable[str]
) -> dict[str, StudentRecord]:
    """Each issued sheet that is someone's, by their id on the roster. `same` and `new` answer doubts."""
    pairing = _Pairing(issued, roster)
    answers = [new] if isinstance(new, str) else list(new)
    for new_id, old_id in same.items():
        pairing.impose(_listed(roster, new_id), old_id)
    strangers = {_listed(roster, text).id for text in answers if text != EVERYONE}

    old_names, new_names = {_name(one) for one in issued}, {_name(one) for one in roster}

    def has_moved(student: Student, sheet: StudentRecord) -> bool:
        """Ids that count rows pass from one person to the next when a row is inserted."""
        now, before = _name(student), _name(sheet)
        return bool(now and before) and now != before and (now in old_names or before in new_names)

    def is_sure(student: Student, sheet: StudentRecord) -> bool:
        is_reused = student.id in pairing.issued_ids or sheet.id in pairing.roster_ids
        return student.id not in strangers and not is_reused

    pairing.pair(lambda one: [one.id], lambda student, sheet: not has_moved(student, sheet))
    pairing.pair(_ids, lambda student, sheet: is_sure(student, sheet) and may_be_one(student, sheet))
    pairing.pair(_emails, lambda student, sheet: is_sure(student, sheet) and may_be_one(student, sheet))
    pairing.pair(
        lambda one: [_name(one)],
        lambda student, sheet: is_sure(student, sheet) and not _have_other_emails(student, sheet),
    )
    if EVERYONE not in answers and (doubts := pairing.doubts(strangers)):
        raise _question(doubts)
    pairing.pair(lambda one: [one.id], lambda student, sheet: True)
    return pairing.sheets


class _Pairing:
    def __init__(self, issued: Sequence[StudentRecord], roster: Sequence[Student]) -> None:
        self._free = {sheet.id: sheet for sheet in issued}
        self._waiting = {student.id: student for student in roster}
        self.issued_ids, self.roster_ids = set(self._free), set(self._waiting)
        self.sheets: dict[str, StudentRecord] = {}

    def _give(self, student: Student, sheet: StudentRecord) -> None:
        self.sheets[student.id] = self._free.pop(sheet.id)
        del self._waiting[student.id]

    def impose(self, student: Student, old_id: str) -> None:
        found = (sheet for sheet in self._free.values() if id_key(old_id) in _ids(sheet))
        sheet = self._free.get(old_id) or next(found, None)
        own = self._free.get(student.id)
        if own and own.former_ids and id_key(old_id) in _ids(own):
            sheet = own  # The same answer, given again.
        if sheet is None or student.id not in self._waiting:
            raise InputError(reissue_faults.ANSWER_WITHOUT_SHEET(old=old_id, new=student.id))
        self._give(student, sheet)

    def pair(
        self, keys: Callable[[Person], Iterable[str]], accepts: Callable[[Student, StudentRecord], bool]
    ) -> None:
        """Pair those who alone have a key, on the roster and among the sheets."""
        sheets = _index(self._free.values(), keys)
        for key, students in _index(self._waiting.values(), keys).items():
            if len(students) == len(sheets.get(key, ())) == 1:
                student, sheet = self._waiting.get(students[0]), self._free.get(sheets[key][0])
                if student and sheet and accepts(student, sheet):
                    self._give(student, sheet)

    def doubts(self, strangers: set[str]) -> list[tuple[Student, StudentRecord]]:
        sheets, found = _index(self._free.values(), _traces), []
        for student in self._waiting.values():
            if student.id not in strangers:
                groups = (sheets.get(trace, []) for trace in _traces(student))
                near = sorted({old for group in groups if len(group) <= _MOST_ALIKE for old in group})
                alike = [self._free[old] for old in near if old != student.id]
                found += [(student, sheet) for sheet in alike if _resemble(student, sheet)]
        return found


def _index(people: Iterable[Person], keys: Callable[[Person], Iterable[str]]) -> dict[str, list[str]]:
    index = defaultdict(list)
    for person in people:
        for key in dict.fromkeys(filter(None, keys(person))):
            index[key].append(person.id)
    return index


def _listed(roster: Sequence[Student], text: str) -> Student:
    for student in roster:
        if id_key(student.id) == id_key(text):
            return student
    raise InputError(reissue_faults.ANSWER_NOT_ON_ROSTER(student=text))


def _ids(person: Person) -> list[str]:
    return [id_key(text) for text in (person.id, *person.former_ids)]


def _emails(person: Person) -> list[str]:
    return [text.casefold() for text in (person.email, person.id) if "@" in text]


def _name(person: Person) -> str:
    return name_key(person.name)


def _have_other_emails(one: Person, other: Person) -> bool:
    return bool(one.email and other.email) and one.email.casefold() != other.email.casefold()


def _near_words(one: Person, other: Person) -> tuple[int, int]:
    """How many words of the shorter name are in the longer one, but for a typo, and how many it has."""
    fewer, more = sorted((_name(one).split(), _name(other).split()), key=len)
    return sum(word in more or bool(get_close_matches(word, more, 1, 0.75)) for word in fewer), len(fewer)


def may_be_one(one: Person, other: Person) -> bool:
    """Their names, if they have any, have something in common."""
    shared, words = _near_words(one, other)
    return shared > 0 or words == 0


def _slips(person: Person) -> set[str]:
    """Two ids share one of these if a character was added, dropped, changed or swapped."""
    key = "".join(filter(str.isalnum, id_key(person.id)))
    return {key} | ({key[:at] + key[at + 1 :] for at in range(len(key))} if 3 < len(key) < 30 else set())


def _traces(person: Person) -> set[str]:
    """What two entries for one person would have at least one of in common."""
    mailboxes = (name_key(email.partition("@")[0]) for email in _emails(person))
    words = " ".join([_name(person), *mailboxes]).split()
    return {*_ids(person), *_emails(person), *_slips(person), *words, *(word[:3] for word in words)}


def _resemble(student: Student, sheet: StudentRecord) -> bool:
    if {*_ids(student), *_emails(student)} & {*_ids(sheet), *_emails(sheet)}:
        return True
    shared, words = _near_words(student, sheet)
    if words:
        return shared == words or (shared > 1 and words > 2 and bool(_slips(student) & _slips(sheet)))
    # One of the two has no name: a mailbox may spell it.
    spelled = [
        _name(one) or name_key(one.email.partition("@")[0] or one.id.partition("@")[0])
        for one in (student, sheet)
    ]
    return spelled[0] == spelled[1] or bool(_slips(student) & _slips(sheet))


def described(person: Person) -> str:
    return f"{person.name} ({person.id})" if person.name and person.name != person.id else person.id


def _question(doubts: list[tuple[Student, StudentRecord]]) -> UnsureStudentsError:
    questions = [
        reissue_faults.MAYBE_ISSUED_AS.fill(new=described(student), old=described(sheet))
        for student, sheet in doubts[:_MOST_QUESTIONS]
    ]
    questions += [Text("…", "...")] if len(doubts) > _MOST_QUESTIONS else []
    error = UnsureStudentsError(
        reissue_faults.SAME_STUDENT_UNSURE(
            questions=joined(Text(" ; ", "; "), questions), new=doubts[0][0].id, old=doubts[0][1].id
        )
    )
    error.doubts = tuple((student.id, sheet.id) for student, sheet in doubts)
    error.names = tuple((described(student), described(sheet)) for student, sheet in doubts)
    return error
