"""Workers that are forked, each time from an interpreter of its own, which has no other thread."""

import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")

START = """
import os, time
from menabrea import parallel
from menabrea.errors import InputError, MenabreaError, located
parallel.cores = lambda: 2
parent = os.getpid()
def run(work, tasks):
    try:
        with parallel.results_of(work, tasks, may_fork=True) as results:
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
