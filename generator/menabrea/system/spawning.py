"""Other Python processes that take a share of the work where it cannot be forked.

They import Menabrea and never the caller's script, which so needs no `__main__` guard. They only ever save
time: whatever one of them fails at is done here instead, and fails here with its own error if it must.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Any, TypeVar

from menabrea.system.parallel import cores

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")
_CODE = "from menabrea.system.spawning import serve; serve()"
_STUDENTS_A_HELPER = 100
_FAILURES = (OSError, EOFError, ValueError, pickle.PickleError)


def python_environment() -> dict[str, str]:
    """For a new interpreter that finds the same packages. Each process has one core's share already."""
    paths = os.pathsep.join(str(Path(path).resolve()) for path in sys.path if path)
    single = dict.fromkeys(("RAYON_NUM_THREADS", "OPENBLAS_NUM_THREADS", "PYDANTIC_DISABLE_PLUGINS"), "1")
    return os.environ | single | {"PYTHONPATH": paths, "PYTHONIOENCODING": "utf-8"}


def helpers_for(students: int, engine: str) -> int:
    """How many are worth their start. Python does half of the work with LaTeX, and a quarter with Typst."""
    return min(students // _STUDENTS_A_HELPER, cores() // (3 if engine == "typst" else 2), cores() - 1)


class Spawned:
    """Each process calls `prepare()` as it starts, then what that returns with the brief, to get its work.

    `prepare`, the brief, the tasks and their results must pickle.
    """

    def __init__(self, prepare: Callable[[], Callable[[Any], Callable[[Any], Any]]]) -> None:
        self._prepare = prepare
        self._processes: list[subprocess.Popen[bytes]] = []
        self._idle: SimpleQueue[subprocess.Popen[bytes]] = SimpleQueue()

    def start(self, count: int) -> None:
        """Up to so many in all."""
        with suppress(*_FAILURES):
            while len(self._processes) < count:
                # -P: a teacher's own random.py or copy.py must not stand in for Python's.
                command, pipe = [sys.executable, "-P", "-c", _CODE], subprocess.PIPE
                process = subprocess.Popen(
                    command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=python_environment()
                )
                self._processes.append(process)
                _send(process.stdin, self._prepare)

    def sharing(
        self, work: Callable[[_Task], _Result], brief: Callable[[], object]
    ) -> Callable[[_Task], _Result]:
        """`work`, for several threads to call: each call goes to a process that is ready and idle, if any."""
        content = brief() if self._processes else None
        for process in self._processes:
            threading.Thread(target=self._brief, args=(process, content), daemon=True).start()

        def shared(task: _Task) -> _Result:
            with suppress(Empty, *_FAILURES):
                process = self._idle.get_nowait()
                result: _Result = _asked(process, task)
                self._idle.put(process)
                return result
            return work(task)

        return shared

    def _brief(self, process: "subprocess.Popen[bytes]", brief: object) -> None:
        with suppress(*_FAILURES):
            _asked(process, brief)
            self._idle.put(process)

    def stop(self) -> None:
        for process in self._processes:
            process.kill()
            with suppress(OSError), process:
                pass


@contextmanager
def spawning(prepare: Callable[[], Callable[[Any], Callable[[Any], Any]]]) -> Iterator[Spawned]:
    spawned = Spawned(prepare)
    try:
        yield spawned
    finally:
        spawned.stop()


def _send(pipe: IO[bytes] | None, content: object) -> None:
    assert pipe
    pipe.write(pickle.dumps(content))
    pipe.flush()


def _asked(process: "subprocess.Popen[bytes]", question: object) -> Any:
    _send(process.stdin, question)
    assert process.stdout
    return pickle.load(process.stdout)


def serve() -> None:
    """In a spawned process. It ends at its first error, or with the process that asks."""
    gc.set_threshold(100_000, 50, 100)
    questions, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # A solution file may print, or read.
    for stream in (0, 1):
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    work = pickle.load(questions)()(pickle.load(questions))
    _send(answers, "ready")
    while True:
        _send(answers, work(pickle.load(questions)))
