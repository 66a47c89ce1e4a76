"""Whether each printed line follows from the numbers that it shows, and from the lines before it."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from menabrea.messages.language import Language
from menabrea.problems.audit.calculator import Calculator, Defined, UndecidedError
from menabrea.problems.audit.mentions import formulas_in, formulas_on
from menabrea.problems.audit.rounded import Rounded
from menabrea.problems.audit.sides import (
    chains,
    has_pure_unit,
    has_unit,
    is_bare,
    is_generic,
    is_number,
    is_symbol,
)
from menabrea.problems.audit.tokens import (
    INEQUALITIES,
    Tokens,
    every_token,
    look,
    names_in,
    split,
    tokens_of,
    with_symbols,
)
from menabrea.problems.correction import (
    Calculation,
    Equation,
    Passage,
    Picture,
    Prose,
    Subheading,
    WorkedTable,
)

Flaw = Literal["false", "doubtful", "too-few-digits", "unknown-symbol", "unexplained-symbol"]
_COORDINATES = frozenset("xyz")
_ADDS_UP = 0.005
_PROBES = (0.3719, 0.2113, 0.1531)


@dataclass(frozen=True)
class Objection:
    """`line` is TeX. It concerns a `symbol`, or the value `found` for a side where `printed` is shown."""

    flaw: Flaw
    line: str
    symbol: str = ""
    found: float = 0.0
    printed: float = 0.0


def objections(
    passages: Sequence[Passage], givens: Mapping[str, Rounded], sheet: Iterable[str], language: Language
) -> list[Objection]:
    """`givens` go by their TeX, in SI; `sheet` is the TeX of every formula on the student's sheet."""
    formulas = list(sheet)
    # An equation may hold unknowns that later lines solve for: a first reading collects their values.
    first = _Reading(givens, formulas, None, language)
    first.read(passages)
    return list(dict.fromkeys(_Reading(givens, formulas, first, language).read(passages)))


