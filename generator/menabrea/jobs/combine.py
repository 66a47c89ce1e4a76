"""`combine`: the final grade of a semester, from its graded exams."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from menabrea.delivery.gradebook import read_gradebook
from menabrea.delivery.gradebook_filling import GRADEBOOK_NAME, fill_with
from menabrea.grading.final_grades import Absent, Component, FinalStatus, Weighting
from menabrea.jobs import combine_faults as faults
from menabrea.jobs.graded import GRADES_NAME
from menabrea.jobs.semester_class import MOST_NAMED, GradedExam, Line, one_class
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import Message
from menabrea.messages.phrases import some_of
from menabrea.reports.final_workbook import final_workbook
from menabrea.system.publishing import publishing
from menabrea.tables.csv_writing import write_rows

WORKBOOK_NAME = "grades.xlsx"
_OWN_COLUMNS = ("student", "name", "status", "grade")
_FINAL_GRADE = Text("Note finale", "Final grade")
Weights = Mapping[str, float | str] | Mapping[Path, float | str] | Iterable[tuple[str | Path, float | str]]


@dataclass(frozen=True)
class FinalGrade:
    """A line of grades.csv. `exams` has the grade of each, on the common scale, by its column's name."""

    student: str
    name: str
    status: FinalStatus
    grade: float | None
    exams: dict[str, float | None] = field(hash=False)


@dataclass(frozen=True)
class Combined:
    folder: Path
    grades: tuple[FinalGrade, ...]
    scale: float
    warnings: tuple[Message, ...]


def combine(
    exams: Weights,
    *,
    out: str | Path,
    resit: str | Path | None = None,
    absent: Absent = None,
    gradebook: str | Path | None = None,
    grade_column: str | None = None,
) -> Combined:
    """Write the weighted mean of graded exam folders, or the `resit`'s grade where it is higher.

    Grades are brought to the first exam's scale. A missed exam counts as a `"zero"`, or is left out with
    `"skip"`; with neither, that student is `incomplete` and has no grade, unless they sat the resit.
    """
    if absent not in (None, "zero", "skip"):
        raise InputError(faults.NOT_A_RULE(rule=absent))
    pairs = [
        (Path(path), weight) for path, weight in (exams.items() if isinstance(exams, Mapping) else exams)
    ]
    weights, folder = _weights(pairs), Path(out)
    if (folder / "marks.csv").exists():
        raise InputError(faults.OVER_RESULTS(place=folder))
    graded = _read([*(path for path, _ in pairs), *([Path(resit)] if resit else [])])
    parts = [
        Component(exam.name, exam.record.title, exam.scale, weight)
        for exam, weight in zip(graded, [*weights, 0.0], strict=False)
    ]
    weighting = Weighting(parts[: len(weights)], parts[-1] if resit else None, absent)
    lines, language = one_class(graded), graded[0].record.language
    grades = tuple(
        FinalGrade(
            one.id,
            one.name,
            *weighting.final(sat),
            {part.name: weighting.scaled(part, sat) for part in parts},
        )
        for one, sat in lines
    )
    warnings = list(_warnings(graded, weighting, lines, grades))
    with publishing(folder, [GRADES_NAME, WORKBOOK_NAME, GRADEBOOK_NAME]) as staging:
        if gradebook:
            book = read_gradebook(Path(gradebook), _FINAL_GRADE[language], grade_column)
            standing = [(line.student, line.status, line.grade) for line in grades]
            content, told = fill_with(book, weighting.scale, [student for student, _ in lines], standing)
            (staging / GRADEBOOK_NAME).write_bytes(content)
            warnings += told
        header = (*_OWN_COLUMNS[:3], *(part.name for part in parts), _OWN_COLUMNS[3])
        rows = [(line.student, line.name, line.status, *line.exams.values(), line.grade) for line in grades]
        write_rows(staging / GRADES_NAME, [header, *rows])
        (staging / WORKBOOK_NAME).write_bytes(final_workbook(weighting, lines, language))
    return Combined(folder, grades, weighting.scale, tuple(warnings))


def _weights(pairs: Sequence[tuple[Path, float | str]]) -> list[float]:
    weights = []
    for path, written in pairs:
        try:
            weights.append(float(str(written).strip().removesuffix("%").replace(",", ".")))
        except ValueError:
            weights.append(math.nan)
        if not 0 <= weights[-1] < 1e12:
            raise InputError(faults.NOT_A_WEIGHT(weight=written, place=path))
    if not any(weights):
        raise InputError(faults.NO_EXAM())
    if len({"%" in str(written) for (_, written), weight in zip(pairs, weights, strict=True) if weight}) > 1:
        raise InputError(faults.MIXED_WEIGHTS())
    return weights


def _read(paths: Sequence[Path]) -> list[GradedExam]:
    """A column is named after its exam's folder; after its whole path, where that would not do."""
    folders = [path.parent if path.is_file() else path for path in paths]
    resolved = [folder.resolve() for folder in folders]
    names = Counter([*_OWN_COLUMNS, *(folder.name for folder in resolved)])
    exams = []
    for folder, whole in zip(folders, resolved, strict=True):
        if resolved.count(whole) > 1:
            raise InputError(faults.TWICE(place=folder))
        longer = folder.as_posix() if len(folder.parts) > 1 else f"{whole.parent.name}/{whole.name}"
        exams.append(GradedExam.read(folder, whole.name if names[whole.name] == 1 else longer))
    return exams


def _warnings(
    graded: Sequence[GradedExam], weighting: Weighting, lines: Sequence[Line], grades: Sequence[FinalGrade]
) -> Iterator[Message]:
    for exam, part in zip(graded, weighting.columns, strict=True):
        yield from exam.warnings()
        if exam.scale != weighting.scale:
            yield faults.SCALED(own=exam.scale, scale=weighting.scale, place=exam.folder)
        missing = [_named(student.id, student.name) for student, sat in lines if exam.name not in sat]
        if missing and part is not weighting.resit:
            yield faults.NOT_ON_ROSTER(
                students=some_of(missing, MOST_NAMED), n=len(missing), place=exam.folder
            )
    if incomplete := [_named(line.student, line.name) for line in grades if line.status == "incomplete"]:
        yield faults.INCOMPLETE(students=some_of(incomplete, MOST_NAMED), n=len(incomplete))
    if weighting.resit and not weighting.absent:
        pairs = zip(lines, grades, strict=True)
        kept = [
            g for (_, sat), g in pairs if weighting.missed(sat) and g.grade != g.exams[weighting.resit.name]
        ]
        if kept:
            yield faults.MEAN_BEATS_RESIT(students=some_of((line.student for line in kept), MOST_NAMED))


def _named(student: str, name: str) -> str:
    return f"{name} ({student})" if name and name != student else student
