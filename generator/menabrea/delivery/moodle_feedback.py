"""The zip that a Moodle assignment takes as feedback files, from its grading worksheet."""

import io
import re
import zipfile
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from menabrea.delivery.parcels import Delivery, Parcel
from menabrea.exams.record import StudentRecord
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import some_of
from menabrea.system.publishing import write_whole
from menabrea.tables.columns import Identity, find_columns
from menabrea.tables.matching import StudentMatcher, id_key, name_key
from menabrea.tables.participants import participant_of
from menabrea.tables.table_files import read_tables

_OURS = b"Menabrea feedback files"
_BYTES_AROUND_A_FILE = 300
"""More than its two headers in the zip and the zip's own end take."""

_NOT_A_WORKSHEET = MessageKind(
    "not-a-grading-worksheet",
    Text(
        "Aucune ligne n’a d’identifiant tel que « Participant 550 » : ce n’est pas le formulaire "
        "d’évaluation "
        "d’un devoir.",
        "No row has an identifier such as “Participant 550”: this is not an assignment's grading worksheet.",
    ),
    Text(
        "Dans les paramètres du devoir, cochez « Formulaire d’évaluation hors ligne » et « Fichiers de "
        "feedback », puis téléchargez ce formulaire depuis la liste des travaux remis.",
        "In the assignment's settings, tick “Offline grading worksheet” and “Feedback files”, then download "
        "the worksheet from its list of submissions.",
    ),
)
_NOBODY_KNOWN = MessageKind(
    "worksheet-of-strangers",
    Text(
        "Aucun participant n’a pu être reconnu comme un étudiant de cet examen.",
        "No participant could be recognised as a student of this exam.",
    ),
    Text(
        "Il faut les mêmes identifiants ou les mêmes adresses que dans la liste de classe. Si l’évaluation "
        "est anonyme, révélez d’abord les identités.",
        "It needs the same ids or addresses as the roster. Under blind marking, reveal the identities first.",
    ),
)
_NOT_LISTED = MessageKind(
    "not-in-worksheet",
    Text("Aucune ligne du formulaire d’évaluation ne correspond.", "No row of the worksheet matches."),
)
_UNSURE = MessageKind(
    "unsure-in-worksheet",
    Text(
        "La ligne du participant {number} ({who}) peut être celle de quelqu’un d’autre.",
        "The row of participant {number} ({who}) may be someone else's.",
    ),
    Text(
        "Mettez dans la liste de classe l’identifiant ou l’adresse que connaît Moodle.",
        "Give the roster the id or the address that Moodle knows.",
    ),
)
_OVER_THE_LIMIT = MessageKind(
    "file-over-zip-size",
    Text(
        "Ce fichier pèse à lui seul {size:.2f} Mo, trop pour un zip de {limit:g} Mo.",
        "This file alone takes {size:.2f} MB, too much for a zip of {limit:g} MB.",
    ),
    Text("Augmentez la taille maximale.", "Raise the largest size."),
)
_BY_NAME = MessageKind(
    "matched-by-name",
    Text(
        "Faute d’identifiant ou d’adresse en commun, {n} {n:|étudiant est reconnu|étudiants sont reconnus} "
        "par un nom que personne d’autre ne porte : {students}.",
        "For want of a common id or address, {n} {n:|student is|students are} matched by a name that nobody "
        "else has: {students}.",
    ),
)


@dataclass(frozen=True)
class Participants:
    """By student id: the participant's number, or why there is none."""

    numbers: dict[str, str]
    doubts: dict[str, Message]
    warnings: list[Message]

    def delivery(self, parcel: Parcel) -> Delivery:
        if number := self.numbers.get(parcel.student.id):
            return parcel.delivery("ready", f"Participant {number}")
        return parcel.delivery("unreachable", reason=self.doubts.get(parcel.student.id, _NOT_LISTED()))


