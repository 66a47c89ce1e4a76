"""Letting a run that is told to stop remove its temporary files first."""

import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]


@contextmanager
def unwinding_on_termination() -> Iterator[None]:
    """A signal that would end the process at once ends it on leaving this block, after each `finally`."""
    is_main = threading.current_thread() is threading.main_thread()
    caught = [number for number in _SIGNALS if is_main and signal.getsignal(number) == signal.SIG_DFL]
    owner, received = os.getpid(), list[int]()

    def end(number: int) -> None:
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    def unwind(number: int, _frame: object) -> None:
        if os.getpid() != owner:
            end(number)  # A forked worker: the files are its parent's to remove.
        elif not received:
            received.append(number)
            raise SystemExit(128 + number)

    for number in caught:
        signal.signal(number, unwind)
    try:
        yield
    finally:
        for number in caught:
            signal.signal(number, signal.SIG_DFL)
        if received:
            end(received[0])
