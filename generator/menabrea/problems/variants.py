"""Drawing a fair variant of a problem."""

import hashlib
import json
import math
import random
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Literal, TypeVar

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text, joined
from menabrea.messages.message import Message, MessageKind
from menabrea.problems.keys import Answers, gap
from menabrea.problems.parameters import SetOption
from menabrea.problems.problem import Givens, Problem
from menabrea.quantities.formula.cost import operations
from menabrea.quantities.formula.evaluation import Formula, UndefinedError, Value, Values

MAX_ATTEMPTS = 20_000
MAX_SEARCH = 20_000_000
"""Operations spent on draws, none of which is kept, before giving up."""
SHAPE_TRIALS = 200
LEAST_IN_COMMON_SHAPE = 0.2
CANDIDATES = 6
REGIME_MARGIN = 0.01
CLEAR_GAP = 0.04
_Item = TypeVar("_Item")

_FAULTS = {
    "constraint": Text("enfreignent la contrainte « {subject} »", "break the constraint '{subject}'"),
    "undefined": Text("laissent « {subject} » sans valeur", "leave '{subject}' without a value"),
    "limit": Text(
        "sont à moins de 1 % d’un seuil qui décide de « {subject} »",
        "lie within 1 % of a limit that decides '{subject}'",
    ),
    "rounding": Text(
        "mettent « {subject} » hors tolérance pour un étudiant qui arrondit à trois chiffres",
        "put '{subject}' out of tolerance for a student who rounds to three figures",
    ),
    "shape": Text(
        "donnent à la structure une forme que la figure commune ne montre pas (elle suppose {subject})",
        "give the structure a shape that the common figure does not show (it assumes {subject})",
    ),
    "formula": Text("changent l’expression de « {subject} »", "change the formula of '{subject}'"),
}
_REMEDIES = {
    "constraint": Text(
        "Modifiez les plages des paramètres qui y figurent.", "Change the ranges of the parameters in it."
    ),
    "undefined": Text(
        "Limitez les plages au domaine où sa formule s’applique.", "Keep the ranges where its formula holds."
    ),
    "limit": Text("Éloignez les plages de ce seuil.", "Move the ranges off it."),
    "rounding": Text(
        "Élargissez sa tolérance, ou modifiez les plages pour que ce ne soit plus une petite différence de "
        "grands termes.",
        "Widen its tolerance, or change the ranges so that it is no small difference of large terms.",
    ),
    "shape": Text(
        "Gardez dans les plages la forme des données de référence, ou faites un problème par forme.",
        "Choose ranges that keep the shape of the reference data, or make one problem for each shape.",
    ),
    "formula": Text("Demandez une valeur numérique.", "Ask for it as a number."),
}
_NO_FAIR_DRAW = MessageKind(
    "no-fair-draw", Text("Aucun tirage ne peut être retenu : {causes}.", "No draw can be kept: {causes}.")
)
_SHARE = Text("{share:.0%} {fault}", "{share:.0%} {fault}")


def seeded(*parts: object) -> random.Random:
    """A generator that depends on `parts` alone, on every machine."""
    return random.Random(int(hashlib.sha256(json.dumps(parts).encode()).hexdigest(), 16))


def pick(rng: random.Random, items: tuple[_Item, ...] | list[_Item]) -> _Item:
    # Python keeps only random() the same from version to version.
    return items[int(rng.random() * len(items))]


@dataclass(frozen=True)
class Domains:
    """What is drawn from: an option of each set, then a value for each other parameter."""

    sets: Mapping[str, tuple[SetOption, ...]]
    values: Mapping[str, tuple[float, ...]]

    @classmethod
    def of(cls, problem: Problem) -> "Domains":
        values = {name: given.values for name, given in problem.parameters.items() if given.values}
        return cls({group.name: group.options for group in problem.sets}, values)

    @property
    def size(self) -> int:
        return math.prod(map(len, [*self.sets.values(), *self.values.values()]))

    def sample(self, rng: random.Random) -> dict[str, float]:
        givens: dict[str, float] = {}
        for options in self.sets.values():
            givens.update(pick(rng, options).values)
        givens.update({name: pick(rng, values) for name, values in self.values.items()})
        return givens

    def holds(self, name: str, value: float) -> bool:
        in_sets = [option.values.get(name) for options in self.sets.values() for option in options]
        return value in self.values.get(name, in_sets)


@dataclass(frozen=True)
class Rejection:
    """Why a draw is not kept. `subject` is the condition, the step or the question at fault."""

    kind: Literal["constraint", "undefined", "limit", "rounding", "shape", "formula"]
    subject: str

    @property
    def fault(self) -> Text:
        """What the draws do."""
        return _FAULTS[self.kind].fill(subject=self.subject)

    @property
    def remedy(self) -> Text:
        return _REMEDIES[self.kind]


@dataclass(frozen=True)
class Draw:
    givens: Givens
    values: Values


