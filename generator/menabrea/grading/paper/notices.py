"""The warnings of a grading of scans: each list of pages that is not empty, and what is left to read."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from menabrea.exams.answer_boxes import NAME
from menabrea.grading.decisions.readings import READINGS_NAME
from menabrea.grading.paper import wording
from menabrea.grading.paper.state import Page, Paper
from menabrea.grading.submission import Collected
from menabrea.messages.language import Text, joined
from menabrea.messages.message import Message
from menabrea.messages.phrases import some_of
from menabrea.tables.table import fold

_PAGES_NAMED = 3


def notices(paper: Paper, collected: Collected, owner_by_code: Callable[[Page], str]) -> Iterator[Message]:
    if partial := [student for student in paper.missing if student in collected.counted]:
        yield wording.PAGES_MISSING(n=len(partial), students=some_of(partial))
    if absent := [student for student in paper.missing if student not in collected.counted]:
        yield wording.NO_PAGE(n=len(absent), students=some_of(absent))
    for state, kind in wording.PAGE_LISTS.items():
        if sources := [page.source for page in paper.pages if page.state == state]:
            more = ["…"] if sources[_PAGES_NAMED:] else []
            yield kind(n=len(sources), pages=joined(Text(" ; ", "; "), [*sources[:_PAGES_NAMED], *more]))
    for page in paper.pages:
        if page.state == "read" and (owner := owner_by_code(page)) not in ("", page.student):
            yield wording.GIVEN_TO_ANOTHER(place=page.source, owner=owner, student=page.student)
    yield from _on_readings(paper)


def _on_readings(paper: Paper) -> Iterator[Message]:
    doubtful, file = paper.to_look_at(), paper.folder.with_name(READINGS_NAME)
    if unnamed := sum(answer.label == NAME for answer in doubtful):
        yield wording.NAMES_TO_READ(n=unnamed, file=file)
    if count := len(doubtful) - unnamed:
        yield wording.BOXES_TO_READ(n=count, file=file)
    namesakes = defaultdict(list)
    for own in paper.answers.values():
        if (name := own.get(NAME)) and name.is_confirmed and name.answer:
            namesakes[fold(name.answer)].append(name)
    for names in namesakes.values():
        if names[1:]:
            yield wording.SAME_NAME(sheets=", ".join(name.student for name in names), name=names[0].answer)
    if paper.is_of_another_draw:
        yield wording.READINGS_OF_ANOTHER_DRAW(place=file)
