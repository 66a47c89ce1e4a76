"""The files inside folders and zips. A zip is read in memory, and its paths are only ever names."""

import os
import re
import shutil
import unicodedata
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from io import BytesIO
from pathlib import Path, PurePosixPath

from menabrea.messages.errors import InputError
from menabrea.messages.message import NO_WORDS
from menabrea.messages.phrases import system_reason
from menabrea.tables import source_faults
from menabrea.tables.decoding import MAX_FILE_BYTES, UNREADABLE_FILE, check_size, decode, read_bytes

MAX_FILES = 20_000
MAX_UNPACKED_BYTES = 200_000_000
MAX_ZIP_DEPTH = 3
MAX_SCAN_BYTES = 1_000_000_000
SCAN_SUFFIXES = (".pdf", ".jpg", ".jpeg", ".png", ".tif", ".tiff")

# These are never read into memory, so scans and photos count for nothing against the limits.
_NOT_TABLES = frozenset(
    ".pdf .jpg .jpeg .png .gif .heic .webp .bmp .tif .tiff .svg .doc .docx .odt .rtf .pages .numbers "
    ".ppt .pptx .html .htm .json .xml .tex .typ .toml .py .log .aux .mp4 .mov .rar .7z .gz .tar".split()
)
# What a student typed into Moodle or Canvas.
_TYPED_TEXT = re.compile(r"(?:_assignsubmission_onlinetext.*|onlinetext|_text)\.html$")
_UTF8_NAME_FLAG = 0x800


@dataclass(frozen=True)
class Source:
    """One file. `name` starts at the path that was given; `folder` is the one that holds that path.

    `origin` is the file itself, or its zip and its entry there.
    """

    name: str
    read: Callable[[], bytes]
    folder: str = ""
    is_given: bool = False
    origin: Path | tuple[Path | BytesIO, zipfile.ZipInfo] | None = None

    def on_disk(self, spare: Path) -> Path:
        """For a scan, which may be too large for memory. One in a zip is unpacked as `spare`."""
        if isinstance(self.origin, tuple):
            return _unpacked(*self.origin, spare)
        if self.origin is None or not self.origin.is_file():
            raise InputError(source_faults.NOT_A_REGULAR_FILE())
        try:
            self.origin.open("rb").close()
        except OSError as error:
            raise InputError(UNREADABLE_FILE(reason=system_reason(error), remedy=NO_WORDS)) from None
        _check_scan_size(self.origin.stat().st_size)
        return self.origin

    @property
    def path(self) -> PurePosixPath:
        return PurePosixPath(self.name)

    @property
    def may_be_table(self) -> bool:
        return _is_opened(self.name)

    @property
    def is_typed_text(self) -> bool:
        return bool(_TYPED_TEXT.search(self.name))


def sources_in(paths: Iterable[Path]) -> Iterator[Source]:
    """Each file once, in the order given and then by name. A file's faults are raised by its `read`."""
    given = list({path.resolve(): path for path in paths}.items())
    names = Counter(resolved.name for resolved, _ in given)
    seen: set[Path] = set()
    for resolved, path in given:
        if not resolved.exists():
            raise InputError(source_faults.NO_SUCH_PATH(place=path))
        name = resolved.name if names[resolved.name] == 1 else f"{resolved.parent.name}/{resolved.name}"
        for file in files_under(resolved) if resolved.is_dir() else [resolved]:
            if file in seen:
                continue
            seen.add(file)
            inner = _printable(PurePosixPath(name, *file.relative_to(resolved).parts).as_posix())
            if _is_archive(inner):
                yield from _members(inner, file, [MAX_FILES, MAX_UNPACKED_BYTES], 1)
            else:
                read = _unless_foreign(inner, partial(_read_file, file))
                yield Source(inner, read, _printable(resolved.parent.name), file == resolved, file)


def files_under(folder: Path) -> list[Path]:
    files: list[Path] = []

    def report_unlisted(error: OSError) -> None:
        files.append(Path(error.filename))

    for parent, folders, names in os.walk(folder, onerror=report_unlisted):
        folders[:] = [name for name in folders if not _is_litter(name)]
        files.extend(Path(parent, name) for name in names if not _is_litter(name))
        files.extend(Path(parent, name) for name in folders if Path(parent, name).is_symlink())
        if len(files) > MAX_FILES:
            raise InputError(source_faults.TOO_MANY_FILES(limit=MAX_FILES, place=folder))
    return sorted(files)


def _is_litter(name: str) -> bool:
    """What systems and office programs leave beside the real files."""
    is_hidden = name.startswith((".", "~$")) and name not in (".", "..")
    return is_hidden or name.lower() in ("__macosx", "thumbs.db", "desktop.ini")


def _is_opened(name: str) -> bool:
    return PurePosixPath(name).suffix.lower() not in _NOT_TABLES or bool(_TYPED_TEXT.search(name))


