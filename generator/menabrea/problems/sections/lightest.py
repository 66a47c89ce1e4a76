"""The lightest profile that meets some conditions, and the rows of the catalogue to choose it from."""

import re
from collections.abc import Collection
from itertools import combinations

from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text, listed
from menabrea.problems.board import declare_choices
from menabrea.problems.model_writer import Condition, ModelWriter, by_case
from menabrea.problems.sections import errors
from menabrea.problems.sections import wording as say
from menabrea.problems.sections.catalogue import COLUMNS, Profile
from menabrea.problems.sections.naming import rows_for
from menabrea.problems.sections.profile_parameters import column_symbol
from menabrea.problems.template import StepSpec
from menabrea.quantities.formatting import number_tex, unit_tex
from menabrea.quantities.formula.dimension import dimension_of
from menabrea.quantities.formula.evaluation import Formula
from menabrea.quantities.formula.nodes import Comparison
from menabrea.quantities.formula.printing import RELATIONS, TexPrinter
from menabrea.quantities.units import PURE, parse_unit
from menabrea.text.tex.lone_symbols import with_index

_ALWAYS_TABULATED = ("area", "Iz", "Iy", "Wz", "Wy", "J")
_WORD = re.compile(r"\[[^\]]*\]|(?<![\w.])[A-Za-z]\w*")
_FEW_ROWS = 4
_MOST_COLUMNS = 9


