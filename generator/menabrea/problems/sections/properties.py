"""The properties of a section, each written on the board when it is first needed."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import sympy as sp

from menabrea.messages.language import Text
from menabrea.problems.sections import wording as say
from menabrea.problems.sections.geometry import Geometry
from menabrea.problems.sections.parts import Point, Y, Z
from menabrea.problems.sections.pictures import numbered_parts
from menabrea.quantities.formatting import symbol_tex
from menabrea.text.tex.lone_symbols import with_index

POWERS = {"area": 2, "centroid_y": 1, "centroid_z": 1, "Wz": 3, "Wy": 3, "J": 4}
"""Of a length; 4 for the others."""
LETTERS = {Z: "z", Y: "y"}
INERTIA_ACROSS = {Y: "Iz", Z: "Iy"}
"""The second moment that sums the squares of that coordinate."""
_SYMBOLS = {"centroid_y": "y_G", "centroid_z": "z_G", "Iyz": "I_{yz}"}
_READABLE = 110


class Properties:
    """`named` has the name that the template gives a property. `tag` tells several sections apart."""

    def __init__(self, geometry: Geometry, named: Mapping[str, str], tag: str) -> None:
        self.geometry, self.writer, self.parts = geometry, geometry.writer, geometry.parts
        self.named, self.tag = named, tag
        self.title = say.PROPERTIES_OF.format(name=tag) if tag else say.PROPERTIES
        self.rolled = self.parts[0].rolled if len(self.parts) == 1 else None
        self._known: dict[str, sp.Expr] = {}

    def __getitem__(self, key: str) -> sp.Expr:
        """Any but `J`, which comes with the torsion."""
        if key not in self._known:
            if self.rolled and key in ("area", "Iz", "Iy", "Wz", "Wy"):
                self._known[key] = self.write(key, self.rolled.column(key), explain=say.FROM_CATALOGUE)
            elif key == "area":
                self._known[key] = self._area()
            elif key.startswith("centroid"):
                self._known[key] = self._centroid(Y if key == "centroid_y" else Z)
            elif key in ("I1", "I2"):
                self._known[key] = self._principal(key)
            else:
                self._known[key] = self._modulus(key) if key[0] == "W" else self._inertia(key)
        return self._known[key]

    def centroid(self, axis: int) -> sp.Expr:
        """As a formula where it is plain to see, else as a step."""
        plain = self._plain_centroid[axis]
        return self[f"centroid_{LETTERS[axis]}"] if plain is None else plain

    @cached_property
    def exact_centroid(self) -> Point:
        """With no step of the board, for figures and conditions."""
        z, y = (sp.Add(*self._first_moments[axis]) / self._total_area for axis in (Z, Y))
        return z, y

    def reach(self, axis: int, side: int) -> sp.Expr:
        """From the centroid to the farthest fibre on one side."""
        side = 1 if self.is_symmetric(axis) else side
        key = f"reach_{axis}_{side}"
        if key not in self._known:
            centroid = self.centroid(axis)
            gaps = [side * (end - centroid) for end in self.geometry.outermost(axis, side)]
            if len(gaps) == 1 and self._plain_centroid[axis] is not None and not gaps[0].is_Add:
                self._known[key] = gaps[0]
            else:
                texts = ", ".join(self.writer.text(gap) for gap in gaps)
                place = say.FIBRES[axis, 0 if self.is_symmetric(axis) else side]
                self.writer.heading(self.title)
                self._known[key] = self.writer.write_new(
                    "reach",
                    f"max({texts})" if len(gaps) > 1 else texts,
                    self.marked(
                        with_index("vw"[axis == Z], place.subscript[self.writer.board.notation.language])
                    ),
                    self.geometry.unit(1),
                    explain=say.REACH.format(fibre=place.words),
                    positive=True,
                )
        return self._known[key]

    def is_symmetric(self, axis: int) -> bool:
        """Whether the farthest fibres are as far from the centroid on both sides."""
        centroid, is_zero = self._plain_centroid[axis], self.writer.is_zero
        highs, lows = (self.geometry.outermost(axis, side) for side in (1, -1))
        return (
            centroid is not None
            and len(highs) == len(lows)
            and all(any(is_zero(high, low, -2 * centroid) for low in lows) for high in highs)
        )

    @cached_property
    def product_terms(self) -> list[sp.Expr]:
        """They add up to the product of inertia, with no step of the board."""
        area, moments = self._total_area, self._first_moments
        terms = [
            p.sign * term for p in self.parts for term in (p.own["Iyz"], p.area * p.centre[Z] * p.centre[Y])
        ]
        return [*terms, -sp.Add(*moments[Z]) * sp.Add(*moments[Y]) / area]

    @cached_property
    def is_principal(self) -> bool:
        """Whether y and z are principal axes for every draw."""
        return self.writer.is_zero(*self.product_terms)

    def marked(self, symbol: str) -> str:
        return type(symbol)(with_index(symbol, self.tag))

    def write(self, key: str, value: Any, symbol: str = "", **options: Any) -> sp.Expr:
        """Under the template's name for it, if it has one. Otherwise a mere name needs no step."""
        name, unit = self.named.get(key), self.geometry.unit(POWERS.get(key, 4))
        if not name and isinstance(value, sp.Expr) and value.is_Atom:
            return value
        self.writer.heading(self.title)
        if not name or name == key:
            own = self.writer.board.notation.area if key == "area" else _SYMBOLS.get(key, symbol_tex(key))
            options["symbol"] = self.marked(symbol or own)
        if not name:
            return self.writer.write_new(key, value, unit=unit, **options)
        return self.writer.write_step(name, value, unit=unit, **options)

    def hidden(self, value: Any, symbol: str, power: int) -> sp.Symbol:
        return self.writer.write_new("share", value, symbol, self.geometry.unit(power), display="hidden")

    @cached_property
    def _total_area(self) -> sp.Expr:
        return sp.Add(*(part.sign * part.area for part in self.parts))

    @cached_property
    def _first_moments(self) -> dict[int, list[sp.Expr]]:
        return {axis: [part.sign * part.area * part.centre[axis] for part in self.parts] for axis in (Z, Y)}

    @cached_property
    def _plain_centroid(self) -> dict[int, sp.Expr | None]:
        found = {}
        for axis in (Z, Y):
            ends = sorted((end for p in self.parts for end in p.coordinates(axis)), key=self.writer.value)
            guesses = [(ends[0] + ends[-1]) / 2, *(part.centre[axis] for part in self.parts)]
            fitting = (
                guess
                for guess in dict.fromkeys(guesses)
                if sp.count_ops(guess) <= 6
                and self.writer.is_zero(*self._first_moments[axis], -guess * self._total_area)
            )
            found[axis] = next(fitting, None)
        return found

    @cached_property
    def _areas(self) -> list[sp.Symbol]:
        """That of each part, for the tables. The figure that numbers the parts comes with them."""
        self.writer.heading(self.title)
        symbols = [self.writer.board.notation.symbol("area", str(k)) for k in range(1, len(self.parts) + 1)]
        areas = [
            self.hidden(p.sign * p.area, symbol, 2) for p, symbol in zip(self.parts, symbols, strict=True)
        ]
        figure = numbered_parts(self.geometry, self.exact_centroid)
        self.writer.board.diagram(figure, say.NUMBERED_PARTS, " ".join(area.name for area in areas))
        return areas

    def _area(self) -> sp.Expr:
        terms = [part.sign * part.area for part in self.parts]
        solids = [part.area for part in self.parts if part.sign > 0]
        explain = say.AREA if len(solids) == len(terms) else say.AREA_LESS_HOLES
        area = self.write("area", self._sum(terms), explain=explain)
        self.writer.mistake(area, self.writer.text(*solids), say.HOLES_FORGOTTEN, "no-holes")
        if any(part.radius for part in self.parts):
            wrong = [term * (4 if part.radius else 1) for term, part in zip(terms, self.parts, strict=True)]
            self.writer.mistake(area, self.writer.text(*wrong), say.DIAMETER_AS_RADIUS, "radius")
        return area

    def _centroid(self, axis: int) -> sp.Expr:
        key, letter, writer = f"centroid_{LETTERS[axis]}", LETTERS[axis], self.writer
        plain = self._plain_centroid[axis]
        if plain is not None or len(self.parts) == 1:
            value = self.parts[0].centre[axis] if plain is None else plain
            explain = say.BY_SYMMETRY if self.is_symmetric(axis) else say.CENTROID
            return self.write(key, value, explain=explain, display=self._display(value))
        areas, area, A = self._areas, self["area"], writer.board.notation.symbol("area", "i")
        rows: list[list[Text | str]] = [[say.PART, f"${A}$", f"${letter}_i$", rf"${A}\,{letter}_i$"]]
        moments, places = [], []
        for k, (part, own) in enumerate(zip(self.parts, areas, strict=True), 1):
            places.append(self.hidden(part.centre[axis], f"{letter}_{{{k}}}", 1))
            moments.append(self.hidden(own * places[-1], writer.tex(own * places[-1]), 3))
            cells = [self._cell(part.sign * part.area, own), self._cell(part.centre[axis], places[-1])]
            rows.append([self._label(k), *cells, f"<<{moments[-1]}>>"])
        total = self.hidden(writer.text(*moments), rf"\sum {A}\,{letter}_i", 3)
        rows.append([say.TOTAL, f"<<{area}>>", "", f"<<{total}>>"])
        writer.board.note(say.CENTROID_TABLE.format(axis=letter), table=rows, only=total.name)
        lead = rf"\frac{{\sum {A}\,{letter}_i}}{{{writer.tex(area)}}}"
        centroid = self.write(key, total / area, lead=lead, display="result")
        ends = [self.geometry.outermost(axis, side)[0] for side in (1, -1)]
        writer.mistake(centroid, sp.Add(*ends) / 2, say.CENTROID_AT_MIDDLE, "middle")
        writer.mistake(centroid, sp.Add(*places) / len(places), say.CENTROID_UNWEIGHTED, "unweighted")
        return centroid

    def _inertia(self, key: str) -> sp.Expr:
        writer, axes = self.writer, {"Iz": (Y, Y), "Iy": (Z, Z), "Iyz": (Y, Z)}[key]
        if key == "Iyz" and self.is_principal:
            return self.write(key, sp.S.Zero, explain=say.NO_PRODUCT)
        owns = [part.sign * part.own[key] for part in self.parts]
        centres = [(self._plain_centroid[axis], p.centre[axis]) for p in self.parts for axis in axes]
        if len(self.parts) == 1 or all(g is not None and writer.is_zero(g, -centre) for g, centre in centres):
            explain = (say.OWN_INERTIA if len(self.parts) == 1 else say.SAME_CENTRE).format(
                what=say.INERTIAS[key]
            )
            inertia = self.write(key, self._sum(owns), explain=explain, display=self._display(*owns))
            shares = owns
        else:
            inertia, shares = self._by_table(key, axes, owns)
            writer.mistake(inertia, writer.text(*owns), say.NO_TRANSFER, "no-transfer")
            about_origin = [p.sign * p.area * p.centre[axes[0]] * p.centre[axes[1]] for p in self.parts]
            writer.mistake(inertia, writer.text(*owns, *about_origin), say.ABOUT_ORIGIN, "about-origin")
        solids = [share for share, part in zip(shares, self.parts, strict=True) if part.sign > 0]
        writer.mistake(inertia, writer.text(*solids), say.HOLES_FORGOTTEN, "no-holes")
        if shares is owns and key != "Iyz" and all(part.size for part in self.parts):
            other = [part.sign * part.own["Iy" if key == "Iz" else "Iz"] for part in self.parts]
            writer.mistake(inertia, writer.text(*other), say.OTHER_AXIS, "other-axis")
        return inertia

    def _by_table(
        self, key: str, axes: tuple[int, int], owns: list[sp.Expr]
    ) -> tuple[sp.Expr, list[sp.Expr]]:
        writer, areas = self.writer, self._areas
        centroid = {axis: self.centroid(axis) for axis in axes}
        A, I = writer.board.notation.symbol("area", "i"), f"I_{{{key[1:]},i}}"
        arms = {axis: f"{LETTERS[axis]}_i - {LETTERS[axis]}_G" for axis in axes}
        transfer = f"({arms[axes[0]]})^2" if len(arms) == 1 else rf"({arms[Y]})\,({arms[Z]})"
        whole = rf"{I} + {A}\,{transfer}"
        rows: list[list[Text | str]] = [[say.PART, *(f"${tex}$" for tex in (I, A, *arms.values(), whole))]]
        shares = []
        for k, (part, area, own) in enumerate(zip(self.parts, areas, owns, strict=True), 1):
            own_step = self.hidden(own, f"I_{{{key[1:]},{k}}}", 4)
            gaps = {
                a: self.hidden(part.centre[a] - centroid[a], arms[a].replace("i", f"{{{k}}}"), 1)
                for a in arms
            }
            share = writer.text(own_step, area * gaps[axes[0]] * gaps[axes[1]])
            shares.append(
                self.hidden(
                    share,
                    whole.replace("_i", f"_{{{k}}}").replace(",i", f",{k}").replace("{i}", f"{{{k}}}"),
                    4,
                )
            )
            numbers = (f"<<{step}>>" for step in (area, *gaps.values(), shares[-1]))
            rows.append([self._label(k), self._cell(own, own_step), *numbers])
        plain = [
            f"{LETTERS[a]}_G = {writer.tex(centroid[a])}" for a in arms if self._plain_centroid[a] is not None
        ]
        where = say.WITH_CENTROID.format(values=", ".join(f"${one}$" for one in plain)) if plain else ""
        writer.heading(self.title)
        writer.board.note(
            say.HUYGENS.format(what=say.INERTIAS[key], where=where), table=rows, only=shares[0].name
        )
        lead = rf"\sum \left[{whole}\right]"
        return self.write(key, writer.text(*shares), lead=lead, display="result"), list(shares)

    def _principal(self, key: str) -> sp.Expr:
        Iz, Iy = (self.writer.text(self[name]) for name in ("Iz", "Iy"))
        if self.is_principal:
            return self.write(
                key, f"{'max' if key == 'I1' else 'min'}({Iz}, {Iy})", explain=say.ARE_PRINCIPAL
            )
        radius = f"sqrt((({Iz} - {Iy})/2)^2 + {self['Iyz']}^2)"
        formula = f"({Iz} + {Iy})/2 {'+' if key == 'I1' else '-'} {radius}"
        return self.write(key, formula, explain=say.PRINCIPAL[key])

    def _modulus(self, key: str) -> sp.Expr:
        axis, writer = Y if key == "Wz" else Z, self.writer
        inertia = self[INERTIA_ACROSS[axis]]
        high, low = (self.reach(axis, side) for side in (1, -1))
        if high == low:
            modulus = self.write(key, inertia / high, explain=say.MODULUS)
        else:
            both = f"{writer.text(high)}, {writer.text(low)}"
            modulus = self.write(key, f"{inertia}/max({both})", explain=say.MODULUS)
            writer.mistake(modulus, f"{inertia}/min({both})", say.NEARER_FIBRE, "nearer-fibre")
        writer.mistake(modulus, inertia / (high + low), say.WHOLE_DEPTH, "whole-depth")
        return modulus

    def _sum(self, terms: list[sp.Expr]) -> str:
        """Equal parts are counted together."""
        return self.writer.text(*(terms.count(term) * term for term in dict.fromkeys(terms)))

    def _display(self, *terms: sp.Expr) -> str:
        return "full" if len(self.writer.text(*terms)) <= _READABLE else "result"

    def _cell(self, formula: sp.Expr, step: sp.Symbol) -> str:
        text = self.writer.text(formula)
        if len(text) > 30 or "[" in text or not formula.free_symbols:
            return f"<<{step}>>"
        return f"${self.writer.tex(formula)} = <<{step}>>$"

    def _label(self, number: int) -> Text | str:
        return str(number) if self.parts[number - 1].sign > 0 else say.HOLE.format(number=number)
