"""A beam worked on the board as in class: equilibrium, M(x), two integrations, conditions, constants."""

from collections.abc import Mapping, Sequence

import sympy as sp

from menabrea.mechanics.beams.beam import Beam
from menabrea.mechanics.beams.deflection import BoundaryCondition, DeflectionLine, Motion
from menabrea.mechanics.beams.linear import matrix_of, right_sides, solved
from menabrea.mechanics.beams.peaks import zeros_within
from menabrea.mechanics.beams.statics import BeamStatics, Restraint, restraints
from menabrea.mechanics.beams.symmetry import is_symmetric
from menabrea.mechanics.beams.terms import derivative, total
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.problems.board import Board, template_of
from menabrea.problems.structures.integration import wording as say
from menabrea.problems.structures.integration.balances import listed_symbols, write_equilibrium
from menabrea.problems.structures.integration.beam_writer import BeamWriter
from menabrea.problems.structures.integration.free_bodies import BeamFigures
from menabrea.problems.structures.integration.pictures import Section, deflected_shape, force_diagrams
from menabrea.problems.structures.scope import Scope
from menabrea.problems.structures.step_writer import BEAM_LETTERS, action_dimension
from menabrea.quantities.formatting import symbol_tex
from menabrea.quantities.units import LENGTH, MOMENT
from menabrea.text.tex.lone_symbols import with_index

_PRIMES: dict[Motion, str] = {"rz": "'", "y": ""}

_NO_SINGLE_PEAK_DEFLECTION = MessageKind(
    "no-single-peak-deflection",
    Text(
        "Sur ce tronçon, la rotation ne s’annule pas en un point unique dont l’abscisse ait une "
        "expression littérale.",
        "This span has no single level point in closed form.",
    ),
    Text("Demandez la flèche en un nœud.", "Ask at a node."),
)


