"""The largest and the smallest bending moment of a beam, and where they are reached."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

import sympy as sp

from menabrea.mechanics.beams.peaks import zeros_within
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.messages.message import MessageKind
from menabrea.problems.structures.integration import wording as say
from menabrea.problems.structures.integration.narration import WorkedBeam
from menabrea.problems.structures.numeric_formulas import extreme_formula, zero_formula
from menabrea.problems.structures.result_requests import Extreme
from menabrea.quantities.formatting import symbol_tex
from menabrea.quantities.units import LENGTH, MOMENT

_NO_SINGLE_PEAK_MOMENT = MessageKind(
    "no-single-peak-moment",
    Text(
        "Le moment n’a pas, à l’intérieur d’un tronçon, d’extremum unique dont l’abscisse ait une "
        "expression littérale.",
        "The moment has no single peak within a span, in closed form.",
    ),
    Text("Demandez sa valeur en un nœud.", "Ask at a node."),
)


@dataclass(frozen=True)
class _Candidate:
    """A section where the moment may peak: at a `node`, or else where the shear force vanishes.

    `abscissa` is None where that place depends on the numbers. `moment` is its closed form, if any.
    """

    stretch: tuple[int, str, str]
    node: str | None
    abscissa: sp.Expr | None
    moment: sp.Expr | None


class Extremes:
    """Writes each candidate section once, however many extremes are asked.

    `names` are those to come, which then share one introduction.
    """

    def __init__(self, worked: WorkedBeam, names: Collection[str] = ()) -> None:
        self._names, self._introduced = names, set[str]()
        self._worked, self._writer, self._beam, self._x = worked, worked.writer, worked.beam, worked.x
        self._written: dict[_Candidate, list[sp.Symbol]] = {}
        self._places = 0

    def write(
        self, name: str, which: Extreme = "max", between: tuple[str, str] | None = None, at: str | None = None
    ) -> sp.Symbol:
        """Write the step `name`. `at` names the step of its abscissa, which must have a closed form."""
        writer, ends = self._writer, between or (self._beam.spans[0].start, self._beam.spans[-1].end)
        kept = _undominated(
            [c for stretch in self._beam.stretches(*ends) for c in self._candidates(stretch)], which
        )
        result = writer.declare_unknown(name, MOMENT)
        first = kept[0]
        if len(kept) == 1 and first.abscissa is not None and not (at and first.node):
            explain = say.PEAK_AT_NODE.format(node=symbol_tex(first.node)) if first.node else None
            place = first.abscissa if first.node else self._write_peak(first, at)
            value, lead = self._moment(first, place)
            if which == "abs":
                value, lead = magnitude(value, first.moment), rf"\left|{lead}\right|"
            writer.write_result(result, value, lead=lead, explain=explain)
        elif at:
            raise InputError(_NO_SINGLE_PEAK_MOMENT())
        else:
            if name not in self._introduced:
                self._introduced = {name, *self._names}
                writer.board.note(say.EXTREMES, only=" ".join(sorted(self._introduced)))
            moments = [symbol.name for candidate in kept for symbol in self._write_moments(candidate)]
            moments += ["0"] if any(candidate.moment == 0 for candidate in kept) else []
            formula = extreme_formula(which, moments)
            self._write_winner(name, which, kept, formula)
            writer.write_formula(result, formula, display="result")
        return writer.board[name]

    def _write_winner(self, name: str, which: Extreme, kept: list[_Candidate], formula: str) -> None:
        """A sentence for each candidate, printed for the students whose extreme it is."""
        beaten: list[str] = []
        # A zero of the shear force that lies outside its span stands for an end, which is named first.
        for candidate in sorted(kept, key=lambda candidate: candidate.abscissa is None):
            rivals = [(s.name, Text.of(f"${self._writer.tex(s)}$")) for s in self._written.get(candidate, [])]
            if candidate.moment == 0:
                rivals = [
                    ("0", say.NIL_AT.format(node=symbol_tex(candidate.node)) if candidate.node else say.NIL)
                ]
            for moment, words in rivals:
                value = f"abs({moment})" if which == "abs" else moment
                wins, loses = ("<=", ">") if which == "min" else (">=", "<")
                when = " and ".join([*beaten, f"{value} {wins} {formula}"])
                self._writer.board.note(say.REACHED[which].format(moment=words), only=name, when=when)
                beaten.append(f"{value} {loses} {formula}")

    def _candidates(self, stretch: tuple[int, str, str]) -> Iterator[_Candidate]:
        span, start, end = stretch
        beam, statics, closed = self._beam, self._worked.statics, self._writer.closed_form
        for node in (start, end):
            has_jump = node in beam.couples or (node, "rz") in statics.reactions
            # Without a couple, the moment at a node is the same in the two spans that meet there.
            own = stretch if has_jump else (beam.spans_at(node)[0], node, node)
            yield _Candidate(own, node, beam.at[node], closed(statics.moment(own[0], beam.at[node])))
        if statics.shear(span, self._x).has(self._x):
            shear = closed(statics.shear(span, self._x))
            zeros = None if shear is None else zeros_within(shear, self._x, beam.at[start], beam.at[end])
            if zeros is None:
                yield _Candidate(stretch, None, None, None)
            for zero in zeros or ():
                yield _Candidate(stretch, None, zero, closed(statics.moment(span, zero)))

    def _moment(self, candidate: _Candidate, place: sp.Expr) -> tuple[sp.Expr, str]:
        span = candidate.stretch[0]
        return self._worked.statics.moment(span, place), self._worked.called("M", span, place)

    def _write_moments(self, candidate: _Candidate) -> list[sp.Symbol]:
        if candidate.moment != 0 and candidate not in self._written:
            if candidate.abscissa is None:
                self._written[candidate] = self._write_zeros(candidate)
            else:
                place = candidate.abscissa if candidate.node else self._write_peak(candidate, None)
                self._written[candidate] = [self._write_moment(candidate, place)]
        return self._written.get(candidate, [])

    def _write_moment(self, candidate: _Candidate, place: sp.Expr, hidden: bool = False) -> sp.Symbol:
        value, call = self._moment(candidate, place)
        symbol = self._writer.declare_unknown(self._writer.scope.fresh("M_candidate"), MOMENT, call)
        return self._writer.write_result(symbol, value, hidden=hidden)

    def _declare_place(self, name: str | None = None) -> sp.Symbol:
        """The symbol of an abscissa where the shear force vanishes."""
        self._places += 1
        index = f"_{{{self._places}}}" if len(self._beam.spans) > 1 or self._places > 1 else ""
        tex = f"{self._writer.tex(self._x)}^{{*}}{index}"
        return self._writer.declare_unknown(name or self._writer.scope.fresh("x_peak"), LENGTH, tex)

    def _write_peak(self, candidate: _Candidate, name: str | None) -> sp.Symbol:
        writer, span, place = self._writer, candidate.stretch[0], self._declare_place(name)
        shear = self._worked.shear(span, self._x)
        terms = writer.polynomial(shear, self._x) or [shear]
        writer.board.note(
            say.PEAK, f"{self._worked.called('V', span)} = {writer.tex(*terms)} = 0", only=place.name
        )
        return writer.write_result(place, candidate.abscissa)

    def _write_zeros(self, candidate: _Candidate) -> list[sp.Symbol]:
        """The moments where the shear force vanishes, printed only for the students for whom it does.

        Any place of the stretch is a fair candidate, so an end stands in for a missing zero.
        """
        writer, (span, start, end), x = self._writer, candidate.stretch, self._x
        shear = self._worked.statics.shear(span, x)
        low, high = (writer.text(self._beam.at[node]) for node in (start, end))
        fields = {"start": symbol_tex(start), "end": symbol_tex(end), "V": self._worked.called("V", span)}
        load, margin = shear.diff(x), f"1e-6*({high} - ({low}))"
        zero = -shear.xreplace({x: sp.S.Zero}) / load if not load.has(x) and load.is_nonzero else None
        # The shear force vanishes twice only if the load changes its sign.
        ends = [sp.factor(load.xreplace({x: self._beam.at[node]})) for node in (start, end)]
        moments: list[sp.Symbol] = []
        for _ in range(1 if zero is not None or sp.Mul(*ends).is_nonnegative else 2):
            place = self._declare_place()
            found = [writer.tex(place), f"<<{place.name}>>"]
            if zero is None:
                formula = zero_formula(writer.text(shear), x, low, high)
            else:
                formula = f"min(max({writer.text(zero)}, {low}), {high})"
                found[1:1] = [writer.tex(zero)] * writer.is_readable(zero)
            writer.write_formula(place, formula, display="hidden")
            moment, value = (
                self._write_moment(candidate, place, hidden=True),
                self._moment(candidate, place)[0],
            )
            there = [
                writer.tex(moment),
                *[writer.tex(value)] * writer.is_readable(value),
                f"<<{moment.name}>>",
            ]
            within = f"{place.name} - ({low}) > {margin} and {high} - {place.name} > {margin}"
            text = say.PEAK_WITHIN.format(**fields)
            writer.board.note(text, " = ".join(found), " = ".join(there), only=moment.name, when=within)
            if not moments:
                writer.board.note(
                    say.NO_PEAK_WITHIN.format(**fields), only=moment.name, when=f"not ({within})"
                )
            moments.append(moment)
            low = place.name
        return moments


def magnitude(value: sp.Expr, closed: sp.Expr | None) -> sp.Expr:
    """The absolute value, with no bars if the closed form shows its sign."""
    if closed is not None and (closed.is_nonnegative or closed.is_nonpositive):
        return value if closed.is_nonnegative else -value
    return sp.Abs(value, evaluate=False)


def _undominated(candidates: list[_Candidate], which: Extreme) -> list[_Candidate]:
    """Leave out each candidate that another one surely equals or beats, whatever the numbers."""

    def beats(one: _Candidate, other: _Candidate) -> bool:
        if one.moment is None or other.moment is None:
            return False
        sizes = [{"max": m, "min": -m, "abs": magnitude(m, m)}[which] for m in (one.moment, other.moment)]
        return bool((sizes[0] - sizes[1]).is_nonnegative)

    kept: list[_Candidate] = []
    for candidate in dict.fromkeys(candidates):
        if not any(beats(other, candidate) for other in kept):
            kept = [other for other in kept if not beats(candidate, other)] + [candidate]
    return kept
