"""The CSV files of an exam folder: keys, givens and the two blanks."""

from collections.abc import Sequence
from pathlib import Path

from menabrea.exams.record import ExamRecord
from menabrea.tables.csv_writing import write_rows

KEY = "teacher/key.csv"
GIVENS = "teacher/givens.csv"
CLASS_BLANK = "teacher/answers.csv"
STUDENT_BLANK = "students/answer-sheet.csv"

Rows = list[Sequence[object]]
"""The header comes first."""


def write_tables(record: ExamRecord, folder: Path) -> None:
    tables = {KEY: _key, GIVENS: _givens, CLASS_BLANK: _class_blank, STUDENT_BLANK: _student_blank}
    if record.submit == "none":
        del tables[STUDENT_BLANK]
    for name, table in tables.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        write_rows(folder / name, table(record))


def _key(record: ExamRecord) -> Rows:
    rows: Rows = []
    for student in record.students:
        for question, variant in record.questions_of(student):
            key, unit = variant.keys[question.name], record.step(question, variant).unit
            answer = (key.value, unit, "" if isinstance(key.value, str) else key.tolerance)
            if question.literal:
                answer = (question.literal.formula, "", "")
            rows.append(
                (student.id, question.label, variant.problem, question.name, *answer, question.points)
            )
        rows += [(student.id, q.label, "", "", "", "", "", q.points) for q in record.open_questions.values()]
    columns = ["student", "question", "problem", "name", "value", "unit", "tolerance", "points"]
    return [columns, *rows]


def _givens(record: ExamRecord) -> Rows:
    rows = [
        (
            student.id,
            number,
            variant.problem,
            name,
            value,
            record.problems[variant.problem].parameters[name].unit,
        )
        for student in record.students
        for number, variant in enumerate(student.variants, 1)
        for name, value in variant.givens.items()
    ]
    return [["student", "exercise", "problem", "name", "value", "unit"], *rows]


def _class_blank(record: ExamRecord) -> Rows:
    students = record.without_dropped().students
    rows = [(student.id, student.name, *[""] * len(record.labels)) for student in students]
    return [["student", "name", *record.labels], *rows]


def _student_blank(record: ExamRecord) -> Rows:
    """A label whose unit depends on the problem dealt shows none: the sheet's own applies."""
    units: dict[str, set[str]] = {label: set() for label in record.labels}
    for exercise in record.exercises:
        for problem, questions in exercise.questions.items():
            for question in questions:
                unit = record.problems[problem].steps[question.name].unit
                units[question.label].add("" if question.literal else unit)
    rows = [("", label, found.pop() if len(found) == 1 else "", "") for label, found in units.items()]
    return [["student", "question", "unit", "answer"], *rows]
