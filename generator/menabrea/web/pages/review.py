"""Step 5: settling what awaits the teacher, and handing the results on."""

from dataclasses import dataclass

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from menabrea.delivery.gradebook import fill_gradebook, read_gradebook
from menabrea.grading.asked import asked_questions
from menabrea.grading.decisions.adjustments import EVERYONE, Adjustment
from menabrea.grading.decisions.kept import save_adjustments, save_assignments
from menabrea.grading.marks import Results, StudentGrade
from menabrea.grading.review import remarks, review_list
from menabrea.grading.submission import NO_OWNER
from menabrea.messages.errors import InputError, MenabreaError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.web.grading_state import GradingState
from menabrea.web.pages.grades import QUICK_JOB_SECONDS, open_marking
from menabrea.web.showing import anchor
from menabrea.web.site import is_scripted, site
from menabrea.web.uploads import TABLES, keep

pages = Blueprint("review", __name__, url_prefix="/exams/<name>")

MAX_ANSWERS_SHOWN = 400
_NO_STUDENT = MessageKind(
    "owner-missing",
    Text("Il manque l’étudiant.", "The student is missing."),
    Text("Donnez un identifiant ou un nom.", "Give an id or a name."),
)
_NO_GRADEBOOK = MessageKind(
    "gradebook-missing",
    Text("Il manque le fichier.", "The file is missing."),
    Text(
        "Donnez le carnet de notes tel que Moodle ou Canvas l’exporte.",
        "Give the gradebook as Moodle or Canvas exports it.",
    ),
)


@dataclass(frozen=True)
class RefusedForm:
    """An error, and the anchor of the form that caused it."""

    at: str
    error: MenabreaError


@pages.get("/review")
def show(name: str) -> str:
    marking = open_marking(name)
    return _obstacle(marking) or _review_page(marking)


@pages.get("/student")
def student(name: str) -> str:
    marking = open_marking(name)
    return _obstacle(marking) or _student_page(marking)


@pages.post("/review")
@pages.post("/student")
def settle(name: str) -> ResponseReturnValue:
    marking, form = open_marking(name), request.form
    if obstacle := _obstacle(marking):
        return obstacle, 409
    at = anchor(form["row"]) if "row" in form else anchor(form["student"], form["question"])
    at = form.get("back", at)
    refusal = None
    try:
        with site().jobs.turn(name):
            _save_decision(marking)
        marking.refresh_soon()
    except MenabreaError as error:
        refusal = RefusedForm(at, error)
    if is_scripted():
        grade = _grade_of(marking.results(), form["student"])
        mark = next((mark for mark in grade.marks if mark.label == form["question"]), None)
        return _render("review_part.html", marking, refusal, grade=grade, mark=mark), 422 if refusal else 200
    is_student_page = request.path.endswith("/student")
    if refusal:
        return (_student_page if is_student_page else _review_page)(marking, refusal), 422
    page = ".student" if is_student_page else ".show"
    return redirect(url_for(page, name=name, id=request.args.get("id"), _anchor=at), 303)


def _save_decision(marking: GradingState) -> None:
    form, folder, record = request.form, marking.exam.results, marking.record
    marking.decisions()
    student, is_undone = NO_OWNER if "aside" in form else form["student"].strip(), "undo" in form
    if "row" in form:
        if not (student or is_undone):
            raise InputError(_NO_STUDENT())
        save_assignments(folder, record, {form["row"]: "" if is_undone else student})
    elif is_undone:
        save_adjustments(folder, record, [], removed=[(student, form["question"])])
    else:
        points = form.get("points") or form.get("other", "").strip()
        line = Adjustment(student, form["question"], points, form.get("comment", "").strip())
        save_adjustments(folder, record, [line])


