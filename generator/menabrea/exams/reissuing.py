"""The rules for generating again: what was handed out stays true."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from menabrea.exams import reissue_faults
from menabrea.exams.exam_file import ExamSpec
from menabrea.exams.plan import Exercise
from menabrea.exams.record import ExamRecord, QuestionRecord, StudentRecord
from menabrea.messages.language import Text, joined
from menabrea.messages.message import Message
from menabrea.problems.keys import gap
from menabrea.problems.variants import Rejection


def conflicts(issued: ExamRecord, exam: ExamSpec, exercises: Sequence[Exercise]) -> Iterator[Message]:
    """Each way in which the exam file no longer describes the issued sheets."""
    if exam.seed != issued.seed:
        yield reissue_faults.SEED_CHANGED()
    for key, convention in issued.conventions.items():
        if exam.conventions.get(key) != convention:
            yield reissue_faults.CONVENTION_CHANGED(key=key, before=convention)
    if len(exercises) != len(issued.exercises):
        yield reissue_faults.EXERCISE_COUNT_CHANGED(now=len(exercises), before=len(issued.exercises))
    for number, (before, exercise) in enumerate(zip(issued.exercises, exercises, strict=False), 1):
        now = exercise.record
        if before.questions.keys() != now.questions.keys():
            yield reissue_faults.PROBLEM_CHANGED(
                number=number, problems=joined(Text(" ou ", " or "), before.questions)
            )
            continue
        if len(now.open) != len(before.open):
            yield reissue_faults.OPEN_QUESTIONS_CHANGED(number=number, count=len(before.open))
        if before.drawn_from != now.drawn_from:
            yield reissue_faults.PARAMETERS_CHANGED(number=number)
        for name, dealer in exercise.dealers.items():
            problem, stored = dealer.answers.problem, issued.problems[name]
            units = {given: parameter.unit.text for given, parameter in problem.parameters.items()}
            if units != {given: parameter.unit for given, parameter in stored.parameters.items()}:
                yield reissue_faults.TEMPLATE_PARAMETERS_CHANGED(name=name)
            if _asked(before.questions[name]) != _asked(now.questions[name]):
                yield reissue_faults.QUESTIONS_CHANGED(
                    number=number, questions=joined(", ", _asked(before.questions[name]))
                )
                continue
            for question in now.questions[name]:
                unit = stored.steps[question.name].unit
                if unit != problem.derivation.steps[question.name].unit.text:
                    yield reissue_faults.ASKED_UNIT_CHANGED(
                        label=question.label,
                        unit=Text(f"en {unit}", unit) if unit else Text("sans unité", "no unit"),
                    )


def _asked(questions: list[QuestionRecord]) -> list[Text]:
    return [
        reissue_faults.LITERAL.fill(name=question.name) if question.literal else Text.of(question.name)
        for question in questions
    ]


def warnings_on_kept(
    issued: ExamRecord, sheets: Mapping[str, StudentRecord], record: ExamRecord, exercises: Sequence[Exercise]
) -> Iterator[Message]:
    """What the teacher should know of the givens that were kept. `sheets` go by their present ids."""
    now = {student.id: student for student in record.students}
    changed: Counter[str] = Counter()
    unfair: Counter[tuple[int, Text]] = Counter()
    for student_id, before in sheets.items():
        for question, variant in issued.questions_of(before):
            number = int(question.label[:-1])
            old, new = variant.keys[question.name], now[student_id].variants[number - 1].keys[question.name]
            changed[question.label] += gap(old.value, new.value) > 1e-6 * old.tolerance
        for number, (exercise, variant) in enumerate(zip(exercises, before.variants, strict=True), 1):
            dealer = exercise.dealers[variant.problem]
            outcome = dealer.examine(variant.givens)
            if isinstance(outcome, Rejection):
                unfair[number, outcome.fault] += 1
            for name, value in variant.givens.items():
                if not dealer.domains.holds(name, value):
                    unfair[number, reissue_faults.VALUE_WITHDRAWN.fill(name=name)] += 1
    for label, count in (+changed).items():
        yield reissue_faults.KEY_CHANGED(label=label, count=count)
    for (number, fault), count in unfair.items():
        yield reissue_faults.UNFAIR_GIVENS_KEPT(number=number, count=count, fault=fault)


def _sheets(exam: ExamRecord) -> dict[str, object]:
    return {
        student.id: [
            (
                question.label,
                question.name,
                bool(question.literal),
                exam.step(question, variant).unit,
                variant.givens,
            )
            for question, variant in exam.questions_of(student)
        ]
        for student in exam.students
    }


def redrawn(issued: ExamRecord, record: ExamRecord) -> int:
    """How many issued sheets `record` no longer describes."""
    now = _sheets(record)
    return sum(now.get(student) != sheet for student, sheet in _sheets(issued).items())


def is_same_sitting(issued: ExamRecord, record: ExamRecord) -> bool:
    """Whether most of the class is still there, each with the same sheet, so that its results still hold."""
    before, now = _sheets(issued.without_dropped()), _sheets(record)
    staying = before.keys() & now.keys()
    return 2 * len(staying) > len(before) and all(before[student] == now[student] for student in staying)