def _is_archive(name: str) -> bool:
    return name.lower().endswith(".zip")


def _printable(name: str) -> str:
    """Macs decompose accents, and a name on disk may not be valid text at all."""
    return unicodedata.normalize("NFC", name.encode("utf-8", "replace").decode("utf-8"))


def _failing(error: InputError) -> Callable[[], bytes]:
    def read() -> bytes:
        raise error

    return read


def _unless_foreign(name: str, read: Callable[[], bytes]) -> Callable[[], bytes]:
    if _is_opened(name):
        return read
    return _failing(
        InputError(source_faults.FILE_TYPE_NOT_A_TABLE(suffix=PurePosixPath(name).suffix.lower()))
    )


def _read_file(path: Path) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise InputError(source_faults.NOT_A_REGULAR_FILE())
        return read_bytes(path)
    except OSError as error:
        raise InputError(UNREADABLE_FILE(reason=system_reason(error), remedy=NO_WORDS)) from None


def _members(name: str, file: Path | BytesIO, allowance: list[int], depth: int) -> Iterator[Source]:
    """`allowance` is the number of files and of bytes that are left, shared with the zips inside."""
    try:
        archive = _opened(file, depth)
    except InputError as error:
        yield Source(name, _failing(error))
        return
    with archive:
        members = sorted(
            ((_member_name(info), info) for info in archive.infolist()), key=lambda pair: pair[0]
        )
        members = [
            (n, info) for n, info in members if not n.endswith("/") and not any(map(_is_litter, n.split("/")))
        ]
        files = allowance[0] - len(members)
        size = allowance[1] - sum(
            info.file_size
            for member, info in members
            if _is_opened(member) and info.file_size <= MAX_FILE_BYTES
        )
        if files < 0 or size < 0:
            excess = (
                source_faults.ZIP_TOO_MANY_FILES(limit=MAX_FILES)
                if files < 0
                else source_faults.ZIP_TOO_LARGE(limit=MAX_UNPACKED_BYTES // 10**6)
            )
            yield Source(name, _failing(InputError(excess)))
            return
        allowance[:] = files, size
        if not members:
            yield Source(name, _failing(InputError(source_faults.EMPTY_ZIP())))
        for member, info in members:
            inner, read = f"{name}/{member}", partial(_read_member, archive, info)
            if not _is_archive(inner):
                yield Source(inner, _settled(_unless_foreign(inner, read)), origin=(file, info))
                continue
            try:
                content = BytesIO(read())
            except InputError as error:
                yield Source(inner, _failing(error))
            else:
                yield from _members(inner, content, allowance, depth + 1)


def _settled(read: Callable[[], bytes]) -> Callable[[], bytes]:
    """Read now, while the zip is open."""
    try:
        return partial(bytes, read())
    except InputError as error:
        return _failing(error)


def _opened(file: Path | BytesIO, depth: int) -> zipfile.ZipFile:
    if depth > MAX_ZIP_DEPTH:
        raise InputError(source_faults.ZIP_TOO_DEEP(depth=MAX_ZIP_DEPTH))
    try:
        return zipfile.ZipFile(file)
    except Exception:  # zipfile raises a dozen kinds of error on damaged data
        raise InputError(source_faults.DAMAGED_ZIP()) from None


def _member_name(info: zipfile.ZipInfo) -> str:
    name = info.filename
    if not info.flag_bits & _UTF8_NAME_FLAG and not name.isascii():
        # Macs write UTF-8 names without saying so; Windows writes its DOS code page.
        try:
            name = decode(name.encode("cp437")).text
        except (InputError, UnicodeError):
            name = info.filename
    return _printable(name.replace("\\", "/").lstrip("/"))


def _check_scan_size(size: int) -> None:
    if size > MAX_SCAN_BYTES:
        raise InputError(source_faults.SCAN_TOO_LARGE(limit=MAX_SCAN_BYTES // 10**6))


def _check_compression(info: zipfile.ZipInfo) -> None:
    """Other methods unpack a whole block at once, whatever size the zip declares."""
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(source_faults.UNUSUAL_COMPRESSION())


def _unpacked(file: Path | BytesIO, info: zipfile.ZipInfo, target: Path) -> Path:
    _check_scan_size(info.file_size)
    _check_compression(info)
    with target.open("wb") as copy:
        try:
            with zipfile.ZipFile(file) as archive, archive.open(info) as member:
                shutil.copyfileobj(member, copy)
        except Exception:
            raise InputError(source_faults.DAMAGED_IN_ZIP()) from None
    return target


def _read_member(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> bytes:
    check_size(info.file_size)
    _check_compression(info)
    try:
        with archive.open(info) as member:
            return member.read(info.file_size + 1)
    except Exception:
        raise InputError(source_faults.DAMAGED_IN_ZIP()) from None
