"""Writing the tables, the workbook and the report."""

from collections.abc import Callable
from pathlib import Path

from menabrea.grading.marks import Results
from menabrea.reports.report import report_html
from menabrea.reports.statistics import MARK_COLUMNS, ClassTables
from menabrea.reports.workbook import workbook_bytes
from menabrea.system.parallel import parallel_map
from menabrea.system.progress import WRITING, Progress
from menabrea.tables.csv_writing import write_csv

_ANSWERS_WORTH_A_PROCESS = 5000


def write_results(results: Results, folder: Path, progress: Progress) -> None:
    tables = ClassTables(results)
    write_csv(folder / "grades.csv", tables.grades)
    write_csv(folder / "unmatched.csv", tables.unmatched)
    write_csv(folder / "rows.csv", tables.rows)
    write_csv(folder / "causes.csv", tables.causes)
    # The longest comes first, so that two cores finish together.
    writers: list[Callable[[], object]] = [
        lambda: (folder / "grades.xlsx").write_bytes(workbook_bytes(tables)),
        lambda: (folder / "report.html").write_text(report_html(tables), encoding="utf-8", newline="\n"),
        lambda: write_csv(folder / "marks.csv", tables.marks[MARK_COLUMNS]),
    ]
    is_large = len(tables.marks) > _ANSWERS_WORTH_A_PROCESS
    with parallel_map(lambda index: writers[index](), range(len(writers)), may_fork=is_large) as written:
        for done, _ in enumerate(written, 1):
            progress(WRITING, done, len(writers))
