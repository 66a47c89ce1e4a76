"""Reports of a quiz built from `export moodle`, whose students had other numbers than their sheets."""

import re
from collections.abc import Iterable, Sequence

from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.collecting.against_keys import Keys
from menabrea.grading.collecting.entry import NOTHING, Entry
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.tables.columns import Columns
from menabrea.tables.table import cell_at, fold

# Banks without the marker are still in use: their questions hold the same instruction.
_EXPORTED = re.compile(
    r"menabrea variante? [0-9]|repondez dans l unite indiquee sans l ecrire"
    r"|answer in the unit shown without typing it"
)
_GRADE = re.compile(r"(?:grade|note) ?/ ?([0-9]+(?:[.,][0-9]+)?)", re.I)
_SAMPLE = 40
_FEWEST_NUMBERS = 3

_QUIZ_OF_EXPORTED_BANK = MessageKind(
    "quiz-of-exported-bank",
    Text(
        "Ce test vient de « export moodle » : Moodle y a tiré d’autres données que celles des sujets, "
        "dont le corrigé ne s’applique donc pas.",
        "This quiz comes from 'export moodle': Moodle drew other numbers than those of the sheets, so their "
        "keys do not apply.",
    ),
    Text("Gardez les notes de Moodle.", "Keep Moodle's own grades."),
)
_PERHAPS_EXPORTED = Text(
    "{file} ne paraît pas répondre aux données des sujets. Si ce test vient de « export moodle », Moodle a "
    "tiré d’autres données : gardez ses notes, et retirez ce fichier.",
    "{file} does not seem to answer the numbers on the sheets. If this quiz comes from 'export moodle', "
    "Moodle drew other numbers: keep its grades, and leave this file out.",
)


def refuse_exported_bank(question_texts: Iterable[str]) -> None:
    if any(_EXPORTED.search(fold(text)) for text in question_texts):
        raise InputError(_QUIZ_OF_EXPORTED_BANK())


def flag_drawn_quiz(entries: list[Entry], found: Columns, right_answers: list[int | None]) -> None:
    """For a report of cloze questions. One that only collects answers has the same right answer for all."""
    grade = next(((at, m) for at, header in enumerate(found.headers) if (m := _GRADE.match(header))), None)
    rows = [entry.table.rows[entry.rows[0]] for entry in entries]
    has_own_keys = any(
        len({text for row in rows if (text := cell_at(row, at)) not in NOTHING}) > 2 for at in right_answers
    )
    for entry, row in zip(entries, rows, strict=True):
        most = _number(grade[1][1]) if grade else 0
        entry.platform_score = _number(cell_at(row, grade[0])) / most if grade and most else 0.0
        if has_own_keys:
            entry.platform_score = 1.0


def doubt_drawn_quiz(record: ExamRecord, sent: Sequence[tuple[Entry, StudentRecord]]) -> None:
    """One file's attempts are doubted together if they fit the keys by chance, or far less than Moodle's."""
    sample = [(entry, Keys(record, student)) for entry, student in sent[:_SAMPLE]]
    right = [
        keys.is_right(cell, label)
        for entry, keys in sample
        for label, cell in entry.filled().items()
        if label in keys.numeric
    ]
    if len(right) < _FEWEST_NUMBERS:
        return
    ours = sum(right) / len(right)
    theirs = sum(entry.platform_score or 0 for entry, _ in sample) / len(sample)
    if ours < max(0.25, theirs / 2):
        for entry, _ in sent:
            entry.doubts.append(_PERHAPS_EXPORTED.format(file=entry.table.name))


def _number(text: str) -> float:
    return float(text.replace(",", ".")) if re.fullmatch(r"[0-9]{1,9}(?:[.,][0-9]+)?", text) else 0.0
