"""Which file each student is to have, and who has none for now."""

import csv
import hashlib
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from menabrea.delivery.parcels import Delivery, FileStamp, Parcel, What, stamp_of
from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.exams.record_file import RECORD_NAME, load_record
from menabrea.jobs.feedback_sources import feedback_is_current
from menabrea.jobs.feedback_state import FEEDBACK, feedback_state
from menabrea.jobs.graded import GRADES_NAME, earlier_grades
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.system.publishing import recover
from menabrea.tables.csv_writing import escape_csv_formula

Holds = Literal["sheet", "marks", "correction"]

_NO_SHEETS = MessageKind(
    "no-sheets-to-send",
    Text("Cet examen n’a pas de sujets en PDF.", "This exam has no sheets as PDFs."),
    Text("Produisez-les avec `menabrea generate`.", "Write them with `menabrea generate`."),
)
_NO_FEEDBACK = MessageKind(
    "no-feedback-to-send",
    Text("Il n’y a pas de copies corrigées ici.", "There is no feedback here."),
    Text(
        "Produisez-les avec `menabrea grade --feedback`. Si les résultats sont ailleurs, indiquez leur "
        "dossier avec --results.",
        "Write it with `menabrea grade --feedback`. If the results are elsewhere, name their folder with "
        "--results.",
    ),
)
_OUT_OF_DATE = MessageKind(
    "feedback-out-of-date",
    Text(
        "Ces copies corrigées ne correspondent pas à l’examen tel qu’il est : elles viennent d’un autre "
        "examen, ou celui-ci ou ses résultats ont été modifiés depuis.",
        "This feedback does not fit the exam as it is: it is another exam's, or the exam or its results "
        "have been changed since.",
    ),
    Text(
        "Refaites-les avec `menabrea grade --feedback`.", "Write it again with `menabrea grade --feedback`."
    ),
)
_FILE_MISSING = MessageKind(
    "file-to-send-missing", Text("Il manque son fichier {file}.", "Their file {file} is missing.")
)
_IN_REVIEW = MessageKind(
    "held-for-review", Text("Sa copie attend votre vérification.", "Their marks await your review.")
)
_ABSENT = MessageKind("absent-without-feedback", Text("Aucune copie rendue.", "No submission."))
_LATE_WORK = MessageKind(
    "correction-while-absent",
    Text(
        "Les copies corrigées contiennent le corrigé, et {n} {n:|étudiant n’a|étudiants n’ont} rien rendu.",
        "The feedback holds the correction, and {n} {n:|student has|students have} handed in nothing.",
    ),
    Text(
        "Si vous attendez des retardataires, envoyez d’abord les notes seules.",
        "If late work is due, send the marks alone first.",
    ),
)


@dataclass(frozen=True)
class Sendable:
    """`held` are the students with no parcel."""

    record: ExamRecord
    holds: Holds
    parcels: list[Parcel] = field(default_factory=list)
    held: list[Delivery] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)

    def add(self, student: StudentRecord, folder: Path, says: object, stamps: tuple[FileStamp, ...]) -> None:
        path = folder / f"{student.file}.pdf"
        if not path.is_file():
            self.hold(student, _FILE_MISSING(file=path.name))
            return
        draw = _digest([(variant.problem, sorted(variant.givens.items())) for variant in student.variants])
        stamps = (*stamps, stamp_of(path))
        self.parcels.append(
            Parcel(student=student, path=path, draw=draw, content=_digest(says), stamps=stamps)
        )

    def hold(self, student: StudentRecord, reason: Message) -> None:
        self.held.append(Delivery(student=student.id, name=student.name, state="held", reason=reason))


def sendable(exam_folder: Path, what: What, results: Path) -> Sendable:
    recover(exam_folder)
    # Taken first, so that a run that replaces the files meanwhile is noticed.
    stamps = _stamps(exam_folder / RECORD_NAME)
    record = load_record(exam_folder)
    if what == "feedback":
        return _feedback(record, exam_folder, results, stamps)
    found = Sendable(record, "sheet")
    for student in record.without_dropped().students:
        found.add(student, exam_folder / "students" / "worksheets", _asked_of(student, record), stamps)
    if not found.parcels:
        raise InputError(_NO_SHEETS(place=exam_folder))
    return found


def _feedback(
    record: ExamRecord, exam_folder: Path, results: Path, stamps: tuple[FileStamp, ...]
) -> Sendable:
    recover(results)
    stamps += _stamps(results / GRADES_NAME)
    holds = feedback_state(results)
    if holds == "none":
        raise InputError(_NO_FEEDBACK(place=results))
    if not feedback_is_current(exam_folder, results):
        raise InputError(_OUT_OF_DATE(place=results))
    found, marks = Sendable(record, holds), _marks(results)
    grades = {grade.student: grade for grade in earlier_grades(results, record)}
    for student in record.students:
        if not (grade := grades.get(student.id)):
            continue
        if grade.status == "graded":
            says = (holds, grade.grade, record.scale, marks[escape_csv_formula(student.id)])
            found.add(student, results / FEEDBACK, says, stamps)
        else:
            found.hold(student, _ABSENT() if grade.status == "absent" else _IN_REVIEW())
    if holds == "correction" and (absent := sum(grade.status == "absent" for grade in grades.values())):
        found.warnings.append(_LATE_WORK(n=absent))
    return found


def _asked_of(student: StudentRecord, record: ExamRecord) -> object:
    """The statements and the questions. A new title, header or scale is no reason to mail a class again."""
    return (
        [sorted(record.problems[variant.problem].wording.items()) for variant in student.variants],
        [(question.label, question.text[record.language]) for question, _ in record.questions_of(student)],
        [(label, question.text[record.language]) for label, question in record.open_questions.items()],
    )


def _marks(results: Path) -> dict[str, list[list[str]]]:
    marks = defaultdict(list)
    shown = ("question", "typed", "expected", "verdict", "points", "max_points", "comment")
    with (results / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
        # A student may have pasted more than the reader's limit for a cell.
        csv.field_size_limit(max(csv.field_size_limit(), min(Path(file.name).stat().st_size, 2**30)))
        for row in csv.DictReader(file):
            marks[row["student"]].append([row[column] for column in shown])
    return marks


def _stamps(path: Path) -> tuple[FileStamp, ...]:
    return (stamp_of(path),) if path.is_file() else ()


def _digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:16]
