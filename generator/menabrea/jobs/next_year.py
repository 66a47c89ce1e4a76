"""What next year's course folder takes from this year's: problems and exams, and nothing of its students."""

import os
from collections.abc import Iterator, MutableMapping
from pathlib import Path
from typing import Any

import tomlkit

from menabrea.exams.copying import editable, with_fresh_seed
from menabrea.exams.course_file import COURSE_NAME
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.problems.bank import solution_path
from menabrea.tables.decoding import read_bytes

_PROBLEM_FOLDERS = ("templates", "solutions")
_NO_EXAM = MessageKind(
    "no-exam-to-carry-over",
    Text("Ce dossier ne contient aucun fichier d’examen.", "This folder holds no exam file."),
    Text(
        "Indiquez le dossier du cours, où sont les fichiers .toml.",
        "Give the course folder, where the .toml files are.",
    ),
)


def next_year_files(old: Path, new: Path) -> tuple[dict[Path, bytes], list[Path]]:
    """The content of each file by its path in the new folder, and which of them are exams."""
    old, new = old.resolve(), new.resolve()
    documents = {path: editable(path) for path in sorted(old.glob("*.toml")) if not path.name.startswith(".")}
    exams = [path for path, document in documents.items() if "exercise" in document or "seed" in document]
    if not exams:
        raise InputError(_NO_EXAM(place=old))
    copied = [file for name in _PROBLEM_FOLDERS for file in _files_under(old / name)]
    rewritten = {}
    for path, document in documents.items():
        if path in exams or path.name == COURSE_NAME:
            copied += _move_paths(document, old, new)
            content = with_fresh_seed(document) if path in exams else tomlkit.dumps(document).encode()
            rewritten[Path(path.name)] = content
    files = {file.relative_to(old): read_bytes(file) for file in copied}
    return files | rewritten, [Path(path.name) for path in exams]


def _files_under(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.rglob("*")):
        is_litter = any(
            part.startswith(".") or part == "__pycache__" for part in path.relative_to(folder).parts
        )
        if path.is_file() and not is_litter:
            yield path


def _move_paths(document: MutableMapping[str, Any], old: Path, new: Path) -> list[Path]:
    """Make the paths of an exam file hold from the new folder. Returns the files to take along."""
    taken: list[Path] = []

    def place_of(written: object) -> Path:
        return Path(os.path.normpath(old / str(written)))

    def moved(written: str) -> str:
        place = place_of(written)
        if not place.is_relative_to(old):
            return written if Path(written).is_absolute() else _path_from(new, place)
        files = [place, *(_companions(place) if place.suffix == ".toml" and place.is_file() else ())]
        taken.extend(
            place_of(file) for file in files if file.is_file() and place_of(file).is_relative_to(old)
        )
        return place.relative_to(old).as_posix()

    # Whatever lies outside the folder would still be last year's class, and last year's exams.
    if "roster" in document and (
        Path(str(document["roster"])).is_absolute() or not place_of(document["roster"]).is_relative_to(old)
    ):
        document["roster"] = "roster.csv"
    if "avoid" in document:
        avoided = [place_of(one) for one in _listed(document["avoid"])]
        document["avoid"] = [
            place.relative_to(old).as_posix() for place in avoided if place.is_relative_to(old)
        ]
    if isinstance(header := document.get("header"), dict) and header.get("logo"):
        header["logo"] = moved(str(header["logo"]))
    for exercise in _listed(document.get("exercise", [])):
        names = _listed(exercise.get("problem", [])) if isinstance(exercise, dict) else []
        paths = [moved(name) if str(name).endswith(".toml") else name for name in names]
        if paths != names:
            exercise["problem"] = paths if isinstance(exercise["problem"], list) else paths[0]
    return taken


def _companions(template: Path) -> list[Path]:
    picture = template.parent / str(editable(template).get("picture", ""))
    return [picture, *filter(None, [solution_path(template)])]


def _listed(written: Any) -> list[Any]:
    return list(written) if isinstance(written, list) else [written]


def _path_from(folder: Path, place: Path) -> str:
    try:
        return Path(os.path.relpath(place, folder)).as_posix()
    except ValueError:  # on another drive
        return place.as_posix()
