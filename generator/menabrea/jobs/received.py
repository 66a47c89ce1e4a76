"""A copy of the files that were graded, so that late work can be added to them whatever becomes of them."""

import filecmp
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from pydantic import BaseModel

from menabrea.grading.collecting.attempts import WhichAttempt
from menabrea.jobs.graded import GRADES_NAME
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import some_of
from menabrea.system.publishing import recover
from menabrea.tables.sources import files_under

RECEIVED_NAME = ".received.zip"
"""Hidden, so that grading a folder that holds the results never reads it as a submission."""
_LISTING = "listing.json"
_LARGEST = 1_000_000_000
"""Nothing that large is ever read, so only its name is kept."""

_NO_COPY = MessageKind(
    "earlier-submissions-not-kept",
    Text(
        "Les copies de la notation précédente n’ont pas été gardées ici, ou sont abîmées : rien ne peut leur "
        "être ajouté.",
        "The submissions of the last grading were not kept here, or are damaged: nothing can be added to "
        "them.",
    ),
    Text(
        "Relancez la notation sans --add, avec tous les fichiers, anciens et nouveaux.",
        "Grade again without --add, giving all the files, old and new.",
    ),
)
_BOTH_COUNT = MessageKind(
    "added-file-has-changed",
    Text(
        "{files} {n:|avait|avaient} déjà été {n:|noté|notés} avec un autre contenu : les deux versions sont "
        "lues, "
        "comme des envois successifs.",
        "{files} {n:|was|were} graded before with other contents: both versions are read, as successive "
        "attempts.",
    ),
    Text(
        "Pour oublier l’ancienne, relancez la notation sans --add, avec tous les fichiers.",
        "To forget the earlier one, grade again without --add, giving all the files.",
    ),
)


@dataclass(frozen=True)
class Received:
    """The files and folders of a grading, and how they were read."""

    paths: Sequence[Path] = ()
    attempt: WhichAttempt = "latest"
    columns: Mapping[str, str] = field(default_factory=dict)


class _Listing(BaseModel):
    """`given` are paths in the zip. `stamps` tell that the originals have not changed since."""

    given: list[str]
    attempt: WhichAttempt
    columns: dict[str, str]
    stamps: list[tuple[str, int, int]]


def stage_received(received: Received, folder: Path, staging: Path) -> None:
    """Each path keeps its name and its folder's, as either may be what names a student."""
    given = list(dict.fromkeys(path.resolve() for path in received.paths))
    inside = [
        PurePosixPath(str(n), _stored(path.parent.name), _stored(path.name)) for n, path in enumerate(given)
    ]
    files = {
        file: name.joinpath(*map(_stored, file.relative_to(path).parts))
        for path, name in zip(given, inside, strict=True)
        for file in (files_under(path) if path.is_dir() else [path])
        if file.is_file()
    }
    stamps = [(_stored(str(file)), (status := file.stat()).st_mtime_ns, status.st_size) for file in files]
    listing = _Listing(
        given=list(map(str, inside)), attempt=received.attempt, columns=dict(received.columns), stamps=stamps
    )
    with (
        suppress(OSError, ValueError, KeyError, zipfile.BadZipFile),
        zipfile.ZipFile(folder / RECEIVED_NAME) as kept,
    ):
        if _Listing.model_validate_json(kept.read(_LISTING)) == listing:
            return
    with zipfile.ZipFile(staging / RECEIVED_NAME, "w", strict_timestamps=False) as archive:
        archive.writestr(_LISTING, listing.model_dump_json())
        for (file, name), (_, _, size) in zip(files.items(), stamps, strict=True):
            if size <= _LARGEST and _can_be_read(file):
                archive.write(file, str(name))
            else:
                archive.writestr(str(name), b"")


def _stored(name: str) -> str:
    return name.encode("utf-8", "replace").decode() or "_"


def _can_be_read(file: Path) -> bool:
    with suppress(OSError), file.open("rb"):
        return True
    return False


@contextmanager
def earlier_files(folder: Path) -> Iterator[Received]:
    """Those of the last grading of a results folder, unpacked for a while. None, if there was no grading."""
    recover(folder)
    if not ((folder / GRADES_NAME).exists() or (folder / RECEIVED_NAME).exists()):
        yield Received()
        return
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        root = Path(scratch).resolve()
        try:
            with zipfile.ZipFile(folder / RECEIVED_NAME) as archive:
                listing = _Listing.model_validate_json(archive.read(_LISTING))
                archive.extractall(root)
        except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile):
            raise InputError(_NO_COPY(place=folder)) from None
        paths = [(root / name).resolve() for name in listing.given]
        yield Received(
            [p for p in paths if p.is_relative_to(root) and p.exists()], listing.attempt, listing.columns
        )


def with_added(earlier: Sequence[Path], added: Sequence[Path]) -> tuple[list[Path], list[Message]]:
    """A file that is given again unchanged counts once: its earlier copy is deleted."""
    if not earlier:
        return list(added), []
    again = {name: file for path in added if path.exists() for name, file in _named_files(path.resolve())}
    changed = []
    for name, copy in (pair for path in earlier for pair in _named_files(path)):
        if name in again and again[name].is_file():
            if filecmp.cmp(copy, again[name], shallow=False):
                copy.unlink()
            else:
                changed.append(copy.name)
    left = [path for path in earlier if path.is_file() or (path.is_dir() and files_under(path))]
    return [*left, *added], [_BOTH_COUNT(files=some_of(changed), n=len(changed))] if changed else []


def _named_files(path: Path) -> list[tuple[tuple[str, ...], Path]]:
    """With its folder's name: two students may well send the same answers under the same name."""
    files = files_under(path) if path.is_dir() else [path]
    return [((file.parent.name, file.name), file) for file in files]
