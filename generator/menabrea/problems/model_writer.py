"""What the models of a template share on the board: the author's formulas, symbols, cases, conditions."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import sympy as sp

from menabrea.mechanics.structures.sampling import total
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.messages.worded_string import WordedString
from menabrea.problems.board import declare_choices, written_on
from menabrea.problems.constants import folded
from menabrea.problems.derivation import Heading
from menabrea.problems.notation import RoleSymbol
from menabrea.problems.structures.scope import MAX_POWER, MAX_TERMS, Scope, is_piecewise
from menabrea.problems.structures.step_writer import StepWriter
from menabrea.problems.symbolic import to_sympy
from menabrea.problems.working_units import stress_unit
from menabrea.quantities.formula.cost import expansion
from menabrea.quantities.formula.evaluation import Formula, UndefinedError, Value, Values
from menabrea.quantities.units import PURE, STRESS, Dimension, Unit

_CONSTANT = re.compile(r"(?<![\w.])[0-9.]+(?:[eE][+-]?[0-9]+)?\s*\[[^\]]*\]")

_NOT_PLAIN_ARITHMETIC = MessageKind(
    "entry-not-plain-arithmetic",
    Text(
        "« {text} » est trop compliquée pour figurer ici, ou contient une condition, min, max, abs ou sign.",
        "'{text}' is too involved to stand here, or holds a condition, min, max, abs or sign.",
    ),
    Text(
        "Faites-en une étape [[step]], et écrivez ici son nom.",
        "Make it a [[step]], and write its name here.",
    ),
)
_ENTRY_UNDEFINED = MessageKind(
    "entry-undefined",
    Text(
        "« {text} » n’a pas de valeur pour les données de référence.",
        "'{text}' has no value at the reference data.",
    ),
    Text("Vérifiez cette formule.", "Check it."),
)


class Condition(Formula):
    """A requirement that is tested in Python and stated in words, such as "the parts do not overlap"."""

    def __init__(self, words: Text, names: Iterable[str], test: Callable[[Values], bool]) -> None:
        super().__init__("0")
        self.text, self.names, self._test = WordedString(words), frozenset(names), test

    def __call__(self, values: Values) -> Value:
        try:
            return float(self._test(values))
        except (ArithmeticError, ValueError, KeyError):
            raise UndefinedError(self.text) from None


class ModelWriter(StepWriter):
    """`conditions` must hold for every draw. `guessed` names the mistakes that come from a model."""

    def __init__(self, scope: Scope) -> None:
        super().__init__(scope)
        self.template = scope.template
        self.conditions: list[Formula] = []
        self.guessed: list[str] = []

    def expression(self, text: str, dimension: Dimension) -> sp.Expr:
        """An author's formula. A constant such as `20[mm]` becomes a symbol that prints as itself."""
        formula = self.board.formula(text, dimension)
        terms, power = expansion(formula.tree)
        if terms > MAX_TERMS or power > MAX_POWER or is_piecewise(formula):
            raise InputError(_NOT_PLAIN_ARITHMETIC(text=text))
        constants: dict[str, sp.Expr] = {}

        def named(match: re.Match[str]) -> str:
            name, constant = f"constant__{len(constants)}", Formula(match[0])
            if "deg" in match[0] or not constant({}):
                return match[0] if constant({}) else "0"
            constants[name] = sp.Symbol(match[0], positive=True)
            for point in (self.scope.sample.reference, self.scope.sample.generic):
                point[match[0]] = constant.number({})
            return name

        tree = Formula(_CONSTANT.sub(named, text)).tree
        expression = to_sympy(tree, lambda name: constants.get(name) or self.board[name])
        self.scope.refresh(is_authors=True)
        if not formula.names <= self.scope.sample.reference.keys() or not self._is_defined(formula):
            raise InputError(_ENTRY_UNDEFINED(text=text))
        return expression

    def quantity(self, text: str, dimension: Dimension, stem: str, symbol: str) -> sp.Expr:
        """Any formula of the author's, as 0, as a name, or as a step of its own."""
        formula = self.board.formula(text, dimension)
        if not formula.names and self._is_defined(formula) and not formula({}):
            return sp.S.Zero
        if formula.names == {text.strip()}:
            return self.board[text.strip()]
        units = [self.unit_of(name) for name in sorted(formula.names)]
        like = [unit.text for unit in units if unit.dimension == dimension and unit.text]
        unit = like[0] if like else "deg" if dimension == PURE else self.usual_unit(dimension)
        return self.write_new(stem, text, symbol, unit)

    def unit_of(self, name: str) -> Unit:
        return (self.template.givens.get(name) or written_on(self.board)[0].steps[name]).unit

    def usual_unit(self, dimension: Dimension) -> str:
        """The unit in which such quantities are asked, else given; but no stress is in GPa."""
        units = [spec.unit for spec in self.template.specs.values() if spec.unit]
        units += [given.unit for given in self.template.givens.values()]
        fitting = [u.text for u in units if u.dimension == dimension and u.text not in ("GPa", "bar", "J")]
        usual = stress_unit(self.template.units) if dimension == STRESS else self.unit(dimension)
        return fitting[0] if fitting else usual

    def value(self, expr: sp.Expr) -> float:
        """At the reference data."""
        self.scope.refresh()
        return self.scope.sample.value(expr)

    def is_zero(self, *terms: sp.Expr) -> bool:
        """Whether their sum vanishes for every draw."""
        sample, whole = self.scope.sample, sp.Add(*terms)
        if whole == 0:
            return True
        self.scope.refresh()
        try:
            parts = [self.number(term, sample.generic) for term in terms]
        except UndefinedError:
            return False
        return total(parts) == 0

    def number(self, expr: sp.Expr, values: Values) -> float:
        return Formula(self.text(expr)).number(values)

    def text(self, *terms: sp.Expr) -> str:
        """The sum of the terms as formula text, in the order given."""
        write, text = self.scope.writer().text, ""
        for term in (term for term in map(folded, map(sp.S, terms)) if term != 0):
            # A hole is taken away as it stands: the writer would put its sign inside a bracket.
            is_taken = bool(text) and not term.is_Add and term.as_coeff_Mul()[0] < 0
            text += f" - {write(-term)}" if is_taken else f" + {write(term)}" if text else write(term)
        return text.replace("+ -", "- ") or "0"

    def tex(self, *terms: sp.Expr) -> str:
        return self.board.tex(self.text(*terms))

    def symbol(self, *choices: str) -> str:
        """The first of these that nothing else prints as. One that was looked up by its role stays so."""
        chosen = self.scope.free_symbol(*choices)
        return RoleSymbol(chosen) if any(isinstance(one, RoleSymbol) for one in choices) else str(chosen)

    def write_new(self, stem: str, value: Any, symbol: str, unit: str, **options: Any) -> sp.Symbol:
        """A step that the template does not name. A hidden one keeps its symbol for the class correction."""
        shown = symbol if options.get("display") == "hidden" else self.symbol(symbol)
        step = self.board.step(self.scope.fresh(stem), value, symbol=shown, unit=unit, **options)
        self.scope.refresh()
        return step

    def write_case(self, stem: str, cases: Mapping[str, tuple[str, Text]], symbol: str = "") -> str:
        """A hidden choice: the first case whose test holds, else the last. Its name is returned.

        A formula that follows it prints its own branch only, and no comparison.
        """
        name = self.scope.fresh(stem)
        declare_choices(self.board, name, {case: words for case, (_, words) in cases.items()})
        formula = first_of([(test, f"'{case}'") for case, (test, _) in cases.items()])
        self.board.step(name, formula, symbol=symbol or None, display="hidden")
        return name

    def heading(self, title: Text) -> None:
        """Start that part of the correction, unless it is the current one."""
        headings = [item.title for item in written_on(self.board)[0].items if isinstance(item, Heading)]
        if headings[-1:] != [title]:
            self.board.heading(title)

    def mistake(self, step: sp.Expr | str, value: Any, text: Text, label: str) -> None:
        """It is dropped later if it cannot be told from the key, or from a likelier one."""
        name = step if isinstance(step, str) else step.name if step.is_Symbol else ""
        if name in written_on(self.board)[0].steps and f"{name}-{label}" not in self.guessed:
            self.board.mistake(name, value, text, f"{name}-{label}")
            self.guessed.append(f"{name}-{label}")

    def _is_defined(self, formula: Formula) -> bool:
        self.scope.refresh(is_authors=True)
        try:
            formula(self.scope.sample.reference)
        except UndefinedError:
            return False
        return True


def first_of(cases: Sequence[tuple[str, str]]) -> str:
    """Formula text: the value of the first test that holds, or else the last value.

    >>> first_of([("a > b", "a"), ("", "b")])
    '(a) if a > b else b'
    """
    if len(cases) > 30:
        # In groups, since a formula may nest only so deep.
        groups = [cases[start : start + 8] for start in range(0, len(cases), 8)]
        return first_of([(" or ".join(f"({test})" for test, _ in some), first_of(some)) for some in groups])
    return "".join(f"({value}) if {test} else " for test, value in cases[:-1]) + cases[-1][1]


def by_case(choice: str, values: Mapping[str, str]) -> str:
    """Formula text that follows a choice."""
    if len(set(values.values())) == 1:
        return next(iter(values.values()))
    return first_of([(f"{choice} == '{case}'", value) for case, value in values.items()])
