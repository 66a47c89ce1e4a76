"""Step 5: settling what awaits the teacher, and handing the results on."""

from dataclasses import dataclass

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from menabrea.delivery.gradebook import fill_gradebook, read_gradebook
from menabrea.grading.asked import asked_questions
from menabrea.grading.decisions.adjustments import EVERYONE, Adjustment
from menabrea.grading.decisions.kept import save_adjustments, save_assignments
from menabrea.grading.marks import Mark, Results, StudentGrade
from menabrea.grading.review import remarks
from menabrea.grading.submission import NO_OWNER
from menabrea.messages.errors import InputError, MenabreaError
from menabrea.web.grading_state import GradingState
from menabrea.web.pages.grades import QUICK_JOB_SECONDS, open_marking
from menabrea.web.showing import anchor
from menabrea.web.site import is_scripted, language, site
from menabrea.web.uploads import TABLES, keep

pages = Blueprint("review", __name__, url_prefix="/exams/<name>")

MAX_ANSWERS_SHOWN = 400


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
        grade = _grade_of(marking.unadjusted(), form["student"])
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
            raise InputError("The student is missing.", "Give an id or a name.")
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


def _adjustments(marking: GradingState) -> dict[tuple[str, str], Adjustment]:
    return {(line.student, line.question): line for line in marking.decisions().adjustments}


def _render(template: str, marking: GradingState, refusal: RefusedForm | None, **context: object) -> str:
    return render_template(
        template,
        exam=marking.exam,
        record=marking.record,
        asked=asked_questions(marking.record),
        adjustments=_adjustments(marking),
        remarks=lambda grade: remarks(grade, language()),
        refusal=refusal,
        **context,
    )


def _review_page(marking: GradingState, refusal: RefusedForm | None = None) -> str:
    results, settled = marking.unadjusted(), _adjustments(marking)

    def is_open(grade: StudentGrade, mark: Mark) -> bool:
        return settled.keys().isdisjoint([(grade.student.id, mark.label), (EVERYONE, mark.label)])

    # Every adjusted answer is listed too: a later file may have changed what the student typed.
    answers = [
        (grade, mark)
        for grade in results.grades
        for mark in grade.marks
        if mark.verdict == "review" or (grade.student.id, mark.label) in settled
    ]
    # Answers to one question come together: they tend to call for the same decision.
    answers.sort(key=lambda answer: (results.record.labels.index(answer[1].label), answer[1].problem))
    open_answers = [answer for answer in answers if is_open(*answer)]
    shown = answers if len(answers) <= MAX_ANSWERS_SHOWN else open_answers[:MAX_ANSWERS_SHOWN]
    doubted = [grade for grade in results.grades if grade.doubts or grade.matches]
    unseen = sum((grade.student.id, "") not in settled for grade in doubted)
    collected = results.collected
    absent = {grade.student.id for grade in results.grades if grade.grade is None}
    return _render(
        "review.html",
        marking,
        refusal,
        results=results,
        answers=shown,
        doubted=doubted,
        without_answers=[line for line in settled.values() if line.student in absent and line.question],
        left=len(open_answers) + unseen + len(collected.undecided) + len(collected.unreadable),
        not_shown=max(0, len(open_answers) - MAX_ANSWERS_SHOWN),
        assignments=marking.decisions().assignments,
        students={student.id: student for student in results.record.students},
    )


def _student_page(marking: GradingState, refusal: RefusedForm | None = None) -> str:
    student = request.args.get("id", "")
    grade, final = _grade_of(marking.unadjusted(), student), _grade_of(marking.adjusted(), student)
    return _render("student.html", marking, refusal, grade=grade, final=final)


@pages.get("/results")
def results(name: str) -> str:
    return _results_page(open_marking(name))


def _results_page(marking: GradingState, refusal: MenabreaError | None = None) -> str:
    if marking.exam.record is None:
        return render_template("no_sheets.html", exam=marking.exam, step="review")
    job, state = marking.refresh(QUICK_JOB_SECONDS), marking.state()
    if not marking.submissions() and state != "foreign":
        return render_template("no_submissions.html", exam=marking.exam, is_foreign=False)
    provisional = sum(line["status"] == "review" for line in marking.written_grades())
    return render_template(
        "results.html",
        exam=marking.exam,
        marking=marking,
        job=job,
        state=state,
        provisional=provisional,
        unmatched=len(marking.unadjusted().collected.undecided) if state == "current" else 0,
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
        raise InputError("The file is missing.", "Give the gradebook as Moodle or Canvas exports it.")
    fill_gradebook(read_gradebook(path, marking.record.title, column or None), marking.adjusted())
    marking.set_options(gradebook=path.relative_to(course.root).as_posix(), grade_column=column)
