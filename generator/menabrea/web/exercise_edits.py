"""What the buttons of an exercise do to its table: the order of its questions, and its list of problems."""

from collections.abc import Mapping, Sequence
from typing import Any

from menabrea.problems.problem import Problem


def listed(written: object) -> list[str]:
    return [str(item) for item in written] if isinstance(written, list) else [str(written)]


def asked_of(table: Mapping[str, Any], problem: Problem) -> list[str]:
    asked = listed(table.get("questions", list(problem.default_questions)))
    return list(problem.questions) if asked == ["all"] else asked


def move_question(table: Any, problem: Problem, name: str, places: int) -> None:
    order = asked_of(table, problem)
    if name in order:
        index = order.index(name)
        order.insert(max(0, index + places), order.pop(index))
        table["questions"] = order


def set_problems(table: Any, problems: Mapping[str, Problem]) -> list[str]:
    """Returns the settings that had to go, since they do not fit these problems."""
    names, gone = list(problems), []
    table["problem"] = names if names[1:] else names[0]
    if any(set(asked_of(table, problem)) - problem.questions.keys() for problem in problems.values()):
        gone += listed(table.pop("questions"))
    asked = [
        written
        for problem in problems.values()
        for name in asked_of(table, problem)
        for written in (name, f"{problem.id}.{name}")
    ]
    givens = [
        name
        for problem in problems.values()
        for name in (*problem.parameters, *(group.name for group in problem.sets))
    ]
    for key in ("literal", "tolerances", "weights", "accept"):
        gone += _keep_only(table, key, [*asked, *(problem.id for problem in problems.values())])
    return list(dict.fromkeys(gone + _keep_only(table, "parameters", givens)))


def _keep_only(table: Any, key: str, known: Sequence[str]) -> list[str]:
    written = table.get(key, [])
    names = list(written) if isinstance(written, dict) else listed(written)
    gone = [name for name in names if name not in known]
    if gone and gone == names:
        del table[key]
    elif gone and isinstance(written, dict):
        for name in gone:
            del written[name]
    elif gone:
        table[key] = [name for name in names if name in known]
    return gone
