"""From the record, the submissions and the teacher's adjustments to the results. Nothing is written here."""

import math
from collections.abc import Callable, Sequence
from contextlib import nullcontext

from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.decisions.adjustments import EVERYONE, Adjustment
from menabrea.grading.marking import comments
from menabrea.grading.marking.marker import ExerciseMarker
from menabrea.grading.marking.other_sheets import OtherSheets
from menabrea.grading.marks import Mark, Results, SheetMatch, Status, StudentGrade
from menabrea.grading.submission import Collected, Submission
from menabrea.quantities.units import without_noise
from menabrea.system.parallel import can_fork, parallel_map
from menabrea.system.progress import Progress, silent

_SHARE = 250
"""Students in one task: enough to keep a worker busy while `meanwhile` runs."""
_Marked = tuple[list[Mark], list[SheetMatch]]


def compute_results(
    record: ExamRecord,
    collected: Collected,
    adjustments: Sequence[Adjustment] = (),
    progress: Progress = silent,
    meanwhile: Callable[[], object] = lambda: None,
) -> Results:
    """A large class is marked on every core where workers can be forked, and `meanwhile` runs beside them."""
    grader, students = _Grader(record, collected, adjustments), record.students
    starts = range(0, len(students), _SHARE)

    def mark_share(start: int) -> list[_Marked]:
        return [grader.marked(student) for student in students[start : start + _SHARE]]

    grades: list[StudentGrade] = []
    forks = len(starts) > 2 and can_fork()
    with parallel_map(mark_share, starts, forks) if forks else nullcontext(map(mark_share, starts)) as shares:
        meanwhile()
        for start, share in zip(starts, shares, strict=True):
            grades += map(grader.grade, students[start : start + _SHARE], share)
            progress("Marking", len(grades), len(students))
    return Results(record, collected, tuple(grades))


class _Grader:
    def __init__(self, record: ExamRecord, collected: Collected, adjustments: Sequence[Adjustment]) -> None:
        self._record, self._collected = record, collected
        self._markers = [
            {problem: ExerciseMarker(record, problem, asked) for problem, asked in exercise.questions.items()}
            for exercise in record.exercises
        ]
        self._other_sheets = [OtherSheets(record, index) for index in range(len(record.exercises))]
        self._adjustments: dict[str, dict[str, Adjustment]] = {}
        for adjustment in adjustments:
            self._adjustments.setdefault(adjustment.student, {})[adjustment.question] = adjustment

    def grade(self, student: StudentRecord, marked: _Marked) -> StudentGrade:
        submission, unread = (
            self._collected.counted.get(student.id),
            self._collected.unread.get(student.id, ()),
        )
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
        marks, matches = marked
        adjustments = {**self._adjustments.get(EVERYONE, {}), **own}
        for mark in marks:
            if adjustment := adjustments.get(mark.label):
                mark.verdict, mark.points = "adjusted", adjustment.points_out_of(mark.max_points)
                mark.comment, mark.mistake = adjustment.comment or comments.ADJUSTED[record.language], ""
        awaits = any(mark.verdict == "review" for mark in marks) or ((doubts or matches) and not settlement)
        points = without_noise(math.fsum(mark.points for mark in marks))
        return StudentGrade(
            student,
            "review" if awaits else "graded",
            points,
            without_noise(points * record.scale / record.max_points) if record.max_points else 0.0,
            tuple(marks),
            submission.source if submission else "",
            doubts,
            tuple(matches),
            settled=settlement is not None,
            note=note,
        )

    def marked(self, student: StudentRecord) -> _Marked:
        """Before any adjustment. Where nothing was submitted, every answer is blank."""
        submission = self._collected.counted.get(student.id) or Submission(student.id, "", {})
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
