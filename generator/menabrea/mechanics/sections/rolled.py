"""The outline and the properties of a rolled I or channel, from its dimensions.

The web is upright. Points are z + iy, with y up; any unit of length will do.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from menabrea.mechanics.sections.outlines import clipped, cross, edges, signed_area

_PIECES_OF_AN_ARC = 16


@dataclass(frozen=True)
class Rolled:
    """`r` rounds the root of a flange and `toe` its tip. A sloping flange is `tf` thick at `gauge` from
    its tip. A channel opens to the right."""

    h: float
    b: float
    tw: float
    tf: float
    r: float
    toe: float = 0.0
    slope: float = 0.0
    gauge: float = 0.0
    is_channel: bool = False

    def outline(self, pieces: int = _PIECES_OF_AN_ARC) -> list[complex]:
        """Counter-clockwise, about the middle of an I or of the back of a channel."""
        web, tip = (self.tw, self.b) if self.is_channel else (self.tw / 2, self.b / 2)

        def inner(z: float) -> complex:
            return complex(z, self.h / 2 - self.tf + self.slope * (z - tip + self.gauge))

        top = complex(tip, self.h / 2)
        upper = [
            *_rounded(web, inner(web), inner(tip), self.r, pieces),
            *_rounded(inner(web), inner(tip), top, self.toe, pieces),
            top,
        ]
        right = [point.conjugate() for point in reversed(upper)] + upper
        return right + ([0.5j * self.h, -0.5j * self.h] if self.is_channel else [-point for point in right])

    @cached_property
    def properties(self) -> dict[str, float]:
        """`Iz` is about the strong axis, `Sz` the first moment of half the section about it, `e` the
        distance from the left side to the centroid, and `d` the depth of the web between the fillets."""
        corners = self.outline()
        area, centre = signed_area(corners), _first_moment(corners).real / signed_area(corners)
        sides = [(a - centre, b - centre) for a, b in edges(corners)]
        Iz = sum(cross(a, b) * (a.imag**2 + a.imag * b.imag + b.imag**2) for a, b in sides) / 12
        Iy = sum(cross(a, b) * (a.real**2 + a.real * b.real + b.real**2) for a, b in sides) / 12
        e = centre if self.is_channel else self.b / 2
        return {
            "area": area,
            "Iz": Iz,
            "Iy": Iy,
            "Wz": Iz / (self.h / 2),
            "Wy": Iy / max(e, self.b - e),
            "Sz": _first_moment(clipped(corners, [corner.imag for corner in corners])).imag,
            "e": e,
            "d": 2 * min(abs(corner.imag) for corner in corners),
        }

    def torsion_constant(self) -> float:
        """Of an I with parallel flanges: the formula of El Darwish and Johnston, as in the makers' tables."""
        h, b, tw, tf, r = self.h, self.b, self.tw, self.tf, self.r
        inscribed = ((r + tw / 2) ** 2 + (r + tf) ** 2 - r**2) / (2 * r + tf)
        plates = 2 * (b - 0.63 * tf) * tf**3 / 3 + (h - 2 * tf) * tw**3 / 3
        return plates + 2 * tw / tf * (0.145 + 0.1 * r / tf) * inscribed**4


def _first_moment(corners: list[complex]) -> complex:
    return sum((cross(a, b) * (a + b) for a, b in edges(corners)), 0j) / 6


def _rounded(before: complex, corner: complex, after: complex, radius: float, pieces: int) -> list[complex]:
    """The arc that takes the place of a corner."""
    if not radius:
        return [corner]
    coming = (corner - before) / abs(corner - before)
    turn = cmath.phase((after - corner) / coming)
    start = corner - coming * radius * math.tan(abs(turn) / 2)
    centre = start + coming * 1j * math.copysign(radius, turn)
    arc = [(start - centre) * cmath.exp(1j * turn * k / pieces) for k in range(pieces + 1)]
    # Inner points stand a little outside, so that the chords enclose the area of the arc.
    bulge = 1 + (turn / pieces) ** 2 / 12 * pieces / (pieces - 1)
    return [centre + spoke * (bulge if 0 < k < pieces else 1) for k, spoke in enumerate(arc)]
