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

    def expected_words(self, key: Value) -> str:
        """Markup for an expected answer that is not a number, else nothing."""
        return f"${self.formula}$" if self.formula else self.choices[key] if isinstance(key, str) else ""


def asked_questions(record: ExamRecord) -> dict[tuple[str, str], Asked]:
    """By label and problem."""
    return {
        (question.label, problem): _asked(record, number, record.problems[problem], question)
        for number, exercise in enumerate(record.exercises, 1)
        for problem, questions in exercise.questions.items()
        for question in questions
    }


def _asked(record: ExamRecord, exercise: int, problem: ProblemRecord, question: QuestionRecord) -> Asked:
    language, step, literal = record.language, problem.steps[question.name], question.literal
    printer = TexPrinter(lambda name: (problem.parameters.get(name) or problem.steps[name]).symbol)
    return Asked(
        exercise,
        question.label,
        problem.title[language],
        question.text[language],
        "" if step.choices else step.symbol,
        "" if literal else unit_text(parse_unit(step.unit)),
        question.points,
        {value: words[language] for value, words in step.choices.items()},
        printer.tex(Formula(literal.formula).tree) if literal else "",
        literal.formula if literal else "",
    )
