"""What the command line says, in its language. Warnings and progress bars go to standard error."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from menabrea.messages.language import Text, words_of
from menabrea.system.progress import Progress, silent
from menabrea.system.terminal_language import terminal_language

_STEPS = 25

_WARNING = Text("attention : {warning}", "warning: {warning}")


def worded(value: object) -> str:
    return words_of(value, terminal_language())


def say(value: object) -> None:
    print(worded(value))


def complain(value: object) -> None:
    print(worded(value), file=sys.stderr)


def warn(warnings: Iterable[object]) -> None:
    for warning in warnings:
        complain(_WARNING.fill(warning=warning))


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
                tasks[stage] = bars.add_task(worded(stage))
            step = done * _STEPS // max(total, 1)
            bars.update(tasks[stage], completed=done, total=total, refresh=step != shown.get(stage))
            shown[stage] = step

        yield show
