"""Who a row of a Moodle assignment's grading worksheet is about."""

import re

from menabrea.tables.columns import Columns, Identity
from menabrea.tables.table import plain

_PARTICIPANT = re.compile(r"participant ?([0-9]{1,18})", re.I)


def participant_of(found: Columns, row: list[str]) -> tuple[str, Identity]:
    """The participant's number, if any, and the rest. The number is the assignment's own, and is no id."""
    numbers = (match[1] for cell in row if len(cell) < 60 and (match := _PARTICIPANT.fullmatch(plain(cell))))
    who = found.identity(row)
    ids, names = (
        tuple(text for text in texts if not _PARTICIPANT.fullmatch(text)) for texts in (who.ids, who.names)
    )
    return next(numbers, ""), Identity(ids, who.emails, names)
