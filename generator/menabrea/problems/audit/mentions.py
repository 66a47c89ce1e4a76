"""The formulas that wording and figures hold, and the givens that a sheet has a use for."""

import re
from collections.abc import Collection, Iterator

from menabrea.figures.toolkit.shapes import Figure, Label
from menabrea.messages.errors import InputError
from menabrea.messages.language import Language, Text
from menabrea.problems.audit.tokens import look, names_in, tokens_of, with_symbols
from menabrea.problems.derivation import Note, Step, texts_of
from menabrea.problems.outline import printed_items
from menabrea.problems.problem import Problem
from menabrea.text.markup import FORMULA

_PLACEHOLDER = re.compile(r"<<(\w+)(?:\|bare)?>>")


def formulas_in(markup: str) -> list[str]:
    return [tex for tex in FORMULA.findall(markup) if tex]


def formulas_on(figure: Figure | None, language: Language) -> Iterator[str]:
    for shape in figure.shapes if figure else ():
        if isinstance(shape, Label):
            yield from formulas_in(Text.of(shape.text)[language])


def formulas_on_sheet(problem: Problem, asked: Collection[str], language: Language) -> Iterator[str]:
    """Those of the statement, the figure and the questions."""
    for text in (problem.statement, *(problem.questions[name] for name in asked)):
        yield from formulas_in(text[language])
    yield from formulas_on(problem.figure, language)


def printed_givens(problem: Problem, asked: Collection[str], language: Language) -> list[str]:
    """The givens that the questions need, and those that the sheet or its correction names."""
    items = printed_items(problem.derivation, asked)
    used = problem.derivation.needed_for(asked)
    used.update(name for item in items if isinstance(item, Step) for name in item.printed.names)
    used.update(name for item in items if isinstance(item, Note) for name in item.needs)
    if problem.parameters.keys() <= used:
        return list(problem.parameters)
    texts = [text[language] for item in items for text in texts_of(item)]
    used.update(name for text in texts for name in _PLACEHOLDER.findall(text))
    formulas = [tex for text in texts for tex in formulas_in(_PLACEHOLDER.sub("{0}", text))]
    formulas += formulas_on_sheet(problem, asked, language)
    try:
        looks = {name: look(tokens_of(given.symbol)) for name, given in problem.parameters.items()}
        named = {name for tex in formulas for name in names_in(with_symbols(tokens_of(tex), looks.values()))}
    except InputError:
        return list(problem.parameters)  # The document reports bad TeX, with its place.
    words = set(re.findall(r"\w+", FORMULA.sub(" ", problem.statement[language])))
    return [name for name in problem.parameters if name in used or name in words or looks[name] in named]
