"""The correction to project: each statement, then its questions one a page."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from menabrea.documents.blocks import Block, Document, NewPage, Title, Together
from menabrea.documents.class_correction import dealt_exercises, in_symbols, symbolic_setting
from menabrea.documents.class_sheets import listed_questions
from menabrea.documents.page_format import SLIDE
from menabrea.documents.sheets import PrintedExercise, Sheets
from menabrea.exams.record import Variant
from menabrea.messages.errors import located
from menabrea.messages.language import Text
from menabrea.problems.correction import Calculation, Correction, Passage, Prose, Subheading

_KIND = Text("Corrigé", "Correction")
_QUESTIONS = Text("Questions", "Questions")
_QUESTION = Text("Question {label}", "Question {label}")


def slides(sheets: Sheets) -> Document:
    """With its numbers where the whole class has the same ones, and else in symbols."""
    pages = [page for exercise, dealt in dealt_exercises(sheets) for page in _pages(sheets, exercise, dealt)]
    blocks = [block for page in pages for block in (*page, NewPage())]
    return sheets.stationery.class_document(_KIND[sheets.stationery.record.language], blocks, SLIDE)


def _pages(sheets: Sheets, exercise: PrintedExercise, variants: list[Variant]) -> Iterator[list[Block]]:
    problem, language = exercise.problem, sheets.stationery.record.language
    labels = {record.name: record.label for record in exercise.records}
    if all(variant.givens == variants[0].givens for variant in variants):
        setting = sheets.setting(problem, variants[0])
        with located(problem.path):
            passages = list(
                Correction.of(problem, labels, language).worked(problem.evaluate(variants[0].givens))
            )
    else:
        setting, passages = (
            symbolic_setting(problem, language),
            in_symbols(problem, labels, variants, language),
        )
    questions = {question.label: question for question in listed_questions(exercise, language)}
    title = replace(exercise.title, aside="")
    if not exercise.questions:
        yield [title, *questions.values()]
        return
    yield [title, Prose(problem.statement[language]), Together((setting,))]
    yield [Title(_QUESTIONS[language]), *questions.values()]
    formulas = {one.label: one for one in exercise.formulas if isinstance(one, Calculation)}
    for label, working in _by_question(passages):
        working += [formulas[label]] if label in formulas else []
        if label in questions:
            yield [
                Title(_QUESTION.format(label=label)[language]),
                Prose(questions[label].text),
                *working,
            ]
        else:
            yield [title, *working]


def _by_question(passages: Sequence[Passage]) -> list[tuple[str, list[Passage]]]:
    """The working cut after each asked result. A remark or a diagram that closes its part stays with it."""
    parts: list[tuple[str, list[Passage]]] = []
    waiting: list[Passage] = []
    for passage in (*passages, Subheading("")):
        if isinstance(passage, Subheading) and parts and not _has_working(waiting):
            parts[-1][1].extend(waiting)
            waiting = []
        waiting.append(passage)
        if isinstance(passage, Calculation) and passage.label:
            if parts and parts[-1][0] == passage.label:  # another case of the same result
                parts[-1][1].extend(waiting)
            else:
                parts.append((passage.label, waiting))
            waiting = []
    return [*parts, ("", waiting[:-1])] if waiting[:-1] else parts


def _has_working(passages: Sequence[Passage]) -> bool:
    return any(isinstance(passage, Calculation | Subheading) for passage in passages)
