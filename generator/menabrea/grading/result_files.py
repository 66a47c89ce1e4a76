"""Writing the tables, the workbook and the report."""

from collections.abc import Callable
from pathlib import Path

from menabrea.files import write_csv
from menabrea.grading.frames import MARK_COLUMNS, Frames
from menabrea.grading.marks import Results
from menabrea.grading.report import report_html
from menabrea.grading.workbook import workbook_bytes
from menabrea.parallel import results_of
from menabrea.progress import Progress

_ANSWERS_WORTH_A_PROCESS = 5000


def write_results(results: Results, folder: Path, progress: Progress) -> None:
    frames = Frames(results)
    write_csv(folder / "grades.csv", frames.grades)
    write_csv(folder / "unmatched.csv", frames.unmatched)
    # The longest comes first, so that two cores finish together.
    writers: list[Callable[[], object]] = [
        lambda: (folder / "grades.xlsx").write_bytes(workbook_bytes(frames)),
        lambda: (folder / "report.html").write_text(report_html(frames), encoding="utf-8", newline="\n"),
        lambda: write_csv(folder / "marks.csv", frames.marks[MARK_COLUMNS]),
    ]
    is_large = len(frames.marks) > _ANSWERS_WORTH_A_PROCESS
    with results_of(lambda index: writers[index](), range(len(writers)), may_fork=is_large) as written:
        for done, _ in enumerate(written, 1):
            progress("Writing", done, len(writers))
