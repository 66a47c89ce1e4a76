"""What both methods do on the board: choose the symbol of an unknown, and write a step."""

from typing import Any

import sympy as sp

from menabrea.mechanics.structures.model import Component
from menabrea.problems.structures.scope import Scope
from menabrea.problems.working_units import small_length
from menabrea.quantities.formatting import symbol_tex
from menabrea.quantities.units import FORCE, MOMENT, Dimension

BEAM_LETTERS: dict[Component, str] = {"y": "R", "rz": "Gamma"}
"""The reactions of a beam that is loaded across its axis only. Its bending moment keeps the letter M."""


class StepWriter:
    """Each method adds its own rule for carrying earlier results into a step, and that rule decides marks.

    Each also names its steps in its own way: issued exams store those names, which are never printed.
    """

    def __init__(self, scope: Scope) -> None:
        self.scope, self.board = scope, scope.board

    def unit(self, dimension: Dimension) -> str:
        """The unit of the working for such a quantity."""
        return dimension.unit_text(*self.scope.template.units)

    @property
    def deflection_unit(self) -> str:
        return small_length(self.scope.template.units)

    def symbol_of(self, name: str, default: str | None = None) -> str:
        """The TeX of a result. If the template names that result, its symbol comes before `default`."""
        spec = self.scope.template.specs.get(name)
        return (spec.symbol if spec else default) or symbol_tex(name)

    def reaction_symbol(self, node: str, component: Component, *, on_beam: bool, tag: str = "") -> str:
        r"""`R_{A}` and `\Gamma_{A}` on a beam; `R_{Ay}` and `M_{Az}` elsewhere, or where those are taken."""
        choices = [reaction_label(node, component)]
        if component == "n":
            choices.insert(0, ("R", node))
        elif on_beam and component in BEAM_LETTERS:
            choices.insert(0, (symbol_tex(BEAM_LETTERS[component]), node))
        return self.unknown_symbol(*choices, tag=tag)

    def unknown_symbol(self, *labels: tuple[str, str], tag: str = "") -> str:
        """The first (letter, index) that nothing else prints as. `tag` marks one load case among several."""
        mark = f"^{{{tag}}}" if tag else ""
        return self.scope.free_symbol(*(f"{letter}_{{{index}}}{mark}" for letter, index in labels))

    def declare_variable(self, stem: str, dimension: Dimension, symbol: str) -> sp.Symbol:
        """A symbol with no value, under a name that nothing else has."""
        return self.board.variable(self.scope.fresh(stem), self.unit(dimension), symbol)

    def write_step(
        self, name: str, value: sp.Expr | str, dimension: Dimension | None = None, **options: Any
    ) -> sp.Symbol:
        """`options` are those of `Board.step`. With no `unit` among them, that of `dimension` is taken."""
        if dimension is not None and not options.get("unit"):
            options["unit"] = self.unit(dimension)
        return self.board.step(name, value, **options)

    def write_hidden(
        self, stem: str, value: sp.Expr | str, dimension: Dimension | None = None, unit: str | None = None
    ) -> sp.Symbol:
        """A step of the solver's own, which no student sees or rounds."""
        return self.write_step(self.scope.fresh(stem), value, dimension, unit=unit, display="hidden")


def reaction_label(node: str, component: Component) -> tuple[str, str]:
    """The letter and the index of a reaction in any structure.

    >>> reaction_label("A", "rz")
    ('M', 'Az')
    """
    return "R" if len(component) == 1 else "M", node + component[-1]


def action_dimension(component: Component) -> Dimension:
    """A force acts along an axis, and a couple about one."""
    return FORCE if len(component) == 1 else MOMENT
