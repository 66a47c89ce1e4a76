"""Do tasks on every core: in forked processes where that is safe, and otherwise in threads.

Neither imports the caller's script again, so no script needs a `__main__` guard.
"""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import islice
from operator import length_hint
from pathlib import Path
from typing import Any, TypeVar

from menabrea.messages.errors import BuildError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")
_MOST_WORKERS = 8
_inherited: list[Callable[[Any], Any]] = []
"""In a forked worker, the function that it serves. It comes with the fork, so it need not be picklable."""

_WORKER_STOPPED = MessageKind(
    "worker-stopped",
    Text(
        "Un processus qui faisait une partie du travail a été arrêté.",
        "A process that was doing part of the work was stopped.",
    ),
    Text(
        "Vérifiez qu’il reste de la mémoire sur la machine, puis relancez.",
        "Check that the machine has memory to spare, then run again.",
    ),
)


def cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return min(_MOST_WORKERS, len(affinity(0)) if affinity else os.cpu_count() or 1)


def can_fork() -> bool:
    """Only on Linux, and only with no other thread, which might hold a lock that the copy never gets."""
    with suppress(OSError):
        return (
            sys.platform == "linux"
            and len(list(Path("/proc/self/task").iterdir())) == 1
            and not multiprocessing.current_process().daemon
        )
    return False


@contextmanager
def parallel_map(
    work: Callable[[_Task], _Result], tasks: Iterable[_Task], may_fork: bool = False
) -> Iterator[Iterator[_Result]]:
    """The results in order; the first tasks start at once. With `may_fork`, tasks and results must pickle."""
    workers = max(1, min(cores(), length_hint(tasks, cores())))
    forked = _forked(work, workers) if may_fork and cores() > 1 and can_fork() else None
    pool = forked or ThreadPoolExecutor(cores())
    try:
        futures = (pool.submit(_serve if forked else work, task) for task in tasks)
        # Tasks and results wait in memory, so few are started ahead.
        yield _in_order(deque(islice(futures, 2 * cores())), futures)
    except BrokenExecutor:
        raise BuildError(_WORKER_STOPPED()) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _in_order(running: deque[Future[_Result]], later: Iterator[Future[_Result]]) -> Iterator[_Result]:
    while running:
        result = running.popleft().result()
        running.extend(islice(later, 1))
        yield result


def _forked(work: Callable[[Any], Any], workers: int) -> Executor | None:
    try:
        return ProcessPoolExecutor(workers, multiprocessing.get_context("fork"), _start, (work,))
    except (NotImplementedError, OSError):  # Some containers have no semaphores.
        return None


def _start(work: Callable[[Any], Any]) -> None:
    _inherited.append(work)
    gc.freeze()  # Sweeping the parent's objects would copy the memory that they share.
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # On Ctrl-C, only the parent has something to say.
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A worker that outlived a killed run would keep its folder locked."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _serve(task: Any) -> Any:
    return _inherited[-1](task)
