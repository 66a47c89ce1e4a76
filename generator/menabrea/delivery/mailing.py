"""Sending a class's mails one by one, under the journal."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

from menabrea.delivery.mail_journal import FATE_UNKNOWN, Journal
from menabrea.delivery.mail_server import Connection, DroppedError
from menabrea.delivery.mails import Letter
from menabrea.delivery.parcels import Delivery, Parcel
from menabrea.messages.errors import MenabreaError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.system.progress import Progress, Stage

_MAILING = Stage(Text("Envoi des messages", "Mailing"))
_MOST_SETBACKS = 3
"""Mails cut off, or put off once handed over, one after the other: the rest would fare no better."""
_REFUSED = MessageKind(
    "mail-refused",
    Text("Le serveur a refusé le message ({reply}).", "The server refused the mail ({reply})."),
    Text(
        "Si l’adresse est fausse, corrigez la liste de classe, mettez les sujets à jour, puis relancez.",
        "If the address is wrong, mend the roster, generate again, then run again.",
    ),
)
_PUT_OFF = MessageKind(
    "mail-put-off",
    Text(
        "Le serveur refuse le message pour l’instant ({reply}).",
        "The server refuses the mail for now ({reply}).",
    ),
    Text("Relancez plus tard.", "Run again later."),
)
_GIVEN_UP = MessageKind(
    "mailing-given-up",
    Text("{n} messages de suite ne sont pas passés.", "{n} mails in a row did not get through."),
    Text("Relancez plus tard, avec une pause plus longue.", "Run again later, with a longer pause."),
)


@dataclass(frozen=True)
class Mailing:
    letter: Letter
    connection: Connection
    journal: Journal
    pause: float

    def run(
        self, mails: Sequence[tuple[Parcel, Delivery]], progress: Progress
    ) -> tuple[list[Delivery], Message | None]:
        """What became of those that were tried, and why the others were not. Raises if none could be."""
        done: list[Delivery] = []
        setbacks = 0
        try:
            for parcel, ready in mails:
                if setbacks == _MOST_SETBACKS:
                    return done, _GIVEN_UP(n=setbacks)
                progress(_MAILING, len(done), len(mails))
                time.sleep(self.pause if done else 0)
                delivery, is_setback = self._send(parcel, ready)
                done.append(delivery)
                setbacks = setbacks + 1 if is_setback else 0
            self.connection.close()
        except MenabreaError as error:
            if not done:
                raise
            return done, error.message
        finally:
            self.connection.drop()
        progress(_MAILING, len(done), len(mails))
        return done, None

    def _send(self, parcel: Parcel, ready: Delivery) -> tuple[Delivery, bool]:
        connection, address = self.connection, ready.to
        mail = self.letter.mail(parcel, address)
        connection.open()
        try:
            refusal = connection.offer(self.letter.sender, address)
        except DroppedError:
            # Servers hang up after so many mails, or after a pause.
            refusal = connection.offer(self.letter.sender, address)
        is_offered = refusal is None
        if is_offered:
            self.journal.note("sending", parcel, address)
            try:
                refusal = connection.hand_over(mail)
            except DroppedError:
                return replace(ready, state="unknown", reason=FATE_UNKNOWN(student=ready.student)), True
            self.journal.note("refused" if refusal else "sent", parcel, address)
        if refusal is None:
            return replace(ready, state="sent"), False
        is_for_now = refusal.code < 500
        reason = _PUT_OFF(reply=refusal) if is_for_now else _REFUSED(reply=refusal)
        return replace(ready, state="failed", reason=reason), is_offered and is_for_now
