"""Lists such as `1a: 8,27 mm`, which have no header: a text file, or what was typed into a platform."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from menabrea.exams.form_stamp import STAMP
from menabrea.grading.collecting.answer_sheets import read_sheets
from menabrea.grading.collecting.entry import Contents, Leftover
from menabrea.grading.collecting.leftovers import looks_like_a_number
from menabrea.grading.collecting.name_clues import names_a_student
from menabrea.grading.collecting.noise import is_about_the_student
from menabrea.grading.collecting.question_columns import Questions
from menabrea.grading.collecting.times import moment_of
from menabrea.tables.columns import Columns, Identity
from menabrea.tables.headers import STUDENT_RANK, label_of, role_of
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
_STAMP_LINE = re.compile(rf"(?:student ?=.{{0,200}}\s)?form\s?=\s?{STAMP.pattern}")
_NEXT_LINE = re.compile(r"\s(?=(?:form|time|[0-9]{1,2}[a-z])\s=)")
_FORM_LINE = re.compile(r"(student|form|time)\s*=\s*(.*)", re.I)
_HEADER = Columns(0, ["question", "answer"], {"question": [0], "answer": [1]})


def is_from_the_form(table: Table) -> bool:
    """Whether these are lines that the answer form copied."""
    return any(_STAMP_LINE.match(row[0].strip()) for row in table.rows[:20] if row)


def read_lines(table: Table, questions: Questions, matcher: StudentMatcher) -> Contents | None:
    """`None` if too few lines start with a label."""
    rows: list[list[str]] = [_HEADER.headers]
    lines, titles, leftovers = [0], [], []
    is_stamped = is_from_the_form(table)
    said: dict[str, list[str]] = {"student": [], "form": [], "time": []}
    for number, cells, line in _lines(table):
        match = _LABELLED.fullmatch(line)
        if match and (label := (match[1] + match[2]).lower()) in questions:
            is_whole_cell = len(cells) == 2 and label_of(cells[0]) and cells[1].strip() == match[3].strip()
            rows.append([label, cells[1] if is_whole_cell else match[3]])
            lines.append(number)
        elif is_stamped and (stated := _FORM_LINE.fullmatch(line)):
            said[stated[1].lower()].append(stated[2][:200])
        elif student := _stated_id(line, matcher):
            said["student"].append(student)
        elif is_stamped and match and re.match(r"\w+\s=", line):
            # A question of another exam: the sheet's reader reports it.
            rows.append([label, match[3]])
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
    if len(rows) <= (1 if is_stamped else min(2, len(questions.labels))):
        return None
    sheet = replace(table, rows=rows, lines=lines)
    contents = read_sheets(sheet, _HEADER, list(_HEADER.body(sheet)), questions)
    for entry in contents.entries:
        entry.leftovers += tuple(leftovers)
        entry.identity = Identity(tuple(dict.fromkeys(filter(None, said["student"]))))
        entry.stamps = tuple(dict.fromkeys(STAMP.findall(" ".join(said["form"]))))
    # Two attempts pasted one under the other each have their time.
    if len(said["time"]) == len(contents.entries):
        for entry, time in zip(contents.entries, said["time"], strict=True):
            entry.moment = partial(moment_of, time)
    for entry in contents.entries:
        whole = (*entry.cells(), *(("?", line) for line in (*titles, *(left.text for left in leftovers))))
        entry.cells = partial(tuple, whole)
    contents.titles = titles
    return contents


def _lines(table: Table) -> Iterator[tuple[int, list[str], str]]:
    """Each line with its number and its cells. A box may have run the form's lines into one."""
    for number, row in zip(table.lines, table.rows, strict=True):
        cells = [cell for cell in row if cell.strip()]
        line = (table.separator or ";").join(cells).strip()
        if _STAMP_LINE.match(line):
            yield from ((number, [], part.strip()) for part in _NEXT_LINE.split(line))
        else:
            yield number, cells, line


def _stated_id(line: str, matcher: StudentMatcher) -> str:
    """In `student = 007`, which is what the form asks of those who cannot run it."""
    words, _, rest = line[:200].replace(":", "=", 1).partition("=")
    role, rank = role_of(words) or ("", 0)
    return rest.strip() if role == "student" and rank <= STUDENT_RANK and matcher.by_id(rest.strip()) else ""


def _is_about_the_sender(line: str, matcher: StudentMatcher) -> bool:
    words = re.split(r"[:=;,\t]", line[:200])[0]
    return (
        is_about_the_student(words)
        or is_about_the_student(re.sub(r"\W*\w*[0-9].*", "", words))
        or (names_a_student(line[:200], matcher))
    )
