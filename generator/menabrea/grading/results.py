"""From the automatic marks and the teacher's adjustments to the grades. Nothing is marked or written here."""

import math
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace

from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.decisions.adjustments import Adjustment
from menabrea.grading.decisions.applying import AppliedDecisions
from menabrea.grading.decisions.judged import Judged
from menabrea.grading.marks import MarkedClass, Move, Results, Script, StudentGrade
from menabrea.messages.language import Text, listed
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import some_of
from menabrea.quantities.units import without_noise

_NO_GRADE_TO_MOVE = MessageKind(
    "no-grade-to-move",
    Text(
        "La pénalité ou le bonus de {students} est sans effet tant qu’il n’y a pas de copie.",
        "The penalty or bonus of {students} has no effect as long as there is no submission.",
    ),
)
_ANSWERS_GONE = Text(
    "Aucune copie n’est parmi les fichiers, et vos points en {labels} ne s’appliquent plus.",
    "No submission is among the files, and your points for {labels} no longer apply.",
)


def compute_results(
    marked: MarkedClass,
    adjustments: Sequence[Adjustment] = (),
    judged: Mapping[Adjustment, Judged] | None = None,
    only: str | None = None,
) -> Results:
    """With `only`, the grade of that student and no other."""
    applied = AppliedDecisions(marked, adjustments, judged or {})
    alarms = tuple(replace(alarm, is_settled=applied.settles(alarm)) for alarm in marked.alarms)
    alarmed = frozenset[str]().union(*(alarm.students for alarm in alarms if not alarm.is_settled))
    grades = (
        _grade(marked, student, script, applied, alarmed)
        for student, script in zip(marked.record.students, marked.scripts, strict=True)
        if only in (None, student.id)
    )
    kept = tuple(grade for grade in grades if not (grade.student.dropped and grade.status == "absent"))
    moved = {line.student for line in adjustments if line.move is not None}
    absent = [grade.student.id for grade in kept if grade.grade is None and grade.student.id in moved]
    notices = [*applied.notices(), *([_NO_GRADE_TO_MOVE(students=some_of(absent))] if absent else [])]
    return Results(marked.record, marked.collected, kept, alarms, tuple(notices))


def _grade(
    marked: MarkedClass,
    student: StudentRecord,
    script: Script,
    applied: AppliedDecisions,
    alarmed: Container[str],
) -> StudentGrade:
    record, submission = marked.record, marked.collected.counted.get(student.id)
    doubts, marks = applied.doubts_on(student.id), applied.marks_of(student.id)
    settlement = applied.settlement(student.id)
    note = settlement.comment if settlement else ""
    if submission is None:
        own = [mark for mark in marks if mark.teacher and not mark.teacher.is_for_everyone]
        if all(mark.verdict == "review" for mark in own):
            if own:
                doubts = (*doubts, _ANSWERS_GONE.fill(labels=listed([mark.label for mark in own])))
            return StudentGrade(
                student=student,
                status="review" if doubts and not settlement else "absent",
                doubts=doubts,
                settled=bool(doubts and settlement),
                note=note,
            )
    is_doubted = student.id in alarmed or (bool(doubts or script.matches) and not settlement)
    points, moves = without_noise(math.fsum(mark.points for mark in marks)), applied.moves_of(student.id)
    return StudentGrade(
        student=student,
        status="review" if is_doubted or any(mark.verdict == "review" for mark in marks) else "graded",
        points=points,
        grade=_on_scale(points, moves, record),
        moves=moves,
        marks=marks,
        source=submission.source if submission else "",
        doubts=doubts,
        matches=script.matches,
        causes=applied.causes_of(student.id),
        settled=settlement is not None,
        note=note,
    )


def _on_scale(points: float, moves: Sequence[Move], record: ExamRecord) -> float:
    grade, step = without_noise(points * record.scale / record.max_points), record.grading.round
    if moves:
        grade = without_noise(
            min(record.scale, max(0.0, round(grade + math.fsum(move.points for move in moves), 10)))
        )
    if step is None:
        return grade
    return min(record.scale, without_noise(step * math.floor(without_noise(grade / step) + 0.5)))
