"""Telling what kind of table a file holds, and reading it as that kind."""

from collections.abc import Mapping
from dataclasses import replace

from menabrea.grading.collecting import table_faults
from menabrea.grading.collecting.answer_sheets import read_sheets
from menabrea.grading.collecting.canvas_quizzes import as_canvas_quiz
from menabrea.grading.collecting.entry import Contents, Entry, Rows
from menabrea.grading.collecting.grading_worksheets import read_worksheet
from menabrea.grading.collecting.grids import MARKS_REMEDY, read_labelled_grid
from menabrea.grading.collecting.leftovers import keep_other_columns, keep_other_rows, looks_like_a_number
from menabrea.grading.collecting.name_clues import names_a_student
from menabrea.grading.collecting.question_columns import QuestionColumn, Questions, holds_marks, label_in
from menabrea.grading.collecting.quiz_reports import Slot, read_quiz, slots_in
from menabrea.grading.collecting.text_sheets import is_from_the_form, read_lines
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text, joined
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import quoted
from menabrea.tables.columns import IDENTITY_ROLES, Columns, count_identity_headers
from menabrea.tables.headers import is_personal, label_of, may_be_header
from menabrea.tables.matching import StudentMatcher
from menabrea.tables.table import Table, cell_at, fold, plain

_OWN_HEADERS = {
    Text("le tableau des résultats attendus", "the answer key"): "student question problem name value",
    Text("la liste des données", "the list of givens"): "student exercise problem name value",
    Text("un tableau de points", "a table of marks"): "student question verdict points",
    Text("un tableau de notes", "a table of grades"): "student status points grade",
}
_ABOVE_THE_HEADER = Text(
    "{source} : des réponses sont au-dessus de l’en-tête, et ont été lues d’après lui.",
    "{source}: some answers are above the header, and were read by it.",
)
_FOUND_BY_CONTENT = MessageKind(
    "student-column-guessed",
    Text(
        "les étudiants sont reconnus par la colonne « {header} ».",
        "students are recognised by the column “{header}”.",
    ),
)


class OwnOutputError(InputError):
    """The table is one that `generate` or `grade` wrote."""


def read_table(table: Table, found: Columns, questions: Questions, matcher: StudentMatcher) -> Contents:
    """Raises `InputError` for a table that holds no answers."""
    if is_from_the_form(table) and (lines := read_lines(table, questions, matcher)):
        return lines
    if worksheet := read_worksheet(table, found, questions, matcher):
        return worksheet
    words = {fold(header[:40]) for header in found.headers}
    for what, headers in _OWN_HEADERS.items():
        if words >= set(headers.split()):
            raise OwnOutputError(table_faults.OWN_TABLE(what=what))
    rows = list(found.body(table))
    found, noise = as_canvas_quiz(_without_normal_force(found, rows, matcher), rows, matcher)
    slots = slots_in(found.headers)
    noise |= {at for slot in slots for at in (slot.text, slot.right) if at is not None}
    # Roles keep the other columns from being read as questions.
    columns, foreign = questions.columns(replace(found, roles=found.roles | {"noise": sorted(noise)}))
    if not columns and _is_answer_sheet(found, rows, questions):
        return _read_sheets(table, found, rows, questions)
    if not columns and not slots and holds_marks(found.headers):
        raise InputError(table_faults.MARKS_NOT_ANSWERS(remedy=MARKS_REMEDY))
    is_list = "question" not in found.roles and len(columns) < 2
    if is_list and (contents := read_lines(table, questions, matcher)):
        return contents
    if not columns and not slots and "question" in found.roles:
        raise InputError(table_faults.NO_ANSWER_COLUMN(headers=found.seen()))
    if not columns and not slots:
        raise InputError(
            table_faults.NO_QUESTION_COLUMN(
                headers=found.seen(), labels=questions.span(), first=questions.labels[0]
            )
        )
    if _is_quiz(found, slots, columns, questions):
        columns, foreign = [], []
    answers = {at.column for at in columns} or {slot.response for slot in slots}
    found, notices = _with_student_column(table, found, rows, answers | noise, matcher)
    above = _students_above(table, found, answers, matcher)
    if columns:
        contents, columns = read_labelled_grid(table, found, rows + above, columns, questions)
    else:
        contents = read_quiz(table, found, rows + above, slots, questions)
    units = {at.unit_column for at in columns if at.unit_column is not None}
    keep_other_columns(contents, table, found, answers | units | noise, questions)
    contents.unknown = [header for header in contents.unknown if label_in(header) not in foreign]
    _close(contents, table, found, rows, above)
    contents.entries = [
        entry for entry in contents.entries if entry.identity or entry.leftovers or not _is_blank(entry)
    ]
    if len(contents.entries) > 1 and found.roles.keys().isdisjoint(IDENTITY_ROLES):
        raise InputError(table_faults.NO_STUDENT_COLUMN(headers=found.seen()))
    contents.notices += notices + questions.notices(table.name, columns, foreign)
    return contents


