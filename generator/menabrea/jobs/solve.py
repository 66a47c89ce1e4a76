"""`solve`: one problem at its reference data or at given values."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from menabrea.documents.engines.names import EngineName
from menabrea.exams.issuing import in_unit
from menabrea.exams.parted_values import parted_from
from menabrea.exams.plan import chosen_options
from menabrea.jobs.options import check_engine, check_language
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Language, Text
from menabrea.messages.message import NO_WORDS, Message, MessageKind
from menabrea.messages.phrases import suggest
from menabrea.problems.loading import load_problem
from menabrea.problems.notation import Notation
from menabrea.problems.problem import Problem
from menabrea.problems.variants import broken_constraints
from menabrea.quantities.quantity import parse_quantity

_VALUES_BREAK_REQUIREMENT = MessageKind(
    "values-break-requirement",
    Text("Les formules ne valent que si {text}.", "The formulas hold only where {text}."),
    Text("Donnez des valeurs qui vérifient cette condition.", "Give values that meet this."),
)
_NO_ANSWER_AT_VALUES = MessageKind(
    "no-answer-at-values",
    Text("Il n’existe aucune réponse pour ces valeurs.", "No answer exists at these values."),
    Text("Vérifiez leurs signes et leurs ordres de grandeur.", "Check their signs and sizes."),
)
_ANSWER_UNDEFINED = MessageKind(
    "answer-undefined",
    Text("« {name} » n’a pas de valeur pour ces données.", "'{name}' has no value at these data."),
)
_VALUES_BREAK_CONSTRAINT = MessageKind(
    "values-break-constraint",
    Text(
        "Ces données enfreignent la contrainte « {text} » : le modèle peut ne plus être valable.",
        "These data break the constraint '{text}': the model may not hold.",
    ),
)
_NO_SUCH_PARAMETER = MessageKind(
    "no-such-parameter", Text("Ce paramètre n’existe pas.", "There is no such parameter.")
)
_PDF_NEEDS_AN_ENGINE = MessageKind(
    "pdf-needs-an-engine",
    Text("Il faut un moteur pour produire un PDF.", "A PDF needs an engine."),
    Text("Choisissez auto, latex ou typst.", "Choose auto, latex or typst."),
)


@dataclass(frozen=True)
class Result:
    """A number in `unit` (ASCII, empty for a pure number), or the value of a choice."""

    value: float | str
    unit: str


@dataclass(frozen=True)
class Solved:
    """`title` is in the language asked for, and `titles` has both: `titles["fr"]`."""

    problem: str
    title: str
    givens: dict[str, Result]
    answers: dict[str, Result]
    warnings: tuple[Message, ...]
    titles: Text = NO_WORDS


def solve(
    problem: str | Path,
    values: Mapping[str, str | float] | None = None,
    *,
    pdf: str | Path | None = None,
    language: Language = "en",
    engine: EngineName = "auto",
    course: str | Path = ".",
) -> Solved:
    """Every answer of a problem (an id or a template's path). `values` are like `{"P": "2 kN"}`.

    `pdf` names a file for its sheet and worked correction. The templates of `course` come first.
    """
    check_language(language)
    check_engine(engine)
    loaded = load_problem(problem, Path(course), Notation.of(language))
    givens = _givens(loaded, values or {})
    results, steps = loaded.evaluate(givens), loaded.derivation.steps
    for text in broken_constraints(loaded.requirements, results):
        raise InputError(_VALUES_BREAK_REQUIREMENT(text=text, place=loaded.id))
    defined = [name for name in loaded.questions if name in results]
    if not defined:
        raise InputError(_NO_ANSWER_AT_VALUES(place=loaded.id))
    warnings = [_ANSWER_UNDEFINED(name=name) for name in loaded.questions if name not in results]
    warnings += _parted(loaded, values or {}, givens)
    warnings += [
        _VALUES_BREAK_CONSTRAINT(text=text) for text in broken_constraints(loaded.constraints, results)
    ]
    if pdf is not None:
        warnings += _write_pdf(loaded, givens, defined, Path(pdf), language, engine)
    return Solved(
        problem=loaded.id,
        title=loaded.title[language],
        titles=loaded.title,
        givens={name: Result(value, loaded.parameters[name].unit.text) for name, value in givens.items()},
        answers={
            name: Result(in_unit(results[name], steps[name].unit), steps[name].unit.text) for name in defined
        },
        warnings=tuple(warnings),
    )


def _givens(problem: Problem, values: Mapping[str, str | float]) -> dict[str, float]:
    givens, sets = problem.reference, {group.name: group.options for group in problem.sets}
    # Sets come first, so that a value given for one of their members wins.
    for name in sorted(values, key=lambda name: name not in sets):
        with located(f"{problem.id}, {name}"):
            if name in sets:
                givens.update(chosen_options(sets[name], values[name])[0].values)
            elif name in givens:
                givens[name] = parse_quantity(values[name]).to(problem.parameters[name].unit)
                problem.check_sign(name, givens[name])
            else:
                raise InputError(_NO_SUCH_PARAMETER(remedy=suggest(name, [*givens, *sets])))
    return givens


def _parted(
    problem: Problem, values: Mapping[str, str | float], givens: dict[str, float]
) -> Iterator[Message]:
    for group in problem.sets:
        if not group.option_for(givens):
            named = chosen_options(group.options, values[group.name])[0] if group.name in values else None
            option = named or group.option_for(problem.reference) or group.options[0]
            yield from parted_from([option], values)


def _write_pdf(
    problem: Problem,
    givens: dict[str, float],
    asked: list[str],
    pdf: Path,
    language: Language,
    engine: EngineName,
) -> list[Message]:
    from menabrea.documents.building import build_preview
    from menabrea.exams.preview import preview_exam
    from menabrea.system.publishing import write_whole

    if engine == "none":
        raise InputError(_PDF_NEEDS_AN_ENGINE())
    with TemporaryDirectory() as scratch:
        draft = Path(scratch, "preview.pdf")
        built = build_preview(preview_exam(problem, language, asked, givens), draft, engine)
        write_whole(pdf, draft.read_bytes())
    return list(built.warnings)
