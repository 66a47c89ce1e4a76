"""What calls for the teacher's eye, as one list for the report, the workbook and the web page."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from menabrea.exams.record import StudentRecord
from menabrea.grading.marks import Alarm, Mark, Results, StudentGrade
from menabrea.grading.submission import Unmatched
from menabrea.messages.language import Language, Text, Worded, listed

_TO_MARK = Text(
    "Question ouverte {label} : {n} {n:|copie|copies} sur {total} à noter.",
    "Open question {label}: {n} of {total} left to mark.",
)
_SUGGESTION = Text("{reason} Peut-être {student} ?", "{reason} Perhaps {student}?")
_SHEET_MATCH = Text(
    "Exercice {exercise} : les réponses {labels} correspondent aux données du sujet de {other}. "
    "Les sujets ont pu être échangés. Le report d’erreur n’est pas appliqué à cet exercice.",
    "Exercise {exercise}: answers {labels} fit the data on the sheet of {other}. "
    "The sheets may have been swapped. Follow-through is not applied to this exercise.",
)


@dataclass(frozen=True, slots=True, kw_only=True)
class ReviewItem:
    """One decision to take, or already taken.

    An `alarm` on the `class` concerns a whole file or question, and is settled by a line for everyone.
    A `file` could not be read. A `row` fits no student, and is settled by an assignment. A `student` has
    doubts on the whole submission, and an `answer` on one `mark`: both are settled by an adjustment.
    An `open` question is one item for the class, with the `mark` of a student who still awaits theirs.
    """

    kind: Literal["class", "file", "row", "student", "answer", "open"]
    reasons: tuple[Worded, ...]
    source: str
    is_settled: bool = False
    grade: StudentGrade | None = None
    mark: Mark | None = None
    row: Unmatched | None = None
    alarm: Alarm | None = None

    def reason(self, language: Language) -> str:
        return " ".join(reason.worded(language) for reason in self.reasons)


def review_list(results: Results) -> list[ReviewItem]:
    """By kind. Answers to one question come together, as they tend to call for the same decision."""
    collected, students = results.collected, {student.id: student for student in results.record.students}
    items = [
        ReviewItem(
            kind="class", reasons=(alarm.message,), source="", is_settled=alarm.is_settled, alarm=alarm
        )
        for alarm in results.alarms
    ]
    items += [ReviewItem(kind="file", reasons=(cause,), source=name) for name, cause in collected.unreadable]
    items += [_row(row, students.get(row.suggestion)) for row in collected.unmatched]
    items += [
        ReviewItem(kind="student", reasons=found, source=grade.source, is_settled=grade.settled, grade=grade)
        for grade in results.grades
        if (found := remarks(grade))
    ]
    # An answer that the teacher marked unasked is listed too, so that the decision can be taken back.
    answers = [
        (grade, mark)
        for grade in results.grades
        for mark in grade.marks
        if (
            mark.automatic.verdict == "review"
            or (mark.teacher and (mark.teacher.doubt or not mark.teacher.is_for_everyone))
        )
        and not mark.is_open
    ]
    order = {label: position for position, label in enumerate(results.record.labels)}
    answers.sort(key=lambda answer: (order[answer[1].label], answer[1].problem))
    return [*items, *(_answer(grade, mark) for grade, mark in answers), *_open_questions(results)]


def awaiting_review(results: Results) -> list[ReviewItem]:
    return [item for item in review_list(results) if not item.is_settled]


def remarks(grade: StudentGrade) -> tuple[Text, ...]:
    """What was noticed about a whole submission, settled or not. For the teacher's eyes only."""
    matches = (
        _SHEET_MATCH.fill(
            exercise=match.exercise, labels=listed(list(match.labels)), other=named(match.other)
        )
        for match in grade.matches
    )
    return (*grade.doubts, *matches)


def named(student: StudentRecord) -> str:
    return f"{student.name} ({student.id})" if student.name else student.id


def _row(row: Unmatched, near: StudentRecord | None) -> ReviewItem:
    reason = row.reason
    if near and near.id not in reason.en:
        reason = _SUGGESTION.fill(reason=reason, student=named(near))
    return ReviewItem(kind="row", reasons=(reason,), source=row.source, is_settled=row.is_set_aside, row=row)


def _answer(grade: StudentGrade, mark: Mark) -> ReviewItem:
    return ReviewItem(
        kind="answer",
        reasons=mark.reasons(),
        source=grade.source,
        is_settled=mark.verdict != "review",
        grade=grade,
        mark=mark,
    )


def _open_questions(results: Results) -> Iterator[ReviewItem]:
    for label in results.record.open_questions:
        every = [(grade, mark) for grade in results.grades for mark in grade.marks if mark.label == label]
        waiting = [(grade, mark) for grade, mark in every if mark.verdict == "review"]
        for grade, mark in (waiting or every)[:1]:
            reason = _TO_MARK.fill(label=label, n=len(waiting), total=len(every))
            yield ReviewItem(
                kind="open", reasons=(reason,), source="", is_settled=not waiting, grade=grade, mark=mark
            )
