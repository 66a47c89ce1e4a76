"""Where along a structure the normal stress is extreme, when no single force decides it."""

from collections.abc import Iterator, Sequence

import sympy as sp

from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.problems.model_writer import by_case
from menabrea.problems.sections import errors
from menabrea.problems.sections import wording as say
from menabrea.problems.sections.normal_stress import Forces, NormalStress, squared_slope, terms_at
from menabrea.problems.sections.parts import Y, Z
from menabrea.problems.structures.energy import wording as structural
from menabrea.problems.structures.extreme_forces import ExtremeForces, Place
from menabrea.problems.structures.member_forces import Law, MemberLaws
from menabrea.problems.structures.numeric_formulas import extreme_formula
from menabrea.problems.structures.question_wording import points
from menabrea.problems.structures.result_requests import Extreme
from menabrea.quantities.units import FORCE, MOMENT, STRESS
from menabrea.text.tex.lone_symbols import with_index

Components = dict[str, tuple[int, Law]]
"""For `N`, `Mz` and `My` of the section: the law of the member that gives it, and with which sign."""


class CriticalSection:
    def __init__(self, extremes: ExtremeForces, normal: NormalStress, members: Sequence[int]) -> None:
        self._extremes, self.normal, self._writer = extremes, normal, normal.writer
        self._along = [extremes.forces.along(index) for index in members]
        self._components = {member.index: self._components_of(member) for member in self._along}
        self._keys = [
            key for key in ("N", "Mz", "My") if any(key in own for own in self._components.values())
        ]
        notation, is_plane = self._writer.board.notation, "My" not in self._keys
        self._letters = {"N": notation.axial, "My": notation.symbol("bending", "y")}
        self._letters["Mz"] = notation.bending if is_plane else notation.symbol("bending", "z")
        self._has_laws = False

    @property
    def is_plain_bending(self) -> bool:
        """Whether the structure's own bending moment is all that counts."""
        section = self.normal.section
        if "N" in self._keys or self.normal.geometry.is_round:
            return "N" not in self._keys
        is_upright = all(sign > 0 for own in self._components.values() for sign, _ in own.values())
        return self._keys == ["Mz"] and section.is_principal and (is_upright or section.is_symmetric(Y))

    @property
    def is_axial(self) -> bool:
        return self._keys in ([], ["N"])

    def at_node(self, node: str) -> Forces:
        """Refused if the members that meet there do not agree."""
        writer, first = self._writer, self._along[0]
        for key in self._keys:
            values = [
                self._value(member, key).xreplace({member.abscissa: member.limits[node]})
                for member in self._along
            ]
            if not all(writer.is_zero(value, -values[0]) for value in values):
                raise InputError(errors.POINT_WITHOUT_NODE())
        self.normal.prepare(self._keys)
        formulas = {key: self._text(Place(first, node), key) for key in self._keys}
        return self._write_forces(
            formulas, points(node), say.FORCES_AT.format(node=f"${points(node)}$"), "full"
        )

    def governing(self, which: Extreme, node: str) -> Forces:
        """Compare the ends of the members and the peaks between, and write the forces where it is worst."""
        writer, normal = self._writer, self.normal
        axes = normal.prepare(self._keys)
        spots = normal.spots(axes)
        rows: list[list[Text | str]] = [
            [say.SECTION, *(f"${self._letters[k]}$" for k in self._keys), r"$\sigma$"]
        ]
        cases, peaks = {}, []
        for number, place in enumerate(self._places(axes, node), 1):
            own = {key: self._hidden(place, key) for key in self._keys}
            field = normal.field(Forces(**own))
            formula = extreme_formula(which, [writer.text(*terms_at(*field, spot)) for spot in spots])
            stress = writer.write_new(
                "sigma", formula, r"\sigma", writer.usual_unit(STRESS), display="hidden"
            )
            member = self._extremes.name_of(place.member)
            words = (say.IN_MEMBER_AT if place.node else say.WITHIN_MEMBER).format(
                member=member, node=f"${points(place.node)}$"
            )
            cases[f"place{number}"] = own, stress, words
            if place.node:
                rows.append([words, *(f"<<{step}>>" for step in (*own.values(), stress))])
            else:
                values = ", ".join(
                    f"${{{self._letters[key]}}}^{{*}} = <<{step}>>$" for key, step in own.items()
                )
                where = f"${writer.tex(place.member.abscissa)} = <<{place.peak}>>$"
                text = say.PEAK_OF_STRESS.format(
                    member=member, where=where, forces=values, stress=f"<<{stress}>>"
                )
                peaks.append((text, place.when))
        stresses = [stress.name for _, stress, _ in cases.values()]
        best = extreme_formula("min" if which == "min" else "max", stresses)
        worst = writer.write_new("sigma", best, r"\sigma", writer.usual_unit(STRESS), display="hidden")
        self._write_laws(worst.name)
        writer.board.note(say.COMPARED_SECTIONS[which], table=rows, only=worst.name)
        for text, when in peaks:
            writer.board.note(text, only=worst.name, when=when)
        case = writer.write_case(
            "place", {key: (f"{s} == {worst}", words) for key, (_, s, words) in cases.items()}
        )
        for key, (_, _, words) in cases.items():
            writer.board.note(say.GOVERNS.format(where=words), only=worst.name, when=f"{case} == '{key}'")
        formulas = {
            k: by_case(case, {key: own[k].name for key, (own, _, _) in cases.items()}) for k in self._keys
        }
        return self._write_forces(formulas, {"max": "t", "min": "c", "abs": "d"}[which], None, "result")

    def _places(self, axes: list[int], node: str) -> Iterator[Place]:
        for member in self._along:
            s, forces = member.abscissa, Forces(**{key: self._value(member, key) for key in self._keys})
            varying = [value for value in (forces.N, forces.Mz, forces.My) if value.has(s)]
            yield from (Place(member, end) for end in ([node] if node else member.limits))
            slopes = [value.diff(s) for value in varying]
            if len(varying) > 1 or (varying and len(axes) > 1):
                uniform, field = self.normal.field(forces)
                square, slopes = squared_slope(field), []
                for spot in self.normal.spots(axes):
                    slope = sp.Add(*terms_at(uniform, field, spot)[:3]).diff(s)
                    if spot.radius:  # Multiplied by the root, which may vanish.
                        rim = square.diff(s) / 2
                        slope = slope * sp.sqrt(square) + spot.radius * rim if slope != 0 else rim
                    slopes.append(slope)
            for slope in () if node else dict.fromkeys(slopes):
                yield from self._extremes.peaks(member, slope)

    def _components_of(self, member: MemberLaws) -> Components:
        structure, moments = self._extremes.structure, member.of("moment")
        found: Components = {"N": (1, axial[0])} if (axial := member.of("axial")) else {}
        if not structure.in_space:
            return found | {"Mz": (self._upright_sign(member), moments[0])} if moments else found
        if self.normal.geometry.is_round or not moments:
            return found | {key: (1, law) for key, law in zip(("Mz", "My"), moments, strict=False)}
        axes = section_axes(self._extremes, member)
        for law in moments:
            shares = {key: sp.Matrix(law.direction).dot(axes[axis]) for key, axis in (("Mz", Z), ("My", Y))}
            found |= {key: (int(share), law) for key, share in shares.items() if share != 0}
        return found

    def _upright_sign(self, member: MemberLaws) -> int:
        """The section's y is on the upper side of a member; on an upright one, to the left along it."""
        structure, section = self._extremes.structure, self.normal.section
        start, end = (structure.nodes[node][0] for node in structure.members[member.index].ends)
        if member.is_arc or not member.of("moment") or self._writer.is_zero(end, -start):
            return 1
        sign = -1 if self._writer.value(end - start) < 0 else 1
        if not (section.is_symmetric(Y) and section.is_principal):
            self._writer.board.require(f"{self._writer.text(sign * (end - start))} >= 0")
        return sign

    def _value(self, member: MemberLaws, key: str) -> sp.Expr:
        own = self._components[member.index].get(key)
        return own[0] * own[1].value if own else sp.S.Zero

    def _text(self, place: Place, key: str) -> str:
        own = self._components[place.member.index].get(key)
        text = self._extremes.value([own[1]] if own else [], place)
        return f"-({text})" if own and own[0] < 0 else text

    def _hidden(self, place: Place, key: str) -> sp.Symbol:
        writer, member = self._writer, place.member
        unit = writer.usual_unit(FORCE if key == "N" else MOMENT)
        shown = (
            writer.text(self._value(member, key).xreplace({member.abscissa: place.peak}))
            if place.peak
            else None
        )
        return writer.write_new(
            key, self._text(place, key), self._letters[key], unit, display="hidden", shown=shown
        )

    def _write_laws(self, only: str) -> None:
        rows: list[list[Text | str]] = [[structural.MEMBER, structural.ABSCISSA, structural.EFFORT]]
        quoted: set[str] = set()
        for member in self._along:
            place: list[Text | str] = [self._extremes.name_of(member), member.span]
            for _, law in self._components[member.index].values():
                quoted |= {symbol.name for symbol in law.value.free_symbols - {member.abscissa}}
                rows += [[*place, f"${law.letter} = {law.tex}$"]] * bool(law.tex)
                place = ["", ""]
        if len(rows) > 1 and not self._has_laws:
            served = [name for name, spec in self._writer.template.specs.items() if spec.normal_stress]
            self._writer.board.note(
                say.LAWS, table=rows, only=" ".join([only, *served]), needs=" ".join(sorted(quoted))
            )
        self._has_laws = True

    def _write_forces(
        self, formulas: dict[str, str], index: str, explain: Text | None, display: str
    ) -> Forces:
        steps = {}
        for key, formula in formulas.items():
            if formula == "0" or (explain and formula in self._writer.board):
                steps[key] = self._writer.board.expression(formula)
                continue
            symbol = self.normal.section.marked(with_index(self._letters[key], index))
            unit = self._writer.usual_unit(FORCE if key == "N" else MOMENT)
            steps[key] = self._writer.write_new(key, formula, symbol, unit, explain=explain, display=display)
            explain = None
        return Forces(**steps)


def section_axes(extremes: ExtremeForces, member: MemberLaws) -> dict[int, sp.Matrix]:
    """In space: y up, and z to the right when looking from the member's start to its end."""
    structure, writer = extremes.structure, extremes.writer
    start, end = structure.members[member.index].ends
    run = [b - a for a, b in zip(structure.nodes[start], structure.nodes[end], strict=True)]
    up = "xyz".index(structure.up)
    along = [axis for axis in range(3) if not writer.is_zero(run[axis])]
    if member.is_arc or len(along) != 1 or along == [up]:
        raise InputError(errors.UNKNOWN_ORIENTATION(start=start, end=end))
    x, y = sp.eye(3)[:, along[0]] * (1 if writer.value(run[along[0]]) > 0 else -1), sp.eye(3)[:, up]
    return {Y: y, Z: x.cross(y)}
