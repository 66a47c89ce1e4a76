"""A problem, loaded and derived: all that sheets, corrections and the record are made from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from menabrea.figures.toolkit.shapes import Figure
from menabrea.messages.errors import InputError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind
from menabrea.problems.derivation import Derivation, Mistake
from menabrea.problems.figure_by_shape import FigureByShape
from menabrea.problems.notation import Notation
from menabrea.problems.parameters import Parameter, ParameterSet
from menabrea.quantities.formula.evaluation import Formula, Value

Givens = Mapping[str, float]
"""The value of each parameter in that parameter's own unit: exactly what the sheet prints."""

_PARAMETER_NOT_POSITIVE = MessageKind(
    "parameter-not-positive",
    Text("{name} doit être positif dans ce problème.", "{name} must be positive in this problem."),
    Text("Donnez une valeur supérieure à zéro.", "Give a value above zero."),
)


@dataclass(frozen=True)
class Problem:
    """`questions` maps the name of each step that may be asked to its wording.

    `requirements` are those of the `constraints` without which the formulas are false.
    `working_units` are the units of force and length in which the correction substitutes numbers.
    `figure` is the common one; a structure has `shapes` for the values that it does not show.
    `fallback` is the same problem with other ranges, for an exam whose own values fit no draw of this one.
    `catalogues` has, by question, the table of profiles to choose from, whose first row is its header.
    """

    id: str
    path: Path
    title: Text
    topic: str
    statement: Text
    figure: Figure | None
    parameters: Mapping[str, Parameter]
    sets: tuple[ParameterSet, ...]
    constraints: tuple[Formula, ...]
    requirements: tuple[Formula, ...]
    derivation: Derivation
    questions: Mapping[str, Text]
    default_questions: tuple[str, ...]
    mistakes: tuple[Mistake, ...]
    working_units: tuple[str, str]
    shapes: FigureByShape | None = None
    notation: Notation = field(default_factory=lambda: Notation.of("en"))
    fallback: "Problem | None" = None
    catalogues: Mapping[str, tuple[tuple[Text, ...], ...]] = field(default_factory=dict)

    @property
    def reference(self) -> dict[str, float]:
        return {name: parameter.reference for name, parameter in self.parameters.items()}

    def in_si(self, givens: Givens) -> dict[str, Value]:
        return {name: parameter.unit.to_si(givens[name]) for name, parameter in self.parameters.items()}

    def evaluate(self, givens: Givens) -> dict[str, Value]:
        """The givens and every step, in SI units."""
        return self.derivation.evaluate(self.in_si(givens))

    def figure_for(self, givens: Givens) -> Figure | None:
        if self.shapes and self.shapes.common.conditions and not (self.figure and self.figure.artwork):
            tested = {name for condition in self.shapes.common.conditions for name in condition.names}
            if not tested <= self.parameters.keys() or self.shapes.common.belied_by(self.in_si(givens)):
                return self.shapes(self.evaluate(givens))
        return self.figure

    def catalogues_for(self, asked: Iterable[str], language: Language) -> list[tuple[tuple[str, ...], ...]]:
        """The tables that a sheet with these questions must print."""
        needed = self.derivation.needed_for(asked) if self.catalogues else set()
        tables = dict.fromkeys(table for name, table in self.catalogues.items() if name in needed)
        return [tuple(tuple(cell[language] for cell in row) for row in table) for table in tables]

    def symbol(self, name: str) -> str:
        return (self.parameters.get(name) or self.derivation.steps[name]).symbol

    def check_sign(self, name: str, value: float) -> None:
        """The derivation may rely on a parameter being positive wherever the template only has it so."""
        if value <= 0 and self.parameters[name].is_positive:
            raise InputError(_PARAMETER_NOT_POSITIVE(name=name))
