"""The adjustments and assignments kept in a results folder, which every later grading applies."""

import shutil
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from menabrea.exams.record import ExamRecord
from menabrea.grading.decisions.adjustments import (
    ADJUSTMENTS_NAME,
    Adjustment,
    read_adjustments,
    with_changes,
    write_adjustments,
)
from menabrea.grading.decisions.assignments import (
    ASSIGNMENTS_NAME,
    owner_of,
    read_assignments,
    write_assignments,
)
from menabrea.grading.decisions.decision_files import StudentIds
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.system.publishing import publishing, recover

_REPLACED = MessageKind(
    "decisions-replaced",
    Text(
        "{source} remplace {kept}, qui avait d’autres lignes ; elles sont maintenant dans {copy}.",
        "{source} replaces {kept}, which had other lines; they are now in {copy}.",
    ),
)
_APPLIED_AGAIN = MessageKind(
    "decisions-applied-again",
    Text(
        "{file} a de nouveau été appliqué ({n} {n:|ligne|lignes}).",
        "{file} was applied again ({n} {n:|line|lines}).",
    ),
    Text("Modifiez-le ou supprimez-le pour qu’il en soit autrement.", "Edit or delete it to change that."),
)


@dataclass(frozen=True)
class Decisions:
    """`assignments` are student ids by the key of an unmatched row.

    `given` has the files that stand in for kept ones, by the kept one's name.
    """

    adjustments: list[Adjustment] = field(default_factory=list)
    assignments: dict[str, str] = field(default_factory=dict)
    given: dict[str, Path] = field(default_factory=dict)


def load_decisions(
    folder: Path, record: ExamRecord, adjust: Path | None = None, assign: Path | None = None
) -> Decisions:
    """Those kept in the results `folder`. A file given here stands in for the kept one."""
    recover(folder)
    kept_adjustments, kept_assignments = folder / ADJUSTMENTS_NAME, folder / ASSIGNMENTS_NAME
    return Decisions(
        read_adjustments(adjust or kept_adjustments, record) if adjust or kept_adjustments.exists() else [],
        read_assignments(assign or kept_assignments, record) if assign or kept_assignments.exists() else {},
        {name: path for name, path in ((ADJUSTMENTS_NAME, adjust), (ASSIGNMENTS_NAME, assign)) if path},
    )


def save_adjustments(
    folder: Path, record: ExamRecord, changes: Iterable[Adjustment], removed: Iterable[tuple[str, str]] = ()
) -> None:
    """Add or replace kept lines, and drop the `removed` (student, question). Grade again to apply them."""
    path = folder / ADJUSTMENTS_NAME
    with publishing(folder, [path.name]) as staging:
        kept = read_adjustments(path, record) if path.exists() else []
        write_adjustments(staging / path.name, with_changes(record, kept, changes, removed))


def save_assignments(folder: Path, record: ExamRecord, changes: Mapping[str, str]) -> None:
    """Give rows to students or to `NO_OWNER`; an empty student takes a row back. Then grade again."""
    path, ids = folder / ASSIGNMENTS_NAME, StudentIds(record)
    with publishing(folder, [path.name]) as staging:
        owners = read_assignments(path, record) if path.exists() else {}
        owners |= {row: student and owner_of(student, ids) for row, student in changes.items()}
        write_assignments(staging / path.name, {row: student for row, student in owners.items() if student})


def stage_decisions(decisions: Decisions, record: ExamRecord, folder: Path, staging: Path) -> list[Message]:
    """Stage a copy of each file that was given, and return what the teacher should be told."""
    told = []
    for name, source in decisions.given.items():
        kept = folder / name
        if kept.exists() and kept.samefile(source):
            continue
        if kept.exists() and _would_lose(kept, decisions, record):
            copy = f"{kept.stem}-replaced.csv"
            shutil.copyfile(kept, staging / copy)
            told.append(_REPLACED(source=source, kept=kept, copy=folder / copy))
        if name == ADJUSTMENTS_NAME:
            write_adjustments(staging / name, decisions.adjustments)
        else:
            write_assignments(staging / name, decisions.assignments)
    return told


def reminders(decisions: Decisions, folder: Path) -> list[Message]:
    """That kept files were applied, though nobody gave them this time."""
    counts = {ADJUSTMENTS_NAME: len(decisions.adjustments), ASSIGNMENTS_NAME: len(decisions.assignments)}
    return [
        _APPLIED_AGAIN(file=folder / name, n=count)
        for name, count in counts.items()
        if count and name not in decisions.given
    ]


def _would_lose(kept: Path, decisions: Decisions, record: ExamRecord) -> bool:
    try:
        if kept.name == ASSIGNMENTS_NAME:
            return not read_assignments(kept, record).keys() <= decisions.assignments.keys()
        settled = {(line.student, line.question) for line in decisions.adjustments}
        return any((line.student, line.question) not in settled for line in read_adjustments(kept, record))
    except InputError:
        return True
