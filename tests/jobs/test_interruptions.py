"""Whatever stops a run, the issued exam and the last results stay whole, and the next run succeeds."""

import errno
import itertools
import os
import random
import subprocess
import sys
import time
from pathlib import Path

import pytest

import menabrea
from courses import edit, rows, run, snapshot, write_course
from menabrea.exams.record_file import load_record
from menabrea.system.publishing import publishing, recover

# Dies with no clean-up, as under `kill -9`, at the n-th rename; the folder is then as half done as it can be.
DIES_AT_RENAME = """
import os, sys, pathlib
from menabrea.system.publishing import publishing
left, rename = int(sys.argv[2]), pathlib.Path.rename
def dying(self, target):
    global left
    if (left := left - 1) < 0:
        os._exit(9)
    return rename(self, target)
pathlib.Path.rename = dying
with publishing(pathlib.Path(sys.argv[1]), ["a.txt", "pile", "added.txt", "stale.txt"]) as staging:
    (staging / "pile").mkdir()
    for name in ("a.txt", "pile/b.txt", "added.txt"):
        (staging / name).write_text("new")
"""


@pytest.fixture
def course(tmp_path):
    """An issued and graded exam, then a change to its title and answers: (exam, folder, answers)."""
    exam = write_course(tmp_path)
    folder = menabrea.generate(exam, engine="none").folder
    answers = tmp_path / "answers.csv"
    answers.write_text("student,1a,1b\n001,1,2\n")
    menabrea.grade(folder, answers)
    edit(exam, '"Test"', '"Mended"')
    answers.write_text("student,1a,1b\n001,1,2\n002,3,4\n")
    return exam, folder, answers


def commands(course):
    exam, folder, answers = course
    return {"generate": ["generate", exam, "--engine", "none"], "grade": ["grade", folder, answers]}


def has_changed(course, job):
    _, folder, _ = course
    if job == "generate":
        return load_record(folder).title == "Mended"
    return rows(folder / "results" / "grades.csv")[1]["status"] != "absent"


def test_a_kill_between_any_two_renames_is_undone(tmp_path):
    for renames in itertools.count():
        folder = tmp_path / str(renames)
        (folder / "pile").mkdir(parents=True)
        for name in ("a.txt", "pile/old.txt", "stale.txt", "mine.txt"):
            (folder / name).write_text("old")
        before = snapshot(folder)
        if subprocess.run([sys.executable, "-c", DIES_AT_RENAME, folder, str(renames)]).returncode == 0:
            break
        recover(folder)
        assert snapshot(folder) == before
    assert renames == 7
    written = {Path(name): b"new" for name in ("a.txt", "pile/b.txt", "added.txt")}
    assert snapshot(folder) == {**written, Path("mine.txt"): b"old"}


@pytest.mark.parametrize("job", ["generate", "grade"])
def test_a_kill_at_a_random_moment(course, capsys, job):
    folder = course[1]
    target = folder if job == "generate" else folder / "results"
    before, arguments, rng = snapshot(folder), commands(course)[job], random.Random(job)
    for _ in range(3):
        process = subprocess.Popen([sys.executable, "-m", "menabrea", *arguments], stdout=subprocess.DEVNULL)
        while process.poll() is None and not (target / ".menabrea-work").exists():
            time.sleep(0.001)
        time.sleep(rng.uniform(0, 0.03))
        process.kill()
        process.wait()
        with publishing(target, []):
            pass
        after = snapshot(folder)
        assert after == before or (has_changed(course, job) and after.keys() == before.keys())
    assert run(capsys, *arguments)[0] == 0
    assert has_changed(course, job)


@pytest.mark.skipif(os.name == "nt", reason="Windows has no limit on a process's file sizes")
@pytest.mark.parametrize("job", ["generate", "grade"])
def test_a_full_disk(course, capsys, job):
    """The system itself refuses the writes, as on a full disk, through a limit on the size of files."""
    before, arguments = snapshot(course[1]), commands(course)[job]
    script = (
        "import resource, sys; from menabrea.cli.main import main; sys.dont_write_bytecode = True; "
        "resource.setrlimit(resource.RLIMIT_FSIZE, (1500, 1500)); sys.exit(main())"
    )
    failed = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, text=True)
    assert (failed.returncode, "Traceback" in failed.stderr) == (2, False)
    assert "disk" in failed.stderr
    assert snapshot(course[1]) == before
    assert run(capsys, *arguments)[0] == 0


@pytest.mark.parametrize("job", ["generate", "grade"])
def test_two_runs_at_once(course, capsys, job):
    folder, arguments = course[1], commands(course)[job]
    before = snapshot(folder)
    with publishing(folder if job == "generate" else folder / "results", []):
        second = subprocess.run(
            [sys.executable, "-m", "menabrea", *arguments], capture_output=True, text=True
        )
    assert (second.returncode, "Another run" in second.stderr) == (2, True)
    assert snapshot(folder) == before
    assert run(capsys, *arguments)[0] == 0


@pytest.mark.parametrize(("job", "name"), [("generate", "answers.csv"), ("grade", "grades.xlsx")])
def test_a_file_locked_as_excel_does(course, capsys, monkeypatch, job, name):
    """On Windows, a file open in Excel can be neither renamed nor removed."""
    before, arguments, rename = snapshot(course[1]), commands(course)[job], Path.rename

    def refusing(self, target):
        if self.name == name and ".menabrea-work" not in self.parts:
            raise PermissionError(errno.EACCES, "The file is being used by another process", str(self))
        return rename(self, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "rename", refusing)
        status, _, messages = run(capsys, *arguments)
    assert (status, name in messages, "Excel" in messages) == (2, True, True)
    assert snapshot(course[1]) == before
    assert run(capsys, *arguments)[0] == 0
    assert has_changed(course, job)
