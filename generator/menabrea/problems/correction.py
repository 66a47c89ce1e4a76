"""A derivation worked with one student's numbers, as passages that any output can print."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import cast

from menabrea.figures.toolkit.shapes import Figure
from menabrea.messages.errors import InputError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import at_line, suggest
from menabrea.problems.derivation import Derivation, Diagram, Heading, Note, Step
from menabrea.problems.figure_by_shape import FigureByShape
from menabrea.problems.outline import printed_items
from menabrea.problems.problem import Problem
from menabrea.quantities.formatting import EXACT_DIGITS, SHOWN_DIGITS, number_tex, quantity_tex, unit_tex
from menabrea.quantities.formula.evaluation import Value, Values, compare
from menabrea.quantities.formula.nodes import Comparison, Name, Number
from menabrea.quantities.formula.printing import RELATIONS, TexPrinter
from menabrea.quantities.units import FORCE, LENGTH, STRESS, Dimension, Unit, parse_unit

_PLACEHOLDER = re.compile(r"<<(\w+)(\|bare)?>>")
_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_STRESS_UNITS = {"N/mm^2": "MPa", "N/m^2": "Pa", "kN/m^2": "kPa", "MN/m^2": "MPa"}
_UNITS_SENTENCE = Text(
    "Les applications numériques sont faites en ${0}$, ${1}$ et ${2}$.",
    "Numbers are substituted in ${0}$, ${1}$ and ${2}$.",
)

_WORDING_VALUE_UNKNOWN = MessageKind(
    "wording-value-unknown",
    Text("Le texte emploie {field}, qui n’a pas de valeur.", "The wording uses {field}, which has no value."),
)
_DIAGRAM_FAILED = MessageKind(
    "diagram-failed",
    Text(
        "Un diagramme n’a pas pu être tracé ({exception} : {error}).",
        "A diagram could not be drawn ({exception}: {error}).",
    ),
    Text("Corrigez la fonction qui le trace.", "Correct the function that draws it."),
)

_PRINTED_STEP_UNDEFINED = MessageKind(
    "printed-step-undefined",
    Text(
        "Le corrigé passe par « {name} », qui n’a pas de valeur pour ces données.",
        "The correction goes through '{name}', which has no value at these data.",
    ),
    Text(
        "Prenez d’autres valeurs, ou écartez celles-ci par une contrainte.",
        "Take other values, or rule these out with a constraint.",
    ),
)


@dataclass(frozen=True, slots=True)
class Subheading:
    text: str


@dataclass(frozen=True, slots=True)
class Prose:
    """Words with `$math$` and `**bold**`."""

    text: str


@dataclass(frozen=True, slots=True)
class Equation:
    """One displayed line of TeX."""

    tex: str


@dataclass(frozen=True, slots=True)
class Calculation:
    """A step: `symbol = chain[0] = chain[1] ... = result`, all TeX, the result boxed if it has a `label`.

    For a choice, `choice` holds its words, `result` is empty, and `chain` the comparisons that decide it.
    """

    symbol: str
    chain: tuple[str, ...]
    result: str
    label: str = ""
    choice: str = ""


@dataclass(frozen=True, slots=True)
class WorkedTable:
    """Cells are as `Prose`; the first row is the header."""

    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True, slots=True)
class Picture:
    """`shared` marks a figure that is the same object for every student."""

    figure: Figure
    caption: str = ""
    shared: bool = False


Passage = Subheading | Prose | Equation | Calculation | WorkedTable | Picture


class Correction:
    """The parts of a derivation that answer some questions. `labels` maps their names to `1a`, `1b`...

    `givens` holds the symbol and the unit of each given.
    """

    def __init__(
        self,
        derivation: Derivation,
        givens: Mapping[str, tuple[str, Unit]],
        working_units: tuple[str, str],
        labels: Mapping[str, str],
        language: Language,
    ) -> None:
        self._steps = derivation.steps
        self._labels = labels
        self._language: Language = language
        self._system = working_units
        known = {**givens, **{name: (step.symbol, step.unit) for name, step in self._steps.items()}}
        self._symbols = {name: symbol for name, (symbol, _) in known.items()}
        self._units = {name: unit for name, (_, unit) in known.items()}
        self._working = {name: self._working_unit(unit) for name, unit in self._units.items()}
        self._items = printed_items(derivation, labels)
        self._is_fixed = [_is_fixed(item) for item in self._items]
        self._fixed: dict[int, list[Passage]] = {}
        symbolic = TexPrinter(self._symbols.__getitem__)
        self._formulas = {
            item.name: symbolic.tex(item.printed.tree)
            for item in self._items
            if isinstance(item, Step) and item.display == "full" and not item.printed.has_branches
        }

    @classmethod
    def of(cls, problem: Problem, labels: Mapping[str, str], language: Language) -> "Correction":
        givens = {name: (given.symbol, given.unit) for name, given in problem.parameters.items()}
        return cls(problem.derivation, givens, problem.working_units, labels, language)

    def worked(self, values: Values) -> list[Passage]:
        """The correction for `values`: the givens and every step, in SI."""
        units = [unit_tex(self._coherent(dimension)) for dimension in (FORCE, LENGTH, STRESS)]
        passages: list[Passage] = [Prose(_UNITS_SENTENCE[self._language].format(*units))]
        for index, item in enumerate(self._items):
            if index in self._fixed:
                passages += self._fixed[index]
                continue
            start = len(passages)
            match item:
                case Heading(title):
                    passages.append(Subheading(self._filled(title, values)))
                case Step():
                    passages += self._step(item, values)
                case Note() if item.when is None or item.when(values):
                    passages += self._note(item, values)
                case Diagram(draw, caption):
                    figure = draw if isinstance(draw, Figure) else _drawn(draw, values)
                    words = self._filled(caption, values) if caption else ""
                    passages.append(Picture(figure, words, figure is draw or isinstance(draw, FigureByShape)))
            if self._is_fixed[index]:
                self._fixed[index] = passages[start:]
        return passages

    def _note(self, note: Note, values: Values) -> Iterator[Passage]:
        if note.text:
            yield Prose(self._filled(note.text, values))
        for equation in note.equations:
            yield Equation(self._filled(Text.of(equation), values, in_math=True))
        if note.table:
            yield WorkedTable(tuple(tuple(self._filled(cell, values) for cell in row) for row in note.table))

    def _step(self, step: Step, values: Values) -> Iterator[Passage]:
        if step.explain:
            yield Prose(self._filled(step.explain, values))
        if step.name not in values:
            raise InputError(_PRINTED_STEP_UNDEFINED(name=step.name))
        label, value = self._labels.get(step.name, ""), values[step.name]
        # The same two sides may be compared twice, either way round.
        decisions = {
            frozenset((test.left, test.right)): (test, left, right)
            for test, left, right in step.printed.decisions(values)
        }
        tests = [
            tex
            for test, left, right in decisions.values()
            if (tex := self._decision(test, left, right, values))
        ]
        if isinstance(value, str):
            yield Calculation(step.symbol, tuple(tests), "", label, step.choices[value][self._language])
            return
        if tests and step.display == "full":
            yield Equation(r" \,;\quad ".join(tests))
        chain = [self._filled(Text.of(step.lead), values, in_math=True) if step.lead else ""]
        if step.display == "full":
            symbolic = TexPrinter(self._symbols.__getitem__, values)
            chain.append(self._formulas.get(step.name) or symbolic.tex(step.printed.tree))
            numeric = TexPrinter(lambda name: self._bare(name, values), values, True, self._constant)
            substitution, working = numeric.tex(step.printed.tree), self._working[step.name]
            if working.text == "deg" and all(self._units[name].text != "deg" for name in step.printed.names):
                working = parse_unit("rad")
            if substitution.replace(" ", "") != self._bare(step.name, values).replace(" ", ""):
                chain.append(substitution)
            if working.factor != step.unit.factor and value:
                chain.append(quantity_tex(working.from_si(value), working))
        shown = dict.fromkeys(part for part in chain if part not in ("", "0", step.symbol))
        yield Calculation(step.symbol, tuple(shown), self._with_unit(step.name, values), label)

    def _decision(self, test: Comparison, left: Value, right: Value, values: Values) -> str:
        """A comparison that chose a branch, turned the way that it holds, with the value of each side."""
        if isinstance(left, str) or isinstance(right, str):
            return ""
        names = [
            side.name for side in (test.left, test.right) if isinstance(side, Name) and side.name != "pi"
        ]
        unit = self._units[names[0]] if names else None
        sides = []
        for side, value in ((test.left, left), (test.right, right)):
            tex = TexPrinter(self._symbols.__getitem__, values).tex(side)
            number = quantity_tex(unit.from_si(value), unit) if unit else None
            sides.append(tex if isinstance(side, Number) or number is None else f"{tex} = {number}")
        holds = test.operator if compare(left, test.operator, right) else _OPPOSITES[test.operator]
        return rf"{sides[0]} \; {RELATIONS[holds]} \; {sides[1]}"

    def _filled(self, text: Text, values: Values, in_math: bool = False) -> str:
        words = text[self._language]

        def value_of(match: re.Match[str]) -> str:
            name = match[1]
            if name not in self._units:
                raise InputError(_WORDING_VALUE_UNKNOWN(field=match[0], remedy=suggest(name, self._units)))
            if isinstance(choice := values[name], str):
                return self._steps[name].choices[choice][self._language]
            tex = self._bare(name, values) if match[2] else self._with_unit(name, values)
            return tex if in_math or words.count("$", 0, match.start()) % 2 else f"${tex}$"

        return _PLACEHOLDER.sub(value_of, words) if "<<" in words else words

    def _digits(self, name: str) -> int:
        return SHOWN_DIGITS if name in self._steps else EXACT_DIGITS

    def _with_unit(self, name: str, values: Values) -> str:
        unit = self._units[name]
        return quantity_tex(unit.from_si(float(values[name])), unit, self._digits(name))

    def _bare(self, name: str, values: Values) -> str:
        unit = self._working[name]
        if unit.text == "deg":
            return self._with_unit(name, values)
        return number_tex(unit.from_si(float(values[name])), self._digits(name))

    def _constant(self, value: float, unit: Unit) -> str:
        working = self._working_unit(unit)
        if working.text == "deg":
            return quantity_tex(value, unit)
        return number_tex(working.from_si(unit.to_si(value)), EXACT_DIGITS)

    def _working_unit(self, unit: Unit) -> Unit:
        return unit if unit.text == "deg" else self._coherent(unit.dimension)

    def _coherent(self, dimension: Dimension) -> Unit:
        text = dimension.unit_text(*self._system)
        return parse_unit(_STRESS_UNITS.get(text, text))


def _is_fixed(item: object) -> bool:
    """Whether it reads the same for every student."""
    match item:
        case Heading(title):
            texts = [title]
        case Note(when=None):
            texts = [*map(Text.of, item.equations), *(cell for row in item.table or () for cell in row)]
            texts += [item.text] if item.text else []
        case _:
            return False
    return not any("<<" in text.fr + text.en for text in texts)


def _drawn(draw: Callable[[Mapping[str, float]], Figure], values: Values) -> Figure:
    try:
        return draw(cast(Mapping[str, float], values))
    except Exception as error:
        code = getattr(draw, "__code__", None)
        place = at_line(code.co_filename, code.co_firstlineno) if code else ""
        raise InputError(_DIAGRAM_FAILED(exception=type(error).__name__, error=error, place=place)) from error
