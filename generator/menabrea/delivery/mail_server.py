"""A connection to an SMTP server. Beyond this computer, nothing is sent without verified TLS."""

import base64
import ipaddress
import re
import smtplib
import ssl
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

from menabrea.delivery.mails import one_line
from menabrea.messages.errors import BuildError, InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import system_reason

TLS_FROM_THE_START = 465
_USUAL_PORT = 587
_TIMEOUT_SECONDS = 60
_LOGIN_NEEDED = 530

_NOT_A_SERVER = MessageKind(
    "not-a-mail-server",
    Text("« {written} » ne désigne pas un serveur.", "'{written}' does not name a server."),
    Text("Écrivez-le comme smtp.example.org:587.", "Write it as in smtp.example.org:587."),
)
_UNREACHABLE = MessageKind(
    "mail-server-unreachable",
    Text("La connexion a échoué ({reason}).", "The connection failed ({reason})."),
    Text(
        "Vérifiez le nom du serveur, son port (587 ou 465) et le réseau, puis relancez.",
        "Check the server's name, its port (587 or 465) and the network, then run again.",
    ),
)
_NO_TLS = MessageKind(
    "mail-server-without-tls",
    Text(
        "Ce serveur ne chiffre pas la connexion : rien ne lui a été confié.",
        "This server does not encrypt the connection, so it was given nothing.",
    ),
    Text("Essayez le port 587 ou 465.", "Try port 587 or 465."),
)
_UNTRUSTED = MessageKind(
    "mail-server-untrusted",
    Text(
        "Le certificat du serveur n’a pas pu être vérifié ({reason}) : rien ne lui a été confié.",
        "The server's certificate could not be verified ({reason}), so it was given nothing.",
    ),
    Text(
        "Vérifiez son nom. Si votre établissement a sa propre autorité, ou si Python n’en connaît aucune, "
        "indiquez un fichier de certificats dans la variable SSL_CERT_FILE.",
        "Check its name. If your institution has its own authority, or Python knows none, name a file of "
        "certificates in the variable SSL_CERT_FILE.",
    ),
)
_LOGIN_REFUSED = MessageKind(
    "mail-login-refused",
    Text(
        "Le serveur a refusé le compte « {user} » ou son mot de passe ({reply}).",
        "The server refused the user '{user}' or the password ({reply}).",
    ),
    Text(
        "Vérifiez-les, puis relancez. Certains services demandent un mot de passe d’application.",
        "Check them, then run again. Some services ask for an app password.",
    ),
)
_NO_LOGIN = MessageKind(
    "mail-server-without-login",
    Text("Ce serveur n’accepte pas de mot de passe.", "This server takes no password."),
    Text(
        "Essayez sans nom de compte, ou écrivez des brouillons à envoyer depuis votre messagerie.",
        "Try with no user name, or write drafts to send from your mail program.",
    ),
)
_LOGIN_WANTED = MessageKind(
    "mail-login-wanted",
    Text("Le serveur demande un compte ({reply}).", "The server asks for a login ({reply})."),
    Text("Indiquez votre nom de compte (--user).", "Give your user name (--user)."),
)
_SENDER_REFUSED = MessageKind(
    "mail-sender-refused",
    Text(
        "Le serveur refuse les messages de {sender} ({reply}).",
        "The server takes no mail from {sender} ({reply}).",
    ),
    Text(
        "Vérifiez que cette adresse est celle de votre compte. S’il s’agit d’un quota, relancez plus tard, "
        "avec une pause plus longue.",
        "Check that this address is your account's. If it is a quota, run again later, with a longer pause.",
    ),
)


@dataclass(frozen=True)
class Reply:
    code: int
    words: bytes | str

    def __str__(self) -> str:
        words = self.words if isinstance(self.words, str) else self.words.decode(errors="replace")
        return f"{self.code} {one_line(words)[:200]}"


class DroppedError(BuildError):
    """The connection is lost, and a new one may work."""


@dataclass(frozen=True)
class Server:
    host: str
    port: int

    @classmethod
    def named(cls, written: str) -> "Server":
        found = re.fullmatch(
            r"(?:\[([0-9a-fA-F:]+)\]|((?:[\w-]{1,63}\.)*[\w-]{1,63}))(?::([0-9]{1,5}))?", written.strip()
        )
        if not found or not 0 < (port := int(found[3] or _USUAL_PORT)) < 2**16:
            raise InputError(_NOT_A_SERVER(written=one_line(written)))
        return cls(found[1] or found[2], port)

    def __str__(self) -> str:
        return f"{self.host}:{self.port}"

    @property
    def is_loopback(self) -> bool:
        """By its name alone: what a name resolves to is not to be trusted."""
        with suppress(ValueError):
            return ipaddress.ip_address(self.host).is_loopback
        return self.host.lower() == "localhost"


