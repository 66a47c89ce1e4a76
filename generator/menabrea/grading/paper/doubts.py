"""Which readings need no look. They were made without the key; here the key says what is at stake.

A misread answer seldom lands on the key, so a right one needs only a likely reading. But most answers are
right, so one that reads as wrong, and would be right with one character changed, has often been misread.
"""

import math
import re
from collections.abc import Callable, Iterator, Sequence

from menabrea.exams.record import ExamRecord, Key, QuestionRecord, StudentRecord, Variant
from menabrea.grading.marking.comparing import within
from menabrea.grading.marking.marker import ExerciseMarker
from menabrea.grading.marking.second_readings import SecondReadings, reread
from menabrea.grading.marks import Mark
from menabrea.grading.paper import wording
from menabrea.grading.paper.state import PaperAnswer
from menabrea.grading.submission import AnswerCell
from menabrea.messages.language import Text, listed, local_number
from menabrea.scans.findings import NUMBER, UNREAD
from menabrea.text.markup import plain_text

SURE_TO_AWARD, SURE_TO_REFUSE = 0.7, 0.85
"""The probability of the readings that are right; or that are the same wrong number, but for a last digit."""
_CONCEIVABLE, _UNLIKELY = 1e-4, 1e-3
_LEGIBLE_HAND = 0.75
_CLOSE = 0.005
_MOST_TRIED = 6
_LOOK_ALIKE = ("17", "71", "49", "94", "93", "95", "14")
"""A writer's own form of the second digit may be read as the first, wherever it stands."""


def cell_of(answer: PaperAnswer, text: str, record: ExamRecord) -> AnswerCell:
    """As the student would have typed it. In a comb, a comma and a point are both decimal."""
    if answer.kind == "number" and NUMBER.fullmatch(number := text.replace(",", ".").lower()):
        return AnswerCell(local_number(number, record.language), is_number=record.language == "en")
    if answer.kind == "choice":
        problem, _, name = answer.asks.split(" ", 1)[1].removesuffix(" choice").rpartition(".")
        if words := record.problems[problem].steps[name].choices.get(text):
            return AnswerCell(plain_text(words[record.language], record.language))
    return AnswerCell(text)


class _Marker:
    """Marks as the grading will, second readings included."""

    def __init__(self, record: ExamRecord, problem: str, questions: list[QuestionRecord]) -> None:
        self._marker = ExerciseMarker(record, problem, questions)
        self.readings = SecondReadings(record, problem, questions)

    def mark(self, variant: Variant, cells: dict[str, AnswerCell]) -> list[Mark]:
        marks = self._marker.mark(variant, cells)
        return reread(marks, self.readings.better(marks, variant, cells))


