"""The mail that carries a student's file: who may have one, what it says, and its draft on disk."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from email.header import Header
from email.mime.application import MIMEApplication
from email.mime.multipart import MIMEMultipart
from email.mime.text import MIMEText
from email.policy import compat32
from email.utils import formatdate, make_msgid
from pathlib import Path

from menabrea.delivery.parcels import FILE_NAMES, Delivery, Parcel, What
from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import some_of
from menabrea.system.progress import Progress, Stage
from menabrea.system.publishing import publishing

SUBJECTS: dict[What, Text] = {
    "sheets": Text("{title} : votre sujet", "{title}: your sheet"),
    "feedback": Text("{title} : votre copie corrigée", "{title}: your feedback"),
}
TEXTS: dict[What, Text] = {
    "sheets": Text(
        "Bonjour {name},\n\nVotre sujet pour « {title} » est en pièce jointe. Ses données vous sont "
        "propres.\nVotre identifiant : {id}\n",
        "Hello {name},\n\nYour sheet for “{title}” is attached. Its numbers are your own.\n"
        "Your student ID: {id}\n",
    ),
    "feedback": Text(
        "Bonjour {name},\n\nVotre copie corrigée pour « {title} » est en pièce jointe.\n",
        "Hello {name},\n\nYour feedback for “{title}” is attached.\n",
    ),
}
_DRAFTING = Stage(Text("Écriture des brouillons", "Writing drafts"))
_FIELD = re.compile(r"\{([^\W\d]{2,})\}")
_FIELDS = {"name": "name", "nom": "name", "id": "id", "identifiant": "id", "title": "title", "titre": "title"}
_ATOM = r"[A-Za-z0-9#$&'*+/=?^_`{|}~-]+"
_ADDRESS = re.compile(rf"(?!.*=\?){_ATOM}(?:\.{_ATOM})*@[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)*")
_DRAFT_MARK = b"X-Mailer: Menabrea\r\nX-Unsent: 1\r\n"

_NO_ADDRESS = MessageKind(
    "no-address", Text("La liste de classe ne donne pas d’adresse.", "The roster gives no address.")
)
_BAD_ADDRESS = MessageKind(
    "bad-address",
    Text("« {address} » n’est pas une adresse utilisable.", "'{address}' is not a usable address."),
    Text("Il en faut une seule, sans espace ni accent.", "It takes a single one, with no space or accent."),
)
_SHARED_ADDRESS = MessageKind(
    "shared-address",
    Text(
        "L’adresse {address} est aussi celle de {others}.", "The address {address} is also that of {others}."
    ),
    Text(
        "Donnez à chacun la sienne dans la liste de classe, puis mettez les sujets à jour.",
        "Give each their own in the roster, then generate again.",
    ),
)
_UNKNOWN_FIELD = MessageKind(
    "unknown-mail-field",
    Text(
        "Le message contient {field}, qui ne désigne rien.",
        "The mail holds {field}, which stands for nothing.",
    ),
    Text("Les champs sont {{name}}, {{id}} et {{title}}.", "The fields are {{name}}, {{id}} and {{title}}."),
)
_IN_THE_WAY = MessageKind(
    "draft-in-the-way",
    Text("Ce fichier n’est pas un brouillon de Menabrea.", "This file is not one of Menabrea's drafts."),
    Text("Indiquez un autre dossier.", "Name another folder."),
)


def usable_address(written: str) -> str:
    """As a server takes it; empty unless it is one plain address."""
    local, _, domain = written.strip().removeprefix("mailto:").rpartition("@")
    with suppress(UnicodeError):
        # Python's codec would turn `ß` into `ss`, which is another domain.
        if not {"ß", "ς"} & set(domain) and len(written) < 255:
            address = f"{local}@{domain.encode('idna').decode()}"
            return address if _ADDRESS.fullmatch(address) else ""
    return ""


def addressed(parcels: Sequence[Parcel], students: Iterable[StudentRecord]) -> list[Delivery]:
    """An address that two students share is one of them's at most, so neither is mailed there."""
    served, holders = {parcel.student.id for parcel in parcels}, defaultdict(list)
    for student in students:
        if not student.dropped or student.id in served:
            holders[usable_address(student.email).lower()].append(student)

    def delivery(parcel: Parcel) -> Delivery:
        written = parcel.student.email
        if not (address := usable_address(written)):
            reason = _BAD_ADDRESS(address=one_line(written)) if written else _NO_ADDRESS()
            return parcel.delivery("unreachable", reason=reason)
        others = [f"{one.name} ({one.id})" for one in holders[address.lower()] if one.id != parcel.student.id]
        if others:
            return parcel.delivery(
                "unreachable", reason=_SHARED_ADDRESS(address=address, others=some_of(others, 3))
            )
        return parcel.delivery("ready", address)

    return list(map(delivery, parcels))


