"""Dealing a variant of every exercise to every student, and freezing it all in a record."""

from collections.abc import Mapping, Sequence

from menabrea.exams.exam_file import ExamSpec
from menabrea.exams.issued import IssuedExam
from menabrea.exams.plan import Exercise
from menabrea.exams.record import (
    ExamRecord,
    GradingRules,
    Key,
    MistakeRecord,
    ParameterRecord,
    ProblemRecord,
    StepRecord,
    StudentRecord,
    Variant,
)
from menabrea.exams.student import Student
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import in_exercise
from menabrea.problems.keys import Answers
from menabrea.problems.problem import Problem
from menabrea.problems.tolerance import Tolerance
from menabrea.problems.variants import Draw, broken_constraints, pick, seeded
from menabrea.quantities.formula.evaluation import Value
from menabrea.quantities.units import Unit, without_noise
from menabrea.system.file_names import file_stem
from menabrea.system.progress import DRAWING, Progress, silent

_ISSUED_GIVENS_BREAK_REQUIREMENT = MessageKind(
    "issued-givens-break-requirement",
    Text(
        "Les formules ne valent que si {text}, ce qui n’est pas le cas pour l’étudiant {student}.",
        "The formulas hold only where {text}, which is not so for student {student}.",
    ),
    Text("Vérifiez le modèle.", "Check the template."),
)
_ISSUED_GIVENS_WITHOUT_ANSWER = MessageKind(
    "issued-givens-without-answer",
    Text(
        "« {name} » n’a pas de valeur pour les données de l’étudiant {student}.",
        "'{name}' has no value for the givens of student {student}.",
    ),
    Text("Vérifiez sa formule.", "Check its formula."),
)


def issue(
    exam: ExamSpec,
    exercises: Sequence[Exercise],
    students: Sequence[Student],
    kept: Mapping[str, Sequence[Variant]] | None = None,
    progress: Progress = silent,
) -> IssuedExam:
    """Students in `kept` keep those givens; their keys are computed afresh, like everyone's."""
    records = []
    for done, student in enumerate(students):
        progress(DRAWING, done, len(students))
        variants = []
        for index, exercise in enumerate(exercises):
            with located(in_exercise(index + 1)):
                if kept and student.id in kept:
                    variants.append(_rekeyed(exercise, kept[student.id][index], student))
                else:
                    variants.append(_dealt(exercise, exam.seed, student))
        stem = file_stem(student.id)
        records.append(
            StudentRecord(id=student.id, name=student.name, email=student.email, file=stem, variants=variants)
        )
    progress(DRAWING, len(students), len(students))
    problems = {
        name: dealer.answers.problem for exercise in exercises for name, dealer in exercise.dealers.items()
    }
    rules = exam.grading
    record = ExamRecord(
        title=exam.title,
        language=exam.language,
        seed=exam.seed,
        scale=exam.scale,
        instructions=exam.instructions,
        grading=GradingRules(
            tolerance=Tolerance.read(rules.tolerance).size,
            follow_through=rules.follow_through,
            sign=rules.sign,
            scale_slip=rules.scale_slip,
            mistake=rules.mistake,
        ),
        problems={name: _problem_record(problem) for name, problem in problems.items()},
        exercises=[exercise.record for exercise in exercises],
        students=records,
    )
    return IssuedExam(record, problems)


def _dealt(exercise: Exercise, seed: int, student: Student) -> Variant:
    rng = seeded(seed, student.id, *exercise.identity)
    dealer = exercise.dealers[pick(rng, list(exercise.dealers))]
    with located(dealer.answers.problem.id):
        return _variant(dealer.answers, dealer.draw(rng))


def _rekeyed(exercise: Exercise, issued: Variant, student: Student) -> Variant:
    answers = exercise.dealers[issued.problem].answers
    values = answers.problem.evaluate(issued.givens)
    for text in broken_constraints(answers.problem.requirements, values):
        raise InputError(_ISSUED_GIVENS_BREAK_REQUIREMENT(text=text, student=student.id))
    for name in answers.tolerances:
        if name not in values:
            raise InputError(_ISSUED_GIVENS_WITHOUT_ANSWER(name=name, student=student.id))
    return _variant(answers, Draw(issued.givens, values))


def in_unit(value: Value, unit: Unit) -> Value:
    return value if isinstance(value, str) else without_noise(unit.from_si(value)) + 0.0


def _variant(answers: Answers, draw: Draw) -> Variant:
    problem, keys = answers.problem, {}
    for name in answers.tolerances:
        unit = problem.derivation.steps[name].unit
        keys[name] = Key(
            value=in_unit(draw.values[name], unit),
            tolerance=without_noise(unit.from_si(answers.margin(name, draw.values))),
            mistakes={
                mistake: in_unit(value, unit)
                for mistake, value in answers.told_apart(name, draw.values).items()
            },
        )
    return Variant(
        problem=problem.id, givens={name: draw.givens[name] for name in problem.parameters}, keys=keys
    )


def _problem_record(problem: Problem) -> ProblemRecord:
    return ProblemRecord(
        title=problem.title,
        working_units=problem.working_units,
        parameters={
            name: ParameterRecord(symbol=given.symbol, unit=given.unit.text)
            for name, given in problem.parameters.items()
        },
        steps={
            name: StepRecord(
                symbol=step.symbol,
                formula=step.formula.text,
                unit=step.unit.text,
                explain=step.explain,
                choices=dict(step.choices),
                display=step.display,
                positive=step.positive,
            )
            for name, step in problem.derivation.steps.items()
        },
        mistakes={
            mistake.name: MistakeRecord(step=mistake.step, formula=mistake.formula.text, text=mistake.text)
            for mistake in problem.mistakes
        },
    )
