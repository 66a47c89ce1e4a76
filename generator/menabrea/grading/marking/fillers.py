"""The same number typed for question after question, which is no work however well it happens to fit."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

from menabrea.exams.record import QuestionRecord, Variant
from menabrea.grading.submission import AnswerCell

FEWEST_KEYS = 3
_NUMBER = re.compile(r"[-+−]?\s*([0-9]+)(?:[.,]([0-9]*?)0*)?(?![0-9.,])([eE][-+]?[0-9]+)?")
_NUMBER_A_LINE = re.compile(f"^{_NUMBER.pattern}", re.MULTILINE)
"""One pass tells that no number comes twice, as on most sheets."""


def fillers_among(
    asked: Sequence[tuple[QuestionRecord, Variant]], answers: Mapping[str, AnswerCell]
) -> set[str]:
    """The labels that hold one number for three different keys, or for a sheet's only two numbers."""
    numbers = _NUMBER_A_LINE.findall("\n".join([cell.typed for cell in answers.values()]))
    if len(set(numbers)) == len(numbers):
        return set()
    by_number: dict[object, list[tuple[QuestionRecord, Variant]]] = defaultdict(list)
    for question, variant in asked:
        if (
            (cell := answers.get(question.label))
            and not question.literal
            and (number := _NUMBER.match(cell.typed))
        ):
            by_number[number.groups("")].append((question, variant))
    fillers: set[str] = set()
    for same in by_number.values():
        if len(same) > 1:
            keys = (variant.keys[question.name].value for question, variant in same)
            sizes = {f"{abs(key):.3g}" for key in keys if not isinstance(key, str)}
            if len(sizes) >= FEWEST_KEYS or (len(sizes) == 2 and _count_numbers(asked) == 2):
                fillers |= {question.label for question, _ in same}
    return fillers


def _count_numbers(asked: Sequence[tuple[QuestionRecord, Variant]]) -> int:
    return sum(not isinstance(variant.keys[question.name].value, str) for question, variant in asked)
