"""Step 5, for scans: confirming what was read in the boxes, and settling the pages that fit nobody."""

from contextlib import suppress
from io import BytesIO
from typing import TYPE_CHECKING

from flask import Blueprint, abort, g, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from menabrea.exams.roster import read_roster
from menabrea.grading.asked import asked_questions
from menabrea.grading.decisions.kept import save_assignments
from menabrea.grading.decisions.readings import save_readings
from menabrea.grading.paper.pile import blank_answers
from menabrea.grading.paper.state import Page, Paper, PaperAnswer
from menabrea.grading.submission import NO_OWNER
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text, local_number
from menabrea.messages.message import MessageKind
from menabrea.scans.findings import NUMBER, UNREAD
from menabrea.web.grading_state import GradingState
from menabrea.web.pages.grades import QUICK_JOB_SECONDS, open_marking
from menabrea.web.roster_choice import on_offer
from menabrea.web.site import is_scripted, language, site

if TYPE_CHECKING:
    from PIL import Image

pages = Blueprint("paper", __name__, url_prefix="/exams/<name>/paper")

NO_ANSWER, EXPECTED = "-", "="
MAX_BOXES_SHOWN = 500
_THUMBNAIL = 420
_PAGE_REPLACED = MessageKind(
    "page-replaced-meanwhile",
    Text(
        "La page de cette réponse a changé depuis l’affichage : rien n’a été enregistré.",
        "The page of this answer has changed since it was shown: nothing was saved.",
    ),
    Text("Rechargez la page.", "Reload the page."),
)
_NOTHING_TYPED = MessageKind(
    "reading-left-empty",
    Text("Il y a de l’écriture dans cette case.", "There is writing in this box."),
    Text("Recopiez-la, ou tapez - si ce n’est pas une réponse.", "Type it, or type - if it is no answer."),
)


@pages.get("")
def boxes(name: str) -> str:
    marking = open_marking(name)
    if obstacle := _obstacle(marking):
        return obstacle
    ranks = {label: rank for rank, label in enumerate(marking.record.labels)}
    waiting = sorted(_paper(marking).to_look_at(), key=lambda answer: ranks.get(answer.label, -1))
    return _render("paper_boxes.html", marking, answers=waiting[:MAX_BOXES_SHOWN], left=len(waiting))


@pages.get("/student")
def student(name: str) -> str:
    marking, who = open_marking(name), request.args.get("id", "")
    # The progress bar would reload the page without its student.
    if obstacle := _obstacle(marking, wait=None):
        return obstacle
    own = [page for page in _paper(marking).pages if page.student == who and page.state == "read"]
    answers = [answer for answer in _answers(marking, who).values() if answer.kind != "open"]
    left = sum(bool(answer.doubt) for answer in answers)
    own.sort(key=lambda page: page.number)
    return _render("paper_student.html", marking, who=who, own=own, answers=answers, left=left)


@pages.get("/pages")
def lists(name: str) -> str:
    marking = open_marking(name)
    return _obstacle(marking) or _render("paper_pages.html", marking)


@pages.post("")
def confirm(name: str) -> ResponseReturnValue:
    """It marks nothing, so that the teacher never waits: the class is graded again once they pause."""
    marking, form = open_marking(name), request.form
    with site().jobs.turn(name):
        answer = _answers(marking, form["student"]).get(form["question"]) or abort(404)
        if form["page"] != (answer.page.key if answer.page else ""):
            raise InputError(_PAGE_REPLACED())
        text = None if "undo" in form else _meant(form["answer"].strip(), answer, marking)
        save_readings(marking.exam.results, marking.record, [(answer, text)])
    marking.refresh_soon()
    if is_scripted():
        return "", 204
    if form.get("back") == "student":
        return redirect(url_for(".student", name=name, id=answer.student), 303)
    return redirect(url_for(".boxes", name=name), 303)


def _meant(text: str, answer: PaperAnswer, marking: GradingState) -> str:
    if not text and answer.reading and answer.reading.text == UNREAD:
        raise InputError(_NOTHING_TYPED())
    if text == EXPECTED and answer.kind == "formula":
        who = next(one for one in marking.record.students if one.id == answer.student)
        asked = (
            question for question, _ in marking.record.questions_of(who) if question.label == answer.label
        )
        return next(question.literal.formula for question in asked if question.literal)
    if answer.kind == "number" and NUMBER.fullmatch(number := text.replace(",", ".")):
        return number
    return "" if text == NO_ANSWER else text


