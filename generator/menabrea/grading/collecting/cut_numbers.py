"""Decimal commas typed without quotes into a comma-separated grid, in a row that is not too long for it."""

from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.collecting.against_keys import Keys
from menabrea.grading.collecting.entry import Entry
from menabrea.messages.language import Text

_CUT = Text(
    "{source} : la virgule de « {number} » ({label}) semble avoir coupé ce nombre et décalé les réponses. "
    "Si c’est le cas, écrivez-le avec un point dans le fichier.",
    "{source}: the comma of “{number}” ({label}) seems to have cut that number and shifted the answers. "
    "If so, write it with a point in the file.",
)


def doubt_cut_number(entry: Entry, record: ExamRecord, student: StudentRecord) -> None:
    """`8,27` is also two whole numbers. Only the keys can tell: joined, they would make an answer right."""
    is_right = Keys(record, student).is_right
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
