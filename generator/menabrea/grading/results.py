"""From the record, the submissions and the teacher's adjustments to the results. Nothing is written here."""

import math
from collections.abc import Sequence

from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading import wording
from menabrea.grading.adjustments import EVERYONE, Adjustment
from menabrea.grading.marking import ExerciseMarker
from menabrea.grading.marks import Mark, Results, SheetMatch, Status, StudentGrade
from menabrea.grading.other_sheets import OtherSheets
from menabrea.grading.submission import Collected, Submission
from menabrea.language import Text
from menabrea.progress import Progress, silent
from menabrea.quantities.units import without_noise


def compute_results(
    record: ExamRecord,
    collected: Collected,
    adjustments: Sequence[Adjustment] = (),
    progress: Progress = silent,
) -> Results:
    grader = _Grader(record, adjustments)
    grades = []
    for done, student in enumerate(record.students, 1):
        grades.append(
            grader.grade(student, collected.counted.get(student.id), collected.unread.get(student.id, ()))
        )
        if done % 50 == 0 or done == len(record.students):
            progress("Marking", done, len(record.students))
    return Results(record, collected, tuple(grades))


class _Grader:
    def __init__(self, record: ExamRecord, adjustments: Sequence[Adjustment]) -> None:
        self._record = record
        self._markers = [
            {problem: ExerciseMarker(record, problem, asked) for problem, asked in exercise.questions.items()}
            for exercise in record.exercises
        ]
        self._other_sheets = [OtherSheets(record, index) for index in range(len(record.exercises))]
        self._adjustments: dict[str, dict[str, Adjustment]] = {}
        for adjustment in adjustments:
            self._adjustments.setdefault(adjustment.student, {})[adjustment.question] = adjustment

    def grade(
        self, student: StudentRecord, submission: Submission | None, unread: Sequence[Text]
    ) -> StudentGrade:
        record, own = self._record, self._adjustments.get(student.id, {})
        doubts = tuple(
            doubt[record.language] for doubt in (*(submission.doubts if submission else ()), *unread)
        )
        settlement = own.get("")
        note = settlement.comment if settlement else ""
        if submission is None and not any(own):
            status: Status = "review" if doubts and not settlement else "absent"
            return StudentGrade(
                student, status, None, None, doubts=doubts, settled=bool(doubts and settlement), note=note
            )
        submission = submission or Submission(student.id, "", {})
        marks, matches = self._marks(student, submission)
        adjustments = {**self._adjustments.get(EVERYONE, {}), **own}
        for mark in marks:
            if adjustment := adjustments.get(mark.label):
                mark.verdict, mark.points = "adjusted", adjustment.points_out_of(mark.max_points)
                mark.comment, mark.mistake = adjustment.comment or wording.ADJUSTED[record.language], ""
        awaits = any(mark.verdict == "review" for mark in marks) or ((doubts or matches) and not settlement)
        points = without_noise(math.fsum(mark.points for mark in marks))
        return StudentGrade(
            student,
            "review" if awaits else "graded",
            points,
            without_noise(points * record.scale / record.max_points) if record.max_points else 0.0,
            tuple(marks),
            submission.source,
            doubts,
            tuple(matches),
            settled=settlement is not None,
            note=note,
        )

    def _marks(self, student: StudentRecord, submission: Submission) -> tuple[list[Mark], list[SheetMatch]]:
        dealt = [(markers[v.problem], v) for markers, v in zip(self._markers, student.variants, strict=True)]
        exercises = [marker.mark(variant, submission.answers) for marker, variant in dealt]
        searches = list(zip(self._other_sheets, exercises, strict=True))
        found = [search.match(student, marks) for search, marks in searches]
        if first := next(filter(None, found), None):
            found = [
                search.match_with(first.other, marks) or match
                for (search, marks), match in zip(searches, found, strict=True)
            ]
        matches = [match for match in found if match]
        for match in matches:
            marker, variant = dealt[match.exercise - 1]
            exercises[match.exercise - 1] = marker.mark(variant, submission.answers, follows_through=False)
        return [mark for marks in exercises for mark in marks], matches
