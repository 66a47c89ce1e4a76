"""A derivation worked with one student's numbers, as passages that any output can print."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import cast

from menabrea.figures.toolkit.shapes import Figure
from menabrea.messages.errors import InputError
from menabrea.messages.language import Language, Text
from menabrea.messages.message import MessageKind
from menabrea.messages.phrases import at_line, suggest
from menabrea.problems.cases import case_of, has_extremes
from menabrea.problems.derivation import Derivation, Diagram, Heading, Item, Note, Step, texts_of
from menabrea.problems.figure_by_shape import FigureByShape
from menabrea.problems.outline import printed_items
from menabrea.problems.printed_numbers import MOST_DIGITS, PrintedNumbers, digits_needed
from menabrea.problems.problem import Problem
from menabrea.problems.working_units import System, coherent, system_for, units_sentence, working_unit
from menabrea.quantities.formatting import SHOWN_DIGITS, number_tex, quantity_tex
from menabrea.quantities.formula.dimension import dimension_of
from menabrea.quantities.formula.evaluation import Values, compare
from menabrea.quantities.formula.nodes import Name, Node, Number, free_names
from menabrea.quantities.formula.printing import RELATIONS, TexPrinter
from menabrea.quantities.units import PURE, Dimension, Unit, parse_unit

_PLACEHOLDER = re.compile(r"<<(\w+)(\|bare)?>>")
_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_BARE = "|bare>>"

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
        working_units: System,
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
        self._dimensions = {name: unit.dimension for name, unit in self._units.items()}
        self._symbolic = TexPrinter(self._symbols.__getitem__)
        self._items = printed_items(derivation, labels)
        self._is_fixed = [_is_fixed(item) for item in self._items]
        self._fixed: dict[int, list[Passage]] = {}
        self._lines = [
            item
            for item in self._items
            if isinstance(item, Step) and item.display == "full" and not item.choices
        ]
        self._systems = {line.name: self._system_of(line) for line in self._lines}
        self._formulas = {
            line.name: self._symbolic.tex(line.printed.tree)
            for line in self._lines
            if not line.printed.has_branches and not has_extremes(line.printed.tree)
        }
        self._opening = self._units_passage()

    @classmethod
    def of(cls, problem: Problem, labels: Mapping[str, str], language: Language) -> "Correction":
        givens = {name: (given.symbol, given.unit) for name, given in problem.parameters.items()}
        return cls(problem.derivation, givens, problem.working_units, labels, language)

    def worked(self, values: Values) -> list[Passage]:
        """The correction for `values`: the givens and every step, in SI."""
        digits = dict.fromkeys(self._steps, SHOWN_DIGITS) | digits_needed(self._lines, self._steps, values)
        numbers = PrintedNumbers(values, self._units, digits)
        passages: list[Passage] = [*self._opening]
        for index, item in enumerate(self._items):
            if index in self._fixed:
                passages += self._fixed[index]
                continue
            start = len(passages)
            match item:
                case Heading(title):
                    passages.append(Subheading(self._filled(title, numbers)))
                case Step():
                    passages += self._step(item, numbers)
                case Note() if item.when is None or item.when(values):
                    passages += self._note(item, numbers)
                case Diagram(draw, caption):
                    figure = draw if isinstance(draw, Figure) else _drawn(draw, values)
                    words = self._filled(caption, numbers) if caption else ""
                    passages.append(Picture(figure, words, figure is draw or isinstance(draw, FigureByShape)))
            if self._is_fixed[index]:
                self._fixed[index] = passages[start:]
        return passages

    def _system_of(self, step: Step) -> System:
        if _BARE in step.lead:
            return self._system
        return system_for(step.unit, [self._units[name] for name in step.printed.names], self._system)

    def _units_passage(self) -> list[Passage]:
        systems: dict[System, set[Dimension]] = {self._system: set()}
        for line in self._lines:
            served = systems.setdefault(self._systems[line.name], set())
            served.update(self._dimensions[name] for name in (line.name, *line.printed.names))
        for text in (text for item in self._items for text in texts_of(item)):
            bare = {name for name, is_bare in _PLACEHOLDER.findall(text[self._language]) if is_bare}
            systems[self._system].update(self._dimensions.get(name, PURE) for name in bare)
        used = {system: served for system, served in systems.items() if served - {PURE}}
        return [Prose(units_sentence(used, self._language))] if used else []

    def _note(self, note: Note, numbers: PrintedNumbers) -> Iterator[Passage]:
        if note.text:
            yield Prose(self._filled(note.text, numbers))
        for equation in note.equations:
            yield Equation(self._filled(Text.of(equation), numbers, in_math=True))
        if note.table:
            yield WorkedTable(tuple(tuple(self._filled(cell, numbers) for cell in row) for row in note.table))

    def _step(self, step: Step, numbers: PrintedNumbers) -> Iterator[Passage]:
        values = numbers.values
        if step.explain:
            yield Prose(self._filled(step.explain, numbers))
        if step.name not in values:
            raise InputError(_PRINTED_STEP_UNDEFINED(name=step.name))
        label, value = self._labels.get(step.name, ""), values[step.name]
        tree, tests = step.printed.tree, list[str]()
        if step.name not in self._formulas and (step.choices or step.display == "full"):
            tree, tests = self._case(step, values)
        if isinstance(value, str):
            yield Calculation(step.symbol, tuple(tests), "", label, step.choices[value][self._language])
            return
        if tests:
            yield Equation(r" \,;\quad ".join(tests))
        chain = [self._filled(Text.of(step.lead), numbers, in_math=True) if step.lead else ""]
        if step.display == "full":
            chain.append(self._formulas.get(step.name) or replace(self._symbolic, values=values).tex(tree))
            chain += self._substitution(step, tree, numbers)
        result = numbers.with_unit(step.name)
        needless = ("", "0", step.symbol, result, result.replace("-", "- ", 1))
        shown = dict.fromkeys(part for part in chain if part not in needless)
        yield Calculation(step.symbol, tuple(shown), result, label)

    def _substitution(self, step: Step, tree: Node, numbers: PrintedNumbers) -> Iterator[str]:
        system, value = self._systems[step.name], float(numbers.values[step.name])
        substitution, working = numbers.substituted(tree, system), working_unit(step.unit, system)
        if working.text == "deg" and all(self._units[name].text != "deg" for name in step.printed.names):
            working = parse_unit("rad")
        if substitution.replace(" ", "") == numbers.bare(step.name, system).replace(" ", ""):
            return
        yield substitution
        if working.factor != step.unit.factor and value:
            yield quantity_tex(working.from_si(value), working, numbers.digits[step.name])

    def _case(self, step: Step, values: Values) -> tuple[Node, list[str]]:
        """The formula that holds for this student, and the comparisons that chose it."""
        tests, seen = [], set()
        for test, left, right in step.printed.decisions(values):
            # The same two sides may be compared twice, either way round.
            if isinstance(left, str) or isinstance(right, str) or frozenset((test.left, test.right)) in seen:
                continue
            seen.add(frozenset((test.left, test.right)))
            holds = test.operator if compare(left, test.operator, right) else _OPPOSITES[test.operator]
            sides = [(left, (case_of(test.left, values)[0],)), (right, (case_of(test.right, values)[0],))]
            tests.append(self._compared(step, sides, holds))
        tree, rankings = case_of(step.printed.tree, values)
        tests += [
            self._compared(step, ranking.ranks, "<" if ranking.is_rising else ">")
            for ranking in rankings
            if len(ranking.ranks) > 1 or len(ranking.ranks[0][1]) > 1
        ]
        return tree, list(dict.fromkeys(tests))

    def _compared(self, step: Step, ranks: Sequence[tuple[float, Sequence[Node]]], relation: str) -> str:
        """Formulas with their values, to as many digits as it takes to tell these apart."""
        nodes = [node for _, equals in ranks for node in equals]
        unit = self._unit_of(nodes, step)
        if relation == "==":
            ranks = [(ranks[0][0], nodes)]
        sizes, counts = {unit.from_si(value) for value, _ in ranks}, range(SHOWN_DIGITS, MOST_DIGITS)
        digits = next(
            (n for n in counts if len({number_tex(v, n) for v in sizes}) == len(sizes)), SHOWN_DIGITS
        )
        sides = []
        for value, equals in ranks:
            parts = [self._symbolic.tex(node) for node in sorted(equals, key=lambda n: isinstance(n, Number))]
            if not any(isinstance(node, Number) for node in equals):
                parts.append(quantity_tex(unit.from_si(value), unit, digits))
            sides.append(" = ".join(dict.fromkeys(parts)))
        return rf" \; {RELATIONS[relation]} \; ".join(sides)

    def _unit_of(self, nodes: Sequence[Node], step: Step) -> Unit:
        found = (dimension_of(node, self._dimensions) for node in nodes)
        dimension = next((one for one in found if one is not None), PURE)
        own = [self._units[node.name] for node in nodes if isinstance(node, Name) and node.name != "pi"]
        used = [self._units[name] for node in nodes for name in sorted(free_names(node))]
        fitting = (unit for unit in (*own, step.unit, *used) if unit.dimension == dimension)
        if dimension == PURE and not own:
            return parse_unit("")
        return next(fitting, None) or coherent(dimension, self._systems.get(step.name, self._system))

    def _filled(self, text: Text, numbers: PrintedNumbers, in_math: bool = False) -> str:
        words = text[self._language]

        def value_of(match: re.Match[str]) -> str:
            name = match[1]
            if name not in self._units:
                raise InputError(_WORDING_VALUE_UNKNOWN(field=match[0], remedy=suggest(name, self._units)))
            if isinstance(choice := numbers.values[name], str):
                return self._steps[name].choices[choice][self._language]
            tex = numbers.bare(name, self._system) if match[2] else numbers.with_unit(name)
            return tex if in_math or words.count("$", 0, match.start()) % 2 else f"${tex}$"

        return _PLACEHOLDER.sub(value_of, words) if "<<" in words else words


def _is_fixed(item: Item) -> bool:
    """Whether it reads the same for every student."""
    is_wording = isinstance(item, Heading) or (isinstance(item, Note) and item.when is None)
    return is_wording and not any("<<" in text.fr + text.en for text in texts_of(item))


def _drawn(draw: Callable[[Mapping[str, float]], Figure], values: Values) -> Figure:
    try:
        return draw(cast(Mapping[str, float], values))
    except Exception as error:
        code = getattr(draw, "__code__", None)
        place = at_line(code.co_filename, code.co_firstlineno) if code else ""
        raise InputError(_DIAGRAM_FAILED(exception=type(error).__name__, error=error, place=place)) from error