@pages.post("/pages")
def assign(name: str) -> ResponseReturnValue:
    marking, form = open_marking(name), request.form
    with site().jobs.turn(name):
        chosen = [page for page in _paper(marking).pages if page.key in form.getlist("page")] or abort(404)
        changes = {page.assignment: "" for page in chosen if page.assignment}
        if "undo" not in form:
            number = f"/{form['number']}" if form.get("number", "").isdigit() and "aside" not in form else ""
            changes |= {
                page.key + number: NO_OWNER if "aside" in form else form["student"] for page in chosen
            }
        save_assignments(marking.exam.results, marking.record, changes)
    return redirect(url_for(".lists", name=name), 303)


@pages.get("/crop")
def crop(name: str) -> ResponseReturnValue:
    from menabrea.scans.crops import crop_of

    marking = open_marking(name)
    answer = _answers(marking, request.args.get("id", "")).get(request.args.get("question", ""))
    if not (answer and answer.page and answer.page.contents):
        abort(404)
    return _jpeg(crop_of(_picture(marking, answer.page), answer.page.contents, answer.boxes))


@pages.get("/picture")
def picture(name: str) -> ResponseReturnValue:
    from menabrea.scans.crops import upright

    marking, key = open_marking(name), request.args.get("page")
    page = next((page for page in _paper(marking).pages if page.key == key), None) or abort(404)
    whole = upright(_picture(marking, page), page.contents or page.scan.contents)
    if "small" in request.args:
        whole.thumbnail((_THUMBNAIL, _THUMBNAIL))
    return _jpeg(whole)


@pages.app_template_global()
def scanned() -> Paper | None:
    """For the other pages of the review: the scans of the exam that they are about."""
    marking = site().markings.get(g.exam.name) if "exam" in g else None
    return marking.last_marked.collected.paper if marking and marking.last_marked else None


def _obstacle(marking: GradingState, wait: float | None = QUICK_JOB_SECONDS) -> str | None:
    exam = marking.exam
    if exam.record is None:
        return render_template("no_sheets.html", exam=exam, step="review")
    job = marking.refresh(wait)
    if job:
        return render_template("paper_waiting.html", exam=exam, job=job)
    is_foreign = marking.state() == "foreign"
    if is_foreign or not marking.submissions():
        return render_template("no_submissions.html", exam=exam, is_foreign=is_foreign)
    if marking.marked().collected.paper is None:
        return render_template("paper_waiting.html", exam=exam, job=None)
    return None


def _paper(marking: GradingState) -> Paper:
    """As it was last shown: pictures and decisions need no new marking."""
    marked = marking.last_marked
    if marked is None or marked.record.answer_pages != marking.record.answer_pages:
        marked = marking.marked()
    return marked.collected.paper or abort(404)


def _answers(marking: GradingState, who: str) -> dict[str, PaperAnswer]:
    issued = marking.record.answer_pages
    if issued is None or who not in issued.sheets:
        abort(404)
    return _paper(marking).answers.get(who) or blank_answers(issued, who)


def _picture(marking: GradingState, page: Page) -> "Image.Image":
    from menabrea.scans.crops import open_picture

    path = marking.exam.course.inside(_paper(marking).picture_of(page))
    return open_picture(path) if path.is_file() else abort(404)


def _jpeg(image: "Image.Image") -> ResponseReturnValue:
    image.save(content := BytesIO(), "JPEG", quality=80)
    content.seek(0)
    return send_file(content, "image/jpeg")


def _known_names(marking: GradingState) -> list[str]:
    """For numbered sheets, the students of the course's rosters, so that a few letters are enough."""
    course, names = marking.exam.course, set[str]()
    for roster in () if any(student.name for student in marking.record.students) else on_offer(course):
        with suppress(InputError):
            names.update(student.name for student in read_roster(course.inside(roster)).students)
    return sorted(filter(None, names))


def _shown(answer: PaperAnswer) -> str:
    if answer.answer == UNREAD:
        return ""
    if answer.kind == "number" and NUMBER.fullmatch(answer.answer):
        return local_number(answer.answer, language())
    return answer.answer or (NO_ANSWER if answer.page or answer.is_confirmed else "")


def _render(template: str, marking: GradingState, **context: object) -> str:
    record = marking.marked().record
    asked = asked_questions(record)
    students = {student.id: student for student in record.students}

    def question_of(answer: PaperAnswer) -> object:
        if answer.kind == "name":
            return None
        return asked[answer.label, students[answer.student].variants[int(answer.label[:-1]) - 1].problem]

    return render_template(
        template,
        exam=marking.exam,
        record=record,
        paper=_paper(marking),
        students=students,
        question_of=question_of,
        shown=_shown,
        known_names=_known_names(marking),
        **context,
    )
