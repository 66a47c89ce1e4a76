"""Seeds that would let a student know the numbers of an exam beforehand."""

import json
import secrets
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from menabrea.exams.exam_file import ExamSpec, read_exam
from menabrea.exams.record_file import RECORD_NAME
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.system.paths import STARTER

# Thousands of seeds can be tried in a second, and a date has 8 digits.
_FEWEST_DIGITS = 10

_ANOTHER_SEED = Text(
    "Si aucun sujet n’a été remis, écrivez par exemple seed = {fresh}, puis refaites le tirage (--force).",
    "If no sheet was handed out, write for instance seed = {fresh}, then draw afresh (--force).",
)
_SHORT_SEED = MessageKind(
    "short-seed",
    Text(
        "La graine {seed} est courte : un étudiant peut la retrouver à partir de son sujet, et calculer "
        "ceux des autres.",
        "The seed {seed} is short: a student can find it from their own sheet, and work out everyone's.",
    ),
    _ANOTHER_SEED,
)
_SHARED_SEED = MessageKind(
    "shared-seed",
    Text(
        "{other} a la même graine (seed) : chaque étudiant y a les mêmes données pour {problems}.",
        "{other} has the same seed: each student gets the same numbers there for {problems}.",
    ),
    _ANOTHER_SEED,
)


def fresh_seed() -> int:
    """Too large for a student to find by trying seeds against their own sheet."""
    return 10**14 + secrets.randbelow(9 * 10**14)


def short_seed(spec: ExamSpec, path: Path) -> list[Message]:
    if abs(spec.seed) >= 10 ** (_FEWEST_DIGITS - 1) or spec.submit == "none":
        return []
    demo = read_exam(STARTER / "demo.toml")
    if (spec.seed, spec.exercise) == (demo.seed, demo.exercise):
        return []
    return [_SHORT_SEED(seed=str(spec.seed), fresh=str(fresh_seed()), place=path)]


def shared_seed(spec: ExamSpec, path: Path, folder: Path) -> Iterator[Message]:
    """`folder` is where this exam is issued."""
    for other, problems in _with_seed(spec, path, folder):
        if shared := sorted(problems & _problems(spec)):
            yield _SHARED_SEED(other=other, problems=", ".join(shared), fresh=str(fresh_seed()), place=path)


def _problems(spec: ExamSpec) -> set[str]:
    return {Path(name).name.removesuffix(".toml") for exercise in spec.exercise for name in exercise.problem}


def _with_seed(spec: ExamSpec, path: Path, folder: Path) -> Iterator[tuple[str, set[str]]]:
    """The course's other exam files, then its issued exams whose file has gone or changed since."""
    told = set()
    for file in sorted(path.parent.glob("*.toml")):
        with suppress(InputError, OSError):
            if file.is_file() and not file.samefile(path) and (other := read_exam(file)).seed == spec.seed:
                told.add(file.stem)
                yield file.name, _problems(other)
    for file in sorted(path.parent.glob(f"output/*/{RECORD_NAME}")):
        if file.parent.name in told or file.parent.resolve() == folder.resolve():
            continue
        with suppress(OSError, ValueError, KeyError, TypeError, RecursionError):
            record = json.loads(file.read_bytes())
            is_this_exam = file.parent.name == path.stem and record["title"] == spec.title
            if record["seed"] == spec.seed and not is_this_exam:
                yield f"output/{file.parent.name}", set(record["problems"])
