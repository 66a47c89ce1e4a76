"""Getting each student their sheet or their feedback: a zip for Moodle, drafts, or mails."""

import hashlib
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from flask import Blueprint, current_app, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from menabrea.delivery import wording
from menabrea.delivery.mail_journal import JOURNAL_NAME
from menabrea.delivery.mails import SUBJECTS, TEXTS
from menabrea.delivery.parcels import What
from menabrea.jobs.send import USUAL_PAUSE, Sent, send
from menabrea.jobs.sendable import sendable
from menabrea.messages.errors import InputError, MenabreaError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.system.progress import Progress
from menabrea.web.background import Job, unexpected
from menabrea.web.course import Exam
from menabrea.web.pages.grades import open_marking
from menabrea.web.site import open_exam, site
from menabrea.web.uploads import TABLES, keep

pages = Blueprint("sending", __name__, url_prefix="/exams/<name>/send/<any(sheets, feedback):what>")

OUTBOX = "teacher/to-send"
_ACCOUNT = ("smtp", "sender", "user", "pause", "max_size")
_WORDS = ("subject", "text")
_NO_WORKSHEET = MessageKind(
    "no-worksheet-given",
    Text("Il manque le formulaire d’évaluation du devoir.", "The assignment's grading worksheet is missing."),
    Text("Déposez-le ici.", "Drop it in here."),
)
_NOT_A_NUMBER = MessageKind(
    "sending-needs-a-number", Text("« {written} » n’est pas un nombre.", "'{written}' is not a number.")
)
_OTHER_PLAN = MessageKind(
    "mailing-changed-since-shown",
    Text(
        "La liste des messages a changé depuis son affichage, et rien n’a été envoyé.",
        "The list of mails has changed since it was shown, and nothing was sent.",
    ),
    Text("Vérifiez-la de nouveau.", "Check it again."),
)
_PREPARE_FEEDBACK = Text("Préparez les copies corrigées à l’étape 5.", "Prepare the feedback at step 5.")
# The command line's remedies, in the page's terms.
_REMEDIES = {
    "no-sheets-to-send": Text("Créez les sujets à l’étape 3.", "Make the sheets at step 3."),
    "no-feedback-to-send": _PREPARE_FEEDBACK,
    "feedback-out-of-date": _PREPARE_FEEDBACK,
    "no-mail-sender": Text("Indiquez la vôtre.", "Give yours."),
    "no-mail-password": Text("Saisissez-le sous la liste des messages.", "Type it under the list of mails."),
    "mail-login-wanted": Text("Remplissez le champ « Compte ».", "Fill in the field “User name”."),
    "mail-fate-unknown": Text("Demandez à l’étudiant.", "Ask the student."),
}


@dataclass
class _Desk:
    """In memory only, and never a password: what was typed, and how each exam's last mailing ended."""

    account: dict[str, str] = field(default_factory=dict)
    words: dict[tuple[str, What], dict[str, str]] = field(default_factory=dict)
    mailed: dict[tuple[str, What], Sent | MenabreaError] = field(default_factory=dict)


def _desk() -> _Desk:
    desk: _Desk = current_app.extensions.setdefault("menabrea-sending", _Desk())
    return desk


def _in_page_words(message: Message) -> Message:
    return message.replaced(remedy=_REMEDIES.get(message.kind, message.remedy))


@pages.get("")
def show(name: str, what: What) -> str:
    exam = open_exam(name)
    if job := _running_job(exam, what):
        return render_template("sending.html", exam=exam, what=what, job=job)
    mailed = _desk().mailed.pop((name, what), None)
    if isinstance(mailed, MenabreaError):
        return _page(exam, what, "mail", refusal=mailed)
    return _page(exam, what, "mail" if mailed else "", sent=mailed)


def _running_job(exam: Exam, what: What) -> Job | None:
    """Feedback is judged only once the results have caught up with the teacher's decisions."""
    if what == "feedback" and exam.record and not site().jobs.running(exam.name):
        marking = open_marking(exam.name)
        job = marking.refresh(wait=None)
        if job and job.error and marking.state() == "stale":
            raise job.error
    job = site().jobs.running(exam.name)
    return job.snapshot() if job else None


