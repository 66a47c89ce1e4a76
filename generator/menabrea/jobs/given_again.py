"""`--add`: a file that is given again unchanged counts once, in a zip too."""

import filecmp
import re
import shutil
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import some_of
from menabrea.tables.decoding import MAX_FILE_BYTES
from menabrea.tables.sources import MAX_FILES, files_under

_DOWNLOADED_AGAIN = re.compile(r" ?\([0-9]+\)(?=\.zip$)")
_UTF8_NAME_FLAG = 0x800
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


def with_added(earlier: Sequence[Path], added: Sequence[Path]) -> tuple[list[Path], list[Message]]:
    """The `earlier` paths are copies, from which all that is given again is deleted."""
    if not earlier:
        return list(added), []
    again = defaultdict(list)
    for name, file in (pair for path in added if path.exists() for pair in _named_files(path.resolve())):
        for start in range(len(name) - 1) if file.is_file() else ():
            again[name[start:]].append(file)
    changed = []
    for name, copy in (pair for path in earlier for pair in _named_files(path)):
        if any(filecmp.cmp(copy, file, shallow=False) for file in again[name]):
            copy.unlink()
        elif again[name]:
            for file in again[name] if copy.suffix.lower() == ".zip" else ():
                # zipfile raises a dozen kinds of error on damaged data, which the grading reports.
                with suppress(Exception):
                    _take_out(copy, file)
            changed += [copy.name] * copy.exists()
    left = [path for path in earlier if path.is_file() or (path.is_dir() and files_under(path))]
    names = list(dict.fromkeys(changed))
    return [*left, *added], [_BOTH_COUNT(files=some_of(names), n=len(names))] if names else []


def _named_files(path: Path) -> Iterator[tuple[tuple[str, ...], Path]]:
    """With its folders' names: two students may well send the same answers under the same name."""
    top, files = (path, files_under(path)) if path.is_dir() else (path.parent, [path])
    for file in files:
        *folders, name = top.name, *file.relative_to(top).parts
        yield (*folders, _DOWNLOADED_AGAIN.sub("", name)), file


def _take_out(copy: Path, later: Path) -> None:
    """Leave in a zip only what the `later` one lacks or has otherwise."""
    draft = copy.with_name(f".{copy.name}")
    with zipfile.ZipFile(copy) as old, zipfile.ZipFile(later) as new:
        members = [info for info in old.infolist() if not info.is_dir()]
        if len(members) > MAX_FILES or not all(map(_is_plain, members)):
            return
        there = {
            (info.filename, info.file_size, info.CRC): info for info in filter(_is_plain, new.infolist())
        }
        left = [
            info
            for info in members
            if not (twin := there.get((info.filename, info.file_size, info.CRC)))
            or old.read(info) != new.read(twin)
        ]
        # A name in an unknown code page would not be written back as it was.
        if left == members or not all(
            one.filename.isascii() or one.flag_bits & _UTF8_NAME_FLAG for one in left
        ):
            return
        with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as rest:
            for info in left:
                with old.open(info) as content, rest.open(info.filename, "w") as target:
                    shutil.copyfileobj(content, target)
    draft.replace(copy)
    if not left:
        copy.unlink()


def _is_plain(info: zipfile.ZipInfo) -> bool:
    return info.file_size <= MAX_FILE_BYTES and info.compress_type in (
        zipfile.ZIP_STORED,
        zipfile.ZIP_DEFLATED,
    )
