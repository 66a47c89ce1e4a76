"""How model coordinates land on the page."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

Coordinates = Sequence[float]
"""(x, y) or (x, y, z), in the model."""
Triple = tuple[float, float, float]
Up = Literal["y", "z"]
AXES: tuple[Triple, Triple, Triple] = ((1, 0, 0), (0, 1, 0), (0, 0, 1))


@dataclass(frozen=True, slots=True)
class View:
    """The page vectors of one unit along x, y and z."""

    x: complex = 1
    y: complex = 1j
    z: complex = 0

    def __call__(self, point: Coordinates) -> complex:
        place = point[0] * self.x + point[1] * self.y
        return complex(place + point[2] * self.z if len(point) > 2 else place)

    @property
    def to_viewer(self) -> Triple:
        """The unit vector of the model that comes out of the page."""
        x, y, z = self.x, self.y, self.z
        return normalised(cross((x.real, y.real, z.real), (x.imag, y.imag, z.imag)))


PLANE = View()


@lru_cache(maxsize=64)
def axonometric(up: Up = "y", azimuth: float = 35.0, elevation: float = 25.0) -> View:
    """Right-handed axes seen from above. At azimuth 0, x runs to the right; it then swings forwards."""
    a, e = math.radians(azimuth), math.radians(elevation)
    right = complex(math.cos(a), -math.sin(a) * math.sin(e))
    front = complex(-math.sin(a), -math.cos(a) * math.sin(e))
    return _with_up(up, right, 1j * math.cos(e), front)


def oblique(up: Up = "y", angle: float = 40.0, depth: float = 0.65) -> View:
    """x to the right and `up` upwards, both in true length; depth recedes at `angle` degrees."""
    a = math.radians(angle)
    return _with_up(up, 1, 1j, -depth * complex(math.cos(a), math.sin(a)))


def _with_up(up: Up, right: complex, vertical: complex, front: complex) -> View:
    return View(right, vertical, front) if up == "y" else View(right, -front, vertical)


def triple(point: Coordinates) -> Triple:
    """(x, y, z), with z = 0 for a point of the plane."""
    return float(point[0]), float(point[1]), float(point[2]) if len(point) > 2 else 0.0


def shifted(point: Coordinates, vector: Coordinates, times: float = 1.0) -> Triple:
    """`point + times * vector`."""
    z = (point[2] if len(point) > 2 else 0.0) + times * (vector[2] if len(vector) > 2 else 0.0)
    return float(point[0] + times * vector[0]), float(point[1] + times * vector[1]), float(z)


def between(a: Coordinates, b: Coordinates, share: float = 0.5) -> Triple:
    """The point at this share of the way from `a` to `b`."""
    (x, y, z), (u, v, w) = triple(a), triple(b)
    return x + share * (u - x), y + share * (v - y), z + share * (w - z)


def inner(a: Coordinates, b: Coordinates) -> float:
    return sum(u * v for u, v in zip(a, b, strict=False))


def cross(a: Triple, b: Triple) -> Triple:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def normalised(vector: Coordinates) -> Triple:
    return shifted((0, 0, 0), vector, 1 / (math.hypot(*vector) or 1.0))


def across(axis: Coordinates) -> tuple[Triple, Triple]:
    """Unit vectors u and v such that (u, v, axis) is right-handed, along the global axes if they can be."""
    w = normalised(axis)
    nearest = min(AXES, key=lambda candidate: abs(inner(candidate, w)))
    u = normalised(shifted(nearest, w, -inner(nearest, w)))
    return u, cross(w, u)
