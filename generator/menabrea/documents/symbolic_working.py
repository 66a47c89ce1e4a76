"""A derivation in symbols alone, with its cases spelt out."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from menabrea.documents.symbolic_cases import cases_of, distinct, holds, negated, rebuilt
from menabrea.figures.toolkit.shapes import Figure, Label, Shape
from menabrea.messages.language import Language, Text
from menabrea.problems.correction import (
    Calculation,
    Equation,
    Passage,
    Picture,
    Prose,
    Subheading,
    WorkedTable,
)
from menabrea.problems.derivation import Diagram, Heading, Note, Step
from menabrea.problems.figure_by_shape import FigureByShape
from menabrea.problems.outline import printed_items
from menabrea.problems.problem import Problem
from menabrea.quantities.formatting import symbol_tex
from menabrea.quantities.formula.evaluation import Values
from menabrea.quantities.formula.nodes import Call, Comparison, Name, Node, Word, walk
from menabrea.quantities.formula.printing import TexPrinter

_PLACEHOLDER = re.compile(r"<<(\w+)(?:\|bare)?>>")
_EQUALS_PLACEHOLDER = re.compile(r"\s*=\s*<<(\w+)(?:\|bare)?>>(?=\s*(?:$|[$,;=]|\\q?quad|\\,;))")
_INDEX = re.compile(r"[_^](?:\{(?:[^{}]|\{[^{}]*\})*\}|\w)")
_MULTIPLE = re.compile(r"\$-?[0-9]?(?:\\,| )*(?:[A-Za-z](?:\\,| )*)+(?:/[0-9])?\$")
"""Such as `$2l$` or `$P/2$`: its digits are nobody's data."""
_MOST_CASES = 4
_MOST_NODES = 60
"""Beyond this, a formula that the individual corrections leave out is left out here too."""

_IF = Text("Si {conditions} :", "If {conditions}:")
_ALWAYS = Text("Sur tous les sujets, {conditions} :", "On every sheet, {conditions}:")
_AND, _OR = Text(" et ", " and "), Text(" ou ", " or ")
_CASE_IS = Text("le cas est {choices}", "the case is {choices}")
_QUOTED = Text("« {choice} »", "“{choice}”")
_HERE = re.compile(r"^(?:Ici|Here),? ")
_BY_NUMBERS = Text("se calcule numériquement, sujet par sujet", "is worked out numerically, sheet by sheet")


