"""Lists such as `1a: 8,27 mm`, which have no header: a text file, or what was typed into a platform."""

import re
from dataclasses import replace
from functools import partial

from menabrea.grading.collecting.answer_sheets import read_sheets
from menabrea.grading.collecting.entry import Contents, Leftover
from menabrea.grading.collecting.leftovers import looks_like_a_number
from menabrea.grading.collecting.name_clues import names_a_student
from menabrea.grading.collecting.noise import is_about_the_student
from menabrea.grading.collecting.question_columns import Questions
from menabrea.tables.columns import Columns
from menabrea.tables.headers import label_of
from menabrea.tables.matching import StudentMatcher
from menabrea.tables.table import Table

_LABELLED = re.compile(
    r"\s*(?:[-*•]\s+)?(?:q(?:uestion)?\s*)?([0-9]{1,2})\.?([a-z])\s*(?:\)\s*[:=]|[:=);,\t|]|\.\s|\s|$)\s*(.*)",
    re.I | re.S,
)
_HEADING = re.compile(
    r"\W*(?:(?:ex|exo|exerci[cs]e|probl[eè]me?|partie|part)\W*[0-9]+[^0-9:=]*:?|[0-9]+/[0-9]+/[0-9]+)\W*",
    re.I,
)
_HEADER = Columns(0, ["question", "answer"], {"question": [0], "answer": [1]})


def read_lines(table: Table, questions: Questions, matcher: StudentMatcher) -> Contents | None:
    """`None` if too few lines start with a label."""
    rows: list[list[str]] = [_HEADER.headers]
    lines, titles, leftovers = [0], [], []
    for number, row in zip(table.lines, table.rows, strict=True):
        cells = [cell for cell in row if cell.strip()]
        line = (table.separator or ";").join(cells).strip()
        match = _LABELLED.fullmatch(line)
        if match and (label := (match[1] + match[2]).lower()) in questions:
            is_whole_cell = len(cells) == 2 and label_of(cells[0]) and cells[1].strip() == match[3].strip()
            rows.append([label, cells[1] if is_whole_cell else match[3]])
            lines.append(number)
        elif not re.search(r"\w", line) or _HEADING.fullmatch(line):
            continue
        elif _is_about_the_sender(line, matcher) or (len(rows) == 1 and not looks_like_a_number(line)):
            titles.append(line[:200])
        elif len(rows) > 1 and not any(rows[-1][1:]) and not match:
            # Under a bare label: it is marked as an answer that is out of its place.
            rows[-1].append(line)
        else:
            # A number may correct an answer. Words matter only where one is missing.
            is_late_number = len(rows) > 1 and re.search("[0-9]", line)
            leftovers.append(Leftover("", line, () if is_late_number else tuple(questions.labels)))
    if len(rows) <= min(2, len(questions.labels)):
        return None
    sheet = replace(table, rows=rows, lines=lines)
    contents = read_sheets(sheet, _HEADER, list(_HEADER.body(sheet)), questions)
    for entry in contents.entries:
        entry.leftovers += tuple(leftovers)
        whole = (*entry.cells(), *(("?", line) for line in (*titles, *(left.text for left in leftovers))))
        entry.cells = partial(tuple, whole)
    contents.titles = titles
    return contents


def _is_about_the_sender(line: str, matcher: StudentMatcher) -> bool:
    words = re.split(r"[:=;,\t]", line[:200])[0]
    return (
        is_about_the_student(words)
        or is_about_the_student(re.sub(r"\W*\w*[0-9].*", "", words))
        or (names_a_student(line[:200], matcher))
    )
