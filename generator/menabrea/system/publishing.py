"""Replacing a folder's files all together or not at all, whatever interrupts the run.

New files are written to a staging folder, then renamed into place under a journal. A run that finds the
journal of a killed one first puts the previous files back. Each run works in a folder of its own, which the
journal names, so that what an earlier run could not delete is never taken for a backup.
"""

import json
import os
import secrets
import shutil
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from menabrea.messages.errors import BuildError, InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import system_reason
from menabrea.system.termination import unwinding_on_termination

_WORK = ".menabrea-work"
_LOCK = ".menabrea-lock"
_LOCK_WAIT_SECONDS = 1

_OUTPUT_IS_A_FILE = MessageKind(
    "output-is-a-file",
    Text("C’est un fichier, et non un dossier.", "This is a file, not a folder."),
    Text("Indiquez un dossier où écrire.", "Name a folder to write in."),
)
_FOLDER_NOT_WRITTEN = MessageKind(
    "folder-not-written",
    Text(
        "L’écriture a échoué ({reason}) ; les fichiers précédents sont intacts.",
        "It could not be written ({reason}); the previous files are unchanged.",
    ),
    Text(
        "Si le fichier est ouvert dans un programme comme Excel, fermez-le ; sinon, libérez de la place "
        "sur le disque. Puis relancez.",
        "Close it if a program such as Excel has it open, or free some disk space, then run again.",
    ),
)
_NOT_RESTORED = MessageKind(
    "folder-not-restored",
    Text(
        "Une écriture interrompue n’a pas pu être annulée ({reason}). Les fichiers précédents qui manquent "
        "ici sont dans {work}.",
        "An interrupted run could not be undone ({reason}). The previous files that are missing here are in "
        "{work}.",
    ),
    Text(
        "Fermez les programmes qui utilisent ce dossier, puis relancez. Sinon, remettez en place le contenu "
        "de son sous-dossier old, puis supprimez son fichier journal.",
        "Close the programs that use this folder, then run again. Failing that, put back what its subfolder "
        "old holds, then delete its file journal.",
    ),
)
_FOLDER_LOCKED = MessageKind(
    "folder-locked",
    Text(
        "Une autre exécution de Menabrea écrit dans ce dossier.", "Another run of Menabrea is writing here."
    ),
    Text("Attendez qu’elle se termine, puis relancez.", "Wait for it to finish, then run again."),
)
_FILE_NOT_WRITTEN = MessageKind(
    "file-not-written",
    Text("L’écriture a échoué ({reason}).", "It could not be written ({reason})."),
    Text(
        "Fermez le fichier s’il est ouvert dans un autre programme, et vérifiez le chemin et la place sur "
        "le disque.",
        "Close it if another program has it open, and check the path and the disk space.",
    ),
)


@contextmanager
def publishing(folder: Path, entries: Iterable[str]) -> Iterator[Path]:
    """Yield a staging folder; on success its `entries` (files or folders) replace those of `folder`.

    An entry that was not staged is removed, and anything that is no entry is left alone. `entries` is
    read on leaving, so a list may still grow. No other run can publish to `folder` meanwhile.
    """
    with unwinding_on_termination(), _replacing(folder, entries) as staging:
        yield staging


@contextmanager
def _replacing(folder: Path, entries: Iterable[str]) -> Iterator[Path]:
    if folder.is_file():
        raise InputError(_OUTPUT_IS_A_FILE(place=folder))
    created = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with _locked(folder):
            _roll_back(folder)
            run = folder / _WORK / secrets.token_hex(4)
            try:
                (run / "new").mkdir(parents=True)
                yield run / "new"
                _swap(folder, run, list(entries))
            finally:
                _roll_back(folder)
    except OSError as error:
        raise BuildError(
            _FOLDER_NOT_WRITTEN(reason=system_reason(error), place=_final_name(error, folder))
        ) from error
    finally:
        _remove_if_unused(folder, created)


def recover(folder: Path) -> None:
    """Before reading `folder`: undo the half-done replacement of a run that was killed."""
    if (folder / _WORK / "journal").exists():
        with _locked(folder):
            _roll_back(folder)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    try:
        lock = FileLock(folder / _LOCK).acquire(timeout=_LOCK_WAIT_SECONDS)
    except Timeout:
        raise BuildError(_FOLDER_LOCKED(place=folder)) from None
    with lock:
        yield


def _swap(folder: Path, run: Path, entries: list[str]) -> None:
    existed = {entry: (folder / entry).exists() for entry in entries}
    draft, journal = run / "journal-draft", run.parent / "journal"
    draft.write_text(json.dumps({"run": run.name, "entries": existed}), encoding="utf-8")
    draft.rename(journal)
    for entry in existed:
        _move(folder / entry, run / "old" / entry)
        _move(run / "new" / entry, folder / entry)
    journal.unlink()


def _move(source: Path, target: Path) -> None:
    if source.exists():
        target.parent.mkdir(parents=True, exist_ok=True)
        source.rename(target)


def _roll_back(folder: Path) -> None:
    work = folder / _WORK
    if (journal := work / "journal").exists():
        try:
            _undo(folder, json.loads(journal.read_text(encoding="utf-8")))
            _make_writable(journal)
            journal.unlink()
        except (OSError, ValueError, AttributeError, TypeError) as error:
            reason = system_reason(error) if isinstance(error, OSError) else "journal"
            raise BuildError(_NOT_RESTORED(reason=reason, work=work, place=folder)) from error
    _discard(work)


def _undo(folder: Path, journal: dict[str, Any]) -> None:
    """By renames alone, which a read-only file allows, and in a way that can itself be interrupted."""
    # A journal that names no run is the entries alone, with their files in the work folder itself.
    is_named = isinstance(journal.get("entries"), dict)
    run = folder / _WORK / (Path(journal["run"]).name if is_named else "")
    for entry, existed in (journal["entries"] if is_named else journal).items():
        staged, previous, target = run / "new" / entry, run / "old" / entry, folder / entry
        if ".." in Path(entry).parts or Path(entry).anchor:
            continue
        if staged.exists() and target.exists():
            continue  # Not replaced yet, or put back already.
        if previous.exists() or not existed:
            _move(target, staged)
            _move(previous, target)


def _make_writable(path: Path) -> None:
    with suppress(OSError):
        if not path.is_symlink():
            path.chmod(stat.S_IRWXU)


def _discard(work: Path) -> None:
    """Windows deletes no read-only file. What stays all the same does no harm."""
    shutil.rmtree(work, ignore_errors=True)
    if not work.is_symlink():
        for parent, folders, files in os.walk(work):
            for name in (*folders, *files):
                _make_writable(Path(parent, name))
        shutil.rmtree(work, ignore_errors=True)


def _final_name(error: OSError, folder: Path) -> str:
    """The file that the user knows, rather than its staged twin."""
    parts = Path(str(error.filename or folder)).parts
    return str(folder.joinpath(*parts[parts.index(_WORK) + 3 :]) if _WORK in parts else Path(*parts))


def _remove_if_unused(folder: Path, created: list[Path]) -> None:
    with suppress(OSError):
        if created and {path.name for path in folder.iterdir()} <= {_LOCK}:
            (folder / _LOCK).unlink(missing_ok=True)
            for path in created:
                path.rmdir()


def write_whole(path: Path, content: bytes) -> None:
    """Write one file so that it is either the old one or the whole new one."""
    draft = path.with_name(f".{path.name}.draft")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        with suppress(OSError):
            draft.unlink()
        raise BuildError(_FILE_NOT_WRITTEN(reason=system_reason(error), place=path)) from error
