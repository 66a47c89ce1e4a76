"""Step 2: the exam file as a form. Each button saves it, if it is sound."""

import hashlib
import tomllib
from base64 import b64decode, b64encode
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from menabrea.exams.roster import Roster
from menabrea.messages.errors import InputError, MenabreaError, located
from menabrea.messages.language import Text
from menabrea.messages.message import NO_WORDS, Message, MessageKind
from menabrea.messages.phrases import in_exercise
from menabrea.problems.bank import template_paths
from menabrea.problems.notation import DEFAULTS
from menabrea.system.publishing import write_whole
from menabrea.tables.decoding import read_text
from menabrea.tables.toml_files import read_toml
from menabrea.text.markup import plain_text
from menabrea.web import roster_choice
from menabrea.web.checking import Outlook, exercise_faults, outlook_of, roster_of
from menabrea.web.course import Exam
from menabrea.web.exam_form import ExamForm
from menabrea.web.exam_text import dumped, parsed, rearranged, storable, with_exercise, with_open_exercise
from menabrea.web.exercise_edits import move_question, set_problems
from menabrea.web.form_faults import Faults, absolute_tolerances, faults_of
from menabrea.web.given_fields import grey_parts, with_decimal_sign
from menabrea.web.handed_out import signs_of
from menabrea.web.page_words import reworded
from menabrea.web.pages.home import start_exam
from menabrea.web.roster_choice import ROLES, ROSTERS, named_columns
from menabrea.web.site import language, open_exam, site
from menabrea.web.uploads import PICTURES, TABLES, keep, safe_name

pages = Blueprint("compose", __name__)

_LOGOS = "logos"
_MOVES = {"sooner": -1, "later": 1}
_SETTINGS_DROPPED = Text(
    "Exercice {number} : les réglages de {names} ne conviennent pas à cette liste de problèmes, et sont "
    "retirés.",
    "Exercise {number}: the settings of {names} do not fit this list of problems, and are removed.",
)
_OPEN_EXERCISE_INCOMPLETE = MessageKind(
    "open-exercise-incomplete",
    Text("Il faut un titre et une première question.", "It needs a title and a first question."),
    Text("Remplissez les deux champs.", "Fill in both fields."),
)
_ADDED = Text("Exercice {number} ajouté : {title}.", "Exercise {number} added: {title}.")
_COLUMNS_LEFT = Text(
    "Les colonnes indiquées pour {file} ne sont pas appliquées à cette autre liste.",
    "The columns named for {file} are not applied to this other roster.",
)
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
    editing = _Editing(exam, text_of(exam))
    try:
        outlook = outlook_of(tomllib.loads(editing.source), exam, site().bank)
    except InputError as error:
        editing.check_fields()
        editing.note(error.message)
        return editing.page()
    return editing.page(departures=outlook.conflicts, warnings=outlook.warnings)


@pages.post("/exams/<name>/compose")
def save(name: str) -> ResponseReturnValue:
    """The form carries the text that it was made from, so it outlives the server, and even its file."""
    is_gone = name not in site().course.exams() and safe_name(name) == name and "text" in request.form
    exam = Exam(site().course, name) if is_gone else open_exam(name)
    editing = _Editing(exam, _source_of_form(exam))
    editing.read_fields()
    return editing.save(request.form.get("action", ""), request.form.get("problem", ""))


@pages.post("/bank/<problem>")
def add(problem: str) -> ResponseReturnValue:
    """From the bank: add a problem to an exam, or to a new one."""
    if problem not in template_paths(site().course.root):
        abort(404)
    exam = open_exam(request.form.get("exam") or start_exam("").name)
    return _Editing(exam, text_of(exam)).save("add", problem)


def text_of(exam: Exam) -> str:
    read_toml(exam.file)
    return read_text(exam.file).replace("\r\n", "\n")


def _source_of_form(exam: Exam) -> str:
    """A form with no `text` names it by its hash."""
    with suppress(ValueError):
        text = b64decode(request.form["text"]).decode() if "text" in request.form else text_of(exam)
        tomllib.loads(text)
        if _hash(text) == request.form.get("source"):
            return text
    return abort(400)


