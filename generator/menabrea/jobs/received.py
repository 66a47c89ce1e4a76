"""A copy of the files that were graded, so that late work can be added to them whatever becomes of them."""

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
from menabrea.messages.message import MessageKind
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
