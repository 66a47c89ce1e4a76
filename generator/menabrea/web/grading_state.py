"""The grading of one exam: its submissions, its options, and whether the results on disk are current."""

import csv
import hashlib
import threading
from contextlib import suppress
from pathlib import Path
from typing import Literal

from pydantic import BaseModel

import menabrea
from menabrea.exams.record import ExamRecord
from menabrea.grading.collecting.collect import collect
from menabrea.grading.decisions.adjustments import ADJUSTMENTS_NAME
from menabrea.grading.decisions.assignments import ASSIGNMENTS_NAME
from menabrea.grading.decisions.kept import Decisions, load_decisions, reminders
from menabrea.grading.marks import Results
from menabrea.grading.results import compute_results
from menabrea.jobs.grade import FEEDBACK_GONE
from menabrea.messages.errors import InputError
from menabrea.system.progress import Progress
from menabrea.system.publishing import write_whole
from menabrea.tables.csv_writing import escape_csv_formula
from menabrea.web.background import Job, Jobs
from menabrea.web.course import Exam, stamp_of

PAUSE_SECONDS = 3.0

State = Literal["none", "current", "stale", "foreign"]
"""`foreign` results were graded on the command line from other files: they are replaced only on request."""


class Options(BaseModel):
    """The flags of `menabrea grade`. `gradebook` is a path in the course folder."""

    attempt: Literal["latest", "first"] = "latest"
    columns: dict[str, str] = {}
    gradebook: str = ""
    grade_column: str = ""


class _Notes(BaseModel):
    """`inputs` and `grades` are the hashes of what the page last graded, and of what came out."""

    options: Options = Options()
    inputs: str = ""
    grades: str = ""
    warnings: tuple[str, ...] = ()


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class GradingState:
    def __init__(self, exam: Exam, jobs: Jobs) -> None:
        self.exam = exam
        self._jobs = jobs
        self._marked: tuple[str, Results] | None = None
        self._pause: threading.Timer | None = None

    @property
    def record(self) -> ExamRecord:
        if record := self.exam.record:
            return record
        raise InputError("This exam has no sheets yet.", "Generate them first.", self.exam.name)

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
        self.result(ADJUSTMENTS_NAME), self.result(ASSIGNMENTS_NAME)
        return load_decisions(self.exam.results, self.record)

    def unadjusted(self) -> Results:
        """The marks before any adjustment. Settling changes none, so the review list holds still."""
        inputs = self._inputs(is_adjusted=False)
        if self._marked is None or self._marked[0] != inputs:
            options, owners = self.notes.options, self.decisions().assignments
            collected = collect(
                self.record,
                self.submissions(),
                attempt=options.attempt,
                columns=options.columns,
                assignments=owners,
            )
            self._marked = inputs, compute_results(self.record, collected)
        return self._marked[1]

    def adjusted(self) -> Results:
        return compute_results(self.record, self.unadjusted().collected, self.decisions().adjustments)

    def written_grades(self) -> list[dict[str, str]]:
        """The lines of grades.csv, whoever wrote it, with ids and names as the roster has them."""
        if not self.result("grades.csv").is_file():
            return []
        students = {escape_csv_formula(student.id): student for student in self.record.students}
        try:
            with self.result("grades.csv").open(encoding="utf-8-sig", newline="") as file:
                lines = list(csv.DictReader(file))
            for line in lines:
                float(line["grade"] or 0), float(line["points"] or 0), line["status"], line["name"]
                if student := students.get(line["student"]):
                    line |= {"student": student.id, "name": student.name}
        except (ValueError, KeyError, csv.Error):
            return []  # saved from a spreadsheet: it counts as foreign, and grading again mends it
        return lines

    def state(self) -> State:
        if not self.result("grades.csv").is_file():
            return "none"
        notes, grades = self.notes, _digest(self.result("grades.csv").read_bytes())
        if notes.grades == grades:
            return "current" if notes.inputs == self._inputs() else "stale"
        if self._jobs.running(self.exam.name) or not self._gives_written_grades():
            return "foreign"
        self._note(inputs=self._inputs(), grades=grades, warnings=())
        return "current"

    def _gives_written_grades(self) -> bool:
        with suppress(InputError):
            ours = [(g.student.id, g.status, round(g.grade or 0, 6)) for g in self.adjusted().grades]
            lines = self.written_grades()
            return ours == [
                (row["student"], row["status"], round(float(row["grade"] or 0), 6)) for row in lines
            ]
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
        return _digest(course.shortened(f"{options} {' '.join(map(str, map(stamp_of, files)))}").encode())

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

    def start(self, feedback: bool = False) -> Job:
        job = Job("feedback" if feedback else "grade", self._inputs())
        return self._jobs.start(self.exam.name, job, lambda progress: self._grade(feedback, progress))

    def _grade(self, feedback: bool, progress: Progress) -> tuple[str, ...]:
        exam, options, inputs = self.exam, self.notes.options, self._inputs()
        exam.course.files_under(exam.folder)
        decisions = self.decisions()
        graded = menabrea.grade(
            exam.folder,
            *self.submissions(),
            feedback=feedback,
            gradebook=exam.course.inside(options.gradebook) if options.gradebook else None,
            attempt=options.attempt,
            columns=options.columns | ({"grade": options.grade_column} if options.grade_column else {}),
            progress=progress,
        )
        # The page shows the notes on reading in its own language, the decisions, and a button for feedback.
        shown: set[str] = set(self.unadjusted().collected.notices)
        shown |= {*reminders(decisions, graded.folder, (ADJUSTMENTS_NAME, ASSIGNMENTS_NAME)), FEEDBACK_GONE}
        warnings = tuple(warning for warning in graded.warnings if warning not in shown)
        self._note(inputs=inputs, grades=_digest(self.result("grades.csv").read_bytes()), warnings=warnings)
        return warnings
