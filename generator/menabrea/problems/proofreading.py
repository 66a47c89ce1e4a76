"""Wording that a problem lacks."""

from collections.abc import Iterator

from menabrea.messages.language import LANGUAGES, Text
from menabrea.problems.derivation import Diagram, Heading, Note, Step
from menabrea.problems.draw_statistics import Finding
from menabrea.problems.loading import UNWORDED_QUESTION
from menabrea.problems.problem import Problem

_WORDS_OF_A_SENTENCE = 4


def proofread(problem: Problem) -> Iterator[Finding]:
    for name, text in problem.questions.items():
        if text is UNWORDED_QUESTION:
            yield Finding(True, f"The question '{name}' has no wording. Give it a 'text'.")
    is_bilingual = problem.statement.fr != problem.statement.en
    for place, text in _texts(problem):
        if not all(text[language].strip() for language in LANGUAGES):
            yield Finding(True, f"The wording of {place} is empty. Write it.")
        elif is_bilingual and text.fr == text.en and _is_sentence(text.fr):
            yield Finding(True, f"The wording of {place} is in one language only. Give both 'fr' and 'en'.")


def _is_sentence(words: str) -> bool:
    outside_math = " ".join(words.split("$")[::2])
    return sum(word.isalpha() for word in outside_math.split()) >= _WORDS_OF_A_SENTENCE


def _texts(problem: Problem) -> Iterator[tuple[str, Text]]:
    yield "the title", problem.title
    yield "the statement", problem.statement
    yield from (
        (f"parameter '{name}'", given.text) for name, given in problem.parameters.items() if given.text
    )
    yield from ((f"question '{name}'", text) for name, text in problem.questions.items())
    yield from ((f"mistake '{mistake.name}'", mistake.text) for mistake in problem.mistakes)
    for item in problem.derivation.items:
        match item:
            case Step(name, explain=Text() as text):
                yield f"the explanation of '{name}'", text
            case Heading(text) | Note(Text() as text) | Diagram(caption=Text() as text):
                yield f"'{text.en[:30]}'", text
