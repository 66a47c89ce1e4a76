"""The XML of the bank: one category an exercise, one cloze question a variant."""

from base64 import b64encode
from collections.abc import Iterable, Iterator
from html import escape
from itertools import chain
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from menabrea.delivery.cloze_fields import Fields, outside_fields
from menabrea.documents.html import passages_html
from menabrea.documents.png import figure_png
from menabrea.documents.svg import figure_svg
from menabrea.exams.issued import IssuedExam
from menabrea.exams.record import QuestionRecord, Variant
from menabrea.figures.toolkit.shapes import Figure
from menabrea.messages.language import Text
from menabrea.problems.audit.mentions import printed_givens
from menabrea.problems.correction import Correction, Picture, WorkedTable
from menabrea.quantities.formatting import EXACT_DIGITS, number_text, quantity_tex, unit_text
from menabrea.system.progress import EXPORTING, Progress
from menabrea.text.html import markup_html, paragraphs_html
from menabrea.text.markup import plain_text

_PIXELS_PER_MM = 4.6
_EXERCISE = Text("Exercice", "Exercise")
_RULES = Text(
    "Répondez dans l’unité indiquée, sans l’écrire, avec au moins trois chiffres significatifs. "
    "Écrivez les décimales avec un point (54.15), sans séparer les milliers, et les puissances de dix "
    "avec un e (1.06e10).",
    "Answer in the unit shown, without typing it, to at least three significant figures. "
    "Type decimals with a point (54.15), with no separator of thousands, and powers of ten with an e "
    "(1.06e10).",
)
# A quiz's Responses report repeats it, which tells that report from the answers to printed sheets.
_MARKER = Text("Menabrea, variante {number}", "Menabrea, variant {number}")
_TOLERANCE = Text("Tolérance : {} %.", "Tolerance: {} %.")
_OWN_TOLERANCE = Text(" (tolérance : {})", " (tolerance: {})")
# XML 1.0 cannot hold these, even as entities.
_CONTROL_CHARACTERS = dict.fromkeys([*range(9), 11, 12, *range(14, 32), 0xFFFE, 0xFFFF])


def exercise_elements(issued: IssuedExam, progress: Progress) -> Iterator[list[Element]]:
    """The category and the questions of each exercise. Each student of `issued` stands for one variant."""
    record = issued.record
    total = len(record.exercises) * len(record.students)
    for index, exercise in enumerate(record.exercises):
        if not any(exercise.questions.values()):
            yield []
            continue
        title = f"{_EXERCISE[record.language]} {index + 1}"
        elements = [Element("question", type="category")]
        # A doubled slash is a plain one in a category's path.
        # With no `$course$` in front, the questions go to the bank that they are imported from.
        _text(elements[0], "category", f"top/{record.title.strip('/ ').replace('/', '//')}/{title}")
        writers = {
            name: _Question(issued, name, [q for q in questions if q.points])
            for name, questions in exercise.questions.items()
        }
        for number, student in enumerate(record.students, 1):
            variant = student.variants[index]
            name = plain_text(issued.problems[variant.problem].title[record.language], record.language)
            elements.append(
                writers[variant.problem].element(variant, f"{title} - {name} - {number:03}", number)
            )
            progress(EXPORTING, index * len(record.students) + number, total)
        yield elements


def quiz_xml(elements: Iterable[Element]) -> bytes:
    quiz = Element("quiz")
    quiz.extend(elements)
    indent(quiz)
    content: bytes = tostring(quiz, encoding="utf-8", xml_declaration=True)
    return content


def bank_xml(issued: IssuedExam, progress: Progress) -> bytes:
    return quiz_xml(chain.from_iterable(exercise_elements(issued, progress)))


