"""An exam file checked against its problems: what each exercise asks, and what it draws from."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from string import ascii_lowercase

from menabrea.exams.accepting import accepted_readings
from menabrea.exams.exam_file import MILLIMETRE, ExamSpec, ExerciseSpec
from menabrea.exams.points import shared_points, total_points
from menabrea.exams.record import ExerciseRecord, LiteralRecord, OpenQuestion, QuestionRecord
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import NO_WORDS, MessageKind
from menabrea.messages.phrases import in_exercise, suggest
from menabrea.problems.derivation import Derivation
from menabrea.problems.keys import Answers
from menabrea.problems.literal import allowed_symbols, branches, literal_formula
from menabrea.problems.loading import load_problem
from menabrea.problems.notation import Notation
from menabrea.problems.parameters import SetOption
from menabrea.problems.problem import Problem
from menabrea.problems.tolerance import Tolerance
from menabrea.problems.variants import Dealer, Domains, Draw, Rejection, seeded
from menabrea.quantities.formula.evaluation import Values
from menabrea.text.markup import check_markup

_ROOM_TRIALS = 500
_NOT_ASKED = Text("ne fait pas partie des questions posées", "is not among the questions asked")
_NOT_A_PARAMETER = Text("n’est pas un paramètre de ce problème", "is not a parameter of this problem")
_NOT_A_QUESTION = Text("n’est pas une question de {problem}", "is not a question of {problem}")
_NOT_AN_OPTION = Text("n’est pas l’une de ses options", "is not one of its options")
_UNKNOWN_NAME = MessageKind("unknown-name-in-exercise", Text("« {name} » {fault}.", "'{name}' {fault}."))
_SAME_NAME = MessageKind(
    "two-templates-one-name",
    Text("Deux modèles s’appellent « {name} ».", "Two templates are named '{name}'."),
    Text("Renommez l’un des fichiers.", "Rename one of the files."),
)
_TOO_MANY_QUESTIONS = MessageKind(
    "too-many-questions",
    Text("Un exercice a au plus 26 questions.", "An exercise has at most 26 questions."),
    Text("Choisissez-en moins, ou coupez-le en deux.", "Choose fewer, or split it in two."),
)
_ASKED_TWICE = MessageKind(
    "question-asked-twice",
    Text("« {name} » est demandé deux fois.", "'{name}' is asked twice."),
    Text("Ne le gardez qu’une fois.", "Keep one."),
)
_TOLERANCE_OF_A_CHOICE = MessageKind(
    "tolerance-of-a-choice",
    Text("Un choix n’a pas de tolérance.", "A choice has no tolerance."),
    Text("Supprimez-la.", "Remove it."),
)


@dataclass(frozen=True)
class Exercise:
    """`dealers` go by problem id. `identity` seeds the draws, so moving an exercise changes none of them."""

    record: ExerciseRecord
    dealers: Mapping[str, Dealer]
    identity: tuple[str, int]


def plan_exercises(
    exam: ExamSpec, course: Path, load: Callable[[str, Notation], Problem] | None = None
) -> list[Exercise]:
    """`load` gives a problem by its name and notation, for a front that keeps those that it has derived."""
    with located("grading, tolerance"):
        tolerance = Tolerance.read(exam.grading.tolerance)
    load = load or cache(lambda name, notation: load_problem(name, course, notation))
    notation = exam.notation.resolved(exam.language)
    paths: dict[str, Path] = {}
    exercises: list[Exercise] = []
    for number, spec in enumerate(exam.exercise, 1):
        with located(in_exercise(number)):
            problems = problems_of(number, spec, lambda name: load(name, notation))
            for problem in problems:
                if paths.setdefault(problem.id, problem.path.resolve()) != problem.path.resolve():
                    raise InputError(_SAME_NAME(name=problem.id))
            pool = " ".join(sorted(problem.id for problem in problems))
            repeat = sum(earlier.identity[0] == pool for earlier in exercises)
            exercises.append(plan_exercise(number, spec, problems, tolerance, (pool, repeat)))
    return exercises


def problems_of(number: int, spec: ExerciseSpec, load: Callable[[str], Problem]) -> list[Problem]:
    return [load(name) for name in dict.fromkeys(spec.problem)] or [_no_problem(number, spec)]


def _no_problem(number: int, spec: ExerciseSpec) -> Problem:
    """What stands for the problem of an exercise that has only open questions."""
    return Problem(
        id=f"#{number}",
        path=Path(),
        title=spec.title or NO_WORDS,
        topic="other",
        statement=NO_WORDS,
        figure=None,
        parameters={},
        sets=(),
        constraints=(),
        requirements=(),
        derivation=Derivation(()),
        questions={},
        default_questions=(),
        mistakes=(),
        working_units=("N", "m"),
    )


def draw_a_trial(exercises: Sequence[Exercise]) -> None:
    """Raise what issuing would, if some exercise has no fair draw."""
    for number, exercise in enumerate(exercises, 1):
        with located(in_exercise(number)):
            for dealer in exercise.dealers.values():
                dealer.draw(seeded("trial"))


def plan_exercise(
    number: int,
    spec: ExerciseSpec,
    problems: Sequence[Problem],
    tolerance: Tolerance,
    identity: tuple[str, int] = ("", 0),
) -> Exercise:
    asked = {problem.id: _asked(spec, problem) for problem in problems}
    every_question = [name for names in asked.values() for name in names]
    every_given = [name for problem in problems for name in [*problem.parameters, *Domains.of(problem).sets]]
    _check_names("literal", spec.literal, every_question, _NOT_ASKED)
    _check_names("tolerances", spec.tolerances, every_question, _NOT_ASKED)
    _check_names("parameters", spec.parameters, every_given, _NOT_A_PARAMETER)
    shares, readings = shared_points(spec, asked), accepted_readings(spec.accept, problems, asked)
    dealers, questions, drawn_from = {}, {}, {}
    for problem in sorted(problems, key=lambda problem: problem.id):
        names = asked[problem.id]
        tolerances = {name: _tolerance(spec, problem, name) or tolerance for name in names}
        if spec.parameters and problem.fallback and not _has_room(spec, Answers(problem, tolerances)):
            problem = problem.fallback
        domains = _domains(spec, problem)
        literal = [name for name in names if name in spec.literal]
        dealers[problem.id], formulas = _dealer(Answers(problem, tolerances), domains, literal)
        questions[problem.id] = [
            QuestionRecord(
                label=label_of(number, index),
                name=name,
                text=problem.questions[name],
                points=shares[problem.id][name],
                tolerance=str(spec.tolerances[name]) if name in spec.tolerances else None,
                literal=formulas.get(name),
                accept=readings.get((problem.id, name), []),
            )
            for index, name in enumerate(names)
        ]
        drawn_from[problem.id] = _summary(spec, domains)
    record = ExerciseRecord(
        points=total_points(spec, asked),
        questions=questions,
        drawn_from=drawn_from,
        title=spec.title,
        open=_open_questions(number, spec, max(map(len, asked.values()))),
    )
    return Exercise(record, dealers, identity)


def _open_questions(number: int, spec: ExerciseSpec, first: int) -> list[OpenQuestion]:
    texts = {f"open {n}, text": question.text for n, question in enumerate(spec.open, 1)}
    for place, text in {"title": spec.title or NO_WORDS, **texts}.items():
        with located(place):
            check_markup(text.fr)
            check_markup(text.en)
    return [
        OpenQuestion(
            label=label_of(number, index),
            text=question.text,
            points=question.points,
            height=question.height.to(MILLIMETRE),
        )
        for index, question in enumerate(spec.open, first)
    ]


def label_of(exercise: int, index: int) -> str:
    if index >= len(ascii_lowercase):
        raise InputError(_TOO_MANY_QUESTIONS())
    return f"{exercise}{ascii_lowercase[index]}"


def _check_names(key: str, names: Iterable[str], known: Iterable[str], fault: Text) -> None:
    known = list(dict.fromkeys(known))
    for name in names:
        if name not in known:
            raise InputError(_UNKNOWN_NAME(name=name, fault=fault, remedy=suggest(name, known), place=key))


def _asked(spec: ExerciseSpec, problem: Problem) -> list[str]:
    if spec.questions is None:
        return list(problem.default_questions)
    if spec.questions == ["all"]:
        return list(problem.questions)
    _check_names("questions", spec.questions, problem.questions, _NOT_A_QUESTION.fill(problem=problem.id))
    for name in spec.questions:
        if spec.questions.count(name) > 1:
            raise InputError(_ASKED_TWICE(name=name, place="questions"))
    return spec.questions


def _tolerance(spec: ExerciseSpec, problem: Problem, name: str) -> Tolerance | None:
    if name not in spec.tolerances:
        return None
    step = problem.derivation.steps[name]
    with located(f"tolerances, {name}"):
        if step.choices:
            raise InputError(_TOLERANCE_OF_A_CHOICE())
        return Tolerance.read(spec.tolerances[name], step.unit)


def _has_room(spec: ExerciseSpec, answers: Answers) -> bool:
    """Whether fair draws come often enough with the exam's own values."""
    dealer, rng = Dealer(answers, _domains(spec, answers.problem)), seeded("room")
    outcomes = (dealer.examine(dealer.domains.sample(rng)) for _ in range(_ROOM_TRIALS))
    return any(isinstance(outcome, Draw) for outcome in outcomes)


