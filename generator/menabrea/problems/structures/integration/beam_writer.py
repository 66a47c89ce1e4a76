"""Writing a beam on the board: names for its unknowns, TeX, and closed forms where they are short."""

from collections.abc import Iterable, Sequence

import sympy as sp

from menabrea.mechanics.beams.terms import Terms
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.problems.board import written_on
from menabrea.problems.derivation import Display
from menabrea.problems.structures.numeric_formulas import solution_formula
from menabrea.problems.structures.scope import VALUELESS, Scope
from menabrea.problems.structures.step_writer import StepWriter
from menabrea.problems.symbolic import FormulaWriter
from menabrea.quantities.formatting import symbol_tex
from menabrea.quantities.formula.evaluation import Formula
from menabrea.quantities.formula.printing import TexPrinter
from menabrea.quantities.units import FORCE, LENGTH, MOMENT, PURE, TIME, Dimension

READABLE = 80
"""The most characters in the text of a formula that a correction prints on one line."""
_WORTH_TIDYING = 150
"""The most operations in an expression that is factored in the hope of a readable result."""
_AFTER_LENGTHS = TIME
"""The writer orders factors by dimension; this one puts the abscissa, then brackets, last: L^2*x*(L - x)."""

_STEP_NEEDS_STIFFNESS = MessageKind(
    "step-needs-stiffness",
    Text(
        "« {name} » dépend de la rigidité {stiffness}, qui n’a pas de valeur.",
        "'{name}' depends on {stiffness}, which has no value.",
    ),
    Text(
        "Ajoutez {stiffness} aux paramètres, ou écrivez-la en fonction de ceux-ci.",
        "Add {stiffness} to the parameters, or write it in terms of them.",
    ),
)