def _text(parent: Element, tag: str, words: str, files: dict[str, bytes] | None = None) -> None:
    element = SubElement(parent, tag, {} if files is None else {"format": "html"})
    SubElement(element, "text").text = words.translate(_CONTROL_CHARACTERS)
    for name, content in (files or {}).items():
        SubElement(element, "file", name=name, path="/", encoding="base64").text = b64encode(content).decode()


def _image(name: str, figure: Figure) -> str:
    return f'<img src="@@PLUGINFILE@@/{name}" alt="Figure" width="{round(figure.width * _PIXELS_PER_MM)}">'


class _Question:
    """Writes the variants of one problem in one exercise."""

    def __init__(self, issued: IssuedExam, name: str, questions: list[QuestionRecord]) -> None:
        self._record, self._problem, self._questions = issued.record, issued.problems[name], questions
        self._language = issued.record.language
        self._fields = Fields(issued.record, name, questions)
        labels = {question.name: question.label for question in questions}
        self._correction = Correction.of(self._problem, labels, self._language)
        self._givens = printed_givens(self._problem, labels, self._language)
        self._images: dict[int, dict[str, bytes]] = {}

    def element(self, variant: Variant, name: str, number: int) -> Element:
        question = Element("question", type="cloze")
        _text(question, "name", name)
        marker = f"<p><small>{_MARKER.fill(number=number)[self._language]}</small></p>"
        figure = self._problem.figure_for(variant.givens)
        if id(figure) not in self._images:
            self._images[id(figure)] = {"figure.png": figure_png(figure, self._language)} if figure else {}
        statement = "\n".join([marker, *self._statement(variant)])
        _text(question, "questiontext", statement, self._images[id(figure)])
        diagrams: dict[str, bytes] = {}

        def picture(shown: Picture) -> str:
            file = f"diagram-{len(diagrams) + 1}.svg"
            diagrams[file] = figure_svg(shown.figure, self._language).encode()
            return _image(file, shown.figure)

        worked = self._correction.worked(self._problem.evaluate(variant.givens))
        _text(question, "generalfeedback", passages_html(worked, self._language, "tex", picture), diagrams)
        return question

    def _html(self, markup: str) -> str:
        return outside_fields(markup_html(markup, self._language, "tex"))

    def _statement(self, variant: Variant) -> Iterator[str]:
        problem, language = self._problem, self._language
        yield f"<h4>{self._html(problem.title[language])}</h4>"
        yield outside_fields(paragraphs_html(problem.statement[language], language, "tex"))
        if figure := problem.figure_for(variant.givens):
            yield f"<p>{_image('figure.png', figure)}</p>"
        rows = [
            (group.text[language], option.text[language])
            for group in problem.sets
            if (option := group.option_for(variant.givens))
        ]
        for name in self._givens:
            given = problem.parameters[name]
            value = quantity_tex(variant.givens[name], given.unit, EXACT_DIGITS)
            rows.append((given.text[language] if given.text else "", f"${given.symbol} = {value}$"))
        cells = (
            "".join(f'<td style="padding:0 .6em">{self._html(cell)}</td>' for cell in row) for row in rows
        )
        yield f"<table>{''.join(f'<tr>{row}</tr>' for row in cells)}</table>"
        for table in problem.catalogues_for([question.name for question in self._questions], language):
            yield outside_fields(passages_html([WorkedTable(table)], language, "tex"))
        tolerance = number_text(100 * self._record.grading.tolerance, language)
        yield f"<p>{self._html(f'{_RULES[language]} {_TOLERANCE[language].format(tolerance)}')}</p>"
        for question in self._questions:
            step = problem.derivation.steps[question.name]
            own = _OWN_TOLERANCE[language].format(question.tolerance) if question.tolerance else ""
            symbol = "" if step.choices else self._html(f"${step.symbol} =$")
            field = f"{symbol} {self._fields.field(question, variant)} {escape(unit_text(step.unit))}"
            words = self._html(question.text[language] + own)
            yield f"<p><strong>{question.label}.</strong> {words}<br>{field.strip()}</p>"
