"""The Student Analysis report of a classic Canvas quiz. Its headers are translated, so its shape tells it."""

import re
from dataclasses import replace

from menabrea.grading.collecting.entry import Rows
from menabrea.grading.collecting.name_clues import names_a_student
from menabrea.tables.columns import Columns
from menabrea.tables.headers import role_of
from menabrea.tables.matching import StudentMatcher
from menabrea.tables.table import cell_at, fold, plain

_QUESTION = re.compile(r"[0-9]+ ?: ")
_POINTS = re.compile(r"[0-9]+(?:[.,][0-9]+)?")
_SUBMITTED = re.compile(r"20[0-9]{2}-[0-9]{2}-[0-9]{2}[ T]")
_TOTALS = 3


def as_canvas_quiz(found: Columns, rows: Rows, matcher: StudentMatcher) -> tuple[Columns, set[int]]:
    """The roles of the columns, and the columns that hold no answer. Any other table is left as it is."""
    headers = found.headers
    asked = [
        at
        for at, header in enumerate(headers)
        if _QUESTION.match(header) and _POINTS.fullmatch(cell_at(headers, at + 1).strip())
    ]
    if not asked:
        return found, set()
    leading = {at: [plain(cell_at(row, at)) for _, row in rows[:50]] for at in range(asked[0])}
    # The id that follows the name is Canvas's own, and may equal some other student's.
    own = {at for at in leading if fold(headers[at]) == "id"} or {1}
    roles = {role: [at for at in columns if at not in own] for role, columns in found.roles.items()}
    for at, values in leading.items():
        words = fold(headers[at]).split()
        if at in own or role_of(headers[at]):
            continue
        if any(map(_SUBMITTED.match, values)):
            roles.setdefault("time", []).append(at)
        elif at == 0 or at == 2 or "sis" in words:
            known = {value for value in values if names_a_student(value, matcher)}
            if 2 * len(known) > len(set(values) - {""}):
                roles.setdefault("student" if at else "name", []).append(at)
    noise = {*leading, *(at + 1 for at in asked)}
    totals = [at for at in range(asked[-1] + 2, len(headers)) if not _QUESTION.match(headers[at])]
    roles = {role: columns for role, columns in roles.items() if columns}
    return replace(found, roles=roles), noise | set(totals[:_TOTALS])
