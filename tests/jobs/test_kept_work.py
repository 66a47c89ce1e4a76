"""What `generate` replaces is kept when it could not be made again, and only then."""

import json
import os
import shutil
import signal
import subprocess
import sys

import pytest

import menabrea
from courses import ROSTER, edit, givens_of, rows, snapshot, write_course
from menabrea.system.publishing import publishing, recover


def generate(exam, **options):
    return menabrea.generate(exam, engine="none", **options)


def kinds(done):
    return {warning.kind for warning in done.warnings}


def kept(folder):
    return sorted(path.name for path in folder.glob("teacher/kept-*"))


def as_format_1(folder):
    record = json.loads((folder / "exam.json").read_bytes())
    del record["avoids_repeats"]
    for problem in record["problems"].values():
        del problem["wording"]
    (folder / "exam.json").write_text(json.dumps(record | {"format": 1}))
    (folder / ".menabrea-sources").unlink()


@pytest.mark.parametrize("is_old", [False, True])
def test_reruns_and_late_students_leave_no_copy(tmp_path, is_old):
    exam = write_course(tmp_path)
    folder = generate(exam).folder
    if is_old:
        as_format_1(folder)
    write_course(tmp_path, roster=ROSTER + "004,David Exemple\n")
    assert (generate(exam).warnings, generate(exam).warnings, kept(folder)) == ((), (), [])


@pytest.mark.parametrize("is_old", [False, True])
@pytest.mark.parametrize("change", [("a tension", "a compression"), ('"Stress"', '"Largest stress"')])
def test_what_was_handed_out_is_kept_when_reworded(tmp_path, change, is_old):
    exam = write_course(tmp_path)
    folder = generate(exam).folder
    if is_old:
        as_format_1(folder)
    (folder / "students" / "worksheets.pdf").write_bytes(b"as handed out")
    record = (folder / "exam.json").read_bytes()
    edit(tmp_path / "templates" / "bar.toml", *change)
    assert "issued-wording-kept" in kinds(generate(exam))
    assert (folder / "teacher" / "kept-1-worksheets.pdf").read_bytes() == b"as handed out"
    assert (folder / "teacher" / "kept-1-exam.json").read_bytes() == record
    assert generate(exam).warnings == ()


@pytest.mark.parametrize(("is_old", "kind"), [(False, "edited-sources-kept"), (True, "earlier-sources-kept")])
def test_retouched_sources_are_kept(tmp_path, is_old, kind):
    exam = write_course(tmp_path)
    folder = generate(exam).folder
    if is_old:
        as_format_1(folder)
    edit(folder / "teacher" / "latex" / "worksheets.tex", "\\end{document}", "Good luck\\end{document}")
    assert kinds(generate(exam)) == {kind}
    assert b"Good luck" in (folder / "teacher" / "kept-1-latex" / "worksheets.tex").read_bytes()


def test_last_years_adjustments_do_not_mark_the_new_class(tmp_path):
    exam = write_course(tmp_path)
    folder, answers = generate(exam).folder, tmp_path / "a.csv"
    answers.write_text("student,1a\n001,-1\n")
    (tmp_path / "b.csv").write_text("student,question,points\n*,1a,100%\n")
    menabrea.grade(folder, answers, adjust=tmp_path / "b.csv")
    results = snapshot(folder / "results")
    assert generate(exam, force=True).set_aside is None
    edit(exam, "seed = 7", "seed = 8")
    assert "results-set-aside" in kinds(generate(exam, force=True))
    assert snapshot(folder / "teacher" / "kept-1-results") == results
    assert menabrea.grade(folder, answers).grades[0].grade == 0


def test_what_cannot_be_deleted_is_never_taken_for_a_backup(tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "rmtree", lambda *_, **__: None)
    for run in "123":
        with publishing(tmp_path, ["a.txt"]) as staging:
            (staging / "a.txt").write_text(run)
    with pytest.raises(KeyError), publishing(tmp_path, ["a.txt"]):
        raise KeyError
    assert (tmp_path / "a.txt").read_text() == "3"


def test_read_only_files_are_replaced_and_leave_nothing(tmp_path):
    exam = write_course(tmp_path)
    folder = generate(exam).folder
    for late in (4, 5, 6):
        for path in (folder / "exam.json", folder / "teacher" / "latex" / "worksheets.tex"):
            path.chmod(0o444)
        edit(tmp_path / "roster.csv", "001,", f"00{late},Tard {late}\n001,")
        generate(exam)
        assert (len(givens_of(folder)), (folder / ".menabrea-work").exists()) == (late, False)


def test_a_journal_that_names_no_run_is_rolled_back(tmp_path):
    """`a` was replaced, `b` was moved away, and `c` was not reached, though a leftover bears its name."""
    files = {
        "a": "new",
        "c": "old",
        "old/a": "old",
        "old/b": "old",
        "old/c": "stale",
        "new/b": "new",
        "new/c": "new",
    }
    for name, text in (files | {"./journal": '{"a": true, "b": true, "c": true}'}).items():
        path = tmp_path / (".menabrea-work" if "/" in name else "") / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    recover(tmp_path)
    assert {str(path): text for path, text in snapshot(tmp_path).items()} == dict.fromkeys("abc", b"old")


@pytest.mark.skipif(os.name == "nt", reason="Windows ends a process without telling it")
def test_a_terminated_run_leaves_no_corrections_behind(tmp_path):
    exam = write_course(tmp_path)
    (scratch := tmp_path / "scratch").mkdir()
    script = (
        "import os, sys, menabrea\n"
        "def stop(stage, done, total):\n"
        "    if done and os.listdir(os.environ['TMPDIR']): os.kill(os.getpid(), 15)\n"
        "menabrea.generate(sys.argv[1], engine='typst', progress=stop)"
    )
    ended = subprocess.run([sys.executable, "-c", script, exam], env=os.environ | {"TMPDIR": str(scratch)})
    assert (ended.returncode, list(scratch.iterdir())) == (-signal.SIGTERM, [])
    assert not (tmp_path / "output").exists()


def test_an_older_exam_keeps_its_repeated_problems_and_a_new_one_has_none(tmp_path):
    exam = write_course(tmp_path, '[[exercise]]\nproblem = ["bar", "gear-shaft"]\n' * 2)

    def repeats():
        keys = rows(folder / "teacher" / "key.csv")
        return len(givens_of(folder)) - len({(key["student"], key["problem"]) for key in keys})

    edit(exam, 'roster = "roster.csv"', "copies = 12")
    folder = generate(exam).folder
    assert repeats() == 0
    as_format_1(folder)
    generate(exam, force=True)
    issued = givens_of(folder)
    assert repeats() > 0
    edit(exam, "copies = 12", "copies = 13")
    generate(exam)
    assert issued.items() < givens_of(folder).items()
