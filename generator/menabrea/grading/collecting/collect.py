"""Reading every submitted file, and accounting for every row of each."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.collecting.attempts import WhichAttempt, count_attempts
from menabrea.grading.collecting.balance import as_unmatched, balance
from menabrea.grading.collecting.cut_numbers import doubt_cut_number
from menabrea.grading.collecting.drawn_quizzes import doubt_drawn_quiz
from menabrea.grading.collecting.entry import Entry
from menabrea.grading.collecting.form_stamps import doubt_stamps
from menabrea.grading.collecting.leftovers import doubt_leftovers
from menabrea.grading.collecting.name_clues import senders_of
from menabrea.grading.collecting.row_keys import Assigned, give_keys
from menabrea.grading.collecting.submitted_files import FileReader
from menabrea.grading.submission import NO_OWNER, Collected, SentRow
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import suggest
from menabrea.tables.matching import Match, StudentMatcher

if TYPE_CHECKING:
    from menabrea.grading.paper.pile import Pile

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
_FILE_LACKS_QUESTIONS = MessageKind(
    "file-lacks-questions",
    Text(
        "aucune colonne ne répond à {labels}, que {count} étudiants n’ont dans aucun autre fichier.",
        "no column answers {labels}, which {count} students have in no other file.",
    ),
)
_MARKED_ABSENT = Text(
    "{source} indique une absence, alors qu’il y a des réponses ailleurs.",
    "{source} says absent, but there are answers elsewhere.",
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
    pile: "Pile | None" = None,
) -> Collected:
    """Read files, folders and zips into one submission a student.

    `columns` maps a role or a question label to its header. `assignments` maps the key of a row
    to a student's id, or to `NO_OWNER`. Scans go to the `pile`, if the exam has answer pages.
    Raises `InputError` if no file at all holds answers.
    """
    if attempt not in ("latest", "first"):
        raise InputError(_NOT_AN_ATTEMPT(attempt=attempt, place="--attempt"))
    collected = Collected()
    matcher = StudentMatcher(record.students)
    assigned = {
        key: _assigned_student(key, student, record, matcher) for key, student in (assignments or {}).items()
    }
    reader = FileReader(record, matcher, columns or {}, collected)
    entries = reader.read(paths, pile)
    by_student: dict[str, list[Entry]] = {}
    undecided: list[tuple[Entry, Match]] = []
    give_keys(entries)
    owners = Assigned(assigned, entries)
    marked_absent: dict[str, Entry] = {}
    for entry in entries:
        entry.is_absence &= not entry.leftovers
        match = matcher.match(entry.clues())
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
                as_unmatched(entry, record.language, match.reason, match.suggestion, bool(owner))
            )
            if not owner:
                undecided.append((entry, match))
            continue
        if entry.is_absence:
            collected.empty_rows += 1
            if entry.says_absent:
                marked_absent[match.student] = entry
            continue
        if match.reason:
            entry.doubts.append(match.reason)
        by_student.setdefault(match.student, []).append(entry)
    if pile:
        pile.enter(assigned, by_student)
    sent = [(student, own) for student in record.students if (own := by_student.get(student.id))]
    _doubt_drawn_quizzes(record, sent)
    collected.notices += doubt_stamps(record, sent)
    for student, own in sent:
        _doubt_entries(record, student, own, marked_absent.get(student.id))
        count_attempts(collected, student.id, matcher.described(student.id), own, attempt, record.language)
    if pile:
        pile.finish(collected)
    _doubt_candidates(collected, undecided)
    _note_unread(collected, reader, matcher)
    balance(collected, entries, record.language)
    if collected.empty_rows:
        collected.notices.append(_EMPTY_ROWS(count=collected.empty_rows))
    used = {row.assignment for row in collected.rows}
    collected.notices += [_STALE_ASSIGNMENT(key=key) for key in assigned if key not in used]
    asked = set().union(*(entry.answers for entry in entries if not entry.is_absence))
    if (
        asked
        and not collected.paper
        and (
            missing := [label for label in record.labels if label not in asked | record.open_questions.keys()]
        )
    ):
        collected.notices.append(_NEVER_ASKED(labels=", ".join(missing), first=missing[0]))
    collected.notices += _lacking_questions(record, sent, asked)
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


def _doubt_entries(
    record: ExamRecord, student: StudentRecord, own: list[Entry], absence: Entry | None
) -> None:
    labels = {question.label: None for question, _ in record.questions_of(student)}
    for entry in own:
        if not entry.answers.keys() <= labels.keys() and (
            extra := [
                label
                for label in entry.filled()
                if label not in labels and label not in record.open_questions
            ]
        ):
            entry.doubts.append(_NOT_ON_SHEET.format(labels=", ".join(extra)))
        if entry.joined:
            doubt_cut_number(entry, record, student)
        if entry.leftovers:
            doubt_leftovers(entry, own, labels)
        if absence:
            entry.doubts.append(_MARKED_ABSENT.format(source=absence.source))


def _doubt_drawn_quizzes(record: ExamRecord, sent: list[tuple[StudentRecord, list[Entry]]]) -> None:
    by_file: dict[str, list[tuple[Entry, StudentRecord]]] = {}
    for student, own in sent:
        for entry in own:
            if entry.platform_score is not None:
                by_file.setdefault(entry.table.name, []).append((entry, student))
    for attempts in by_file.values():
        doubt_drawn_quiz(record, attempts)


def _lacking_questions(
    record: ExamRecord, sent: list[tuple[StudentRecord, list[Entry]]], asked: set[str]
) -> list[Message]:
    """A class file may lack a question that another file, of other students, has."""
    lacking: dict[tuple[str, str], int] = Counter()
    for student, own in sent:
        if len(own[0].answers) < len(asked):
            held = set().union(*(entry.answers for entry in own))
            labels = [q.label for q, _ in record.questions_of(student) if q.label in asked - held]
            if labels and len(own[0].rows) == 1:
                lacking[own[0].table.name, ", ".join(labels)] += 1
    return [
        _FILE_LACKS_QUESTIONS(place=file, labels=labels, count=count)
        for (file, labels), count in lacking.items()
        if count > 1
    ]


def _note_unread(collected: Collected, reader: FileReader, matcher: StudentMatcher) -> None:
    """A scan or a remark beside a student's answers adds nothing. A damaged table may be a later attempt."""
    files = [(source, source.may_be_table) for source in reader.fruitless]
    for source, may_be_attempt in files + [(source, False) for source in reader.remarks]:
        for student in senders_of(source, matcher):
            if student not in collected.counted or may_be_attempt:
                collected.unread.setdefault(student, []).append(_UNREAD.format(file=source.name))


def _doubt_candidates(collected: Collected, undecided: list[tuple[Entry, Match]]) -> None:
    """A row that may be a student's own later attempt puts their counted one in doubt."""
    for entry, match in undecided:
        for student in dict.fromkeys(match.candidates):
            if submission := collected.counted.get(student):
                doubt = _MAYBE_THEIRS.format(source=entry.source, reason=match.reason)
                collected.counted[student] = replace(submission, doubts=(*submission.doubts, doubt))
