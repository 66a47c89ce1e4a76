"""Generating again prints only what has changed, and gives what a fresh run would."""

import os
import shutil
import subprocess
import sys

import pikepdf
import pytest

import menabrea
from courses import ROSTER, edit, write_course
from menabrea.documents.pdf.pdf_reading import page_count
from pdf_text import text_of
from programs import require

SHEETS = "students/worksheets"
BOUND = ("students/worksheets.pdf", "teacher/corrections.pdf", "teacher/key.pdf")


def files(folder, kind=SHEETS):
    return {path.stem: path.stat().st_mtime_ns for path in (folder / kind).iterdir()}


def printed_again(exam, folder, engine="typst"):
    before = files(folder)
    menabrea.generate(exam, engine=engine)
    return sorted(name for name, stamp in files(folder).items() if before.get(name) != stamp)


def outline(path):
    with pikepdf.open(path) as pdf, pdf.open_outline() as marks:
        assert pdf.check_pdf_syntax() == []
        return [(mark.title, pikepdf.Page(mark.destination[0]).index) for mark in marks.root]


@pytest.mark.parametrize("engine", ["latex", "typst"])
def test_a_late_student_and_a_mended_name_give_what_a_fresh_run_gives(tmp_path, engine):
    require("pdflatex" if engine == "latex" else "pdftotext")
    exam = write_course(
        tmp_path, '[[exercise]]\nproblem = "l-beam"\nquestions = ["I"]\n', head='submit = "paper"'
    )
    folder = menabrea.generate(exam, engine=engine).folder
    (tmp_path / "roster.csv").write_text(
        ROSTER.replace("Bruno", "Brune").replace("003", "000,Late Exemple\n003"), encoding="utf-8"
    )
    assert printed_again(exam, folder, engine) == ["000", "002"]
    fresh = menabrea.generate(exam, out=tmp_path / "fresh", engine=engine).folder
    for name in BOUND:
        assert text_of(folder / name) == text_of(fresh / name) and "Bruno" not in text_of(folder / name)
        assert outline(folder / name) == outline(fresh / name)
    for name in ("teacher/boxes.csv", "teacher/latex/worksheets.tex", "teacher/latex/corrections.tex"):
        assert (folder / name).read_bytes() == (fresh / name).read_bytes()


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    exam = write_course(tmp_path_factory.mktemp("issued"))
    menabrea.generate(exam, engine="typst")
    return exam.parent


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        ("exam.toml", 'problem = "bar"', 'problem = "bar"\naccept = { sigma = "-sigma" }', []),
        ("exam.toml", '"Test"', '"Retest"', ["001", "002", "003"]),
        ("exam.toml", 'problem = "bar"', 'problem = "bar"\npoints = 7', ["001", "002", "003"]),
        ("templates/bar.toml", '"sigma*L/E"', '"F*L/(A*E)"', ["001", "002", "003"]),
        ("roster.csv", "name\n001,Alice Exemple", "name,duration\n001,Alice Exemple,3 h", ["001"]),
        ("output/exam/teacher/latex/worksheets.tex", "Alice", "Alicia", ["001", "002", "003"]),
    ],
)
def test_what_a_change_prints_again(issued, tmp_path, name, old, new, expected):
    course = shutil.copytree(issued, tmp_path / "course")
    edit(course / name, old, new)
    assert printed_again(course / "exam.toml", course / "output" / "exam") == expected


def test_a_file_that_was_touched_or_lost_is_printed_again(issued, tmp_path):
    folder = shutil.copytree(issued, tmp_path / "course") / "output" / "exam"
    shutil.copyfile(folder / SHEETS / "001.pdf", folder / SHEETS / "002.pdf")
    (folder / SHEETS / "003.pdf").unlink()
    assert printed_again(tmp_path / "course" / "exam.toml", folder) == ["002", "003"]
    (folder / ".menabrea-printed").write_text("{")
    assert printed_again(tmp_path / "course" / "exam.toml", folder) == ["001", "002", "003"]


def test_pages_are_counted_in_any_pdf(issued, tmp_path):
    with pikepdf.open(issued / "output" / "exam" / BOUND[0]) as pdf:
        pdf.save(tmp_path / "packed.pdf", object_stream_mode=pikepdf.ObjectStreamMode.generate)
        pdf.save(tmp_path / "for-the-web.pdf", linearize=True)
        pages = len(pdf.pages)
    (tmp_path / "cut.pdf").write_bytes((tmp_path / "packed.pdf").read_bytes()[:5000])
    assert [page_count(tmp_path / f"{name}.pdf") for name in ("packed", "for-the-web", "cut", "gone")] == [
        pages,
        pages,
        0,
        0,
    ]


SCRIPT = """
import os, pathlib, threading, time
import menabrea
from menabrea.system import parallel, spawning
threading.Thread(target=threading.Event().wait, daemon=True).start()  # no forking now
spawning.cores = parallel.cores = lambda: 3
spawning._STUDENTS_A_HELPER = 1
asked = spawning._asked
def told(process, question):
    answer = asked(process, question)
    print(type(answer).__name__, flush=True)
    return answer
spawning._asked = told
sharing = spawning.Spawned.sharing
def when_ready(self, *arguments):
    work = sharing(self, *arguments)
    while self._idle.empty() and self._processes[0].poll() is None:
        time.sleep(0.05)
    return work
spawning.Spawned.sharing = when_ready
print("script", flush=True)
menabrea.generate("exam.toml", engine="typst")
"""


@pytest.mark.parametrize("fails", [False, True])
def test_spawned_processes_share_the_work_of_a_script_with_no_guard(issued, tmp_path, fails):
    write_course(tmp_path)
    (tmp_path / "solutions").mkdir()
    elsewhere = "import os\nif os.environ.get('RAYON_NUM_THREADS'): " + (
        "os._exit(3)" if fails else "print('noise')"
    )
    (tmp_path / "solutions" / "bar.py").write_text(f"{elsewhere}\ndef derive(board): pass\n")
    (tmp_path / "script.py").write_text(SCRIPT)
    environment = {key: value for key, value in os.environ.items() if key != "RAYON_NUM_THREADS"}
    run = subprocess.run(
        [sys.executable, "script.py"],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert (run.returncode, run.stderr, run.stdout.count("script")) == (0, "", 1)
    assert ("Chunk" in run.stdout) != fails
    for name in BOUND:
        assert text_of(tmp_path / "output" / "exam" / name) == text_of(issued / "output" / "exam" / name)
