"""Sheets with a number and no name take the name and the e-mail that come with their answers."""

from collections.abc import Iterator
from itertools import chain

from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.submission import Collected


def with_given_names(record: ExamRecord, collected: Collected) -> ExamRecord:
    """For the results only: exam.json stays as it was issued."""
    if all(student.name for student in record.students):
        return record

    def named(student: StudentRecord) -> StudentRecord:
        submission = collected.counted.get(student.id)
        senders = [collected.row_by_key[key].identity for key in submission.rows] if submission else []
        names: Iterator[str] = (
            name for sender in senders for name in sender.names if any(map(str.isalpha, name))
        )
        # From a scanned name box, the teacher may well copy the student's id alone.
        names = chain(names, (name for sender in senders for name in sender.names if collected.paper))
        emails = (email for sender in senders for email in sender.emails)
        return student.model_copy(
            update={"name": next(names, ""), "email": student.email or next(emails, "")}
        )

    return record.model_copy(
        update={"students": [one if one.name else named(one) for one in record.students]}
    )
