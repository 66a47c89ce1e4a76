"""File patterns such as `*.csv`, which the shells of Windows leave for the program to expand."""

import glob
import os
from collections.abc import Iterable
from pathlib import Path

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

_NO_FILE_MATCHES = MessageKind(
    "no-file-matches",
    Text("Aucun fichier ne correspond à ce motif.", "No file matches this pattern."),
    Text(
        "Vérifiez son dossier et son extension. Le dossier courant est {folder}.",
        "Check its folder and its extension. The current folder is {folder}.",
    ),
)


def expanded(arguments: Iterable[str]) -> list[str]:
    """Each argument with `*` or `?` gives way to its files, unless a file has that very name."""
    return [path for argument in arguments for path in _matches(argument)]


def _matches(argument: str) -> list[str]:
    # The `?` of Windows' prefix for long paths is no wildcard.
    if not {"*", "?"} & set(argument.removeprefix("\\\\?\\")) or os.path.lexists(argument):
        return [argument]
    # As on Windows, brackets stand for themselves: `answers[1].csv` is a common name.
    found = glob.glob(argument.replace("[", "[[]"))  # noqa: PTH207 (Path.glob takes no absolute pattern)
    # Excel keeps a hidden `~$` file beside each workbook that is open.
    if paths := sorted(path for path in found if not Path(path).name.startswith("~$")):
        return paths
    raise InputError(_NO_FILE_MATCHES(place=argument, folder=Path.cwd()))
