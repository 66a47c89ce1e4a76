"""Answers from the answer form: its stamp tells another exam's form, or a problem that was not dealt."""

from collections.abc import Iterator, Sequence

from menabrea.exams.form_stamp import exam_stamp, fields_of, problem_code
from menabrea.exams.record import ExamRecord, StudentRecord
from menabrea.grading.collecting.entry import Entry
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind

_A_CLASS = 5
_OTHER_EXAM = Text(
    "{source} vient du formulaire d’un autre examen, ou d’une version de celui-ci dont le titre ou les "
    "questions différaient.",
    "{source} comes from the form of another exam, or of this one when it had another title or other "
    "questions.",
)
_OTHER_PROBLEM = Text(
    "À l’exercice {number}, le formulaire a été rempli pour « {picked} », alors que le sujet de cet étudiant "
    "porte sur « {dealt} » : les questions et les unités ont pu différer.",
    "In exercise {number}, the form was filled in for “{picked}”, but this student's sheet has “{dealt}”: "
    "the questions and units may have differed.",
)
_RETITLED = MessageKind(
    "form-of-another-title",
    Text(
        "Les {count} envois faits avec le formulaire ont les questions de cet examen, mais un autre titre.",
        "All {count} submissions from the form have this exam's questions, but another title.",
    ),
    Text(
        "Si vous n’avez pas changé le titre depuis, ce sont les réponses à un autre examen.",
        "Unless you have changed the title since, they answer another exam.",
    ),
)


def doubt_stamps(record: ExamRecord, sent: Sequence[tuple[StudentRecord, list[Entry]]]) -> list[Message]:
    """Add doubts to the entries. A title that differs for a whole class is told once instead."""
    stamped = [(student, entry) for student, own in sent for entry in own if entry.stamps]
    if not stamped:
        return []
    codes = [
        {problem_code(record, number, problem): problem for problem in exercise.questions}
        for number, exercise in enumerate(record.exercises, 1)
    ]
    titles = {_parts(stamp)[0] for _, entry in stamped for stamp in entry.stamps}
    is_agreed = len(titles) == 1 and len({student.id for student, _ in stamped}) >= _A_CLASS
    title = titles.pop() if is_agreed else exam_stamp(record)
    fitting = 0
    for student, entry in stamped:
        for own_title, picked in map(_parts, entry.stamps):
            # An exercise may have been added since.
            problems = [known.get(code) for known, code in zip(codes, picked, strict=False)]
            if own_title != title or None in problems or len(picked) > len(codes):
                entry.doubts.append(_OTHER_EXAM.format(source=entry.source))
                entry.is_foreign = True
            else:
                fitting += 1
                entry.doubts += _other_problems(record, student, problems)
    return [_RETITLED(count=fitting)] if fitting and title != exam_stamp(record) else []


def _parts(stamp: str) -> tuple[str, list[str]]:
    name, title, *codes = stamp.split("-")
    return f"{name}-{title}", codes


def _other_problems(record: ExamRecord, student: StudentRecord, picked: list[str | None]) -> Iterator[Text]:
    for number, (problem, variant) in enumerate(zip(picked, student.variants, strict=False), 1):
        if problem and _as_shown(record, number, problem) != _as_shown(record, number, variant.problem):
            yield _OTHER_PROBLEM.format(
                number=number,
                picked=record.problems[problem].title,
                dealt=record.problems[variant.problem].title,
            )


def _as_shown(record: ExamRecord, number: int, problem: str) -> object:
    """The form offers only one of two problems that a student could not tell apart."""
    steps = [record.problems[problem].steps[q.name] for q in record.exercises[number - 1].questions[problem]]
    asked = [[words[record.language] for words in step.choices.values()] or step.symbol for step in steps]
    return record.title_of(number, problem)[record.language], fields_of(record, number, problem), asked
