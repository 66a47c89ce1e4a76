"""Sorting scanned pages: each is read for a student, or is listed as duplicate, unreadable or foreign."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence

from menabrea.exams.answer_boxes import AnswerPages
from menabrea.exams.record import ExamRecord
from menabrea.grading.paper.state import Page
from menabrea.grading.submission import NO_OWNER
from menabrea.messages.language import Text
from menabrea.scans.findings import Contents, ScannedPage

ReadAs = Callable[[ScannedPage, str, int], Contents]
_UNREADABLE = Text(
    "Ce semble être une page de réponses, mais ses codes sont illisibles. Numérisez-la de nouveau, ou "
    "attribuez-la.",
    "This looks like an answer page, but its codes cannot be read. Scan it again, or assign it.",
)
_NO_CODE = Text(
    "Cette page n’a pas de code, et ne ressemble pas à une page de réponses.",
    "This page has no code, and does not look like an answer page.",
)
_OTHER_EXAM = Text(
    "Cette page est d’un autre examen, ou d’un autre tirage de celui-ci : elle ne peut pas être notée ici.",
    "This page is from another exam, or another draw of this one: it cannot be marked here.",
)
_WHICH_PAGE = Text(
    "{student} a {count} pages de réponses : dites laquelle, comme dans {key}/1.",
    "{student} has {count} answer pages: say which this is, as in {key}/1.",
)
_SET_ASIDE = Text("Page écartée par l’enseignant.", "Set aside by the teacher.")
_SAME = Text("Même page que {other}.", "The same page as {other}.")
_DIFFERENT = Text(
    "Cette page de {student} se lit autrement que {other}, qui compte. Écartez celle-ci, ou attribuez-la à "
    "{student} pour qu’elle compte.",
    "This page of {student} reads differently from {other}, which counts. Set this one aside, or assign it "
    "to "
    "{student} to make it count.",
)
_SURE = 0.9


class PageSorter:
    """`assignments` go by a page's key, which may end with its number, as in `page#…/2`."""

    def __init__(
        self, record: ExamRecord, issued: AnswerPages, assignments: Mapping[str, str], read_as: ReadAs
    ) -> None:
        self._issued, self._read_as = issued, read_as
        self._owners = {issued.sheets[student.id][0]: student.id for student in record.students}
        self._assignments = {key.partition("/")[0]: (key, owner) for key, owner in assignments.items()}

    def sort(self, pages: Sequence[Page]) -> None:
        """Pages with a code come first, so that it is known which ones a student still lacks."""
        held: dict[str, list[Page]] = defaultdict(list)
        for page in sorted(pages, key=lambda page: page.scan.code is None):
            page.assignment, owner = self._assignments.get(page.key, ("", ""))
            if owner == NO_OWNER:
                page.state, page.reason = "set-aside", _SET_ASIDE
                page.student = self.owner_by_code(page)
            elif page.scan.code:
                self._by_code(page, owner)
            else:
                self._by_hand(page, owner, held.get(owner, []))
            if page.state == "read":
                held[page.student].append(page)
        for own in held.values():
            _settle_duplicates(own)

    def owner_by_code(self, page: Page) -> str:
        code = page.scan.code
        return self._owners.get(code.sheet, "") if code and code.exam == self._issued.exam else ""

    def _by_code(self, page: Page, owner: str) -> None:
        code = page.scan.code
        if not (
            code and self.owner_by_code(page) and page.scan.contents and code.layout in self._issued.layouts
        ):
            page.state, page.reason, page.awaits = "foreign", _OTHER_EXAM, True
            return
        page.student, page.number, page.contents = (
            owner or self.owner_by_code(page),
            code.page,
            page.scan.contents,
        )
        page.boxes = self._issued.layouts[code.layout].pages[code.page - 1]

    def _by_hand(self, page: Page, owner: str, held: list[Page]) -> None:
        if not owner:
            page.awaits = page.scan.look != "blank"
            if page.scan.look == "answers":
                page.state, page.reason = "unreadable", _UNREADABLE
            else:
                page.state, page.reason = ("foreign", _NO_CODE) if page.awaits else ("blank", None)
            return
        numbers = range(1, len(self._issued.layout_of(owner).pages) + 1)
        if said := page.assignment.partition("/")[2]:
            likely = [number for number in numbers if str(number) == said]
        else:
            likely = [number for number in numbers if all(one.number != number for one in held)] or list(
                numbers
            )
        if len(likely) != 1:
            page.state, page.awaits = "unreadable", True
            page.reason = _WHICH_PAGE.fill(student=owner, count=len(numbers), key=page.key)
            return
        page.student, page.number = owner, likely[0]
        page.boxes = self._issued.layout_of(owner).pages[page.number - 1]
        page.contents = self._read_as(page.scan, self._issued.sheets[owner][1], page.number)


def _settle_duplicates(own: list[Page]) -> None:
    """The teacher's choice counts, else the page with most on it, else the clearest.

    A sheet that was printed again may have its questions on other pages: a page is a duplicate only if all
    its questions are on better ones.
    """
    counted: list[Page] = []
    for page in sorted(own, key=_merit, reverse=True):
        asked = {box.asks for box in page.boxes}
        rivals = [other for other in counted if any(box.asks in asked for box in other.boxes)]
        if not rivals or asked - {box.asks for other in rivals for box in other.boxes}:
            counted.append(page)
            continue
        page.state = "duplicate"
        page.awaits = any(
            differences(other, page) and not (other.assignment and not page.assignment) for other in rivals
        )
        page.reason = (_DIFFERENT if page.awaits else _SAME).fill(
            student=page.student, other=rivals[0].source
        )


def _merit(page: Page) -> tuple[bool, int, float, str]:
    readings = page.contents.readings.values() if page.contents else ()
    sure = sum(one.candidates[0][1] for one in readings if one.candidates and not one.trouble)
    return bool(page.assignment), sum(bool(one.text) for one in readings), round(sure, 2), page.scan.key


def differences(counted: Page, other: Page) -> dict[str, str]:
    """By question, what the `other` scan has that the counted one does not bear out."""
    if not (counted.contents and other.contents):
        return {}
    ours = counted.contents.readings
    return {
        asks: theirs.text
        for asks, theirs in other.contents.readings.items()
        if asks in ours
        and theirs.text not in ("", ours[asks].text)
        and (not ours[asks].text or (not theirs.trouble and theirs.candidates[0][1] > _SURE))
    }
