"""`send`: each student's sheet or feedback, as a zip for Moodle, as drafts, or by mail."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from menabrea.delivery.mail_journal import journal_of
from menabrea.delivery.mail_server import Connection, Server
from menabrea.delivery.mailing import Mailing
from menabrea.delivery.mails import Letter, addressed, letter_for, write_drafts
from menabrea.delivery.moodle_feedback import in_batches, read_participants, write_zips
from menabrea.delivery.parcels import FILE_NAMES, Delivery, Parcel, State, What
from menabrea.jobs import send_faults
from menabrea.jobs.sendable import Holds, Sendable, sendable
from menabrea.messages.errors import InputError
from menabrea.messages.message import Message
from menabrea.messages.phrases import nearest
from menabrea.system.progress import Progress, silent
from menabrea.tables.matching import StudentMatcher

PASSWORD_VARIABLE = "MENABREA_SMTP_PASSWORD"
USUAL_PAUSE = 2.0
_LONGEST_PAUSE = 3600


@dataclass(frozen=True, kw_only=True)
class Sent:
    """A `Delivery` for each student. `holds` is "sheet", or for feedback "marks" or "correction".

    `files` are the zips or drafts written. `sample` is the subject and the text of the first mail to go.
    If the mailing ended early, `stopped` says why, and those who were not tried are still `ready`.
    """

    holds: Holds
    deliveries: tuple[Delivery, ...]
    files: tuple[Path, ...] = ()
    sample: tuple[str, str] | None = None
    stopped: Message | None = None
    warnings: tuple[Message, ...] = ()

    def those(self, *states: State) -> list[Delivery]:
        """The deliveries that are in one of these states."""
        return [delivery for delivery in self.deliveries if delivery.state in states]


def send(
    exam: str | Path,
    what: What,
    *,
    moodle: str | Path | None = None,
    out: str | Path | None = None,
    smtp: str | None = None,
    sender: str = "",
    user: str = "",
    password: str | Callable[[], str] | None = None,
    subject: str | None = None,
    text: str | None = None,
    pause: float | None = None,
    again: Iterable[str] = (),
    max_size: float | None = None,
    results: str | Path | None = None,
    confirm: Callable[[Sent], bool] | None = None,
    progress: Progress = silent,
) -> Sent:
    """Get each student their own "sheets" or "feedback", but for those whose marks await review.

    - `moodle` (an assignment's grading worksheet) and `out`: a zip, or several of at most `max_size` MB.
    - `out` alone: a folder of `.eml` drafts.
    - `smtp` ("host:port") and `sender`: mails, `pause` seconds apart. `confirm` is first shown who gets
      what, and nothing leaves unless it returns true. The `password` of `user` may be a function that asks
      for it; by default it is in `MENABREA_SMTP_PASSWORD`. Nobody is mailed the same thing twice, unless
      `again` has their id, or "all".

    `subject` and `text` may hold `{name}`, `{id}` and `{title}`. `results` is the `out` of `grade`.
    """
    again = [again] if isinstance(again, str) else list(again)
    if what not in FILE_NAMES:
        raise InputError(send_faults.NOTHING_TO_SEND(what=what))
    if (smtp is None) == (out is None and moodle is None):
        raise InputError(send_faults.NO_ROUTE())
    _only_with("--smtp", smtp, {"--user": user, "--pause": pause, "--again": again})
    _only_with("--moodle", moodle, {"--max-size": max_size})
    _only_with("--smtp, --out DIR", not moodle, {"--from": sender, "--subject": subject, "--text": text})
    folder = Path(exam).parent if Path(exam).is_file() else Path(exam)
    found = sendable(folder, what, folder / "results" if results is None else Path(results))
    if moodle is not None:
        return _zips(found, what, Path(moodle), Path(out or ""), max_size)
    letter = letter_for(found.record, what, subject, text, sender)
    deliveries = addressed(found.parcels, found.record.students)
    if smtp is None:
        return _drafts(found, letter, deliveries, Path(out or ""), progress)
    server = Server.named(smtp)
    if not letter.sender:
        raise InputError(send_faults.NO_SENDER())
    if pause is None:
        pause = 0 if server.is_loopback else USUAL_PAUSE
    if not 0 <= pause <= _LONGEST_PAUSE:
        raise InputError(send_faults.BAD_PAUSE(most=_LONGEST_PAUSE))
    repeated = _students_among(again, found)
    with journal_of(folder, what) as journal:
        deliveries = [
            journal.outlook(parcel, one, one.student in repeated) if one.state == "ready" else one
            for parcel, one in zip(found.parcels, deliveries, strict=True)
        ]
        mails = _ready(found, deliveries)
        plan = replace(
            _outcome(found, deliveries), sample=letter.wording_for(mails[0][0].student) if mails else None
        )
        if not mails or (confirm and not confirm(plan)):
            return plan
        connection = Connection(server, user, _password(user, password))
        done, stopped = Mailing(letter, connection, journal, pause).run(mails, progress)
    return replace(_outcome(found, [*deliveries, *done]), sample=plan.sample, stopped=stopped)


def _only_with(route: str, is_taken: object, options: dict[str, object]) -> None:
    for option, value in options.items():
        if not is_taken and value not in (None, "", []):
            raise InputError(send_faults.NOT_FOR_THIS_ROUTE(option=option, route=route))


def _zips(found: Sendable, what: What, worksheet: Path, out: Path, max_size: float | None) -> Sent:
    if out.suffix.lower() != ".zip":
        raise InputError(send_faults.NOT_A_ZIP())
    if max_size is not None and not max_size > 0:
        raise InputError(send_faults.BAD_SIZE())
    participants = read_participants(worksheet, found.record.students)
    deliveries = list(map(participants.delivery, found.parcels))
    batches = in_batches([parcel for parcel, _ in _ready(found, deliveries)], max_size)
    files = write_zips(batches, participants.numbers, FILE_NAMES[what][found.record.language], out)
    sent = _written(found, deliveries, files)
    return replace(sent, warnings=(*sent.warnings, *participants.warnings))


def _drafts(
    found: Sendable, letter: Letter, deliveries: list[Delivery], out: Path, progress: Progress
) -> Sent:
    if out.suffix.lower() == ".zip":
        raise InputError(send_faults.ZIP_WITHOUT_WORKSHEET(place=out))
    mails = [(parcel, delivery.to) for parcel, delivery in _ready(found, deliveries)]
    return _written(found, deliveries, write_drafts(letter, mails, out, progress))


def _ready(found: Sendable, deliveries: list[Delivery]) -> list[tuple[Parcel, Delivery]]:
    return [pair for pair in zip(found.parcels, deliveries, strict=True) if pair[1].state == "ready"]


def _written(found: Sendable, deliveries: list[Delivery], files: list[Path]) -> Sent:
    written = [replace(one, state="written") if one.state == "ready" else one for one in deliveries]
    return replace(_outcome(found, written), files=tuple(files))


def _outcome(found: Sendable, deliveries: list[Delivery]) -> Sent:
    """In the roster's order, with each student's last delivery."""
    last = {delivery.student: delivery for delivery in (*found.held, *deliveries)}
    in_order = tuple(last[student.id] for student in found.record.students if student.id in last)
    return Sent(holds=found.holds, deliveries=in_order, warnings=tuple(found.warnings))


def _students_among(again: list[str], found: Sendable) -> set[str]:
    ids, matcher = [student.id for student in found.record.students], StudentMatcher(found.record.students)
    students: set[str] = set()
    for written in again:
        if not (meant := matcher.by_id(written) or (ids if written == "all" else [])):
            raise InputError(
                send_faults.NOT_A_STUDENT(student=written, remedy=nearest(written, ids), place="--again")
            )
        students.update(meant)
    return students


def _password(user: str, given: str | Callable[[], str] | None) -> str:
    if not user:
        return ""
    password = os.environ.get(PASSWORD_VARIABLE) if given is None else given() if callable(given) else given
    if not password:
        raise InputError(send_faults.NO_PASSWORD(user=user, variable=PASSWORD_VARIABLE))
    return password
