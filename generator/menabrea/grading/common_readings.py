"""Other results of a problem that several students gave for a question: its likely second readings."""

from collections import Counter
from typing import NamedTuple

from menabrea.exams.record import QuestionRecord
from menabrea.grading.marks import Results
from menabrea.quantities.formula.evaluation import Value

_FEWEST = 2
_MOST_SHOWN = 3


class Reading(NamedTuple):
    """`formula` is for `accept`, and `symbol` is its TeX."""

    formula: str
    symbol: str
    students: int


def common_readings(results: Results, exercise: int, problem: str) -> dict[str, list[Reading]]:
    """By question name, the commonest first. `exercise` counts from 1."""
    record, steps = results.record, results.record.problems[problem].derivation.steps
    questions = {q.label: q for q in record.exercises[exercise - 1].questions[problem]}
    counts: dict[str, Counter[tuple[str, str]]] = {
        question.name: Counter() for question in questions.values()
    }
    for grade in results.present:
        variant = grade.student.variants[exercise - 1]
        missed = [
            m for m in grade.marks if m.label in questions and m.value is not None and m.automatic.share < 1
        ]
        if variant.problem == problem and missed:
            truth = record.problems[problem].derivation.evaluate(
                record.problems[problem].in_si(variant.givens)
            )
            for mark in missed:
                value = (
                    mark.value
                    if isinstance(mark.value, str)
                    else steps[mark.name].unit.to_si(mark.value or 0.0)
                )
                counts[mark.name].update(_fitting(results, problem, questions[mark.label], value, truth))
    return {
        name: [
            Reading(*reading, count) for reading, count in found.most_common(_MOST_SHOWN) if count >= _FEWEST
        ]
        for name, found in counts.items()
    }


def _fitting(
    results: Results, problem: str, question: QuestionRecord, value: Value, truth: dict[str, Value]
) -> list[tuple[str, str]]:
    steps, share = results.record.problems[problem].derivation.steps, results.record.grading.tolerance
    if isinstance(value, str):
        return [(value, "")]
    dimension = steps[question.name].unit.dimension
    return [
        (sign + name, sign + step.symbol)
        for name, step in steps.items()
        if step.unit.dimension == dimension
        and step.display != "hidden"
        and isinstance(true := truth.get(name), float)
        for sign, signed in (("", true), ("-", -true))
        if value and abs(value - signed) <= share * abs(signed)
    ]
