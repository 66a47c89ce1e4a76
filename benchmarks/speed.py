"""Whole commands from a cold start, each against a baseline measured in the same run.

    python benchmarks/speed.py              # everything: about ten minutes
    python benchmarks/speed.py start grade  # some of: start, generate, grade, growth

It needs pdflatex, and Linux or macOS for the memory figures. Run it on an idle machine.
"""

import compileall
import os
import platform
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

ROOT = Path(__file__).parents[1]
PROBLEMS = ("l-beam", "symmetric-frame", "tube-buckling", "gear-shaft")
ENGINES = ("latex", "typst")
MENABREA = (sys.executable, "-m", "menabrea")
BARE_PANDAS = """
import sys, pandas
grid = pandas.read_csv(sys.argv[1], dtype=str)
answers = grid.melt(id_vars=["student", "name"], var_name="question", value_name="typed")
answers.to_csv(sys.argv[2], index=False)
"""
# Preparation runs in other processes too: on Linux a child's peak memory starts from its parent's.
ANSWERS = """
import pathlib, sys
from menabrea.exams.record_file import load_record
from menabrea.grading.simulation import sample_answers
sample_answers(load_record(pathlib.Path(sys.argv[1])), pathlib.Path(sys.argv[2]))
"""
SOURCES = """
import pathlib, sys
from menabrea.documents.building import latex_source
from menabrea.documents.sheets import Sheets
from menabrea.exams.issued import IssuedExam
from menabrea.exams.record_file import load_record
from menabrea.problems.loading import load_problem
record = load_record(pathlib.Path(sys.argv[1]))
sheets = Sheets(IssuedExam(record, {name: load_problem(name) for name in record.problems}))
for student in record.students:
    for kind in (sheets.worksheet, sheets.correction):
        path = pathlib.Path(sys.argv[2], f"{student.file}-{kind.__name__}.tex")
        path.write_text(latex_source(kind(student)), encoding="utf-8")
"""


@dataclass(frozen=True)
class Run:
    """`megabytes` is the peak of the largest process that the command started."""

    seconds: float
    megabytes: float


def timed(*command: str | Path, cwd: Path | None = None, repeats: int = 1) -> Run:
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=cwd, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            sys.exit(f"Failed: {' '.join(map(str, command))}")
        runs.append(
            Run(time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))
        )
    return Run(median(run.seconds for run in runs), max(run.megabytes for run in runs))


def exam_of(folder: Path, students: int) -> Path:
    lines = "".join(f"{number:05},Exemple {number}\n" for number in range(1, students + 1))
    (folder / f"{students}.csv").write_text(f"student,name\n{lines}", encoding="utf-8")
    exercises = "".join(f'[[exercise]]\nproblem = "{problem}"\npoints = 5\n' for problem in PROBLEMS)
    exam = folder / f"{students}.toml"
    exam.write_text(
        f'title = "Benchmark"\nseed = 1\nroster = "{students}.csv"\n{exercises}', encoding="utf-8"
    )
    return exam


def generated(folder: Path, students: int, engine: str) -> tuple[Run, Path]:
    """Always into a new folder, so that every student is drawn."""
    out = folder / f"exam-{time.perf_counter_ns()}"
    return timed(*MENABREA, "generate", exam_of(folder, students), "--engine", engine, "--out", out), out


def graded(folder: Path, students: int) -> tuple[Run, Path]:
    _, out = generated(folder, students, "none")
    answers = folder / "answers.csv"
    timed(sys.executable, "-c", ANSWERS, out, answers)
    return timed(*MENABREA, "grade", out, answers, repeats=5), answers


def start(folder: Path) -> None:
    imports = timed(sys.executable, "-c", "import sympy, pandas", repeats=7).seconds
    print(f"import sympy, pandas: {imports:.2f} s")
    for command in ("--help", "list"):
        seconds = timed(*MENABREA, command, repeats=7).seconds
        print(f"{command}: {seconds:.2f} s, {seconds / imports:.2f} times that (target: under 0.5)")
    bank = [path.stem for path in (ROOT / "templates").glob("*.toml")]
    seconds, problem = max((timed(*MENABREA, "solve", name, repeats=3).seconds, name) for name in bank)
    print(f"slowest solve ({problem}): {seconds:.2f} s, {seconds / imports:.2f} times that (target: under 3)")


def generate(folder: Path) -> None:
    timed(sys.executable, "-c", SOURCES, generated(folder, 200, "none")[1], folder)
    sources = sorted(folder.glob("*.tex"))
    baseline = sum(
        timed("pdflatex", "-interaction=batchmode", path.name, cwd=folder).seconds for path in sources
    )
    print(f"pdflatex on each of {len(sources)} documents: {baseline:.1f} s")
    for engine in ENGINES:
        seconds = median(generated(folder, 200, engine)[0].seconds for _ in range(3))
        print(f"generate 200, {engine}: {seconds:.1f} s, {baseline / seconds:.1f} times faster (target: 20)")


def grade(folder: Path) -> None:
    run, answers = graded(folder, 2000)
    bare = timed(sys.executable, "-c", BARE_PANDAS, answers, folder / "long.csv", repeats=5).seconds
    print(f"bare pandas: {bare:.2f} s")
    print(f"grade 2000: {run.seconds:.2f} s, {run.seconds / bare:.1f} times that (target: at most 5)")


def growth(folder: Path) -> None:
    jobs = {
        f"generate, {engine}": [generated(folder, size, engine)[0] for size in (200, 2000)]
        for engine in ENGINES
    }
    jobs["grade"] = [graded(folder, size)[0] for size in (200, 2000)]
    for job, (small, large) in jobs.items():
        print(
            f"{job}: {small.seconds:.1f} s for 200, {large.seconds:.1f} s for 2000, "
            f"{large.seconds / small.seconds:.1f} times (target: at most 10); peak {large.megabytes:.0f} MB"
        )


def main() -> None:
    parts: dict[str, Callable[[Path], None]] = {
        part.__name__: part for part in (start, generate, grade, growth)
    }
    # As pip does on installing; without it, PYTHONDONTWRITEBYTECODE would have each run compile it all.
    compileall.compile_dir(ROOT / "generator", quiet=1)
    print(f"{platform.system()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for name in sys.argv[1:] or parts:
        with TemporaryDirectory() as folder:
            parts[name](Path(folder))
        sys.stdout.flush()


if __name__ == "__main__":
    main()
