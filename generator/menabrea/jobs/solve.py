"""`solve`: one problem at its reference data or at given values."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from menabrea.documents.engines.names import EngineName
from menabrea.exams.issuing import in_unit
from menabrea.exams.plan import chosen_options
from menabrea.jobs.options import check_engine, check_language
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Language
from menabrea.messages.phrases import suggest
from menabrea.problems.loading import load_problem
from menabrea.problems.problem import Problem
from menabrea.problems.variants import broken_constraints
from menabrea.quantities.quantity import parse_quantity


@dataclass(frozen=True)
class Result:
    """A number in `unit` (ASCII, empty for a pure number), or the value of a choice."""

    value: float | str
    unit: str


@dataclass(frozen=True)
class Solved:
    problem: str
    title: str
    givens: dict[str, Result]
    answers: dict[str, Result]
    warnings: tuple[str, ...]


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
    loaded = load_problem(problem, Path(course))
    givens = _givens(loaded, values or {})
    results, steps = loaded.evaluate(givens), loaded.derivation.steps
    for text in broken_constraints(loaded.requirements, results):
        raise InputError(f"The formulas hold only where {text}.", "Give values that meet this.", loaded.id)
    defined = [name for name in loaded.questions if name in results]
    if not defined:
        raise InputError("No answer exists at these values.", "Check their signs and sizes.", loaded.id)
    warnings = [f"'{name}' has no value at these data." for name in loaded.questions if name not in results]
    warnings += [
        f"These data break the constraint '{text}': the model may not hold."
        for text in broken_constraints(loaded.constraints, results)
    ]
    if pdf is not None:
        warnings += _print(loaded, givens, defined, Path(pdf), language, engine)
    return Solved(
        loaded.id,
        loaded.title[language],
        {name: Result(value, loaded.parameters[name].unit.text) for name, value in givens.items()},
        {name: Result(in_unit(results[name], steps[name].unit), steps[name].unit.text) for name in defined},
        tuple(warnings),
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
                raise InputError("There is no such parameter.", suggest(name, [*givens, *sets]).en)
    return givens


def _print(
    problem: Problem,
    givens: dict[str, float],
    asked: list[str],
    pdf: Path,
    language: Language,
    engine: EngineName,
) -> list[str]:
    from menabrea.documents.building import build_preview
    from menabrea.exams.preview import preview_exam
    from menabrea.system.publishing import write_whole

    if engine == "none":
        raise InputError("A PDF needs an engine.", "Choose auto, latex or typst.")
    with TemporaryDirectory() as scratch:
        draft = Path(scratch, "preview.pdf")
        built = build_preview(preview_exam(problem, language, asked, givens), draft, engine)
        write_whole(pdf, draft.read_bytes())
    return list(built.warnings)
