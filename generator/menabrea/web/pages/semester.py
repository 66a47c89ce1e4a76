"""Around the exams: copies, resits, the final grade and next year's folder."""

import math
import zipfile
from io import BytesIO

from flask import Blueprint, abort, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

import menabrea
from menabrea.exams.copying import editable, with_fresh_seed
from menabrea.grading.final_grades import FINAL_STATUS_NAMES, Absent
from menabrea.jobs.combine import Combined
from menabrea.jobs.graded import GRADES_NAME, Grade
from menabrea.jobs.next_year import next_year_files
from menabrea.messages.errors import InputError, MenabreaError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import some_of
from menabrea.system.publishing import write_whole
from menabrea.tables.csv_writing import write_rows
from menabrea.web.checking import check_paths
from menabrea.web.course import Exam
from menabrea.web.exercise_edits import listed
from menabrea.web.pages.grades import open_marking
from menabrea.web.pages.home import unused_exam
from menabrea.web.roster_choice import ROSTERS
from menabrea.web.site import language, open_exam, site
from menabrea.web.uploads import TABLES, keep, spare_names

pages = Blueprint("semester", __name__)

FINAL_FOLDER = "final-grades"
_FILES = ("grades.xlsx", GRADES_NAME, "gradebook-filled.csv")
_RULES: dict[str, Absent] = {"zero": "zero", "skip": "skip"}
_COPY, _RESIT = Text("{title} (copie)", "{title} (copy)"), Text("{title} – rattrapage", "{title} – resit")
_COPIED = Text(
    "Cet examen est une copie, avec une nouvelle graine : ses nombres seront différents.",
    "This exam is a copy, with a fresh seed: its numbers will differ.",
)
_RESIT_MADE = Text(
    "Rattrapage créé pour {n} {n:|étudiant|étudiants}, avec une nouvelle graine.",
    "Resit made for {n} {n:|student|students}, with a fresh seed.",
)
_DECISIONS_COPIED = Text(
    "Il reprend les lectures acceptées et les questions retirées de l’original : voyez s’il faut les garder.",
    "It has the accepted readings and withdrawn questions of the original: see whether to keep them.",
)
_NOT_A_GRADE = MessageKind(
    "resit-limit-not-a-grade",
    Text("« {text} » n’est pas une note sur {scale:g}.", "'{text}' is not a grade out of {scale:g}."),
    Text(
        "Laissez le champ vide pour ne convoquer que les absents.", "Leave it empty to call only the absent."
    ),
)
_NOBODY = MessageKind(
    "nobody-to-resit",
    Text("Aucun étudiant n’est dans ce cas.", "No student is in that case."),
    Text("Changez la note limite, ou cochez les absents.", "Change the grade, or tick the absent."),
)
_PROVISIONAL = MessageKind(
    "resit-from-provisional-grades",
    Text(
        "La note de {students} est encore à vérifier : la liste du rattrapage peut en dépendre.",
        "The grade of {students} still awaits review, and the resit's roster may depend on it.",
    ),
)


@pages.post("/exams/<name>/copy")
def copy(name: str) -> ResponseReturnValue:
    exam = open_exam(name)
    title = _COPY.format(title=exam.title)[language()]
    return _start_from(exam, unused_exam(title), {"title": title}, _COPIED)


@pages.post("/exams/<name>/resit")
def resit(name: str) -> ResponseReturnValue:
    marking = open_marking(name)
    marking.refresh(wait=None)
    exam, record, lines = marking.exam, marking.record, marking.grades(marking.state())
    called = _called(lines, record.scale)
    title = _RESIT.format(title=record.title)[record.language]
    new = unused_exam(_RESIT.format(title=name)[record.language])
    avoid = [*listed(exam.written.get("avoid", [])), exam.folder.relative_to(exam.course.root).as_posix()]
    changes: dict[str, object] = {"title": title, "avoid": avoid, "roster_columns": None}
    changes |= {"copies": None, "roster": _write_roster(exam, new, called)}
    if waiting := [line.student for line in lines if line.status == "review"]:
        site().warnings.append(_PROVISIONAL(students=some_of(waiting)))
    return _start_from(exam, new, changes, _RESIT_MADE.fill(n=len(called)))


