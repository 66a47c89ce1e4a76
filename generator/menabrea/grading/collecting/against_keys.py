"""A quick look at an answer beside its key, for the doubts that only the keys can raise."""

from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.marking.comparing import within
from menabrea.grading.submission import AnswerCell
from menabrea.quantities.typed.answers import read_choice, read_number
from menabrea.quantities.units import parse_unit


class Keys:
    """One student's. `numeric` are the labels whose answer is a number."""

    def __init__(self, record: ExamRecord, student: StudentRecord) -> None:
        self._record = record
        self._asked = {q.label: (q, v) for q, v in record.questions_of(student) if q.name in v.keys}
        self.numeric = [
            label for label, (q, v) in self._asked.items() if not (q.literal or record.step(q, v).choices)
        ]

    def is_right(self, cell: AnswerCell | None, label: str) -> bool:
        if cell is None or label not in self._asked:
            return False
        question, variant = self._asked[label]
        step, key = self._record.step(question, variant), variant.keys[question.name]
        if step.choices:
            reading = read_choice(cell.typed, step.choices)
        else:
            reading = read_number(cell.typed, parse_unit(step.unit), "fr", given_unit=cell.unit)
        return any(within(value, key.value, key.tolerance) for value in reading.values)
