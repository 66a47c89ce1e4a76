"""Whether the words on the sheets have changed since they were issued."""

import re

from menabrea.exams.record import ExamRecord
from menabrea.tables.table import fold
from menabrea.text.tex.lone_symbols import look_of

_NOT_PROSE = re.compile(r"\$.*?\$|\{.*?\}|[^\w\s,'’]", re.S)
_TEX_COMMAND = re.compile(r"\\[A-Za-z]+")


def reworded(issued: ExamRecord, record: ExamRecord, source: str) -> list[str]:
    """The problems, and the settings, that now read otherwise. `source` is the issued sheets' LaTeX."""
    if issued.language != record.language:
        return ["language"]
    changed = ["instructions"] if issued.instructions.split() != record.instructions.split() else []
    dealt = {variant.problem for student in issued.students for variant in student.variants}
    for name in sorted(dealt & record.problems.keys()):
        before, now = issued.problems[name].wording, record.problems[name].wording
        if before:
            is_same = _words(before) == _words(now)
        else:
            is_same = not source or _is_printed(now["statement"], source)
        if not is_same or _questions(issued, name) != _questions(record, name):
            changed.append(name)
    return changed


def _words(wording: dict[str, str]) -> dict[str, list[str]]:
    return {name: text.split() for name, text in wording.items()}


def _questions(record: ExamRecord, name: str) -> list[list[str]]:
    problem = record.problems[name]
    texts = [problem.title]
    symbols = [given.symbol for given in problem.parameters.values()]
    for exercise in record.exercises:
        for question in exercise.questions.get(name, ()):
            texts += [question.text, *problem.steps[question.name].choices.values()]
            symbols.append(problem.steps[question.name].symbol)
        if name in exercise.questions:
            texts += [exercise.title or problem.title, *(question.text for question in exercise.open)]
    return [[*map(look_of, symbols)], *(text[record.language].split() for text in texts)]


def _is_printed(statement: str, source: str) -> bool:
    """A record of format 1 holds no statement, but its prose can be looked for in what was printed."""
    lines = dict.fromkeys(source.splitlines())
    printed = fold.__wrapped__(_TEX_COMMAND.sub("", " ".join(lines))).replace(" ", "")
    return all(fold(prose).replace(" ", "") in printed for prose in _NOT_PROSE.split(statement))


def with_former_symbols(record: ExamRecord, issued: ExamRecord) -> ExamRecord:
    """A student may answer a formula in the symbols of a sheet that was printed before they changed."""
    problems = dict(record.problems)
    for problem in problems.keys() & issued.problems.keys():
        before, now, former = issued.problems[problem], problems[problem].symbols, {}
        for name, symbol in before.symbols.items():
            printed = dict.fromkeys([*before.former_symbols.get(name, []), symbol])
            if name in now and (others := [other for other in printed if other != now[name]]):
                former[name] = others
        problems[problem] = problems[problem].model_copy(update={"former_symbols": former})
    return record.model_copy(update={"problems": problems})
