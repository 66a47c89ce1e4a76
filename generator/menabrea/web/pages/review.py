"""Step 5: settling what awaits the teacher, and handing the results on."""

from dataclasses import dataclass

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from menabrea.delivery.gradebook import read_gradebook
from menabrea.delivery.gradebook_filling import fill_gradebook
from menabrea.grading.asked import asked_questions
from menabrea.grading.class_causes import class_causes
from menabrea.grading.decisions.adjustments import EVERYONE
from menabrea.grading.decisions.applying import AppliedDecisions
from menabrea.grading.marks import Results, StudentGrade
from menabrea.grading.review import remarks, review_list
from menabrea.jobs.feedback_state import feedback_state
from menabrea.messages.errors import InputError, MenabreaError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.web.deciding import CONFLICTS, TO_CONFIRM, marks_to_show, save_decision, shown_as
from menabrea.web.grading_state import GradingState
from menabrea.web.pages.grades import QUICK_JOB_SECONDS, open_marking
from menabrea.web.showing import anchor
from menabrea.web.site import is_scripted, site
from menabrea.web.student_history import givens_of, history_of, issued_sheet, moves_of
from menabrea.web.uploads import TABLES, keep

pages = Blueprint("review", __name__, url_prefix="/exams/<name>")

MAX_ANSWERS_SHOWN = 400
MAX_CASES_SHOWN = 30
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
    return obstacle_of(marking) or _review_page(marking)


@pages.get("/student")
def student(name: str) -> str:
    marking = open_marking(name)
    return obstacle_of(marking) or _student_page(marking)


@pages.get("/open")
def open_question(name: str) -> str:
    marking = open_marking(name)
    return obstacle_of(marking) or _open_page(marking)


@pages.post("/open")
@pages.post("/review")
@pages.post("/student")
def settle(name: str) -> ResponseReturnValue:
    marking, form = open_marking(name), request.form
    if obstacle := obstacle_of(marking):
        return obstacle, 409
    at = anchor(form["row"]) if "row" in form else anchor(form["student"], form["question"])
    at = form.get("back", at)
    refusal = None
    try:
        with site().jobs.turn(name):
            save_decision(marking, form)
        marking.refresh_soon()
    except MenabreaError as error:
        refusal = RefusedForm(at, error)
    status = 200 if refusal is None else 409 if refusal.error.kind in CONFLICTS else 422
    if is_scripted():
        grade = _grade_of(marking.results(only=form["student"]), form["student"])
        mark = next((mark for mark in marks_to_show(grade, marking) if mark.label == form["question"]), None)
        return _render("review_part.html", marking, refusal, grade=grade, mark=mark), status
    page, show_page = {"student": (".student", _student_page), "open": (".open_question", _open_page)}.get(
        request.path.rpartition("/")[2], (".show", _review_page)
    )
    if refusal:
        return show_page(marking, refusal), status
    subject = request.args.get("id")
    return redirect(url_for(page, name=name, id=subject, _anchor=at), 303)


def obstacle_of(marking: GradingState) -> str | None:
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
        shown_as=shown_as,
        refusal=refusal,
        **context,
    )


def _review_page(marking: GradingState, refusal: RefusedForm | None = None) -> str:
    results, decisions = marking.results(), marking.decisions()
    items = review_list(results)
    answers = [item for item in items if item.kind == "answer"]
    open_answers = [item for item in answers if not item.is_settled]
    return _render(
        "review.html",
        marking,
        refusal,
        results=results,
        items=items,
        MAX_CASES_SHOWN=MAX_CASES_SHOWN,
        causes=class_causes(results),
        answers=answers if len(answers) <= MAX_ANSWERS_SHOWN else open_answers[:MAX_ANSWERS_SHOWN],
        for_all=[
            line
            for line in decisions.adjustments
            if line.student == EVERYONE and line.question and (line.points or line.overruled_exercise)
        ],
        left=sum(not item.is_settled for item in items),
        not_shown=max(0, len(open_answers) - MAX_ANSWERS_SHOWN),
        assignments=decisions.assignments,
        assigned={row.assignment: row for row in results.collected.rows if row.assignment},
        asks_first=bool(refusal and refusal.error.kind == TO_CONFIRM.name),
        students={student.id: student for student in results.record.students},
    )


