"""Which student a row is about. A match must be unique, and a near miss is only ever suggested."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from typing import Protocol

from menabrea.messages.language import Text
from menabrea.tables.columns import Identity
from menabrea.tables.table import fold

# Looking for near misses costs a pass over the class, and past this many the roster is the wrong one.
_MAX_SUGGESTIONS = 100

_IN_THOUSANDS = re.compile(r"[0-9]{1,3}([.,'’])[0-9]{3}(?:\1[0-9]{3})+")

NOBODY = Text("Rien n’indique de quel étudiant il s’agit.", "Nothing says which student this is.")
_UNKNOWN = Text("Aucun étudiant ne correspond à « {who} ».", "No student matches “{who}”.")
_SEVERAL = Text(
    "« {who} » correspond à plusieurs étudiants : {ids}.", "“{who}” fits several students: {ids}."
)
_CONFLICT = Text(
    "« {one} » désigne {first}, mais « {other} » désigne {second}.",
    "“{one}” points to {first}, but “{other}” points to {second}.",
)
_OTHER_NAME = Text(
    "Le nom indiqué, « {name} », n’est pas celui de {student}.",
    "The name given, “{name}”, is not that of {student}.",
)


class Listed(Protocol):
    @property
    def id(self) -> str: ...
    @property
    def name(self) -> str: ...
    @property
    def email(self) -> str: ...


@dataclass(frozen=True, slots=True)
class Match:
    """`student` is an id, or is empty with a `reason`. A `reason` beside a student is a doubt.

    `candidates` are the students between whom the row could not be decided.
    """

    student: str = ""
    reason: Text | None = None
    suggestion: str = ""
    candidates: tuple[str, ...] = ()


def id_key(student_id: str) -> str:
    """What is left of an id whatever a spreadsheet or a student does: case, spaces, leading zeros, `.0`.

    The `#` that Brightspace puts in front is no part of it either.
    """
    key = "".join(unicodedata.normalize("NFKC", student_id).casefold().split())
    key = key.removeprefix("#") or key
    if _IN_THOUSANDS.fullmatch(key):
        key = re.sub("[^0-9]", "", key)
    if match := re.fullmatch(r"([0-9]+)(?:[.,]0{1,2})?", key):
        return match[1].lstrip("0") or "0"
    return key


def name_key(name: str) -> str:
    return " ".join(sorted(fold(name).split()))


def _run_together(name: str) -> set[str]:
    """The name with no spaces, starting at each of its words: `oneilmary` for Mary O'Neil."""
    words = fold(name).split()[:8]
    return {"".join(words[start:] + words[:start]) for start in range(len(words))}