def _hash(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _open_exercise() -> tuple[str, str]:
    """The title and the first question of an exercise to add with no problem."""
    return storable(request.form.get("open title", "")), storable(request.form.get("open text", ""))


def _family(field: str) -> str:
    """The exercise or the table that a field belongs to."""
    return field.partition(", ")[0]


class _Editing:
    """`source` is the text that the form was made from, and `values` what its fields now hold.

    `faults` go by field; the one that has none goes by "".
    """

    def __init__(self, exam: Exam, source: str) -> None:
        self.exam, self.source = exam, source
        defaults = exam.course.defaults()
        with located(exam.file):
            self.form = ExamForm(source, site().bank, language(), defaults)
        self.values = dict(self.form.values)
        self.faults: Faults = {}
        self._notices: list[Text] = []

    def read_fields(self) -> None:
        self.values = self.form.read(request.form.to_dict(flat=False))
        try:
            self._keep_roster()
        except MenabreaError as error:
            self.faults["roster"] = error.message
        try:
            self._keep_logo()
        except MenabreaError as error:
            self.faults["header, logo"] = error.message
        self._follow_roster()

    def check_fields(self) -> None:
        self.faults = faults_of(self.form, self.values, self.exam.course) | self.faults
        faulty = set(map(_family, self.faults))
        sound = {f: self.form.values[f] if _family(f) in faulty else v for f, v in self.values.items()}
        for fault in exercise_faults(tomllib.loads(self.form.edited(sound)), site().bank):
            self.note(fault)

    def note(self, fault: Message) -> None:
        """Put a fault of the file at its field, unless the field's own check has told it."""
        field, told = self.form.field_at(fault.place.en), set(map(_family, self.faults))
        family = _family(field or fault.place.en)
        is_class = family == "roster" or fault.kind == "class-unclear"
        if family not in told and not (is_class and told & {"roster", "roster_columns", "copies"}):
            self.faults[field] = reworded(fault.replaced(place=NO_WORDS) if field in self.values else fault)

    def save(self, action: str, problem: str) -> ResponseReturnValue:
        exam, action, is_sure = self.exam, action.removeprefix("surely "), action.startswith("surely ")
        try:
            is_excused = self._check(action, problem)
            if self.faults:
                return self.page(chosen=problem), 422
            text, place = self._after(action, self.form.edited(self.values))
            if any(words := _open_exercise()):
                text, place = with_open_exercise(text, *words), place or "exercises-end"
            count = len(tomllib.loads(text).get("exercise", []))
            if problem:
                text, place = with_exercise(text, problem), place or f"exercise-{count + 1}"
            outlook = self._outlook(text, is_excused)
            on_disk = text_of(exam) if exam.file.exists() else ""
            is_overtaken = on_disk not in (self.source, text)
            if not is_sure and (is_overtaken or outlook.conflicts):
                asking = {"conflicts": outlook.conflicts, "is_overtaken": is_overtaken, "action": action}
                return self.page(asking=asking | {"signs": signs_of(exam)}, chosen=problem), 409
            self._write(text, on_disk)
        except MenabreaError as error:
            self.note(error.message)
            return self.page(chosen=problem), 422
        site().notices += self._notices
        if action == "save":
            site().notices.append(_SAVED.format(file=exam.file.name))
        if problem and action != "add":
            title = site().bank.title(problem, language())
            site().notices.append(_ADDED.format(number=count + 1, title=plain_text(title, language())))
        if action not in ("next", "browse"):
            return redirect(url_for("compose.show", name=exam.name, _anchor=place), 303)
        # The form, which shows these, is being left.
        gaps = absolute_tolerances(self.form, self.values)
        site().warnings += [*outlook.warnings, *(gap.at(in_exercise(number)) for number, _, gap in gaps)]
        return redirect(
            url_for("sheets.show", name=exam.name) if action == "next" else url_for("bank.show"), 303
        )

    def _check(self, action: str, problem: str) -> bool:
        """Find the faults. A removal alone is excused: of two faulty exercises, one must go first."""
        gone = action.replace("remove", "exercise") if action.startswith("remove ") else None
        kept = [field for field in self.values if _family(field) != gone]
        is_excused = bool(gone) and all(set(self.values[f]) == set(self.form.values[f]) for f in kept)
        if not is_excused:
            self.check_fields()
        self.faults = {field: fault for field, fault in self.faults.items() if _family(field) != gone}
        try:
            if action == "add" or problem:
                if problem not in template_paths(self.exam.course.root):
                    raise InputError(_NO_PROBLEM())
                site().bank.problem(problem)
        except InputError as error:
            self.faults["problem"] = error.message
        if (action == "add open" or any(_open_exercise())) and not all(_open_exercise()):
            self.faults["open exercise"] = _OPEN_EXERCISE_INCOMPLETE()
        return is_excused

    def _write(self, text: str, on_disk: str) -> None:
        for values in (self.form.values, self.values):
            roster_choice.remember(self.exam.course, values["roster"][0], named_columns(values))
        if text != on_disk:
            newline = "\r\n" if on_disk and b"\r\n" in self.exam.file.read_bytes() else "\n"
            write_whole(self.exam.file, text.replace("\n", newline).encode())

    def _keep_roster(self) -> None:
        if upload := request.files.get("roster file"):
            kept = keep(upload, self.exam.course.inside(ROSTERS), TABLES)
            self.values["roster"] = [f"{ROSTERS}/{kept.path.name}"]
            if kept.is_renamed:
                site().notices.append(_RENAMED.format(file=self.values["roster"][0]))

    def _keep_logo(self) -> None:
        if upload := request.files.get("logo file"):
            kept = keep(upload, self.exam.course.inside(_LOGOS), PICTURES)
            self.values["header, logo"] = [f"{_LOGOS}/{kept.path.name}"]

    def _follow_roster(self) -> None:
        """Another roster gets its own columns, apart from any that were typed along with the change."""
        roster, earlier = self.values["roster"][0], request.form.get("shown roster")
        if earlier is None or roster == earlier:
            return
        shown = {role: header for role in ROLES if (header := request.form.get(f"shown {role}"))}
        typed = dict(named_columns(self.values).items() - shown.items())
        named = roster_choice.columns_for(self.exam.course, roster, earlier, shown) | typed
        self.values |= {f"roster_columns, {role}": [named.get(role, "")] for role in ROLES}
        if roster and shown.items() - named.items():
            site().notices.append(_COLUMNS_LEFT.format(file=earlier))

    def _after(self, action: str, text: str) -> tuple[str, str | None]:
        """The text once a button has acted, and the part of the page to come back to."""
        verb, number, name = [*action.split(" ", 2), "", ""][:3]
        order = list(range(len(self.form.exercises)))
        document = parsed(text)
        tables: Any = document.get("exercise", [])
        for own, table in enumerate(tables, 1):
            self._edit_exercise(own, table, verb if number == str(own) else "", name)
        text = dumped(document)
        if verb in (*_MOVES, "also", "without"):
            return text, f"exercise-{number}"
        if verb in ("remove", "up", "down") and number.isdecimal() and int(number) - 1 in order:
            index = order.pop(int(number) - 1)
            if verb == "remove":
                return rearranged(text, order), "exercises"
            order.insert(max(0, index + (1 if verb == "down" else -1)), index)
            return rearranged(text, order), f"exercise-{order.index(index) + 1}"
        return text, "class" if verb == "class" else None

    def _edit_exercise(self, number: int, table: Any, verb: str, name: str) -> None:
        """A problem that is chosen to join the list does so whichever button is pressed."""
        exercise, bank = self.form.exercises[number - 1], site().bank
        if verb in _MOVES and exercise.problem:
            move_question(table, exercise.problem, name, _MOVES[verb])
        added = request.form.get(f"also {number}", "")
        names = [other for other in exercise.names if (verb, other) != ("without", name)]
        names += [added] if added in template_paths(self.exam.course.root) and added not in names else []
        if names and names != exercise.names:
            with located(in_exercise(number)):
                gone = set_problems(table, {other: bank.problem(other) for other in names})
            self._notices += [_SETTINGS_DROPPED.format(number=number, names=", ".join(gone))] * bool(gone)

    def _outlook(self, text: str, is_excused: bool) -> Outlook:
        """With only the new ways in which the exam departs from the issued sheets."""
        try:
            outlook = outlook_of(tomllib.loads(text), self.exam, site().bank)
        except InputError:
            if is_excused:
                return Outlook()
            raise
        agreed = []
        with suppress(InputError):
            if outlook.conflicts:
                agreed = outlook_of(tomllib.loads(self.source), self.exam, site().bank).conflicts
        return Outlook(
            [conflict for conflict in outlook.conflicts if conflict not in agreed], outlook.warnings
        )

    def page(
        self,
        asking: object = None,
        chosen: str = "",
        departures: Sequence[Message] = (),
        warnings: Sequence[Message] = (),
    ) -> str:
        """`asking` is what the teacher must confirm; `departures` what the saved file already changes."""
        return render_template(
            "compose.html",
            exam=self.exam,
            source=_hash(self.source),
            source_text=b64encode(self.source.encode()).decode(),
            form=self.form,
            exercises=self.form.exercises,
            values=self.values,
            faults=self.faults,
            gaps={field: gap for _, field, gap in absolute_tolerances(self.form, self.values)},
            cautions=warnings,
            asking=asking,
            chosen=chosen,
            departures=departures,
            roster=self._roster(),
            named=named_columns(self.values),
            rosters=sorted({*roster_choice.on_offer(self.exam.course), *filter(None, self.values["roster"])}),
            problems=site().bank.by_topic(language()),
            symbols=DEFAULTS,
            grey_parts=grey_parts,
            with_decimal_sign=with_decimal_sign,
        )

    def _roster(self) -> Roster | None:
        with suppress(InputError):
            return roster_of(self.exam.course, self.values["roster"][0], named_columns(self.values))
        return None