def read_participants(worksheet: Path, students: Sequence[StudentRecord]) -> Participants:
    rows = list(dict.fromkeys(_rows(worksheet)))
    if not rows:
        raise InputError(_NOT_A_WORKSHEET(place=worksheet))
    matcher, by_id = StudentMatcher(students), {student.id: student for student in students}
    uses = Counter(number for number, _ in rows)
    names = Counter(key for _, who in rows for key in set(map(name_key, who.names)))
    found: dict[str, list[tuple[str, Identity, bool]]] = {}
    doubts: dict[str, Message] = {}
    for number, who in rows:
        match = matcher.match(who)
        for student in filter(None, (match.student, *match.candidates)):
            doubts[student] = _UNSURE(number=number, who=str(who))
        if not match.student or match.reason or uses[number] > 1:
            continue
        is_sure = _has_own_key(who, by_id[match.student], matcher)
        if is_sure or _fits_by_name(who, by_id[match.student], matcher, names):
            found.setdefault(match.student, []).append((number, who, is_sure))
    single = {student: own[0] for student, own in found.items() if len(own) == 1}
    if not single and not doubts:
        raise InputError(_NOBODY_KNOWN(place=worksheet))
    by_name = [matcher.described(student) for student, (_, _, is_sure) in single.items() if not is_sure]
    warnings = [_BY_NAME(n=len(by_name), students=some_of(by_name))] if by_name else []
    return Participants({student: number for student, (number, _, _) in single.items()}, doubts, warnings)


def _rows(worksheet: Path) -> Iterator[tuple[str, Identity]]:
    for table in read_tables(worksheet):
        if found := find_columns(table):
            rows = (participant_of(found, row) for _, row in found.body(table))
            yield from (row for row in rows if row[0])


def _has_own_key(who: Identity, student: StudentRecord, matcher: StudentMatcher) -> bool:
    """Their present id, or an address that no classmate shares."""
    return any(id_key(text) == id_key(student.id) for text in who.ids) or any(
        matcher.by_email(text) == [student.id] for text in (*who.emails, *who.ids)
    )


def _fits_by_name(
    who: Identity, student: StudentRecord, matcher: StudentMatcher, names: Counter[str]
) -> bool:
    """A name that is unique on both sides, on a row whose id and address do not tell of a namesake."""
    emails = {email.casefold() for email in who.emails}
    if (student.email and emails and student.email.casefold() not in emails) or (
        who.ids and student.id != student.name
    ):
        return False
    return any(matcher.by_name(name) == [student.id] and names[name_key(name)] == 1 for name in who.names)


def in_batches(parcels: Sequence[Parcel], max_size: float | None) -> list[list[Parcel]]:
    """The files of each zip. `max_size` is in millions of bytes."""
    batches: list[list[Parcel]] = []
    room = 0.0
    for parcel in parcels:
        size = parcel.path.stat().st_size + _BYTES_AROUND_A_FILE
        if max_size is not None and size > max_size * 1e6:
            raise InputError(_OVER_THE_LIMIT(size=size / 1e6, limit=max_size, place=parcel.path))
        if size > room:
            batches.append([])
            room = float("inf") if max_size is None else max_size * 1e6
        batches[-1].append(parcel)
        room -= size
    return batches


def write_zips(batches: list[list[Parcel]], numbers: dict[str, str], name: str, out: Path) -> list[Path]:
    """`out`, or `out-1`, `out-2`... Each student sees their file as `name`.pdf."""
    contents = []
    for batch in batches:
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w") as archive:
            archive.comment = _OURS
            for parcel in batch:
                # Moodle cuts this at each `_`, so it holds nobody's name.
                inner = f"Participant_{numbers[parcel.student.id]}_assignsubmission_file_{name}.pdf"
                archive.writestr(inner, parcel.read())
        contents.append(content)
    paths = [out.with_stem(f"{out.stem}-{n}") if batches[1:] else out for n in range(1, len(batches) + 1)]
    for path, content in zip(paths, contents, strict=True):
        write_whole(path, content.getvalue())
    _remove_earlier(out, paths)
    return paths


def _remove_earlier(out: Path, kept: list[Path]) -> None:
    """A part left by an earlier run would be uploaded with the new ones, and replace their files."""
    naming = re.compile(rf"{re.escape(out.stem)}(?:-[0-9]+)?{re.escape(out.suffix)}")
    for path in out.parent.glob("*"):
        if naming.fullmatch(path.name) and path not in kept:
            is_ours = False
            with suppress(OSError, zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
                is_ours = archive.comment == _OURS
            if is_ours:
                path.unlink()
