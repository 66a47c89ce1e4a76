"""`accept`: the other readings of a question, checked against its problem."""

from collections.abc import Iterator, Mapping, Sequence

from menabrea.exams.record import ExamRecord, ProblemRecord, QuestionRecord
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.message import Message, MessageKind
from menabrea.messages.phrases import in_exercise, some_of, suggest
from menabrea.problems.problem import Problem
from menabrea.quantities.formula.dimension import dimension_of
from menabrea.quantities.formula.evaluation import Formula, UndefinedError
from menabrea.quantities.formula.nodes import Conditional, Name, Node, Word
from menabrea.quantities.units import Dimension

_NOT_ASKED = MessageKind(
    "accept-of-unknown-question",
    Text("« {name} » ne fait pas partie des questions posées.", "'{name}' is not among the questions asked."),
)
_UNKNOWN_NAME = MessageKind(
    "accept-uses-unknown-name",
    Text(
        "« {name} » n’est ni une donnée ni un résultat de {problem}.",
        "'{name}' is neither a given nor a result of {problem}.",
    ),
)
_WRONG_DIMENSION = MessageKind(
    "accept-of-wrong-dimension",
    Text(
        "« {formula} » n’a pas la dimension de {name} : {found} au lieu de {wanted}.",
        "'{formula}' does not have the dimension of {name}: {found} instead of {wanted}.",
    ),
    Text(
        "Cherchez un facteur ou un exposant manquant ; écrivez une constante avec son unité, comme 200[MPa].",
        "Look for a missing factor or power; write a constant with its unit, like 200[MPa].",
    ),
)
_NOT_A_CHOICE = MessageKind(
    "accept-not-a-choice",
    Text(
        "« {formula} » n’est pas l’un des choix de {name}.",
        "'{formula}' is not one of the choices of {name}.",
    ),
    Text("Écrivez l’un de ceux-ci : {choices}.", "Write one of: {choices}."),
)
_CHOICE_AS_NUMBER = MessageKind(
    "accept-not-a-number",
    Text("« {formula} » est un choix, et {name} un nombre.", "'{formula}' is a choice, and {name} a number."),
    Text("Écrivez une formule qui donne un nombre.", "Write a formula that gives a number."),
)
_UNDEFINED = MessageKind(
    "accept-undefined",
    Text(
        "« {formula} » n’a pas de valeur pour les données de {students} : pour eux, seule la première "
        "lecture "
        "est juste.",
        "'{formula}' has no value for the givens of {students}: for them, only the first reading is right.",
    ),
)
_NO_UNIT = Text("un nombre sans unité", "a pure number")


def accepted_readings(
    accept: Mapping[str, Sequence[str]], problems: Sequence[Problem], asked: Mapping[str, Sequence[str]]
) -> dict[tuple[str, str], list[str]]:
    """The formulas by problem and question. A bare name means that question in every problem of a list."""
    named = {f"{p.id}.{name}": (p, name) for p in problems for name in asked[p.id]}
    readings: dict[tuple[str, str], list[str]] = {}
    for key, formulas in accept.items():
        meant = [(problem, name) for whole, (problem, name) in named.items() if key in (whole, name)]
        if not meant:
            known = named if "." in key else dict.fromkeys(name for _, name in named.values())
            raise InputError(_NOT_ASKED(name=key, remedy=suggest(key, known), place="accept"))
        with located(f"accept, {key}"):
            for problem, name in meant:
                found = readings.setdefault((problem.id, name), [])
                found += [_checked(formula.strip(), problem, name) for formula in formulas]
    return {question: list(dict.fromkeys(found)) for question, found in readings.items()}


def _checked(written: str, problem: Problem, name: str) -> str:
    steps, step = problem.derivation.steps, problem.derivation.steps[name]
    formula = Formula(f"'{written}'" if written in step.choices else written)
    known = {
        other: (problem.parameters.get(other) or steps[other]).unit.dimension
        for other in (*problem.parameters, *steps)
    }
    choices = None if formula.names - known.keys() else _choices_of(formula.tree, problem)
    if step.choices and not (choices and choices <= step.choices.keys()):
        raise InputError(_NOT_A_CHOICE(formula=written, name=name, choices=", ".join(step.choices)))
    for unknown in sorted(formula.names - known.keys()):
        raise InputError(_UNKNOWN_NAME(name=unknown, problem=problem.id, remedy=suggest(unknown, known)))
    if choices and not step.choices:
        raise InputError(_CHOICE_AS_NUMBER(formula=written, name=name))
    found, wanted = dimension_of(formula.tree, known), step.unit.dimension
    if not step.choices and found not in (None, wanted):
        raise InputError(
            _WRONG_DIMENSION(formula=written, name=name, found=_in_words(found), wanted=_in_words(wanted))
        )
    return formula.text


def _in_words(dimension: Dimension | None) -> Text:
    return _NO_UNIT if dimension == Dimension() else Text.of(str(dimension))


def _choices_of(node: Node, problem: Problem) -> set[str]:
    """Those that a formula can give: none, for a number."""
    match node:
        case Word(word):
            return {word}
        case Name(name) if name in problem.derivation.steps:
            return set(problem.derivation.steps[name].choices)
        case Conditional(_, then, otherwise):
            return _choices_of(then, problem) | _choices_of(otherwise, problem)
    return set()


def undefined_readings(record: ExamRecord) -> Iterator[Message]:
    for index, exercise in enumerate(record.exercises):
        for name, questions in exercise.questions.items():
            dealt = {s.id: s.variants[index] for s in record.students if s.variants[index].problem == name}
            givens = {student: variant.givens for student, variant in dealt.items()}
            for question in questions:
                for warning in _undefined(record.problems[name], question, givens):
                    yield warning.at(f"accept, {question.name}").at(in_exercise(index + 1))


def _undefined(
    problem: ProblemRecord, question: QuestionRecord, givens: Mapping[str, dict[str, float]]
) -> Iterator[Message]:
    for formula in map(Formula, question.accept):
        walk, without = problem.derivation.walk(formula.names), []
        for student, own in givens.items():
            try:
                formula(walk.values(problem.in_si(own)))
            except UndefinedError:
                without.append(student)
        if without:
            yield _UNDEFINED(formula=formula.text, students=some_of(without))
