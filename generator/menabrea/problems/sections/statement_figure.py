"""The figure of a section: the fewest and simplest dimensions that fix its shape, in symbols."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import combinations

import sympy as sp

from menabrea.figures.sections.built_up import Measure, dimensioned, extent_of
from menabrea.messages.errors import InputError
from menabrea.messages.language import Text
from menabrea.problems.constants import folded
from menabrea.problems.figure_by_shape import FigureByShape, ShapedFigure
from menabrea.problems.sections.geometry import Geometry
from menabrea.problems.sections.parts import Part, Point, Y, Z
from menabrea.problems.structures.scope import is_piecewise
from menabrea.quantities.formula.evaluation import Formula, Values

_GRID = 10**6


@dataclass
class _Line:
    """A coordinate that parts share. `reach` has the other coordinate of their points on it."""

    expr: sp.Expr
    place: float
    reach: list[float] = field(default_factory=list)


def section_figure(
    geometry: Geometry, captions: Sequence[Text | str], size: float, marks_origin: bool, loaded: Point | None
) -> FigureByShape:
    """`size` is the room for the section itself, in millimetres. The axial force acts at `loaded`."""

    def drawn(values: Values) -> ShapedFigure:
        outlines, writer = geometry.outlines(values), geometry.writer
        low, high = extent_of(outlines)
        is_listed = len(geometry.parts) == 1 and geometry.parts[0].rolled
        axes = () if is_listed else (Z, Y)
        found = [one for axis in axes for one in _Axis(geometry, values, axis, abs(high - low)).measures()]
        diameters = [f"${writer.tex(_spelt_out(geometry, 2 * part.radius))}$" for part in geometry.parts]
        sizes = {size for part in geometry.parts for size in part.size}
        open_ = dict.fromkeys(
            length for _, length in found if not folded(length).is_positive and length not in sizes
        )
        marks = {"$O$": 0j} if marks_origin or loaded else {}
        if loaded:
            z, y = (writer.tex(_spelt_out(geometry, value)) for value in loaded)
            marks[rf"${writer.board.notation.axial}\,\left({z}\,;\,{y}\right)$"] = geometry.locator(loaded)(
                values
            )
        figure = dimensioned(outlines, [one for one, _ in found], diameters, captions, size, marks)
        return ShapedFigure(figure, tuple(Formula(f"{writer.text(length)} >= 0") for length in open_))

    def redrawn(values: Values) -> ShapedFigure:
        return drawn({**reference, **values})

    reference = geometry.writer.scope.sample.reference
    return FigureByShape(drawn(reference), redrawn)


class _Axis:
    """Lines are tied together by dimensions, the simplest first, until all are placed."""

    def __init__(self, geometry: Geometry, values: Values, axis: int, size: float) -> None:
        self._geometry, self._values, self._axis, self._size = geometry, values, axis, size
        self._lines: dict[int, _Line] = {}
        self._tied: dict[int, int] = {}
        for part in geometry.parts:
            is_placed_by_centre = part.radius or part.rolled
            for point in (*part.corners, *[part.centre] * bool(is_placed_by_centre)):
                line = self._lines.setdefault(
                    self._key(point[axis]), _Line(point[axis], self._number(point[axis]))
                )
                line.expr = min(line.expr, point[axis], key=sp.count_ops)
                line.reach.append(self._number(point[1 - axis]))
        ends = sorted(self._lines)
        self._twice_middle = ends[0] + ends[-1]
        self._is_symmetric = all(map(self._has_image, ends))
        self._lines.setdefault(0, _Line(sp.S.Zero, 0.0, [0.0]))

    def measures(self) -> Iterator[tuple[Measure, sp.Expr]]:
        shown: set[sp.Expr] = set()
        for _, low, high, length, part in sorted(self._candidates(), key=lambda candidate: candidate[0]):
            is_news = part is not None and length.is_Symbol and length not in shown
            if self._root(low) == self._root(high) and not is_news:
                continue
            shown.add(length)
            self._tie(low, high)
            lines = self._lines[low], self._lines[high]
            own = [self._number(corner[1 - self._axis]) for corner in part.corners] if part else []
            reaches = [(min(own or line.reach), max(own or line.reach)) for line in lines]
            text = f"${self._geometry.writer.tex(length)}$"
            yield (
                Measure(self._axis == Y, (lines[0].place, lines[1].place), reaches, text, bool(part)),
                length,
            )

    def _candidates(self) -> Iterator[tuple[tuple[int, bool, int], int, int, sp.Expr, Part | None]]:
        for part in self._geometry.parts:
            if part.size:
                low, high = sorted(map(self._key, part.coordinates(self._axis)))
                length = _spelt_out(self._geometry, part.size[self._axis])
                yield (_cost(length), False, 0), low, high, length, part
        for low, high in combinations(sorted(self._lines), 2):
            length = _spelt_out(self._geometry, self._lines[high].expr - self._lines[low].expr)
            yield (_cost(length), True, high - low), low, high, length, None

    def _tie(self, low: int, high: int) -> None:
        """What a reader infers comes with it: the mirror image, and the middle of a part."""
        self._join(low, high)
        images = [self._mirror(low), self._mirror(high)]
        if self._is_symmetric and images[0] is not None and images[1] is not None:
            self._join(images[0], images[1])
            for key in self._lines:
                if (
                    (image := self._mirror(key)) is not None
                    and image != key
                    and self._root(image) == self._root(key)
                ):
                    self._join(key, self._nearest(self._twice_middle / 2))
        for part in self._geometry.parts:
            ends = [self._key(end) for end in part.coordinates(self._axis)]
            is_channel = part.rolled and part.rolled.profiles[0].shape.is_channel and self._axis == Z
            if part.size and not is_channel and self._root(ends[0]) == self._root(ends[1]):
                self._join(ends[0], self._key(part.centre[self._axis]))

    def _number(self, expr: sp.Expr) -> float:
        return self._geometry.function(expr)(self._values)

    def _key(self, expr: sp.Expr) -> int:
        return self._nearest(self._number(expr) / self._size * _GRID)

    def _nearest(self, place: float) -> int:
        return next((key for key in (0, *self._lines, *self._tied) if abs(key - place) <= 2), round(place))

    def _mirror(self, key: int) -> int | None:
        image = self._nearest(self._twice_middle - key)
        return image if image in self._lines else None

    def _has_image(self, key: int) -> bool:
        """Whether the line that mirrors it reaches as far, both ways."""
        if (image := self._mirror(key)) is None:
            return False
        one, other = self._lines[key].reach, self._lines[image].reach
        return all(abs(pick(one) - pick(other)) <= self._size / _GRID for pick in (min, max))

    def _root(self, key: int) -> int:
        while self._tied.setdefault(key, key) != key:
            key = self._tied[key]
        return key

    def _join(self, one: int, other: int) -> None:
        self._tied[self._root(one)] = self._root(other)


def _cost(length: sp.Expr) -> int:
    return int(sp.count_ops(folded(length)))


def _spelt_out(geometry: Geometry, length: sp.Expr) -> sp.Expr:
    """With the formula of each step that the sheet does not name."""
    template, board = geometry.writer.template, geometry.writer.board
    unasked = {spec.name: spec.formula for spec in template.step if spec.formula}
    for symbol in length.free_symbols:
        if symbol.name in unasked and not is_piecewise(Formula(unasked[symbol.name])):
            with suppress(InputError):
                length = length.xreplace(
                    {symbol: _spelt_out(geometry, board.expression(unasked[symbol.name]))}
                )
    return length
