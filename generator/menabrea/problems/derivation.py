"""A derivation: the ordered steps from the givens to the answers, and what a teacher says between them.

Wording is plain text with `$TeX math$` and `**bold**`. In wording and in equations, `<<name>>` stands for
the student's value of `name` with its unit, and `<<name|bare>>` for its number in the correction's units.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from menabrea.figures.toolkit.shapes import Figure
from menabrea.messages.language import Text
from menabrea.quantities.formatting import round_significant
from menabrea.quantities.formula.evaluation import Formula, UndefinedError, Value, Values
from menabrea.quantities.units import Unit

Display = Literal["full", "result", "hidden"]


@dataclass(frozen=True)
class Step:
    """One named result, as a formula in the givens and the earlier steps.

    `lead` is TeX printed between the symbol and the formula, such as the integral that gave it.
    `display` keeps a formula that is too long to read out of the correction, or the whole step; a
    hidden step is the solver's own, so no student rounds it. A `helper` may be named in a formula answer;
    the sheet offers it only if it has a `meaning` to state.
    A `positive` quantity has no meaning below zero. A relative tolerance is taken of `scale` at least.
    """

    name: str
    symbol: str
    formula: Formula
    unit: Unit
    explain: Text | None = None
    lead: str = ""
    choices: Mapping[str, Text] = field(default_factory=dict)
    display: Display = "full"
    helper: bool = False
    positive: bool = False
    scale: Formula | None = None
    shown: Formula | None = None
    meaning: Text | None = None

    @property
    def printed(self) -> Formula:
        """The formula that the correction prints: `shown` is an equal one that reads better."""
        return self.shown or self.formula


@dataclass(frozen=True)
class Heading:
    """A heading. What follows it, up to the next one, is left out when none of it is needed."""

    title: Text


@dataclass(frozen=True)
class Note:
    """Sentences, then equations in TeX, then a table whose first row is its header.

    With `only`, it is printed when one of those steps is; with `when`, when the condition holds.
    It `needs` the earlier steps that it quotes: they are printed with it.
    """

    text: Text | None = None
    equations: tuple[str, ...] = ()
    table: tuple[tuple[Text, ...], ...] = ()
    only: tuple[str, ...] = ()
    when: Formula | None = None
    needs: tuple[str, ...] = ()


@dataclass(frozen=True)
class Diagram:
    """A figure drawn from a student's values (SI), or the same for all. `only` is as for a note."""

    draw: Callable[[Mapping[str, float]], Figure] | Figure
    caption: Text | None = None
    only: tuple[str, ...] = ()


Item = Step | Heading | Note | Diagram


def texts_of(item: Item) -> list[Text]:
    """The wording of an item, and its TeX between two `$`."""
    match item:
        case Heading(title):
            texts: list[Text | None] = [title]
        case Step():
            texts = [item.explain, Text.of(f"${item.lead}$") if item.lead else None]
        case Note():
            equations = [Text.of(f"${equation}$") for equation in item.equations]
            texts = [item.text, *equations, *(cell for row in item.table for cell in row)]
        case Diagram():
            texts = [item.caption]
    return [text for text in texts if text]


@dataclass(frozen=True)
class Mistake:
    """A wrong formula for a step, and the sentence that tells the student what probably happened."""

    name: str
    step: str
    formula: Formula
    text: Text


@dataclass(frozen=True)
class Derivation:
    items: tuple[Item, ...]

    @cached_property
    def steps(self) -> dict[str, Step]:
        return {item.name: item for item in self.items if isinstance(item, Step)}

    def evaluate(self, givens: Values, replaced: Values | None = None) -> dict[str, Value]:
        """The givens and every step, in SI. A step in `replaced` takes that value and passes it on.

        A step that is undefined here is left out, and so are those that need it.
        """
        return self.walk().values(givens, {name: fixed(value) for name, value in (replaced or {}).items()})

    def walk(self, names: Iterable[str] | None = None, stop_at: Iterable[str] = ()) -> "Walk":
        """The steps that lead to `names`, or all. Those of `stop_at` are taken as known."""
        stops = set(stop_at)
        needed = self.steps.keys() if names is None else self.needed_for(names, stops) - stops
        return Walk([step for name, step in self.steps.items() if name in needed])

    def needed_for(self, names: Iterable[str], stop_at: Iterable[str] = ()) -> set[str]:
        """`names` and every step and given that they use, without looking behind those of `stop_at`."""
        needed, stops = set(names), set(stop_at)
        for name, step in reversed(self.steps.items()):
            if name in needed and name not in stops:
                needed |= step.formula.names
        return needed


Replacement = Callable[[Mapping[str, Any]], Any]
"""A step's value in SI, given the values before it."""
Writer = Callable[[Step, Any], Any]
"""What is written down for a step and carried on, given what was worked out: its rounding, for one."""


def fixed(value: Any) -> Replacement:
    return lambda values: value


class Walk:
    """Steps worked out in their order: the one evaluator of keys, marks and simulated students.

    Values are one student's numbers or, with `on_columns`, NumPy columns with a row a student.
    """

    def __init__(
        self, steps: Iterable[Step], compiled: Callable[[Formula], Replacement] | None = None
    ) -> None:
        self.steps = list(steps)
        self._plan = [
            (step, step.name, step.formula.names, compiled(step.formula) if compiled else step.formula)
            for step in self.steps
        ]

    def on_columns(self) -> "Walk":
        """An undefined value is then NaN, and a choice is its `choice_code`."""
        from menabrea.quantities.formula.columns import on_columns

        return Walk(self.steps, on_columns)

    def values(
        self,
        known: Mapping[str, Any],
        replaced: Mapping[str, Replacement] | None = None,
        written: Writer | None = None,
        *,
        changed: Iterable[str] | None = None,
        strict: bool = False,
    ) -> dict[str, Any]:
        """`known` and the steps. An undefined step is left out, or raises `UndefinedError` if `strict`.

        With `changed`, `known` holds an earlier walk: only what those names or `replaced` reach is redone.
        """
        values, replaced = dict(known), replaced or {}
        moved = None if changed is None else set(changed)
        for step, name, inputs, formula in self._plan:
            if name in replaced:
                formula = replaced[name]
            elif moved is not None and inputs.isdisjoint(moved):
                continue
            try:
                values[name] = written(step, formula(values)) if written else formula(values)
            except UndefinedError:
                if strict:
                    raise
                values.pop(name, None)
            if moved is not None and values.get(name) is not known.get(name):
                moved.add(name)
        return values


def meaningful(step: Step, value: Value) -> Value:
    """A `Writer` for which a negative length, area or modulus is as good as undefined."""
    if step.positive and not isinstance(value, str) and value < 0:
        raise UndefinedError(step.name)
    return value


def rounded(step: Step, value: Value, digits: int) -> Value:
    """As a student writes it down, in the step's unit."""
    if isinstance(value, str):
        return value
    return step.unit.to_si(round_significant(step.unit.from_si(value), digits))
