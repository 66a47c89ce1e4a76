"""The extremes of any internal force over some members, for `extreme_shear` and for stresses."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import sympy as sp

from menabrea.mechanics.structures.members import Kind
from menabrea.messages.language import Text
from menabrea.problems.model_writer import ModelWriter
from menabrea.problems.structures.energy import wording as say
from menabrea.problems.structures.member_forces import Law, MemberForces, MemberLaws
from menabrea.problems.structures.numeric_formulas import extreme_formula, zero_formula
from menabrea.problems.structures.question_wording import points
from menabrea.problems.structures.result_requests import Extreme, ExtremeMoment, ExtremeShear, InternalForce
from menabrea.problems.structures.scope import Scope
from menabrea.quantities.units import FORCE, LENGTH, MOMENT, Dimension
from menabrea.text.tex.lone_symbols import with_index

DIMENSIONS: dict[Kind, Dimension] = {"axial": FORCE, "shear": FORCE, "torque": MOMENT, "moment": MOMENT}
_LONGEST_IN_A_CELL = 70
_NAMES: dict[Kind, Text] = {
    "axial": Text("L’effort normal", "The axial force"),
    "shear": Text("L’effort tranchant", "The shear force"),
    "torque": Text("Le moment de torsion", "The torque"),
    "moment": Text("Le moment fléchissant", "The bending moment"),
}
_WHERE_EXTREME = Text(
    "{force} est extrémal aux extrémités d’un tronçon, ou là où sa dérivée s’annule.",
    "{force} is extreme at the ends of a member, or where its derivative vanishes.",
)
_UNIFORM = Text("{force} est constant sur chaque tronçon.", "{force} is constant along each member.")
_IN_MEMBER = Text("{force} dans {member} vaut :", "{force} in {member} is:")
_AT_NODE = Text("{force} en {node} vaut :", "{force} at {node} is:")
_PEAK = Text(
    "Sur {member}, la dérivée s’annule pour {where}, où {value}.",
    "Along {member}, the derivative vanishes at {where}, where {value}.",
)
_ENDS = Text("Aux extrémités", "At the ends")


@dataclass(frozen=True)
class Place:
    """A section of a member: at a `node`, or else at the abscissa `peak`, which counts only `when` so."""

    member: MemberLaws
    node: str = ""
    peak: sp.Symbol | None = None
    when: str = ""


class ExtremeForces:
    """A value that the template asks for stands for itself, so that a student's error in it carries on."""

    def __init__(self, writer: ModelWriter, forces: MemberForces) -> None:
        self.writer, self.forces, self.structure = writer, forces, forces.structure
        self._peaks: dict[tuple[int, sp.Expr], list[Place]] = {}
        self._candidates: dict[tuple[Kind, tuple[int, ...], str], list[str]] = {}
        self._written: dict[tuple[Kind, Extreme, tuple[int, ...], str], sp.Expr] = {}

    def name_of(self, member: MemberLaws) -> str:
        return f"${points(*self.structure.members[member.index].ends)}$"

    def extreme(self, kind: Kind, which: Extreme, members: tuple[int, ...], node: str = "") -> sp.Expr:
        """Over these members, or at their ends at `node` only."""
        members = self._loaded(kind, members)
        key = kind, which, members, node
        if not members:
            return sp.S.Zero
        if key not in self._written:
            asked = {} if node else self._asked_extremes(kind, members)
            if which in asked:
                self._written[key] = asked[which]
            elif which == "abs" and asked:
                high, low = (self.extreme(kind, side, members) for side in ("max", "min"))
                formula = extreme_formula("abs", [high.name, low.name])
                symbol = rf"\left|{self._letter(kind)}\right|_{{\max}}"
                unit = self.writer.usual_unit(DIMENSIONS[kind])
                self._written[key] = self.writer.write_new(kind, formula, symbol, unit, positive=True)
            else:
                self._written[key] = self.write(kind, which, members, node)
        return self._written[key]

    def peaks(self, member: MemberLaws, slope: sp.Expr) -> list[Place]:
        """The places where `slope` vanishes, as many as it can have. An end stands in for a missing one."""
        s, writer = member.abscissa, self.writer
        if (member.index, slope) not in self._peaks:
            found = self._peaks[member.index, slope] = []
            low, high = (writer.text(limit) for limit in member.limits.values())
            margin = f"0.0001*({high} - ({low}))"
            count = sp.degree(slope, s) if slope.is_polynomial(s) else 6
            for _ in range(count if slope.has(s) else 0):
                unit = "rad" if member.is_arc else writer.unit(LENGTH)
                formula = zero_formula(writer.text(slope), s, low, high)
                peak = writer.write_new("peak", formula, f"{writer.tex(s)}^{{*}}", unit, display="hidden")
                when = f"{high} - {peak.name} > {margin} and {peak.name} - ({low}) > {margin}"
                found.append(Place(member, peak=peak, when=when))
                low = peak.name
        return self._peaks[member.index, slope]

    def value(self, laws: Sequence[Law], place: Place) -> str:
        """Formula text for a force at a place. Of two components, it is their resultant."""
        member, writer = place.member, self.writer
        if not laws:
            return "0"
        if place.peak and any(law.value.has(member.abscissa) for law in laws):
            last = self.value(laws, Place(member, list(member.limits)[-1]))
            own = self.at_peak(laws, place)
            return f"({last}) if {place.peak.name} == {writer.text([*member.limits.values()][-1])} else {own}"
        node = place.node or next(iter(member.limits))
        at = {member.abscissa: member.limits[node]}
        text = _resultant([writer.text(law.value.xreplace(at)) for law in laws])
        is_uniform = not any(law.value.has(member.abscissa) for law in laws)
        for name, request in self.forces.requests.items():
            if (
                not isinstance(request, InternalForce)
                or request.kind != laws[0].kind
                or name not in writer.board
            ):
                continue
            is_own = request.member == member.index and (request.node == node or is_uniform)
            is_shared = request.node == node and request.is_continuous
            if (is_own or is_shared) and len(laws) == len(member.of(request.kind)):
                return f"sign({text})*{name}" if request.magnitude else name
        return text

    def at_peak(self, laws: Sequence[Law], place: Place) -> str | None:
        """The force at a peak, by its law alone."""
        at = {place.member.abscissa: place.peak}
        return _resultant([self.writer.text(law.value.xreplace(at)) for law in laws]) if place.peak else None

    def _loaded(self, kind: Kind, members: tuple[int, ...]) -> tuple[int, ...]:
        is_loaded = any(self.forces.along(index).of(kind) for index in members)
        bends = [
            index for index in sorted(members) if kind == "axial" or not self.structure.members[index].bar
        ]
        return tuple(bends) if is_loaded else ()

    def _asked_extremes(self, kind: Kind, members: tuple[int, ...]) -> dict[Extreme, sp.Expr]:
        return {
            request.which: self.writer.board[name]
            for name, request in self.forces.requests.items()
            if isinstance(request, ExtremeMoment | ExtremeShear)
            and kind == ("shear" if isinstance(request, ExtremeShear) else "moment")
            and {*request.members} == {*members}
        }

    def _letter(self, kind: Kind) -> str:
        return self.writer.board.notation.symbol("bending" if kind == "moment" else kind)

    def write(
        self, kind: Kind, which: Extreme, members: tuple[int, ...], node: str, name: str | None = None
    ) -> sp.Expr:
        """Write an extreme, as the step `name` if the template asks for it."""
        writer, letter = self.writer, self._letter(kind)
        along = [self.forces.along(index) for index in members]
        unit, explain = writer.usual_unit(DIMENSIONS[kind]), None
        symbol = rf"\left|{letter}\right|_{{\max}}" if which == "abs" else with_index(letter, rf"\{which}")
        first, laws = along[0], along[0].of(kind)
        if len(along) == 1 and (node or not any(law.value.has(first.abscissa) for law in laws)):
            formula = self.value(laws, Place(first, node))
            if formula in writer.board and not name:
                return sp.Abs(writer.board[formula]) if which == "abs" else writer.board[formula]
            words = _AT_NODE if node else _IN_MEMBER
            explain = words.format(force=_NAMES[kind], member=self.name_of(first), node=f"${points(node)}$")
            symbol = with_index(letter, points(*([node] if node else first.limits)))
            if not name:
                if (kind, "max", members, node) not in self._written:
                    step = writer.write_new(kind, formula, symbol, unit, explain=explain)
                    self._written[kind, "max", members, node] = self._written[kind, "min", members, node] = (
                        step
                    )
                step = self._written[kind, "max", members, node]
                return sp.Abs(step) if which == "abs" else step
            formula = extreme_formula(which, [formula])
        else:
            formula = extreme_formula(which, self._write_candidates(kind, along, node))
        options: dict[str, Any] = {
            "explain": explain,
            "display": "full" if explain else "result",
            "positive": which == "abs",
        }
        if name:
            return writer.write_step(name, formula, unit=unit, **options)
        return writer.write_new(kind, formula, symbol, unit, **options)

    def _write_candidates(self, kind: Kind, along: Sequence[MemberLaws], node: str) -> list[str]:
        key = kind, tuple(member.index for member in along), node
        if key in self._candidates:
            return self._candidates[key]
        writer, letter, names = self.writer, self._letter(kind), self._candidates.setdefault(key, [])
        unit = writer.usual_unit(DIMENSIONS[kind])

        def written(laws: Sequence[Law], place: Place) -> str:
            symbol = with_index(letter, points(place.node)) if place.node else f"{{{letter}}}^{{*}}"
            formula, shown = self.value(laws, place), self.at_peak(laws, place)
            names.append(writer.write_new(kind, formula, symbol, unit, display="hidden", shown=shown).name)
            return names[-1]

        rows: list[list[Text | str]] = []
        equations, peaks = [], []
        for member in along:
            laws, s = member.of(kind), member.abscissa
            ends = [node] if node else list(member.limits)
            if any(law.value.has(s) for law in laws):
                cells = [f"${points(end)}$: <<{written(laws, Place(member, end))}>>" for end in ends]
                values = Text(" ; ".join(cells).replace("$:", "$ :"), "; ".join(cells))
            else:
                values = Text.of(f"<<{written(laws, Place(member, ends[0]))}>>")
            formulas = [f"{law.letter} = {law.tex}" for law in laws if law.tex]
            if len("".join(formulas)) > _LONGEST_IN_A_CELL:
                mark = points(*self.structure.members[member.index].ends)
                equations += [f"{{{law.letter}}}^{{{mark}}} = {law.tex}" for law in laws if law.tex]
                formulas = [f"{{{law.letter}}}^{{{mark}}}" for law in laws]
            rows.append([self.name_of(member), member.span, ", ".join(f"${f}$" for f in formulas), values])
            slope = sp.Add(*(law.value.diff(s) * (law.value if len(laws) > 1 else 1) for law in laws))
            for place in () if node else self.peaks(member, slope):
                where = f"${writer.tex(s)} = <<{place.peak}>>$"
                value = f"${{{letter}}}^{{*}} = <<{written(laws, place)}>>$"
                peaks.append(
                    (_PEAK.format(member=self.name_of(member), where=where, value=value), place.when)
                )
        varies = any(law.value.has(member.abscissa) for member in along for law in member.of(kind))
        header: list[Text | str] = [say.MEMBER, say.ABSCISSA, say.EFFORT, _ENDS if varies else f"${letter}$"]
        kept = [0, *[1] * varies, *[2] * any(row[2] for row in rows), 3]
        quoted = {s.name for member in along for law in member.of(kind) for s in law.value.free_symbols}
        writer.board.note(
            None if node else (_WHERE_EXTREME if varies else _UNIFORM).format(force=_NAMES[kind]),
            *equations,
            table=[[row[column] for column in kept] for row in (header, *rows)],
            only=" ".join(names),
            needs=" ".join(sorted(quoted - {member.abscissa.name for member in along})),
        )
        for text, when in peaks:
            writer.board.note(text, only=" ".join(names), when=when)
        return names


def write_extreme_shears(scope: Scope, forces: MemberForces) -> None:
    extremes = ExtremeForces(ModelWriter(scope), forces)
    for name, request in forces.requests.items():
        if isinstance(request, ExtremeShear) and name not in scope.board:
            extremes.write("shear", request.which, request.members, "", name)


def _resultant(parts: Sequence[str]) -> str:
    return parts[0] if len(parts) == 1 else f"sqrt({' + '.join(f'({part})^2' for part in parts)})"
