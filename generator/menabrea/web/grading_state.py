"""The grading of one exam: its submissions, its options, and whether the results on disk are current."""

import hashlib
import threading
from contextlib import suppress
from pathlib import Path
from typing import Literal

from pydantic import BaseModel

from menabrea.exams.record import ExamRecord
from menabrea.grading.collecting.attempts import WhichAttempt
from menabrea.grading.decisions.adjustments import ADJUSTMENTS_NAME
from menabrea.grading.decisions.assignments import ASSIGNMENTS_NAME
from menabrea.grading.decisions.judged import JUDGED_NAME
from menabrea.grading.decisions.kept import Decisions, load_decisions
from menabrea.grading.decisions.readings import ABOUT_NAME, READINGS_NAME, load_readings
from menabrea.grading.marks import MarkedClass, Results
from menabrea.grading.paper.state import SCANS_FOLDER
from menabrea.grading.results import compute_results
from menabrea.jobs.grade import mark_submissions
from menabrea.jobs.graded import GRADES_NAME, Grade, earlier_grades, grades_of
from menabrea.jobs.publish_results import FEEDBACK_GONE, Extras, publish_results
from menabrea.jobs.received import Received
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.system.progress import Progress, silent
from menabrea.system.publishing import write_whole
from menabrea.web.background import Job, Jobs
from menabrea.web.course import Exam, stamp_of

PAUSE_SECONDS = 3.0

State = Literal["none", "current", "stale", "foreign"]
"""`foreign` results were graded on the command line from other files: they are replaced only on request."""
_NO_SHEETS = MessageKind(
    "no-sheets-yet",
    Text("Cet examen n’a pas encore de sujets.", "This exam has no sheets yet."),
    Text("Créez-les d’abord.", "Generate them first."),
)


class Options(BaseModel):
    """The flags of `menabrea grade`. `gradebook` is a path in the course folder."""

    attempt: WhichAttempt = "latest"
    columns: dict[str, str] = {}
    gradebook: str = ""
    grade_column: str = ""


