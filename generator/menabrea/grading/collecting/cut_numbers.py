"""Decimal commas typed without quotes into a comma-separated grid, in a row that is not too long for it."""

from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.collecting.entry import Entry
from menabrea.grading.marking.comparing import within
from menabrea.grading.submission import AnswerCell
from menabrea.messages.language import Text
from menabrea.quantities.typed.answers import read_choice, read_number
from menabrea.quantities.units import parse_unit

_CUT = Text(
    "{source} : la virgule de « {number} » ({label}) semble avoir coupé ce nombre et décalé les réponses. "
    "Si c’est le cas, écrivez-le avec un point dans le fichier.",
    "{source}: the comma of “{number}” ({label}) seems to have cut that number and shifted the answers. "
    "If so, write it with a point in the file.",
)


def doubt_cut_number(entry: Entry, record: ExamRecord, student: StudentRecord) -> None:
    """`8,27` is also two whole numbers. Only the keys can tell: joined, they would make an answer right."""
    asked = {q.label: (q, variant) for q, variant in record.questions_of(student) if q.name in variant.keys}

    def is_right(cell: AnswerCell | None, label: str) -> bool:
        if cell is None or label not in asked:
            return False
        question, variant = asked[label]
        step, key = record.step(question, variant), variant.keys[question.name]
        if step.choices:
            reading = read_choice(cell.typed, step.choices)
        else:
            reading = read_number(cell.typed, parse_unit(step.unit), "fr", given_unit=cell.unit)
        return any(within(value, key.value, key.tolerance) for value in reading.values)

    answers, labels = entry.answers, [*entry.answers, "", ""]
    for label, joined in entry.joined.items():
        second, third = labels[labels.index(label) + 1 :][:2]
        if is_right(answers.get(second), second):
            continue
        is_mended = is_right(joined, label) and not is_right(answers[label], label)
        is_shifted = any(is_right(cells.get(third), second) for cells in (answers, entry.joined))
        if is_mended or (is_shifted and not is_right(answers[third], third)):
            entry.doubts.append(_CUT.format(source=entry.source, number=joined.typed[:40], label=label))
            return
