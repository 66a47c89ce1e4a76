"""Wording that a problem lacks."""

from collections.abc import Iterator

from menabrea.messages.language import LANGUAGES, Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import quoted
from menabrea.problems.derivation import Diagram, Heading, Note, Step
from menabrea.problems.draw_statistics import Finding
from menabrea.problems.loading import UNWORDED_QUESTION
from menabrea.problems.problem import Problem

_WORDS_OF_A_SENTENCE = 4

_QUESTION_WITHOUT_WORDING = MessageKind(
    "question-without-wording",
    Text("La question « {name} » n’a pas de texte.", "The question '{name}' has no wording."),
    Text("Donnez-lui un « text ».", "Give it a 'text'."),
)
_EMPTY_WORDING = MessageKind(
    "empty-wording",
    Text("Le texte {part} est vide.", "The wording of {part} is empty."),
    Text("Rédigez-le.", "Write it."),
)
_WORDING_IN_ONE_LANGUAGE = MessageKind(
    "wording-in-one-language",
    Text("Le texte {part} n’existe que dans une langue.", "The wording of {part} is in one language only."),
    Text("Donnez à la fois « fr » et « en ».", "Give both 'fr' and 'en'."),
)
_PARAMETER = Text("du paramètre « {name} »", "parameter '{name}'")
_QUESTION = Text("de la question « {name} »", "question '{name}'")
_MISTAKE = Text("de l’erreur type « {name} »", "mistake '{name}'")
_EXPLANATION = Text("de l’explication de « {name} »", "the explanation of '{name}'")


def proofread(problem: Problem) -> Iterator[Finding]:
    for name, text in problem.questions.items():
        if text is UNWORDED_QUESTION:
            yield Finding(True, _QUESTION_WITHOUT_WORDING(name=name))
    is_bilingual = problem.statement.fr != problem.statement.en
    for place, text in _texts(problem):
        if not all(text[language].strip() for language in LANGUAGES):
            yield Finding(True, _EMPTY_WORDING(part=place))
        elif is_bilingual and text.fr == text.en and _is_sentence(text.fr):
            yield Finding(True, _WORDING_IN_ONE_LANGUAGE(part=place))


def _is_sentence(words: str) -> bool:
    outside_math = " ".join(words.split("$")[::2])
    return sum(word.isalpha() for word in outside_math.split()) >= _WORDS_OF_A_SENTENCE


def _texts(problem: Problem) -> Iterator[tuple[Text, Text]]:
    yield Text("du titre", "the title"), problem.title
    yield Text("de l’énoncé", "the statement"), problem.statement
    yield from (
        (_PARAMETER.fill(name=name), given.text) for name, given in problem.parameters.items() if given.text
    )
    yield from ((_QUESTION.fill(name=name), text) for name, text in problem.questions.items())
    yield from ((_MISTAKE.fill(name=mistake.name), mistake.text) for mistake in problem.mistakes)
    for item in problem.derivation.items:
        match item:
            case Step(name, explain=Text() as text):
                yield _EXPLANATION.fill(name=name), text
            case Heading(text) | Note(Text() as text) | Diagram(caption=Text() as text):
                yield Text(quoted(text.fr[:30]).fr, quoted(text.en[:30]).en), text
