"""Writing a problem: its TOML beside a live sheet and correction, until it is saved to the course."""

import hashlib
import re
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from menabrea.messages.errors import InputError, MenabreaError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.problems.bank import solution_path, template_paths
from menabrea.problems.notation import Notation
from menabrea.system.publishing import write_whole
from menabrea.tables.decoding import read_text
from menabrea.tables.toml_files import parse_toml
from menabrea.web.fault_lines import fault_line
from menabrea.web.site import is_scripted, language, site
from menabrea.web.uploads import PICTURES, keep, safe_name

pages = Blueprint("editor", __name__, url_prefix="/bank/<source>/edit")

_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}")
_COPY = Text("copie", "copy")
_SAVED = Text("Enregistré dans {file}.", "Saved in {file}.")
_IN_USE = Text(
    "Les sujets de {exams} utilisent ce problème : mettez-les à jour pour que le changement s’y applique.",
    "The sheets of {exams} use this problem: update them for the change to apply there.",
)
_PICTURE_KEPT = Text(
    'L’image est dans le dossier du cours. Pour l’afficher, écrivez en tête du problème : picture = "{file}"',
    'The picture is in the course folder. To show it, write at the top of the problem: picture = "{file}"',
)
_NOT_A_NAME = MessageKind(
    "problem-name-unfit",
    Text("« {name} » ne peut pas être le nom d’un problème.", "'{name}' cannot be a problem's name."),
    Text(
        "N’y mettez que des lettres sans accent, des chiffres et des tirets.",
        "Use only unaccented letters, digits and hyphens.",
    ),
)
_TAKEN = MessageKind(
    "problem-name-taken",
    Text("Un autre problème s’appelle déjà « {name} ».", "Another problem is already named '{name}'."),
    Text("Choisissez un autre nom.", "Choose another name."),
)
_OVERTAKEN = MessageKind(
    "template-overtaken",
    Text(
        "Ce fichier a été modifié ailleurs depuis l’ouverture de cette page ; rien n’a été enregistré.",
        "This file was changed elsewhere since this page was opened; nothing was saved.",
    ),
    Text("Enregistrez votre texte sous un autre nom.", "Save your text under another name."),
)


@dataclass(frozen=True)
class _Draft:
    """`source` is the template that it started from, whose digest was `seen`."""

    source: Path
    name: str
    text: str
    seen: str

    @property
    def path(self) -> Path:
        return site().course.inside(f"templates/{self.name}.toml")

    @property
    def is_in_place(self) -> bool:
        return self.source == site().course.root / "templates" / f"{self.name}.toml"


@pages.get("")
def show(source: str) -> str:
    path = _source(source)
    is_own = site().course.holds(path) and "copy" not in request.args
    names = (f"{source}-{_COPY[language()]}{f'-{number}' if number > 1 else ''}" for number in count(1))
    name = source if is_own else next(name for name in names if not _is_taken(name))
    return _page(_Draft(path, name, read_text(path).replace("\r\n", "\n"), _digest(path)))


@pages.post("")
def change(source: str) -> ResponseReturnValue:
    form = request.form
    draft = _Draft(_source(source), form["name"].strip(), form["text"].replace("\r\n", "\n"), form["seen"])
    if is_scripted():
        return render_template("editor_preview.html", **_preview(draft))
    try:
        if upload := request.files.get("picture"):
            kept = keep(upload, site().course.inside("templates"), PICTURES)
            site().notices.append(_PICTURE_KEPT.format(file=kept.path.name))
        if form.get("action") != "save":
            return _page(draft)
        _check_name(draft)
        if _preview(draft)["fault"]:
            return _page(draft), 422
        _save(draft)
    except MenabreaError as error:
        return _page(draft, error), 422
    return redirect(url_for(".show", source=draft.name), 303)


def _source(name: str) -> Path:
    return site().bank.files_of(name)[0] if name in template_paths(site().course.root) else abort(404)


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def _is_taken(name: str) -> bool:
    """Windows and macOS do not tell cases apart, and a solution file is found by its name alone."""
    root = site().course.root
    taken = [*template_paths(root), *(path.stem for path in root.glob("solutions/*.py"))]
    return name.lower().replace("_", "-") in {other.lower().replace("_", "-") for other in taken}


def _check_name(draft: _Draft) -> None:
    if draft.is_in_place:
        if _digest(draft.source) != draft.seen:
            raise InputError(_OVERTAKEN(place=draft.source))
    elif not _NAME.fullmatch(draft.name) or safe_name(draft.name) != draft.name:
        raise InputError(_NOT_A_NAME(name=draft.name))
    elif _is_taken(draft.name):
        raise InputError(_TAKEN(name=draft.name))


def _save(draft: _Draft) -> None:
    course = site().course
    if (solution := solution_path(draft.source)) and not draft.is_in_place:
        write_whole(course.inside(f"solutions/{draft.name.replace('-', '_')}.py"), solution.read_bytes())
    newline = "\r\n" if draft.is_in_place and b"\r\n" in draft.source.read_bytes() else "\n"
    write_whole(draft.path, draft.text.replace("\n", newline).encode())
    site().notices.append(_SAVED.format(file=course.shortened(str(draft.path))))
    if using := [exam.name for exam in course.exams().values() if draft.name in exam.issued_problems]:
        site().notices.append(_IN_USE.format(exams=", ".join(using)))


def _preview(draft: _Draft) -> dict[str, object]:
    from menabrea.documents.sheets import Sheets
    from menabrea.exams.preview import preview_exam
    from menabrea.problems.loading import problem_of

    # The name may be half typed.
    path = site().course.inside("templates") / f"{safe_name(draft.name)}.toml"
    try:
        data = parse_toml(draft.text, path)
        problem = problem_of(data, path, solution_path(draft.source), Notation.of(language()))
        issued = preview_exam(
            problem, language(), list(problem.questions), seed=request.form.get("draw", 1, type=int)
        )
        sheets, student = Sheets(issued), issued.record.students[0]
        shown = {"sheet": sheets.worksheet(student).blocks, "correction": sheets.worked_exercises(student)}
    except InputError as error:
        return {"fault": _without_file(error.message, path), "line": fault_line(draft.text, error.message)}
    return {"fault": None, "problem": problem, **shown}


def _without_file(fault: Message, path: Path) -> Message:
    place = (
        words.replace(f"{path}, ", "").replace(str(path), "") for words in (fault.place.fr, fault.place.en)
    )
    return fault.replaced(place=Text(*place))


def _page(draft: _Draft, refusal: MenabreaError | None = None) -> str:
    solution = solution_path(draft.source)
    return render_template("editor.html", draft=draft, refusal=refusal, solution=solution, **_preview(draft))
