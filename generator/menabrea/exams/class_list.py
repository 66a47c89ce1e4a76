"""Who sits an exam: the roster's students, or numbered copies."""

from pathlib import Path

from menabrea.exams.exam_file import ExamSpec
from menabrea.exams.roster import read_roster
from menabrea.exams.student import Student
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind

_ROSTER_NOT_FOUND = MessageKind(
    "roster-not-found",
    Text("Le fichier « {file} » n’existe pas.", "There is no file '{file}'."),
    Text(
        "Indiquez son chemin à partir du dossier du fichier de l’examen.",
        "Give its path from the exam file's folder.",
    ),
)


def class_of(spec: ExamSpec, path: Path) -> tuple[list[Student], list[Message]]:
    """The students, and what the teacher should know of how the roster was read."""
    if spec.roster is None:
        return [Student(f"{number + 1:03}", "") for number in range(spec.copies or 1)], []
    if not (path.parent / spec.roster).is_file():
        raise InputError(_ROSTER_NOT_FOUND(file=spec.roster, place=f"{path}, roster"))
    roster = read_roster(path.parent / spec.roster, spec.roster_columns or None)
    return list(roster.students), list(roster.warnings)
