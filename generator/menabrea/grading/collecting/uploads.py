"""The names under which platforms hand over what each student uploaded."""

import re
from dataclasses import dataclass
from functools import lru_cache

from menabrea.tables.sources import Source
from menabrea.tables.table import fold

# A teacher's `answers_2026_01_15.csv` has the shape of a Canvas name.
_DATE = r"20[0-9]{2}(?:_[01]?[0-9]|[01][0-9][0-3][0-9]|_20[0-9]{2})_|[0-3]?[0-9]_[0-3]?[0-9]_(?:20)?[0-9]{2}"
# The numbers in these are the platform's own, and may equal some other student's id.
_NAMINGS = [
    (platform, re.compile(pattern))
    for platform, pattern in (
        ("moodle", r"(?P<name>.+?)(?:_(?P<account>[0-9]+))?_assignsubmission_[a-z]+_?(?P<own>.*)"),
        (
            "canvas",
            r"(?:LATE_)?(?P<name>anon)(?:_LATE)?_(?P<account>[^\W_]+)_(?:[0-9]+_|(?=text\.|link\.))(?P<own>.*)",
        ),
        (
            "canvas",
            rf"(?P<name>[^\W\d_A-Z]+)(?:_LATE|_late)?_(?!{_DATE})(?P<account>[0-9]+)_"
            r"(?:[0-9]+_|(?=(?:text|link)\.html))(?P<own>.*)",
        ),
        (
            "brightspace",
            r"(?P<account>[0-9]+)-[0-9]+ ?- (?P<name>.+?) ?- (?P<time>[^-]*20[0-9]{2}[^-]*?)"
            r"(?: ?- (?P<own>.*))?",
        ),
        (
            "blackboard",
            r".+_(?P<account>[^_]+)_(?:attempt|tentative)_(?P<time>20[0-9]{2}(?:-[0-9]{2}){5})"
            r"(?:_(?P<own>.*)|\.txt)",
        ),
    )
]
_ALIAS = re.compile(r"\b(?:participante?|anon|anonym\w+|group|groupe|team|equipe|[bt]r?inome)(?:\b|[0-9])")


@dataclass(frozen=True, slots=True)
class Upload:
    """`account` tells one sender from another. `own_name` is the part of the name that the student chose."""

    platform: str
    name: str
    account: str
    own_name: str
    time: str

    @property
    def is_alias(self) -> bool:
        """Under blind marking and for teams, the name is not a student's."""
        return bool(_ALIAS.search(fold(self.name))) or not self.account

    @property
    def login(self) -> str:
        """Blackboard alone gives the name under which the school knows the student."""
        return self.account if self.platform == "blackboard" else ""

    @property
    def is_receipt(self) -> bool:
        return self.platform == "blackboard" and not self.own_name


def upload_of(source: Source) -> Upload | None:
    return next(filter(None, map(upload_named, (source.folder, *source.name.split("/")))), None)


@lru_cache(maxsize=1024)
def upload_named(part: str) -> Upload | None:
    """What the name of one file or folder says, if a platform made it."""
    for platform, naming in _NAMINGS:
        if match := naming.fullmatch(part[:300]):
            found = match.groupdict("")
            time = _with_colons(found.get("time", ""))
            return Upload(platform, found.get("name", ""), found["account"], found["own"], time)
    return None


def _with_colons(time: str) -> str:
    """A file's name cannot hold them: `2026-01-12-10-05-33`, `Jan 12, 2026 1005 AM`."""
    time = re.sub(r"-([0-9]{2})-([0-9]{2})-([0-9]{2})$", r" \1:\2:\3", time)
    return re.sub(r"(20[0-9]{2},?) ([0-9]{1,2})[ _]?([0-9]{2})\b", r"\1 \2:\3", time)
