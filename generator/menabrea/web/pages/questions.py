"""How each question went, and what follows: accepting a second reading, or withdrawing it."""

import tomllib
from dataclasses import dataclass

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

import menabrea
from menabrea.exams.record import QuestionRecord
from menabrea.grading.asked import Asked, asked_questions
from menabrea.grading.common_readings import Reading, common_readings
from menabrea.grading.decisions.adjustments import EVERYONE
from menabrea.grading.marks import Results
from menabrea.messages.errors import InputError, MenabreaError
from menabrea.messages.language import Text, joined
from menabrea.messages.message import Message, MessageKind
from menabrea.system.progress import Progress
from menabrea.system.publishing import write_whole
from menabrea.web.background import Job
from menabrea.web.checking import check_paths, outlook_of
from menabrea.web.exam_text import storable
from menabrea.web.grading_state import GradingState
from menabrea.web.pages.compose import text_of
from menabrea.web.pages.grades import QUICK_JOB_SECONDS, open_marking
from menabrea.web.pages.review import RefusedForm, obstacle_of
from menabrea.web.question_edits import with_readings, with_weight
from menabrea.web.showing import anchor
from menabrea.web.site import site
from menabrea.web.student_history import moves_of

pages = Blueprint("questions", __name__, url_prefix="/exams/<name>/questions")

_DEPARTED = MessageKind(
    "exam-departs-from-sheets",
    Text(
        "Le fichier de l’examen ne correspond plus aux sujets remis ({conflicts}).",
        "The exam file no longer matches the sheets that were handed out ({conflicts}).",
    ),
    Text("Rétablissez-le d’abord, à l’étape 2.", "Put it back first, at step 2."),
)
_NO_FORMULA = MessageKind(
    "reading-missing",
    Text("Il manque la formule.", "The formula is missing."),
    Text(
        "Écrivez-la avec les noms du problème, comme -M ou M/2.",
        "Write it in the problem's names, such as -M or M/2.",
    ),
)


@dataclass(frozen=True)
class _Row:
    """`name` is `problem.name`. `figures` are its statistics, if someone was dealt it."""

    name: str
    record: QuestionRecord
    asked: Asked
    figures: dict[object, object] | None
    readings: list[Reading]
    names: list[str]


@pages.get("")
def show(name: str) -> str:
    marking = open_marking(name)
    return obstacle_of(marking) or _page(marking)


def _page(marking: GradingState, refusal: RefusedForm | None = None) -> str:
    job = marking.refresh(None if refusal else QUICK_JOB_SECONDS)
    update = site().jobs.latest(marking.exam.name, "reread")
    return render_template(
        "questions.html",
        exam=marking.exam,
        marking=marking,
        record=marking.record,
        job=job,
        update=update if update and not update.is_running else None,
        rows=[] if job and job.is_running else _rows(marking.results()),
        moves=moves_of(marking, EVERYONE),
        refusal=refusal,
    )


def _rows(results: Results) -> list[_Row]:
    from menabrea.reports.statistics import ClassTables

    record, asked, rows = results.record, asked_questions(results.record), []
    figures = {
        (row["question"], row["problem"]): row for row in ClassTables(results).questions.to_dict("records")
    }
    for number, exercise in enumerate(record.exercises, 1):
        for problem, questions in exercise.questions.items():
            readings, known = common_readings(results, number, problem), record.problems[problem]
            names = [
                *known.parameters,
                *(name for name, step in known.steps.items() if step.display != "hidden"),
            ]
            rows += [
                _Row(
                    f"{problem}.{q.name}",
                    q,
                    asked[q.label, problem],
                    figures.get((q.label, problem)),
                    readings[q.name],
                    names,
                )
                for q in questions
            ]
    return rows


@pages.post("")
def change(name: str) -> ResponseReturnValue:
    marking, form = open_marking(name), request.form
    if obstacle := obstacle_of(marking):
        return obstacle, 409
    exam, bank, at = marking.exam, site().bank, anchor(form["label"], form["question"])
    try:
        with site().jobs.turn(name):
            before = exam.file.read_bytes() if exam.file.is_file() else abort(404)
            check_paths(exam, bank)
            _refuse_departures(marking, text_of(exam))
            text = _edited(marking, text_of(exam))
            _refuse_departures(marking, text)
            write_whole(exam.file, text.replace("\n", "\r\n" if b"\r\n" in before else "\n").encode())
    except MenabreaError as error:
        return _page(marking, RefusedForm(at, error)), 422

    def update(progress: Progress) -> tuple[Message, ...]:
        told = menabrea.generate(exam.file, progress=progress).warnings
        return tuple(warning for warning in told if warning.kind != "question-withdrawn")

    # A job that had already read the file would miss this change.
    while job := site().jobs.running(name):
        job.ended.wait()
    site().jobs.start(name, Job("reread"), update)
    return redirect(url_for(".show", name=name, _anchor=at), 303)


def _refuse_departures(marking: GradingState, text: str) -> None:
    if conflicts := outlook_of(tomllib.loads(text), marking.exam, site().bank).conflicts:
        raise InputError(_DEPARTED(conflicts=joined(Text(" ; ", "; "), conflicts)))


def _edited(marking: GradingState, text: str) -> str:
    form = request.form
    found = (
        (number, exercise, question)
        for number, exercise in enumerate(marking.record.exercises, 1)
        for problem, questions in exercise.questions.items()
        for question in questions
        if (question.label, f"{problem}.{question.name}") == (form["label"], form["question"])
    )
    number, exercise, question = next(found, None) or abort(404)
    if "weight" in form:
        return with_weight(text, number, exercise, form["question"], form["weight"] == "0")
    formulas = [formula for formula in question.accept if formula != form.get("refuse")]
    if "refuse" not in form:
        if not (formula := storable(form.get("accept") or form.get("formula", ""))):
            raise InputError(_NO_FORMULA())
        formulas.append(formula)
    return with_readings(text, number, exercise, form["question"], list(dict.fromkeys(formulas)))
