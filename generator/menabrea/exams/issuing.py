"""Dealing a variant of every exercise to every student, and freezing it all in a record."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial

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
from menabrea.messages.language import Language, Text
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
    avoids_repeats: bool = True,
    had: Mapping[str, set[str]] | None = None,
) -> IssuedExam:
    """Students in `kept` keep those givens; their keys are computed afresh, like everyone's.

    From a list, a student draws none of the problems that they `had`, unless it holds no other.
    """
    records, kept, had = [], kept or {}, had or {}
    taken = {_numbers(kept[student.id]) for student in students if student.id in kept}
    for done, student in enumerate(students):
        progress(DRAWING, done, len(students))
        if student.id in kept:
            variants = []
            for index, exercise in enumerate(exercises):
                with located(in_exercise(index + 1)):
                    variants.append(_rekeyed(exercise, kept[student.id][index], student))
        else:
            deal = partial(_dealt, exercises, exam.seed, avoids_repeats, had.get(student.id, set()))
            variants = deal(student.id)
            if _numbers(variants) in taken:
                # The sheet that this id draws went with a student whose id was corrected.
                variants = deal(f"{student.id} {student.name}")
        records.append(
            StudentRecord(
                id=student.id,
                name=student.name,
                email=student.email,
                file=file_stem(student.id),
                variants=variants,
                former_ids=student.former_ids,
                dropped=student.dropped,
                group=student.group,
                print_size=student.print_size,
                duration=student.duration,
            )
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
        submit=exam.submit,
        answers=exam.answers,
        paper=exam.paper,
        conventions=exam.conventions,
        header=exam.header.record(exam.language),
        grading=GradingRules(
            tolerance=Tolerance.read(rules.tolerance).size,
            follow_through=rules.follow_through,
            sign=rules.sign,
            scale_slip=rules.scale_slip,
            mistake=rules.mistake,
            causes=rules.causes,
            round=rules.round,
        ),
        problems={name: _problem_record(problem, exam.language) for name, problem in problems.items()},
        exercises=[exercise.record for exercise in exercises],
        avoids_repeats=avoids_repeats,
        students=records,
    )
    return IssuedExam(record, problems)


def _numbers(variants: Sequence[Variant]) -> tuple[object, ...]:
    return tuple((variant.problem, *sorted(variant.givens.items())) for variant in variants)


def _dealt(
    exercises: Sequence[Exercise], seed: int, avoids_repeats: bool, had: set[str], student: str
) -> list[Variant]:
    variants: dict[int, Variant] = {}
    dealt: Counter[str] = Counter()
    # The shortest lists choose first, in an order that moving an exercise does not change.
    for index, exercise in sorted(
        enumerate(exercises), key=lambda at: (len(at[1].dealers.keys() - had), at[1].identity)
    ):
        rng = seeded(seed, student, *exercise.identity)
        names = list(exercise.dealers)
        if len(names) > 1:
            rank = {name: (name in had, avoids_repeats * dealt[name]) for name in names}
            names = [name for name in names if rank[name] == min(rank.values())]
        name = pick(rng, names)
        dealt[name] += len(exercise.dealers) > 1
        dealer = exercise.dealers[name]
        with located(in_exercise(index + 1)), located(name):
            variants[index] = _variant(dealer.answers, dealer.draw(rng))
    return [variants[index] for index in range(len(exercises))]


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


def _wording(problem: Problem, language: Language) -> dict[str, str]:
    texts = {"statement": problem.statement}
    texts |= {f"parameter {name}": given.text for name, given in problem.parameters.items() if given.text}
    texts |= {f"set {group.name}": group.text for group in problem.sets}
    return {name: text[language] for name, text in texts.items()}


def _problem_record(problem: Problem, language: Language) -> ProblemRecord:
    return ProblemRecord(
        title=problem.title,
        wording=_wording(problem, language),
        working_units=problem.working_units,
        parameters={
            name: ParameterRecord(symbol=given.symbol, unit=given.unit.text, text=given.text)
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
                text=step.meaning or problem.questions.get(name),
            )
            for name, step in problem.derivation.steps.items()
        },
        mistakes={
            mistake.name: MistakeRecord(step=mistake.step, formula=mistake.formula.text, text=mistake.text)
            for mistake in problem.mistakes
        },
    )
