"""Workers that are forked, each time from an interpreter of its own, which has no other thread."""

import subprocess
import sys

import pytest

from places import HELPERS

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")

START = """
import os, time
from menabrea.system import parallel
from menabrea.messages.errors import InputError, MenabreaError, located
parallel.cores = lambda: 2
parent = os.getpid()
def run(work, tasks):
    try:
        with parallel.parallel_map(work, tasks, may_fork=True) as results:
            print(list(results))
    except MenabreaError as error:
        print(type(error).__name__, error)
"""


def printed(code):
    """Returns only when every process that holds the output has ended."""
    command = [sys.executable, "-c", START + code]
    return subprocess.run(command, capture_output=True, text=True, timeout=30, check=False).stdout.strip()


def test_results_come_in_order_from_other_processes():
    code = "run(lambda n: time.sleep(0.01 * (n % 3)) or (n, os.getpid() != parent), range(9))"
    assert printed(code) == str([(n, True) for n in range(9)])


def test_an_error_keeps_its_place():
    code = "def work(n):\n  with located('bar.toml'): raise InputError('Bad.', 'Fix it.')\nrun(work, [1])"
    assert printed(code) == "InputError bar.toml: Bad. Fix it."


def test_a_worker_that_dies_is_an_error():
    assert printed("run(os._exit, [1])").startswith("BuildError A process")


def test_workers_end_with_a_killed_parent():
    code = "run(lambda n: (print('in', flush=True), os.kill(parent, 9), time.sleep(40), print('left')), [1])"
    assert printed(code) == "in"


MARKING = """
import random
os.environ["OPENBLAS_NUM_THREADS"] = "1"
from graded_classes import record_of, results_of
from menabrea.grading.marking import whole_class
from menabrea.grading.simulation import honest_answers, right_answers
whole_class._SHARE = 4
record, dice = record_of("l-beam", students=30), random.Random(1)
first, second, third, *others, absent = record.students
scripts = {student.id: honest_answers(record, student, dice) for student in others}
scripts |= {student.id: right_answers(record, first) for student in (first, third)}
forks = []
os.register_at_fork(before=lambda: forks.append(1))
shared = results_of(record, scripts).grades
whole_class.can_fork = lambda: False
print(len(forks), shared == results_of(record, scripts).grades)
print(shared[0].grade, shared[1].status, shared[2].matches[0].other.id, shared[-1].status)
"""


def test_workers_give_the_marks_of_a_single_process():
    code = f"import sys; sys.path.insert(0, {str(HELPERS)!r})\n{MARKING}"
    assert printed(code).splitlines() == ["2 True", "20.0 absent S1 absent"]


def test_progress_bars_leave_a_process_free_to_fork():
    code = """
import sys
from menabrea.cli.terminal import progress_bars
sys.stderr = os.fdopen(os.openpty()[1], "w")
with progress_bars() as progress:
    progress("Marking", 1, 2)
    found = progress.__name__, parallel.can_fork()
print(*found)
"""
    assert printed(code) == "show True"