class ReadingJudge:
    def __init__(self, record: ExamRecord) -> None:
        self._record = record
        self._is_hard_to_read = False
        self._markers: dict[tuple[int, str], _Marker] = {}

    def doubt(
        self, student: StudentRecord, answers: Sequence[PaperAnswer], cells: dict[str, AnswerCell]
    ) -> None:
        """Put a doubt on the `answers` that need a look, and on their `cells`, which are marked next."""
        by_label = {answer.label: answer for answer in answers}
        for answer in answers:
            if answer.kind == "open":
                cells.pop(answer.label, None)
            if not answer.is_confirmed and not answer.doubt:
                trouble = wording.TROUBLES.get(answer.reading.trouble if answer.reading else "")
                answer.doubt = trouble if answer.page else wording.NOT_SCANNED
        self._is_hard_to_read = _is_hard_to_read(answers)
        for index, variant in enumerate(student.variants):
            questions = self._record.exercises[index].questions[variant.problem]
            if (index, variant.problem) not in self._markers and questions:
                self._markers[index, variant.problem] = _Marker(self._record, variant.problem, questions)
            if questions:
                self._doubt_exercise(
                    self._markers[index, variant.problem], variant, questions, by_label, cells
                )

    def _doubt_exercise(
        self,
        marker: _Marker,
        variant: Variant,
        questions: list[QuestionRecord],
        answers: dict[str, PaperAnswer],
        cells: dict[str, AnswerCell],
    ) -> None:
        marks = marker.mark(variant, cells)
        unpaid = [mark for mark in marks if mark.automatic.verdict not in ("correct", "blank")]
        derivation = self._record.problems[variant.problem].derivation
        doubtful: dict[str, str] = {}
        for question, mark in zip(questions, marks, strict=True):
            answer = answers.get(question.label)
            if answer is None or answer.is_confirmed:
                continue

            def gain(text: str, answer: PaperAnswer = answer) -> float:
                other = marker.mark(variant, cells | {answer.label: cell_of(answer, text, self._record)})
                return sum(one.points for one in other) - sum(one.points for one in marks)

            keys = marker.readings.every_key(mark.name, variant)
            answer.doubt = answer.doubt or self._why_unsure(answer, mark, keys, gain, len(unpaid) > 1)
            is_carried = any(
                one is not mark and question.name in derivation.needed_for([one.name]) for one in unpaid
            )
            if not (question.points or is_carried):
                answer.doubt = None
            if answer.doubt:
                doubtful[question.name] = question.label
                cells[answer.label] = cell_of(answer, answer.answer.replace(UNREAD, ""), self._record)
                cells[answer.label].doubt = _for_student(answer)
        # One cause may explain several wrong numbers, whether or not they depend on each other.
        may_share_a_cause = {
            mark.name
            for mark in unpaid
            if self._record.grading.causes and mark.name in doubtful and answers[mark.label].kind == "number"
        }
        for mark in unpaid if doubtful else ():
            needed = {*derivation.needed_for([mark.name]), *may_share_a_cause}
            if mark.name not in doubtful and (
                labels := [doubtful[name] for name in doubtful if name in needed]
            ):
                cell, doubt = cells[mark.label], wording.FOLLOWS_DOUBT.fill(labels=listed(labels))
                cells[mark.label] = AnswerCell(cell.typed, cell.unit, cell.is_number, cell.doubt or doubt)

    def _why_unsure(
        self,
        answer: PaperAnswer,
        mark: Mark,
        keys: Sequence[Key],
        gain: Callable[[str], float],
        may_follow: bool,
    ) -> Text | None:
        assert answer.reading
        (best, share), *others = answer.reading.candidates

        def is_key(text: str) -> bool:
            return bool(NUMBER.fullmatch(text)) and any(
                within(float(text), key.value, key.tolerance) for key in keys
            )

        if mark.automatic.verdict == "correct":
            share += sum(chance for text, chance in others if is_key(text))
            return wording.UNSURE if share < SURE_TO_AWARD else None
        if answer.kind != "number":
            return None
        conceivable = [
            text for rank, (text, chance) in enumerate(others) if not rank or chance > _CONCEIVABLE
        ]
        suspects = [*conceivable, *_one_digit_away(best), *_look_alikes(best), *self._thousands(best)]
        if right := next(filter(is_key, suspects), None):
            return wording.MAY_BE.fill(text=local_number(right, self._record.language))
        chances = dict(others)
        for text in dict.fromkeys([*conceivable[:_MOST_TRIED], *(_look_alikes(best) if may_follow else ())]):
            is_worth_a_look = may_follow or chances.get(text, 0) > _UNLIKELY
            if is_worth_a_look and gain(text) > 1e-9:
                return wording.MAY_BE.fill(text=local_number(text, self._record.language) or "–")
        # Another number might be explained by a cause, which is looked for only later.
        share += sum(chance for text, chance in others if _are_close(text, best))
        return wording.UNSURE if share < SURE_TO_REFUSE or (self._is_hard_to_read and best) else None

    def _thousands(self, text: str) -> list[str]:
        """In English, 12,500 may have been meant as a whole number."""
        is_grouped = self._record.language == "en" and re.fullmatch(r"-?[1-9][0-9]{0,2}\.[0-9]{3}", text)
        return [text.replace(".", "")] if is_grouped else []


def _is_hard_to_read(answers: Sequence[PaperAnswer]) -> bool:
    """Where the model hesitates over most of a student's numbers, it is not to be trusted on the others."""
    readings = [one.reading for one in answers if one.kind == "number" and one.reading and one.reading.text]
    shares = [one.candidates[0][1] if one.candidates else 0.0 for one in readings]
    return len(shares) > 2 and sum(shares) < _LEGIBLE_HAND * len(shares)


def _for_student(answer: PaperAnswer) -> Text:
    """The teacher's own doubt may give the key away."""
    if answer.page is None:
        return wording.NOT_SCANNED
    return wording.TROUBLES.get(answer.reading.trouble if answer.reading else "", wording.UNSURE)


def _are_close(one: str, other: str) -> bool:
    are_numbers = NUMBER.fullmatch(one) and NUMBER.fullmatch(other)
    return bool(are_numbers) and math.isclose(float(one), float(other), rel_tol=_CLOSE)


def _one_digit_away(text: str) -> Iterator[str]:
    for at, character in enumerate(text):
        if character.isdigit():
            yield from (f"{text[:at]}{digit}{text[at + 1 :]}" for digit in "0123456789" if digit != character)


def _look_alikes(text: str) -> list[str]:
    return [text.replace(pair[0], pair[1]) for pair in _LOOK_ALIKE if pair[0] in text]
