"""Checking an exam before it is saved or generated, with the command line's own rules and messages."""

import tomllib
from collections.abc import Mapping

from menabrea.exams import reissuing
from menabrea.exams.exam_file import ExamSpec, read_exam
from menabrea.exams.roster import Roster, read_roster
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import in_exercise
from menabrea.problems.schema import validated
from menabrea.web.course import Course, Exam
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
    with located("roster"):
        if not course.inside(name).is_file():
            raise InputError(_NO_ROSTER(name=name))
        return read_roster(course.inside(name), columns or None)


def conflicts_of(text: str, exam: Exam, bank: ProblemCache) -> list[Message]:
    """Refuse `text` if it could not be generated; else tell how it departs from the issued sheets.

    It may have no exercise yet.
    """
    from menabrea.exams.plan import draw_a_trial, plan_exercises

    data = tomllib.loads(text)
    spec = validated(ExamSpec, data | {"exercise": data.get("exercise") or [{"problem": ""}]})
    if spec.roster is not None:
        roster_of(exam.course, spec.roster, spec.roster_columns)
    if not data.get("exercise"):
        spec = spec.model_copy(update={"exercise": []})
    exercises = plan_exercises(spec, exam.course.root, bank.problem)
    draw_a_trial(exercises)
    try:
        record = exam.record
    except InputError:  # generating says so, and offers to draw afresh
        return []
    return list(dict.fromkeys(reissuing.conflicts(record, spec, exercises))) if record else []


def check_paths(exam: Exam, bank: ProblemCache) -> None:
    """Before a job follows the paths of the exam file: all must stay in the course folder."""
    spec = read_exam(exam.file)
    with located(exam.file):
        if spec.roster is not None:
            with located("roster"):
                exam.course.inside(spec.roster)
        for number, exercise in enumerate(spec.exercise, 1):
            with located(in_exercise(number)):
                for name in exercise.problem:
                    bank.files_of(name)
    exam.course.files_under(exam.folder)