def _called(lines: tuple[Grade, ...], scale: float) -> list[Grade]:
    written = request.form.get("under", "").strip()
    try:
        limit = float(written.replace(",", ".") or 0)
    except ValueError:
        limit = math.nan
    if not 0 <= limit <= scale:
        raise InputError(_NOT_A_GRADE(text=written, scale=scale))
    called = [
        line for line in lines if ("absent" in request.form if line.grade is None else line.grade < limit)
    ]
    if not called:
        raise InputError(_NOBODY())
    return called


def _write_roster(exam: Exam, new: Exam, called: list[Grade]) -> str:
    """Each keeps their id or their sheet's number, their group, their large print and their extra time."""
    issued = {student.id: student for student in exam.record.students} if exam.record else {}
    students = [(line, issued[line.student]) for line in called if line.student in issued]
    columns = [
        ["student", *(line.student for line, _ in students)],
        ["name", *(line.name for line, _ in students)],
        *(
            [key, *(getattr(own, key) for _, own in students)]
            for key in ("email", "group", "print_size", "duration")
        ),
    ]
    folder = exam.course.inside(ROSTERS)
    folder.mkdir(exist_ok=True)
    path = next(path for path in spare_names(folder / f"{new.name}.csv") if not path.exists())
    write_rows(path, zip(*(column for column in columns if any(column[1:])), strict=True))
    return f"{ROSTERS}/{path.name}"


def _start_from(exam: Exam, new: Exam, changes: dict[str, object], notice: Text) -> ResponseReturnValue:
    write_whole(new.file, with_fresh_seed(editable(exam.file), changes))
    exercises = exam.record.exercises if exam.record else []
    questions = [
        question for exercise in exercises for asked in exercise.questions.values() for question in asked
    ]
    site().notices += [notice, *[_DECISIONS_COPIED] * any(q.accept or not q.points for q in questions)]
    return redirect(url_for("compose.show", name=new.name), 303)


@pages.get("/next-year.zip")
def next_year() -> ResponseReturnValue:
    course, content = site().course, BytesIO()
    for folder in ("templates", "solutions"):
        course.files_under(course.root / folder)
    for exam in course.exams().values():
        if exam.file.exists() and exam.written.get("exercise"):
            check_paths(exam, site().bank)
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, file in next_year_files(course.root, course.root)[0].items():
            archive.writestr(path.as_posix(), file)
    content.seek(0)
    name = Text("cours-suivant.zip", "next-course.zip")[language()]
    return send_file(content, as_attachment=True, download_name=name)


@pages.get("/final")
def show() -> str:
    return _final_page()


@pages.post("/final")
def combine() -> ResponseReturnValue:
    course, form, exams = site().course, request.form, _graded_exams()
    second = exams.get(form.get("resit", ""))
    weights = {
        exam.name: form.get(f"weight {name}", "").strip()
        for name, exam in exams.items()
        if exam is not second
    }
    weighted = [(exams[name], weight) for name, weight in weights.items() if weight]
    try:
        for exam in filter(None, (*(exam for exam, _ in weighted), second)):
            open_marking(exam.name).refresh(wait=None)
            course.files_under(exam.results)
        upload = request.files.get("gradebook")
        done = menabrea.combine(
            [(exam.folder, weight) for exam, weight in weighted],
            out=course.inside(FINAL_FOLDER),
            resit=second.folder if second else None,
            absent=_RULES.get(form.get("absent", "")),
            gradebook=keep(upload, course.inside("gradebooks"), TABLES).path if upload else None,
            grade_column=form.get("column", "").strip() or None,
        )
    except MenabreaError as error:
        return _final_page(refusal=error), 422
    return _final_page(done)


def _graded_exams() -> dict[str, Exam]:
    exams = site().course.exams()
    return {
        name: exam
        for name, exam in exams.items()
        if exam.record_file.is_file() and (exam.submitted or (exam.results / GRADES_NAME).is_file())
    }


def _final_page(done: Combined | None = None, refusal: MenabreaError | None = None) -> str:
    files = [name for name in _FILES if done and (done.folder / name).is_file()]
    return render_template(
        "final.html",
        exams=_graded_exams(),
        done=done,
        files=files,
        refusal=refusal,
        statuses=FINAL_STATUS_NAMES,
    )


@pages.get("/final/<file>")
def send(file: str) -> ResponseReturnValue:
    if file not in _FILES or not (path := site().course.inside(f"{FINAL_FOLDER}/{file}")).is_file():
        abort(404)
    return send_file(path, as_attachment=True, download_name=f"final-{file}")
