"""What awaits the teacher, as one list for the report, the workbook and the web page."""

from dataclasses import dataclass
from typing import Literal

from menabrea.exams.record import StudentRecord
from menabrea.grading.marking import comments
from menabrea.grading.marks import Mark, Results, SheetMatch, StudentGrade
from menabrea.grading.submission import Unmatched
from menabrea.messages.language import Language, Text, listed

_SUGGESTION = Text(" Peut-être {student} ?", " Perhaps {student}?")


@dataclass(frozen=True, slots=True)
class ReviewItem:
    """`reason` is in the exam's language.

    A `file` could not be read. A `row` fits no student, and is settled by an assignment. A `student` has a
    doubt on the whole submission, and an `answer` on one `mark`: both are settled by an adjustment.
    """

    kind: Literal["file", "row", "student", "answer"]
    reason: str
    source: str
    student: StudentRecord | None = None
    mark: Mark | None = None
    row: Unmatched | None = None


def awaiting_review(results: Results) -> list[ReviewItem]:
    language, collected = results.record.language, results.collected
    items = [ReviewItem("file", cause, name) for name, cause in collected.unreadable]
    students = {student.id: student for student in results.record.students}
    for row in collected.undecided:
        reason = row.reason[language]
        if (near := students.get(row.suggestion)) and near.id not in reason:
            reason += _SUGGESTION[language].format(student=named(near))
        items.append(ReviewItem("row", reason, row.source, row=row))
    open_grades = [grade for grade in results.grades if grade.status == "review"]
    for grade in open_grades:
        if not grade.settled:
            items += [
                ReviewItem("student", text, grade.source, grade.student) for text in remarks(grade, language)
            ]
    for grade in open_grades:
        doubtful = [mark for mark in grade.marks if mark.verdict == "review"]
        items += [ReviewItem("answer", mark.comment, grade.source, grade.student, mark) for mark in doubtful]
    return items


def remarks(grade: StudentGrade, language: Language) -> list[str]:
    """What was noticed about a whole submission, settled or not. For the teacher's eyes only."""
    return [*grade.doubts, *(_described(match)[language] for match in grade.matches)]


def named(student: StudentRecord) -> str:
    return f"{student.name} ({student.id})" if student.name else student.id


def _described(match: SheetMatch) -> Text:
    labels = listed(list(match.labels))
    return comments.SHEET_MATCH.format(exercise=match.exercise, labels=labels, other=named(match.other))
