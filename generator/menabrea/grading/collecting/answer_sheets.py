"""Tables with one row a question: a student's answer sheet, or many of them one under another."""

import re
from dataclasses import dataclass, field, replace
from functools import partial, reduce

from menabrea.exams.form_stamp import STAMP
from menabrea.grading.collecting.entry import (
    NOTHING,
    Contents,
    Entry,
    Leftover,
    Rows,
    answer_cell,
    either,
    is_filled,
)
from menabrea.grading.collecting.leftovers import about_the_sender, looks_like_a_number
from menabrea.grading.collecting.noise import is_about_the_student, kind_of
from menabrea.grading.collecting.question_columns import Questions
from menabrea.grading.collecting.times import Clock
from menabrea.grading.submission import AnswerCell
from menabrea.messages.language import Text
from menabrea.tables.columns import Columns, Identity
from menabrea.tables.headers import label_of
from menabrea.tables.matching import id_key
from menabrea.tables.table import Table, cell_at, fold, plain

_STRAY_ROW = Text(
    "{place} : « {answer} » répond à « {question} », qui n’est pas une question de l’examen.",
    "{place}: “{answer}” answers “{question}”, which is not a question of the exam.",
)
_MISPLACED = Text("La réponse n’est pas dans sa colonne.", "The answer is not in its column.")
_BESIDE = Text(
    "D’autres cellules sont remplies à côté de la réponse.", "Other cells are filled beside the answer."
)
_DRAGGED = Text(
    "Le numéro d’étudiant augmente de un à chaque ligne ; celui de la première ligne a été retenu.",
    "The student id goes up by one on each row; the one on the first row was used.",
)
_TWO_IDS = Text(
    "{file} ressemble à la feuille d’un seul étudiant, mais le numéro change d’une ligne à l’autre.",
    "{file} looks like one student's sheet, but the id changes from one row to another.",
)


@dataclass
class _Sheet:
    identity: Identity
    rows: Rows = field(default_factory=list)
    labels: set[str] = field(default_factory=set)


def read_sheets(table: Table, found: Columns, rows: Rows, questions: Questions) -> Contents:
    contents = Contents()
    clock = Clock(table, found)
    taken = about_the_sender(found) | {found.roles["answer"][0], found.roles["question"][0]}
    taken |= {at for at, header in enumerate(found.headers) if kind_of(header) == "platform"}
    stamped = [at for at, header in enumerate(found.headers) if fold(header[:20]) == "form"]
    taken.update(stamped)
    doubts = []
    if _is_dragged_id(found, rows):
        sheets, doubts = [_Sheet(found.identity(rows[0][1]), rows)], [_DRAGGED]
    else:
        sheets = _sheets(found, rows, len(questions.labels))
        labels = [label for sheet in sheets for label in sheet.labels]
        if len(sheets) > 1 and len(labels) == len(set(labels)):
            doubts = [_TWO_IDS.format(file=table.name)]
    for sheet in sheets:
        first, last = sheet.rows[0][0], sheet.rows[-1][0]
        source = Text.of(table.name) if len(sheets) == 1 else table.place(first, last)
        cells = tuple(_submitted(table, found, sheet.rows))
        entry = Entry(table, source, sheet.identity, {}, partial(tuple, cells), clock.of(first), list(doubts))
        entry.rows = tuple(index for index, _ in sheet.rows)
        stamps = (STAMP.search(cell_at(row, at)) for _, row in sheet.rows for at in stamped)
        entry.stamps = tuple(dict.fromkeys(stamp[0] for stamp in stamps if stamp))
        for index, row in sheet.rows:
            question = plain(cell_at(row, found.first("question")))
            label, cell = label_of(question) or "", _answer(table, found, row)
            if label in questions:
                header = found.headers[found.roles["answer"][0]]
                unit = cell.unit or questions.unit_in(question, label) or questions.unit_in(header, label)
                entry.answers[label] = either(entry.answers.get(label), replace(cell, unit=unit))
            elif is_filled(cell):
                stray = _STRAY_ROW.format(
                    place=table.place(index), answer=cell.typed[:40], question=question[:40]
                )
                entry.doubts.append(stray)
            if not is_filled(cell):
                entry.leftovers += _beside_a_blank(found, row, taken, label, questions)
        is_empty = not (entry.doubts or entry.leftovers) and not any(
            cell.typed for cell in entry.answers.values()
        )
        entry.is_absence = is_empty and len(sheets) > 1
        contents.entries.append(entry)
    return contents


def _beside_a_blank(
    found: Columns, row: list[str], taken: set[int], label: str, questions: Questions
) -> tuple[Leftover, ...]:
    """On a row with no answer, whatever else was typed may be the answer."""
    question = cell_at(row, found.first("question")).strip()
    labels = (label,) if label in questions else tuple(questions.labels)
    cells = [
        (cell_at(found.headers, at), text)
        for at, cell in enumerate(row)
        if at not in taken and (text := cell.strip()) not in NOTHING
        if not (label in questions and at == found.first("unit") and _is_a_unit(text, label, questions))
    ]
    if label in questions:
        # As in `1a = 8,27`, typed in one cell.
        is_answered = re.fullmatch(r"\D*[0-9]+\W?[a-zA-Z]\b[\s=:).]+[-−+]?[0-9].*", question)
        cells += [("", question)] if is_answered else []
    elif looks_like_a_number(question) and not is_about_the_student(re.split("[:=]", question)[0]):
        cells.append(("", question))
    return tuple(
        Leftover(header, text, labels)
        for header, text in cells
        if re.search("[0-9]", text) or (label and questions.in_words(labels))
    )