class BeamWriter(StepWriter):
    """Unknowns are named before they are steps, so that the equations which give them can be printed.

    `closed` holds, for the unknowns that have one, a readable formula in the data alone.
    """

    def __init__(self, scope: Scope) -> None:
        super().__init__(scope)
        self.closed: dict[sp.Symbol, sp.Expr] = {}
        self.reactions: list[sp.Symbol] = []
        self._unknowns: set[sp.Symbol] = set()
        self._tex: dict[str, str] = {}
        self._dimensions: dict[str, Dimension] = {}
        for table in (scope.template.givens, written_on(self.board)[0].steps):
            for name, known in table.items():
                self._tex[name], self._dimensions[name] = known.symbol, known.unit.dimension
        self._formulas = FormulaWriter(self._dimensions)

    def free_letter(self, *choices: str, indexed: bool = False) -> str:
        """The first of these symbols that the author does not use, bare or, if `indexed`, with a number."""
        specs = self.scope.template.specs
        used = {*self._tex.values(), *(spec.symbol or symbol_tex(name) for name, spec in specs.items())}
        plain = {tex.replace("{", "").replace("}", "") for tex in used}
        suffixes = [f"_{index}" for index in range(1, 10)] if indexed else [""]
        return next((c for c in choices if plain.isdisjoint(c + suffix for suffix in suffixes)), choices[-1])

    def declare_abscissa(self, stem: str) -> sp.Symbol:
        variable = self.declare_variable(stem, LENGTH, stem)
        self._tex[variable.name], self._dimensions[variable.name] = stem, _AFTER_LENGTHS
        return variable

    def declare_unknown(self, name: str, dimension: Dimension, tex: str | None = None) -> sp.Symbol:
        """The symbol of a step to come. The template's own symbol for it comes first."""
        self._tex[name] = self.symbol_of(name, tex)
        self._dimensions[name] = dimension
        symbol = sp.Symbol(name, real=True)
        self._unknowns.add(symbol)
        return symbol

    def text(self, *terms: sp.Expr) -> str:
        """The sum of the terms as formula text, in the order given."""
        text = ""
        for term in (part for part in terms if part != 0):
            written = self._formulas.text(term)
            text += (
                written if not text else f" - {written[1:]}" if written.startswith("-") else f" + {written}"
            )
        return text or "0"

    def tex(self, *terms: sp.Expr) -> str:
        printer = TexPrinter(lambda name: self._tex.get(name) or symbol_tex(name))
        return printer.tex(Formula(self.text(*terms)).tree)

    def is_readable(self, *terms: sp.Expr) -> bool:
        return len(self.text(*terms)) <= READABLE

    def equations(self, left: str, terms: Iterable[sp.Expr]) -> list[str]:
        """`left = terms`, carried over to further lines where the sum is long."""
        lines: list[list[sp.Expr]] = [[]]
        for term in terms:
            if lines[-1] and not self.is_readable(*lines[-1], term):
                lines.append([])
            lines[-1].append(term)
        first, *rest = (self.tex(*line) for line in lines)
        return [f"{left} = {first}", *(rf"\qquad {'' if tex.startswith('-') else '+ '}{tex}" for tex in rest)]

    def bracket(self, *terms: sp.Expr) -> sp.Expr:
        """A sum that is printed as it stands, for sympy would reorder it and change its sign."""
        if len(terms) == 1 and not terms[0].is_Add:
            return terms[0]
        name = f"({self.text(*terms)})"
        self._dimensions[name] = _AFTER_LENGTHS**2
        return sp.Symbol(name)

    def with_arms(self, terms: Terms) -> list[sp.Expr]:
        """The terms of a polynomial, for printing only."""
        return [term.factor * self.bracket(term.arm) ** term.power for term in terms]

    def polynomial(self, value: sp.Expr, x: sp.Symbol, at: sp.Symbol | None = None) -> list[sp.Expr] | None:
        """For printing only: a closed form, one term a load, in rising powers of `x`, which `at` replaces."""
        closed, place = self.closed_form(value, READABLE + 40), at or x
        if closed is None:
            return None
        terms = []
        for part in _by_load(closed, self._loads(closed)):
            above, below = sp.together(part).as_numer_denom()
            powers = [(power, factor) for (power,), factor in reversed(sp.Poly(above, x).terms())]
            common = sp.gcd_list([factor for _, factor in powers]) or sp.S.One
            common *= -1 if (powers[0][1] / common).could_extract_minus_sign() else 1
            inside = [
                sp.factor(factor / common) * place ** (power - powers[0][0]) for power, factor in powers
            ]
            terms.append(sp.factor(common / below) * place ** powers[0][0] * self.bracket(*inside))
        return terms if len(self.text(*terms)) <= READABLE + 40 else None

    def closed_form(self, value: sp.Expr, longest: int = READABLE) -> sp.Expr | None:
        """`value` in the data alone, if that is readable."""
        if not value.free_symbols & self._unknowns <= self.closed.keys():
            return None
        return self.tidied(value.xreplace(self.closed), longest)

    def tidied(self, value: sp.Expr, longest: int = READABLE) -> sp.Expr | None:
        """The shorter of the factored form and of one term a load, if that is readable."""
        if sp.count_ops(value) > _WORTH_TIDYING:
            return None
        factored = sp.factor(sp.cancel(value))
        best = min(
            factored, sp.Add(*_by_load(factored, self._loads(value))), key=lambda form: len(self.text(form))
        )
        return best if len(self.text(best)) <= longest else None

    def _loads(self, value: sp.Expr) -> list[sp.Symbol]:
        return sorted((s for s in value.free_symbols if self._dimensions.get(s.name, PURE).force), key=str)

    def same_reaction(self, value: sp.Expr, result: sp.Symbol) -> sp.Expr | None:
        """A reaction already found that equals `value`; for an internal force, its opposite will do."""
        alike = [
            reaction
            for reaction in sorted(self.reactions, key=lambda reaction: not value.has(reaction))
            if self.closed.get(reaction) and self._dimensions[reaction.name] == self._dimensions[result.name]
        ]
        closed = self.closed_form(value) if alike else None
        signs = (1,) if result in self.reactions else (1, -1)
        twins = (sign * x for x in alike for sign in signs if closed and closed == sign * self.closed[x])
        return next(twins, None)

    def write_result(
        self,
        symbol: sp.Symbol,
        value: sp.Expr,
        *,
        lead: str = "",
        explain: Text | None = None,
        shown: Sequence[sp.Expr] | None = None,
        unit: str | None = None,
        hidden: bool = False,
    ) -> sp.Symbol:
        """Write an unknown as a step, printed in closed form if it has one, or else as `value`.

        A force or a moment is printed from the reactions just found, unless its closed form is shorter.
        """
        closed, twin = self.closed_form(value), self.same_reaction(value, symbol)
        shown = shown or (None if twin is None else [twin])
        if closed is not None:
            self.closed[symbol] = closed
            value = sp.S.Zero if closed == 0 else value
        is_carried = self._dimensions[symbol.name] in (FORCE, MOMENT) and value.free_symbols & self._unknowns
        if is_carried and closed is not None and not shown and self.is_readable(value):
            if len(self.text(closed)) < len(self.text(value)):
                lead = " = ".join(filter(None, (lead, self.tex(value))))
            else:
                shown = [value]
        shown = shown or (None if closed is None else [closed])
        if self._valueless(value):
            value = self._valued(symbol, value if closed is None else closed)
        display: Display = (
            "hidden" if hidden else "full" if shown is not None or self.is_readable(value) else "result"
        )
        self.write_formula(
            symbol,
            self.text(value),
            lead=lead,
            explain=explain,
            display=display,
            unit=unit,
            shown=None if shown is None else self.text(*shown),
        )
        return symbol

    def write_formula(
        self,
        symbol: sp.Symbol,
        text: str,
        *,
        lead: str = "",
        explain: Text | None = None,
        display: Display = "full",
        unit: str | None = None,
        shown: str | None = None,
    ) -> None:
        """Write an unknown as a step, from formula text."""
        name = symbol.name
        self.write_step(
            name,
            text,
            self._dimensions[name],
            lead=lead,
            explain=explain,
            symbol=self._tex[name],
            unit=unit,
            display=display,
            shown=shown,
        )

    def write_system(self, unknowns: Sequence[sp.Symbol], rows: sp.Matrix) -> None:
        """Write the unknowns of a linear system that is solved with each student's numbers."""
        entries = [
            self.write_hidden(f"entry_{rank}", self.text(self._valued(unknowns[0], entry))).name
            for rank, entry in enumerate(rows)
        ]
        for rank, unknown in enumerate(unknowns, 1):
            self.write_formula(unknown, solution_formula(rank, entries), display="result")

    def _valued(self, symbol: sp.Symbol, value: sp.Expr) -> sp.Expr:
        """`value`, a part of that unknown, unless it needs a stiffness that was given no value."""
        if names := self._valueless(value):
            raise InputError(_STEP_NEEDS_STIFFNESS(name=symbol.name, stiffness=names[0]))
        return value

    def _valueless(self, value: sp.Expr) -> list[str]:
        used = {symbol.name for symbol in value.free_symbols}
        return [name for name in VALUELESS if name in used and name not in self._dimensions]


def _by_load(value: sp.Expr, loads: list[sp.Symbol]) -> list[sp.Expr]:
    """The share of each load in an expression, factored."""
    above, below = value.as_numer_denom()
    carried = [load for load in loads if above.has(load)]
    if len(carried) < 2 or not above.is_polynomial(*carried):
        return [value]
    parts = sp.Poly(above, *carried).terms()
    return [sp.factor(sp.Monomial(powers).as_expr(*carried) * part / below) for powers, part in parts]
