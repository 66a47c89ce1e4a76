"""A section cut into level bands, in each of which its width and the first moment have one formula."""

from itertools import pairwise

import sympy as sp

from menabrea.mechanics.sections.outlines import CLOSE
from menabrea.messages.errors import InputError
from menabrea.problems.sections import errors
from menabrea.problems.sections.parts import Part, Y, Z
from menabrea.problems.sections.properties import Properties
from menabrea.quantities.formula.evaluation import Values


class Bands:
    """`levels` rise, and band k lies between levels k and k + 1. A position is k, or k + 0.5 in a band."""

    def __init__(self, section: Properties) -> None:
        self.writer, self.parts, self._geometry = section.writer, section.parts, section.geometry
        self.centroid = section.centroid(Y)
        found = dict.fromkeys(level for part in self.parts for level in _levels_of(part))
        ordered = sorted(found, key=self.writer.value)
        heights = [self.writer.value(level) for level in ordered]
        self._steps = _rises(heights)
        self._rank = {level: sum(self._steps[:k]) for k, level in enumerate(ordered)}
        self.levels = [
            min((level for level in ordered if self._rank[level] == rank), key=sp.count_ops)
            for rank in range(sum(self._steps) + 1)
        ]
        self.count = len(self.levels) - 1
        self._require_stacking(ordered)

    def is_in_flange(self, position: float) -> bool:
        """Of a rolled profile, fillets included."""
        ranks = [[self._rank[level] for level in _levels_of(part)] for part in self.parts if part.rolled]
        return any(a < position < b or c < position < d for a, b, c, d in ranks)

    def width(self, band: int, y: sp.Expr) -> sp.Expr:
        """In a flange, only its two limits have one."""
        return sp.Add(*(part.sign * self._width(part, band, y) for part in self._cut(band + 0.5)))

    def first_moment(self, position: float, y: sp.Expr) -> list[sp.Expr]:
        """About the neutral axis, of the side of the cut that has the fewer parts; as positive terms."""
        if self.is_in_flange(position):
            raise InputError(errors.SHEAR_IN_FLANGE())
        sides = []
        for side in (1, -1):
            whole = [part for part in self.parts if min(side * (r - position) for r in self._span(part)) >= 0]
            terms = [part.sign * part.area * (side * (part.centre[Y] - self.centroid)) for part in whole]
            terms += [
                p.sign * term for p in self._cut(position) for term in self._beyond(p, position, y, side)
            ]
            sides.append([terms.count(term) * term for term in dict.fromkeys(terms) if term != 0])
        return min(sides, key=len)

    def _span(self, part: Part) -> tuple[int, int]:
        ranks = [self._rank[level] for level in _levels_of(part)]
        return min(ranks), max(ranks)

    def _cut(self, position: float) -> list[Part]:
        return [part for part in self.parts if self._span(part)[0] < position < self._span(part)[1]]

    def _width(self, part: Part, band: int, y: sp.Expr) -> sp.Expr:
        if part.rolled:
            is_on_face = any(y == self.levels[rank] for rank in self._span(part))
            return part.rolled.column("b" if is_on_face else "tw")
        if part.radius:
            is_tangent = any(y == self.levels[rank] for rank in self._span(part))
            return sp.S.Zero if is_tangent else 2 * sp.sqrt(part.radius**2 - (y - part.centre[Y]) ** 2)
        if part.size:
            return part.size[Z]
        width = sp.S.Zero
        for start, end in pairwise([*part.corners, part.corners[0]]):
            first, last = self._rank[start[Y]], self._rank[end[Y]]
            if min(first, last) <= band < max(first, last):
                z = start[Z] + (end[Z] - start[Z]) * (y - start[Y]) / (end[Y] - start[Y])
                width += z if last > first else -z
        return width

    def _beyond(self, part: Part, position: float, y: sp.Expr, side: int) -> list[sp.Expr]:
        """The first moment of what a cut through a part leaves on one side."""
        u, offset = side * (y - part.centre[Y]), side * (part.centre[Y] - self.centroid)
        if part.rolled:
            web = part.rolled.column("tw")
            return [part.rolled.column("Sz"), -web * u**2 / 2, offset * (part.area / 2 - web * u)]
        if part.radius:
            r, chord = part.radius, sp.sqrt(part.radius**2 - u**2)
            return [2 * chord**3 / 3, offset * (r**2 * sp.acos(u / r) - u * chord)]
        low, high = self._span(part)
        if part.size:
            edge = self.levels[high if side > 0 else low]
            depth = side * (edge - y)
            arm = depth / 2 if y == self.centroid else side * ((edge + y) / 2 - self.centroid)
            return [part.size[Z] * depth**2 / 2 if y == self.centroid else part.size[Z] * depth * arm]
        terms = []
        for band in (band for band in range(low, high) if side * (band + 0.5 - position) >= 0):
            ends = [self.levels[band], self.levels[band + 1]]
            if band + 0.5 == position:
                ends[0 if side > 0 else 1] = y
            (a, b), (wide_a, wide_b) = (
                (e - self.centroid for e in ends),
                (self._width(part, band, e) for e in ends),
            )
            terms.append(side * (b - a) * (wide_a * (2 * a + b) + wide_b * (a + 2 * b)) / 6)
        return terms

    def _require_stacking(self, ordered: list[sp.Expr]) -> None:
        """The order of the levels, and some width at each, so that the shear gets across."""
        function, inner = self._geometry.function, range(1, self.count)
        cuts = [(band, self.levels[rank]) for rank in inner for band in (rank - 1, rank)]
        cuts += [(band, (low + high) / 2) for band, (low, high) in enumerate(pairwise(self.levels))]
        heights, widths = [function(level) for level in ordered], [function(self.width(*cut)) for cut in cuts]

        def pinched(values: Values) -> list[sp.Expr]:
            least = CLOSE * (heights[-1](values) - heights[0](values))
            return [level for (_, level), width in zip(cuts, widths, strict=True) if width(values) <= least]

        def is_stacked_alike(values: Values) -> bool:
            numbers = [height(values) for height in heights]
            is_rising = all(b - a > -CLOSE * (numbers[-1] - numbers[0]) for a, b in pairwise(numbers))
            return is_rising and _rises(numbers) == self._steps and not pinched(values)

        for level in pinched(self.writer.scope.sample.reference):
            raise InputError(errors.SHEAR_ACROSS_GAP(level=self.writer.text(level)))
        self._geometry.require(errors.SAME_LEVELS, is_stacked_alike, ordered)


def _levels_of(part: Part) -> list[sp.Expr]:
    ends, centre = part.coordinates(Y), part.centre[Y]
    if part.rolled:
        web = part.rolled.column("d")
        return [ends[0], centre - web / 2, centre + web / 2, ends[1]]
    return [*ends, centre] if part.radius and part.sign < 0 else ends


def _rises(heights: list[float]) -> list[bool]:
    return [high - low > CLOSE * (heights[-1] - heights[0]) for low, high in pairwise(heights)]
