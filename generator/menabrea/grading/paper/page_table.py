"""The files that a grading of scans adds to the results."""

from pathlib import Path

from menabrea.grading.decisions.readings import stage_readings
from menabrea.grading.marks import MarkedClass
from menabrea.tables.csv_writing import write_rows

PAGES_NAME = "pages.csv"
_COLUMNS = ("row", "student", "page", "state", "source", "reason")


def stage_paper(marked: MarkedClass, folder: Path, staging: Path) -> None:
    """readings.csv, and pages.csv: every page that was given, then those that are missing."""
    paper, language = marked.collected.paper, marked.record.language
    if paper is None:
        return
    stage_readings(paper, marked.record, folder, staging)
    rows: list[tuple[object, ...]] = [
        (
            one.key,
            one.student,
            one.number or "",
            one.state,
            one.source[language],
            one.reason[language] if one.reason else "",
        )
        for one in paper.pages
    ]
    rows += [
        ("", student, number, "missing", "", "") for student, own in paper.missing.items() for number in own
    ]
    write_rows(staging / PAGES_NAME, [_COLUMNS, *rows])
