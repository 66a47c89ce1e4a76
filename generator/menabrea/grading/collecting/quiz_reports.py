"""The Responses report of a Moodle quiz. A label in a question's text or number wins over its position."""

import re
from dataclasses import dataclass
from functools import cache

from menabrea.grading.collecting.drawn_quizzes import flag_drawn_quiz, refuse_exported_bank
from menabrea.grading.collecting.entry import NOTHING, Contents, Leftover, Rows, answer_cell, either
from menabrea.grading.collecting.grids import read_grid
from menabrea.grading.collecting.question_columns import Questions, label_in
from menabrea.grading.submission import AnswerCell
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.tables.columns import Columns
from menabrea.tables.headers import label_of
from menabrea.tables.table import Table, cell_at, fold

_NUMBERED = re.compile(
    r"(?:(?P<right>right answer|reponse correcte|bonne reponse)|(?P<text>question)|reponse|response) "
    r"(?P<number>(?:q ?)?[0-9]{1,3}(?: [0-9]{1,2}| ?[a-z])?)"
)
_EXERCISE = re.compile(r"(?:exerci[cs]e|exo?) ?([0-9]{1,2})\b")
_TWO_LABELS = Text(
    "Dans le test, cette question porte le numéro {number}, mais son texte annonce {label}.",
    "In the quiz, this question is numbered {number}, but its text says {label}.",
)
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


@dataclass(frozen=True, slots=True)
class Slot:
    """A question of the quiz: its number, and the columns of its response, its text and its right answer."""

    number: str
    response: int
    text: int | None
    right: int | None


def slots_in(headers: list[str]) -> list[Slot]:
    found: dict[str, dict[str, int]] = {"response": {}, "text": {}, "right": {}}
    for at, header in enumerate(headers):
        if match := _NUMBERED.fullmatch(fold(header[:40])):
            kind = "right" if match["right"] else "text" if match["text"] else "response"
            found[kind].setdefault(match["number"], at)
    slots = [Slot(n, at, found["text"].get(n), found["right"].get(n)) for n, at in found["response"].items()]
    return sorted(slots, key=lambda slot: ([int(n) for n in re.findall("[0-9]+", slot.number)], slot.number))


def read_quiz(table: Table, found: Columns, rows: Rows, slots: list[Slot], questions: Questions) -> Contents:
    refuse_exported_bank({cell_at(row, slot.text) for _, row in rows for slot in slots})
    counts = [{len(_parts(cell_at(row, slot.response))) for _, row in rows} - {0} for slot in slots]
    by_position = _one_an_exercise(counts, questions) or _one_after_another(counts, questions)
    by_number = _by_number(slots, counts, questions)

    @cache
    def labels_for(texts: tuple[str, ...]) -> list[list[str]]:
        """Each row has its own texts, as a quiz may draw its questions at random."""
        named = [
            _named_by(text, max(count, default=1), questions) or numbered
            for text, count, numbered in zip(texts, counts, by_number, strict=True)
        ]
        if by_position and all(
            own in ([], usual[: len(own)]) for own, usual in zip(named, by_position, strict=True)
        ):
            return by_position
        return named

    def labels_of(row: list[str]) -> list[list[str]]:
        return labels_for(tuple(cell_at(row, slot.text) for slot in slots))

    def answers(row: list[str]) -> dict[str, AnswerCell]:
        cells: dict[str, AnswerCell] = {}
        for slot, own, numbered in zip(slots, labels_of(row), by_number, strict=True):
            response = cell_at(row, slot.response)
            parts = _parts(response)
            read = {label: answer_cell(parts.get(number, "")) for number, label in enumerate(own, 1)}
            if own and (max(parts, default=0) > len(own) or 0 in parts):
                read[own[0]] = AnswerCell(response, doubt=_PARTS_DO_NOT_FIT)
            elif parts and label_of(slot.number) and numbered and own[:1] != numbered[:1]:
                read[own[0]] = AnswerCell(
                    response, doubt=_TWO_LABELS.format(number=numbered[0], label=own[0])
                )
            cells |= {label: either(cells.get(label), cell) for label, cell in read.items()}
        return cells

    if not by_position and not any(any(labels_of(row)) for _, row in rows):
        raise _does_not_fit(counts, questions)
    contents = read_grid(table, found, rows, answers)
    for entry in contents.entries:
        row = table.rows[entry.rows[0]]
        for slot, own in zip(slots, labels_of(row), strict=True):
            if not own and (response := cell_at(row, slot.response).strip()) not in NOTHING:
                lacking = tuple(label for label in questions.labels if label not in entry.answers)
                entry.leftovers += (Leftover(found.headers[slot.response], response, lacking),) * bool(
                    lacking
                )
    if any(_PART.match(cell_at(row, slot.response)) for _, row in rows for slot in slots):
        flag_drawn_quiz(contents.entries, found, [slot.right for slot in slots])
    return contents


def _named_by(text: str, parts: int, questions: Questions) -> list[str]:
    """The labels that a question's text gives to its parts, or none if it leaves a doubt."""
    first, named = label_in(text[:1000]), questions.named_in(text)
    if parts == 1 and first in questions:
        return [str(first)]
    # After a statement, a label starts a line or is set off by a sign. Elsewhere `2a` may be a length.
    set_off = [label for label in named if re.search(rf"(?:^|\n|[.?!:_}}] +)\W*{label}\b|\b{label}\)", text)]
    if len(set_off) == parts:
        return set_off
    if parts > 1 and len(named) == parts:
        return named
    if (exercise := _EXERCISE.match(fold(text[:40]))) and 0 < int(exercise[1]) <= len(questions.by_exercise):
        lists = questions.by_exercise[int(exercise[1]) - 1]
        return max(lists, key=len) if parts in map(len, lists) else []
    return []


def _by_number(slots: list[Slot], counts: list[set[int]], questions: Questions) -> list[list[str]]:
    """`1a` is a label. So is `1.1`, unless the quiz has a number that would then be none."""
    dotted = [re.fullmatch(r"([0-9]+) ([0-9]+)", slot.number) for slot in slots]
    lettered = [f"{match[1]}{chr(96 + int(match[2]))}" if match else None for match in dotted]
    if not all(label in questions for label in lettered if label):
        lettered = [None] * len(slots)
    labels = (label_of(slot.number) or label for slot, label in zip(slots, lettered, strict=True))
    return [
        [label] if label and label in questions and max(count, default=1) == 1 else []
        for label, count in zip(labels, counts, strict=True)
    ]


def _does_not_fit(counts: list[set[int]], questions: Questions) -> InputError:
    found = ", ".join("/".join(map(str, sorted(count))) or "0" for count in counts)
    expected = ", ".join(
        "/".join(sorted({str(len(one)) for one in lists})) for lists in questions.by_exercise
    )
    return InputError(
        _QUIZ_DOES_NOT_FIT(
            columns=len(counts), found=found, exercises=len(questions.by_exercise), expected=expected
        )
    )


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
