"""Time the whole `grade` command against a bare pandas process: `python benchmarks/grade_speed.py`."""

import os
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

CLASSES = (200, 2000)
RUNS = 5
BARE = """
import sys, pandas
grid = pandas.read_csv(sys.argv[1], dtype=str)
grid.melt(id_vars=["student", "name"], var_name="question").to_csv(sys.argv[2], index=False)
"""


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float


def run(arguments: list[str], scratch: Path) -> Cost:
    """One new process. It may keep its bytecode, as an installed package does."""
    environment = {
        **os.environ,
        "PYTHONPYCACHEPREFIX": str(scratch / "bytecode"),
        "PYTHONDONTWRITEBYTECODE": "",
    }
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], env=environment, stdout=subprocess.DEVNULL)
    cpu = megabytes = float("nan")
    if sys.platform == "win32":
        process.wait()
    else:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        cpu, megabytes = (
            usage.ru_utime + usage.ru_stime,
            usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3),
        )
    if process.returncode:
        raise SystemExit(f"{arguments} failed")
    return Cost(time.perf_counter() - start, cpu, megabytes)


def prepare(students: int, scratch: Path) -> tuple[Path, int]:
    """The exam folder, with the class's answers in it, and the number of questions."""
    from grading_exam import exam_folder

    from menabrea.exams.record_file import load_record
    from menabrea.grading.simulation import sample_answers

    folder = exam_folder(scratch, students, with_formula=True)
    record = load_record(folder)
    sample_answers(record, folder / "class.csv")
    return folder, len(record.labels)


def measure(students: int, scratch: Path) -> None:
    # In another process: a child's peak memory starts from that of its parent.
    with ProcessPoolExecutor(1) as pool:
        folder, questions = pool.submit(prepare, students, scratch).result()
    answers = folder / "class.csv"
    commands = {
        "bare pandas": ["-c", BARE, str(answers), str(scratch / "bare.csv")],
        "grade": ["-m", "menabrea", "grade", str(folder), str(answers)],
    }
    # The two take turns, so that a busy machine slows both. The first round writes the bytecode.
    rounds = [[run(arguments, scratch) for arguments in commands.values()] for _ in range(RUNS + 1)][1:]
    bare, graded = (Cost(*map(median, zip(*costs, strict=True))) for costs in zip(*rounds, strict=True))
    print(f"{students} students, {questions} questions (median of {RUNS} runs)")
    for name, cost in zip(commands, (bare, graded), strict=True):
        print(f"  {name:12} {cost.wall:5.2f} s, CPU {cost.cpu:5.2f} s, peak {cost.megabytes:4.0f} MB")
    print(f"  {'ratio':12} {graded.wall / bare.wall:5.1f},   CPU {graded.cpu / bare.cpu:5.1f}")


if __name__ == "__main__":
    with TemporaryDirectory() as directory:
        for size in CLASSES:
            measure(size, Path(directory))
