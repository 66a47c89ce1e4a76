"""Every problem of the bank, sat by students whose verdicts are known from how they were built."""

import pytest

from graded_classes import marks_of, record_of, results_of
from menabrea.grading.marking.marker import ExerciseMarker
from menabrea.grading.simulation import SimulatedStudent, instead, times
from menabrea.grading.submission import AnswerCell
from menabrea.messages.errors import InputError
from menabrea.problems.bank import template_paths

CLASS = 4
EXACT = 12


class Sitting:
    def __init__(self, problem, questions):
        self.record = record = record_of(problem, students=CLASS, **questions)
        self.students = [SimulatedStudent(record, student, 0) for student in record.students]
        self.marker = ExerciseMarker(record, problem, record.exercises[0].questions[problem])

    def marks(self, student, answers, digits=EXACT):
        cells = {label: AnswerCell(typed) for label, typed in student.typed(answers, digits).items()}
        return self.marker.mark(student.variant, cells)


@pytest.fixture(
    scope="module",
    params=[(problem, asked) for problem in template_paths() for asked in ("default", "all")],
    ids="-".join,
)
def sitting(request):
    problem, asked = request.param
    return Sitting(problem, {"questions": "all"} if asked == "all" else {})


def spoilt(student, answers):
    """The labels at which `answers` miss what the same student finds with no error."""
    right = student.work()
    return {
        question.label
        for question in student.questions
        if (got := answers.get(question.label)) is not None
        and got != right[question.label]
        and (
            isinstance(got, str)
            or abs(got - right[question.label]) > student.variant.keys[question.name].tolerance * (1 + 1e-9)
        )
    }


def stays_physical(student, errors):
    """No step is driven to zero, to an impossible sign or to a wild size."""
    right, wrong = student.values(), student.values(errors)
    return right.keys() <= wrong.keys() and all(
        isinstance(value := wrong[name], str)
        or value == right[name]
        or (
            value
            and not (step.positive and value < 0)
            and (not right[name] or 1e-3 < abs(value / right[name]) < 1e3)
        )
        for name, step in student.steps.items()
        if name in right
    )


def test_a_right_student_gets_every_point(sitting):
    for student in sitting.students:
        assert {mark.verdict for mark in sitting.marks(student, student.work(), 3)} == {"correct"}


def test_rounding_every_step_to_three_figures_costs_nothing(sitting):
    for student in sitting.students:
        assert {mark.verdict for mark in sitting.marks(student, student.work(digits=3), 3)} == {"correct"}


def test_one_error_carried_through_is_charged_once(sitting):
    tried = 0
    for student in sitting.students:
        for question in student.questions:
            choices = student.steps[question.name].choices
            for error in [instead(choice) for choice in choices] or [times(1.37), times(0.83)]:
                errors = {question.name: error}
                answers = student.work(errors)
                missed = spoilt(student, answers)
                if question.label not in missed or not stays_physical(student, errors):
                    continue
                tried += 1
                for mark in sitting.marks(student, answers):
                    if mark.label == question.label:
                        assert mark.verdict in ("wrong", "mistake"), mark
                    else:
                        expected = "follow-through" if mark.label in missed else "correct"
                        assert mark.verdict == expected, (question.name, mark)
    assert tried >= CLASS


def test_a_lone_wrong_answer_never_follows_through(sitting):
    for student in sitting.students:
        right = student.work()
        for label, value in right.items():
            if isinstance(value, float):
                answers = {**right, label: value * 1.37}
                verdicts = {mark.label: mark.verdict for mark in sitting.marks(student, answers)}
                assert verdicts.pop(label) in (
                    ("wrong", "mistake") if spoilt(student, answers) else ("correct",)
                )
                assert set(verdicts.values()) <= {"correct"}


def test_each_named_mistake_is_named_where_it_first_shows(sitting):
    for student in sitting.students:
        order = list(student.steps)
        for name in student.problem.mistakes:
            errors = student.mistake(name)
            answers = student.work(errors)
            missed = spoilt(student, answers)
            marks = sorted(sitting.marks(student, answers), key=lambda mark: order.index(mark.name))
            wrong = [mark for mark in marks if mark.label in missed]
            assert all(mark.verdict == "correct" for mark in marks if mark.label in answers.keys() - missed)
            # A draw that cannot tell two mistakes apart names neither.
            if not wrong or name not in student.variant.keys[wrong[0].name].mistakes:
                continue
            assert wrong[0].mistake == name, wrong[0]
            assert wrong[0].verdict in ("mistake", "sign", "scale")
            if stays_physical(student, errors):
                for mark in wrong[1:]:
                    assert mark.verdict == "follow-through" or mark.mistake == name, (name, mark)


@pytest.mark.parametrize("problem", template_paths())
def test_the_last_question_that_has_a_short_formula_can_be_asked_as_one(problem):
    for question in reversed(record_of(problem, students=1).exercises[0].questions[problem]):
        try:
            record = record_of(problem, students=2, questions=[question.name], literal=[question.name])
        except InputError:
            continue
        formula = record.exercises[0].questions[problem][0].literal.formula
        for student in range(2):
            assert marks_of(record, {"1a": f"x = 3({formula})/3"}, student)["1a"].verdict == "correct"
            assert marks_of(record, {"1a": question.name}, student)["1a"].verdict == "wrong"
            if formula != "0":
                assert marks_of(record, {"1a": f"101*({formula})/100"}, student)["1a"].points == 0
        return
    pytest.skip("no default question has a short formula")


def test_a_copier_is_paid_only_for_what_both_sheets_share(sitting):
    students, record = sitting.students, sitting.record
    neighbours = [*students[1:], students[0]]
    scripts = {
        s.id: other.typed(other.work(), EXACT) for s, other in zip(record.students, neighbours, strict=True)
    }
    grades = results_of(record, scripts).grades
    for index, (student, other, grade) in enumerate(zip(students, neighbours, grades, strict=True)):
        missed = spoilt(student, other.work())
        assert {mark.label for mark in grade.marks if mark.verdict != "correct"} == missed
        if sum(mark.verdict == "wrong" and isinstance(mark.value, float) for mark in grade.marks) >= 3:
            assert [match.other.id for match in grade.matches] == [record.students[(index + 1) % CLASS].id]
        if grade.matches:
            assert "follow-through" not in {mark.verdict for mark in grade.marks}
