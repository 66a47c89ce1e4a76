"""Tables with one row a question: a student's answer sheet, or many of them one under another."""

import re
from dataclasses import dataclass, field, replace
from functools import partial

from menabrea.grading.collecting.entry import Contents, Entry, answer_cell, either, is_filled
from menabrea.grading.collecting.grids import Rows
from menabrea.grading.collecting.question_columns import Questions
from menabrea.grading.collecting.times import Clock
from menabrea.grading.submission import AnswerCell
from menabrea.messages.language import Text
from menabrea.tables.columns import Columns, Identity
from menabrea.tables.headers import label_of
from menabrea.tables.matching import id_key
from menabrea.tables.table import Table, cell_at, plain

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
_BARE_LINE = re.compile(
    r"\s*(?:q(?:uestion)?\s*)?([0-9]{1,2})\.?([a-z])\s*(?:[:=);,\t|]|\s)\s*(.*)", re.I | re.S
)


@dataclass
class _Sheet:
    identity: Identity
    rows: Rows = field(default_factory=list)
    labels: set[str] = field(default_factory=set)


def with_header(table: Table, questions: Questions) -> Table | None:
    """A list such as `1a: 8,27 mm` with no header, as the answer sheet that it stands for."""
    rows = [["question", "answer"]]
    for row in table.rows:
        cells = [cell for cell in row if cell.strip()]
        match = _BARE_LINE.fullmatch((table.separator or ";").join(cells))
        label = (match[1] + match[2]).lower() if match else ""
        if match and label in questions:
            is_whole_cell = len(cells) == 2 and label_of(cells[0]) and cells[1].strip() == match[3].strip()
            rows.append([label, cells[1] if is_whole_cell else match[3]])
        else:
            rows.append([" ".join(cells)])
    if sum(len(row) == 2 for row in rows[1:]) < min(2, len(questions.labels)):
        return None
    return replace(table, rows=rows, lines=[0, *table.lines])


def read_sheets(table: Table, found: Columns, rows: Rows, questions: Questions) -> Contents:
    contents = Contents()
    clock = Clock(table, found)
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
        is_empty = not entry.doubts and not any(cell.typed for cell in entry.answers.values())
        entry.is_absence = is_empty and len(sheets) > 1
        contents.entries.append(entry)
    return contents


def _submitted(table: Table, found: Columns, rows: Rows) -> list[tuple[str, str]]:
    """Each question with the rest of its row, so that an unmatched sheet can be shown whole."""
    question, unit = found.first("question"), found.first("unit")
    cells = []
    for _, row in rows:
        rest = [cell for at, cell in enumerate(row) if at not in (question, unit) and cell.strip()]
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
    if not text.strip() and re.match(r"[-−+]?[0-9](?!/[A-Za-z])", unit) and unit != "1":
        return replace(answer_cell(cell_at(row, unit_column)), doubt=_MISPLACED)
    return answer_cell(text, unit)
