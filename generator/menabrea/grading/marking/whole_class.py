"""Marking every student's submission, on every core where the class is large."""

from collections import defaultdict
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace

from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.causes.crediting import credit
from menabrea.grading.causes.search import CauseSearch, Sitting
from menabrea.grading.marking.alarms import find_alarms
from menabrea.grading.marking.comments import OPEN
from menabrea.grading.marking.fillers import fillers_among
from menabrea.grading.marking.marker import ExerciseMarker
from menabrea.grading.marking.other_sheets import OtherSheets
from menabrea.grading.marking.second_readings import SecondReadings, reread
from menabrea.grading.marking.shifts import shifted_answers
from menabrea.grading.marks import Judgement, Mark, MarkedClass, Script, SheetMatch
from menabrea.grading.submission import AnswerCell, Collected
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
        return marker.mark_all(students[start : start + _SHARE])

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
        self._readings = {
            (number, problem): SecondReadings(record, problem, asked)
            for number, exercise in enumerate(record.exercises, 1)
            for problem, asked in exercise.questions.items()
            if any(question.accept for question in asked)
        }
        self._other_sheets = [OtherSheets(record, index) for index in range(len(record.exercises))]
        self._searches = {
            (number, problem): CauseSearch(record, number, problem)
            for number, exercise in enumerate(record.exercises, 1)
            for problem in exercise.questions
            if record.grading.causes and exercise.questions[problem]
        }

    def mark_all(self, students: Sequence[StudentRecord]) -> list[Script]:
        """Causes are looked for last, for all these students at once."""
        scripts, waiting = [], defaultdict[CauseSearch, list[tuple[int, Sitting]]](list)
        accepted = []
        for index, student in enumerate(students):
            script, sittings, better = self._mark(student)
            scripts.append(script)
            accepted.append(better)
            for number, sitting in sittings.items():
                search = self._searches.get((number, sitting.variant.problem))
                if search and search.is_worth_trying(sitting.marks):
                    waiting[search].append((index, sitting))
        for search in filter(waiting.__contains__, self._searches.values()):
            found = search.causes([sitting for _, sitting in waiting[search]])
            for (index, sitting), cause in zip(waiting[search], found, strict=True):
                if cause:
                    credit(cause, sitting.marks.values(), self._record)
                    scripts[index] = replace(scripts[index], causes=(*scripts[index].causes, cause))
        return [
            _with_accepted(s, better) if better else s for s, better in zip(scripts, accepted, strict=True)
        ]

    def _mark(self, student: StudentRecord) -> tuple[Script, dict[int, Sitting], dict[str, Judgement]]:
        """The marks; by number, the exercises where a cause may be looked for; what second readings earn."""
        submission, asked = self._submissions.get(student.id), self._record.questions_of(student)
        answers = submission.answers if submission else {}
        fillers = fillers_among(asked, answers)
        dealt = [(markers[v.problem], v) for markers, v in zip(self._markers, student.variants, strict=True)]
        exercises = [marker.mark(variant, answers, fillers=fillers) for marker, variant in dealt]
        sittings = {
            number: Sitting(variant, {mark.name: mark for mark in marks if mark.label not in fillers})
            for number, (variant, marks) in enumerate(zip(student.variants, exercises, strict=True), 1)
        }
        better = self._better(student, exercises, answers, fillers, ())
        matches = self._matches(
            student, [reread(marks, better) for marks in exercises] if better else exercises
        )
        # Another sheet's numbers are never explained away as a slip.
        for match in matches:
            marker, variant = dealt[match.exercise - 1]
            exercises[match.exercise - 1] = marker.mark(variant, answers, False, fillers)
            del sittings[match.exercise]
        if better and matches:
            better = self._better(student, exercises, answers, fillers, [match.exercise for match in matches])
        every = tuple(mark for marks in exercises for mark in marks)
        keys = [variant.keys[question.name] for question, variant in asked]
        shift = shifted_answers(reread(every, better) if better else every, keys, self._record.language)
        if self._record.open_questions:
            every = tuple(self._with_open_questions(exercises, student, answers))
        return Script(every, matches, (shift,) if shift else ()), sittings, better

    def _better(
        self,
        student: StudentRecord,
        exercises: list[list[Mark]],
        answers: Mapping[str, AnswerCell],
        fillers: Container[str],
        copied: Container[int],
    ) -> dict[str, Judgement]:
        better: dict[str, Judgement] = {}
        for (number, problem), readings in self._readings.items() if answers else ():
            if (variant := student.variants[number - 1]).problem == problem:
                better |= readings.better(
                    exercises[number - 1], variant, answers, number not in copied, fillers
                )
        return better

    def _with_open_questions(
        self, exercises: list[list[Mark]], student: StudentRecord, answers: Mapping[str, AnswerCell]
    ) -> Iterator[Mark]:
        for marks, exercise, variant in zip(exercises, self._record.exercises, student.variants, strict=True):
            yield from marks
            for question in exercise.open:
                yield Mark(
                    label=question.label,
                    problem=variant.problem,
                    name="",
                    typed=answers[question.label].typed if question.label in answers else "",
                    expected="",
                    unit="",
                    max_points=question.points,
                    automatic=Judgement("review", 0.0, OPEN),
                )

    def _matches(self, student: StudentRecord, exercises: list[list[Mark]]) -> tuple[SheetMatch, ...]:
        searches = list(zip(self._other_sheets, exercises, strict=True))
        found = [search.match(student, marks) for search, marks in searches]
        if first := next(filter(None, found), None):
            found = [
                search.match_with(first.other, marks) or match
                for (search, marks), match in zip(searches, found, strict=True)
            ]
        return tuple(filter(None, found))


def _with_accepted(script: Script, better: Mapping[str, Judgement]) -> Script:
    """After the causes, and only where it gives more: accepting a reading never lowers a mark."""
    shares = {mark.label: mark.automatic.share for mark in script.marks}
    better = {label: judgement for label, judgement in better.items() if judgement.share >= shares[label]}
    causes = tuple(cause for cause in script.causes if {cause.charged, *cause.carried} - better.keys())
    return replace(script, marks=tuple(reread(script.marks, better)), causes=causes)
