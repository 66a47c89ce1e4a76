"""Checking an exam before it is saved or generated, with the command line's own rules and messages."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from menabrea.exams import reissuing
from menabrea.exams.course_file import with_defaults
from menabrea.exams.exam_file import ExamSpec, ExerciseSpec, GradingSpec, read_exam
from menabrea.exams.roster import Roster, read_roster
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import in_exercise
from menabrea.problems.schema import validated
from menabrea.problems.tolerance import Tolerance
from menabrea.problems.variants import seeded
from menabrea.web.course import Course, Exam, stamp_of
from menabrea.web.problem_cache import ProblemCache

_NO_ROSTER = MessageKind(
    "roster-not-in-course",
    Text("Il n’y a pas de fichier « {name} ».", "There is no file '{name}'."),
    Text(
        "Donnez son chemin depuis le dossier du fichier d’examen.",
        "Give its path from the exam file's folder.",
    ),
)


def roster_of(course: Course, name: str, columns: Mapping[str, str]) -> Roster:
    if not course.inside(name).is_file():
        raise InputError(_NO_ROSTER(name=name))
    return read_roster(course.inside(name), columns or None)


@dataclass(frozen=True)
class Outlook:
    """How an exam departs from its issued sheets, and what generating it will warn of."""

    conflicts: list[Message] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)


def spec_of(data: dict[str, Any]) -> ExamSpec:
    """It may have no exercise yet."""
    spec = validated(ExamSpec, data | {"exercise": data.get("exercise") or [{"problem": ""}]})
    return spec if data.get("exercise") else spec.model_copy(update={"exercise": []})


def outlook_of(data: dict[str, Any], exam: Exam, bank: ProblemCache) -> Outlook:
    """Refuse an exam file's `data` if it could not be generated."""
    from menabrea.exams.logo import read_logo
    from menabrea.exams.parted_values import parted_values
    from menabrea.exams.plan import draw_a_trial, plan_exercises

    spec = spec_of(with_defaults(data, exam.course.defaults()))
    if spec.roster is not None:
        with located("roster"):
            roster_of(exam.course, spec.roster, spec.roster_columns)
    with located("header, logo"):
        exam.course.inside(spec.header.logo)
        if spec.header.logo:
            read_logo(exam.course.root, spec.header.logo)
    exercises = plan_exercises(spec, exam.course.root, bank.problem)
    draw_a_trial(exercises)
    try:
        record = exam.record
    except InputError:  # generating says so, and offers to draw afresh
        record = None
    conflicts = list(dict.fromkeys(reissuing.conflicts(record, spec, exercises))) if record else []
    return Outlook(conflicts, list(parted_values(exercises)))


def exercise_faults(data: dict[str, Any], bank: ProblemCache) -> Iterator[Message]:
    """The first fault of each exercise taken alone, so that none hides another's."""
    from menabrea.exams.plan import plan_exercise, problems_of

    tolerance = Tolerance()
    with suppress(InputError):
        tolerance = Tolerance.read(validated(GradingSpec, data.get("grading", {})).tolerance)
    for number, table in enumerate(data.get("exercise", []), 1):
        try:
            spec = validated(ExerciseSpec, table)
            problems = problems_of(number, spec, bank.problem)
            for dealer in plan_exercise(number, spec, problems, tolerance).dealers.values():
                dealer.draw(seeded("trial"))
        except InputError as error:
            yield error.message.at(in_exercise(number))


def sources_of(exam: Exam, bank: ProblemCache) -> str:
    """What changes whenever the exam file, its roster or one of its problems does."""
    written, paths = exam.written, []
    with suppress(InputError):
        spec = spec_of(written)
        paths += [exam.course.inside(spec.roster)] if spec.roster else []
        paths += [exam.course.inside(spec.header.logo)] if spec.header.logo else []
        for name in (name for exercise in spec.exercise for name in exercise.problem):
            paths += bank.files_of(name)
    return repr((written, [stamp_of(path) for path in paths]))


def check_paths(exam: Exam, bank: ProblemCache) -> None:
    """Before a job follows the paths of the exam file: all must stay in the course folder."""
    exam.course.defaults()
    spec = read_exam(exam.file)
    with located(exam.file):
        with located("header, logo"):
            exam.course.inside(spec.header.logo)
        if spec.roster is not None:
            with located("roster"):
                exam.course.inside(spec.roster)
        with located("avoid"):
            for avoided in spec.avoid:
                exam.course.inside(avoided)
        for number, exercise in enumerate(spec.exercise, 1):
            with located(in_exercise(number)):
                for name in exercise.problem:
                    bank.files_of(name)
    exam.course.files_under(exam.folder)
