"""From a template, its structure and its solution file to a derived `Problem`."""

import inspect
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from runpy import run_path
from typing import Any

from menabrea.figures.toolkit.shapes import Figure
from menabrea.mechanics.arguments import ArgumentError
from menabrea.messages.errors import InputError, MenabreaError, located
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import at_line, suggest
from menabrea.problems.bank import find_template, solution_path
from menabrea.problems.board import Board, symbols_without_role, written_on
from menabrea.problems.derivation import Derivation, Diagram, Note
from menabrea.problems.fallback import with_fallback
from menabrea.problems.models import Models
from menabrea.problems.notation import Notation
from menabrea.problems.picture import picture_figure
from menabrea.problems.problem import Problem
from menabrea.problems.schema import validated
from menabrea.problems.sections.profile_parameters import with_profiles
from menabrea.problems.structures.derive import Structural, derive_structure
from menabrea.problems.template import Template
from menabrea.problems.template_roles import with_symbols
from menabrea.problems.turning_speeds import check_speeds
from menabrea.quantities.formula.evaluation import Formula
from menabrea.quantities.formula.grammar import check_cost
from menabrea.quantities.formula.nodes import Call, Comparison
from menabrea.tables.toml_files import read_toml

UNWORDED_QUESTION = Text("Résultat", "Result")

_MISTAKE = Text("erreur type {number}", "mistake {number}")
_CONSTRAINT = Text("contrainte « {text} »", "constraint '{text}'")
_BAD_ARGUMENT = Text("Valeur refusée : {reason}.", "ValueError: {reason}.")
_UNKNOWN_DEFAULT = MessageKind(
    "unknown-default-question", Text("Question inconnue : « {name} ».", "Unknown question '{name}'.")
)
_EMPTY_SOLUTION = MessageKind(
    "solution-defines-nothing",
    Text("Ce fichier ne définit rien.", "It defines nothing."),
    Text("Définissez derive(board), figure() ou les deux.", "Define derive(board), figure(), or both."),
)
_SOLUTION_FAILED = MessageKind(
    "solution-failed",
    Text("Python signale « {error} ».", "{error}."),
    Text("Corrigez le fichier de solution.", "Correct the solution file."),
)
_NOT_A_CONDITION = MessageKind(
    "constraint-not-a-condition",
    Text("Ce n’est pas une condition.", "This is not a condition."),
    Text("Comparez deux grandeurs, par exemple delta <= L/200.", "Compare two things, like delta <= L/200."),
)
_SERVES_NO_STEP = MessageKind(
    "note-serves-unknown-step",
    Text(
        "Une note ou un diagramme se rapporte à « {name} », qui n’est pas une étape.",
        "A note or diagram serves '{name}', which is no step.",
    ),
)


def load_problem(
    problem: str | Path, course: Path | None = None, notation: Notation | None = None
) -> Problem:
    """Derive a problem, named by its id or by its template's path. All its symbolic work happens here.

    `notation` gives its symbols and sign conventions; by default, those of an exam in English.
    """
    path = find_template(problem, course)
    return problem_of(read_toml(path), path, solution_path(path), notation)


def problem_of(data: dict[str, Any], path: Path, solution: Path | None, notation: Notation | None) -> Problem:
    """From what a template at `path` holds, or would hold once saved."""
    with located(path):
        data, notation, with_role = with_symbols(data, notation or Notation.of("en"))
        template = validated(Template, with_profiles(data, notation))
        board = Board(template, derive_structure, notation)
        derived = _derive(path, template, board, solution)
        notation.refuse_clashes(symbols_without_role(board, with_role))
        return with_fallback(derived, template.fallback) if template.fallback else derived


def _derive(path: Path, template: Template, board: Board, solution: Path | None) -> Problem:
    with located("picture"):
        picture = None if template.picture is None else picture_figure(path, template.picture)
    models = Models(board, template)
    drawn = _run_solution(solution, board) if solution else None
    structural = board.structure() if template.structure else Structural()
    models.write_properties()
    for spec in [*template.question, *template.step]:
        board[spec.name]
    for number, mistake in enumerate(template.mistake, 1):
        with located(_MISTAKE.fill(number=number)):
            board.mistake(mistake.question, mistake.formula, mistake.text, mistake.name)
    constraints = tuple(_constraint(board, text) for text in template.constraints)
    shapes = models.figure(structural.shapes, drawn)
    derivation, mistakes, required = written_on(board)
    requirements = [*models.conditions, *required]
    check_cost(step.formula.tree for step in derivation.steps.values())
    _check_references(derivation)
    check_speeds(template, derivation)
    questions = _questions(template, {**structural.questions, **models.questions}, board.notation)
    for name in template.default or ():
        if name not in questions:
            raise InputError(_UNKNOWN_DEFAULT(name=name, remedy=suggest(name, questions), place="default"))
    problem = Problem(
        id=path.stem,
        path=path,
        title=template.title,
        topic=template.topic,
        statement=template.statement,
        figure=picture or (shapes.common.figure if shapes else drawn),
        parameters=template.givens,
        sets=template.parameter_sets(),
        constraints=(*requirements, *structural.constraints, *constraints),
        requirements=tuple(requirements),
        derivation=derivation,
        questions=questions,
        default_questions=tuple(template.default or questions),
        mistakes=tuple(mistakes),
        working_units=template.units,
        shapes=shapes,
        notation=board.notation,
        catalogues=models.catalogues,
    )
    return models.with_telling_mistakes(problem)


def _run_solution(path: Path, board: Board) -> Figure | None:
    """Run the file's `derive(board)` and `figure()`, or `figure(notation)`; it may define either or both."""
    with running(path):
        solution = run_path(str(path))
        if not {"derive", "figure"} & set(solution):
            raise InputError(_EMPTY_SOLUTION())
        if "derive" in solution:
            solution["derive"](board)
        if "figure" not in solution:
            return None
        draw = solution["figure"]
        takes_notation = "notation" in inspect.signature(draw).parameters
        figure: Figure | None = draw(notation=board.notation) if takes_notation else draw()
        return figure


@contextmanager
def running(solution: Path) -> Iterator[None]:
    """Report whatever a teacher's code raises as bad input, with the line of their file."""
    try:
        yield
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(solution)]
        with located(at_line(solution, lines[-1]) if lines else solution):
            if isinstance(error, ArgumentError):
                cause = _BAD_ARGUMENT.fill(reason=error.message.cause)
                raise InputError(
                    error.message.replaced(cause=cause, remedy=_SOLUTION_FAILED.remedy)
                ) from error
            if isinstance(error, MenabreaError):
                raise
            raise InputError(_SOLUTION_FAILED(error=f"{type(error).__name__}: {error}")) from error


def _constraint(board: Board, text: str) -> Formula:
    with located(_CONSTRAINT.fill(text=text)):
        formula = board.formula(text)
        match formula.tree:
            case Comparison() | Call("and" | "or" | "not"):
                return formula
        raise InputError(_NOT_A_CONDITION())


def _questions(template: Template, worded: dict[str, Text], notation: Notation) -> dict[str, Text]:
    return {
        spec.name: spec.text or notation.fill(worded.get(spec.name) or UNWORDED_QUESTION)
        for spec in template.question
    }


def _check_references(derivation: Derivation) -> None:
    for item in derivation.items:
        for name in item.only if isinstance(item, Note | Diagram) else ():
            if name not in derivation.steps:
                raise InputError(_SERVES_NO_STEP(name=name, remedy=suggest(name, derivation.steps)))
