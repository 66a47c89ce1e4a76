"""One correction for the whole class: the statements, and the working in symbols."""

from collections.abc import Iterator

from menabrea.documents.blocks import Block, Document, Given, Masthead, Notice, Question, Setting
from menabrea.documents.sheets import PrintedExercise, Sheets
from menabrea.documents.symbolic_working import SymbolicWorking
from menabrea.exams.record import Variant
from menabrea.messages.errors import located
from menabrea.messages.language import Language, Text
from menabrea.problems.audit.mentions import printed_givens
from menabrea.problems.correction import Passage, Prose, Subheading, WorkedTable
from menabrea.problems.problem import Problem
from menabrea.problems.sections.profile_parameters import tabulated

_KIND = Text("Corrigé de la classe", "Class correction")
_IN_SYMBOLS = Text(
    "Ce corrigé vaut pour tous les sujets : remplacez chaque symbole par sa valeur sur le vôtre, en unités "
    "cohérentes. Les diagrammes ne donnent qu’une allure, qui peut changer avec les données.",
    "This correction holds for every sheet: replace each symbol by its value on yours, in consistent units. "
    "Diagrams give only a shape, which may change with the data.",
)
_SOLUTION = Text("Solution", "Solution")


def class_correction(sheets: Sheets) -> Document:
    """From a list of problems, it has those that someone was dealt."""
    stationery = sheets.stationery
    record, kind = stationery.record, _KIND[stationery.record.language]
    blocks: list[Block] = [
        Masthead(record.title, kind, letterhead=stationery.letterhead()),
        Notice((_IN_SYMBOLS[record.language],)),
    ]
    for exercise, variants in dealt_exercises(sheets):
        blocks += _exercise(sheets, exercise, variants)
    return stationery.class_document(kind, blocks)


def dealt_exercises(sheets: Sheets) -> Iterator[tuple[PrintedExercise, list[Variant]]]:
    for index, options in enumerate(sheets.exercises):
        dealt = [student.variants[index] for student in sheets.stationery.record.students]
        for name, exercise in options.items():
            if variants := [variant for variant in dealt if variant.problem == name]:
                yield exercise, variants


def symbolic_setting(problem: Problem, language: Language) -> Setting:
    unneeded = tabulated(problem.sets) - {*printed_givens(problem, problem.questions, language)}
    givens = tuple(
        Given(given.text[language] if given.text else "", "", f"${given.symbol}$")
        for given in problem.parameters.values()
        if given.name not in unneeded
    )
    catalogues = tuple(map(WorkedTable, problem.catalogues_for(problem.questions, language)))
    return Setting(problem.figure, givens, catalogues)


def in_symbols(
    problem: Problem, labels: dict[str, str], variants: list[Variant], language: Language
) -> list[Passage]:
    with located(problem.path):
        draws = [problem.evaluate(variant.givens) for variant in variants]
        return SymbolicWorking(problem, labels, language, draws).passages()


def _exercise(sheets: Sheets, exercise: PrintedExercise, variants: list[Variant]) -> list[Block]:
    problem, language = exercise.problem, sheets.stationery.record.language
    blocks: list[Block] = [
        exercise.title,
        Prose(problem.statement[language]),
        symbolic_setting(problem, language),
    ]
    blocks += [Question(one.label, one.text, one.points, room=0) for one in exercise.questions]
    blocks += sheets.open_reminders(exercise)
    labels = {record.name: "" if record.literal else record.label for record in exercise.records}
    passages = in_symbols(problem, labels, variants, language)
    if passages and not isinstance(passages[0], Subheading):
        blocks.append(Subheading(_SOLUTION[language]))
    return [*blocks, *passages, *exercise.formulas]
