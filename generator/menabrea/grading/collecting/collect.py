"""Reading every submitted file, and accounting for every row of each."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from menabrea.exams.record import ExamRecord
from menabrea.grading.collecting.attempts import WhichAttempt, count_attempts
from menabrea.grading.collecting.cut_numbers import doubt_cut_number
from menabrea.grading.collecting.entry import Entry
from menabrea.grading.collecting.name_clues import senders_of
from menabrea.grading.collecting.row_keys import Assigned, give_keys
from menabrea.grading.collecting.submitted_files import FileReader
from menabrea.grading.submission import NO_OWNER, Collected, SentRow, Unmatched
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import suggest
from menabrea.tables.matching import Match, StudentMatcher
from menabrea.tables.sources import Source

_MAYBE_THEIRS = Text(
    "{source} est peut-être aussi de cet étudiant, et n’a pas été compté. {reason}",
    "{source} may be this student's too, and was not counted. {reason}",
)
_SET_ASIDE = Text("Ligne écartée par l’enseignant. {reason}", "Set aside by the teacher. {reason}")
_NOBODYS = Text("Ligne écartée par l’enseignant.", "Set aside by the teacher.")
_UNREAD = Text(
    "{file} semble venir de cet étudiant, mais aucune réponse n’a pu y être lue. "
    "S’il en contient, recopiez-les dans un tableau et ajoutez-le aux copies.",
    "{file} seems to be this student's, but no answer could be read from it. "
    "If it holds any, copy them into a table and add that to the submissions.",
)
_NOT_ON_SHEET = Text(
    "Une réponse est donnée en {labels}, que son sujet ne comporte pas : "
    "les réponses sont peut-être décalées.",
    "There is an answer under {labels}, which this student's sheet does not have: "
    "the answers may be shifted.",
)
_NEVER_ASKED = MessageKind(
    "questions-in-no-file",
    Text("Aucun fichier ne contient les questions {labels}.", "No file holds questions {labels}."),
    Text(
        'Si une colonne y répond, nommez-la : --column "{first}=EN-TÊTE".',
        'If a column answers one, name it: --column "{first}=HEADER".',
    ),
)
_EMPTY_ROWS = MessageKind(
    "empty-rows",
    Text(
        "{count} {count:|ligne|lignes} sans aucune réponse ne "
        "{count:|compte pas comme une copie|comptent pas comme des copies}.",
        "{count} row(s) with no answer at all do not count as submissions.",
    ),
)
_STALE_ASSIGNMENT = MessageKind(
    "stale-assignment",
    Text(
        "L’attribution de {key} est sans effet : cette ligne a changé, ou ne figure plus dans les fichiers.",
        "The assignment of {key} had no effect: that row has changed, or is no longer in the files.",
    ),
)

_NOT_AN_ATTEMPT = MessageKind(
    "not-an-attempt",
    Text("« {attempt} » ne désigne pas un envoi.", "'{attempt}' is not an attempt."),
    Text("Choisissez latest ou first.", "Choose latest or first."),
)
_ASSIGNED_TO_UNKNOWN_STUDENT = MessageKind(
    "assigned-to-unknown-student",
    Text(
        "{key} est attribué à « {student} », qui ne passe pas cet examen.",
        "{key} is assigned to '{student}', who is not in this exam.",
    ),
)


def collect(
    record: ExamRecord,
    paths: Iterable[Path],
    *,
    attempt: WhichAttempt = "latest",
    columns: Mapping[str, str] | None = None,
    assignments: Mapping[str, str] | None = None,
) -> Collected:
    """Read files, folders and zips into one submission a student.

    `columns` maps a role or a question label to its header. `assignments` maps the key of a row
    to a student's id, or to `NO_OWNER`. Raises `InputError` if no file at all holds answers.
    """
    if attempt not in ("latest", "first"):
        raise InputError(_NOT_AN_ATTEMPT(attempt=attempt, place="--attempt"))
    collected = Collected()
    matcher = StudentMatcher(record.students)
    assigned = {
        key: _assigned_student(key, student, record, matcher) for key, student in (assignments or {}).items()
    }
    reader = FileReader(record, matcher, columns or {}, collected)
    entries = reader.read(paths)
    by_student: dict[str, list[Entry]] = {}
    undecided: list[tuple[Entry, Match]] = []
    give_keys(entries)
    owners = Assigned(assigned, entries)
    for entry in entries:
        match = matcher.match(entry.identity)
        assignment = owners.key_for(entry.key, is_unmatched=not match.student)
        owner = assigned.get(assignment, "")
        if owner and owner != NO_OWNER:
            match = Match(owner)
        elif owner:
            match = Match(reason=_SET_ASIDE.format(reason=match.reason) if match.reason else _NOBODYS)
        if not (entry.is_absence and match.student):
            collected.rows.append(
                SentRow(
                    key=entry.key,
                    file=entry.table.file,
                    source=entry.source,
                    identity=entry.identity,
                    answers=entry.answers,
                    student=match.student,
                    assignment=assignment,
                )
            )
        if match.reason and not match.student:
            collected.unmatched.append(
                Unmatched(
                    key=entry.key,
                    source=entry.source[record.language],
                    identity=str(entry.identity),
                    cells=entry.cells(),
                    reason=match.reason,
                    suggestion=match.suggestion,
                    is_set_aside=bool(owner),
                )
            )
            if not owner:
                undecided.append((entry, match))
            continue
        if entry.is_absence:
            collected.empty_rows += 1
            continue
        if match.reason:
            entry.doubts.append(match.reason)
        by_student.setdefault(match.student, []).append(entry)
    for student in record.students:
        if own := by_student.get(student.id):
            _doubt_extra_answers(own, {question.label for question, _ in record.questions_of(student)})
            for entry in own:
                if entry.joined:
                    doubt_cut_number(entry, record, student)
            name = matcher.described(student.id)
            count_attempts(collected, student.id, name, own, attempt, record.language)
    _doubt_candidates(collected, undecided)
    _note_unread(collected, reader.fruitless, matcher)
    if collected.empty_rows:
        collected.notices.append(_EMPTY_ROWS(count=collected.empty_rows))
    used = {row.assignment for row in collected.rows}
    collected.notices += [_STALE_ASSIGNMENT(key=key) for key in assigned if key not in used]
    asked = set().union(*(entry.answers for entry in entries if not entry.is_absence))
    if asked and (missing := [label for label in record.labels if label not in asked]):
        collected.notices.append(_NEVER_ASKED(labels=", ".join(missing), first=missing[0]))
    return collected


def _assigned_student(key: str, student: str, record: ExamRecord, matcher: StudentMatcher) -> str:
    if student == NO_OWNER:
        return student
    found = matcher.by_id(student)
    if len(found) != 1:
        remedy = suggest(student, [listed.id for listed in record.students])
        raise InputError(
            _ASSIGNED_TO_UNKNOWN_STUDENT(
                key=key, student=student, remedy=Text(remedy.fr[:200], remedy.en[:200])
            )
        )
    return found[0]


def _doubt_extra_answers(entries: list[Entry], labels: set[str]) -> None:
    for entry in entries:
        if not entry.answers.keys() <= labels and (
            extra := [label for label in entry.filled() if label not in labels]
        ):
            entry.doubts.append(_NOT_ON_SHEET.format(labels=", ".join(extra)))


def _note_unread(collected: Collected, sources: list[Source], matcher: StudentMatcher) -> None:
    """A scan beside a student's answers is their working. A damaged table may be a later attempt."""
    for source in sources:
        for student in senders_of(source, matcher):
            if student not in collected.counted or source.may_be_table:
                collected.unread.setdefault(student, []).append(_UNREAD.format(file=source.name))


def _doubt_candidates(collected: Collected, undecided: list[tuple[Entry, Match]]) -> None:
    """A row that may be a student's own later attempt puts their counted one in doubt."""
    for entry, match in undecided:
        for student in dict.fromkeys(match.candidates):
            if submission := collected.counted.get(student):
                doubt = _MAYBE_THEIRS.format(source=entry.source, reason=match.reason)
                collected.counted[student] = replace(submission, doubts=(*submission.doubts, doubt))