class SymbolicWorking:
    """`draws` are the students' values. They choose among many cases and shape the diagrams, unprinted."""

    def __init__(
        self, problem: Problem, labels: Mapping[str, str], language: Language, draws: Sequence[Values]
    ) -> None:
        self._problem, self._labels, self._draws = problem, labels, draws
        self._language: Language = language
        self._steps = problem.derivation.steps
        self._items = printed_items(problem.derivation, labels)
        self._printed = {item.name for item in self._items if isinstance(item, Step)}
        self._printer = TexPrinter(problem.symbol)
        self._inlined: dict[str, Node] = {}

    def passages(self) -> list[Passage]:
        passages: list[Passage] = []
        for item in self._items:
            match item:
                case Heading(title):
                    passages.append(Subheading(self._filled(title)))
                case Step():
                    passages += self._step(item)
                case Note():
                    passages += self._note(item)
                case Diagram():
                    passages.append(self._picture(item))
        return passages

    def _step(self, step: Step) -> Iterator[Passage]:
        if step.explain:
            yield Prose(self._filled(step.explain))
        label, lead = self._labels.get(step.name, ""), self._filled(Text.of(step.lead), in_math=True)
        cases = cases_of(self._expanded(step.printed.tree), self._draws, _MOST_CASES)
        is_unwieldy = _is_looked_up(step) or any(_is_long(case.formula) for case in cases)
        if step.display != "full" and not step.choices and is_unwieldy:
            if lead:
                yield Calculation(step.symbol, (), lead, label)
            else:
                tag = f" **({label})**" if label else ""
                yield Prose(f"${step.symbol}$ {_BY_NUMBERS[self._language]}{tag}.")
            return
        for conditions, formula in cases:
            if conditions and not (len(cases) == 1 and all(map(self._is_told_by_a_note, conditions))):
                yield self._supposing(conditions, is_general=len(cases) == 1)
            if isinstance(formula, Word):
                yield Calculation(step.symbol, (), "", label, step.choices[formula.word][self._language])
                continue
            tex = self._printer.tex(formula)
            *chain, result = [
                *dict.fromkeys(part for part in (lead, tex) if part not in ("", step.symbol))
            ] or [tex]
            yield Calculation(step.symbol, tuple(chain), result, label)

    def _note(self, note: Note) -> Iterator[Passage]:
        opening = ""
        if note.when:
            truths = {holds(note.when.tree, values) for values in self._draws}
            if True not in truths:
                return
            if False in truths:
                opening = self._supposing([self._expanded(note.when.tree)], is_general=False).text
        text = self._filled(note.text) if note.text else ""
        if text := f"{opening} {_HERE.sub('', text)}".strip() if opening else text:
            yield Prose(text)
        for equation in note.equations:
            yield Equation(self._filled(Text.of(equation), in_math=True))
        if note.table:
            yield WorkedTable(tuple(tuple(map(self._filled, row)) for row in note.table))

    def _picture(self, diagram: Diagram) -> Picture:
        draw, caption = diagram.draw, self._filled(diagram.caption) if diagram.caption else ""
        if isinstance(draw, Figure):
            return Picture(draw, caption)
        if isinstance(draw, FigureByShape):
            return Picture(draw(self._draws[0]), caption)
        figure = draw({name: value for name, value in self._draws[0].items() if not isinstance(value, str)})
        shapes = tuple(filter(None, map(self._without_number, figure.shapes)))
        return Picture(replace(figure, shapes=shapes), caption)

    def _without_number(self, shape: Shape) -> Shape | None:
        if not isinstance(shape, Label):
            return shape
        text = shape.text if isinstance(shape.text, str) else shape.text[self._language]
        if not _has_number(text) or _MULTIPLE.fullmatch(_INDEX.sub("", text)):
            return shape
        name, equals, _ = text.partition("=")
        if not equals or _has_number(name):
            return None
        return replace(shape, text=name.strip() + "$" * (name.count("$") % 2))

    def _is_told_by_a_note(self, test: Node) -> bool:
        """Whether it is on a hidden choice, whose case the correction states in its own words."""
        found = self._choices_in(test)
        return found is not None and self._steps[found[0]].display == "hidden"

    def _supposing(self, conditions: Sequence[Node], is_general: bool) -> Prose:
        words = self._condition(Call("and", tuple(conditions)))
        return Prose((_ALWAYS if is_general else _IF).format(conditions=words)[self._language])

    def _condition(self, test: Node, within: str = "") -> str:
        match test:
            case Call("and" | "or", (only,)):
                return self._condition(only, within)
            case Call("and" | "or" as function, parts):
                word = (_AND if function == "and" else _OR)[self._language]
                tests = self._narrowed(parts) if function == "and" else parts
                words = word.join(self._condition(part, function) for part in distinct(tests))
                return f"({words})" if within not in ("", function) else words
            case Call("not", (Comparison() | Call("and" | "or" | "not") as inside,)):
                return self._condition(negated(inside), within)
        if found := self._choices_in(test):
            choices = self._steps[found[0]].choices
            quoted = (_QUOTED.format(choice=choices[word])[self._language] for word in found[1])
            return _CASE_IS.format(choices=_OR[self._language].join(quoted))[self._language]
        return f"${self._printer.tex(test)}$"

    def _choices_in(self, test: Node) -> tuple[str, list[str]] | None:
        """For a test on an earlier choice: that step, and its choices that pass."""
        match test:
            case Comparison(Name(name), operator, Word(word)) | Comparison(Word(word), operator, Name(name)):
                return name, [one for one in self._steps[name].choices if (one == word) == (operator == "==")]
        return None

    def _narrowed(self, tests: Sequence[Node]) -> list[Node]:
        """Tests that leave one choice say so: "not A and not B" reads "C"."""
        found = {test: passing for test in tests if (passing := self._choices_in(test))}
        left: dict[str, set[str]] = {}
        for name, words in found.values():
            left[name] = left.get(name, set(words)) & set(words)
        settled = {
            name: Comparison(Name(name), "==", Word(*words))
            for name, words in left.items()
            if len(words) == 1
        }
        return [settled.get(found[test][0], test) if test in found else test for test in tests]

    def _expanded(self, formula: Node) -> Node:
        """With the formula of each step that has no line of its own."""

        def inlined(node: Node) -> Node:
            step = self._steps.get(node.name) if isinstance(node, Name) else None
            if step is None or step.name in self._printed or step.choices:
                return node
            if _is_looked_up(step) or _is_named_root(step):
                return node
            if step.name not in self._inlined:
                whole = self._expanded(step.printed.tree)
                self._inlined[step.name] = node if _is_long(whole, 8 * _MOST_NODES) else whole
            return self._inlined[step.name]

        return rebuilt(formula, inlined)

    def _filled(self, text: Text, in_math: bool = False) -> str:
        """Where a student reads a value, the class reads its symbol, or its formula if it has no line."""

        def unless_repeated(match: re.Match[str]) -> str:
            before = re.sub(r"\s", "", match.string[: match.start()])
            return "" if before.endswith(self._quoted(match[1]).replace(" ", "")) else match[0]

        def quoted(match: re.Match[str]) -> str:
            step = self._steps.get(match[1])
            if step and step.choices:
                return _OR[self._language].join(words[self._language] for words in step.choices.values())
            tex = self._quoted(match[1])
            return tex if in_math or match.string.count("$", 0, match.start()) % 2 else f"${tex}$"

        return _PLACEHOLDER.sub(quoted, _EQUALS_PLACEHOLDER.sub(unless_repeated, text[self._language]))

    def _quoted(self, name: str) -> str:
        cases = cases_of(self._expanded(Name(name)), self._draws, most=1)
        if len(cases) != 1 or _is_long(cases[0].formula):
            return self._problem.symbol(name)
        return self._printer.tex(cases[0].formula)


def _is_looked_up(step: Step) -> bool:
    """Whether it follows a choice among many, as a figure of a catalogue does."""
    return len({node for node in walk(step.formula.tree) if isinstance(node, Word)}) > _MOST_CASES


def _is_named_root(step: Step) -> bool:
    """Whether it is found by search, and has a symbol that says more than that search."""
    tree = step.formula.tree
    return isinstance(tree, Call) and tree.function == "root" and step.symbol != symbol_tex(step.name)


def _is_long(formula: Node, most: int = _MOST_NODES) -> bool:
    return sum(1 for _ in walk(formula)) > most


def _has_number(markup: str) -> bool:
    return bool(re.search("[0-9]", _INDEX.sub("", markup)))