def _is_a_unit(text: str, label: str, questions: Questions) -> bool:
    """A sheet for several problems lists the unit of each."""
    return (
        text == "1"
        or not (questions.in_words([label]) or looks_like_a_number(text))
        or bool(re.match(r"1/[A-Za-z]", text) or "/" in text or questions.is_unit(text, label))
    )


def _submitted(table: Table, found: Columns, rows: Rows) -> list[tuple[str, str]]:
    """Each question with the rest of its row, so that an unmatched sheet can be shown whole."""
    question, unit = found.first("question"), found.first("unit")
    cells = []
    for _, row in rows:
        rest = [cell for at, cell in enumerate(row) if at not in (question, unit) and cell.strip()]
        if any(map(STAMP.fullmatch, rest)):
            rest = [cell_at(row, found.first("answer"))]
        own = {cell_at(row, at) for role in ("student", "name") for at in found.roles.get(role, ())}
        typed = (table.separator or ";").join(cell for cell in rest if cell not in own or cell in row[-1:])
        header = cell_at(row, question) + (f" [{cell_at(row, unit)}]" if cell_at(row, unit).strip() else "")
        cells.append((header.strip() or "?", typed))
    return cells


def _sheets(found: Columns, rows: Rows, question_count: int) -> list[_Sheet]:
    """A row with no id belongs to the sheet above it, unless the questions start over there."""
    sheets: list[_Sheet] = []
    latest: dict[Identity, _Sheet] = {}
    sheet: _Sheet | None = None
    first_label = label_of(plain(cell_at(rows[0][1], found.first("question")))) if rows else None
    for index, row in rows:
        identity = found.identity(row)
        label = label_of(plain(cell_at(row, found.first("question")))) or ""
        if sheet and identity and not _is_same_student(identity, sheet.identity):
            if not sheet.identity and label not in sheet.labels:
                sheet.identity = identity
            elif _completes(sheet, identity, label):
                sheet.identity = replace(sheet.identity, names=(*sheet.identity.names, *identity.ids))
            else:
                sheet = latest.get(identity)
        starts_over = (
            sheet
            and label == first_label
            and label in sheet.labels
            and len(sheet.labels) >= min(2, question_count)
        )
        if sheet is None or starts_over:
            sheet = _Sheet(identity)
            sheets.append(sheet)
        latest[sheet.identity] = sheet
        sheet.rows.append((index, row))
        sheet.labels |= {label} - {""}
    return sheets


def _is_same_student(one: Identity, other: Identity) -> bool:
    if one.ids and other.ids:
        return id_key(one.ids[0]) == id_key(other.ids[0])
    return bool({*one.ids, *one.names, *one.emails} & {*other.ids, *other.names, *other.emails})


def _completes(sheet: _Sheet, identity: Identity, label: str) -> bool:
    """A name typed under the id, on the sheet's second row."""
    has_digit = [any(map(str.isdigit, "".join(who.ids))) for who in (sheet.identity, identity)]
    return (
        len(sheet.rows) == 1
        and label not in sheet.labels
        and bool(identity.ids)
        and has_digit[0] != has_digit[1]
    )


def _is_dragged_id(found: Columns, rows: Rows) -> bool:
    """Dragging an id down a spreadsheet's column counts up from it, through the classmates' ids."""
    ids = [
        re.fullmatch(r"(.*?)([0-9]{1,15})", plain(cell_at(row, found.first("student")))[:40])
        for _, row in rows
    ]
    starts = {(match[1], int(match[2]) - step) if match else None for step, match in enumerate(ids)}
    labels = {cell_at(row, found.first("question")) for _, row in rows}
    return len(rows) > 1 and len(labels) == len(rows) and len(starts) == 1 and None not in starts


def _is_a_rival(found: Columns, column: int) -> bool:
    """A second column under the very header of the answers."""
    return fold(found.headers[column]) == fold(found.headers[found.roles["answer"][0]])


def _answer(table: Table, found: Columns, row: list[str]) -> AnswerCell:
    column, unit_column = found.roles["answer"][0], found.first("unit")
    unit = plain(cell_at(row, unit_column))
    text = cell_at(row, column)
    named = max(at for at, header in enumerate(found.headers) if header.strip()) + 1
    extra = [cell for cell in row[named:] if cell.strip()]
    if extra and column == named - 1:
        # A decimal comma typed into a file whose separator is the comma.
        if (
            table.separator == ","
            and text.strip()
            and len(extra) == 1
            and row[named:][0]
            and re.fullmatch(r"[^.]*[0-9],[0-9].*", f"{text},{extra[0]}")
        ):
            return answer_cell(f"{text},{extra[0]}", unit)
        if not text.strip():
            return replace(answer_cell(" ".join(extra), unit), doubt=_MISPLACED)
        return replace(answer_cell(" ".join([text, *extra]), unit), doubt=_BESIDE)
    is_split = table.separator == "," and column + 1 < named and re.fullmatch(r"[-−+]?[0-9]+", text)
    beside = cell_at(row, column + 1) if column + 1 not in found.roles.get("student", ()) else ""
    if (is_split or (extra and table.separator)) and re.fullmatch(r"[0-9]+(?: ?[^\W\d].*)?", beside):
        return replace(answer_cell(f"{text},{row[column + 1]}", unit), doubt=_BESIDE)
    if extra and table.separator:
        return replace(answer_cell(text, unit), doubt=_BESIDE)
    if others := [cell_at(row, at) for at in found.roles["answer"][1:] if _is_a_rival(found, at)]:
        return reduce(either, (answer_cell(one, unit) for one in (text, *others)))
    if not text.strip() and re.match(r"[-−+]?[0-9](?!/[A-Za-z])", unit) and unit != "1":
        return replace(answer_cell(cell_at(row, unit_column)), doubt=_MISPLACED)
    return answer_cell(text, unit)
