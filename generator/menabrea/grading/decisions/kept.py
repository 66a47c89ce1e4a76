"""The adjustments and assignments kept in a results folder, which every later grading applies."""

import csv
import shutil
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from menabrea.exams.record import ExamRecord
from menabrea.grading.collecting.entry import answer_cell
from menabrea.grading.decisions.adjustments import (
    ADJUSTMENTS_NAME,
    Adjustment,
    checked,
    read_adjustments,
    write_adjustments,
)
from menabrea.grading.decisions.applying import AppliedDecisions
from menabrea.grading.decisions.assignments import (
    ASSIGNMENTS_NAME,
    owner_of,
    read_assignments,
    write_assignments,
)
from menabrea.grading.decisions.decision_files import StudentIds
from menabrea.grading.decisions.judged import JUDGED_NAME, Judged, read_judged, write_judged
from menabrea.grading.marks import MarkedClass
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
    """`assignments` are student ids by the key of a row. `judged` has what each adjustment was about.

    `given` has the files that stand in for kept ones, by the kept one's name.
    """

    adjustments: list[Adjustment] = field(default_factory=list)
    assignments: dict[str, str] = field(default_factory=dict)
    judged: dict[Adjustment, Judged] = field(default_factory=dict)
    given: dict[str, Path] = field(default_factory=dict)


def load_decisions(
    folder: Path, record: ExamRecord, adjust: Path | None = None, assign: Path | None = None
) -> Decisions:
    """Those kept in the results `folder`. A file given here stands in for the kept one."""
    recover(folder)
    kept_adjustments, kept_assignments = folder / ADJUSTMENTS_NAME, folder / ASSIGNMENTS_NAME
    has_kept = kept_adjustments.exists() or kept_assignments.exists()
    judged = read_judged(folder / JUDGED_NAME, record) if has_kept else {}
    adjustments = read_adjustments(adjust, record) if adjust else []
    if judged:
        ids = StudentIds(record)
        judged = {replace(line, student=ids.current(line.student)): about for line, about in judged.items()}
    if not adjust and kept_adjustments.exists():
        adjustments = read_adjustments(kept_adjustments, record, is_kept=True)
        judged |= _last_seen([line for line in adjustments if line not in judged], folder)
    return Decisions(
        adjustments,
        read_assignments(assign or kept_assignments, record) if assign or kept_assignments.exists() else {},
        judged,
        {name: path for name, path in ((ADJUSTMENTS_NAME, adjust), (ASSIGNMENTS_NAME, assign)) if path},
    )


def _last_seen(lines: list[Adjustment], folder: Path) -> dict[Adjustment, Judged]:
    """A line written into the kept file is about the answer that the results beside it show."""
    wanted = {(line.student, line.question): line for line in lines}
    try:
        with (folder / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
            rows = csv.DictReader(file) if wanted else ()
            found = ((wanted.get((row["student"], row["question"])), row["typed"]) for row in rows)
            return {line: Judged(answer_cell(typed).typed) for line, typed in found if line}
    except (OSError, ValueError, KeyError, AttributeError, csv.Error):
        return {}


def save_adjustments(
    folder: Path, marked: MarkedClass, changes: Iterable[Adjustment], removed: Iterable[tuple[str, str]] = ()
) -> None:
    """Add or replace kept lines, for the answers as they now are; drop the `removed` (student, subject)."""
    record = marked.record
    with publishing(folder, [ADJUSTMENTS_NAME, JUDGED_NAME]) as staging:
        kept = load_decisions(folder, record)
        applied = AppliedDecisions(marked, kept.adjustments, kept.judged)
        lines: dict[tuple[str, str], tuple[Adjustment, Judged | None]] = {}
        # A line that went with its row takes its new owner's name, unless they have one of their own.
        for line in sorted(kept.adjustments, key=lambda line: applied.owners.get(line) == line.student):
            moved = replace(line, student=applied.owners.get(line) or line.student)
            lines[moved.student, moved.subject] = moved, applied.judged.get(line)
        for key in removed:
            lines.pop(key, None)
        for line in (checked(record, change) for change in changes):
            lines[line.student, line.subject] = line, None
        adjustments = [line for line, _ in lines.values()]
        write_adjustments(staging / ADJUSTMENTS_NAME, adjustments)
        # Nothing is kept that cannot be read back, and it is as read back that a line is known.
        adjustments = read_adjustments(staging / ADJUSTMENTS_NAME, record, is_kept=True)
        judged = {line: about for line, (_, about) in zip(adjustments, lines.values(), strict=True) if about}
        write_judged(staging / JUDGED_NAME, record, AppliedDecisions(marked, adjustments, judged).judged)


def save_assignments(folder: Path, record: ExamRecord, changes: Mapping[str, str]) -> None:
    """Give rows to students or to `NO_OWNER`; an empty student takes a row back. Then grade again."""
    path, ids = folder / ASSIGNMENTS_NAME, StudentIds(record)
    with publishing(folder, [path.name]) as staging:
        owners = read_assignments(path, record) if path.exists() else {}
        owners |= {row: student and owner_of(student, ids) for row, student in changes.items()}
        write_assignments(staging / path.name, {row: student for row, student in owners.items() if student})


def stage_decisions(decisions: Decisions, marked: MarkedClass, folder: Path, staging: Path) -> list[Message]:
    """Stage what the decisions judged, and a copy of each file given. Returns what the teacher is told."""
    record, told = marked.record, []
    if decisions.adjustments or decisions.assignments or (folder / JUDGED_NAME).exists():
        applied = AppliedDecisions(marked, decisions.adjustments, decisions.judged)
        write_judged(staging / JUDGED_NAME, record, applied.judged)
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
        settled = {(line.student, line.subject) for line in decisions.adjustments}
        return any(
            (line.student, line.subject) not in settled
            for line in read_adjustments(kept, record, is_kept=True)
        )
    except InputError:
        return True
