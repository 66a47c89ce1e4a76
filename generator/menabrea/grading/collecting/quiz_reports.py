"""The Responses report of a Moodle quiz, whose columns are numbered and not labelled."""

import re
from collections.abc import Callable

from menabrea.grading.collecting.entry import answer_cell
from menabrea.grading.collecting.question_columns import Questions
from menabrea.grading.submission import AnswerCell
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.tables.table import cell_at, fold

_RESPONSE = re.compile(r"(?:reponse|response) ([0-9]{1,3})")
_PART = re.compile(r"(?:^|;)\s*part(?:ie)?\s*([0-9]{1,3})\s*:", re.I)
_PARTS_DO_NOT_FIT = Text(
    "Le nombre de parties de la réponse ne correspond pas à celui des questions.",
    "The number of parts in the response is not the number of questions.",
)

_QUIZ_DOES_NOT_FIT = MessageKind(
    "quiz-does-not-fit",
    Text(
        "Le fichier a {columns} {columns:|colonne|colonnes} de réponses (nombre de réponses : {found}), "
        "mais l’examen a {exercises} {exercises:|exercice|exercices} (nombre de questions : {expected}).",
        "Its {columns} response column(s) hold {found} answer(s), but the exam's {exercises} exercise(s) "
        "have {expected} question(s).",
    ),
    Text(
        "Mettez dans le test une question Cloze par exercice, ou une question pour chacune de celles de "
        'l’examen, dans l’ordre. Sinon, nommez les colonnes, comme dans --column "1a=Réponse 2".',
        "Give the quiz one cloze question an exercise, or one question for each of the exam's, in order. "
        'Else name the columns, as in --column "1a=Response 2".',
    ),
)


def response_columns(headers: list[str]) -> list[int]:
    found = [
        (int(m[1]), at) for at, header in enumerate(headers) if (m := _RESPONSE.fullmatch(fold(header[:40])))
    ]
    return [at for _, at in sorted(found)]


def response_reader(
    columns: list[int], rows: list[list[str]], questions: Questions
) -> Callable[[list[str]], dict[str, AnswerCell]]:
    """Responses go to the questions in order, provided that their numbers leave no other way."""
    counts = [{len(_parts(cell_at(row, column))) for row in rows} - {0} for column in columns]
    labels = _one_an_exercise(counts, questions) or _one_after_another(counts, questions)
    if not labels:
        found = ", ".join("/".join(map(str, sorted(count))) or "0" for count in counts)
        expected = ", ".join(
            "/".join(sorted({str(len(one)) for one in lists})) for lists in questions.by_exercise
        )
        raise InputError(
            _QUIZ_DOES_NOT_FIT(
                columns=len(columns), found=found, exercises=len(questions.by_exercise), expected=expected
            )
        )

    def answers(row: list[str]) -> dict[str, AnswerCell]:
        cells: dict[str, AnswerCell] = {}
        for column, own in zip(columns, labels, strict=True):
            parts = _parts(cell_at(row, column))
            cells |= {label: answer_cell(parts.get(number, "")) for number, label in enumerate(own, 1)}
            if max(parts, default=0) > len(own) or 0 in parts:
                cells[own[0]] = AnswerCell(cell_at(row, column), doubt=_PARTS_DO_NOT_FIT)
        return cells

    return answers


def _parts(cell: str) -> dict[int, str]:
    """`part 1: 12.5; part 2: 3` by number. Any other answer is its own only part."""
    if cell.strip() in ("", "-", "'-"):
        return {}
    before, *pieces = _PART.split(cell.strip())
    numbers = [int(number) for number in pieces[::2]]
    if before or len(set(numbers)) < len(numbers):
        return {1: cell}
    return dict(zip(numbers, pieces[1::2], strict=True))


def _one_an_exercise(counts: list[set[int]], questions: Questions) -> list[list[str]]:
    if len(counts) != len(questions.by_exercise):
        return []
    pairs = zip(counts, questions.by_exercise, strict=True)
    if all(not count or max(count) in map(len, lists) for count, lists in pairs):
        return [max(lists, key=len) for lists in questions.by_exercise]
    return []


def _one_after_another(counts: list[set[int]], questions: Questions) -> list[list[str]]:
    sizes = [max(count, default=1) for count in counts]
    if sum(sizes) != len(questions.labels):
        return []
    labels = iter(questions.labels)
    groups = [[next(labels) for _ in range(size)] for size in sizes]
    # A cloze question that straddles two exercises fits by accident.
    return groups if all(len({re.sub(r"\D", "", label) for label in group}) == 1 for group in groups) else []
