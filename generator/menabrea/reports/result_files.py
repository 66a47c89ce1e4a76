"""Writing the tables, the workbook and the report."""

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
    is_large = len(tables.marks) > _ANSWERS_WORTH_A_PROCESS

    def write_workbook(path: Path) -> None:
        path.write_bytes(workbook_bytes(tables))

    # The workbook takes as long as all the rest, and each further process would copy the class's memory.
    with parallel_map(write_workbook, [folder / "grades.xlsx"], may_fork=is_large) as workbook:
        write_csv(folder / "grades.csv", tables.grades)
        write_csv(folder / "unmatched.csv", tables.unmatched)
        write_csv(folder / "rows.csv", tables.rows)
        write_csv(folder / "causes.csv", tables.causes)
        write_csv(folder / "marks.csv", tables.marks[MARK_COLUMNS])
        progress(WRITING, 1, 3)
        (folder / "report.html").write_text(report_html(tables), encoding="utf-8", newline="\n")
        progress(WRITING, 2, 3)
        list(workbook)
    progress(WRITING, 3, 3)
