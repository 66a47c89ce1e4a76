"""Long jobs, one at a time for each exam, while the page shows their progress."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Literal

from menabrea.messages.errors import BuildError, MenabreaError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.system.progress import Progress

Kind = Literal["generate", "reread", "moodle", "grade", "feedback", "mail"]
_INTERRUPTED = MessageKind(
    "job-interrupted",
    Text("Interrompu.", "Interrupted."),
    Text("Les résultats précédents sont inchangés.", "Earlier results are as they were."),
)
_UNEXPECTED = MessageKind(
    "unexpected",
    Text("{name} : {detail}.", "{name}: {detail}."),
    Text(
        "Les détails sont dans la fenêtre qui exécute Menabrea.",
        "The details are in the window that runs Menabrea.",
    ),
)


@dataclass
class Job:
    """`inputs` tells what it worked on, so that a failed job is not retried on the same ones."""

    kind: Kind
    inputs: str = ""
    stage: str = ""
    done: int = 0
    total: int = 0
    warnings: tuple[Message, ...] = ()
    error: MenabreaError | None = None
    ended: threading.Event = field(default_factory=threading.Event)

    @property
    def is_running(self) -> bool:
        return not self.ended.is_set()

    def snapshot(self) -> "Job":
        """The job as it is now: a page must not see it running at its top and ended at its foot."""
        return replace(self, ended=threading.Event()) if self.is_running else self


class Jobs:
    def __init__(self) -> None:
        self._latest: dict[tuple[str, Kind], Job] = {}
        self._turns: dict[str, threading.Lock] = {}
        self._starting = threading.Lock()
        self._is_stopping = False

    def latest(self, exam: str, *kinds: Kind) -> Job | None:
        """The job that runs, whatever it is; else the last one of these kinds."""
        with self._starting:
            jobs = [job for (name, _), job in self._latest.items() if name == exam]
        running = (job for job in jobs if job.is_running)
        return next(running, None) or next((job for job in reversed(jobs) if job.kind in kinds), None)

    def running(self, exam: str) -> Job | None:
        return self.latest(exam)

    def are_running(self) -> bool:
        return any(job.is_running for job in list(self._latest.values()))

    def start(self, exam: str, job: Job, work: Callable[[Progress], tuple[Message, ...]]) -> Job:
        """Start `work`, which returns its warnings, in its turn. If the same job runs, return it."""
        with self._starting:
            if (same := self._latest.get((exam, job.kind))) and same.is_running:
                return same
            self._latest.pop((exam, job.kind), None)
            self._latest[exam, job.kind] = job
        threading.Thread(target=self._run, args=(exam, job, work), daemon=True).start()
        return job

    @contextmanager
    def turn(self, exam: str) -> Iterator[None]:
        """Wait until no job reads or writes this exam's results, and keep it so."""
        with self._turns.setdefault(exam, threading.Lock()):
            yield

    def stop(self) -> None:
        """End every job at its next report of progress, which leaves the earlier files as they were."""
        self._is_stopping = True
        for job in list(self._latest.values()):
            job.ended.wait()

    def _run(self, exam: str, job: Job, work: Callable[[Progress], tuple[Message, ...]]) -> None:
        def progress(stage: str, done: int, total: int) -> None:
            if self._is_stopping:
                raise BuildError(_INTERRUPTED())
            job.stage, job.done, job.total = stage, done, total

        try:
            with self.turn(exam):
                job.warnings = work(progress)
        except MenabreaError as error:
            job.error = error
        except Exception as error:
            logging.getLogger(__name__).exception("The job '%s' failed.", job.kind)
            job.error = unexpected(error)
        finally:
            job.ended.set()


def unexpected(error: BaseException) -> MenabreaError:
    return BuildError(_UNEXPECTED(name=type(error).__name__, detail=str(error)))
