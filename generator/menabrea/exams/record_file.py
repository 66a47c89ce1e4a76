"""Reading and writing exam.json."""

import json
from pathlib import Path

from pydantic import ValidationError

from menabrea.exams.record import FORMAT, ExamRecord
from menabrea.messages.errors import InputError
from menabrea.system.publishing import recover

RECORD_NAME = "exam.json"


def load_record(folder: Path) -> ExamRecord:
    """The record of an exam folder. `folder` may also be the file itself."""
    path = folder if folder.is_file() else folder / RECORD_NAME
    recover(path.parent)
    try:
        content = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
    except OSError as error:
        remedy = "Give the folder that `menabrea generate` wrote."
        raise InputError(f"It cannot be read ({error.strerror}).", remedy, str(path)) from None
    try:
        record = ExamRecord.model_validate_json(content)
        _check_links(record)
    except (ValueError, InputError) as error:
        raise _refusal(content, error, path) from None
    return record


def _check_links(record: ExamRecord) -> None:
    for name, problem in record.problems.items():
        known = set(problem.parameters)
        for step in problem.derivation.steps.values():
            # A tool that sorts JSON keys would otherwise change the follow-through in silence.
            if not step.formula.names <= known:
                raise ValueError(f"the steps of {name} are out of order")
            known.add(step.name)
    for student in record.students:
        try:
            for question, variant in record.questions_of(student):
                variant.keys[question.name], record.step(question, variant)
            for variant in student.variants:
                if variant.givens.keys() != record.problems[variant.problem].parameters.keys():
                    raise KeyError("givens")
        except KeyError as missing:
            raise ValueError(f"student {student.id} lacks {missing}") from None


def _refusal(content: bytes, error: Exception, path: Path) -> InputError:
    try:
        version = json.loads(content)["format"]
    except (ValueError, KeyError, TypeError, RecursionError):
        version = None
    if isinstance(version, int) and version > FORMAT:
        return InputError(f"It has format {version}, from a later Menabrea.", "Upgrade Menabrea.", str(path))
    detail = str(error)
    if isinstance(error, ValidationError):
        fault = error.errors()[0]
        detail = f"{'.'.join(map(str, fault['loc']))} {fault['msg']}".strip()
    remedy = "Give the exam folder that `menabrea generate` wrote, or restore this file from a copy."
    return InputError(f"This is not a whole exam record ({detail}).", remedy, str(path))


def save_record(record: ExamRecord, path: Path) -> None:
    """Indented for a reader, but one line a student, which keeps a large class small."""
    head = record.model_dump_json(indent=1, exclude={"students"}).removesuffix("\n}")
    students = ",\n  ".join(student.model_dump_json() for student in record.students)
    path.write_text(f'{head},\n "students": [\n  {students}\n ]\n}}\n', encoding="utf-8", newline="\n")
