"""Tables with one row a student and one column a question: class grids, form exports and quiz reports."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice, pairwise

from menabrea.grading.collecting.entry import (
    NOTHING,
    Contents,
    Entry,
    Leftover,
    Rows,
    answer_cell,
    either,
    is_filled,
    pairs,
)
from menabrea.grading.collecting.question_columns import QuestionColumn, Questions
from menabrea.grading.collecting.times import Clock
from menabrea.grading.submission import AnswerCell
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.tables.columns import IDENTITY_ROLES, Columns
from menabrea.tables.table import Table, cell_at, fold, plain

_ABSENT = re.compile(r"(?:abs(?:ent(?:e|\(e\))?)?|abi|abj)?\.?", re.I)
_NOT_STARTED = re.compile(r"[-–—]|not (?:yet )?started|pas (?:encore )?commencee?|non commencee?", re.I)
_UNFINISHED = (
    "en cours",
    "in progress",
    "jamais envoye",
    "jamais remis",
    "never submitted",
    "overdue",
    "en retard",
)
_TOTAL = re.compile(r"(?:total|note|grade|score|points|somme|sum|mark)\b.*")
_WHOLE_DECIMAL = re.compile(r"-?[0-9]+[.,][0-9]+")
_DECIMALS = re.compile(r"[0-9]+(?:[^.,0-9].*|\.10.+)?")
_SHIFTED = Text(
    "La ligne a plus de cellules que l’en-tête : une virgule a pu couper un nombre et décaler les réponses.",
    "The row has more cells than the header: a comma may have split a number and shifted the answers.",
)

MARKS_REMEDY = Text(
    "Fournissez les réponses des étudiants. Pour un test Moodle, téléchargez le rapport Réponses, et "
    "non Notes.",
    "Give the students' answers. From a Moodle quiz, download the Responses report, not Grades.",
)
_MARKS_WITH_A_TOTAL = MessageKind(
    "marks-with-a-total",
    Text(
        "Le fichier contient des notes, et non des réponses : « {header} » est la somme de chaque ligne.",
        "It holds marks, not answers: '{header}' is the sum of each row.",
    ),
    MARKS_REMEDY,
)


def read_grid(
    table: Table,
    found: Columns,
    rows: Rows,
    answers_of: Callable[[list[str]], dict[str, AnswerCell]],
    columns: Sequence[QuestionColumn] = (),
) -> Contents:
    contents = Contents()
    clock = Clock(table, found)
    width = max(at for at, header in enumerate(found.headers) if header.strip()) + 1
    for index, row in rows:
        answers = answers_of(row)
        identity = found.identity(row)
        is_empty = all(_ABSENT.fullmatch(cell.typed) for cell in answers.values())
        is_shifted = _is_shifted(table, found, row, width)
        states, times = found.values(row, "state"), found.values(row, "time")
        # A quiz lists those who never opened it, with a dash in every cell.
        if (
            (states or times)
            and all(time in NOTHING for time in times)
            and not any(map(is_filled, answers.values()))
        ):
            is_empty |= all(_NOT_STARTED.fullmatch(fold(state) or state) for state in states)
        if is_shifted:
            answers = {label: replace(cell, doubt=_SHIFTED) for label, cell in answers.items()}
        entry = Entry(
            table, table.place(index), identity, answers, partial(pairs, found.headers, row), clock.of(index)
        )
        entry.rows = (index,)
        entry.is_finished = not any(fold(state).startswith(_UNFINISHED) for state in states)
        # A dated row was sent by a student, even if it is blank.
        entry.is_absence = is_empty and not is_shifted and all(time in NOTHING for time in times)
        entry.says_absent = is_empty and _says_absent(found, row)
        entry.is_absence |= entry.says_absent and not is_shifted
        if table.separator == "," and not is_shifted:
            entry.joined = _joined(row, columns)
        contents.entries.append(entry)
    return contents


def read_labelled_grid(
    table: Table, found: Columns, rows: Rows, columns: list[QuestionColumn], questions: Questions
) -> tuple[Contents, list[QuestionColumn]]:
    """Also gives the columns as they were read, with any units from a row under the header."""
    noise = set()
    if rows and _is_row_of_units(rows[0][1], found, columns, questions):
        noise.add(rows[0][0])
        units, rows = rows[0][1], rows[1:]
        columns = [replace(at, unit=plain(cell_at(units, at.column)) or at.unit) for at in columns]
    _refuse_marks(found, rows, columns)
    width = len(found.headers)

    def answers_of(row: list[str]) -> dict[str, AnswerCell]:
        row = row + [""] * (width - len(row))
        answers: dict[str, AnswerCell] = {}
        for at in columns:
            unit = at.unit if at.unit_column is None else plain(row[at.unit_column]) or at.unit
            cell = answer_cell(row[at.column], unit)
            answers[at.label] = either(answers[at.label], cell) if at.label in answers else cell
        return answers

    contents = read_grid(table, found, rows, answers_of, columns)
    contents.noise |= noise
    _keep_shared_columns(contents, found, columns, questions)
    return contents, columns


def _keep_shared_columns(
    contents: Contents, found: Columns, columns: list[QuestionColumn], questions: Questions
) -> None:
    """A column headed `1a and 1b` is read as 1a, and may hold the answer to 1b too."""
    held = {at.label for at in columns}
    for at in columns if len(held) < len(questions.labels) else ():
        header = found.headers[at.column]
        if others := tuple(label for label in questions.named_in(header) if label not in held):
            for entry in contents.entries:
                if is_filled(cell := entry.answers[at.label]) and not entry.is_absence:
                    entry.leftovers += (Leftover(header, cell.typed, others),)


def _says_absent(found: Columns, row: list[str]) -> bool:
    # Abi is also a first name.
    own = {at for role in IDENTITY_ROLES for at in found.roles.get(role, ())}
    return any(
        cell.strip() and _ABSENT.fullmatch(cell.strip()) for at, cell in enumerate(row) if at not in own
    )


def _joined(row: list[str], columns: Sequence[QuestionColumn]) -> dict[str, AnswerCell]:
    """Each answer that ends in a whole number, with the next cell if that may hold its decimals."""
    # Three decimal numbers that came through whole show that the row was written with care.
    if any(islice((text for text in row if _WHOLE_DECIMAL.fullmatch(text)), 2, None)):
        return {}
    return {
        at.label: AnswerCell(f"{whole},{row[at.column + 1]}", at.unit)
        for at in columns
        if at.column + 1 < len(row)
        and "." not in (whole := row[at.column])
        and "," not in whole
        and whole[-1:].isdigit()
        and _DECIMALS.fullmatch(row[at.column + 1])
    }


def _is_shifted(table: Table, found: Columns, row: list[str], named: int) -> bool:
    """Cells past the header. They are a remark in the margin unless a split number or name explains them."""
    if not table.separator or len(row) <= named:
        return False
    extra = [cell for cell in row[named:] if cell.strip()]
    if any(re.match(r"\s*[-−+]?[0-9]", cell) for cell in extra):
        return True
    if table.separator != "," or len(row) <= len(found.headers):
        return False
    is_split = any(
        cell_at(row, column + 1).strip().istitle()
        if column == found.first("name")
        else re.fullmatch(r"[^.,]*[0-9],[0-9]+(?:[^.,0-9].*|\.10.+)?", f"{one},{other}"[:200])
        for column, (one, other) in enumerate(pairwise(row))
        if column not in found.roles.get("student", ())
    )
    # With its last answers blank, a shifted row spills only empty cells.
    return is_split and bool(extra or not _has_trailing_separators(table, len(row)))


def _has_trailing_separators(table: Table, length: int) -> bool:
    """Some programs end every row but the header with a separator."""
    rows = [row for row in table.rows[-20:] if any(row)][1:]
    return len(rows) > 1 and all(len(row) == length and not row[-1] for row in rows)


def _is_row_of_units(
    row: list[str], found: Columns, columns: list[QuestionColumn], questions: Questions
) -> bool:
    cells = [(plain(cell_at(row, at.column)), at.label) for at in columns]
    is_anonymous = fold(str(found.identity(row))) in ("", "unit", "units", "unite", "unites")
    has_number = any(re.match(r"-?[0-9]+(?![0-9]*[/^])", text) for text, _ in cells)
    return is_anonymous and not has_number and any(questions.is_unit(text, label) for text, label in cells)


def _refuse_marks(found: Columns, rows: Rows, columns: list[QuestionColumn]) -> None:
    """A total that is the sum of each row's cells shows that they are points."""

    def number(row: list[str], column: int) -> float:
        try:
            return float(cell_at(row, column).replace(",", ".").strip() or 0)
        except ValueError:
            return math.nan

    for total, header in enumerate(found.headers):
        if len(columns) > 1 and _TOTAL.fullmatch(fold(header[:40])):
            sums = [
                (number(row, total), sum(number(row, at.column) for at in columns)) for _, row in rows[:50]
            ]
            sums = [(given, added) for given, added in sums if given > 0]
            if sums and all(abs(given - added) < 0.051 for given, added in sums):
                raise InputError(_MARKS_WITH_A_TOTAL(header=header))
