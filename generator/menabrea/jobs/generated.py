"""What `generate` is asked, and what it gives back."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from menabrea.documents.engines.names import EngineName
from menabrea.exams.record import Submit
from menabrea.messages.message import Message


@dataclass(frozen=True, kw_only=True)
class Request:
    """The arguments of `generate`."""

    path: Path
    folder: Path
    engine: EngineName
    force: bool
    same_students: Mapping[str, str]
    new_students: Iterable[str]
    drop_left: bool
    slides: bool


@dataclass(frozen=True)
class Generated:
    """`students` counts the sheets, and `kept` those whose givens had been issued before.

    `set_aside` is where the record went, if this exam takes the place of another one.
    """

    folder: Path
    students: int
    kept: int
    engine: str
    warnings: tuple[Message, ...]
    set_aside: Path | None = None
    submit: Submit = "file"
