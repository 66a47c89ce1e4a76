"""The causes found over a class, counted so that the teacher knows what to teach again."""

from collections import defaultdict
from dataclasses import dataclass

from menabrea.grading.cause import Cause, topic_of
from menabrea.grading.marks import Results, StudentGrade
from menabrea.messages.language import Text


@dataclass(frozen=True)
class SharedCause:
    """`cases` has those that the teacher overruled too; `students` counts the others."""

    exercise: int
    problem: str
    topic: Text
    cases: list[tuple[StudentGrade, Cause]]

    @property
    def students(self) -> int:
        return sum(not cause.is_overruled for _, cause in self.cases)


def class_causes(results: Results) -> list[SharedCause]:
    """The commonest first."""
    alike: dict[object, list[tuple[StudentGrade, Cause]]] = defaultdict(list)
    for grade in results.grades:
        for cause in grade.causes:
            alike[cause.exercise, cause.problem, cause.kind, cause.names].append((grade, cause))
    shared = [
        SharedCause(
            first.exercise, first.problem, topic_of(first, results.record.problems[first.problem]), cases
        )
        for cases in alike.values()
        for first in [cases[0][1]]
    ]
    return sorted(shared, key=lambda cause: (-cause.students, cause.exercise))
