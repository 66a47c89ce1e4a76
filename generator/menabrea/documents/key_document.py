"""The key of a class, one line a student, for marking by hand."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from string import ascii_uppercase

from menabrea.documents import wording
from menabrea.documents.blocks import Block, Cell, Column, Document, Listing, Masthead, Paragraph, Title
from menabrea.documents.fitting import shortened, width_of
from menabrea.documents.page import CELL_PADDING, SMALL_EM
from menabrea.documents.page_format import page_format
from menabrea.documents.stationery import Stationery
from menabrea.exams.record import ExamRecord, QuestionRecord, StudentRecord, Variant
from menabrea.messages.language import Text
from menabrea.quantities.formatting import EXACT_DIGITS, number_tex, number_text, quantity_tex, unit_tex
from menabrea.quantities.formula.evaluation import Formula
from menabrea.quantities.formula.printing import TexPrinter
from menabrea.quantities.quantity import parse_quantity
from menabrea.quantities.units import parse_unit
from menabrea.text.markup import Verbatim, Wording

_KEY = Text("Réponses attendues", "Answer key")
_PROBLEM = Text("Problème", "Problem")
_ANSWERS = Text("Réponses {labels}", "Answers {labels}")
_SCHEME = Text("Barème", "Marking scheme")
_TOLERANCE = Text(
    "Tolérance : {tolerance} % de la valeur attendue, sauf mention contraire.",
    "Tolerance: {tolerance} % of the expected value, unless stated otherwise.",
)
_ALSO = Text("ou {reading}", "or {reading}")
_WITHIN = Text("à ${tolerance}$ près", "within ${tolerance}$")
_OPEN = Text("question ouverte", "open question")
_BOLD = 1.17
_GAP_EMS = 3.0 / SMALL_EM
_PRINT_SIZES = (10.5, 9.5, 8.5)
"""The page is turned, and then the print made smaller, where that saves a table."""
_WIDEST_NAME, _WIDEST_CELL = 16.0, 14.0


@dataclass(frozen=True)
class _Series:
    """One column: its cell for each student, and its width in ems."""

    heading: str
    cells: Sequence[Wording]
    ems: float
    label: str = ""


def key_document(stationery: Stationery, students: Sequence[StudentRecord]) -> Document:
    """Questions too many for one line go on in a second table, an exercise staying whole where it can."""
    record = stationery.record
    kind, who = _KEY[record.language], _identities(record, students)
    exercises = [list(_answers(record, index, students)) for index in range(len(record.exercises))]
    forms = [page_format(record.paper), *(page_format(record.paper, size, True) for size in _PRINT_SIZES)]
    tried = (
        (_tables(exercises, (one.width - 2 * CELL_PADDING) / SMALL_EM - _ems(who)), one) for one in forms
    )
    tables, form = min(tried, key=lambda attempt: len(attempt[0]))
    blocks: list[Block] = [Masthead(record.title, kind, letterhead=stationery.letterhead())]
    blocks += [Title(_SCHEME[record.language]), *_scheme(stationery)]
    for table in tables:
        labels = [series.label for series in table if series.label] or [""]
        title = _ANSWERS.format(labels=" – ".join(dict.fromkeys((labels[0], labels[-1]))))[record.language]
        columns = [Column(series.heading, series.ems) for series in who]
        columns += [Column(series.heading, series.ems, "right") for series in table]
        rows: Iterator[tuple[Cell | Wording, ...]] = zip(*(one.cells for one in (*who, *table)), strict=True)
        blocks += [Title(title), Listing(tuple(columns), tuple(rows), ruled=True)]
    return stationery.class_document(kind, blocks, form)


def _ems(columns: Sequence[_Series]) -> float:
    return sum(series.ems + _GAP_EMS for series in columns)


def _tables(exercises: Sequence[Sequence[_Series]], room: float) -> list[list[_Series]]:
    tables: list[list[_Series]] = [[]]
    for exercise in exercises:
        if _ems([*tables[-1], *exercise]) > room:
            tables.append([])
        for series in exercise:
            if _ems([*tables[-1], series]) > room:
                tables.append([one for one in exercise if not one.label])
            tables[-1].append(series)
    return [table for table in tables if table]


def _series(
    heading: list[str], cells: Sequence[Wording], label: str = "", most: float = _WIDEST_CELL
) -> _Series:
    """The `heading` may wrap between its parts."""
    widest = min(most, max(map(width_of, cells)))
    bold = _BOLD * max(map(width_of, heading))
    return _Series(" ".join(heading), cells, 1.04 * max(widest, bold) + 0.2, label)


def _identities(record: ExamRecord, students: Sequence[StudentRecord]) -> list[_Series]:
    columns = {
        wording.GROUP: [shortened(student.group, _WIDEST_NAME / 2) for student in students],
        wording.STUDENT: [Verbatim(student.id) for student in students],
        wording.NAME: [shortened(student.name, _WIDEST_NAME) for student in students],
    }
    return [
        _series([heading[record.language]], cells, most=_WIDEST_NAME)
        for heading, cells in columns.items()
        if any(cell.text for cell in cells)
    ]


def _answers(record: ExamRecord, index: int, students: Sequence[StudentRecord]) -> Iterator[_Series]:
    """In a list of problems one label is several questions, so each cell there has its own unit."""
    problems, variants = record.exercises[index].questions, [one.variants[index] for one in students]
    is_list = len(problems) > 1
    if is_list:
        letters = {problem: _letter(at) for at, problem in enumerate(problems)}
        heading = [f"{_PROBLEM[record.language]}\u00a0{index + 1}"]
        yield _series(heading, [letters[variant.problem] for variant in variants])
    most = max(problems.values(), key=len)
    for place, longest in enumerate(most):
        asked = {
            name: some[place] for name, some in problems.items() if some[place:] and not some[place].literal
        }
        if not asked:
            continue
        cells = [
            _value(record, asked[variant.problem], variant, is_list) if variant.problem in asked else "–"
            for variant in variants
        ]
        problem, question = next(iter(asked.items()))
        heading, step = [longest.label], record.problems[problem].steps[question.name]
        if not (is_list or step.choices):
            unit = unit_tex(parse_unit(step.unit))
            heading = [f"{longest.label}\u00a0${step.symbol}$", *([f"$({unit})$"] if unit else [])]
        yield _series(heading, cells, longest.label)


def _value(record: ExamRecord, question: QuestionRecord, variant: Variant, with_unit: bool) -> str:
    step, value = record.step(question, variant), variant.keys[question.name].value
    if isinstance(value, str):
        return step.choices[value][record.language]
    return f"${quantity_tex(value, parse_unit(step.unit)) if with_unit else number_tex(value)}$"


def _letter(place: int) -> str:
    return ascii_uppercase[place % 26] * (place // 26 + 1)


def _scheme(stationery: Stationery) -> Iterator[Paragraph]:
    """What is the same on every line: points, tolerances, and the answers that are formulas."""
    record, language = stationery.record, stationery.record.language
    colon, between = Text(" : ", ": ")[language], Text(" ; ", "; ")[language]
    for number, exercise in enumerate(record.exercises, 1):
        for place, (problem, questions) in enumerate(exercise.questions.items()):
            entries = [_entry(stationery, problem, question) for question in questions]
            entries += [
                f"**{one.label}**\u00a0{_OPEN[language]} ({stationery.points(one.points, short=True)})"
                for one in exercise.open
            ]
            letter = (
                f" ({_PROBLEM[language].lower()} {_letter(place)})" if len(exercise.questions) > 1 else ""
            )
            yield Paragraph(
                f"{stationery.exercise_title(number, problem)}{letter}{colon}{between.join(entries)}."
            )
    if not any(problem.steps for problem in record.problems.values()):
        return
    yield Paragraph(
        _TOLERANCE.format(tolerance=number_text(record.grading.tolerance * 100, language, 6))[language]
    )


def _entry(stationery: Stationery, name: str, question: QuestionRecord) -> str:
    problem, language = stationery.record.problems[name], stationery.record.language
    step, remarks = problem.steps[question.name], [stationery.points(question.points, short=True)]
    tex = "" if step.choices else step.symbol
    printer = TexPrinter(lambda name: (problem.parameters.get(name) or problem.steps[name]).symbol)
    for formula in question.accept:
        choice = step.choices.get(formula.strip("'"))
        reading = choice[language] if choice else f"${printer.tex(Formula(formula).tree)}$"
        remarks.append(_ALSO.format(reading=reading)[language])
    if question.literal:
        tex += f" = {printer.tex(Formula(question.literal.formula).tree)}"
    elif question.tolerance:
        tolerance = parse_quantity(question.tolerance)
        remarks.append(
            _WITHIN.format(tolerance=quantity_tex(tolerance.value, tolerance.unit, EXACT_DIGITS))[language]
        )
    symbol = f"${tex}$ " if tex else ""
    return f"**{question.label}**\u00a0{symbol}({', '.join(remarks)})"
