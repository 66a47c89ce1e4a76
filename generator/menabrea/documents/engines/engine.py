"""What a batch needs of an engine."""

import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Protocol, TypeVar

from menabrea.documents.page import Layout
from menabrea.errors import BuildError

Written = TypeVar("Written")
_TIMEOUT = 900


@dataclass(frozen=True)
class Compiled:
    """One PDF of several documents, with the number of pages of each."""

    pdf: Path
    pages: list[int]
    faults: list[str] = field(default_factory=list)


class Engine(Protocol[Written]):
    """`write` is called from one thread; `compile` from several at once, each with its own folder."""

    name: str

    def write(self, layout: Layout) -> Written: ...

    def compile(self, documents: Sequence[Written], folder: Path) -> Compiled: ...

    def doubtful_characters(self, document: Written) -> set[str]:
        """The characters of a document that the fonts may lack."""

    def missing_characters(self, doubtful: set[str]) -> set[str]: ...


def run(
    name: str, command: Sequence[str], folder: Path, environment: Mapping[str, str], timeout: float = _TIMEOUT
) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(
            command,
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=timeout,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise BuildError(f"{name} did not finish in {timeout:.0f} s.", "Try the other --engine.") from None
    except OSError as error:
        raise BuildError(f"{name} could not be started: {error}.", "Try the other --engine.") from error
