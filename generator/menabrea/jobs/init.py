"""`init`: start a course folder."""

from pathlib import Path

import tomlkit

from menabrea.exams.seeds import fresh_seed
from menabrea.jobs.options import check_language
from menabrea.messages.errors import InputError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind
from menabrea.system.paths import STARTER
from menabrea.system.publishing import write_whole

_TITLE = Text("Résistance des matériaux : contrôle", "Strength of materials: test")
_COPIED = ("roster.csv", "templates/propped-cantilever.toml")

_EXAM_FILE_EXISTS = MessageKind(
    "exam-file-exists",
    Text("Le fichier existe déjà ; il est laissé tel quel.", "It already exists, and is left as it is."),
    Text("Choisissez un autre dossier.", "Choose another folder."),
)


def init(folder: str | Path, *, language: Language = "fr") -> Path:
    """Write a commented exam.toml with a fresh seed, a sample roster and an example problem.

    A roster or a template already there is kept. Returns the exam file's path.
    """
    check_language(language)
    exam = Path(folder, "exam.toml")
    if exam.exists():
        raise InputError(_EXAM_FILE_EXISTS(place=exam))
    for name in _COPIED:
        if not Path(folder, name).exists():
            write_whole(Path(folder, name), (STARTER / name).read_bytes())
    write_whole(exam, starter_exam("exam.toml", title=_TITLE[language], language=language, seed=fresh_seed()))
    return exam


def starter_exam(name: str, **settings: str | int) -> bytes:
    """One of the packaged exam files with some keys changed and its comments kept."""
    document = tomlkit.parse((STARTER / name).read_text(encoding="utf-8"))
    document.update(settings)
    return tomlkit.dumps(document).encode()
