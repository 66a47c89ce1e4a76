"""Right answers under the wrong labels, as when a student skips a box."""

from collections import defaultdict
from collections.abc import Sequence

from menabrea.exams.record import Key
from menabrea.grading.marking.comparing import CLOSE, within
from menabrea.grading.marks import Mark
from menabrea.messages.language import Language, Text, listed
from menabrea.quantities.typed.answers import read_number
from menabrea.quantities.units import parse_unit

_FURTHEST = 3
_SHIFTED = Text(
    "Les réponses semblent décalées : celles de {typed} sont les bonnes réponses de {meant}. "
    "Elles sont notées là où elles sont écrites.",
    "The answers seem shifted: those under {typed} are the right ones for {meant}. "
    "They are marked where they stand.",
)


def shifted_answers(marks: Sequence[Mark], keys: Sequence[Key], language: Language) -> Text | None:
    """`marks` and `keys` are those of a whole sheet, in its order."""
    missed = {at for at, mark in enumerate(marks) if mark.automatic.verdict != "correct"}
    strays = [at for at in sorted(missed) if marks[at].typed]
    by_shift: dict[int, list[int]] = defaultdict(list)
    for at in strays if len(strays) > 1 else ():
        for other in missed.intersection(range(at - _FURTHEST, at + _FURTHEST + 1)):
            if other != at and answers_other(marks[at], marks[other], keys[other], language):
                by_shift[other - at].append(at)
    for shift, hits in by_shift.items():
        # Two may be chance, unless they stand side by side, fit closely, and nothing else explains them.
        is_pair = len(hits) == 2 and hits[1] == hits[0] + 1
        is_pair = is_pair and all(
            marks[at].verdict in ("wrong", "review")
            and answers_other(marks[at], marks[at + shift], keys[at + shift], language, CLOSE)
            for at in hits
        )
        if len(hits) > 2 or is_pair:
            typed, meant = ([marks[at + by].label for at in hits] for by in (0, shift))
            return _SHIFTED.fill(typed=listed(typed), meant=listed(meant))
    return None


def answers_other(mark: Mark, other: Mark, key: Key, language: Language, strictness: float = 1.0) -> bool:
    """Whether what was typed for one question is the right number for another, whose key is `key`."""
    target, value = key.value, mark.automatic.value
    if isinstance(target, str) or not target:
        return False
    # A number with no unit means the same under any label.
    if isinstance(value, float) and mark.typed[-1].isdigit():
        return abs(value - target) <= strictness * key.tolerance
    values = (
        () if isinstance(value, str) else read_number(mark.typed, parse_unit(other.unit), language).values
    )
    return any(within(value, target, strictness * key.tolerance) for value in values)
