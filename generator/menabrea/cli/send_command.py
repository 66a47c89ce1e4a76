"""`menabrea send`: its flags, its question before mailing, and its summary."""

import os
import sys
from argparse import ArgumentParser, Namespace
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING

from menabrea.cli.terminal import complain, progress_bars, say, warn, worded
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.system.progress import Progress

if TYPE_CHECKING:
    from menabrea.delivery.parcels import State
    from menabrea.jobs.send import Sent

PURPOSE = Text(
    "faire parvenir à chaque étudiant son sujet ou sa copie corrigée, par Moodle ou par courriel",
    "get each student their sheet or their feedback, through Moodle or by mail",
)
_FILE, _DIR = Text("FICHIER", "FILE"), Text("DOSSIER", "DIR")
# Each flag, the name of its value, and what it does.
_FLAGS = (
    (
        "--moodle",
        Text("FORMULAIRE.csv", "WORKSHEET.csv"),
        Text(
            "le formulaire d’évaluation d’un devoir Moodle : écrire un zip de fichiers de feedback",
            "a Moodle assignment's grading worksheet: write a zip of feedback files",
        ),
    ),
    (
        "--out",
        Text("FICHIER.zip|DOSSIER", "FILE.zip|DIR"),
        Text(
            "ce zip ; sans --moodle, un dossier où écrire un brouillon .eml par étudiant",
            "that zip; without --moodle, a folder for one .eml draft a student",
        ),
    ),
    (
        "--max-size",
        Text("MO", "MB"),
        Text(
            "couper le zip en parties d’au plus cette taille", "split the zip into parts of at most this size"
        ),
    ),
    (
        "--smtp",
        Text("HÔTE:PORT", "HOST:PORT"),
        Text("envoyer les messages par ce serveur", "send the mails through this server"),
    ),
    (
        "--from",
        Text("ADRESSE", "ADDRESS"),
        Text('votre adresse, ou "Nom <adresse>"', 'your address, or "Name <address>"'),
    ),
    (
        "--user",
        Text("NOM", "NAME"),
        Text(
            "votre compte sur ce serveur ; le mot de passe est demandé, ou lu dans MENABREA_SMTP_PASSWORD",
            "your user name there; the password is asked for, or read from MENABREA_SMTP_PASSWORD",
        ),
    ),
    (
        "--subject",
        Text("TEXTE", "TEXT"),
        Text(
            "votre objet, avec au besoin {name}, {id} et {title}",
            "your own subject, which may hold {name}, {id} and {title}",
        ),
    ),
    (
        "--text",
        Text("TEXTE", "TEXT"),
        Text("votre message, avec les mêmes champs", "your own text, with the same fields"),
    ),
    ("--text-file", _FILE, Text("ce message, dans un fichier texte", "that text, from a text file")),
    (
        "--pause",
        Text("SECONDES", "SECONDS"),
        Text("l’attente entre deux messages (par défaut : 2)", "the wait between two mails (default: 2)"),
    ),
    (
        "--again",
        Text.of("ID"),
        Text(
            "renvoyer son message à cet étudiant, ou à tous avec all ; peut se répéter",
            "mail this student once more, or everyone with all; may be repeated",
        ),
    ),
    (
        "--results",
        _DIR,
        Text(
            "le dossier des résultats, s’il est ailleurs (grade --out)",
            "the results folder, if it is elsewhere (grade --out)",
        ),
    ),
)
_WHAT = Text("les sujets, ou les copies corrigées", "the sheets, or the feedback")
_YES = Text("envoyer sans demander de confirmation", "send without asking first")
_HEADING = Text("{state} : {n}", "{state}: {n}")
_SUBJECT = Text("Objet : {subject}", "Subject: {subject}")
_QUESTION = Text(
    "Envoyer {n} {n:|message|messages} de {sender} par {server} ? [o/N] ",
    "Send {n} {n:|mail|mails} from {sender} through {server}? [y/N] ",
)
_PASSWORD = Text("Mot de passe de {user} : ", "Password of {user}: ")
_NOTHING_SENT = Text("Aucun message n’a été envoyé.", "No mail was sent.")
_NOTHING_WRITTEN = Text("Aucun fichier n’a été écrit.", "No file was written.")
_ZIP = Text("{file} ({size:.2f} Mo)", "{file} ({size:.2f} MB)")
_DRAFTS = Text(
    "Brouillons dans {folder} : rien n’a été envoyé. Ouvrez chacun dans votre messagerie.",
    "Drafts in {folder}: nothing was sent. Open each in your mail program.",
)
_STOPPED = Text("erreur : l’envoi s’est arrêté. {reason}", "error: the mailing stopped. {reason}")
_INTERRUPTED = Text("Interrompu. {resume}", "Interrupted. {resume}")
_NO_ANSWER = MessageKind(
    "mailing-not-confirmed",
    Text("Personne n’a répondu, et rien n’a été envoyé.", "Nobody answered, and nothing was sent."),
    Text("Dans un script, ajoutez --yes.", "In a script, add --yes."),
)
_TWO_TEXTS = MessageKind(
    "two-mail-texts",
    Text("Le message est donné deux fois.", "The text is given twice."),
    Text("Gardez --text ou --text-file.", "Keep either --text or --text-file."),
)


