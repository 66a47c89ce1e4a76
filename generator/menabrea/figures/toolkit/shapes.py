"""The three shapes that every figure is made of. Writers draw these and nothing else.

Coordinates are millimetres on the page, x to the right and y up. Later shapes cover earlier ones.
"""

from dataclasses import dataclass, field
from typing import Literal

from menabrea.messages.language import Text

Point = tuple[float, float]
Colour = str
"""`#rrggbb`."""
Anchor = Literal["centre", "n", "s", "e", "w", "ne", "nw", "se", "sw"]

BLACK: Colour = "#000000"
LABEL_SIZE = 9.0


@dataclass(frozen=True, slots=True)
class Style:
    """`width` and `dash` (lengths on and off, in turn) are in millimetres. Caps and joins are round."""

    stroke: Colour | None = BLACK
    width: float = 0.25
    fill: Colour | None = None
    dash: tuple[float, ...] = ()


@dataclass(frozen=True, slots=True)
class Line:
    """A polyline, or a polygon when `closed`."""

    points: tuple[Point, ...]
    style: Style = Style()
    closed: bool = False


@dataclass(frozen=True, slots=True)
class Circle:
    centre: Point
    radius: float
    style: Style = Style()


@dataclass(frozen=True, slots=True)
class Label:
    """Upright words with `$math$`. `anchor` is the point of the label's ink box that lies at `at`:
    `"w"` puts the label to the right of it. `size` is in points."""

    at: Point
    text: str | Text
    anchor: Anchor = "centre"
    colour: Colour = BLACK
    size: float = LABEL_SIZE


Shape = Line | Circle | Label


@dataclass(frozen=True, slots=True)
class Artwork:
    """A teacher's own picture: a one-page `pdf`, and its width over its height. `pixels` is a PNG or JPEG."""

    pdf: bytes = field(repr=False)
    aspect: float
    pixels: bytes = field(default=b"", repr=False)


@dataclass(frozen=True, slots=True)
class Figure:
    """Shapes, labels included, that lie within (0, 0) and (`width`, `height`). It is printed unscaled.

    An `artwork` fills it, behind the shapes.
    """

    shapes: tuple[Shape, ...]
    width: float
    height: float
    artwork: Artwork | None = None
