"""A sheet for a class or for practice: nothing is handed in, so it has no name, rules, points or boxes."""

from collections.abc import Iterator
from dataclasses import replace

from menabrea.documents.blocks import Block, Document, Masthead, NewPage, Notice, Question, Title
from menabrea.documents.sheets import PrintedExercise, Sheets, instructions_of
from menabrea.exams.record import StudentRecord
from menabrea.messages.language import Language, Text
from menabrea.problems.correction import Prose

_TOP, _BOTTOM = 13.0, 20.0
_ANSWERS = Text("Réponses", "Answers")
_IN_UNIT = Text("(${symbol}$ en ${unit}$)", "(${symbol}$ in ${unit}$)")


def class_sheet(sheets: Sheets, student: StudentRecord) -> Document:
    stationery = sheets.stationery
    record, language = stationery.record, stationery.record.language
    blocks: list[Block] = [Masthead(record.title, "", letterhead=stationery.letterhead(sitting=student))]
    if instructions := tuple(instructions_of(record.instructions)):
        blocks.append(Notice(instructions))
    for exercise, variant in sheets.dealt(student):
        statement = Prose(exercise.problem.statement[language])
        blocks += [exercise.title, statement, sheets.setting(exercise.problem, variant)]
        blocks += listed_questions(exercise, language)
    if record.answers and record.questions_of(student):
        blocks += [NewPage(), *_answers(sheets, student)]
    document = stationery.document(student, blocks, student.print_size)
    return replace(document, format=replace(document.format, top=_TOP, bottom=_BOTTOM))


def listed_questions(exercise: PrintedExercise, language: Language) -> list[Question]:
    """Each on a line, with what its box would have told: the symbol and the unit, or the choices."""

    # The sheet already has a catalogue's profiles in a table.
    tabled = {one.label for one in exercise.records if one.name in exercise.problem.catalogues}

    def listed(question: Question) -> Question:
        if question.label in tabled:
            hint = ""
        elif question.choices:
            hint = f"({' / '.join(question.choices)})"
        elif question.unit:
            hint = _IN_UNIT.format(symbol=question.symbol, unit=question.unit)[language]
        else:
            hint = question.symbol and f"(${question.symbol}$)"
        aside = f"{hint}. {question.note}" if question.wide else hint
        return Question(question.label, question.text, "", room=0, aside=aside)

    return [*map(listed, exercise.questions), *(replace(one, points="", room=0) for one in exercise.open)]


def _answers(sheets: Sheets, student: StudentRecord) -> Iterator[Block]:
    yield Title(_ANSWERS[sheets.stationery.record.language])
    yield sheets.summary(student)
    for exercise, _ in sheets.dealt(student):
        yield from exercise.formulas
