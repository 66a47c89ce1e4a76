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
from menabrea.system.publishing import publishing, recover


@dataclass(frozen=True)
class Decisions:
    """`assignments` are student ids by the key of an unmatched row."""

    adjustments: list[Adjustment] = field(default_factory=list)
    assignments: dict[str, str] = field(default_factory=dict)


def load_decisions(
    folder: Path, record: ExamRecord, adjust: Path | None = None, assign: Path | None = None
) -> Decisions:
    """Those kept in the results `folder`. A file given here stands in for the kept one."""
    recover(folder)
    kept_adjustments, kept_assignments = folder / ADJUSTMENTS_NAME, folder / ASSIGNMENTS_NAME
    return Decisions(
        read_adjustments(adjust or kept_adjustments, record) if adjust or kept_adjustments.exists() else [],
        read_assignments(assign or kept_assignments, record) if assign or kept_assignments.exists() else {},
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


def stage_decisions(
    decisions: Decisions, record: ExamRecord, given: Mapping[str, Path | None], folder: Path, staging: Path
) -> list[str]:
    """Stage a copy of each file `given` (by its kept name), and return what the teacher should be told."""
    told = []
    for name, source in given.items():
        kept = folder / name
        if source is None:
            told += reminders(decisions, folder, [name])
        elif not (kept.exists() and kept.samefile(source)):
            if kept.exists() and _would_lose(kept, decisions, record):
                copy = f"{kept.stem}-replaced.csv"
                shutil.copyfile(kept, staging / copy)
                told.append(
                    f"{source} replaces {kept}, which had other lines; they are now in {folder / copy}."
                )
            if name == ADJUSTMENTS_NAME:
                write_adjustments(staging / name, decisions.adjustments)
            else:
                write_assignments(staging / name, decisions.assignments)
    return told


def reminders(decisions: Decisions, folder: Path, names: Iterable[str]) -> list[str]:
    """That the kept files of these `names` were applied, though nobody gave them this time."""
    counts = {ADJUSTMENTS_NAME: len(decisions.adjustments), ASSIGNMENTS_NAME: len(decisions.assignments)}
    return [
        f"{folder / name} was applied again ({_lines(counts[name])}). Edit or delete it to change that."
        for name in names
        if counts[name]
    ]


def _would_lose(kept: Path, decisions: Decisions, record: ExamRecord) -> bool:
    try:
        if kept.name == ASSIGNMENTS_NAME:
            return not read_assignments(kept, record).keys() <= decisions.assignments.keys()
        settled = {(line.student, line.question) for line in decisions.adjustments}
        return any((line.student, line.question) not in settled for line in read_adjustments(kept, record))
    except InputError:
        return True


def _lines(count: int) -> str:
    return "1 line" if count == 1 else f"{count} lines"
