"""results/readings.csv: what was read in each box, which the teacher confirms or corrects.

What each line was about is kept apart, where a spreadsheet will not turn it into dates and numbers.
"""

import math
import re
import shutil
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from pydantic import TypeAdapter

from menabrea.exams.answer_boxes import NAME
from menabrea.exams.record import ExamRecord
from menabrea.grading.decisions.decision_files import StudentIds, as_read_back, read_lines, write_lines
from menabrea.grading.decisions.judged import as_saved
from menabrea.grading.paper.state import ANY_PAGE, KeptReading, Paper, PaperAnswer
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import at_line
from menabrea.scans.findings import UNREAD
from menabrea.system.publishing import publishing
from menabrea.tables.table import fold

READINGS_NAME = "readings.csv"
ABOUT_NAME = "readings.json"
_COLUMNS = {"student": "etudiant", "question": "", "answer": "reponse", "confirmed": "confirme confirmee"}
_YES, _NO = (
    {"yes", "y", "oui", "o", "x", "ok", "true", "vrai", "1"},
    {"", "no", "n", "non", "false", "faux", "0"},
)
_DATE = re.compile(r"[0-9]+([/.-])[0-9]+\1[0-9]+|[0-9]+-[^\W\d]{3,5}\.?(-[0-9]+)?")
"""What a spreadsheet may make of 1.5."""
_NOT_YES_OR_NO = MessageKind(
    "reading-neither-yes-nor-no",
    Text(
        "« {text} » ne dit pas si la réponse est confirmée.", "'{text}' does not say whether it is confirmed."
    ),
    Text("Écrivez yes, ou laissez la cellule vide.", "Write yes, or leave the cell empty."),
)
_NO_SUCH_BOX = MessageKind(
    "reading-of-no-box",
    Text(
        "La page de réponses de {student} n’a pas de case « {label} ».",
        "The answer page of {student} has no box '{label}'.",
    ),
    Text("Donnez le numéro de la question, comme 1a.", "Give the question's label, like 1a."),
)
_TWICE = MessageKind(
    "reading-given-twice",
    Text("Cette case a une autre réponse à la ligne {line}.", "This box has another answer on line {line}."),
    Text("Ne gardez qu’une ligne.", "Keep one line."),
)
_NOT_AN_ANSWER = MessageKind(
    "reading-still-unread",
    Text("« ? » tient la place d’une écriture non lue.", "'?' stands for writing that was not read."),
    Text(
        "Tapez ce que l’étudiant a écrit, ou rien s’il n’a pas répondu.",
        "Type what the student wrote, or nothing if they gave no answer.",
    ),
)
_DAMAGED = MessageKind(
    "readings-record-damaged",
    Text(
        "Ce fichier, qui lie vos lectures aux pages, est abîmé.",
        "This file, which ties your readings to the pages, is damaged.",
    ),
    Text(
        "Supprimez-le : les lectures confirmées vaudront pour les pages actuelles.",
        "Delete it: confirmed readings will then hold for the pages as they are now.",
    ),
)


class _About(NamedTuple):
    sheet: str
    asks: str
    page: str
    read: str


class _Line(NamedTuple):
    student: str
    label: str
    answer: str
    is_confirmed: bool
    about: _About


_ABOUTS = TypeAdapter(dict[str, dict[str, _About]])


def load_readings(folder: Path, record: ExamRecord) -> tuple[list[KeptReading], bool]:
    """The lines that the teacher confirmed or changed, and whether others were about another draw."""
    lines, has_strangers = _read(folder, record)
    return [
        KeptReading(about.sheet, about.asks, answer, is_confirmed, about.page, about.read)
        for _, _, answer, is_confirmed, about in lines
        if is_confirmed or _is_changed(answer, about)
    ], has_strangers


def _is_changed(answer: str, about: _About) -> bool:
    if about.page == ANY_PAGE or as_saved(answer) == as_saved(about.read):
        return False
    with suppress(ValueError):
        # A spreadsheet shows 1.2345e-7 as 1.23E-07, and saves what it shows.
        return not ("E" in answer and math.isclose(float(as_saved(answer)), float(about.read), rel_tol=0.005))
    return True


