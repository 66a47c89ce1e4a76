"""The last check of a collection: each submitted row is in one of its lists."""

from collections.abc import Sequence

from menabrea.grading.collecting.entry import Entry
from menabrea.grading.submission import Collected, Unmatched
from menabrea.messages.language import Language, Text

_NOT_COUNTED = Text("Cette ligne n’a pas été comptée.", "This row was not counted.")


def as_unmatched(
    entry: Entry, language: Language, reason: Text, suggestion: str = "", is_set_aside: bool = False
) -> Unmatched:
    return Unmatched(
        entry.key,
        entry.source[language],
        str(entry.identity),
        entry.cells(),
        reason,
        suggestion,
        is_set_aside,
    )


def balance(collected: Collected, entries: Sequence[Entry], language: Language) -> None:
    """A filled row that ended nowhere goes to the teacher, whatever let it slip."""
    placed = {row.key for row in collected.unmatched}
    for submission in (*collected.counted.values(), *collected.superseded):
        placed.update(submission.rows)
    collected.unmatched += [
        as_unmatched(entry, language, _NOT_COUNTED)
        for entry in entries
        if entry.key not in placed and not entry.is_absence
    ]
