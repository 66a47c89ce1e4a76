"""What several jobs share in their arguments."""

from pathlib import Path

from menabrea.documents.engines.names import ENGINES
from menabrea.messages.errors import InputError
from menabrea.messages.language import LANGUAGES
from menabrea.messages.phrases import suggest


def check_engine(engine: str) -> None:
    if engine not in ENGINES:
        raise InputError(f"Unknown engine '{engine}'.", suggest(engine, ENGINES).en)


def check_language(language: str) -> None:
    if language not in LANGUAGES:
        raise InputError(f"Unknown language '{language}'.", suggest(language, LANGUAGES).en)


def default_folder(exam: Path) -> Path:
    return exam.parent / "output" / exam.stem
