"""The course folder: where each thing lies, and the rule that nothing lies outside."""

import os
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from menabrea.exams.course_file import COURSE_NAME, with_defaults
from menabrea.exams.exam_file import checked_defaults
from menabrea.exams.record import ExamRecord
from menabrea.exams.record_file import RECORD_NAME, load_record
from menabrea.jobs.options import default_folder
from menabrea.jobs.received import RECEIVED_NAME
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.system.file_stamps import file_stamp
from menabrea.tables.toml_files import read_toml

Stamp = tuple[str, int, int]
_OUTSIDE = MessageKind(
    "outside-the-course",
    Text("« {path} » mène hors du dossier du cours.", "'{path}' leads outside the course folder."),
    Text(
        "La page n’utilise rien en dehors : copiez-y le fichier, ou passez par la ligne de commande.",
        "The page uses nothing outside it: copy the file in, or use the command line.",
    ),
)


class OutsideError(InputError):
    """A path, or a link on its way, leaves the course folder."""


def stamp_of(path: Path) -> Stamp:
    """What changes when the file does."""
    return str(path), *file_stamp(path)


class Course:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()

    def holds(self, path: str | Path) -> bool:
        # The text is checked first: on Windows, merely resolving `\\\\host\\share` would contact that host.
        whole = self.root / path
        try:
            return whole.is_relative_to(self.root) and whole.resolve().is_relative_to(self.root)
        except (OSError, ValueError, RuntimeError):
            return False

    def inside(self, path: str | Path) -> Path:
        if not self.holds(path):
            raise OutsideError(_OUTSIDE(path=self.shortened(str(path))))
        return self.root / path

    def files_under(self, folder: Path) -> list[Path]:
        """Every file that is not hidden. A link that leaves the course folder is an error."""
        files = []
        for parent, folders, names in os.walk(self.inside(folder)):
            for name in folders + names:
                if (path := Path(parent, name)).is_symlink():
                    self.inside(path)
            folders[:] = [name for name in folders if not name.startswith(".")]
            files += [Path(parent, name) for name in names if not name.startswith(".")]
        return sorted(files)

    def shortened(self, message: str) -> str:
        """A message with its paths counted from the course folder."""
        return message.replace(f"{self.root}{os.sep}", "")

    def defaults(self) -> dict[str, Any]:
        """Those of course.toml."""
        self.inside(COURSE_NAME)
        return checked_defaults(self.root)

    def exams(self) -> dict[str, "Exam"]:
        """Exam files, and generated exams whose file is elsewhere."""
        names = {path.stem for path in self.root.glob("*.toml") if self.holds(path) and _is_exam(path)}
        if self.holds("output"):
            names |= {
                path.parent.name for path in self.root.glob(f"output/*/{RECORD_NAME}") if self.holds(path)
            }
        return {name: Exam(self, name) for name in sorted(names) if not name.startswith(".")}


def _is_exam(path: Path) -> bool:
    """A file that cannot be read counts, so that the teacher is told why."""
    try:
        return path.is_file() and not {"seed", "exercise"}.isdisjoint(read_toml(path))
    except InputError:
        return path.name != COURSE_NAME


@dataclass(frozen=True)
class Exam:
    course: Course
    name: str

    @property
    def file(self) -> Path:
        return self.course.inside(f"{self.name}.toml")

    @property
    def folder(self) -> Path:
        return self.course.inside(default_folder(self.course.root / f"{self.name}.toml"))

    @property
    def results(self) -> Path:
        return self.course.inside(self.folder / "results")

    @property
    def submissions(self) -> Path:
        return self.course.inside(Path("submissions", self.name))

    @property
    def submitted(self) -> list[Path]:
        """The files and folders that were dropped in."""
        return sorted(path for path in self.submissions.glob("*") if not path.name.startswith("."))

    @property
    def has_received(self) -> bool:
        """Whether the results have a copy of the files that they were graded from."""
        return self.course.inside(self.results / RECEIVED_NAME).is_file()

    @property
    def record_file(self) -> Path:
        return self.course.inside(self.folder / RECORD_NAME)

    @property
    def record(self) -> ExamRecord | None:
        """What was issued, if anything."""
        return _record(stamp_of(self.record_file)) if self.record_file.is_file() else None

    @property
    def issued_problems(self) -> set[str]:
        try:
            return set(self.record.problems if self.record else ())
        except InputError:
            return set()

    @property
    def written(self) -> dict[str, Any]:
        """The exam file as it stands, over the course's defaults, unchecked; empty if it cannot be read."""
        try:
            return with_defaults(read_toml(self.file), self.course.defaults())
        except InputError:
            return {}

    @property
    def title(self) -> str:
        try:
            return str(self.written.get("title") or (self.record.title if self.record else self.name))
        except InputError:
            return self.name

    @property
    def has_changed(self) -> bool:
        """Whether the exam file, course.toml or the roster was saved after the sheets were made."""
        paths = (self.file, COURSE_NAME, str(self.written.get("roster", self.file)))
        sources = [self.course.root / path for path in paths if self.course.holds(path)]
        return 0 < stamp_of(self.record_file)[1] < max(stamp_of(path)[1] for path in sources)


@lru_cache(maxsize=8)
def _record(stamp: Stamp) -> ExamRecord:
    return load_record(Path(stamp[0]))
