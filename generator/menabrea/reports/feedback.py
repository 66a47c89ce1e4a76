"""One PDF a student: the marks with their reasons, then the student's own correction."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import pikepdf

from menabrea.documents.blocks import (
    Block,
    Cell,
    Column,
    Document,
    Listing,
    Masthead,
    NewPage,
    Notice,
    Paragraph,
    Title,
    Verbatim,
    Wording,
)
from menabrea.documents.building import build_documents
from menabrea.documents.engines.names import EngineName
from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.asked import asked_questions
from menabrea.grading.marks import VERDICT_NAMES, Mark, Results, StudentGrade
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.problems.correction import Correction
from menabrea.quantities.formatting import decimal_text, quantity_tex
from menabrea.quantities.units import parse_unit
from menabrea.reports.headings import headings
from menabrea.system.progress import ADDING_CORRECTIONS, Progress

_LONGEST_ANSWER = 200
_SHORT_TABLE = 1000
"""In characters of comment: under half a page."""
_GREEN, _BLUE, _AMBER, _RED, _GREY = "#1e6b3c", "#1a4f9c", "#8a5a00", "#a31515", "#707070"
_COLOURS = {"correct": _GREEN, "follow-through": _BLUE, "adjusted": _BLUE, "blank": _GREY}
_COLOURS |= {"sign": _AMBER, "scale": _AMBER, "review": _AMBER, "mistake": _RED, "wrong": _RED}
_NO_CORRECTION = MessageKind(
    "corrections-missing",
    Text(
        "Il manque {count} {count:|corrigé|corrigés} dans {folder} : les copies corrigées reprennent ceux "
        "d’exam.json, sans diagrammes ni remarques.",
        "{folder} lacks {count} of the corrections: the feedback has them from exam.json, "
        "without their diagrams and notes.",
    ),
)


def build_feedback(
    results: Results, corrections: Path, folder: Path, engine: EngineName, progress: Progress
) -> list[Message]:
    """Write `folder/<student>.pdf` for each student present, and return warnings.

    A correction that is not in the folder `corrections` is worked from the record, without its diagrams.
    """
    folder.mkdir(parents=True, exist_ok=True)
    pages, present = _Pages(results.record), results.present
    names = {grade.student.id: f"{grade.student.file}.pdf" for grade in present}
    ready = {student for student, name in names.items() if _is_pdf(corrections / name)}
    jobs = (
        (pages.document(grade, grade.student.id not in ready), folder / names[grade.student.id])
        for grade in present
    )
    warnings: list[Message] = (
        list(build_documents(jobs, len(present), engine, progress).warnings) if present else []
    )
    for done, student in enumerate(ready, 1):
        _append(folder / names[student], corrections / names[student])
        progress(ADDING_CORRECTIONS, done, len(ready))
    if missing := len(present) - len(ready):
        warnings.append(_NO_CORRECTION(folder=corrections, count=missing))
    return warnings


def _is_pdf(path: Path) -> bool:
    try:
        with pikepdf.open(path, attempt_recovery=False) as pdf:
            return len(pdf.pages) > 0
    except (OSError, pikepdf.PdfError, pikepdf.PasswordError):
        return False


def _append(path: Path, correction: Path) -> None:
    with pikepdf.open(path, allow_overwriting_input=True) as marks, pikepdf.open(correction) as worked:
        marks.pages.extend(worked.pages)
        marks.save()


class _Pages:
    def __init__(self, record: ExamRecord) -> None:
        self.record = record
        self.language = record.language
        self.words = headings(record.language)
        self.asked = asked_questions(record)
        self.corrections: dict[tuple[int, str], Correction] = {}
        self.columns = (
            Column("", 0.5),
            Column(self.words["your_answer"], 2.3),
            Column(self.words["expected"], 2.6),
            Column(self.words["points"], 1.55, "center"),
            Column(self.words["comment"], 5.5),
        )

    def document(self, grade: StudentGrade, with_correction: bool) -> Document:
        record, student, words = self.record, grade.student, self.words
        colon = " :" if self.language == "fr" else ":"
        headline = f"**{words['grade']}{colon} {self.out_of(grade.grade or 0.0, record.scale)}**"
        if record.scale != record.max_points:
            headline += f" ({self.out_of(grade.points or 0.0, record.max_points)} points)"
        remarks = [words["provisional"]] if grade.status == "review" else []
        blocks: list[Block] = [
            Masthead(record.title, words["feedback"], student.name or "—", student.id),
            Paragraph(headline),
            Notice((" ".join([*remarks, words["correction_follows"]]),)),
        ]
        for number in range(1, len(record.exercises) + 1):
            marks = [mark for mark in grade.marks if self.asked[mark.label, mark.problem].exercise == number]
            earned = self.out_of(sum(mark.points for mark in marks), sum(mark.max_points for mark in marks))
            title = Title(self.exercise_title(number, marks[0].problem), earned)
            blocks += [title, self.listing(marks)]
        if with_correction:
            blocks += self.correction(student)
        owner = " · ".join(filter(None, (student.id, student.name)))
        return Document(self.language, record.title, owner, blocks)

    def listing(self, marks: list[Mark]) -> Listing:
        """A table with headings may run over pages. A short one has them as a plain row, and stays whole."""
        rows = tuple(map(self.row, marks))
        size = sum(2 * len(mark.typed) + len(mark.comment(self.language)) for mark in marks)
        if len(marks) > 8 or size > _SHORT_TABLE:
            return Listing(self.columns, rows)
        heads = tuple(Cell(column.heading, _GREY) for column in self.columns)
        return Listing(tuple(replace(column, heading="") for column in self.columns), (heads, *rows))

    def row(self, mark: Mark) -> tuple[Cell | Wording, ...]:
        asked = self.asked[mark.label, mark.problem]
        if isinstance(mark.expected, str):
            expected = asked.choices[mark.expected]
        else:
            value = asked.formula or quantity_tex(mark.expected, parse_unit(mark.unit))
            expected = f"${asked.symbol} = {value}$"
        comment = mark.comment(self.language)
        reason: str | Verbatim = Verbatim(comment)
        if mark.mistake:
            reason = self.record.problems[mark.problem].mistakes[mark.mistake].text[self.language]
        verdict = VERDICT_NAMES[mark.verdict][self.language]
        typed = mark.typed if len(mark.typed) <= _LONGEST_ANSWER else f"{mark.typed[:_LONGEST_ANSWER]}…"
        return (
            Cell(mark.label, bold=True),
            Verbatim(typed),
            expected,
            Cell(self.out_of(mark.points, mark.max_points), _COLOURS[mark.verdict]),
            (f"**{verdict}.** ", reason) if comment else Cell(verdict, _COLOURS[mark.verdict]),
        )

    def correction(self, student: StudentRecord) -> Iterator[Block]:
        yield NewPage()
        for index, variant in enumerate(student.variants):
            problem = self.record.problems[variant.problem]
            if (index, variant.problem) not in self.corrections:
                givens = {name: (p.symbol, parse_unit(p.unit)) for name, p in problem.parameters.items()}
                labels = {q.name: q.label for q in self.record.exercises[index].questions[variant.problem]}
                self.corrections[index, variant.problem] = Correction(
                    problem.derivation, givens, problem.working_units, labels, self.language
                )
            yield Title(self.exercise_title(index + 1, variant.problem), self.words["correction"])
            yield Paragraph(
                " ; ".join(
                    f"${given.symbol} = {quantity_tex(variant.givens[name], parse_unit(given.unit), 12)}$"
                    for name, given in problem.parameters.items()
                )
            )
            values = problem.derivation.evaluate(problem.in_si(variant.givens))
            yield from self.corrections[index, variant.problem].worked(values)

    def exercise_title(self, number: int, problem: str) -> str:
        return f"{self.words['exercise']} {number} – {self.record.problems[problem].title[self.language]}"

    def out_of(self, points: float, most: float) -> str:
        return f"{decimal_text(points, self.language)}\u00a0/\u00a0{decimal_text(most, self.language)}"
