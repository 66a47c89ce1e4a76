"""Marking every student's submission, on every core where the class is large."""

from collections.abc import Callable
from contextlib import nullcontext

from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.marking.alarms import find_alarms
from menabrea.grading.marking.marker import ExerciseMarker
from menabrea.grading.marking.other_sheets import OtherSheets
from menabrea.grading.marking.shifts import shifted_answers
from menabrea.grading.marks import MarkedClass, Script
from menabrea.grading.submission import Collected
from menabrea.system.parallel import can_fork, parallel_map
from menabrea.system.progress import MARKING, Progress, silent

_SHARE = 250
"""Students in one task: enough to keep a worker busy while `meanwhile` runs."""


def mark_class(
    record: ExamRecord,
    collected: Collected,
    progress: Progress = silent,
    meanwhile: Callable[[], object] = lambda: None,
) -> MarkedClass:
    """Where workers are forked, `meanwhile` runs beside them."""
    marker, students = _ClassMarker(record, collected), record.students
    starts = range(0, len(students), _SHARE)

    def mark_share(start: int) -> list[Script]:
        return [marker.mark(student) for student in students[start : start + _SHARE]]

    scripts: list[Script] = []
    forks = len(starts) > 2 and can_fork()
    with parallel_map(mark_share, starts, forks) if forks else nullcontext(map(mark_share, starts)) as shares:
        meanwhile()
        for share in shares:
            scripts += share
            progress(MARKING, len(scripts), len(students))
    return MarkedClass(record, collected, tuple(scripts), find_alarms(record, collected, scripts))


class _ClassMarker:
    def __init__(self, record: ExamRecord, collected: Collected) -> None:
        self._record = record
        self._submissions = collected.counted
        self._markers = [
            {problem: ExerciseMarker(record, problem, asked) for problem, asked in exercise.questions.items()}
            for exercise in record.exercises
        ]
        self._other_sheets = [OtherSheets(record, index) for index in range(len(record.exercises))]

    def mark(self, student: StudentRecord) -> Script:
        submission = self._submissions.get(student.id)
        answers = submission.answers if submission else {}
        dealt = [(markers[v.problem], v) for markers, v in zip(self._markers, student.variants, strict=True)]
        exercises = [marker.mark(variant, answers) for marker, variant in dealt]
        searches = list(zip(self._other_sheets, exercises, strict=True))
        found = [search.match(student, marks) for search, marks in searches]
        if first := next(filter(None, found), None):
            found = [
                search.match_with(first.other, marks) or match
                for (search, marks), match in zip(searches, found, strict=True)
            ]
        matches = tuple(filter(None, found))
        for match in matches:
            marker, variant = dealt[match.exercise - 1]
            exercises[match.exercise - 1] = marker.mark(variant, answers, follows_through=False)
        every = tuple(mark for marks in exercises for mark in marks)
        keys = [variant.keys[question.name] for question, variant in self._record.questions_of(student)]
        shift = shifted_answers(every, keys, self._record.language)
        return Script(every, matches, (shift,) if shift else ())
