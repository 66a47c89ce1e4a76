"""A structure being worked out on the board: the names of its unknowns, and how a result becomes a step."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import sympy as sp

from menabrea.mechanics.structures.algebra import ABSCISSA, Linear, product, size
from menabrea.mechanics.structures.dormancy import dormant_unknowns
from menabrea.mechanics.structures.energy import Energy
from menabrea.mechanics.structures.members import Effort, MemberPath
from menabrea.mechanics.structures.sampling import number, total
from menabrea.mechanics.structures.skeleton import Unknown
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.problems.notation import RoleSymbol
from menabrea.problems.structures.assembly import is_beam_in_bending
from menabrea.problems.structures.energy.sums import gathered, signed, summed
from menabrea.problems.structures.question_wording import points
from menabrea.problems.structures.result_requests import InternalForce, Reaction, ResultRequest
from menabrea.problems.structures.scope import Scope
from menabrea.problems.structures.step_writer import StepWriter, action_dimension, reaction_label
from menabrea.quantities.units import FORCE, LENGTH, MOMENT, PURE, Dimension
from menabrea.text.tex.lone_symbols import with_index

Groups = Mapping[sp.Expr, Linear]
"""A result, as what each stiffness divides. A force has the one group 1."""

READABLE = 130
"""The most characters in a formula that is printed."""
_MOST_AMPLIFICATION = 16

_STRUCTURE_RESULT_UNDEFINED = MessageKind(
    "structure-result-undefined",
    Text(
        "« {name} » n’a pas de valeur pour les données de référence.",
        "'{name}' has no value at the reference data.",
    ),
    Text(
        "Vérifiez les valeurs, ou changez une valeur « reference ».",
        "Check the values, or change a 'reference'.",
    ),
)
_RESULTS_NEED_STIFFNESS = MessageKind(
    "results-need-stiffness",
    Text(
        "Les résultats dépendent de la rigidité {stiffness}, qui n’a pas de valeur.",
        "The results depend on the stiffness {stiffness}, which has no value.",
    ),
    Text(
        'Faites de {stiffness} un paramètre, ou écrivez-la en fonction des paramètres, comme "E*I".',
        'Make {stiffness} a parameter, or write it with parameters, like "E*I".',
    ),
)


class WorkedStructure(StepWriter):
    """`tag` marks the symbols of one load case among several. If `quiet`, it prints nothing.

    With `from_givens`, no result is computed from earlier ones whose rounding it would magnify.
    """

    def __init__(
        self,
        scope: Scope,
        energy: Energy,
        requests: Mapping[str, ResultRequest],
        tag: str = "",
        quiet: bool = False,
        has_headings: bool = True,
        from_givens: bool = False,
    ) -> None:
        super().__init__(scope)
        self.requests, self.tag, self.quiet = requests, tag, quiet
        self.energy, self.statics, self.algebra = energy, energy.statics, energy.algebra
        self.structure = self.statics.structure
        # A mere copy of an earlier result amplifies nothing, and is not worked out again.
        self._most_amplification = 1.001 if from_givens else _MOST_AMPLIFICATION
        self.has_headings = has_headings and not quiet
        self.steps: dict[sp.Expr, sp.Expr] = {}
        """The step that stands for each of the solver's symbols, once it is written."""
        self.letters: dict[sp.Expr, sp.Expr] = {}
        """What the solver's symbols print as in equations, before they have a value."""
        self.definitions: dict[sp.Expr, Linear] = {
            s: energy.real(form) for s, form in self.statics.solved.items()
        }
        self.closed_forms: dict[sp.Expr, Linear] = {symbol: Linear() for symbol in energy.idle}
        asked = [
            Unknown("reaction", r.node, r.component) for r in requests.values() if isinstance(r, Reaction)
        ]
        self.dormant = dormant_unknowns(energy, [unknown.symbol for unknown in asked])
        self.cuts_drawn: set[int] = set()
        self.nil = set(self.dormant)
        """The unknowns that a printed equation shows at once to be zero. What follows leaves them out."""
        self.unrounded: dict[sp.Expr, sp.Expr] = {}
        self.amplification: dict[sp.Expr, float] = {}
        self.uniform_forces: dict[tuple[int, str, str], Linear] = {}
        self.formulas: dict[str, sp.Expr] = {}
        self.results: dict[str, Groups] = {}
        self.names = {
            symbol: self._name_unknown(unknown) for symbol, unknown in self.statics.unknowns.items()
        }
        self._distance = self.declare_variable("s", LENGTH, scope.free_symbol("s", "u", r"\xi"))
        self._angle = self.declare_variable("theta", PURE, scope.free_symbol(r"\theta", r"\varphi", r"\psi"))

    def abscissa(self, path: MemberPath | None) -> sp.Symbol:
        return self._angle if path and path.radius else self._distance

    def letter(self, effort: Effort) -> str:
        usual = self.board.notation.symbol("bending" if effort.kind == "moment" else effort.kind)
        choices = [with_index(usual, effort.axis)]
        if effort.kind == "moment" and not self.structure.in_space:
            choices.append(with_index(usual, "z"))
        if len(usual) == 1:
            choices.append(rf"\mathcal{{{usual}}}" + f"_{effort.axis}" * bool(effort.axis))
        return self.scope.free_symbol(*map(str, choices))

    def efforts(self, member: int, origin: str) -> list[Effort]:
        """The internal forces along a member, with the course's sign for shear in the plane."""
        sign = 1 if self.structure.in_space else self.board.notation.shear_sign
        return [
            replace(effort, form=effort.form * sign) if effort.kind == "shear" else effort
            for effort in self.statics.efforts(member, origin)
        ]

    def live_unknowns(self) -> list[Unknown]:
        return [unknown for symbol, unknown in self.statics.unknowns.items() if symbol not in self.dormant]

    def live_redundants(self) -> list[sp.Expr]:
        return [symbol for symbol in self.statics.redundants if symbol not in self.dormant]

    def member_name(self, member: int) -> str:
        return f"${points(*self.structure.members[member].ends)}$"

    def write_heading(self, title: Text) -> None:
        if self.has_headings:
            self.board.heading(title)

    def write_note(self, text: Text | None, *equations: str, only: Iterable[str], **options: Any) -> None:
        if not self.quiet and (served := " ".join(only)):
            self.board.note(text, *equations, only=served, **options)

    def write_step(
        self, name: str, value: sp.Expr | str, dimension: Dimension | None = None, **options: Any
    ) -> sp.Symbol:
        options = {"unit": options.get("unit"), "display": "hidden"} if self.quiet else options
        symbol = super().write_step(name, value, dimension, **options)
        self.scope.refresh()
        if name not in self.scope.sample.reference:
            raise InputError(_STRUCTURE_RESULT_UNDEFINED(name=name))
        return symbol

    def terms(
        self, groups: Groups, names: Mapping[sp.Expr, sp.Expr], path: MemberPath | None = None
    ) -> list[sp.Expr]:
        """The terms of a result in the board's symbols: unknown forces first, then loads."""
        names = {**self.steps, **names, ABSCISSA: self.abscissa(path)}
        return [
            product(term, 1 / stiffness)
            for stiffness, form in groups.items()
            for cause in self._ordered(form.without(self.nil))
            for term in self.algebra.terms(cause, form[cause], names)
            if term != 0
        ]

    def tex(self, form: Linear | Groups, path: MemberPath | None = None) -> str:
        terms = self.terms(as_groups(form), self.letters, path)
        if path and isinstance(form, Linear):
            by_cause = (
                self.terms(as_groups(Linear({cause: form[cause]})), self.letters, path)
                for cause in self._ordered(form)
            )
            terms = [term for alike in by_cause for term in gathered(alike)]
        return summed([(sign, self.board.tex(term)) for sign, term in map(signed, terms)])

    def text(self, terms: Sequence[sp.Expr]) -> str:
        """Formula text, which may hold the abscissa."""
        if lacking := sorted(
            name for name, symbol in self.scope.valueless.items() if any(term.has(symbol) for term in terms)
        ):
            raise InputError(_RESULTS_NEED_STIFFNESS(stiffness=lacking[0]))
        return summed([(sign, self.scope.writer().text(term)) for sign, term in map(signed, terms)])

    def length_of(self, form: Linear | Groups) -> int:
        """About how many characters it takes to write."""
        terms = self.terms(as_groups(form), self.letters)
        return sum(2 + 2 * sum(node.is_Atom for node in sp.preorder_traversal(term)) for term in terms)

    def is_zero(self, form: Linear | Groups) -> bool:
        """Whether it vanishes for every draw, all along its member. Its unknowns must have their steps."""
        point = {**self.scope.sample.generic, self._distance.name: 0.7391}
        return total([number(term, point) for term in self.terms(as_groups(form), {})]) == 0

    def quoted(self, forms: Iterable[Linear]) -> str:
        """The steps that a note on these forms names."""
        found = {
            symbol.name
            for form in forms
            for term in self.terms(as_groups(form), {})
            for symbol in term.free_symbols
        }
        return " ".join(sorted(found & {step.name for step in self.steps.values() if step.is_Symbol}))

    def in_redundants(self, groups: Groups) -> Groups:
        return {
            key: self.algebra.cleaned(form.substituted(self.definitions).without(self.energy.idle))
            for key, form in groups.items()
        }

    def closed(self, groups: Groups, solution: Mapping[sp.Expr, Linear] | None = None) -> Groups | None:
        """A result in terms of the loads alone, if its redundants have closed forms and it stays short."""
        solution = self.closed_forms if solution is None else solution
        groups = self.in_redundants(groups)
        used = {cause for form in groups.values() for cause in form}.intersection(self.statics.redundants)
        if not used:
            return groups
        if (
            not used <= solution.keys()
            or sum(size(part) for form in groups.values() for part in form.values()) > 60
        ):
            return None
        return as_groups(self.algebra.cleaned(self.energy.combined(groups).substituted(solution)))

    def write_result(
        self,
        name: str,
        form: Linear | Groups,
        dimension: Dimension,
        *,
        magnitude: bool = False,
        as_carried: bool = False,
        **options: Any,
    ) -> sp.Symbol:
        """Write a step in terms of the earlier ones, so that a student's error carries into it.

        Where those nearly cancel, their rounding would swamp it, and it is computed from the givens.
        A displacement prints its closed form, unless `as_carried` or that form is much the longer.
        """
        groups = self.results[name] = as_groups(form)
        if self.is_zero(groups):
            return self.write_step(name, "0", dimension, **options)
        closed = self.closed(groups)
        carried, direct = self.terms(groups, {}), None if closed is None else self.terms(closed, {})
        if direct and not magnitude:
            self.formulas[name] = sp.Add(*direct)
        gain = self._gain(groups)
        value = carried
        if gain > self._most_amplification:
            gain, value = 0.0, direct or self.terms(self.in_redundants(groups), self.unrounded)
        is_force = dimension in (FORCE, MOMENT)
        is_unwieldy = bool(direct) and len(self.text(direct or [])) > max(60, 1.5 * len(self.text(carried)))
        prefers_carried = value is carried and (is_force or as_carried or is_unwieldy)
        choices = [carried, direct] if prefers_carried else [direct, carried]
        texts = [
            self.unsigned(terms) if magnitude else self.text(terms)
            for terms in (value, *filter(None, choices))
        ]
        shown = next((text for text in texts[1:] if len(text) <= READABLE), None)
        if is_force and value is direct and shown == texts[0] and len(self.text(carried)) <= READABLE:
            options["lead"] = self.board.tex(self.unsigned(carried) if magnitude else self.text(carried))
            self.write_note(None, only=[name], needs=self.quoted(groups.values()))
        options |= {"display": "full" if shown else "result", "shown": None if shown == texts[0] else shown}
        symbol = self.write_step(name, texts[0], dimension, positive=magnitude, **options)
        self.amplification[symbol] = 1 + gain
        return symbol

    def unsigned(self, terms: Sequence[sp.Expr]) -> str:
        """The absolute value of a sum, with no bars where its sign is plain."""
        for sign in (1, -1):
            if all((sign * term).is_positive for term in terms):
                text = self.text([product(sp.Integer(sign), term) for term in terms])
                self.board.require(f"{text} >= 0")
                return text
        return f"abs({self.text(terms)})"

    def carries(self, form: Linear) -> bool:
        """Whether a result of that form would be written from the earlier steps."""
        return self._gain(as_groups(form)) <= self._most_amplification

    def _ordered(self, form: Linear) -> list[sp.Expr]:
        return sorted(form, key=lambda cause: cause not in self.statics.unknowns)

    def _gain(self, groups: Groups) -> float:
        """How many times the rounding of the earlier steps is magnified in a result."""
        terms = self.terms(groups, {})
        gains = []
        for point in (self.scope.sample.reference, self.scope.sample.generic):
            values = [number(term, point) for term in terms]
            errors = [
                max((self.amplification.get(s, 0.0) for s in term.free_symbols), default=0.0)
                for term in terms
            ]
            error = sum((abs(value) * error) ** 2 for value, error in zip(values, errors, strict=True)) ** 0.5
            gains.append(error / abs(total(values)) if total(values) else float("inf"))
        return float(max(gains))

    def _name_unknown(self, unknown: Unknown) -> str:
        """Its step's name: that of the question which asks for it, if there is one."""
        member = self.structure.members[unknown.member or 0]
        same: list[ResultRequest] = [Reaction(unknown.node, unknown.component)] * (unknown.kind == "reaction")
        same += [
            InternalForce("axial", node, unknown.member or 0) for node in member.ends if unknown.kind == "bar"
        ]
        name = next((name for name, request in self.requests.items() if request in same), None)
        if unknown.kind == "cut":
            count = sum(self.statics.unknowns[symbol].kind == "cut" for symbol in self.letters)
            letter, index = "X", str(count + 1)
        elif unknown.kind == "bar":
            letter, index = "N", "".join(member.ends)
        else:
            letter, index = reaction_label(unknown.node, unknown.component)
        if unknown.kind == "reaction":
            on_beam = is_beam_in_bending(self.structure)
            symbol = self.reaction_symbol(unknown.node, unknown.component, on_beam=on_beam, tag=self.tag)
        elif unknown.kind == "bar":
            mark = f"^{{{self.tag}}}" if self.tag else ""
            symbol = self.scope.free_symbol(with_index(self.board.notation.axial, index) + mark)
        else:
            symbol = self.unknown_symbol((letter, index), tag=self.tag)
        variable = self.letters[unknown.symbol] = self.declare_variable(
            f"{letter}_{index}_unknown",
            action_dimension(unknown.component),
            # The letter of an asked unknown is that very quantity, so it is no rival for its symbol.
            RoleSymbol(self.symbol_of(name, symbol)) if name else symbol,
        )
        # The letter's name is now taken, so no other step can come to share this one.
        return name or self.scope.fresh(variable.name.replace("_unknown", ""))


def as_groups(form: Linear | Groups) -> Groups:
    return {sp.S.One: form} if isinstance(form, Linear) else form
