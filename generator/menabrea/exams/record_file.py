"""Reading and writing exam.json."""

import json
from pathlib import Path

from pydantic import ValidationError

from menabrea.exams.record import FORMAT, ExamRecord
from menabrea.exams.record_checks import check_record
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text, joined
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import system_reason
from menabrea.problems.complaints import complaint_of
from menabrea.system.publishing import recover

RECORD_NAME = "exam.json"

_UNREADABLE_RECORD = MessageKind(
    "unreadable-record",
    Text("Le fichier est illisible ({reason}).", "It cannot be read ({reason})."),
    Text(
        "Indiquez le dossier écrit par `menabrea generate`.",
        "Give the folder that `menabrea generate` wrote.",
    ),
)
_RECORD_FROM_LATER_VERSION = MessageKind(
    "record-from-later-version",
    Text(
        "Le fichier est au format {version}, d’une version plus récente de Menabrea.",
        "It has format {version}, from a later Menabrea.",
    ),
    Text("Mettez Menabrea à jour.", "Upgrade Menabrea."),
)
_DAMAGED_RECORD = MessageKind(
    "damaged-record",
    Text(
        "Cet enregistrement d’examen est incomplet ou endommagé ({detail}).",
        "This is not a whole exam record ({detail}).",
    ),
    Text(
        "Indiquez le dossier d’examen écrit par `menabrea generate`, ou restaurez ce fichier à partir "
        "d’une copie.",
        "Give the exam folder that `menabrea generate` wrote, or restore this file from a copy.",
    ),
)


def load_record(folder: Path) -> ExamRecord:
    """The record of an exam folder. `folder` may also be the file itself."""
    path = folder if folder.is_file() else folder / RECORD_NAME
    recover(path.parent)
    try:
        content = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
    except OSError as error:
        raise InputError(_UNREADABLE_RECORD(reason=system_reason(error), place=path)) from None
    try:
        record = ExamRecord.model_validate_json(content)
        check_record(record)
    except (ValueError, InputError) as error:
        raise _why_refused(content, error, path) from None
    return record


def _why_refused(content: bytes, error: Exception, path: Path) -> InputError:
    try:
        version = json.loads(content)["format"]
    except (ValueError, KeyError, TypeError, RecursionError):
        version = None
    if isinstance(version, int) and FORMAT < version < 10**6:
        return InputError(_RECORD_FROM_LATER_VERSION(version=version, place=path))
    detail: Exception | Text = error
    if isinstance(error, ValidationError):
        fault = error.errors()[0]
        keys = ".".join(map(str, fault["loc"]))
        detail = joined(Text(" : ", " "), filter(None, [keys, complaint_of(fault)]))
    return InputError(_DAMAGED_RECORD(detail=detail, place=path))


def save_record(record: ExamRecord, path: Path) -> None:
    """Indented for a reader, but one line a student, which keeps a large class small."""
    head = record.model_dump_json(indent=1, exclude={"students"}).removesuffix("\n}")
    students = ",\n  ".join(student.model_dump_json() for student in record.students)
    path.write_text(f'{head},\n "students": [\n  {students}\n ]\n}}\n', encoding="utf-8", newline="\n")
