"""Adding a grading's changes to those of the gradings before it."""

import filecmp
import shutil
from itertools import count
from pathlib import Path

from menabrea.grading.changes import (
    CHANGES_NAME,
    Shifts,
    changes_since,
    read_changes,
    write_changes,
    written_points,
)
from menabrea.grading.marks import Results
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind

_MARKS = ("grades.csv", "marks.csv")
_SET_ASIDE = MessageKind(
    "changes-set-aside",
    Text(
        "{file} ne peut plus être lu : il est gardé sous le nom {copy}, et l’historique repart d’ici.",
        "{file} can no longer be read: it is kept as {copy}, and the history starts again from here.",
    ),
)


def stage_changes(results: Results, folder: Path, staging: Path) -> tuple[Shifts | None, list[Message]]:
    """How the grades moved, unless this is the first grading; and what the teacher is told."""
    kept, staged, told = folder / CHANGES_NAME, staging / CHANGES_NAME, []
    is_same = all(
        (folder / name).is_file() and filecmp.cmp(folder / name, staging / name, shallow=False)
        for name in _MARKS
    )
    try:
        before = {} if is_same else written_points(folder, results.record)
    except InputError as error:
        before, told = None, [error.message]
    changes = [] if before is None or is_same else changes_since(before, results)
    write_changes(staged, changes)
    header, _, lines = staged.read_bytes().partition(b"\r\n")
    earlier = kept.read_bytes() if kept.is_file() else header + b"\r\n"
    if earlier.startswith(header + b"\r\n") and earlier.endswith(b"\n"):
        staged.write_bytes(earlier + lines)
    else:  # a spreadsheet has saved it again
        try:
            write_changes(staged, [*read_changes(kept, results.record), *changes])
        except (InputError, ValueError):
            copy = next(name for n in count(1) if not (folder / (name := f"changes-{n}.csv")).exists())
            shutil.copyfile(kept, staging / copy)
            told.append(_SET_ASIDE(file=kept, copy=copy))
    return None if before is None else Shifts.of(changes), told
