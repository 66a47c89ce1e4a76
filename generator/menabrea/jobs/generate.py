"""`generate`: from exam.toml to the exam folder.

This file imports little, so that other processes start deriving the problems while this one does.
"""

import shutil
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from menabrea.documents.engines.names import EngineName
from menabrea.exams.class_list import class_of
from menabrea.exams.exam_file import read_exam
from menabrea.exams.record_file import RECORD_NAME
from menabrea.jobs.generated import Generated, Request
from menabrea.jobs.options import check_engine, default_folder
from menabrea.system.parallel import can_fork
from menabrea.system.progress import Progress, silent
from menabrea.system.spawning import helpers_for, spawning

__all__ = ["Generated", "generate"]


def generate(
    exam: str | Path,
    *,
    out: str | Path | None = None,
    engine: EngineName = "auto",
    force: bool = False,
    same_students: Mapping[str, str] | None = None,
    new_students: Iterable[str] = (),
    drop_left: bool = False,
    slides: bool = False,
    progress: Progress = silent,
) -> Generated:
    """Write the exam folder: the record, a sheet and a correction for each student, keys and blanks.

    Students already issued in that folder keep their givens. `force` draws the exam afresh instead.
    Where it is unsure who a student is, `same_students` maps their id to that of their issued sheet, and
    `new_students` lists those who have none (or is `["all"]`). `drop_left` stops printing and grading those
    who have left the roster. `slides` adds the correction to project, which later runs keep up to date.
    """
    check_engine(engine)
    path = Path(exam)
    request = Request(
        path=path,
        folder=default_folder(path) if out is None else Path(out),
        engine=engine,
        force=force,
        same_students=same_students or {},
        new_students=new_students,
        drop_left=drop_left,
        slides=slides,
    )
    spec = read_exam(path)
    students, warnings = class_of(spec, path)
    with spawning(partial(_derived, path)) as spawned:
        if (force or not (request.folder / RECORD_NAME).exists()) and not can_fork():
            likely = engine if engine != "auto" else "latex" if shutil.which("pdflatex") else "typst"
            spawned.start(helpers_for(len(students), likely))
        from menabrea.jobs.writing_exam import write_exam

        return write_exam(request, spec, students, warnings, spawned, progress)


def _derived(path: Path) -> Callable[[Any], Callable[[Any], Any]]:
    """In a spawned process."""
    from menabrea.documents.exam_printing import printing_with
    from menabrea.exams.plan import plan_exercises

    exercises = plan_exercises(read_exam(path), path.parent)
    problems = {name: dealer.answers.problem for one in exercises for name, dealer in one.dealers.items()}
    return partial(printing_with, problems)