class _Notes(BaseModel):
    """`inputs` and `grades` are the hashes of what the page last graded, and of what came out.

    `shifts` counts the grades that rose and that fell by it.
    """

    options: Options = Options()
    inputs: str = ""
    grades: str = ""
    shifts: tuple[int, int] = (0, 0)
    messages: tuple[tuple[str, Text, Text, Text], ...] = ()

    @property
    def warnings(self) -> list[Message]:
        return [Message(*parts) for parts in self.messages]


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class GradingState:
    def __init__(self, exam: Exam, jobs: Jobs) -> None:
        self.exam = exam
        self._jobs = jobs
        self._marked: tuple[str, MarkedClass] | None = None
        self._read = ("", "")
        self._decided: tuple[ExamRecord, list[bytes | None], Decisions] | None = None
        self._pause: threading.Timer | None = None

    @property
    def record(self) -> ExamRecord:
        if record := self.exam.record:
            return record
        raise InputError(_NO_SHEETS(place=self.exam.name))

    @property
    def notes(self) -> _Notes:
        try:
            return _Notes.model_validate_json(self._notes_file.read_bytes())
        except (OSError, ValueError):
            return _Notes()

    @property
    def _notes_file(self) -> Path:
        return self.exam.course.inside(self.exam.submissions / ".grading.json")

    def _note(self, **changes: object) -> None:
        write_whole(self._notes_file, self.notes.model_copy(update=changes).model_dump_json().encode())

    def set_options(self, **changes: object) -> None:
        with self._jobs.turn(self.exam.name):
            self._note(options=self.notes.options.model_copy(update=changes))

    def submissions(self) -> list[Path]:
        """The files, and any folder that the teacher has put beside them."""
        folder = self.exam.submissions
        return sorted(path for path in folder.glob("*") if not path.name.startswith("."))

    def result(self, name: str) -> Path:
        return self.exam.course.inside(self.exam.results / name)

    def decisions(self) -> Decisions:
        """Read again only once their files say something else."""
        files, record = (
            [self.result(name) for name in (ADJUSTMENTS_NAME, ASSIGNMENTS_NAME, JUDGED_NAME)],
            self.record,
        )
        contents = [file.read_bytes() if file.is_file() else None for file in files]
        if self._decided is None or self._decided[0] is not record or self._decided[1] != contents:
            self._decided = record, contents, load_decisions(self.exam.results, record)
        return self._decided[2]

    def marked(self, progress: Progress = silent) -> MarkedClass:
        """The automatic marks, which no adjustment changes: they are worked out once for the same files."""
        inputs = self._inputs(is_adjusted=False)
        if self._marked is None or self._marked[0] != inputs:
            options, paths = self.notes.options, self.submissions()
            self._marked = (
                inputs,
                mark_submissions(
                    self.record,
                    paths,
                    options.attempt,
                    options.columns,
                    self.decisions(),
                    progress,
                    self.exam.results,
                ),
            )
        return self._marked[1]

    @property
    def last_marked(self) -> MarkedClass | None:
        return self._marked[1] if self._marked else None

    def _readings(self) -> str:
        """The teacher's own lines of readings.csv. Each grading writes the rest of that file again."""
        record, stamp = self.exam.record, str(stamp_of(self.result(READINGS_NAME)))
        if not (record and record.answer_pages):
            return ""
        self.result(ABOUT_NAME), self.result(SCANS_FOLDER)
        if self._read[0] != stamp:
            try:
                kept = load_readings(self.exam.results, record)[0]
                self._read = (
                    stamp,
                    repr(sorted((one.sheet, one.asks, one.answer, one.is_confirmed) for one in kept)),
                )
            except InputError:
                return stamp
        return self._read[1]

    def results(self, only: str | None = None) -> Results:
        decisions = self.decisions()
        return compute_results(self.marked(), decisions.adjustments, decisions.judged, only)

    def grades(self, state: State) -> tuple[Grade, ...]:
        """Those that the results folder holds, if they can be shown."""
        if state == "foreign":
            return earlier_grades(self.exam.results, self.record)
        return grades_of(self.results()) if state == "current" else ()

    def state(self) -> State:
        if not self.result(GRADES_NAME).is_file():
            return "none"
        notes, grades = self.notes, _digest(self.result(GRADES_NAME).read_bytes())
        if notes.grades == grades:
            return "current" if notes.inputs == self._inputs() else "stale"
        if self._jobs.running(self.exam.name) or not self._gives_written_grades():
            return "foreign"
        self._note(inputs=self._inputs(), grades=grades, messages=())
        return "current"

    def _gives_written_grades(self) -> bool:
        with suppress(InputError):
            ours, theirs = (
                [(line.student, line.status, round(line.grade or 0, 6)) for line in self.grades(state)]
                for state in ("current", "foreign")
            )
            return ours == theirs
        return False

    def _inputs(self, is_adjusted: bool = True) -> str:
        options, course = self.notes.options, self.exam.course
        files = [
            self.exam.record_file,
            self.result(ASSIGNMENTS_NAME),
            *course.files_under(self.exam.submissions),
        ]
        if is_adjusted:
            files += [
                self.result(ADJUSTMENTS_NAME),
                *([course.inside(options.gradebook)] * bool(options.gradebook)),
            ]
        stamps = " ".join(map(str, map(stamp_of, files)))
        return _digest((course.shortened(f"{options} {stamps}") + self._readings()).encode())

    def refresh(self, wait: float | None) -> Job | None:
        """Grade if the results lag behind the files, and wait for it so many seconds.

        Returns the job that still runs, or the grading that has failed on these very files.
        """
        name = self.exam.name
        while job := self._jobs.running(name):
            if not job.ended.wait(wait):
                return job.snapshot()
        job = self._jobs.latest(name, "grade", "feedback")
        if not (job and job.error and job.inputs == self._inputs()):
            is_behind = self.submissions() and self.state() in ("none", "stale")
            job = self.start() if is_behind else None
        if job and not job.ended.wait(wait):
            return job.snapshot()
        return job if job and job.error else None

    def refresh_soon(self) -> None:
        """After a decision: write the results once the teacher pauses, in case they stop there."""

        def refresh() -> None:
            with suppress(InputError):
                self.refresh(0)

        if self._pause:
            self._pause.cancel()
        self._pause = threading.Timer(PAUSE_SECONDS, refresh)
        self._pause.daemon = True
        self._pause.start()

    def start(self, feedback: bool = False, marks_only: bool = False) -> Job:
        job = Job("feedback" if feedback else "grade", self._inputs())
        return self._jobs.start(
            self.exam.name, job, lambda progress: self._grade(feedback, marks_only, progress)
        )

    def _grade(self, feedback: bool, marks_only: bool, progress: Progress) -> tuple[Message, ...]:
        exam, options, inputs = self.exam, self.notes.options, self._inputs()
        exam.course.files_under(exam.folder)
        gradebook = exam.course.inside(options.gradebook) if options.gradebook else None
        extras = Extras(
            feedback=feedback,
            marks_only=marks_only,
            gradebook=gradebook,
            grade_column=options.grade_column or None,
        )
        marked, decisions = self.marked(progress), self.decisions()
        # What the page graded itself can be had again: it sets a removed submission aside.
        grades = self.result(GRADES_NAME)
        is_foreign = grades.is_file() and _digest(grades.read_bytes()) != self.notes.grades
        received = Received(self.submissions(), options.attempt, options.columns)
        graded = publish_results(
            marked, decisions, exam.folder, exam.results, extras, progress, is_foreign, received
        )
        # The page has a button for the feedback instead.
        warnings = tuple(warning for warning in graded.warnings if warning.kind != FEEDBACK_GONE.name)
        self._note(
            inputs=inputs,
            grades=_digest(grades.read_bytes()),
            shifts=(graded.rose, graded.fell),
            messages=tuple((told.kind, told.cause, told.remedy, told.place) for told in warnings),
        )
        return warnings