class Lightest:
    """In a condition, `Wz` is always the catalogue's; `h` or `b` only if the template has no such name."""

    def __init__(self, writer: ModelWriter, spec: StepSpec) -> None:
        self.writer, self.name = writer, spec.name
        with located("lightest"):
            self.rows = rows_for(writer.template, spec)
        own = {*writer.template.givens, *writer.template.specs}
        self._columns = [key for key in COLUMNS if key in _ALWAYS_TABULATED or key not in own]
        self._conditions = [spec.such_that] if isinstance(spec.such_that, str) else spec.such_that or []
        self._units = {key: self.rows[0].unit(key) for key in COLUMNS}
        usual = {key: column_symbol(key, writer.board.notation) for key in COLUMNS}
        self._symbols = {key: writer.symbol(tex, with_index(tex, "p")) for key, tex in usual.items()}
        with located("such_that"):
            self._used = self._check()
        self._write()

    def write_column(self, key: str) -> None:
        """The step `NAME_Wz`: that figure of the chosen profile."""
        formula = by_case(self.name, {row.name: self._constant(row, key) for row in self.rows})
        self.writer.board.step(
            f"{self.name}_{key}",
            formula,
            symbol=self._symbols[key],
            unit=self._units[key],
            display="result",
            positive=True,
            explain=say.OF_CHOSEN.format(what=COLUMNS[key].text),
        )

    def question_text(self) -> Text:
        """It says what the columns of the conditions are."""
        meanings = {f"${self._symbols[key]}$": COLUMNS[key].text for key in COLUMNS if key in self._used}
        french = " ; ".join(f"{symbol} : {text.fr.lower()}" for symbol, text in meanings.items())
        english = "; ".join(f"{symbol}: {text.en.lower()}" for symbol, text in meanings.items())
        return say.LIGHTEST.format(legend=Text(french, english))

    def table(self, needed: Collection[str]) -> tuple[tuple[Text, ...], ...]:
        """With the columns of the conditions and of the steps `needed`, folded to fill the page's width."""
        keys = ["mass"]
        keys += [k for k in COLUMNS if k != "mass" and (k in self._used or f"{self.name}_{k}" in needed)]
        header = [say.PROFILE]
        for key in keys:
            symbol, unit = self._symbols[key], unit_tex(parse_unit(self._units[key]))
            header.append(Text.of(rf"${symbol}\;({unit})$"))
        lines = [
            [Text.of(row.name), *(Text.of(f"${number_tex(row.printed(k, self._units[k]))}$") for k in keys)]
            for row in self.rows
        ]
        folds = max(1, min(_MOST_COLUMNS // len(header), len(lines) // 5))
        height = -(-len(lines) // folds)
        lines += [[Text.of("")] * len(header)] * (height * folds - len(lines))
        body = (tuple(cell for line in lines[start::height] for cell in line) for start in range(height))
        return (tuple(header * folds), *body)

    def _constant(self, row: Profile, key: str) -> str:
        return f"{row.printed(key, self._units[key]):f}".rstrip("0").rstrip(".") + f"[{self._units[key]}]"

    def _for(self, row: Profile, text: str) -> str:
        return _WORD.sub(
            lambda word: self._constant(row, word[0]) if word[0] in self._columns else word[0], text
        )

    def _check(self) -> set[str]:
        used: set[str] = set()
        for text in self._conditions:
            formula = Formula(text)
            is_one = isinstance(formula.tree, Comparison) and len(re.findall(r"[<>]|[=!]=", text)) == 1
            if not is_one or not re.search("[<>]", text):
                raise InputError(errors.NOT_A_COMPARISON(text=text))
            self.writer.board.formula(self._for(self.rows[0], text))
            used |= formula.names & {*self._columns}
        if not used:
            raise InputError(errors.NO_CONDITION_ON_PROFILE(columns=", ".join(self._columns)))
        return used

    def _write(self) -> None:
        writer, board, last = self.writer, self.writer.board, self.rows[-1]
        writer.heading(say.CHOICE_OF_PROFILE)
        tests = {
            row.name: " and ".join(self._for(row, text) for text in self._conditions) for row in self.rows
        }
        first = rf"\text{{{say.FIRST_THAT_SUITS[board.notation.language]}}}"
        found = writer.write_case(
            "lightest", {key: (test, Text.of(key)) for key, test in tests.items()}, first
        )
        heaviest = Formula(tests[last.name])
        writer.conditions.append(
            Condition(
                errors.SOME_PROFILE.fill(name=self.name),
                {found, *heaviest.names},
                lambda values: values[found] != last.name or bool(heaviest(values)),
            )
        )
        self._require_no_tie(found, tests)
        printer = TexPrinter(lambda name: self._symbols[name] if name in self._columns else board.tex(name))
        stated = [printer.tex(Formula(text).tree) for text in self._conditions]
        columns = ", ".join(f"${self._symbols[key]}$" for key in COLUMNS if key in self._used)
        board.note(say.MUST_MEET.format(columns=columns), r" \,;\quad ".join(stated), only=self.name)
        declare_choices(board, self.name, {row.name: Text.of(row.name) for row in self.rows})
        board.step(self.name, found)
        chosen, lighter = (
            {row.name: row for row in self.rows},
            dict(zip(list(tests)[1:], self.rows, strict=False)),
        )
        sides = [re.split(r"([<>]=?)", text) for text in self._conditions]
        met = [
            rf"{self._valued(left, text, chosen, printer)} \quad {RELATIONS[operator]} \quad "
            + self._valued(right, text, chosen, printer)
            for text, (left, operator, right) in zip(self._conditions, sides, strict=True)
        ]
        board.note(say.IT_MEETS, *met, only=self.name)
        if lighter:
            self._write_lighter(found, lighter, printer)

    def _write_lighter(self, found: str, lighter: dict[str, Profile], printer: TexPrinter) -> None:
        """The figures of the row before the chosen one, for whoever has such a row."""
        writer, is_later = self.writer, f"{found} != '{self.rows[0].name}'"
        if len(lighter) > _FEW_ROWS:
            # The class correction would list every other row.
            ranks = by_case(found, {row.name: str(rank) for rank, row in enumerate(self.rows, 1)})
            symbol = rf"\text{{{say.RANK[writer.board.notation.language]}}}"
            is_later = f"{writer.write_new('rank', ranks, symbol, '', display='hidden')} > 1"
        primed = TexPrinter(
            lambda name: f"{{{printer.name(name)}}}'" if name in self._columns else printer.name(name)
        )
        own = [
            self._valued(side, text, lighter, primed)
            for text in self._conditions
            for side in re.split(r"[<>]=?", text)
            if not Formula(side).names.isdisjoint(self._columns)
        ]
        text = say.LIGHTER_FAILS.format(figures=listed([f"${tex}$" for tex in own]))
        writer.board.note(text, only=self.name, when=is_later)

    def _require_no_tie(self, found: str, tests: dict[str, str]) -> None:
        """Of two suitable rows that weigh the same, either would be a right answer."""
        rivals = [
            (one.name, Formula(tests[other.name]))
            for one, other in combinations(self.rows, 2)
            if one.printed("mass") == other.printed("mass")
        ]
        if rivals:
            self.writer.conditions.append(
                Condition(
                    errors.ONE_LIGHTEST.fill(name=self.name),
                    {found},
                    lambda values: not any(values[found] == name and suits(values) for name, suits in rivals),
                )
            )

    def _valued(self, side: str, condition: str, rows: dict[str, Profile], printer: TexPrinter) -> str:
        """One side of a condition with its value, for the row that each choice stands for."""
        writer, formula = self.writer, Formula(side)
        tex = printer.tex(formula.tree)
        if not formula.names:
            return tex
        names = sorted(Formula(condition).names, key=lambda name: (name not in self._columns, name))
        units = {n: parse_unit(self._units[n]) if n in self._columns else writer.unit_of(n) for n in names}
        dimension = dimension_of(formula.tree, {name: unit.dimension for name, unit in units.items()}) or PURE
        fitting = (unit.text for unit in units.values() if unit.dimension == dimension)
        value = by_case(self.name, {name: self._for(row, side) for name, row in rows.items()})
        step = writer.write_new(
            "side", value, tex, next(fitting, writer.usual_unit(dimension)), display="hidden"
        )
        return f"{tex} = <<{step}>>"
