"""Accepting a second reading or withdrawing a question, in the text of the exam file."""

from collections.abc import Callable
from typing import Any

import tomlkit

from menabrea.exams.record import ExerciseRecord
from menabrea.web.exam_text import dumped, parsed
from menabrea.web.exercise_edits import listed


def with_readings(
    text: str, number: int, exercise: ExerciseRecord, question: str, formulas: list[str]
) -> str:
    """`question` is `problem.name`, in exercise `number`."""
    value = formulas if formulas[1:] else next(iter(formulas), None)
    return _edited(text, number, lambda table: _set(table, "accept", exercise, question, value))


def with_weight(text: str, number: int, exercise: ExerciseRecord, question: str, is_withdrawn: bool) -> str:
    """A question that counts again gets back the share that the sheets were printed with."""
    problem, _, name = question.rpartition(".")

    def edit(table: Any) -> None:
        weights = _flat(table, "weights", exercise)
        printed = {one.name: one.printed for one in exercise.questions[problem]}
        others = {other: weights.get(f"{problem}.{other}", 1) for other in printed if other != name}
        units = [weight / printed[other] for other, weight in others.items() if weight and printed[other]]
        weight = 0 if is_withdrawn else round(printed[name] * units[0], 9) if units and printed[name] else 1
        _set(
            table,
            "weights",
            exercise,
            question,
            None if weight == 1 else int(weight) if weight % 1 == 0 else weight,
        )

    return _edited(text, number, edit)


def _edited(text: str, number: int, edit: Callable[[Any], None]) -> str:
    document = parsed(text)
    tables: Any = document["exercise"]
    edit(tables[number - 1])
    return dumped(document)


def _flat(table: Any, key: str, exercise: ExerciseRecord) -> dict[str, Any]:
    """By `problem.name`, however it is written: a bare name stands for every problem of a list."""
    written, flat = table.unwrap().get(key, {}), {}
    for problem, questions in exercise.questions.items():
        inner = written[problem] if isinstance(written.get(problem), dict) else {}
        for name in (question.name for question in questions):
            found = [written.get(f"{problem}.{name}"), inner.get(name), written.get(name)]
            if values := [value for value in found if value is not None and not isinstance(value, dict)]:
                is_cumulative = key == "accept" and values[1:]
                flat[f"{problem}.{name}"] = (
                    [f for value in values for f in listed(value)] if is_cumulative else values[0]
                )
    return flat


def _set(table: Any, key: str, exercise: ExerciseRecord, question: str, value: object) -> None:
    entries = {
        name: one
        for name, one in (_flat(table, key, exercise) | {question: value}).items()
        if one is not None
    }
    inline = tomlkit.inline_table()
    is_list = len(exercise.questions) > 1
    inline.update({name if is_list else name.rpartition(".")[2]: one for name, one in entries.items()})
    if not entries or not isinstance(table.get(key), tomlkit.items.InlineTable):
        table.pop(key, None)
    if entries:
        table[key] = inline
