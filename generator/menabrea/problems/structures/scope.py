"""The names that a structure uses on the board: the author's, checked, and its own, which never clash."""

import math
import re
from collections.abc import Mapping
from functools import partial

import sympy as sp

from menabrea.mechanics.structures.sampling import Sample
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.problems.board import Board, written_on
from menabrea.problems.derivation import Step, Walk
from menabrea.problems.sections.spec import STRESSES
from menabrea.problems.symbolic import FormulaWriter
from menabrea.problems.template import Template, check_name
from menabrea.quantities.formatting import symbol_tex
from menabrea.quantities.formula.cost import expansion
from menabrea.quantities.formula.dimension import dimension_of
from menabrea.quantities.formula.evaluation import Formula, Value, Values
from menabrea.quantities.formula.nodes import Call, walk
from menabrea.quantities.units import FORCE, LENGTH, MOMENT, PURE, Dimension

MAX_TERMS, MAX_POWER = 500, 48
VALUELESS = {"EI": MOMENT * LENGTH, "EA": FORCE, "GJ": MOMENT * LENGTH, "GAs": FORCE}
"""Stiffnesses that need no parameter, as long as they cancel out of what is asked."""

_NO_UNIT_IN_STRUCTURE = MessageKind(
    "no-unit-in-structure",
    Text(
        "« {text} » est sans unité, et doit être en {wanted}.",
        "'{text}' has no unit, and must be in {wanted}.",
    ),
    Text("Vérifiez ses facteurs.", "Check its factors."),
)
_WRONG_DIMENSION_IN_STRUCTURE = MessageKind(
    "wrong-dimension-in-structure",
    Text("« {text} » est en {found}, et non en {wanted}.", "'{text}' is in {found}, not in {wanted}."),
    Text("Vérifiez ses facteurs.", "Check its factors."),
)
_PIECEWISE_IN_STRUCTURE = MessageKind(
    "piecewise-in-structure",
    Text(
        "Une condition, min, max, abs ou sign ne peut pas figurer ici.",
        "A condition, min, max, abs or sign cannot stand here.",
    ),
    Text(
        "Faites-en une étape [[step]], ou coupez le tronçon là où sa section change.",
        "Make it a [[step]], or split the member where its section changes.",
    ),
)
_TOO_INVOLVED_IN_STRUCTURE = MessageKind(
    "too-involved-in-structure",
    Text(
        "Une fois développée, cette formule dépasse {terms} termes ou la puissance {power}.",
        "Once multiplied out, this formula has more than {terms} terms or a power above {power}.",
    ),
    Text(
        "Faites-en une étape [[step]], et écrivez ici son nom.",
        "Make it a [[step]], and write its name here.",
    ),
)
_UNDEFINED_IN_STRUCTURE = MessageKind(
    "undefined-in-structure",
    Text(
        "« {text} » n’a pas de valeur pour les données de référence.",
        "'{text}' has no value at the reference data.",
    ),
    Text("Vérifiez cette formule.", "Check it."),
)
_STIFFNESS_NOT_POSITIVE = MessageKind(
    "stiffness-not-positive",
    Text("La rigidité « {text} » n’est pas strictement positive.", "'{text}' is not positive."),
    Text(
        "Corrigez-la ; une rigidité omise est tenue pour infinie.",
        "Correct it; a stiffness left out means rigid.",
    ),
)
STRUCTURE_USES_ITS_RESULT = MessageKind(
    "structure-uses-its-result",
    Text(
        "Cette formule utilise {chain}, qui est un résultat de la structure elle-même.",
        "It uses {chain}, which is a result of the structure itself.",
    ),
    Text("Décrivez la structure à l’aide des données.", "Describe the structure with the givens."),
)