def _domains(spec: ExerciseSpec, problem: Problem) -> Domains:
    own = Domains.of(problem)
    sets, values = dict(own.sets), dict(own.values)
    for name, written in spec.parameters.items():
        with located(f"parameters, {name}"):
            if name in sets:
                sets[name] = chosen_options(own.sets[name], written)
            elif name in problem.parameters:
                values[name] = spec.domain(name).values(problem.parameters[name].unit)
                problem.check_sign(name, min(values[name]))
    # E = "70 GPa" means the material that has it, with its other constants, where there is one.
    for name, options in sets.items():
        imposed = {member: values[member] for member in options[0].values if member in values}
        matching = [option for option in options if all(option.values[m] in imposed[m] for m in imposed)]
        sets[name] = tuple(matching) or options[:1]
        if all(
            any(option.values[m] == value for option in matching) for m in imposed for value in imposed[m]
        ):
            values = {member: grid for member, grid in values.items() if member not in imposed}
    return Domains(sets, values)


def chosen_options(options: tuple[SetOption, ...], written: object) -> tuple[SetOption, ...]:
    by_name = {option.name: option for option in options}
    names = [str(name) for name in written] if isinstance(written, list) and written else [str(written)]
    _check_names("", names, by_name, _NOT_AN_OPTION)
    return tuple(by_name[name] for name in names)


