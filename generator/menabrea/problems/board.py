"""The blackboard on which a solution writes its derivation."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import sympy as sp

from menabrea.figures.toolkit.shapes import Figure
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.messages.phrases import suggest
from menabrea.problems import board_faults as faults
from menabrea.problems.derivation import Derivation, Diagram, Display, Heading, Item, Mistake, Note, Step
from menabrea.problems.notation import Notation, RoleSymbol
from menabrea.problems.symbolic import FormulaWriter, to_sympy
from menabrea.problems.template import StepSpec, Template, check_name
from menabrea.quantities.formatting import symbol_tex
from menabrea.quantities.formula.dimension import dimension_of
from menabrea.quantities.formula.evaluation import Formula, Value
from menabrea.quantities.formula.nodes import Word, walk
from menabrea.quantities.formula.printing import TexPrinter
from menabrea.quantities.units import PURE, Dimension, Unit, parse_unit

if TYPE_CHECKING:
    from menabrea.problems.structures.derive import Structural

Wording = str | Text
"""A key of the template's `[wording]` table, or the words themselves."""
Expression: TypeAlias = sp.Expr | str | int | Sequence[sp.Expr]
"""A sympy expression; or formula text, or a list of terms to add, both printed in the order written."""


class Board:
    """What a solution writes, in the order in which the correction reads.

    Symbols stand for values in SI units. What the template says of a step (unit, symbol, sentence)
    comes before what is passed here. `notation` has the course's symbols and sign conventions.
    """

    def __init__(
        self,
        template: Template,
        derive_structure: "Callable[[Board, Template], Structural]",
        notation: Notation | None = None,
    ) -> None:
        self.notation = notation or Notation.of("en")
        self._derive_structure = derive_structure
        self._structural: Structural | None = None
        self._template = template
        self._items: list[Item] = []
        self._mistakes: list[Mistake] = []
        self._requirements: list[Formula] = []
        self._steps: dict[str, Step] = {}
        self._pending: list[str] = []
        self._choices: dict[str, dict[str, Text]] = {}
        self._write_by_model: Callable[[str], None] = lambda name: None
        self._variables: dict[str, sp.Symbol] = {}
        self._symbols: dict[str, sp.Symbol] = {}
        self._tex: dict[str, str] = {}
        self._dimensions: dict[str, Dimension] = {}
        self._writer = FormulaWriter(self._dimensions)
        in_sets = [option.values for group in template.parameter_sets() for option in group.options]
        for name, given in template.givens.items():
            values = [given.reference, *given.values, *(option[name] for option in in_sets if name in option)]
            self._symbols[name] = self._declare(name, given.symbol, given.unit.dimension, min(values) > 0)

    def __getitem__(self, name: str) -> sp.Symbol:
        """The symbol of a given or a step. A step with a formula in the template is written on first use."""
        if name not in self._symbols:
            self._write_by_model(name)
        if name not in self._symbols:
            spec = self._template.specs.get(name)
            if spec is None:
                known = [*self._symbols, *self._template.specs]
                raise InputError(faults.UNKNOWN_SYMBOL(name=name, remedy=suggest(name, dict.fromkeys(known))))
            if spec.formula is None:
                raise InputError(faults.NO_FORMULA(name=name))
            self.step(name, spec.formula)
        return self._symbols[name]

    def __contains__(self, name: str) -> bool:
        """Whether `name` is a given, a variable or a step already written."""
        return name in self._tex

    def symbols(self, names: str) -> list[sp.Symbol]:
        """`L, q = board.symbols("L q")`."""
        return [self[name] for name in names.split()]

    def variable(
        self, name: str, unit: str = "m", symbol: str | None = None, positive: bool = False
    ) -> sp.Symbol:
        """A symbol with no value, for notes and diagrams: an abscissa, a dummy load, a constant."""
        if name in self._symbols or name in self._template.specs:
            raise InputError(faults.VARIABLE_NAME_TAKEN(name=name))
        dimension = parse_unit(unit).dimension
        tex = self.notation.fill(symbol or symbol_tex(name), in_math=True)
        self._variables[name] = self._declare(name, tex, dimension, positive)
        return self._variables[name]

    def step(
        self,
        name: str,
        value: Expression,
        *,
        lead: str = "",
        explain: Wording | None = None,
        symbol: str | None = None,
        unit: str | None = None,
        display: Display = "full",
        shown: Expression | None = None,
        scale: Expression | None = None,
        positive: bool = False,
    ) -> sp.Symbol:
        """Write `name = value` and return its symbol. Use that symbol from here on: a student's error in
        this step then carries into the next ones. `lead` is TeX printed before the formula, and
        `shown` an equal formula, such as a closed form, that the correction prints in its place."""
        spec = self._template.specs.get(name) or StepSpec(name=name)
        if name in self._choices:
            spec = spec.model_copy(update={"choices": self._choices[name]})
        if name in self._pending:
            circle = " -> ".join([*self._pending[self._pending.index(name) :], name])
            raise InputError(faults.CIRCULAR(circle=circle))
        self._pending.append(name)
        with located(self._template.place_of(name)):
            check_name(name)
            if name in self._symbols:
                raise InputError(faults.DERIVED_TWICE())
            formula = self.formula(value)
            chosen = self._unit_of(formula, spec, spec.unit or (None if unit is None else parse_unit(unit)))
            is_section_property = chosen.dimension == Dimension(length=max(chosen.dimension.length, 2))
            step = Step(
                name,
                spec.symbol or self.notation.fill(symbol or symbol_tex(name), in_math=True),
                formula,
                chosen,
                spec.explain or self._words(explain),
                self.notation.fill(lead, in_math=True) if spec.lead is None else spec.lead,
                spec.choices,
                spec.display or display,
                spec.helper,
                (positive or is_section_property) if spec.positive is None else spec.positive,
                self.formula(spec.scale or scale, chosen.dimension) if spec.scale or scale else None,
                None if shown is None else self.formula(shown, chosen.dimension),
                spec.text,
            )
        self._pending.pop()
        self._steps[name] = step
        self._items.append(step)
        self._symbols[name] = self._declare(name, step.symbol, chosen.dimension, step.positive)
        return self._symbols[name]

    def choice(self, name: str, conditions: Mapping[str, Expression]) -> None:
        """A step whose value is the first choice whose condition holds; the last is the default."""
        *tested, last = conditions
        tests = [f"'{choice}' if {self._parsed(conditions[choice]).text} else " for choice in tested]
        self.step(name, f"{''.join(tests)}'{last}'")

    def by_choice(self, name: str, values: Mapping[str, Expression]) -> str:
        """A formula that follows the choice step `name`, as a student's wrong choice then will."""
        *tested, last = values
        cases = [f"{self._parsed(values[choice]).text} if {name} == '{choice}' else " for choice in tested]
        return "".join(cases) + self._parsed(values[last]).text

    def structure(self) -> "Structural":
        """Work out the template's `[structure]` at this point; without this call, it comes last."""
        if self._template.structure is None:
            raise InputError(faults.NO_STRUCTURE())
        if self._structural is None:
            self._structural = self._derive_structure(self, self._template)
        return self._structural

    def heading(self, title: Wording) -> None:
        """Start a part of the correction. It is left out when none of its steps is needed."""
        self._items.append(Heading(self.words(title)))

    section = heading  # its released name

    def note(
        self,
        text: Wording | None,
        *equations: str,
        table: Iterable[Iterable[str | Text]] = (),
        only: str = "",
        when: str | None = None,
        needs: str = "",
    ) -> None:
        """Sentences and TeX equations. `only` lists the steps that it serves, `needs` the earlier ones that
        it quotes; `when` is a condition on the student's values."""
        cells = tuple(tuple(self.notation.fill(Text.of(cell)) for cell in row) for row in table)
        equations = tuple(self.notation.fill(equation, in_math=True) for equation in equations)
        condition = self.formula(when) if when else None
        served, quoted = tuple(only.split()), tuple(needs.split())
        self._items.append(Note(self._words(text), equations, cells, served, condition, quoted))

    def diagram(
        self,
        draw: Callable[[Mapping[str, float]], Figure] | Figure,
        caption: Wording | None = None,
        only: str = "",
    ) -> None:
        """A figure, or a function that draws one from a student's givens and steps, in SI units."""
        self._items.append(Diagram(draw, self._words(caption), tuple(only.split())))

    def mistake(self, step: str, value: Expression, text: Wording, name: str | None = None) -> None:
        """A typical wrong formula for a step, and the sentence that tells the student what happened."""
        self[step]
        if step not in self._steps:
            raise InputError(faults.MISTAKE_ON_GIVEN(name=step))
        formula = self.formula(value)
        name = name or f"{step}-{sum(mistake.step == step for mistake in self._mistakes) + 1}"
        if any(mistake.name == name for mistake in self._mistakes):
            raise InputError(faults.MISTAKE_NAME_TAKEN(name=name))
        self._mistakes.append(Mistake(name, step, formula, self.words(text)))

    def require(self, condition: Expression) -> None:
        """A condition without which the formulas are false: even `solve` refuses to break it."""
        self._requirements.append(self.formula(condition))

    def tex(self, value: Expression) -> str:
        """An expression as TeX, with this problem's symbols."""
        return TexPrinter(lambda name: self._tex.get(name) or symbol_tex(name)).tex(self._parsed(value).tree)

    def function(self, value: Expression, *variables: sp.Symbol) -> Callable[..., float]:
        """For diagrams: `moment = board.function(M, x)`, then `moment(values, 1.5)`, with no sympy."""
        formula, names = self._parsed(value), [variable.name for variable in variables]

        def evaluate(values: Mapping[str, float], *at: float) -> float:
            point: dict[str, Value] = {**values, **dict(zip(names, at, strict=True))}
            return formula.number(point)

        return evaluate

    def expression(self, text: str | float) -> sp.Expr:
        """Formula text as a sympy expression."""
        return to_sympy(Formula(str(text)).tree, lambda name: self._variables.get(name) or self[name])

    def formula(self, value: Expression, dimension: Dimension | None = None) -> Formula:
        """An expression in givens and steps as plain data, its names and dimensions checked."""
        formula = self._parsed(value)
        for name in sorted(formula.names, key=formula.text.find):
            self[name]
        found = dimension_of(formula.tree, self._dimensions)
        if dimension is not None and found is not None and found != dimension:
            is_in, wanted = faults.in_dimension(found), faults.in_dimension(dimension)
            raise InputError(faults.WRONG_DIMENSION(formula=formula.text, found=is_in, wanted=wanted))
        return formula

    def words(self, wording: Wording) -> Text:
        """The words under a key of the template's `[wording]` table, or those of a `Text`."""
        if isinstance(wording, Text):
            return self.notation.fill(wording)
        if wording not in self._template.wording:
            suggestion = suggest(wording, self._template.wording)
            raise InputError(faults.UNKNOWN_WORDING(key=wording, suggestion=suggestion))
        return self._template.wording[wording]

    def _words(self, wording: Wording | None) -> Text | None:
        return None if wording is None else self.words(wording)

    def _parsed(self, value: Any) -> Formula:
        if isinstance(value, list | tuple):
            terms = [self._writer.text(term) for term in value if term != 0]
            return Formula(" + ".join(terms).replace("+ -", "- ") or "0")
        return Formula(value if isinstance(value, str) else self._writer.text(value))

    def _declare(self, name: str, tex: str, dimension: Dimension, positive: bool) -> sp.Symbol:
        self._tex[name], self._dimensions[name] = tex, dimension
        return sp.Symbol(name, positive=True) if positive else sp.Symbol(name, real=True)

    def _unit_of(self, formula: Formula, spec: StepSpec, unit: Unit | None) -> Unit:
        compared = {word for name in formula.names & set(self._steps) for word in self._steps[name].choices}
        for node in walk(formula.tree):
            if isinstance(node, Word) and node.word not in {*spec.choices, *compared}:
                raise InputError(faults.UNLISTED_CHOICE(word=node.word))
        dimension = dimension_of(formula.tree, self._dimensions)
        if unit is None:
            dimension = dimension or PURE
            if any(power != int(power) for power in (dimension.force, dimension.length, dimension.time)):
                raise InputError(
                    faults.FRACTIONAL_DIMENSION(formula=formula.text, found=faults.in_dimension(dimension))
                )
            return parse_unit(dimension.unit_text(*self._template.units))
        if dimension is not None and dimension != unit.dimension:
            is_in = faults.in_dimension(dimension)
            in_unit = faults.IN_UNIT.fill(unit=unit.text) if unit.text else faults.IN_NO_UNIT
            raise InputError(faults.WRONG_UNIT(formula=formula.text, found=is_in, in_unit=in_unit))
        return unit


def written_on(board: Board) -> tuple[Derivation, Sequence[Mistake], Sequence[Formula]]:
    """What the board holds. It is no method, so that a solution's view of the board stays small."""
    return Derivation(tuple(board._items)), board._mistakes, board._requirements


def symbols_without_role(board: Board, with_role: Collection[str]) -> dict[str, str]:
    """The symbol of each name that can be printed and has no role, in the template or from the solution."""
    own = {board._tex.get(name) for name in with_role}
    # A variable may stand for a step while that is still unknown.
    unknowns = {name for name in board._variables if board._tex[name] in own}
    hidden = {name for name, step in board._steps.items() if step.display == "hidden"}
    return {
        name: tex
        for name, tex in board._tex.items()
        if name not in {*with_role, *unknowns, *hidden} and not isinstance(tex, RoleSymbol)
    }


def declare_choices(board: Board, name: str, choices: Mapping[str, Text]) -> None:
    """The choices of a step to come, which a model knows and the template does not."""
    board._choices[name] = dict(choices)


def attach_models(board: Board, write: Callable[[str], None]) -> None:
    """`write` gets each name that is used before it is written, and writes it if a model gives it."""
    board._write_by_model = write


def template_of(board: Board) -> Template:
    return board._template