@dataclass
class Connection:
    """It opens when it is first needed, and again after it was lost."""

    server: Server
    user: str
    password: str = field(repr=False)
    _smtp: smtplib.SMTP | None = None

    def open(self) -> smtplib.SMTP:
        if self._smtp is None:
            try:
                with self._talking():
                    return self._connect()
            except BaseException:
                self.drop()
                raise
        return self._smtp

    def offer(self, sender: str, address: str) -> Reply | None:
        """All that comes before the mail itself, so that nothing can have left. Returns a refusal."""
        smtp = self.open()
        with self._talking():
            reply = self._unless_closing(smtp.docmd("MAIL", f"FROM:<{sender}>"))
            if reply.code == 250:
                reply = self._unless_closing(smtp.docmd("RCPT", f"TO:<{address}>"))
            elif reply.code != _LOGIN_NEEDED:
                raise BuildError(_SENDER_REFUSED(sender=sender, reply=reply, place=self.server))
            if reply.code == _LOGIN_NEEDED:
                raise InputError(_LOGIN_WANTED(reply=reply, place=self.server))
            if reply.code in (250, 251) and (reply := self._unless_closing(smtp.docmd("DATA"))).code == 354:
                return None
        self._start_over(smtp)
        return reply

    def hand_over(self, mail: bytes) -> Reply | None:
        """After `offer`. Returns a refusal; if it raises, the server may or may not have the mail."""
        smtp = self.open()
        with self._talking():
            smtp.send(re.sub(rb"(?m)^\.", b"..", mail.removesuffix(b"\r\n")) + b"\r\n.\r\n")
            reply = Reply(*smtp.getreply())
            if 200 <= reply.code < 300:
                return None
            if not 400 <= reply.code < 600:
                raise smtplib.SMTPResponseException(reply.code, reply.words)
        self._start_over(smtp)
        return reply

    def close(self) -> None:
        if self._smtp:
            with suppress(OSError):
                self._smtp.quit()
        self.drop()

    def drop(self) -> None:
        """Without a word, which in the middle of a mail would be taken for a part of it."""
        if self._smtp:
            self._smtp.close()
        self._smtp = None

    def _start_over(self, smtp: smtplib.SMTP) -> None:
        with suppress(DroppedError), self._talking():
            self._unless_closing(smtp.rset())

    def _connect(self) -> smtplib.SMTP:
        server, context = self.server, ssl.create_default_context()
        if server.is_loopback:
            # A relay on this computer has a certificate of its own making, if any.
            context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
        # Left to itself, smtplib looks up this computer's name, which can take many seconds.
        greeting = "[127.0.0.1]"
        if server.port == TLS_FROM_THE_START:
            self._smtp = smtplib.SMTP_SSL(
                server.host, server.port, greeting, timeout=_TIMEOUT_SECONDS, context=context
            )
        else:
            self._smtp = smtplib.SMTP(server.host, server.port, greeting, _TIMEOUT_SECONDS)
            self._smtp.ehlo_or_helo_if_needed()
            if self._smtp.has_extn("starttls"):
                self._smtp.starttls(context=context)
            elif not server.is_loopback:
                raise InputError(_NO_TLS(place=server))
        self._smtp.ehlo_or_helo_if_needed()
        if self.user:
            self._log_in(self._smtp)
        return self._smtp

    def _log_in(self, smtp: smtplib.SMTP) -> None:
        """Once only, unlike `SMTP.login`, which also refuses accents: failed tries lock accounts."""
        methods = smtp.esmtp_features.get("auth", "").upper().split()

        def encoded(text: str) -> str:
            return base64.b64encode(text.encode(errors="surrogateescape")).decode()

        if "PLAIN" in methods:
            steps = ["AUTH PLAIN " + encoded(f"\0{self.user}\0{self.password}")]
        elif "LOGIN" in methods:
            steps = ["AUTH LOGIN", encoded(self.user), encoded(self.password)]
        else:
            raise InputError(_NO_LOGIN(place=self.server))
        for step in steps:
            if (reply := self._unless_closing(smtp.docmd(step))).code != 334:
                break
        if reply.code != 235:
            raise InputError(_LOGIN_REFUSED(user=self.user, reply=reply, place=self.server))

    def _unless_closing(self, answer: tuple[int, bytes]) -> Reply:
        if answer[0] == 421:
            raise smtplib.SMTPResponseException(*answer)
        return Reply(*answer)

    @contextmanager
    def _talking(self) -> Iterator[None]:
        try:
            yield
        except ssl.SSLCertVerificationError as error:
            raise InputError(_UNTRUSTED(reason=error.verify_message, place=self.server)) from None
        except OSError as error:
            self.drop()
            reason: Text | Reply = system_reason(error)
            if isinstance(error, smtplib.SMTPResponseException):
                reason = Reply(error.smtp_code, error.smtp_error)
            elif isinstance(error, smtplib.SMTPServerDisconnected):
                reason = Text("le serveur ne répond plus", "the server no longer answers")
            raise DroppedError(_UNREACHABLE(reason=reason, place=self.server)) from None
