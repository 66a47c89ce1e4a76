"""Reading the small tables in which a teacher decides: adjustments and assignments."""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path

from menabrea.exams.record import ExamRecord
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import at_line, nearest
from menabrea.tables.columns import MAX_TITLE_ROWS
from menabrea.tables.csv_writing import write_rows
from menabrea.tables.matching import StudentMatcher
from menabrea.tables.table import NumberCell, Table, cell_at, fold, plain
from menabrea.tables.table_files import read_tables
from menabrea.text.markup import printable

COMMENT = "comment"
_EACH_SHEET = Text("chaque feuille", "each sheet")
_THE_FILE = Text("le fichier", "the file")
_NO_COLUMN = MessageKind(
    "decision-column-missing",
    Text("Il n’y a pas de colonne « {name} ».", "There is no column '{name}'."),
    Text("Commencez {start} par la ligne {header}", "Start {start} with the line {header}"),
)
_POINTS_OR_SHARE = MessageKind(
    "points-or-share",
    Text(
        "Cette cellule peut valoir {points} point ou {share:.0%} : un classeur enregistre les deux de la "
        "même façon.",
        "This cell may be {points} point or {share:.0%}: a workbook stores both alike.",
    ),
    Text("Enregistrez le fichier au format CSV.", "Save the file as CSV."),
)
_CUT_BY_COMMA = MessageKind(
    "decision-cut-by-comma",
    Text(
        "Une virgule semble couper une valeur en deux cellules.",
        "A comma seems to cut one value into two cells.",
    ),
    Text("Écrivez les décimales avec un point, comme 1.5.", "Write decimals with a point, like 1.5."),
)
_SEVERAL_STUDENTS = MessageKind(
    "ambiguous-student",
    Text(
        "« {text} » désigne plusieurs étudiants : {students}.", "'{text}' fits several students: {students}."
    ),
    Text("Écrivez l’identifiant exact.", "Write the exact id."),
)
_UNKNOWN_STUDENT = MessageKind(
    "unknown-student",
    Text("Étudiant inconnu : « {text} ».", "Unknown student '{text}'."),
    Text(
        "Écrivez un identifiant de la colonne student de grades.csv.",
        "Write an id of the student column of grades.csv.",
    ),
)


def read_lines(path: Path, spellings: Mapping[str, str]) -> Iterator[tuple[str, int, list[str]]]:
    """Each filled row's file and line, and its cells in the order of `spellings`.

    `spellings` maps each column to the other headers that it may have. Only `comment` may be missing.
    """
    tables = read_tables(path)
    for table in [table for table in tables if not table.is_hidden] or tables:
        yield from _lines_of(table, f"{path} [{table.sheet}]" if table.sheet else str(path), spellings)


def _columns(header: list[str], spellings: Mapping[str, str]) -> dict[str, int | None]:
    words = [fold(cell[:40]) for cell in header]
    return {
        name: next((words.index(word) for word in (name, *others.split()) if word in words), None)
        for name, others in spellings.items()
    }


def _lines_of(table: Table, file: str, spellings: Mapping[str, str]) -> Iterator[tuple[str, int, list[str]]]:
    rows = [(line, row) for line, row in zip(table.lines, table.rows, strict=True) if "".join(row).strip()]
    unknown = [list(_columns(row, spellings).values()).count(None) for _, row in rows[:MAX_TITLE_ROWS]]
    (line, header), *body = rows[unknown.index(min(unknown)) :]
    columns = _columns(header, spellings)
    if missing := [name for name, column in columns.items() if column is None and name != COMMENT]:
        start = _EACH_SHEET if table.sheet else _THE_FILE
        fault = _NO_COLUMN(
            name=missing[0], start=start, header=",".join(spellings), place=at_line(file, line)
        )
        raise InputError(fault)
    last = len(header) - 1
    for line, row in body:
        place = at_line(file, line)
        points = cell_at(row, columns.get("points"))
        if table.may_hold_percentages and isinstance(points, NumberCell) and 0 < float(points) <= 1:
            raise InputError(_POINTS_OR_SHARE(points=str(points), share=float(points), place=place))
        comment = cell_at(row, columns.get(COMMENT)).strip()
        overflows = any(cell.strip() for cell in row[last + 1 :])
        is_cut = table.separator == "," and is_digits(points.strip().lstrip("+-−")) and is_digits(comment)
        if is_cut or (overflows and columns.get(COMMENT) != last):
            raise InputError(_CUT_BY_COMMA(place=place))
        if overflows:
            row = [*row[:last], f"{table.separator} ".join(filter(None, row[last:]))]
        yield file, line, [plain(cell_at(row, column)) for column in columns.values()]


def is_digits(cell: str) -> bool:
    return re.fullmatch(r"[0-9]+ ?%?", cell) is not None


def as_read_back(text: str) -> str:
    """A cell as reading gives it: on one line, without control characters or a spreadsheet's quoting."""
    text = printable(text)
    while text != plain(text):
        text = plain(text)
    return text


def write_lines(path: Path, columns: list[str], rows: list[tuple[str, ...]]) -> None:
    write_rows(path, [columns, *rows])


class StudentIds:
    """Finds the id that a teacher means, whatever a spreadsheet did to it."""

    def __init__(self, record: ExamRecord) -> None:
        self._students = record.students
        self._exact = {student.id for student in record.students}

    @cached_property
    def _matcher(self) -> StudentMatcher:
        """Seldom needed, and slow to build for a large class at each click of a review."""
        return StudentMatcher(self._students)

    def current(self, student: str) -> str:
        """The id that a student has now, for one that was stored before it was corrected."""
        found = [student] if student in self._exact else self._matcher.by_id(student)
        return found[0] if len(found) == 1 else student

    def find(self, text: str) -> str:
        if text in self._exact:
            return text
        matcher = self._matcher
        found = matcher.by_id(text) or matcher.by_email(text) or matcher.by_name(text)
        if len(found) > 1:
            raise InputError(_SEVERAL_STUDENTS(text=text, students=", ".join(found)))
        if not found:
            hint = nearest(text, (student.id for student in self._students))
            raise InputError(_UNKNOWN_STUDENT(text=text, remedy=hint))
        return found[0]
