"""The shape of a section: checked at the reference data, and required of every draw."""

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache, partial

import sympy as sp

from menabrea.mechanics.sections.outlines import Outline, box_of, first_fault, touches_matter
from menabrea.messages.errors import InputError, located
from menabrea.messages.language import Text
from menabrea.problems.constants import folded
from menabrea.problems.model_writer import Condition, ModelWriter
from menabrea.problems.sections import errors
from menabrea.problems.sections.naming import place_of
from menabrea.problems.sections.parts import Point, Y, Z, outline_of, part_of
from menabrea.problems.sections.slicing import as_rectangles
from menabrea.problems.sections.spec import SectionSpec
from menabrea.problems.working_units import small_length
from menabrea.quantities.formula.evaluation import Formula, Values
from menabrea.quantities.units import LENGTH

_first_fault = lru_cache(maxsize=16)(first_fault)


class Geometry:
    """Formulas are derived once. Whatever they assume of the shape is `require`d, so no draw belies them."""

    def __init__(self, writer: ModelWriter, key: str, spec: SectionSpec) -> None:
        self.writer, self.key, self.place = writer, key, place_of(key)
        self.parts = []
        for number, part in enumerate(spec.parts, 1):
            with located(f"{self.place}, parts {number}"):
                self.parts.append(part_of(writer, part))
        self._trace()
        if fault := first_fault(self.reference):
            first, last = fault.parts[0] + 1, fault.parts[-1] + 1
            message = errors.FAULTS[fault.kind]
            with located(f"{self.place}, parts {last}"):
                raise InputError(message(first=first, last=last) if fault.kind == "overlap" else message())
        # After the check, whose messages count the author's parts. A tube's outline must stay whole.
        if any(part.polygon for part in spec.parts) and not any(part.hole for part in spec.parts):
            self.parts = [piece for part in self.parts for piece in as_rectangles(part, writer.value)]
            self._trace()
        for kind, words in errors.SOUND.items():
            self.require(words, partial(self._is_free_of, kind))
        units = [writer.unit_of(name) for name in sorted(self.names)]
        lengths = [unit.text for unit in units if unit.dimension == LENGTH]
        self.length_unit = max(lengths, key=lengths.count, default=small_length(writer.template.units))

    @property
    def size(self) -> float:
        """Its diagonal, at the reference data."""
        low, high = box_of([corner for outline in self.reference for corner in outline.box])
        return abs(high - low)

    def outlines(self, values: Values) -> tuple[Outline, ...]:
        return tuple(outline(values) for outline in self._outlines)

    def require(
        self, words: Text, test: Callable[[Values], bool], uses: Sequence[sp.Expr] = (), name: str = ""
    ) -> None:
        """`uses` has the formulas that the test needs, besides those of the parts."""
        names = self.names.union(*(Formula(self.writer.text(expr)).names for expr in uses))
        section = f"[sections.{self.key}]" if self.key else "[section]"
        self.writer.conditions.append(Condition(words.fill(section=section, name=name), names, test))

    def function(self, expr: sp.Expr) -> Callable[[Values], float]:
        return Formula(self.writer.text(expr)).number

    def locator(self, point: Point) -> Callable[[Values], complex]:
        z, y = map(self.function, point)
        return lambda values: complex(z(values), y(values))

    def unit(self, power: int) -> str:
        return self.length_unit + f"^{power}" * (power > 1)

    @cached_property
    def corners(self) -> list[Point]:
        """Those that may lie farthest along some direction. A hole can take one away, and make others."""
        solid, hollow = (
            list(dict.fromkeys(corner for part in self.parts if part.sign == sign for corner in part.corners))
            for sign in (1, -1)
        )
        if not solid or all(part.sign > 0 for part in self.parts):
            return solid
        reference = self.writer.scope.sample.reference
        is_cut = not all(touches_matter(self.reference, self.locator(point)(reference)) for point in solid)
        watched = list(dict.fromkeys(solid + hollow * is_cut))
        locators = [self.locator(point) for point in watched]

        def present(values: Values) -> list[bool]:
            outlines = self.outlines(values)
            return [touches_matter(outlines, locator(values)) for locator in locators]

        usual = present(reference)
        self.require(errors.SAME_CORNERS, lambda values: present(values) == usual)
        return [point for point, is_there in zip(watched, usual, strict=True) if is_there]

    def outermost(self, axis: int, side: int) -> list[sp.Expr]:
        """The coordinates that may be the greatest, for `side` 1, or else the least."""
        found = [corner[axis] for corner in self.corners]
        found += [
            part.centre[axis] + side * part.radius for part in self.parts if part.radius and part.sign > 0
        ]
        kept: list[sp.Expr] = []
        for one in sorted(dict.fromkeys(found), key=lambda expr: -side * self.writer.value(expr)):
            if not any(self._is_beyond(side * other, side * one) for other in kept):
                kept.append(one)
        return kept

    @cached_property
    def is_round(self) -> bool:
        """A disc, or a tube."""
        first = self.parts[0].centre
        return all(
            part.radius and all(self.writer.is_zero(part.centre[axis], -first[axis]) for axis in (Z, Y))
            for part in self.parts
        )

    def _trace(self) -> None:
        compiled = [outline_of(self.writer, part) for part in self.parts]
        self._outlines = [outline for outline, _ in compiled]
        self.names: frozenset[str] = frozenset().union(*(names for _, names in compiled))
        self.writer.scope.refresh(is_authors=True)
        self.reference = self.outlines(self.writer.scope.sample.reference)

    def _is_beyond(self, one: sp.Expr, other: sp.Expr) -> bool:
        gap = folded(one - other)
        if gap.is_nonnegative or self.writer.is_zero(one, -other):
            return True
        # Every size is positive, since no other draw is kept.
        sizes = [size for part in self.parts for size in part.size]
        return any(folded(gap - size / share).is_nonnegative for size in sizes for share in (1, 2))

    def _is_free_of(self, kind: str, values: Values) -> bool:
        fault = _first_fault(self.outlines(values))
        return fault is None or fault.kind != kind
