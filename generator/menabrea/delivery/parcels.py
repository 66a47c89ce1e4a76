"""One student's file on its way to them, and what became of it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from menabrea.exams.record import StudentRecord
from menabrea.messages.errors import BuildError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind

What = Literal["sheets", "feedback"]
State = Literal["ready", "written", "sent", "sent-before", "held", "unreachable", "failed", "unknown"]
FileStamp = tuple[Path, int, int]

FILE_NAMES: dict[What, Text] = {
    "sheets": Text("sujet", "sheet"),
    "feedback": Text("copie-corrigee", "feedback"),
}
_CHANGED_MEANWHILE = MessageKind(
    "changed-while-sending",
    Text("Ce fichier a changé depuis le début de l’envoi.", "This file has changed since the sending began."),
    Text("Relancez l’envoi.", "Send again."),
)


@dataclass(frozen=True, kw_only=True)
class Delivery:
    """What became of one student's `file`. `to` is an address, or Moodle's name for the participant.

    `ready` is still to go; `written` is in a zip or a draft. `held` waits for the teacher, and `unreachable`
    for an address or a match. A mail that is `unknown` was cut off when the server may already have had it.
    `reason` says why, or why a student who had a mail gets another.
    """

    student: str
    name: str
    state: State
    file: Path | None = None
    to: str = ""
    reason: Message | None = None


@dataclass(frozen=True, kw_only=True)
class Parcel:
    """`draw` is a digest of the student's givens, and `content` of what the file says, whatever its bytes.

    `stamps` are those of the file and of the record, as they were when it was found to be this student's.
    """

    student: StudentRecord
    path: Path
    draw: str
    content: str
    stamps: tuple[FileStamp, ...]

    def read(self) -> bytes:
        """Another run may since have given this file's name to someone else."""
        try:
            content = self.path.read_bytes()
            changed = [stamp[0] for stamp in self.stamps if stamp_of(stamp[0]) != stamp]
        except FileNotFoundError as error:
            changed = [error.filename]
        if changed:
            raise BuildError(_CHANGED_MEANWHILE(place=changed[0]))
        return content

    def delivery(self, state: State, to: str = "", reason: Message | None = None) -> Delivery:
        student = self.student
        return Delivery(
            student=student.id, name=student.name, state=state, file=self.path, to=to, reason=reason
        )


def stamp_of(path: Path) -> FileStamp:
    status = path.stat()
    return path, status.st_mtime_ns, status.st_size