class Dealer:
    """Draws variants on which the questions of `answers` are fair. `veto` may refuse more of them."""

    def __init__(
        self, answers: Answers, domains: Domains, veto: Callable[[Values], Rejection | None] | None = None
    ) -> None:
        self.answers, self.domains, self._veto = answers, domains, veto
        self._problem = problem = answers.problem
        self._on_givens = [rule for rule in problem.constraints if rule.names <= problem.parameters.keys()]
        self._on_results = [rule for rule in problem.constraints if rule not in self._on_givens]

    def examine(self, givens: Givens) -> Draw | Rejection:
        outcome = self._examine_numbers(givens)
        if isinstance(outcome, Draw) and (shape := self.other_shape(outcome)) and self._shares_one_figure:
            return shape
        return outcome

    def other_shape(self, draw: Draw) -> Rejection | None:
        """How a draw departs from the common figure, if it does."""
        belied = self._problem.shapes and self._problem.shapes.common.belied_by(draw.values)
        return Rejection("shape", belied.text) if belied else None

    @cached_property
    def _shares_one_figure(self) -> bool:
        """Where the common figure suits few draws, as when an exam fixes other lengths, each has its own."""
        rng = seeded("shape")
        outcomes = (self._examine_numbers(self.domains.sample(rng)) for _ in range(MAX_ATTEMPTS // 10))
        draws = list(islice((draw for draw in outcomes if isinstance(draw, Draw)), SHAPE_TRIALS))
        return sum(not self.other_shape(draw) for draw in draws) > LEAST_IN_COMMON_SHAPE * len(draws)

    def _examine_numbers(self, givens: Givens) -> Draw | Rejection:
        in_si = self._problem.in_si(givens)
        if broken := _first_broken(self._on_givens, in_si):
            return broken
        values = self._problem.derivation.evaluate(in_si)
        for step in self.answers.steps:
            if step.name not in values:
                return Rejection("undefined", step.name)
        if broken := _first_broken(self._on_results, values):
            return broken
        for step in self.answers.steps:
            for test, left, right in step.formula.decisions(values):
                if test.operator not in ("==", "!=") and _nearly_equal(left, right):
                    return Rejection("limit", step.name)
        if spoiled := self.answers.spoiled_by_rounding(values):
            return Rejection("rounding", spoiled[0])
        return (self._veto and self._veto(values)) or Draw(givens, values)

    def fair_draws(self, rng: random.Random) -> Iterator[Draw]:
        rejections: Counter[Rejection] = Counter()
        attempts = min(MAX_ATTEMPTS, 50 * self.domains.size)
        for tried in range(1, attempts + 1):
            outcome = self.examine(self.domains.sample(rng))
            if isinstance(outcome, Draw):
                yield outcome
                continue
            rejections[outcome] += 1
            if rejections.total() == tried and (tried == attempts or self._has_cost_too_much(rejections)):
                raise InputError(_why_no_draw(rejections))

    def _has_cost_too_much(self, rejections: Counter[Rejection]) -> bool:
        free = sum(rejections[Rejection("constraint", rule.text)] for rule in self._on_givens)
        return (rejections.total() - free) * self._operations > MAX_SEARCH

    @cached_property
    def _operations(self) -> int:
        return sum(operations(step.formula.tree) for step in self._problem.derivation.steps.values())

    def draw(self, rng: random.Random) -> Draw:
        """The first of a few fair draws on which the most mistakes stand clear of the key.

        The first one settles the answers to choices, so that this preference favours no regime.
        """
        draws = self.fair_draws(rng)
        best = next(draws)
        choices, fewest = self._choices(best), self._blurred(best)
        for other in islice(draws, CANDIDATES if fewest else 0):
            if self._choices(other) == choices and (blurred := self._blurred(other)) < fewest:
                best, fewest = other, blurred
                if not fewest:
                    break
        return best

    def _choices(self, draw: Draw) -> list[Value]:
        return [draw.values[step.name] for step in self.answers.steps if step.choices]

    def _blurred(self, draw: Draw) -> int:
        """How many mistakes come close to the key or to another. One equal to the key does not arise."""
        count = 0
        for name in self.answers.tolerances:
            key = draw.values[name]
            if isinstance(key, float):
                found = self.answers.mistaken(name, draw.values).values()
                wrong = [float(answer) for answer in found if gap(answer, key) > 1e-9 * abs(key)]
                for index, answer in enumerate(wrong):
                    count += any(
                        abs(answer - other) <= CLEAR_GAP * abs(other) for other in [key, *wrong[:index]]
                    )
        return count


def broken_constraints(constraints: tuple[Formula, ...] | list[Formula], values: Values) -> Iterator[str]:
    for constraint in constraints:
        try:
            if not constraint(values):
                yield constraint.text
        except UndefinedError:
            yield constraint.text


def _first_broken(constraints: list[Formula], values: Values) -> Rejection | None:
    return next((Rejection("constraint", text) for text in broken_constraints(constraints, values)), None)


def _nearly_equal(left: Value, right: Value) -> bool:
    return (
        isinstance(left, float) and isinstance(right, float) and gap(left, right) < REGIME_MARGIN * abs(right)
    )


def _why_no_draw(rejections: Counter[Rejection]) -> Message:
    commonest = rejections.most_common(3)
    causes = [_SHARE.fill(share=count / rejections.total(), fault=why.fault) for why, count in commonest]
    return _NO_FAIR_DRAW(causes=joined(Text(" ; ", "; "), causes), remedy=commonest[0][0].remedy)