def _without_normal_force(found: Columns, rows: Rows, matcher: StudentMatcher) -> Columns:
    """`N` heads ids only if it holds some."""
    ids = found.roles.get("student", [])
    forces = [
        at
        for at in ids
        if found.headers[at].strip() == "N" and not any(matcher.by_id(cell_at(row, at)) for _, row in rows)
    ]
    if not forces:
        return found
    roles = found.roles | {"student": [at for at in ids if at not in forces]}
    return replace(found, roles={role: columns for role, columns in roles.items() if columns})


def _is_blank(entry: Entry) -> bool:
    return entry.is_absence or not any(cell.typed or cell.doubt for cell in entry.answers.values())


def _is_quiz(found: Columns, slots: list[Slot], columns: list[QuestionColumn], questions: Questions) -> bool:
    """A teacher's own grid may have headers such as `Response 1a` too."""
    if any(role in questions for role in found.roles):
        return False
    labelled, responses = {at.column for at in columns}, {slot.response for slot in slots}
    return labelled < responses or (labelled == responses and any(slot.text is not None for slot in slots))


def _read_sheets(table: Table, found: Columns, rows: Rows, questions: Questions) -> Contents:
    above = [
        (index, row)
        for index, row in enumerate(table.rows[: found.row])
        if label_of(plain(cell_at(row, found.first("question")))) in questions
    ]
    contents = read_sheets(table, found, above + rows, questions)
    _close(contents, table, found, rows, above)
    return contents


def _students_above(table: Table, found: Columns, answers: set[int], matcher: StudentMatcher) -> Rows:
    """Sorting a grid may put rows over its header, where they would pass for titles."""
    return [
        (index, row)
        for index, row in enumerate(table.rows[: found.row])
        if any(looks_like_a_number(cell_at(row, at)) for at in answers)
        or sum(map(looks_like_a_number, row)) > 2
        if (
            any(map(matcher.by_id, found.identity(row).ids))
            or any(names_a_student(plain(cell), matcher) for cell in row if cell)
            or all(
                looks_like_a_number(cell_at(row, at)) for at in {*answers, *found.roles.get("student", [0])}
            )
        )
    ]


def _close(contents: Contents, table: Table, found: Columns, rows: Rows, above: Rows) -> None:
    """Account for the rows that are left: those over the header are titles."""
    misplaced = {index for index, _ in above}
    for entry in contents.entries if above else ():
        if not misplaced.isdisjoint(entry.rows):
            entry.doubts.append(_ABOVE_THE_HEADER.format(source=entry.source))
    titles = (row for index, row in enumerate(table.rows[: found.row]) if index not in misplaced)
    contents.titles = [" ".join(row)[:200] for row in titles if any(row)]
    keep_other_rows(contents, table, found, rows + above)


def is_grid_header(row: list[str]) -> bool:
    has_label = any(may_be_header(cell) and label_of(cell) for cell in row)
    return has_label and count_identity_headers(row) > 0 and not is_personal(row)


def checked_roles(named: Mapping[str, str], questions: Questions) -> dict[str, str]:
    roles = {}
    for role, header in named.items():
        known = role.strip().lower()
        if known not in (*IDENTITY_ROLES, "time") and known not in questions:
            raise InputError(
                table_faults.UNKNOWN_COLUMN_ROLE(
                    role=role, roles=", ".join(IDENTITY_ROLES), labels=questions.span(), place="--column"
                )
            )
        roles[known] = header
    return roles


def _is_answer_sheet(found: Columns, rows: Rows, questions: Questions) -> bool:
    if not {"question", "answer"} <= found.roles.keys():
        return False
    labels = [plain(cell_at(row, found.first("question"))) for _, row in rows]
    if any(label_of(label) in questions for label in labels):
        return True
    seen = joined(", ", [quoted(label[:20]) for label in labels[:5]] or [Text("rien", "nothing")])
    raise InputError(table_faults.NO_QUESTION_LABEL(seen=seen, labels=questions.span()))


def _with_student_column(
    table: Table, found: Columns, rows: Rows, answers: set[int], matcher: StudentMatcher
) -> tuple[Columns, list[Message]]:
    """Where no header says "id", a column that mostly holds the class's ids, e-mails or names."""
    if "student" in found.roles:
        return found, []
    taken = answers.union(*found.roles.values())
    for column, header in enumerate(found.headers):
        values = [] if column in taken else [v for _, row in rows[:50] if (v := plain(cell_at(row, column)))]
        known = [value for value in values if names_a_student(value, matcher)]
        if len(set(known)) > len(values) / 2:
            notice = _FOUND_BY_CONTENT(place=table.name, header=plain(header)[:60])
            return replace(found, roles=found.roles | {"student": [column]}), [notice]
    return found, []