class _Reading:
    def __init__(
        self,
        givens: Mapping[str, Rounded],
        sheet: list[str],
        first: "_Reading | None",
        language: Language,
    ) -> None:
        self._language: Language = language
        self._stated = {look(tokens_of(tex)): value for tex, value in givens.items()}
        self._givens = set(self._stated)
        self._first_values = dict(self._stated)
        self._solved: set[str] = set()
        self._later = first._first_values if first else {}
        self._solved_later = {*self._later, *first._solved} if first else set()
        self._values = {**self._later, **self._stated}
        self._functions: dict[str, Defined] = {}
        self._named = set(_COORDINATES) | set(self._stated)
        self._found: list[Objection] = []
        self._line = ""
        for tex in sheet:
            self._mention(tex)
        self._on_sheet = set(self._named)

    def read(self, passages: Sequence[Passage]) -> list[Objection]:
        for passage in _joined(passages):
            match passage:
                case Prose(text) | Subheading(text):
                    self._prose(text)
                case Picture(figure, caption):
                    for tex in (*formulas_on(figure, self._language), *formulas_in(caption)):
                        self._mention(tex)
                case WorkedTable(rows):
                    self._table(rows)
                case Equation(tex):
                    self._equation(tex)
                case Calculation(chain=tests) if passage.choice:
                    for tex in tests:
                        self._equation(tex)
                case Calculation():
                    self._calculation(passage)
        return self._found

    @property
    def _calculator(self) -> Calculator:
        return Calculator(self._values, self._functions)

    def _tokens(self, tex: str) -> Tokens:
        return with_symbols(tokens_of(tex), self._values.keys() | self._named)

    def _mention(self, tex: str) -> None:
        self._named.update(names_in(self._tokens(tex)))

    def _object(self, flaw: Flaw, symbol: str = "", found: float = 0.0, printed: float = 0.0) -> None:
        self._found.append(Objection(flaw, self._line, symbol, found, printed))

    def _prose(self, text: str) -> None:
        """A sentence may state a condition or a rule, so only its arithmetic is checked."""
        for tex in formulas_in(text):
            self._line = tex
            self._mention(tex)
            for sides in chains(self._tokens(tex)):
                self._compare([side for side in sides if not names_in(side)], self._calculator)
                if is_symbol(sides[0]) and has_unit(sides[-1]) and not names_in(sides[-1]):
                    self._define(sides)

    def _table(self, rows: Sequence[Sequence[str]]) -> None:
        """Its header and its first column name things; the other cells use them."""
        for cell in (*rows[0], *(row[0] for row in rows[1:] if row)):
            self._prose(cell)
        for tex in (tex for row in rows[1:] for cell in row[1:] for tex in formulas_in(cell)):
            is_range = any(token.text in INEQUALITIES for token in tokens_of(tex))
            (self._mention if is_range else self._equation)(tex)

    def _calculation(self, line: Calculation) -> None:
        self._line = " = ".join([line.symbol, *line.chain, line.result])
        symbol, result = look(tokens_of(line.symbol)), tokens_of(line.result)
        self._named.add(symbol)
        links = [side for tex in line.chain for sides in chains(self._tokens(tex)) for side in sides]
        for side, following in pairwise([*links, result]):
            is_substituted = following is not result and not names_in(following)
            self._look_up(side, needs_values=is_substituted or side is links[-1])
            if not any(token.text in ("∫", "∂") or token.text.startswith("∑") for token in every_token(side)):
                explained = {*self._values, *self._functions, *self._solved_later, *self._on_sheet, symbol}
                for name in names_in(side):
                    if name in self._named and name not in explained:
                        self._object("unexplained-symbol", name)
        self._compare([*links, result], self._calculator, is_by_hand=False)
        with suppress(UndecidedError):
            self._state(symbol, self._calculator(result))

    def _state(self, symbol: str, value: Rounded) -> None:
        self._values[symbol] = self._stated[symbol] = value
        self._first_values.setdefault(symbol, value)

    def _equation(self, tex: str) -> None:
        self._line = tex
        for _, clause in split(self._tokens(tex), "break"):
            for sides in chains(clause):
                self._equality(sides)
            self._inequalities(clause)

    def _equality(self, sides: list[Tokens]) -> None:
        head, calculator = sides[0], self._calculator
        function = self._function_defined_by(head) if len(sides) > 1 else None
        is_sum = bool(head) and head[0].text.startswith("∑")
        is_defined = len(sides) > 1 and bool(function or is_sum or is_symbol(head))
        if function:
            name, variables = function
            self._named.update([name, *variables])
        elif is_defined:
            self._named.update(names_in(head))
        if len(sides) > 1:
            self._solved.update(side[0].text for side in sides if is_symbol(side))
            self._named.update(self._solved)
        for side in sides:
            self._look_up(side)
        if function:
            probes = {v: Rounded(probe) for v, probe in zip(variables, _PROBES, strict=False)}
            # `V(x) = ... = 0` is an equation in x, not an identity.
            bodies = [side for side in sides[1:] if names_in(side)]
            self._compare(bodies, calculator.at(probes))
            if bodies:
                self._functions[name] = Defined(variables, bodies[-1], head[:-2])
        elif is_symbol(head) and head[0].text not in self._stated and len(sides) > 1:
            is_solved_later = head[0].text in self._later and any(map(names_in, sides[1:]))
            self._compare(sides if is_solved_later else sides[1:], self._calculator)
            self._define(sides)
        else:
            # With no unknown, and no symbol on its left, it may be a condition to solve for a given.
            names = {name for side in sides for name in names_in(side)}
            is_sure = is_defined or not names <= self._stated.keys()
            is_condition = len(sides) == 2 and (names <= self._givens or look(sides[1]) == "0")
            if is_sure or not names or not is_condition:
                self._compare(sides, calculator, is_sure=is_sure)

    def _function_defined_by(self, head: Tokens) -> tuple[str, tuple[str, ...]] | None:
        if len(head) < 2 or head[-2].kind != "name" or head[-1].kind != "brackets":
            return None
        arguments = [part for _, part in split(head[-1].parts[0], "break")]
        variables = tuple(part[0].text for part in arguments if is_symbol(part))
        are_free = all(v not in self._stated or v in _COORDINATES for v in variables)
        is_product = all(token.kind in ("name", "space") for token in head[:-1])
        return (
            (head[-2].text, variables)
            if len(variables) == len(arguments) and are_free and is_product
            else None
        )

    def _define(self, sides: list[Tokens]) -> None:
        """A quantity is stated for good; a formula or a bare number may be a case or a condition."""
        symbol = sides[0][0].text
        with suppress(UndecidedError):
            value = self._calculator(sides[-1])
            if symbol in self._stated:
                return
            if has_unit(sides[-1]) and not names_in(sides[-1]):
                self._state(symbol, replace(self._calculator, is_by_hand=False)(sides[-1]))
            elif (
                symbol not in self._later
                and symbol not in _COORDINATES
                and (names_in(sides[-1]) or not value.value)
            ):
                self._values[symbol] = value

    def _look_up(self, side: Tokens, needs_values: bool = False) -> None:
        """`needs_values` marks the formula whose numbers are substituted."""
        tokens = list(every_token(side))
        flat = [token for token in tokens if token.kind != "space"]
        bound = {after.text for one, after in pairwise(flat) if one.kind == "differential"}
        if any(token.text == "∂" for token in tokens):
            return
        for name in names_in(side):
            if name in bound or name in self._stated:
                continue
            if name not in self._named and (needs_values or name not in self._solved_later):
                self._object("unknown-symbol" if needs_values else "unexplained-symbol", name)

    def _compare(
        self, sides: Sequence[Tokens], calculator: Calculator, is_by_hand: bool = True, is_sure: bool = True
    ) -> None:
        """Each side against the last one that has a value; bare numbers, against the next number."""
        known = []
        for side in sides:
            is_loose = is_by_hand and not names_in(side)
            with suppress(UndecidedError):
                known.append((side, replace(calculator, is_by_hand=is_loose and is_number(side))(side)))
        for place, (side, value) in enumerate(known[:-1]):
            other, expected = known[-1]
            if is_bare(side) and value.value:
                numbers = [(one, worth) for one, worth in known[place + 1 :] if not names_in(one)]
                if not numbers:
                    continue
                other, expected = numbers[0]
                if not is_bare(other) and not has_pure_unit(other):
                    expected = replace(calculator, with_units=False, is_by_hand=is_by_hand)(other)
            elif is_by_hand and is_bare(other) and expected.value:
                continue  # Nothing says in which units that number is.
            self._judge(side, value, expected, is_sure or not names_in((*side, *other)))

    def _judge(self, side: Tokens, value: Rounded, expected: Rounded, is_sure: bool) -> None:
        is_far = value.gap(expected) > _ADDS_UP * abs(expected.value) + expected.error
        if not value.may_equal(expected):
            is_false = is_sure and not is_generic(side)
            self._object("false" if is_false else "doubtful", "", value.value, expected.value)
        elif is_far and expected.value and not names_in(side):
            self._object("too-few-digits", "", value.value, expected.value)

    def _inequalities(self, clause: Tokens) -> None:
        """Only those whose sides show their numbers: the others may be conditions to meet."""
        pieces = split(clause, "relation")
        for place, (relation, _) in enumerate(pieces):
            if relation not in INEQUALITIES:
                continue
            end = next((n for n in range(place + 1, len(pieces)) if pieces[n][0] != "="), len(pieces))
            sides = pieces[place - 1][1], pieces[end - 1][1]
            with suppress(UndecidedError):
                left, right = map(Calculator(), sides)
                is_comparable = has_unit(sides[0]) == has_unit(sides[1]) or not left.value * right.value
                if is_comparable and (left.value - right.value) * INEQUALITIES[relation] < 0:
                    self._object("false", "", left.value, right.value)


def _joined(passages: Sequence[Passage]) -> list[Passage]:
    """A long sum that is carried over to further lines is one equation."""
    whole: list[Passage] = []
    for passage in passages:
        last = whole[-1] if whole else None
        is_carried = isinstance(passage, Equation) and passage.tex.startswith((r"\qquad +", r"\qquad -"))
        if is_carried and isinstance(passage, Equation) and isinstance(last, Equation):
            whole[-1] = Equation(last.tex + passage.tex.removeprefix(r"\qquad"))
        else:
            whole.append(passage)
    return whole
