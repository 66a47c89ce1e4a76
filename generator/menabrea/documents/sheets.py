"""What a student's worksheet and correction say."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from menabrea.documents import wording
from menabrea.documents.answer_page import AnswerPageMaker
from menabrea.documents.blocks import (
    Block,
    Cell,
    Column,
    Document,
    Given,
    Listing,
    Masthead,
    Notice,
    Question,
    Setting,
    Title,
    Together,
    WorkingSpace,
)
from menabrea.documents.fitting import width_of
from menabrea.documents.stationery import Stationery
from menabrea.exams.issued import IssuedExam
from menabrea.exams.record import ExerciseRecord, QuestionRecord, StudentRecord, Variant
from menabrea.messages.errors import located
from menabrea.messages.language import Language, tie_signs
from menabrea.problems.audit.mentions import printed_givens
from menabrea.problems.correction import Calculation, Correction, Prose, Subheading, WorkedTable
from menabrea.problems.problem import Problem
from menabrea.quantities.formatting import EXACT_DIGITS, number_text, quantity_tex, unit_tex
from menabrea.quantities.formula.evaluation import Formula
from menabrea.quantities.formula.printing import TexPrinter
from menabrea.quantities.quantity import parse_quantity
from menabrea.quantities.units import parse_unit
from menabrea.text.markup import Verbatim, Wording, check_markup

_SUMMARY_EMS = 50.0
_PART_OF_A_LINE = re.compile(r".{1,400}(?: |$)|.{1,400}")
_NOT_TYPED = str.maketrans("", "", "\\{}_ ")


@dataclass(frozen=True)
class PrintedExercise:
    """What is the same for every student who is dealt one problem as one exercise."""

    problem: Problem
    records: list[QuestionRecord]
    title: Title
    questions: tuple[Question, ...]
    open: tuple[Question, ...]
    correction: Correction
    formulas: tuple[Block, ...]


class Sheets:
    """The documents of one exam."""

    def __init__(self, issued: IssuedExam) -> None:
        self._record = issued.record
        self._language: Language = issued.record.language
        self._printed: dict[tuple[str, ...], list[str]] = {}
        self.stationery = Stationery(issued.record, issued.logo)
        self.exercises = [
            {name: self._exercise(number, exercise, issued.problems[name]) for name in exercise.questions}
            for number, exercise in enumerate(issued.record.exercises, 1)
        ]
        self._rules = self._notice()
        self._answer_pages = AnswerPageMaker(issued.record)

    def worksheet(self, student: StudentRecord) -> Document:
        points = self.stationery.points(sum(exercise.printed for exercise in self._record.exercises))
        total = wording.SHEET.format(points=points)[self._language]
        letterhead = self.stationery.letterhead(sitting=student)
        masthead = Masthead(self._record.title, total, student.name, student.id, student.group, letterhead)
        blocks: list[Block] = [masthead, self._rules]
        for index, (exercise, variant) in enumerate(self.dealt(student)):
            statement = Prose(exercise.problem.statement[self._language])
            setting = self.setting(exercise.problem, variant)
            parts: tuple[Block, ...] = (
                exercise.title,
                statement,
                setting,
                *exercise.questions,
                *map(self._open_on_sheet, exercise.open),
            )
            # The first exercise starts under the rules, even if it must end on the next page.
            is_first_on_page = not index or isinstance(blocks[-1], WorkingSpace)
            blocks.extend(parts if is_first_on_page else (Together(parts),))
            is_last = index == len(student.variants) - 1
            if self._record.submit == "paper" and (exercise.questions or is_last):
                blocks.append(WorkingSpace(wording.WORKING_SPACE[self._language]))
        blocks += self._answer_pages.pages_of(student)
        return self.stationery.document(student, blocks, student.print_size)

    def _open_on_sheet(self, question: Question) -> Question:
        """On paper, its frame is on the answer page."""
        if self._record.submit != "paper" or not question.room:
            return question
        return replace(question, room=0, note=wording.ON_ANSWER_PAGE[self._language])

    def correction(self, student: StudentRecord) -> Document:
        kind = wording.CORRECTION[self._language]
        name, letterhead = student.name or ("—" if student.id else None), self.stationery.letterhead()
        masthead = Masthead(self._record.title, kind, name, student.id, student.group, letterhead)
        if self._record.submit == "none":
            masthead = Masthead(
                self._record.title, wording.PLAIN_CORRECTION[self._language], letterhead=letterhead
            )
        blocks = [masthead, self.summary(student), *self.worked_exercises(student)]
        return self.stationery.document(student, blocks)

    def worked_exercises(self, student: StudentRecord) -> list[Block]:
        """Each exercise with its figure, the student's givens and every step."""
        blocks: list[Block] = []
        for exercise, variant in self.dealt(student):
            problem = exercise.problem
            with located(problem.path):
                passages = exercise.correction.worked(problem.evaluate(variant.givens))
            blocks += [exercise.title, self.setting(problem, variant), *passages, *exercise.formulas]
            blocks += self.open_reminders(exercise)
        return blocks

    def open_reminders(self, exercise: PrintedExercise) -> list[Question]:
        """Its open questions as a correction lists them."""
        note = wording.MARKED_BY_TEACHER[self._language] if self._record.submit != "none" else ""
        return [replace(question, room=0, note=note) for question in exercise.open]

    def dealt(self, student: StudentRecord) -> Iterator[tuple[PrintedExercise, Variant]]:
        for exercises, variant in zip(self.exercises, student.variants, strict=True):
            yield exercises[variant.problem], variant

    def _notice(self) -> Notice:
        record = self._record
        exercises = [exercise for options in self.exercises for exercise in options.values()]
        questions = [question for exercise in exercises for question in exercise.questions]
        has_own = any(question.tolerance for exercise in exercises for question in exercise.records)
        tolerance = number_text(record.grading.tolerance * 100, self._language, 6)
        precision = wording.RULES.format(tolerance=tolerance, unless=wording.UNLESS_STATED if has_own else "")
        is_typed, is_file = record.submit != "paper", record.submit == "file"
        applies = {
            precision: bool(questions),
            wording.NOT_TO_SCALE: any(exercise.problem.figure for exercise in exercises),
            wording.SUBMITTING: is_file,
            wording.IN_THE_FORM: record.submit == "form",
            wording.ON_PAPER: not is_typed,
            wording.CHOICE_RULE: is_file and any(question.choices for question in questions),
            wording.FORMULA_RULE: is_typed and any(question.wide for question in questions),
            wording.OPEN_RULE: is_typed and bool(record.open_questions),
        }
        rules = [rule for rule, is_needed in applies.items() if is_needed]
        texts = [" ".join(rule[self._language] for rule in rules)]
        return Notice((*texts, *instructions_of(record.instructions)))

    def _exercise(self, number: int, exercise: ExerciseRecord, problem: Problem) -> PrintedExercise:
        language, records = self._language, exercise.questions[problem.id]
        title = self.stationery.exercise_title(number, problem.id)
        # A formula question is answered by its formula, so its number gets no frame.
        labels = {record.name: "" if record.literal else record.label for record in records}
        printer = TexPrinter(problem.symbol)
        formulas: list[Block] = [
            Calculation(problem.symbol(q.name), (), printer.tex(Formula(q.literal.formula).tree), q.label)
            for q in records
            if q.literal
        ]
        with located(problem.path):
            for text in (title, problem.statement[language], *(record.text[language] for record in records)):
                check_markup(text)
        return PrintedExercise(
            problem,
            records,
            Title(title, self.stationery.points(exercise.printed) if self._record.submit != "none" else ""),
            tuple(self._question(problem, record) for record in records),
            tuple(
                Question(one.label, one.text[language], self._worth(one.points), room=one.height)
                for one in exercise.open
            ),
            Correction.of(problem, labels, language),
            (Subheading(wording.EXPECTED_FORMULAS[language]), *formulas) if formulas else (),
        )

    def _worth(self, points: float) -> str:
        if self._record.submit == "none":
            return ""
        worth = self.stationery.points(points, short=True)
        return worth if points else wording.NOT_MARKED.format(points=worth)[self._language]

    def _question(self, problem: Problem, record: QuestionRecord) -> Question:
        language, step = self._language, problem.derivation.steps[record.name]
        label, text, points = record.label, record.text[language], self._worth(record.printed)
        if step.choices:
            return Question(
                label, text, points, choices=tuple(words[language] for words in step.choices.values())
            )
        if record.literal:
            is_typed = self._record.submit in ("file", "form")
            symbols = ", ".join(
                _introduced(problem, name, language, is_typed) for name in record.literal.symbols
            )
            note = wording.IN_TERMS_OF.format(symbols=symbols)[language]
            return Question(label, text, points, step.symbol, wide=True, note=note)
        note = ""
        if record.tolerance:
            note = wording.TOLERANCE.format(tolerance=_tolerance_tex(record.tolerance))[language]
        return Question(label, text, points, step.symbol, unit_tex(step.unit), note=note)

    def setting(self, problem: Problem, variant: Variant) -> Setting:
        language, asked = self._language, (problem.id, *variant.keys)
        if asked not in self._printed:
            self._printed[asked] = printed_givens(problem, variant.keys, language)
        printed = self._printed[asked]
        named = {}
        for group in problem.sets:
            if option := group.option_for(variant.givens):
                first = next((name for name in problem.parameters if name in option.values), "")
                named[first] = Given(group.text[language], "", option.text[language])
        givens = []
        for name, parameter in problem.parameters.items():
            if name in named:
                givens.append(named[name])
            if name not in printed:
                continue
            value = quantity_tex(variant.givens[name], parameter.unit, EXACT_DIGITS)
            givens.append(
                Given(parameter.text[language] if parameter.text else "", parameter.symbol, f"${value}$")
            )
        catalogues = tuple(map(WorkedTable, problem.catalogues_for(variant.keys, language)))
        return Setting(problem.figure_for(variant.givens), tuple(givens), catalogues)

    def summary(self, student: StudentRecord) -> Listing:
        """The key at a glance, in as many columns as fit."""
        entries = [
            (question.label, self._answer(question, variant))
            for question, variant in self._record.questions_of(student)
        ]
        widest = max((width_of(answer) for _, answer in entries), default=0.0)
        label_ems = max((width_of(f"**{label}**") for label, _ in entries), default=0.0) + 0.7
        count = max(1, min(3, len(entries), int(_SUMMARY_EMS / (label_ems + widest + 2.5))))
        height = -(-len(entries) // count)
        entries += [("", "")] * (height * count - len(entries))
        rows = tuple(
            tuple(
                cell for label, answer in entries[line::height] for cell in (Cell(label, bold=True), answer)
            )
            for line in range(height)
        )
        return Listing(
            (Column("", label_ems), Column("", _SUMMARY_EMS / count - label_ems - 1.6)) * count, rows
        )

    def _answer(self, question: QuestionRecord, variant: Variant) -> str:
        step, value = self._record.step(question, variant), variant.keys[question.name].value
        if isinstance(value, str):
            return step.choices[value][self._language]
        if question.literal:
            return wording.SEE_FORMULA.format(symbol=step.symbol)[self._language]
        return f"${step.symbol} = {quantity_tex(value, parse_unit(step.unit))}$"


def instructions_of(text: str) -> Iterator[Wording]:
    """The teacher's own lines as they were typed. A long one goes in parts, since one part would be cut."""
    for line in filter(None, map(str.strip, text.splitlines())):
        yield tuple(map(Verbatim, _PART_OF_A_LINE.findall(tie_signs(line))))


def _introduced(problem: Problem, name: str, language: Language, is_typed: bool) -> str:
    """A symbol for a formula, with its meaning if it is no given, and how to type it if that is not plain."""
    symbol, remarks = problem.symbol(name), []
    if (step := problem.derivation.steps.get(name)) and step.meaning:
        meaning = step.meaning[language]
        is_proper = meaning.split(" ")[0].endswith(("’s", "'s"))  # Young's modulus
        remarks.append(meaning if is_proper else meaning[:1].lower() + meaning[1:])
    spelt = symbol.replace(r"\mathrm", "").translate(_NOT_TYPED)
    if is_typed and spelt != name.replace("_", "") and not (spelt.isalnum() and symbol.count("\\") == 0):
        remarks.append(wording.TYPED_AS.format(name=name)[language])
    return f"${symbol}$ ({', '.join(remarks)})" if remarks else f"${symbol}$"


def _tolerance_tex(written: str) -> str:
    quantity = parse_quantity(written)
    return quantity_tex(quantity.value, quantity.unit, EXACT_DIGITS)