def _read(folder: Path, record: ExamRecord) -> tuple[list[_Line], bool]:
    path, issued = folder / READINGS_NAME, record.answer_pages
    if issued is None or not path.exists():
        return [], False
    abouts, ids = _read_abouts(folder / ABOUT_NAME), StudentIds(record)
    owners = {sheet: student for student, (sheet, _) in issued.sheets.items()}
    labels = {
        code: {box.asks: box.question for page in layout.pages for box in page}
        for code, layout in issued.layouts.items()
    }
    found: dict[tuple[str, str], tuple[int, _Line]] = {}
    has_strangers, written = False, {student.lstrip("0"): student for student in abouts or ()}
    for file, number, (student, label, answer, said) in read_lines(path, _COLUMNS):
        if fold(said) not in _YES | _NO:
            raise InputError(_NOT_YES_OR_NO(text=said, place=at_line(file, number)))
        is_confirmed, label = fold(said) in _YES, label.lower()
        own = abouts.get(student) or abouts.get(written.get(student.lstrip("0"), "")) if abouts else None
        if (about := (own or {}).get(label)) is None:
            with located(at_line(file, number)):
                student = ids.find(student)
                sheet, layout = issued.sheets[student]
                asks = next((asks for asks, its in labels[layout].items() if its == label), None)
                if asks is None:
                    raise InputError(_NO_SUCH_BOX(student=student, label=label))
            about = (abouts or {}).get(student, {}).get(label) or _About(
                sheet, asks, ANY_PAGE * (abouts is None), ""
            )
        student = owners.get(about.sheet, "")
        if not student or about.asks not in labels[issued.sheets[student][1]]:
            has_strangers |= is_confirmed
            continue
        is_confirmed &= answer != UNREAD and not _DATE.fullmatch(answer)
        line = _Line(student, labels[issued.sheets[student][1]][about.asks], answer, is_confirmed, about)
        earlier, other = found.setdefault((student, line.label), (number, line))
        if line.is_confirmed and other.is_confirmed and as_saved(other.answer) != as_saved(answer):
            raise InputError(_TWICE(line=earlier, place=at_line(file, number)))
        if line.is_confirmed:
            found[student, line.label] = number, line
    return [line for _, line in found.values()], has_strangers


def _read_abouts(path: Path) -> dict[str, dict[str, _About]] | None:
    try:
        return _ABOUTS.validate_json(path.read_bytes()) if path.exists() else None
    except (OSError, ValueError):
        raise InputError(_DAMAGED(place=path)) from None


def _line_of(answer: PaperAnswer, record: ExamRecord) -> _Line:
    assert record.answer_pages
    page, read = answer.page.key if answer.page else "", answer.reading.text if answer.reading else ""
    about = _About(record.answer_pages.sheets[answer.student][0], answer.asks, page, read)
    return _Line(answer.student, answer.label, answer.answer, answer.is_confirmed, about)


def _write(folder: Path, record: ExamRecord, lines: Iterable[_Line], doubtful: set[tuple[str, str]]) -> None:
    ranks = {name: rank for rank, name in enumerate((NAME, *record.labels))}
    seats = {student.id: seat for seat, student in enumerate(record.students)}
    rows: list[tuple[str, ...]] = []
    abouts: dict[str, dict[str, _About]] = {}
    for line in sorted(lines, key=lambda line: (seats[line.student], ranks[line.label])):
        said = "yes" if line.is_confirmed else "no" if (line.student, line.label) in doubtful else ""
        rows.append((line.student, line.label, line.answer, said))
        abouts.setdefault(line.student, {})[line.label] = line.about
    write_lines(folder / READINGS_NAME, list(_COLUMNS), rows)
    (folder / ABOUT_NAME).write_bytes(_ABOUTS.dump_json(abouts))


def stage_readings(paper: Paper, record: ExamRecord, folder: Path, staging: Path) -> None:
    """Every box of this grading, and the decisions on pages that it was not given."""
    if paper.is_of_another_draw:
        shutil.copyfile(folder / READINGS_NAME, staging / "readings-replaced.csv")
    answers = [answer for own in paper.answers.values() for answer in own.values() if answer.kind != "open"]
    lines = {(answer.student, answer.label): _line_of(answer, record) for answer in answers}
    if unused := {(line.sheet, line.asks) for line in paper.unused}:
        lines |= {line[:2]: line for line in _read(folder, record)[0] if line.about[:2] in unused}
    _write(staging, record, lines.values(), {(one.student, one.label) for one in answers if one.doubt})


def save_readings(
    folder: Path, record: ExamRecord, changes: Sequence[tuple[PaperAnswer, str | None]]
) -> None:
    """Confirm each box as that text. `None` takes the decision back. Then grade again."""
    with publishing(folder, [READINGS_NAME, ABOUT_NAME]) as staging:
        lines = {line[:2]: line for line in _read(folder, record)[0]}
        for answer, text in changes:
            if text is not None and as_read_back(text) == UNREAD:
                raise InputError(_NOT_AN_ANSWER(place=answer.label))
            line = _line_of(answer, record)
            shown = line.about.read if text is None else as_read_back(text)
            lines[line[:2]] = line._replace(answer=shown, is_confirmed=text is not None)
        _write(staging, record, lines.values(), set())
