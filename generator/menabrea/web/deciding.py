"""Saving what a review form decides, unless the page that sent it no longer shows what is there."""

from collections.abc import Mapping

from menabrea.grading.decisions.adjustments import EVERYONE, Adjustment, checked
from menabrea.grading.decisions.applying import AppliedDecisions
from menabrea.grading.decisions.class_wide import losers_by
from menabrea.grading.decisions.kept import save_adjustments, save_assignments
from menabrea.grading.marks import Mark, Results, StudentGrade
from menabrea.grading.review import remarks
from menabrea.grading.submission import NO_OWNER, SentRow
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text, joined
from menabrea.messages.message import NO_WORDS, MessageKind
from menabrea.web.grading_state import GradingState
from menabrea.web.showing import anchor

_NO_STUDENT = MessageKind(
    "owner-missing",
    Text("Il manque l’étudiant.", "The student is missing."),
    Text("Donnez un identifiant ou un nom.", "Give an id or a name."),
)
_OVERTAKEN = MessageKind(
    "decision-overtaken",
    Text(
        "Ceci a changé depuis l’ouverture de cette page, peut-être dans un autre onglet. Rien n’a été "
        "enregistré : voici ce qu’il en est maintenant.",
        "This has changed since the page was opened, perhaps in another tab. Nothing was saved: here is how "
        "it stands now.",
    ),
    Text("Décidez à nouveau s’il le faut.", "Decide again if need be."),
)
TO_CONFIRM = MessageKind("class-adjustment-to-confirm", Text("{effects}", "{effects}"))
CONFLICTS = (_OVERTAKEN.name, TO_CONFIRM.name)
_REPLACES = Text(
    "Toute la classe a déjà {points} en {question} : cette décision serait remplacée.",
    "The whole class already has {points} for {question}: that decision would be replaced.",
)


def shown_as(subject: Mark | StudentGrade | SentRow | None) -> str:
    """What a form sends back to say what the teacher had before their eyes."""
    match subject:
        case Mark(typed=typed, teacher=teacher):
            own = teacher and not teacher.is_for_everyone and (teacher.written, teacher.comment)
            return anchor(typed, repr(own or None))
        case StudentGrade():
            return anchor(*(mark.typed for mark in subject.marks), repr((subject.settled, remarks(subject))))
        case SentRow(student=student, assignment=assignment):
            return anchor(student, assignment)
    return ""


def marks_to_show(grade: StudentGrade, state: GradingState) -> tuple[Mark, ...]:
    """A student with no submission has blank ones, to which the teacher may give points."""
    if grade.marks:
        return grade.marks
    kept = state.decisions()
    return AppliedDecisions(state.marked(), kept.adjustments, kept.judged).marks_of(grade.student.id)


def save_decision(state: GradingState, form: Mapping[str, str]) -> None:
    if "row" in form:
        _save_owner(state, state.results(only=""), form)
    elif form["student"] == EVERYONE:
        _save_for_everyone(state, state.results(), form)
    else:
        _save_for_one(state, state.results(only=form["student"].strip()), form)


def _refuse_if_overtaken(form: Mapping[str, str], subject: Mark | StudentGrade | SentRow | None) -> None:
    if form.get("was", shown_as(subject)) != shown_as(subject):
        raise InputError(_OVERTAKEN())


def _save_owner(state: GradingState, results: Results, form: Mapping[str, str]) -> None:
    row, student = results.collected.row_by_key.get(form["row"]), form.get("student", "").strip()
    _refuse_if_overtaken(form, row)
    if not (student or "undo" in form or "aside" in form):
        raise InputError(_NO_STUDENT())
    changes = {row.assignment: ""} if row and row.assignment else {}
    changes[form["row"]] = "" if "undo" in form else NO_OWNER if "aside" in form else student
    save_assignments(state.exam.results, state.record, changes)


def _save_for_one(state: GradingState, results: Results, form: Mapping[str, str]) -> None:
    student, question = form["student"].strip(), form["question"]
    grade = next((grade for grade in results.grades if grade.student.id == student), None)
    mark = next((m for m in marks_to_show(grade, state) if m.label == question), None) if grade else None
    _refuse_if_overtaken(form, mark or grade)
    if "undo" in form:
        save_adjustments(state.exam.results, state.marked(), [], removed=[(student, question)])
        return
    points, comment = _points(form), form.get("comment", "").strip()
    if mark and not points and mark.verdict != "review" and (comment or mark.teacher):
        # Only the word changes.
        own = mark.teacher and not mark.teacher.is_for_everyone
        points = (
            mark.teacher.written
            if own and mark.teacher
            else f"{100 * mark.points / (mark.max_points or 1):g}%"
        )
    save_adjustments(state.exam.results, state.marked(), [Adjustment(student, question, points, comment)])


def _save_for_everyone(state: GradingState, results: Results, form: Mapping[str, str]) -> None:
    folder, question = state.exam.results, form["question"]
    if "undo" in form:
        save_adjustments(folder, state.marked(), [], removed=[(EVERYONE, question)])
        return
    points = "" if "seen" in form else _points(form)
    if form.get("sure") == "floor":
        points = ">=" + points.lstrip(">=≥")
    line = checked(state.record, Adjustment(EVERYONE, question, points, form.get("comment", "")))
    if "seen" not in form:
        line.points_out_of(1.0)  # refuses an empty field
    effects = [warning.cause for warning in losers_by(line, results)]
    effects += [
        _REPLACES.fill(points=earlier.points, question=line.question)
        for earlier in state.decisions().adjustments
        if (earlier.student, earlier.question) == (EVERYONE, line.question)
        and earlier.points not in ("", line.points)
    ]
    if effects and "sure" not in form:
        raise InputError(TO_CONFIRM(effects=joined(" ", effects), remedy=NO_WORDS))
    save_adjustments(folder, state.marked(), [line])


def _points(form: Mapping[str, str]) -> str:
    return form.get("points") or form.get("other", "").strip()