def _obstacle(marking: GradingState) -> str | None:
    """The page that says why there is nothing to work on, if so."""
    if marking.exam.record is None:
        return render_template("no_sheets.html", exam=marking.exam, step="review")
    is_foreign = marking.state() == "foreign" and not site().jobs.running(marking.exam.name)
    if is_foreign or not marking.submissions():
        return render_template("no_submissions.html", exam=marking.exam, is_foreign=is_foreign)
    return None


def _grade_of(results: Results, student: str) -> StudentGrade:
    return next((grade for grade in results.grades if grade.student.id == student), None) or abort(404)


def _render(template: str, marking: GradingState, refusal: RefusedForm | None, **context: object) -> str:
    return render_template(
        template,
        exam=marking.exam,
        record=marking.record,
        asked=asked_questions(marking.record),
        remarks=remarks,
        refusal=refusal,
        **context,
    )


def _review_page(marking: GradingState, refusal: RefusedForm | None = None) -> str:
    results, decisions = marking.results(), marking.decisions()
    items = review_list(results)
    answers = [item for item in items if item.kind == "answer"]
    open_answers = [item for item in answers if not item.is_settled]
    without_submission = [
        line
        for line in decisions.adjustments
        if line.question and line.student != EVERYONE and line.student not in results.collected.counted
    ]
    return _render(
        "review.html",
        marking,
        refusal,
        results=results,
        items=items,
        answers=answers if len(answers) <= MAX_ANSWERS_SHOWN else open_answers[:MAX_ANSWERS_SHOWN],
        without_answers=without_submission,
        for_all=[line for line in decisions.adjustments if line.student == EVERYONE],
        left=sum(not item.is_settled for item in items),
        not_shown=max(0, len(open_answers) - MAX_ANSWERS_SHOWN),
        assignments=decisions.assignments,
        students={student.id: student for student in results.record.students},
    )


def _student_page(marking: GradingState, refusal: RefusedForm | None = None) -> str:
    grade = _grade_of(marking.results(), request.args.get("id", ""))
    return _render("student.html", marking, refusal, grade=grade)


@pages.get("/results")
def results(name: str) -> str:
    return _results_page(open_marking(name))


def _results_page(marking: GradingState, refusal: MenabreaError | None = None) -> str:
    if marking.exam.record is None:
        return render_template("no_sheets.html", exam=marking.exam, step="review")
    job, state = marking.refresh(QUICK_JOB_SECONDS), marking.state()
    if not marking.submissions() and state != "foreign":
        return render_template("no_submissions.html", exam=marking.exam, is_foreign=False)
    provisional = sum(line.status == "review" for line in marking.grades(state))
    return render_template(
        "results.html",
        exam=marking.exam,
        marking=marking,
        job=job,
        state=state,
        provisional=provisional,
        unmatched=len(marking.marked().collected.undecided) if state == "current" else 0,
        refusal=refusal,
    )


@pages.post("/results")
def prepare(name: str) -> ResponseReturnValue:
    marking, action = open_marking(name), request.form.get("action")
    if obstacle := _obstacle(marking):
        return obstacle, 409
    if action == "feedback":
        marking.start(feedback=True)
    elif action == "forget":
        marking.set_options(gradebook="", grade_column="")
    else:
        try:
            _set_gradebook(marking)
        except MenabreaError as error:
            return _results_page(marking, error), 422
    return redirect(url_for(".results", name=name), 303)


def _set_gradebook(marking: GradingState) -> None:
    """It is tried first, since a gradebook that cannot be filled would stop every later grading."""
    course, column = marking.exam.course, request.form.get("column", "").strip()
    if upload := request.files.get("gradebook"):
        path = keep(upload, course.inside("gradebooks"), TABLES).path
    elif marking.notes.options.gradebook:
        path = course.inside(marking.notes.options.gradebook)
    else:
        raise InputError(_NO_GRADEBOOK())
    fill_gradebook(read_gradebook(path, marking.record.title, column or None), marking.results())
    marking.set_options(gradebook=path.relative_to(course.root).as_posix(), grade_column=column)
