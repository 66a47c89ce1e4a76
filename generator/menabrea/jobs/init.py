"""`init`: start a course folder."""

from pathlib import Path

import tomlkit

from menabrea.exams.seeds import fresh_seed
from menabrea.jobs.next_year import next_year_files
from menabrea.jobs.options import check_language
from menabrea.messages.errors import InputError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind
from menabrea.system.paths import STARTER
from menabrea.system.publishing import publishing, write_whole

_TITLE = Text("Résistance des matériaux : contrôle", "Strength of materials: test")
_COPIED = ("roster.csv", "templates/propped-cantilever.toml")

_EXAM_FILE_EXISTS = MessageKind(
    "exam-file-exists",
    Text("Le fichier existe déjà ; il est laissé tel quel.", "It already exists, and is left as it is."),
    Text("Choisissez un autre dossier.", "Choose another folder."),
)


def init(folder: str | Path, *, language: Language = "fr", source: str | Path | None = None) -> Path:
    """Write a commented exam.toml with a fresh seed, a sample roster and an example problem.

    A roster or a template already there is kept. Returns the exam file's path.
    From a `source` course folder, it takes the problems and the exams instead, each with a fresh seed, and no
    roster, results or decisions. It then returns the first exam file.
    """
    check_language(language)
    if source is not None:
        return _carry_over(Path(source), Path(folder))
    exam = Path(folder, "exam.toml")
    if exam.exists():
        raise InputError(_EXAM_FILE_EXISTS(place=exam))
    for name in _COPIED:
        if not Path(folder, name).exists():
            write_whole(Path(folder, name), (STARTER / name).read_bytes())
    write_whole(exam, starter_exam("exam.toml", title=_TITLE[language], language=language, seed=fresh_seed()))
    return exam


def _carry_over(old: Path, new: Path) -> Path:
    files, exams = next_year_files(old, new)
    for name, content in files.items():
        if (new / name).exists() and not ((new / name).is_file() and (new / name).read_bytes() == content):
            raise InputError(_EXAM_FILE_EXISTS(place=new / name))
    with publishing(new, [name.as_posix() for name in files]) as staging:
        for name, content in files.items():
            write_whole(staging / name, content)
    return new / exams[0]


def starter_exam(name: str, **settings: str | int) -> bytes:
    """One of the packaged exam files with some keys changed and its comments kept."""
    document = tomlkit.parse((STARTER / name).read_text(encoding="utf-8"))
    document.update(settings)
    return tomlkit.dumps(document).encode()