def _summary(spec: ExerciseSpec, domains: Domains) -> dict[str, str]:
    """The exam's own choices of parameters, in a form that changes only when their meaning does."""
    summary = {name: " ".join(option.name for option in options) for name, options in domains.sets.items()}
    if not spec.parameters.keys() - domains.values.keys():
        summary = {}
    for name in spec.parameters.keys() & domains.values.keys():
        values = domains.values[name]
        listed = values if len(values) <= 20 else (*values[:2], "...", values[-1], f"({len(values)} values)")
        summary[name] = " ".join(map(str, listed))
    return dict(sorted(summary.items()))


def _dealer(
    answers: Answers, domains: Domains, literal: list[str]
) -> tuple[Dealer, dict[str, LiteralRecord]]:
    """Everyone is asked for the same formula, so draws that would change its regime are refused."""
    problem, dealer = answers.problem, Dealer(answers, domains)
    if not literal:
        return dealer, {}
    model = next(dealer.fair_draws(seeded("literal"))).values
    records = {}
    for name in literal:
        with located("literal"):
            formula, allowed = literal_formula(problem, name, model), allowed_symbols(problem, name)
        symbols = [symbol for symbol in allowed if symbol in formula.names]
        records[name] = LiteralRecord(symbols=symbols, allowed=allowed, formula=formula.text)
    return Dealer(answers, domains, _same_formula(problem, literal, model)), records


def _same_formula(
    problem: Problem, literal: list[str], model: Values
) -> Callable[[Values], Rejection | None]:
    expected = {name: branches(problem, name, model) for name in literal}

    def veto(values: Values) -> Rejection | None:
        changed = (name for name in literal if branches(problem, name, values) != expected[name])
        return next((Rejection("formula", name) for name in changed), None)

    return veto
