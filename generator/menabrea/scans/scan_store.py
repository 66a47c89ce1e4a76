"""Reading scans on every core, once: what was found is kept by content, with a picture of each page."""

import hashlib
import os
import tempfile
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from PIL import Image
from pydantic import BaseModel

from menabrea.exams.answer_boxes import AnswerLayout
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import system_reason
from menabrea.scans.box_reading import read_page
from menabrea.scans.corner_codes import find_codes, look_of
from menabrea.scans.findings import Contents, ScannedPage, picture_path
from menabrea.scans.scan_files import count_pages, rasterise
from menabrea.system.parallel import parallel_map
from menabrea.system.progress import Progress, Stage
from menabrea.system.publishing import write_whole
from menabrea.tables.source_faults import ZIP_TOO_LARGE
from menabrea.tables.sources import Source

READING = Stage(Text("Lecture des pages", "Reading pages"))
MAX_UNPACKED_BYTES = 4_000_000_000
_WORTH_A_PROCESS = 8
_PAGE = Text("page {number}", "page {number}")
_CANNOT_KEEP = MessageKind(
    "scans-cannot-be-kept",
    Text(
        "Les pages lues n’ont pas pu être enregistrées ({reason}).",
        "The pages could not be saved ({reason}).",
    ),
    Text("Vérifiez ce dossier et la place libre.", "Check that folder, and the free space."),
)


class _Kept(BaseModel):
    reader: str
    pages: list[ScannedPage]


@dataclass
class ScannedFile:
    """`pages` go by number, from 1. `faults` are those of the file, or of the pages that it lacks."""

    source: Source
    pages: dict[int, ScannedPage] = field(default_factory=dict)
    faults: list[Message] = field(default_factory=list)


@cache
def _reader() -> str:
    """A digest of the model and of the code that reads: a change in either makes every page be read again."""
    files = sorted(path for path in Path(__file__).parent.iterdir() if path.suffix in (".py", ".npz"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:16]


class ScanStore:
    def __init__(self, folder: Path, layouts: Mapping[str, AnswerLayout]) -> None:
        self._folder, self._layouts = folder, layouts

    def read(self, sources: Sequence[Source], progress: Progress) -> list[ScannedFile]:
        files = [ScannedFile(source) for source in sources]
        try:
            with tempfile.TemporaryDirectory(prefix="menabrea-", ignore_cleanup_errors=True) as scratch:
                self._read_new(list(self._new(files, Path(scratch))), progress)
        except OSError as error:
            raise InputError(_CANNOT_KEEP(reason=system_reason(error), place=self._folder)) from None
        return files

    def read_as(self, page: ScannedPage, layout: str, number: int) -> Contents:
        """A page with no code, once the teacher has said which it is."""
        name = f"{page.key}-{layout}-{number}"
        if not (kept := self._kept(name)):
            with Image.open(picture_path(self._folder, page.key)) as picture:
                contents = read_page(picture, {}, self._layouts[layout], number)
            self._keep(name, kept := [page.model_copy(update={"contents": contents})])
        assert kept[0].contents
        return kept[0].contents

    def _new(self, files: list[ScannedFile], scratch: Path) -> Iterator[tuple[ScannedFile, Path, str, int]]:
        """Fills in the files that were read before. Gives the others, with their path, digest and length."""
        unpacked = 0
        for at, file in enumerate(files):
            try:
                if unpacked > MAX_UNPACKED_BYTES and isinstance(file.source.origin, tuple):
                    raise InputError(ZIP_TOO_LARGE(limit=MAX_UNPACKED_BYTES // 10**6))
                path = file.source.on_disk(spare := scratch / str(at))
                unpacked += path.stat().st_size if path == spare else 0
                with path.open("rb") as content:
                    digest = hashlib.file_digest(content, "sha256").hexdigest()[:24]
                if not (kept := self._kept(digest)):
                    yield file, path, digest, count_pages(path)
                    continue
                file.pages = dict(enumerate(kept, 1))
                spare.unlink(missing_ok=True)
            except InputError as error:
                file.faults.append(error.message)

    def _read_new(self, new: list[tuple[ScannedFile, Path, str, int]], progress: Progress) -> None:
        tasks = [(path, index) for _, path, _, count in new for index in range(count)]
        if not tasks:
            return
        self._folder.mkdir(parents=True, exist_ok=True)
        progress(READING, done := 0, len(tasks))
        with parallel_map(self._scan, tasks, may_fork=len(tasks) > _WORTH_A_PROCESS) as results:
            for file, _, digest, count in new:
                for number in range(1, count + 1):
                    if isinstance(page := next(results), ScannedPage):
                        file.pages[number] = page
                    else:
                        file.faults.append(page.at(_PAGE.fill(number=number)) if count > 1 else page)
                    progress(READING, done := done + 1, len(tasks))
                if not file.faults:
                    self._keep(digest, list(file.pages.values()))

    def _scan(self, task: tuple[Path, int]) -> ScannedPage | Message:
        try:
            picture = rasterise(*task)
            found = find_codes(picture, lambda: rasterise(*task, detail=2))
        except InputError as error:
            return error.message
        key = hashlib.sha256(picture.tobytes()).hexdigest()[:12]
        page = ScannedPage(key=key, look="answers" if found else look_of(picture), code=found and found.code)
        if found and (layout := self._layout_of(page)):
            page.contents = read_page(picture, found.corners, layout, found.code.page)
        # Two workers may have the very same page.
        draft = self._folder / f".{key}-{os.getpid()}-{threading.get_ident()}"
        picture.save(draft, "JPEG", quality=70)
        draft.replace(picture_path(self._folder, key))
        return page

    def _layout_of(self, page: ScannedPage) -> AnswerLayout | None:
        layout = self._layouts.get(page.code.layout) if page.code else None
        return layout if layout and page.code and 1 <= page.code.page <= len(layout.pages) else None

    def _kept(self, name: str) -> list[ScannedPage]:
        with suppress(OSError, ValueError):
            kept = _Kept.model_validate_json((self._folder / f"{name}.json").read_bytes())
            if kept.reader == _reader() and all(
                picture_path(self._folder, page.key).is_file()
                and (page.contents or not self._layout_of(page))
                for page in kept.pages
            ):
                return kept.pages
        return []

    def _keep(self, name: str, pages: list[ScannedPage]) -> None:
        write_whole(
            self._folder / f"{name}.json", _Kept(reader=_reader(), pages=pages).model_dump_json().encode()
        )