def _student_page(marking: GradingState, refusal: RefusedForm | None = None) -> str:
    results = marking.results()
    grade = _grade_of(results, request.args.get("id", ""))
    submission = results.collected.counted.get(grade.student.id)
    return _render(
        "student.html",
        marking,
        refusal,
        results=results,
        grade=grade,
        marks=marks_to_show(grade, marking),
        rows=[row for row in results.collected.rows if row.student == grade.student.id],
        counted=submission.rows if submission else (),
        issued_sheet=issued_sheet(marking.exam, grade.student),
        givens=givens_of(results.record, grade.student),
        history=history_of(marking, results, grade),
        moves=moves_of(marking, grade.student.id),
    )


def _open_page(marking: GradingState, refusal: RefusedForm | None = None) -> str:
    """One question across the class, in the order of the bound sheets; those with no submission come last."""
    results, label = marking.results(), request.args.get("id", "")
    labels = list(results.record.open_questions)
    if label not in labels:
        abort(404)
    kept = marking.decisions()
    applied = AppliedDecisions(marking.marked(), kept.adjustments, kept.judged)
    answers = [
        (grade, mark)
        for grade in sorted(results.grades, key=lambda grade: (not grade.marks, grade.student.group))
        for mark in grade.marks or applied.marks_of(grade.student.id)
        if mark.label == label
    ]
    return _render(
        "open_question.html",
        marking,
        refusal,
        label=label,
        answers=answers,
        following=next(iter(labels[labels.index(label) + 1 :]), None),
        left=sum(bool(grade.marks) and mark.verdict == "review" for grade, mark in answers),
    )


@pages.get("/results")
def results(name: str) -> str:
    return _results_page(open_marking(name))


def _results_page(marking: GradingState, refusal: MenabreaError | None = None, pending: str = "") -> str:
    """`pending` is a gradebook that was refused, which naming its column may yet mend."""
    if marking.exam.record is None:
        return render_template("no_sheets.html", exam=marking.exam, step="review")
    # A refusal must not be lost to the progress bar, which reloads the page.
    job, state = marking.refresh(None if refusal else QUICK_JOB_SECONDS), marking.state()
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
        feedback=feedback_state(marking.exam.results),
        pending=pending,
        unmatched=len(marking.marked().collected.undecided) if state == "current" else 0,
        refusal=refusal,
    )


@pages.post("/results")
def prepare(name: str) -> ResponseReturnValue:
    marking, action = open_marking(name), request.form.get("action")
    if obstacle := obstacle_of(marking):
        return obstacle, 409
    if action in ("feedback", "marks only"):
        marking.start(feedback=True, marks_only=action == "marks only")
    elif action == "forget":
        marking.set_options(gradebook="", grade_column="")
    else:
        course, pending = marking.exam.course, request.form.get("pending", "")
        try:
            if upload := request.files.get("gradebook"):
                pending = ""
                pending = (
                    keep(upload, course.inside("gradebooks"), TABLES).path.relative_to(course.root).as_posix()
                )
            _set_gradebook(marking, pending or marking.notes.options.gradebook)
        except MenabreaError as error:
            return _results_page(marking, error, pending), 422
    return redirect(url_for(".results", name=name), 303)


def _set_gradebook(marking: GradingState, file: str) -> None:
    """It is tried first, so that one that cannot be filled is refused at once."""
    if not file:
        raise InputError(_NO_GRADEBOOK())
    column = request.form.get("column", "").strip()
    book = read_gradebook(marking.exam.course.inside(file), marking.record.title, column or None)
    fill_gradebook(book, marking.results())
    marking.set_options(gradebook=file, grade_column=column)