class WorkedBeam:
    """`reactions` names those that the template asks for; `released` are the author's redundants.

    `only` lists the steps to come that rest on the bending moment. Creating the beam writes all that
    leads to its reactions and to its shear and moment diagrams. The diagrams always show the values `asked`,
    under "shear", "moment" and "deflection".
    """

    def __init__(
        self,
        board: Board,
        beam: Beam,
        only: str,
        reactions: Mapping[Restraint, str] | None = None,
        released: Sequence[Restraint] = (),
        scope: Scope | None = None,
        asked: Mapping[str, Sequence[Section]] | None = None,
    ) -> None:
        self.board, self.beam, self.writer = (
            board,
            beam,
            BeamWriter(scope or Scope(board, template_of(board))),
        )
        self.x = self.writer.declare_abscissa(self.writer.free_letter("x", "s", "u"))
        symbols = {
            held: self._declare_reaction(held, (reactions or {}).get(held)) for held in restraints(beam)
        }
        self.statics = BeamStatics(beam, self.x, symbols, released)
        self.writer.reactions = list(symbols.values())
        self._asked, self._spans_integrated = asked or {}, len(beam.spans)
        self._figures = BeamFigures(board, self.statics, tex=self.writer.tex, scope=self.writer.scope)
        self._line: DeflectionLine | None = None
        self._reactions = " ".join(symbol.name for symbol in symbols.values())
        everything = f"{only} {self._reactions}"
        write_equilibrium(self.writer, self.statics, self._figures, everything)
        if self.statics.redundants:
            self._write_cuts(f"{only} {' '.join(symbol.name for symbol in self.statics.redundants)}")
            self.write_deflection_line(
                f"{only} {' '.join(symbol.name for symbol in self.statics.redundants)}"
            )
            board.heading(say.DIAGRAMS)
        else:
            self._solve_equilibrium()
            self._write_cuts(only)
        if only.strip():
            board.diagram(force_diagrams(board, self.statics, asked=asked), say.FORCE_DIAGRAMS, only)

    def moment(self, abscissa: sp.Expr, span: int = 0) -> sp.Expr:
        """The bending moment at a point of a span, in the data alone if that is readable."""
        moment = self.statics.moment(span, abscissa)
        closed = self.writer.closed_form(moment)
        return moment if closed is None else closed

    def shear(self, span: int, abscissa: sp.Expr) -> sp.Expr:
        """The shear force in the reactions, with the course's sign."""
        return self.board.notation.shear_sign * self.statics.shear(span, abscissa)

    def deflection(self, abscissa: sp.Expr, span: int = 0) -> sp.Expr:
        """The same for the deflection, once its line is written."""
        deflection = self.motion("y", span, abscissa)
        closed = self.writer.closed_form(deflection)
        return deflection if closed is None else closed

    def motion(self, motion: Motion, span: int, abscissa: sp.Expr) -> sp.Expr:
        """The deflection or the rotation in the reactions and the constants, but for those that are zero."""
        assert self._line, "The deflection line is not written yet."
        zeros = {c: sp.S.Zero for c in self._line.constants if self.writer.closed.get(c) == 0}
        return self._line.motion(motion, span, abscissa).xreplace(zeros)

    def called(self, letter: str, span: int, abscissa: sp.Expr | None = None, primes: str = "") -> str:
        """`M_2(x)` or `v_1'(L/2)`. A beam of one span has no index. M and V take the course's symbols."""
        role = {"M": "bending", "V": "shear"}.get(letter)
        letter = self.board.notation.symbol(role) if role else letter
        indexed = with_index(letter, str(span + 1)) if len(self.beam.spans) > 1 else letter
        return f"{indexed}{primes}({self.inline(self.x if abscissa is None else abscissa)})"

    def inline(self, length: sp.Expr) -> str:
        """A length within a line of text: `L/2`."""
        above, below = length.as_numer_denom()
        if below == 1 or above.is_Add or not below.is_Integer:
            return self.writer.tex(length)
        return f"{self.writer.tex(above)}/{below}"

    def write_deflection_line(self, only: str, by_symmetry: bool = False) -> DeflectionLine:
        """Write the two integrations, the conditions and the constants, unless that is done.

        `by_symmetry`, only the left half of a symmetric beam is printed: what follows must lie there.
        """
        if self._line is None:
            if by_symmetry and is_symmetric(self.statics):
                self._spans_integrated //= 2
            letter = self.writer.free_letter("C", "K", "B", indexed=True)
            constants = [
                self.writer.declare_unknown(
                    self.writer.scope.fresh(f"{letter}_{rank + 1}"),
                    MOMENT * LENGTH ** (1 + rank % 2),
                    f"{letter}_{{{rank + 1}}}",
                )
                for rank in range(2 * len(self.beam.spans))
            ]
            self._line = line = DeflectionLine(self.statics, constants)
            self.board.heading(say.DEFLECTION)
            self._write_integrations(line, only)
            self._write_conditions(line, only)
            if self.statics.redundants:
                self._write_redundants(line, only)
            self._write_constants(line, only)
        return self._line

    def draw_deflected_shape(self, only: str) -> None:
        lines = [self.motion("y", span, self.x) for span in range(len(self.beam.spans))]
        shape = deflected_shape(self.board, self.beam, self.x, lines, self._asked.get("deflection", ()))
        self.board.diagram(shape, say.DEFLECTED_SHAPE, only)

    def write_peak_deflection(self, name: str, at: str, span: int = 0) -> sp.Symbol:
        """Write the abscissa `at` where a span is level, and `name`, how far down it has moved there."""
        self.write_deflection_line(f"{at} {name}")
        start, end = (self.beam.at[node] for node in (self.beam.spans[span].start, self.beam.spans[span].end))
        slope = self.writer.closed_form(self.motion("rz", span, self.x))
        level = [] if slope is None else zeros_within(slope, self.x, start, end) or []
        if slope is None or len(level) != 1:
            raise InputError(_NO_SINGLE_PEAK_DEFLECTION())
        terms = self.writer.polynomial(slope, self.x) or [slope]
        rotation = self.called("v", span, primes="'")
        self.board.note(say.FLAT, f"{rotation} = {self.writer.tex(*terms)} = 0", only=at)
        place = self.writer.declare_unknown(at, LENGTH)
        self.writer.write_formula(place, self.writer.text(level[0]))
        sag = self.writer.declare_unknown(name, LENGTH)
        shown = self.writer.polynomial(-self.motion("y", span, self.x), self.x, place)
        self.writer.write_result(
            sag, -self.motion("y", span, place), lead=f"-{self.called('v', span, place)}", shown=shown
        )
        self.draw_deflected_shape(name)
        return self.board[name]

    # Their released names.
    deflected_shape = draw_deflected_shape
    deflection_line = write_deflection_line
    peak_deflection = write_peak_deflection

    def _declare_reaction(self, held: Restraint, name: str | None) -> sp.Symbol:
        node, component = held
        name = name or self.writer.scope.fresh(f"{BEAM_LETTERS[component]}_{node}")
        tex = self.writer.reaction_symbol(node, component, on_beam=True)
        return self.writer.declare_unknown(name, action_dimension(component), tex)

    def _solve_equilibrium(self) -> None:
        for reaction, value in self.statics.solution.items():
            tidy = self.writer.tidied(value)
            twin = self.writer.same_reaction(value, reaction)
            explain = None if twin is None else say.SAME_REACTION
            self.writer.write_result(
                reaction, value if tidy is None else tidy, explain=explain, unit=self._unit_of(reaction)
            )

    def _unit_of(self, reaction: sp.Symbol) -> str | None:
        """Kilonewtons for a force that the template does not name, if its questions are in them."""
        specs = self.writer.scope.template.specs
        is_force = any(held[1] == "y" and x == reaction for held, x in self.statics.reactions.items())
        in_kN = any(spec.unit and spec.unit.text.startswith("kN") for spec in specs.values())
        return "kN" if is_force and in_kN and reaction.name not in specs else None

    def _write_cuts(self, only: str) -> None:
        if not only.strip():
            return
        beam, writer, x = self.beam, self.writer, self.x
        self.board.heading(say.INTERNAL_FORCES)
        notation = self.board.notation
        letters = {"M": notation.bending, "V": notation.shear, "sign": "-" * (notation.shear_sign < 0)}
        self.board.note(say.CUT.format(x=writer.tex(x), **letters), only=only, needs=self._reactions)
        for index in range(len(beam.spans)):
            self._figures.write_cut(index, only)
        for index, (span, cut) in enumerate(zip(beam.spans, self.statics.cuts, strict=True)):
            low, high = (self.inline(beam.at[node]) for node in (span.start, span.end))
            bounds = rf"{low} \le {writer.tex(x)} \le {high}"
            ends = {"start": symbol_tex(span.start), "end": symbol_tex(span.end)}
            moment = writer.with_arms(cut.moment)
            shear = [notation.shear_sign * term for term in writer.with_arms(derivative(cut.moment, x))]
            lines = [
                *writer.equations(self.called("M", index), moment),
                *writer.equations(self.called("V", index), shear),
            ]
            closed = (
                writer.polynomial(total(cut.moment), x)
                if total(cut.moment).has(*self.statics.solution)
                else None
            )
            if closed and len(closed) == 1 and len(lines) == 2 and len(writer.text(*moment, *closed)) < 60:
                lines[0] += f" = {writer.tex(*closed)}"
            if len(lines) == 2 and len(writer.text(*moment, *shear)) < 50:
                lines = [r" \qquad ".join(lines)]
            self.board.note(
                say.SPAN.format(bounds=bounds, side=say.SIDES[cut.side], **ends), *lines, only=only
            )

    def _times_stiffness(self, line: DeflectionLine, span: int, primes: str = "") -> str:
        stiffness = self.writer.tex(line.stiffness[span])
        stiffness = f"({stiffness})" if line.stiffness[span].is_Add else stiffness
        return rf"{stiffness}\,{self.called('v', span, primes=primes)}"

    def _write_integrations(self, line: DeflectionLine, only: str) -> None:
        equations = []
        for span in range(self._spans_integrated):
            for motion, primes in _PRIMES.items():
                terms = self.writer.with_arms(line.times_EI[motion][span])
                equations += self.writer.equations(self._times_stiffness(line, span, primes), terms)
        EI = self.writer.tex(line.stiffness[0]) if len(set(line.stiffness)) == 1 else r"E\,I"
        each = say.EACH_SPAN if len(self.beam.spans) > 1 else ""
        each = say.ON_HALF if self._spans_integrated < len(self.beam.spans) else each
        moment = self.board.notation.bending
        if curved := [span for span in self.beam.spans if span.curvature != 0]:
            kappa = self.writer.scope.free_symbol(r"\kappa_0", r"\chi_0")
            moment = rf"{moment} + {EI}\,{kappa}"
            for own in curved:
                ends = {"start": symbol_tex(own.start), "end": symbol_tex(own.end)}
                text = say.FREE_CURVATURE.format(**ends, kappa=kappa, value=self.writer.tex(own.curvature))
                self.board.note(text, only=only)
        text = say.INTEGRATE.format(EI=EI, M=moment, each=each)
        self.board.note(text, *equations, only=only)

    def _write_conditions(self, line: DeflectionLine, only: str) -> None:
        count = self._spans_integrated
        supports, junctions = (
            [condition for condition in conditions if max(condition.spans) < count]
            for conditions in (line.supports, line.junctions)
        )
        clamp = say.CLAMP if any(held.motion == "rz" and not held.spring for held in line.supports) else ""
        spring = say.SPRING if any(held.spring for held in line.supports) else ""
        written = [self._condition(line, condition) for condition in supports]
        text = say.SETTLED_SUPPORTS if self.beam.settled else say.SUPPORTS
        self.board.note(text.format(clamp=clamp, spring=spring), *written, only=only)
        if junctions:
            written = [self._condition(line, condition) for condition in junctions]
            hinge = say.BUT_HINGE if self.beam.hinges else ""
            self.board.note(say.CONTINUITY.format(hinge=hinge), *written, only=only)
        if count < len(self.beam.spans):
            level = BoundaryCondition(self.beam.spans[count].start, "rz", (count - 1,))
            text = say.SYMMETRY.format(node=symbol_tex(level.node))
            self.board.note(text, self._condition(line, level), only=only)

    def _condition(self, line: DeflectionLine, condition: BoundaryCondition) -> str:
        at, primes = self.beam.at[condition.node], _PRIMES[condition.motion]
        sides = [self.called("v", span, at, primes) for span in condition.spans]
        if yielded := line.yielded(condition):
            sides.append(self.writer.tex(*yielded))
        stated = " = ".join([*sides, "0"][:2])
        left, right = line.sides(condition)
        if not self.writer.is_readable(*left, *right):
            return stated
        return rf"{stated} \quad \Rightarrow \quad {self.writer.tex(*left)} = {self.writer.tex(*right)}"

    def _write_redundants(self, line: DeflectionLine, only: str) -> None:
        writer, redundants = self.writer, self.statics.redundants
        matrix = matrix_of(line.compatibility, redundants)
        self.board.note(say.ELIMINATE, only=only)
        if len(redundants) == 1 or (len(redundants) <= 4 and len(matrix.free_symbols) <= 2):
            for redundant, value in solved(line.compatibility, redundants).items():
                tidy = writer.tidied(value)
                writer.write_result(redundant, value if tidy is None else tidy)
        else:
            writer.write_system(
                redundants, matrix.row_join(sp.Matrix(right_sides(line.compatibility, redundants)))
            )
        self.board.note(
            say.BACK_TO_EQUILIBRIUM, only=" ".join(symbol.name for symbol in self.statics.solution)
        )
        self._solve_equilibrium()
        text = say.NO_REDUNDANTS.format(names=listed_symbols(writer, redundants))
        for reaction, value in self.statics.in_redundants().items():
            if value.free_symbols & set(redundants) and reaction.name in writer.scope.template.specs:
                self.board.mistake(
                    reaction.name, writer.text(value.xreplace(dict.fromkeys(redundants, sp.S.Zero))), text
                )

    def _write_constants(self, line: DeflectionLine, only: str) -> None:
        writer = self.writer
        for constant, value in line.solution.items():
            writer.write_result(constant, value, hidden=True)
        values = []
        for constant in line.constants[: 2 * self._spans_integrated]:
            closed = writer.closed.get(constant)
            sides = [writer.tex(constant), *([] if closed is None else [writer.tex(closed)])]
            values.append(" = ".join(sides if closed == 0 else [*sides, f"<<{constant.name}>>"]))
        pairs = [values[rank : rank + 2] for rank in range(0, len(values), 2)]
        lines = [
            part
            for pair in pairs
            for part in ([r" \qquad ".join(pair)] if len("".join(pair)) < 130 else pair)
        ]
        self.board.note(say.CONSTANTS, *lines, only=only)
        spans = range(self._spans_integrated)
        closed_lines = [writer.polynomial(total(line.times_EI["y"][span]), self.x) for span in spans]
        if None not in closed_lines:
            named = [(self._times_stiffness(line, span), closed_lines[span] or []) for span in spans]
            lines = [tex for left, terms in named for tex in writer.equations(left, terms)]
            self.board.note(say.LINE, *lines, only=only)
