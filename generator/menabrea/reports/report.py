"""report.html: one file that needs no network. Each student's detail is data, shown on demand."""

import csv
import io
from itertools import groupby
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup
from pydantic_core import to_json

from menabrea.grading.asked import Asked, asked_questions
from menabrea.grading.class_causes import class_causes
from menabrea.grading.marks import STATUS_NAMES, VERDICT_NAMES, VERDICTS, Mark, Results
from menabrea.grading.review import awaiting_review, remarks
from menabrea.messages.language import Language, local_number
from menabrea.quantities.formatting import decimal_text, number_text
from menabrea.reports.headings import headings
from menabrea.reports.statistics import ClassTables
from menabrea.system.paths import LAYOUTS
from menabrea.text.html import markup_html

COMMONEST = 12


def report_html(tables: ClassTables) -> str:
    results = tables.results
    record, language = results.record, results.record.language
    asked, items = asked_questions(record), awaiting_review(results)

    def expected(mark: Mark) -> str:
        question = asked[mark.label, mark.problem]
        if words := question.expected_words(mark.expected):
            return _rich(words, language)
        return f"{number_text(float(mark.expected), language)}\u00a0{question.unit}"

    environment = Environment(
        loader=FileSystemLoader(LAYOUTS),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    # Several times quicker than `json` on a large class's numbers.
    environment.policies["json.dumps_function"] = lambda data, **_: to_json(data).decode()
    environment.filters.update(
        rich=lambda markup: _rich(markup, language),
        decimal=lambda value, places=None: decimal_text(value, language, places),
        percent=lambda share: local_number(f"{share:.0%}", language),
        expected=expected,
        csv_line=_csv_line,
    )
    questions = [
        {**row, "asked": asked[row["question"], row["problem"]]}
        for row in tables.questions.to_dict("records")
    ]
    questions.sort(key=_exercise)
    return environment.get_template("report.html").render(
        record=record,
        words=headings(language),
        verdicts={verdict: VERDICT_NAMES[verdict][language] for verdict in VERDICTS},
        statuses={status: name[language] for status, name in STATUS_NAMES.items()},
        present=len(results.present),
        summary=tables.summary,
        review={kind: list(group) for kind, group in groupby(items, lambda item: item.kind)},
        review_count=len(items),
        notices=[notice.worded(language) for notice in (*results.collected.notices, *results.notices)],
        superseded=results.collected.superseded,
        histogram=tables.histogram,
        exercises=[list(group) for _, group in groupby(questions, _exercise)],
        mistakes=tables.mistakes.head(COMMONEST).to_dict("records"),
        causes=class_causes(results),
        detail=_detail(results, asked),
    )


def _exercise(row: dict[Any, Any]) -> tuple[int, str]:
    return row["asked"].exercise, row["problem"]


def _rich(markup: str, language: Language) -> Markup:
    return Markup(markup_html(markup, language))


def _csv_line(cells: list[str]) -> str:
    line = io.StringIO()
    csv.writer(line, lineterminator="").writerow(cells)
    return line.getvalue()


def _detail(results: Results, asked: dict[tuple[str, str], Asked]) -> dict[str, Any]:
    """What the page's script shows. Only the questions' entries are HTML; all the rest is text."""
    language = results.record.language
    numbers = {key: number for number, key in enumerate(asked)}
    verdicts = {verdict: number for number, verdict in enumerate(VERDICTS)}
    questions = [
        {
            "label": question.label,
            "symbol": _rich(f"${question.symbol}$", language) if question.symbol else "",
            "formula": _rich(f"${question.formula}$", language) if question.formula else "",
            "choices": {value: _rich(words, language) for value, words in question.choices.items()},
            "unit": question.unit,
            "points": question.points,
        }
        for question in asked.values()
    ]
    students = [
        {
            "id": grade.student.id,
            "name": grade.student.name,
            "status": grade.status,
            "grade": grade.grade,
            "source": grade.source,
            "remarks": [remark[language] for remark in remarks(grade)]
            + [move.worded(language) for move in grade.moves],
            "settled": grade.settled,
            "note": grade.note,
            "marks": [
                (
                    numbers[m.label, m.problem],
                    m.typed,
                    m.expected,
                    verdicts[m.verdict],
                    m.points,
                    m.comment(language),
                )
                for m in grade.marks
            ],
        }
        for grade in results.grades
    ]
    return {"questions": questions, "students": students}