class StudentMatcher:
    """Matches by id, then by e-mail, then by full name in either order and without regard to accents."""

    def __init__(self, students: Iterable[Listed]) -> None:
        self._students = {student.id: student for student in students}
        self._ids = _index((id_key(s.id), s.id) for s in self._students.values())
        # The id that a sheet was printed with still finds its student, unless another now has it.
        former = {
            (id_key(old), s.id) for s in self._students.values() for old in getattr(s, "former_ids", ())
        }
        self._ids = _index(sorted(former)) | self._ids
        self._emails = _index((s.email.casefold(), s.id) for s in self._students.values())
        self._names = _index((name_key(s.name), s.id) for s in self._students.values())
        self._suggestions_left = _MAX_SUGGESTIONS

    @cached_property
    def _joined_names(self) -> dict[str, list[str]]:
        return _index((key, s.id) for s in self._students.values() for key in _run_together(s.name))

    def by_id(self, text: str) -> list[str]:
        return [text] if text in self._students else self._ids.get(id_key(text), [])

    def by_email(self, text: str) -> list[str]:
        return self._emails.get(text.casefold()) or self._ids.get(text.casefold(), [])

    def by_name(self, text: str) -> list[str]:
        return self._names.get(name_key(text)) or self._joined_names.get(fold(text).replace(" ", ""), [])

    def match(self, identity: Identity) -> Match:
        if not identity:
            return Match(reason=NOBODY)
        # Students put their e-mail or their name where the id is asked, and the other way round.
        clues = [
            (text, self.by_id(text) or self.by_email(text) or self.by_name(text)) for text in identity.ids
        ]
        clues += [(text, self.by_email(text)) for text in identity.emails]
        clues += [(text, self.by_name(text) or self.by_id(text)) for text in identity.names]
        clues = [(text, found) for text, found in clues if found]
        if not clues:
            return Match(reason=_UNKNOWN.format(who=str(identity)), suggestion=self._near_miss(identity))
        first_text, candidates = clues[0]
        for text, found in clues[1:]:
            shared = [student for student in candidates if student in found]
            if not shared:
                one, other = self.described(candidates[0]), self.described(found[0])
                reason = _CONFLICT.format(one=first_text, first=one, other=text, second=other)
                return Match("", reason, found[0] if len(found) == 1 else "", (*candidates, *found))
            candidates = shared
        if len(candidates) > 1:
            reason = _SEVERAL.format(who=first_text, ids=", ".join(candidates))
            return Match(reason=reason, candidates=tuple(candidates))
        student = self._students[candidates[0]]
        if len(clues) == 1 and first_text not in identity.names and _is_another_name(identity.names, student):
            return Match(
                student.id, _OTHER_NAME.format(name=identity.names[0], student=self.described(student.id))
            )
        return Match(student.id)

    def described(self, student_id: str) -> str:
        name = self._students[student_id].name
        return f"{name} ({student_id})" if name and name != student_id else student_id

    def _near_miss(self, identity: Identity) -> str:
        self._suggestions_left -= 1
        if self._suggestions_left < 0:
            return ""
        names = [*identity.names, *(email.partition("@")[0] for email in identity.emails), *identity.ids]
        searches = [(name_key(name), self._names) for name in names]
        searches += [(id_key(text), self._ids) for text in identity.ids]
        searches += [(id_key(email.partition("@")[0]), self._ids) for email in identity.emails]
        searches += [(email.casefold(), self._emails) for email in identity.emails]
        for key, index in searches:
            if key and len(key) < 100:
                words = set(key.split())
                partly = [known for known in index if words <= set(known.split())]
                nearest = partly if len(partly) == 1 else get_close_matches(key, index, n=1, cutoff=0.8)
                if nearest and len(index[nearest[0]]) == 1:
                    return index[nearest[0]][0]
        return ""


def _is_another_name(names: tuple[str, ...], student: Listed) -> bool:
    """No word of the names given is near a word of the listed name: the id may be mistyped."""
    if not names or student.name in names or student.name == student.id:
        return False
    listed = fold(student.name).split()
    given = [word for word in fold(" ".join(names)[:200]).split() if word not in ("anonymous", "anonyme")]
    # Canvas runs the words together, and may know a middle name that the roster lacks.
    if any(all(word in run for word in listed) for run in given):
        return False
    return bool(listed and given) and not any(get_close_matches(word, listed, cutoff=0.75) for word in given)


def are_two_people(one: Identity, other: Identity) -> bool:
    """Each has an address, a login or a word of a name that the other has nothing like."""

    def clues(identity: Identity) -> tuple[set[str], set[str], set[str]]:
        keys = {id_key(text) for text in (*identity.ids, *identity.emails)}
        addresses = {key for key in keys if "@" in key}
        return addresses, keys - addresses, set(fold(" ".join(identity.names)[:200]).split())

    def has_own(words: set[str], others: set[str]) -> bool:
        return any(not get_close_matches(word, others, cutoff=0.75) for word in words)

    (*keys, words), (*other_keys, other_words) = clues(one), clues(other)
    if any(mine - theirs and theirs - mine for mine, theirs in zip(keys, other_keys, strict=True)):
        return True
    is_run_together = any(
        all(word in run for word in apart)
        for apart, runs in ((words, other_words), (other_words, words))
        for run in runs
    )
    return not is_run_together and has_own(words, other_words) and has_own(other_words, words)


def _index(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    index: dict[str, list[str]] = {}
    for key, student in pairs:
        if key:
            index.setdefault(key, []).append(student)
    return index
