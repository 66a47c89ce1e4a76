"""Warnings and progress bars, on standard error."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from menabrea.system.progress import Progress, silent

_STEPS = 25


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)


@contextmanager
def progress_bars() -> Iterator[Progress]:
    """One bar a stage, on a terminal only."""
    if not sys.stderr.isatty():
        yield silent
        return
    from rich.console import Console
    from rich.progress import Progress as Bars
    from rich.progress import TaskID

    tasks: dict[str, TaskID] = {}
    shown: dict[str, int] = {}
    # Refreshing by itself takes a thread, and a process with threads cannot fork its workers.
    with Bars(console=Console(stderr=True), transient=True, auto_refresh=False) as bars:

        def show(stage: str, done: int, total: int) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(stage)
            step = done * _STEPS // max(total, 1)
            bars.update(tasks[stage], completed=done, total=total, refresh=step != shown.get(stage))
            shown[stage] = step

        yield show
