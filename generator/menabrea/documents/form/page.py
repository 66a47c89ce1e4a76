"""Writing students/form.html. It holds labels, symbols and units: no statement, key, seed or student."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from menabrea.documents.form import reader_tables, wording
from menabrea.exams.form_stamp import exam_stamp, problem_code
from menabrea.exams.record import ExamRecord, QuestionRecord, StepRecord
from menabrea.messages.language import Language, Text, tie_signs
from menabrea.quantities.formatting import unit_text
from menabrea.quantities.typed.choices import read_choice
from menabrea.quantities.typed.formula_tokens import plain
from menabrea.quantities.units import parse_unit
from menabrea.text.html import markup_html, math_html

FORM = "students/form.html"
_HERE = Path(__file__).parent
_SCRIPTS = ("read_number.js", "read_formula.js", "form.js")


@dataclass(frozen=True)
class _Field:
    """`choices` pairs what is handed in with what is shown; `terms`, a symbol with how it is typed."""

    label: str
    symbol: Markup
    unit: str = ""
    shown_unit: str = ""
    choices: tuple[tuple[str, Markup], ...] = ()
    terms: tuple[tuple[Markup, str], ...] | None = None


def write_form(record: ExamRecord, path: Path) -> None:
    environment = Environment(
        loader=FileSystemLoader(_HERE),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    html = environment.get_template("form.html").render(
        record=record,
        words=_in_language(wording.PAGE, record.language),
        exercises=[_problems(record, number) for number in range(1, len(record.exercises) + 1)],
        data=script_data(record),
        style=Markup((_HERE / "form.css").read_text(encoding="utf-8")),
        script=Markup("\n".join((_HERE / name).read_text(encoding="utf-8") for name in _SCRIPTS)),
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(html, encoding="utf-8", newline="\n")


def script_data(record: ExamRecord) -> dict[str, Any]:
    units, formulas = set(), {}
    for number, exercise in enumerate(record.exercises, 1):
        for name, questions in exercise.questions.items():
            problem = record.problems[name]
            for question in questions:
                if question.literal:
                    words = reader_tables.formula_words(problem, question)
                    symbols = {"pi": r"\pi", **problem.symbols}
                    formulas[f"{question.label}-{problem_code(record, number, name)}"] = {
                        "words": words,
                        "symbols": {
                            own: math_html(tex, record.language)
                            for own, tex in symbols.items()
                            if own in words.values()
                        },
                    }
                elif not problem.steps[question.name].choices:
                    units.add(problem.steps[question.name].unit)
    return {
        "language": record.language,
        "stamp": exam_stamp(record),
        "words": _in_language(wording.SCRIPT, record.language),
        "numberSigns": reader_tables.number_signs(),
        "formulaSigns": reader_tables.formula_signs(),
        "units": {unit: reader_tables.unit_table(parse_unit(unit)) for unit in units},
        "formulas": formulas,
    }


def _in_language(texts: dict[str, Text], language: Language) -> dict[str, str]:
    return {name: tie_signs(text.fr) if language == "fr" else text.en for name, text in texts.items()}


def _problems(record: ExamRecord, number: int) -> list[tuple[str, Markup, tuple[_Field, ...]]]:
    """The code, title and fields of each problem of an exercise. Those that look alike are offered once."""
    codes: dict[tuple[Markup, tuple[_Field, ...]], str] = {}
    for problem, questions in record.exercises[number - 1].questions.items():
        title = Markup(markup_html(record.title_of(number, problem)[record.language], record.language))
        fields = tuple(_field(record, problem, question) for question in questions)
        codes.setdefault((title, fields), problem_code(record, number, problem))
    return [(code, title, fields) for (title, fields), code in codes.items()]


def _field(record: ExamRecord, name: str, question: QuestionRecord) -> _Field:
    problem, language = record.problems[name], record.language
    step = problem.steps[question.name]
    if step.choices:
        return _Field(question.label, Markup(), choices=_choices(step, language))
    symbol = Markup(math_html(step.symbol, language))
    if not question.literal:
        return _Field(question.label, symbol, step.unit, unit_text(parse_unit(step.unit)))
    words, terms = reader_tables.formula_words(problem, question), []
    for term in question.literal.symbols:
        spelt = plain(problem.symbols[term])
        typed = spelt if words.get(spelt) == term else term
        is_as_printed = typed == problem.symbols[term]
        terms.append((Markup(math_html(problem.symbols[term], language)), "" if is_as_printed else typed))
    return _Field(question.label, symbol, terms=tuple(terms))


def _choices(step: StepRecord, language: Language) -> tuple[tuple[str, Markup], ...]:
    """A choice goes by its words, unless the grader might take them for another, or a file cut them."""
    choices = []
    for value, text in step.choices.items():
        words = text[language]
        reading = read_choice(words, step.choices)
        is_safe = (reading.status, reading.values) == ("read", (value,)) and not set(words) & set(
            '$\\,;|"*\n'
        )
        choices.append((words if is_safe else value, Markup(markup_html(words, language))))
    return tuple(choices)
