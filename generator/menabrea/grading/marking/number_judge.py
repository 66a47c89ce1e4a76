"""Marking an answer that is a number or a choice."""

import math
from functools import cached_property

from menabrea.exams.record import Key
from menabrea.grading.marking import comments
from menabrea.grading.marking.attempt import Attempt
from menabrea.grading.marking.comments import Amount, Factor, comment
from menabrea.grading.marking.comparing import (
    LOOSEST,
    is_degenerate,
    is_sign_slip,
    scale_slip,
    tolerance_around,
    within,
)
from menabrea.grading.marking.follow_through import Wrong
from menabrea.grading.marking.judge import Judge
from menabrea.grading.marks import Judgement
from menabrea.grading.submission import AnswerCell
from menabrea.messages.language import Text, Worded
from menabrea.problems.derivation import fixed
from menabrea.quantities.formatting import round_significant
from menabrea.quantities.formula.evaluation import Value
from menabrea.quantities.quantity import parse_quantity
from menabrea.quantities.typed.answers import read_choice, read_number
from menabrea.quantities.typed.other_readings import other_readings

NEAR_MISS = 3
"""Up to this many tolerances away, the comment gives the gap."""


class NumberJudge(Judge):
    def judge(self, cell: AnswerCell, attempt: Attempt) -> Judgement:
        if self.step.choices:
            reading = read_choice(cell.typed, self.step.choices)
        else:
            unit, language = self.step.unit, self.language
            reading = read_number(cell.typed, unit, language, given_unit=cell.unit, is_number=cell.is_number)
        key = attempt.variant.keys[self.name]
        best: Judgement | None
        if len(reading.values) == 1:
            best = self._judged(reading.values[0], key, attempt)
        else:
            judgements = [self._judged(value, key, attempt) for value in reading.values]
            best = max(judgements, key=lambda judgement: _merit(judgement, key), default=None)
        doubt = reading.reason if reading.status == "review" else None
        if reading.status != "blank" and not (best and best.share == 1) and (other := self._other(cell, key)):
            best, doubt = other
        if best:
            self._note(best, key, attempt)
        if doubt or cell.doubt or reading.status == "review":
            return self.for_review(best, (cell.doubt, doubt or reading.reason), reading.hedges)
        return best or Judgement("blank" if reading.status == "blank" else "wrong", 0.0, reading.reason)

    def _other(self, cell: AnswerCell, key: Key) -> tuple[Judgement, Text] | None:
        """A less likely reading of the answer that is the key, and the doubt that it raises."""
        readings = other_readings(cell.typed, self.step.unit, self.language, cell.unit)
        for value, reason in () if self.step.choices else readings:
            if within(value, key.value, key.tolerance):
                return Judgement("correct", 1.0, None, value), comments.OTHER_READING.fill(reason=reason)
        return None

    def _judged(self, value: Value, key: Key, attempt: Attempt) -> Judgement:
        if within(value, key.value, key.tolerance):
            return Judgement("correct", 1.0, None, value)
        if self.question.label in attempt.fillers:
            return Judgement("wrong", 0.0, comments.FILLER, value)
        followed, rules = self._follow_through(value, key, attempt), self.rules
        if followed and followed.share > max(rules.sign, rules.scale_slip, rules.mistake):
            followed.value = value
            return followed
        found = list(filter(None, (followed, self._slip(value, key))))
        mistake = self._mistake(value, key) if key.mistakes else ""
        judgement = self.best(found, mistake) or Judgement("wrong", 0.0, self._why_wrong(value, key, attempt))
        judgement.value = value
        return judgement

    def _mistake(self, value: Value, key: Key) -> str:
        fitting = [name for name, wrong in key.mistakes.items() if self._fits(value, wrong, key)]
        return min(fitting, key=lambda name: _gap(value, key.mistakes[name]), default="")

    def _follow_through(self, value: Value, key: Key, attempt: Attempt) -> Judgement | None:
        if not attempt.wrong or self.path.needed.isdisjoint(attempt.wrong):
            return None
        in_si = value if isinstance(value, str) else self.step.unit.to_si(value)
        for outcome in self.path.outcomes(attempt.truth, attempt.wrong, attempt.right, in_si):
            carried = (
                outcome.value if isinstance(outcome.value, str) else self.step.unit.from_si(outcome.value)
            )
            cancels = carried == 0 and not self.step.positive
            if self._shows_work(value, carried, key, attempt.strictness) and (
                cancels or not self._is_degenerate(carried, key)
            ):
                shown = None if isinstance(carried, str) else Amount(carried, self.step.unit.text)
                return self.followed(outcome.causes, shown, attempt)
        return None

    def _slip(self, value: Value, key: Key) -> Judgement | None:
        if isinstance(value, str) or isinstance(key.value, str):
            return None
        if is_sign_slip(value, key.value, key.tolerance):
            return Judgement("sign", self.rules.sign, comments.SIGN)
        if factor := scale_slip(value, key.value, key.tolerance, self.step.unit):
            sentence = comments.TOO_LARGE if factor > 1 else comments.TOO_SMALL
            times = Factor(max(factor, 1 / factor))
            return Judgement("scale", self.rules.scale_slip, comment(sentence, factor=times))
        return None

    def _why_wrong(self, value: Value, key: Key, attempt: Attempt) -> Worded | None:
        if attempt.degenerate and (
            causes := tuple(filter(self.path.needed.__contains__, attempt.degenerate))
        ):
            return comment(comments.NOT_CARRIED, labels=self.labels_of(causes))
        if isinstance(key.value, str) or not key.value or _gap(value, key.value) > NEAR_MISS * key.tolerance:
            return None
        gap, tolerance = (100 * amount / abs(key.value) for amount in (_gap(value, key.value), key.tolerance))
        # With too few digits, a miss at the very edge would read as equal to the tolerance.
        digits = next(
            (n for n in range(3, 10) if round_significant(gap, n) > round_significant(tolerance, n)), 3
        )
        return comment(
            comments.NEAR_MISS, gap=Amount(gap, "%", digits), tolerance=Amount(tolerance, "%", digits)
        )

    def _fits(self, value: Value, target: Value, key: Key) -> bool:
        """Whether `value` is as near to `target` as it would have to be to the key."""
        if isinstance(target, str) or isinstance(key.value, str):
            return value == target
        return within(value, target, tolerance_around(target, key.value, key.tolerance, self._share))

    def _shows_work(self, value: Value, carried: Value, key: Key, strictness: float) -> bool:
        """`value` fits `carried`, which the wrong answers really move, and not merely anything would."""
        if isinstance(carried, str) or isinstance(key.value, str):
            return value == carried
        gap = tolerance_around(carried, key.value, key.tolerance, self._share)
        gap = strictness * min(gap, max(LOOSEST * abs(carried), key.tolerance / 4))
        return within(value, carried, gap) and not within(carried, key.value, key.tolerance / 2)

    def _is_degenerate(self, value: Value, key: Key) -> bool:
        return is_degenerate(value, key.value, key.tolerance / self._share, self.step.positive)

    @cached_property
    def _share(self) -> float:
        """The question's tolerance as a share, or the exam's where the teacher gave an absolute one."""
        own = parse_quantity(self.question.tolerance or 0)
        return own.value / 100 if own.unit.text == "%" else self.rules.tolerance

    def _note(self, judgement: Judgement, key: Key, attempt: Attempt) -> None:
        value, factor = judgement.value, self.step.unit.factor
        if value is None or not self.is_carried:
            return
        in_si = value if isinstance(value, str) else value * factor
        if judgement.verdict == "correct":
            attempt.right[self.name] = (in_si, key.tolerance * factor)
        elif self.question.label in attempt.fillers:
            return
        elif self._is_degenerate(value, key):
            attempt.degenerate.append(self.name)
        else:
            mistake = self.mistake_formulas.get(judgement.mistake)
            attempt.wrong[self.name] = Wrong(fixed(in_si), mistake=mistake)


def _gap(value: Value, target: Value) -> float:
    return 0.0 if isinstance(value, str) or isinstance(target, str) else abs(value - target)


def _merit(judgement: Judgement, key: Key) -> tuple[float, bool, float]:
    """Of several readings, the best is worth most, or else is explained, or else is nearest in size."""
    value, target = judgement.value, key.value
    distance = 0.0
    if isinstance(value, float) and isinstance(target, float) and value and target:
        distance = abs(math.log(abs(value)) - math.log(abs(target)))
    return judgement.share, judgement.verdict != "wrong", -distance
