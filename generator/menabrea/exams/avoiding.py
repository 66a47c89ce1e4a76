"""`avoid`: the problems that each student had in earlier exams, and must not draw again."""

import csv
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from menabrea.exams.exam_file import ExamSpec
from menabrea.exams.record import ExamRecord
from menabrea.exams.record_file import RECORD_NAME, load_record
from menabrea.exams.same_student import Counterparts, is_numbered
from menabrea.exams.student import Student
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import in_exercise, some_of
from menabrea.tables.table import plain

Had = Mapping[str, set[str]]
"""Problem ids by student id."""

_NO_EXAM = MessageKind(
    "avoided-exam-not-found",
    Text("Il n’y a pas d’examen généré dans « {path} ».", "There is no generated exam in '{path}'."),
    Text(
        "Indiquez, à partir du dossier du fichier de l’examen, un dossier qui contient exam.json, comme "
        '"output/partiel".',
        'From the exam file\'s folder, give a folder that holds exam.json, such as "output/midterm".',
    ),
)
_ITSELF = MessageKind(
    "exam-avoids-itself",
    Text("« {path} » est le dossier de cet examen lui-même.", "'{path}' is this exam's own folder."),
    Text("Générez ce nouvel examen dans un autre dossier.", "Generate this new exam into another folder."),
)
_NOT_THERE = MessageKind(
    "not-in-avoided-exams",
    Text(
        "{students} ne {n:|figure|figurent} dans aucun de ces examens : aucun problème ne {n:|lui|leur} est "
        "évité.",
        "{students} {n:|is|are} in none of these exams, so no problem is kept from them.",
    ),
    Text(
        "S’ils les ont passés, donnez-leur le même identifiant dans les deux listes.",
        "If they sat them, give them the same id in both rosters.",
    ),
)
_ADD_A_PROBLEM = Text(
    "Avant de remettre les sujets, ajoutez un problème à la liste, puis refaites le tirage (--force).",
    "Before handing the sheets out, add a problem to the list, then draw afresh (--force).",
)
_NOTHING_LEFT = MessageKind(
    "nothing-left-to-draw",
    Text(
        "Il ne reste aucun problème nouveau à tirer dans cette liste pour {students} : un problème déjà "
        "eu revient, avec d’autres données.",
        "This list has no new problem left to draw for {students}: they get one that they had before, with "
        "other numbers.",
    ),
    _ADD_A_PROBLEM,
)
_TWICE = MessageKind(
    "last-problem-drawn-twice",
    Text(
        "Il ne reste à tirer dans cette liste, pour {students}, qu’un problème qui est déjà sur le même "
        "sujet.",
        "All that this list has left to draw for {students} is a problem that is already on the same sheet.",
    ),
    _ADD_A_PROBLEM,
)
_BY_NUMBER = MessageKind(
    "avoided-by-sheet-number",
    Text(
        "Les sujets n’ont pas de nom : chacun évite les problèmes du sujet de même numéro de « {path} ».",
        "The sheets have no name: each avoids the problems of the sheet with its number in '{path}'.",
    ),
    Text("Donnez à chaque étudiant le même numéro.", "Give each student the same number again."),
)
_ALREADY_ISSUED = MessageKind(
    "issued-problem-had-before",
    Text(
        "Le sujet déjà créé pour {students} reprend un problème déjà eu.",
        "The sheet already issued to {students} has a problem that they had before.",
    ),
    Text(
        "Si aucun sujet n’a été remis, refaites le tirage (--force).",
        "If no sheet was handed out, draw afresh (--force).",
    ),
)


def problems_had(
    spec: ExamSpec, course: Path, students: Sequence[Student], folder: Path | None = None
) -> tuple[Had, list[Message]]:
    """`folder` is where this exam is issued. A problem counts as had once it was dealt, absent or not."""
    had: dict[str, set[str]] = defaultdict(set)
    told = []
    for written in spec.avoid:
        with located("avoid"):
            path = _earlier(course, written, folder)
            earlier = load_record(path)
        by_sheet = (spec.roster is None) != is_numbered(earlier)
        if spec.roster is None and not by_sheet:
            told.append(_BY_NUMBER(path=written, place="avoid"))
        sheets = {student.id: student for student in earlier.students}
        if by_sheet and is_numbered(earlier):
            signed = Counterparts(_as_signed(earlier, path), students, by_sheet).pairs
            pairs = {student: sheet for sheet, student in signed.items()}
        else:
            pairs = Counterparts(students, earlier.students, by_sheet).pairs
        for student, sheet in pairs.items():
            had[student] |= {variant.problem for variant in sheets[sheet].variants}
    new = [student.id for student in students if student.id not in had and not student.dropped]
    told += [_NOT_THERE(students=some_of(new), n=len(new), place="avoid")] if new and spec.avoid else []
    return dict(had), told


def _earlier(course: Path, written: str, folder: Path | None) -> Path:
    path = course / written
    if path.suffix == ".toml":
        path = path.parent / "output" / path.stem
    path = path.parent if path.name == RECORD_NAME else path
    if folder and path.resolve() == folder.resolve():
        raise InputError(_ITSELF(path=written))
    if not (path / RECORD_NAME).is_file():
        raise InputError(_NO_EXAM(path=written))
    return path


def _as_signed(record: ExamRecord, folder: Path) -> list[Student]:
    """Numbered sheets, with the names that came with their answers."""
    names: dict[str, str] = {}
    grades = folder / "results" / "grades.csv"
    with (
        suppress(OSError, ValueError, KeyError, csv.Error),
        grades.open(encoding="utf-8-sig", newline="") as file,
    ):
        names = {row["student"]: plain(row["name"] or "") for row in csv.DictReader(file)}
    return [Student(sheet.id, names.get(sheet.id, "")) for sheet in record.students]


def repeats(record: ExamRecord, had: Had) -> Iterator[Message]:
    """Whoever has, from a list, a problem that they had before, or twice the only one left."""
    for index, exercise in enumerate(record.exercises):
        told: dict[MessageKind, list[str]] = defaultdict(list)
        for student in record.students if len(exercise.questions) > 1 else ():
            own, dealt = had.get(student.id, set()), [variant.problem for variant in student.variants]
            if dealt[index] in own:
                told[_ALREADY_ISSUED if exercise.questions.keys() - own else _NOTHING_LEFT].append(student.id)
            elif own & exercise.questions.keys() and dealt[index] in dealt[:index]:
                told[_TWICE].append(student.id)
        for kind, students in told.items():
            yield kind(students=some_of(students, 20)).at(in_exercise(index + 1))
