"""Whole commands from a cold start, each against a baseline measured in the same run.

    python benchmarks/speed.py              # everything: about twenty minutes
    python benchmarks/speed.py start grade  # some of: start, generate, grade, review, growth

It needs pdflatex, and Linux or macOS for the memory figures. Run it on an idle machine.
"""

import compileall
import os
import platform
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import astuple, dataclass
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from urllib.parse import urlencode
from urllib.request import Request, urlopen

ROOT = Path(__file__).parents[1]
PROBLEMS = ("l-beam", "symmetric-frame", "tube-buckling", "gear-shaft")
ENGINES = {"latex": 20, "typst": 10}
"""With how many times faster than the baseline each should be."""
ROUNDS = 3
MENABREA = (sys.executable, "-m", "menabrea")
# A second thread rules out forking, so the command shares its work as it does on Windows and macOS.
WITHOUT_FORK = (
    sys.executable,
    "-c",
    "import sys, threading; threading.Thread(target=threading.Event().wait, daemon=True).start();"
    "from menabrea.cli.main import run; sys.exit(run())",
)
WAYS = {"": MENABREA, ", without fork": WITHOUT_FORK}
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
from menabrea.problems.notation import Notation
record = load_record(pathlib.Path(sys.argv[1]))
problems = {name: load_problem(name, notation=Notation.of(record.language)) for name in record.problems}
sheets = Sheets(IssuedExam(record, problems))
for student in record.students:
    for kind in (sheets.worksheet, sheets.correction):
        path = pathlib.Path(sys.argv[2], f"{student.file}-{kind.__name__}.tex")
        path.write_text(latex_source(kind(student)), encoding="utf-8")
"""


@dataclass(frozen=True)
class Run:
    """`cpu` adds up every process that the command started, and `megabytes` is the peak of the largest."""

    seconds: float
    cpu: float
    megabytes: float


def timed(*command: str | Path, cwd: Path | None = None) -> Run:
    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=cwd, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"Failed: {' '.join(map(str, command))}")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Run(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes)


def in_turn(jobs: Mapping[str, Callable[[], Run]], rounds: int) -> dict[str, Run]:
    """Each job's medians. The jobs take turns, so that a slow spell of the machine falls on them all."""
    turns = [[job() for job in jobs.values()] for _ in range(rounds)]
    return {
        name: Run(*map(median, zip(*map(astuple, runs), strict=True)))
        for name, runs in zip(jobs, zip(*turns, strict=True), strict=True)
    }


def exam_of(folder: Path, students: int) -> Path:
    lines = "".join(f"{number:05},Exemple {number}\n" for number in range(1, students + 1))
    (folder / f"{students}.csv").write_text(f"student,name\n{lines}", encoding="utf-8")
    exercises = "".join(f'[[exercise]]\nproblem = "{problem}"\npoints = 5\n' for problem in PROBLEMS)
    exam = folder / f"{students}.toml"
    exam.write_text(
        f'title = "Benchmark"\nseed = 1\nroster = "{students}.csv"\n{exercises}', encoding="utf-8"
    )
    return exam


def generated(
    folder: Path, students: int, engine: str, command: Sequence[str] = MENABREA, is_fresh: bool = True
) -> Run:
    """Into `folder/exam`, which is first removed if it `is_fresh`, so that every student is drawn."""
    if is_fresh:
        shutil.rmtree(folder / "exam", ignore_errors=True)
    return timed(
        *command, "generate", exam_of(folder, students), "--engine", engine, "--out", folder / "exam"
    )


def answered(folder: Path, students: int) -> tuple[Path, Path]:
    """An exam folder, and a simulated class's answers to it."""
    generated(folder, students, "none")
    exam, answers = (folder / "exam").rename(folder / f"exam-{students}"), folder / f"answers-{students}.csv"
    timed(sys.executable, "-c", ANSWERS, exam, answers)
    return exam, answers


def start(folder: Path) -> None:
    bank = [path.stem for path in (ROOT / "templates").glob("*.toml")]
    slowest = sorted(bank, key=lambda name: timed(*MENABREA, "solve", name).seconds)[-3:]
    targets = {"--help": 0.5, "list": 0.5} | {f"solve {name}": 3 for name in slowest}
    jobs = {command: partial(timed, *MENABREA, *command.split()) for command in targets}
    runs = in_turn(jobs | {"imports": partial(timed, sys.executable, "-c", "import sympy, pandas")}, 7)
    print(f"import sympy, pandas: {(imports := runs['imports'].seconds):.2f} s")
    for command, target in targets.items():
        seconds = runs[command].seconds
        print(f"{command}: {seconds:.2f} s, {seconds / imports:.2f} times that (target: under {target})")


