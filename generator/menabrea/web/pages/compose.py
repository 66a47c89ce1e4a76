"""Step 2: the exam file as a form. Each button saves it, if it is sound."""

import hashlib
from collections.abc import Sequence
from contextlib import suppress

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from menabrea.exams.roster import Roster
from menabrea.messages.errors import InputError, MenabreaError, located
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.problems.bank import template_paths
from menabrea.system.publishing import write_whole
from menabrea.tables.columns import IDENTITY_ROLES
from menabrea.tables.decoding import read_text
from menabrea.tables.toml_files import read_toml
from menabrea.web.checking import conflicts_of, roster_of
from menabrea.web.course import Exam
from menabrea.web.exam_form import ExamForm, own_range
from menabrea.web.exam_text import rearranged, with_exercise
from menabrea.web.pages.home import start_exam
from menabrea.web.site import language, open_exam, site
from menabrea.web.uploads import TABLES, keep

pages = Blueprint("compose", __name__)

_ROSTERS = "rosters"
_TICKED = ("questions", "literal")
_SAVED = Text("Enregistré dans {file}.", "Saved in {file}.")
_RENAMED = Text(
    "Un autre fichier portait ce nom : la liste est gardée sous le nom {file}.",
    "Another file had this name: the roster is kept as {file}.",
)
_NO_PROBLEM = MessageKind(
    "no-problem-chosen",
    Text("Aucun problème n’est choisi.", "No problem is chosen."),
    Text("Choisissez-en un dans la liste.", "Choose one in the list."),
)


@pages.get("/exams/<name>/compose")
def show(name: str) -> ResponseReturnValue:
    exam = open_exam(name)
    if not exam.file.is_file():
        return render_template("no_exam_file.html", exam=exam)
    editing = _Editing(exam, _text_of(exam))
    try:
        departures = conflicts_of(editing.source, exam, site().bank)
    except InputError as error:
        return editing.page(error)
    return editing.page(departures=departures)


@pages.post("/exams/<name>/compose")
def save(name: str) -> ResponseReturnValue:
    source = site().sources.get(request.form.get("source", "")) or abort(400)
    editing = _Editing(open_exam(name), source)
    editing.read_fields()
    return editing.save(request.form.get("action", ""), request.form.get("problem", ""))


@pages.post("/bank/<problem>")
def add(problem: str) -> ResponseReturnValue:
    """From the bank: add a problem to an exam, or to a new one."""
    if problem not in template_paths(site().course.root):
        abort(404)
    exam = open_exam(request.form.get("exam") or start_exam("").name)
    return _Editing(exam, _text_of(exam)).save("add", problem)


def _text_of(exam: Exam) -> str:
    read_toml(exam.file)
    return read_text(exam.file).replace("\r\n", "\n")