def _number(written: str) -> float:
    return float(written.replace(",", "."))


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("exam", metavar=worded(Text("DOSSIER_EXAMEN", "EXAM_DIR")))
    parser.add_argument("what", choices=("sheets", "feedback"), help=worded(_WHAT))
    for flag, value, purpose in _FLAGS:
        action = parser.add_argument(
            flag,
            metavar=worded(value),
            help=worded(purpose),
            action="append" if flag == "--again" else "store",
        )
        if flag in ("--max-size", "--pause"):
            action.type = _number
    parser.add_argument("--yes", action="store_true", help=worded(_YES))


def run(options: Namespace) -> int:
    from menabrea.delivery.wording import RESUME
    from menabrea.jobs.send import PASSWORD_VARIABLE, send

    sender, shown = vars(options)["from"] or "", list[Progress]()
    plans: list[Sent] = []

    def confirm(plan: "Sent") -> bool:
        plans.append(plan)
        _show_plan(plan)
        return options.yes or _agrees(
            _QUESTION.fill(n=len(plan.those("ready")), sender=sender, server=options.smtp)
        )

    def progress(stage: str, done: int, total: int) -> None:
        # The bars take over the terminal, so they wait until the questions are answered.
        if not shown:
            shown.append(bars.enter_context(progress_bars()))
        shown[0](stage, done, total)

    try:
        with ExitStack() as bars:
            done = send(
                options.exam,
                options.what,
                moodle=options.moodle,
                out=options.out,
                smtp=options.smtp,
                sender=sender,
                user=options.user or "",
                password=os.environ.get(PASSWORD_VARIABLE) or (lambda: _ask_password(options.user)),
                subject=options.subject,
                text=_text(options),
                pause=options.pause,
                again=options.again or (),
                max_size=options.max_size,
                results=options.results,
                confirm=confirm,
                progress=progress,
            )
    except KeyboardInterrupt:
        if not (options.smtp and shown):
            raise
        complain(_INTERRUPTED.fill(resume=RESUME))
        return 130
    if options.smtp is None:
        _show_files(done, options)
    elif plans and done is not plans[0]:
        return _show_mailing(done, plans[0])
    else:
        if not plans:
            _show_class(done)
        say(_NOTHING_SENT.fill())
    return 2 if len(done.those("held", "unreachable")) == len(done.deliveries) else 0


def _text(options: Namespace) -> str | None:
    from menabrea.tables.decoding import decode, read_bytes

    if options.text_file is None:
        return str(options.text) if options.text else None
    if options.text:
        raise InputError(_TWO_TEXTS())
    with located(options.text_file):
        return decode(read_bytes(Path(options.text_file))).text


def _agrees(question: Text) -> bool:
    try:
        return input(worded(question)).strip().lower() in ("y", "yes", "o", "oui")
    except EOFError:
        print()
        raise InputError(_NO_ANSWER()) from None


def _ask_password(user: str) -> str:
    """Without a terminal, nobody would see the question."""
    from getpass import getpass

    try:
        return getpass(worded(_PASSWORD.fill(user=user))) if sys.stdin.isatty() else ""
    except EOFError:
        return ""


def _show(sent: "Sent", state: "State", is_listed: bool = True) -> None:
    from menabrea.delivery.mails import one_line
    from menabrea.delivery.wording import STATES

    if those := sent.those(state):
        say(_HEADING.fill(state=STATES[state], n=len(those)))
    for one in those if is_listed else ():
        route = f"{one.file.name} -> {one.to}" if one.file and one.to else ""
        parts = (one.student, one_line(one.name), route, worded(one.reason or ""))
        print("  " + "  ".join(filter(None, parts)))


def _show_class(sent: "Sent") -> None:
    from menabrea.delivery.wording import HOLDS

    _show(sent, "ready")
    _show(sent, "written", is_listed=False)
    _show(sent, "sent-before", is_listed=False)
    _show(sent, "held")
    _show(sent, "unreachable")
    _show(sent, "unknown")
    say(HOLDS[sent.holds].fill())
    sys.stdout.flush()
    warn(sent.warnings)


def _show_plan(plan: "Sent") -> None:
    subject, text = plan.sample or ("", "")
    for line in (worded(_SUBJECT.fill(subject=subject)), "", *text.splitlines()):
        print(f"| {line}".rstrip())
    print()
    _show_class(plan)


def _show_files(done: "Sent", options: Namespace) -> None:
    from menabrea.delivery.wording import UPLOAD

    _show_class(done)
    if not done.files:
        say(_NOTHING_WRITTEN.fill())
    elif options.moodle:
        for file in done.files:
            say(_ZIP.fill(file=file, size=max(file.stat().st_size / 1e6, 0.01)))
        say(UPLOAD.fill())
    else:
        say(_DRAFTS.fill(folder=options.out))


def _show_mailing(done: "Sent", plan: "Sent") -> int:
    from menabrea.delivery.wording import RESUME

    print()
    _show(done, "sent", is_listed=False)
    _show(done, "failed")
    _show(done, "unknown")
    _show(done, "ready")
    if done.stopped:
        complain(_STOPPED.fill(reason=done.stopped))
    if done.those("ready", "failed"):
        say(RESUME.fill())
    return 0 if len(done.those("sent")) == len(plan.those("ready")) else 2
