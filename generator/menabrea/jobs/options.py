"""What several jobs share in their arguments."""

from pathlib import Path
from typing import Literal, get_args

from menabrea.errors import InputError, suggest
from menabrea.language import LANGUAGES

EngineName = Literal["auto", "latex", "typst", "none"]
ENGINES: tuple[str, ...] = get_args(EngineName)


def check_engine(engine: str) -> None:
    if engine not in ENGINES:
        raise InputError(f"Unknown engine '{engine}'.", suggest(engine, ENGINES))


def check_language(language: str) -> None:
    if language not in LANGUAGES:
        raise InputError(f"Unknown language '{language}'.", suggest(language, LANGUAGES))


def default_folder(exam: Path) -> Path:
    return exam.parent / "output" / exam.stem