class _Editing:
    """`source` is the text that the form was made from, and `values` what its fields now hold."""

    def __init__(self, exam: Exam, source: str) -> None:
        self.exam, self.source = exam, source
        with located(exam.file):
            self.form = ExamForm(source, site().bank)
        self.values = dict(self.form.values)

    def read_fields(self) -> None:
        sets = {
            f"{e.place}, parameters, {s.name}"
            for e in self.form.exercises
            if e.problem
            for s in e.problem.sets
        }
        for field in self.values:
            texts = [text.replace("\r\n", "\n").strip() for text in request.form.getlist(field)]
            is_ticked = field in sets or field.partition(", ")[2] in _TICKED
            self.values[field] = texts if is_ticked else texts[:1] or self.values[field]

    def save(self, action: str, problem: str) -> ResponseReturnValue:
        exam, action, is_sure = self.exam, action.removeprefix("surely "), action.startswith("surely ")
        try:
            self._keep_roster()
            edited = self.form.edited(self.values)
            text, place = self._after(action, problem, edited)
            conflicts = self._conflicts(text, edited, action)
            on_disk = _text_of(exam)
            is_overtaken = on_disk not in (self.source, text)
            if not is_sure and (is_overtaken or conflicts):
                asking = {"conflicts": conflicts, "is_overtaken": is_overtaken, "action": action}
                return self.page(asking=asking, chosen=problem), 409
            if text != on_disk:
                newline = "\r\n" if b"\r\n" in exam.file.read_bytes() else "\n"
                write_whole(exam.file, text.replace("\n", newline).encode())
        except MenabreaError as error:
            return self.page(error, chosen=problem), 422
        if action == "save":
            site().notices.append(_SAVED.format(file=exam.file.name))
        step = {"next": "sheets.show", "browse": "bank.show"}.get(action, "compose.show")
        name = None if action == "browse" else exam.name
        return redirect(url_for(step, name=name, _anchor=place), 303)

    def _keep_roster(self) -> None:
        if upload := request.files.get("roster file"):
            with located("roster"):
                kept = keep(upload, self.exam.course.inside(_ROSTERS), TABLES)
            self.values["roster"] = [f"{_ROSTERS}/{kept.path.name}"]
            if kept.is_renamed:
                site().notices.append(_RENAMED.format(file=self.values["roster"][0]))

    def _after(self, action: str, problem: str, text: str) -> tuple[str, str | None]:
        """The text once a button has acted, and the part of the page to come back to."""
        verb, _, number = action.partition(" ")
        order = list(range(len(self.form.exercises)))
        if verb == "add":
            if problem not in template_paths(self.exam.course.root):
                raise InputError(_NO_PROBLEM(place="problem"))
            with located("problem"):
                site().bank.problem(problem)
            return with_exercise(text, problem), f"exercise-{len(order) + 1}"
        if verb in ("remove", "up", "down") and number.isdecimal() and int(number) - 1 in order:
            index = order.pop(int(number) - 1)
            if verb == "remove":
                return rearranged(text, order), "exercises"
            order.insert(max(0, index + (1 if verb == "down" else -1)), index)
            return rearranged(text, order), f"exercise-{order.index(index) + 1}"
        return text, "class" if verb == "class" else None

    def _conflicts(self, text: str, edited: str, action: str) -> list[Message]:
        """The new ways in which the exam departs from the issued sheets."""
        bank = site().bank
        try:
            conflicts = conflicts_of(text, self.exam, bank)
        except InputError:
            if action.startswith("remove") and edited == self.source:
                return []  # with two faulty exercises, one must be able to go first
            conflicts_of(edited, self.exam, bank)  # the same fault, numbered as the form shows it
            raise
        with suppress(InputError):
            agreed = conflicts_of(self.source, self.exam, bank) if conflicts else []
            conflicts = [conflict for conflict in conflicts if conflict not in agreed]
        return conflicts

    def page(
        self,
        error: MenabreaError | None = None,
        asking: object = None,
        chosen: str = "",
        departures: Sequence[Message] = (),
    ) -> str:
        """`asking` is what the teacher must confirm; `departures` what the saved file already changes."""
        source = hashlib.sha256(self.source.encode()).hexdigest()
        site().sources[source] = self.source
        faulty = ""
        if error:
            faulty = "problem" if error.place.startswith("problem") else self.form.field_at(error.place)
        return render_template(
            "compose.html",
            exam=self.exam,
            source=source,
            exercises=self.form.exercises,
            values=self.values,
            error=error,
            faulty=faulty,
            asking=asking,
            chosen=chosen,
            departures=departures,
            roster=self._roster(),
            rosters=self._rosters(),
            problems=site().bank.by_topic(language()),
            own_range=own_range,
        )

    def _roster(self) -> Roster | None:
        named = {
            role: header for role in IDENTITY_ROLES if (header := self.values[f"roster_columns, {role}"][0])
        }
        with suppress(InputError):
            return roster_of(self.exam.course, self.values["roster"][0], named)
        return None

    def _rosters(self) -> list[str]:
        course = self.exam.course
        paths = [path for pattern in ("*", f"{_ROSTERS}/*") for path in course.root.glob(pattern)]
        tables = [path for path in paths if path.suffix.lower() in TABLES and course.holds(path)]
        names = {path.relative_to(course.root).as_posix() for path in tables if path.name[0] not in ".~"}
        return sorted(names | set(filter(None, self.values["roster"])))
