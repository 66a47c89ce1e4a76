"""Keeping what the teacher drops in: data only, under a safe name, and never over another file."""

import re
import threading
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, product
from pathlib import Path, PurePosixPath
from string import ascii_lowercase

from werkzeug.datastructures import FileStorage

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.system.publishing import write_whole
from menabrea.tables.decoding import MAX_FILE_BYTES
from menabrea.tables.sources import SCAN_SUFFIXES

TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")
PICTURES = (".png", ".jpg", ".jpeg", ".pdf")
SUBMISSIONS = (*TABLES, ".zip")
WITH_SCANS = (*SUBMISSIONS, *SCAN_SUFFIXES)
MAX_REQUEST_BYTES = 200_000_000
MAX_PARTS = 5_000

_MAX_STEM_BYTES = 150
_RESERVED_ON_WINDOWS = re.compile(r"(con|prn|aux|nul|com[0-9]|lpt[0-9]) *(\..*)?", re.IGNORECASE)
_CHOOSING_A_NAME = threading.Lock()
_WRONG_KIND = MessageKind(
    "upload-of-another-kind",
    Text("Ce type de fichier n’est pas accepté.", "This kind of file is not accepted."),
    Text("Donnez l’un de ceux-ci : {suffixes}", "Give one of: {suffixes}"),
)
_TOO_LARGE = MessageKind(
    "uploaded-file-too-large",
    Text("Il dépasse la limite de {size} Mo.", "It is larger than the limit of {size} MB."),
    Text("Découpez-le.", "Split it."),
)


@dataclass(frozen=True)
class Kept:
    """`is_renamed`: another file had its name. `is_repeat`: this very file was already there."""

    path: Path
    is_renamed: bool
    is_repeat: bool


def keep(upload: FileStorage, folder: Path, suffixes: Sequence[str]) -> Kept:
    name = safe_name(upload.filename or "")
    suffix = PurePosixPath(name).suffix.lower()
    if suffix not in suffixes:
        raise InputError(_WRONG_KIND(suffixes=" ".join(suffixes), place=name))
    limit = (
        MAX_REQUEST_BYTES
        if suffix == ".zip" or (suffixes is WITH_SCANS and suffix in SCAN_SUFFIXES)
        else MAX_FILE_BYTES
    )
    content = upload.stream.read(limit + 1)
    if len(content) > limit:
        raise InputError(_TOO_LARGE(size=limit // 10**6, place=name))
    with _CHOOSING_A_NAME:
        path = next(path for path in spare_names(folder / name) if _is_free_for(path, content))
        is_repeat = path.exists()
        if not is_repeat:
            write_whole(path, content)
    return Kept(path, path.name != name, is_repeat)


def _is_free_for(path: Path, content: bytes) -> bool:
    return not path.is_symlink() and (not path.exists() or (path.is_file() and path.read_bytes() == content))


def safe_name(given: str) -> str:
    """As close to the given name as every system allows, since it may be what names the student."""
    last = unicodedata.normalize("NFC", re.split(r"[/\\]", given)[-1])
    path = PurePosixPath(re.sub(r"[^\w .,()@'’+-]", "_", last).strip(". ") or "file")
    stem = path.stem.encode()[:_MAX_STEM_BYTES].decode(errors="ignore")
    return f"{'_' if _RESERVED_ON_WINDOWS.fullmatch(stem) else ''}{stem}{path.suffix[:20]}"


def spare_names(path: Path) -> Iterator[Path]:
    """`a.csv`, `a_b.csv`, `a_c.csv`... A digit could be taken for a student's id."""
    yield path
    for length in count(1):
        for letters in product(ascii_lowercase[1:], repeat=length):
            yield path.with_stem(f"{path.stem}_{''.join(letters)}")