def one_line(text: str) -> str:
    return " ".join("".join(" " if unicodedata.category(c) in ("Cc", "Cs") else c for c in text).split())


def _header(text: str, name: str) -> str:
    """Whatever a mail program could take for an encoded word or an address is itself encoded."""
    text = one_line(text)
    is_plain = re.fullmatch(r"[A-Za-z0-9 :'-]{0,60}" if name == "Subject" else r"[A-Za-z0-9 '-]{0,60}", text)
    return text if is_plain else Header(text, "utf-8", header_name=name).encode()


def _mailbox(name: str, address: str, header: str) -> str:
    return f"{_header(name, header)} <{address}>".lstrip()


@dataclass(frozen=True, kw_only=True)
class Letter:
    """The words of every student's mail. `sender` is an address, which a draft may lack."""

    record: ExamRecord
    what: What
    subject: str
    text: str
    sender: str
    sender_name: str

    def wording_for(self, student: StudentRecord) -> tuple[str, str]:
        values = {"name": one_line(student.name) or student.id, "id": student.id, "title": self.record.title}
        subject, text = (
            _FIELD.sub(lambda field: values[_FIELDS[field[1].lower()]], words)
            for words in (self.subject, self.text)
        )
        return one_line(subject), text

    def mail(self, parcel: Parcel, address: str) -> bytes:
        subject, text = self.wording_for(parcel.student)
        mail = MIMEMultipart()
        if self.sender:
            mail["From"] = _mailbox(self.sender_name, self.sender, "From")
        mail["To"] = _mailbox(parcel.student.name, address, "To")
        mail["Subject"] = _header(subject, "Subject")
        mail["Date"] = formatdate(localtime=True)
        mail["Message-ID"] = make_msgid(domain=self.sender.partition("@")[2] or "menabrea.invalid")
        lines = "\r\n".join([*text.encode(errors="replace").decode().splitlines(), ""])
        mail.attach(MIMEText(lines, "plain", "utf-8"))
        attachment = MIMEApplication(parcel.read(), "pdf")
        name = f"{FILE_NAMES[self.what][self.record.language]}-{parcel.path.name}"
        attachment.add_header("Content-Disposition", "attachment", filename=name)
        mail.attach(attachment)
        return mail.as_bytes(policy=compat32.clone(linesep="\r\n", max_line_length=None))


def letter_for(record: ExamRecord, what: What, subject: str | None, text: str | None, sender: str) -> Letter:
    """`sender` may be `Name <address>`."""
    subject = subject if subject and subject.strip() else SUBJECTS[what][record.language]
    text = text if text and text.strip() else TEXTS[what][record.language]
    for field in _FIELD.finditer(f"{subject}\n{text}"):
        if field[1].lower() not in _FIELDS:
            raise InputError(_UNKNOWN_FIELD(field=field[0]))
    named = re.fullmatch(r"([^<>]*)<([^<>]*)>\s*", sender)
    name, written = (named[1].strip(' "'), named[2]) if named else ("", sender)
    address = usable_address(written)
    if sender and not address:
        raise InputError(_BAD_ADDRESS(address=one_line(sender)))
    return Letter(record=record, what=what, subject=subject, text=text, sender=address, sender_name=name)


def write_drafts(
    letter: Letter, mails: Sequence[tuple[Parcel, str]], folder: Path, progress: Progress
) -> list[Path]:
    """One `.eml` for each parcel and address. Earlier drafts go: they may be for someone now held back."""
    names = [f"{parcel.path.stem}.eml" for parcel, _ in mails]
    entries = list(names)
    with publishing(folder, entries) as staging:
        for path in folder.glob("*.eml"):
            with path.open("rb") as file:
                is_ours = file.read(len(_DRAFT_MARK)) == _DRAFT_MARK
            if path.name in names and not is_ours:
                raise InputError(_IN_THE_WAY(place=path))
            if is_ours and path.name not in names:
                # First, since `a.eml` and `A.eml` are one file on some systems.
                entries.insert(0, path.name)
        for done, (name, (parcel, address)) in enumerate(zip(names, mails, strict=True), 1):
            (staging / name).write_bytes(_DRAFT_MARK + letter.mail(parcel, address))
            progress(_DRAFTING, done, len(mails))
    return [folder / name for name in names]
