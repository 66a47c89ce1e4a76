"""Who sits an exam: the roster's students, or numbered copies."""

from pathlib import Path

from menabrea.exams.exam_file import ExamSpec
from menabrea.exams.roster import read_roster
from menabrea.exams.student import Student
from menabrea.messages.errors import InputError


def class_of(spec: ExamSpec, path: Path) -> tuple[list[Student], list[str]]:
    """The students, and what the teacher should know of how the roster was read."""
    if spec.roster is None:
        return [Student(f"{number + 1:03}", "") for number in range(spec.copies or 0)], []
    if not (path.parent / spec.roster).is_file():
        remedy = "Give its path from the exam file's folder."
        raise InputError(f"There is no file '{spec.roster}'.", remedy, f"{path}, roster")
    roster = read_roster(path.parent / spec.roster, spec.roster_columns or None)
    return list(roster.students), [warning.en for warning in roster.warnings]