def _page(
    exam: Exam, what: What, route: str, sent: Sent | None = None, refusal: MenabreaError | None = None
) -> str:
    try:
        found, obstacle = sendable(exam.folder, what, exam.results), None
    except InputError as error:
        found, obstacle = None, error
    language = found.record.language if found else "en"
    typed = dict.fromkeys(_ACCOUNT, "") | {"subject": SUBJECTS[what][language], "text": TEXTS[what][language]}
    return render_template(
        "sending.html",
        exam=exam,
        what=what,
        job=None,
        found=found,
        obstacle=obstacle,
        route=route,
        sent=sent,
        refusal=refusal,
        typed=typed | _desk().account | _desk().words.get((exam.name, what), {}),
        plan_code=_code_of(sent) if sent else "",
        outbox=f"{OUTBOX}/{what}",
        wording=wording,
        told=_in_page_words,
        usual_pause=USUAL_PAUSE,
    )


@pages.post("")
def act(name: str, what: What) -> ResponseReturnValue:
    exam, form, action = open_exam(name), request.form, request.form.get("action", "")
    _desk().account |= {key: form[key].strip() for key in _ACCOUNT if key in form}
    _desk().words.setdefault((name, what), {}).update({key: form[key] for key in _WORDS if key in form})
    if _running_job(exam, what):
        return redirect(url_for(".show", name=name, what=what), 303)
    route = action if action in ("moodle", "drafts") else "plan"
    try:
        # A link in the exam's folder must not lead a mail's attachment, or the journal, out of the course.
        exam.course.files_under(exam.folder), exam.course.inside(exam.folder / JOURNAL_NAME)
        if action == "mail":
            _start_mailing(exam, what)
            return redirect(url_for(".show", name=name, what=what), 303)
        with site().jobs.turn(name):
            outbox = exam.course.inside(exam.folder / OUTBOX / what)
            if route == "moodle":
                sent = _zips(exam, what, outbox)
            elif route == "drafts":
                sent = send(exam.folder, what, out=outbox / "drafts", **_letter())
            else:
                sent = send(exam.folder, what, confirm=lambda plan: False, **_mailing())
    except MenabreaError as error:
        return _page(exam, what, route, refusal=error), 422
    return _page(exam, what, route, sent=sent)


def _zips(exam: Exam, what: What, outbox: Path) -> Sent:
    if not (upload := request.files.get("worksheet")):
        raise InputError(_NO_WORKSHEET())
    with TemporaryDirectory() as folder:
        worksheet = keep(upload, Path(folder), TABLES).path
        try:
            out = outbox / f"{exam.name}-{what}-moodle.zip"
            return send(exam.folder, what, moodle=worksheet, out=out, max_size=_number("max_size"))
        except InputError as error:
            error.place = error.place.replace(str(worksheet), worksheet.name)
            raise


def _number(name: str) -> float | None:
    written = request.form.get(name, "").strip()
    try:
        return float(written.replace(",", ".")) if written else None
    except ValueError:
        raise InputError(_NOT_A_NUMBER(written=written)) from None


def _letter() -> dict[str, Any]:
    return {name: request.form.get(name, "").strip() for name in ("sender", *_WORDS)}


def _mailing() -> dict[str, Any]:
    account = {name: request.form.get(name, "").strip() for name in ("smtp", "user")}
    return _letter() | account | {"pause": _number("pause"), "again": request.form.getlist("again")}


def _code_of(plan: Sent) -> str:
    mails = [(one.student, one.to, one.file) for one in plan.those("ready")]
    return hashlib.sha256(ascii((plan.holds, plan.sample, mails)).encode()).hexdigest()


def _start_mailing(exam: Exam, what: What) -> None:
    """Only the mails that the teacher was shown may leave."""
    options, agreed, mailed = _mailing(), request.form.get("plan"), _desk().mailed
    password = request.form.get("password") or None

    def confirm(plan: Sent) -> bool:
        if _code_of(plan) != agreed:
            raise InputError(_OTHER_PLAN())
        return True

    def work(progress: Progress) -> tuple[Message, ...]:
        try:
            mailed[exam.name, what] = send(
                exam.folder, what, password=password, confirm=confirm, progress=progress, **options
            )
        except MenabreaError as error:
            mailed[exam.name, what] = error
        except Exception as error:
            mailed[exam.name, what] = unexpected(error)
            raise
        return ()

    site().jobs.start(exam.name, Job("mail"), work)