class Scope:
    """`sample` has a value for every symbol that went through `expression` or `refresh`."""

    def __init__(self, board: Board, template: Template) -> None:
        self.board = board
        self.template = template
        self._specs = template.specs  # Read now, so that a faulty name is not blamed on the structure.
        self.valueless: dict[str, sp.Symbol] = {}
        self._abscissas: dict[str, sp.Symbol] = {}
        self._reference = {name: given.unit.to_si(given.reference) for name, given in template.givens.items()}
        self._dimensions = {name: given.unit.dimension for name, given in template.givens.items()}
        self.sample = Sample.around(self._reference)
        self.refresh(is_authors=True)

    def refresh(self, is_authors: bool = False) -> None:
        """Evaluate the steps written since the last call. One that is undefined gets no value."""
        steps = written_on(self.board)[0].steps
        self._dimensions.update(
            {name: steps[name].unit.dimension for name in steps.keys() - self._dimensions.keys()}
        )
        for spread in (None, 0.02, 0.002):
            if spread:
                # Far from the reference a step may be undefined, such as sqrt(R^2 - h^2).
                for name in steps:
                    self.sample.generic.pop(name, None)
                self.sample.generic.update(Sample.around(self._reference, spread).generic)
            _evaluate_new(steps, self.sample.reference, shift_branches=False)
            _evaluate_new(steps, self.sample.generic, shift_branches=is_authors)
            if self.sample.reference.keys() <= self.sample.generic.keys():
                return

    def expression(self, text: str, dimension: Dimension, along: sp.Symbol | None = None) -> sp.Expr:
        formula = Formula(text)
        terms, power = expansion(formula.tree)
        if terms > MAX_TERMS or power > MAX_POWER:
            raise InputError(_TOO_INVOLVED_IN_STRUCTURE(terms=MAX_TERMS, power=MAX_POWER))
        free = {*self.valueless, *([along.name] if along else [])}
        known = {**dict.fromkeys(free, LENGTH), **{name: VALUELESS[name] for name in self.valueless}}
        for name in sorted(formula.names - free):
            self._refuse_results([name])
            self.board[name]
            given = self.template.givens.get(name)
            known[name] = (given or written_on(self.board)[0].steps[name]).unit.dimension
        found = dimension_of(formula.tree, known)
        if found == PURE != dimension:
            raise InputError(_NO_UNIT_IN_STRUCTURE(text=text, wanted=str(dimension)))
        if found not in (None, dimension):
            raise InputError(
                _WRONG_DIMENSION_IN_STRUCTURE(
                    text=text, found=str(found), wanted=dimension.unit_text() or "rad"
                )
            )
        if is_piecewise(formula):
            raise InputError(_PIECEWISE_IN_STRUCTURE())
        self.refresh(is_authors=True)
        expression = self.board.expression(text)
        try:
            if not along:
                self.sample.value(expression)
        except (ArithmeticError, ValueError, TypeError, KeyError):
            raise InputError(_UNDEFINED_IN_STRUCTURE(text=text)) from None
        return expression

    def stiffness(self, text: str, dimension: Dimension, along: sp.Symbol | None = None) -> sp.Expr:
        for rank, name in enumerate(VALUELESS):
            if name in Formula(text).names and name not in self.valueless and not self._is_authors(name):
                self.valueless[name] = self._variable(name, VALUELESS[name])
                self.sample.reference[name] = self.sample.generic[name] = 1e6 * 3.7**rank
        stiffness = self.expression(text, dimension, along)
        if along not in stiffness.free_symbols and self.sample.value(stiffness) <= 0:
            raise InputError(_STIFFNESS_NOT_POSITIVE(text=text))
        if not (stiffness.is_positive or stiffness.has(along or sp.nan, *self.valueless.values())):
            self.board.require(f"({text}) > 0")
        return stiffness

    def _refuse_results(self, chain: list[str]) -> None:
        spec = self._specs.get(chain[-1])
        if spec is None or chain[-1] in self.board or chain[-1] in chain[:-1]:
            return
        if spec.kind or spec.result in STRESSES:
            raise InputError(STRUCTURE_USES_ITS_RESULT(chain=" -> ".join(chain)))
        for name in sorted(Formula(spec.formula).names) if spec.formula else ():
            self._refuse_results([*chain, name])

    def abscissa(self, name: str) -> sp.Symbol:
        """The author's name for the distance along a member whose section varies."""
        check_name(name)
        if name not in self._abscissas:
            self._abscissas[name] = self._variable(name, LENGTH)
        return self._abscissas[name]

    def fresh(self, stem: str) -> str:
        """A name that nothing on the board has, or will have."""
        name = re.sub(r"\W", "p", stem)
        while name in self.board or name in self.template.specs:
            name += "_"
        return name

    def free_symbol(self, *choices: str) -> str:
        """The first of these TeX symbols that nothing else prints as, else the first with a mark."""
        taken = {given.symbol for given in self.template.givens.values()}
        taken |= {spec.symbol or symbol_tex(name) for name, spec in self.template.specs.items()}
        taken |= {
            step.symbol for step in written_on(self.board)[0].steps.values() if step.display != "hidden"
        }
        taken |= set(self.template.structure.nodes if self.template.structure else ())
        plain = {re.sub(r"[{}]", "", symbol) for symbol in taken}
        marked = [f"{{{choices[0]}}}^{{{'*' * count}}}" for count in range(1, len(plain) + 2)]
        return next(symbol for symbol in (*choices, *marked) if re.sub(r"[{}]", "", symbol) not in plain)

    def symbol(self, name: str) -> sp.Symbol:
        return self.valueless.get(name) or self.board[name]

    def writer(self) -> FormulaWriter:
        """Writes formula text that may hold variables, which `board.formula` would refuse."""
        return FormulaWriter(self._dimensions)

    def _is_authors(self, name: str) -> bool:
        steps = written_on(self.board)[0].steps
        return name in self.template.givens or name in self.template.specs or name in steps

    def _variable(self, name: str, dimension: Dimension) -> sp.Symbol:
        return self.board.variable(name, dimension.unit_text(), positive=True)


def _evaluate_new(steps: Mapping[str, Step], point: dict[str, float], *, shift_branches: bool) -> None:
    """Add to `point` the steps that it lacks."""
    if new := [step for name, step in steps.items() if name not in point]:
        piecewise = [step for step in new if shift_branches and is_piecewise(step.formula)]
        shifted = {step.name: partial(_shifted, step.formula) for step in piecewise}
        point.update(Walk(new).values(point, shifted))


def _shifted(formula: Formula, values: Values) -> Value:
    """On one branch a formula may equal zero or a given, which it does not on the others."""
    value = formula(values)
    return (value or 1.0) * (1 + 0.01 * math.sqrt(len(values) + 1)) if isinstance(value, float) else value


def is_piecewise(formula: Formula) -> bool:
    calls = {node.function for node in walk(formula.tree) if isinstance(node, Call)}
    return formula.has_branches or not calls.isdisjoint(("min", "max", "abs", "sign"))
