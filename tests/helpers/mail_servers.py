"""A real SMTP server on loopback, and a class to mail."""

import io
import socket
import ssl
from contextlib import contextmanager
from email import message_from_bytes, policy

import pikepdf

from courses import write_course

USER, PASSWORD = "teacher", "sample-pässword"
SENDER = "teacher@example.org"
ROSTER = (
    "student,name,email\n001,Alice Exemple,alice@example.org\n002,Bruno Exemple,bruno@example.org\n"
    "003,Chloé Exemple,chloe@example.org\n004,Denis Exemple,denis@example.org\n"
)
ADDRESSES = {line[:3]: line.split(",")[2] for line in ROSTER.splitlines()[1:]}


class Mailbox:
    """`at_rcpt` and `at_data` give, by address, a reply or a function of the server that returns one."""

    def __init__(self):
        self.mails, self.logins, self.at_rcpt, self.at_data = [], [], {}, {}

    async def handle_RCPT(self, server, session, envelope, address, options):
        if reply := self.at_rcpt.get(address):
            return reply(server) if callable(reply) else reply
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        (address,) = envelope.rcpt_tos
        reply = self.at_data.get(address, "250 OK")
        if callable(reply) or reply.startswith("250"):
            self.mails.append((address, parsed(envelope.content)))
        return reply(server) if callable(reply) else reply

    def authenticate(self, server, session, envelope, mechanism, given):
        from aiosmtpd.smtp import AuthResult

        self.logins.append(mechanism)
        return AuthResult(
            success=(given.login, given.password) == (USER.encode(), PASSWORD.encode()), handled=False
        )

    @property
    def recipients(self):
        return [address for address, _ in self.mails]


def hang_up(server):
    server.transport.abort()
    return "250 never heard"


def parsed(content):
    return message_from_bytes(content, policy=policy.default)


def attached(mail):
    (attachment,) = mail.iter_attachments()
    return attachment.get_content()


@contextmanager
def mail_server(certificate=None, is_implicit=False, **options):
    """With a trustme `certificate`, it wants TLS and a login."""
    from aiosmtpd.controller import Controller

    box = Mailbox()
    if certificate:
        context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        certificate.configure_cert(context)
        options |= {"authenticator": box.authenticate}
        if is_implicit:
            options |= {"ssl_context": context, "auth_require_tls": False}
        else:
            options |= {"tls_context": context, "require_starttls": True, "auth_required": True}
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        box.port = probe.getsockname()[1]
    box.address = f"127.0.0.1:{box.port}"
    controller = Controller(
        box, hostname="127.0.0.1", port=box.port, server_hostname="sample", ready_timeout=60, **options
    )
    controller.start()
    try:
        yield box
    finally:
        controller.stop()


def issue(folder, roster=ROSTER, **options):
    """The exam folder of a course with this roster, with its PDFs."""
    import menabrea

    return menabrea.generate(write_course(folder, roster=roster), engine="typst", **options).folder


def answer(exam, wrong=(), absent=(), unreadable=()):
    """A class's answers, from the key: right, but for those named."""
    from courses import rows

    lines = ["student,question,answer"]
    for row in rows(exam / "teacher" / "key.csv"):
        typed = (
            "1e9" if row["student"] in wrong else "3 ou 4" if row["student"] in unreadable else row["value"]
        )
        lines += [f"{row['student']},{row['question']},{typed}"] * (row["student"] not in absent)
    path = exam.parents[1] / "submissions" / "exam" / "answers.csv"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def save_again(path):
    """The same pages in other bytes."""
    before = path.read_bytes()
    with pikepdf.open(io.BytesIO(before)) as pdf:
        pdf.docinfo["/Producer"] = "sample"
        pdf.save(path)
    assert path.read_bytes() != before
