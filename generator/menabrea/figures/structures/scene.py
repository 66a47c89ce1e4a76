"""A structure while it is being drawn: its numbers, and the room that its symbols have taken."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import combinations, pairwise

import sympy as sp

from menabrea.figures.structures.frame import Frame, FrameMember
from menabrea.figures.toolkit.collisions import extent
from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.page_geometry import Box, union
from menabrea.figures.toolkit.views import Triple, Up, inner, normalised, shifted, triple
from menabrea.mechanics.structures import sampling
from menabrea.mechanics.structures.model import Structure, Vector

Values = Mapping[sp.Symbol, float]
SHORTEST_SHARE = 0.13
"""In a structure of right angles, no gap between nodes is drawn shorter than this share of the whole."""


@dataclass
class Scene:
    """A structure, the numbers that set its proportions, and the drawing under way."""

    structure: Structure
    values: Values
    tex: Callable[[sp.Expr], str]
    frame: Frame
    d: Drawing
    taken: dict[str, list[tuple[complex, float]]] = field(default_factory=lambda: defaultdict(list))
    """By node, the page directions in which a symbol stands, and how far it reaches."""
    symbols: list[Box] = field(default_factory=list)
    shown: list[sp.Basic] = field(default_factory=list)
    """What a reader takes from the drawing, and other values of the symbols might belie."""

    def number(self, value: sp.Expr) -> float:
        return number(value, self.values)

    def label(self, value: sp.Expr) -> str:
        return f"${self.inline(value)}$"

    def dimension(self, length: sp.Expr) -> str:
        """The label of a length that is drawn."""
        self.shown.append(sp.Gt(length, 0, evaluate=False))
        return self.label(length)

    def acute(self, angle: sp.Expr) -> str:
        """The label of an angle that is drawn acute. It still reads true at 0 and at 90 degrees."""
        if angle.is_number:
            return rf"${math.degrees(angle):.4g}^{{\circ}}$"
        self.shown += [sp.Ge(angle, 0, evaluate=False), sp.Le(angle, sp.pi / 2, evaluate=False)]
        return self.label(angle)

    def always_zero(self, value: sp.Expr) -> bool:
        """Whether it vanishes whatever the symbols stand for, and not for these values alone."""
        named = {symbol.name: self.values[symbol] for symbol in sorted(value.free_symbols, key=str)}
        try:
            return sampling.Sample.around(named, 0.002).is_zero(value)
        except (ArithmeticError, ValueError):
            return False

    def inline(self, value: sp.Expr) -> str:
        """TeX with a slash for a simple fraction: a stacked one is too small to read in a label."""
        terms = sorted(sp.Add.make_args(value), key=lambda term: term.could_extract_minus_sign())
        is_difference = len(terms) == 2 and [self.sign(term) for term in terms] == [1, -1]
        if is_difference and sp.denom(terms[0]) != sp.denom(terms[1]):
            return f"{self.inline(terms[0])} - {self.inline(-terms[1])}"
        above, below = sp.fraction(sp.together(value))
        if below == 1 or not below.is_Atom:
            return self.tex(value)
        return (f"({self.tex(above)})" if above.is_Add else self.tex(above)) + f"/{self.tex(below)}"

    def page(self, node: str) -> complex:
        return self.d.page(self.frame.nodes[node])

    def member_ways(self, node: str) -> list[complex]:
        return [self.d.towards(member) for member in self.frame.leaving(node)]

    def members_box(self) -> Box:
        places = [self.d.page(point) for span in self.frame.spans for point in self.frame.path(span)]
        return union((z.real, z.imag, z.real, z.imag) for z in places)

    def sign(self, value: sp.Expr) -> int:
        """The sign that is written, when there is one: -P points backwards whatever P a student draws."""
        signs = {-1 if term.could_extract_minus_sign() else 1 for term in sp.Add.make_args(value)}
        if len(signs) == 1:
            return signs.pop()
        return -1 if self.number(value) < 0 else 1

    def length(self, vector: Sequence[sp.Expr]) -> sp.Expr:
        root = sp.sqrt(sp.factor(sp.trigsimp(sum(component**2 for component in vector))))
        return root.replace(sp.Abs, self._positive)

    def _positive(self, value: sp.Expr) -> sp.Expr:
        value = -value if self.number(value) < 0 else value
        self.shown.append(sp.Ge(value, 0, evaluate=False))
        return value

    def slope(self, across: sp.Expr, up: sp.Expr) -> tuple[sp.Expr, int] | None:
        """For components written with the sine and cosine, or the tangent, of one acute angle: that
        angle, and the axis (0 or 1) from which it is measured."""
        if across == 0 or up == 0:
            return None
        for term in sorted(sp.Tuple(across, up).atoms(sp.sin, sp.cos, sp.tan), key=str):
            angle = term.args[0]
            for axis, ratio in enumerate((up / across, across / up)):
                as_sines = (ratio / sp.tan(angle)).replace(sp.tan, lambda a: sp.sin(a) / sp.cos(a))
                if sp.cancel(as_sines) in (1, -1) and 0 < self.number(angle) < math.pi / 2:
                    return angle, axis
        return self._fixed_slope(across, up)

    def _fixed_slope(self, across: sp.Expr, up: sp.Expr) -> tuple[sp.Expr, int] | None:
        """Sympy turns the cosine of 45 degrees into a root, which no longer names its angle."""
        ratio = sp.cancel(up / across)
        if ratio.is_number and any(root.is_number for root in sp.Tuple(across, up).atoms(sp.Pow)):
            degrees = math.degrees(math.atan(abs(float(ratio))))
            if math.isclose(degrees, round(degrees), abs_tol=1e-9):
                return sp.pi * round(degrees) / 180, 0
        return None

    @contextmanager
    def symbol(self) -> Iterator[None]:
        """Extension lines break off around what is drawn within this block."""
        before = {id(shape) for shape in self.d.shapes()}
        yield
        if boxes := [extent(shape) for shape in self.d.shapes() if id(shape) not in before]:
            self.symbols.append(union(boxes))


def number(value: sp.Expr, values: Values) -> float:
    return float(sampling.number(value, {symbol.name: values[symbol] for symbol in value.free_symbols}))


def same(a: sp.Expr, b: sp.Expr) -> bool:
    return bool(a == b or sp.expand(a - b) == 0)


def tidy(value: sp.Expr) -> sp.Expr:
    return min(value, sp.expand(value), sp.factor_terms(sp.expand(value)), key=sp.count_ops)


def coordinate_gaps(structure: Structure) -> list[sp.Expr]:
    """The differences of every two coordinates along an axis that are not written alike."""
    points = [*structure.nodes.values(), *(member.centre for member in structure.members if member.centre)]
    axes = [dict.fromkeys(sp.expand(point[axis]) for point in points) for axis in range(3)]
    return [a - b for axis in axes for a, b in combinations(axis, 2)]


def distinct_values(structure: Structure, values: Values) -> Values:
    """Values under which different coordinates are seen to differ: a = b must not hide a dimension.

    Coordinates that differ already keep their order.
    """
    gaps = coordinate_gaps(structure)
    before = [number(gap, values) for gap in gaps]
    if all(before):
        return values
    symbols = sorted({symbol for gap in gaps for symbol in gap.free_symbols}, key=str)
    # The first symbol stays, unless it is zero.
    moves = {s: values[s] * math.sqrt(k) if values[s] else math.sqrt(k + 1) for k, s in enumerate(symbols)}
    for step in (0.11, 0.17, -0.11, 0.03, -0.03, 0.003):
        nudged = {**values, **{s: values[s] + step * move for s, move in moves.items()}}
        with suppress(ArithmeticError, ValueError):
            after = [number(gap, nudged) for gap in gaps]
            if all(new and new * old >= 0 for new, old in zip(after, before, strict=True)):
                return nudged
    return values


def frame_of(structure: Structure, values: Values, up: Up) -> Frame:
    """The structure in plain numbers."""

    def point(vector: Vector) -> Triple:
        return triple([round(number(coordinate, values), 12) for coordinate in vector])

    nodes = {name: point(vector) for name, vector in structure.nodes.items()}
    spans = [
        FrameMember(m.start, m.end, None if m.centre is None else point(m.centre)) for m in structure.members
    ]
    is_square = all(
        span.centre is None
        and sum(a != b for a, b in zip(nodes[span.start], nodes[span.end], strict=True)) == 1
        for span in spans
    )
    held = {node: support.held for node, support in structure.supports.items()}
    joints = [node for node in nodes if structure.is_joint(node)]
    return Frame(
        _spread(nodes) if is_square else nodes,
        spans,
        held,
        joints,
        up if structure.in_space else None,
        {n: number(one.track, values) for n, one in structure.supports.items() if one.track is not None},
    )


def _spread(nodes: Mapping[str, Triple]) -> dict[str, Triple]:
    levels = [sorted({point[axis] for point in nodes.values()}) for axis in range(3)]
    whole = max(axis[-1] - axis[0] for axis in levels)
    drawn_at = []
    for axis in levels:
        shortest, places = whole * min(SHORTEST_SHARE, 1 / len(axis)), {axis[0]: axis[0]}
        for low, high in pairwise(axis):
            places[high] = places[low] + max(high - low, shortest)
        drawn_at.append(places)
    return {name: triple([drawn_at[k][point[k]] for k in range(3)]) for name, point in nodes.items()}


def straight_runs(frame: Frame, spans: Sequence[FrameMember]) -> list[list[str]]:
    """The nodes of each straight line of members, in order."""
    runs = [[span.start, span.end] for span in spans if span.centre is None]

    def way(run: list[str]) -> Triple:
        return normalised(shifted(frame.nodes[run[-1]], frame.nodes[run[0]], -1))

    joined: list[list[str]] = []
    for run in runs:
        for other in joined[:]:
            if abs(cosine := inner(way(run), way(other))) > 1 - 1e-9:
                aligned = other if cosine > 0 else other[::-1]
                if aligned[-1] == run[0] or aligned[0] == run[-1]:
                    run = aligned + run[1:] if aligned[-1] == run[0] else run + aligned[1:]
                    joined.remove(other)
        joined.append(run)
    return joined
