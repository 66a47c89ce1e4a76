"""What a batch needs of an engine."""

import signal
import subprocess
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, Protocol, TypeVar

from menabrea.documents.page import LOGO_FILE, Layout
from menabrea.messages.errors import BuildError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import system_reason
from menabrea.system.spawning import python_environment

Written = TypeVar("Written")
_TIMEOUT = 900
_WORTH_SAVING = 4

_ENGINE_TIMED_OUT = MessageKind(
    "engine-timed-out",
    Text("{name} n’a pas terminé en {timeout:.0f} s.", "{name} did not finish in {timeout:.0f} s."),
    Text("Essayez l’autre moteur avec --engine.", "Try the other --engine."),
)
_ENGINE_NOT_STARTED = MessageKind(
    "engine-not-started",
    Text("{name} n’a pas pu être lancé : {reason}.", "{name} could not be started: {reason}."),
    Text("Essayez l’autre moteur avec --engine.", "Try the other --engine."),
)
_ENGINE_FILE_TOO_LARGE = MessageKind(
    "engine-file-too-large",
    Text(
        "{name} a été arrêté : un fichier a dépassé la taille que le système autorise.",
        "{name} was stopped: a file passed the size that the system allows.",
    ),
    Text("Relevez cette limite (ulimit -f), puis relancez.", "Raise that limit (ulimit -f), then run again."),
)
_ENGINE_KILLED = MessageKind(
    "engine-killed",
    Text(
        "{name} a été arrêté par le système (signal {number}).",
        "{name} was stopped by the system (signal {number}).",
    ),
    Text(
        "Vérifiez qu’il reste de la mémoire, ou essayez l’autre moteur avec --engine.",
        "Check that the machine has memory to spare, or try the other --engine.",
    ),
)
_DOCUMENTS_NOT_WRITTEN = MessageKind(
    "documents-not-written",
    Text(
        "Les documents n’ont pas pu être écrits : {reason}.", "The documents could not be written: {reason}."
    ),
    Text(
        "Vérifiez qu’il reste de la place sur le disque et que le fichier n’est pas ouvert ailleurs.",
        "Check that the disk has room and that the file is not open elsewhere.",
    ),
)
_STOPPED = Text("il s’est arrêté avec le code {status}", "it stopped with status {status}")


@dataclass(frozen=True)
class Compiled:
    """One PDF of several documents, with the number of pages of each.

    `title_pages` has the page of each `Title`, counted from 0 in the whole file.
    """

    pdf: Path
    pages: list[int]
    title_pages: list[int]
    faults: list[Message] = field(default_factory=list)


class WrittenPiece(NamedTuple):
    """A piece as written: `opening` sets it on the page, and `content` may be typeset once if `rigid`.

    One that `is_own` is typeset where it stands all the same.
    """

    opening: str
    content: str
    rigid: bool
    is_own: bool = False


def common_contents(
    documents: Iterable[tuple[Language, Sequence[WrittenPiece]]],
) -> dict[tuple[Language, str], int]:
    """A number for each piece that enough documents share for it to be worth typesetting once."""
    uses = Counter(
        (language, source.content)
        for language, sources in documents
        for source in sources
        if source.rigid and not source.is_own
    )
    return {
        key: index for index, key in enumerate(key for key, count in uses.items() if count >= _WORTH_SAVING)
    }


def write_logo(logos: Iterable[bytes], folder: Path) -> None:
    """The documents of one run are those of one exam, so they have one logo at most."""
    if logo := next(filter(None, logos), None):
        (folder / LOGO_FILE).write_bytes(logo)


class Engine(Protocol[Written]):
    """`write` is called from one thread at a time; `compile` from several, each with its own folder."""

    name: str
    chunk_pieces: int
    """The most pieces in one run: enough to outweigh its start, and few enough to keep its memory low."""

    def write(self, layout: Layout) -> Written: ...

    def compile(self, documents: Sequence[Written], folder: Path) -> Compiled: ...

    def doubtful_characters(self, document: Written) -> set[str]:
        """The characters of a document that the fonts may lack."""

    def missing_characters(self, doubtful: set[str]) -> set[str]: ...


@contextmanager
def writing_files() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise BuildError(
            _DOCUMENTS_NOT_WRITTEN(place=str(error.filename or ""), reason=system_reason(error))
        ) from error


def run_python(name: str, code: str, arguments: Sequence[str], folder: Path) -> str | Text:
    """Run `code` in a new interpreter that finds the same packages. Returns why it failed, if it did."""
    result = run(name, [sys.executable, "-c", code, *arguments], folder, python_environment())
    if not result.returncode:
        return ""
    return last_complaint(result)


def last_complaint(result: subprocess.CompletedProcess[str]) -> str | Text:
    """Why a program failed. Its ordinary output is no reason: that is where it prints its banner."""
    lines = result.stderr.strip().splitlines()
    return lines[-1][:300].rstrip(".") if lines else _STOPPED.fill(status=result.returncode)


def run(
    name: str, command: Sequence[str], folder: Path, environment: Mapping[str, str], timeout: float = _TIMEOUT
) -> subprocess.CompletedProcess[str]:
    """Run a program that gets no input. It is an error if the system stops it."""
    try:
        process = subprocess.Popen(
            command,
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        )
    except OSError as error:
        raise BuildError(
            _ENGINE_NOT_STARTED(name=name, reason=Text(system_reason(error).fr, str(error)))
        ) from error
    try:
        output, complaints = process.communicate(timeout=timeout)
    except subprocess.TimeoutExpired:
        raise BuildError(_ENGINE_TIMED_OUT(name=name, timeout=timeout)) from None
    finally:
        # On Windows, `subprocess.run` would go on to wait for any dialog that the program has opened.
        process.kill()
        process.wait()
    if process.returncode < 0:
        raise BuildError(_stopped_by(-process.returncode, name))
    return subprocess.CompletedProcess(command, process.returncode, output, complaints)


def _stopped_by(number: int, name: str) -> Message:
    if number == getattr(signal, "SIGXFSZ", None):
        return _ENGINE_FILE_TOO_LARGE(name=name)
    return _ENGINE_KILLED(name=name, number=number)
