"""The questions of an exam as the results name them."""

from dataclasses import dataclass

from menabrea.exams.record import ExamRecord, ProblemRecord, QuestionRecord
from menabrea.quantities.formatting import unit_text
from menabrea.quantities.formula.evaluation import Formula, Value
from menabrea.quantities.formula.printing import TexPrinter
from menabrea.quantities.units import parse_unit


@dataclass(frozen=True)
class Asked:
    """In the exam's language. `title`, `text` and `choices` are markup; `symbol` and `formula` are TeX.

    `formula` is the expected answer of a question asked as a formula, and `typed_formula` its ASCII.
    An open question has no key: it is as a choice with one empty answer.
    """

    exercise: int
    label: str
    title: str
    text: str
    symbol: str
    unit: str
    points: float
    choices: dict[str, str]
    formula: str = ""
    typed_formula: str = ""
    is_open: bool = False

    def expected_words(self, key: Value) -> str:
        """Markup for an expected answer that is not a number, else nothing."""
        return f"${self.formula}$" if self.formula else self.choices[key] if isinstance(key, str) else ""


def asked_questions(record: ExamRecord) -> dict[tuple[str, str], Asked]:
    """By label and problem."""
    asked = {}
    for number, exercise in enumerate(record.exercises, 1):
        for problem, questions in exercise.questions.items():
            title = record.title_of(number, problem)[record.language]
            for question in questions:
                asked[question.label, problem] = _asked(
                    record, number, title, record.problems[problem], question
                )
            for open_question in exercise.open:
                asked[open_question.label, problem] = Asked(
                    exercise=number,
                    label=open_question.label,
                    title=title,
                    text=open_question.text[record.language],
                    symbol="",
                    unit="",
                    points=open_question.points,
                    choices={"": ""},
                    is_open=True,
                )
    return asked


def _asked(
    record: ExamRecord, exercise: int, title: str, problem: ProblemRecord, question: QuestionRecord
) -> Asked:
    language, step, literal = record.language, problem.steps[question.name], question.literal
    printer = TexPrinter(lambda name: (problem.parameters.get(name) or problem.steps[name]).symbol)
    return Asked(
        exercise=exercise,
        label=question.label,
        title=title,
        text=question.text[language],
        symbol="" if step.choices else step.symbol,
        unit="" if literal else unit_text(parse_unit(step.unit)),
        points=question.points,
        choices={value: words[language] for value, words in step.choices.items()},
        formula=printer.tex(Formula(literal.formula).tree) if literal else "",
        typed_formula=literal.formula if literal else "",
    )
