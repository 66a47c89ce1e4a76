"""What several jobs share in their arguments."""

from pathlib import Path

from menabrea.documents.engines.names import ENGINES
from menabrea.messages.errors import InputError
from menabrea.messages.language import LANGUAGES, Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import suggest

_UNKNOWN_ENGINE = MessageKind(
    "unknown-engine", Text("Moteur inconnu : « {engine} ».", "Unknown engine '{engine}'.")
)
_UNKNOWN_LANGUAGE = MessageKind(
    "unknown-language", Text("Langue inconnue : « {language} ».", "Unknown language '{language}'.")
)


def check_engine(engine: str) -> None:
    if engine not in ENGINES:
        raise InputError(_UNKNOWN_ENGINE(engine=engine, remedy=suggest(engine, ENGINES)))


def check_language(language: str) -> None:
    if language not in LANGUAGES:
        raise InputError(_UNKNOWN_LANGUAGE(language=language, remedy=suggest(language, LANGUAGES)))


def default_folder(exam: Path) -> Path:
    return exam.parent / "output" / exam.stem
