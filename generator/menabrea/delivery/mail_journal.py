"""Which mails have left. A line reaches the disk before each mail does, and another says how it ended."""

import os
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Literal

from filelock import FileLock, Timeout
from pydantic import BaseModel, ValidationError

from menabrea.delivery.parcels import Delivery, Parcel, What
from menabrea.messages.errors import BuildError, InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import at_line, system_reason

JOURNAL_NAME = "mail-journal.jsonl"
_LOCK = ".menabrea-mail-lock"
Step = Literal["sending", "sent", "refused"]

_BUSY = MessageKind(
    "mail-under-way",
    Text("Un autre envoi de cet examen est en cours.", "Another run is mailing this exam."),
    Text("Attendez qu’il se termine, puis relancez.", "Wait for it to finish, then run again."),
)
_DAMAGED = MessageKind(
    "damaged-mail-journal",
    Text(
        "Cette ligne est illisible : on ne sait plus qui a déjà reçu son message.",
        "This line cannot be read, so it is not known who has had their mail.",
    ),
    Text(
        "Restaurez le fichier, ou supprimez cette ligne : son étudiant pourra recevoir un second message.",
        "Restore the file, or delete this line: its student may then be mailed again.",
    ),
)
_NOT_WRITTEN = MessageKind(
    "mail-journal-not-written",
    Text("Le journal n’a pas pu être écrit ({reason}).", "The journal could not be written ({reason})."),
    Text(
        "Libérez de la place ou fermez ce fichier, puis relancez.",
        "Free some space or close it, then run again.",
    ),
)
FATE_UNKNOWN = MessageKind(
    "mail-fate-unknown",
    Text(
        "L’envoi a été coupé avant la réponse du serveur : le message a pu arriver, ou non.",
        "The mail was cut off before the server answered: it may or may not have arrived.",
    ),
    Text(
        "Demandez à l’étudiant. Pour le renvoyer : --again {student}",
        "Ask the student. To send it again: --again {student}",
    ),
)
_CHANGED = MessageKind(
    "changed-since-mailed", Text("A changé depuis l’envoi du {day}.", "Changed since the mail of {day}.")
)
_NEW_ADDRESS = MessageKind(
    "address-changed-since-mailed",
    Text(
        "Nouvelle adresse : l’envoi du {day} allait à {address}.",
        "New address: the mail of {day} went to {address}.",
    ),
)
_ON_REQUEST = MessageKind("mailed-again", Text("Renvoyé à votre demande.", "Again, as you asked."))


class _Line(BaseModel):
    time: str
    step: Step
    what: What
    student: str
    address: str
    draw: str
    content: str


class Journal:
    def __init__(self, path: Path, what: What) -> None:
        self._path, self._what = path, what
        self._mails: dict[str, list[_Line]] = defaultdict(list)
        """By draw, in order: those that left or may have."""
        content = path.read_bytes() if path.exists() else b""
        self._length, lines = len(content), content.split(b"\n")
        for number, text in enumerate(lines, 1):
            try:
                if text.strip():
                    self._take(_Line.model_validate_json(text.removeprefix(b"\xef\xbb\xbf")))
            except ValidationError:
                if number < len(lines):
                    raise InputError(_DAMAGED(place=at_line(path, number))) from None
                # A run died as it wrote this line, so before doing what the line announces.
                self._length -= len(text)
        self._needs_break = content[: self._length][-1:] not in (b"", b"\n")

    def _take(self, line: _Line) -> None:
        if line.what != self._what:
            return
        mails = self._mails[line.draw]
        if (
            line.step != "sending"
            and mails
            and (mails[-1].step, mails[-1].student) == ("sending", line.student)
        ):
            mails.pop()
        if line.step != "refused":
            mails.append(line)

    def outlook(self, parcel: Parcel, ready: Delivery, is_asked_again: bool) -> Delivery:
        """A student is known by their sheet and any id that it has had: an id alone may change hands."""
        ids = {parcel.student.id, *parcel.student.former_ids}
        mails = [line for line in self._mails[parcel.draw] if line.student in ids]
        if not mails:
            return ready
        if is_asked_again:
            return replace(ready, reason=_ON_REQUEST())
        here = [line for line in mails if line.address.lower() == ready.to.lower()]
        if not here:
            return replace(ready, reason=_NEW_ADDRESS(day=mails[-1].time[:10], address=mails[-1].address))
        if here[-1].content != parcel.content:
            return replace(ready, reason=_CHANGED(day=here[-1].time[:10]))
        if here[-1].step == "sending":
            return replace(ready, state="unknown", reason=FATE_UNKNOWN(student=ready.student))
        return replace(ready, state="sent-before")

    def note(self, step: Step, parcel: Parcel, address: str) -> None:
        line = _Line(
            time=datetime.now().astimezone().isoformat(timespec="seconds"),
            step=step,
            what=self._what,
            student=parcel.student.id,
            address=address,
            draw=parcel.draw,
            content=parcel.content,
        )
        text = b"\n" * self._needs_break + line.model_dump_json().encode() + b"\n"
        try:
            with self._path.open("ab") as file:
                file.truncate(self._length)
                file.write(text)
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            raise BuildError(_NOT_WRITTEN(reason=system_reason(error), place=self._path)) from error
        self._length, self._needs_break = self._length + len(text), False


@contextmanager
def journal_of(exam_folder: Path, what: What) -> Iterator[Journal]:
    """No other run can mail this exam meanwhile. The system frees the lock of a run that is killed."""
    try:
        lock = FileLock(exam_folder / _LOCK).acquire(timeout=0)
    except Timeout:
        raise BuildError(_BUSY(place=exam_folder)) from None
    with lock:
        yield Journal(exam_folder / JOURNAL_NAME, what)
