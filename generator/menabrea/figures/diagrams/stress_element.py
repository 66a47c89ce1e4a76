"""A small square of matter under a plane state of stress."""

import cmath
import math
from collections.abc import Sequence

from menabrea.figures.toolkit.drawing import Drawing
from menabrea.figures.toolkit.shapes import Colour, Figure
from menabrea.figures.toolkit.style import BLUE, DASHED, RED, SMALL, SOLID

_HALF = 9.0
_ARROW = 7.0
Component = tuple[str, float]
"""A label, and a value whose sign turns the arrows. A nil one is not drawn."""


def stress_element(sigma_x: Component, sigma_y: Component, tau: Component) -> Figure:
    """With x to the right and y up. Tension pulls; a positive `tau` points up on the right face."""
    d = _square(1)
    _normal(d, 1, sigma_x, RED)
    _normal(d, 1j, sigma_y, RED)
    if tau[1]:
        for face, way in ((1, 1j), (-1, -1j), (1j, 1), (-1j, -1)):
            middle, half = face * (_HALF + 1.6), math.copysign(0.72 * _HALF, tau[1]) * way
            d.page_arrow([middle - half, middle + half], RED, 0.3)
        d.page_label(tau[0], [((_HALF + 1) * (1 + 1j), (1 + 1j) / abs(1 + 1j))], RED)
    d.axes((-3, -3), "xy", length=6)
    return d.figure()


def inclined_face(angle_label: str, normal_label: str, shear_label: str) -> Figure:
    """The positive senses on a face whose normal is turned counter-clockwise from x."""
    d, way = Drawing(), cmath.exp(1j * math.radians(32))
    ends = [1j * way * 11, -1j * way * 11]
    d.page_line([*ends, complex(ends[0].real, ends[1].imag)], SOLID, closed=True)
    d.page_line([0, 14], DASHED)
    d.page_label("$x$", [(14, 1)])
    d.page_arrow([0, 15 * way], BLUE, 0.3)
    d.page_label(normal_label, [(15 * way, way)], BLUE)
    d.page_arrow([1.6 * way + 1.5j * way, 1.6 * way + 10j * way], BLUE, 0.3)
    d.page_label(shear_label, [(1.6 * way + 10j * way, way)], BLUE)
    d.angle((0, 0), "e", (way.real, way.imag), angle_label, radius=8)
    return d.figure()


def principal_element(angle: float, stresses: Sequence[Component], angle_label: str) -> Figure:
    """Turned by `angle` radians, so that its faces carry the two principal `stresses` alone."""
    way = cmath.exp(1j * angle)
    d = _square(way)
    for face, stress in zip((way, 1j * way), stresses, strict=True):
        _normal(d, face, stress, BLUE, SMALL)
    d.page_line([0, _HALF + _ARROW + 3], DASHED)
    if abs(angle) > 1e-9:
        d.page_line([0, _HALF * way], DASHED)
        d.angle((0, 0), "e", (way.real, way.imag), "", radius=5.5)
        d.page_text(-1j * (1.3 * _HALF + _ARROW + 4), angle_label, "n", BLUE, SMALL)
    d.page_label("$x$", [(_HALF + _ARROW + 3, 1)])
    return d.figure()


def _square(way: complex) -> Drawing:
    d = Drawing()
    d.page_line([way * _HALF * corner for corner in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)], SOLID, closed=True)
    return d


def _normal(d: Drawing, face: complex, stress: Component, colour: Colour, size: float = 9.0) -> None:
    if stress[1]:
        for way in (face, -face):
            ends = [way * (_HALF + 2.8), way * (_HALF + 2.8 + _ARROW)]
            d.page_arrow(ends if stress[1] > 0 else ends[::-1], colour, 0.3)
        d.page_label(stress[0], [(face * (_HALF + 2.8 + _ARROW), face)], colour, size)
