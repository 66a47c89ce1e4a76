"""A PDF a student, with the marks, their reasons and the correction; and the marks of all, bound."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from menabrea.documents.blocks import (
    Block,
    Cell,
    Column,
    Listing,
    Masthead,
    Notice,
    Paragraph,
    Title,
    Verbatim,
    Wording,
)
from menabrea.documents.booklets import Annex, Booklet, build_booklets
from menabrea.documents.building import issued_logo
from menabrea.documents.engines.names import EngineName
from menabrea.documents.pdf.joining import joinable_pages
from menabrea.documents.stationery import Stationery, by_group
from menabrea.exams.logo import Logo
from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.asked import asked_questions
from menabrea.grading.marks import VERDICT_NAMES, Mark, Results, StudentGrade
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.problems.correction import Correction
from menabrea.quantities.formatting import decimal_text, quantity_tex
from menabrea.quantities.units import parse_unit
from menabrea.reports.headings import headings
from menabrea.system.progress import Progress

_LONGEST_ANSWER = 200
_SHORT_TABLE = 1000
"""In characters of comment: under half a page."""
_GREEN, _BLUE, _AMBER, _RED, _GREY = "#1e6b3c", "#1a4f9c", "#8a5a00", "#a31515", "#707070"
_COLOURS = {"correct": _GREEN, "follow-through": _BLUE, "adjusted": _BLUE, "blank": _GREY}
_COLOURS |= {"sign": _AMBER, "scale": _AMBER, "review": _AMBER, "mistake": _RED, "wrong": _RED}
_MARKED_BY_TEACHER = Text("Notée par l’enseignant", "Marked by the teacher")
_WITHDRAWN = Text("Question retirée du barème", "Question withdrawn")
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
    results: Results,
    exam_folder: Path,
    folder: Path,
    engine: EngineName,
    progress: Progress,
    marks_only: bool = False,
) -> list[Message]:
    """Write `folder/<student>.pdf` for each student present and `folder.pdf` for all, and return warnings.

    A correction that is not in the exam's folder is worked from the record, without its diagrams.
    With `marks_only` there is neither key nor correction, nor a comment that would give them away.
    """
    folder.mkdir(parents=True, exist_ok=True)
    if not (present := {grade.student.file: grade for grade in results.present}):
        return []
    pages, corrections = (
        _Pages(results.record, issued_logo(exam_folder), marks_only),
        exam_folder / "teacher" / "corrections",
    )
    students, handwriting = by_group(grade.student for grade in present.values()), None
    ready = {stem: joinable_pages(corrections / f"{stem}.pdf") for stem in present if not marks_only}
    if paper := results.collected.paper:
        from menabrea.reports.handwriting import Handwriting

        handwriting = Handwriting(results.record, paper)

    def booklet(rank: int) -> Booklet:
        student = students[rank]
        stem, path = student.file, folder / f"{student.file}.pdf"
        annex = (
            Annex(corrections / f"{stem}.pdf", ready[stem], pages.words["correction"])
            if ready.get(stem)
            else None
        )
        parts = [
            pages.marks(present[stem]),
            handwriting.room(student.id) if handwriting else [],
            [] if annex or marks_only else list(pages.correction(student)),
        ]
        documents = [pages.stationery.document(student, blocks) for blocks in parts if blocks]
        if handwriting:
            return Booklet(path, documents, annex, partial(handwriting.lay, student.id, path))
        return Booklet(path, documents, annex)

    warnings = build_booklets(booklet, len(students), folder.with_suffix(".pdf"), engine, progress).warnings
    if missing := sum(not count for count in ready.values()):
        warnings.append(_NO_CORRECTION(folder=corrections, count=missing))
    return warnings


class _Pages:
    def __init__(self, record: ExamRecord, logo: Logo | None, marks_only: bool) -> None:
        self.marks_only = marks_only
        self.record = record
        self.stationery = Stationery(record, logo)
        self.language = record.language
        self.words = headings(record.language)
        self.asked = asked_questions(record)
        self.corrections: dict[tuple[int, str], Correction] = {}
        self.columns = (
            Column("", 0.5),
            Column(self.words["your_answer"], 2.3),
            Column(self.words["question"], 4.6) if marks_only else Column(self.words["expected"], 2.6),
            Column(self.words["points"], 1.55, "center"),
            Column(self.words["comment"], 3.5 if marks_only else 5.5),
        )

    def marks(self, grade: StudentGrade) -> list[Block]:
        record, student, words = self.record, grade.student, self.words
        colon = " :" if self.language == "fr" else ":"
        headline = f"**{words['grade']}{colon} {self.out_of(grade.grade or 0.0, record.scale)}**"
        if record.scale != record.max_points or grade.moves:
            points = f"{self.out_of(grade.points or 0.0, record.max_points)} points"
            headline += f" ({points}, {words['before_moves']})" if grade.moves else f" ({points})"
        name, letterhead = student.name or "—", self.stationery.letterhead()
        blocks: list[Block] = [
            Masthead(record.title, words["feedback"], name, student.id, student.group, letterhead),
            Paragraph(headline),
            *(Paragraph(Verbatim(move.worded(self.language))) for move in grade.moves),
        ]
        if grade.status == "review":
            blocks.append(Notice((words["provisional"],)))
        for number in range(1, len(record.exercises) + 1):
            marks = [mark for mark in grade.marks if self.asked[mark.label, mark.problem].exercise == number]
            earned = self.out_of(sum(mark.points for mark in marks), sum(mark.max_points for mark in marks))
            title = Title(self.stationery.exercise_title(number, marks[0].problem), earned)
            blocks += [title, self.listing(marks)]
        return blocks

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
        if mark.is_open or self.marks_only:
            expected = asked.text
        elif isinstance(mark.expected, str):
            expected = asked.choices[mark.expected]
        else:
            value = asked.formula or quantity_tex(mark.expected, parse_unit(mark.unit))
            expected = f"${asked.symbol} = {value}$"
        is_own = mark.verdict == "adjusted"
        comment = mark.comment(self.language) if is_own or not self.marks_only else ""
        reason: str | Verbatim = Verbatim(comment)
        if mark.mistake and comment:
            reason = self.record.problems[mark.problem].mistakes[mark.mistake].text[self.language]
        verdict = VERDICT_NAMES[mark.verdict][self.language]
        if not mark.max_points:
            verdict, comment = _WITHDRAWN[self.language], ""
        typed = mark.typed if len(mark.typed) <= _LONGEST_ANSWER else f"{mark.typed[:_LONGEST_ANSWER]}…"
        if mark.is_open and mark.verdict == "adjusted":
            # The teacher's mark is its first, and adjusts nothing.
            verdict, comment = _MARKED_BY_TEACHER[self.language], mark.teacher.comment if mark.teacher else ""
        return (
            Cell(mark.label, bold=True),
            Verbatim(typed),
            Cell(expected, _GREY if mark.is_open or self.marks_only else None),
            Cell(self.out_of(mark.points, mark.max_points), _COLOURS[mark.verdict]),
            (f"**{verdict}.** ", reason) if comment else Cell(verdict, _COLOURS[mark.verdict]),
        )

    def correction(self, student: StudentRecord) -> Iterator[Block]:
        for index, variant in enumerate(student.variants):
            problem = self.record.problems[variant.problem]
            if not problem.steps:
                continue
            if (index, variant.problem) not in self.corrections:
                givens = {name: (p.symbol, parse_unit(p.unit)) for name, p in problem.parameters.items()}
                labels = {q.name: q.label for q in self.record.exercises[index].questions[variant.problem]}
                self.corrections[index, variant.problem] = Correction(
                    problem.derivation, givens, problem.working_units, labels, self.language
                )
            yield Title(self.stationery.exercise_title(index + 1, variant.problem), self.words["correction"])
            yield Paragraph(
                " ; ".join(
                    f"${given.symbol} = {quantity_tex(variant.givens[name], parse_unit(given.unit), 12)}$"
                    for name, given in problem.parameters.items()
                )
            )
            values = problem.derivation.evaluate(problem.in_si(variant.givens))
            yield from self.corrections[index, variant.problem].worked(values)

    def out_of(self, points: float, most: float) -> str:
        return f"{decimal_text(points, self.language)}\u00a0/\u00a0{decimal_text(most, self.language)}"