def generate(folder: Path) -> None:
    generated(folder, 200, "none")
    (sources := folder / "sources").mkdir()
    timed(sys.executable, "-c", SOURCES, folder / "exam", sources)
    timed(sys.executable, "-c", ANSWERS, folder / "exam", folder / "answers.csv")
    files, seconds = sorted(sources.glob("*.tex")), list[float]()
    shares = (files[first::ROUNDS] for first in range(ROUNDS))

    def one_by_one() -> Run:
        """Each in an empty folder: pdflatex slows down as its folder fills."""
        for file in next(shares):
            with TemporaryDirectory() as empty:
                shutil.copy(file, empty)
                seconds.append(
                    (run := timed("pdflatex", "-interaction=batchmode", file.name, cwd=Path(empty))).seconds
                )
        return run

    jobs: dict[str, Callable[[], Run]] = {}
    ways = [(f"{engine}{words}", engine, command) for engine in ENGINES for words, command in WAYS.items()]
    for way, engine, command in ways:
        feedback = ("grade", folder / "exam", folder / "answers.csv", "--feedback", "--engine", engine)
        jobs[way] = partial(generated, folder, 200, engine, command)
        jobs[f"{way}, feedback"] = partial(timed, *command, *feedback)
        jobs[f"{way}, late"] = partial(generated, folder, 201, engine, command, is_fresh=False)
    parts = {"one student, no PDF": partial(generated, folder, 1, "none")}
    parts["200 students, no PDF"] = partial(generated, folder, 200, "none")
    runs = in_turn({**jobs, **parts, "baseline": one_by_one}, ROUNDS)
    print(f"pdflatex on each of {len(seconds)} documents: {(baseline := sum(seconds)):.1f} s")
    for way, engine, _ in ways:
        whole, marked, late = (runs[way + job].seconds for job in ("", ", feedback", ", late"))
        print(
            f"generate, {way}: {whole:.1f} s ({runs[way].cpu:.1f} s of CPU), {baseline / whole:.1f} times "
            f"faster (target: {ENGINES[engine]})"
        )
        print(f"  one late student: {late:.1f} s, {late / whole:.2f} of that (target: under a third)")
        print(f"  grade --feedback: {marked:.1f} s, {marked / whole:.2f} of that (target: at most 1)")
    for name in parts:
        print(f"generate, {name}: {runs[name].seconds:.1f} s ({runs[name].cpu:.1f} s of CPU)")


def grade(folder: Path) -> None:
    exam, answers = answered(folder, 2000)
    jobs = {
        "bare pandas": partial(timed, sys.executable, "-c", BARE_PANDAS, answers, folder / "long.csv"),
        "grade 2000": partial(timed, *MENABREA, "grade", exam, answers),
        "grade 2000, without fork": partial(timed, *WITHOUT_FORK, "grade", exam, answers),
    }
    runs = in_turn(jobs, 9)
    print(f"bare pandas: {(bare := runs.pop('bare pandas').seconds):.2f} s")
    for name, run in runs.items():
        print(f"{name}: {run.seconds:.2f} s, {run.seconds / bare:.1f} times that (target: at most 5)")


def review(folder: Path) -> None:
    """Against a running server, with 2,000 students."""
    exam, answers = answered(folder, 2000)
    for source, place in ((exam, "output/exam"), (answers, "submissions/exam/answers.csv")):
        (folder / "course" / place).parent.mkdir(parents=True)
        source.rename(folder / "course" / place)
    command = [*MENABREA, "serve", str(folder / "course"), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        assert server.stdout
        origin, _, token = server.stdout.readline().strip().partition("/?")

        def requested(path: str, form: Mapping[str, str] | None = None) -> float:
            body, start = form and urlencode(form).encode(), time.perf_counter()
            request = Request(f"{origin}{path}?{token}", body or None, {"X-Part": "1"} if form else {})
            with urlopen(request) as response:
                response.read()
            return time.perf_counter() - start

        try:
            requested("/exams/exam/files/results/grades.csv")
            forms = (
                {"student": f"{number:05}", "question": "1b", "points": "50%"} for number in range(1, 31)
            )
            turns = [(requested("/"), requested("/exams/exam/review", form)) for form in forms]
        finally:
            server.kill()
    empty, decision = map(median, zip(*turns, strict=True))
    print(f"the page that lists one exam: {1000 * empty:.0f} ms")
    print(
        f"a decision, saved and shown: {1000 * decision:.0f} ms, {decision / empty:.1f} times that (target: "
        f"at most 3)"
    )


def growth(folder: Path) -> None:
    jobs = {
        f"generate, {engine}": [generated(folder, size, engine) for size in (200, 2000)] for engine in ENGINES
    }
    jobs["grade"] = [timed(*MENABREA, "grade", *answered(folder, size)) for size in (200, 2000)]
    for job, (small, large) in jobs.items():
        print(
            f"{job}: {small.seconds:.1f} s for 200, {large.seconds:.1f} s for 2000, "
            f"{large.seconds / small.seconds:.1f} times (target: at most 10); peak {large.megabytes:.0f} MB"
        )


def main() -> None:
    parts: dict[str, Callable[[Path], None]] = {
        part.__name__: part for part in (start, generate, grade, review, growth)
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
